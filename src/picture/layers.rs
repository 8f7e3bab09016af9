//! A picture's ink, pixel by pixel: how strong it is, and whether it is the figure's or has been left out.

use super::histogram::Histogram;
use crate::shape::{Mask, Region};

/// Ink that is not the figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each phrase says it")]
pub enum LeftOut {
    Axes,
    Grid,
    Text,
    Legend,
    ColourBar,
    Watermark,
    Frame,
    Margin,
    Surroundings,
    Shadow,
    Specks,
    Ground,
    Dropped,
    Cropped,
}

impl LeftOut {
    /// A plain noun phrase, to follow "left out".
    pub fn phrase(self) -> &'static str {
        match self {
            Self::Axes => "axes",
            Self::Grid => "grid lines",
            Self::Text => "text",
            Self::Legend => "a legend",
            Self::ColourBar => "a colour bar",
            Self::Watermark => "a watermark",
            Self::Frame => "a frame",
            Self::Margin => "a margin",
            Self::Surroundings => "what surrounds the figure",
            Self::Shadow => "a shadow",
            Self::Specks => "specks",
            Self::Ground => "the photo's background",
            Self::Dropped => "what you dropped",
            Self::Cropped => "what is outside the crop",
        }
    }
}

/// Three planes of one size, each row by row from the top.
#[derive(Clone, Debug)]
pub(super) struct Layers {
    pub width: usize,
    pub height: usize,
    /// How far each pixel stands out from the background.
    pub levels: Vec<u8>,
    /// The pixels that count as ink, the figure's or not.
    pub inked: Vec<bool>,
    /// Why a pixel is not the figure's. It may be given for faint pixels that are not inked.
    pub reasons: Vec<Option<LeftOut>>,
    /// Levels up to this are the background's noise.
    pub noise: u8,
    /// The figure is a blurred density, so all of its faint ink is its own.
    pub glows: bool,
}

impl Layers {
    /// Layers in which every pixel of at least `level` is the figure's.
    pub fn new(width: usize, height: usize, levels: Vec<u8>, level: u8) -> Self {
        let inked = levels.iter().map(|&own| own >= level).collect();
        Self { width, height, levels, inked, reasons: vec![None; width * height], noise: 0, glows: false }
    }

    pub fn extent(&self) -> Region {
        Region::of_size(self.width, self.height)
    }

    #[inline]
    pub fn index(&self, (x, y): (usize, usize)) -> usize {
        y * self.width + x
    }

    #[inline]
    pub fn position(&self, at: usize) -> (usize, usize) {
        // Division is much quicker in 32 bits, which hold every index.
        ((at as u32 % self.width as u32) as usize, (at as u32 / self.width as u32) as usize)
    }

    /// The indices within `radius` of one, across, down or both.
    #[inline]
    pub fn near(&self, at: usize, radius: usize) -> impl Iterator<Item = usize> + use<> {
        let (square, width) = (Region::of_pixel(self.position(at)).grown(radius).within(self.extent()), self.width);
        (square.y0..square.y1).flat_map(move |y| y * width + square.x0..y * width + square.x1)
    }

    /// Every pixel's level, or 0 if it is left out.
    #[inline]
    pub fn kept_levels(&self) -> impl Iterator<Item = u8> {
        self.levels.iter().zip(&self.reasons).map(|(&level, reason)| if reason.is_none() { level } else { 0 })
    }

    /// The highest level that is not left out.
    pub fn peak(&self) -> u8 {
        self.kept_levels().fold(0, u8::max)
    }

    /// Whether every pixel is plain background or full ink, as in a mask.
    pub fn has_two_tones(&self) -> bool {
        let peak = self.peak();
        self.levels.iter().all(|&level| level == 0 || level == peak)
    }

    /// The one threshold that would ink about as many pixels as are inked.
    pub fn equivalent_level(&self) -> u8 {
        let (histogram, inked) = (Histogram::new(self.kept_levels().filter(|&level| level > 0)), self.figure().count());
        let half = self.peak().div_ceil(2).max(1);
        (1..=half).rev().find(|&level| histogram.count(level..=u8::MAX) >= inked).unwrap_or(half)
    }

    #[inline]
    pub fn is_figure(&self, at: usize) -> bool {
        self.inked[at] && self.reasons[at].is_none()
    }

    /// The ink that is not left out.
    pub fn figure(&self) -> Mask {
        self.ink_of(None)
    }

    /// The ink that has this reason.
    pub fn ink_of(&self, reason: Option<LeftOut>) -> Mask {
        // Comparing the reasons as plain numbers lets the loop be vectorised.
        let number = |reason: Option<LeftOut>| reason.map_or(u8::MAX, |reason| reason as u8);
        let cells = self.inked.iter().zip(&self.reasons).map(|(&inked, &own)| inked & (number(own) == number(reason)));
        Mask::from_cells(self.width, self.height, cells.collect())
    }

    /// Why ink was left out: each reason once, in the order of [`LeftOut`].
    pub fn reasons_given(&self) -> Vec<LeftOut> {
        let mut given = [None; LeftOut::Cropped as usize + 1];
        for reason in self.reasons.iter().zip(&self.inked).filter_map(|(reason, &inked)| reason.filter(|_| inked)) {
            given[reason as usize] = Some(reason);
        }
        given.into_iter().flatten().collect()
    }

    /// These layers with `inner` pasted over `region`, and everything outside it left out for `reason`.
    pub fn around(mut self, reason: LeftOut, region: Region, inner: &Self) -> Self {
        self.reasons.fill(Some(reason));
        for y in 0..inner.height {
            let (to, from) = (self.index((region.x0, region.y0 + y)), y * inner.width..(y + 1) * inner.width);
            self.levels[to..][..inner.width].copy_from_slice(&inner.levels[from.clone()]);
            self.inked[to..][..inner.width].copy_from_slice(&inner.inked[from.clone()]);
            self.reasons[to..][..inner.width].copy_from_slice(&inner.reasons[from]);
        }
        Self { noise: inner.noise, glows: inner.glows, ..self }
    }
}

/// A share of a level, rounded up.
pub(super) fn share_of(level: u8, share: f32) -> u8 {
    (f32::from(level) * share).ceil() as u8
}
