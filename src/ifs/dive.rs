//! An endless zoom. A map's copy is the whole again, so zooming about its fixed point comes back to where it began.

use kurbo::Point;

use super::{Map, System, SystemError};

/// A map that shrinks by less than this, or squashes by more, gives nothing to watch.
const SLOWEST: f64 = 0.97;
const FLATTEST: f64 = 0.02;
/// The scale that makes the best dive: its copy is plain to see at the start, and clearly a small part.
const BEST_SCALE: f64 = 0.33;
/// What each fault of a map costs, against being a factor of e from that scale.
const DISTORTION_COST: f64 = 2.5;
const TURN_COST: f64 = 0.5;
const COVER_COST: f64 = 0.3;
/// The view grows by a factor of e in this time, and one loop takes between these.
const SECONDS_PER_E: f64 = 2.6;
const SECONDS: [f64; 2] = [1.0, 6.0];

/// A contraction that can be applied by any fraction.
#[derive(Clone, Copy, Debug)]
pub struct Dive {
    map: Map,
    centre: Point,
}

impl Dive {
    /// The dive into the copy that suits it best.
    pub fn new(system: &System) -> Result<Self, SystemError> {
        let cost = |index: usize, dive: Self| {
            let (larger, smaller) = dive.map.singular_values();
            let turn = libm::atan2(dive.map.c - dive.map.b, dive.map.a + dive.map.d).abs();
            // In a code with colours, later maps lie on top.
            let cover = if system.is_coloured() { 1.0 - index as f64 / system.maps().len() as f64 } else { 0.0 };
            libm::log(larger / BEST_SCALE).abs()
                + DISTORTION_COST * libm::log(larger / smaller)
                + TURN_COST * turn
                + COVER_COST * cover
        };
        let dives = system.maps().iter().enumerate().filter_map(|(index, &map)| Some((index, Self::of(map)?)));
        let best = dives.map(|(index, dive)| (cost(index, dive), dive)).min_by(|a, b| a.0.total_cmp(&b.0));
        let (_, dive) = best.ok_or(SystemError::NoDive)?;
        // A scene shows the system's own attractor somewhere else.
        let own = system.layers().into_iter().find(|layer| layer.set == super::OWN && layer.place.inverse().is_some());
        Ok(own
            .map_or(dive, |own| Self { map: dive.map.in_coordinates(own.place), centre: own.place.apply(dive.centre) }))
    }

    fn of(map: Map) -> Option<Self> {
        // No smooth motion ends in a mirror image, or in a half turn that squashes. Twice over, it does.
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
