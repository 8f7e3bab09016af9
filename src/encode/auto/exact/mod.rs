//! The solvers that look for the few maps that draw a mask pixel for pixel.

pub mod hunt;
pub mod polish;
mod tiling;
