//! The middle lines of a shape's strokes and limbs, as paths that a pen could follow.

use kurbo::{Point, Vec2};

use super::{DistanceField, Mask};
use crate::order::sort_by_number;

/// A pixel's neighbours, clockwise from the one above.
const AROUND: [(isize, isize); 8] = [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];
/// Two neighbouring pixels lie either side of a medial axis if the directions to their nearest edges make an angle with
/// a cosine below this. A corner's edges are at right angles, so it makes no spur.
const OPPOSITE: f64 = -0.45;
/// Each point of a path is the mean of the pixels up to this many steps away, which takes out the pixels' stairs.
const SMOOTHING: usize = 2;

/// The medial axis of the space between some `edges`: its pixels, each with its distance from them.
pub(crate) fn medial_axis(edges: &Mask) -> Vec<((usize, usize), f64)> {
    let Some(field) = DistanceField::new(edges) else { return Vec::new() };
    let to_edge = |x: usize, y: usize| {
        let (near_x, near_y) = field.nearest(x, y);
        Vec2::new(near_x as f64 - x as f64, near_y as f64 - y as f64)
    };
    let space = edges.inverted();
    let axis = space.pixels().filter(|&(x, y)| x + 1 < edges.width() && y + 1 < edges.height()).filter_map(|(x, y)| {
        let own = to_edge(x, y);
        let is_across = |other: Vec2| own.dot(other) < OPPOSITE * (own.hypot2() * other.hypot2()).sqrt();
        (is_across(to_edge(x + 1, y)) || is_across(to_edge(x, y + 1))).then(|| ((x, y), own.hypot2().sqrt()))
    });
    axis.collect()
}

/// A mask with a blank border, in which a pixel's neighbours are at fixed offsets.
struct Skeleton {
    cells: Vec<bool>,
    offsets: [isize; 8],
}

impl Skeleton {
    /// Peels pixels off until lines one pixel wide are left, by Guo and Hall's rule, which keeps their connections.
    fn thin(&mut self) {
        let mut left: Vec<usize> = (0..self.cells.len()).filter(|&at| self.cells[at]).collect();
        let (mut side, mut idle) = (0, 0);
        while idle < 2 {
            let is_spare = |&at: &usize| {
                let near = self.offsets.map(|offset| self.cells[at.wrapping_add_signed(offset)]);
                let has = |step: usize| near[(step + side) % 8];
                let count = |test: &dyn Fn(usize) -> bool| [0, 2, 4, 6].into_iter().filter(|&step| test(step)).count();
                !((has(4) || has(5) || !has(7)) && has(6))
                    && count(&|step| !has(step) && (has(step + 1) || has(step + 2))) == 1
                    && (2..=3).contains(
                        &count(&|step| has(step + 7) || has(step)).min(count(&|step| has(step) || has(step + 1))),
                    )
            };
            let spare: Vec<usize> = left.iter().copied().filter(is_spare).collect();
            spare.iter().for_each(|&at| self.cells[at] = false);
            left.retain(|&at| self.cells[at]);
            (side, idle) = (4 - side, if spare.is_empty() { idle + 1 } else { 0 });
        }
    }

    /// The shortest way back to `start` from the pixel that is farthest from it.
    fn path_to(&mut self, start: usize) -> Vec<usize> {
        let (mut reached, mut next) = (vec![(start, None)], 0);
        self.cells[start] = false;
        while let Some(&(at, _)) = reached.get(next) {
            let near = self.offsets.map(|offset| at.wrapping_add_signed(offset));
            reached.extend(
                near.into_iter().filter(|&own| std::mem::take(&mut self.cells[own])).map(|own| (own, Some(next))),
            );
            next += 1;
        }
        reached.iter().for_each(|&(at, _)| self.cells[at] = true);
        std::iter::successors(Some(next - 1), |&index| reached[index].1).map(|index| reached[index].0).collect()
    }
}

/// Paths that together run along all of a mask's middle lines, the longest first. A dot is a path of one point.
pub(crate) fn middle_lines(mask: &Mask) -> Vec<Vec<Point>> {
    let (padded, width) = (mask.padded(1), mask.width() + 2);
    let mut skeleton =
        Skeleton { cells: padded.cells().to_vec(), offsets: AROUND.map(|(x, y)| y * width as isize + x) };
    skeleton.thin();
    let mut paths = Vec::new();
    for start in 0..skeleton.cells.len() {
        while skeleton.cells[start] {
            let end = skeleton.path_to(start)[0];
            let path = skeleton.path_to(end);
            path.iter().for_each(|&at| skeleton.cells[at] = false);
            let smoothed = |index: usize| {
                let reach = SMOOTHING.min(index).min(path.len() - 1 - index);
                let near = path[index - reach..=index + reach]
                    .iter()
                    .map(|at| Vec2::new((at % width) as f64, (at / width) as f64));
                (near.sum::<Vec2>() / (2 * reach + 1) as f64 - Vec2::new(0.5, 0.5)).to_point()
            };
            paths.push((0..path.len()).map(smoothed).collect::<Vec<_>>());
        }
    }
    sort_by_number(&mut paths, |path| -(path.len() as f64));
    paths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_run_along_the_middle_of_a_ring_a_bar_and_a_dot() {
        let radius = |point: Point| point.distance((40.0, 40.0).into());
        let mask = Mask::from_fn(120, 80, |x, y| {
            (radius(Point::new(x as f64 + 0.5, y as f64 + 0.5)) - 30.0).abs() < 4.0
                || ((90..97).contains(&x) && (5..75).contains(&y))
                || ((108..112).contains(&x) && (38..42).contains(&y))
        });
        let points = middle_lines(&mask).concat();
        let within = |range: std::ops::Range<f64>| points.iter().filter(move |point| range.contains(&point.x));
        assert!(within(0.0..80.0).all(|&point| (radius(point) - 30.0).abs() < 1.5) && within(0.0..80.0).count() > 160);
        assert!(within(80.0..100.0).all(|point| (point.x - 93.5).abs() < 1.0) && within(80.0..100.0).count() > 60);
        assert!((1..4).contains(&within(100.0..120.0).count()));
    }
}
