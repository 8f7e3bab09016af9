//! Simulated annealing on the pixels: the finest work on a likeness.
//!
//! A round draws the attractor once and then holds it still, while each map in turn moves its own
//! copy of it. Judging one copy's outline costs under a hundredth of what judging an attractor does.

mod bits;
mod graded;
mod points;
mod round;
mod values;
mod walk;

use std::ops::RangeInclusive;

use self::round::Annealer;
use self::walk::SLOWEST;
use super::gene::Gene;
use super::population::Individual;
use super::workspace::Workspace;

/// The search does not know how long it has, so it cools again and again. The first spell is this
/// much work per map, and the next ones up to this many times that.
const SPELL: u64 = 10_000_000;
const LONGEST: u64 = 4;
/// The spell that starts with no slow map.
const TAME_SPELL: u64 = 2;
/// The heat at the start of a spell.
const HEAT: f32 = 0.028;
/// At the start of a spell, this share is taken off the price of a map. A new map only pays in full
/// once its neighbours have made room.
const DISCOUNT: f32 = 0.7;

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
            self.length = SPELL * best.budgeted_maps() * self.cycles.min(LONGEST);
            self.left = self.length;
            // A slow map explains much at once, and can be a trap. So one cycle tries to do without.
            let shrunk = |gene: &Gene| if gene.scales().0 > SLOWEST { gene.clamped(0.0, 0.5) } else { *gene };
            let genes = best.genes.iter().map(|gene| if self.cycles == TAME_SPELL { shrunk(gene) } else { *gene });
            self.annealer.start_from(genes);
        }
        let (before, remaining) = (workspace.work.total(), self.left as f32 / self.length as f32);
        let code = self.annealer.round(workspace, HEAT * remaining, counts, price * (1.0 - DISCOUNT * remaining));
        // Slow maps can carry the attractor far from where a round held it.
        if code.loss > 2.0 * best.loss + 0.005 && self.cycles != TAME_SPELL {
            self.annealer.start_from(best.genes.iter().copied());
        }
        self.left = self.left.saturating_sub(workspace.work.total() - before);
        code
    }
}
