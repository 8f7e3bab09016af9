//! Turning systems into pixels, and judging those pixels against a shape.

mod chaos;
mod closure;
mod collage;
mod deterministic;
mod dimension;
mod histogram;
mod landscape;
mod measure;
mod orbits;
mod painting;
mod palette;
mod pieces;
mod raster;
mod svg;
mod target;
mod tree;
mod viewport;

pub use chaos::{ChaosGame, Jump};
pub use closure::attractor_mask;
pub use collage::collage_mask;
pub use deterministic::{Deterministic, Start};
pub use dimension::{BoxCounts, box_counts};
pub use histogram::{Colouring, Histogram};
pub use landscape::{landscape, shaken};
pub use measure::Measurement;
pub use painting::{Painting, Request, Style};
pub use raster::Raster;
pub use svg::to_svg;
pub use target::as_target;
pub use tree::{Tree, TreeKind};
pub use viewport::{MAX_SIDE, Viewport};

use self::measure::Comparison;
use crate::ifs::{Rgb, map_colour};
