//! Running a portfolio of solvers: sharing out counted work, passing leads between them, and deciding when to stop.

use super::candidate::Candidate;
use super::kernel::AffineMap;
use super::select::{is_real_gain, rank, winner};
use super::solver::{Demand, Hint, Lead, Solver, Space};
use crate::encode::{Claim, Migrant, Rank, Snapshot};

/// A generation is this much work: a few milliseconds, and the same on every island.
const GENERATION: u64 = 2_000_000;
/// Long shots wait for this much work. Most plain codes have been found by then.
const SPARE_AFTER: u64 = 240_000_000;
/// An eager solver has this many times its usual weight.
const EAGERNESS: f32 = 4.0;
/// The wait for a better code grows by the work so far divided by this. Where one code was hard to find, a better one
/// will be too.
const WAIT_DIVISOR: u64 = 4;
/// It grows by no more than this many times the leader's own patience, so that a code which is certain ends the search.
const MOST_WAIT_GROWTH: u64 = 2;

/// What a solver is looking for. The work is first divided between these two.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    Exact,
    Likeness,
}

/// The share of the work that goes to exact codes, until one is found. Likenesses get the rest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Budget {
    /// The work for which the `first` share holds. It also holds while a solver has unfinished work.
    pub first_look: u64,
    pub first: f32,
    pub later: f32,
    /// The later share while any solver is hopeful.
    pub hopeful: f32,
}

pub struct Entry<S> {
    pub solver: Box<dyn Solver<S>>,
    pub goal: Goal,
    /// Against the other solvers with its goal.
    pub weight: f32,
}

pub struct Portfolio<S> {
    pub space: S,
    entries: Vec<Entry<S>>,
    budget: Budget,
    /// That of a map in a likeness.
    price: f32,
    /// Each solver's work, divided by its share at the time. The lowest goes next.
    clocks: Vec<f64>,
    /// The solver that pays for the present work, and its share.
    payer: (usize, f32),
    /// The solver whose candidate is the best.
    leader: usize,
    /// The leader's rank when it last became really better, and the work at which it is taken as the answer.
    deadline: Option<(Rank, u64)>,
    phase: Phase,
    /// The work at which this generation ends. An overrun shortens the next ones.
    generation_end: u64,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Searching,
    Simplifying,
    Done,
}

impl<S: Space> Portfolio<S> {
    /// At least one of the solvers must have a candidate from the beginning. All are offered the user's `start`.
    pub fn new(mut space: S, mut entries: Vec<Entry<S>>, budget: Budget, price: f32, start: &[S::Gene]) -> Self {
        for entry in entries.iter_mut().filter(|_| !start.is_empty()) {
            entry.solver.offer(&mut space, Hint::Seed, start);
        }
        let (clocks, generation_end) = (vec![0.0; entries.len()], space.work().total());
        let (payer, leader, deadline, phase) = ((0, 1.0), 0, None, Phase::Searching);
        let mut portfolio =
            Self { space, entries, budget, price, clocks, payer, leader, deadline, phase, generation_end };
        portfolio.choose_leader();
        portfolio
    }

    pub fn best(&self) -> &Candidate<S::Gene> {
        self.entries[self.leader].solver.best().expect("the leader was chosen by its candidate")
    }

    pub fn is_done(&self) -> bool {
        self.phase == Phase::Done
    }

    pub fn run_generation(&mut self) {
        self.generation_end += GENERATION;
        while self.now() < self.generation_end && !self.is_done() {
            if self.phase == Phase::Searching {
                self.step();
            } else if !self.entries[self.leader].solver.simplify(&mut self.space) {
                self.phase = Phase::Done;
            }
        }
    }

    fn now(&self) -> u64 {
        self.space.work().total()
    }

    /// Runs the solver whose turn it is, and passes on what it finds.
    fn step(&mut self) {
        let (before, shares) = (self.now(), self.shares());
        let urgent = self.entries.iter().position(|entry| entry.solver.demand() == Demand::Urgent);
        let due = (0..shares.len()).filter(|&index| shares[index] > 0.0);
        let Some(runner) = urgent.or_else(|| due.min_by(|&a, &b| self.clocks[a].total_cmp(&self.clocks[b]))) else {
            self.phase = Phase::Simplifying;
            return;
        };
        if urgent.is_none() {
            self.payer = (runner, shares[runner]);
        }
        if let Some(Lead { hint, genes }) = self.entries[runner].solver.step(&mut self.space) {
            for (_, other) in self.entries.iter_mut().enumerate().filter(|(index, _)| *index != runner) {
                other.solver.offer(&mut self.space, hint, &genes);
            }
        }
        // A solver that has no share saves up no turns.
        let (payer, share) = self.payer;
        for index in (0..shares.len()).filter(|&index| shares[index] == 0.0) {
            self.clocks[index] = self.clocks[index].max(self.clocks[payer]);
        }
        self.clocks[payer] += (self.now() - before) as f64 / f64::from(share);
        self.choose_leader();
    }

    /// Each solver's share of the work. After the deadline, only those with unfinished work have any.
    fn shares(&self) -> Vec<f32> {
        let is_late = self.deadline.is_some_and(|(_, deadline)| self.now() >= deadline);
        let has_likelier =
            |goal| self.entries.iter().any(|own| own.goal == goal && own.solver.demand() > Demand::Spare);
        // A further kind of likeness also waits for the first look for an exact code.
        let spare_after = |goal| SPARE_AFTER.max(if goal == Goal::Likeness { self.budget.first_look } else { 0 });
        let weight = |entry: &Entry<S>| match entry.solver.demand() {
            Demand::Unfinished => EAGERNESS * entry.weight,
            _ if is_late => 0.0,
            Demand::Eager => EAGERNESS * entry.weight,
            Demand::Usual | Demand::Hopeful => entry.weight,
            Demand::Spare if self.now() >= spare_after(entry.goal) || !has_likelier(entry.goal) => entry.weight,
            _ => 0.0,
        };
        let Budget { first_look, first, later, hopeful } = self.budget;
        let exact = match self.entries.iter().map(|entry| entry.solver.demand()).max() {
            _ if self.best().claim.is_exact() => 1.0,
            _ if self.now() < first_look => first,
            Some(Demand::Eager | Demand::Unfinished | Demand::Urgent) => first,
            Some(Demand::Hopeful) => hopeful,
            _ => later,
        };
        let share = |entry: &Entry<S>| {
            let total: f32 = self.entries.iter().filter(|other| other.goal == entry.goal).map(weight).sum();
            weight(entry) / total.max(f32::MIN_POSITIVE) * if entry.goal == Goal::Exact { exact } else { 1.0 - exact }
        };
        self.entries.iter().map(share).collect()
    }

    /// Asks the judge. If the answer has really changed, the wait for a better one starts again.
    fn choose_leader(&mut self) {
        let candidates = self.entries.iter().map(|entry| entry.solver.best());
        self.leader = winner(candidates, self.price).expect("a plan has a solver that always has a candidate");
        let (best, now) = (self.best(), self.now());
        let rank = rank(best, self.price);
        let from_now = |patience: u64| now + patience + (now / WAIT_DIVISOR).min(MOST_WAIT_GROWTH * patience);
        self.deadline = best.patience.map(|patience| match self.deadline {
            Some((old, end)) if !is_real_gain(rank, old) => (old, end.min(from_now(patience))),
            _ => (rank, from_now(patience)),
        });
    }

    /// The population to show: the leader's, or if it has none, the first that there is.
    pub fn members(&self) -> Vec<(&[S::Gene], f32)> {
        let solvers = [&self.entries[self.leader]].into_iter().chain(&self.entries);
        solvers.map(|entry| entry.solver.members()).find(|members| !members.is_empty()).unwrap_or_default()
    }

    /// All of a snapshot but its system.
    pub fn snapshot(&self) -> Snapshot {
        let (best, members) = (self.best(), self.members());
        // Members are judged more coarsely than a candidate, so only the ratios of their losses carry over.
        let ratios = members.iter().map(|(_, loss)| (loss / members[0].1).max(1.0) - 1.0);
        let mean = best.error * (1.0 + ratios.sum::<f32>() / members.len().max(1) as f32);
        Snapshot {
            system: None,
            rank: rank(best, self.price),
            best: best.error.into(),
            mean: mean.min(best.error.max(1.0)).into(),
            evaluations: self.space.work().evaluations(),
            claim: best.claim,
            resemblance: best.resemblance,
            reading: best.reading,
            // Noise hides the difference between a plot's own maps and a near miss, until a better fit turns up.
            is_provisional: best.claim == Claim::Density && self.phase == Phase::Searching,
            activity: if self.is_done() && best.claim.is_exact() { "found an exact code" } else { best.activity },
        }
    }

    /// One for each solver. Every island of a search has the same solvers.
    pub fn emigrants(&self) -> Vec<Migrant> {
        self.entries.iter().map(|entry| S::Gene::pack(&entry.solver.emigrant())).collect()
    }

    pub fn immigrate(&mut self, migrants: &[Migrant]) {
        if self.phase == Phase::Searching {
            for (entry, migrant) in self.entries.iter_mut().zip(migrants).filter(|(_, own)| !own.is_empty()) {
                entry.solver.offer(&mut self.space, Hint::Seed, &S::Gene::unpack(migrant));
            }
            self.choose_leader();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::kernel::Gene;
    use crate::encode::auto::kernel::Work;

    /// The work, and the steps that each solver has taken.
    impl Space for (Work, [u64; 2]) {
        type Gene = Gene;

        fn work(&self) -> Work {
            self.0
        }
    }

    /// Its likeness turns out to be exact after some steps.
    struct Counter {
        index: usize,
        exact_after: u64,
        best: Candidate<Gene>,
    }

    impl Solver<(Work, [u64; 2])> for Counter {
        fn step(&mut self, (work, steps): &mut (Work, [u64; 2])) -> Option<Lead<Gene>> {
            work.add(GENERATION as usize);
            steps[self.index] += 1;
            if steps[self.index] == self.exact_after {
                self.best = Candidate::exact(Claim::Pixels, Vec::new(), 0.0, 10 * GENERATION);
            }
            None
        }

        fn best(&self) -> Option<&Candidate<Gene>> {
            Some(&self.best)
        }
    }

    #[test]
    fn work_follows_the_budget_until_an_exact_code_takes_it_all_and_ends_the_search() {
        let entry = |index, goal, exact_after| {
            let best = Candidate::likeness(Vec::new(), 0.5, "");
            Entry { solver: Box::new(Counter { index, exact_after, best }), goal, weight: 1.0 }
        };
        let entries = vec![entry(0, Goal::Exact, 100), entry(1, Goal::Likeness, u64::MAX)];
        let budget = Budget { first_look: 100 * GENERATION, first: 0.75, later: 0.25, hopeful: 1.0 };
        let mut portfolio = Portfolio::new(Default::default(), entries, budget, 0.0, &[]);
        let mut steps_after = |generations| {
            (0..generations).for_each(|_| portfolio.run_generation());
            (portfolio.space.1, portfolio.is_done())
        };
        assert_eq!(steps_after(100), ([75, 25], false));
        // The exact code comes at about generation 200, and the wait is three times its patience of 10.
        let ([exact, likeness], is_done) = steps_after(1000);
        assert!(is_done && exact.abs_diff(130) <= 1 && likeness.abs_diff(100) <= 3, "{exact} and {likeness}");
    }
}
