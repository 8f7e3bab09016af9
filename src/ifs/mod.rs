//! Maps, systems of maps, and the codes that place a system in a picture.
//!
//! Everything here is in *code space*: y points up and the unit is arbitrary.

mod bounds;
mod code;
mod map;
pub mod presets;
mod probability;
mod system;

pub use code::{Code, Frame};
pub use map::Map;
pub use probability::MapPicker;
pub use system::{MAX_MAPS, System, SystemError};
