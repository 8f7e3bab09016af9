//! The fixed set: what the maps' copies leave uncovered, as a few segments or as a solid figure.

use std::f64::consts::TAU;

use kurbo::{Point, Vec2};

use super::features::{Features, principal_axis};
use super::figures::fitted;
use super::lines::Line;
use super::model::{MOST_FIGURES, Piece};
use super::start::hull;
use crate::encode::auto::kernel::{Disc, Ink, norm};
use crate::ifs::{Figure, FixedSet, Map};
use crate::order::sort_by_number;
use crate::shape::{Components, Mask};

/// A segment has at least this many features that nothing else covers, and this share of the longest one's.
const LEAST_UNCOVERED: f64 = 7.0;
const LEAST_SHARE: f64 = 0.15;
/// A segment ends where more than this many features in a row are covered, unless that is under half of its length.
const LONGEST_COVERED: usize = 12;
/// A segment is drawn on for up to this many pixels at either end, where a junction hid it.
const HIDDEN_END: u32 = 4;
/// The turns at which a polygon is tried round the largest disc.
const TURNS: u32 = 120;
/// The points along a figure's outline that must be in the ink, and the share of them that may miss it by a pixel.
const OUTLINE_POINTS: usize = 16;
const MOST_OUTSIDE: f64 = 0.1;
/// A piece of ink is a figure if their intersection over union is above this.
const FIGURE_FIT: f64 = 0.85;
/// A figure runs along the points that are within this many pixels of its sides, of which about so many are looked at.
const ALONG_SIDE: f64 = 3.0;
const OPEN_POINTS: usize = 150;
/// A square starts with this many points in its favour.
const SQUARE_BONUS: f64 = 6.0;
/// The figures must cover all but this share of the largest piece that is left.
const MOST_BARE: f64 = 0.12;
/// Several figures must do better than one by this share.
const SECOND_FIGURE: f64 = 0.1;
/// Two sides are a parallelogram's if they differ by less than this many pixels.
const PARALLEL: f64 = 5.0;

/// The stretches of some lines that are not covered. `counts` has the number of maps that cover each feature.
pub fn segments(ink: &Ink, features: &Features, lines: &[Line], counts: &[u8]) -> Vec<FixedSet> {
    let mut runs: Vec<(Vec<usize>, &Line)> = Vec::new();
    for line in lines {
        let open: Vec<usize> = (0..line.features.len()).filter(|&at| counts[line.features[at]] == 0).collect();
        let pieces = open.chunk_by(|a, b| b - a <= LONGEST_COVERED.max(open.len() / 2));
        runs.extend(pieces.map(|run| (run.iter().map(|&at| line.features[at]).collect(), line)));
    }
    sort_by_number(&mut runs, |(run, _)| -(run.len() as f64));
    let least = runs.first().map_or(0.0, |(run, _)| LEAST_SHARE * run.len() as f64).max(LEAST_UNCOVERED);
    let (mut is_used, mut segments) = (vec![false; counts.len()], Vec::new());
    for (run, line) in runs {
        let fresh = run.iter().filter(|&&index| !std::mem::replace(&mut is_used[index], true)).count();
        if fresh as f64 >= least && segments.len() < MOST_FIGURES {
            let way = (line.to - line.from) / norm(line.to - line.from);
            let [from, to] =
                [run[0], run[run.len() - 1]].map(|end| line.from + way * way.dot(features.all[end].point - line.from));
            let drawn_on = |end: Point, other: Point| {
                let further = (1..=HIDDEN_END).map(|step| other.lerp(end, 1.0 + f64::from(step) / norm(end - other)));
                further.take_while(|&point| ink.distance(point) < 0.5 + ink.distance(end)).last().unwrap_or(end)
            };
            segments.push(Piece::segment(drawn_on(from, to), drawn_on(to, from)));
        }
    }
    segments
}

/// The segments that join the copies' roots to a fixed set of segments, through the ink. A plant's stem often runs on
/// along its first copy, which hides all but the last step of it. All are in pixels.
pub fn joining_segments(ink: &Ink, maps: &[Map], segments: &[[Point; 2]]) -> Vec<FixedSet> {
    let mut ends: Vec<Point> = segments.as_flattened().into();
    let middle = ink.mask.extent().center();
    let Some(&root) = segments[0].iter().max_by(|a, b| (**a - middle).hypot2().total_cmp(&(**b - middle).hypot2()))
    else {
        return Vec::new();
    };
    let mut roots: Vec<Point> = maps.iter().map(|map| map.apply(root)).collect();
    sort_by_number(&mut roots, |&own| norm(own - root));
    let is_inked = |from: Point, to: Point| {
        (0..=OUTLINE_POINTS).all(|at| ink.distance(from.lerp(to, at as f64 / OUTLINE_POINTS as f64)) < 1.0)
    };
    let mut joins = Vec::new();
    for own in roots {
        let nearest = ends.iter().copied().min_by(|a, b| (*a - own).hypot2().total_cmp(&(*b - own).hypot2()));
        if let Some(end) = nearest.filter(|&end| norm(end - own) > LEAST_UNCOVERED && is_inked(end, own)) {
            joins.push(Piece::segment(end, own));
            ends.push(own);
        }
    }
    joins
}

/// The segment along the largest cluster of some points that a stage misses, which lie on the grid of a mask.
pub fn missed_segment(like: &Mask, missed: impl Iterator<Item = Point>) -> Option<FixedSet> {
    let mut mask = Mask::new(like.width(), like.height());
    missed.for_each(|point| mask.mark(point));
    let points = largest_piece(&mask.dilated(2))?;
    let (middle, way, [_, along]) = principal_axis(points.into_iter());
    // The variance of a segment is a third of the square of half its length.
    Some(Piece::segment(middle - way * (3.0 * along).sqrt(), middle + way * (3.0 * along).sqrt()))
}

/// A figure round the largest disc, or the piece that `maps` leave uncovered, whichever runs along more of the `open`
/// points of the edge. All are in pixels.
pub fn solids(ink: &Ink, largest: Disc, maps: &[Map], open: &[Point]) -> Vec<FixedSet> {
    let backs: Vec<Map> = maps.iter().filter_map(|map| map.inverse()).collect();
    let left = Mask::from_fn(ink.mask.width(), ink.mask.height(), |x, y| {
        ink.mask.get(x, y)
            && backs.iter().all(|back| ink.distance(back.apply(Point::new(x as f64 + 0.5, y as f64 + 0.5))) > 1.0)
    });
    // Opening takes away the slivers along the copies' sides.
    let piece = largest_piece(&left.inverted().dilated(1).inverted().dilated(1)).unwrap_or_default();
    let fits = [Figure::Square, Figure::Triangle, Figure::Disc].into_iter().filter_map(|figure| fitted(&piece, figure));
    let figures = inscribed(largest).chain(fits.filter(|fit| fit.1 > FIGURE_FIT).map(|(set, _)| set));
    let mut own = Mask::new(left.width(), left.height());
    piece.iter().for_each(|&point| own.mark(point));
    let polygon = hull(&own).filter(|corners| (4..=MOST_FIGURES).contains(&corners.len())).map(cut_up);
    let worth = |figures: &Vec<FixedSet>| {
        let pieces: Vec<Piece> = figures.iter().copied().map(Piece::fixed).collect();
        let sides: Vec<_> = pieces
            .iter()
            .flat_map(|own| own.sides().map(|(from, to)| (own.place.apply(from), own.place.apply(to))))
            .collect();
        let gap = |point: Point, &(from, to): &(Point, Point)| {
            (from.lerp(to, ((point - from).dot(to - from) / (to - from).hypot2()).clamp(0.0, 1.0)) - point).hypot2()
        };
        let nearness = |&point: &Point| {
            sides.iter().map(|side| 1.0 - gap(point, side) / (ALONG_SIDE * ALONG_SIDE)).fold(0.0, f64::max)
        };
        let points = open.iter().step_by(open.len() / OPEN_POINTS + 1);
        // In a T-square next to nothing of the first square shows, and a person would still take it for one.
        let usual = if figures[0].figure == Figure::Square { SQUARE_BONUS } else { 0.0 };
        let along = points.map(nearness).sum::<f64>() + usual - outside(ink, figures[0]);
        along * if figures.len() > 1 { 1.0 - SECOND_FIGURE } else { 1.0 }
    };
    let choices = figures.map(|set| vec![set]).chain(polygon);
    let choices = choices.filter(|figures| figures.iter().all(|&set| outside(ink, set) <= MOST_OUTSIDE));
    let choices = choices.filter(|figures| {
        let backs: Vec<_> = figures.iter().filter_map(|set| Some((set.figure, set.place.inverse()?))).collect();
        let points = piece.iter().step_by(piece.len() / OPEN_POINTS + 1);
        let bare =
            points.clone().filter(|&&point| backs.iter().all(|(figure, back)| !figure.contains(back.apply(point))));
        piece.len() < OPEN_POINTS || bare.count() as f64 <= MOST_BARE * points.count() as f64
    });
    choices.map(|figures| (worth(&figures), figures)).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1
}

/// A convex polygon as a parallelogram, if it has one, and triangles. A Pythagoras tree's is often a square with a roof.
fn cut_up(mut corners: Vec<Point>) -> Vec<FixedSet> {
    let mut figures = Vec::new();
    while corners.len() >= 3 {
        let is_parallel =
            |corners: &[Point]| matches!(corners, [a, b, c, d, ..] if norm((*a - *b) - (*d - *c)) < PARALLEL);
        for _ in 0..corners.len() {
            if !is_parallel(&corners) {
                corners.rotate_left(1);
            }
        }
        let (figure, count) = if is_parallel(&corners) { (Figure::Square, 4) } else { (Figure::Triangle, 3) };
        let pairs: Vec<(Point, Point)> = figure.corners(0).into_iter().zip(corners.iter().copied()).collect();
        figures.extend(Map::fitting(&pairs).map(|place| FixedSet { figure, place }));
        corners.drain(1..count - 1);
    }
    figures
}

/// The disc itself, and the squares and triangles that it would just fit in.
fn inscribed(Disc { centre, radius }: Disc) -> impl Iterator<Item = FixedSet> {
    let (side, root) = (2.0 * radius, 3.0_f64.sqrt());
    let regular = [
        (Figure::Disc, Vec2::new(side, side), 0.5, 1),
        (Figure::Square, Vec2::new(side, side), 0.5, TURNS / 4),
        (Figure::Triangle, Vec2::new(side * root, side * 1.5), 1.0 / 3.0, TURNS / 3),
    ];
    regular.into_iter().flat_map(move |(figure, size, middle, turns)| {
        (0..turns).map(move |turn| {
            let (sine, cosine) = libm::sincos(TAU * f64::from(turn) / f64::from(TURNS));
            let place = Map::new([cosine * size.x, -sine * size.y, sine * size.x, cosine * size.y, 0.0, 0.0]);
            FixedSet { figure, place: place.taking(Point::new(0.5, middle), centre) }
        })
    })
}

/// The centres of the pixels of a mask's largest piece.
fn largest_piece(mask: &Mask) -> Option<Vec<Point>> {
    let pieces = Components::new(mask);
    let positions = pieces.pieces().max_by_key(|piece| piece.len())?.iter().map(|&at| pieces.position(at));
    Some(positions.map(|(x, y)| Point::new(x as f64 + 0.5, y as f64 + 0.5)).collect())
}

/// The share of a figure's outline that misses the ink.
fn outside(ink: &Ink, FixedSet { figure, place }: FixedSet) -> f64 {
    let corners = figure.corners(OUTLINE_POINTS);
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let points = sides
        .flat_map(|(&from, &to)| (0..OUTLINE_POINTS).map(move |at| from.lerp(to, at as f64 / OUTLINE_POINTS as f64)));
    points.filter(|&point| ink.distance(place.apply(point)) > 1.0).count() as f64
        / (OUTLINE_POINTS * corners.len()) as f64
}
