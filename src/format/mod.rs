//! Codes and documents as text: our JSON and links, and other programs' files. `docs/formats.md`
//! describes them.

mod chaotica;
mod choosing;
mod code;
mod collection;
mod document;
mod error;
mod export;
mod fields;
mod flame;
mod follows;
mod foreign;
mod fractint;
mod json;
mod library;
mod link;
mod listings;
mod loose_json;
mod map;
mod packing;
mod photo;
mod rows;
mod shape;
mod space;
mod stage;
mod text;
mod typed;
mod weights;
mod xml;

pub use choosing::{choose, preset, printable};
pub use collection::write_library;
pub use document::{Document, Entry, Mark, NEWEST_VERSION, Reading, VERSION_OF_3D, VERSION_OF_PHOTOS};
use error::at_line;
pub use error::{FormatError, MAX_ENTRIES, MAX_FILE_BYTES};
pub use export::{Export, Format};
pub use json::read_shape;
pub use library::{read_entries, read_entries_as, read_grammars};
pub use link::LINK_BUDGET;
pub use photo::{read_blocks, write_blocks};
use rows::{Row, document_of};
pub use text::decode_text;
pub use typed::{Columns, INCOMPLETE};
use weights::{exported_weights, shown_probabilities, weigh};
