//! Codes as a textbook gives them: in the unit square, with numbers such as 1/3 and √3/4.

mod equations;
mod matrix;
mod number;
mod shifts;
mod symmetry;
mod units;

pub use number::{Notation, Simple};
pub(crate) use units::{Looseness, UnitBox};
