//! What the two genetic-programming methods share: formulas as genes, and judging them on a small grid.
//!
//! Both papers work in the unit square, with y up.

mod arena;
pub mod contractance;
mod grammar;
pub mod surprise;

pub(super) use arena::{Arena, Stop};
pub use grammar::{Grammar, MIXED, POLAR};
pub(super) use grammar::{cross, polar, short, with_nodes};

use super::Parameter;

/// The parameter that chooses between a paper's settings and ours.
pub(super) const fn variant(help: &'static str) -> Parameter {
    Parameter::choice("settings", "Settings", &["tuned", "as-published"], "tuned", help)
}
