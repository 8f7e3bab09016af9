//! Gradient descent on the attractor's loss: the local search that makes the algorithm memetic.

use super::{Freedom, Gene, LARGEST_SCALE, MapMover, Mismatch, PreparedShape, Sampling, StepSchedule, Workspace};

/// A descent by Adam. It can be left between any two steps.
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
    movers: Vec<MapMover>,
}

impl Descent {
    /// Starts from `genes`. `step_scales` says how far each may move, and missing entries are 1.
    pub fn begin(&mut self, genes: &[Gene], step_scales: &[f32]) {
        (self.best, self.step) = (None, 0);
        step_scales.clone_into(&mut self.step_scales);
        self.step_scales.resize(genes.len(), 1.0);
        self.movers.clear();
        self.movers.resize(genes.len(), MapMover::new(Freedom::Whole));
        genes.clone_into(&mut self.trial);
    }

    /// Starts from `genes`, each of which may change only as its entry in `freedoms` allows.
    pub fn begin_within(&mut self, genes: &[Gene], freedoms: &[Freedom]) {
        self.begin(genes, &[]);
        self.movers.iter_mut().zip(freedoms).for_each(|(mover, &freedom)| *mover = MapMover::new(freedom));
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
        let cell = workspace.shape.levels[sampling.level].cell;
        self.take_step(&workspace.shape, cell * schedule.size(self.step));
        None
    }

    /// Takes all the steps, and leaves in `genes` the best that was seen. Gives its loss.
    pub fn run(
        &mut self,
        workspace: &mut Workspace,
        genes: &mut [Gene],
        step_scales: &[f32],
        (sampling, schedule): (Sampling, StepSchedule),
        hopeless: f32,
    ) -> f32 {
        self.begin(genes, step_scales);
        loop {
            if let Some(best) = self.advance(workspace, sampling, schedule, hopeless) {
                genes.copy_from_slice(&self.genes);
                return best.loss;
            }
        }
    }

    fn take_step(&mut self, shape: &PreparedShape, size: f32) {
        self.step += 1;
        for (index, gene) in self.trial.iter_mut().enumerate() {
            let size = size * self.step_scales[index] * gene.stable_step();
            let moved = self.movers[index].moved(*gene, self.directions[index], shape.spread, size);
            *gene = shape.family.nearest(moved, 0.0, LARGEST_SCALE);
        }
    }
}
