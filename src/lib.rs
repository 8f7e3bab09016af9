//! Find the iterated function system whose attractor is a given shape.

#[doc(hidden)]
pub mod encode;
#[doc(hidden)]
pub mod format;
#[doc(hidden)]
pub mod ifs;
#[doc(hidden)]
pub mod render;
mod order;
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

/// False in the slim wasm that a first visit loads, which holds only what that visit shows.
const EXTRAS: bool = cfg!(any(feature = "extras", not(target_arch = "wasm32")));
const LEFT_OUT: &str = "this build of the core leaves that out";
