//! What the two genetic-programming methods share: formulas as genes, and judging them on a small grid.
//!
//! Both papers work in the unit square, with y up.

mod arena;
pub mod contractance;
pub(in crate::encode) mod gentle;
mod grammar;
pub mod surprise;

pub(in crate::encode) use arena::{Arena, Stop};
pub use grammar::{Grammar, MIXED, POLAR};
pub(in crate::encode) use grammar::{cross, polar, short, with_nodes};

use crate::encode::Parameter;

/// The parameter that chooses between a paper's settings and ours.
pub(in crate::encode) const fn variant(help: &'static str) -> Parameter {
    Parameter::choice("settings", "Settings", &["tuned", "as-published"], "tuned", help)
}

/// The parameter that gives one paper's scheme the other's kind of map, as the polar paper's section 7 proposes.
pub(in crate::encode) const fn kind(default: &'static str) -> Parameter {
    let help = "Formulas in x and y, or polar ones about a fixed point. Each paper tried only its own kind.";
    Parameter::choice("kind", "Kind of map", &["mixed", "polar"], default, help)
}
