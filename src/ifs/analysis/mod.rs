//! What can be computed from a system without drawing it: contractivity, dimension, bounds, addresses and
//! sample points.

pub mod address;
pub(super) mod apollonian;
pub(super) mod bounds;
mod contraction;
pub(super) mod dimension;
pub(super) mod dive;
pub(super) mod facts;
pub(super) mod hull;
pub(super) mod interpolation;
pub(super) mod julia;
mod landmarks;
mod seeds;
pub(super) mod swarm;
