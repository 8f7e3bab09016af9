//! A shape's grey levels: how much ink each of its pixels holds.

use kurbo::Rect;

use super::Mask;
use crate::order::ranked;

/// The highest level. Six bits of the square root of the ink keep faint parts apart, and links short.
pub const FULL_TONE: u8 = 63;

/// The quantile of the mask's ink that counts as strong ink, against which the rest is measured.
const STRONG_RANK: f64 = 0.95;
/// A pixel counts as grey if it has less than this share of the strong ink.
const GREY: f32 = 0.7;
/// Grey levels are kept only if this share of the mask is grey. In a solid shape only the rim is.
const MANY_GREYS: f32 = 0.35;
/// A pixel is busy if it differs from the mean of its neighbours by this share of the strong ink.
const BUSY: f32 = 0.06;
/// Greys are a texture if this share of the mask is busy. Otherwise they may only be the parts' colours.
const MANY_BUSY: f32 = 0.3;
/// A picture is blurred if its squared curvature is less than this times its squared slope. The ratio is about 3
/// for a sharp edge, and at most 2 / σ² after a blur of σ pixels.
const SOFT: f32 = 1.0;

/// Dots are noise, which compresses badly and makes long links. So a picture of dots with more pixels than this keeps
/// one level for each 2 × 2 block, and its mask tells where in the block the ink lies.
const MOST_DOTTED_LEVELS: usize = 128 * 128;

/// The grey levels of a [`Target`](super::Target), on the grid of its mask.
#[derive(Clone, Debug, PartialEq)]
pub struct Tone {
    /// The side of the square of pixels that share a level: 1 or 2.
    pub block: usize,
    /// Row by row from the top. A block's ink is the square of its level.
    pub levels: Vec<u8>,
    /// Where the picture could have shown ink, in the target's pixels. Nothing is known beyond it.
    pub window: Rect,
}

impl Tone {
    /// Averages the `bounds` of a plane of ink, `width` wide, into `size` pixels that are each `factor` of its own.
    pub(super) fn reduce(ink: &[u8], width: usize, bounds: Rect, factor: f64, size: [usize; 2], window: Rect) -> Self {
        let mut sums = vec![0.0_f32; size[0] * size[1]];
        let columns: Vec<_> = (0..bounds.width() as usize).map(|x| shares(x, factor, size[0])).collect();
        for y in 0..bounds.height() as usize {
            let row = &ink[(bounds.y0 as usize + y) * width + bounds.x0 as usize..];
            for (cell_row, down) in shares(y, factor, size[1]) {
                for (&ink, parts) in row.iter().zip(&columns).filter(|(ink, _)| **ink > 0) {
                    for &(column, across) in parts {
                        sums[cell_row * size[0] + column] += f32::from(ink) * down * across;
                    }
                }
            }
        }
        let window = (window - bounds.origin().to_vec2()).scale_from_origin(1.0 / factor).round();
        Self { block: 1, levels: levels(&sums, 1), window }
    }

    /// The levels in the form in which they are stored, or `None` if they tell no more than `mask`.
    pub(super) fn kept(self, mask: &Mask) -> Option<Self> {
        if !self.is_evidence(mask) {
            return None;
        }
        if self.levels.len() <= MOST_DOTTED_LEVELS || self.is_blurred(mask) {
            return Some(self);
        }
        let (width, columns) = (mask.width(), mask.width().div_ceil(2));
        let mut sums = vec![0.0; columns * mask.height().div_ceil(2)];
        (0..self.levels.len()).for_each(|at| sums[at / width / 2 * columns + at % width / 2] += self.ink(at));
        Some(Self { block: 2, levels: levels(&sums, 2), ..self })
    }

    /// The ink of one of `mask`'s pixels. A block's ink goes to those of its pixels that are in the mask, if any are.
    pub(super) fn ink_at(&self, x: usize, y: usize, mask: &Mask) -> f32 {
        let (block, column, row) = (self.block, x / self.block, y / self.block);
        let pixels = 0..block * block;
        let inked = pixels.filter(|at| mask.get(column * block + at % block, row * block + at / block)).count();
        let share = if inked == 0 { 1.0 / (block * block) as f32 } else { f32::from(mask.get(x, y)) / inked as f32 };
        share * self.ink(row * mask.width().div_ceil(block) + column)
    }

    /// A block's ink, from 0 to 1.
    fn ink(&self, at: usize) -> f32 {
        let root = f32::from(self.levels[at]) / f32::from(FULL_TONE);
        root * root
    }

    /// Whether the levels show dots or a blur, and so say more about a fractal than its `mask` does.
    fn is_evidence(&self, mask: &Mask) -> bool {
        let (inks, count) = (|| mask.pixels().map(|(x, y)| self.ink(y * mask.width() + x)), mask.count() as f32);
        let strong = ranked(inks().map(f64::from), (f64::from(count) * STRONG_RANK) as usize) as f32;
        let greys = inks().filter(|&ink| ink < GREY * strong).count() as f32;
        let busy = self.derivatives(mask).filter(|(_, curvature)| curvature.abs() > 4.0 * BUSY * strong).count() as f32;
        greys > MANY_GREYS * count && (busy > MANY_BUSY * count || self.is_blurred(mask))
    }

    /// Whether the ink changes only gently from pixel to pixel.
    fn is_blurred(&self, mask: &Mask) -> bool {
        self.blur(mask).is_some()
    }

    /// If the ink is blurred, roughly the standard deviation of the blur, in pixels.
    pub(super) fn blur(&self, mask: &Mask) -> Option<f32> {
        if self.block > 1 {
            return None;
        }
        let (slopes, curvatures) =
            self.derivatives(mask).fold((0.0, 0.0), |sums, (slope, bend)| (sums.0 + slope, sums.1 + bend * bend));
        (curvatures < SOFT * slopes).then(|| (2.0 * slopes / curvatures).sqrt())
    }

    /// The squared slope of the ink, and its Laplacian, at each of the mask's pixels that has four neighbours.
    fn derivatives<'a>(&'a self, mask: &'a Mask) -> impl Iterator<Item = (f32, f32)> + 'a {
        let width = mask.width();
        let inner = mask.pixels().filter(move |&(x, y)| x > 0 && y > 0 && x + 1 < width && y + 1 < mask.height());
        inner.map(move |(x, y)| {
            let at = y * width + x;
            let steps = [at - 1, at + 1, at - width, at + width].map(|side| self.ink(side) - self.ink(at));
            (steps.iter().map(|step| step * step).sum::<f32>() / 2.0, steps.iter().sum())
        })
    }
}

/// The levels for amounts of ink, in multiples of `step`.
fn levels(inks: &[f32], step: u8) -> Vec<u8> {
    let most = inks.iter().copied().fold(f32::MIN_POSITIVE, f32::max);
    inks.iter().map(|ink| ((ink / most).sqrt() * f32::from(FULL_TONE / step) + 0.5) as u8 * step).collect()
}

/// The two cells, of `count` that are each `factor` pixels long, that a pixel may straddle, and its share in each.
fn shares(pixel: usize, factor: f64, count: usize) -> [(usize, f32); 2] {
    let first = (pixel as f64 / factor) as usize;
    let share = ((first + 1) as f64 * factor - pixel as f64).min(1.0) as f32;
    [(first.min(count - 1), share), ((first + 1).min(count - 1), 1.0 - share)]
}
