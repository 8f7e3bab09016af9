//! Small experiments on a code, for teaching: shaking it, and mapping the error around it.

use kurbo::Rect;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::{Viewport, collage_mask};
use crate::ifs::{Map, System, SystemError};
use crate::shape::{Target, iou};

/// The plain system with each coefficient moved by up to `amount`, and each shift by that share of
/// the attractor's size. The same `amount` always gives the same result, and half of it half the change.
pub fn shaken(system: &System, amount: f64) -> Result<System, SystemError> {
    let (mut random, size) = (Pcg32::seed_from_u64(3), system.bounds()?.size().max_side());
    let shake = |map: &Map| {
        Map::new(std::array::from_fn(|i| {
            map.coefficients()[i] + amount * random.random_range(-1.0..1.0) * if i < 4 { 1.0 } else { size / 2.0 }
        }))
    };
    System::new(system.maps().iter().map(shake).collect())
}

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
        System::new(maps.collect()).map_or(1.0, |moved| 1.0 - iou(&mask, &collage_mask(&moved, &mask, grid)))
    };
    (0..side * side).map(error).collect()
}
