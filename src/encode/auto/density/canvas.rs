//! The picture at each resolution, and the buffers to plot on.

use super::level::ToneLevel;
use super::plot::Pen;
use super::plotter::Plotter;
use crate::encode::auto::kernel::PreparedShape;
use crate::shape::{Mask, Target, Texture};

/// The levels' sizes in cells, measured as the mask's are. The first two breed, the third judges, and the last
/// finishes. A blurred picture has few pixels to spare, so the first is very coarse.
const LEVEL_SIDES: [f32; 4] = [16.0, 32.0, 80.0, 160.0];
/// The variance of the widest pen, in pixels squared: a marker about five pixels wide. A wider one would let a wrong
/// code pass for a smudge of the right one.
const WIDEST_PEN: f32 = 5.0;
/// The variance of the widest blur in a blurred picture, in pixels squared.
const WIDEST_BLUR: f32 = 25.0;
/// A picture was drawn with a fine pen if this share of its ink's edge is on marks one pixel thick.
const HAIRLINES: f32 = 0.02;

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
    /// Whether some marks are too thin for a thick pen to have made.
    has_hairlines: bool,
}

fn has_hairlines(mask: &Mask) -> bool {
    let (padded, mut edge, mut thin) = (mask.padded(1), 0.0, 0.0);
    for (x, y) in padded.pixels() {
        let [left, right, up, down] = [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)].map(|(x, y)| padded.get(x, y));
        edge += f32::from(!(left && right && up && down));
        thin += f32::from(!(left || right) || !(up || down));
    }
    thin > HAIRLINES * edge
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
            has_hairlines: has_hairlines(target.mask()),
        }
    }

    /// Whether the picture is just the attractor's own pixels, going by the `pen` that was fitted to it. A near miss
    /// hides its errors under a thick and saturated pen, which is not believed if the picture has hairlines.
    pub fn is_plain_mask(&self, pen: Pen) -> bool {
        self.texture == Texture::Crisp
            && pen.is_solid()
            && (pen.is_fine() || self.has_hairlines && !pen.shows_density())
    }
}
