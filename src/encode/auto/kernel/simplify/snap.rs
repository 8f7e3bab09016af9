//! Simple values near a map's own.

use std::f32::consts::FRAC_1_SQRT_2;

use crate::encode::auto::kernel::{Freedom, Gene, length};

/// A coefficient moves by less than this to become simple. That is about a pixel at the edge of a copy.
const SNAP: f32 = 0.012;
/// Sizes of copies in the well-known constructions: fractions, the roots of tilings, and the golden section.
const SIMPLE_SCALES: [f32; 16] = [
    1.0 / 6.0,
    0.2,
    0.25,
    0.3,
    1.0 / 3.0,
    0.375,
    0.381_966,
    0.4,
    0.447_213_6,
    0.5,
    0.577_350_3,
    0.6,
    0.618_034,
    2.0 / 3.0,
    FRAC_1_SQRT_2,
    0.75,
];
/// Simple turns are multiples of these, in degrees: those of triangles, squares and hexagons, and of pentagons.
const SIMPLE_TURNS: [f32; 2] = [15.0, 36.0];
/// Entries of a matrix that are simple by themselves.
const SIMPLE_ENTRIES: [f32; 6] = [0.0, 0.25, 1.0 / 3.0, 0.5, 2.0 / 3.0, 0.75];

/// The map with a simple size and turn, or else with simple entries, if that is very near. The middle of its copy
/// stays where it is.
pub fn simpler(gene: Gene) -> Option<(Gene, Freedom)> {
    let [a, b, c, d] = similarity(gene).or_else(|| entries(gene))?;
    Some((Gene([a, b, c, d, gene.0[4], gene.0[5]]), Freedom::Shift))
}

fn nearest(value: f32, choices: impl Iterator<Item = f32>, within: f32) -> Option<f32> {
    let best = choices.min_by(|a, b| (a - value).abs().total_cmp(&(b - value).abs()))?;
    ((best - value).abs() < within).then_some(best)
}

/// The nearest similarity whose scale or angle is simple, or both.
fn similarity(gene: Gene) -> Option<[f32; 4]> {
    let [rotation, reflection] = gene.parts();
    let (part, rest, mirror) =
        if length(rotation) >= length(reflection) { (rotation, reflection, 1.0) } else { (reflection, rotation, -1.0) };
    let (scale, degrees) = (length(part), libm::atan2f(part[1], part[0]).to_degrees());
    let simple_scale = nearest(scale, SIMPLE_SCALES.into_iter(), SNAP);
    let turns = SIMPLE_TURNS.map(|step| (degrees / step).round() * step);
    let simple_turn = nearest(degrees, turns.into_iter(), (SNAP / scale).to_degrees());
    if length(rest) > SNAP || (simple_scale.is_none() && simple_turn.is_none()) {
        return None;
    }
    let (sin, cos) = libm::sincosf(simple_turn.unwrap_or(degrees).to_radians());
    Some([cos, -sin * mirror, sin, cos * mirror].map(|entry| entry * simple_scale.unwrap_or(scale)))
}

/// The matrix with each entry simple, if they all are or if two are zero.
fn entries(gene: Gene) -> Option<[f32; 4]> {
    let [a, b, c, d, ..] = gene.0;
    let simple =
        [a, b, c, d].map(|entry| Some(nearest(entry.abs(), SIMPLE_ENTRIES.into_iter(), SNAP)?.copysign(entry)));
    let zeros = simple.iter().filter(|entry| **entry == Some(0.0)).count();
    (zeros >= 2 || simple.iter().all(Option::is_some)).then(|| std::array::from_fn(|i| simple[i].unwrap_or(gene.0[i])))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::kernel::testing::assert_close;

    fn similar(scale: f32, degrees: f32, mirrored: bool) -> Gene {
        Gene::turn(degrees.to_radians(), mirrored).after(Gene::scaling(scale, scale)).taking([0.0; 2], [5.0, 6.0])
    }

    #[test]
    fn sizes_and_turns_snap_separately_and_the_copy_stays_in_place() {
        for (near, simple) in
            [((0.337, 59.2), (1.0 / 3.0, 60.0)), ((0.705, 22.0), (0.5_f32.sqrt(), 22.0)), ((0.54, 45.5), (0.54, 45.0))]
        {
            for mirrored in [false, true] {
                let (snapped, _) = simpler(similar(near.0, near.1, mirrored)).unwrap();
                assert_close(&snapped.0, &similar(simple.0, simple.1, mirrored).0, 1e-6);
            }
        }
    }

    #[test]
    fn a_squash_snaps_by_its_entries_and_a_map_far_from_simple_is_left() {
        let (snapped, _) = simpler(Gene([0.495, 0.004, -0.003, -0.57, 0.0, 0.0])).unwrap();
        assert_eq!(snapped.0[..4], [0.5, 0.0, 0.0, -0.57]);
        assert!(simpler(similar(0.54, 22.0, false)).is_none());
        assert!(simpler(Gene([0.5, 0.2, 0.1, 0.4, 0.0, 0.0])).is_none());
    }
}
