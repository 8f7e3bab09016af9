//! The best code so far, and the polishing that candidates go through to replace it.

use crate::encode::auto::kernel::adam::StepSchedule;
use crate::encode::auto::kernel::descent::Descent;
use crate::encode::auto::kernel::gene::FEW;
use crate::encode::auto::kernel::gene::Gene;
use crate::encode::auto::kernel::loss::{Mismatch, Sampling};
use crate::encode::auto::kernel::prepared::{FINE, FINEST};
use crate::encode::auto::kernel::simplify::{Simplifier, symmetries};
use crate::encode::auto::kernel::workspace::Workspace;

/// An exact code has no wrong pixel this far from the other set. Rounding to pixels moves an edge, but leaves out
/// no part.
const EXACT_DISTANCE: f32 = 2.2;
/// It also has at most this many wrong pixels per pixel of outline, where rounding's errors lie.
const EXACT_ERRORS: f32 = 0.15;
/// The stages: the level, the density of points, and the first and last step in cells. Cheap ones come first, so
/// that most candidates drop out early.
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
/// Stages are short, so that a candidate can be dropped between them.
const STEPS_PER_STAGE: usize = 9;
/// From this stage on, the rendering is as dense as the one that measures the result.
const FIRST_DENSE: usize = 4;
/// The first stage on the pixels, where the cost jumps.
const FIRST_ON_PIXELS: usize = 2;
/// To enter it, a candidate's loss must be within this factor of the best that any has had at that point.
const LAG_ONTO_PIXELS: f32 = 1.03;
/// The same for the other early stages, which cost no more than the one before.
const LAG: f32 = 1.3;
/// Added to both limits, so that a record near zero does not shut everything out.
const LAG_SLACK: f32 = 0.002;
/// Dense stages are dear, so they need fewer wrong pixels than this per pixel of outline.
const DENSE_ENTRY_ERRORS: f32 = 0.7;
/// They also need none this far off, since their small steps cannot mend a missing part.
const DENSE_ENTRY_DISTANCE: f32 = 5.0;
/// To go on, the errors must be below this over the next stage's index, so they must keep falling.
const DENSE_ERRORS: f32 = 2.5;
/// The worst distance must have fallen too, to below this.
const DENSE_DISTANCE: f32 = 4.0;
/// Points along a pixel's side when a code of few maps is compared with the best. Large maps leave false gaps.
const FINAL_DENSITY_FOR_FEW: f32 = 3.0;
/// The same for many maps, which are smaller and dearer to draw.
const FINAL_DENSITY_FOR_MANY: f32 = 2.0;
/// A turned map starts up to a pixel off, and evaluations on the pixels are dear.
const REFIT: StepSchedule = StepSchedule { steps: 10, first: 0.35, last: 0.03 };
/// The fit is no worse if the code is still exact, and its loss has grown by less than this factor...
const NO_WORSE: f32 = 1.5;
/// ...plus this many wrong pixels per pixel of outline. An exact code's loss is only rounding, and so is erratic.
const NO_WORSE_SLACK: f32 = 0.02;
/// A proposal is given up halfway if its loss is still this many times the limit.
const HOPELESS_REFIT: f32 = 4.0;
/// Errors of under about this share of the shape hardly count, so maps are not added to chase the last pixels.
const NEGLIGIBLE: f32 = 0.04;

/// Weighs a loss against a number of maps; lower is better. When that number is free, a map must
/// take `price` off the loss to be worth having.
pub fn merit(loss: f32, maps: usize, price: f32) -> f32 {
    libm::logf(loss + NEGLIGIBLE) + price * maps as f32
}

/// How much of this loss one more map must remove, for the same merit.
pub fn price_in_loss(loss: f32, price: f32) -> f32 {
    price * (loss + NEGLIGIBLE)
}

pub struct Incumbent {
    pub genes: Vec<Gene>,
    pub loss: f32,
    pub merit: f32,
    pub exact: bool,
    price: f32,
    lenient: bool,
    /// The stage that the candidate in `descent` has reached.
    stage: Option<usize>,
    descent: Descent,
    /// The lowest loss of any candidate after each stage.
    records: [f32; STAGES.len()],
    /// The proposals for a simpler code, and the loss that one may have.
    simplifying: Option<(Simplifier, f32)>,
    /// `descent` holds such a proposal.
    refitting: bool,
}

impl Incumbent {
    pub fn new(price: f32, lenient: bool) -> Self {
        let (loss, merit) = (f32::INFINITY, f32::INFINITY);
        Self {
            genes: Vec::new(),
            loss,
            merit,
            exact: false,
            price,
            lenient,
            stage: None,
            descent: Descent::default(),
            records: [loss; STAGES.len()],
            simplifying: None,
            refitting: false,
        }
    }

    pub fn is_polishing(&self) -> bool {
        self.stage.is_some()
    }

    /// Starts to polish a code that may be exact.
    pub fn propose(&mut self, genes: &[Gene]) {
        self.stage = Some(0);
        self.descent.begin(genes, &[]);
    }

    /// Forgets how well earlier candidates did, so that ones with fewer maps get polished too.
    pub fn forget_records(&mut self) {
        self.records = [f32::INFINITY; STAGES.len()];
    }

    /// Takes one step, since a whole stage would make a generation long. Gives the candidate back once
    /// it is finished, if it got as far as the pixels.
    pub fn polish(&mut self, workspace: &mut Workspace) -> Option<Vec<Gene>> {
        let stage = self.stage?;
        let (level, density, first, last) = STAGES[stage];
        let (sampling, schedule) =
            (Sampling { level, density, lenient: false }, StepSchedule { steps: STEPS_PER_STAGE, first, last });
        let mismatch = self.descent.advance(workspace, sampling, schedule, f32::INFINITY)?;
        let genes = self.descent.genes.clone();
        let record = self.records[stage];
        self.records[stage] = record.min(mismatch.loss);
        let errors = mismatch.wrong as f32 / workspace.shape.levels[FINEST].outline as f32;
        let promising = match stage + 1 {
            next if next == STAGES.len() => false,
            next if next < FIRST_DENSE => {
                mismatch.loss <= record * if next == FIRST_ON_PIXELS { LAG_ONTO_PIXELS } else { LAG } + LAG_SLACK
            }
            // Dense stages are dear, and only worth it for a code that is all but exact.
            FIRST_DENSE => {
                mismatch.loss <= record && errors < DENSE_ENTRY_ERRORS && mismatch.worst < DENSE_ENTRY_DISTANCE
            }
            next => mismatch.wrong > 0 && errors < DENSE_ERRORS / next as f32 && mismatch.worst < DENSE_DISTANCE,
        };
        self.stage = promising.then_some(stage + 1);
        if promising {
            self.descent.begin(&genes, &[]);
            return None;
        }
        if level != FINEST {
            return None;
        }
        self.consider(workspace, &genes, stage >= FIRST_DENSE && is_exact(workspace, mismatch));
        Some(genes)
    }

    /// Takes one step of saying an exact code more simply. False once there is nothing more to try.
    pub fn simplify(&mut self, workspace: &mut Workspace) -> bool {
        let (level, density, ..) = STAGES[FIRST_DENSE];
        let sampling = Sampling { level, density, lenient: false };
        let Some((simplifier, limit)) = &mut self.simplifying else {
            let finest = &workspace.shape.levels[FINEST];
            let slack = NO_WORSE_SLACK * finest.outline as f32 / finest.cells.len() as f32;
            let limit = NO_WORSE * workspace.evaluate(&self.genes, sampling).loss + slack;
            self.simplifying =
                Some((Simplifier::new(symmetries(&workspace.shape, &mut workspace.work), self.genes.len()), limit));
            return true;
        };
        if !self.refitting {
            let Some(proposal) = simplifier.propose(&workspace.shape, &self.genes) else { return false };
            self.descent.begin_within(&proposal.genes, &proposal.freedoms);
        }
        let outcome = self.descent.advance(workspace, sampling, REFIT, HOPELESS_REFIT * *limit);
        self.refitting = outcome.is_none();
        if let Some(mismatch) = outcome {
            let accepted = mismatch.loss <= *limit && is_exact(workspace, mismatch);
            simplifier.answer(accepted);
            if accepted {
                self.genes.clone_from(&self.descent.genes);
            }
        }
        true
    }

    /// Judges a code as it is, and keeps it if it is better. True if it may be exact, once polished.
    pub fn consider(&mut self, workspace: &mut Workspace, genes: &[Gene], exact: bool) -> bool {
        let density = if genes.len() <= FEW { FINAL_DENSITY_FOR_FEW } else { FINAL_DENSITY_FOR_MANY };
        let mismatch = workspace.evaluate(genes, Sampling { level: FINEST, density, lenient: self.lenient });
        let merit = merit(mismatch.loss, genes.len(), self.price);
        let better = match (exact, self.exact) {
            (true, true) => genes.len() < self.genes.len(),
            (false, false) => merit < self.merit,
            _ => exact,
        };
        if better {
            (self.genes, self.loss, self.merit, self.exact) = (genes.to_vec(), mismatch.loss, merit, exact);
        }
        better && is_exact(workspace, mismatch)
    }
}

fn is_exact(workspace: &Workspace, mismatch: Mismatch) -> bool {
    mismatch.worst < EXACT_DISTANCE
        && mismatch.wrong as f32 <= EXACT_ERRORS * workspace.shape.levels[FINEST].outline as f32
}
