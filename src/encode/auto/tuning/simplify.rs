//! Saying a code as a person would.

use std::f32::consts::FRAC_1_SQRT_2;

use crate::encode::auto::kernel::adam::StepSchedule;

// Symmetries

/// The probes that test a symmetry. It only has to seem likely, since the fit decides.
pub const SYMMETRY_POINTS: usize = 128;
/// Their images may lie this many pixels from the shape, on average. The moments of dots are a little off.
pub const SYMMETRY_SPILL: f32 = 0.9;
/// The most turns that are tried in one revolution, which takes in the regular polygons that people draw.
pub const MOST_FOLDS: usize = 8;
/// The mirrors that are tried. Half a step moves a tip by about a pixel, which descent mends.
pub const MIRROR_ANGLES: usize = 360;
/// A mirror is this awkward, where a half turn is 1.
pub const MIRROR_COST: f32 = 1.2;
/// So is squashing a copy flat. On a stretched plot, the plain map is the one that stays a similarity.
pub const SQUASH_COST: f32 = 1.0;
/// A map is only exchanged for one that is plainer by this much, so that equals stay as they are.
pub const PLAINER_BY: f32 = 0.03;
/// A copy may be a line if its standard deviation across is under this many pixels, which a pen would hide.
pub const FLAT_WIDTH: f32 = 1.5;

// Simple values

/// A coefficient moves by less than this to become simple. That is about a pixel at the edge of a copy.
pub const SNAP: f32 = 0.012;
/// Sizes of copies in the well-known constructions: fractions, the roots of tilings, and the golden section.
pub const SIMPLE_SCALES: [f32; 16] = [
    1.0 / 6.0,
    0.2,
    0.25,
    0.3,
    1.0 / 3.0,
    0.375,
    0.381_966,
    0.4,
    0.447_213_6,
    0.5,
    0.577_350_3,
    0.6,
    0.618_034,
    2.0 / 3.0,
    FRAC_1_SQRT_2,
    0.75,
];
/// Simple turns are multiples of these, in degrees: those of triangles, squares and hexagons, and of pentagons.
pub const SIMPLE_TURNS: [f32; 2] = [15.0, 36.0];
/// Entries of a matrix that are simple by themselves.
pub const SIMPLE_ENTRIES: [f32; 6] = [0.0, 0.25, 1.0 / 3.0, 0.5, 2.0 / 3.0, 0.75];

// Fitting a proposal to a mask

/// A turned map starts up to a pixel off, and evaluations on the pixels are dear.
pub const REFIT: StepSchedule = StepSchedule { steps: 10, first: 0.35, last: 0.03 };
/// The fit is no worse if the code is still exact, and its loss has grown by less than this factor...
pub const NO_WORSE: f32 = 1.5;
/// ...plus this many wrong pixels per pixel of outline. An exact code's loss is only rounding, and so is erratic.
pub const NO_WORSE_SLACK: f32 = 0.02;
/// A proposal is given up halfway if its loss is still this many times the limit.
pub const HOPELESS: f32 = 4.0;

// Merging maps

/// One copy lies in another if its points are within this many pixels of it, on average.
pub const INSIDE: f32 = 1.0;
/// The points that test that.
pub const INSIDE_POINTS: usize = 48;
/// A merged map must be this many times larger than the smallest of the code's.
pub const MERGED_GROWTH: f32 = 1.03;
