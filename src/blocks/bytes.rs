//! A photo's code as it is stored, and its limits.

use super::Area;
use super::partition::CELL;

/// The smallest and the largest size that a code can be asked to have, in bytes. No code is longer.
pub const BYTES: std::ops::RangeInclusive<usize> = 100..=24_000;
/// The most pixels that a code's partition covers. It bounds the time and the memory of encoding and of decoding.
pub(super) const MOST_PIXELS: usize = 768 * 768;
/// The most pixels along one side of it.
pub(super) const LONGEST_SIDE: i32 = 4096;

/// Why some bytes are not a photo's code.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs, reason = "each message says it")]
pub enum BlocksError {
    #[error("the photo's code is damaged or cut off")]
    Damaged,
    #[error("the photo's code is longer than the limit of {} bytes", BYTES.end())]
    TooLong,
    #[error(
        "the photo's code covers {0} × {1} pixels, and the limit is {MOST_PIXELS} in all and {LONGEST_SIDE} along a side"
    )]
    TooLarge(i32, i32),
}

/// What comes before a code's blocks: five numbers of 16 bits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Header {
    /// The width and height of the photo.
    pub size: [u16; 2],
    /// The size in pixels at which it was encoded.
    pub grid: [i32; 2],
    /// Sets the steps in which colours are given.
    pub quantiser: u16,
}

const HEADER_BYTES: usize = 10;

/// A code that is within the limits, and whose blocks have not been read. Files and links hold this, so that opening
/// them needs no decoder.
#[derive(Clone, Debug, PartialEq)]
pub struct BlockBytes {
    pub(super) header: Header,
    bytes: Vec<u8>,
}

impl BlockBytes {
    /// Checks the length and the header.
    pub fn new(bytes: Vec<u8>) -> Result<Self, BlocksError> {
        if bytes.len() > *BYTES.end() {
            return Err(BlocksError::TooLong);
        }
        let header = bytes.first_chunk::<HEADER_BYTES>().ok_or(BlocksError::Damaged)?;
        let number = |at: usize| u16::from_be_bytes([header[2 * at], header[2 * at + 1]]);
        let grid = [number(2), number(3)].map(i32::from);
        if (0..HEADER_BYTES / 2).any(|at| number(at) == 0) || grid.iter().any(|side| side % CELL != 0) {
            return Err(BlocksError::Damaged);
        } else if grid.iter().any(|&side| side > LONGEST_SIDE) || Area::of_size(grid).pixels() > MOST_PIXELS {
            return Err(BlocksError::TooLarge(grid[0], grid[1]));
        }
        Ok(Self { header: Header { size: [number(0), number(1)], grid, quantiser: number(4) }, bytes })
    }

    pub(super) fn joined(header: Header, body: Vec<u8>) -> Self {
        let Header { size, grid, quantiser } = header;
        let numbers = [size[0], size[1], grid[0] as u16, grid[1] as u16, quantiser];
        Self { header, bytes: numbers.into_iter().flat_map(u16::to_be_bytes).chain(body).collect() }
    }

    pub(super) fn body(&self) -> &[u8] {
        &self.bytes[HEADER_BYTES..]
    }
}

impl std::ops::Deref for BlockBytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes
    }
}
