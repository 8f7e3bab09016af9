//! A buffer that keeps the nearest point in each pixel.

use glam::{DMat3, DVec3};

use crate::ifs::space::{Box3, Map3};

/// A cell has its depth in the high bits and a tag in this many low bits, so the greater of two cells is the nearer. An
/// empty cell is 0.
pub const TAG_BITS: u32 = 12;
/// The number of distinct depths.
const DEPTHS: f64 = (1 << (32 - TAG_BITS)) as f64;
/// Occlusion is tested on square tiles with this many pixels along a side.
const TILE: usize = 4;

pub struct Depths {
    pub width: usize,
    pub height: usize,
    /// By rows. One more column and one more row take the points that are out of view.
    pub cells: Vec<u32>,
    /// The steps of depth in a pixel's length.
    pub steps: f64,
    /// From 3D coordinates to columns, rows and steps of depth.
    pub place: Map3,
}

/// The middle of a box's image, and how far that reaches along each axis.
pub fn image_of(map: Map3, [low, high]: Box3) -> (DVec3, DVec3) {
    (map.transform_point3(low.midpoint(high)), map.matrix3.abs() * ((high - low) / 2.0))
}

impl Depths {
    /// An empty buffer, deep enough for a box with as much to spare.
    pub fn new([width, height]: [usize; 2], to_pixels: Map3, bounds: Box3) -> Self {
        let (middle, reach) = image_of(to_pixels, bounds);
        let steps = DEPTHS / (4.0 * reach.max_element() + 1.0);
        let deepen = Map3::from_mat3_translation(
            DMat3::from_diagonal(DVec3::new(1.0, 1.0, steps)),
            DVec3::Z * (DEPTHS / 2.0 - middle.z * steps),
        );
        Self { width, height, cells: vec![0; (width + 1) * (height + 1)], steps, place: deepen * to_pixels }
    }

    /// Plots a square about a point that `place` has placed.
    pub fn stamp(&mut self, point: DVec3, radius: f64, tag: usize) {
        let cell = (point.z.clamp(1.0, DEPTHS - 1.0) as u32) << TAG_BITS | tag as u32;
        let span = |middle: f64, limit: usize| {
            ((middle - radius + 0.5) as usize).min(limit)..((middle + radius + 0.5) as usize).min(limit)
        };
        let columns = span(point.x, self.width);
        for row in span(point.y, self.height) {
            self.cells[row * (self.width + 1)..][columns.clone()].iter_mut().for_each(|own| *own = cell.max(*own));
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = &[u32]> {
        self.cells.chunks(self.width + 1).take(self.height).map(|row| &row[..self.width])
    }

    /// A test of whether anything in a box, given by its middle and its reach, could still be seen.
    pub fn visibility(&self) -> impl Fn(DVec3, DVec3) -> bool + use<> {
        let (columns, rows) = (self.width.div_ceil(TILE), self.height.div_ceil(TILE));
        let mut farthest = vec![u32::MAX; columns * rows];
        for (y, row) in self.rows().enumerate() {
            for (tile, cells) in farthest[y / TILE * columns..].iter_mut().zip(row.chunks(TILE)) {
                *tile = cells.iter().fold(*tile, |least, &cell| least.min(cell));
            }
        }
        move |middle, reach| {
            let span = |axis: usize, limit: usize| {
                let [low, high] = [-1.0, 1.0].map(|side| (middle[axis] + side * reach[axis]) / TILE as f64);
                (low as usize).min(limit)..((high + 1.0) as usize).min(limit)
            };
            let (across, nearest) =
                (span(0, columns), ((middle.z + reach.z).clamp(0.0, DEPTHS - 1.0) as u32) << TAG_BITS);
            span(1, rows).any(|row| farthest[row * columns..][across.clone()].iter().any(|&tile| tile <= nearest))
        }
    }
}
