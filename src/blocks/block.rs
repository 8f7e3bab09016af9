//! One map of a partitioned system: a block, and the larger block that it is a copy of.

use super::Area;
use super::image::{Colour, Image};

/// A domain lies at most this many strides from its block, each way.
pub(super) const REACH: i32 = 24;
/// Contrasts are multiples of this. Finer steps cost more bits than they save error.
pub(super) const CONTRAST_STEP: f32 = 0.3;
/// The most steps of contrast. It may exceed 1, since shrinking a domain weakens its detail. Decoding still settles,
/// because a block's mean is given and not copied.
pub(super) const MOST_CONTRAST: i32 = 5;

/// A block of the picture, or "range". It is its `colour` on average, and flat unless it is a copy.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Block {
    pub area: Area,
    /// How far each channel of its colour is from what its neighbours predict, in steps.
    pub residual: [i32; 3],
    pub colour: Colour,
    pub copy: Option<Copying>,
}

/// What a block copies, and how strongly.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Copying {
    pub domain: Domain,
    /// In steps of [`CONTRAST_STEP`], and never 0. A negative one gives the negative of the domain.
    pub contrast: i32,
    /// Whether the domain's differences of hue are copied, as well as those of brightness.
    pub has_hue: bool,
}

impl Copying {
    /// What multiplies each channel of the domain, once its mean has been taken off.
    pub fn gain(self) -> Colour {
        let contrast = self.contrast as f32 * CONTRAST_STEP;
        let hue = if self.has_hue { contrast } else { 0.0 };
        Colour::new([contrast, hue, hue, 0.0])
    }
}

/// A part of the picture that is twice as large as a block each way, and how it is turned to lie on that block.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Domain {
    /// From the block's middle to its own, in [strides](stride).
    pub offset: [i8; 2],
    /// One of the square's eight symmetries. Bits 0 and 1 mirror the block's x and y, and bit 2 then swaps them.
    pub isometry: u8,
}

/// The distance between the domains of a block of this size.
pub(super) fn stride([width, height]: [i32; 2]) -> i32 {
    width.min(height)
}

impl Domain {
    pub const SWAP: u8 = 4;

    pub fn swaps(self) -> bool {
        self.isometry & Self::SWAP != 0
    }

    /// Its symmetry as people would say it: whether it is mirrored from left to right, and then its turn clockwise.
    pub fn motion(self) -> (bool, u16) {
        [(false, 0), (true, 0), (true, 180), (false, 180), (true, 270), (false, 90), (false, 270), (true, 90)]
            [usize::from(self.isometry)]
    }

    /// Where it lies in the picture at half size, where it is as large as the block.
    pub fn halved(self, block: Area) -> Area {
        let size = if self.swaps() { [block.size[1], block.size[0]] } else { block.size };
        let middle =
            |axis: usize| block.corner[axis] + block.size[axis] / 2 + i32::from(self.offset[axis]) * stride(block.size);
        Area { corner: [0, 1].map(|axis| (middle(axis) - size[axis]) / 2), size }
    }

    pub fn fits(self, block: Area, grid: [i32; 2]) -> bool {
        Area::of_size(grid).holds(self.halved(block).scaled(2))
    }

    /// The pixel of the half-size picture that is copied to `pixel`, when the picture is drawn `scale` times enlarged.
    pub fn source_of(self, block: Area, scale: i32, pixel: [i32; 2]) -> [i32; 2] {
        let (own, from) = (block.scaled(scale), self.halved(block).scaled(scale).corner);
        let [x, y] = [0, 1].map(|axis| match self.isometry >> axis & 1 {
            0 => pixel[axis] - own.corner[axis],
            _ => own.end()[axis] - 1 - pixel[axis],
        });
        if self.swaps() { [from[0] + y, from[1] + x] } else { [from[0] + x, from[1] + y] }
    }

    /// The same for an area of pixels.
    pub fn source_area(self, block: Area, scale: i32, area: Area) -> Area {
        let [first, last] = [area.corner, area.end().map(|own| own - 1)].map(|own| self.source_of(block, scale, own));
        Area::between(
            [0, 1].map(|axis| first[axis].min(last[axis])),
            [0, 1].map(|axis| first[axis].max(last[axis]) + 1),
        )
    }

    /// Reads from `half` what is copied to `area`.
    pub fn reader(self, block: Area, scale: i32, area: Area, half: &Image) -> Reader<'_> {
        let index =
            |by: [i32; 2]| half.index(self.source_of(block, scale, [area.corner[0] + by[0], area.corner[1] + by[1]]));
        let start = index([0, 0]);
        Reader { pixels: &half.pixels, start, across: index([1, 0]) - start, down: index([0, 1]) - start }
    }
}

/// A domain's pixels, in the order of those that they are copied to.
pub(super) struct Reader<'a> {
    pixels: &'a [Colour],
    start: isize,
    across: isize,
    down: isize,
}

impl Reader<'_> {
    #[inline(always)]
    pub fn at(&self, column: usize, row: usize) -> Colour {
        self.pixels[(self.start + column as isize * self.across + row as isize * self.down) as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_motion_in_words_is_what_the_isometry_does() {
        let block = Area { corner: [16, 8], size: [8, 4] };
        for domain in (0..8).map(|isometry| Domain { offset: [1, 2], isometry }) {
            let (from, (is_mirrored, turn)) = (domain.halved(block), domain.motion());
            assert_eq!(domain.source_area(block, 1, block), from);
            // Twice a pixel's distance from the middle is a whole number.
            let about = |area: Area, pixel: [i32; 2]| {
                [0, 1].map(|axis| 2 * (pixel[axis] - area.corner[axis]) + 1 - area.size[axis])
            };
            let [x, y] = about(from, domain.source_of(block, 1, [17, 8]));
            let turned = (0..turn / 90).fold([if is_mirrored { -x } else { x }, y], |[x, y], _| [-y, x]);
            assert_eq!(turned, about(block, [17, 8]), "{domain:?}");
        }
    }
}
