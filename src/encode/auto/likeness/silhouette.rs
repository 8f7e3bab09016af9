//! The solver for a likeness of the shape's silhouette, either the closest match or one made of undistorted copies.

use std::ops::RangeInclusive;

use super::breeding::Likeness;
use super::limbs::Limbs;
use crate::encode::Resemblance;
use crate::encode::auto::kernel::{Family, Gene, MOST_EXACT, random_code};
use crate::encode::auto::{Candidate, Demand, Hint, Lead, Shared, Solver, Wish, keep_better};

/// Likenesses are this many times fewer than the population's size, since each is costly and improves patch by patch.
const POPULATION_DIVISOR: usize = 4;
/// The maps of the first code, which is only there so that there is always something to show.
const FIRST_MAPS: usize = 3;
/// After measuring its best code on the pixels, it works this many times as long before measuring another.
const MEASURING_PAUSE: u64 = 9;
/// With less error than this, a likeness of an intricate shape may hold some of its true maps among the patches.
const CLOSE: f32 = 0.3;
/// With less than this, such a shape most likely has an exact code.
const ALL_BUT_EXACT: f32 = 0.025;
/// With more than this, it is dust or a blob.
const UNLIKE: f32 = 0.55;

pub struct Silhouette {
    family: Family,
    likeness: Likeness,
    /// Further copies, for what the search leaves out.
    limbs: Option<Limbs>,
    best: Option<Candidate<Gene>>,
    /// Whether its maps could be those of an exact code.
    gives_leads: bool,
    /// Whether the population has a leader that has not been measured, and the work at which one may be.
    measuring: (bool, u64),
}

impl Silhouette {
    /// A search for a code of maps from `family`, whose number is in `counts`.
    pub fn new(
        shared: &mut Shared,
        family: Family,
        counts: RangeInclusive<usize>,
        limbs: Option<Limbs>,
        wish: &Wish,
    ) -> Self {
        let maps = FIRST_MAPS.clamp(*counts.start(), *counts.end());
        let first = shared.workspace.within(family, |workspace| random_code(workspace, maps));
        let gives_leads = family == Family::Affine && *counts.start() <= MOST_EXACT;
        let likeness = Likeness::new(wish.population.div_ceil(POPULATION_DIVISOR), counts, wish.price);
        let mut own = Self { family, likeness, limbs, best: None, gives_leads, measuring: (false, 0) };
        own.measure(shared, first);
        own
    }

    /// Lets a code compete on the pixels. If it wins, it may be a lead.
    fn measure(&mut self, shared: &mut Shared, genes: Vec<Gene>) -> Option<Lead<Gene>> {
        let on_limbs = self.limbs.iter().flat_map(|limbs| limbs.beside(&genes));
        let genes: Vec<Gene> = genes.iter().copied().chain(on_limbs).collect();
        let mismatch = shared.measure(&genes);
        let resemblance = if mismatch.loss < UNLIKE { Resemblance::Filled } else { Resemblance::Poor };
        let activity = match self.family {
            Family::Similar { .. } => "fitting true copies of the shape together",
            Family::Affine => "refining a likeness, patch by patch",
        };
        let is_best = keep_better(
            &mut self.best,
            Candidate { resemblance, ..Candidate::likeness(genes.clone(), mismatch.loss, activity) },
            self.likeness.price,
        );
        let is_close = self.gives_leads && shared.workspace.shape.is_intricate() && mismatch.loss < CLOSE;
        match () {
            () if is_best && shared.is_rounding(mismatch, &genes) => Some(Lead { hint: Hint::Plausible, genes }),
            () => is_close.then_some(Lead { hint: Hint::Promising, genes }),
        }
    }

    fn measure_leader(&mut self, shared: &mut Shared) -> Option<Lead<Gene>> {
        let (before, (is_new, due)) = (shared.workspace.work.total(), self.measuring);
        let genes = self.likeness.members.first().filter(|_| is_new && before >= due)?.genes.clone();
        let (lead, now) = (self.measure(shared, genes), shared.workspace.work.total());
        self.measuring = (false, now + MEASURING_PAUSE * (now - before));
        lead
    }
}

impl Solver<Shared> for Silhouette {
    fn step(&mut self, shared: &mut Shared) -> Option<Lead<Gene>> {
        self.measuring.0 |= shared.workspace.within(self.family, |own| self.likeness.step(own));
        self.measure_leader(shared)
    }

    fn offer(&mut self, shared: &mut Shared, hint: Hint, genes: &[Gene]) {
        if hint == Hint::Seed || (hint == Hint::Polished && self.family == Family::Affine) {
            let genes: Vec<Gene> = genes.iter().map(|&gene| self.family.nearest(gene, 0.0, 1.0)).collect();
            let receive = |workspace: &mut _| self.likeness.receive(workspace, &genes);
            self.measuring.0 |= shared.workspace.within(self.family, receive);
            // This gives no lead, since the other solvers have just been offered the same code.
            self.measure_leader(shared);
        }
    }

    fn best(&self) -> Option<&Candidate<Gene>> {
        self.best.as_ref()
    }

    fn demand(&self) -> Demand {
        let is_all_but_exact = self.best.as_ref().is_some_and(|best| best.error < ALL_BUT_EXACT);
        if self.gives_leads && is_all_but_exact { Demand::Hopeful } else { Demand::Usual }
    }

    fn members(&self) -> Vec<(&[Gene], f32)> {
        self.likeness.members.iter().map(|member| (&member.genes[..], member.loss)).collect()
    }
}
