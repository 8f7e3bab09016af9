//! Turning systems into pixels, and judging those pixels against a shape.
//!
//! `kernels` computes an attractor's points, `paint` makes coloured pictures, `measuring` compares an attractor with a
//! shape, and `export` writes SVG files and films. [`space`] does the same jobs in 3D. The viewport, the raster and the
//! palette are shared by all of them.

mod export;
mod kernels;
mod measuring;
mod paint;
mod palette;
mod raster;
mod self_test;
pub mod space;
mod viewport;

pub use export::film::{Film, Script};
pub use export::svg::{MOST_SVG_DEPTH, to_svg};
pub use kernels::chaos::{ChaosGame, Jump};
pub use kernels::deterministic::Start;
pub use kernels::histogram::Histogram;
pub use kernels::mask::attractor_mask;
pub use kernels::pointing::nearest;
pub use kernels::tree::{Tree, TreeKind};
pub use measuring::dimension::{BoxCounts, box_counts};
pub use measuring::landscape::landscape;
pub use measuring::measure::Measurement;
pub use measuring::target::as_target;
pub use paint::collage::collage_mask;
pub use paint::lines::{lines_mask, lines_raster, lines_svg};
pub use paint::painting::{Painting, Request, Style};
pub use palette::Colouring;
pub use raster::Raster;
pub use self_test::kernels_agree;
pub use viewport::{MAX_SIDE, Viewport};

use self::measuring::measure::Comparison;

#[cfg(test)]
mod tests;
