//! Gradient descent on the attractor's loss: the local search that makes the algorithm memetic.

use super::gene::Gene;
use super::loss::{Mismatch, Sampling};
use super::tuning::loss as tuning;

use super::workspace::Workspace;

/// A descent by Adam, with one second moment per map so that no direction is favoured. It can be
/// left between any two steps.
#[derive(Default)]
pub struct Descent {
    /// How far each map may move, relative to the step.
    step_scales: Vec<f32>,
    /// The best code that has been seen.
    pub genes: Vec<Gene>,
    best: Option<Mismatch>,
    step: usize,
    trial: Vec<Gene>,
    directions: Vec<[f32; 6]>,
    momentum: Vec<([f32; 6], f32)>,
    unbias: [f32; 2],
}

/// A descent's length, and its first and last step in cells.
#[derive(Clone, Copy)]
pub struct StepSchedule {
    pub steps: usize,
    pub first: f32,
    pub last: f32,
}

impl Descent {
    /// Starts from `genes`. `step_scales` says how far each may move, and missing entries are 1.
    pub fn begin(&mut self, genes: &[Gene], step_scales: &[f32]) {
        (self.best, self.step, self.unbias) = (None, 0, [0.0; 2]);
        step_scales.clone_into(&mut self.step_scales);
        self.step_scales.resize(genes.len(), 1.0);
        self.momentum.clear();
        self.momentum.resize(genes.len(), ([0.0; 6], 0.0));
        genes.clone_into(&mut self.trial);
    }

    /// Judges one code and steps on from it. Gives the least mismatch once the descent is over, which is
    /// halfway if the loss is still above `hopeless`.
    pub fn advance(
        &mut self,
        workspace: &mut Workspace,
        sampling: Sampling,
        schedule: StepSchedule,
        hopeless: f32,
    ) -> Option<Mismatch> {
        let mismatch = workspace.evaluate(&self.trial, sampling);
        if self.best.is_none_or(|best| mismatch.loss < best.loss) {
            self.best = Some(mismatch);
            self.genes.clone_from(&self.trial);
        }
        let (best, steps) =
            (self.best.unwrap_or(mismatch), if workspace.switches.descent { schedule.steps } else { 0 });
        if self.step == steps || best.wrong == 0 || (self.step == steps / 2 && best.loss > hopeless) {
            return Some(best);
        }
        workspace.descent_directions(sampling, &mut self.directions);
        let left = 1.0 - self.step as f32 / steps as f32;
        let cell = workspace.shape.levels[sampling.level].cell;
        self.take_step(workspace.shape.spread, cell * (schedule.last + (schedule.first - schedule.last) * left * left));
        None
    }

    fn take_step(&mut self, spread: Gene, size: f32) {
        self.step += 1;
        self.unbias =
            [0, 1].map(|moment| tuning::ADAM_KEEP[moment] * self.unbias[moment] + (1.0 - tuning::ADAM_KEEP[moment]));
        let ([keep, keep_square], [unbias, unbias_square]) = (tuning::ADAM_KEEP, self.unbias);
        // Steps are taken where the shape is round, so that each moves its points about equally far.
        let to_round = spread.inverse();
        for (index, gene) in self.trial.iter_mut().enumerate() {
            let ([a, b, c, d, e, f], (mean, square)) = (self.directions[index], &mut self.momentum[index]);
            let ([a, b], [c, d]) = (to_round.apply([a, b]), to_round.apply([c, d]));
            let direction = [a, b, c, d, e, f];
            *mean = std::array::from_fn(|i| keep * mean[i] + (1.0 - keep) * direction[i]);
            *square = keep_square * *square + (1.0 - keep_square) * direction.iter().map(|x| x * x).sum::<f32>();
            let rate = size * self.step_scales[index] * gene.stable_step()
                / unbias
                / ((*square / unbias_square).sqrt() + tuning::ADAM_EPSILON);
            *gene = gene.plus(Gene(mean.map(|x| x * rate)).after(to_round)).clamped(0.0, tuning::LARGEST_SCALE);
        }
    }
}
