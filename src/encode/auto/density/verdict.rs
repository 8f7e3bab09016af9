//! Whether a plot is the picture: how much of the picture's fine detail it predicts.
//!
//! Any code with enough maps gets the broad shape right. Only the system that drew the picture predicts thousands of
//! cells' worth of detail from a few dozen numbers.

use super::level::ToneLevel;
use super::plane::Plane;
use super::plot::{Plot, is_stroke};
use crate::encode::auto::tuning::judging as tuning;
use crate::encode::auto::tuning::plotting::TONE_FLOOR;

#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    /// The share of the picture's detail that the plot does not explain. It is about 1 for an unrelated plot.
    pub unexplained: f32,
    /// The larger of the shares of the picture's ink and of the plot's that lie where the other has next to none.
    pub astray: f32,
}

impl Verdict {
    pub fn new(plot: &Plane, level: &ToneLevel) -> Self {
        let picture = &level.tone;
        let (shown, plotted) = (picture.detail().values, plot.detail().values);
        // For each block: the sums of plotted², plotted × shown and shown².
        let [width, height] = level.size;
        let columns = width.div_ceil(tuning::BLOCK);
        let mut blocks = vec![[0.0; 3]; columns * height.div_ceil(tuning::BLOCK)];
        for (at, (own, other)) in plotted.iter().zip(&shown).enumerate() {
            let sums = &mut blocks[at / width / tuning::BLOCK * columns + at % width / tuning::BLOCK];
            *sums = [sums[0] + own * own, sums[1] + own * other, sums[2] + other * other];
        }
        let [least, most] = tuning::BLOCK_GAINS;
        let left = |&[own, both, other]: &[f32; 3]| {
            let gain = (both / own.max(f32::MIN_POSITIVE)).clamp(least, most);
            other - 2.0 * gain * both + gain * gain * own
        };
        let astray = |own: &Plane, other: &Plane| {
            let pairs = own.values.iter().zip(&other.values);
            pairs.map(|(own, other)| (own - other / tuning::ASTRAY - TONE_FLOOR).max(0.0)).sum::<f32>() / level.ink
        };
        Self {
            unexplained: blocks.iter().map(left).sum::<f32>() / blocks.iter().map(|sums| sums[2]).sum::<f32>(),
            astray: astray(picture, plot).max(astray(plot, picture)),
        }
    }

    fn error(self) -> f32 {
        self.unexplained + tuning::ASTRAY_WEIGHT * self.astray
    }

    pub fn is_no_worse_than(self, other: Self) -> bool {
        self.error() < tuning::NO_WORSE * other.error() + tuning::NO_WORSE_SLACK
    }

    /// The logarithm of what `plot` gets wrong, plus the price of its maps. Lower is better.
    pub fn merit(self, plot: &Plot) -> f32 {
        let strokes = plot.genes.iter().filter(|&&gene| is_stroke(gene)).count();
        let maps = (plot.genes.len() - strokes) as f32
            + tuning::STROKE_PRICE * strokes.min(1) as f32
            + tuning::FURTHER_STROKE_PRICE * strokes.saturating_sub(1) as f32;
        libm::logf(self.error() + tuning::NEGLIGIBLE) + tuning::PRICE * maps
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::density::canvas::JUDGING;
    use crate::encode::auto::density::testing::{Drawing, frond};
    use crate::encode::auto::kernel::gene::Gene;

    #[test]
    fn the_true_plot_convinces_and_beats_one_with_a_map_too_few_or_too_many() {
        let Drawing { mut canvas, truth, mut workspace } = frond();
        let mut judged = |change: &dyn Fn(&mut Plot)| {
            let (mut plot, level) = (truth.clone(), &canvas.levels[JUDGING]);
            change(&mut plot);
            plot.normalise();
            canvas.plotter.start(level);
            canvas.plotter.settle(&plot, level, &mut workspace.work);
            let verdict = Verdict::new(canvas.plotter.tone(), level);
            (verdict, verdict.merit(&plot))
        };
        let (verdict, merit) = judged(&|_| {});
        assert!(verdict.unexplained < tuning::CONVINCING && verdict.astray < tuning::MOST_ASTRAY, "{verdict:?}");
        assert!(judged(&|plot| _ = plot.remove(3)).1 > merit, "the stem pays for itself");
        assert!(judged(&|plot| plot.add(plot.genes[0].after(plot.genes[1]), 0.01)).1 > merit);
        let (wrong, _) = judged(&|plot| plot.genes[0] = plot.genes[0].after(Gene::scaling(0.93, 0.93)));
        assert!(wrong.unexplained > tuning::PROMISING, "{wrong:?}");
    }
}
