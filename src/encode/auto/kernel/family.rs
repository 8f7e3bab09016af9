//! Which maps a search may use.

use std::ops::Range;

use rand::RngExt;
use rand_pcg::Pcg32;

use super::{Gene, length, random_direction};

/// No copy is larger than this. A larger one is hard to tell from the whole, and hides the others.
const LARGEST: f32 = 0.55;
/// With few maps, one copy may have this many times an equal share of the area.
const FEW_MAPS_AREA: f32 = 2.5;
/// Even then it is no larger than this, which still lets two maps make a dragon or a triangle.
pub const LARGEST_OF_FEW: f32 = 0.8;
/// No copy is smaller than this. It would be a speck, and not a copy of anything.
const SMALLEST: f32 = 0.04;
/// How far from the middle the point that a step holds still may lie, in standard deviations.
const PIVOT: Range<f32> = 0.0..2.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Affine,
    /// Scale, turn, mirror and shift, with a scale of at most this.
    Similar {
        largest: f32,
    },
}

impl Family {
    /// The similarities that suit a code of this many maps. Few must be large to cover the shape.
    pub fn similar(maps: usize) -> Self {
        Self::Similar { largest: (FEW_MAPS_AREA / maps as f32).sqrt().clamp(LARGEST, LARGEST_OF_FEW) }
    }

    /// The nearest map of the family whose singular values lie between `least` and `most`.
    #[inline]
    pub fn nearest(self, gene: Gene, least: f32, most: f32) -> Gene {
        match self {
            Self::Affine => gene.clamped(least, most),
            Self::Similar { largest } => {
                gene.undistorted().clamped(least.max(SMALLEST), most.min(largest)).undistorted()
            }
        }
    }

    /// The largest scale that a map may have, where other things allow `most`.
    pub fn largest(self, most: f32) -> f32 {
        if let Self::Similar { largest } = self { most.min(largest) } else { most }
    }
}

/// A change that keeps a similarity one: it turns and resizes the copy about some point of it, which moves the rest
/// by about `size` pixels. `spread` is the shape's.
pub fn similar_step(map: Gene, spread: Gene, size: f32, random: &mut Pcg32) -> Gene {
    let radius = length([spread.0[0], length([spread.0[2], spread.0[3]])]);
    let [p, s] = random_direction(random).map(|part| part * size / radius);
    let pivot = spread.apply(random_direction(random).map(|part| part * random.random_range(PIVOT)));
    Gene(if map.determinant() >= 0.0 { [p, -s, s, p, 0.0, 0.0] } else { [p, s, s, -p, 0.0, 0.0] })
        .taking(pivot, [0.0; 2])
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn a_similarity_is_of_bounded_size_and_stays_one_after_a_step() {
        let (mut random, family) = (Pcg32::seed_from_u64(1), Family::similar(24));
        for _ in 0..200 {
            let any = Gene(std::array::from_fn(|_| random.random_range(-1.0..1.0)));
            let near = family.nearest(any, 0.0, 1.0);
            assert_eq!(near.centre(), any.centre());
            assert!((SMALLEST - 1e-4..LARGEST + 1e-4).contains(&near.scales().0));
            let (larger, smaller) = near.plus(similar_step(near, Gene::scaling(40.0, 20.0), 1.0, &mut random)).scales();
            assert!(larger - smaller < 1e-4);
        }
    }
}
