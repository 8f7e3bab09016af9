//! Plotting a code as a picture was drawn, and descending on the difference.

use std::ops::RangeInclusive;

use crate::encode::auto::kernel::adam::StepSchedule;

// Levels

/// The levels' sizes in cells, measured as the mask's are. The first two breed, the third judges, and the last
/// finishes. A blurred picture has few pixels to spare, so the first is very coarse.
pub const LEVEL_SIDES: [f32; 4] = [16.0, 32.0, 80.0, 160.0];
/// The grid reaches this share of the shape's length beyond it. Mass further out is charged on the rim.
pub const GRID_MARGIN: f32 = 0.06;
/// Cells of margin beyond that, for the blur to spread into.
pub const EXTRA_MARGIN: usize = 3;
/// A cell counts as inked with this share of a typical one's ink, which leaves out the tails of a blur.
pub const INKED: f32 = 0.1;
/// Ink beyond the picture's edge counts this much against a code. The attractor may be cut off there, but a code
/// must not hide its errors there for nothing.
pub const UNSEEN_WEIGHT: f32 = 0.15;

// The loss

/// Plot and picture are both blurred by this, in cells squared, which evens out the grid's lumps.
pub const COMPARING_VARIANCE: f32 = 0.5;
/// The picture's ink is spread within each cell, and the measure's is one point. This much blur makes that up.
pub const CELL_VARIANCE: f32 = 0.1;
/// Added to both tones before their roots are taken, so that haze and the last faint dots count for little.
pub const TONE_FLOOR: f32 = 0.03;

// Descent

/// The pen of a new code: fine, and half saturated. Children inherit their parent's.
pub const FIRST_VARIANCE: f32 = 0.5;
pub const FIRST_SATURATION: f32 = 0.3;
/// The variance of the widest pen, in pixels squared: a marker about five pixels wide. A wider one would let a wrong
/// code pass for a smudge of the right one.
pub const WIDEST_PEN: f32 = 5.0;
/// The same for a blurred picture.
pub const WIDEST_BLUR: f32 = 25.0;
/// With more saturation than this, the ink shows no density, and the probabilities are left to go by area.
pub const SHOWS_DENSITY: f32 = 4.0;
/// A map is a stroke if its smaller singular value is under this, which is a few pixels across.
pub const STROKE_SCALE: f32 = 0.03;
/// A stroke starts with this probability, relative to its length, as if it were a pen's width across.
pub const STROKE_PROBABILITY: f32 = 0.08;
/// Below this range ink is linear, and above it solid, so nothing more would change.
pub const SATURATIONS: RangeInclusive<f32> = 0.02..=100.0;
/// No probability falls below this, from which it could not grow back within a descent.
pub const LEAST_PROBABILITY: f32 = 0.002;
/// For a step of one cell, a probability changes by this share. It is slow, so that a misplaced map moves and does
/// not just fade.
pub const PROBABILITY_RATE: f32 = 0.12;
/// The same for the pen's variance, of that variance plus a cell's area.
pub const VARIANCE_RATE: f32 = 0.1;
/// The same for the logarithm of its saturation, which has a long way to go between levels.
pub const SATURATION_RATE: f32 = 0.5;
/// A map may stretch by this much, as a contraction can on a plot with unequal axes...
pub const LARGEST_STRETCH: f32 = 1.25;
/// ...so long as repeating it shrinks by this, which keeps the attractor bounded.
pub const LARGEST_RADIUS: f32 = 0.97;
/// A slow map takes at least this share of a step.
pub const LEAST_STEP: f32 = 0.1;
/// Before a loss is reported, the measure is pushed until the logarithm of what is left of its start has fallen by
/// this. Otherwise a map near the identity would pass the picture off as its attractor.
pub const FORGETTING: f32 = 2.0;
/// That takes the measure to shrink by at least this at each push, which bounds their number.
pub const SLOWEST_FORGETTING: f32 = 0.95;

/// Descents, with the pushes in each step. One push is nearly the collage: cheap, and smooth far from the answer.
pub const ROUGH: (StepSchedule, usize) = (StepSchedule { steps: 16, first: 0.8, last: 0.1 }, 1);
/// On the medium level, where members are ranked.
pub const CAREFUL: (StepSchedule, usize) = (StepSchedule { steps: 20, first: 0.6, last: 0.05 }, 2);
/// On the level that judges.
pub const JUDGING: (StepSchedule, usize) = (StepSchedule { steps: 22, first: 0.45, last: 0.03 }, 2);
/// On the last level, once, for precision.
pub const FINISHING: (StepSchedule, usize) = (StepSchedule { steps: 24, first: 0.2, last: 0.02 }, 3);
