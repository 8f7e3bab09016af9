//! The search for the system that drew a picture of dots, greys or blur.
//!
//! Such a picture is not the attractor, but a sample of its invariant measure. So codes are plotted as the picture
//! seems to have been, and compared with its grey levels. The best is then judged, mended and simplified.

mod align;
mod canvas;
mod descent;
mod level;
mod measure;
mod plane;
mod plot;
mod plotter;
mod population;
mod seeds;
mod slow;
mod stalk;
#[cfg(test)]
mod testing;
mod verdict;
mod ways;

pub use self::plot::Pen;
pub use self::population::Mutation;
