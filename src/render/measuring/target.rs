//! Making a shape out of a code, to encode it again or to set it as a puzzle.

use crate::ifs::{Code, Map, SystemError};
use crate::render::{Viewport, attractor_mask};
use crate::shape::Target;

/// The attractor as a shape `side` pixels long, or at the code's own unit for `None`, together with
/// the same code in that picture's pixels.
pub fn as_target(code: &Code, side: Option<usize>) -> Result<(Target, Code), SystemError> {
    let (target, placed) = as_picture(code, side)?;
    let system = code.system.in_coordinates(placed.unit.unwrap_or(Map::IDENTITY));
    Ok((target, Code { system, unit: None, ..placed }))
}

/// As [`as_target`], but the code keeps its coordinates.
pub fn as_picture(code: &Code, side: Option<usize>) -> Result<(Target, Code), SystemError> {
    let bounds = code.system.bounds()?;
    let long = side.map_or(bounds.size().max_side(), |side| side as f64).clamp(1.0, 480.0);
    let picture = (long * 1.1) as usize + 4;
    let view = Viewport::fitting(bounds, picture, picture, (1.0 - long / picture as f64) / 2.0);
    let target = Target::from_mask(&attractor_mask(code, view)?).map_err(|_| SystemError::Empty)?;
    Ok((target, code.clone().placed([picture as u32; 2], view.to_pixels)))
}
