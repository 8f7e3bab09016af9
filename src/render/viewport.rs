//! The map between code space and a grid of pixels.

use kurbo::Rect;

use crate::ifs::{Code, Frame, Map};
use crate::shape::Target;

/// The most pixels along a picture's side.
pub const MAX_SIDE: usize = 8192;

/// A grid of pixels laid over code space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    /// The number of columns.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
    /// From code space (y up) to the grid (y down).
    pub to_pixels: Map,
}

impl Viewport {
    /// The view that shows all of `region`, centred, with `margin` of the shorter side left free.
    pub fn fitting(region: Rect, width: usize, height: usize, margin: f64) -> Self {
        let border = 2.0 * margin * width.min(height) as f64;
        let centre = region.center();
        // An attractor that is one point still needs a scale.
        let least = 1e-14 * centre.x.abs().max(centre.y.abs()).max(1e-80);
        let fit = |pixels: usize, span: f64| (pixels as f64 - border) / span.max(least);
        let scale = fit(width, region.width()).min(fit(height, region.height()));
        let (e, f) = (width as f64 / 2.0 - scale * centre.x, height as f64 / 2.0 + scale * centre.y);
        Self { width, height, to_pixels: Map::new([scale, 0.0, 0.0, -scale, e, f]) }
    }

    /// The pixels of the picture that a code was found from.
    pub fn of_frame(frame: Frame) -> Self {
        Self { width: frame.size[0] as usize, height: frame.size[1] as usize, to_pixels: frame.to_picture() }
    }

    /// The pixels of the picture that a code was found from, whatever its unit. `None` if it does not know that picture's size.
    pub fn of_picture(code: &Code) -> Option<Self> {
        let frame = code.frame.filter(|frame| frame.size != Frame::NO_SIZE)?;
        Some(Self { to_pixels: code.to_picture()?, ..Self::of_frame(frame) })
    }

    /// The pixels of a target's mask. A code with no frame is taken to have its origin where the
    /// encoders put it.
    pub fn of_target(target: &Target, code: Option<&Code>) -> Self {
        Self::of_target_about(target, code.and_then(Code::to_picture))
    }

    /// As [`Self::of_target`], for a code that lies in the picture as `to_picture` says.
    pub fn of_target_about(target: &Target, to_picture: Option<Map>) -> Self {
        let (placement, mask) = (target.placement(), target.mask());
        let own = to_picture.unwrap_or_else(|| Frame { size: placement.picture, origin: target.origin() }.to_picture());
        let shifted = Map { e: own.e - placement.corner[0], f: own.f - placement.corner[1], ..own };
        Self {
            width: mask.width(),
            height: mask.height(),
            to_pixels: Map::scaling(1.0 / placement.scale).after(shifted),
        }
    }

    /// The same region on a grid whose longer side has `size` pixels.
    pub fn scaled_to(self, size: usize) -> Self {
        let factor = size as f64 / self.width.max(self.height) as f64;
        let [width, height] = [self.width, self.height].map(|side| ((side as f64 * factor).round() as usize).max(1));
        Self { width, height, to_pixels: Map::new([factor, 0.0, 0.0, factor, 0.0, 0.0]).after(self.to_pixels) }
    }

    /// The same pixels with `margin` more on every side.
    pub(crate) fn padded(self, margin: usize) -> Self {
        let shift = Map::new([1.0, 0.0, 0.0, 1.0, margin as f64, margin as f64]);
        Self {
            width: self.width + 2 * margin,
            height: self.height + 2 * margin,
            to_pixels: shift.after(self.to_pixels),
        }
    }

    /// The same grid, viewed from other coordinates, which `place` maps into code space.
    pub(crate) fn after(self, place: Map) -> Self {
        Self { to_pixels: self.to_pixels.after(place), ..self }
    }

    /// From the grid to code space.
    pub fn to_code(self) -> Map {
        self.to_pixels.inverse().unwrap_or(Map::IDENTITY)
    }

    /// The whole grid as a box of pixels.
    pub(crate) fn extent(self) -> Rect {
        Rect::new(0.0, 0.0, self.width as f64, self.height as f64)
    }

    /// The part of code space in view.
    pub fn region(self) -> Rect {
        self.to_code().apply_to_box(self.extent())
    }
}
