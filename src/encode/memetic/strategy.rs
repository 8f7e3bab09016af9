//! Sharing the work between the three strands of the search, and deciding when it is over.

use std::ops::RangeInclusive;

use rand::RngExt;

use super::breed::{Draft, random_code};
use super::gene::Gene;
use super::incumbent::Incumbent;
use super::likeness::Likeness;
use super::pool::Pool;
use super::population::Population;
use super::prepared::Aim;
use super::tuning::likeness::POPULATION_DIVISOR;
use super::tuning::strategy as tuning;
use super::workspace::Workspace;

/// Indices into `unchecked` and `next_check`.
const POOL: usize = 0;
const LIKENESS: usize = 1;

#[derive(Clone, Copy, PartialEq)]
pub enum Strand {
    /// Hunting for maps that carry the shape into itself, and choosing among them.
    Hunt,
    /// Evolving codes with few maps.
    Evolve,
    /// Evolving a likeness with many maps.
    Resemble,
}

pub struct Strategy {
    pub incumbent: Incumbent,
    pub pool: Pool,
    pub population: Population,
    pub likeness: Likeness,
    /// How many maps a code may have, not counting locked ones.
    counts: RangeInclusive<usize>,
    population_size: usize,
    intricate: bool,
    /// Each strand's work divided by its share at the time. The lowest goes next.
    clocks: [f32; 3],
    /// The strand that ran last.
    pub strand: Strand,
    /// Set when the pool or the likeness has something that the incumbent has not seen.
    unchecked: [bool; 2],
    /// The work after which each of those may be judged again, so that judging takes a small share.
    next_check: [u64; 2],
    /// The maps of the shortest exact code, and the work at which to stop looking for a shorter one.
    shortest: Option<(usize, u64)>,
}

impl Strategy {
    pub fn new(workspace: &mut Workspace, counts: RangeInclusive<usize>, population_size: usize, price: f32) -> Self {
        let intricate = workspace.shape.is_intricate();
        let price = if counts.start() == counts.end() { 0.0 } else { price };
        let mut incumbent = Incumbent::new(price, !intricate || *counts.start() > tuning::FEW);
        let first = random_code(workspace, tuning::FIRST_MAPS.clamp(*counts.start(), *counts.end()));
        incumbent.consider(workspace, &first, false);
        Self {
            incumbent,
            pool: Pool::new(workspace, tuning::MOST_EXACT.min(*counts.end())),
            population: Population::new(population_size, first.len()),
            likeness: Likeness::new(population_size.div_ceil(POPULATION_DIVISOR), counts.clone(), price),
            counts,
            population_size,
            intricate,
            clocks: [0.0; 3],
            strand: Strand::Hunt,
            unchecked: [false; 2],
            next_check: [0; 2],
            shortest: None,
        }
    }

    /// Takes in a code from the user or from another island.
    pub fn receive(&mut self, workspace: &mut Workspace, genes: &[Gene], strand: Strand) {
        match strand {
            _ if genes.is_empty() || self.shares(workspace)[strand as usize] == 0.0 => {}
            Strand::Hunt => genes.iter().for_each(|&gene| self.unchecked[POOL] |= self.pool.offer(workspace, gene)),
            Strand::Evolve if genes.len() == self.population.maps => {
                drop(self.population.admit(workspace, genes.to_vec(), false))
            }
            Strand::Evolve => {}
            Strand::Resemble => self.likeness.receive(workspace, genes),
        }
    }

    pub fn is_done(&self, workspace: &Workspace) -> bool {
        self.shortest.is_some_and(|(_, deadline)| workspace.work.total() >= deadline) && !self.incumbent.is_polishing()
    }

    pub fn is_shortening(&self) -> bool {
        self.shortest.is_some()
    }

    /// Does one small piece of work.
    pub fn step(&mut self, workspace: &mut Workspace) {
        let (before, shares) = (workspace.work.total(), self.shares(workspace));
        if self.incumbent.is_polishing() {
            let previous = self.incumbent.genes.clone();
            if let Some(genes) =
                self.incumbent.polish(workspace).filter(|_| workspace.switches.hunt && self.strand == Strand::Evolve)
            {
                self.unchecked[POOL] |= self.pool.learn_from(workspace, &genes);
            }
            if self.incumbent.genes != previous && self.shortest.is_none() {
                self.likeness.receive(workspace, &self.incumbent.genes);
            }
            self.notice_exact_code(workspace);
        } else {
            let strands = [Strand::Hunt, Strand::Evolve, Strand::Resemble]
                .into_iter()
                .filter(|&strand| shares[strand as usize] > 0.0);
            self.strand = strands
                .min_by(|&a, &b| self.clocks[a as usize].total_cmp(&self.clocks[b as usize]))
                .unwrap_or(Strand::Evolve);
            match self.strand {
                Strand::Hunt => self.hunt(workspace),
                Strand::Evolve => self.evolve(workspace),
                Strand::Resemble => self.resemble(workspace),
            }
        }
        self.clocks[self.strand as usize] +=
            (workspace.work.total() - before) as f32 / shares[self.strand as usize].max(tuning::LEAST_SHARE);
    }

    /// Each strand's share of the work.
    fn shares(&self, workspace: &Workspace) -> [f32; 3] {
        let (least, most) = (*self.counts.start(), *self.counts.end());
        let exact = match () {
            () if self.shortest.is_some() => 1.0,
            () if most <= tuning::FEW => {
                if self.intricate {
                    tuning::SHARE_WHEN_LIKELY
                } else {
                    tuning::SHARE_WHEN_FEW_AND_SMOOTH
                }
            }
            () if workspace.work.total() < tuning::FIRST_LOOK => tuning::SHARE_AT_FIRST,
            () if !self.intricate => tuning::SHARE_WHEN_SMOOTH,
            () if self.pool.explained > tuning::HOPEFUL => tuning::SHARE_WHEN_LIKELY,
            () => tuning::SHARE_WHEN_UNEXPLAINED,
        };
        let hunt = if workspace.switches.hunt { exact * tuning::HUNTING } else { 0.0 };
        [hunt, if least <= tuning::FEW { exact - hunt } else { 0.0 }, 1.0 - exact]
    }

    fn hunt(&mut self, workspace: &mut Workspace) {
        self.unchecked[POOL] |= self.pool.step(workspace);
        if !self.unchecked[POOL] || workspace.work.total() < self.next_check[POOL] {
            return;
        }
        let (before, mut genes) = (workspace.work.total(), self.pool.chosen());
        self.unchecked[POOL] = false;
        if self.pool.explained > tuning::CONVINCING && genes.len() + workspace.locked().len() >= 2 && !genes.is_empty()
        {
            self.incumbent.propose(&genes);
        }
        if self.shares(workspace)[Strand::Evolve as usize] > 0.0 {
            if self.pool.explained > tuning::CONVINCING && self.population_count(workspace) != self.population.maps {
                self.restart_population(workspace);
            }
            let mut draft = Draft::new(workspace, &genes, Aim::Exact);
            draft.resize(workspace, self.population.maps, tuning::COMPLETING_HUNTS);
            genes = draft.genes;
            if let Some(best) =
                self.population.admit(workspace, genes, false).filter(|_| !self.incumbent.is_polishing())
            {
                self.incumbent.propose(&best);
            }
        }
        self.next_check[POOL] = workspace.work.total() + tuning::POOL_CHECK_PAUSE * (workspace.work.total() - before);
    }

    fn evolve(&mut self, workspace: &mut Workspace) {
        if self.population.is_stuck() {
            self.restart_population(workspace);
        }
        if let Some(genes) = self.population.step(workspace, &self.pool) {
            self.incumbent.propose(&genes);
        }
    }

    fn restart_population(&mut self, workspace: &mut Workspace) {
        self.population = Population::new(self.population_size, self.population_count(workspace));
    }

    /// The number of maps that an exact code most likely has.
    fn population_count(&self, workspace: &mut Workspace) -> usize {
        let guess = match self.shortest {
            Some((maps, _)) => maps - 1,
            None if self.pool.explained > tuning::CONVINCING => self.pool.chosen().len(),
            None => workspace.random.random_range(tuning::GUESSED_MAPS),
        };
        guess.min(tuning::FEW).clamp(*self.counts.start(), *self.counts.end())
    }

    fn resemble(&mut self, workspace: &mut Workspace) {
        self.unchecked[LIKENESS] |= self.likeness.step(workspace);
        if let Some(best) = self
            .likeness
            .members
            .first()
            .filter(|_| self.unchecked[LIKENESS] && workspace.work.total() >= self.next_check[LIKENESS])
        {
            let before = workspace.work.total();
            self.unchecked[LIKENESS] = false;
            // Enough maps come within a pixel of any smooth shape, and that makes no exact code.
            let may_be_exact = self.intricate || best.genes.len() <= tuning::MOST_EXACT;
            if self.incumbent.consider(workspace, &best.genes, false) && may_be_exact {
                self.incumbent.propose(&best.genes);
            }
            self.next_check[LIKENESS] =
                workspace.work.total() + tuning::LIKENESS_CHECK_PAUSE * (workspace.work.total() - before);
        }
    }

    /// When the incumbent has become exact, or shorter, turns the search to one map fewer.
    fn notice_exact_code(&mut self, workspace: &mut Workspace) {
        let maps = self.incumbent.genes.len();
        if !self.incumbent.exact || self.shortest.is_some_and(|(shortest, _)| shortest <= maps) {
            return;
        }
        if maps <= *self.counts.start() {
            self.shortest = Some((maps, 0));
            return;
        }
        let extra = (workspace.work.total() / tuning::SHORTENING_DIVISOR).min(tuning::MOST_SHORTENING_EXTRA);
        self.shortest = Some((maps, workspace.work.total() + tuning::SHORTENING_WORK + extra));
        self.incumbent.forget_records();
        let genes = self.incumbent.genes.clone();
        if workspace.switches.hunt {
            self.pool.learn_from(workspace, &genes);
        }
        self.pool.limit(workspace, tuning::MOST_EXACT.min(maps - 1));
        self.restart_population(workspace);
        let mut draft = Draft::new(workspace, &genes, Aim::Exact);
        draft.resize(workspace, maps - 1, 1);
        self.incumbent.propose(&draft.genes);
        self.unchecked[POOL] = true;
    }
}
