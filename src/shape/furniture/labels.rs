//! Deciding which small marks are titles, labels, legends and buttons, and which are the figure's own.

use super::axes::Plot;
use super::body::Body;
use super::hue::Hue;
use super::lettering::{self, Lettering, is_glyph};
use super::rules::Way;
use super::sheet::{Blot, Sheet, ink_in};
use crate::order::sort_by_number;
use crate::shape::layers::LeftOut;
use crate::shape::region::Region;

/// A figure is at least this many times as large as the type that goes with it.
const FIGURE_TO_TYPE: usize = 5;
/// Type in the figure's own colour is believed from this many letters.
const LEAST_LETTERS: usize = 4;
/// The same beside a figure that is itself made of marks the size of letters.
const LEAST_LETTERS_AMONG_DUST: usize = 6;
/// The same within the figure's outline.
const LEAST_LETTERS_WITHIN: usize = 7;
/// A legend's sample lies within this many type heights before its text.
const SAMPLE_REACH: usize = 4;

pub(super) fn leave_out(sheet: &mut Sheet, plot: &Plot, on_panel: bool) {
    let is_plot = on_panel || plot.bounds.is_some();
    if is_plot {
        leave_out_boxed_legends(sheet);
    }
    let mut text = leave_out_lettering(sheet, plot, is_plot);
    let blots = sheet.blots();
    let is_outside =
        |blot: &Blot| plot.bounds.is_some_and(|bounds| !bounds.meets(blot.bounds)) && is_glyph(sheet, blot);
    let Some(body) = Body::new(sheet, blots.iter().filter(|blot| !is_outside(blot))) else { return };
    // Lines that only span the ticks leave some of the figure outside them.
    let (outside, small): (Vec<&Blot>, _) = (blots.iter().filter(|blot| is_outside(blot)).collect(), &body.small);
    let is_label = |blot: &&&Blot| !body.bounds.grown(2).meets(blot.bounds) && sheet.hue(blot.indices()).is_grey();
    let mut labels: Vec<&Blot> = outside.iter().filter(is_label).copied().collect();
    labels.extend(tick_labels(sheet, &body));
    let established = is_plot || sheet.has_furniture() || !labels.is_empty();
    text.extend(labels.iter().map(|label| label.bounds));
    let grey_dots = has_grey_dots(sheet);
    let mut others: Vec<&Blot> =
        small.iter().filter(|cluster| established && is_trimming(sheet, cluster, &body, &text, !grey_dots)).collect();
    if let Some(main) = body.large.iter().map(|cluster| cluster.bounds).max_by_key(|bounds| bounds.area()) {
        // On a page of text, the figure stops at the first line above it and the first below.
        let is_cut_off = |own: Region| {
            text.iter().any(|&text| text.width() > main.width() / 3 && is_past(own, text, main, Way::Across))
        };
        others.extend(
            body.large.iter().filter(|cluster| cluster.bounds.area() * 4 < main.area() && is_cut_off(cluster.bounds)),
        );
    }
    labels.into_iter().for_each(|label| sheet.leave_out(label, LeftOut::Text));
    for cluster in others {
        let reason = match cluster.bounds.short_side() {
            side if side > sheet.side() / 25 => LeftOut::Surroundings,
            _ if text.is_empty() && cluster.bounds.long_side() < 5 => LeftOut::Specks,
            _ => LeftOut::Text,
        };
        sheet.leave_out(cluster, reason);
    }
}

/// Leaves out the lines of type that go with a figure, and returns where they were.
fn leave_out_lettering(sheet: &mut Sheet, plot: &Plot, is_plot: bool) -> Vec<Region> {
    let blots = sheet.blots();
    let mut lines = lettering::find(sheet, &blots);
    let mut is_letter = vec![false; blots.len()];
    let words = || lines.iter().filter(|line| line.members.len() >= LEAST_LETTERS);
    words().flat_map(|line| &line.members).for_each(|&at| is_letter[at] = true);
    let rest = blots.iter().zip(&is_letter).filter(|(_, is_letter)| !**is_letter).map(|(blot, _)| blot);
    let Some(body) = Body::new(sheet, rest.clone()).filter(|_| !lines.is_empty()) else { return Vec::new() };
    let has_grey_dots = has_grey_dots(sheet);
    let is_dust = ink_in(rest.filter(|blot| is_glyph(sheet, blot))) * 3 > body.ink;
    let thickest = body.large.iter().map(|cluster| cluster.bounds.short_side()).max().unwrap_or(0);
    let in_lines = ink_in(words().map(|line| &line.ink));
    let is_foreign = |line: &Lettering| {
        let hue = sheet.hue(line.ink.indices());
        body.palette.lacks(hue) && !(body.surrounds(line.ink.bounds) && hue.is_grey() && has_grey_dots)
    };
    lines.retain(|line| {
        // In a page of text, the rest is only stray letters.
        let has_figure = thickest >= FIGURE_TO_TYPE * line.height()
            || body.ink > 2 * if is_foreign(line) { line.ink.pixels.len() } else { in_lines };
        has_figure && body.bounds.long_side() >= FIGURE_TO_TYPE * line.height()
    });
    let least = if is_dust { LEAST_LETTERS_AMONG_DUST } else { LEAST_LETTERS } - usize::from(is_plot);
    let is_plain = |line: &&Lettering| line.members.len() >= least && stands_clear(sheet, line);
    let plain = |within: bool| {
        let lines = lines.iter().filter(|line| !is_foreign(line)).filter(is_plain);
        ink_in(lines.filter(|line| body.surrounds(line.ink.bounds) == within).map(|line| &line.ink))
    };
    // A figure with words inside it is made of words.
    let is_wordy = plain(true) >= plain(false);
    let is_caption = |line: &&Lettering| {
        line.members.len() >= LEAST_LETTERS_WITHIN && line.ink.pixels.len() * 8 < body.ink && plain(true) * 4 < body.ink
    };
    let is_text = |line: &&Lettering| match (is_foreign(line), body.surrounds(line.ink.bounds)) {
        (true, within)
            if sheet.is_printed(&line.ink)
                && (is_plot || line.members.len() > if within { LEAST_LETTERS } else { 2 }) =>
        {
            true
        }
        // One piece of a figure, or the end of a gradient, has a rare hue too.
        (true, false) => is_plain(line),
        (false, false) => is_plain(line) && (!is_wordy || is_caption(line)),
        (true, true) => is_plain(line) && (is_plot || is_caption(line)),
        (false, true) => is_plain(line) && is_caption(line) && !is_dust,
    };
    let text: Vec<(&Lettering, bool)> = lines.iter().filter(is_text).map(|line| (line, is_foreign(line))).collect();
    for &(line, foreign) in &text {
        let (hue, height) = (sheet.hue(line.ink.indices()), line.height());
        sheet.leave_out(&line.ink, LeftOut::Text);
        // Dots, accents and stops.
        let row = line.ink.bounds.grown(height / 3);
        for blot in blots.iter().filter(|blot| blot.bounds.within(row) == blot.bounds) {
            if sheet.hue(blot.indices()).is_like(hue) {
                sheet.leave_out(blot, LeftOut::Text);
            }
        }
        if foreign && (is_plot || sheet.is_printed(&line.ink)) {
            let in_plot = plot.bounds.is_some_and(|bounds| bounds.contains(row.centre()));
            sheet.leave_out_hue(
                if in_plot { legend_round(line.ink.bounds) } else { row.grown(height) },
                hue,
                u8::MAX,
                LeftOut::Text,
            );
        }
    }
    text.iter().map(|(line, _)| line.ink.bounds).collect()
}

fn has_grey_dots(sheet: &Sheet) -> bool {
    Hue::GREYS.iter().any(|&grey| sheet.has_dots_of(grey))
}

/// Whether the space round a line is as good as empty.
fn stands_clear(sheet: &Sheet, line: &Lettering) -> bool {
    let (layers, bounds) = (sheet.layers(), line.ink.bounds);
    let round = bounds.grown((line.height() / 3).max(2)).within(layers.extent());
    let ink = round.pixels().filter(|&pixel| layers.is_figure(layers.index(pixel))).count();
    ink * 4 <= line.ink.pixels.len() * 5
}

/// The room that a legend's sample and box take round its text.
fn legend_round(text: Region) -> Region {
    Region { x0: text.x0.saturating_sub(SAMPLE_REACH * text.height()), ..text }.grown(text.height())
}

/// Leaves out each small, hollow box with type in it.
fn leave_out_boxed_legends(sheet: &mut Sheet) {
    let blots = sheet.blots();
    for outline in blots.iter().filter(|blot| blot.bounds.short_side() >= 12) {
        let (bounds, layers) = (outline.bounds, sheet.layers());
        let hollow = bounds.shrunk(3 + sheet.side() / 400);
        if outline.pixels.len() * 2 < 3 * (bounds.width() + bounds.height())
            || bounds.area() * 4 > layers.extent().area()
        {
            continue;
        }
        if outline.indices().filter(|&at| hollow.contains(layers.position(at))).count() * 8 > outline.pixels.len() {
            continue;
        }
        let within: Vec<Blot> = blots.iter().filter(|blot| hollow.contains(blot.bounds.centre())).cloned().collect();
        if ink_in(&within) * 3 < ink_in(&*blots) && !lettering::find(sheet, &within).is_empty() {
            sheet.leave_out_where(bounds.grown(1), LeftOut::Legend, |_, _| true);
        }
    }
}

/// The numbers of an axis that has no line: three or more marks outside the body, level or one
/// above another, evenly spaced, and not all the same.
fn tick_labels<'a>(sheet: &Sheet, body: &'a Body) -> Vec<&'a Blot> {
    let is_number = |cluster: &&Blot| {
        let height = cluster.bounds.height();
        (5..=body.bounds.long_side() / 12).contains(&height)
            && cluster.bounds.width() <= 5 * height
            && cluster.fill() < 0.7
            && !body.bounds.meets(cluster.bounds)
            && sheet.hue(cluster.indices()).is_grey()
    };
    let numbers: Vec<&Blot> = body.small.iter().filter(is_number).take(200).collect();
    let is_in_scale = |number: &&Blot| {
        [Way::Across, Way::Down].into_iter().any(|way| {
            let own = way.turn(number.bounds);
            let is_level = |other: &&&Blot| {
                let turned = way.turn(other.bounds);
                number.bounds.height().abs_diff(other.bounds.height()) <= 1
                    && (own.y0.abs_diff(turned.y0) <= 1 || own.y1.abs_diff(turned.y1) <= 1)
            };
            let row: Vec<&Blot> = numbers.iter().filter(is_level).copied().collect();
            let extent = row.iter().map(|other| way.turn(other.bounds)).fold(own, Region::union);
            let mut places: Vec<usize> = row.iter().map(|other| way.turn(other.bounds).centre().0).collect();
            sort_by_number(&mut places, |&place| place as f64);
            let gap = |at: usize| places[at + 1] - places[at];
            row.len() >= 3
                && (1..row.len() - 1).filter(|&at| gap(at).abs_diff(gap(at - 1)) * 8 <= gap(at)).count() * 2
                    >= row.len() - 1
                && extent.width() * 2 > way.turn(body.bounds).width()
                && row.iter().any(|other| other.pixels.len().abs_diff(number.pixels.len()) * 10 > number.pixels.len())
        })
    };
    numbers.iter().copied().filter(is_in_scale).collect()
}

/// Whether a small cluster goes with the furniture: an icon, a button, a legend's sample, a lone letter.
fn is_trimming(sheet: &Sheet, cluster: &Blot, body: &Body, text: &[Region], grey_tells: bool) -> bool {
    let (own, figure) = (cluster.bounds, body.bounds);
    let hue = sheet.hue(cluster.indices());
    let is_apart = !body.surrounds(own);
    let is_past = |text: &Region| [Way::Across, Way::Down].into_iter().any(|way| is_past(own, *text, figure, way));
    let is_beside = |text: &Region| text.width() > text.height() && own.within(legend_round(*text)) == own;
    let is_foreign = body.palette.lacks(hue)
        && if hue.is_grey() && (is_apart || (grey_tells && sheet.is_printed(cluster))) {
            own.long_side() >= 3
        } else {
            own.long_side() >= 5 && !figure.meets(own)
        };
    is_foreign || text.iter().any(|text| is_past(text) || (is_beside(text) && (is_apart || own.long_side() >= 4)))
}

/// Whether `own` and `text` lie to the same side of `figure`, and `own` is level with the text or farther out.
fn is_past(own: Region, text: Region, figure: Region, way: Way) -> bool {
    let [own, text, figure] = [own, text, figure].map(|region| way.turn(region));
    (text.y1 <= figure.y0 && own.y1 <= figure.y0 && own.y0 < text.y1)
        || (text.y0 >= figure.y1 && own.y0 >= figure.y1 && own.y1 > text.y0)
}
