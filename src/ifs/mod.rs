//! Maps, systems of maps, and the codes that place a system in a picture.
//!
//! Everything here is in *code space*: y points up and the unit is arbitrary.

pub mod address;
mod attractors;
mod blend;
mod blueprint;
mod bounds;
mod code;
mod colour;
mod contraction;
mod dimension;
mod dive;
mod edit;
mod error;
mod facts;
mod fitting;
mod fixed;
pub mod formula;
mod graph;
mod handles;
mod map;
mod part;
pub mod presets;
mod probability;
mod scene;
mod seeds;
pub mod space;
mod swarm;
mod system;
mod tints;
mod warp;
mod words;

pub use attractors::MAX_NAME_LENGTH;
pub(crate) use blueprint::Blueprint;
pub use blueprint::{Attractor, OWN};
pub use bounds::Boxes;
pub use code::{Code, Frame};
pub use colour::{GREY, Rgb, Tint, from_hex, hex, map_colour};
pub use dimension::Dimension;
pub use dive::Dive;
pub use edit::{Edit, Item, ItemKind};
pub use error::{EditError, MAX_ATTRACTORS, MAX_FIXED_SETS, MAX_FORMULA_MAPS, MAX_LAYERS, MAX_MAPS, SystemError};
pub use facts::{CodeFacts, sides};
pub use fixed::{Figure, FixedSet};
pub use handles::Handle;
pub use map::Map;
pub use part::{Part, Source, Survey, Transform};
pub use probability::MapPicker;
pub use scene::Layer;
pub use swarm::{Sample, Swarm};
pub use system::System;
pub use warp::{Warp, WarpKind};
