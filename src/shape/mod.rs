//! Shapes as sets of pixels: masks and targets, their distance fields, outlines and strokes, and distances between
//! them.
//!
//! Everything here is in *pixel space*: y points down, and pixel (x, y) is the unit square whose top-left corner is (x,
//! y).

mod colours;
mod components;
mod contour;
mod distance;
mod error;
mod grain;
mod hull;
mod mask;
mod metrics;
mod necks;
mod region;
mod skeleton;
pub mod space;
mod strokes;
mod target;
mod tone;

pub(crate) use colours::{Colours, LARGEST_BLOCK, MOST_COLOURS};
pub use components::Components;
pub use contour::contours;
pub use distance::DistanceField;
pub(crate) use distance::NearestPixel;
pub use error::{MAX_PIXELS, ShapeError};
pub use mask::Mask;
pub(crate) use mask::{first_set, nearest_pixel};
pub use metrics::{FarthestPair, farthest_pairs, hausdorff, iou};
pub(crate) use metrics::{agreement, near, pen_radius};
pub(crate) use necks::split;
pub(crate) use region::Region;
pub(crate) use skeleton::{medial_axis, middle_lines};
pub use strokes::Strokes;
pub use target::{MAX_TARGET_SIDE, MOST_READINGS, Placement, Sense, Target, Texture};
pub(crate) use tone::{FULL_TONE, Tone};
