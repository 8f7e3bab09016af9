//! A whole photo as a partitioned iterated function system, after Jacquin and Fisher.
//!
//! The picture is cut into blocks. Each has a mean colour, and many are also a shrunken, turned copy of a larger part of
//! the picture, with the contrast changed. Painting all the blocks again and again, from any start, gives the photo.
//! `docs/photos.md` describes the method and the format.

mod area;
mod block;
mod bytes;
mod code;
mod collage;
mod decoding;
mod encoder;
mod entropy;
mod fitting;
mod growth;
mod image;
mod matching;
mod neighbours;
mod partition;
mod pruning;
mod refining;
mod syntax;
mod thumbnails;

use area::Area;
pub use bytes::{BYTES, BlockBytes, BlocksError};
pub use code::{BlockCode, BlockFacts, Source};
pub use decoding::{Decoder, Part, WHOLE};
pub use encoder::BlockEncoder;
pub use growth::Growth;
pub use image::Image;
pub use matching::Matching;
