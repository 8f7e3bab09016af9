//! A photo's code, as blocks and as bytes.

use serde::Serialize;

use super::Area;
use super::block::{Block, MOST_CONTRAST, REACH};
use super::bytes::{BlockBytes, BlocksError, Header};
use super::entropy::{Counts, Reader, Writer};
use super::syntax::{self, CONTEXTS, Tree};

/// No channel of a real block's colour comes near this. White is 220.
const WILDEST_COLOUR: f32 = 4096.0;

/// A partitioned iterated function system whose attractor is a photo.
#[derive(Clone, Debug, PartialEq)]
pub struct BlockCode {
    bytes: BlockBytes,
    pub(super) blocks: Vec<Block>,
}

/// One block, for showing. Places are a left, a top, a width and a height, as shares of the picture's sides.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct BlockFacts {
    /// Where it lies.
    pub place: [f64; 4],
    /// What it is a copy of, unless it is flat.
    pub source: Option<Source>,
}

/// The larger block that a block is a copy of.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Source {
    /// Where it lies.
    pub place: [f64; 4],
    /// Whether it is mirrored from left to right, before it is turned.
    pub is_mirrored: bool,
    /// How far it is turned clockwise, in degrees.
    pub turn: u16,
    /// What its differences from its own mean are multiplied by.
    pub contrast: f32,
}

impl BlockCode {
    /// Also gives how often each context had each bit.
    pub(super) fn written(header: Header, tree: &Tree) -> (Self, Counts) {
        let mut writer = Writer::new(Counts::new(CONTEXTS));
        let blocks = syntax::tree(&mut writer, header, tree).blocks;
        let (body, counts) = writer.finish();
        (Self { bytes: BlockBytes::joined(header, body), blocks }, counts)
    }

    /// Reads the blocks. There is at most one for every 16 pixels, so this ends soon whatever the bytes are.
    pub fn read(bytes: &BlockBytes) -> Result<Self, BlocksError> {
        // A range decoder reads something from any bytes. Only a whole code is written back as the same ones.
        Self::read_leniently(bytes).filter(|code| code.bytes == *bytes).ok_or(BlocksError::Damaged)
    }

    /// The code that a range decoder makes of the bytes, if it could be drawn. It may have other bytes itself.
    pub fn read_leniently(bytes: &BlockBytes) -> Option<Self> {
        let tree = syntax::tree(&mut Reader::new(Counts::new(CONTEXTS), bytes.body()), bytes.header, &Tree::default());
        let is_sound = |block: &Block| {
            block.colour.to_array().iter().all(|own| own.abs() < WILDEST_COLOUR)
                && block.copy.is_none_or(|copy| {
                    let is_reached = copy.domain.offset.iter().all(|&own| i32::from(own).abs() <= REACH);
                    is_reached
                        && copy.domain.fits(block.area, bytes.header.grid)
                        && copy.contrast.abs() <= MOST_CONTRAST
                })
        };
        tree.blocks.iter().all(is_sound).then(|| Self::written(bytes.header, &tree).0)
    }

    /// The whole code.
    pub fn bytes(&self) -> &BlockBytes {
        &self.bytes
    }

    pub(super) fn header(&self) -> Header {
        self.bytes.header
    }

    /// The width and height of the photo that was encoded.
    pub fn size(&self) -> [usize; 2] {
        self.header().size.map(usize::from)
    }

    /// The width and height that it was encoded at. Finer detail is invented.
    pub fn grid(&self) -> [usize; 2] {
        self.header().grid.map(|side| side as usize)
    }

    /// The size of a picture of it whose longer side is `side`.
    pub fn size_within(&self, side: usize) -> [usize; 2] {
        let longer = self.size()[0].max(self.size()[1]);
        self.size().map(|own| ((own * side + longer / 2) / longer).max(1))
    }

    /// Its blocks, which tile the picture.
    pub fn blocks(&self) -> impl ExactSizeIterator<Item = BlockFacts> {
        let place = |Area { corner, size }: Area| {
            std::array::from_fn(|at| f64::from([corner, size][at / 2][at % 2]) / f64::from(self.header().grid[at % 2]))
        };
        self.blocks.iter().map(move |block| BlockFacts {
            place: place(block.area),
            source: block.copy.map(|copy| {
                let (is_mirrored, turn) = copy.domain.motion();
                Source {
                    place: place(copy.domain.halved(block.area).scaled(2)),
                    is_mirrored,
                    turn,
                    contrast: copy.gain().to_array()[0],
                }
            }),
        })
    }

    /// Such as "700 blocks, 380 of them copies".
    pub fn size_in_words(&self) -> String {
        let (blocks, copies) = (self.blocks.len(), self.blocks.iter().filter(|block| block.copy.is_some()).count());
        format!("{blocks} block{}, {copies} of them copies", if blocks == 1 { "" } else { "s" })
    }
}
