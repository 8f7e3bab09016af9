//! A shape or an attractor at a standard size.

use kurbo::{Point, Rect};

use super::spread::{Spread, undone};
use crate::ifs::{Code, Map, SystemError};
use crate::render::{Viewport, attractor_mask};
use crate::shape::{Mask, Target};

/// The empty pixels on each side.
const MARGIN: usize = 3;
/// A pixel is set where the ink that is interpolated passes this.
const TOUCHED: f64 = 0.4;

/// The pixels that something touches. There is at least one.
pub struct Sketch {
    pub mask: Mask,
    /// From a code's own space, or from a target's pixels, to the mask's.
    pub to_pixels: Map,
}

impl Sketch {
    /// An attractor, `side` pixels long.
    pub fn of_code(code: &Code, side: usize) -> Result<Self, SystemError> {
        let view = Viewport::fitting(code.system.bounds()?, side, side, 0.0).padded(MARGIN);
        let mask = Some(attractor_mask(code, view)?).filter(|mask| mask.count() > 0);
        Ok(Self { mask: mask.ok_or(SystemError::Empty)?, to_pixels: view.to_pixels })
    }

    /// A shape, with the gaps between its dots closed.
    pub fn of_target(target: &Target, side: usize) -> Self {
        let filled = target.filled(target.texture());
        let source = filled.mask();
        let scale = side as f64 / source.width().max(source.height()) as f64;
        let (margin, sized) = (MARGIN as f64, |length: usize| (length as f64 * scale) as usize + 2 * MARGIN + 1);
        let to_pixels = Map::new([scale, 0.0, 0.0, scale, margin, margin]);
        let back = |at: usize| (at as f64 + 0.5 - margin) / scale;
        let mut mask = Mask::from_fn(sized(source.width()), sized(source.height()), |x, y| {
            source.contains(Point::new(back(x), back(y)))
        });
        source.centres().for_each(|centre| mask.mark(to_pixels.apply(centre)));
        Self { mask, to_pixels }
    }

    /// The same set with its stretch taken out, `side` pixels long.
    pub fn rounded(&self, side: usize) -> Mask {
        let to_round = undone(Spread::of_pixels(&self.mask).round_frame());
        let boxes = self.mask.centres().map(|centre| to_round.apply_to_box(Rect::from_center_size(centre, (1.0, 1.0))));
        let region = boxes.reduce(|all, next| all.union(next)).unwrap_or_default();
        let view = Viewport::fitting(region, side, side, 0.0).padded(MARGIN).after(to_round);
        // Interpolating keeps a stretched edge from turning into steps.
        let (back, ink) = (view.to_code(), |x: f64, y: f64| f64::from(self.mask.contains(Point::new(x, y))));
        let mut mask = Mask::from_fn(view.width, view.height, |x, y| {
            let Point { x, y } = back.apply(Point::new(x as f64 + 0.5, y as f64 + 0.5));
            let (right, down) = ((x + 0.5).fract(), (y + 0.5).fract());
            let row = |y: f64| ink(x - 0.5, y) * (1.0 - right) + ink(x + 0.5, y) * right;
            row(y - 0.5) * (1.0 - down) + row(y + 0.5) * down > TOUCHED
        });
        self.mask.centres().for_each(|centre| mask.mark(view.to_pixels.apply(centre)));
        mask
    }
}
