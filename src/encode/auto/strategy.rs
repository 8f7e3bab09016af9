//! Running the strands of the search, passing codes between them, and deciding when it is over.

use std::ops::RangeInclusive;

use rand::RngExt;

use super::density::{DensitySearch, Judged};
use super::exact::incumbent::Incumbent;
use super::exact::population::Population;
use super::kernel::breed::{Draft, random_code};
use super::kernel::gene::Gene;
use super::kernel::merge::mergers;
use super::kernel::pool::Pool;
use super::kernel::prepared::Aim;
use super::kernel::simplify::symmetries;
use super::kernel::workspace::Workspace;
use super::likeness::breeding::Likeness;
use super::shares::{Findings, Plots, Prospects, STRANDS, Strand};
use super::stand_in::StandIn;
use crate::encode::auto::kernel::breed::{COMPLETING_HUNTS, GUESSED_MAPS};
use crate::encode::auto::kernel::gene::{FEW, LARGEST_SCALE, MOST_EXACT};
use crate::encode::auto::likeness::breeding::POPULATION_DIVISOR;
use crate::shape::{Target, Texture};

/// Maps are merged in an exact code of at most this many. The work grows as the cube of their number.
const MOST_MERGED: usize = 24;
/// The maps of the first code, which is only there so that there is always something to show.
const FIRST_MAPS: usize = 3;
/// The pool's choice is polished as it stands once it explains this much of the outline. Maps that were fitted
/// alone always miss a little.
const CONVINCING: f32 = 0.85;
/// Work is divided by at least this, since polishing can be charged to a strand that has no share left.
const LEAST_SHARE: f32 = 0.01;
/// After the pool's choice is tried as a code, this many times that work passes before the next, so that trying
/// takes a small share.
const POOL_CHECK_PAUSE: u64 = 6;
/// The same for the best likeness, which changes often and by little.
const LIKENESS_CHECK_PAUSE: u64 = 12;
/// The pool learns from a likeness once its loss is under this, when most of its maps are in place.
const CLOSE_LIKENESS: f32 = 0.3;
/// After an exact code, a shorter one is sought for at least this much work, since a copy is often found as several
/// of its own copies.
const SHORTENING_WORK: u64 = 150_000_000;
/// The work so far, divided by this, is added: where one code was hard to find, a shorter one will be too.
const SHORTENING_DIVISOR: u64 = 2;
/// No more than this is added, so that the search still stops soon.
const MOST_SHORTENING_EXTRA: u64 = 2 * SHORTENING_WORK;
/// A word is taken as written after this much search for an exact code. One that has such a code shows it sooner.
const LOOK_AT_WORD: u64 = 300_000_000;

/// Indices into `unchecked` and `next_check`.
const POOL: usize = 0;
const LIKENESS: usize = 1;
const PLOT: usize = 2;

pub struct Strategy {
    pub incumbent: Incumbent,
    pub pool: Pool,
    pub population: Population,
    pub likeness: Likeness,
    /// `None` where the ink cannot say more than the mask: in a solid shape that is smooth or is to have
    /// many maps, or with locked maps.
    density: Option<DensitySearch>,
    /// The likeness to show in place of `likeness`, if true copies or colours are wanted.
    pub stand_in: Option<StandIn>,
    /// Whether an exact code is wanted, if there is one.
    seeks_exact: bool,
    /// The work that `likeness` has had while there was a stand-in to share it with.
    likeness_work: u64,
    prospects: Prospects,
    /// How many maps a code may have, not counting locked ones.
    counts: RangeInclusive<usize>,
    population_size: usize,
    /// Each strand's work divided by its share at the time. The lowest goes next.
    clocks: [f32; 4],
    /// The strand that ran last.
    pub strand: Strand,
    /// Set when the pool, the likeness or the plots have something that the incumbent has not seen.
    unchecked: [bool; 3],
    /// The work after which the first two may be judged again, so that judging takes a small share.
    next_check: [u64; 2],
    /// The maps of the shortest exact code, and the work at which to stop looking for a shorter one.
    shortest: Option<(usize, u64)>,
    done: bool,
}

impl Strategy {
    pub fn new(
        workspace: &mut Workspace,
        target: &Target,
        texture: Texture,
        counts: RangeInclusive<usize>,
        population_size: usize,
        price: f32,
    ) -> Self {
        let intricate = workspace.shape.is_intricate();
        let price = if counts.start() == counts.end() { 0.0 } else { price };
        let mut incumbent = Incumbent::new(price, !intricate || *counts.start() > FEW);
        let first = random_code(workspace, FIRST_MAPS.clamp(*counts.start(), *counts.end()));
        incumbent.consider(workspace, &first, false);
        let may_be_plot = texture != Texture::Crisp || (intricate && *counts.start() <= MOST_EXACT);
        let plots = may_be_plot && workspace.locked().is_empty();
        Self {
            density: plots.then(|| DensitySearch::new(workspace, target, texture, population_size, &counts)),
            prospects: Prospects {
                texture: if plots { texture } else { Texture::Crisp },
                rough: workspace.shape.is_rough(),
                intricate,
                counts: [*counts.start(), *counts.end()],
                hunts: workspace.switches.hunt,
            },
            incumbent,
            stand_in: None,
            seeks_exact: true,
            likeness_work: 0,
            pool: Pool::new(workspace, MOST_EXACT.min(*counts.end())),
            population: Population::new(population_size, first.len()),
            likeness: Likeness::new(population_size.div_ceil(POPULATION_DIVISOR), counts.clone(), price),
            counts,
            population_size,
            clocks: [0.0; 4],
            strand: Strand::Hunt,
            unchecked: [false; 3],
            next_check: [0; 2],
            shortest: None,
            done: false,
        }
    }

    /// Has another search stand in for the likeness, and for an exact code too unless that is still sought.
    pub fn add_stand_in(&mut self, stand_in: StandIn, seeks_exact: bool) {
        self.density.take_if(|_| !seeks_exact);
        (self.stand_in, self.seeks_exact) = (Some(stand_in), seeks_exact);
    }

    /// The stand-in, unless something that may be the shape's own code is better to look at.
    pub fn leading_stand_in(&self) -> Option<&StandIn> {
        let is_short = self.prospects.rough && self.incumbent.genes.len() <= MOST_EXACT;
        self.stand_in.as_ref().filter(|stand_in| {
            let is_beaten =
                matches!(stand_in, StandIn::Copies(copies) if is_short && self.incumbent.loss < copies.best.loss);
            !self.seeks_exact || !(self.is_exact() || self.leading_plot().is_some() || is_beaten)
        })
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
            Strand::Plot => self.density.iter_mut().for_each(|density| density.offer(workspace, genes, 0)),
        }
    }

    pub fn is_done(&self) -> bool {
        self.done
    }

    /// Whether the best code is the picture's system.
    pub fn is_exact(&self) -> bool {
        self.incumbent.exact || self.density.as_ref().is_some_and(DensitySearch::is_finishing)
    }

    /// The density search, unless a code that is right to the pixel has made it needless.
    pub fn density(&self) -> Option<&DensitySearch> {
        self.density.as_ref().filter(|_| !self.incumbent.exact)
    }

    /// The best plot, if that is a better answer than the incumbent.
    pub fn leading_plot(&self) -> Option<&Judged> {
        let Prospects { texture, rough, counts: [least, _], .. } = self.prospects;
        // A smooth shape is better shown by a likeness than by a few maps that are not its own.
        let trusts_plots = least <= MOST_EXACT && (texture == Texture::Blurred || (rough && !self.is_crisp()));
        let (density, best) = self.density().and_then(|density| Some((density, density.best()?)))?;
        let is_shorter = best.plot.genes.len().max(least) + 1 < self.incumbent.genes.len();
        let leads = density.is_convincing() || (trusts_plots && density.is_promising());
        (leads || (is_shorter && density.is_plausible())).then_some(best)
    }

    fn is_crisp(&self) -> bool {
        self.prospects.texture == Texture::Crisp
    }

    /// Takes a code that may be exact to whatever can tell.
    pub fn propose(&mut self, workspace: &mut Workspace, genes: &[Gene]) {
        match &mut self.density {
            Some(density) if self.prospects.texture != Texture::Crisp => density.offer(workspace, genes, 0),
            _ => self.incumbent.propose(genes),
        }
    }

    /// Does one small piece of work.
    pub fn step(&mut self, workspace: &mut Workspace) {
        let (before, shares) = (workspace.work.total(), self.shares(workspace));
        let is_written = self.leading_stand_in().is_some_and(StandIn::is_word);
        if is_written && (!self.seeks_exact || before >= LOOK_AT_WORD) {
            self.done = true;
        } else if self.incumbent.is_polishing() && self.seeks_exact {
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
        } else if self.shortest.is_some_and(|(_, deadline)| before >= deadline) {
            self.done = !self.incumbent.simplify(workspace);
        } else {
            let strands = STRANDS.into_iter().filter(|&strand| shares[strand as usize] > 0.0);
            self.strand = strands
                .min_by(|&a, &b| self.clocks[a as usize].total_cmp(&self.clocks[b as usize]))
                .unwrap_or(Strand::Evolve);
            match self.strand {
                Strand::Hunt => self.hunt(workspace),
                Strand::Evolve => self.evolve(workspace),
                Strand::Resemble => self.resemble_or_stand_in(workspace),
                Strand::Plot => self.plot(workspace),
            }
        }
        self.clocks[self.strand as usize] +=
            (workspace.work.total() - before) as f32 / shares[self.strand as usize].max(LEAST_SHARE);
    }

    /// Each strand's share of the work.
    fn shares(&self, workspace: &Workspace) -> [f32; 4] {
        if !self.seeks_exact {
            return STRANDS.map(|strand| f32::from(strand == Strand::Resemble));
        }
        let work = workspace.work.total();
        let plots = self.density().map_or(Plots::Off, |density| match () {
            () if density.is_finishing() || density.is_due(work) => Plots::Due,
            () if density.is_convincing() => Plots::Convincing,
            () if density.is_hopeful() => Plots::Hopeful,
            () => Plots::Nothing,
        });
        let (explained, loss, is_exact) = (self.pool.explained, self.incumbent.loss, self.shortest.is_some());
        let is_settled = self.density().is_some_and(|density| density.is_promising() && density.is_settled());
        self.prospects.shares(Findings { work, explained, plots, is_settled, loss, is_exact })
    }

    fn plot(&mut self, workspace: &mut Workspace) {
        let crisp = self.is_crisp();
        let Some(density) = &mut self.density else { return };
        let changed = density.step(workspace, &self.pool);
        self.done = density.is_done();
        let Some(best) = density.best().filter(|_| density.is_promising() && !density.is_finishing()) else { return };
        if changed && workspace.switches.hunt {
            self.pool.learn_from(workspace, &best.plot.genes);
        }
        self.unchecked[PLOT] |= changed;
        if crisp && density.is_settled() && std::mem::take(&mut self.unchecked[PLOT]) {
            // A likeness's records would shut out a short code that is not yet polished.
            self.incumbent.forget_records();
            self.incumbent.propose(&best.plot.genes);
        }
    }

    fn hunt(&mut self, workspace: &mut Workspace) {
        self.unchecked[POOL] |= self.pool.step(workspace);
        if !self.unchecked[POOL] || workspace.work.total() < self.next_check[POOL] {
            return;
        }
        let (before, mut genes) = (workspace.work.total(), self.pool.chosen());
        self.unchecked[POOL] = false;
        if let Some(density) = self.density.as_mut().filter(|_| !self.incumbent.exact) {
            density.offer(workspace, &genes, usize::from(self.pool.explained < CONVINCING));
        }
        if self.pool.explained > CONVINCING
            && genes.len() + workspace.locked().len() >= 2
            && !genes.is_empty()
            && self.is_crisp()
        {
            self.incumbent.propose(&genes);
        }
        if self.shares(workspace)[Strand::Evolve as usize] > 0.0 {
            if self.pool.explained > CONVINCING && self.population_count(workspace) != self.population.maps {
                self.restart_population(workspace);
            }
            let mut draft = Draft::new(workspace, &genes, Aim::Exact);
            draft.resize(workspace, self.population.maps, COMPLETING_HUNTS);
            genes = draft.genes;
            if let Some(best) =
                self.population.admit(workspace, genes, false).filter(|_| !self.incumbent.is_polishing())
            {
                self.propose(workspace, &best);
            }
        }
        self.next_check[POOL] = workspace.work.total() + POOL_CHECK_PAUSE * (workspace.work.total() - before);
    }

    fn evolve(&mut self, workspace: &mut Workspace) {
        if self.population.is_stuck() {
            self.restart_population(workspace);
        }
        if let Some(genes) = self.population.step(workspace, &self.pool) {
            self.propose(workspace, &genes);
        }
    }

    fn restart_population(&mut self, workspace: &mut Workspace) {
        self.population = Population::new(self.population_size, self.population_count(workspace));
    }

    /// The number of maps that an exact code most likely has.
    fn population_count(&self, workspace: &mut Workspace) -> usize {
        let guess = match self.shortest {
            Some((maps, _)) => maps - 1,
            None if self.pool.explained > CONVINCING => self.pool.chosen().len(),
            None => workspace.random.random_range(GUESSED_MAPS),
        };
        guess.min(FEW).clamp(*self.counts.start(), *self.counts.end())
    }

    /// Only an intricate shape's likeness can lead to an exact code, so only there does it share with a stand-in.
    fn resemble_or_stand_in(&mut self, workspace: &mut Workspace) {
        let (before, may_teach) = (workspace.work.total(), self.seeks_exact && self.prospects.intricate);
        let is_due = |own: &&mut StandIn| !own.is_word() && (!may_teach || own.work().total() <= self.likeness_work);
        match self.stand_in.as_mut().filter(is_due) {
            Some(stand_in) => {
                let earlier = stand_in.work();
                stand_in.step();
                workspace.work.add_since(earlier, stand_in.work());
            }
            None => {
                self.resemble(workspace);
                self.likeness_work += workspace.work.total() - before;
            }
        }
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
            // Enough maps come within a pixel of any smooth shape or line, and that makes no exact code.
            let may_be_exact = self.prospects.rough || best.genes.len() <= MOST_EXACT;
            let genes = best.genes.clone();
            if self.incumbent.consider(workspace, &genes, false) && may_be_exact {
                self.propose(workspace, &genes);
            }
            // A close likeness of an intricate shape may hold some of its true maps, among patches.
            let may_teach = self.prospects.intricate && *self.counts.start() <= MOST_EXACT;
            if may_teach && workspace.switches.hunt && self.incumbent.loss < CLOSE_LIKENESS {
                self.unchecked[POOL] |= self.pool.learn_from(workspace, &genes);
            }
            self.next_check[LIKENESS] =
                workspace.work.total() + LIKENESS_CHECK_PAUSE * (workspace.work.total() - before);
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
        let extra = (workspace.work.total() / SHORTENING_DIVISOR).min(MOST_SHORTENING_EXTRA);
        self.shortest = Some((maps, workspace.work.total() + SHORTENING_WORK + extra));
        self.incumbent.forget_records();
        let genes = self.incumbent.genes.clone();
        if workspace.switches.hunt {
            self.pool.learn_from(workspace, &genes);
        }
        self.pool.limit(workspace, MOST_EXACT.min(maps - 1));
        self.restart_population(workspace);
        let shorter = self.shortened(workspace, &genes);
        self.incumbent.propose(&shorter);
        self.unchecked[POOL] = true;
    }

    /// The likeliest code with fewer maps than this exact one.
    fn shortened(&self, workspace: &mut Workspace, genes: &[Gene]) -> Vec<Gene> {
        if workspace.switches.algebra && genes.len() <= MOST_MERGED {
            let Workspace { shape, work, .. } = workspace;
            let found = mergers(genes, &symmetries(shape, work), |gene| gene.scales().0 < LARGEST_SCALE, shape, work);
            if let Some(code) =
                found.iter().map(|merger| merger.apply(genes)).find(|code| self.counts.contains(&code.len()))
            {
                return code;
            }
        }
        let mut draft = Draft::new(workspace, genes, Aim::Exact);
        draft.resize(workspace, genes.len() - 1, 1);
        draft.genes
    }
}
