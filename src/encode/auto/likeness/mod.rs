//! The solvers that make a likeness: many maps whose attractor resembles a shape that has no exact code.

mod anneal;
mod breeding;
pub mod colour;
pub mod lettering;
pub mod silhouette;
