//! Maps, systems of maps, and the codes that place a system in a picture.
//!
//! Everything here is in *code space*: y points up and the unit is arbitrary.

pub mod address;
mod bounds;
mod code;
mod colour;
mod edit;
mod fixed;
pub mod formula;
mod handles;
mod map;
pub mod presets;
mod probability;
mod swarm;
mod system;
mod warp;
mod words;

pub use code::{Code, Frame, Layer, MAX_LAYERS};
pub use colour::{Rgb, map_colour};
pub use fixed::{Figure, FixedSet};
pub use handles::Handle;
pub use map::Map;
pub use probability::MapPicker;
pub use swarm::Swarm;
pub use system::{MAX_FIXED_SETS, MAX_MAPS, MAX_SPECIAL_MAPS, System, SystemError};
pub use warp::{Warp, WarpKind};
