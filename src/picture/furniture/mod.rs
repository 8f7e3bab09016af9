//! Removing *furniture*: the ink that a program or a lamp adds to a figure, such as axes, text, legends, watermarks and
//! shadows.
//!
//! A fractal can have straight lines, rows of small marks and pale parts too. So nothing is left out for its look
//! alone: there must be a figure beside it that it is unlike, or stands clear of.

mod axes;
mod body;
mod colour_bar;
mod edges;
mod frame;
mod grid;
mod hue;
mod ink_image;
mod labels;
mod legend;
mod lettering;
mod rules;
mod scale;
mod scan;
mod shadow;
mod ticks;
mod titles;
mod watermark;

use super::Picture;
use super::ink::background::Colour;
use super::ink::glow;
use super::layers::Layers;
use crate::shape::Region;
use ink_image::InkImage;

/// A picture with a shorter side than this, in pixels, has no room for furniture.
const LEAST_SIDE: usize = 48;
/// If fewer pixels than this remain, they are no figure, and what was taken for furniture is the shape.
const LEAST_FIGURE: usize = 16;

/// Marks each piece of furniture in `layers` with the reason for leaving it out, and returns the inside of the plot's
/// frame, or the whole picture. A picture that is `on_panel` is known to have been made by a program.
pub(super) fn leave_out(picture: &Picture, ground: Colour, layers: &mut Layers, on_panel: bool) -> Region {
    if picture.extent().short_side() < LEAST_SIDE {
        return picture.extent();
    }
    let mut image = InkImage::new(picture, ground, layers.clone());
    colour_bar::leave_out(&mut image);
    let plot = axes::leave_out(&mut image);
    edges::leave_out(&mut image, on_panel);
    // A blurred density has soft, pale parts of its own, which would pass for shadows and watermarks.
    if glow::foot(image.layers()).is_none() {
        shadow::leave_out(&mut image);
        watermark::leave_out(&mut image);
    }
    let is_plot = on_panel || plot.bounds.is_some();
    if is_plot {
        legend::leave_out_overlaid(&mut image);
        legend::leave_out_boxed(&mut image);
    }
    let text = titles::leave_out(&mut image, plot.bounds, is_plot);
    labels::leave_out(&mut image, plot.bounds, is_plot, text);
    let Some(tidied) = image.finish().filter(|tidied| tidied.figure().count() >= LEAST_FIGURE) else {
        return picture.extent();
    };
    *layers = tidied;
    plot.frame.unwrap_or(picture.extent())
}
