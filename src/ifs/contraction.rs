//! What a system's contractivities say about its attractor.

use super::{Part, Source, System};

impl System {
    /// The largest contractivity of any of [`System::maps`].
    pub fn contractivity(&self) -> f64 {
        self.parts()[self.least_contracting(0..self.maps().len())].transform.contractivity()
    }

    /// The first of some parts that has the largest contractivity.
    pub(super) fn least_contracting(&self, parts: impl DoubleEndedIterator<Item = usize>) -> usize {
        let factor = |part: usize| self.parts()[part].transform.contractivity();
        parts.rev().max_by(|&i, &j| factor(i).total_cmp(&factor(j))).unwrap_or(0)
    }

    /// Whether all that a set is made from is affine.
    pub(crate) fn is_affine(&self, set: usize) -> bool {
        self.formula_size(set) == 0
    }

    /// The nodes in the longest formulas that a set is made with, as a measure of what a step costs.
    pub(crate) fn formula_size(&self, set: usize) -> usize {
        self.parts_under(set).into_iter().map(|part| self.parts()[part].transform.formula_size()).max().unwrap_or(0)
    }

    /// Whether a set is sure to be an attractor: its parts are affine, and those on a cycle contract.
    pub(crate) fn contracts(&self, set: usize) -> bool {
        self.parts_under(set).into_iter().all(|part| {
            let map = self.parts()[part].transform.affine();
            map.is_some_and(|map| map.contractivity() < 1.0 || !self.graph().is_recursive(part))
        })
    }

    /// A note for the user if an affine map does not contract.
    #[doc(hidden)]
    pub fn caveat(&self) -> Option<String> {
        let index = self.least_contracting(0..self.maps().len());
        let (map, factor) = (index + 1, self.parts()[index].transform.affine()?.contractivity());
        let note =
            || format!("Map {map} does not contract (its norm is {factor:.2}), so the collage theorem does not apply.");
        (factor >= 1.0).then(note)
    }

    /// Whether a part of the picture copies that picture, or some of it. In a collage, such a part copies the shape.
    /// Any other is the same whatever the shape.
    pub(crate) fn copies_the_picture(&self, part: &Part) -> bool {
        part.copied().is_some_and(|set| self.is_subset(set, self.shown()))
    }

    /// The collage theorem's bound ε / (1 − s) on the Hausdorff distance from a shape to the
    /// attractor, given its distance ε to its collage. `None` unless the theorem is sure to apply:
    /// every map is an affine contraction and may follow every other.
    ///
    /// A scene holds no copy of itself, so it is its own collage of any shape, and s is 0.
    pub fn collage_bound(&self, collage_distance: f64) -> Option<f64> {
        let mut s = 0.0_f64;
        for (index, part) in self.parts_in(self.shown()) {
            if part.source == Source::Set(self.shown()) {
                s = s.max(part.transform.affine()?.contractivity());
            } else if self.graph().is_recursive(index) || self.copies_the_picture(part) {
                return None;
            }
        }
        (s < 1.0).then(|| collage_distance / (1.0 - s))
    }

    /// The D that solves Σ sᵢᴰ = 1. It is the attractor's dimension when the maps are similarities
    /// that do not overlap, and an upper bound otherwise. `None` unless the system is plain and contracts.
    /// A scene of such systems has the largest of theirs.
    pub fn similarity_dimension(&self) -> Option<f64> {
        let dimension = |set: usize| {
            let scales: Vec<f64> = self.plain_maps(set)?.iter().map(|map| map.contractivity()).collect();
            let too_small = |dimension| scales.iter().map(|&s| libm::pow(s, dimension)).sum::<f64>() > 1.0;
            let (mut low, mut high) = (0.0, 1e6);
            for _ in 0..64 {
                let middle = (low + high) / 2.0;
                *(if too_small(middle) { &mut low } else { &mut high }) = middle;
            }
            scales.iter().all(|&s| s < 1.0).then_some(low)
        };
        self.layers().iter().map(|layer| dimension(layer.set)).reduce(|most, next| Some(most?.max(next?)))?
    }
}
