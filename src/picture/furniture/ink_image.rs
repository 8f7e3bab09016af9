//! The working state of furniture removal: a picture's ink, its connected pieces, and what has been left out so far.

use std::cell::OnceCell;
use std::rc::Rc;

use super::hue::{Hue, Palette};
use crate::picture::Picture;
use crate::picture::histogram::Histogram;
use crate::picture::ink::background::Colour;
use crate::picture::layers::{Layers, LeftOut};
use crate::shape::{Components, Region};

/// Smoothing and compression leave faint ink this many pixels from a mark.
const HALO: usize = 2;
/// Black text reaches this level even when it is thin, and mid grey never does.
const PRINT: u8 = 150;
/// The fewest dots of one hue that count as a cloud of points.
pub(super) const CLOUD: usize = 60;
/// A cloud's dots are also at least one in this many of all the marks. Fewer may be coloured dots that compression has
/// greyed.
const CLOUD_SHARE: usize = 40;
/// A dot is at most this many pixels each way.
pub(super) const DOT: usize = 3;
/// Dots of one ink are within this distance of its hue.
const SAME_HUE: f32 = 0.1;
/// The most pixels that are sampled for a hue or a palette.
const HUE_SAMPLES: usize = 4000;

/// A connected piece of ink, or several that lie close together.
#[derive(Clone, Debug)]
pub(super) struct Blot {
    pub bounds: Region,
    /// Indices into the layers.
    pub pixels: Vec<u32>,
}

impl Blot {
    pub fn all_of(components: &Components) -> Vec<Self> {
        let blot = |piece: &[u32]| {
            // Pixels come in runs, so a division to find (x, y) is needed only when the row changes.
            let (mut bounds, mut row) = (Region::of_pixel(components.position(*piece.first()?)), 0..0);
            for &at in piece {
                if !row.contains(&at) {
                    let (x, y) = components.position(at);
                    row = at - x as u32..at - x as u32 + components.width() as u32;
                    (bounds.y0, bounds.y1) = (bounds.y0.min(y), bounds.y1.max(y + 1));
                }
                let x = (at - row.start) as usize;
                (bounds.x0, bounds.x1) = (bounds.x0.min(x), bounds.x1.max(x + 1));
            }
            Some(Self { bounds, pixels: piece.into() })
        };
        components.pieces().filter_map(blot).collect()
    }

    pub fn indices(&self) -> impl ExactSizeIterator<Item = usize> + Clone + '_ {
        self.pixels.iter().map(|&at| at as usize)
    }

    /// The share of its bounds that it covers.
    pub fn fill(&self) -> f64 {
        self.pixels.len() as f64 / self.bounds.area() as f64
    }

    pub fn absorb(&mut self, other: &Self) {
        self.bounds = self.bounds.union(other.bounds);
        self.pixels.extend(&other.pixels);
    }
}

/// The number of pixels in some blots.
pub(super) fn ink_in<'a>(blots: impl IntoIterator<Item = &'a Blot>) -> usize {
    blots.into_iter().map(|blot| blot.pixels.len()).sum()
}

/// A picture and its ink, from which furniture is being removed.
pub(super) struct InkImage<'a> {
    pub picture: &'a Picture,
    pub ground: Colour,
    layers: Layers,
    /// The connected pieces of what is left, kept until that changes.
    blots: OnceCell<Rc<[Blot]>>,
    changed: bool,
}

impl<'a> InkImage<'a> {
    pub fn new(picture: &'a Picture, ground: Colour, layers: Layers) -> Self {
        Self { picture, ground, layers, blots: OnceCell::new(), changed: false }
    }

    pub fn layers(&self) -> &Layers {
        &self.layers
    }

    /// The longer side in pixels, which sets the scale of text and ticks.
    pub fn side(&self) -> usize {
        self.layers.extent().long_side()
    }

    /// Whether anything has been left out yet.
    pub fn has_furniture(&self) -> bool {
        self.changed
    }

    /// The level of a pixel: 0 if it is left out or beyond the picture.
    #[inline]
    pub fn level(&self, pixel: (usize, usize)) -> u8 {
        let inside = pixel.0 < self.layers.width && pixel.1 < self.layers.height;
        if !inside || self.layers.reasons[self.layers.index(pixel)].is_some() {
            return 0;
        }
        self.layers.levels[self.layers.index(pixel)]
    }

    /// Whether a pixel is in the picture, inked, and not left out.
    #[inline]
    pub fn is_figure(&self, pixel: (usize, usize)) -> bool {
        self.layers.extent().contains(pixel) && self.layers.is_figure(self.layers.index(pixel))
    }

    /// The connected pieces of the ink that is left.
    pub fn blots(&self) -> Rc<[Blot]> {
        self.blots.get_or_init(|| Blot::all_of(&Components::new(&self.layers.figure())).into()).clone()
    }

    /// The hue of the pixels with these indices.
    pub fn hue(&self, indices: impl Iterator<Item = usize>) -> Hue {
        Hue::of(indices.take(HUE_SAMPLES).map(|at| self.picture.colour(at)), self.ground)
    }

    /// The hue of most of these pixels. A few strong dots would outweigh a pale line in the mean.
    pub fn median_hue(&self, indices: impl Iterator<Item = usize> + Clone) -> Hue {
        let median =
            |channel: usize| Histogram::new(indices.clone().map(|at| self.picture.colour(at)[channel] as u8)).median();
        Hue::of(std::iter::once([0, 1, 2].map(|channel| median(channel).into())), self.ground)
    }

    pub fn hue_at(&self, at: usize) -> Hue {
        self.hue(std::iter::once(at))
    }

    pub fn palette(&self, blots: &[&Blot]) -> Palette {
        let stride = ink_in(blots.iter().copied()) / HUE_SAMPLES + 1;
        let samples = blots.iter().flat_map(|blot| blot.indices()).step_by(stride);
        Palette::new(samples.map(|at| (self.hue_at(at), f64::from(self.layers.levels[at]))))
    }

    /// Whether a blot is black or white, as text is, and not a grey that a figure might use.
    pub fn is_printed(&self, blot: &Blot) -> bool {
        blot.indices().any(|at| self.layers.levels[at] >= PRINT) && self.hue(blot.indices()).is_grey()
    }

    /// Whether a cloud of dots has this hue. Text and lines are not made of dots.
    pub fn has_dots_of(&self, hue: Hue) -> bool {
        let blots = self.blots();
        let is_dot = |blot: &&Blot| blot.bounds.long_side() <= DOT && self.hue(blot.indices()).distance(hue) < SAME_HUE;
        blots.iter().filter(is_dot).count() >= CLOUD.max(blots.len() / CLOUD_SHARE)
    }

    pub fn has_grey_dots(&self) -> bool {
        Hue::GREYS.iter().any(|&grey| self.has_dots_of(grey))
    }

    /// Leaves out a pixel, unless it has a reason already.
    pub fn leave_out_pixel(&mut self, at: usize, reason: LeftOut) {
        self.layers.reasons[at].get_or_insert(reason);
        self.blots.take();
        self.changed = true;
    }

    /// Lowers a pixel to the level of the figure's ink that a line hides there.
    pub fn uncover(&mut self, at: usize, level: u8) {
        self.layers.levels[at] = self.layers.levels[at].min(level);
    }

    /// Leaves out a blot and the faint ink round it.
    pub fn leave_out(&mut self, blot: &Blot, reason: LeftOut) {
        for at in blot.indices() {
            self.leave_out_pixel(at, reason);
            for next in self.layers.near(at, HALO) {
                if !self.layers.inked[next] {
                    self.leave_out_pixel(next, reason);
                }
            }
        }
    }

    /// Leaves out the pixels of `region` that `wanted` accepts by their index.
    pub fn leave_out_where(&mut self, region: Region, reason: LeftOut, wanted: impl Fn(&Self, usize) -> bool) {
        for pixel in region.within(self.layers.extent()).pixels() {
            let at = self.layers.index(pixel);
            if self.layers.reasons[at].is_none() && wanted(self, at) {
                self.leave_out_pixel(at, reason);
            }
        }
    }

    /// Leaves out every pixel outside `region`.
    pub fn leave_out_beyond(&mut self, region: Region, reason: LeftOut) {
        let all = self.layers.extent();
        let (above, below) = (Region { y1: region.y0, ..all }, Region { y0: region.y1, ..all });
        for side in
            [above, below, Region { x0: 0, x1: region.x0, ..region }, Region { x0: region.x1, x1: all.x1, ..region }]
        {
            self.leave_out_where(side, reason, |_, _| true);
        }
    }

    /// Leaves out the ink of one hue in `region` up to a level, even where it touches other ink.
    pub fn leave_out_hue(&mut self, region: Region, hue: Hue, ceiling: u8, reason: LeftOut) {
        // Compression greys single pixels of coloured ink, but not the whole of a neighbourhood.
        self.leave_out_where(region, reason, |image, at| {
            (1..=ceiling).contains(&image.layers.levels[at])
                && image.hue_at(at).is_like(hue)
                && image.hue(image.layers.near(at, 1)).is_like(hue)
        });
    }

    /// The layers, if anything was left out.
    pub fn finish(self) -> Option<Layers> {
        self.changed.then_some(self.layers)
    }
}
