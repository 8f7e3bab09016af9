//! Sharing out the work, polishing candidates, and stopping.

use std::ops::RangeInclusive;

use crate::encode::auto::kernel::prepared::{FINE, FINEST};

// Numbers of maps

/// The population of exact candidates has at most this many maps; beyond it, descent alone gets lost.
pub const FEW: usize = 8;
/// The gene pool chooses at most this many. Enough small maps cover any shape, and that makes no exact code.
pub const MOST_EXACT: usize = 12;
/// Maps are merged in an exact code of at most this many. The work grows as the cube of their number.
pub const MOST_MERGED: usize = 24;
/// The maps of the first code, which is only there so that there is always something to show.
pub const FIRST_MAPS: usize = 3;
/// With no better evidence, a population gets a number of maps from this range, where most exact codes lie.
pub const GUESSED_MAPS: RangeInclusive<usize> = 2..=6;

// Shares of the work

/// A generation is this much work: a few milliseconds, and the same on every island.
pub const GENERATION: u64 = 2_000_000;
/// The pool's choice is polished as it stands once it explains this much of the outline. Maps that were fitted
/// alone always miss a little.
pub const CONVINCING: f32 = 0.85;
/// Short of that, explaining this much still makes an exact code likely.
pub const HOPEFUL: f32 = 0.7;
/// So does a likeness of an intricate shape with less loss than this, which has little left to gain besides.
pub const ALL_BUT_EXACT: f32 = 0.025;
/// The hunt's share of the work on exact codes. It leads, since it finds maps one at a time and evolution needs
/// them all at once.
pub const HUNTING: f32 = 0.65;
/// Every shape gets this much work before its smoothness counts against an exact code, since some polygons have
/// one.
pub const FIRST_LOOK: u64 = 60_000_000;
/// The share for exact codes when one is likely. The rest keeps a likeness in reserve.
pub const SHARE_WHEN_LIKELY: f32 = 0.85;
/// For a smooth shape with few maps, where either search may give the best code.
pub const SHARE_WHEN_FEW_AND_SMOOTH: f32 = 0.5;
/// During the first look, so that an easy exact code comes at once.
pub const SHARE_AT_FIRST: f32 = 0.7;
/// For a smooth shape after that, which very seldom has one.
pub const SHARE_WHEN_SMOOTH: f32 = 0.04;
/// For an intricate shape that the pool does not explain, where one lucky map can still change that.
pub const SHARE_WHEN_UNEXPLAINED: f32 = 0.2;
/// A rough or grainy picture was most likely drawn from a code, so one is taken as likely for this much work.
pub const LONG_LOOK: u64 = 600_000_000;
/// A grainy one's share after that, while nothing is promising. The hunt explains less of it even when right.
pub const SHARE_WHEN_GRAINY: f32 = 0.5;
/// Of the work on exact codes, the share for plots. The hunt gets the rest, since it does not slow with many maps.
pub const PLOTTING: f32 = 0.65;
/// The same for a crisp picture, in case it is a thick pen's, unless a promising plot is being mended.
pub const PLOTTING_CRISP: f32 = 0.3;
/// The same for a blurred one, whose outline says little.
pub const PLOTTING_BLURRED: f32 = 0.9;
/// Work is divided by at least this, since polishing can be charged to a strand that has no share left.
pub const LEAST_SHARE: f32 = 0.01;
/// After the pool's choice is tried as a code, this many times that work passes before the next, so that trying
/// takes a small share.
pub const POOL_CHECK_PAUSE: u64 = 6;
/// The same for the best likeness, which changes often and by little.
pub const LIKENESS_CHECK_PAUSE: u64 = 12;
/// The pool learns from a likeness once its loss is under this, when most of its maps are in place.
pub const CLOSE_LIKENESS: f32 = 0.3;
/// Hunts for each map that the pool's choice lacks. It is a good start, so it gets more than a child does.
pub const COMPLETING_HUNTS: usize = 2;

// Stopping

/// After an exact code, a shorter one is sought for at least this much work, since a copy is often found as several
/// of its own copies.
pub const SHORTENING_WORK: u64 = 150_000_000;
/// The work so far, divided by this, is added: where one code was hard to find, a shorter one will be too.
pub const SHORTENING_DIVISOR: u64 = 2;
/// No more than this is added, so that the search still stops soon.
pub const MOST_SHORTENING_EXTRA: u64 = 2 * SHORTENING_WORK;
/// An exact code has no wrong pixel this far from the other set. Rounding to pixels moves an edge, but leaves out
/// no part.
pub const EXACT_DISTANCE: f32 = 2.2;
/// It also has at most this many wrong pixels per pixel of outline, where rounding's errors lie.
pub const EXACT_ERRORS: f32 = 0.15;

// Polishing

/// The stages: the level, the density of points, and the first and last step in cells. Cheap ones come first, so
/// that most candidates drop out early.
pub const STAGES: [(usize, f32, f32, f32); 10] = [
    (FINE, 2.0, 0.6, 0.25),
    (FINE, 2.0, 0.3, 0.1),
    (FINEST, 2.0, 0.6, 0.25),
    (FINEST, 2.0, 0.3, 0.1),
    (FINEST, 4.0, 0.3, 0.15),
    (FINEST, 4.0, 0.2, 0.1),
    (FINEST, 4.0, 0.12, 0.06),
    (FINEST, 4.0, 0.08, 0.04),
    (FINEST, 4.0, 0.05, 0.02),
    (FINEST, 4.0, 0.03, 0.01),
];
/// Stages are short, so that a candidate can be dropped between them.
pub const STEPS_PER_STAGE: usize = 9;
/// From this stage on, the rendering is as dense as the one that measures the result.
pub const FIRST_DENSE: usize = 4;
/// The first stage on the pixels, where the cost jumps.
pub const FIRST_ON_PIXELS: usize = 2;
/// To enter it, a candidate's loss must be within this factor of the best that any has had at that point.
pub const LAG_ONTO_PIXELS: f32 = 1.03;
/// The same for the other early stages, which cost no more than the one before.
pub const LAG: f32 = 1.3;
/// Added to both limits, so that a record near zero does not shut everything out.
pub const LAG_SLACK: f32 = 0.002;
/// Dense stages are dear, so they need fewer wrong pixels than this per pixel of outline.
pub const DENSE_ENTRY_ERRORS: f32 = 0.7;
/// They also need none this far off, since their small steps cannot mend a missing part.
pub const DENSE_ENTRY_DISTANCE: f32 = 5.0;
/// To go on, the errors must be below this over the next stage's index, so they must keep falling.
pub const DENSE_ERRORS: f32 = 2.5;
/// The worst distance must have fallen too, to below this.
pub const DENSE_DISTANCE: f32 = 4.0;
/// Points along a pixel's side when a code of few maps is compared with the best. Large maps leave false gaps.
pub const FINAL_DENSITY_FOR_FEW: f32 = 3.0;
/// The same for many maps, which are smaller and dearer to draw.
pub const FINAL_DENSITY_FOR_MANY: f32 = 2.0;
