//! A code's picture with no choices to make, for other programs.

use super::{Colouring, MAX_SIDE, Painting, Request, Viewport, to_svg};
use crate::ifs::{Code, SystemError};

/// The margin round the attractor, as a share of the picture.
const MARGIN: f64 = 0.04;

impl Code {
    fn square_view(&self, side: usize) -> Result<Viewport, SystemError> {
        let side = side.clamp(1, MAX_SIDE);
        Ok(Viewport::fitting(self.system.bounds()?, side, side, MARGIN))
    }

    /// The attractor in its colours on a transparent ground, as `side` × `side` RGBA pixels in rows from the top. `side`
    /// is kept within 1 to 8192.
    pub fn draw_in_colour(&self, side: usize) -> Result<Vec<u8>, SystemError> {
        let mut painting = Painting::new(Request::of_code(self.clone(), self.square_view(side)?))?;
        painting.advance(u64::MAX, u64::MAX);
        Ok(painting.raster().into_rgba())
    }

    /// The same picture as the text of an SVG file.
    pub fn to_svg(&self, side: usize) -> Result<String, SystemError> {
        to_svg(self, self.square_view(side)?, Colouring::Own, None)
    }
}
