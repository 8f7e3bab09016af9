//! The solver that fits other solvers' leads on the pixels, and so finds out whether they are exact.

use super::tiling::tiling;
use crate::encode::Claim;
use crate::encode::auto::kernel::{
    Descent, FINE, FINEST, Freedom, Gene, LARGEST_SCALE, MOST_EXACT, Mismatch, Sampling, Simplifier, StepSchedule,
    Workspace, mergers,
};
use crate::encode::auto::{Candidate, Demand, Hint, Lead, Shared, Solver, Wish, form_of, keep_better};
use crate::order::sort_by_number;

/// The stages: the level, the density of points, and the first and last step in cells. Cheap ones come first, so
/// that most leads drop out early.
const STAGES: [(usize, f32, f32, f32); 10] = [
    (FINE, 2.0, 0.6, 0.25),
    (FINE, 2.0, 0.3, 0.1),
    (FINEST, 2.0, 0.6, 0.25),
    (FINEST, 2.0, 0.3, 0.1),
    (FINEST, 4.0, 0.3, 0.15),
    (FINEST, 4.0, 0.2, 0.1),
    (FINEST, 4.0, 0.12, 0.06),
    (FINEST, 4.0, 0.08, 0.04),
    (FINEST, 4.0, 0.05, 0.02),
    (FINEST, 4.0, 0.03, 0.01),
];
/// Stages are short, so that a lead can be dropped between them.
const STEPS_PER_STAGE: usize = 9;
/// The first stage on the pixels, where the cost jumps.
const FIRST_ON_PIXELS: usize = 2;
/// The first stage whose rendering is as dense as the one that measures the result.
const FIRST_DENSE: usize = 4;
/// To go on to the pixels, a lead's loss must be within this factor of the record at that point.
const LAG_ONTO_PIXELS: f32 = 1.03;
/// The factor for the other early stages, which cost no more than the one before.
const LAG: f32 = 1.3;
/// Added to both limits, so that a record near zero does not shut everything out.
const LAG_SLACK: f32 = 0.002;
/// To go on to a dense stage, the wrong pixels per pixel of outline must be below this over the stage's index. So they
/// must keep falling.
const DENSE_ERRORS: f32 = 2.7;
/// No wrong pixel may then be this far from the other set, since small steps cannot mend a missing part.
const DENSE_DISTANCE: f32 = 4.5;
/// After an exact code, a shorter one is sought for this much work for each map that it could lose, since a copy is often
/// found as several of its own copies.
const SHORTENING_WORK: u64 = 30_000_000;
/// No more maps than this count for that.
const MOST_SPARE: usize = 5;
/// This many of an exact code's maps are dropped in turn, the least missed first.
const DROPS_TRIED: usize = 2;
/// Maps are merged in an exact code of at most this many. The work grows as the cube of their number.
const MOST_MERGED: usize = 24;
/// The descent that fits a simpler code. A turned map starts up to a pixel off, and evaluations on the pixels are costly.
const REFIT: StepSchedule = StepSchedule { steps: 10, first: 0.35, last: 0.03 };
/// A simpler code's loss may be larger by this factor.
const NO_WORSE: f32 = 1.5;
/// It may also have this many more wrong pixels per pixel of outline, since a loss that is only rounding is erratic.
const NO_WORSE_SLACK: f32 = 0.02;
/// A simpler code is given up halfway if its loss is still this many times what is allowed.
const HOPELESS_REFIT: f32 = 4.0;

#[derive(Default)]
pub struct Polisher {
    /// The fewest and the most maps that a code may have, not counting locked ones.
    counts: [usize; 2],
    /// That of a map in a likeness.
    price: f32,
    /// Whether a code that turns out to be inexact may be shown as the likeness.
    shows_inexact: bool,
    best: Option<Candidate<Gene>>,
    descent: Descent,
    /// The stage that the lead in `descent` has reached, and what may change of its maps.
    stage: Option<(usize, Freedom)>,
    /// For each number of maps, the lowest loss after each stage of any lead with that many or fewer.
    records: Vec<[f32; STAGES.len()]>,
    /// Shorter versions of the exact code that are still to be polished, the likeliest last.
    shorter: Vec<Vec<Gene>>,
    /// The proposals for a simpler code, and the loss that one may have.
    simplifying: Option<(Simplifier, f32)>,
    /// `descent` holds such a proposal.
    is_refitting: bool,
}

fn sampling(stage: usize) -> Sampling {
    Sampling { level: STAGES[stage].0, density: STAGES[stage].1, lenient: false }
}

/// The code without each of its maps, the one that is least missed first.
fn drops(workspace: &mut Workspace, genes: &[Gene]) -> impl DoubleEndedIterator<Item = Vec<Gene>> + ExactSizeIterator {
    let without = |index: usize| [&genes[..index], &genes[index + 1..]].concat();
    let mut all: Vec<(f32, Vec<Gene>)> =
        (0..genes.len()).map(without).map(|code| (workspace.evaluate(&code, sampling(0)).loss, code)).collect();
    sort_by_number(&mut all, |(loss, _)| f64::from(*loss));
    all.into_iter().map(|(_, code)| code)
}

impl Polisher {
    pub fn new(workspace: &mut Workspace, wish: &Wish, shows_inexact: bool) -> Self {
        let counts = [*wish.counts.start(), *wish.counts.end()];
        let records = vec![[f32::INFINITY; STAGES.len()]; counts[1] + 1];
        let mut own = Self { counts, price: wish.price, shows_inexact, records, ..Self::default() };
        // Other shapes have such moments too, and their tiles are far off from the start.
        if let Some(tiles) = tiling(&workspace.shape).filter(|_| workspace.locked().is_empty())
            && workspace.evaluate(&tiles, sampling(0)).worst < DENSE_DISTANCE
        {
            own.begin(0, &tiles, Freedom::Shift);
        }
        own
    }

    fn begin(&mut self, stage: usize, genes: &[Gene], freedom: Freedom) {
        if genes.len() <= self.counts[1] {
            self.stage = Some((stage, freedom));
            self.descent.begin_within(genes, &vec![freedom; genes.len()]);
        }
    }

    fn exact(&self) -> Option<&Candidate<Gene>> {
        self.best.as_ref().filter(|best| best.claim.is_exact())
    }

    /// Notes how the lead has done in a stage, and says whether it goes on to the next.
    fn passes(&mut self, stage: usize, mismatch: Mismatch, outline: usize) -> bool {
        let records = &mut self.records[self.descent.genes.len()..];
        let (record, next) = (records[0][stage], stage + 1);
        records.iter_mut().for_each(|own| own[stage] = own[stage].min(mismatch.loss));
        if next < FIRST_DENSE {
            return mismatch.loss <= record * if next == FIRST_ON_PIXELS { LAG_ONTO_PIXELS } else { LAG } + LAG_SLACK;
        }
        let is_close =
            ((mismatch.wrong * next) as f32) < DENSE_ERRORS * outline as f32 && mismatch.worst < DENSE_DISTANCE;
        is_close
            && if next == FIRST_DENSE { mismatch.loss <= record } else { mismatch.wrong > 0 && next < STAGES.len() }
    }

    /// Lets a polished code compete. If it is exact and wins, shorter ones are polished next.
    fn conclude(&mut self, shared: &mut Shared, genes: Vec<Gene>, is_exact: bool) -> Option<Lead<Gene>> {
        let (error, spare) = (shared.measure(&genes).loss, genes.len().saturating_sub(self.counts[0]).min(MOST_SPARE));
        let candidate = if is_exact {
            let exact = Candidate::exact(Claim::Pixels, genes.clone(), error, spare as u64 * SHORTENING_WORK);
            Candidate { form: form_of(&genes, &shared.workspace.symmetries), ..exact }
        } else {
            Candidate::likeness(genes.clone(), error, "looking for copies of the shape inside itself")
        };
        if !keep_better(&mut self.best, candidate, self.price) {
            return Some(Lead { hint: Hint::Promising, genes });
        }
        if is_exact {
            self.shorter = if spare > 0 { self.shortened(&mut shared.workspace, &genes) } else { Vec::new() };
        }
        Some(Lead { hint: if is_exact { Hint::Exact } else { Hint::Polished }, genes })
    }

    /// The likeliest codes with fewer maps than this exact one, the best last.
    fn shortened(&self, workspace: &mut Workspace, genes: &[Gene]) -> Vec<Vec<Gene>> {
        let mut codes: Vec<Vec<Gene>> = drops(workspace, genes).take(DROPS_TRIED).rev().collect();
        if workspace.switches.algebra && genes.len() <= MOST_MERGED {
            let Workspace { shape, symmetries, work, .. } = workspace;
            let found = mergers(genes, symmetries, |gene| gene.scales().0 < LARGEST_SCALE, shape, work);
            codes.extend(found.iter().map(|merger| merger.apply(genes)).find(|code| code.len() >= self.counts[0]));
        }
        codes
    }
}

impl Solver<Shared> for Polisher {
    /// Takes one step of descent, since a whole stage would make a generation long.
    fn step(&mut self, shared: &mut Shared) -> Option<Lead<Gene>> {
        if let Some(shorter) = self.shorter.pop_if(|_| self.stage.is_none()) {
            self.begin(0, &shorter, Freedom::Whole);
        }
        let (stage, freedom) = self.stage?;
        let (level, _, first, last) = STAGES[stage];
        let schedule = StepSchedule { steps: STEPS_PER_STAGE, first, last };
        let mismatch = self.descent.advance(&mut shared.workspace, sampling(stage), schedule, f32::INFINITY)?;
        let genes = self.descent.genes.clone();
        self.stage = None;
        if self.passes(stage, mismatch, shared.workspace.shape.levels[FINEST].outline) {
            self.begin(stage + 1, &genes, freedom);
        } else if level == FINEST {
            let is_exact = stage + 1 >= FIRST_DENSE && shared.is_rounding(mismatch, &genes);
            // Where two spare maps hide the faults of two others, the code is exact again only once both have gone.
            let is_shortened =
                self.exact().is_some_and(|best| (self.counts[0] + 1..best.genes.len()).contains(&genes.len()));
            if !is_exact && is_shortened && mismatch.worst < DENSE_DISTANCE {
                self.shorter.extend(drops(&mut shared.workspace, &genes).next());
            }
            return self.conclude(shared, genes, is_exact);
        }
        None
    }

    fn offer(&mut self, Shared { workspace, .. }: &mut Shared, hint: Hint, genes: &[Gene]) {
        let is_whole = matches!(hint, Hint::SelfMaps { are_complete: true } | Hint::Plausible | Hint::Seed);
        // Enough maps come within a pixel of any smooth shape or line, and that makes no exact code.
        let is_short = workspace.shape.is_rough() || genes.len() <= MOST_EXACT;
        let is_known = self.exact().is_some_and(|best| hint == Hint::Seed && best.genes.len() <= genes.len());
        if is_whole && is_short && !is_known && self.stage.is_none() && genes.len() + workspace.locked().len() > 1 {
            self.begin(0, genes, Freedom::Whole);
        }
    }

    fn best(&self) -> Option<&Candidate<Gene>> {
        self.exact().or(self.best.as_ref().filter(|_| self.shows_inexact))
    }

    fn demand(&self) -> Demand {
        if self.stage.is_some() || !self.shorter.is_empty() { Demand::Urgent } else { Demand::Idle }
    }

    fn simplify(&mut self, shared: &mut Shared) -> bool {
        let (Some(best), workspace) = (&mut self.best, &mut shared.workspace) else { return false };
        let (simplifier, limit) = self.simplifying.get_or_insert_with(|| {
            let finest = &workspace.shape.levels[FINEST];
            let slack = NO_WORSE_SLACK * finest.outline as f32 / finest.cells.len() as f32;
            let limit = NO_WORSE * workspace.evaluate(&best.genes, sampling(FIRST_DENSE)).loss + slack;
            (Simplifier::new(best.genes.len(), self.counts[1]), limit)
        });
        if !self.is_refitting {
            let Some(proposal) = simplifier.propose(workspace, &best.genes) else { return false };
            self.descent.begin_within(&proposal.genes, &proposal.freedoms);
        }
        let outcome = self.descent.advance(workspace, sampling(FIRST_DENSE), REFIT, HOPELESS_REFIT * *limit);
        self.is_refitting = outcome.is_none();
        if let Some(mismatch) = outcome {
            let is_accepted = mismatch.loss <= *limit && shared.is_rounding(mismatch, &self.descent.genes);
            simplifier.answer(is_accepted);
            if is_accepted {
                best.genes.clone_from(&self.descent.genes);
            }
        }
        true
    }

    fn emigrant(&self) -> Vec<Gene> {
        self.exact().map(|best| best.genes.clone()).unwrap_or_default()
    }
}
