//! The limits on a system, and what can be wrong with one or with an edit.

use super::formula::FormulaError;

/// The most maps in one system.
pub const MAX_MAPS: usize = 4000;
/// The most maps that have formulas.
pub const MAX_FORMULA_MAPS: usize = 64;
/// The most nodes in all of a code's formulas together, which bounds the time to open it.
pub(super) const MAX_FORMULA_PARTS: usize = 8000;
/// The most fixed sets in one system.
pub const MAX_FIXED_SETS: usize = 256;
/// The most pairs of maps that may follow each other in a recurrent system. Maps with the same predecessors count once.
pub(super) const MAX_FOLLOWINGS: usize = 1_000_000;
/// The most attractors in one code.
pub const MAX_ATTRACTORS: usize = 200;
/// The most placements in a scene.
pub const MAX_LAYERS: usize = 64;

/// Why some maps do not make a system, or why a system has no attractor. Maps count from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says it")]
pub enum SystemError {
    #[error("the code has no maps")]
    Empty,
    #[error("the code has {count} {what}, and the limit is {limit}")]
    TooMany { what: &'static str, count: usize, limit: usize },
    #[error("map {0} has a coefficient that is not a number between -1e12 and 1e12")]
    OutOfRange(usize),
    #[error("a placement has a coefficient that is not a number between -1e12 and 1e12")]
    Misplaced,
    #[error("the grid of which map may follow which needs a row and a column for each map")]
    WrongGrid,
    #[error("no chain of maps can go on for ever, so there is no attractor; let some map follow itself or another")]
    DeadEnd,
    #[error("map {map} expands (by a factor of {factor:.2}), so points escape and there is no attractor")]
    Escapes { map: usize, factor: f64 },
    #[error("the formulas of map {0} give no finite value, so there is no attractor")]
    Undefined(usize),
    #[error("every map is too flat, or shrinks too little, to zoom into")]
    NoDive,
}

pub(super) fn at_most(count: usize, limit: usize, what: &'static str) -> Result<(), SystemError> {
    if count <= limit { Ok(()) } else { Err(SystemError::TooMany { what, count, limit }) }
}

/// Why an edit cannot be made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs, reason = "each message says it")]
pub enum EditError {
    #[error("the code has no {0} {number}", number = .1 + 1)]
    Missing(&'static str, usize),
    #[error("{0}")]
    Unsuitable(&'static str),
    #[error(transparent)]
    Formula(#[from] FormulaError),
    #[error(transparent)]
    System(#[from] SystemError),
}
