//! The genetic operators, and the population of codes with few maps.

use std::ops::Range;

use crate::encode::auto::kernel::adam::StepSchedule;

// New codes

/// Probes for each part that the shape is cut into. Only their moments are wanted.
pub const PROBES_PER_PART: usize = 48;
/// The most rounds of k-means. It is left unsettled, so that codes differ.
pub const MOST_CUT_ROUNDS: usize = 5;
/// Moments leave a map's turn open, so this many are tried.
pub const TURNS: usize = 12;
/// Each turn's spill is taken on this many outline points, which is enough to rank them.
pub const TURN_OUTLINE: usize = 48;
/// The tolerance for that, in pixels, so that a slight spill counts for little.
pub const TURN_TOLERANCE: f32 = 2.0;
/// A new map is no slower than this, since descent moves slow maps slowly.
pub const LARGEST_NEW_SCALE: f32 = 0.85;

// Operators

/// Distances are scaled by factors from this range, so that the map that is removed is not always the nearest.
pub const NEARNESS_NOISE: Range<f32> = 1.0..2.0;
/// When a code is shortened, this many picks per map make it all but certain that the least useful goes.
pub const TRIES_PER_MAP: usize = 4;
/// The factors by which a copy is squeezed. Most make it thinner, to fit a narrow part.
pub const SQUEEZE: Range<f32> = 0.3..1.3;
/// How far it is moved, in its own standard deviations, so that it stays on its patch.
pub const SQUEEZE_SHIFT: f32 = 0.5;

// The population

/// A population starts again after this many children per map with no real gain. More maps need more tries.
pub const PATIENCE: usize = 60;
/// A real gain takes the best loss below this share of itself. Less is only more descent on the same code.
pub const REAL_GAIN: f32 = 0.97;
/// A child this many times worse than the weakest member is dropped, to save the rest of its descent.
pub const HOPELESS: f32 = 1.3;
/// Codes whose maps differ by less than this share of the shape's spread compete for one place, which keeps the
/// population varied.
pub const ALIKE: f32 = 0.2;
/// Points along a cell's side. Few maps are large, and need more points than cells to leave no false gaps.
pub const DENSITY: f32 = 2.0;
/// A rough child's first descent. Coarse steps are cheap and long, so it gets more of them.
pub const COARSE_DESCENT: StepSchedule = StepSchedule { steps: 12, first: 0.8, last: 0.1 };
/// Every child's last descent, which need only be enough to rank it.
pub const MEDIUM_DESCENT: StepSchedule = StepSchedule { steps: 8, first: 0.5, last: 0.1 };
/// The ways to make a child. One that is not available gives way to the last.
#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Turn,
    TakeFromPool,
    ReplaceOne,
    ReplaceTwo,
}

/// The odds of each operator. Replacing leads, since descent cannot mend a map that is in the wrong place.
pub const CHILD_ODDS: [(Operator, u32); 4] =
    [(Operator::Turn, 15), (Operator::TakeFromPool, 15), (Operator::ReplaceOne, 30), (Operator::ReplaceTwo, 40)];
/// The map to replace is the least useful of this many. A useful map can be wrong too, so the bias is mild.
pub const WEAK_TRIES: usize = 2;
/// Hunts for each new map. Many cheap children explore more than a few careful ones.
pub const GAP_HUNTS: usize = 1;
/// Schedules allow work for at least this many maps, since a few large maps are as dear as several small ones.
pub const LEAST_BUDGETED_MAPS: usize = 8;
