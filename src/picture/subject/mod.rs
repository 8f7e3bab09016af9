//! Finding the thing in a photo, where no threshold would part it from its ground.

mod cut;
mod grid;
mod mixture;
mod saliency;
mod scene;
mod segment;

use self::grid::Grid;
use self::scene::Mark;
use self::segment::segment;
use super::Picture;
use super::strokes::Stroke;
use crate::shape::{Mask, Region};

/// The subject is sought among about this many cells, whatever the photo's size.
const CELLS: f64 = 120_000.0;
/// What lies round a box is looked at too, as far as the box's side divided by this.
const AROUND_BOX: usize = 4;
/// A cell's colour is the mean of at most this many pixels along each side.
const MOST_AVERAGED: usize = 4;

pub(super) struct Subject {
    /// On the picture's grid.
    pub mask: Mask,
    /// Whether its outline follows edges. Otherwise the photo has no one subject, and this is only some part of it.
    pub is_clear: bool,
}

/// The mean colours of a region, on a grid of about [`CELLS`].
fn reduced(picture: &Picture, view: Region) -> Grid<[f32; 3]> {
    let scale = (CELLS / view.area() as f64).sqrt().min(1.0);
    let [width, height] = [view.width(), view.height()].map(|side| ((side as f64 * scale) as usize).max(1));
    let span = |cell: usize, cells: usize, start: usize, length: usize| {
        let (first, last) = (cell * length / cells, (cell + 1) * length / cells);
        (start + first..start + last).step_by((last - first).div_ceil(MOST_AVERAGED))
    };
    Grid::from_fn(width, height, |column, row| {
        let (mut sum, mut count) = ([0.0; 3], 0.0);
        for y in span(row, height, view.y0, view.height()) {
            for x in span(column, width, view.x0, view.width()) {
                let colour = picture.colour(y * picture.width + x);
                (sum, count) = ([0, 1, 2].map(|channel| sum[channel] + colour[channel]), count + 255.0);
            }
        }
        sum.map(|own| own / count)
    })
}

/// The subject within `frame`, which is the user's box or the whole picture. `strokes` are in the picture's grid.
pub(super) fn find(picture: &Picture, frame: Region, strokes: &[Stroke]) -> Subject {
    let view = frame.grown(frame.long_side() / AROUND_BOX).within(picture.extent());
    let [left, top, width, height] = [view.x0, view.y0, view.width(), view.height()].map(|side| side as f32);
    let unit = |x: usize, y: usize| [(x as f32 - left) / width, (y as f32 - top) / height];
    let ([x0, y0], [x1, y1]) = (unit(frame.x0, frame.y0), unit(frame.x1, frame.y1));
    let said = Stroke::painted(strokes, picture.width, picture.height);
    let mark = |[x, y]: [f32; 2]| {
        let pixel = ((left + x * width) as usize, (top + y * height) as usize);
        match () {
            () if said[1].get(pixel.0, pixel.1) => Mark::Kept,
            () if said[0].get(pixel.0, pixel.1) => Mark::Dropped,
            () if !frame.contains(pixel) => Mark::Outside,
            () => Mark::Unknown,
        }
    };
    let found = segment(
        Grid::of_colours(&reduced(picture, view)),
        (frame != picture.extent()).then_some([x0, y0, x1, y1]),
        &mark,
    );
    let shares = found.shares.blurred(1).resized(view.width(), view.height());
    let is_in =
        |x: usize, y: usize| view.contains((x, y)) && shares.cells[(y - view.y0) * view.width() + x - view.x0] > 0.5;
    Subject { mask: Mask::from_fn(picture.width, picture.height, is_in), is_clear: found.is_clear }
}
