//! The solver for models that are made of equal cells, or that have a copy at each corner.

use super::corners::corner_codes;
use super::gene::Gene;
use super::lattice::lattice_codes;
use super::shared::{FINE, Shared3};
use crate::encode::Claim;
use crate::encode::auto::{Candidate, Demand, Lead, Solver};

/// These codes are not fitted, so one is exact only if less than this share is outlying. With more, a die would pass
/// for a cube.
const EXACT: f32 = 0.002;
/// Of several such codes, a later one is taken only if its loss is this much lower.
const CLEARLY: f32 = 0.01;

#[derive(Default)]
pub struct Tilings {
    is_done: bool,
    best: Option<Candidate<Gene>>,
}

impl Solver<Shared3> for Tilings {
    fn step(&mut self, shared: &mut Shared3) -> Option<Lead<Gene>> {
        let mut codes = lattice_codes(&shared.model, shared.most, &mut shared.random);
        if shared.is_smooth {
            codes.extend(corner_codes(&shared.model, shared.most, &mut shared.random));
        }
        for genes in codes {
            let mismatch = shared.measure(&genes, FINE);
            if mismatch.outlying < EXACT && self.best.as_ref().is_none_or(|best| mismatch.loss < best.error - CLEARLY) {
                self.best = Some(Candidate::exact(Claim::Pixels, genes, mismatch.loss, 0));
            }
        }
        self.is_done = true;
        None
    }

    fn best(&self) -> Option<&Candidate<Gene>> {
        self.best.as_ref()
    }

    fn demand(&self) -> Demand {
        if self.is_done { Demand::Idle } else { Demand::Unfinished }
    }
}
