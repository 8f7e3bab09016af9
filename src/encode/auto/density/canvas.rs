//! The picture at each resolution, and the buffers to plot on.

use super::level::ToneLevel;
use super::plotter::Plotter;
use crate::encode::auto::kernel::PreparedShape;
use crate::shape::{Target, Texture};

/// The levels' sizes in cells, measured as the mask's are. The first two breed, the third judges, and the last
/// finishes. A blurred picture has few pixels to spare, so the first is very coarse.
const LEVEL_SIDES: [f32; 4] = [16.0, 32.0, 80.0, 160.0];
/// The variance of the widest pen, in pixels squared: a marker about five pixels wide. A wider one would let a wrong
/// code pass for a smudge of the right one.
const WIDEST_PEN: f32 = 5.0;
/// The variance of the widest blur in a blurred picture, in pixels squared.
const WIDEST_BLUR: f32 = 25.0;

/// Indices of the levels.
pub const COARSE: usize = 0;
pub const MEDIUM: usize = 1;
pub const JUDGING: usize = 2;
pub const FINEST: usize = 3;

pub struct Canvas {
    pub texture: Texture,
    pub levels: [ToneLevel; 4],
    /// For work that is finished within one call.
    pub plotter: Plotter,
    /// How far the mask's pixels may lie from the set that was drawn, in pixels.
    pub tolerance: usize,
}

impl Canvas {
    pub fn new(target: &Target, texture: Texture, shape: &PreparedShape) -> Self {
        let mut cells = LEVEL_SIDES.map(|cells| ((shape.side / cells).round() as usize).max(1));
        if let Texture::Grainy { gap } = texture {
            // Gaps that are only chance must not count as detail.
            cells[JUDGING] = (cells[JUDGING] + usize::from(gap >= cells[JUDGING])).min(cells[MEDIUM]);
        }
        let widest_pen = if texture == Texture::Blurred { WIDEST_BLUR } else { WIDEST_PEN };
        Self {
            texture,
            levels: cells.map(|cell| ToneLevel::new(target, cell, widest_pen)),
            plotter: Plotter::default(),
            tolerance: target.tolerance(),
        }
    }
}
