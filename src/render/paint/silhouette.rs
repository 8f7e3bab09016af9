//! An attractor's outline as a signed distance, from which a copy of it can be drawn smoothly at any size.

use kurbo::{Point, Rect, Vec2};

use crate::ifs::{Boxes, Map, OWN, System};
use crate::render::Viewport;
use crate::render::kernels::closure::Closure;
use crate::shape::{Components, DistanceField, Mask};

/// Gaps of up to this radius are closed, in cells. An attractor that only approximates a solid shape is full of them,
/// and they are no part of its outline.
const CLOSING: f64 = 1.6;
/// A hole with no more cells than this left is filled too, or it would be outlined as a speck.
const SMALLEST_HOLE: usize = 12;
/// The least number of blank cells round the attractor, which leaves room for distances outside it.
const MARGIN: usize = 4;
/// Closure keeps this many points along a cell, which is just enough to leave no gap that closing would not fill.
const DENSITY: f64 = 1.3;
/// An attractor counts as solid as the total area of its maps goes through this range. It can have an interior only if
/// its copies have the area to tile it. A fern's come to about 0.93.
const SOLID_AREA: [f32; 2] = [0.94, 0.99];
/// Up to so many maps with less area than this must also tile it. If they overlap instead, it is lace that only looks solid
/// once its gaps are closed.
const FEW_MAPS: usize = 12;
const SPARE_AREA: f64 = 1.1;
/// They tile it as the share of its inside that they cover goes through this range.
const SOLID_COVER: [f32; 2] = [0.958, 0.972];
/// About so many cells are tried for that.
const SAMPLES: usize = 1000;

pub(in crate::render) struct Silhouette {
    width: usize,
    height: usize,
    /// In cells, and negative inside.
    distances: Vec<f32>,
    /// From cells to code space.
    to_code: Map,
    /// The cells that the attractor reaches.
    extent: Rect,
    /// From 0 for lines and dust to 1 for a shape with an inside.
    pub solidity: f32,
    /// The mean distance of its inside from its edge, as a share of its length.
    pub depth: f32,
}

/// A copy of a silhouette on a grid of pixels.
pub(super) struct Stamp<'a> {
    silhouette: &'a Silhouette,
    /// From pixels to cells.
    back: Map,
    /// The pixels that it reaches.
    pub bounds: Rect,
    /// Pixels for each cell, along and across the copy.
    pub scales: (f64, f64),
}

/// From 0 at one end of a range to 1 at the other.
pub(super) fn ramp([low, high]: [f32; 2], value: f32) -> f32 {
    ((value - low) / (high - low)).clamp(0.0, 1.0)
}

impl Silhouette {
    /// The silhouette of a plain system of contractions that lies in `boxes`, with `side` cells along its length.
    pub fn new(system: &System, boxes: &Boxes, side: usize) -> Option<Self> {
        let bounds = boxes[OWN];
        let cells = |length: f64| (side as f64 * length / bounds.size().max_side()) as usize + 1;
        let grid =
            Viewport::fitting(bounds, cells(bounds.width()), cells(bounds.height()), 0.0).padded(MARGIN + side / 16);
        let mut mask = Mask::new(grid.width, grid.height);
        Closure::plan_within(system, OWN, boxes, grid, DENSITY, f64::MAX)?.run(|point, _| mask.mark(point));
        let (to_ink, width, height) = (DistanceField::new(&mask)?, grid.width, grid.height);
        let clear = Mask::from_fn(width, height, |x, y| to_ink.distance(x, y) > CLOSING);
        let to_clear = DistanceField::new(&Components::new(&clear).retain(|gap| gap.len() > SMALLEST_HOLE))?;
        let signed = |x: usize, y: usize| match to_clear.distance(x, y) {
            0.0 => to_ink.distance(x, y),
            depth => CLOSING + 0.5 - depth,
        };
        let rough: Vec<f32> = (0..width * height).map(|at| signed(at % width, at / width) as f32).collect();
        let distances = smoothed(&rough, width);
        let (count, depth) =
            rough.iter().filter(|own| **own < 0.5).fold((1.0, 0.0), |(count, sum), own| (count + 1.0, sum - own));
        let area: f64 = system.maps().iter().map(|map| map.determinant().abs()).sum();
        let depth = depth / count / side as f32;
        let mut solidity = ramp(SOLID_AREA, area as f32);
        if solidity > 0.0 && system.maps().len() <= FEW_MAPS && area < SPARE_AREA {
            let maps = system.maps().iter().map(|map| map.in_coordinates(grid.to_pixels));
            solidity *= ramp(SOLID_COVER, covered_share(&rough, width, maps));
        }
        Some(Self { width, height, distances, to_code: grid.to_code(), extent: mask.bounds()?, solidity, depth })
    }

    /// Its length, in cells.
    pub fn side(&self) -> f64 {
        self.extent.size().max_side()
    }

    /// A window that just holds it at a `length` in pixels, and the map from code space to those.
    pub fn framed(&self, length: f64) -> (Rect, Map) {
        const BORDER: f64 = 2.0;
        let (scale, to_cells) = (length / self.side(), self.to_code.inverse().unwrap_or(Map::IDENTITY));
        let shrink =
            Map::new([scale, 0.0, 0.0, scale, 0.0, 0.0]).taking(self.extent.origin(), Point::new(BORDER, BORDER));
        let [width, height] =
            [self.extent.width(), self.extent.height()].map(|side| (side * scale + 2.0 * BORDER).ceil());
        (Rect::new(0.0, 0.0, width, height), shrink.after(to_cells))
    }

    /// Its copy under `place`, which goes from code space to pixels. No copy is made thinner than `least` pixels.
    pub(super) fn stamp(&self, place: Map, least: f64) -> Option<Stamp<'_>> {
        let place = place.after(self.to_code).thickened(least / self.side(), self.extent.center());
        Some(Stamp {
            silhouette: self,
            back: place.inverse()?,
            bounds: place.apply_to_box(self.extent),
            scales: quick_scales(place),
        })
    }

    /// The signed distance at a point among the cells, and its gradient.
    #[inline]
    fn sample(&self, x: f32, y: f32) -> (f32, [f32; 2]) {
        let (u, v) = ((x - 0.5).clamp(0.0, self.width as f32 - 1.01), (y - 0.5).clamp(0.0, self.height as f32 - 1.01));
        let (column, row) = (u as usize, v as usize);
        let (at, across, down) = (row * self.width + column, u - column as f32, v - row as f32);
        let (upper, lower) = (&self.distances[at..at + 2], &self.distances[at + self.width..at + self.width + 2]);
        let (top, bottom) = (upper[0] + (upper[1] - upper[0]) * across, lower[0] + (lower[1] - lower[0]) * across);
        let (distance, slope) = (top + (bottom - top) * down, [upper[1] - upper[0] + 1e-4, bottom - top]);
        match [x - 0.5 - u, y - 0.5 - v] {
            [0.0, 0.0] => (distance, slope),
            [dx, dy] => {
                let (x, y) = (dx + distance * slope[0], dy + distance * slope[1]);
                ((x * x + y * y).sqrt(), [x, y])
            }
        }
    }
}

/// The share of a silhouette's deeper cells that its own copies cover. `maps` are in cells.
fn covered_share(distances: &[f32], width: usize, maps: impl Iterator<Item = Map>) -> f32 {
    let inside = Mask::from_fn(width, distances.len() / width, |x, y| distances[y * width + x] < 0.5);
    let backs: Vec<Map> = maps.filter_map(|map| map.inverse()).collect();
    let deep = inside.centres().filter(|point| distances[point.y as usize * width + point.x as usize] < -0.5);
    let covers = deep
        .step_by((inside.count() / SAMPLES) | 1)
        .map(|point| backs.iter().any(|back| inside.contains(back.apply(point))));
    let (covered, all) =
        covers.fold((1.0, 1.0), |(covered, all), is_covered| (covered + f32::from(is_covered), all + 1.0));
    covered / all
}

/// A map's singular values, without the care for overflow that makes `hypot` slow.
fn quick_scales(Map { a, b, c, d, .. }: Map) -> (f64, f64) {
    let [rotation, reflection] =
        [Vec2::new(a + d, c - b), Vec2::new(a - d, c + b)].map(|part| part.hypot2().sqrt() / 2.0);
    (rotation + reflection, (rotation - reflection).abs())
}

/// A grid after a 3 × 3 binomial blur, which removes the pixels' steps. Its border stays as it is.
fn smoothed(values: &[f32], width: usize) -> Vec<f32> {
    let mut smooth = values.to_vec();
    for at in (width..values.len() - width).filter(|at| (at + 1) % width > 1) {
        let row = |at: usize| values[at - 1] + 2.0 * values[at] + values[at + 1];
        smooth[at] = (row(at - width) + 2.0 * row(at) + row(at + width)) / 16.0;
    }
    smooth
}

impl Stamp<'_> {
    /// The distance from a point to the copy's outline, in pixels, and negative inside.
    #[inline]
    pub fn distance(&self, point: Point) -> f32 {
        let (cell, Map { a, b, c, d, .. }) = (self.back.apply(point), self.back);
        let (distance, [u, v]) = self.silhouette.sample(cell.x as f32, cell.y as f32);
        let (x, y) = (u * a as f32 + v * c as f32, u * b as f32 + v * d as f32);
        distance * ((u * u + v * v) / (x * x + y * y + f32::MIN_POSITIVE)).sqrt()
    }

    /// Whether the copy is surely more than `margin` pixels from a window.
    pub fn misses(&self, window: Rect, margin: f64) -> bool {
        let (cell, reach) = (self.back.apply(window.center()), window.size().max_side() * 0.71 + margin);
        !self.bounds.inflate(margin, margin).overlaps(window)
            || f64::from(self.silhouette.sample(cell.x as f32, cell.y as f32).0) * self.scales.1 > reach
    }

    /// Each row of a window's pixels that comes within `margin` of the copy's box, with the columns that do.
    pub fn spans(&self, window: Rect, margin: f64) -> impl Iterator<Item = (usize, std::ops::Range<usize>)> {
        let (area, Map { a, b, c, d, e, f }, own) =
            (self.bounds.inflate(margin, margin).intersect(window), self.back, self.silhouette.extent);
        let sides = [(a, b, e, own.x0, own.x1), (c, d, f, own.y0, own.y1)].map(|(across, down, shift, low, high)| {
            let (slack, step) =
                (margin * (across.abs() + down.abs()), 1.0 / if across == 0.0 { 1e-30 } else { across });
            let (first, last) = ((low - slack - shift) * step, (high + slack - shift) * step);
            (first.min(last), first.max(last), down * step)
        });
        ((area.y0 + 0.5) as usize..(area.y1 + 0.5) as usize).map(move |y| {
            let clip = |(x0, x1): (f64, f64), (first, last, slant): (f64, f64, f64)| {
                (x0.max(first - slant * (y as f64 + 0.5)), x1.min(last - slant * (y as f64 + 0.5)))
            };
            let (x0, x1) = sides.into_iter().fold((area.x0, area.x1), clip);
            (y, (x0 + 0.5) as usize..(x1 + 0.5) as usize)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copies_that_have_the_area_but_overlap_make_lace_and_no_solid() {
        let solidity = |shifts: [(f64, f64); 4]| {
            let system = System::new(shifts.map(|(x, y)| Map::new([0.5, 0.0, 0.0, 0.5, x, y])).into()).unwrap();
            Silhouette::new(&system, &system.rough_boxes(OWN).unwrap(), 200).unwrap().solidity
        };
        assert_eq!(solidity([(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)]), 1.0);
        assert_eq!(solidity([(0.0, 0.0), (1.0, 0.0), (0.5, 1.0), (0.5, 0.25)]), 0.0);
    }
}
