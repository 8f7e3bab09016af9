//! The convex hull of an affine attractor, to nearly full precision.

use kurbo::{Point, Rect};

use crate::ifs::{System, SystemError};
use crate::order::sort_by_number;

/// A corner is left out if it lies within this share of the whole's size of the side that replaces it.
const FLAT: f64 = 1e-10;
/// The hulls have settled once a round makes them grow by less than this share.
const SETTLED: f64 = 1e-13;
/// The most points that are moved in all. Only a map that barely contracts needs more.
const MOST_WORK: usize = 3_000_000;
/// The corners that stand for a disc.
const DISC_CORNERS: usize = 64;

/// The box around some points.
pub(crate) fn bounds_of(points: impl IntoIterator<Item = Point>) -> Option<Rect> {
    points.into_iter().map(|point| Rect::from_points(point, point)).reduce(|all, next| all.union(next))
}

/// The corners of the convex hull of some points, anticlockwise, by Andrew's monotone chain.
pub(crate) fn convex_hull(mut points: Vec<Point>) -> Vec<Point> {
    let Some(bounds) = bounds_of(points.iter().copied()) else { return points };
    // Rounding errors would shuffle the points of an upright side, so they are sorted along a line that no side is likely
    // to be square to.
    sort_by_number(&mut points, |point| point.x + point.y / std::f64::consts::PI);
    let flat = FLAT * bounds.size().max_side();
    let chain = |points: &mut dyn Iterator<Item = &Point>| {
        let mut corners: Vec<Point> = Vec::new();
        for &point in points {
            while matches!(corners[..], [.., a, b] if (b - a).cross(point - b) <= flat * (point - a).hypot2().sqrt()) {
                corners.pop();
            }
            corners.push(point);
        }
        corners.truncate((corners.len() - 1).max(1));
        corners
    };
    let mut corners = [chain(&mut points.iter()), chain(&mut points.iter().rev())].concat();
    corners.dedup();
    corners
}

/// A length that grows whenever a convex polygon does: its perimeter, plus its area over that.
fn extent(corners: &[Point]) -> f64 {
    let sides = || corners.iter().zip(corners.iter().cycle().skip(1));
    let perimeter: f64 = sides().map(|(&from, &to)| (to - from).hypot2().sqrt()).sum();
    let area: f64 = sides().map(|(&from, &to)| (from - corners[0]).cross(to - from)).sum();
    perimeter + area / perimeter.max(f64::MIN_POSITIVE)
}

impl System {
    /// The corners of the picture's convex hull. `None` unless its maps are affine contractions.
    ///
    /// The hull of a set is the hull of its parts' copies of their own hulls. So the fixed points grow into it.
    pub(crate) fn hull(&self) -> Option<Vec<Point>> {
        let (root, members) = (Some(self.shown()).filter(|&root| self.contracts(root))?, self.graph().members());
        let (seeds, sets) = (self.seeds(root), self.sets_under(root));
        let seeded = |parts: &Vec<usize>| parts.iter().filter_map(|&part| *seeds.get(part)?).collect();
        let (mut hulls, mut work, mut size): (Vec<Vec<Point>>, _, _) = (members.iter().map(seeded).collect(), 0, -1.0);
        while work < MOST_WORK {
            for &set in sets.iter().rev() {
                let mut points = hulls[set].clone();
                for part in members[set].iter().map(|&part| &self.parts()[part]) {
                    let figure = part.fixed_set().map(|own| own.figure.corners(DISC_CORNERS)).unwrap_or_default();
                    let source = part.copied().map_or(&figure, |source| &hulls[source]);
                    points.extend(source.iter().map(|&point| part.transform.image(point)));
                }
                (work, hulls[set]) = (work + points.len() + 1, convex_hull(points));
            }
            let before = std::mem::replace(&mut size, sets.iter().map(|&set| extent(&hulls[set])).sum());
            if size - before <= SETTLED * size {
                break;
            }
        }
        Some(hulls.swap_remove(root)).filter(|hull| !hull.is_empty())
    }

    /// The picture's box: exact if it has a [`Self::hull`], and otherwise estimated.
    pub(crate) fn exact_bounds(&self) -> Result<Rect, SystemError> {
        self.hull().and_then(bounds_of).map_or_else(|| self.bounds(), Ok)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ifs::{presets, sides};

    fn preset(id: &str) -> System {
        presets::all().find(|preset| preset.id == id).unwrap().code().system
    }

    #[test]
    fn the_dragons_have_their_known_boxes_and_the_carpet_four_corners() {
        for (id, known) in
            [("heighway", [-1.0 / 3.0, -1.0 / 3.0, 7.0 / 6.0, 2.0 / 3.0]), ("levy", [-0.5, -0.25, 1.5, 1.0])]
        {
            let found = sides(preset(id).exact_bounds().unwrap());
            assert!(found.iter().zip(known).all(|(own, known)| (own - known).abs() < 1e-8), "{id}: {found:?}");
        }
        assert_eq!(["carpet", "gasket", "cantor"].map(|id| preset(id).hull().unwrap().len()), [4, 3, 2]);
    }

    #[test]
    fn every_presets_exact_box_holds_its_estimated_one_closely() {
        for preset in presets::all() {
            let system = preset.code().system;
            let (exact, rough) = (system.exact_bounds().unwrap(), system.bounds().unwrap());
            let gaps = sides(exact).into_iter().zip(sides(rough)).map(|(a, b)| (a - b).abs());
            assert!(gaps.fold(0.0, f64::max) < 0.04 * exact.size().max_side(), "{}: {exact:?}, {rough:?}", preset.id);
        }
    }
}
