//! Matching by the maps themselves, which the thesis and the 1989 paper hope for.

use kurbo::Point;

use super::sketch::Sketch;
use super::spread::undone;
use crate::ifs::Map;
use crate::order::pair_off;
use crate::shape::Mask;

/// Only so many of a code's maps are compared, which bounds the time.
pub const MOST_MAPS: usize = 64;
/// A map that has no partner counts as this far from one.
const UNPAIRED: f64 = 1.0;
/// A collage is judged at every so-manyth pixel each way.
const STRIDE: usize = 3;

/// Maps in the frame of the thesis's section 4.2: about the attractor's centroid, with each axis scaled to reach just 1.
pub fn normalised(maps: &[Map], attractor: &Sketch) -> Vec<Map> {
    let (mask, count) = (&attractor.mask, attractor.mask.count() as f64);
    let middle = mask.centres().fold(Point::ORIGIN, |sum, own| sum + own.to_vec2() / count);
    let reach = |of: fn(Point) -> f64| mask.centres().map(|own| (of(own) - of(middle)).abs()).fold(0.5, f64::max);
    let frame = Map::new([reach(|own| own.x), 0.0, 0.0, -reach(|own| own.y), middle.x, middle.y]);
    maps.iter().map(|map| map.in_coordinates(undone(frame).after(attractor.to_pixels))).collect()
}

/// The mean distance between two normalised codes' coefficients, once their maps are paired off in the best order.
pub fn distance(own: &[Map], other: &[Map]) -> f64 {
    let (more, fewer) = if own.len() >= other.len() { (own, other) } else { (other, own) };
    let gap = |a: usize, b: usize| {
        more[a].coefficients().iter().zip(fewer[b].coefficients()).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
    };
    let partners = pair_off(more.len(), fewer.len(), gap).into_iter().enumerate();
    partners.map(|(a, b)| b.map_or(UNPAIRED, |b| gap(a, b))).sum::<f64>() / more.len().max(1) as f64
}

/// One less the IoU of a shape and its collage, under maps that are in its pixels.
pub fn collage_error(shape: &Mask, maps: impl Iterator<Item = Map>) -> f64 {
    let (backs, margin): (Vec<Map>, _) =
        (maps.filter_map(Map::inverse).collect(), shape.width().max(shape.height()) / 4);
    let places =
        |length: usize| (0..length + 2 * margin).step_by(STRIDE).map(move |at| at as f64 + 0.5 - margin as f64);
    let (mut both, mut either) = (0, 0);
    for point in places(shape.height()).flat_map(|y| places(shape.width()).map(move |x| Point::new(x, y))) {
        let (is_shape, is_collage) =
            (shape.contains(point), backs.iter().any(|back| shape.contains(back.apply(point))));
        (both, either) = (both + u32::from(is_shape && is_collage), either + u32::from(is_shape || is_collage));
    }
    1.0 - f64::from(both) / f64::from(either.max(1))
}
