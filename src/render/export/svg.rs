//! An attractor as an SVG file, in which each level is made of `<use>`s of the next.
//!
//! The outermost copies are written one by one, each in its own colour. Within them, copies of about one size share a
//! definition. Viewers limit how deeply definitions nest, so a map that hardly shrinks is written out several times over in
//! each. The innermost are the attractor's convex hull.

use std::collections::BTreeMap;
use std::fmt::Write;

use kurbo::{Point, Rect};

use super::tracing::traced;
use crate::ifs::{Boxes, Code, Figure, Map, Swarm, System, SystemError, hex};
use crate::render::paint::shading::{Shade, Shading};
use crate::render::paint::silhouette::Silhouette;
use crate::render::palette::painting_order;
use crate::render::{Colouring, Viewport};

/// The most levels of copies that can be asked for.
pub const MOST_SVG_DEPTH: usize = 60;
/// Stands for as many levels as it takes to reach the finest size.
const ANY_DEPTH: usize = usize::MAX / 2;
/// librsvg, which GIMP and GNOME use, allows 50 nested layers, and a definition takes two.
const MOST_NESTED: i32 = 21;
/// A definition's copies are at least this many steps of size smaller than it, or else are split in it.
const LEAST_STEPS: i32 = 3;
/// A definition's copies are not split beyond this many.
const MOST_IN_DEFINITION: usize = 200;
/// A browser takes seconds to open a file that unfolds into more elements than this.
const MOST_ELEMENTS: f64 = 30_000.0;
/// The most copies that are written one by one.
const MOST_WRITTEN: usize = 5000;
/// Sizes within this factor share a definition.
const SIZE_STEP: f64 = 1.15;
/// No copy that is shorter than this many pixels is split.
const FINEST: f64 = 1.5;
/// A singular map would draw nothing, so its copy is given this share of the width.
const THINNEST: f64 = 0.006;
/// A copy that is under this share of the view is not split merely to vary its colours.
const SMALLEST_COLOURED: f64 = 0.1;
/// Each hull is grown by a stroke this many pixels wide, which hides the seams in a solid and keeps dust in sight. It is
/// worked out for each size, since many viewers ignore `vector-effect`.
const HAIRLINE: f64 = 0.7;
/// Hulls that are more than this many steps under the finest size share one stroke.
const TINIEST: i32 = -18;
/// A map squashes if it shrinks this many times more one way than the other.
const MOST_SQUASHED: f64 = 1.4;
/// Copies that have this share of the whole's area between them still show after many levels.
const LEAST_AREA: f64 = 0.98;
/// The directions in which a hull's corners are sought.
const HULL_CORNERS: usize = 32;
/// About this many orbits are shared out among the sets whose hulls are sought.
const HULL_POINTS: usize = 4096;

/// What identifies a shared definition: a set, the levels that may still follow, and its size as a power of
/// [`SIZE_STEP`] times the finest.
type DefinitionKey = (usize, usize, i32);

/// A copy in a definition: its map, what it copies as in [`Written`], and the steps of size by which it is smaller.
type Member = (Map, Result<(usize, usize), Figure>, i32);

struct Writer<'a> {
    system: &'a System,
    boxes: &'a Boxes,
    order: &'a [usize],
    /// The outline of each set that is drawn, as a path's points.
    hulls: &'a BTreeMap<usize, String>,
    /// The size in pixels under which no copy is split.
    finest: f64,
    /// Each definition's number, and the elements that it unfolds into.
    known: BTreeMap<DefinitionKey, (usize, f64)>,
    definitions: String,
}

/// The elements that draw an attractor, with at most `depth` levels of copies.
pub(super) fn attractor(
    code: &Code,
    view: Viewport,
    colouring: Colouring,
    depth: Option<usize>,
) -> Result<String, SystemError> {
    if code.system.contracts(code.system.shown()) && (depth.is_some() || !has_slivers(&code.system)) {
        nested(&code.system, view, colouring, depth.map_or(ANY_DEPTH, |depth| depth.min(MOST_SVG_DEPTH)))
    } else {
        traced(code, view, colouring)
    }
}

/// Whether its small copies are too thin to see. A map that squashes a copy squashes its stroke too, which only matters if
/// the copies have too little area to fill the attractor.
fn has_slivers(system: &System) -> bool {
    let parts = system.parts_under(system.shown()).into_iter().map(|part| &system.parts()[part]);
    let maps: Vec<Map> = parts.filter_map(|part| part.copied().and(part.transform.affine())).collect();
    let area: f64 = maps.iter().map(|map| map.determinant().abs()).sum();
    let squashes = |map: &Map| map.contractivity() > MOST_SQUASHED * map.singular_values().1;
    area < LEAST_AREA * system.sets_under(system.shown()).len() as f64 && maps.iter().any(squashes)
}

pub(super) fn document([width, height]: [usize; 2], title: &str, body: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n<title>{title}</title>\n{body}</svg>\n"
    )
}

fn nested(system: &System, view: Viewport, colouring: Colouring, depth: usize) -> Result<String, SystemError> {
    // Viewers work in single precision, so the code is first brought to a usual size.
    let to_sheet = Viewport::fitting(system.bounds()?, 1000, 1000, 0.0);
    let (system, view) = (&system.in_coordinates(to_sheet.to_pixels), view.after(to_sheet.to_code()));
    let (boxes, order) = (&system.boxes(system.shown())?, &painting_order(system, None));
    let copies = outermost(system, boxes, order, view, colouring, depth);
    let (hulls, mut finest) = (&hulls(system), FINEST);
    loop {
        let mut writer =
            Writer { system, boxes, order, hulls, finest, known: BTreeMap::new(), definitions: String::new() };
        let (mut body, mut elements) = (String::new(), 0.0);
        for copy in &copies {
            let _ = write!(body, "<g fill=\"{0}\" stroke=\"{0}\">", hex(copy.shade.rgb()));
            elements += match copy.source {
                Ok((set, depth)) => {
                    let size = copy.place.contractivity() * boxes[set].size().max_side() / finest;
                    writer.write_use(&mut body, (set, depth, steps(size)), copy.place)
                }
                Err(figure) => write_figure(&mut body, figure, copy.place),
            };
            body += "</g>\n";
        }
        if elements <= MOST_ELEMENTS || writer.known.keys().all(|&(_, depth, _)| depth == 0) {
            return Ok(format!("<defs>\n{}</defs>\n{body}", writer.definitions));
        }
        finest *= SIZE_STEP;
    }
}

/// A copy that is written by itself.
struct Written {
    /// A set and the levels that may follow, or else a figure.
    source: Result<(usize, usize), Figure>,
    place: Map,
    shade: Shade,
}

/// The copies in view, the lowest first, split until each has one colour and is no larger than the view.
fn outermost(
    system: &System,
    boxes: &Boxes,
    order: &[usize],
    view: Viewport,
    colouring: Colouring,
    depth: usize,
) -> Vec<Written> {
    let silhouette = system.is_plain().then(|| Silhouette::new(system, boxes, 128)).flatten();
    let shading = Shading::new(system, colouring, silhouette.map_or(0.0, |own| own.solidity));
    let mut copies =
        vec![Written { source: Ok((system.shown(), depth)), place: view.to_pixels, shade: shading.whole() }];
    let (mut count, side) = (1, view.width.max(view.height) as f64);
    loop {
        let (mut next, before) = (Vec::new(), count);
        for copy in copies {
            let views = |set: usize| copy.place.contractivity() * boxes[set].size().max_side() / side;
            let wants_split = |&(set, depth): &(usize, usize)| {
                let has_room = count + system.graph().members()[set].len() <= MOST_WRITTEN || copy.shade.is_whole();
                has_room
                    && depth > 0
                    && (views(set) > 1.0
                        || copy.shade.is_open() && views(set) > SMALLEST_COLOURED
                        || copy.shade.is_whole())
            };
            let Some((set, depth)) = copy.source.ok().filter(wants_split) else {
                next.push(copy);
                continue;
            };
            for (index, map, source) in members(system, boxes, order, set, depth) {
                let (place, own) =
                    (copy.place.after(map), source.map_or(Rect::new(0.0, 0.0, 1.0, 1.0), |(set, _)| boxes[set]));
                // A placement in a scene has no colour, and a zoom's first levels do not count.
                let is_placement = source.is_ok() && !system.graph().is_recursive(index);
                let shade = if is_placement { copy.shade } else { shading.within(copy.shade, index, views(set)) };
                let source = source.map(|(inner, left)| (inner, if views(set) > 2.0 { depth } else { left }));
                if place.apply_to_box(own.inflate(0.05 * own.width(), 0.05 * own.height())).overlaps(view.extent()) {
                    next.push(Written { source, place, shade });
                }
            }
            count += 1 + if views(set) > 2.0 { 0 } else { system.graph().members()[set].len() };
        }
        copies = next;
        if count == before || count > MOST_WRITTEN {
            return copies;
        }
    }
}

/// A set's parts, the lowest first: each one's index, its map, and what it copies.
fn members<'a>(
    system: &'a System,
    boxes: &'a Boxes,
    order: &'a [usize],
    set: usize,
    depth: usize,
) -> impl Iterator<Item = (usize, Map, Result<(usize, usize), Figure>)> + 'a {
    order.iter().filter(move |index| system.graph().members()[set].binary_search(index).is_ok()).filter_map(
        move |&index| {
            let (part, left) = (&system.parts()[index], depth - usize::from(system.graph().is_recursive(index)));
            Some(match (part.copied(), part.fixed_set()) {
                (Some(inner), _) => {
                    let map = part.transform.affine()?;
                    (
                        index,
                        map.thickened(THINNEST * map.contractivity().max(0.5), boxes[inner].center()),
                        Ok((inner, left)),
                    )
                }
                (_, fixed) => (index, fixed?.place, Err(fixed?.figure)),
            })
        },
    )
}

fn steps(size: f64) -> i32 {
    (libm::log(size) / libm::log(SIZE_STEP)).ceil().clamp(-1e4, 1e4) as i32
}

fn matrix(Map { a, b, c, d, e, f }: Map) -> String {
    let [a, b, c, d, e, f] = [a, b, c, d, e, f].map(|number| format!("{number:.6}"));
    let short = |text: String| text.trim_end_matches('0').trim_end_matches('.').to_owned();
    format!("transform=\"matrix({})\"", [a, c, b, d, e, f].map(short).join(" "))
}

/// Gives the number of elements written.
fn write_figure(text: &mut String, figure: Figure, place: Map) -> f64 {
    let outline = match figure {
        Figure::Line => "M.495 0h.01v1h-.01z",
        Figure::Triangle => "M0 0h1L.5 1z",
        Figure::Square => "M0 0h1v1H0z",
        Figure::Disc => "M0 .5a.5 .5 0 1 0 1 0a.5 .5 0 1 0-1 0z",
    };
    let _ = write!(text, "<path {} stroke=\"none\" d=\"{outline}\"/>", matrix(place));
    1.0
}

impl Writer<'_> {
    /// Gives the number of elements that it unfolds into.
    fn write_use(&mut self, text: &mut String, (set, depth, size): DefinitionKey, place: Map) -> f64 {
        let depth = if depth > MOST_SVG_DEPTH { ANY_DEPTH } else { depth };
        let key = if depth == 0 || size <= 0 {
            (set, 0, size.max(TINIEST).div_euclid(LEAST_STEPS) * LEAST_STEPS)
        } else {
            (set, depth, size.min(MOST_NESTED * LEAST_STEPS))
        };
        let (number, elements) = self.known.get(&key).copied().unwrap_or_else(|| self.define(key));
        let _ = write!(text, "<use xlink:href=\"#c{number}\" {}/>", matrix(place));
        elements + 1.0
    }

    /// The copies that a definition holds, the lowest first.
    fn copies(&self, (set, depth, size): DefinitionKey) -> Vec<Member> {
        let Self { system, boxes, order, .. } = *self;
        let within = |outer: Map, inner: usize, depth: usize| {
            members(system, boxes, order, inner, depth).map(move |(_, map, source)| {
                let (map, side) = (outer.after(map), source.map_or(0.0, |(own, _)| boxes[own].size().max_side()));
                let ratio = map.contractivity() * side / boxes[set].size().max_side();
                (map, source, -steps(ratio / SIZE_STEP.sqrt()))
            })
        };
        let mut copies: Vec<_> = within(Map::IDENTITY, set, depth).collect();
        // Each split takes one copy away and adds at least one, so this ends even if none shrinks.
        for _ in 0..MOST_IN_DEFINITION {
            let is_large =
                |(_, source, steps): &Member| source.is_ok_and(|(_, left)| left > 0) && *steps < LEAST_STEPS.min(size);
            let largest = copies.iter().enumerate().filter(|(_, copy)| is_large(copy)).min_by_key(|(_, copy)| copy.2);
            let Some((at, &(map, Ok((inner, left)), _))) = largest.filter(|_| copies.len() < MOST_IN_DEFINITION) else {
                break;
            };
            copies.splice(at..=at, within(map, inner, left));
        }
        copies
    }

    fn define(&mut self, key @ (set, depth, size): DefinitionKey) -> (usize, f64) {
        let (mut text, mut elements) = (String::new(), 0.0);
        if depth == 0 {
            let pixels = self.finest * libm::pow(SIZE_STEP, f64::from(size) + 1.0);
            let width = HAIRLINE * self.boxes[set].size().max_side() / pixels;
            let _ = write!(
                text,
                "<path stroke-width=\"{width:.1}\" stroke-linejoin=\"round\" d=\"M{}z\"/>",
                self.hulls[&set]
            );
        }
        for (map, source, steps) in (depth > 0).then(|| self.copies(key)).into_iter().flatten() {
            elements += match source {
                Ok((inner, left)) => self.write_use(&mut text, (inner, left, size - steps.max(LEAST_STEPS)), map),
                Err(figure) => write_figure(&mut text, figure, map),
            };
        }
        let entry = (self.known.len(), elements);
        let _ = writeln!(self.definitions, "<g id=\"c{}\">{text}</g>", entry.0);
        self.known.insert(key, entry);
        entry
    }
}

/// The [`hull`] of each set that is drawn, as a path's points.
fn hulls(system: &System) -> BTreeMap<usize, String> {
    let sets = system.sets_under(system.shown());
    let mut swarm = Swarm::new(system, system.shown(), (HULL_POINTS / sets.len()).clamp(32, 256));
    let mut points = vec![Vec::new(); sets.len()];
    for _ in 0..=40 {
        sets.iter()
            .zip(&mut points)
            .for_each(|(&set, own)| own.extend(swarm.samples(set).iter().map(|sample| sample.point)));
        swarm.step_all(system);
    }
    let written = |points: &Vec<Point>| {
        hull(points).iter().map(|point| format!("{:.1} {:.1}", point.x, point.y)).collect::<Vec<_>>().join(" ")
    };
    sets.into_iter().zip(points.iter().map(written)).collect()
}

/// An approximate convex hull: the furthest of some points in some directions, in order round it. Points that lie on a
/// line get a little width.
fn hull(points: &[Point]) -> Vec<Point> {
    let furthest = |corner: usize| {
        let (sine, cosine) = libm::sincos(std::f64::consts::TAU * (corner as f64 + 0.5) / HULL_CORNERS as f64);
        let reach = |point: &&Point| point.x * cosine + point.y * sine;
        Some(*points.iter().max_by(|a, b| reach(a).total_cmp(&reach(b)))? + (2.0 * cosine, 2.0 * sine))
    };
    (0..HULL_CORNERS).filter_map(furthest).collect()
}
