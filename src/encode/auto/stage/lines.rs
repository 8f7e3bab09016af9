//! The straight lines in a picture.

use kurbo::{Point, Vec2};

use super::features::{Features, principal_axis};
use crate::encode::auto::kernel::{Ink, norm};
use crate::order::sort_by_number;

/// A feature is on a line if it is within this many pixels of it.
const ON_LINE: f64 = 1.1;
/// And if the sine of the angle between them is below this.
const ALONG_LINE: f64 = 0.35;
/// A line goes on through a junction or a thicket for this many pixels, as long as it stays in the ink.
const LONGEST_GAP: usize = 22;
/// It is in the ink if it is no further outside than this many pixels.
const IN_INK: f64 = 0.8;
/// The times that a line is traced, each along a better direction.
const TRACINGS: usize = 4;
/// A line has at least this many features.
const FEWEST_FEATURES: usize = 6;

/// A straight line in a picture.
pub struct Line {
    pub from: Point,
    pub to: Point,
    /// The features on it, in order.
    pub features: Vec<usize>,
}

/// A picture's straight lines, those with the most features first.
pub fn lines(ink: &Ink, features: &Features) -> Vec<Line> {
    let (mut lines, mut is_taken) = (Vec::new(), vec![false; features.all.len()]);
    for (seed, feature) in features.all.iter().enumerate() {
        let Some(mut direction) = feature.direction.filter(|_| !is_taken[seed]) else { continue };
        let (mut through, mut found) = (feature.point, Vec::new());
        for _ in 0..TRACINGS {
            let before = found.len();
            found = trace(ink, features, through, -direction);
            found.reverse();
            found.extend(trace(ink, features, through + direction, direction));
            found.dedup();
            if found.len() < FEWEST_FEATURES {
                break;
            }
            (through, direction, _) = principal_axis(found.iter().map(|&index| features.all[index].point));
            if found.len() == before {
                break;
            }
        }
        let fresh = found.iter().filter(|&&index| !std::mem::replace(&mut is_taken[index], true)).count();
        if let [first, .., last] = found[..]
            && fresh >= FEWEST_FEATURES.max(found.len() / 3)
        {
            let [from, to] =
                [first, last].map(|end| through + direction * direction.dot(features.all[end].point - through));
            lines.push(Line { from, to, features: found });
        }
    }
    sort_by_number(&mut lines, |line| -(line.features.len() as f64));
    lines
}

/// The features along a ray, until it leaves the ink or they stop.
fn trace(ink: &Ink, features: &Features, from: Point, direction: Vec2) -> Vec<usize> {
    let (mut found, mut gap, mut point) = (Vec::new(), 0, from);
    while gap < LONGEST_GAP && ink.distance(point) < IN_INK {
        let index = features.nearest.to(point);
        let feature = features.all[index];
        let is_along = feature.direction.is_some_and(|own| own.cross(direction).abs() < ALONG_LINE);
        gap += 1;
        if is_along
            && (feature.point - point).cross(direction).abs() < ON_LINE
            && norm(feature.point - point) < 2.0 * ON_LINE
        {
            found.push(index);
            gap = 0;
        }
        point += direction;
    }
    found
}

#[cfg(test)]
mod tests {
    use super::super::features::Manner;
    use super::*;
    use crate::shape::Mask;

    #[test]
    fn two_strokes_that_cross_are_two_lines() {
        let cross =
            Ink::new(&Mask::from_fn(100, 100, |x, y| x.abs_diff(y) < 2 || (y.abs_diff(40) < 3 && x < 80))).unwrap();
        let found = lines(&cross, &Features::new(&cross, Manner::Lines).unwrap());
        let lengths: Vec<f64> = found.iter().map(|line| (norm(line.to - line.from) / 20.0).round()).collect();
        assert_eq!(lengths, [7.0, 4.0]);
    }
}
