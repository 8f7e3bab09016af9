//! A collage is the union of a shape's images under the maps.

use kurbo::Point;

use super::palette::{emphasis, painting_order};
use super::{Raster, Viewport, map_colour};
use crate::ifs::{Map, System};
use crate::shape::Mask;

/// The collage of a set of pixels in its own grid: where the maps send each pixel's centre.
pub fn collage_mask(system: &System, shape: &Mask, grid: Viewport) -> Mask {
    let mut collage = Mask::new(shape.width(), shape.height());
    for map in system.in_coordinates(grid.to_pixels).maps() {
        for centre in shape.centres() {
            collage.mark(map.apply(centre));
        }
    }
    collage
}

/// Paints each map's copy of `shape`, whose pixels `to_code` places in code space.
pub fn paint_collage(
    raster: &mut Raster,
    view: Viewport,
    system: &System,
    shape: &Mask,
    to_code: Map,
    lit: Option<usize>,
) {
    for index in painting_order(system, lit) {
        let place = view.to_pixels.after(system.maps()[index]).after(to_code);
        let opacity = if lit == Some(index) { 1.0 } else { 0.85 * emphasis(index, lit) };
        raster.paint_mask(shape, place, map_colour(index), opacity);
    }
}

/// Paints each map's image of the shape's bounding rectangle, as the thesis shows a collage. A mark
/// in the top-left corner shows how the map turns or mirrors it.
pub fn paint_rectangles(
    raster: &mut Raster,
    view: Viewport,
    system: &System,
    shape: &Mask,
    to_code: Map,
    lit: Option<usize>,
) {
    const STROKES: [[f64; 4]; 6] = [
        [0.0, 0.0, 1.0, 0.0],
        [1.0, 0.0, 1.0, 1.0],
        [1.0, 1.0, 0.0, 1.0],
        [0.0, 1.0, 0.0, 0.0],
        [0.08, 0.08, 0.08, 0.28],
        [0.08, 0.28, 0.18, 0.28],
    ];
    let width = (view.width.max(view.height) as f64 / 260.0).max(1.2);
    for index in painting_order(system, lit) {
        let place = view.to_pixels.after(system.maps()[index]).after(to_code);
        let at = |x: f64, y: f64| place.apply(Point::new(x * shape.width() as f64, y * shape.height() as f64));
        for [x0, y0, x1, y1] in STROKES {
            raster.paint_line(at(x0, y0), at(x1, y1), width, map_colour(index), emphasis(index, lit));
        }
    }
}
