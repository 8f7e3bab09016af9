//! Deciding which lines of text are titles and captions, and which are part of the figure.

use super::body::Body;
use super::ink_image::{InkImage, ink_in};
use super::legend;
use super::lettering::{self, Lettering, is_glyph};
use crate::picture::layers::LeftOut;
use crate::shape::Region;

/// A figure is at least this many times as large as the height of the text that goes with it.
const FIGURE_TO_TYPE: usize = 5;
/// The fewest letters that count as text in the figure's own colour.
const LEAST_LETTERS: usize = 4;
/// The fewest letters that count as text beside a figure that is itself made of marks the size of letters.
const LEAST_LETTERS_AMONG_DUST: usize = 6;
/// The fewest letters that count as text within the figure's outline.
const LEAST_LETTERS_WITHIN: usize = 7;
/// Dust does not fall into a line of this many letters by chance.
const SENTENCE: usize = 12;
/// This many long lines of one size are rows of dust, and not text.
const REPEATS: usize = 3;
/// The fewest letters that count as black or white text beside a coloured figure.
const LEAST_PRINTED: usize = 3;
/// A figure is dust if one part in this many of its ink is in marks the size of letters.
const DUST: usize = 3;
/// A caption has under one part in this many of the figure's ink, and all captions twice that.
const CAPTION: usize = 8;

/// Leaves out the lines of text that go with a figure, and returns where they were. `plot` is the box round its axes.
pub(super) fn leave_out(image: &mut InkImage, plot: Option<Region>, is_plot: bool) -> Vec<Region> {
    let blots = image.blots();
    let mut lines = lettering::find(image, &blots);
    if lines.is_empty() {
        return Vec::new();
    }
    let mut is_letter = vec![false; blots.len()];
    let words = || lines.iter().filter(|line| line.members.len() >= LEAST_LETTERS);
    words().flat_map(|line| &line.members).for_each(|&at| is_letter[at] = true);
    let rest = blots.iter().zip(&is_letter).filter(|(_, is_letter)| !**is_letter).map(|(blot, _)| blot);
    let Some(body) = Body::new(image, rest.clone()) else { return Vec::new() };
    let has_grey_dots = image.has_grey_dots();
    let is_dust = ink_in(rest.filter(|blot| is_glyph(image, blot))) * DUST > body.ink;
    let thickest = body.large.iter().map(|cluster| cluster.bounds.short_side()).max().unwrap_or(0);
    let in_words = ink_in(words().map(|line| &line.ink));
    let is_within = |line: &Lettering| body.surrounds(line.ink.bounds);
    let in_plot = |line: &Lettering| plot.is_some_and(|plot| plot.contains(line.ink.bounds.centre()));
    let is_foreign = |line: &Lettering| {
        let hue = image.hue(line.ink.indices());
        body.palette.lacks(hue) && !(is_within(line) && hue.is_grey() && has_grey_dots)
    };
    lines.retain(|line| {
        // In a page of text, the rest is only stray letters.
        let rival = if is_foreign(line) { line.ink.pixels.len() } else { in_words };
        let has_figure = thickest >= FIGURE_TO_TYPE * line.height() || body.ink > 2 * rival;
        has_figure && body.bounds.long_side() >= FIGURE_TO_TYPE * line.height()
    });
    let long: Vec<Region> = lines
        .iter()
        .filter(|line| line.members.len() >= LEAST_LETTERS_AMONG_DUST && !is_foreign(line))
        .map(|line| line.ink.bounds)
        .collect();
    let is_twin = |a: Region, b: Region| a.width().abs_diff(b.width()) <= 1 && a.height().abs_diff(b.height()) <= 1;
    if let Some(row) = long.iter().find(|&&a| long.iter().filter(|&&b| is_twin(a, b)).count() >= REPEATS) {
        lines.retain(|line| is_foreign(line) || line.height().abs_diff(row.short_side()) > 1);
    }
    let least = if is_dust { LEAST_LETTERS_AMONG_DUST } else { LEAST_LETTERS } - usize::from(is_plot);
    let is_plain = |line: &Lettering| line.members.len() >= least && stands_clear(image, line);
    let [plain_outside, plain_within] = [false, true].map(|within| {
        let lines = lines.iter().filter(|line| !is_foreign(line) && is_plain(line) && is_within(line) == within);
        ink_in(lines.map(|line| &line.ink))
    });
    // A figure with words inside it is made of words.
    let is_wordy = plain_within >= plain_outside;
    let is_caption = |line: &Lettering| {
        line.members.len() >= LEAST_LETTERS_WITHIN
            && line.ink.pixels.len() * CAPTION < body.ink
            && plain_within * CAPTION < 2 * body.ink
    };
    let is_printed = |line: &Lettering| {
        let least = if is_within(line) { LEAST_LETTERS + 1 } else { LEAST_PRINTED };
        image.is_printed(&line.ink) && (is_plot || line.members.len() >= least)
    };
    let is_text = |line: &&Lettering| match (is_foreign(line), is_within(line)) {
        (true, _) if is_printed(line) => true,
        // One piece of a figure, or the end of a gradient, has a rare hue too.
        (true, false) => is_plain(line),
        (true, true) => is_plain(line) && (is_plot || is_caption(line)),
        (false, false) => is_plain(line) && (!is_wordy || is_caption(line)),
        (false, true) => is_plain(line) && is_caption(line) && (!is_dust || line.members.len() >= SENTENCE),
    };
    let text: Vec<(&Lettering, bool)> = lines.iter().filter(is_text).map(|line| (line, is_foreign(line))).collect();
    for &(line, foreign) in &text {
        let (hue, height) = (image.hue(line.ink.indices()), line.height());
        image.leave_out(&line.ink, LeftOut::Text);
        // Dots, accents and stops.
        let row = line.ink.bounds.grown(height / 3);
        for blot in blots.iter().filter(|blot| row.holds(blot.bounds)) {
            if image.hue(blot.indices()).is_like(hue) {
                image.leave_out(blot, LeftOut::Text);
            }
        }
        if foreign && (is_plot || image.is_printed(&line.ink)) {
            let room = if in_plot(line) { legend::room_round(line.ink.bounds) } else { row.grown(height) };
            image.leave_out_hue(room, hue, u8::MAX, LeftOut::Text);
        }
    }
    for &(line, _) in text.iter().filter(|(line, _)| in_plot(line) && line.members.len() >= LEAST_PRINTED) {
        legend::leave_out_sample(image, line);
    }
    text.iter().map(|(line, _)| line.ink.bounds).collect()
}

/// Whether the space round a line is as good as empty.
fn stands_clear(image: &InkImage, line: &Lettering) -> bool {
    let round = line.ink.bounds.grown((line.height() / 3).max(2));
    round.pixels().filter(|&pixel| image.is_figure(pixel)).count() * 4 <= line.ink.pixels.len() * 5
}
