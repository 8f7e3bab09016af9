//! Pale grey lettering laid over a picture, at any angle.

use super::hue::Hue;
use super::ink_image::{Blot, CLOUD, InkImage};
use crate::picture::histogram::Histogram;
use crate::picture::layers::LeftOut;
use crate::shape::{Components, Mask, Region};

/// A watermark has at most this share of the strongest ink's level.
const PALE: f32 = 0.45;
/// A watermark has at least this many strokes. A logo has fewer pale parts.
const LEAST_STROKES: usize = 4;
/// A stroke is at least this many pixels long.
const LEAST_LENGTH: usize = 9;
/// A stroke is at least this many times as long as it is thick.
const LEAST_ASPECT: usize = 3;
/// Beside a grey figure a stroke is also at least one part in this many of the picture's longer side.
const SHORTEST: usize = 30;
/// A watermark's strokes differ in level by under one part in this many.
const SAME_TONE: u8 = 4;
/// The fewest scraps that count as a watermark where a dense figure hides all but a stroke or two of it.
const LEAST_SCRAPS: usize = 16;
/// A scrap has at least this many pixels, and a compressed dot's grey fringe fewer.
const LEAST_SCRAP: usize = 8;

pub(super) fn leave_out(image: &mut InkImage) {
    let layers = image.layers();
    let (width, height) = (layers.width, layers.height);
    let pale = (f32::from(layers.peak()) * PALE) as u8;
    let strong = Mask::from_cells(width, height, layers.kept_levels().map(|level| level > pale).collect());
    let Some(bounds) = strong.region() else { return };
    let pixels = strong.pixels().map(|pixel| layers.index(pixel) as u32).collect();
    let foreign = {
        let palette = image.palette(&[&Blot { bounds, pixels }]);
        Hue::GREYS.iter().all(|&grey| palette.lacks(grey) && !image.has_dots_of(grey))
    };
    // Beside a grey figure only an even tone tells a stroke from a crowd of pale dots.
    let is_even = |at: usize| {
        layers.near(at, 1).all(|next| layers.levels[next].abs_diff(layers.levels[at]) <= 2 + layers.levels[at] / 8)
    };
    let is_pale = |at: usize| layers.is_figure(at) && layers.levels[at] <= pale && image.hue_at(at).is_grey();
    let marks = Mask::from_cells(
        width,
        height,
        (0..width * height).map(|at| is_pale(at) && (foreign || is_even(at))).collect(),
    );
    let edge = |at: usize| layers.near(at, 1).any(|next| !marks.cells()[next]);
    let least = if foreign { LEAST_LENGTH } else { LEAST_LENGTH.max(image.side() / SHORTEST) };
    let is_stroke = |stroke: &Blot| {
        let thickness = || 2 * stroke.pixels.len() / stroke.indices().filter(|&at| edge(at)).count().max(1);
        // A fringe of compression hugs strong ink, and a stroke mostly does not.
        let hugging = || stroke.indices().filter(|&at| layers.near(at, 2).any(|next| strong.cells()[next])).count();
        stroke.bounds.long_side() >= least
            && stroke.bounds.long_side() >= LEAST_ASPECT * thickness()
            && hugging() * 2 < stroke.pixels.len()
    };
    let (mut strokes, mut scraps): (Vec<Blot>, _) =
        Blot::all_of(&Components::new(&marks)).into_iter().partition(is_stroke);
    let tone = |stroke: &Blot| Histogram::new(stroke.indices().map(|at| layers.levels[at])).quantile(0.75);
    let level = Histogram::new(strokes.iter().map(tone)).median();
    strokes.retain(|stroke| tone(stroke).abs_diff(level) <= level / SAME_TONE);
    let least_scrap = if foreign { LEAST_SCRAP } else { 1 };
    scraps.retain(|scrap| scrap.pixels.len() >= least_scrap && tone(scrap).abs_diff(level) <= level / SAME_TONE / 2);
    if !strokes.is_empty() && scraps.len() >= LEAST_SCRAPS {
        strokes.append(&mut scraps);
    }
    let Some(spread) = strokes.iter().map(|stroke| stroke.bounds).reduce(Region::union) else { return };
    let overhangs = !bounds.contains(spread.centre());
    if strokes.len() < LEAST_STROKES || (spread.long_side() * 2 < bounds.long_side() && !overhangs) {
        return;
    }
    let ceiling = level.saturating_add(level / 2);
    if !foreign && has_pale_dots(image, ceiling) {
        return;
    }
    let mut near = Mask::new(width, height);
    strokes.iter().flat_map(Blot::indices).for_each(|at| near.set(at % width, at / width));
    let (near, around) = (near.dilated(2), near.dilated(least));
    image.leave_out_where(image.layers().extent(), LeftOut::Watermark, |image, at| {
        let own = image.layers().levels[at];
        let is_its_tone = around.cells()[at] && own.abs_diff(level) <= level / SAME_TONE / 2;
        (1..=ceiling).contains(&own) && (foreign || near.cells()[at] || is_its_tone) && image.hue_at(at).is_grey()
    });
}

/// Whether the figure is a cloud of dots, most of them no stronger than `ceiling`. Then its pale patches are its own.
fn has_pale_dots(image: &InkImage, ceiling: u8) -> bool {
    let blots = image.blots();
    let dots = || blots.iter().filter(|blot| blot.bounds.long_side() < LEAST_LENGTH);
    let pale = dots().filter(|dot| dot.indices().all(|at| image.layers().levels[at] <= ceiling)).count();
    pale >= CLOUD.max(dots().count() / 2)
}
