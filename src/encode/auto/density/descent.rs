//! Gradient descent on a plot's maps, probabilities and pen.
//!
//! The measure is never computed afresh. It starts as the picture, and each step pushes it on a little.

use std::ops::RangeInclusive;

use super::level::ToneLevel;
use super::measure::Slope;
use super::plot::{LEAST_PROBABILITY, Plot, tamed};
use super::plotter::Plotter;
use crate::encode::auto::kernel::{Adam, Freedom, MapMover, STEP_PER_CONTRACTION, StepSchedule, Work};

/// Adam's step for one map.
const MAP_STEP_WORK: usize = 100;
/// Below this range ink is linear, and above it solid, so nothing more would change.
const SATURATIONS: RangeInclusive<f32> = 0.02..=100.0;
/// For a step of one cell, a probability changes by this share. It is slow, so that a misplaced map moves and does
/// not just fade.
const PROBABILITY_RATE: f32 = 0.12;
/// For such a step, the pen's variance changes by this share of that variance plus a cell's area.
const VARIANCE_RATE: f32 = 0.1;
/// For such a step, the logarithm of the pen's saturation changes by this. It has a long way to go between levels.
const SATURATION_RATE: f32 = 0.5;
/// A weakly contracting map takes at least this share of a step.
const LEAST_STEP: f32 = 0.1;
/// After so many steps, a descent's loss may be so many times a rival's final one. Long steps make it that erratic.
const HOPELESS_LAGS: [(usize, f32); 3] = [(3, 16.0), (10, 7.0), (15, 3.0)];

/// Descents, with the pushes in each step. One push is nearly the collage: cheap, and smooth far from the answer.
pub const COARSE_DESCENT: (StepSchedule, usize) = (StepSchedule { steps: 16, first: 0.8, last: 0.1 }, 1);
/// The descent on the medium level, where members are ranked.
pub const MEDIUM_DESCENT: (StepSchedule, usize) = (StepSchedule { steps: 20, first: 0.6, last: 0.05 }, 2);
/// The descent on the level that judges.
pub const JUDGING_DESCENT: (StepSchedule, usize) = (StepSchedule { steps: 22, first: 0.45, last: 0.03 }, 2);
/// The descent on the last level, which runs once, for precision.
pub const FINAL_DESCENT: (StepSchedule, usize) = (StepSchedule { steps: 15, first: 0.15, last: 0.02 }, 3);

/// A descent that can be left between any two steps, so long as its plotter is left alone.
pub struct Descent {
    pub plot: Plot,
    schedule: StepSchedule,
    pushes: usize,
    step: usize,
    maps: Vec<(MapMover, Adam<1>)>,
    pen: [Adam<1>; 2],
    slopes: Vec<Slope>,
    /// The loss before the last step.
    pub loss: f32,
}

impl Descent {
    /// Maps beyond the end of `freedoms` are wholly free.
    pub fn new(plot: Plot, freedoms: &[Freedom], (schedule, pushes): (StepSchedule, usize)) -> Self {
        let mover = |index: usize| MapMover::new(freedoms.get(index).copied().unwrap_or(Freedom::Whole));
        let maps = (0..plot.genes.len()).map(|index| (mover(index), Adam::NEW)).collect();
        Self { plot, schedule, pushes, step: 0, maps, pen: [Adam::NEW; 2], slopes: Vec::new(), loss: 0.0 }
    }

    /// Whether it lags so far behind a rival's final loss that it will never catch up.
    pub fn is_hopeless(&self, rival: f32) -> bool {
        HOPELESS_LAGS.iter().any(|&(step, lag)| self.step == step && self.loss > lag * rival)
    }

    /// Runs to the end, and gives the plot with its loss.
    pub fn finish(mut self, plotter: &mut Plotter, level: &ToneLevel, work: &mut Work) -> (Plot, f32) {
        loop {
            if let Some(loss) = self.advance(plotter, level, work) {
                return (self.plot, loss);
            }
        }
    }

    /// Takes a step, or after the last one gives the loss.
    pub fn advance(&mut self, plotter: &mut Plotter, level: &ToneLevel, work: &mut Work) -> Option<f32> {
        if self.step == 0 {
            plotter.start(level);
        }
        if self.step == self.schedule.steps {
            return Some(plotter.settle(&self.plot, level, work));
        }
        plotter.push(&self.plot, level, self.pushes, work);
        self.loss = plotter.loss(self.plot.pen, level, work);
        let pen_slopes = plotter.slopes(self.plot.pen, level, &mut self.slopes, work);
        let size = self.schedule.size(self.step);
        self.move_maps(level, size);
        let [wider, darker] = [0, 1].map(|part| size * self.pen[part].step([-level.ink * pen_slopes[part]])[0]);
        let pen = &mut self.plot.pen;
        pen.variance += VARIANCE_RATE * wider * (pen.variance + level.cell * level.cell);
        pen.variance = pen.variance.clamp(0.0, level.widest_pen);
        pen.saturation *= libm::expf(SATURATION_RATE * darker);
        pen.saturation = pen.saturation.clamp(*SATURATIONS.start(), *SATURATIONS.end());
        work.add(MAP_STEP_WORK * self.maps.len());
        self.step += 1;
        None
    }

    fn move_maps(&mut self, level: &ToneLevel, size: f32) {
        let Plot { genes, probabilities, .. } = &mut self.plot;
        let spread = level.moments.taking([0.0; 2], [0.0; 2]);
        let mean: f32 = self.slopes.iter().zip(&*probabilities).map(|(slope, share)| slope.probability * share).sum();
        for (index, ((mover, chance), slope)) in self.maps.iter_mut().zip(&self.slopes).enumerate() {
            let caution = STEP_PER_CONTRACTION * (1.0 - genes[index].determinant().abs().sqrt());
            let pixels = size * level.cell * caution.clamp(LEAST_STEP, 1.0);
            genes[index] = tamed(mover.moved(genes[index], slope.map.map(|x| -level.ink * x), spread, pixels));
            let [likelier] = chance.step([level.ink * (mean - slope.probability)]);
            probabilities[index] *= 1.0 + PROBABILITY_RATE * size * likelier;
            probabilities[index] = probabilities[index].max(LEAST_PROBABILITY);
        }
        self.plot.normalise();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::density::canvas::JUDGING;
    use crate::encode::auto::density::testing::{Drawing, lopsided};
    use crate::encode::auto::kernel::Gene;
    use crate::encode::auto::kernel::testing::assert_close;

    #[test]
    fn descent_finds_the_maps_and_probabilities_from_nearby() {
        let Drawing { mut canvas, truth, mut workspace } = lopsided();
        let nudge = Gene([0.02, -0.01, 0.01, 0.0, 2.0, -2.0]);
        let genes = truth.genes.iter().map(|gene| gene.plus(nudge)).collect();
        let mut plot = Plot { genes, probabilities: vec![1.0 / 3.0; 3], ..truth };
        for _ in 0..3 {
            let descent = Descent::new(plot, &[], JUDGING_DESCENT);
            (plot, _) = descent.finish(&mut canvas.plotter, &canvas.levels[JUDGING], &mut workspace.work);
        }
        for (found, &wanted) in plot.genes.iter().zip(&truth.genes) {
            assert!(found.distance(wanted, workspace.shape.spread) < 0.4, "{found:?} is not {wanted:?}");
        }
        assert_close(&plot.probabilities, &truth.probabilities, 0.04);
    }
}
