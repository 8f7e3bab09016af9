//! Deciding which straight lines are a plot's frame, axes and grid, and which are the figure's own.

use super::body::Body;
use super::lettering::is_glyph;
use super::rules::{self, Rule, Way};
use super::sheet::{Blot, Sheet, ink_in};
use super::ticks;
use crate::shape::Components;
use crate::shape::layers::LeftOut;
use crate::shape::region::Region;

/// A line that shows over this share of its length stands clear of the figure.
const CLEAR: f64 = 0.93;
/// Plotting programs run an axis past the figure by at least one part in this many at each end.
const OVERSHOOT: usize = 40;
/// Axes are drawn at this level or above, and grids mostly under it.
const DARK: u8 = 128;
/// A plot has no more lines than this in its figure's own colour.
const MOST_LIKE_LINES: usize = 6;

/// What was found of a plot.
#[derive(Default)]
pub(super) struct Plot {
    /// The inside of its closed frame.
    pub frame: Option<Region>,
    /// The box round all its lines.
    pub bounds: Option<Region>,
}

/// A rule, and the numbers along it if it is a scale.
struct Line {
    rule: Rule,
    numbers: Option<Vec<Region>>,
}

pub(super) fn leave_out(sheet: &mut Sheet) -> Plot {
    let rules = rules::find(sheet);
    if rules.is_empty() {
        return Plot::default();
    }
    let mut rest = sheet.layers().figure();
    rules.iter().for_each(|rule| rest.clear(rule.region()));
    let rest = Blot::all_of(&Components::new(&rest));
    // A fractal's side branches are like numbers, but they are joined to their line.
    let glyphs: Vec<Region> =
        sheet.blots().iter().filter(|blot| is_glyph(sheet, blot)).map(|blot| blot.bounds).collect();
    let lines: Vec<Line> =
        rules.into_iter().map(|rule| Line { numbers: ticks::numbers(sheet, &rule, &glyphs), rule }).collect();
    let sides = frame(sheet, &lines, &rest);
    let frame = sides.map(inside);
    let Some(body) = Body::new(sheet, rest.iter().filter(|blot| frame.is_none_or(|frame| frame.meets(blot.bounds))))
    else {
        return Plot::default();
    };
    let axes = sides.map_or_else(|| open_axes(sheet, &lines, &body), Vec::from);
    let Some(bounds) = axes.iter().map(|line| line.rule.region()).reduce(Region::union) else {
        return Plot::default();
    };
    let numbered = axes.iter().any(|line| line.numbers.is_some());
    let strongest = axes.iter().map(|line| line.rule.level).fold(0, u8::max);
    for line in &axes {
        let is_grid = axes.iter().filter(|other| other.rule.way == line.rule.way).count() > 2 && line.numbers.is_none();
        let reason = match frame {
            Some(_) if !numbered => LeftOut::Frame,
            None if is_grid && (line.rule.level < strongest || strongest < DARK) => LeftOut::Grid,
            _ => LeftOut::Axes,
        };
        line.rule.leave_out(sheet, reason);
    }
    let grid = grid(&lines, &axes, frame.unwrap_or(bounds), &body, sheet.layers().peak());
    grid.iter().for_each(|rule| rule.leave_out(sheet, LeftOut::Grid));
    let all: Vec<&Rule> = axes.iter().map(|line| &line.rule).chain(&grid).collect();
    if let Some(model) =
        all.iter().filter(|rule| all.len() > 4 && body.palette.lacks(rule.hue)).min_by_key(|rule| rule.level)
    {
        // The figure hides too much of some grid lines for them to be found, but their colour tells.
        sheet.leave_out_hue(bounds, model.hue, model.ceiling(), LeftOut::Grid);
    }
    leave_out_stubs(sheet, &all, &body, if numbered { LeftOut::Axes } else { LeftOut::Grid });
    match frame {
        Some(frame) => leave_out_surroundings(sheet, frame, bounds, numbered),
        None => leave_out_bars(sheet, &axes, &body),
    }
    for line in &axes {
        leave_out_scale(sheet, line, &body);
    }
    Plot { frame, bounds: Some(bounds) }
}

/// The region within a top, bottom, left and right side.
fn inside([top, bottom, left, right]: [&Line; 4]) -> Region {
    Region { x0: left.rule.band.end, y0: top.rule.band.end, x1: right.rule.band.start, y1: bottom.rule.band.start }
}

/// Whether two rules at right angles end at the same corner, give or take `slack` pixels.
fn share_corner(a: &Rule, b: &Rule, slack: usize) -> bool {
    let ends_at =
        |a: &Rule, b: &Rule| a.span.start.abs_diff(b.band.start) <= slack || a.span.end.abs_diff(b.band.end) <= slack;
    a.way != b.way && ends_at(a, b) && ends_at(b, a)
}

/// Each four lines that close a rectangle: top, bottom, left and right.
fn rectangles(lines: &[Line], slack: usize) -> Vec<[&Line; 4]> {
    let mut found = Vec::new();
    let solid = || lines.iter().filter(|line| !line.rule.dashed && !line.rule.may_be_ringing);
    let across = || solid().filter(|line| line.rule.way == Way::Across);
    for (top, bottom) in across().flat_map(|top| across().map(move |bottom| (top, bottom))) {
        if top.rule.band.end + 2 * slack >= bottom.rule.band.start {
            continue;
        }
        let joins = |side: &&Line| [top, bottom].iter().all(|end| share_corner(&end.rule, &side.rule, slack));
        let middle = top.rule.region().centre().0;
        let side = |left: bool| {
            let sides = solid().filter(joins).filter(|side| (side.rule.band.start < middle) == left);
            sides.max_by_key(|side| (side.rule.level / 64, side.rule.band.start.abs_diff(middle)))
        };
        found.extend(side(true).zip(side(false)).map(|(left, right)| [top, bottom, left, right]));
    }
    found
}

/// The rectangle that frames the figure, and is not part of it.
fn frame<'a>(sheet: &Sheet, lines: &'a [Line], rest: &[Blot]) -> Option<[&'a Line; 4]> {
    let rectangles = rectangles(lines, ticks::reach(sheet));
    let score = |sides: [&Line; 4]| {
        let region = inside(sides);
        let within: Vec<&Blot> = rest.iter().filter(|blot| region.contains(blot.bounds.centre())).collect();
        let (ink, numbered) = (ink_in(within.iter().copied()), sides.iter().any(|side| side.numbers.is_some()));
        let is_foreign = || sheet.palette(&within).lacks(sides[0].rule.hue);
        let is_frame = || {
            let outer = sides.iter().map(|side| side.rule.region()).fold(region, Region::union);
            let spills = within.iter().any(|blot| blot.bounds.within(outer) != blot.bounds);
            let clear = sides.iter().all(|side| side.rule.shown >= CLEAR);
            // A square round a like square is a pattern.
            let repeats = rectangles.iter().map(|&other| inside(other)).any(|other| {
                let ((x, y), (own_x, own_y)) = (other.centre(), region.centre());
                other.area() * 2 < region.area() && x.abs_diff(own_x) + y.abs_diff(own_y) <= 4
            });
            let substantial = ink >= 2 * (region.width() + region.height()) && ink * 2 > ink_in(rest);
            substantial && !spills && (is_foreign() || (clear && !repeats))
        };
        let strength: f64 = sides.iter().map(|side| f64::from(side.rule.level) / 255.0).sum();
        let size = region.area() as f64 / sheet.layers().extent().area() as f64;
        let share = ink as f64 / ink_in(rest).max(1) as f64;
        let stands_apart = sides.iter().filter(|side| side.rule.shown >= CLEAR).count() >= 2 || is_foreign();
        ((numbered && share > 0.1 && stands_apart) || is_frame())
            .then_some(f64::from(u8::from(numbered)) + share + strength / 100.0 + size / 1000.0)
    };
    let scored = rectangles.iter().filter_map(|&sides| Some((score(sides)?, sides)));
    scored.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, sides)| sides)
}

/// The lines that are axes, or a grid, in a plot with no frame.
fn open_axes<'a>(sheet: &Sheet, lines: &'a [Line], body: &Body) -> Vec<&'a Line> {
    let is_wall_to_wall = |rule: &Rule| {
        let slack = if rule.dashed { ticks::reach(sheet) } else { 4 };
        rule.span.len() + slack >= rule.way.turn(sheet.layers().extent()).x1
    };
    let walls = lines.iter().filter(|line| is_wall_to_wall(&line.rule)).count();
    let peak = sheet.layers().peak();
    let is_unlike = |rule: &Rule| is_unlike(rule, body, peak);
    // A figure that has many lines of its own may well have these too.
    let is_line_drawing =
        lines.iter().filter(|line| !line.rule.dashed && !is_unlike(&line.rule)).count() > MOST_LIKE_LINES;
    let is_suspect = |Line { rule, .. }: &Line| {
        let figure = rule.way.turn(body.bounds);
        let (length, slack) = (rule.span.len(), (rule.span.len() / OVERSHOOT).max(4));
        let covers = rule.span.start <= figure.x0 + 2 * slack && figure.x1 <= rule.span.end + 2 * slack;
        let overshoots_body = overshoots(rule, body);
        if is_unlike(rule) {
            return covers && body.ink >= length / 2 && (overshoots_body || rule.hue.is_grey());
        }
        let in_clear_corner = lines.iter().any(|other| {
            rule.shown.min(other.rule.shown) >= CLEAR && share_corner(rule, &other.rule, ticks::reach(sheet))
        });
        // The numbers at the end of one axis may hide that it overshoots, but not that the other does.
        let crosses_axis = lines.iter().any(|Line { rule: other, numbers }| {
            rule.shown.min(other.shown) > 0.75
                && other.way != rule.way
                && other.region().meets(rule.region())
                && (numbers.is_some() || overshoots(other, body))
        });
        let outweighed = body.ink >= 2 * length * rule.band.len().min(3);
        let is_fine = rule.band.len() <= 3 + sheet.side() / 300;
        let is_ruled = is_wall_to_wall(rule) && is_fine && overshoots_body && walls > MOST_LIKE_LINES;
        let is_axis = in_clear_corner || (is_fine && (overshoots_body || crosses_axis));
        is_ruled || (!rule.dashed && !is_line_drawing && outweighed && covers && is_axis)
    };
    // A fractal can mimic ticks and numbers, but not along the whole of one side.
    let is_scale = |Line { rule, numbers }: &Line| {
        numbers.as_ref().is_some_and(|numbers| {
            let figure = rule.way.turn(body.bounds);
            let is_after = |place: usize| place >= rule.band.end;
            let side = is_after(rule.way.turn(numbers[0]).y0);
            let places = body.large.iter().flat_map(Blot::indices).map(|at| sheet.layers().position(at));
            let beyond = places.filter(|&(x, y)| is_after(rule.way.pixel(x, y).1) == side).count();
            let has_partner = lines.iter().any(|Line { rule: other, numbers }| {
                numbers.is_some()
                    && other.way != rule.way
                    && other.region().meets(rule.region())
                    && rule.shown.min(other.shown) > 0.75
            });
            is_unlike(rule)
                || has_partner
                || (beyond * 6 < body.ink && rule.span.len() * 2 > figure.width() && rule.shown > 0.5)
        })
    };
    let suspects: Vec<&Line> =
        lines.iter().filter(|line| !line.rule.may_be_ringing && (is_scale(line) || is_suspect(line))).collect();
    // One line alone may be a trunk, or the ground that a figure stands on.
    let is_certain = |line: &&Line| is_scale(line) || (is_wall_to_wall(&line.rule) && line.rule.shown >= CLEAR);
    if suspects.len() > 1 || suspects.iter().any(is_certain) { suspects } else { Vec::new() }
}

/// Whether a line runs on past the figure at both ends.
fn overshoots(rule: &Rule, body: &Body) -> bool {
    let (figure, slack) = (rule.way.turn(body.bounds), (rule.span.len() / OVERSHOOT).max(4));
    rule.span.start + slack <= figure.x0 && figure.x1 + slack <= rule.span.end
}

/// Whether a line has a hue that the figure lacks, or is a far paler grey than its `peak`.
fn is_unlike(rule: &Rule, body: &Body, peak: u8) -> bool {
    body.palette.lacks(rule.hue) || (rule.hue.is_grey() && rule.level < peak / 2)
}

/// The other lines that run across a plot's `bounds`, each drawn out to its full length.
fn grid(lines: &[Line], axes: &[&Line], bounds: Region, body: &Body, peak: u8) -> Vec<Rule> {
    let others = lines.iter().filter(|line| !axes.iter().any(|axis| std::ptr::eq(*axis, *line))).map(|line| &line.rule);
    let others: Vec<&Rule> = others.filter(|rule| bounds.meets(rule.region())).collect();
    let covered = |rule: &Rule| {
        let plot = rule.way.turn(bounds);
        rule.way.turn(rule.region()).within(plot).width() as f64 / plot.width() as f64
    };
    let is_bare = |rule: &Rule| rule.shown >= CLEAR && covered(rule) > 0.6;
    let is_whole =
        |rule: &Rule| covered(rule) >= 0.95 && (is_bare(rule) || overshoots(rule, body) || is_unlike(rule, body, peak));
    let models: Vec<&Rule> =
        others.iter().copied().filter(|rule| is_whole(rule)).chain(axes.iter().map(|axis| &axis.rule)).collect();
    // A legend or a label may cut a grid line short.
    let is_cut = |rule: &Rule| {
        let plot = rule.way.turn(bounds);
        (rule.span.start <= plot.x0 + 2 || rule.span.end + 2 >= plot.x1)
            && (is_bare(rule) || is_unlike(rule, body, peak))
            && models.iter().any(|model| model.hue.is_like(rule.hue) && model.level / 2 <= rule.level)
    };
    let lines = others.iter().filter(|rule| is_whole(rule) || is_cut(rule));
    lines.map(|&rule| Rule { span: rule.way.turn(bounds).x0..rule.way.turn(bounds).x1, ..rule.clone() }).collect()
}

/// Leaves out what stays of ticks, arrowheads and crossings once their lines are gone.
fn leave_out_stubs(sheet: &mut Sheet, rules: &[&Rule], body: &Body, reason: LeftOut) {
    let reach = ticks::reach(sheet);
    for blot in sheet.blots().iter().filter(|blot| blot.bounds.long_side() <= 2 * reach) {
        let mut touched = rules.iter().filter(|rule| rule.region().grown(1).meets(blot.bounds));
        let is_stub = touched.any(|rule| {
            let (own, hue) = (rule.way.turn(blot.bounds), sheet.hue(blot.indices()));
            let is_tick = own.width() <= rule.band.len() + 2
                && (own.height() > own.width() || rule.region().contains(blot.bounds.centre()));
            hue.is_like(rule.hue)
                && (body.palette.lacks(hue) || !body.surrounds(blot.bounds) || (is_tick && rule.level >= DARK))
        });
        if is_stub {
            sheet.leave_out(blot, reason);
        }
    }
}

/// Leaves out the numbers along an axis, and its ticks where they run into a figure of another colour.
fn leave_out_scale(sheet: &mut Sheet, line: &Line, body: &Body) {
    let reach = ticks::reach(sheet);
    let is_foreign = body.palette.lacks(line.rule.hue) && !sheet.has_dots_of(line.rule.hue);
    if is_foreign && (line.numbers.is_some() || line.rule.level >= DARK) {
        sheet.leave_out_hue(line.rule.region().grown(reach), line.rule.hue, u8::MAX, LeftOut::Axes);
        sheet.leave_out_hue(line.rule.region().grown(4 * reach), line.rule.hue, u8::MAX, LeftOut::Text);
    }
    let Some(numbers) = &line.numbers else { return };
    let height = numbers.iter().map(|number| number.long_side()).max().unwrap_or(0);
    let way = line.rule.way;
    let Some(found) = numbers.iter().map(|&number| way.turn(number)).reduce(Region::union) else { return };
    let column = way.turn(Region { x0: line.rule.span.start, x1: line.rule.span.end, ..found }).grown(2);
    for blot in sheet.blots().iter().filter(|blot| blot.bounds.long_side() <= 3 * height) {
        let is_beside = |number: &Region| {
            let row = Region { y0: number.y0, y1: number.y1, ..number.grown(2 * height) }.grown(1);
            blot.bounds.within(row) == blot.bounds
        };
        let is_type = || is_glyph(sheet, blot) || !body.surrounds(blot.bounds) || body.palette.lacks(line.rule.hue);
        let is_in_line = blot.bounds.within(column) == blot.bounds && blot.bounds.height() * 3 >= height * 2;
        if (is_in_line || numbers.iter().any(is_beside))
            && sheet.hue(blot.indices()).is_like(line.rule.hue)
            && is_type()
        {
            sheet.leave_out(blot, LeftOut::Text);
        }
    }
}

/// Leaves out everything outside a frame, whose lines fill `outer`.
fn leave_out_surroundings(sheet: &mut Sheet, frame: Region, outer: Region, numbered: bool) {
    let type_size = 4 * ticks::reach(sheet);
    for blot in sheet.blots().iter().filter(|blot| !frame.meets(blot.bounds)) {
        let reason = match (outer.grown(1).meets(blot.bounds), blot.bounds.short_side() <= type_size) {
            (true, _) if numbered => LeftOut::Axes,
            (true, _) => LeftOut::Frame,
            (false, true) => LeftOut::Text,
            (false, false) => LeftOut::Surroundings,
        };
        sheet.leave_out(blot, reason);
    }
    let reason = if numbered { LeftOut::Axes } else { LeftOut::Frame };
    sheet.leave_out_where(sheet.layers().extent(), reason, |sheet, at| !frame.contains(sheet.layers().position(at)));
}

/// Leaves out a window's title bar or toolbar: what lies beyond a line from wall to wall that misses the figure.
fn leave_out_bars(sheet: &mut Sheet, axes: &[&Line], body: &Body) {
    for Line { rule, .. } in axes {
        let (whole, figure) = (rule.way.turn(sheet.layers().extent()), rule.way.turn(body.bounds));
        let is_grid = axes.iter().filter(|other| other.rule.way != rule.way).count() > 2;
        if rule.span.len() + 4 < whole.x1 || is_grid {
            continue;
        }
        let before = (rule.band.end <= figure.y0).then_some(Region { y1: rule.band.start, ..whole });
        let after = (rule.band.start >= figure.y1).then_some(Region { y0: rule.band.end, ..whole });
        if let Some(bar) = before.or(after) {
            sheet.leave_out_where(rule.way.turn(bar), LeftOut::Surroundings, |_, _| true);
        }
    }
}
