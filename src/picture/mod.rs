//! Finding the shape in a picture: from its pixels to a [`Target`](crate::shape::Target).
//!
//! A picture is reduced to working size (`pixels`), the rectangle that holds the figure is found (`panel`), and each
//! pixel is measured against the background (`ink`). Axes, text and the like are then left out (`furniture`), and the
//! user's corrections are applied (`extract`). A photo with a cluttered `ground` has its `subject` cut out instead. `docs/pictures.md` describes each step.
//!
//! *Ink* is whatever differs from the background, and a pixel's *level* is how much it differs, from 0 to 255. The
//! *figure* is the ink that is kept as the shape. Coordinates are in pixel space, with y down.

mod alternatives;
mod cells;
mod characters;
mod colours;
mod despeckle;
mod extract;
mod fullness;
mod furniture;
mod ground;
mod histogram;
mod ink;
mod layers;
mod panel;
mod pixels;
mod reading;
mod strokes;
mod subject;
mod surroundings;
mod taps;

pub use extract::{ExtractOptions, Extraction, Ink, Parting};
pub use layers::LeftOut;
pub use pixels::{Picture, PictureReader, VECTOR_SIDE};
pub use strokes::Stroke;
pub use surroundings::Surroundings;
