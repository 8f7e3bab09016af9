//! Lettering, as the straight strokes that a pen would write it with.

use kurbo::{Line, Point, Vec2};

use super::components::Components;
use super::{Mask, medial_axis};
use crate::order::ranked;

/// The least total length of stroke in lettering, in pen widths. Two letters have about twenty.
const LEAST_LENGTH: f64 = 14.0;
/// Lettering is nowhere thicker than this many pen widths, even where strokes meet.
const MOST_THICKNESS: f64 = 2.4;
/// A pen that is thinner than this, in pixels, draws a fractal's lines or a sketch.
const LEAST_WIDTH: f64 = 4.0;
/// A single connected piece counts as lettering, as in a joined script, only if its strokes are this many times as long
/// as its box.
const LEAST_WINDING: f64 = 2.6;
/// A stroke accounts for the medial axis within this many pen widths of it. A smaller value cuts a curve into more
/// strokes.
const TOLERANCE: f64 = 0.2;
/// Within one stroke, the medial axis may break off for this many pen widths, as it does at a junction.
const LONGEST_GAP: f64 = 1.5;
/// A stroke must account for at least this many pen widths of the medial axis that no other stroke does.
const LEAST_GAIN: f64 = 0.38;
/// The directions that are tried for a stroke, over half a turn.
const DIRECTIONS: usize = 36;
/// Rounds in which each stroke is fitted again to the points that are nearest to it.
const RELAXATIONS: usize = 6;
/// The most strokes in a shape that counts as a word.
const MOST_STROKES: usize = 200;

/// A word's strokes, in its mask's pixels.
#[derive(Clone, Debug)]
pub struct Strokes {
    /// Each runs along the middle of a stroke, from one end of the ink to the other.
    pub lines: Vec<Line>,
    /// Dots, as of an i, each by its middle and its width.
    pub dots: Vec<(Point, f64)>,
    /// The pen's width.
    pub width: f64,
}

impl Strokes {
    /// The strokes of a mask, if it looks like lettering: a few pieces, all drawn with about one width of pen.
    pub fn of(mask: &Mask) -> Option<Self> {
        let middle = middle_line(mask)?;
        let width = 2.0 * ranked(middle.iter().map(|(_, depth)| *depth), middle.len() * 7 / 10);
        let length = mask.count() as f64 / width;
        let pieces = Components::new(mask);
        let is_joined = pieces.pieces().filter(|piece| piece.len() as f64 > width * width / 4.0).count() < 2;
        let [long, short] = [mask.width().max(mask.height()), mask.width().min(mask.height())].map(|side| side as f64);
        if width < LEAST_WIDTH
            || length < LEAST_LENGTH * width
            || middle.iter().any(|(_, depth)| 2.0 * depth > MOST_THICKNESS * width)
            || is_joined && (length < LEAST_WINDING * long || mask.width() as f64 <= 2.0 * short)
        {
            return None;
        }
        let mut strokes = Self { lines: Vec::new(), dots: Vec::new(), width };
        let mut owners = vec![usize::MAX; mask.cells().len()];
        pieces.pieces().enumerate().for_each(|(owner, piece)| piece.iter().for_each(|&at| owners[at as usize] = owner));
        for (owner, piece) in pieces.pieces().enumerate().filter(|(_, piece)| piece.len() as f64 > width * width / 8.0)
        {
            let is_own = |point: &Point| owners[point.y as usize * mask.width() + point.x as usize] == owner;
            let points: Vec<Point> = middle.iter().map(|(point, _)| *point).filter(is_own).collect();
            let lines = relaxed(straight_runs(&points, mask, width), &points);
            if lines.is_empty() {
                let sum = piece
                    .iter()
                    .map(|&at| pieces.position(at))
                    .fold(Vec2::ZERO, |sum, (x, y)| sum + Vec2::new(x as f64 + 0.5, y as f64 + 0.5));
                strokes.dots.push(((sum / piece.len() as f64).to_point(), (piece.len() as f64).sqrt()));
            }
            strokes.lines.extend(lines.into_iter().map(|line| extended(line, mask, width)));
            if strokes.lines.len() + strokes.dots.len() > MOST_STROKES {
                return None;
            }
        }
        (strokes.lines.len() > 1).then_some(strokes)
    }
}

/// The medial axis: the pixels along the middle of the ink, each with its distance from the edge.
fn middle_line(mask: &Mask) -> Option<Vec<(Point, f64)>> {
    let axis = medial_axis(&mask.padded(1).inverted());
    let middle = axis.iter().map(|&((x, y), depth)| (Point::new(x as f64 - 0.5, y as f64 - 0.5), depth));
    (!axis.is_empty()).then(|| middle.collect())
}

fn distance_to(line: Line, point: Point) -> f64 {
    let along = line.p1 - line.p0;
    let share = ((point - line.p0).dot(along) / along.hypot2().max(1e-9)).clamp(0.0, 1.0);
    (point - line.p0 - along * share).hypot2().sqrt()
}

/// Straight lines through one letter's medial axis. They are chosen greedily by how much of it they cover, until none
/// is worth having.
fn straight_runs(points: &[Point], mask: &Mask, width: f64) -> Vec<Line> {
    let (mut left, mut lines) = (points.to_vec(), Vec::new());
    while lines.len() <= MOST_STROKES {
        let mut best = (0, Line::new(Point::ZERO, Point::ZERO));
        for &through in left.iter().step_by((width / 3.0) as usize + 1) {
            for turn in 0..DIRECTIONS {
                let (sine, cosine) = libm::sincos(std::f64::consts::PI * turn as f64 / DIRECTIONS as f64);
                let run = run_through(through, Vec2::new(cosine, sine), &left, mask, width);
                best = if run.0 > best.0 { run } else { best };
            }
        }
        if (best.0 as f64) < LEAST_GAIN * width {
            break;
        }
        left.retain(|&point| distance_to(best.1, point) > 1.5 * TOLERANCE * width);
        lines.push(best.1);
    }
    lines
}

/// The stretch of a line that stays in the ink and has points along it, and how many pixels of its length have one.
fn run_through(through: Point, direction: Vec2, points: &[Point], mask: &Mask, width: f64) -> (usize, Line) {
    let reach = |sign: f64| (1..).take_while(|&step| mask.contains(through + direction * (sign * step as f64))).count();
    let (back, on) = (reach(-1.0), reach(1.0));
    let mut has_point = vec![false; back + on + 1];
    for offset in
        points.iter().map(|&point| point - through).filter(|offset| offset.cross(direction).abs() < TOLERANCE * width)
    {
        let place = (offset.dot(direction) + back as f64).round();
        if let Some(own) = has_point.get_mut(place as usize).filter(|_| place >= 0.0) {
            *own = true;
        }
    }
    let end = |places: &mut dyn Iterator<Item = usize>| {
        let mut last = back;
        for place in places.filter(|&place| has_point[place]) {
            last = if place.abs_diff(last) as f64 <= LONGEST_GAP * width { place } else { break };
        }
        last
    };
    let (first, last) = (end(&mut (0..back).rev()), end(&mut (back..has_point.len())));
    let at = |place: usize| through + direction * (place as f64 - back as f64);
    (has_point[first..=last].iter().filter(|has| **has).count(), Line::new(at(first), at(last)))
}

/// Evens out the strokes of a curve, which were taken greedily.
fn relaxed(mut lines: Vec<Line>, points: &[Point]) -> Vec<Line> {
    for _ in 0..RELAXATIONS {
        let nearest = |point: Point| {
            (0..lines.len()).min_by(|&a, &b| distance_to(lines[a], point).total_cmp(&distance_to(lines[b], point)))
        };
        let owners: Vec<_> = points.iter().map(|&point| nearest(point)).collect();
        for (index, line) in lines.iter_mut().enumerate() {
            let own: Vec<Point> = points
                .iter()
                .zip(&owners)
                .filter(|(_, owner)| **owner == Some(index))
                .map(|(point, _)| *point)
                .collect();
            *line = fitted(&own).unwrap_or(*line);
        }
    }
    lines
}

/// The line along which some points lie, from the first of them to the last.
fn fitted(points: &[Point]) -> Option<Line> {
    let mean = (points.iter().fold(Vec2::ZERO, |sum, point| sum + point.to_vec2()) / points.len() as f64).to_point();
    let offsets = || points.iter().map(|&point| point - mean);
    let (spread, skew) =
        offsets().fold((0.0, 0.0), |(spread, skew), Vec2 { x, y }| (spread + x * x - y * y, skew + 2.0 * x * y));
    let (sine, cosine) = libm::sincos(libm::atan2(skew, spread) / 2.0);
    let direction = Vec2::new(cosine, sine);
    let (least, most) = offsets()
        .map(|offset| offset.dot(direction))
        .fold((0.0, 0.0), |(least, most), along| (along.min(least), along.max(most)));
    (most - least > 1.0).then(|| Line::new(mean + direction * least, mean + direction * most))
}

/// Extends a line to the ends of its stroke, and a little way into a stroke that it meets. The medial axis stops short
/// of them.
fn extended(line: Line, mask: &Mask, width: f64) -> Line {
    let direction = (line.p1 - line.p0) / (line.p1 - line.p0).hypot2().sqrt().max(1e-9);
    let end = |from: Point, way: Vec2| {
        let inside =
            (1..=(1.2 * width) as usize).take_while(|&step| mask.contains(from + way * step as f64)).count() as f64;
        from + way * if inside + 1.0 < 1.2 * width - 1.0 && inside < 0.8 * width { inside } else { 0.25 * width }
    };
    Line::new(end(line.p0, -direction), end(line.p1, direction))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(lines: &[Line]) -> Mask {
        Mask::from_fn(260, 120, |x, y| {
            lines.iter().any(|&line| distance_to(line, Point::new(x as f64, y as f64)) < 6.0)
        })
    }

    #[test]
    fn each_straight_stroke_is_found_once_and_so_is_a_dot() {
        let strokes =
            [[10, 10, 70, 10], [40, 10, 40, 110], [100, 50, 100, 110], [130, 10, 170, 110], [170, 110, 210, 10]];
        let strokes = strokes.map(|[a, b, c, d]| Line::new((f64::from(a), f64::from(b)), (f64::from(c), f64::from(d))));
        let dot = Point::new(100.0, 20.0);
        let found = Strokes::of(&written(&[&strokes[..], &[Line::new(dot, dot)]].concat())).unwrap();
        assert_eq!((found.lines.len(), found.dots.len()), (5, 1));
        assert!((found.width - 12.0).abs() < 2.0 && found.dots[0].0.distance(dot) < 2.0);
        for stroke in strokes {
            assert!(found.lines.iter().any(|line| line.midpoint().distance(stroke.midpoint()) < 8.0), "{stroke:?}");
        }
    }

    #[test]
    fn a_blot_and_a_lone_bar_are_no_lettering() {
        assert!(Strokes::of(&Mask::from_fn(100, 100, |x, y| x + y < 120)).is_none());
        assert!(Strokes::of(&written(&[Line::new((10.0, 60.0), (250.0, 60.0))])).is_none());
    }
}
