//! What the 1989 paper left to do: dropping redundant maps, and filling the interior.

use kurbo::Point;

use crate::ifs::{Figure, FixedSet, MAX_FIXED_SETS, Map};
use crate::order::sort_by_number;
use crate::shape::{DistanceField, Mask};

/// A gap nearer to the background than this, in pixels, is left unfilled.
const SHALLOW: f64 = 2.5;
const MOST_FILLERS: usize = 400;

/// The distinct pixels of the shape that a map's copy lands on, as indices.
fn covered(shape: &Mask, map: Map) -> Vec<usize> {
    let images = shape.centres().map(|centre| map.apply(centre)).filter(|&image| shape.contains(image));
    let mut pixels: Vec<usize> = images.map(|image| image.y as usize * shape.width() + image.x as usize).collect();
    pixels.dedup();
    pixels.sort_unstable();
    pixels.dedup();
    pixels
}

/// Drops each map, smallest first, whose copy covers no pixel of the shape that the rest do not.
pub fn drop_redundant(shape: &Mask, maps: &[Map]) -> Vec<Map> {
    let copies: Vec<Vec<usize>> = maps.iter().map(|&map| covered(shape, map)).collect();
    let mut counts = vec![0_u32; shape.cells().len()];
    copies.iter().flatten().for_each(|&pixel| counts[pixel] += 1);
    let mut order: Vec<usize> = (0..maps.len()).collect();
    sort_by_number(&mut order, |&index| copies[index].len() as f64);
    let mut kept = vec![true; maps.len()];
    for &index in &order[..order.len().saturating_sub(2)] {
        if copies[index].iter().all(|&pixel| counts[pixel] > 1) {
            kept[index] = false;
            copies[index].iter().for_each(|&pixel| counts[pixel] -= 1);
        }
    }
    maps.iter().zip(kept).filter_map(|(&map, kept)| kept.then_some(map)).collect()
}

/// The shape's pixels that are deep enough to fill, deepest first, each with its distance from the background.
fn depths(shape: &Mask) -> Vec<(Point, f64)> {
    let Some(field) = DistanceField::new(&shape.padded(1).inverted()) else { return Vec::new() };
    let depths =
        shape.pixels().zip(shape.centres()).map(|((x, y), centre)| (centre, field.distance(x + 1, y + 1) - 0.5));
    let mut depths: Vec<_> = depths.filter(|(_, depth)| *depth >= SHALLOW).collect();
    sort_by_number(&mut depths, |entry| -entry.1);
    depths
}

/// Copies of the shape for the gaps that `maps` leave, each as large as fits there.
pub fn filling_maps(shape: &Mask, maps: &[Map]) -> Vec<Map> {
    let depths = depths(shape);
    let Some(&(heart, _)) = depths.first() else { return Vec::new() };
    let outline: Vec<Point> = shape.outline().centres().collect();
    let mut filled = vec![false; shape.cells().len()];
    let mut fillers = Vec::new();
    maps.iter().flat_map(|&map| covered(shape, map)).for_each(|pixel| filled[pixel] = true);
    for &(gap, _) in &depths {
        if filled[gap.y as usize * shape.width() + gap.x as usize] || fillers.len() == MOST_FILLERS {
            continue;
        }
        let copy = |scale: f64| Map::new([scale, 0.0, 0.0, scale, gap.x - scale * heart.x, gap.y - scale * heart.y]);
        let mut copies = std::iter::successors(Some(0.6), |scale| Some(scale * 0.85)).take(30).map(copy);
        if let Some(map) = copies.find(|map| outline.iter().all(|&point| shape.contains(map.apply(point)))) {
            covered(shape, map).into_iter().for_each(|pixel| filled[pixel] = true);
            fillers.push(map);
        }
    }
    fillers
}

/// Discs inside the shape that cover its interior, largest first.
pub fn filling_discs(shape: &Mask) -> Vec<FixedSet> {
    let mut discs: Vec<(Point, f64)> = Vec::new();
    for (centre, radius) in depths(shape) {
        if discs.len() < MAX_FIXED_SETS / 4
            && discs.iter().all(|&(other, reach)| (centre - other).hypot2() > reach * reach)
        {
            discs.push((centre, radius));
        }
    }
    let disc = |(centre, radius): (Point, f64)| FixedSet {
        figure: Figure::Disc,
        place: Map::new([2.0 * radius, 0.0, 0.0, 2.0 * radius, centre.x - radius, centre.y - radius]),
    };
    discs.into_iter().map(disc).collect()
}
