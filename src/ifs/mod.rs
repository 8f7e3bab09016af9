//! Maps, systems of maps, and the codes that place a system in a picture.
//!
//! `maps` has single maps, and `structure` joins them into a system. `analysis` computes a system's properties, and
//! `editing` changes it. [`textbook`] makes its numbers simple. [`space`] has their 3D counterparts.
//!
//! A [`System`] is a list of *parts* on a graph of *sets*: a part is a transformed copy of a set or of a figure, and
//! each set is the union of its parts. A system's *own* attractor is the one whose maps are listed and edited. A system
//! is *plain* if it is one set, made only of affine copies of itself.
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
pub mod textbook;

pub use analysis::address;
pub use analysis::apollonian::{apollonian_gasket, apollonian_triangle};
pub use analysis::bounds::Boxes;
pub use analysis::dimension::Dimension;
pub use analysis::dive::Dive;
pub use analysis::facts::{CodeFacts, sides};
pub(crate) use analysis::hull::{bounds_of, convex_hull};
pub use analysis::interpolation::Interpolation;
pub use analysis::julia::Julia;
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
pub use structure::colour::{GREY, Rgb, Tint, from_hex, hex, is_dark, map_colour};
pub use structure::fixed::{Figure, FixedSet};
pub use structure::palette::Palette;
pub(crate) use structure::palette::along;
pub use structure::part::{Part, Source, Survey, Transform};
pub use structure::probability::MapPicker;
pub use structure::scene::Layer;
pub use structure::stage::{MAX_STAGE, MAX_START_CORNERS, Pen, Stage};
pub use structure::system::System;
