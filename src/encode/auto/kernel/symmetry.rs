//! The shape's symmetries. If S is one, then w ∘ S makes the same copy as w, and may be plainer.

use std::f32::consts::{PI, TAU};

use super::{Aim, DISTANCE_WORK, Freedom, Gene, LINE_WIDTH, PreparedShape, Work, length};

/// The probes that test a symmetry. It only has to seem likely, since the fit decides.
const SYMMETRY_POINTS: usize = 128;
/// Their images may lie this many pixels from the shape, on average. The moments of dots are a little off.
const SYMMETRY_SPILL: f32 = 0.9;
/// The most turns that are tried in one revolution, which takes in the regular polygons that people draw.
const MOST_FOLDS: usize = 8;
/// The mirrors that are tried. Half a step moves a tip by about a pixel, which descent mends.
const MIRROR_ANGLES: usize = 360;
/// A mirror is this awkward, where a half turn is 1.
const MIRROR_COST: f32 = 1.2;
/// Any distortion is this awkward, besides its amount. That is more than any turn or mirror.
const SQUASH_COST: f32 = 2.0;
/// A map is only exchanged for one that is plainer by this much, so that equals stay as they are.
const PLAINER_BY: f32 = 0.03;

/// The affine maps that seem to carry the shape onto itself, the identity first. Each keeps the shape's mean and
/// covariance, so it is a turn or a mirror where the shape is round.
pub fn symmetries(shape: &PreparedShape, work: &mut Work) -> Vec<Gene> {
    let (from_round, probes) = (shape.spread.taking([0.0; 2], shape.centre), &shape.probes(Aim::Exact).points);
    let (to_round, points) = (from_round.inverse(), &probes[..probes.len().min(SYMMETRY_POINTS)]);
    let at = |step: usize, steps: usize, mirrored: bool| {
        let map = from_round.after(Gene::turn(TAU * step as f32 / steps as f32, mirrored)).after(to_round);
        let spill = points.iter().map(|&point| shape.distance(map.apply(point))).sum::<f32>();
        (map, spill / points.len() as f32)
    };
    let mut found = vec![Gene::IDENTITY];
    let order = (2..=MOST_FOLDS).rev().find(|&order| at(1, order, false).1 < SYMMETRY_SPILL).unwrap_or(1);
    found.extend((1..order).map(|step| at(step, order, false).0));
    // Any one mirror, after each turn, gives all the others.
    let mirrors = (0..MIRROR_ANGLES).map(|step| at(step, MIRROR_ANGLES, true));
    let mirror = mirrors.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|(_, spill)| *spill < SYMMETRY_SPILL);
    if let Some((mirror, _)) = mirror {
        (0..order).for_each(|turn| found.push(found[turn].after(mirror)));
    }
    work.add(DISTANCE_WORK * points.len() * (MIRROR_ANGLES + 2 * MOST_FOLDS));
    found
}

/// A map that makes the same copy with fewer mirrors and turns, if there is one.
pub fn plainer(gene: Gene, symmetries: &[Gene], shape: &PreparedShape) -> Option<(Gene, Freedom)> {
    if gene.after(shape.spread).scales().1 < LINE_WIDTH && shape.line_ends().is_none() {
        // A flat copy is a stroke, and many maps draw it. The plainest presses the shape straight onto it.
        return Some((shape.pressed_onto(shape.ends_of_stroke(gene)), Freedom::Flat));
    }
    let variants = symmetries.iter().map(|&symmetry| gene.after(symmetry));
    let best = variants.min_by(|a, b| awkwardness(*a).total_cmp(&awkwardness(*b)))?;
    (awkwardness(best) < awkwardness(gene) - PLAINER_BY).then_some((best, Freedom::Whole))
}

/// How much there is to say about a map besides its size. A mirror counts for more than any turn.
fn awkwardness(gene: Gene) -> f32 {
    let ([rotation, reflection], (large, small)) = (gene.parts(), gene.scales());
    let squash = if gene.is_similarity() { 0.0 } else { SQUASH_COST + 1.0 - small / large };
    if length(reflection) > length(rotation) {
        // The plainest mirrors swap left and right, or top and bottom.
        let angle = libm::atan2f(reflection[1].abs(), reflection[0].abs());
        squash + MIRROR_COST + angle / PI
    } else {
        squash + libm::atan2f(rotation[1].abs(), rotation[0]) / PI
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::kernel::testing::{gasket, workspace};
    use crate::shape::{Mask, Target};

    #[test]
    fn a_triangle_has_six_symmetries_which_undo_any_copy_s_mirror_or_turn() {
        let (target, [gene, ..]) = gasket();
        let shape = workspace(&target).shape;
        let found = symmetries(&shape, &mut Work::default());
        assert_eq!(found.len(), 6);
        assert!(plainer(gene, &found, &shape).is_none());
        for &symmetry in &found[1..] {
            let (plain, _) = plainer(gene.after(symmetry), &found, &shape).unwrap();
            assert!(plain.distance(gene, shape.spread) < 0.5, "{plain:?}");
        }
    }

    #[test]
    fn a_lopsided_shape_has_none_and_a_thin_copy_becomes_a_plain_stroke() {
        let letter_f = Mask::from_fn(60, 100, |x, y| x < 12 || y < 12 || (x < 40 && (40..52).contains(&y)));
        let shape = workspace(&Target::from_mask(&letter_f).unwrap()).shape;
        assert_eq!(symmetries(&shape, &mut Work::default()), [Gene::IDENTITY]);
        let (stroke, freedom) = plainer(Gene([0.001, 0.001, 0.3, 0.2, 4.0, 0.0]), &[], &shape).unwrap();
        assert_eq!(freedom, Freedom::Flat);
        assert!(stroke.0[..3].iter().all(|entry| entry.abs() < 0.01) && stroke.0[3] > 0.2, "{stroke:?}");
    }
}
