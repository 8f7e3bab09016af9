//! Turning systems into pixels, and judging those pixels against a shape.
//!
//! `kernels` computes an attractor's points, `paint` makes coloured pictures, `measuring` compares an attractor with a
//! shape, and `export` writes SVG and PDF files and films. [`space`] does the same jobs in 3D. The viewport, the raster and the
//! palette are shared by all of them.

mod export;
mod guides;
mod kernels;
mod measuring;
mod paint;
mod palette;
mod pictures;
mod raster;
mod self_test;
pub mod space;
mod viewport;

pub use export::film::{Film, Script};
pub use export::illustration::{Illustration, Layout, MOST_PANELS, Medium, to_svg};
pub use export::outline::{MOST_MILLIMETRES, outline_svg};
pub use export::svg::MOST_SVG_DEPTH;
pub use guides::{GuideLines, Guides};
pub use kernels::chaos::{ChaosGame, Jump};
pub use kernels::histogram::Histogram;
pub use kernels::mask::attractor_mask;
pub use kernels::pointing::nearest;
pub use kernels::start::Start;
pub use kernels::tree::{Tree, TreeKind};
pub use measuring::dimension::{BoxCounts, box_counts, boxes_entered};
pub use measuring::landscape::landscape;
pub use measuring::measure::Measurement;
pub use measuring::target::{as_picture, as_target};
pub use paint::collage::collage_mask;
pub use paint::lines::{lines_mask, lines_raster, lines_svg};
pub use paint::painting::{MOST_STEPS, Painting, Request, Style};
pub use palette::Colouring;
pub use raster::Raster;
pub use self_test::kernels_agree;
pub use viewport::{MAX_SIDE, Viewport};

use self::measuring::measure::Comparison;

#[cfg(test)]
mod tests;
