//! Find the iterated function system (IFS) whose attractor is a given shape.
//!
//! A [`Target`] is a shape, a [`Search`] finds a [`Code`] for it, and a [`Document`] writes that code
//! as JSON or as a link.
//!
//! ```
//! use ifs_playground::{Document, Mask, Search, Settings, Target};
//!
//! // Sierpinski's triangle, as pixels.
//! let target = Target::from_mask(&Mask::from_fn(128, 128, |x, y| x & y == 0))?;
//! let mut search = Search::new(&target, &Settings::default().with("maps", 3))?;
//! search.run(2000);
//! assert!(search.progress().exact);
//!
//! let code = search.best().ok_or("no code")?;
//! assert!(code.system.maps().iter().all(|map| (map.contractivity() - 0.5).abs() < 0.02));
//! let link = Document::from(code.clone()).to_link();
//! assert_eq!(Document::from_link(&link)?.code.as_ref(), Some(code));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A code can be drawn, and measured against a shape:
//!
//! ```
//! use ifs_playground::{Code, Map, System};
//!
//! let corner = |e, f| Map::new([0.5, 0.0, 0.0, 0.5, e, f]);
//! let square = Code::from(System::new(vec![corner(0.0, 0.0), corner(1.0, 0.0), corner(0.0, 1.0), corner(1.0, 1.0)])?);
//! assert_eq!(square.draw(64)?.count(), 64 * 64);
//! assert_eq!(square.draw_in_colour(64)?.len(), 4 * 64 * 64);
//! assert!(square.to_svg(64)?.starts_with("<svg"));
//! assert_eq!(square.system.similarity_dimension().map(f64::round), Some(2.0));
//! # Ok::<(), ifs_playground::SystemError>(())
//! ```
//!
//! A 3D model is searched in the same way:
//!
//! ```
//! use ifs_playground::{Search, Settings};
//!
//! let square = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4";
//! let mut search = Search::of_model(square.as_bytes(), &Settings::default())?;
//! search.run(2000);
//! assert!(search.verdict().is_exact());
//! assert_eq!(search.best_maps_in_3d().map(|maps| maps.len()), Some(4));
//! # Ok::<(), ifs_playground::SettingsError>(())
//! ```
//!
//! What these pages show is the API, and later releases keep it working. The hidden modules serve
//! the command line, the page and the tests, and may change.

#[doc(hidden)]
pub mod blocks;
#[doc(hidden)]
pub mod encode;
#[doc(hidden)]
pub mod format;
#[doc(hidden)]
pub mod ifs;
#[doc(hidden)]
pub mod lsystem;
mod order;
#[doc(hidden)]
pub mod picture;
#[doc(hidden)]
pub mod recognise;
#[doc(hidden)]
pub mod render;
mod settings;
#[doc(hidden)]
pub mod shape;
#[doc(hidden)]
pub mod teaching;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use encode::{Claim, Progress, Resemblance, Search, SettingsError};
pub use format::{Document, FormatError};
pub use ifs::{Code, Frame, Map, System, SystemError};
pub use render::Measurement;
pub use settings::Settings;
pub use shape::{Mask, ShapeError, Target};
