//! Every tuning number of the method, with its reason, by the part that uses it.
//!
//! A reason says what a number trades against what. It is not a claim that the value is the best one. Constants that
//! a kernel's layout fixes, such as bit widths and batch sizes, stay beside that kernel. A table of odds stands with the
//! choices that it is over.

pub mod align;
pub mod anneal;
pub mod colour;
pub mod copies;
pub mod cost;
pub mod density;
pub mod evolve;
pub mod hunt;
pub mod judging;
pub mod likeness;
pub mod loss;
pub mod plotting;
pub mod shape;
pub mod simplify;
pub mod strategy;
