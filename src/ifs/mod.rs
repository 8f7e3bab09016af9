//! Maps, systems of maps, and the codes that place a system in a picture.
//!
//! Everything here is in *code space*: y points up and the unit is arbitrary.

mod analysis;
mod code;
mod editing;
mod error;
pub mod formula;
mod maps;
pub mod presets;
pub mod space;
mod structure;

pub use analysis::address;
pub use analysis::bounds::Boxes;
pub use analysis::dimension::Dimension;
pub use analysis::dive::Dive;
pub use analysis::facts::{CodeFacts, sides};
pub use analysis::swarm::{Sample, Swarm};
pub use code::{Code, Frame};
pub use editing::attractors::MAX_NAME_LENGTH;
pub use editing::edit::{Edit, Item, ItemKind};
pub use editing::handles::Handle;
pub use error::{EditError, MAX_ATTRACTORS, MAX_FIXED_SETS, MAX_FORMULA_MAPS, MAX_LAYERS, MAX_MAPS, SystemError};
pub use maps::map::Map;
pub use maps::warp::{Warp, WarpKind};
pub(crate) use structure::blueprint::Blueprint;
pub use structure::blueprint::{Attractor, OWN};
pub use structure::colour::{GREY, Rgb, Tint, from_hex, hex, map_colour};
pub use structure::fixed::{Figure, FixedSet};
pub use structure::part::{Part, Source, Survey, Transform};
pub use structure::probability::MapPicker;
pub use structure::scene::Layer;
pub use structure::system::System;
