//! The careful match: two outlines, point by point.
//!
//! Each point is described by the triangles that it makes with points further and further to either side (Alajlan and
//! others, "Shape retrieval using triangle-area representation and dynamic space warping"). One outline is then slid and
//! stretched along the other, by dynamic programming.

use std::array::from_fn;

use kurbo::{Point, Vec2};
use wide::f32x4;

use crate::shape::{Components, Mask, contours};

const POINTS: usize = 64;
/// The triangles' other corners are so many points away. Each gives its height and its area.
const SPANS: [usize; 9] = [1, 2, 3, 5, 7, 10, 14, 20, 26];
/// These bring a height, which has a mean size of 1, and the distance from the middle to the weight of an area.
const HEIGHT: f64 = 0.4;
const RADIUS: f64 = 2.0;
const LANES: usize = (2 * SPANS.len() + 1).div_ceil(4);
/// Gaps are closed by each of these radii in turn, until one piece holds this share of the pixels.
const CLOSINGS: [usize; 6] = [1, 2, 4, 8, 16, 32];
const WHOLE: f64 = 0.85;
/// Each pixel of an outline is moved towards its neighbours so many times, to take out the steps.
const SMOOTHINGS: usize = 5;
/// So many starting points are tried. A match may drift this many points from its start, and pays this for each.
const STARTS: usize = 3;
const DRIFT: usize = 7;
const PENALTY: f32 = 0.04;

type Features = [[f32x4; LANES]; POINTS];

/// A set's outer edge, described point by point.
pub struct Outline(Features);

/// The pixels of a set's outer edge.
fn edge(body: &Mask) -> Vec<Vec2> {
    let chain = contours(body).into_iter().next().unwrap_or_default();
    let smoothed = |chain: Vec<Vec2>, _| {
        let at = |place: usize| chain[place % chain.len()];
        (0..chain.len()).map(|place| (at(place) + 2.0 * at(place + 1) + at(place + 2)) / 4.0).collect()
    };
    (0..SMOOTHINGS).fold(chain.into_iter().map(|(x, y)| Vec2::new(x as f64, y as f64)).collect(), smoothed)
}

/// One piece that holds most of a set.
fn body(mask: &Mask) -> Mask {
    let is_whole = |closed: &Mask| {
        Components::new(closed).pieces().any(|piece| piece.len() as f64 >= WHOLE * closed.count() as f64)
    };
    let closed = CLOSINGS.iter().map(|&radius| mask.closed(radius)).find(is_whole);
    closed.as_ref().unwrap_or(mask).filled_body()
}

/// Points at equal steps along a closed line.
fn resampled(line: &[Point]) -> [Point; POINTS] {
    let side = |at: usize| (line[at % line.len()], line[(at + 1) % line.len()]);
    let length = |at: usize| side(at).0.distance(side(at).1) + 1e-9;
    let (step, mut at, mut along) = ((0..line.len()).map(length).sum::<f64>() / POINTS as f64, 0, 0.0);
    from_fn(|_| {
        along += step;
        while along > length(at) {
            (along, at) = (along - length(at), at + 1);
        }
        side(at).0.lerp(side(at).1, along / length(at))
    })
}

fn features(edge: &[Vec2]) -> Features {
    let points = resampled(&edge.iter().map(|own| own.to_point()).collect::<Vec<_>>());
    let middle = (points.iter().map(|own| own.to_vec2()).sum::<Vec2>() / POINTS as f64).to_point();
    let mean = |values: &[f64; POINTS]| values.iter().map(|own| own.abs()).sum::<f64>() / POINTS as f64;
    let scaled = |values: [f64; POINTS], unit: f64| values.map(|own| (own / unit.max(1e-9)) as f32);
    let radii = points.map(|own| own.distance(middle));
    let mut columns = vec![scaled(radii, mean(&radii.map(|own| own * own)).sqrt() / RADIUS)];
    for span in SPANS {
        let ends = |at: usize| (points[(at + POINTS - span) % POINTS], points[(at + span) % POINTS]);
        let areas: [f64; POINTS] = from_fn(|at| (points[at] - ends(at).0).cross(ends(at).1 - ends(at).0));
        let heights = from_fn(|at| areas[at] / (ends(at).0.distance(ends(at).1) + 1e-9));
        columns.push(scaled(areas, areas.iter().fold(0.0, |most, own| own.abs().max(most))));
        columns.push(scaled(heights, mean(&heights) / HEIGHT));
    }
    let lanes = |at: usize, first: usize| from_fn(|lane| columns.get(first + lane).map_or(0.0, |column| column[at]));
    from_fn(|at| from_fn(|group| f32x4::new(lanes(at, 4 * group))))
}

/// The least total of the `gaps` on a way through them that keeps near the diagonal from a `start`.
fn warped(gap: impl Fn(usize, usize) -> f32, start: usize) -> f32 {
    let mut totals = [0.0_f32; 2 * DRIFT + 2];
    totals[2 * DRIFT + 1] = f32::MAX;
    for own in 0..POINTS {
        let mut before = f32::MAX;
        for drift in 0..=2 * DRIFT {
            let aside = PENALTY + if before < totals[drift + 1] { before } else { totals[drift + 1] };
            before = gap(own, own + start + POINTS + drift - DRIFT)
                + if aside < totals[drift] { aside } else { totals[drift] };
            totals[drift] = before;
        }
    }
    totals.into_iter().fold(f32::MAX, f32::min)
}

/// The mean gap between matched points' features. A mirror only reverses their order.
fn distance(own: &Features, other: &Features) -> f32 {
    let gap = |a: &[f32x4; LANES], b: &[f32x4; LANES]| {
        (0..LANES).fold(f32x4::ZERO, |sum, at| sum + (a[at] - b[at]).abs()).reduce_add() / (2 * SPANS.len() + 1) as f32
    };
    let gaps: [[f32; POINTS]; POINTS] = from_fn(|a| from_fn(|b| gap(&own[a], &other[b])));
    let gap = |mirror: usize, a: usize, b: usize| gaps[if mirror == 1 { POINTS - 1 - a } else { a }][b % POINTS];
    let mut rigid: [f32; 2 * POINTS] = from_fn(|start| (0..POINTS).map(|at| gap(start / POINTS, at, at + start)).sum());
    let tried = |_| {
        let best = (0..2 * POINTS).fold(0, |best, start| if rigid[start] < rigid[best] { start } else { best });
        let (mirror, start) = (best / POINTS, best % POINTS);
        (0..2 * DRIFT - 3)
            .for_each(|near| rigid[mirror * POINTS + (start + POINTS + near + 2 - DRIFT) % POINTS] = f32::MAX);
        warped(|a, b| gap(mirror, a, b), start)
    };
    (0..STARTS).map(tried).fold(f32::MAX, f32::min) / POINTS as f32
}

impl Outline {
    pub fn numbers(&self) -> impl Iterator<Item = f32> {
        self.0.iter().flatten().flat_map(|lanes| lanes.to_array())
    }

    pub fn from_numbers(next: &mut impl FnMut() -> f32) -> Self {
        Self(from_fn(|_| from_fn(|_| f32x4::from(from_fn::<_, 4, _>(|_| next())))))
    }

    pub fn new(mask: &Mask) -> Self {
        Self(features(&edge(&body(mask))))
    }

    /// 0 for equal outlines, and about 0.4 for unlike ones.
    pub fn distance(&self, other: &Self) -> f32 {
        distance(&self.0, &other.0)
    }
}
