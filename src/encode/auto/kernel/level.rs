//! The shape at one resolution.

use wide::{f32x4, i32x4};

use super::{Gene, Vector, between, dot};
use crate::shape::{DistanceField, Mask, Target};

/// The grid reaches this share of the shape's length beyond it, so that spills are seen.
const MARGIN: f32 = 0.1;
/// Cells of margin beyond that. Kernels read a cell's neighbours, so the shape must never touch the rim.
const EXTRA_MARGIN: usize = 2;
/// A shape is stippled if more than this share of its outline is cells that stand alone. An attractor drawn in full
/// has at most 0.2%.
const STIPPLED: f32 = 0.005;
/// The certainty of a stippled shape's empty cells. It is low, since the true attractor passes between the dots.
const BETWEEN_DOTS: f32 = 0.15;

/// A grid over the shape. A cell is part of the shape if any pixel in it is.
pub struct Level {
    pub width: usize,
    pub height: usize,
    /// A cell's side, in pixels.
    pub cell: f32,
    /// From search coordinates to the grid's.
    pub to_grid: Gene,
    /// The cells of the shape, as (column, row).
    pub cells: Vec<[u16; 2]>,
    /// How many of them lie on its outline.
    pub outline: usize,
    /// How surely an empty cell is outside the shape. In a picture made of too few points, it may just
    /// have had none.
    pub certainty: f32,
    /// For every cell, the shape's nearest cell: its column, and its row in the upper half.
    pub nearest: Vec<u32>,
}

impl Level {
    pub fn new(target: &Target, cell: f32) -> Self {
        let (source, centroid) = (target.mask(), target.centroid());
        let count = |pixels: usize| (pixels as f32 / cell).ceil() as usize;
        let margin = (count(source.width().max(source.height())) as f32 * MARGIN) as usize + EXTRA_MARGIN;
        // Rows are whole SIMD vectors long.
        let (width, height) =
            ((count(source.width()) + 2 * margin).next_multiple_of(8), count(source.height()) + 2 * margin);
        let mut mask = Mask::new(width, height);
        for (x, y) in source.pixels() {
            let at = |pixel: usize| ((pixel as f32 + 0.5) / cell) as usize + margin;
            mask.set(at(x), at(y));
        }
        let field = DistanceField::new(&mask).expect("a target is never empty");
        let nearest = (0..width * height).map(|at| field.nearest(at % width, at / width));
        let [e, f] = [centroid.x, centroid.y].map(|x| x as f32 / cell + margin as f32);
        let is_alone = |&(x, y): &(usize, usize)| {
            [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)].into_iter().all(|(x, y)| !mask.get(x, y))
        };
        let (outline, alone) = (mask.outline().count(), mask.pixels().filter(is_alone).count());
        Self {
            width,
            height,
            cell,
            to_grid: Gene([1.0 / cell, 0.0, 0.0, 1.0 / cell, e, f]),
            cells: mask.pixels().map(|(x, y)| [x as u16, y as u16]).collect(),
            outline,
            certainty: if cell == 1.0 && alone as f32 > STIPPLED * outline as f32 { BETWEEN_DOTS } else { 1.0 },
            nearest: nearest.map(|(x, y)| (x | y << 16) as u32).collect(),
        }
    }

    /// The centre of a cell named as in `nearest`.
    #[inline]
    pub fn centre(packed: u32) -> Vector {
        [(packed & 0xffff) as f32 + 0.5, (packed >> 16) as f32 + 0.5]
    }

    /// The centre of the cell with this index.
    #[inline]
    pub fn centre_of(&self, cell: usize) -> Vector {
        [(cell % self.width) as f32 + 0.5, (cell / self.width) as f32 + 0.5]
    }

    /// From a point in the cell at (`column`, `row`) to the centre of the shape's nearest cell.
    ///
    /// Several cells are often equally near to a cell's centre. Always taking the same one would
    /// drag the attractor sideways, so this asks the neighbours that the point lies towards as well.
    #[inline]
    pub fn offset_to_shape(&self, point: Vector, column: usize, row: usize) -> Vector {
        let toward = |at: f32, cell: usize, end: usize| {
            if at < cell as f32 + 0.5 { cell.saturating_sub(1) } else { (cell + 1).min(end - 1) }
        };
        let way = |column: usize, row: usize| between(point, Self::centre(self.nearest[row * self.width + column]));
        let shorter = |a: Vector, b: Vector| if dot(b, b) < dot(a, a) { b } else { a };
        let (across, down) =
            (way(toward(point[0], column, self.width), row), way(column, toward(point[1], row, self.height)));
        shorter(way(column, row), shorter(across, down))
    }

    /// The centres of the shape's nearest cells to four points, all in the grid's coordinates.
    #[inline]
    pub fn nearest_to(&self, point: [f32x4; 2]) -> [f32x4; 2] {
        let packed = cell_indices(point, self.width, self.height).map(|at| self.nearest[at as usize] as i32);
        let packed = i32x4::from(packed);
        [packed & i32x4::splat(0xffff), packed >> 16_u32].map(|half| f32x4::from_i32x4(half) + f32x4::HALF)
    }
}

/// The indices of the cells under four points. Points beyond the grid go to its rim.
#[inline]
pub fn cell_indices([x, y]: [f32x4; 2], width: usize, height: usize) -> [i32; 4] {
    // A float this large has no fraction, and its low bits are the rest. That is exact for any grid
    // here, and far quicker in wasm than converting to integers.
    const WHOLE: f32 = (1 << 23) as f32;
    let whole = f32x4::splat(WHOLE);
    let within = |value: f32x4, end: usize| {
        (value - f32x4::HALF).fast_max(f32x4::ZERO).fast_min(f32x4::splat((end - 1) as f32)) + whole
    };
    let index = (within(y, height) - whole) * f32x4::splat(width as f32) + within(x, width);
    (wide::bytemuck::cast::<_, i32x4>(index) - i32x4::splat(WHOLE.to_bits() as i32)).to_array()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::kernel::gene::length;
    use crate::encode::auto::kernel::testing::{from_lanes, plain_cell, random_point, seeded, target, to_lanes};

    #[test]
    fn cell_indices_are_the_cells_under_the_points() {
        let mut random = seeded();
        // The last grid is the largest that a closure uses.
        for (width, height) in [(1, 1), (40, 23), (2500, 2500)] {
            for _ in 0..200 {
                let points = [(); 4].map(|()| random_point(1.2 * width as f32, &mut random).map(|x| x.floor() + 0.1));
                let under =
                    |[x, y]: Vector| ((y as usize).min(height - 1) * width + (x as usize).min(width - 1)) as i32;
                assert_eq!(cell_indices(to_lanes(points), width, height), points.map(under));
                let further = points.map(|point| point.map(|x| x + 0.8));
                assert_eq!(cell_indices(to_lanes(further), width, height), points.map(under));
            }
        }
    }

    #[test]
    fn wild_points_go_to_the_rim() {
        let points = [[-1e30, 1e30], [f32::INFINITY, f32::NEG_INFINITY], [8.0, 5.0], [0.0, 0.0]];
        assert_eq!(cell_indices(to_lanes(points), 8, 5), [32, 7, 39, 0]);
    }

    #[test]
    fn nearest_cells_agree_with_trying_every_cell() {
        let mut random = seeded();
        for level in [1.0, 2.3].map(|cell| Level::new(&target(), cell)) {
            let centres: Vec<Vector> = level.cells.iter().map(|cell| cell.map(|x| f32::from(x) + 0.5)).collect();
            let gap = |point| centres.iter().map(|&centre| length(between(point, centre))).fold(f32::MAX, f32::min);
            for _ in 0..100 {
                let points = [(); 4].map(|()| level.to_grid.apply(random_point(45.0, &mut random)));
                for (point, found) in points.into_iter().zip(from_lanes(level.nearest_to(to_lanes(points)))) {
                    let cell = plain_cell(point, level.width, level.height);
                    assert!(centres.contains(&found));
                    assert_eq!(length(between(level.centre_of(cell), found)), gap(level.centre_of(cell)));
                    let offset = level.offset_to_shape(point, cell % level.width, cell / level.width);
                    assert!(gap([point[0] + offset[0], point[1] + offset[1]]) < 1e-3);
                    assert!(length(offset) <= length(between(point, found)));
                }
            }
        }
    }
}
