//! Where a set is and how it spreads, which gives it a frame that moves with it.

use kurbo::Point;

use crate::ifs::Map;
use crate::shape::Mask;

/// Every variance gets this share of their sum, and a pixel's own, so that a line can still be made round.
const FLOOR: f64 = 0.001;
const PIXEL: f64 = 1.0 / 12.0;

/// A middle, and the variances xx, xy and yy about it.
#[derive(Clone, Copy)]
pub struct Spread {
    middle: Point,
    variances: [f64; 3],
}

impl Spread {
    fn of_masses(masses: impl Iterator<Item = (Point, f64)>) -> Self {
        let add = |sums: [f64; 6], (Point { x, y }, mass): (Point, f64)| {
            let terms = [1.0, x, y, x * x, x * y, y * y];
            std::array::from_fn(|at| sums[at] + mass * terms[at])
        };
        let sums = masses.fold([0.0; 6], add);
        let [_, x, y, xx, xy, yy] = sums.map(|sum| sum / sums[0]);
        let floor = PIXEL + FLOOR * (xx - x * x + yy - y * y);
        Self { middle: Point::new(x, y), variances: [xx - x * x + floor, xy - x * y, yy - y * y + floor] }
    }

    /// That of a mask's pixels, of which there must be some.
    pub fn of_pixels(mask: &Mask) -> Self {
        Self::of_masses(mask.centres().map(|centre| (centre, 1.0)))
    }

    /// That of their convex hull. A thin set's pixels change with the direction of a stretch, and its hull does not.
    pub fn of_hull(mask: &Mask) -> Self {
        let corners = mask.hull();
        // A third of a triangle's area at the middle of each side gives its first and second moments exactly.
        let masses = corners.windows(2).flat_map(|pair| {
            let ([a, b, c], area) =
                ([corners[0], pair[0], pair[1]], (pair[0] - corners[0]).cross(pair[1] - corners[0]));
            [a.midpoint(b), b.midpoint(c), c.midpoint(a)].map(|middle| (middle, area.abs()))
        });
        Self::of_masses(masses)
    }

    /// From a frame in which the root mean square distance from the origin is 1, by a change of size alone.
    pub fn plain_frame(self) -> Map {
        let radius = (self.variances[0] + self.variances[2]).sqrt();
        Map::new([radius, 0.0, 0.0, radius, self.middle.x, self.middle.y])
    }

    /// The same, where the spread is also the same in every direction. Any affine change then becomes a turn or a mirror.
    pub fn round_frame(self) -> Map {
        let [xx, xy, yy] = self.variances.map(|own| 2.0 * own);
        let root = (xx * yy - xy * xy).sqrt();
        let [a, b, d] = [xx + root, xy, yy + root].map(|own| own / (xx + yy + 2.0 * root).sqrt());
        Map::new([a, b, b, d, self.middle.x, self.middle.y])
    }
}

/// A frame, which always has an inverse, undone.
pub fn undone(map: Map) -> Map {
    map.inverse().unwrap_or(Map::IDENTITY)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hollow_shape_has_the_hull_of_the_full_one() {
        let is_within = |x: usize, y: usize, inset: usize| y >= inset && x >= y + inset && x + inset < 90;
        let full = Mask::from_fn(100, 100, |x, y| is_within(x, y, 0));
        let hollow = Mask::from_fn(100, 100, |x, y| is_within(x, y, 0) && !is_within(x, y, 4));
        assert!(Spread::of_hull(&hollow).round_frame().gap(Spread::of_pixels(&full).round_frame()) < 0.6);
        assert!(Spread::of_pixels(&hollow).round_frame().gap(Spread::of_pixels(&full).round_frame()) > 3.0);
    }
}
