//! The algorithms that compute an attractor's points: the chaos game, closure, trees, the deterministic
//! algorithm and escape times, and the histogram that they plot into.

pub(super) mod chaos;
pub(super) mod closure;
pub(super) mod deterministic;
pub(super) mod escape;
pub(super) mod histogram;
pub(super) mod mask;
pub(super) mod orbits;
pub(super) mod pointing;
pub(super) mod start;
pub(super) mod tree;
mod visible_copies;
