//! Breeding a likeness.

use std::ops::Range;

use crate::encode::auto::kernel::adam::StepSchedule;

// The population

/// Likenesses are this many times fewer than the population's size, since each is dear and improves patch by patch.
pub const POPULATION_DIVISOR: usize = 4;
/// The work per map after which annealing takes over. Breeding need only settle the rough layout.
pub const BREEDING_WORK: u64 = 5_000_000;
/// A child's merit may be this much worse than its parent's and still replace it, so that the search crosses
/// plateaus.
pub const TOLERANCE: f32 = 0.005;
/// A child whose loss is this many times its parent's, halfway down, is not worth the other half.
pub const HOPELESS: f32 = 1.1;
/// From this many on, maps are small enough that their copies leave no false gaps.
pub const MANY_MAPS: usize = 8;
/// Points along a cell's side, for fewer maps than that.
pub const DENSITY_FOR_FEW: f32 = 1.5;
/// Points along a cell's side otherwise: the cheapest that can fill every cell.
pub const DENSITY_FOR_MANY: f32 = 1.0;

// Children

/// The chance that a child is only polished. Other children move one patch, so something must move the whole.
pub const POLISHING: f32 = 0.1;
/// Hunts for each new map. They are cheap beside the descent that follows.
pub const GAP_HUNTS: usize = 8;
/// Of 100 mutations, those below this add a map. Growth leads, since a likeness starts small.
pub const GROW_BELOW: u32 = 30;
/// The rest of those below this drop one, in case it no longer pays.
pub const SHRINK_BELOW: u32 = 36;
/// Of ten other mutations, this many move a map across the shape, which descent cannot do.
pub const MOVES_IN_TEN: u32 = 3;
/// The map that moves is the least useful of this many, so that it leaves little gap.
pub const USELESS_TRIES: usize = 8;
/// The map that changes in place is the least useful of this many, so that every map gets a turn.
pub const WEAK_TRIES: usize = 2;
/// The ways to change a map in its place.
#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    Turn,
    Squeeze,
    ReplaceWithNeighbour,
    Replace,
}

/// The odds of each change. Replacing leads, since a hunted map is fitted to its gap.
pub const CHANGE_ODDS: [(Change, u32); 4] =
    [(Change::Turn, 15), (Change::Squeeze, 20), (Change::ReplaceWithNeighbour, 30), (Change::Replace, 35)];

// Descents

/// A new code's descent is long, since every map starts out of place.
pub const FIRST_DESCENT: StepSchedule = StepSchedule { steps: 30, first: 1.5, last: 0.1 };
/// A changed child's is short, but starts with long steps for its new maps.
pub const CHILD_DESCENT: StepSchedule = StepSchedule { steps: 10, first: 1.3, last: 0.15 };
/// The steps of a child that is only polished, and so has nothing else to pay for.
pub const POLISH_STEPS: usize = 12;
/// Its first step, in cells. It is random, so that polishing a code twice does not repeat itself.
pub const POLISH_FIRST: Range<f32> = 0.1..0.6;
/// Its last step, which is finer than any other child's.
pub const POLISH_LAST: f32 = 0.05;
/// Copies are neighbours within this many times their summed standard deviations. An even strip ends at √3 of its
/// own.
pub const NEIGHBOUR_REACH: f32 = 1.7;
/// The share of a step that a changed map's neighbours take, to make room for it.
pub const NEIGHBOUR_STEP: f32 = 0.25;
/// The share for the other maps, which are settled and would only be shaken.
pub const DISTANT_STEP: f32 = 0.04;
/// A map is shown as changed once it has moved this many pixels. Descent and annealing nudge them all by less.
pub const NOTICEABLE: f32 = 1.5;
