//! What a system's contractivities say about its attractor.

use crate::ifs::{OWN, Part, Source, System, WarpKind};

impl System {
    /// The largest contractivity of any of [`System::maps`]. Where several attractors are made of each other, it is that
    /// of all their maps, but for those that only place one within another.
    pub fn contractivity(&self) -> f64 {
        let parts = (0..self.maps().len()).chain(self.parts_under(OWN)).filter(|&part| self.must_contract(part));
        parts.map(|part| self.parts()[part].transform.contractivity()).fold(0.0, f64::max)
    }

    /// Whether a part copies its own attractor, directly or through others, and so has to be a contraction.
    pub(super) fn must_contract(&self, index: usize) -> bool {
        let part = &self.parts()[index];
        self.graph().is_recursive(index) || self.source_attractor(part) == Some(part.within[0])
    }

    /// The first of some parts that has the largest contractivity.
    pub(super) fn least_contracting(&self, parts: impl DoubleEndedIterator<Item = usize>) -> usize {
        let factor = |part: usize| self.parts()[part].transform.contractivity();
        parts.rev().max_by(|&i, &j| factor(i).total_cmp(&factor(j))).unwrap_or(0)
    }

    /// Whether every map that a set depends on is affine.
    pub(crate) fn is_affine(&self, set: usize) -> bool {
        self.formula_size(set) == 0
    }

    /// Whether all its maps are complex formulas, which keep angles.
    pub(crate) fn is_conformal(&self) -> bool {
        self.parts().iter().all(|part| part.transform.warp().is_some_and(|warp| warp.kind == WarpKind::Complex))
    }

    /// The nodes in the largest formula map that a set depends on, as a measure of what a step costs.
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

    /// A note for the user if an affine map does not contract, or if several hardly do.
    #[doc(hidden)]
    pub fn caveat(&self) -> Option<String> {
        /// The tips of an attractor with two maps as weak as this lie thousands of steps from where orbits go.
        const WEAK: f64 = 0.985;
        let index = self.least_contracting((0..self.maps().len()).filter(|&part| self.must_contract(part)));
        let (map, factor) = (index + 1, self.parts()[index].transform.affine()?.contractivity());
        let note =
            || format!("Map {map} does not contract (its norm is {factor:.2}), so the collage theorem does not apply.");
        let is_weak =
            |(part, map): &(usize, &crate::ifs::Map)| map.contractivity() >= WEAK && self.must_contract(*part);
        let weak_note = || {
            format!("Several maps hardly shrink (map {map}'s norm is {factor:.3}), so the picture may be incomplete.")
        };
        match factor >= 1.0 {
            true => self.must_contract(index).then(note),
            false => self.maps().iter().enumerate().filter(is_weak).nth(1).map(|_| weak_note()),
        }
    }

    /// Whether a part copies the whole picture, or a subset of it. In a collage, such a part copies the shape. Any
    /// other part is the same whatever the shape.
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
}
