//! An attractor as an SVG file, in which each level is made of `<use>`s of the next.
//!
//! The outermost copies are written one by one, each in its own colour. Within them, copies of about one size share a
//! definition. The innermost are the attractor's convex hull.

use std::collections::BTreeMap;
use std::fmt::Write;

use kurbo::{Point, Rect};

use super::tracing::traced;
use crate::ifs::{Boxes, Code, Figure, Map, Swarm, System, SystemError, hex};
use crate::render::paint::shading::{Shade, Shading};
use crate::render::paint::silhouette::Silhouette;
use crate::render::palette::painting_order;
use crate::render::{Colouring, Viewport};

/// Viewers refuse `<use>`s that are nested much deeper.
pub const MOST_SVG_DEPTH: usize = 60;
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
/// A thin stroke round each hull, which hides the seams in a solid and keeps dust in sight.
const HAIRLINE: &str = r#"stroke-width="0.5" stroke-linejoin="round" vector-effect="non-scaling-stroke""#;
/// The directions in which a hull's corners are sought.
const HULL_CORNERS: usize = 32;

/// What identifies a shared definition: a set, the levels that may still follow, and its size as a power of
/// [`SIZE_STEP`] times the finest.
type DefinitionKey = (usize, usize, i32);

struct Writer<'a> {
    system: &'a System,
    boxes: &'a Boxes,
    order: &'a [usize],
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
    if code.system.contracts(code.system.shown()) {
        nested(&code.system, view, colouring, depth.unwrap_or(MOST_SVG_DEPTH))
    } else {
        traced(code, view, colouring)
    }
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
    let copies = outermost(system, boxes, order, view, colouring, depth.min(MOST_SVG_DEPTH));
    let mut finest = FINEST;
    loop {
        let mut writer = Writer { system, boxes, order, known: BTreeMap::new(), definitions: String::new() };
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
        // Every level shrinks by at least a step, so any more depth than that is as good as no limit.
        let key = if depth == 0 || size <= 0 { (set, 0, 0) } else { (set, depth.min(size as usize + 1), size) };
        let (number, elements) = self.known.get(&key).copied().unwrap_or_else(|| self.define(key));
        let _ = write!(text, "<use xlink:href=\"#c{number}\" {}/>", matrix(place));
        elements + 1.0
    }

    fn define(&mut self, key @ (set, depth, size): DefinitionKey) -> (usize, f64) {
        let (mut text, mut elements, (system, boxes, order)) =
            (String::new(), 0.0, (self.system, self.boxes, self.order));
        if depth == 0 {
            let corners = hull(system, set).into_iter().map(|point| format!("{:.1} {:.1}", point.x, point.y));
            let _ = write!(text, "<path {HAIRLINE} d=\"M{}z\"/>", corners.collect::<Vec<_>>().join(" "));
        }
        for (_, map, source) in (depth > 0).then(|| members(system, boxes, order, set, depth)).into_iter().flatten() {
            elements += match source {
                Ok((inner, left)) => {
                    let ratio = map.contractivity() * boxes[inner].size().max_side() / boxes[set].size().max_side();
                    self.write_use(
                        &mut text,
                        (inner, left, size + steps(ratio * SIZE_STEP.sqrt().recip()).min(-1)),
                        map,
                    )
                }
                Err(figure) => write_figure(&mut text, figure, map),
            };
        }
        let entry = (self.known.len(), elements);
        let _ = writeln!(self.definitions, "<g id=\"c{}\">{text}</g>", entry.0);
        self.known.insert(key, entry);
        entry
    }
}

/// An approximate convex hull: the set's furthest points in some directions, in order round it. A set that lies on a
/// line gets a little width.
fn hull(system: &System, set: usize) -> Vec<Point> {
    let mut swarm = Swarm::new(system, set, 256);
    let mut points: Vec<Point> = swarm.samples(set).iter().map(|sample| sample.point).collect();
    for _ in 0..40 {
        swarm.step_all(system);
        points.extend(swarm.samples(set).iter().map(|sample| sample.point));
    }
    let furthest = |corner: usize| {
        let (sine, cosine) = libm::sincos(std::f64::consts::TAU * (corner as f64 + 0.5) / HULL_CORNERS as f64);
        let reach = |point: &&Point| point.x * cosine + point.y * sine;
        Some(*points.iter().max_by(|a, b| reach(a).total_cmp(&reach(b)))? + (2.0 * cosine, 2.0 * sine))
    };
    (0..HULL_CORNERS).filter_map(furthest).collect()
}
