//! A coarse grid over a mask, for asking what is near what.

use crate::shape::{Components, Mask, Region};

/// The squares of a grid that hold any of a set of pixels.
pub(super) struct Cells {
    side: usize,
    held: Mask,
}

impl Cells {
    /// Squares of `side` pixels over `extent`, which starts at the origin.
    pub fn new(extent: Region, side: usize, pixels: impl Iterator<Item = (usize, usize)>) -> Self {
        let side = side.max(1);
        let mut held = Mask::new(extent.x1.div_ceil(side), extent.y1.div_ceil(side));
        // Looking up is much quicker than dividing.
        let cell: Vec<u32> = (0..extent.long_side()).map(|at| (at / side) as u32).collect();
        pixels.for_each(|(x, y)| held.set(cell[x] as usize, cell[y] as usize));
        Self { side, held }
    }

    /// With each square's eight neighbours too.
    pub fn grown(self) -> Self {
        Self { held: self.held.dilated(1), ..self }
    }

    #[inline]
    pub fn holds(&self, (x, y): (usize, usize)) -> bool {
        self.held.get(x / self.side, y / self.side)
    }

    /// The sets of squares that touch. Pixels under one side apart are always in the same set,
    /// and pixels over two sides apart only by way of others.
    pub fn clusters(&self) -> Clusters {
        let mut numbers = vec![0; self.held.cells().len()];
        let components = Components::new(&self.held);
        for (piece, number) in components.pieces().zip(0..) {
            piece.iter().for_each(|&at| numbers[at as usize] = number);
        }
        Clusters { side: self.side, columns: self.held.width(), count: components.pieces().count(), numbers }
    }
}

/// Pixels in numbered groups.
pub(super) struct Clusters {
    side: usize,
    columns: usize,
    numbers: Vec<u32>,
    pub count: usize,
}

impl Clusters {
    /// The group of one of the pixels that the cells were made from.
    #[inline]
    pub fn of(&self, (x, y): (usize, usize)) -> usize {
        self.numbers[y / self.side * self.columns + x / self.side] as usize
    }
}
