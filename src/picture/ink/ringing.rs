//! The faint ripples that JPEG leaves round strong ink.

use crate::picture::histogram::Histogram;
use crate::picture::layers::{Layers, share_of};

/// JPEG works in blocks of this many pixels, and its ringing reaches no farther.
const BLOCK: usize = 8;
/// Ringing hardly ever reaches this many times its median.
const SPREAD: f32 = 7.0;
/// The range of the bound on ringing, as a share of the strongest ink nearby, at the JPEG qualities that people use.
const RANGE: [f32; 2] = [0.18, 0.36];
/// In a compressed picture, over one in this many of the calm pixels beside strong ink differ from the background.
/// Among pale dots next to none do.
const RIPPLED: usize = 6;
/// A pixel is calm if all round it are under one part in this many of the strongest ink.
const CALM: u8 = 8;
/// Ink of this level or less is too pale to ring.
const TOO_PALE: u8 = 12;
/// About this many pixels are sampled.
const SAMPLES: usize = 1 << 17;

/// The level that ringing stays under, in each block.
pub(super) struct Ringing(Layers);

impl Ringing {
    /// Measures it, if the picture is compressed. `peak` is the level of the strongest ink.
    pub fn measure(layers: &Layers, peak: u8) -> Option<Self> {
        let (own, half) = (Self::strongest(layers), peak.div_ceil(2));
        let samples = || (0..layers.levels.len()).step_by((layers.levels.len() / SAMPLES) | 1);
        let is_calm = |&at: &usize| {
            own.bound(layers.position(at)) >= half && layers.near(at, 1).all(|next| layers.levels[next] <= peak / CALM)
        };
        let calm = Histogram::new(samples().filter(is_calm).map(|at| layers.levels[at]));
        if peak <= TOO_PALE || calm.count(1..=u8::MAX) * RIPPLED <= calm.total() {
            return None;
        }
        let mut nearby = own.grown();
        let shares = samples().filter(|&at| layers.levels[at] > 0).filter_map(|at| {
            let (level, strongest) = (usize::from(layers.levels[at]), nearby.bound(layers.position(at)));
            let is_clear = || layers.near(at, 1).all(|next| layers.levels[next] < strongest / 3);
            (strongest >= half && is_clear()).then(|| (level * 255 / usize::from(strongest)) as u8)
        });
        let share = (SPREAD * f32::from(Histogram::new(shares).median()) / 255.0).clamp(RANGE[0], RANGE[1]);
        nearby.0.levels.iter_mut().for_each(|level| *level = share_of(*level, share));
        Some(nearby)
    }

    #[inline]
    pub fn bound(&self, (x, y): (usize, usize)) -> u8 {
        self.0.levels[self.0.index((x / BLOCK, y / BLOCK))]
    }

    /// The highest level in each block.
    fn strongest(layers: &Layers) -> Self {
        let mut blocks = Vec::new();
        for band in layers.levels.chunks(BLOCK * layers.width) {
            let mut highest = vec![0; layers.width];
            for row in band.chunks(layers.width) {
                highest.iter_mut().zip(row).for_each(|(highest, &level)| *highest = level.max(*highest));
            }
            blocks.extend(highest.chunks(BLOCK).map(|levels| levels.iter().copied().fold(0, u8::max)));
        }
        Self(Layers::new(layers.width.div_ceil(BLOCK), layers.height.div_ceil(BLOCK), blocks, 1))
    }

    /// With each block as high as those round it, because a crop may have shifted the blocks.
    fn grown(self) -> Self {
        let highest = |at: usize| self.0.near(at, 1).map(|next| self.0.levels[next]).fold(0, u8::max);
        Self(Layers { levels: (0..self.0.levels.len()).map(highest).collect(), ..self.0 })
    }
}
