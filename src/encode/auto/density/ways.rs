//! The ways round that a copy may lie.
//!
//! A nearly symmetric shape's copy fits nearly as well the wrong way round, and descent cannot turn it over.

use std::f32::consts::TAU;

use super::align::{COARSE_LANDMARKS, Detail, Template};
use super::canvas::{Canvas, MEDIUM};
use super::plot::{Plot, tamed};
use crate::encode::auto::kernel::{Gene, Work};
use crate::order::sort_by_number;

/// The angles that are tried, each also mirrored. A spiral's copy has a false fit for each step of its arms.
const WAY_ANGLES: usize = 24;
/// The steps that align each.
const WAY_STEPS: usize = 8;
/// Its copy's area may change by this factor. Beyond it, the copy is collapsing or has found another part.
const WAY_GROWTH: f32 = 2.2;
/// Ways that move a copy's points by less than this share of its spread are the same.
const SAME_WAY: f32 = 0.25;

/// A map, and how well its copy's detail correlates with the ink there.
pub type Way = (Gene, f32);

/// The correlation of `gene`'s copy with the ink that `rest` leaves, and the ways to turn it, the best first. No two
/// make the same copy.
pub fn ways_round(
    gene: Gene,
    rest: &Plot,
    symmetries: &[Gene],
    canvas: &mut Canvas,
    work: &mut Work,
) -> (f32, Vec<Way>) {
    let Canvas { levels, plotter, .. } = canvas;
    let (whole, area) = (&levels[MEDIUM], gene.determinant().abs());
    let from_round = whole.moments;
    // On this level the copy has about as many cells as the whole has on its own.
    let mismatch = |cell: f32| libm::logf(cell / whole.cell / area.sqrt()).abs();
    let level = levels.iter().min_by(|a, b| mismatch(a.cell).total_cmp(&mismatch(b.cell))).unwrap_or(whole);
    let mut left = plotter.collage(rest, level, work).clone();
    left.values.iter_mut().zip(&level.tone.values).for_each(|(left, tone)| *left = (tone - *left).max(0.0));
    let detail = Detail::new(&left, level, from_round);
    let template = Template::new(&Detail::new(&whole.tone, whole, from_round), COARSE_LANDMARKS);

    let start = from_round.inverse().after(gene).after(from_round);
    let keeps_size = |map: Gene| (1.0 / WAY_GROWTH..WAY_GROWTH).contains(&(map.determinant().abs() / area));
    let aligned = |way: usize| {
        let turn = Gene::turn(TAU * way as f32 / WAY_ANGLES as f32, way >= WAY_ANGLES);
        let map = template.align(start.after(turn), &detail, WAY_STEPS, keeps_size, work)?;
        Some((tamed(from_round.after(map).after(from_round.inverse())), template.correlation(map, &detail, work)))
    };
    let mut all: Vec<Way> = (0..2 * WAY_ANGLES).filter_map(aligned).collect();
    sort_by_number(&mut all, |&(_, correlation)| -f64::from(correlation));
    let mut ways: Vec<Way> = Vec::new();
    for way in all {
        if !ways.iter().any(|other| is_same_copy(way.0, other.0, symmetries, from_round)) {
            ways.push(way);
        }
    }
    (template.correlation(start, &detail, work), ways)
}

/// Whether two maps differ by little more than one of the shape's `symmetries`.
pub fn is_same_copy(gene: Gene, other: Gene, symmetries: &[Gene], from_round: Gene) -> bool {
    let near = SAME_WAY * gene.after(from_round).scales().0;
    symmetries.iter().any(|&symmetry| gene.distance(other.after(symmetry), from_round) < near)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::density::testing::{Drawing, frond};

    #[test]
    fn a_copy_that_lies_the_wrong_way_round_is_turned_back() {
        let Drawing { mut canvas, truth: mut rest, mut workspace } = frond();
        let ((right, _), round) = (rest.remove(1), canvas.levels[MEDIUM].moments);
        let wrong = right.after(round).after(Gene::turn(2.0, true)).after(round.inverse());
        let (now, ways) = ways_round(wrong, &rest, &workspace.symmetries, &mut canvas, &mut workspace.work);
        assert!(ways[0].1 > now && ways[0].0.distance(right, round) < 1.5, "{ways:?} lacks {right:?}");
    }
}
