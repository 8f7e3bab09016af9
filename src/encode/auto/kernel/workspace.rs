//! What every part of the search shares: the prepared shape, the buffers and the work counter.

use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::{
    Aim, Attempts, Cover, Evaluator, Family, Gene, Hunter, Mismatch, Penalties, PreparedShape, Residual, Sampling,
    Vector, Work, symmetries,
};
use crate::shape::Target;

/// Testing two probes against a copy.
const COVER_TWO_PROBES_WORK: usize = 3;
/// Joining covers, besides one unit for each probe that they leave.
const RESIDUAL_WORK: usize = 200;
/// Seeds in each hunt for a map that fills a gap. They are few, since descent or annealing finishes the map.
const QUICK_SEEDS: usize = 24;

/// Parts of the method that can be switched off, to see what each is worth.
#[derive(Clone, Copy)]
pub struct Switches {
    pub hunt: bool,
    pub density: bool,
    pub moments: bool,
    pub descent: bool,
    pub algebra: bool,
    pub anneal: bool,
}

pub struct Workspace {
    pub shape: PreparedShape,
    /// The affine maps that seem to carry the shape onto itself, the identity first.
    pub symmetries: Vec<Gene>,
    pub switches: Switches,
    pub random: Pcg32,
    pub work: Work,
    pub attempts: Attempts,
    /// What the locked maps cover, for each aim.
    locked_covers: [Cover; 2],
    evaluator: Evaluator,
    hunter: Hunter,
    /// A buffer, which carries nothing from one call to the next.
    gap: Residual,
}

impl Workspace {
    pub fn new(target: &Target, switches: Switches, locked: Vec<Gene>, penalties: Penalties, seed: u64) -> Self {
        let mut random = Pcg32::seed_from_u64(seed);
        let shape = PreparedShape::new(target, &mut random);
        let mut work = Work::default();
        Self {
            symmetries: symmetries(&shape, &mut work),
            locked_covers: [Aim::Exact, Aim::Likeness].map(|aim| shape.cover(&locked, aim)),
            shape,
            switches,
            random,
            work,
            attempts: Attempts::default(),
            evaluator: Evaluator::new(locked, penalties),
            hunter: Hunter::new(switches.moments),
            gap: Residual::default(),
        }
    }

    /// The maps that are part of every code and never change.
    pub fn locked(&self) -> &[Gene] {
        &self.evaluator.locked
    }

    pub fn locked_cover(&self, aim: Aim) -> &Cover {
        &self.locked_covers[aim as usize]
    }

    pub fn penalties(&self) -> Penalties {
        self.evaluator.penalties
    }

    /// Runs `task` with maps from `family`, where they are otherwise any affine ones.
    pub fn within<T>(&mut self, family: Family, task: impl FnOnce(&mut Self) -> T) -> T {
        self.shape.family = family;
        let outcome = task(self);
        self.shape.family = Family::Affine;
        outcome
    }

    pub fn evaluate(&mut self, genes: &[Gene], sampling: Sampling) -> Mismatch {
        self.evaluator.evaluate(genes, &self.shape.levels[sampling.level], sampling, &mut self.work)
    }

    /// The points of the last attractor that was evaluated, in its level's grid.
    pub fn attractor(&self) -> impl ExactSizeIterator<Item = Vector> {
        self.evaluator.points()
    }

    /// The negative gradient at the last evaluation, which was made with `sampling`.
    pub fn descent_directions(&mut self, sampling: Sampling, directions: &mut Vec<[f32; 6]>) {
        self.evaluator.descent_directions(&self.shape.levels[sampling.level], directions, &mut self.work);
    }

    /// The probes that a gene's copy of the shape covers.
    pub fn cover(&mut self, gene: Gene, aim: Aim) -> Cover {
        self.work.add(COVER_TWO_PROBES_WORK * self.shape.probes(aim).points.len() / 2);
        self.shape.cover(&[gene], aim)
    }

    /// Makes `residual` what `covers` and the locked maps leave uncovered, or everything if they leave
    /// nothing. Gives the share of the probes that they leave.
    pub fn find_residual<'a>(
        &mut self,
        covers: impl Iterator<Item = &'a Cover>,
        aim: Aim,
        residual: &mut Residual,
    ) -> f32 {
        let probes = self.shape.probes(aim);
        let mut union = self.locked_cover(aim).clone();
        for cover in covers {
            union.iter_mut().zip(cover).for_each(|(all, word)| *all |= word);
        }
        residual.aim = aim;
        probes.uncovered(&union, &mut residual.points);
        let share = residual.points.len() as f32 / probes.points.len() as f32;
        if residual.points.is_empty() {
            residual.points.extend(&probes.points);
        }
        self.work.add(residual.points.len() + RESIDUAL_WORK);
        share
    }

    /// See [`Hunter::hunt`].
    pub fn hunt(&mut self, residual: &Residual, missing: usize, seeds: usize) -> (Gene, f32) {
        self.hunter.hunt(&self.shape, residual, missing, seeds, &mut self.random, &mut self.work)
    }

    /// See [`Hunter::refine`].
    pub fn refine(&mut self, residual: &Residual, guess: Gene, tolerance: f32) -> (Gene, f32) {
        self.hunter.refine(&self.shape, residual, guess, tolerance, &mut self.work)
    }

    /// The best map from `hunts` quick hunts.
    pub fn best_hunt(&mut self, residual: &Residual, missing: usize, hunts: usize) -> Gene {
        let found = (0..hunts).map(|_| self.hunt(residual, missing, QUICK_SEEDS));
        found.max_by(|a, b| a.1.total_cmp(&b.1)).expect("at least one hunt").0
    }

    /// The best map from `hunts` quick hunts in what `covers` leave uncovered.
    pub fn map_for_gap(&mut self, covers: &[Cover], missing: usize, hunts: usize) -> Gene {
        let mut gap = std::mem::take(&mut self.gap);
        self.find_residual(covers.iter(), Aim::Likeness, &mut gap);
        let gene = self.best_hunt(&gap, missing, hunts);
        self.gap = gap;
        gene
    }
}
