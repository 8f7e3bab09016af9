//! What a difference between an attractor and the shape costs.

use super::{Gene, Vector, length};

/// What a lenient loss charges besides missed cells.
#[derive(Clone, Copy, Debug, Default)]
pub struct Penalties {
    /// The cost of a spilt cell, where a missed one costs 1.
    pub spill: f32,
    /// The share by which the loss grows for each whole shape's worth of overlap among the copies.
    pub overlap: f32,
}

/// A wrong cell counts as at least this far off, in cells, since its gradient is divided by the distance.
const LEAST_DISTANCE: f32 = 0.25;
/// Overlap is charged in proportion to the loss plus this, so that it is not free for a close code.
const OVERLAP_FLOOR: f32 = 0.1;
/// The loss counts for no more than this there. A shape that is hard to match needs its overlap.
const OVERLAP_CEILING: f32 = 0.15;
/// The cost of area sets in over this much of it, before the copies have as much as the shape.
const OVERLAP_ONSET: f32 = 0.08;
/// The defaults when the number of maps is set, which aim at the best match. The parameters' help quotes them.
pub const PENALTIES_FOR_GIVEN_MAPS: Penalties = Penalties { spill: 1.1, overlap: 0.02 };
/// The defaults otherwise. With maps to spare, a gap is cheap to fill later, so a crisp picture comes first.
pub const PENALTIES_FOR_FREE_MAPS: Penalties = Penalties { spill: 1.8, overlap: 0.1 };
/// The defaults for true copies. Overlap costs far more, since a hidden copy cannot be seen to be one. So does spilling,
/// which blunts the ears and necks that a copy is known by.
const PENALTIES_FOR_COPIES: Penalties = Penalties { spill: 2.0, overlap: 0.68 };
/// True copies of a thin shape cannot fill it without spilling and crossing, so they pay less for both.
const PENALTIES_FOR_THIN_COPIES: Penalties = Penalties { spill: 1.0, overlap: 0.2 };
/// A shape becomes thin as its outline, over the root of its area, goes through this range.
const THIN: [f32; 2] = [6.0, 10.0];

impl Penalties {
    /// What a code with this loss pays for a whole shape's worth of overlap.
    pub fn overlap_cost(self, loss: f32) -> f32 {
        self.overlap * (loss.min(OVERLAP_CEILING) + OVERLAP_FLOOR)
    }

    /// What a code pays for more area in its copies. That is nothing while they have too little to tile the shape.
    pub fn area_cost(self, loss: f32, genes: &[Gene]) -> f32 {
        self.overlap_cost(loss) * ((area_of(genes) - 1.0) / OVERLAP_ONSET + 1.0).clamp(0.0, 1.0)
    }

    pub fn with_overlap(self, loss: f32, genes: &[Gene]) -> f32 {
        loss + self.overlap_cost(loss) * (area_of(genes) - 1.0).max(0.0)
    }

    /// Those for true copies of a shape whose outline is `winding` times the root of its area.
    pub fn for_copies(winding: f32) -> Self {
        let thinness = ((winding - THIN[0]) / (THIN[1] - THIN[0])).clamp(0.0, 1.0);
        let between = |own: fn(Self) -> f32| {
            own(PENALTIES_FOR_COPIES) * (1.0 - thinness) + own(PENALTIES_FOR_THIN_COPIES) * thinness
        };
        Self { spill: between(|own| own.spill), overlap: between(|own| own.overlap) }
    }
}

fn area_of(genes: &[Gene]) -> f32 {
    genes.iter().map(|gene| gene.determinant().abs()).sum()
}

/// How closely to look, and what to care about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sampling {
    /// An index into the pyramid of levels.
    pub level: usize,
    /// Points of the attractor kept along the side of a cell.
    pub density: f32,
    /// Count a wrong cell by the square root of its distance, not the distance. That is closer to
    /// counting wrong pixels, which is what matters when no exact code exists.
    pub lenient: bool,
}

/// How an attractor differs from the shape.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mismatch {
    /// The distances of the spilt and the missed cells from the other set, summed, per cell of the shape.
    pub loss: f32,
    /// The number of those cells.
    pub wrong: usize,
    /// The largest of those distances, in cells.
    pub worst: f32,
    /// Of the missed cells that do not touch the attractor, how many lie at each whole distance. The last has the rest.
    pub gaps: [u32; 12],
}

impl Mismatch {
    /// Counts a wrong cell, whose point should move by `offset`.
    #[inline]
    pub fn add(&mut self, offset: Vector, sampling: Sampling, weight: f32, direction: &mut Vector) {
        let distance = length(offset).max(LEAST_DISTANCE);
        let cost = weight * if sampling.lenient { distance.sqrt() } else { distance };
        let strength = cost / (distance * distance);
        self.loss += cost;
        self.wrong += 1;
        self.worst = self.worst.max(distance);
        *direction = [direction[0] + offset[0] * strength, direction[1] + offset[1] * strength];
    }
}
