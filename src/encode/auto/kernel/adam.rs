//! Adam, the optimiser of Kingma and Ba, whose steps every gradient descent here takes.

use super::Gene;

/// The share of Adam's first and second moments that each step keeps. They are lower than usual, since a 2D descent
/// has only a dozen steps or so.
const SHORT_MEMORY: [f32; 2] = [0.6, 0.9];
/// Keeps a step finite for a map whose gradient is zero.
const ADAM_EPSILON: f32 = 1e-6;

/// A descent's length, and its first and last step in cells.
#[derive(Clone, Copy)]
pub struct StepSchedule {
    pub steps: usize,
    pub first: f32,
    pub last: f32,
}

impl StepSchedule {
    /// The size of a step, counting from 0.
    pub fn size(self, step: usize) -> f32 {
        let left = 1.0 - step as f32 / self.steps as f32;
        self.last + (self.first - self.last) * left * left
    }
}

/// The running moments of a few numbers' slopes. They share one second moment, so no direction is favoured.
#[derive(Clone, Copy)]
pub struct Adam<const N: usize> {
    mean: [f32; N],
    square: f32,
    /// The share of each moment that a step keeps.
    memory: [f32; 2],
    /// How much of each moment has been filled since the start.
    filled: [f32; 2],
}

impl<const N: usize> Adam<N> {
    pub const NEW: Self = Self::with_memory(SHORT_MEMORY);

    pub const fn with_memory(memory: [f32; 2]) -> Self {
        Self { mean: [0.0; N], square: 0.0, memory, filled: [0.0; 2] }
    }

    /// The next step, of length about 1 while the negative gradient keeps its `direction`.
    pub fn step(&mut self, direction: [f32; N]) -> [f32; N] {
        let [keep, keep_square] = self.memory;
        self.filled = [0, 1].map(|moment| self.memory[moment] * self.filled[moment] + (1.0 - self.memory[moment]));
        self.mean = std::array::from_fn(|i| keep * self.mean[i] + (1.0 - keep) * direction[i]);
        self.square = keep_square * self.square + (1.0 - keep_square) * direction.iter().map(|x| x * x).sum::<f32>();
        let rate = 1.0 / self.filled[0] / ((self.square / self.filled[1]).sqrt() + ADAM_EPSILON);
        self.mean.map(|x| x * rate)
    }
}

/// What a descent may change of a map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Freedom {
    Whole,
    /// Anything, so long as the map has no area.
    Flat,
    /// Only where its copy lies.
    Shift,
    Nothing,
}

/// Moves one map.
#[derive(Clone, Copy)]
pub struct MapMover {
    adam: Adam<6>,
    freedom: Freedom,
}

impl MapMover {
    pub fn new(freedom: Freedom) -> Self {
        Self { adam: Adam::NEW, freedom }
    }

    /// The map after a step that moves its copy of a shape with this `spread` by about `size` pixels.
    pub fn moved(&mut self, gene: Gene, [a, b, c, d, e, f]: [f32; 6], spread: Gene, size: f32) -> Gene {
        if self.freedom == Freedom::Nothing {
            return gene;
        }
        // Steps are taken where the shape is round, so that each moves its points about equally far.
        let to_round = spread.inverse();
        let rows = if self.freedom == Freedom::Shift { [[0.0; 2]; 2] } else { [[a, b], [c, d]] };
        let [[a, b], [c, d]] = rows.map(|row| to_round.apply(row));
        let moved = gene.plus(Gene(self.adam.step([a, b, c, d, e, f]).map(|x| x * size)).after(to_round));
        if self.freedom == Freedom::Flat { moved.flattened() } else { moved }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::kernel::testing::assert_close;

    #[test]
    fn a_steady_slope_gives_steps_of_length_one_whatever_its_size() {
        for size in [0.1, 1000.0] {
            let mut adam = Adam::NEW;
            (0..5).for_each(|_| assert_close(&adam.step([3.0 * size, -4.0 * size]), &[0.6, -0.8], 0.01));
        }
    }

    #[test]
    fn a_map_moves_only_as_its_freedom_allows() {
        let gene = Gene([0.0, 0.0, 0.0, 0.5, 1.0, 2.0]);
        let moved = |freedom| MapMover::new(freedom).moved(gene, [1.0; 6], Gene::IDENTITY, 0.1);
        assert!(moved(Freedom::Whole).determinant() > 0.01);
        assert!(moved(Freedom::Flat).determinant().abs() < 1e-6 && moved(Freedom::Flat).0[..4] != gene.0[..4]);
        assert!(moved(Freedom::Shift).0[..4] == gene.0[..4] && moved(Freedom::Shift).centre() != gene.centre());
        assert_eq!(moved(Freedom::Nothing), gene);
    }
}
