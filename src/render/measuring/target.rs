//! Making a shape out of a code, to encode it again or to set it as a puzzle.

use crate::ifs::{Code, Frame, SystemError};
use crate::render::{Viewport, attractor_mask};
use crate::shape::Target;

/// The attractor as a shape `side` pixels long, or at the code's own unit for `None`, together with
/// the same code in that picture's frame.
pub fn as_target(code: &Code, side: Option<usize>) -> Result<(Target, Code), SystemError> {
    let bounds = code.system.bounds()?;
    let long = side.map_or(bounds.size().max_side(), |side| side as f64).clamp(1.0, 480.0);
    let picture = (long * 1.1) as usize + 4;
    let view = Viewport::fitting(bounds, picture, picture, (1.0 - long / picture as f64) / 2.0);
    let target = Target::from_mask(&attractor_mask(code, view)?).map_err(|_| SystemError::Empty)?;
    let frame = Frame { size: [picture as u32; 2], origin: [view.to_pixels.e, view.to_pixels.f] };
    let to_pixels = frame.to_picture().inverse().map_or(view.to_pixels, |back| back.after(view.to_pixels));
    Ok((target, Code { frame: Some(frame), name: code.name.clone(), ..code.system.in_coordinates(to_pixels).into() }))
}
