//! The error around a code, for teaching.

use kurbo::Rect;

use crate::ifs::{Map, System};
use crate::render::{Viewport, collage_mask};
use crate::shape::{Target, iou};

/// A slice of the error landscape: 1 − IoU of the shape and its collage, as one map's shift (e, f)
/// runs over `region`. It is `side` × `side` values, row by row from the top.
pub fn landscape(system: &System, shape: &Target, grid: Viewport, map: usize, region: Rect, side: usize) -> Vec<f64> {
    let margin = shape.mask().width() / 2;
    let (mask, grid) = (shape.mask().padded(margin), grid.padded(margin));
    let error = |at: usize| {
        let along = |index: usize| (index as f64 + 0.5) / side as f64;
        let (e, f) = (region.x0 + region.width() * along(at % side), region.y1 - region.height() * along(at / side));
        let maps =
            system.maps().iter().enumerate().map(|(index, &own)| if index == map { Map { e, f, ..own } } else { own });
        system.with_maps(maps).map_or(1.0, |moved| 1.0 - iou(&mask, &collage_mask(&moved, &mask, grid)))
    };
    (0..side * side).map(error).collect()
}
