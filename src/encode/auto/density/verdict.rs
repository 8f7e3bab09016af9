//! Whether a plot is the picture: how much of the picture's fine detail it predicts.
//!
//! Any code with enough maps gets the broad shape right. Only the system that drew the picture predicts thousands of
//! cells' worth of detail from a few dozen numbers.

use super::level::ToneLevel;
use super::plane::Plane;
use super::plane::TONE_FLOOR;
use super::plot::{Plot, is_stroke};

/// The plot's strength is fitted in blocks of this many cells a side, since colours and shading vary across a
/// picture.
const BLOCK: usize = 8;
/// The limits on that strength, in square roots of ink.
const BLOCK_GAINS: [f32; 2] = [0.7, 1.4];
/// Ink is astray where the other picture has less than this share of it.
const ASTRAY: f32 = 0.1;
/// A share of the ink that is astray weighs this many times a share of the detail. It is never only noise.
const ASTRAY_WEIGHT: f32 = 30.0;
/// Errors of under about this share of the detail hardly count, so maps are not added to chase rounding.
const NEGLIGIBLE_DETAIL: f32 = 0.025;
/// A map must take about this share off the unexplained detail. A spare one gains less, by fitting the dots' noise.
const MAP_PRICE: f32 = 0.22;
/// The first stroke pays this share of the price, since a stem holds so little ink.
const STROKE_PRICE: f32 = 0.4;
/// Each further one pays this much, since those mostly go over a dense line to mimic how it saturates.
const FURTHER_STROKE_PRICE: f32 = 2.0;
/// A real gain, in merit.
pub const REAL_GAIN: f32 = 0.05;
/// A simpler code fits no worse if its error has grown by less than this factor, as between two descents...
const NO_WORSE: f32 = 1.03;
/// ...plus this share of the detail. The best of many codes fits the picture's rounding better than the true one.
const NO_WORSE_SLACK: f32 = 0.01;
/// A code is worth mending, and showing, if it leaves less than this share of the detail unexplained.
pub const PROMISING: f32 = 0.55;
/// It is the picture's system if it leaves less than this, which the noise of sparse dots can reach...
pub const CONVINCING: f32 = 0.3;
/// ...and if no more than this share of either's ink is astray.
pub const MOST_ASTRAY: f32 = 0.01;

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
        let columns = width.div_ceil(BLOCK);
        let mut blocks = vec![[0.0; 3]; columns * height.div_ceil(BLOCK)];
        for (at, (own, other)) in plotted.iter().zip(&shown).enumerate() {
            let sums = &mut blocks[at / width / BLOCK * columns + at % width / BLOCK];
            *sums = [sums[0] + own * own, sums[1] + own * other, sums[2] + other * other];
        }
        let [least, most] = BLOCK_GAINS;
        let left = |&[own, both, other]: &[f32; 3]| {
            let gain = (both / own.max(f32::MIN_POSITIVE)).clamp(least, most);
            other - 2.0 * gain * both + gain * gain * own
        };
        let astray = |own: &Plane, other: &Plane| {
            let pairs = own.values.iter().zip(&other.values);
            pairs.map(|(own, other)| (own - other / ASTRAY - TONE_FLOOR).max(0.0)).sum::<f32>() / level.ink
        };
        Self {
            unexplained: blocks.iter().map(left).sum::<f32>() / blocks.iter().map(|sums| sums[2]).sum::<f32>(),
            astray: astray(picture, plot).max(astray(plot, picture)),
        }
    }

    fn error(self) -> f32 {
        self.unexplained + ASTRAY_WEIGHT * self.astray
    }

    pub fn is_no_worse_than(self, other: Self) -> bool {
        self.error() < NO_WORSE * other.error() + NO_WORSE_SLACK
    }

    /// The logarithm of what `plot` gets wrong, plus the price of its maps. Lower is better.
    pub fn merit(self, plot: &Plot) -> f32 {
        let strokes = plot.genes.iter().filter(|&&gene| is_stroke(gene)).count();
        let maps = (plot.genes.len() - strokes) as f32
            + STROKE_PRICE * strokes.min(1) as f32
            + FURTHER_STROKE_PRICE * strokes.saturating_sub(1) as f32;
        libm::logf(self.error() + NEGLIGIBLE_DETAIL) + MAP_PRICE * maps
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
        assert!(verdict.unexplained < CONVINCING && verdict.astray < MOST_ASTRAY, "{verdict:?}");
        assert!(judged(&|plot| _ = plot.remove(3)).1 > merit, "the stem pays for itself");
        assert!(judged(&|plot| plot.add(plot.genes[0].after(plot.genes[1]), 0.01)).1 > merit);
        let (wrong, _) = judged(&|plot| plot.genes[0] = plot.genes[0].after(Gene::scaling(0.93, 0.93)));
        assert!(wrong.unexplained > PROMISING, "{wrong:?}");
    }
}
