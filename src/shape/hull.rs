//! Convex hulls.

use kurbo::{Point, Vec2};

use super::Mask;

impl Mask {
    /// The corners of the convex hull of its pixels, in order, by Andrew's monotone chain.
    pub(crate) fn hull(&self) -> Vec<Point> {
        let rows: Vec<[Point; 2]> = (0..self.height())
            .filter_map(|y| {
                let is_set = |x: &usize| self.get(*x, y);
                let ends = [(0..self.width()).find(is_set)?, (0..self.width()).rfind(is_set)? + 1];
                Some(ends.map(|x| Point::new(x as f64, y as f64 + 0.5)))
            })
            .collect();
        let half = Vec2::new(0.0, 0.25);
        let left = rows.iter().flat_map(|[left, _]| [*left - half, *left + half]);
        let right = rows.iter().rev().flat_map(|[_, right]| [*right + half, *right - half]);
        let mut corners: Vec<Point> = Vec::new();
        for point in left.chain(right) {
            while matches!(corners[..], [.., a, b] if (b - a).cross(point - b) >= 0.0) {
                corners.pop();
            }
            corners.push(point);
        }
        corners
    }

    /// Every pixel within that hull.
    pub(crate) fn filled_hull(&self) -> Self {
        let corners = self.hull();
        let sides = || corners.iter().zip(corners.iter().cycle().skip(1));
        Self::from_fn(self.width(), self.height(), |x, y| {
            sides().all(|(&from, &to)| (to - from).cross(Point::new(x as f64 + 0.5, y as f64 + 0.5) - from) <= 0.0)
        })
    }
}
