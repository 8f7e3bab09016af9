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
use crate::encode::auto::kernel::{Gene, Individual, Workspace};
use crate::encode::auto::likeness::anneal::walk::LARGEST_ANNEALED_SCALE;

/// The search does not know how long it has, so it cools again and again. The first cycle is this much work per
/// map.
const CYCLE_WORK: u64 = 10_000_000;
/// Later cycles are longer, up to this many times that, so that a frozen code is never far off.
const LONGEST_CYCLE: u64 = 4;
/// The cycle that starts with no weakly contracting map. It is early, since later work would be spent inside the trap.
const SHRINKING_CYCLE: u64 = 2;
/// What such maps are shrunk to then, far enough that they do not just grow back.
const SHRUNK_SCALE: f32 = 0.5;
/// The temperature at the start of a cycle, as a share of each map's part of the loss. It is low, to keep the
/// layout.
const FIRST_TEMPERATURE: f32 = 0.028;
/// At the start of a cycle, this share is taken off the price of a map. A new map only pays in full once its
/// neighbours have made room.
const DISCOUNT: f32 = 0.7;
/// A code with this many times the best loss has run away, and the cycle goes back to the best.
const RUNAWAY: f32 = 2.0;
/// Added to that limit, so that a nearly perfect code still has room to move.
const RUNAWAY_SLACK: f32 = 0.005;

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
            self.length = CYCLE_WORK * best.budgeted_maps() * self.cycles.min(LONGEST_CYCLE);
            self.left = self.length;
            // A weakly contracting map explains much at once, and can be a trap. So one cycle tries to do without.
            let shrunk = |gene: &Gene| {
                if gene.scales().0 > LARGEST_ANNEALED_SCALE { gene.clamped(0.0, SHRUNK_SCALE) } else { *gene }
            };
            let genes = best.genes.iter().map(|gene| if self.cycles == SHRINKING_CYCLE { shrunk(gene) } else { *gene });
            self.annealer.start_from(genes);
        }
        let (before, remaining) = (workspace.work.total(), self.left as f32 / self.length as f32);
        let code =
            self.annealer.round(workspace, FIRST_TEMPERATURE * remaining, counts, price * (1.0 - DISCOUNT * remaining));
        // Weakly contracting maps can carry the attractor far from where a round held it.
        if code.loss > RUNAWAY * best.loss + RUNAWAY_SLACK && self.cycles != SHRINKING_CYCLE {
            self.annealer.start_from(best.genes.iter().copied());
        }
        self.left = self.left.saturating_sub(workspace.work.total() - before);
        code
    }
}
