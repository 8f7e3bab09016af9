//! Turning systems into pixels, and judging those pixels against a shape.

mod chaos;
mod closure;
mod collage;
mod measure;
mod palette;
mod pieces;
mod raster;
mod viewport;

pub use chaos::ChaosGame;
pub use closure::attractor_mask;
pub use collage::{collage_mask, paint_collage, paint_rectangles};
pub use measure::{BYTES_PER_MAP, Comparison, Measurement};
pub use palette::{Rgb, map_colour};
pub use raster::Raster;
pub use viewport::Viewport;
