//! The loss, descent on it, and the limits on a map.

/// What a lenient loss charges besides missed cells.
#[derive(Clone, Copy, Debug, Default)]
pub struct Penalties {
    /// The cost of a spilt cell, where a missed one costs 1.
    pub spill: f32,
    /// The share by which the loss grows for each whole shape's worth of overlap among the copies.
    pub overlap: f32,
}

// The loss

/// A coarse level hides narrow gaps, which tempts a likeness to swell. Its spills weigh this much more.
pub const COARSE_SPILL: f32 = 1.35;
/// A wrong cell counts as at least this far off, in cells, since its pull is divided by the distance.
pub const LEAST_DISTANCE: f32 = 0.25;
/// Overlap is charged in proportion to the loss plus this, so that it is not free for a close code.
pub const OVERLAP_FLOOR: f32 = 0.1;
/// The defaults when the number of maps is set, which aim at the best match. The parameters' help quotes them.
pub const PENALTIES_FOR_GIVEN_MAPS: Penalties = Penalties { spill: 1.1, overlap: 0.02 };
/// The defaults otherwise. With maps to spare, a gap is cheap to fill later, so a crisp picture comes first.
pub const PENALTIES_FOR_FREE_MAPS: Penalties = Penalties { spill: 1.8, overlap: 0.1 };
/// Errors of under about this share of the shape hardly count, so maps are not added to chase the last pixels.
pub const NEGLIGIBLE: f32 = 0.04;

// Descent

/// The share of Adam's first and second moments that each step keeps. They are lower than usual, since a descent
/// has only a dozen steps or so.
pub const ADAM_KEEP: [f32; 2] = [0.6, 0.9];
/// Keeps a step finite for a map that nothing pulls.
pub const ADAM_EPSILON: f32 = 1e-6;

// Maps

/// No map contracts by less than this. Slower maps make attractors that are wildly sensitive.
pub const LARGEST_SCALE: f32 = 0.95;
/// A locked map is the user's, so it is only kept from having no fixed point.
pub const LARGEST_LOCKED_SCALE: f32 = 0.999;
/// A map's share of a full step is this times 1 minus its scale, which offsets how far its fixed point moves.
pub const STEP_PER_CONTRACTION: f32 = 2.0;
/// About a pixel's own variance, which keeps a straight line's covariance invertible.
pub const PIXEL_VARIANCE: f64 = 0.1;
