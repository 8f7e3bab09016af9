//! Simple matrices near a map's own.

use std::f64::consts::FRAC_1_SQRT_2;

use crate::ifs::Map;

/// Sizes of copies in the well-known constructions: fractions, the roots of tilings, and the golden section.
const SIMPLE_SCALES: [f64; 16] = [
    1.0 / 6.0,
    0.2,
    0.25,
    0.3,
    1.0 / 3.0,
    0.375,
    0.381_966_011_250_105,
    0.4,
    0.447_213_595_499_958,
    0.5,
    0.577_350_269_189_626,
    0.6,
    0.618_033_988_749_895,
    2.0 / 3.0,
    FRAC_1_SQRT_2,
    0.75,
];
/// Simple turns are multiples of these, in degrees: those of triangles, squares and hexagons, and of pentagons.
const SIMPLE_TURNS: [f64; 2] = [15.0, 36.0];
/// Entries of a matrix that are simple by themselves.
const SIMPLE_ENTRIES: [f64; 6] = [0.0, 0.25, 1.0 / 3.0, 0.5, 2.0 / 3.0, 0.75];

pub(super) fn nearest(value: f64, choices: impl IntoIterator<Item = f64>, within: f64) -> Option<f64> {
    let best = choices.into_iter().min_by(|a, b| (a - value).abs().total_cmp(&(b - value).abs()))?;
    ((best - value).abs() < within).then_some(best)
}

/// A scale, and a turn in degrees, after a mirror in the x axis or without one.
#[derive(Clone, Copy)]
struct Similarity {
    scale: f64,
    degrees: f64,
    is_mirrored: bool,
}

impl Similarity {
    /// The similarity whose entries are `within` this much of a map's, if there is one.
    fn near(map: Map, within: f64) -> Option<Self> {
        let is_mirrored = map.determinant() < 0.0;
        let [rotation, reflection] = map.rotation_and_reflection();
        let (own, rest) = if is_mirrored { (reflection, rotation) } else { (rotation, reflection) };
        let (scale, degrees) = (libm::hypot(own.x, own.y), libm::atan2(own.y, own.x).to_degrees());
        (libm::hypot(rest.x, rest.y) <= within).then_some(Self { scale, degrees, is_mirrored })
    }

    /// `map` with this matrix.
    fn in_place_of(self, map: Map) -> Map {
        let Self { scale, degrees, is_mirrored } = self;
        Map::from_scales_and_angles([scale, if is_mirrored { -scale } else { scale }, degrees, degrees, map.e, map.f])
    }
}

impl Map {
    /// The map with a simple size or turn, or else with simple entries, if that moves no entry by more than about `within`.
    pub(crate) fn with_simple_matrix(self, within: f64) -> Option<Self> {
        self.with_simple_similarity(within).or_else(|| self.with_simple_entries(within))
    }

    fn with_simple_similarity(self, within: f64) -> Option<Self> {
        let own = Similarity::near(self, within)?;
        let turns = SIMPLE_TURNS.map(|step| (own.degrees / step).round() * step);
        let (scale, turn) =
            (nearest(own.scale, SIMPLE_SCALES, within), nearest(own.degrees, turns, (within / own.scale).to_degrees()));
        scale.or(turn)?;
        Some(
            Similarity { scale: scale.unwrap_or(own.scale), degrees: turn.unwrap_or(own.degrees), ..own }
                .in_place_of(self),
        )
    }

    /// The map with each entry simple, if they all are or if two are zero.
    fn with_simple_entries(self, within: f64) -> Option<Self> {
        let Self { a, b, c, d, .. } = self;
        let simple = [a, b, c, d].map(|entry| Some(nearest(entry.abs(), SIMPLE_ENTRIES, within)?.copysign(entry)));
        let zeros = simple.iter().filter(|entry| **entry == Some(0.0)).count();
        let entry = |at: usize| simple.get(at).copied().flatten().unwrap_or(self.coefficients()[at]);
        (zeros >= 2 || simple.iter().all(Option::is_some)).then(|| Self::new(std::array::from_fn(entry)))
    }
}

/// The maps, where similarities with nearly one size share it, and so do those with nearly equal or opposite turns.
pub(super) fn with_shared_sizes_and_turns(maps: &[Map], within: f64) -> Vec<Map> {
    let similarities: Vec<Option<Similarity>> = maps.iter().map(|&map| Similarity::near(map, within)).collect();
    let shared = |own: Similarity, value: fn(&Similarity) -> f64, within: f64| {
        let near = similarities.iter().flatten().map(value).filter(|other| (other - value(&own)).abs() < within);
        let (sum, count) = near.fold((0.0, 0.0), |(sum, count), next| (sum + next, count + 1.0));
        if count > 0.0 { sum / count } else { value(&own) }
    };
    let evened = |own: Similarity| Similarity {
        scale: shared(own, |own| own.scale, within),
        degrees: shared(own, |own| own.degrees.abs(), (within / own.scale).to_degrees()).copysign(own.degrees),
        ..own
    };
    maps.iter().zip(&similarities).map(|(&map, own)| own.map_or(map, |own| evened(own).in_place_of(map))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const WITHIN: f64 = 0.012;

    fn similar((scale, degrees): (f64, f64), is_mirrored: bool) -> Map {
        Similarity { scale, degrees, is_mirrored }.in_place_of(Map::new([0.0, 0.0, 0.0, 0.0, 5.0, 6.0]))
    }

    #[test]
    fn sizes_and_turns_snap_separately_and_the_shift_stays() {
        for (near, simple) in
            [((0.337, 59.2), (1.0 / 3.0, 60.0)), ((0.705, 22.0), (FRAC_1_SQRT_2, 22.0)), ((0.54, 45.5), (0.54, 45.0))]
        {
            for is_mirrored in [false, true] {
                assert!(
                    similar(near, is_mirrored).with_simple_matrix(WITHIN).unwrap().gap(similar(simple, is_mirrored))
                        < 1e-12
                );
            }
        }
    }

    #[test]
    fn a_squash_snaps_by_its_entries_and_a_map_far_from_simple_is_left() {
        let snapped = Map::new([0.495, 0.004, -0.003, -0.57, 0.0, 0.0]).with_simple_matrix(WITHIN).unwrap();
        assert_eq!(snapped.coefficients()[..4], [0.5, 0.0, 0.0, -0.57]);
        assert_eq!(similar((0.54, 22.0), false).with_simple_matrix(WITHIN), None);
        assert_eq!(Map::new([0.5, 0.2, 0.1, 0.4, 0.0, 0.0]).with_simple_matrix(WITHIN), None);
    }

    #[test]
    fn a_trees_branches_become_mirror_images() {
        let evened =
            with_shared_sizes_and_turns(&[(0.679, 22.2), (0.683, -21.8)].map(|own| similar(own, false)), WITHIN);
        assert!(evened[0].gap(similar((0.681, 22.0), false)) + evened[1].gap(similar((0.681, -22.0), false)) < 1e-12);
    }
}
