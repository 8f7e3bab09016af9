//! Turning systems into pixels, and judging those pixels against a shape.

mod chaos;
mod closure;
mod collage;
mod deterministic;
mod dimension;
mod film;
mod histogram;
mod landscape;
mod levels;
mod lines;
mod mask;
mod measure;
mod nested;
mod orbits;
mod painting;
mod palette;
mod pieces;
mod pointing;
mod raster;
mod shading;
mod sheet;
mod silhouette;
pub mod space;
mod svg;
mod target;
mod tracing;
mod tree;
mod viewport;

pub use chaos::{ChaosGame, Jump};
pub use collage::collage_mask;
pub use deterministic::Start;
pub use dimension::{BoxCounts, box_counts};
pub use film::{Film, Script};
pub use histogram::Histogram;
pub use landscape::landscape;
pub use lines::{lines_mask, lines_raster, lines_svg};
pub use mask::attractor_mask;
pub use measure::Measurement;
pub use painting::{Painting, Request, Style};
pub use palette::Colouring;
pub use pointing::nearest;
pub use raster::Raster;
pub use svg::{MOST_SVG_DEPTH, to_svg};
pub use target::as_target;
pub use tree::{Tree, TreeKind};
pub use viewport::{MAX_SIDE, Viewport};

use self::measure::Comparison;

#[cfg(test)]
mod tests;
