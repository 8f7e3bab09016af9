//! Find the iterated function system whose attractor is a given shape.

#[doc(hidden)]
pub mod encode;
#[doc(hidden)]
pub mod format;
#[doc(hidden)]
pub mod ifs;
#[doc(hidden)]
pub mod render;
mod settings;
#[doc(hidden)]
pub mod shape;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use encode::{Progress, Search, SettingsError};
pub use format::{Document, FormatError};
pub use ifs::{Code, Frame, Map, System, SystemError};
pub use settings::Settings;
pub use shape::{Mask, ShapeError, Target};
