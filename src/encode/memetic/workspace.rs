//! What every part of the search shares: the prepared shape, the buffers and the work counter.

use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::descent::Descent;
use super::evaluator::{Evaluator, Mismatch, Sampling};
use super::gene::Gene;
use super::hunt::Hunter;
use super::prepared::{Aim, PreparedShape};
use super::probes::Cover;
use crate::shape::Target;

/// Seeds in each hunt for a map that fills a gap.
const QUICK_SEEDS: usize = 24;

/// No map contracts by less than this. Slower maps make attractors that are wildly sensitive.
pub const LARGEST_SCALE: f32 = 0.95;

/// Parts of the method that can be switched off, to see what each is worth.
#[derive(Clone, Copy)]
pub struct Switches {
    pub hunt: bool,
    pub moments: bool,
    pub descent: bool,
    pub crossover: bool,
    pub algebra: bool,
    pub anneal: bool,
}

pub struct Workspace {
    pub shape: PreparedShape,
    pub random: Pcg32,
    pub evaluator: Evaluator,
    pub hunter: Hunter,
    pub descent: Descent,
    /// What the locked maps cover, for each aim.
    locked_covers: [Cover; 2],
}

impl Workspace {
    pub fn new(target: &Target, switches: Switches, locked: Vec<Gene>, seed: u64) -> Self {
        let mut random = Pcg32::seed_from_u64(seed);
        let shape = PreparedShape::new(target, switches, &mut random);
        let locked_covers = [Aim::Exact, Aim::Likeness].map(|aim| shape.cover(&locked, aim));
        let mut evaluator = Evaluator::default();
        evaluator.locked = locked;
        Self { shape, random, evaluator, hunter: Hunter::default(), descent: Descent::default(), locked_covers }
    }

    pub fn locked_cover(&self, aim: Aim) -> &Cover {
        &self.locked_covers[aim as usize]
    }

    /// All the work so far, in units of about a nanosecond on a desktop core. Schedules follow this
    /// count and never the clock.
    pub fn work(&self) -> u64 {
        self.evaluator.work + self.hunter.work
    }

    pub fn evaluate(&mut self, genes: &[Gene], sampling: Sampling) -> Mismatch {
        self.evaluator.evaluate(genes, &self.shape.levels[sampling.level], sampling)
    }

    /// The probes that a gene's copy of the shape covers.
    pub fn cover(&mut self, gene: Gene, aim: Aim) -> Cover {
        self.hunter.work += 3 * self.shape.probes(aim).points.len() as u64 / 2;
        self.shape.cover(&[gene], aim)
    }

    /// Points the hunter at what `covers` leave uncovered, or at everything if they leave nothing.
    /// Gives the share of the probes that they leave.
    pub fn aim_past<'a>(&mut self, covers: impl Iterator<Item = &'a Cover>, aim: Aim) -> f32 {
        let probes = self.shape.probes(aim);
        let mut union = self.locked_cover(aim).clone();
        for cover in covers {
            union.iter_mut().zip(cover).for_each(|(all, word)| *all |= word);
        }
        probes.uncovered(&union, &mut self.hunter.residual);
        let share = self.hunter.residual.len() as f32 / probes.points.len() as f32;
        if self.hunter.residual.is_empty() {
            self.hunter.residual.extend(&probes.points);
        }
        self.hunter.work += self.hunter.residual.len() as u64 + 200;
        share
    }

    pub fn hunt(&mut self, aim: Aim, missing: usize, seeds: usize) -> (Gene, f32) {
        self.hunter.hunt(&self.shape, aim, missing, seeds, &mut self.random)
    }

    /// The best map from `hunts` quick hunts.
    pub fn best_hunt(&mut self, aim: Aim, missing: usize, hunts: usize) -> Gene {
        let found = (0..hunts).map(|_| self.hunt(aim, missing, QUICK_SEEDS));
        found.max_by(|a, b| a.1.total_cmp(&b.1)).expect("at least one hunt").0
    }
}
