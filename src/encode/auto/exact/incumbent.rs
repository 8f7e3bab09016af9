//! The best code so far, and the polishing that candidates go through to replace it.

use crate::encode::auto::kernel::adam::StepSchedule;
use crate::encode::auto::kernel::descent::Descent;
use crate::encode::auto::kernel::gene::Gene;
use crate::encode::auto::kernel::loss::{Mismatch, Sampling};
use crate::encode::auto::kernel::prepared::FINEST;
use crate::encode::auto::kernel::simplify::{Simplifier, symmetries};
use crate::encode::auto::kernel::workspace::Workspace;
use crate::encode::auto::tuning::loss::NEGLIGIBLE;
use crate::encode::auto::tuning::{simplify, strategy as tuning};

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
    records: [f32; tuning::STAGES.len()],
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
            records: [loss; tuning::STAGES.len()],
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
        self.records = [f32::INFINITY; tuning::STAGES.len()];
    }

    /// Takes one step, since a whole stage would make a generation long. Gives the candidate back once
    /// it is finished, if it got as far as the pixels.
    pub fn polish(&mut self, workspace: &mut Workspace) -> Option<Vec<Gene>> {
        let stage = self.stage?;
        let (level, density, first, last) = tuning::STAGES[stage];
        let (sampling, schedule) =
            (Sampling { level, density, lenient: false }, StepSchedule { steps: tuning::STEPS_PER_STAGE, first, last });
        let mismatch = self.descent.advance(workspace, sampling, schedule, f32::INFINITY)?;
        let genes = self.descent.genes.clone();
        let record = self.records[stage];
        self.records[stage] = record.min(mismatch.loss);
        let errors = mismatch.wrong as f32 / workspace.shape.levels[FINEST].outline as f32;
        let promising = match stage + 1 {
            next if next == tuning::STAGES.len() => false,
            next if next < tuning::FIRST_DENSE => {
                mismatch.loss
                    <= record * if next == tuning::FIRST_ON_PIXELS { tuning::LAG_ONTO_PIXELS } else { tuning::LAG }
                        + tuning::LAG_SLACK
            }
            // Dense stages are dear, and only worth it for a code that is all but exact.
            tuning::FIRST_DENSE => {
                mismatch.loss <= record
                    && errors < tuning::DENSE_ENTRY_ERRORS
                    && mismatch.worst < tuning::DENSE_ENTRY_DISTANCE
            }
            next => {
                mismatch.wrong > 0
                    && errors < tuning::DENSE_ERRORS / next as f32
                    && mismatch.worst < tuning::DENSE_DISTANCE
            }
        };
        self.stage = promising.then_some(stage + 1);
        if promising {
            self.descent.begin(&genes, &[]);
            return None;
        }
        if level != FINEST {
            return None;
        }
        self.consider(workspace, &genes, stage >= tuning::FIRST_DENSE && is_exact(workspace, mismatch));
        Some(genes)
    }

    /// Takes one step of saying an exact code more simply. False once there is nothing more to try.
    pub fn simplify(&mut self, workspace: &mut Workspace) -> bool {
        let (level, density, ..) = tuning::STAGES[tuning::FIRST_DENSE];
        let sampling = Sampling { level, density, lenient: false };
        let Some((simplifier, limit)) = &mut self.simplifying else {
            let finest = &workspace.shape.levels[FINEST];
            let slack = simplify::NO_WORSE_SLACK * finest.outline as f32 / finest.cells.len() as f32;
            let limit = simplify::NO_WORSE * workspace.evaluate(&self.genes, sampling).loss + slack;
            self.simplifying =
                Some((Simplifier::new(symmetries(&workspace.shape, &mut workspace.work), self.genes.len()), limit));
            return true;
        };
        if !self.refitting {
            let Some(proposal) = simplifier.propose(&workspace.shape, &self.genes) else { return false };
            self.descent.begin_within(&proposal.genes, &proposal.freedoms);
        }
        let outcome = self.descent.advance(workspace, sampling, simplify::REFIT, simplify::HOPELESS * *limit);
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
        let density =
            if genes.len() <= tuning::FEW { tuning::FINAL_DENSITY_FOR_FEW } else { tuning::FINAL_DENSITY_FOR_MANY };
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
    mismatch.worst < tuning::EXACT_DISTANCE
        && mismatch.wrong as f32 <= tuning::EXACT_ERRORS * workspace.shape.levels[FINEST].outline as f32
}
