//! Naming a shape from a library of codes. `docs/recognition.md` explains it.

mod code_space;
mod known;
mod library;
mod outline;
mod rings;
mod sketch;
mod spread;

pub use known::{Known, Sighting};
pub use library::{Entry, Library, Match, Query};
