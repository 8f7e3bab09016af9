//! Deciding which lone marks are numbers, icons and buttons, and which are the figure's own.

use super::body::Body;
use super::ink_image::{Blot, DOT, InkImage};
use super::lettering::{LEAST_HEIGHT, is_glyph};
use super::rules::Way;
use super::{legend, ticks};
use crate::order::sort_by_number;
use crate::picture::layers::LeftOut;
use crate::shape::Region;

/// A mark thicker than the picture's longer side divided by this is not text.
const THICKEST_TEXT: usize = 25;
/// A figure is at least this many times as large as the numbers on its axes.
const FIGURE_TO_NUMBER: usize = 12;
/// A number is at most this many times as wide as it is high.
const WIDEST_NUMBER: usize = 5;
/// A number fills less than this share of its box. A dot fills more.
const NUMBER_FILL: f64 = 0.7;
/// The most marks that are tried as numbers. No plot has more, and every pair is compared.
const MOST_NUMBERS: usize = 200;
/// Marks whose ink differs by under one part in this many are copies, as a fractal's are.
const COPIES: usize = 10;

/// Leaves out the marks that go with a plot's axes, or with the `text` that has been left out already. `plot` is the
/// box round the axes.
pub(super) fn leave_out(image: &mut InkImage, plot: Option<Region>, is_plot: bool, mut text: Vec<Region>) {
    let blots = image.blots();
    let is_outside = |blot: &&Blot| plot.is_some_and(|plot| !plot.meets(blot.bounds)) && is_glyph(image, blot);
    let (mut labels, rest): (Vec<&Blot>, Vec<&Blot>) = blots.iter().partition(is_outside);
    let Some(body) = Body::new(image, rest.into_iter()) else { return };
    // Lines that only span the ticks leave some of the figure outside them.
    labels.retain(|blot| !body.bounds.grown(2).meets(blot.bounds) && image.hue(blot.indices()).is_grey());
    labels.extend(tick_labels(image, &body));
    let established = is_plot || image.has_furniture() || !labels.is_empty();
    text.extend(labels.iter().map(|label| label.bounds));
    let grey_tells = established && !image.has_grey_dots();
    let is_trimming = |cluster: &&Blot| established && is_trimming(image, cluster, &body, &text, plot, grey_tells);
    let mut others: Vec<&Blot> = body.small.iter().filter(is_trimming).collect();
    if let Some(main) = body.large.iter().map(|cluster| cluster.bounds).max_by_key(|bounds| bounds.area()) {
        // On a page of text, the figure stops at the first line above it and the first below.
        let is_cut_off = |own: Region| {
            own.area() * 4 < main.area()
                && text.iter().any(|&text| text.width() > main.width() / 3 && is_past(own, text, main, Way::Across))
        };
        others.extend(body.large.iter().filter(|cluster| is_cut_off(cluster.bounds)));
    }
    labels.into_iter().for_each(|label| image.leave_out(label, LeftOut::Text));
    for cluster in others {
        let reason = match cluster.bounds {
            own if own.short_side() > image.side() / THICKEST_TEXT => LeftOut::Surroundings,
            own if text.is_empty() && own.long_side() < LEAST_HEIGHT => LeftOut::Specks,
            _ => LeftOut::Text,
        };
        image.leave_out(cluster, reason);
    }
}

/// The numbers of an axis that has no line: three or more marks outside the body, level or one
/// above another, evenly spaced, and not all the same.
fn tick_labels<'a>(image: &InkImage, body: &'a Body) -> Vec<&'a Blot> {
    let is_number = |cluster: &&Blot| {
        let height = cluster.bounds.height();
        (LEAST_HEIGHT..=body.bounds.long_side() / FIGURE_TO_NUMBER).contains(&height)
            && cluster.bounds.width() <= WIDEST_NUMBER * height
            && cluster.fill() < NUMBER_FILL
            && !body.bounds.meets(cluster.bounds)
            && image.hue(cluster.indices()).is_grey()
    };
    let numbers: Vec<&Blot> = body.small.iter().filter(is_number).take(MOST_NUMBERS).collect();
    let is_in_scale = |number: &&Blot| {
        [Way::Across, Way::Down].into_iter().any(|way| {
            let (own, ink) = (way.turn(number.bounds), number.pixels.len());
            let is_level = |other: &&&Blot| {
                let turned = way.turn(other.bounds);
                number.bounds.height().abs_diff(other.bounds.height()) <= 1
                    && (own.y0.abs_diff(turned.y0) <= 1 || own.y1.abs_diff(turned.y1) <= 1)
            };
            let row: Vec<&Blot> = numbers.iter().filter(is_level).copied().collect();
            let extent = row.iter().map(|other| way.turn(other.bounds)).fold(own, Region::union);
            let mut places: Vec<usize> = row.iter().map(|other| way.turn(other.bounds).centre().0).collect();
            sort_by_number(&mut places, |&place| place as f64);
            ticks::are_even(&places)
                && extent.width() * 2 > way.turn(body.bounds).width()
                && row.iter().any(|other| other.pixels.len().abs_diff(ink) * COPIES > ink)
        })
    };
    numbers.iter().copied().filter(is_in_scale).collect()
}

/// Whether a small cluster goes with the furniture: an icon, a button, a legend's sample, a lone letter.
fn is_trimming(
    image: &InkImage,
    cluster: &Blot,
    body: &Body,
    text: &[Region],
    plot: Option<Region>,
    grey_tells: bool,
) -> bool {
    let (own, hue, is_apart) = (cluster.bounds, image.hue(cluster.indices()), !body.surrounds(cluster.bounds));
    let is_mark = if hue.is_grey() && (is_apart || (grey_tells && image.is_printed(cluster))) {
        own.long_side() >= DOT
    } else {
        own.long_side() >= LEAST_HEIGHT && !body.bounds.meets(own)
    };
    // Between the axes, the figure may well lie level with a legend.
    let in_plot = |text: Region| plot.is_some_and(|plot| plot.holds(text.union(own)));
    let is_past = |text: Region| {
        !in_plot(text) && [Way::Across, Way::Down].into_iter().any(|way| is_past(own, text, body.bounds, way))
    };
    let is_sample = |text: Region| {
        text.width() > text.height()
            && legend::room_round(text).holds(own)
            && own.height() <= 2 * text.height()
            && (is_apart || own.long_side() > DOT)
    };
    (is_mark && body.palette.lacks(hue)) || text.iter().any(|&text| is_past(text) || is_sample(text))
}

/// Whether `own` and `text` lie to the same side of `figure`, and `own` is level with the text or farther out.
fn is_past(own: Region, text: Region, figure: Region, way: Way) -> bool {
    let [own, text, figure] = [own, text, figure].map(|region| way.turn(region));
    (text.y1 <= figure.y0 && own.y1 <= figure.y0 && own.y0 < text.y1)
        || (text.y0 >= figure.y1 && own.y0 >= figure.y1 && own.y1 > text.y0)
}
