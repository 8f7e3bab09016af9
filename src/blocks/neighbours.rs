//! What the blocks above a block and to its left say about it. They come before it in a code.

use super::Area;
use super::block::Block;
use super::image::Colour;
use super::partition::CELL;

/// The share of the slope from a block's corner to its edges that is taken to go on, for each channel.
const SLOPE: Colour = Colour::new([0.3, 0.2, 0.2, 0.0]);

/// What is known of the block that covers a cell.
#[derive(Clone, Copy, Default)]
struct Cell {
    colour: Colour,
    size: [u8; 2],
    is_copy: bool,
    is_changed: [bool; 3],
}

/// The blocks so far, cell by cell.
#[derive(Clone)]
pub(super) struct Neighbours {
    columns: i32,
    cells: Vec<Cell>,
}

/// Counts among the two blocks that touch a block's top-left corner, from above and from the left.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Context {
    /// For each axis, whether the one alongside is shorter that way.
    pub is_finer: [bool; 2],
    pub copies: usize,
    /// For each channel, how many differ from their prediction.
    pub changed: [usize; 3],
}

impl Neighbours {
    pub fn new(grid: [i32; 2]) -> Self {
        let cells = Area::of_size(grid.map(|side| side / CELL));
        Self { columns: cells.size[0], cells: vec![Cell::default(); cells.pixels()] }
    }

    fn at(&self, x: i32, y: i32) -> Option<&Cell> {
        (x >= 0 && y >= 0).then(|| &self.cells[(y / CELL * self.columns + x / CELL) as usize])
    }

    pub fn add(&mut self, &Block { area, residual, colour, copy }: &Block) {
        let (size, is_changed) = (area.size.map(|side| side as u8), residual.map(|own| own != 0));
        for y in area.rows().step_by(CELL as usize) {
            let start = (y / CELL * self.columns + area.corner[0] / CELL) as usize;
            self.cells[start..][..(area.size[0] / CELL) as usize].fill(Cell {
                colour,
                size,
                is_copy: copy.is_some(),
                is_changed,
            });
        }
    }

    pub fn context(&self, Area { corner: [x, y], size }: Area) -> Context {
        let both = [self.at(x, y - 1), self.at(x - 1, y)];
        let count = |test: &dyn Fn(&Cell) -> bool| both.iter().flatten().filter(|cell| test(cell)).count();
        Context {
            is_finer: [0, 1].map(|axis| both[axis].is_some_and(|cell| i32::from(cell.size[axis]) < size[axis])),
            copies: count(&|cell| cell.is_copy),
            changed: [0, 1, 2].map(|channel| count(&|cell| cell.is_changed[channel])),
        }
    }

    /// The mean colour along a block's top and left edges, with some of the slope from the corner between them.
    pub fn prediction(&self, area: Area) -> Colour {
        let [x, y] = area.corner;
        let above = area.columns().step_by(CELL as usize).filter_map(|x| self.at(x, y - 1));
        let beside = area.rows().step_by(CELL as usize).filter_map(|y| self.at(x - 1, y));
        let (sum, count) =
            above.chain(beside).fold((Colour::ZERO, 0.0), |(sum, count), cell| (sum + cell.colour, count + 1.0));
        let edge = sum * (1.0 / f32::max(count, 1.0));
        self.at(x - 1, y - 1).map_or(edge, |corner| edge + (edge - corner.colour) * SLOPE)
    }
}
