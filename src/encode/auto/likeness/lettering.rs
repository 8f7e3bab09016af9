//! A word, written in copies of itself. It is too sparse to be matched pixel by pixel, so its box is the tile, and a
//! copy is laid along each stroke.

use kurbo::{Line, Point, Vec2};

use super::beads::Tile;
use crate::ifs::Map;
use crate::order::sort_by_number;
use crate::shape::{Strokes, Target};

/// A copy of a word may be this many pen widths thick. Its ascenders and gaps make it look thinner than it is.
const THICKEST_COPY: f64 = 1.45;
/// The copies on a dot are this much longer than the dot is wide, or they would be too faint to see.
const DOT_LENGTH: f64 = 1.3;
/// A dot is at most this many copies, one above another.
const MOST_DOT_ROWS: f64 = 3.0;
/// A stroke ends this many pen widths from the middle of a longer one that it meets, which is just inside its edge.
const CLEARANCE: f64 = 0.42;
/// But it loses no more than this at each end, or a bowl's short strokes would vanish.
const MOST_TRIMMED_PERCENT: usize = 22;

/// The copies for a shape that is lettering, in its pixels: `maps` of them if that is given, and never more than `most`.
pub fn copies_on_letters(target: &Target, maps: Option<usize>, most: usize) -> Option<Vec<Map>> {
    let Strokes { lines, dots, width } = Strokes::of(target.mask())?;
    let tile = Tile::of(target);
    let aspect = tile.aspect();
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
    let copies = strokes.into_iter().flat_map(|(line, copies)| {
        (0..copies).map(move |copy| {
            let middle = line.p0.lerp(line.p1, (copy as f64 + 0.5) / copies as f64);
            tile.laid((line.p1 - line.p0) / copies as f64, middle)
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
