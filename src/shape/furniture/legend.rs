//! The key that names what a plot shows.

use super::hue::Hue;
use super::lettering::{self, Lettering};
use super::rules::Way;
use super::sheet::{Blot, Sheet, ink_in};
use crate::shape::layers::LeftOut;
use crate::shape::region::Region;
use crate::shape::{Components, Mask};

/// A legend's sample lies within this many type heights before its text.
const SAMPLE_REACH: usize = 4;
/// A box of fewer pixels each way has no room for type.
const LEAST_BOX: usize = 12;
/// A box's outline, with its rounded corners, is this many pixels deep, and one more for each `OUTLINE_GROWTH`.
const OUTLINE: usize = 3;
const OUTLINE_GROWTH: usize = 400;
/// At most one part in this many of an outline's ink strays inside it.
const STRAY: usize = 8;
/// The strokes of black or white type reach this level.
const STROKE: u8 = 80;
/// Type among a figure's dots is believed from this many letters.
const LEAST_LETTERS: usize = 6;

/// The room that a legend's sample and box take round its text.
pub(super) fn room_round(text: Region) -> Region {
    Region { x0: text.x0.saturating_sub(SAMPLE_REACH * text.height()), ..text }.grown(text.height())
}

/// Leaves out each small, hollow box with type in it.
pub(super) fn leave_out_boxed(sheet: &mut Sheet) {
    let blots = sheet.blots();
    for outline in blots.iter().filter(|blot| blot.bounds.short_side() >= LEAST_BOX) {
        let (bounds, layers) = (outline.bounds, sheet.layers());
        let hollow = bounds.shrunk(OUTLINE + sheet.side() / OUTLINE_GROWTH);
        let goes_round = outline.pixels.len() * 2 >= 3 * (bounds.width() + bounds.height());
        let strays = || outline.indices().filter(|&at| hollow.contains(layers.position(at))).count();
        if !goes_round || bounds.area() * 4 > layers.extent().area() || strays() * STRAY > outline.pixels.len() {
            continue;
        }
        let within: Vec<Blot> = blots.iter().filter(|blot| hollow.contains(blot.bounds.centre())).cloned().collect();
        if ink_in(&within) * 3 < ink_in(&*blots) && !lettering::find(sheet, &within).is_empty() {
            sheet.leave_out_where(bounds.grown(1), LeftOut::Legend, |_, _| true);
        }
    }
}

/// Leaves out black or white type that runs into a coloured figure.
pub(super) fn leave_out_overlaid(sheet: &mut Sheet) {
    let (blots, layers) = (sheet.blots(), sheet.layers());
    let strong = || blots.iter().flat_map(Blot::indices).filter(|&at| layers.levels[at] >= STROKE);
    let grey: Vec<usize> = strong().filter(|&at| sheet.hue_at(at).is_grey()).collect();
    if grey.is_empty() || grey.len() * 3 > ink_in(&*blots) || sheet.has_grey_dots() {
        return;
    }
    let mut print = Mask::new(layers.width, layers.height);
    grey.into_iter().map(|at| layers.position(at)).for_each(|(x, y)| print.set(x, y));
    for line in lettering::find(sheet, &Blot::all_of(&Components::new(&print))) {
        let touches = |blot: &Blot| blot.bounds.meets(line.ink.bounds) && !line.ink.bounds.grown(2).holds(blot.bounds);
        if line.members.len() >= LEAST_LETTERS && sheet.is_printed(&line.ink) && blots.iter().any(touches) {
            for grey in Hue::GREYS {
                sheet.leave_out_hue(room_round(line.ink.bounds), grey, u8::MAX, LeftOut::Legend);
            }
            sheet.leave_out(&line.ink, LeftOut::Legend);
            leave_out_sample(sheet, &line);
        }
    }
}

/// Leaves out the lone mark that stands just before a line of type, and level with it.
pub(super) fn leave_out_sample(sheet: &mut Sheet, line: &Lettering) {
    let (text, height, blots) = (line.ink.bounds, line.height(), sheet.blots());
    let room = Region { x1: text.x0, ..room_round(text) };
    let is_sample = |blot: &&Blot| {
        let space = blot.bounds.grown(height / 3);
        line.way == Way::Across
            && room.holds(blot.bounds)
            && blot.bounds.centre().1.abs_diff(text.centre().1) <= height / 3
            && space.pixels().filter(|&pixel| sheet.is_figure(pixel)).count() == blot.pixels.len()
    };
    if let Some(sample) = blots.iter().filter(is_sample).max_by_key(|blot| blot.pixels.len()) {
        sheet.leave_out(sample, LeftOut::Legend);
    }
}
