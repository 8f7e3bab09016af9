//! The solver that finds a model's maps one at a time, and chooses the few of them that cover it best.

use glam::Vec3A;

use super::fit::{Fitter, PROBES};
use super::gene::{Gene, clamped};
use super::shared::{FINE, Shared3};
use crate::encode::Claim;
use crate::encode::auto::kernel::{Entry, SetCover};
use crate::encode::auto::{Candidate, Hint, Lead, Solver, keep_better};
use crate::ifs::space::Stretches;

/// Looking a point up and fitting to it.
const LOOKUP_WORK: usize = 5;
/// The maps that are kept.
const CAPACITY: usize = 96;
/// A map must cover this share of the probes that no other does.
const PRICE: f32 = 0.012;
/// A copy that spills this share is worth nothing, however much it covers.
const WORTHLESS_SPILL: f32 = 0.45;
/// A guess is refined only if less than this share of it is over so many tolerances away, by a look at so many points.
const SCREEN: (f32, f32, usize) = (0.3, 2.0, 48);
/// A map's stretches stay in this range. A flat copy has no inverse to look its cover up by, and a weakly contracting
/// one seems to cover everything.
const STRETCHES: [f64; 2] = [0.004, 0.93];
/// Two maps are one if they differ by less than this share of the model's spread.
const SAME: f32 = 0.04;
/// The maps that are made from known ones after each hunt.
const DERIVED: usize = 6;
/// The chosen maps are measured as a code once they explain this share of the model.
const COMPLETE: f32 = 0.6;
/// That code is exact if less than this share is outlying.
const EXACT: f32 = 0.012;
/// The work for which a shorter or closer exact code is sought.
const PATIENCE: u64 = 200_000_000;

pub struct Hunt3 {
    fitter: Fitter,
    pool: SetCover<Gene>,
    best: Option<Candidate<Gene>>,
}

impl Hunt3 {
    pub fn new(shared: &mut Shared3) -> Self {
        let pool = SetCover::new(vec![0; PROBES / 64], PRICE, CAPACITY, shared.most);
        Self { fitter: Fitter::new(&shared.model, &mut shared.random), pool, best: None }
    }

    /// Refines a guess and adds it to the pool, unless it spills. True if the choice improved.
    fn add(&mut self, shared: &mut Shared3, guess: Gene) -> bool {
        let Self { fitter, pool, .. } = self;
        let contracts =
            |gene: Gene| gene.is_finite() && Stretches::of(gene.matrix3.as_dmat3()).factors.x < STRETCHES[1];
        if fitter.spill(guess, SCREEN.1, SCREEN.2) > SCREEN.0 || !contracts(guess) {
            return false;
        }
        let (whole, mut cover) = (fitter.whole, vec![0; PROBES / 64]);
        let gene = clamped(fitter.refined(guess), STRETCHES, false, whole.translation);
        fitter
            .cover(gene)
            .enumerate()
            .for_each(|(at, is_covered)| cover[at / 64] |= u64::from(is_covered) << (at % 64));
        let covered = cover.iter().map(|word| word.count_ones()).sum::<u32>() as f32;
        let entry = Entry { gene, cover, cost: covered * fitter.spill(gene, 1.0, PROBES / 2) / WORTHLESS_SPILL };
        let near = SAME * whole.matrix3.to_cols_array().into_iter().fold(0.0, f32::max);
        let is_twin = |other: Gene| (gene * whole).abs_diff_eq(other * whole, near);
        contracts(gene) && pool.insert(entry, is_twin, &mut shared.random, &mut shared.work)
    }

    /// Tries some maps, and measures the choice on its real attractor if they improve it.
    fn add_all(&mut self, shared: &mut Shared3, guesses: &[Gene]) {
        let is_improved = guesses.iter().fold(false, |improved, &guess| self.add(shared, guess) | improved);
        shared.work.add_evaluation(LOOKUP_WORK * std::mem::take(&mut self.fitter.lookups));
        let genes = self.pool.chosen();
        if !is_improved || self.pool.explained() < COMPLETE || genes.len() < 2 {
            return;
        }
        let mismatch = shared.measure(&genes, FINE);
        let candidate = match mismatch.outlying < EXACT {
            true => Candidate::exact(Claim::Pixels, genes, mismatch.loss, PATIENCE),
            false => Candidate::likeness(genes, mismatch.loss, "looking for copies of the model inside itself"),
        };
        keep_better(&mut self.best, candidate, 0.0);
    }
}

impl Solver<Shared3> for Hunt3 {
    /// Hunts once, and tries some maps that follow from known ones.
    fn step(&mut self, shared: &mut Shared3) -> Option<Lead<Gene>> {
        let (covered, probes) = (self.pool.partial_cover(&mut shared.random), &self.fitter.probes);
        let is_open = |at: &usize| covered[at / 64] >> (at % 64) & 1 == 0;
        let open: Vec<Vec3A> = (0..PROBES).filter(is_open).map(|at| probes[at]).collect();
        let open = if (open.len() as f32) < PRICE * PROBES as f32 { probes.clone() } else { open };
        let mut guesses = vec![self.fitter.hunt(&open, &mut shared.random)];
        guesses.extend((0..DERIVED).filter_map(|_| self.pool.quotient(&mut shared.random)));
        self.add_all(shared, &guesses);
        None
    }

    fn offer(&mut self, shared: &mut Shared3, _: Hint, genes: &[Gene]) {
        self.add_all(shared, genes);
    }

    fn best(&self) -> Option<&Candidate<Gene>> {
        self.best.as_ref()
    }

    fn emigrant(&self) -> Vec<Gene> {
        self.pool.chosen()
    }
}
