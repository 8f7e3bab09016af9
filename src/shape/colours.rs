//! A shape's colours, as a small palette and an index for each block of pixels, so that they fit in a link.

/// The most colours in a palette: enough that the bands in a gradient are fainter than an approximate code's errors.
pub const MOST_COLOURS: usize = 24;
/// The most pixels along the side of a block that shares one colour.
pub const LARGEST_BLOCK: usize = 6;

/// The colours of a [`Target`](super::Target), on the grid of its mask.
#[derive(Clone, Debug, PartialEq)]
pub struct Colours {
    /// The side of the square of pixels that share a colour.
    pub block: usize,
    pub palette: Vec<[u8; 3]>,
    /// Row by row from the top. There are none if the palette has one colour.
    pub indices: Vec<u8>,
}

impl Colours {
    /// The colour of a pixel of a mask that is `width` wide.
    pub(super) fn at(&self, x: usize, y: usize, width: usize) -> [u8; 3] {
        self.palette[usize::from(self.index_at(x, y, width))]
    }

    /// Its place in the palette.
    pub(super) fn index_at(&self, x: usize, y: usize, width: usize) -> u8 {
        *self.indices.get(y / self.block * width.div_ceil(self.block) + x / self.block).unwrap_or(&0)
    }
}
