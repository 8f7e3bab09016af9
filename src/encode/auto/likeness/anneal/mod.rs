//! Simulated annealing on the pixels: the finest work on a likeness.
//!
//! A round draws the attractor once and then holds it still, while each map in turn moves its own
//! copy of it. Judging one copy's outline costs under a hundredth of what judging an attractor does.

mod bits;
mod graded;
mod round;
mod values;
mod walk;

use std::ops::RangeInclusive;

use self::round::Annealer;
use crate::encode::auto::exact::population::Individual;
use crate::encode::auto::kernel::gene::Gene;
use crate::encode::auto::kernel::workspace::Workspace;
use crate::encode::auto::tuning::anneal as tuning;

/// The schedule: cycles of cooling from hot to frozen, each from the best code so far.
pub struct Annealing {
    annealer: Annealer,
    cycles: u64,
    /// This cycle's work, and what is left of it.
    length: u64,
    left: u64,
}

impl Annealing {
    pub fn new(workspace: &Workspace) -> Self {
        Self { annealer: Annealer::new(workspace), cycles: 0, length: 0, left: 0 }
    }

    /// A code's loss, as annealing counts it.
    pub fn loss(&mut self, workspace: &mut Workspace, genes: &[Gene]) -> f32 {
        self.annealer.loss(workspace, genes)
    }

    /// Runs one round, and gives the code that it judged.
    pub fn step(
        &mut self,
        workspace: &mut Workspace,
        best: &Individual,
        counts: &RangeInclusive<usize>,
        price: f32,
    ) -> Individual {
        if self.left == 0 {
            self.cycles += 1;
            self.length = tuning::CYCLE_WORK * best.budgeted_maps() * self.cycles.min(tuning::LONGEST_CYCLE);
            self.left = self.length;
            // A slow map explains much at once, and can be a trap. So one cycle tries to do without.
            let shrunk = |gene: &Gene| {
                if gene.scales().0 > tuning::SLOWEST { gene.clamped(0.0, tuning::SHRUNK_SCALE) } else { *gene }
            };
            let genes = best
                .genes
                .iter()
                .map(|gene| if self.cycles == tuning::CYCLE_WITHOUT_SLOW_MAPS { shrunk(gene) } else { *gene });
            self.annealer.start_from(genes);
        }
        let (before, remaining) = (workspace.work.total(), self.left as f32 / self.length as f32);
        let code = self.annealer.round(
            workspace,
            tuning::FIRST_TEMPERATURE * remaining,
            counts,
            price * (1.0 - tuning::DISCOUNT * remaining),
        );
        // Slow maps can carry the attractor far from where a round held it.
        if code.loss > tuning::RUNAWAY * best.loss + tuning::RUNAWAY_SLACK
            && self.cycles != tuning::CYCLE_WITHOUT_SLOW_MAPS
        {
            self.annealer.start_from(best.genes.iter().copied());
        }
        self.left = self.left.saturating_sub(workspace.work.total() - before);
        code
    }
}
