//! Pale grey lettering laid over a picture, at any angle.

use super::hue::Hue;
use super::sheet::{Blot, Sheet};
use crate::shape::histogram::Histogram;
use crate::shape::layers::LeftOut;
use crate::shape::region::Region;
use crate::shape::{Components, Mask};

/// A watermark has at most this share of the strongest ink's level.
const PALE: f32 = 0.45;
/// It has at least this many strokes. A logo has fewer pale parts.
const LEAST_STROKES: usize = 4;
/// A stroke is at least this many pixels long, and this many times as long as it is thick.
const LEAST_LENGTH: usize = 9;
const LEAST_ASPECT: usize = 3;

pub(super) fn leave_out(sheet: &mut Sheet) {
    let layers = sheet.layers();
    let (width, height) = (layers.width, layers.height);
    let pale = (f32::from(layers.peak()) * PALE) as u8;
    let strong = Mask::from_fn(width, height, |x, y| sheet.level((x, y)) > pale);
    let Some(bounds) = Region::around(strong.pixels()) else { return };
    let pixels = strong.pixels().map(|pixel| layers.index(pixel) as u32).collect();
    let foreign = {
        let palette = sheet.palette(&[&Blot { bounds, pixels }]);
        Hue::GREYS.iter().all(|&grey| palette.lacks(grey) && !sheet.has_dots_of(grey))
    };
    // Beside a grey figure only an even tone tells a stroke from a crowd of pale dots.
    let is_even = |at: usize| {
        layers.near(at, 1).all(|next| layers.levels[next].abs_diff(layers.levels[at]) <= 2 + layers.levels[at] / 8)
    };
    let is_pale = |at: usize| layers.is_figure(at) && layers.levels[at] <= pale && sheet.hue_at(at).is_grey();
    let marks = Mask::from_cells(
        width,
        height,
        (0..width * height).map(|at| is_pale(at) && (foreign || is_even(at))).collect(),
    );
    let edge = |at: usize| layers.near(at, 1).any(|next| !marks.cells()[next]);
    let least = if foreign { LEAST_LENGTH } else { LEAST_LENGTH.max(sheet.side() / 30) };
    let mut strokes = Blot::all_of(&Components::new(&marks));
    strokes.retain(|stroke| {
        let thickness = || 2 * stroke.pixels.len() / stroke.indices().filter(|&at| edge(at)).count().max(1);
        // A fringe of compression hugs strong ink, and a stroke mostly does not.
        let hugging = || stroke.indices().filter(|&at| layers.near(at, 2).any(|next| strong.cells()[next])).count();
        stroke.bounds.long_side() >= least
            && stroke.bounds.long_side() >= LEAST_ASPECT * thickness()
            && hugging() * 2 < stroke.pixels.len()
    });
    let tone = |stroke: &Blot| Histogram::new(stroke.indices().map(|at| layers.levels[at])).quantile(0.75);
    let level = Histogram::new(strokes.iter().map(tone)).median();
    strokes.retain(|stroke| tone(stroke).abs_diff(level) <= level / 4);
    let Some(spread) = strokes.iter().map(|stroke| stroke.bounds).reduce(Region::union) else { return };
    let overhangs = !bounds.contains(spread.centre());
    if strokes.len() < LEAST_STROKES || (spread.long_side() * 2 < bounds.long_side() && !overhangs) {
        return;
    }
    let mut near = Mask::new(width, height);
    strokes.iter().flat_map(Blot::indices).for_each(|at| near.set(at % width, at / width));
    let (near, ceiling) = (near.dilated(2), level.saturating_add(level / 2));
    sheet.leave_out_where(sheet.layers().extent(), LeftOut::Watermark, |sheet, at| {
        (foreign || near.cells()[at])
            && (1..=ceiling).contains(&sheet.layers().levels[at])
            && sheet.hue_at(at).is_grey()
    });
}
