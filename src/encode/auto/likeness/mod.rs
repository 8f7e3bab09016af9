//! The solvers that make a likeness: many maps whose attractor resembles a shape that has no exact code.

pub mod anneal;
pub mod breeding;
pub mod colour;
pub mod copies;
pub mod lettering;
