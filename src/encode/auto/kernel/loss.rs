//! What a difference between an attractor and the shape costs.

use super::gene::{Gene, Vector, length};
use crate::encode::auto::tuning::loss as tuning;
pub use crate::encode::auto::tuning::loss::Penalties;

impl Penalties {
    /// What a code with this loss pays for a whole shape's worth of overlap.
    pub fn overlap_cost(self, loss: f32) -> f32 {
        self.overlap * (loss + tuning::OVERLAP_FLOOR)
    }

    pub fn with_overlap(self, loss: f32, genes: &[Gene]) -> f32 {
        loss + self.overlap_cost(loss) * (genes.iter().map(|gene| gene.determinant().abs()).sum::<f32>() - 1.0).max(0.0)
    }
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
#[derive(Clone, Copy, Debug)]
pub struct Mismatch {
    /// The distances of the spilt and the missed cells from the other set, summed, per cell of the shape.
    pub loss: f32,
    /// The number of those cells.
    pub wrong: usize,
    /// The largest of those distances, in cells.
    pub worst: f32,
}

impl Mismatch {
    /// Counts a wrong cell, whose point should move by `offset`.
    #[inline]
    pub fn add(&mut self, offset: Vector, sampling: Sampling, weight: f32, pull: &mut Vector) {
        let distance = length(offset).max(tuning::LEAST_DISTANCE);
        let cost = weight * if sampling.lenient { distance.sqrt() } else { distance };
        let strength = cost / (distance * distance);
        self.loss += cost;
        self.wrong += 1;
        self.worst = self.worst.max(distance);
        *pull = [pull[0] + offset[0] * strength, pull[1] + offset[1] * strength];
    }
}
