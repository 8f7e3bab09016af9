//! What a code looks like when it is plotted, and how far that is from the picture.
//!
//! The invariant measure is blurred by a pen, and its ink saturates. Dots, blur, a thick pen and a finite
//! stage all look like that once they are seen from a little way off.

use super::level::{COMPARING_VARIANCE, ToneLevel};
use super::measure::{Branch, Measure, Slope};
use super::plane::{Plane, TONE_FLOOR, sum};
use super::plot::{Pen, Plot, area};
use crate::encode::auto::kernel::Work;

/// Moving a mass by one map, forwards or in the reverse sweep.
const MASS_IMAGE_WORK: usize = 3;
/// Gathering a mass from its cell, or spreading it over four.
pub const MASS_WORK: usize = 5;
/// Scanning the grid for masses.
const SCAN_CELLS_PER_WORK: usize = 2;
/// A cell's saturation, roots and sums, in passes of a blur.
const TONE_PASSES_WORK: usize = 6;
/// One pass of a blur.
const PASS_CELLS_PER_WORK: usize = 3;
/// The picture's ink is spread within each cell, and the measure's is one point. This much blur makes that up.
const CELL_VARIANCE: f32 = 0.1;
/// Before a loss is reported, the measure is pushed until the logarithm of what is left of its start has fallen by
/// this. Otherwise a map near the identity would pass the picture off as its attractor.
const FORGETTING: f32 = 2.0;
/// That takes the measure to shrink by at least this at each push, which bounds their number.
const SLOWEST_FORGETTING: f32 = 0.95;

/// How the loss changes with the pen's variance in cells squared, and with the logarithm of its saturation.
pub type PenSlope = [f32; 2];

/// Plots codes and compares them with the picture. Its buffers only ever grow.
#[derive(Default)]
pub struct Plotter {
    measure: Measure,
    branches: Vec<Branch>,
    /// The measure under the pen's blur, 1 in a typical cell.
    density: Plane,
    tone: Plane,
    /// What scales the plot to hold as much ink as the picture.
    gain: f32,
    /// The loss's slope in each cell, at each step of the way back.
    adjoint: Plane,
    spare: Vec<f32>,
}

impl Plotter {
    /// Takes the picture itself as the measure. One push then gives its collage, and more give the attractor.
    pub fn start(&mut self, level: &ToneLevel) {
        self.measure.start(level.size, level.masses.iter().copied());
    }

    /// Brings the measure `pushes` steps nearer to the code's own. Slopes reach back that far.
    pub fn push(&mut self, plot: &Plot, level: &ToneLevel, pushes: usize, work: &mut Work) {
        let from_grid = level.to_grid.inverse();
        let in_grid = plot.genes.iter().map(|gene| level.to_grid.after(*gene).after(from_grid));
        self.branches.clear();
        self.branches.extend(in_grid.zip(plot.probabilities.iter().copied()));
        self.measure.forget();
        for _ in 0..pushes {
            self.measure.push(&self.branches);
            work.add(self.push_cost(level));
        }
    }

    /// Pushes the measure until it has all but forgotten where it was, and gives the loss.
    pub fn settle(&mut self, plot: &Plot, level: &ToneLevel, work: &mut Work) -> f32 {
        let kept: f32 = plot.genes.iter().zip(&plot.probabilities).map(|(gene, share)| gene.scales().0 * share).sum();
        let pushes = (-FORGETTING / libm::logf(kept.min(SLOWEST_FORGETTING))) as usize + 1;
        (0..pushes).for_each(|_| self.push(plot, level, 1, work));
        self.loss(plot.pen, level, work)
    }

    /// Hellinger's distance, squared, from the plot to the picture: 0 if they are alike, and at most 2.
    /// Square roots even out the noise of dots, and give faint parts a say.
    pub fn loss(&mut self, pen: Pen, level: &ToneLevel, work: &mut Work) -> f32 {
        self.draw(variance(pen, level), level, work);
        self.tone.reset(level.size);
        for ((tone, &density), seen) in self.tone.values.iter_mut().zip(&self.density.values).zip(&level.seen) {
            *tone = saturate(density, pen.saturation).0 * seen;
        }
        self.tone.blur(COMPARING_VARIANCE, &mut self.spare);
        let cells = level.roots.len();
        let (tone, roots) = (&mut self.tone.values[..cells], &level.roots[..cells]);
        self.gain = level.ink / sum(cells, |i| tone[i]).max(f32::MIN_POSITIVE.sqrt());
        tone.iter_mut().for_each(|tone| *tone *= self.gain);
        let gap = |i: usize| (tone[i] + TONE_FLOOR).sqrt() - roots[i];
        sum(cells, |i| gap(i) * gap(i)) / level.ink
    }

    /// The gradient of the last loss. Maps' slopes are per unit of their coefficients in search coordinates.
    pub fn slopes(&mut self, pen: Pen, level: &ToneLevel, slopes: &mut Vec<Slope>, work: &mut Work) -> PenSlope {
        let cells = level.roots.len();
        self.adjoint.reset(level.size);
        let (adjoint, tone) = (&mut self.adjoint.values[..cells], &self.tone.values[..cells]);
        for ((slope, tone), root) in adjoint.iter_mut().zip(tone).zip(&level.roots) {
            *slope = 1.0 - root / (tone + TONE_FLOOR).sqrt();
        }
        // More ink in one cell lowers the gain, and so the ink in all.
        let mean = sum(cells, |i| adjoint[i] * tone[i]) / level.ink;
        adjoint.iter_mut().for_each(|slope| *slope = (*slope - mean) * self.gain / level.ink);
        self.adjoint.blur(COMPARING_VARIANCE, &mut self.spare);

        let (adjoint, by_saturation) = (&mut self.adjoint.values[..cells], &mut self.spare[..cells]);
        let (density, seen) = (&self.density.values[..cells], &level.seen[..cells]);
        for i in 0..cells {
            let (ink, steepness) = saturate(density[i], pen.saturation);
            by_saturation[i] = adjoint[i] * seen[i] * (density[i] * steepness - ink);
            adjoint[i] *= seen[i] * steepness;
        }
        let by_saturation = sum(cells, |i| by_saturation[i]);
        let by_variance = self.density.blur_slope(&self.adjoint);
        let passes = self.adjoint.blur(variance(pen, level), &mut self.spare);

        let cost = |point| self.adjoint.sample(point).map(|part| part * level.ink);
        self.measure.slopes(&self.branches, level.to_grid.centre(), cost, slopes);
        slopes.iter_mut().for_each(|slope| slope.map[4..].iter_mut().for_each(|shift| *shift /= level.cell));
        work.add(self.drawing_cost(level, passes) + self.measure.pushes() * self.push_cost(level));
        [by_variance, by_saturation]
    }

    /// The copies of the picture under a plot's maps, to compare with the level's tone. Where the probabilities sum
    /// to less than 1, that much ink is left out.
    pub fn collage(&mut self, plot: &Plot, level: &ToneLevel, work: &mut Work) -> &Plane {
        // Saturated ink goes by a copy's area, and other ink by its probability. Either may explain it.
        let mut generous = plot.clone();
        generous.probabilities.iter_mut().zip(&plot.genes).for_each(|(share, &gene)| *share = share.max(area(gene)));
        self.start(level);
        self.push(&generous, level, 1, work);
        self.draw(variance(plot.pen, level) + COMPARING_VARIANCE, level, work);
        &self.density
    }

    /// The plot that the last loss compared with the level's tone.
    pub fn tone(&self) -> &Plane {
        &self.tone
    }

    fn draw(&mut self, variance: f32, level: &ToneLevel, work: &mut Work) {
        self.density.reset(level.size);
        for (point, mass) in self.measure.masses().iter() {
            self.density.splat(point, mass * level.ink);
        }
        let passes = self.density.blur(variance, &mut self.spare);
        work.add_evaluation(self.drawing_cost(level, passes));
    }

    fn push_cost(&self, level: &ToneLevel) -> usize {
        self.measure.masses().len() * (MASS_IMAGE_WORK * self.branches.len() + MASS_WORK)
            + level.roots.len() / SCAN_CELLS_PER_WORK
    }

    fn drawing_cost(&self, level: &ToneLevel, passes: usize) -> usize {
        MASS_WORK * self.measure.masses().len() + level.roots.len() * (TONE_PASSES_WORK + passes) / PASS_CELLS_PER_WORK
    }
}

/// The pen's variance in a level's cells.
fn variance(pen: Pen, level: &ToneLevel) -> f32 {
    pen.variance / (level.cell * level.cell) + CELL_VARIANCE
}

/// The ink that a density leaves, and its derivative. It is close to (1 − exp(−kd)) / k, which is the
/// share of the paper that random dots cover, but needs no exponential.
#[inline]
fn saturate(density: f32, saturation: f32) -> (f32, f32) {
    let x = density * saturation;
    let bare = 1.0 / (1.0 + x + 0.5 * x * x);
    (density * (1.0 + 0.5 * x) * bare, (1.0 + x) * bare * bare)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::density::canvas::MEDIUM;
    use crate::encode::auto::density::testing::{Drawing, lopsided};
    use crate::encode::auto::kernel::testing::assert_close;

    #[test]
    fn the_slopes_of_the_loss_equal_finite_differences() {
        let Drawing { canvas, mut truth, .. } = lopsided();
        let (level, mut plotter, work) = (&canvas.levels[MEDIUM], Plotter::default(), &mut Work::default());
        (truth.genes[1].0[4], truth.probabilities) = (truth.genes[1].0[4] + 6.0, vec![0.3, 0.3, 0.4]);
        truth.pen = Pen { variance: 20.0, saturation: 2.0 };
        let mut loss = |plot: &Plot, plotter: &mut Plotter| {
            plotter.start(level);
            plotter.push(plot, level, 1, work);
            plotter.loss(plot.pen, level, work)
        };
        let mut slopes = Vec::new();
        loss(&truth, &mut plotter);
        let [wider, darker] = plotter.slopes(truth.pen, level, &mut slopes, &mut Work::default());
        let mut check = |slope: f32, step: f32, change: &dyn Fn(&mut Plot, f32)| {
            let [after, before] = [step, -step].map(|step| {
                let mut plot = truth.clone();
                change(&mut plot, step);
                loss(&plot, &mut plotter)
            });
            assert_close(&[slope / ((after - before) / (2.0 * step))], &[1.0], 0.1);
        };
        check(slopes[1].map[4], 1.0, &|plot, step| plot.genes[1].0[4] += step);
        check(slopes[0].probability, 0.01, &|plot, step| plot.probabilities[0] += step);
        check(wider, 0.02, &|plot, step| plot.pen.variance += step * level.cell * level.cell);
        check(darker, 0.05, &|plot, step| plot.pen.saturation *= step.exp());
    }
}
