//! The key that names what a plot shows.

use super::hue::Hue;
use super::ink_image::{Blot, InkImage, ink_in};
use super::lettering::{self, Lettering};
use super::rules::{self, Way};
use crate::picture::layers::LeftOut;
use crate::shape::{Components, Mask, Region};

/// A legend's sample lies within this many text heights before its text.
const SAMPLE_REACH: usize = 4;
/// The least side of a legend's box, in pixels. A smaller one has no room for text.
const LEAST_BOX: usize = 12;
/// The depth in pixels of a box's outline, with its rounded corners, in a small picture.
const OUTLINE: usize = 3;
/// An outline may be one pixel deeper for each this many pixels of the picture's longer side.
const OUTLINE_GROWTH: usize = 400;
/// At most one part in this many of an outline's ink lies in the box's interior.
const STRAY: usize = 8;
/// A box ends within this many text heights of each end of its text, which may be only partly legible.
const BOX_REACH: usize = 10;
/// A box's top and bottom lie within this many text heights of a line of its text, with other entries between.
const ENTRIES_REACH: usize = 3;
/// A box's outline has at least this level, which is above most ringing.
const BOX_LINE: u8 = 16;
/// The strokes of black or white text reach this level.
const STROKE: u8 = 80;
/// Black or white text has a hue within this distance of grey. The dark end of a colour map is farther.
const NEUTRAL: f32 = 0.2;
/// The fewest letters that count as text when they lie among a figure's dots.
const LEAST_LETTERS: usize = 6;

/// The room that a legend's sample and box take round its text.
pub(super) fn room_round(text: Region) -> Region {
    Region { x0: text.x0.saturating_sub(SAMPLE_REACH * text.height()), ..text }.grown(text.height())
}

/// Leaves out each small, hollow box with text in it.
pub(super) fn leave_out_boxed(image: &mut InkImage) {
    let blots = image.blots();
    for outline in blots.iter().filter(|blot| blot.bounds.short_side() >= LEAST_BOX) {
        let (bounds, layers) = (outline.bounds, image.layers());
        let hollow = bounds.shrunk(OUTLINE + image.side() / OUTLINE_GROWTH);
        let goes_round = outline.pixels.len() * 2 >= 3 * (bounds.width() + bounds.height());
        let strays = || outline.indices().filter(|&at| hollow.contains(layers.position(at))).count();
        if !goes_round || bounds.area() * 4 > layers.extent().area() || strays() * STRAY > outline.pixels.len() {
            continue;
        }
        let within: Vec<Blot> = blots.iter().filter(|blot| hollow.contains(blot.bounds.centre())).cloned().collect();
        if ink_in(&within) * 3 < ink_in(&*blots) && !lettering::find(image, &within).is_empty() {
            image.leave_out_where(bounds.grown(1), LeftOut::Legend, |_, _| true);
        }
    }
}

/// Leaves out a legend that runs into the figure or the grid, and so is not a piece of its own.
pub(super) fn leave_out_overlaid(image: &mut InkImage) {
    let (blots, layers) = (image.blots(), image.layers());
    let strong = blots.iter().flat_map(Blot::indices).filter(|&at| layers.levels[at] >= STROKE);
    let mut print = Mask::new(layers.width, layers.height);
    strong.filter(|&at| image.hue_at(at).is_grey()).map(|at| layers.position(at)).for_each(|(x, y)| print.set(x, y));
    let is_coloured = print.count() * 3 <= ink_in(&*blots);
    let least = if image.has_grey_dots() { 2 * LEAST_LETTERS } else { LEAST_LETTERS };
    for line in lettering::find(image, &Blot::all_of(&Components::new(&print))) {
        let hue = image.hue(line.ink.indices());
        let is_print = image.is_printed(&line.ink) && Hue::GREYS.iter().any(|&grey| hue.distance(grey) < NEUTRAL);
        if line.way != Way::Across || line.members.len() < LEAST_LETTERS || !is_print {
            continue;
        }
        let text = line.ink.bounds;
        let touches = |blot: &Blot| blot.bounds.meets(text) && !text.grown(2).holds(blot.bounds);
        let is_spaced = [text.y0.wrapping_sub(2), text.y1 + 1]
            .iter()
            .all(|&y| (text.x0..text.x1).filter(|&x| print.get(x, y)).count() * STRAY < text.width());
        if let Some(outline) = box_round(image, text).filter(|_| is_spaced) {
            // A coloured figure that runs under the box shows through it.
            let mut round =
                outline.grown(OUTLINE).pixels().filter(|&pixel| !outline.contains(pixel) && image.is_figure(pixel));
            let covers = is_coloured && round.any(|pixel| !image.hue_at(image.layers().index(pixel)).is_grey());
            image.leave_out_where(outline, LeftOut::Legend, |image, at| !covers || image.hue_at(at).is_grey());
            leave_out_sample(image, &line);
        } else if is_coloured && line.members.len() >= least && blots.iter().any(touches) {
            image.leave_out_hue(room_round(text), hue, u8::MAX, LeftOut::Legend);
            image.leave_out(&line.ink, LeftOut::Legend);
            leave_out_sample(image, &line);
        }
    }
}

/// The box round a line of `text`, if there are thin lines above and below it that reach past its ends and stop.
fn box_round(image: &InkImage, text: Region) -> Option<Region> {
    let height = text.height();
    let search = text.grown(BOX_REACH * height);
    let inked = |y: usize| (search.x0..search.x1).map(move |x| image.level((x, y)) >= BOX_LINE);
    let edge = |y: usize, inner: usize| {
        let runs = rules::runs(&inked(y).collect::<Vec<_>>(), OUTLINE);
        let run =
            runs.iter().map(|run| search.x0 + run.start..search.x0 + run.end).find(|run| run.contains(&text.x0))?;
        let count = |y: usize| run.clone().filter(|&x| image.level((x, y)) >= BOX_LINE).count();
        let is_line = count(y) * 10 >= run.len() * 9 && count(inner) * 3 < run.len() * 2;
        (is_line && run.start < text.x0 && run.end > text.x1).then_some((y, run))
    };
    let rows = ENTRIES_REACH * height;
    let (y0, top) = (text.y0.saturating_sub(rows)..text.y0).rev().find_map(|y| edge(y, y + 2))?;
    let (y1, bottom) = (text.y1..text.y1 + rows).find_map(|y| edge(y, y.wrapping_sub(2)))?;
    let outline = Region { x0: top.start.max(bottom.start), y0, x1: top.end.min(bottom.end), y1: y1 + 1 };
    (search.x0 < outline.x0 && outline.x1 < search.x1).then_some(outline.grown(OUTLINE + height / 8))
}

/// Leaves out the lone marks that stand just before a line of text, and level with it.
pub(super) fn leave_out_sample(image: &mut InkImage, line: &Lettering) {
    let (text, height, blots) = (line.ink.bounds, line.height(), image.blots());
    let room = Region { x1: text.x0, ..room_round(text) };
    let is_sample = |blot: &&Blot| {
        let space = blot.bounds.grown(height / 3);
        line.way == Way::Across
            && room.holds(blot.bounds)
            && blot.bounds.centre().1.abs_diff(text.centre().1) <= height / 3
            && space.pixels().filter(|&pixel| image.is_figure(pixel)).count() * 2 <= blot.pixels.len() * 3
    };
    let samples: Vec<&Blot> = blots.iter().filter(is_sample).collect();
    samples.into_iter().for_each(|sample| image.leave_out(sample, LeftOut::Legend));
}
