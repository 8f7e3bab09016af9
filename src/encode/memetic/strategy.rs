//! Sharing the work between the three strands of the search, and deciding when it is over.

use std::ops::RangeInclusive;

use rand::RngExt;

use super::breed::{Draft, fresh};
use super::champion::Champion;
use super::gene::Gene;
use super::lab::{Aim, Lab};
use super::likeness::Likeness;
use super::pool::Pool;
use super::population::Population;

/// The population of exact candidates has at most this many maps; beyond it, descent alone gets lost.
const FEW: usize = 8;
/// The gene pool chooses at most this many.
const MOST_EXACT: usize = 12;
/// The pool's choice is polished as it stands once it explains this much of the outline.
const CONVINCING: f32 = 0.85;
/// Short of that, explaining this much still makes an exact code likely.
const HOPEFUL: f32 = 0.7;
/// The hunt's share of the work on exact codes.
const HUNTING: f32 = 0.65;
/// Every shape gets this much work before its smoothness counts against an exact code.
const FIRST_LOOK: u64 = 60_000_000;
/// After an exact code, a shorter one is sought for at least this much work.
const GRACE: u64 = 150_000_000;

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
    pub champion: Champion,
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
    /// Set when the pool or the likeness has something that the champion has not seen.
    news: [bool; 2],
    /// The work after which each of those may be judged again, so that judging takes a small share.
    next_hearing: [u64; 2],
    /// The maps of the shortest exact code, and the work at which to stop looking for a shorter one.
    shortest: Option<(usize, u64)>,
}

impl Strategy {
    pub fn new(lab: &mut Lab, counts: RangeInclusive<usize>, population_size: usize, price: f32) -> Self {
        let intricate = lab.scene.is_intricate();
        let price = if counts.start() == counts.end() { 0.0 } else { price };
        let mut champion = Champion::new(price, !intricate || *counts.start() > FEW);
        let first = fresh(lab, 3.clamp(*counts.start(), *counts.end()));
        champion.challenge(lab, &first, false);
        Self {
            champion,
            pool: Pool::new(lab, MOST_EXACT.min(*counts.end())),
            population: Population::new(population_size, first.len()),
            likeness: Likeness::new(population_size.div_ceil(4), counts.clone(), price),
            counts,
            population_size,
            intricate,
            clocks: [0.0; 3],
            strand: Strand::Hunt,
            news: [false; 2],
            next_hearing: [0; 2],
            shortest: None,
        }
    }

    /// Takes in a code from the user or from another island.
    pub fn welcome(&mut self, lab: &mut Lab, genes: &[Gene], strand: Strand) {
        match strand {
            _ if genes.is_empty() || self.shares(lab)[strand as usize] == 0.0 => {}
            Strand::Hunt => genes.iter().for_each(|&gene| self.news[0] |= self.pool.offer(lab, gene)),
            Strand::Evolve if genes.len() == self.population.maps => {
                drop(self.population.admit(lab, genes.to_vec(), false))
            }
            Strand::Evolve => {}
            Strand::Resemble => self.likeness.welcome(lab, genes),
        }
    }

    pub fn is_done(&self, lab: &Lab) -> bool {
        self.shortest.is_some_and(|(_, deadline)| lab.work() >= deadline) && !self.champion.is_polishing()
    }

    pub fn is_shortening(&self) -> bool {
        self.shortest.is_some()
    }

    /// Does one small piece of work.
    pub fn step(&mut self, lab: &mut Lab) {
        let (before, shares) = (lab.work(), self.shares(lab));
        if self.champion.is_polishing() {
            let crowned = self.champion.genes.clone();
            if let Some(genes) =
                self.champion.polish(lab).filter(|_| lab.scene.switches.hunt && self.strand == Strand::Evolve)
            {
                self.news[0] |= self.pool.learn_from(lab, &genes);
            }
            if self.champion.genes != crowned && self.shortest.is_none() {
                self.likeness.welcome(lab, &self.champion.genes);
            }
            self.notice_exact_code(lab);
        } else {
            let strands = [Strand::Hunt, Strand::Evolve, Strand::Resemble]
                .into_iter()
                .filter(|&strand| shares[strand as usize] > 0.0);
            self.strand = strands
                .min_by(|&a, &b| self.clocks[a as usize].total_cmp(&self.clocks[b as usize]))
                .unwrap_or(Strand::Evolve);
            match self.strand {
                Strand::Hunt => self.hunt(lab),
                Strand::Evolve => self.evolve(lab),
                Strand::Resemble => self.resemble(lab),
            }
        }
        self.clocks[self.strand as usize] += (lab.work() - before) as f32 / shares[self.strand as usize].max(0.01);
    }

    /// Each strand's share of the work.
    fn shares(&self, lab: &Lab) -> [f32; 3] {
        let (least, most) = (*self.counts.start(), *self.counts.end());
        let exact = match () {
            () if self.shortest.is_some() => 1.0,
            () if most <= FEW => {
                if self.intricate {
                    0.85
                } else {
                    0.5
                }
            }
            () if lab.work() < FIRST_LOOK => 0.7,
            () if !self.intricate => 0.04,
            () if self.pool.explained > HOPEFUL => 0.85,
            () => 0.2,
        };
        let hunt = if lab.scene.switches.hunt { exact * HUNTING } else { 0.0 };
        [hunt, if least <= FEW { exact - hunt } else { 0.0 }, 1.0 - exact]
    }

    fn hunt(&mut self, lab: &mut Lab) {
        self.news[0] |= self.pool.step(lab);
        if !self.news[0] || lab.work() < self.next_hearing[0] {
            return;
        }
        let (before, mut genes) = (lab.work(), self.pool.chosen());
        self.news[0] = false;
        if self.pool.explained > CONVINCING && genes.len() + lab.judge.locked.len() >= 2 && !genes.is_empty() {
            self.champion.propose(&genes);
        }
        if self.shares(lab)[Strand::Evolve as usize] > 0.0 {
            if self.pool.explained > CONVINCING && self.population_count(lab) != self.population.maps {
                self.restart_population(lab);
            }
            let mut draft = Draft::new(lab, &genes, Aim::Exact);
            draft.resize(lab, self.population.maps, 2);
            genes = draft.genes;
            if let Some(best) = self.population.admit(lab, genes, false).filter(|_| !self.champion.is_polishing()) {
                self.champion.propose(&best);
            }
        }
        self.next_hearing[0] = lab.work() + 6 * (lab.work() - before);
    }

    fn evolve(&mut self, lab: &mut Lab) {
        if self.population.is_stuck() {
            self.restart_population(lab);
        }
        if let Some(genes) = self.population.step(lab, &self.pool) {
            self.champion.propose(&genes);
        }
    }

    fn restart_population(&mut self, lab: &mut Lab) {
        self.population = Population::new(self.population_size, self.population_count(lab));
    }

    /// The number of maps that an exact code most likely has.
    fn population_count(&self, lab: &mut Lab) -> usize {
        let guess = match self.shortest {
            Some((maps, _)) => maps - 1,
            None if self.pool.explained > CONVINCING => self.pool.chosen().len(),
            None => lab.random.random_range(2..=6),
        };
        guess.min(FEW).clamp(*self.counts.start(), *self.counts.end())
    }

    fn resemble(&mut self, lab: &mut Lab) {
        self.news[1] |= self.likeness.step(lab);
        if let Some(best) = self.likeness.members.first().filter(|_| self.news[1] && lab.work() >= self.next_hearing[1])
        {
            let before = lab.work();
            self.news[1] = false;
            // Enough maps come within a pixel of any smooth shape, and that makes no exact code.
            let may_be_exact = self.intricate || best.genes.len() <= MOST_EXACT;
            if self.champion.challenge(lab, &best.genes, false) && may_be_exact {
                self.champion.propose(&best.genes);
            }
            self.next_hearing[1] = lab.work() + 12 * (lab.work() - before);
        }
    }

    /// When the champion has become exact, or shorter, turns the search to one map fewer.
    fn notice_exact_code(&mut self, lab: &mut Lab) {
        let maps = self.champion.genes.len();
        if !self.champion.exact || self.shortest.is_some_and(|(shortest, _)| shortest <= maps) {
            return;
        }
        if maps <= *self.counts.start() {
            self.shortest = Some((maps, 0));
            return;
        }
        self.shortest = Some((maps, lab.work() + GRACE + lab.work().min(4 * GRACE) / 2));
        self.champion.lower_the_bar();
        let genes = self.champion.genes.clone();
        if lab.scene.switches.hunt {
            self.pool.learn_from(lab, &genes);
        }
        self.pool.limit(lab, MOST_EXACT.min(maps - 1));
        self.restart_population(lab);
        let mut draft = Draft::new(lab, &genes, Aim::Exact);
        draft.resize(lab, maps - 1, 1);
        self.champion.propose(&draft.genes);
        self.news[0] = true;
    }
}
