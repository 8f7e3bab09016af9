//! Judging plots, mending the best, and deciding that it is the picture's system.

// The verdict

/// Detail is what a blur of this variance removes, in cells squared. Coarser features are easy to match by chance.
pub const DETAIL_VARIANCE: f32 = 3.0;
/// The plot's strength is fitted in blocks of this many cells a side, since colours and shading vary across a
/// picture.
pub const BLOCK: usize = 8;
/// The limits on that strength, in square roots of ink.
pub const BLOCK_GAINS: [f32; 2] = [0.7, 1.4];
/// Ink is astray where the other picture has less than this share of it.
pub const ASTRAY: f32 = 0.1;
/// A share of the ink that is astray weighs this many times a share of the detail. It is never only noise.
pub const ASTRAY_WEIGHT: f32 = 30.0;
/// Errors of under about this share of the detail hardly count, so maps are not added to chase rounding.
pub const NEGLIGIBLE: f32 = 0.025;
/// A map must take about this share off the unexplained detail. A spare one gains less, by fitting the dots' noise.
pub const PRICE: f32 = 0.22;
/// The first stroke pays this share of the price, since a stem holds so little ink.
pub const STROKE_PRICE: f32 = 0.4;
/// Each further one pays this much, since those mostly go over a dense line to mimic how it saturates.
pub const FURTHER_STROKE_PRICE: f32 = 2.0;
/// A real gain, in merit.
pub const REAL_GAIN: f32 = 0.05;
/// A simpler code fits no worse if its error has grown by less than this factor, as between two descents...
pub const NO_WORSE: f32 = 1.03;
/// ...plus this share of the detail. The best of many codes fits the picture's rounding better than the true one.
pub const NO_WORSE_SLACK: f32 = 0.01;
/// After a member is judged, this many times that work passes before the next...
pub const JUDGING_PAUSE: u64 = 3;
/// ...unless that is better by this much merit.
pub const FAR_BETTER: f32 = 0.4;

// Stopping

/// A code is worth mending, and showing, if it leaves less than this share of the detail unexplained.
pub const PROMISING: f32 = 0.55;
/// It is the picture's system if it leaves less than this, which the noise of sparse dots can reach...
pub const CONVINCING: f32 = 0.3;
/// ...or this in a crisp picture, which has no such noise...
pub const CONVINCING_CRISP: f32 = 0.14;
/// ...or this in a blurred picture, where less detail is left to tell a near miss by...
pub const CONVINCING_BLURRED: f32 = 0.1;
/// ...and if no more than this share of either's ink is astray.
pub const MOST_ASTRAY: f32 = 0.01;
/// Ink is solid if the pen has more saturation than this, which crowded dots and lines do not reach.
pub const SOLID_INK: f32 = 1.8;
/// A crisp picture in solid ink hides nothing, so there a code that leaves more than this is only a near miss.
pub const CONVINCING_SOLID: f32 = 0.022;
/// Once a code is convincing, a better one is sought for this much work...
pub const GRACE: f32 = 80e6;
/// ...and as much again for each this much unexplained detail, which may hide one...
pub const DOUBT: f32 = 0.08;
/// ...and for the work so far over this, since a hard picture has more near misses.
pub const GRACE_DIVISOR: u64 = 4;
/// A blurred picture gets this many times the grace, since a near miss fits it almost as well.
pub const BLURRED_GRACE: f32 = 5.0;
/// A crisp picture gets this many times the grace, since it may have a code that is right to the pixel.
pub const CRISP_GRACE: f32 = 2.0;
/// It gets this many if it seems to be a plain mask, which almost surely has one...
pub const MASK_GRACE: f32 = 16.0;
/// ...that is, solid ink from a pen with less variance than this, in pixels squared.
pub const FINE_PEN: f32 = 1.0;

// Edits

/// No edit adds a map beyond this many, a few more than breeding allows.
pub const MOST_MENDED_MAPS: usize = 14;
/// The ways to merge maps that are tried. In a solid shape many copies lie inside others by chance.
pub const MERGES: usize = 3;
/// A shortened code is only judged if its loss on the medium level has grown by less than this factor.
pub const SHORTER_WORTH_JUDGING: f32 = 2.5;
/// A code with one more copy is only judged if that loss has fallen to this share.
pub const LONGER_WORTH_JUDGING: f32 = 0.97;
/// This many of the least likely maps, which may be patches, are each joined to their neighbours...
pub const JOINS: usize = 3;
/// ...up to this many, which takes in the patches that a round copy needs.
pub const MOST_JOINED: usize = 3;
/// The other ways round that are tried for each copy. Noise can put a wrong one first.
pub const TWISTS: usize = 2;
/// The strokes, and then the copies, that are tried in the ink that the best code leaves...
pub const ADDITIONS: usize = 3;
/// ...or only one of each, if less ink is astray than this.
pub const SOME_ASTRAY: f32 = 0.0002;
/// That ink is cut into this many parts for a copy, since most of it is noise.
pub const ADDED_COPY_PARTS: usize = 3;
/// For a stroke it must be this many times the collage's. Noise would hide a line that holds so little ink.
pub const PLAINLY_UNEXPLAINED: f32 = 3.0;

// Stalks

/// A map with less probability than this may only be standing in for a stalk.
pub const FAINT_MAP: f32 = 0.06;
/// A stalk is judged with this many of its images, which is most of a stem's length.
pub const STALK_JOINTS: usize = 6;
/// What it pays for each cell of its length, in detail, so that it ends where the ridge does.
pub const STALK_LENGTH_COST: f32 = 0.03;
/// The inked cells that are tried for its foot, which puts one within a cell or two of any point.
pub const STALK_FEET: usize = 600;
/// The best is then nudged this often...
pub const STALK_NUDGES: usize = 60;
/// ...by up to this many cells.
pub const STALK_NUDGE: f32 = 4.0;
