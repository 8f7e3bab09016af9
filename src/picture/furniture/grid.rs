//! A plot's grid, which the figure partly hides.

use super::body::Body;
use super::ink_image::InkImage;
use super::rules::{CLEAR, HAIRLINE, PALEST, Rule, Way};
use super::ticks;
use crate::order::sort_by_number;
use crate::picture::layers::LeftOut;
use crate::shape::Region;

/// A whole grid line crosses this share of the plot.
const WHOLE: f64 = 0.95;
/// A line that nothing touches counts as a grid line if it crosses this share of the plot.
const MOSTLY: f64 = 0.6;
/// A line that starts this many pixels from the plot's side starts at it.
const AT_SIDE: usize = 2;
/// It takes this many lines to tell what the rest of a grid looks like.
const LEAST_LINES: usize = 3;
/// A mostly hidden grid line must show in at least this many pixels.
const LEAST_GLIMPSED: usize = 12;
/// A hidden line must show in this many times as many pixels as the rows beside it. A cloud of pale dots would show as
/// much in those.
const ABOVE_CHANCE: usize = 3;
/// The rows that a hidden line is compared with are this many pixels away, clear of the line.
const CONTROL_ROWS: usize = 7;

/// Those of `rules` that run across a plot's `bounds`, each extended to its full length.
pub(super) fn lines(image: &InkImage, rules: &[&Rule], axes: &[&Rule], bounds: Region, body: &Body) -> Vec<Rule> {
    let rules: Vec<&Rule> = rules.iter().copied().filter(|rule| bounds.meets(rule.region())).collect();
    let covered = |rule: &Rule| {
        let plot = rule.way.turn(bounds);
        rule.way.turn(rule.region()).within(plot).width() as f64 / plot.width() as f64
    };
    let is_bare = |rule: &Rule| rule.shown >= CLEAR && covered(rule) > MOSTLY;
    // One or two unobscured lines in the figure's own colour may be part of it.
    let are_many = rules.iter().filter(|rule| is_bare(rule) || body.is_unlike(rule)).count() >= LEAST_LINES;
    let is_foreign = |rule: &Rule| (are_many && is_bare(rule)) || body.is_unlike(rule);
    let is_whole = |rule: &Rule| covered(rule) >= WHOLE && (is_foreign(rule) || body.is_overshot_by(rule));
    let models: Vec<&Rule> = rules.iter().filter(|rule| is_whole(rule)).chain(axes).copied().collect();
    // A legend or a label may cut a grid line short.
    let is_cut = |rule: &Rule| {
        let plot = rule.way.turn(bounds);
        (rule.span.start <= plot.x0 + AT_SIDE || rule.span.end + AT_SIDE >= plot.x1)
            && is_foreign(rule)
            && models.iter().any(|model| model.hue.is_like(rule.hue) && model.level / 2 <= rule.level)
    };
    let drawn_out = |rule: &Rule| Rule { span: rule.way.turn(bounds).x0..rule.way.turn(bounds).x1, ..rule.clone() };
    let found = rules.iter().filter(|rule| is_whole(rule) || is_cut(rule));
    found.map(|rule| if is_whole(rule) { drawn_out(rule).with_level_of_ends(image) } else { drawn_out(rule) }).collect()
}

/// Leaves out and returns the lines that are like the `known` ones, but too much hidden to be found alone. The known
/// ones have been left out already.
pub(super) fn leave_out_hidden(image: &mut InkImage, known: &[&Rule], bounds: Region) -> Vec<Rule> {
    let mut known = known.to_vec();
    if known.len() < LEAST_LINES {
        return Vec::new();
    }
    sort_by_number(&mut known, |rule| rule.level.into());
    let (model, mut found) = (known[known.len() / 2], Vec::new());
    for way in [Way::Across, Way::Down] {
        let plot = way.turn(bounds);
        for place in plot.y0..plot.y1 {
            if let Some(rule) = hidden_line(image, model, way, place, plot) {
                rule.leave_out(image, LeftOut::Grid);
                found.push(rule);
            }
        }
    }
    found
}

/// The line like `model` at some `place`, if there is ink at both ends of the row and glimpses of it between.
fn hidden_line(image: &InkImage, model: &Rule, way: Way, place: usize, plot: Region) -> Option<Rule> {
    let (faintest, reach) = ((model.level / 3).max(PALEST), ticks::reach(image).min(plot.width()));
    let is_inked = |along: usize| image.level(way.pixel(along, place)) >= faintest;
    if !(plot.x0..plot.x0 + reach).any(is_inked) || !(plot.x1 - reach..plot.x1).any(is_inked) {
        return None;
    }
    let glimpses = |place: usize| {
        (plot.x0..plot.x1).filter(move |&along| {
            let pixel = way.pixel(along, place);
            let level = image.level(pixel);
            (faintest..=model.ceiling()).contains(&level)
                && [place.wrapping_sub(HAIRLINE), place.wrapping_add(HAIRLINE)]
                    .iter()
                    .all(|&row| image.level(way.pixel(along, row)) <= level / 2)
                && image.hue_at(image.layers().index(pixel)).is_like(model.hue)
        })
    };
    let shown: Vec<usize> = glimpses(place).collect();
    let chance = [place.wrapping_sub(CONTROL_ROWS), place + CONTROL_ROWS].map(|row| glimpses(row).count());
    (shown.len() >= LEAST_GLIMPSED.max(ABOVE_CHANCE * chance[0].max(chance[1]))).then_some(())?;
    Rule::through(image, way, place, plot.x0..plot.x1, &shown, model.level)
}
