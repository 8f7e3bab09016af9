//! True copies: a likeness made of similarities.

use std::ops::Range;

use super::loss::Penalties;

/// No copy is larger than this. A larger one is hard to tell from the whole, and hides the others.
pub const LARGEST: f32 = 0.55;
/// With few maps, one copy may have this many times an equal share of the area.
pub const FEW_MAPS_AREA: f32 = 2.5;
/// Even then it is no larger than this, which still lets two maps make a dragon or a triangle.
pub const LARGEST_OF_FEW: f32 = 0.8;
/// No copy is smaller than this. It would be a speck, and not a copy of anything.
pub const SMALLEST: f32 = 0.04;
/// Overlap costs far more than for the closest match, since a hidden copy cannot be seen to be one. So does
/// spilling, which blunts the ears and necks that a copy is known by.
pub const PENALTIES: Penalties = Penalties { spill: 2.0, overlap: 0.42 };
/// The number of copies unless the user chooses. It is enough for limbs, and few enough to pick each one out.
pub const USUAL_MAPS: usize = 24;
/// After judging a code on the pixels, the search works this many times as long before the next. It is being watched.
pub const CHECK_PAUSE: u64 = 5;
/// How far from the middle the point that a step holds still may lie, in standard deviations.
pub const PIVOT: Range<f32> = 0.0..2.0;

// Lettering

/// A word is taken as written after this much search for an exact code. One that has such a code shows it sooner.
pub const LOOK_AT_WORD: u64 = 300_000_000;
/// A copy of a word may be this many pen widths thick. Its ascenders and gaps make it look thinner than it is.
pub const THICKEST_COPY: f64 = 1.45;
/// The copies on a dot are this much longer than the dot is wide, or they would be too faint to see.
pub const DOT_LENGTH: f64 = 1.3;
/// A dot is at most this many copies, one above another.
pub const MOST_DOT_ROWS: f64 = 3.0;
/// A stroke that leans back by up to this slope still reads upwards, so that a word's upright strokes all agree.
pub const UPWARD_BIAS: f64 = 0.2;
/// A stroke ends this many pen widths from the middle of a longer one that it meets, which is just inside its edge.
pub const CLEARANCE: f64 = 0.42;
/// But it loses no more than this at each end, or a bowl's short strokes would vanish.
pub const MOST_TRIMMED_PERCENT: usize = 22;
