//! The picture on a grid of cells, and the cells that a copy of it covers.

use wide::f32x4;

use crate::encode::auto::kernel::{Gene, Vector};
use crate::shape::Target;

/// The grid reaches this share of the shape's length beyond it, to see spills.
const MARGIN: f32 = 0.05;
/// The work for each cell that is looked at, and for each row and each candidate.
pub const CELL_WORK: u64 = 2;
const ROW_WORK: u64 = 12;
const CANDIDATE_WORK: u64 = 150;

/// White, and not part of the shape.
pub const GROUND: f32x4 = f32x4::new([1.0, 1.0, 1.0, 0.0]);

/// Columns and rows of cells: the first of each, and one past the last.
pub type Window = [[usize; 2]; 2];

pub struct Grid {
    pub size: [usize; 2],
    /// A cell's side, in the target's pixels.
    pub cell: f32,
    /// From search coordinates to cells.
    to_cells: Gene,
    /// Red, green and blue over white, and the share that is shape.
    pub cells: Vec<f32x4>,
    /// The shape's area, in the target's pixels.
    pub area: f32,
    /// The shape's own box, in cells.
    inner: [Vector; 2],
}

impl Grid {
    pub fn new(target: &Target, cell: usize) -> Self {
        let mask = target.mask();
        let margin = (MARGIN * mask.width().max(mask.height()) as f32) as usize / cell + 2;
        let own = [mask.width(), mask.height()].map(|side| side.div_ceil(cell));
        let size = own.map(|side| side + 2 * margin);
        let mut cells = vec![GROUND; size[0] * size[1]];
        for (x, y) in mask.pixels() {
            let [red, green, blue] = target.colour_at(x, y).map(|value| f32::from(value) / 255.0);
            cells[(y / cell + margin) * size[0] + x / cell + margin] +=
                (f32x4::new([red, green, blue, 1.0]) - GROUND) / (cell * cell) as f32;
        }
        let (cell, margin, centroid) = (cell as f32, margin as f32, target.centroid());
        let to_cells =
            Gene::scaling(1.0 / cell, 1.0 / cell).taking([-centroid.x as f32, -centroid.y as f32], [margin; 2]);
        Self {
            size,
            cell,
            to_cells,
            cells,
            area: mask.count() as f32,
            inner: [[margin; 2], own.map(|side| side as f32 + margin)],
        }
    }

    /// The same grid as a thing to copy: each cell is wholly in or out, and has no white mixed in.
    pub fn into_stamp(mut self) -> Self {
        for cell in &mut self.cells {
            let share = cell.as_array()[3];
            *cell = if share < 0.5 { f32x4::ZERO } else { GROUND + (*cell - GROUND) / share };
        }
        self
    }

    pub fn whole(&self) -> Window {
        [[0; 2], self.size]
    }

    /// The middle of a cell, in search coordinates.
    pub fn place_of(&self, at: usize) -> Vector {
        self.to_cells.inverse().apply([(at % self.size[0]) as f32 + 0.5, (at / self.size[0]) as f32 + 0.5])
    }

    /// The cells around `gene`'s copy of `stamp`, with room for so large a share of it and so many cells more.
    pub fn around(&self, gene: Gene, stamp: &Self, (share, cells): (f32, f32)) -> Window {
        let (place, [low, high]) = (self.to_cells.after(gene).after(stamp.to_cells.inverse()), stamp.inner);
        let (middle, [a, b, c, d, ..]) =
            (place.apply([0, 1].map(|axis| (low[axis] + high[axis]) / 2.0)), place.0.map(f32::abs));
        let half = Gene([a, b, c, d, 0.0, 0.0]).apply([0, 1].map(|axis| (high[axis] - low[axis]) / 2.0));
        let room = 2.0 * share * half[0].max(half[1]) + cells;
        [-1.0, 1.0].map(|side| {
            [0, 1].map(|axis| ((middle[axis] + side * (half[axis] + room) + 0.5) as usize).min(self.size[axis]))
        })
    }

    /// Calls `visit` with the index of each of a window's cells that lies in the box of `gene`'s copy of `stamp`, and the
    /// stamp's cell there. Gives the work done.
    #[inline]
    pub fn scan(&self, gene: Gene, stamp: &Self, window: Window, mut visit: impl FnMut(usize, f32x4)) -> u64 {
        let back = stamp.to_cells.after(gene.inverse()).after(self.to_cells.inverse());
        let ([[_, top], [_, bottom]], [low, high]) = (self.around(gene, stamp, (0.0, 0.0)), stamp.inner);
        let step = [back.0[0], back.0[2]];
        let cells_per_step = step.map(|step| 1.0 / if step == 0.0 { 1e-12 } else { step });
        let mut work = CANDIDATE_WORK;
        for y in top.max(window[0][1])..bottom.min(window[1][1]) {
            let start = back.apply([0.5, y as f32 + 0.5]);
            let (mut first, mut last) = (window[0][0] as f32, window[1][0] as f32);
            for axis in 0..2 {
                let [one, other] = [low, high].map(|side| (side[axis] - start[axis]) * cells_per_step[axis] + 1.0);
                (first, last) = (first.max(one.min(other)), last.min(one.max(other)));
            }
            // Fixed point saves two conversions a cell.
            const ONE: f32 = 65536.0;
            let (columns, steps) = (first as usize..last as usize, step.map(|step| (step * ONE) as i32));
            let mut at = [0, 1].map(|axis| ((start[axis] + step[axis] * columns.start as f32) * ONE) as i32);
            work += ROW_WORK + CELL_WORK * columns.len() as u64;
            for x in columns {
                let index = (at[1] >> 16).wrapping_mul(stamp.size[0] as i32).wrapping_add(at[0] >> 16);
                visit(y * self.size[0] + x, *stamp.cells.get(index as usize).unwrap_or(&f32x4::ZERO));
                at = [at[0].wrapping_add(steps[0]), at[1].wrapping_add(steps[1])];
            }
        }
        work
    }
}
