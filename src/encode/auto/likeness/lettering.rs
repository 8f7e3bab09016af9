//! A word, written in copies of itself. It is too sparse to be matched pixel by pixel, so its box is the tile, and a
//! copy is laid along each stroke.

use kurbo::{Line, Point, Vec2};

use crate::encode::auto::kernel::{Gene, LARGEST_OF_FEW};
use crate::encode::auto::{Candidate, MOST_MAPS, Shared, Wish};
use crate::ifs::Map;
use crate::order::sort_by_number;
use crate::shape::{Strokes, Target};

/// A word is taken as written after this much search for an exact code. One that has such a code shows it sooner.
const PATIENCE: u64 = 300_000_000;
/// A copy of a word may be this many pen widths thick. Its ascenders and gaps make it look thinner than it is.
const THICKEST_COPY: f64 = 1.45;
/// The copies on a dot are this much longer than the dot is wide, or they would be too faint to see.
const DOT_LENGTH: f64 = 1.3;
/// A dot is at most this many copies, one above another.
const MOST_DOT_ROWS: f64 = 3.0;
/// A stroke that leans back by up to this slope still reads upwards, so that a word's upright strokes all agree.
const UPWARD_BIAS: f64 = 0.2;
/// A stroke ends this many pen widths from the middle of a longer one that it meets, which is just inside its edge.
const CLEARANCE: f64 = 0.42;
/// But it loses no more than this at each end, or a bowl's short strokes would vanish.
const MOST_TRIMMED_PERCENT: usize = 22;

/// The answer for a shape that is lettering. It needs no search.
pub fn lettering(shared: &mut Shared, target: &Target, wish: &Wish) -> Option<Candidate<Gene>> {
    let genes = copies_on_strokes(target, wish.maps, MOST_MAPS)?;
    let error = shared.measure(&genes).loss;
    Some(Candidate { patience: Some(PATIENCE), ..Candidate::likeness(genes, error, "laid a copy along each stroke") })
}

/// The code for a shape that is lettering, with `maps` maps if that is given, and never more than `most`.
fn copies_on_strokes(target: &Target, maps: Option<usize>, most: usize) -> Option<Vec<Gene>> {
    let Strokes { lines, dots, width } = Strokes::of(target.mask())?;
    let tile = target.mask().bounds()?;
    let aspect = tile.width().max(tile.height()) / tile.width().min(tile.height());
    // A dot is a short pile of copies.
    let piles = dots.iter().flat_map(|&(middle, size)| {
        let length = DOT_LENGTH * size;
        let rows = (size * aspect / length).round().clamp(1.0, MOST_DOT_ROWS) as usize;
        (0..rows).map(move |row| {
            let centre = middle + Vec2::new(0.0, (row as f64 - (rows - 1) as f64 / 2.0) * length / aspect);
            Line::new(centre - Vec2::new(length / 2.0, 0.0), centre + Vec2::new(length / 2.0, 0.0))
        })
    });
    let mut strokes: Vec<(Line, usize)> =
        butted(lines, CLEARANCE * width).into_iter().chain(piles).map(|line| (line, 1)).collect();
    let piece = |&(line, copies): &(Line, usize)| (line.p1 - line.p0).hypot2().sqrt() / copies as f64;
    sort_by_number(&mut strokes, |stroke| -piece(stroke));
    strokes.truncate(maps.unwrap_or(most));
    // A copy as long as a long stroke would be far thicker than the pen, so such a stroke gets several.
    for _ in strokes.len()..maps.unwrap_or(most) {
        let longest = strokes.iter_mut().max_by(|a, b| piece(a).total_cmp(&piece(b)))?;
        if maps.is_none() && piece(longest) / aspect <= THICKEST_COPY * width {
            break;
        }
        longest.1 += 1;
    }
    sort_by_number(&mut strokes, |(line, _)| line.midpoint().x);
    let centroid = target.centroid().to_vec2();
    let along =
        if tile.width() >= tile.height() { Vec2::new(tile.width(), 0.0) } else { Vec2::new(0.0, tile.height()) };
    let copies = strokes.into_iter().flat_map(|(line, copies)| {
        (0..copies).map(move |copy| {
            let middle = line.p0.lerp(line.p1, (copy as f64 + 0.5) / copies as f64);
            laid(along, tile.center() - centroid, (line.p1 - line.p0) / copies as f64, middle - centroid)
        })
    });
    Some(copies.collect())
}

/// The strokes, each ending where it comes within `clearance` of a longer one, so that no copy hides another.
fn butted(mut lines: Vec<Line>, clearance: f64) -> Vec<Line> {
    sort_by_number(&mut lines, |line| -(line.p1 - line.p0).hypot2());
    for index in 1..lines.len() {
        let (longer, line) = (&lines[..index], lines[index]);
        let is_free = |point: Point| {
            longer.iter().all(|other| {
                let (along, offset) = (other.p1 - other.p0, point - other.p0);
                !(0.0..along.hypot2()).contains(&offset.dot(along))
                    || offset.cross(along).abs() > clearance * along.hypot2().sqrt()
            })
        };
        let end = |from: Point, to: Point| {
            let mut places = (0..=MOST_TRIMMED_PERCENT).map(|percent| from.lerp(to, percent as f64 / 100.0));
            places.clone().find(|&point| is_free(point)).or(places.next_back()).unwrap_or(from)
        };
        lines[index] = Line::new(end(line.p0, line.p1), end(line.p1, line.p0));
    }
    lines
}

/// The similarity that takes the tile's length `along` and its `centre` to a stroke's. It never mirrors, and turns the
/// word so that it reads to the right, or else upwards.
fn laid(along: Vec2, centre: Point, stroke: Vec2, middle: Point) -> Gene {
    let turn = Vec2::new(along.dot(stroke), along.cross(stroke)) / along.hypot2();
    let Vec2 { x: cosine, y: sine } = if turn.x - UPWARD_BIAS * turn.y < 0.0 { -turn } else { turn };
    let linear = Map::new([cosine, -sine, sine, cosine, 0.0, 0.0]);
    let shift = middle - linear.apply(centre);
    Gene::from_map(Map { e: shift.x, f: shift.y, ..linear }).clamped(0.0, LARGEST_OF_FEW)
}
