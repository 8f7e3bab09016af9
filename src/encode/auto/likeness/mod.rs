//! The solvers that make a likeness: many maps whose attractor resembles a shape that has no exact code.

mod anneal;
mod beads;
mod breeding;
pub mod colour;
mod lettering;
pub mod limbs;
pub mod silhouette;
pub mod tracing;
