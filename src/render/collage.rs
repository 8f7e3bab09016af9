//! A collage is the union of a shape's images under the maps, and the fixed sets.

use kurbo::Point;

use super::palette::{FIXED_SET, emphasis, painting_order};
use super::{Raster, Viewport, map_colour};
use crate::ifs::{Map, System};
use crate::shape::Mask;

/// Fixed sets far larger than the grid are cut short at this many points.
const MOST_FIXED_POINTS: usize = 30_000_000;

/// The collage of a set of pixels in its own grid: where the maps send each pixel's centre.
pub fn collage_mask(system: &System, shape: &Mask, grid: Viewport) -> Mask {
    let (system, centres): (_, Vec<Point>) = (system.in_coordinates(grid.to_pixels), shape.centres().collect());
    let mut collage = fixed_mask(&system, grid);
    for map in 0..system.maps().len() {
        let mut points = centres.clone();
        system.apply(map, &mut points, &mut Vec::new());
        points.into_iter().for_each(|point| collage.mark(point));
    }
    collage
}

/// The pixels of the fixed sets of a system that is in the grid's coordinates.
fn fixed_mask(system: &System, grid: Viewport) -> Mask {
    let mut mask = Mask::new(grid.width, grid.height);
    system
        .fixed_sets()
        .iter()
        .flat_map(|set| set.points(1.2))
        .take(MOST_FIXED_POINTS)
        .for_each(|point| mask.mark(point));
    mask
}

/// Paints each map's copy of `shape`, whose pixels `to_code` places in code space.
pub(super) fn paint_collage(
    raster: &mut Raster,
    view: Viewport,
    system: &System,
    shape: &Mask,
    to_code: Map,
    lit: Option<usize>,
) {
    if !system.fixed_sets().is_empty() {
        raster.paint_mask(&fixed_mask(&system.in_coordinates(view.to_pixels), view), Map::IDENTITY, FIXED_SET, 0.85);
    }
    for index in painting_order(system, lit) {
        let (colour, opacity) = (map_colour(index), if lit == Some(index) { 1.0 } else { 0.85 * emphasis(index, lit) });
        if system.warp(index).is_none() {
            raster.paint_mask(shape, view.to_pixels.after(system.maps()[index]).after(to_code), colour, opacity);
            continue;
        }
        // A warp has no inverse to look pixels up with, so the shape's points are carried forward,
        // onto a grid no finer than they are.
        let grid = view.scaled_to(
            ((view.width.max(view.height) as f64 / view.to_pixels.after(to_code).contractivity()) as usize)
                .clamp(8, 1024),
        );
        let mut points: Vec<Point> = shape.centres().map(|centre| to_code.apply(centre)).collect();
        system.apply(index, &mut points, &mut Vec::new());
        let mut copy = Mask::new(grid.width, grid.height);
        points.into_iter().for_each(|point| copy.mark(grid.to_pixels.apply(point)));
        raster.paint_mask(&copy, view.to_pixels.after(grid.to_code()), colour, opacity);
    }
}

/// Paints each map's image of the shape's bounding rectangle, as the thesis shows a collage. A mark
/// in the top-left corner shows how the map turns or mirrors it. A warp bends a whole grid.
pub(super) fn paint_rectangles(
    raster: &mut Raster,
    view: Viewport,
    system: &System,
    shape: &Mask,
    to_code: Map,
    lit: Option<usize>,
) {
    const MARK: [[f64; 4]; 2] = [[0.08, 0.08, 0.08, 0.28], [0.08, 0.28, 0.18, 0.28]];
    let width = (view.width.max(view.height) as f64 / 260.0).max(1.2);
    for index in painting_order(system, lit) {
        let (cells, segments, width) = if system.warp(index).is_some() { (4, 24, width / 1.5) } else { (1, 1, width) };
        let lines = (0..=cells)
            .map(|line| f64::from(line) / f64::from(cells))
            .flat_map(|t| [[t, 0.0, t, 1.0], [0.0, t, 1.0, t]]);
        for [x0, y0, x1, y1] in lines.chain(MARK) {
            let at = |x: f64, y: f64| to_code.apply(Point::new(x * shape.width() as f64, y * shape.height() as f64));
            let mut points: Vec<Point> =
                (0..=segments).map(|step| at(x0, y0).lerp(at(x1, y1), f64::from(step) / f64::from(segments))).collect();
            system.apply(index, &mut points, &mut Vec::new());
            for pair in points.windows(2).filter(|pair| pair[0].is_finite() && pair[1].is_finite()) {
                raster.paint_line(
                    view.to_pixels.apply(pair[0]),
                    view.to_pixels.apply(pair[1]),
                    width,
                    map_colour(index),
                    emphasis(index, lit),
                );
            }
        }
    }
}
