//! The shape that an encoder is given: a mask at working size, with its grey levels and colours.

use kurbo::{Point, Rect};
use serde::{Deserialize, Serialize};

use super::{Colours, Mask, ShapeError, Tone, grain};

/// A target is at most this many pixels along either side.
pub const MAX_TARGET_SIDE: usize = 512;
/// A target has at most this many other readings.
pub const MOST_READINGS: usize = 3;
/// A target has about this many pixels at most, so a long, low word keeps more columns than a leaf.
const TARGET_AREA: f64 = 256.0 * 256.0;
/// A shape with fewer pixels than this for each one of its outline is lines or dust, where rounding to pixels
/// alone makes many of them wrong.
const THIN: f32 = 3.5;
/// A blur's ink reaches this many standard deviations.
const BLUR_REACH: f32 = 2.0;
/// Nothing further off than this many pixels counts as matching, however blurred the picture is.
const MOST_TOLERANCE: usize = 8;

/// Where a target's pixels lie in the picture that it came from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placement {
    /// The picture's width and height.
    pub picture: [u32; 2],
    /// The target's top-left corner, in the picture's pixels.
    pub corner: [f64; 2],
    /// The picture's pixels per target pixel.
    pub scale: f64,
}

/// How a shape's pixels relate to the set that they show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Texture {
    /// The pixels are the set.
    Crisp,
    /// Dots, greys or the lines of a finite stage. A gap of up to this radius, in pixels, may be only chance.
    Grainy {
        /// The radius.
        gap: usize,
    },
    /// A density, blurred.
    Blurred,
}

/// A way to read a picture other than the usual one, which takes whatever differs from the background.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Sense {
    /// The background, with the figure as its holes.
    Inverse,
    /// One of its colours.
    OneColour,
    /// Where its colours change fastest, as they do beside a Julia set that is coloured by escape time.
    Detail,
    /// Each character of a text as a solid block.
    Characters,
}

impl Sense {
    /// A noun phrase, to follow "The shape is".
    pub fn phrase(self) -> &'static str {
        match self {
            Self::Inverse => "the picture's background, and the marks on it are its holes",
            Self::OneColour => "one of the picture's colours",
            Self::Detail => "where the picture's colours change fastest",
            Self::Characters => "the picture's characters, each taken as a block",
        }
    }
}

/// A shape as encoders see it: never empty, cropped, and reduced to working size.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(type = "StoredShape"))]
pub struct Target {
    mask: Mask,
    placement: Placement,
    centroid: Point,
    /// Kept only where it says more than the mask does.
    tone: Option<Tone>,
    /// `None` is black.
    colours: Option<Colours>,
    /// How the picture was read, if not in the usual way.
    sense: Option<Sense>,
    /// Other readings of a doubtful picture, the likeliest first. Each has a sense, and no readings of its own.
    readings: Vec<Self>,
}

impl Target {
    /// The target for a mask that is the whole picture.
    pub fn from_mask(mask: &Mask) -> Result<Self, ShapeError> {
        Self::reduce(mask, [mask.width() as u32, mask.height() as u32], 1.0, false)
    }

    /// The target for a mask whose pixels each stand for `unit` of the picture's.
    ///
    /// A reduced pixel is set if any pixel in it is. That is how an attractor is turned into
    /// pixels too, and it keeps stalks and dust. But it closes narrow gaps, so in a `photo` a
    /// pixel that is less than half full is left out if it lies beside one that is nearly full.
    pub(crate) fn reduce(mask: &Mask, picture: [u32; 2], unit: f64, photo: bool) -> Result<Self, ShapeError> {
        let bounds = mask.bounds().ok_or(ShapeError::Blank)?;
        let long_side = bounds.width().max(bounds.height());
        let factor = (bounds.area() / TARGET_AREA).sqrt().max(long_side / MAX_TARGET_SIDE as f64).max(1.0);
        let cell = |length: f64| (length / factor) as usize;
        let (width, height) = (cell(bounds.width() - 0.5) + 1, cell(bounds.height() - 0.5) + 1);
        // Unless the factor is whole, some reduced pixels hold fewer than others.
        let held = |cell: usize| ((cell + 1) as f64 * factor - 0.5).ceil() - (cell as f64 * factor - 0.5).ceil();
        let mut shares = vec![0.0; width * height];
        for (x, y) in mask.centres().map(|centre| (cell(centre.x - bounds.x0), cell(centre.y - bounds.y0))) {
            shares[y * width + x] += 1.0 / (held(x) * held(y)).max(1.0);
        }
        let share = |x: usize, y: usize| if x < width && y < height { shares[y * width + x] } else { 0.0 };
        let reduced = Mask::from_fn(width, height, |x, y| {
            let beside_solid =
                || (0..9).any(|step| share((x + step % 3).wrapping_sub(1), (y + step / 3).wrapping_sub(1)) > 0.7);
            share(x, y) > 0.499 || (share(x, y) > 0.0 && !(photo && beside_solid()))
        });
        Self::new(reduced, Placement { picture, corner: [bounds.x0 * unit, bounds.y0 * unit], scale: factor * unit })
    }

    /// A target from its stored parts.
    pub(crate) fn new(mask: Mask, placement: Placement) -> Result<Self, ShapeError> {
        let count = mask.count();
        if count == 0 {
            return Err(ShapeError::Blank);
        }
        let sum = mask.centres().fold(Point::ORIGIN, |sum, centre| sum + centre.to_vec2());
        let centroid = Point::new(sum.x / count as f64, sum.y / count as f64);
        Ok(Self { mask, placement, centroid, tone: None, colours: None, sense: None, readings: Vec::new() })
    }

    /// The same target with grey levels, if those tell more than its mask. `source` is the mask that it was reduced
    /// from, each of whose pixels is `unit` of the picture's. `ink` and `window` lie on that mask's grid.
    pub(crate) fn shaded(self, source: &Mask, unit: f64, ink: &[u8], window: Rect) -> Self {
        let (bounds, size) = (source.bounds().unwrap_or_default(), [self.mask.width(), self.mask.height()]);
        let tone = Tone::reduce(ink, source.width(), bounds, self.placement.scale / unit, size, window);
        Self { tone: tone.kept(&self.mask), ..self }
    }

    /// The same target with stored grey levels, which must fit its mask and not all be zero.
    pub(crate) fn with_tone(self, tone: Option<Tone>) -> Self {
        Self { tone, ..self }
    }

    /// The same target with stored colours, which must fit its mask.
    pub(crate) fn with_colours(self, colours: Option<Colours>) -> Self {
        Self { colours, ..self }
    }

    /// The same target, as a reading in this sense or with these other readings.
    pub(crate) fn with_readings(self, sense: Option<Sense>, readings: Vec<Self>) -> Self {
        Self { sense, readings, ..self }
    }

    /// How the picture was read, if not in the usual way.
    #[doc(hidden)]
    pub fn sense(&self) -> Option<Sense> {
        self.sense
    }

    /// The other readings of its picture, which a search may find a shorter code for.
    #[doc(hidden)]
    pub fn readings(&self) -> &[Self] {
        &self.readings
    }

    /// A bare mask in this target's place, with its centroid.
    fn with_only(&self, mask: Mask) -> Self {
        let Self { placement, centroid, .. } = *self;
        Self { mask, placement, centroid, tone: None, colours: None, sense: None, readings: Vec::new() }
    }

    pub(crate) fn colours(&self) -> Option<&Colours> {
        self.colours.as_ref()
    }

    /// Whether the picture has more than one colour or grey, besides its background.
    pub(crate) fn is_colourful(&self) -> bool {
        self.colours.as_ref().is_some_and(|colours| colours.palette.len() > 1)
    }

    /// The colour of one of the mask's pixels.
    pub(crate) fn colour_at(&self, x: usize, y: usize) -> [u8; 3] {
        self.colours.as_ref().map_or([0; 3], |colours| colours.at(x, y, self.mask.width()))
    }

    pub(crate) fn tone(&self) -> Option<&Tone> {
        self.tone.as_ref()
    }

    /// The pixels that have ink, each with its amount. With no grey levels, those are the mask's.
    pub(crate) fn inks(&self) -> impl Iterator<Item = ((usize, usize), f32)> + '_ {
        let mask = &self.mask;
        let ink = move |x, y| self.tone.as_ref().map_or(f32::from(mask.get(x, y)), |tone| tone.ink_at(x, y, mask));
        let inks = (0..mask.height()).flat_map(move |y| (0..mask.width()).map(move |x| ((x, y), ink(x, y))));
        inks.filter(|(_, ink)| *ink > 0.0)
    }

    /// If the picture is a blur, each pixel's grey from 0 to 1. Its mask would only be a blot.
    pub(crate) fn blurred_greys(&self) -> Option<impl Fn(usize, usize) -> f32 + '_> {
        let (mask, tone) = (&self.mask, self.tone.as_ref().filter(|tone| tone.blur(&self.mask).is_some())?);
        Some(move |x, y| if x < mask.width() && y < mask.height() { tone.ink_at(x, y, mask) } else { 0.0 })
    }

    /// How the picture was drawn, as far as its pixels show.
    #[doc(hidden)]
    pub fn texture(&self) -> Texture {
        if self.blurred_greys().is_some() {
            return Texture::Blurred;
        }
        let grainy = self.tone.is_some() || self.mask.is_stippled() || self.mask.is_spotted();
        match grain::gap(&self.mask, grainy) {
            0 if self.tone.is_none() => Texture::Crisp,
            gap => Texture::Grainy { gap },
        }
    }

    /// The uncertainty of the mask, in pixels: how far the set that was drawn may lie from the mask's pixels, and they
    /// from it. It is 0 for a solid shape with a sharp edge.
    pub(crate) fn tolerance(&self) -> usize {
        if let Some(deviation) = self.tone.as_ref().and_then(|tone| tone.blur(&self.mask)) {
            return ((BLUR_REACH * deviation).round() as usize).min(MOST_TOLERANCE);
        }
        match self.texture() {
            Texture::Grainy { gap } => gap + 1,
            _ => usize::from((self.mask.count() as f32) < THIN * self.mask.outline().count() as f32),
        }
    }

    /// The set that a picture with this texture suggests: the mask with its gaps closed. The centroid stays.
    pub(crate) fn filled(&self, texture: Texture) -> Self {
        let mask = match texture {
            Texture::Grainy { gap } if gap > 0 => self.mask.closed(gap),
            _ => self.mask.clone(),
        };
        self.with_only(mask)
    }

    /// The same shape in squares of `block` pixels, each set if any of its pixels is. The centroid stays.
    pub(crate) fn coarsened(&self, block: usize) -> Self {
        let mut blocks = Mask::new(self.mask.width(), self.mask.height());
        self.mask.pixels().for_each(|(x, y)| blocks.set(x / block, y / block));
        let mask = Mask::from_fn(blocks.width(), blocks.height(), |x, y| blocks.get(x / block, y / block));
        self.with_only(mask)
    }

    /// The target for some of the mask's pixels, cropped, with their colours and with this mask as its picture.
    pub(crate) fn part(&self, pixels: &Mask) -> Result<Self, ShapeError> {
        let region = pixels.region().ok_or(ShapeError::Blank)?;
        let (left, top, picture) = (region.x0, region.y0, [pixels.width() as u32, pixels.height() as u32]);
        let mask = Mask::from_fn(region.width(), region.height(), |x, y| pixels.get(left + x, top + y));
        let part = Self::new(mask, Placement { picture, corner: [left as f64, top as f64], scale: 1.0 })?;
        let colours = self.colours.as_ref().map(|colours| {
            let index = |at: usize| {
                colours.index_at(left + at % part.mask.width(), top + at / part.mask.width(), self.mask.width())
            };
            let indices = (0..part.mask.cells().len()).filter(|_| !colours.indices.is_empty()).map(index).collect();
            Colours { block: 1, palette: colours.palette.clone(), indices }
        });
        Ok(part.with_colours(colours))
    }

    /// Where the picture could have shown ink, in the mask's pixels.
    pub(crate) fn window(&self) -> Rect {
        let Placement { picture, corner: [x, y], scale } = self.placement;
        let whole = Rect::new(-x, -y, f64::from(picture[0]) - x, f64::from(picture[1]) - y);
        self.tone.as_ref().map_or(whole.scale_from_origin(1.0 / scale), |tone| tone.window)
    }

    /// The shape's pixels.
    pub fn mask(&self) -> &Mask {
        &self.mask
    }

    /// Where those pixels lie in the picture.
    #[doc(hidden)]
    pub fn placement(&self) -> Placement {
        self.placement
    }

    /// The mean of the shape's pixels, in the mask.
    pub(crate) fn centroid(&self) -> Point {
        self.centroid
    }

    /// Where encoders put a code's origin: the centroid in the picture, to a hundredth of a pixel.
    pub(crate) fn origin(&self) -> [f64; 2] {
        let Placement { corner, scale, .. } = self.placement;
        [corner[0] + self.centroid.x * scale, corner[1] + self.centroid.y * scale].map(|x| (x * 100.0).round() / 100.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_solid_in_a_photo_stays_solid_at_any_size() {
        for side in (260..520).step_by(13) {
            let target = Target::reduce(&Mask::from_fn(side, side, |_, _| true), [side as u32; 2], 1.0, true).unwrap();
            let last = target.mask().width() - 1;
            assert!((0..last * last).all(|at| target.mask().get(at % last, at / last)), "{side}");
        }
    }
}
