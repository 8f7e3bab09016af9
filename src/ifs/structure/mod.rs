//! How maps make a system: its parts, the graph of sets that they lie on, their probabilities and their colours.

pub(super) mod blueprint;
pub(super) mod colour;
pub(super) mod fixed;
mod graph;
pub(super) mod palette;
pub(super) mod part;
pub(super) mod probability;
pub(super) mod scene;
pub(super) mod stage;
mod staging;
pub(super) mod system;
mod tints;
