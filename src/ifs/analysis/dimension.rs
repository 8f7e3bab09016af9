//! The similarity dimension, including that of graph-directed systems.

use crate::ifs::{Figure, Map, System};

/// The steps of the bisection that finds the dimension.
const HALVINGS: usize = 64;
/// No dimension is sought above this.
const HIGHEST: f64 = 1e6;
/// The most terms that one power iteration may add up, which bounds the time for a large system.
const MOST_TERMS: usize = 400_000;
/// The most rounds of power iteration used to compare the spectral radius with 1.
const MOST_ROUNDS: usize = 500;

/// A map counts as a similarity if it shrinks every direction alike, to within this share. Found codes are not exact.
pub(in crate::ifs) const ALIKE: f64 = 0.02;

/// What the scales say of an attractor's dimension.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Dimension {
    /// The similarity dimension, or else an upper bound.
    pub value: f64,
    /// Some copies are distorted, so there is no similarity dimension.
    pub is_bound: bool,
}

impl Dimension {
    /// `value` solves Σ sᵢᴰ = 1. A bound is capped at `axes`, the dimension of the surrounding space.
    pub(in crate::ifs) fn new(value: f64, is_bound: bool, axes: f64) -> Self {
        Self { value: if is_bound { value.min(axes) } else { value }, is_bound }
    }

    /// What to call it.
    pub fn name(self) -> &'static str {
        if self.is_bound { "dimension at most" } else { "similarity dimension" }
    }
}

impl System {
    /// The similarity dimension if it has one, and otherwise a bound.
    #[doc(hidden)]
    pub fn dimension(&self) -> Option<Dimension> {
        let cyclic = self.parts_under(self.shown()).into_iter().filter(|&part| self.graph().is_recursive(part));
        let mut scales = cyclic.filter_map(|part| self.parts()[part].transform.affine()).map(Map::singular_values);
        let is_bound = scales.any(|(one, other)| (one - other).abs() > ALIKE * one.max(other));
        Some(Dimension::new(self.similarity_dimension()?, is_bound, 2.0))
    }

    /// The D that solves Σ sᵢᴰ = 1. It is the attractor's dimension when the maps are similarities that do not overlap,
    /// and an upper bound otherwise. `None` unless the system is affine and contracts.
    ///
    /// Where attractors are made of each other, the sums form a matrix, and D makes its spectral radius 1 (Mauldin and
    /// Williams). A picture has the largest dimension of all that is in it, and that includes fixed sets.
    pub fn similarity_dimension(&self) -> Option<f64> {
        let under = Some(self.parts_under(self.shown())).filter(|_| self.contracts(self.shown()))?;
        let groups = self.graph().groups().iter().filter(|group| under.binary_search(&group[0]).is_ok());
        let dimension = |group: &Vec<usize>| match self.parts()[group[0]].fixed_set() {
            Some(fixed) if fixed.figure == Figure::Line || fixed.place.determinant() == 0.0 => 1.0,
            Some(_) => 2.0,
            None if self.graph().is_recursive(group[0]) => self.dimension_of(group),
            None => 0.0,
        };
        groups.map(dimension).reduce(f64::max)
    }

    /// The dimension of one strongly connected group of parts, taken alone.
    fn dimension_of(&self, group: &[usize]) -> f64 {
        let parts = || group.iter().map(|&part| &self.parts()[part]);
        let mut masses = vec![0.0; self.graph().members().len()];
        parts().filter_map(|part| part.copied()).for_each(|set| masses[set] = 1.0);
        let rounds = (MOST_TERMS / parts().map(|part| part.within.len()).sum::<usize>()).clamp(2, MOST_ROUNDS);
        let mut grows = |dimension: f64| {
            let shares: Vec<f64> = parts().map(|part| libm::pow(part.transform.contractivity(), dimension)).collect();
            let mut growth = 0.0;
            for _ in 0..rounds {
                let mut next = vec![0.0; masses.len()];
                for (part, share) in parts().zip(&shares) {
                    let mass = share * part.copied().map_or(0.0, |set| masses[set]);
                    part.within.iter().filter(|&&set| masses[set] > 0.0).for_each(|&set| next[set] += mass);
                }
                // The spectral radius lies between the smallest and the largest ratio of new mass to old
                // (Collatz–Wielandt).
                let ratios = || next.iter().zip(&masses).filter(|(_, old)| **old > 0.0).map(|(new, old)| new / old);
                if ratios().all(|ratio| ratio > 1.0) || ratios().all(|ratio| ratio <= 1.0) {
                    return ratios().any(|ratio| ratio > 1.0);
                }
                // Adding the old masses to the new stops the iteration from oscillating on a periodic graph.
                growth = next.iter().sum::<f64>() / masses.iter().sum::<f64>();
                masses.iter_mut().zip(next).for_each(|(mass, new)| *mass = (*mass + new) / (1.0 + growth));
            }
            growth > 1.0
        };
        let (mut low, mut high) = (0.0, HIGHEST);
        for _ in 0..HALVINGS {
            let middle = (low + high) / 2.0;
            *(if grows(middle) { &mut low } else { &mut high }) = middle;
        }
        low
    }
}
