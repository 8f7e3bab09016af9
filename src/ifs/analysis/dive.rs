//! An endless zoom. A map's copy is the whole again, so zooming about its fixed point comes back to where it began.

use kurbo::Point;

use super::seeds::is_fixed;
use crate::ifs::{Map, Part, System, SystemError, Transform};

/// The largest contractivity of a map to zoom into. One that contracts more weakly gives nothing to watch.
const SLOWEST: f64 = 0.97;
/// The smallest ratio of a map's singular values. A more squashed copy gives nothing to watch.
const FLATTEST: f64 = 0.02;
/// The scale that makes the best zoom: its copy is plain to see at the start, and clearly a small part.
const BEST_SCALE: f64 = 0.33;
/// The cost of squashing, per unit of log(ratio of singular values). Being a factor of e from [`BEST_SCALE`] costs 1.
const DISTORTION_COST: f64 = 2.5;
/// The cost of rotation, per radian.
const TURN_COST: f64 = 0.5;
/// The cost of being painted first, and so under the other copies, in a code with colours.
const COVER_COST: f64 = 0.3;
/// The most sets that are tried, and the most searches for a cycle back to each.
const MOST_SETS: usize = 12;
/// The seconds in which the view is magnified by a factor of e.
const SECONDS_PER_E: f64 = 2.6;
/// The shortest and the longest time for one loop.
const SECONDS: [f64; 2] = [1.0, 6.0];
/// The step by which a formula is differentiated, in its own coordinates.
const TANGENT_STEP: f64 = 1e-6;

/// The contraction that an endless zoom follows. It can be raised to a fractional power.
#[derive(Clone, Copy, Debug)]
pub struct Dive {
    map: Map,
    centre: Point,
}

impl Dive {
    /// The zoom into the copy that suits it best.
    pub fn new(system: &System) -> Result<Self, SystemError> {
        let cost = |index: usize, dive: Self| {
            let (larger, smaller) = dive.map.singular_values();
            let turn = libm::atan2(dive.map.c - dive.map.b, dive.map.a + dive.map.d).abs();
            // In a code with colours, later maps lie on top.
            let cover = if system.is_coloured() { 1.0 - index as f64 / system.parts().len() as f64 } else { 0.0 };
            libm::log(larger / BEST_SCALE).abs()
                + DISTORTION_COST * libm::log(larger / smaller)
                + TURN_COST * turn
                + COVER_COST * cover
        };
        let (places, graph) = (system.places(), system.graph());
        // The zoom goes into the outermost attractor that holds copies of itself.
        for set in system.sets_under(system.shown()).into_iter().take(MOST_SETS) {
            let Some(place) = places[set].or_else(|| bent_place(system, set)).filter(|place| place.inverse().is_some())
            else {
                continue;
            };
            let mut searches = 0..MOST_SETS;
            let mut cycle = |index: usize| {
                let (part, source) = (&system.parts()[index], system.parts()[index].copied()?);
                match part.may_follow(part) {
                    true if system.is_conformal() => tangent(&part.transform, system.seeds(set)[index]?),
                    true => Some(part.transform.nearest_affine()),
                    false => searches
                        .next()
                        .and_then(|_| Some(part.transform.affine()?.after(system.routes_from(source)[set]?))),
                }
            };
            let recursive = graph.members()[set].iter().copied().filter(|&index| graph.is_recursive(index));
            let dives = recursive.filter_map(|index| Self::of(cycle(index)?).map(|dive| (cost(index, dive), dive)));
            if let Some((_, dive)) = dives.min_by(|a, b| a.0.total_cmp(&b.0)) {
                return Ok(Self { map: dive.map.in_coordinates(place), centre: place.apply(dive.centre) });
            }
        }
        Err(SystemError::NoDive)
    }

    fn of(map: Map) -> Option<Self> {
        // A reflection, or a half turn that squashes, has no fractional powers. Its square does.
        let half_trace = (map.a + map.d) / (2.0 * map.determinant().abs().sqrt());
        let map = if map.determinant() < 0.0 || half_trace < -0.999 { map.after(map) } else { map };
        let (larger, smaller) = map.singular_values();
        (larger < SLOWEST && smaller > FLATTEST * larger && smaller > 1e-4)
            .then_some(Self { map, centre: map.fixed_point()? })
    }

    /// How long one loop should take.
    pub fn seconds(self) -> f64 {
        (-SECONDS_PER_E * libm::log(self.map.determinant()) / 2.0).clamp(SECONDS[0], SECONDS[1])
    }

    /// The map, applied `times` times.
    pub fn power(self, times: f64) -> Map {
        // With determinant 1 and trace 2 cos θ, Mᵗ = (sin (1 − t)θ · I + sin tθ · M) / sin θ. Past 2 it is the same with sinh.
        let (Map { a, b, c, d, .. }, scale) = (self.map, self.map.determinant().sqrt());
        let cosine = (a + d) / (2.0 * scale);
        let ratio = |t: f64| match cosine {
            _ if (cosine - 1.0).abs() < 1e-9 => t,
            ..1.0 => libm::sin(t * libm::acos(cosine)) / libm::sin(libm::acos(cosine)),
            _ => libm::sinh(t * libm::acosh(cosine)) / libm::sinh(libm::acosh(cosine)),
        };
        let size = libm::exp(times * libm::log(scale));
        let (same, moved) = (size * ratio(1.0 - times), size * ratio(times) / scale);
        Map::new([same + moved * a, moved * b, moved * c, same + moved * d, 0.0, 0.0]).taking(self.centre, self.centre)
    }
}

/// The affine map that agrees with a transform around its fixed point. Near that, a conformal map's attractor is more
/// and more nearly its own image under that map.
fn tangent(transform: &Transform, point: Point) -> Option<Map> {
    let step = TANGENT_STEP * transform.warp()?.domain.contractivity();
    is_fixed(transform, point).then_some(())?;
    Map::fitting(&[point, point + (step, 0.0), point + (0.0, step)].map(|from| (from, transform.image(from))))
}

/// Where a set lies in the picture, if a formula puts it there that is in fact affine.
fn bent_place(system: &System, set: usize) -> Option<Map> {
    let mut copies = system.parts_in(system.shown()).filter(|(_, part)| part.copied() == Some(set));
    copies.find_map(|(_, Part { transform, .. })| {
        let (map, probe) = (transform.nearest_affine(), transform.warp()?.domain.apply(Point::new(0.3, 0.2)));
        ((map.apply(probe) - transform.image(probe)).hypot2() < TANGENT_STEP * TANGENT_STEP).then_some(map)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_halves_make_the_map_whether_it_turns_squashes_or_mirrors() {
        for linear in [
            [0.3, -0.4, 0.4, 0.3],
            [0.5, 0.0, 0.0, 0.5],
            [0.6, 0.1, 0.0, 0.2],
            [-0.5, 0.0, 0.0, 0.5],
            [-0.5, 0.0, 0.0, -0.3],
        ] {
            let [a, b, c, d] = linear;
            let dive = Dive::of(Map::new([a, b, c, d, 3.0, -1.0])).unwrap();
            let is = |one: Map, other: Map| {
                one.coefficients().iter().zip(other.coefficients()).all(|(x, y)| (x - y).abs() < 1e-9)
            };
            assert!(
                is(dive.power(0.5).after(dive.power(0.5)), dive.map) && is(dive.power(0.0), Map::IDENTITY),
                "{linear:?}"
            );
            assert!(is(dive.power(-0.3).after(dive.power(1.3)), dive.map));
        }
        assert!(Dive::of(Map::new([0.0, 0.0, 0.0, 0.16, 0.0, 0.0])).is_none());
    }
}
