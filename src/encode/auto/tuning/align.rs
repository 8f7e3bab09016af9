//! Aligning single maps with a picture's detail. Lengths are in standard deviations of the ink.

use std::f32::consts::PI;
use std::ops::RangeInclusive;

/// The areas of a slow map's copy. Moments find smaller ones, and a larger one is sliding to the identity.
pub const AREAS: RangeInclusive<f32> = 0.42..=0.94;

// Seeds for slow maps

/// The seeds in one step of the hunt, which then costs about as much as one child.
pub const SEEDS: usize = 64;
/// Their scales, which keep clear of the ends of [`AREAS`].
pub const SCALES: RangeInclusive<f32> = 0.72..=0.96;
/// The share that are mirrored, as where leaves alternate.
pub const MIRRORED: f32 = 0.15;
/// The share that slide towards a tip. They have fewer numbers to guess than the others, so fewer are needed.
pub const TAPERING: f32 = 0.35;
/// That tip is one of this many, the furthest most often.
pub const TIPS: usize = 4;
/// Their turns, in radians. With a larger one the fixed point would not be a tip.
pub const TAPER_ANGLES: RangeInclusive<f32> = -0.15..=0.15;
/// The others turn by up to this, and by a little most often.
pub const WIDEST_TURN: f32 = PI;
/// What a copy leaves out lies about two deviations away and has twice the share by which it shrinks. So the mean
/// moves by up to this times that share.
pub const SHIFT_PER_SHRINKING: f32 = 4.0;
/// The share of seeds that start on the fine level.
pub const SKIPPING: f32 = 0.3;

// Aligning

/// Landmarks on the coarse level, where this is most of the cells that have detail.
pub const COARSE_LANDMARKS: usize = 192;
/// Landmarks on the fine level, enough for a correlation to be good to about 0.05.
pub const FINE_LANDMARKS: usize = 400;
/// Steps on the coarse level, which bring a seed in from about two cells away.
pub const COARSE_STEPS: usize = 7;
/// Steps on the fine level before a seed may be given up...
pub const TRIAL_STEPS: usize = 4;
/// ...if its correlation is under this, which chance alone reaches...
pub const WORTH_FINISHING: f32 = 0.25;
/// ...and the steps after that.
pub const FINE_STEPS: usize = 10;
/// The dots' noise makes the detail seem steeper than it is, and so the steps too short. This makes that up.
pub const OVERSHOOT: f32 = 1.5;
/// A copy's detail is strengthened by at most this to match the whole's. Less detail than that is only noise.
pub const MOST_GAIN: f32 = 3.0;
/// This share of the equations' trace is added to their diagonal, for a picture such as a line that fixes only some
/// of a map.
pub const DAMPING: f64 = 0.001;

// Keeping slow maps

/// The least correlation of a map that is kept. The true map has about this in the sparsest plots.
pub const WORTH_KEEPING: f32 = 0.35;
/// A map is certain if its correlation times its scale is over this. One that only follows the outline stays below.
pub const CERTAIN: f32 = 0.6;
/// The maps that are kept, since the best may only follow the outline.
pub const KEPT: usize = 3;
/// Maps that differ by less than this are the same.
pub const SAME: f32 = 0.06;
/// A new best map is completed to this many codes at once.
pub const COMPLETIONS: usize = 6;
/// The hunt takes a step for each this many children.
pub const CHILDREN_PER_STEP: usize = 3;

// Turning a copy in place

/// The angles that are tried, each also mirrored. A spiral's copy has a false fit for each step of its arms.
pub const WAY_ANGLES: usize = 24;
/// The steps that align each.
pub const WAY_STEPS: usize = 8;
/// Its copy's area may change by this factor. Beyond it, the copy is collapsing or has found another part.
pub const WAY_GROWTH: f32 = 2.2;
/// Ways that move a copy's points by less than this share of its spread are the same.
pub const SAME_WAY: f32 = 0.25;
/// Another way round is judged if it has this share of the correlation that the copy has now...
pub const WORTH_TWISTING: f32 = 0.93;
/// ...and one map in the place of several if it has this correlation.
pub const WORTH_JOINING: f32 = 0.55;
