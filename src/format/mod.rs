//! Codes and documents as text: our JSON and links, and other programs' files. `docs/formats.md`
//! describes them.

mod code;
mod document;
mod error;
mod export;
mod fields;
mod flame;
mod fractint;
mod json;
mod library;
mod link;
mod rows;
mod shape;
mod table;
mod text;

pub use document::{Document, Entry};
use error::at_line;
pub use error::{FormatError, MAX_ENTRIES, MAX_FILE_BYTES};
pub use export::{Export, Format};
pub use library::read_entries;
use rows::{Row, document_of, exported_weights, shown_probabilities, weigh};
pub use text::decode_text;
