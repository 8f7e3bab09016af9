//! A picture as one merged outline in millimetres, for a laser or a vinyl cutter.

use std::fmt::Write;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;
use kurbo::{Point, Rect, Vec2};

use crate::ifs::{Code, Figure, MAX_STAGE, OWN, Stage, System, SystemError, bounds_of, convex_hull};
use crate::render::paint::figures::{Figures, Shape, sides};
use crate::render::{Colouring, Viewport, attractor_mask};
use crate::shape::contours;

/// The longest outline that can be asked for.
pub const MOST_MILLIMETRES: f64 = 5000.0;
/// Unless a stage is chosen, a copy is split until it is shorter than this many millimetres, which leaves holes of about one.
const FINEST_COPY: f64 = 4.0;
/// But not below this share of the whole, which bounds the work.
const FINEST_SHARE: f64 = 0.012;
/// Each copy grows by this many millimetres all round, so that those which only touch become one piece.
const GROWTH: f64 = 0.05;
/// A line becomes a strip at least this many millimetres wide.
const STRIP: f64 = 0.8;
/// The corners of a strip's round end.
const NIB_CORNERS: usize = 8;
/// The most corners that are kept of an attractor's convex hull.
const HULL_CORNERS: usize = 24;
/// Copies are laid out on this many pixels, and any that is under two is not split.
const LAYOUT_SIDE: usize = 2000;
/// Merging takes time for each pair of sides that lie close together. They are counted on a grid of this many cells a side.
const CELLS: usize = 200;
/// With more such pairs than this, as along a fern's stem, the picture's pixels are traced instead.
const MOST_PAIRS: usize = 8_000_000;
/// Such a tracing has this many pixels to the millimetre, up to [`LAYOUT_SIDE`] in all.
const TRACED_PIXELS: f64 = 8.0;
/// It is thickened by this many millimetres all round. More would close the gaps between a fern's leaflets.
const THICKENING: f64 = 0.25;
/// It is smoothed by taking the mean of this many pixels along its edge.
const SMOOTHING: usize = 3;

/// The stage to cut. An attractor's is made of copies of its convex hull, and a tree's stops at its twigs.
fn stage_to_cut(system: &System, number: Option<u32>, millimetres: f64) -> Option<System> {
    let own = system.stage().cloned().unwrap_or_default();
    let number = number.or(own.number);
    let smallest = if number.is_some() { own.smallest } else { (FINEST_COPY / millimetres).max(FINEST_SHARE) };
    let mut stage = Stage { number: number.or(Some(MAX_STAGE)), smallest, ..own };
    if !system.has_fixed_sets() && (stage.start.is_empty() || number.is_none()) {
        let hull = system.only(OWN).ok()?.hull().filter(|hull| hull.len() > 1)?;
        stage.start = hull.iter().copied().step_by(hull.len().div_ceil(HULL_CORNERS)).collect();
        (stage.is_filled, stage.pen) = (hull.len() > 2, None);
    }
    Some(system.clone().with_stage(Some(stage)))
}

/// Polygons that together cover a shape and a little more. A millimetre is `unit` pixels.
fn grown(shape: &Shape, unit: f64) -> Vec<Vec<Point>> {
    let corners = shape.corners_one_way();
    let area: f64 = sides(&corners).map(|(from, to)| (from - corners[0]).cross(to - from) / 2.0).sum();
    let is_line = shape.pen.is_some()
        || area < GROWTH * unit * sides(&corners).map(|(from, to)| from.distance(to)).fold(0.0, f64::max);
    let (nib, width) = match shape.pen {
        _ if is_line => (Figure::Disc, shape.pen.unwrap_or(0.0).max(STRIP * unit)),
        _ => (Figure::Square, 2.0 * GROWTH * unit),
    };
    let nib: Vec<Vec2> = nib.corners(NIB_CORNERS).into_iter().map(|own| (own - Point::new(0.5, 0.5)) * width).collect();
    let swept = |points: &[Point]| {
        convex_hull(points.iter().flat_map(|&point| nib.iter().map(move |&own| point + own)).collect())
    };
    if shape.pen.is_none() && convex_hull(corners.clone()).len() == corners.len() {
        return vec![swept(&corners)];
    }
    sides(&corners).map(|(from, to)| swept(&[from, to])).chain(shape.pen.is_none().then(|| corners.clone())).collect()
}

fn is_quick_to_merge(polygons: &[Vec<Point>]) -> bool {
    let Some(all) = bounds_of(polygons.iter().flatten().copied()) else { return true };
    let cell = |offset: f64| ((offset / all.size().max_side() * CELLS as f64) as usize).min(CELLS - 1);
    let (mut counts, mut pairs) = (vec![0; CELLS * CELLS], 0);
    polygons.iter().flat_map(|polygon| sides(polygon)).all(|(from, to)| {
        let own = Rect::from_points(from, to) - all.origin().to_vec2();
        for y in cell(own.y0)..=cell(own.y1) {
            for count in &mut counts[y * CELLS + cell(own.x0)..=y * CELLS + cell(own.x1)] {
                (pairs, *count) = (pairs + *count, *count + 1);
            }
        }
        pairs <= MOST_PAIRS
    })
}

/// The edges of the picture's pixels, thickened so that its thinnest lines can be cut.
fn traced(code: &Code, millimetres: f64) -> Result<Vec<Vec<Point>>, SystemError> {
    let side = ((TRACED_PIXELS * millimetres) as usize).clamp(64, LAYOUT_SIDE);
    let reach = ((THICKENING * side as f64 / millimetres) as usize).clamp(1, side / 32);
    let view = Viewport::fitting(code.system.bounds()?, side, side, 0.0).padded(side / 16);
    let mean = |run: &[(usize, usize)]| {
        let sum = run.iter().fold(Vec2::ZERO, |sum, &(x, y)| sum + Vec2::new(x as f64, y as f64));
        (sum / run.len() as f64).to_point()
    };
    let edges = contours(&attractor_mask(code, view)?.widened(reach)).into_iter();
    // A hole that is narrower than that would only burn.
    Ok(edges.filter(|edge| edge.len() >= 8 * reach).map(|edge| edge.chunks(SMOOTHING).map(mean).collect()).collect())
}

/// An SVG file whose one path is the picture's edge, `millimetres` long on its longer side. It shows the stage `number`, or
/// else the code's own, or else as much detail as can be cut.
pub fn outline_svg(code: &Code, number: Option<u32>, millimetres: f64) -> Result<String, SystemError> {
    let view = Viewport::fitting(code.system.exact_bounds()?, LAYOUT_SIDE, LAYOUT_SIDE, 0.0).padded(LAYOUT_SIDE);
    let staged = stage_to_cut(&code.system, number, millimetres);
    let shapes: Option<Vec<Shape>> =
        staged.as_ref().and_then(|system| Some(Figures::new(system, view)?.shapes(Colouring::Map, None).collect()));
    let copies =
        shapes.map(|all| all.iter().flat_map(|shape| grown(shape, LAYOUT_SIDE as f64 / millimetres)).collect());
    let polygons = match copies.filter(|own: &Vec<_>| is_quick_to_merge(own)) {
        Some(polygons) => polygons,
        None if number.is_none() => traced(code, millimetres)?,
        None => {
            traced(&staged.filter(|own| own.stage().is_some()).map_or_else(|| code.clone(), Code::from), millimetres)?
        }
    };
    let polygons: Vec<Vec<[f64; 2]>> =
        polygons.iter().map(|own| own.iter().map(|point| [point.x, point.y]).collect()).collect();
    let rings: Vec<Vec<[f64; 2]>> = polygons.simplify_shape(FillRule::NonZero).into_iter().flatten().collect();
    let bounds = bounds_of(rings.iter().flatten().map(|&[x, y]| Point::new(x, y))).ok_or(SystemError::DeadEnd)?;
    let (scale, mut path) = (millimetres / bounds.size().max_side(), String::new());
    for ring in rings {
        let corners =
            ring.iter().map(|[x, y]| format!("{:.3} {:.3}", (x - bounds.x0) * scale, (y - bounds.y0) * scale));
        let _ = writeln!(path, "M{}z", corners.collect::<Vec<_>>().join(" "));
    }
    let [width, height] = [bounds.width(), bounds.height()].map(|side| (side * scale * 1e3).round() / 1e3);
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}mm\" height=\"{height}mm\" viewBox=\"0 0 {width} {height}\">\n\
         <title>{}</title>\n<path fill=\"none\" fill-rule=\"evenodd\" stroke=\"#000000\" stroke-width=\"0.1\" d=\"{path}\"/>\n</svg>\n",
        code.name_in_xml()
    ))
}
