//! Deciding which straight lines are a plot's axes, and which are the figure's own.

use super::body::Body;
use super::frame::Frame;
use super::ink_image::{Blot, InkImage};
use super::lettering::is_glyph;
use super::rules::{CLEAR, DARK, Rule};
use super::scale::Line;
use super::{grid, scan, ticks};
use crate::picture::layers::LeftOut;
use crate::shape::{Components, Region};

/// Axes that cross the figure are still unobscured over this share of their length.
const MOSTLY_CLEAR: f64 = 0.75;
/// A plot has no more lines than this in its figure's own colour.
const MOST_LIKE_LINES: usize = 6;
/// Nor has it more than this across the whole picture, where a carpet has as many rows of small holes.
const MOST_RULED: usize = 40;
/// The most axes that a plot has in each direction. Any more lines are a grid.
const MOST_AXES: usize = 2;
/// Lines across the whole picture are a grid, whatever their hue, if they are paler than the figure's level divided by
/// this.
const FAR_PALER: u8 = 4;
/// A line counts as crossing the whole picture if it stops at most this many pixels short.
const WALL_SLACK: usize = 4;
/// The most pixels across an axis in a small picture.
const FINE: usize = 3;
/// An axis may be one pixel thicker for each this many pixels of the picture's longer side.
const FINE_GROWTH: usize = 300;
/// At most one part in this many of a figure lies among the numbers of its axis.
const AMONG_NUMBERS: usize = 6;

/// What was found of a plot.
#[derive(Default)]
pub(super) struct Plot {
    /// The inside of its closed frame.
    pub frame: Option<Region>,
    /// The box round all its lines.
    pub bounds: Option<Region>,
}

/// Leaves out a plot's frame, axes, grid, ticks and numbers.
pub(super) fn leave_out(image: &mut InkImage) -> Plot {
    let rules = scan::rules(image);
    if rules.is_empty() {
        return Plot::default();
    }
    // A fractal's side branches can look like an axis's numbers, but unlike numbers they are joined to their line.
    let glyphs: Vec<Region> =
        image.blots().iter().filter(|blot| is_glyph(image, blot)).map(|blot| blot.bounds).collect();
    let mut rest = image.layers().figure();
    rules.iter().for_each(|rule| rest.clear(rule.region()));
    let rest = Blot::all_of(&Components::new(&rest));
    let rules =
        rules.into_iter().map(|rule| if is_wall_to_wall(image, &rule) { rule.with_level_of_ends(image) } else { rule });
    let lines: Vec<Line> = rules.map(|rule| Line { numbers: ticks::numbers(image, &rule, &glyphs), rule }).collect();
    let frame = Frame::find(image, &lines, &rest, &glyphs);
    let inside = frame.map(Frame::inside);
    let Some(body) = Body::new(image, rest.iter().filter(|blot| inside.is_none_or(|own| own.meets(blot.bounds))))
    else {
        return Plot::default();
    };
    let axes = frame.map_or_else(|| open_axes(image, &lines, &body), |frame| frame.0.into());
    let Some(bounds) = axes.iter().map(|line| line.rule.region()).reduce(Region::union) else {
        return Plot::default();
    };
    let numbered =
        frame.is_some_and(|frame| frame.is_numbered(image, &glyphs)) || axes.iter().any(|line| line.numbers.is_some());
    let reason = if numbered || frame.is_none() { LeftOut::Axes } else { LeftOut::Frame };

    let others = lines.iter().filter(|line| !axes.iter().any(|axis| std::ptr::eq(*axis, *line)));
    let others: Vec<&Rule> = others.map(|line| &line.rule).collect();
    let own: Vec<&Rule> = axes.iter().map(|line| &line.rule).collect();
    let mut grid = grid::lines(image, &others, &own, inside.unwrap_or(bounds), &body);
    let (ruling, true_axes): (Vec<&Line>, Vec<&Line>) = axes.iter().partition(|line| is_ruling(line, &axes));
    grid.extend(ruling.iter().map(|line| line.rule.clone().with_level_of_ends(image)));
    true_axes.iter().for_each(|line| line.rule.leave_out(image, reason));
    grid.iter().for_each(|rule| rule.leave_out(image, LeftOut::Grid));
    let mut all: Vec<&Rule> = grid.iter().collect();
    let fills_panel = ruling.iter().any(|line| is_wall_to_wall(image, &line.rule));
    let bounds = if fills_panel { image.layers().extent() } else { bounds };
    let hidden = grid::leave_out_hidden(image, &all, inside.unwrap_or(bounds));
    all.extend(hidden.iter().chain(true_axes.iter().map(|line| &line.rule)));
    let foreign = all.iter().filter(|rule| all.len() > 2 * MOST_AXES && body.palette.lacks(rule.hue));
    if let Some(model) = foreign.min_by_key(|rule| rule.level) {
        // Scraps of the grid lie between the figure's dots, and are recognised by their colour.
        image.leave_out_hue(bounds, model.hue, model.ceiling(), LeftOut::Grid);
    }
    leave_out_stubs(image, &all, &body, if numbered { LeftOut::Axes } else { LeftOut::Grid });
    match frame {
        Some(frame) => frame.leave_out_surroundings(image, reason),
        None => leave_out_bars(image, &own, &body),
    }
    true_axes.iter().for_each(|line| line.leave_out_scale(image, &body, frame.is_some()));
    Plot { frame: inside, bounds: Some(bounds) }
}

/// Whether one of a plot's `lines` belongs to its grid: it is one of many, has no numbers, and is pale.
fn is_ruling(line: &Line, lines: &[&Line]) -> bool {
    let strongest = lines.iter().map(|line| line.rule.level).fold(0, u8::max);
    lines.iter().filter(|other| other.rule.way == line.rule.way).count() > MOST_AXES
        && line.numbers.is_none()
        && (line.rule.level < strongest || strongest < DARK)
}

fn is_wall_to_wall(image: &InkImage, rule: &Rule) -> bool {
    let slack = if rule.dashed { ticks::reach(image) } else { WALL_SLACK };
    rule.span.len() + slack >= rule.way.turn(image.layers().extent()).x1
}

/// Whether two lines cross, have the same colour and strength, and are mostly unobscured.
fn are_a_pair(a: &Rule, b: &Rule) -> bool {
    a.way != b.way
        && a.region().meets(b.region())
        && a.shown.min(b.shown) > MOSTLY_CLEAR
        && a.hue.is_like(b.hue)
        && a.level.max(b.level) / 3 < a.level.min(b.level)
}

/// The lines that are axes, or a grid, in a plot with no frame.
fn open_axes<'a>(image: &InkImage, lines: &'a [Line], body: &Body) -> Vec<&'a Line> {
    let walls = lines.iter().filter(|line| is_wall_to_wall(image, &line.rule)).count();
    // A figure that has many lines of its own may well have these too.
    let is_line_drawing = lines.iter().filter(|line| !line.rule.dashed && !body.is_unlike(&line.rule)).count()
        > MOST_LIKE_LINES
        || mimics_scales(lines, body);
    let palest_ink = image.layers().peak() / FAR_PALER;
    let is_pale_wall = |rule: &Rule| is_wall_to_wall(image, rule) && rule.level < palest_ink;
    let is_suspect = |rule: &Rule| {
        let (length, covers, overshoots) = (rule.span.len(), body.is_spanned_by(rule), body.is_overshot_by(rule));
        if is_pale_wall(rule) && lines.iter().filter(|line| is_pale_wall(&line.rule)).count() > MOST_AXES {
            return true;
        }
        if body.is_unlike(rule) {
            return covers && body.ink >= length / 2 && (overshoots || rule.hue.is_grey());
        }
        let in_clear_corner = lines.iter().any(|other| {
            rule.shown.min(other.rule.shown) >= CLEAR && rule.shares_corner(&other.rule, ticks::reach(image))
        });
        // The numbers at the end of one axis may hide that it overshoots, but not that the other does.
        let crosses_axis = lines.iter().any(|other| {
            are_a_pair(rule, &other.rule) && (other.numbers.is_some() || body.is_overshot_by(&other.rule))
        });
        let outweighed = body.ink >= 2 * length * rule.band.len().min(FINE);
        let is_fine = rule.band.len() <= FINE + image.side() / FINE_GROWTH;
        let is_ruled = is_wall_to_wall(image, rule)
            && is_fine
            && overshoots
            && walls <= MOST_RULED
            && walls > if rule.dashed { 2 * MOST_AXES } else { MOST_LIKE_LINES };
        let is_axis = in_clear_corner || (is_fine && (overshoots || crosses_axis));
        is_ruled || (!rule.dashed && !is_line_drawing && outweighed && covers && is_axis)
    };
    let is_scale = |line: &Line| is_true_scale(image, line, lines, body);
    let suspects: Vec<&Line> =
        lines.iter().filter(|line| !line.rule.may_be_ringing && (is_scale(line) || is_suspect(&line.rule))).collect();
    // One line alone may be a trunk, or the ground that a figure stands on.
    let is_certain = |line: &&Line| is_scale(line) || (is_wall_to_wall(image, &line.rule) && line.rule.shown >= CLEAR);
    if suspects.len() > 1 || suspects.iter().any(is_certain) { suspects } else { Vec::new() }
}

fn is_full_size(rule: &Rule, body: &Body) -> bool {
    rule.span.len() * 2 > rule.way.turn(body.bounds).width()
}

/// Whether the figure itself looks like numbered axes. A fractal that does so has smaller copies of them too.
fn mimics_scales(lines: &[Line], body: &Body) -> bool {
    lines.iter().filter(|line| line.numbers.is_some() && !is_full_size(&line.rule, body)).count() > 1
}

/// Whether a numbered line is a real axis. A fractal can mimic ticks and numbers, but not along the whole of one side.
fn is_true_scale(image: &InkImage, Line { rule, numbers }: &Line, lines: &[Line], body: &Body) -> bool {
    let Some(numbers) = numbers else { return false };
    let lies_to_one_side = || {
        let is_after = |place: usize| place >= rule.band.end;
        let side = is_after(rule.way.turn(numbers[0]).y0);
        let places = body.large.iter().flat_map(Blot::indices).map(|at| image.layers().position(at));
        places.filter(|&(x, y)| is_after(rule.way.pixel(x, y).1) == side).count() * AMONG_NUMBERS < body.ink
    };
    let has_partner = lines.iter().any(|other| other.numbers.is_some() && are_a_pair(rule, &other.rule));
    body.is_unlike(rule)
        || (has_partner && !mimics_scales(lines, body))
        || (is_full_size(rule, body) && rule.shown > 0.5 && lies_to_one_side())
}

/// Leaves out what stays of ticks, arrowheads and crossings once their lines are gone.
fn leave_out_stubs(image: &mut InkImage, rules: &[&Rule], body: &Body, reason: LeftOut) {
    let reach = ticks::reach(image);
    for blot in image.blots().iter().filter(|blot| blot.bounds.long_side() <= 2 * reach) {
        let mut touched = rules.iter().filter(|rule| rule.region().grown(1).meets(blot.bounds));
        let is_stub = touched.any(|rule| {
            let (own, hue) = (rule.way.turn(blot.bounds), image.hue(blot.indices()));
            let is_tick = own.width() <= rule.band.len() + 2
                && (own.height() > own.width() || rule.region().contains(blot.bounds.centre()));
            // A dot that is far stronger than the line is the figure's.
            let is_as_pale = || blot.indices().all(|at| image.layers().levels[at] <= rule.ceiling());
            let is_astray = !body.surrounds(blot.bounds) && (!body.bounds.meets(blot.bounds) || is_as_pale());
            // A legend's letter is not part of the grid line that it stands on.
            let is_foreign = body.palette.lacks(hue) && (rule.level >= DARK || !image.is_printed(blot));
            let is_astray = is_astray && (rule.level >= DARK || is_tick || !is_glyph(image, blot));
            hue.is_like(rule.hue) && (is_foreign || is_astray || (is_tick && rule.level >= DARK))
        });
        if is_stub {
            image.leave_out(blot, reason);
        }
    }
}

/// Leaves out a window's title bar or toolbar: what lies beyond a line that crosses the whole picture and misses the
/// figure.
fn leave_out_bars(image: &mut InkImage, axes: &[&Rule], body: &Body) {
    for rule in axes {
        let (whole, figure) = (rule.way.turn(image.layers().extent()), rule.way.turn(body.bounds));
        let is_grid = axes.iter().filter(|other| other.way != rule.way).count() > MOST_AXES;
        if rule.span.len() + WALL_SLACK < whole.x1 || is_grid {
            continue;
        }
        let before = (rule.band.end <= figure.y0).then_some(Region { y1: rule.band.start, ..whole });
        let after = (rule.band.start >= figure.y1).then_some(Region { y0: rule.band.end, ..whole });
        if let Some(bar) = before.or(after) {
            image.leave_out_where(rule.way.turn(bar), LeftOut::Surroundings, |_, _| true);
        }
    }
}
