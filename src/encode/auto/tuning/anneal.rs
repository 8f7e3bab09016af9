//! Annealing a likeness.

use std::ops::Range;

// Cooling

/// The search does not know how long it has, so it cools again and again. The first cycle is this much work per
/// map.
pub const CYCLE_WORK: u64 = 10_000_000;
/// Later cycles are longer, up to this many times that, so that a frozen code is never far off.
pub const LONGEST_CYCLE: u64 = 4;
/// The cycle that starts with no slow map. It is early, since later work would be spent inside the trap.
pub const CYCLE_WITHOUT_SLOW_MAPS: u64 = 2;
/// What slow maps are shrunk to then, far enough that they do not just grow back.
pub const SHRUNK_SCALE: f32 = 0.5;
/// The temperature at the start of a cycle, as a share of each map's part of the loss. It is low, to keep the
/// layout.
pub const FIRST_TEMPERATURE: f32 = 0.028;
/// At the start of a cycle, this share is taken off the price of a map. A new map only pays in full once its
/// neighbours have made room.
pub const DISCOUNT: f32 = 0.7;
/// A code with this many times the best loss has run away, and the cycle goes back to the best.
pub const RUNAWAY: f32 = 2.0;
/// Added to that limit, so that a nearly perfect code still has room to move.
pub const RUNAWAY_SLACK: f32 = 0.005;

// Rounds

/// Tries in each round to move a map. They are few, since each needs hunts and several walks.
pub const JUMPS: usize = 3;
/// Tries in each round to add a map, which are as dear.
pub const BIRTHS: usize = 2;
/// A jump may lose this many times what a step of a walk may, since the neighbours have yet to adapt.
pub const JUMP_TEMPERATURE: f32 = 4.0;
/// Hunts for each new map. The best is taken, since the walks that follow cost more.
pub const GAP_HUNTS: usize = 4;
/// After each of its walks, a new map is given up unless it has this share of its rival's value. The last is left
/// to Metropolis's rule.
pub const PROMISE: [f32; 4] = [0.5, 0.7, 0.8, 0.0];

// Walks

/// No map is made slower than this. While the attractor is held still, a map near the identity seems to cover
/// everything, and the others to be useless. One that is slower already may stay so.
pub const SLOWEST: f32 = 0.8;
/// Steps in a walk: enough to repay the cost of finding what to watch.
pub const WALK_STEPS: usize = 64;
/// The size of a step, in pixels. The error that is left is a fringe about a pixel wide.
pub const STEP: f32 = 0.7;
/// How much longer a step may be along a copy than across. Sliding along changes fewer pixels.
pub const LENGTHWISE: f32 = 2.0;
/// The least share of that size. A smaller step would seldom change a pixel.
pub const LEAST_STEP: f32 = 0.15;
/// Where the line that a step holds still may lie, in standard deviations: anywhere across the shape.
pub const PIVOT: Range<f32> = -1.5..1.5;
/// A walk stays within this many pixels of its start, and only that much is watched.
pub const WALK_RANGE: usize = 3;

// Cells' values

/// A spilt cell next to the shape costs this share of the penalty for spilling. Intersection over union itself
/// charges less for a spill than for a miss.
pub const NEAR_SPILL: f32 = 0.75;
/// A part of the shape is thin if none of it is more than this many cells from the outside. A fringe of error can
/// erase such a part.
pub const THIN: usize = 2;
/// The value of a thin part stops growing at this distance from a thick one, where it has doubled.
pub const THIN_REACH: usize = 4;
/// Indirect values are found for the cells this near to the attractor's outline, since a round seldom moves it
/// further.
pub const BAND: usize = 2;
/// An indirect value is at most this many cells' worth. Each feeds on the last, and could grow without end.
pub const MOST_INDIRECT: f32 = 2.0;
/// A copy of the attractor should have about this many points along the side of a cell, to leave no holes when it
/// is turned.
pub const COPY_DENSITY: f32 = 1.8;
