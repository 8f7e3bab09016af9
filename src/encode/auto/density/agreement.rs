//! Whether a plot is the picture: how much of the picture's fine detail it predicts, and what it draws that is not there.
//!
//! Any code with enough maps gets the broad shape right. Only the system that drew the picture predicts thousands of
//! cells' worth of detail from a few dozen numbers.

use super::canvas::{Canvas, JUDGING};
use super::plane::{Plane, TONE_FLOOR};
use super::plot::Plot;
use crate::encode::auto::kernel::{DISTANCE_WORK, FINEST, Sampling, Workspace};
use crate::shape::Texture;

/// The plot's strength is fitted in blocks of this many cells a side, since colours and shading vary across a
/// picture.
const BLOCK: usize = 8;
/// The limits on that strength, in square roots of ink.
const BLOCK_GAINS: [f32; 2] = [0.7, 1.4];
/// Ink is outlying where the other picture has less than this share of it.
const OUTLYING: f32 = 0.1;
/// A share of the ink that is outlying weighs this many times a share of the detail. It is never only noise.
const OUTLYING_WEIGHT: f32 = 30.0;
/// The attractor is spilt where the picture has less than this share of its typical tone.
const BLANK: f32 = 0.002;
/// The mask is missed where it is at least this many pixels from the attractor, or more if the picture is grainy.
const LEAST_GAP: usize = 3;
/// A pen's ink reaches this many standard deviations from the attractor.
const PEN_REACH: f32 = 2.0;
/// A share that is missed or spilt weighs this many times a share of the detail.
const SET_WEIGHT: f32 = 3.0;
/// The weight of a share that is off the mask. It keeps a seldom chosen map from smearing over what others miss.
const OFF_MASK_WEIGHT: f32 = 0.3;
/// A simpler code's error may be larger by this factor, as between two descents from one start.
const NO_WORSE: f32 = 1.03;
/// It may also be larger by this much, since the best of many codes fits the picture's rounding better than the true one.
const NO_WORSE_SLACK: f32 = 0.01;
/// A code is worth mending if it leaves less than this share of the detail unexplained.
const PROMISING: f32 = 0.55;
/// A code is the picture's system if it leaves less than this, which the noise of sparse dots can reach.
const CONVINCING: f32 = 0.3;
/// The limit in a blurred picture, where less detail is left to tell a near miss by.
const CONVINCING_IF_BLURRED: f32 = 0.1;
/// The limit in a crisp picture of solid ink, where the only noise is the edge of a thick pen.
const CONVINCING_IF_SOLID: f32 = 0.07;
/// The limit in a plain mask, which hides nothing.
const CONVINCING_IF_MASK: f32 = 0.022;
/// A code is not the picture's system if more than this share of either's ink is outlying.
const MOST_OUTLYING: f32 = 0.01;
/// A code is not the picture's system if more than this share of its attractor is spilt.
const MOST_SPILT: f32 = 0.012;

#[derive(Clone, Copy, Debug)]
pub struct Agreement {
    /// The share of the picture's detail that the plot does not explain. It is about 1 for an unrelated plot.
    pub unexplained: f32,
    /// The larger of the shares of the picture's ink and of the plot's that lie where the other has next to none.
    pub outlying: f32,
    /// The share of the mask that is far from the attractor. A stem holds next to no ink, and yet one sees if it is missing.
    pub missed: f32,
    /// The share of the attractor that lies on blank paper. A part that is seldom visited leaves no ink in a plot, and
    /// yet it shows in a picture of the attractor.
    pub spilt: f32,
    /// The share of the attractor that is off the mask at all. Some of that is only the gaps between dots.
    pub off_mask: f32,
}

impl Agreement {
    /// `plotted` is the tone that `plot` gives on the judging level.
    pub fn new(plot: &Plot, plotted: &Plane, canvas: &Canvas, workspace: &mut Workspace) -> Self {
        let level = &canvas.levels[JUDGING];
        let outlying = |own: &Plane, other: &Plane| {
            let pairs = own.values.iter().zip(&other.values);
            pairs.map(|(own, other)| (own - other / OUTLYING - TONE_FLOOR).max(0.0)).sum::<f32>() / level.ink
        };
        // A blur fades into the paper, so it does not show where the set ends.
        let is_blurred = canvas.texture == Texture::Blurred;
        let [missed, spilt, off_mask] = if is_blurred { [0.0; 3] } else { set_errors(plot, canvas, workspace) };
        let outlying = outlying(&level.tone, plotted).max(outlying(plotted, &level.tone));
        Self { unexplained: unexplained(&level.tone, plotted), outlying, missed, spilt, off_mask }
    }

    pub fn error(self) -> f32 {
        self.unexplained
            + OUTLYING_WEIGHT * self.outlying
            + SET_WEIGHT * (self.missed + self.spilt)
            + OFF_MASK_WEIGHT * self.off_mask
    }

    pub fn is_no_worse_than(self, other: Self) -> bool {
        self.error() < NO_WORSE * other.error() + NO_WORSE_SLACK
    }

    pub fn is_promising(self) -> bool {
        self.unexplained < PROMISING
    }

    /// Whether `plot` is the system of the picture, as far as that can show.
    pub fn is_convincing(self, plot: &Plot, canvas: &Canvas) -> bool {
        let limit = match canvas.texture {
            Texture::Blurred => CONVINCING_IF_BLURRED,
            _ if canvas.is_plain_mask(plot.pen) && !plot.pen.shows_density() => CONVINCING_IF_MASK,
            Texture::Crisp if plot.pen.is_solid() => CONVINCING_IF_SOLID,
            _ => CONVINCING,
        };
        self.unexplained < limit && self.outlying < MOST_OUTLYING && self.spilt < MOST_SPILT
    }
}

/// The share of the picture's detail that is left once the plot's is taken away.
fn unexplained(picture: &Plane, plot: &Plane) -> f32 {
    let (shown, plotted, width) = (picture.detail().values, plot.detail().values, picture.width);
    // For each block: the sums of plotted², plotted × shown and shown².
    let columns = width.div_ceil(BLOCK);
    let mut blocks = vec![[0.0; 3]; columns * (shown.len() / width).div_ceil(BLOCK)];
    for (at, (own, other)) in plotted.iter().zip(&shown).enumerate() {
        let sums = &mut blocks[at / width / BLOCK * columns + at % width / BLOCK];
        *sums = [sums[0] + own * own, sums[1] + own * other, sums[2] + other * other];
    }
    let left = |&[own, both, other]: &[f32; 3]| {
        let gain = (both / own.max(f32::MIN_POSITIVE)).clamp(BLOCK_GAINS[0], BLOCK_GAINS[1]);
        other - 2.0 * gain * both + gain * gain * own
    };
    blocks.iter().map(left).sum::<f32>() / blocks.iter().map(|sums| sums[2]).sum::<f32>()
}

/// The attractor against the picture, both as sets: the shares that are missed, spilt and off the mask.
fn set_errors(plot: &Plot, canvas: &Canvas, workspace: &mut Workspace) -> [f32; 3] {
    let mismatch = workspace.evaluate(&plot.genes, Sampling { level: FINEST, density: 1.0, lenient: false });
    let reach = (PEN_REACH * plot.pen.variance.sqrt()) as usize;
    let missed: u32 = mismatch.gaps.iter().skip(canvas.tolerance.max(LEAST_GAP).max(reach + 1)).sum();
    let (mask, picture) = (&workspace.shape.levels[FINEST], &canvas.levels[JUDGING]);
    let (from_grid, count) = (mask.to_grid.inverse(), workspace.attractor().len());
    let points = || workspace.attractor().map(|point| from_grid.apply(point));
    let cells = points().map(|point| picture.cell_at(picture.to_grid.apply(point)));
    let spilt: f32 = cells.filter(|&cell| picture.tone.values[cell] < BLANK).map(|cell| picture.seen[cell]).sum();
    let off_mask = points().filter(|&point| workspace.shape.nearest(point) != point).count();
    workspace.work.add(DISTANCE_WORK * count);
    [missed as f32 / mask.cells.len() as f32, spilt / count as f32, off_mask as f32 / count as f32]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::density::testing::{Drawing, frond};
    use crate::encode::auto::kernel::Gene;

    #[test]
    fn only_the_true_plot_convinces() {
        let Drawing { mut canvas, truth, mut workspace } = frond();
        let mut agreement = |change: &dyn Fn(&mut Plot)| {
            let (mut plot, level) = (truth.clone(), &canvas.levels[JUDGING]);
            change(&mut plot);
            plot.normalise();
            canvas.plotter.start(level);
            canvas.plotter.settle(&plot, level, &mut workspace.work);
            let agreement = Agreement::new(&plot, canvas.plotter.tone(), &canvas, &mut workspace);
            (agreement, agreement.is_convincing(&truth, &canvas))
        };
        let (right, convinces) = agreement(&|_| {});
        assert!(convinces, "{right:?}");
        assert!(!agreement(&|plot| _ = plot.remove(3)).0.is_no_worse_than(right), "the stem shows");
        assert!(!agreement(&|plot| plot.genes[0] = plot.genes[0].after(Gene::scaling(0.93, 0.93))).0.is_promising());
        // A map that is hardly ever chosen adds no ink, but its copy is part of the attractor.
        let (whiskered, convinces) = agreement(&|plot| plot.add(Gene([0.9, 0.0, 0.0, 0.0, 0.0, -150.0]), 1e-5));
        assert!(whiskered.unexplained < 1.1 * right.unexplained && !convinces, "{whiskered:?}");
    }
}
