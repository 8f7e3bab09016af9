//! Shapes as sets of pixels: finding them in pictures, and measuring between them.
//!
//! Everything here is in *pixel space*: y points down, and pixel (x, y) is the unit square whose
//! top-left corner is (x, y).

mod background;
mod cells;
mod colours;
mod components;
mod contour;
mod despeckle;
mod distance;
mod drawing;
mod extract;
mod fullness;
mod furniture;
mod glow;
mod grain;
mod histogram;
mod hull;
mod layers;
mod mask;
mod medium;
mod metrics;
mod necks;
mod panel;
mod photo;
mod picture;
mod reading;
mod region;
mod ringing;
pub mod space;
mod strokes;
mod surroundings;
mod taps;
mod target;
mod tone;

pub(crate) use colours::{Colours, LARGEST_BLOCK, MOST_COLOURS};
pub use components::Components;
pub use contour::contours;
pub use distance::DistanceField;
pub use extract::{ExtractOptions, Extraction, Ink};
pub use layers::LeftOut;
pub use mask::Mask;
pub use metrics::{FarthestPair, farthest_pairs, hausdorff, iou};
pub(crate) use metrics::{agreement, near, pen_radius};
pub(crate) use necks::split;
pub use picture::{MAX_PIXELS, Picture, PictureReader, ShapeError, VECTOR_SIDE};
pub use strokes::Strokes;
pub use surroundings::Surroundings;
pub use target::{MAX_TARGET_SIDE, Placement, Target, Texture};
pub(crate) use tone::{FULL_TONE, Tone};
