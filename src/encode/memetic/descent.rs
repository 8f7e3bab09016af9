//! Gradient descent on the attractor's loss: the local search that makes the algorithm memetic.

use super::gene::Gene;
use super::judge::{Lens, Verdict};
use super::lab::{LARGEST_SCALE, Lab};

/// Buffers for Adam, with one second moment per map so that no direction is favoured.
#[derive(Default)]
pub struct Adam {
    /// How far each map may move, relative to the step. Missing entries are 1. A descent clears this.
    pub boldness: Vec<f32>,
    directions: Vec<[f32; 6]>,
    momentum: Vec<([f32; 6], f32)>,
    trial: Vec<Gene>,
}

/// A descent's length, and its first and last step in cells.
#[derive(Clone, Copy)]
pub struct Stride {
    pub steps: usize,
    pub first: f32,
    pub last: f32,
}

impl Lab {
    /// Improves `genes`, leaving the best that was seen. Gives up halfway if the loss is still above `hopeless`.
    pub fn descend(&mut self, genes: &mut [Gene], lens: Lens, stride: Stride, hopeless: f32) -> Verdict {
        let Self { scene, judge, adam, .. } = self;
        let level = &scene.levels[lens.level];
        let mut best = judge.evaluate(genes, level, lens);
        let steps = if scene.switches.descent { stride.steps } else { 0 };
        // Steps are taken where the shape is round, so that each moves its points about equally far.
        let to_round = scene.spread.inverse();
        adam.boldness.resize(genes.len(), 1.0);
        adam.momentum.clear();
        adam.momentum.resize(genes.len(), ([0.0; 6], 0.0));
        adam.trial.clear();
        adam.trial.extend_from_slice(genes);
        let (keep, keep_square) = (0.6, 0.9);
        let (mut unbias, mut unbias_square) = (0.0, 0.0);
        for step in 0..steps {
            if best.wrong == 0 || (step == steps / 2 && best.loss > hopeless) {
                break;
            }
            judge.descent_directions(level, &mut adam.directions);
            unbias = keep * unbias + (1.0 - keep);
            unbias_square = keep_square * unbias_square + (1.0 - keep_square);
            let left = 1.0 - step as f32 / steps as f32;
            let size = level.cell * (stride.last + (stride.first - stride.last) * left * left);
            for (index, gene) in adam.trial.iter_mut().enumerate() {
                let ([a, b, c, d, e, f], (mean, square)) = (adam.directions[index], &mut adam.momentum[index]);
                let ([a, b], [c, d]) = (to_round.apply([a, b]), to_round.apply([c, d]));
                let direction = [a, b, c, d, e, f];
                *mean = std::array::from_fn(|i| keep * mean[i] + (1.0 - keep) * direction[i]);
                *square = keep_square * *square + (1.0 - keep_square) * direction.iter().map(|x| x * x).sum::<f32>();
                let rate =
                    size * adam.boldness[index] * gene.caution() / unbias / ((*square / unbias_square).sqrt() + 1e-6);
                let change = Gene(mean.map(|x| x * rate)).after(to_round);
                *gene = gene.plus(change).clamped(0.0, LARGEST_SCALE);
            }
            let verdict = judge.evaluate(&adam.trial, level, lens);
            if verdict.loss < best.loss {
                best = verdict;
                genes.copy_from_slice(&adam.trial);
            }
        }
        adam.boldness.clear();
        best
    }
}
