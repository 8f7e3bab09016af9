//! Finding the one map that can stand for several of a code's.
//!
//! A search often finds w ∘ v for several v in the place of w. Dividing one map by another gives w back, and so does
//! the root of w ∘ w.

use super::{Aim, DISTANCE_WORK, Gene, PreparedShape, Work, between, length};
use crate::order::sort_by_number;

/// One copy lies in another if its points are within this many pixels of it, on average.
const INSIDE: f32 = 1.0;
/// The points that test that.
const INSIDE_POINTS: usize = 48;
/// A merged map must be this many times larger than the smallest of the code's.
const MERGED_GROWTH: f32 = 1.03;

/// A map, and the indices of the code's maps whose copies lie inside its own, in rising order.
pub struct Merger {
    pub whole: Gene,
    pub parts: Vec<usize>,
}

impl Merger {
    /// The shorter code.
    pub fn apply(&self, genes: &[Gene]) -> Vec<Gene> {
        let kept = (0..genes.len()).filter(|index| !self.parts.contains(index));
        kept.map(|index| genes[index]).chain([self.whole]).collect()
    }
}

/// The ways to shorten a code with a map that `is_allowed`, the one that spills least first.
pub fn mergers(
    genes: &[Gene],
    symmetries: &[Gene],
    is_allowed: impl Fn(Gene) -> bool,
    shape: &PreparedShape,
    work: &mut Work,
) -> Vec<Merger> {
    let probes = &shape.probes(Aim::Likeness).points;
    let points = &probes[..probes.len().min(INSIDE_POINTS)];
    // How far one copy's points lie outside another, on average.
    let mut spill = |inner: Gene, outer: Gene| {
        let back = outer.inverse();
        let gap = |image| length(between(image, outer.apply(shape.nearest(back.apply(image)))));
        work.add(2 * DISTANCE_WORK * points.len());
        points.iter().map(|&point| gap(inner.apply(point))).sum::<f32>() / points.len() as f32
    };
    let variants = || genes.iter().flat_map(|gene| symmetries.iter().map(|&symmetry| gene.after(symmetry)));
    let quotients = variants().flat_map(|own| genes.iter().map(move |other| own.after(other.inverse())));
    // A quotient that is no larger than a map of the code is that map again, or a copy of a copy.
    let least = genes.iter().map(|gene| gene.scales().0).fold(1.0, f32::min) * MERGED_GROWTH;
    let wholes = quotients.chain(variants().flat_map(Gene::square_roots));
    let mut found = Vec::new();
    for whole in wholes.filter(|&whole| whole.scales().0 > least && is_allowed(whole)) {
        let own_spill = spill(whole, Gene::IDENTITY);
        if own_spill < INSIDE {
            let parts: Vec<usize> = (0..genes.len()).filter(|&index| spill(genes[index], whole) < INSIDE).collect();
            found.extend((2..genes.len()).contains(&parts.len()).then_some((Merger { whole, parts }, own_spill)));
        }
    }
    sort_by_number(&mut found, |(_, spill)| f64::from(*spill));
    found.into_iter().map(|(merger, _)| merger).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::kernel::testing::{gasket, workspace};

    #[test]
    fn copies_of_a_copy_merge_into_it_and_a_shortest_code_stays() {
        let (target, [u, v, w]) = gasket();
        let shape = workspace(&target).shape;
        let found = |genes: &[Gene]| mergers(genes, &[Gene::IDENTITY], |_| true, &shape, &mut Work::default());
        let long = [u, w.after(u), v, w.after(v), w.after(w)];
        let short = found(&long)[0].apply(&long);
        assert_eq!((short.len(), &short[..2]), (3, &[u, v][..]));
        assert!(short[2].distance(w, shape.spread) < 0.01);
        assert!(found(&[u, v, w]).is_empty());
    }
}
