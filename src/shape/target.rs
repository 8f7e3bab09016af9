use kurbo::Point;
use serde::{Deserialize, Serialize};

use super::{ExtractOptions, Ink, Mask, Picture, ShapeError};

/// A target is at most this many pixels along either side.
pub const MAX_TARGET_SIDE: usize = 512;
/// A target has about this many pixels at most, so a long, low word keeps more columns than a leaf.
const TARGET_AREA: f64 = 256.0 * 256.0;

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

/// A shape as encoders see it: never empty, cropped, and reduced to working size.
#[derive(Clone, Debug, PartialEq)]
pub struct Target {
    mask: Mask,
    placement: Placement,
    centroid: Point,
}

impl Target {
    /// Finds the shape in a picture, given as red, green, blue and alpha bytes, row by row from the top.
    pub fn from_rgba(width: u32, height: u32, rgba: &[u8]) -> Result<Self, ShapeError> {
        Ok(Ink::new(Picture::from_rgba(width, height, rgba)?)?.extract(ExtractOptions::default())?.target())
    }

    /// The target for a mask that is the whole picture.
    pub fn from_mask(mask: &Mask) -> Result<Self, ShapeError> {
        Self::reduce(mask, [mask.width() as u32, mask.height() as u32], 1.0, false)
    }

    /// The target for a mask whose pixels each stand for `unit` of the picture's.
    ///
    /// A reduced pixel is set if any pixel in it is. That is how an attractor is turned into
    /// pixels too, and it keeps stalks and dust. But it closes narrow gaps, so in a `photo` a
    /// pixel that is less than half full is left out if it lies beside one that is nearly full.
    pub(super) fn reduce(mask: &Mask, picture: [u32; 2], unit: f64, photo: bool) -> Result<Self, ShapeError> {
        let bounds = mask.bounds().ok_or(ShapeError::Blank)?;
        let long_side = bounds.width().max(bounds.height());
        let factor = (bounds.area() / TARGET_AREA).sqrt().max(long_side / MAX_TARGET_SIDE as f64).max(1.0);
        let cell = |length: f64| (length / factor) as usize;
        let (width, height) = (cell(bounds.width() - 0.5) + 1, cell(bounds.height() - 0.5) + 1);
        let mut shares = vec![0.0; width * height];
        for centre in mask.centres() {
            shares[cell(centre.y - bounds.y0) * width + cell(centre.x - bounds.x0)] += 1.0 / (factor * factor);
        }
        let share = |x: usize, y: usize| if x < width && y < height { shares[y * width + x] } else { 0.0 };
        let reduced = Mask::from_fn(width, height, |x, y| {
            let beside_solid =
                || (0..9).any(|step| share((x + step % 3).wrapping_sub(1), (y + step / 3).wrapping_sub(1)) > 0.7);
            share(x, y) >= 0.5 || (share(x, y) > 0.0 && !(photo && beside_solid()))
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
        Ok(Self { mask, placement, centroid })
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
