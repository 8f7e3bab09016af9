//! A system drawn figure by figure: every visible copy of its fixed sets, and of the figure that its stages start from.
//! This is how a program draws a tree, and it gives clean lines where the chaos game would give faint ones.

use kurbo::{Point, Rect};

use crate::ifs::{Figure, FixedSet, GREY, Map, OWN, Rgb, Stage, System};
use crate::render::palette::emphasis;
use crate::render::{Colouring, Raster, Viewport};
use crate::shape::Mask;

/// A copy of the whole that is shorter than this many pixels is not split, unless there would be too many.
const SHORTEST: f64 = 1.6;
/// With more copies than this, the shortest is made longer by [`COARSENING`].
const MOST_COPIES: usize = 250_000;
const COARSENING: f64 = 1.5;
/// A fixed set's copies may well fill a whole area, which would hide them all. So in the limit, the opacity of a solid
/// copy is this power of its size.
const FADING: f64 = 0.36;
/// A line with no pen is this share of the picture's longer side wide, and never under a pixel.
const HAIRLINE: f64 = 1.0 / 600.0;
/// Solids in pictures of up to this many pixels are painted at twice the size, for smooth edges.
const MOST_SUPERSAMPLED: usize = 4_200_000;
/// The fewest and the most corners that stand for a disc.
const DISC_CORNERS: [f64; 2] = [12.0, 2000.0];
/// A pixel is in the mask if it is at least this opaque, of 255. That keeps a slanting line of one pixel unbroken.
const INKED: u8 = 100;

/// A copy of the whole.
#[derive(Clone, Copy)]
struct Branch {
    /// From code space to pixels.
    place: Map,
    /// The number of maps that lead to it.
    depth: u32,
    /// The first of those maps.
    outermost: Option<usize>,
    /// Those maps' tints together: a colour that is added, and the share of the figure's own that is kept.
    tint: ([f32; 3], f32),
}

/// One figure in its place, in pixels.
pub(in crate::render) struct Shape {
    /// Two are a segment, and more a polygon.
    pub corners: Vec<Point>,
    /// The width of its outline. `None` fills it.
    pub pen: Option<f64>,
    pub colour: Rgb,
    pub opacity: f32,
}

impl Shape {
    /// Its corners, in the order that gives it a positive area. Polygons that overlap within one path would cancel out if they
    /// ran opposite ways round.
    pub fn corners_one_way(&self) -> Vec<Point> {
        let area: f64 = sides(&self.corners).map(|(from, to)| from.to_vec2().cross(to.to_vec2())).sum();
        if area < 0.0 { self.corners.iter().copied().rev().collect() } else { self.corners.clone() }
    }
}

/// The copies of a system that show in a view.
pub(in crate::render) struct Figures<'a> {
    system: &'a System,
    stage: Stage,
    view: Viewport,
    /// The largest first. Each has a flag if it ends its branch.
    copies: Vec<(Branch, bool)>,
    /// The attractor's box, with that of the starting figure.
    bounds: Rect,
}

impl<'a> Figures<'a> {
    /// `None` unless the system has stages, and shows one or has a fixed set.
    pub fn new(system: &'a System, view: Viewport) -> Option<Self> {
        let is_suited = system.has_stages() && (system.stage_number().is_some() || system.has_fixed_sets());
        let bounds = (is_suited && system.contracts(OWN)).then(|| system.rough_boxes(OWN))??[OWN];
        let stage = system.stage().cloned().unwrap_or_default();
        let bounds = stage.start.iter().fold(bounds, |bounds, &corner| bounds.union_pt(corner));
        let mut figures = Self { system, stage, view, copies: Vec::new(), bounds };
        let mut shortest = std::iter::successors(Some(SHORTEST), |length| Some(length * COARSENING));
        shortest.find(|&length| !length.is_finite() || figures.split(length)).filter(|length| length.is_finite())?;
        Some(figures)
    }

    /// Lists the copies in view, down to a length in pixels. False if they are too many.
    fn split(&mut self, shortest: f64) -> bool {
        let Self { system, stage, view, copies, bounds } = self;
        let (side, pen) = (bounds.size().max_side(), stage.pen.map_or(0.0, |pen| pen.width));
        // The box is an estimate, and a pen reaches beyond it.
        let seen = bounds.inflate(0.1 * side + pen, 0.1 * side + pen);
        let whole = |layer: crate::ifs::Layer| {
            (
                Branch { place: view.to_pixels.after(layer.place), depth: 0, outermost: None, tint: ([0.0; 3], 1.0) },
                false,
            )
        };
        *copies = system.layers().into_iter().map(whole).collect();
        let (smallest, mut next) = (stage.smallest * view.to_pixels.contractivity(), 0);
        while let Some(&(copy, _)) = copies.get(next).filter(|_| copies.len() <= MOST_COPIES) {
            let scale = copy.place.contractivity();
            let is_last = Some(copy.depth) == stage.number || scale < smallest || scale * side < shortest;
            copies[next].1 = is_last;
            for (index, &map) in system.maps().iter().enumerate().filter(|_| !is_last) {
                let ((outer, open), (added, keep)) = (copy.tint, system.tint(index).terms());
                let inner = Branch {
                    place: copy.place.after(map),
                    depth: copy.depth + 1,
                    outermost: copy.outermost.or(Some(index)),
                    tint: ([0, 1, 2].map(|channel| outer[channel] + open * added[channel]), open * keep),
                };
                copies.extend(inner.place.apply_to_box(seen).overlaps(view.extent()).then_some((inner, false)));
            }
            next += 1;
        }
        copies.len() <= MOST_COPIES
    }

    /// Every figure, the largest first. The map `lit`, if any, stands out.
    pub fn shapes(&self, colouring: Colouring, lit: Option<usize>) -> impl Iterator<Item = Shape> {
        let Self { system, stage, view, .. } = self;
        let (is_own, unit) = (colouring != Colouring::Map && system.is_coloured(), view.to_pixels.contractivity());
        let hairline = (HAIRLINE * view.width.max(view.height) as f64).max(1.0);
        let fixed =
            system.parts_in(OWN).filter_map(|(index, part)| Some((part.fixed_set()?, system.tint(index).colour)));
        let (fixed, mean): (Vec<_>, _) = (fixed.collect(), system.mean_colour());
        self.copies.iter().flat_map(move |&(copy, is_last)| {
            let shape = |corners: Vec<Point>, is_filled: bool, own: [f32; 3]| {
                // A pen is never wider than its line is long, or the limit of a tree would be a blot.
                let length = (corners[1] - corners[0]).hypot2().sqrt();
                let width = stage.pen.map(|pen| pen.width * unit * libm::pow(pen.taper, copy.depth.into()));
                let fades = is_filled && !is_own && stage.number.is_none();
                let opacity = if fades { libm::pow(copy.place.contractivity() / unit, FADING) as f32 } else { 1.0 };
                Shape {
                    pen: (!is_filled).then(|| width.unwrap_or(hairline).min(length).max(1.0)),
                    corners,
                    colour: match is_own {
                        true => {
                            [0, 1, 2].map(|channel| (copy.tint.0[channel] + copy.tint.1 * own[channel] + 0.5) as u8)
                        }
                        false => copy.outermost.map_or(system.neutral_colour(), |map| system.palette_colour(map)),
                    },
                    opacity: opacity * emphasis(copy.outermost.unwrap_or(usize::MAX), lit),
                }
            };
            // A branch that ends only because it is too small to see still has its fixed sets.
            let is_cut =
                is_last && (Some(copy.depth) == stage.number || copy.place.contractivity() < stage.smallest * unit);
            let figures = fixed.iter().filter(|_| !is_cut).map(|&(set, colour)| {
                let corners = corners_of(FixedSet { place: copy.place.after(set.place), ..set });
                shape(corners, set.figure != Figure::Line, colour.map(f32::from))
            });
            let start = (is_last && !stage.start.is_empty()).then(|| {
                let corners = stage.start.iter().map(|&corner| copy.place.apply(corner)).collect();
                shape(corners, stage.is_filled && stage.start.len() > 2, mean)
            });
            figures.chain(start).collect::<Vec<_>>()
        })
    }

    /// The picture, on a transparent ground.
    pub fn paint(&self, colouring: Colouring, lit: Option<usize>) -> Raster {
        let has_solids = self.stage.is_filled || self.system.fixed_sets().any(|set| set.figure != Figure::Line);
        let is_fine = has_solids && self.view.width * self.view.height <= MOST_SUPERSAMPLED;
        let factor = 1 + usize::from(is_fine);
        let mut raster = Raster::new(self.view.scaled_to(factor * self.view.width.max(self.view.height)));
        let mut shapes: Vec<Shape> = self.shapes(colouring, lit).collect();
        // Faint copies go beneath the strong ones.
        if shapes.iter().any(|shape| shape.opacity < 1.0) {
            shapes.reverse();
        }
        for Shape { mut corners, pen, colour, opacity } in shapes {
            corners.iter_mut().for_each(|corner| *corner = Map::scaling(factor as f64).apply(*corner));
            match pen {
                None => raster.paint_polygon(&corners, colour, opacity),
                Some(width) => sides(&corners).for_each(|(from, to)| {
                    raster.paint_line(from, to, width * factor as f64, colour, opacity);
                }),
            }
        }
        if is_fine { raster.halved() } else { raster }
    }

    /// The pixels that the figures cover.
    pub fn mask(&self) -> Mask {
        let mut raster = Raster::new(self.view);
        for Shape { corners, pen, .. } in self.shapes(Colouring::Map, None) {
            match pen {
                None => raster.paint_polygon(&corners, GREY, 1.0),
                Some(width) => sides(&corners).for_each(|(from, to)| raster.paint_line(from, to, width, GREY, 1.0)),
            }
        }
        Mask::from_fn(self.view.width, self.view.height, |x, y| raster.pixels[y * self.view.width + x][3] >= INKED)
    }
}

/// The one side of a segment, or all those of a polygon.
pub(in crate::render) fn sides(corners: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    let count = if corners.len() == 2 { 1 } else { corners.len() };
    (0..count).map(|index| (corners[index], corners[(index + 1) % corners.len()]))
}

/// The corners of a figure that is placed in pixels. A disc gets enough of them to look round.
fn corners_of(set: FixedSet) -> Vec<Point> {
    let count = (5.0 * set.place.contractivity().sqrt()).clamp(DISC_CORNERS[0], DISC_CORNERS[1]);
    set.figure.corners(count as usize).into_iter().map(|corner| set.place.apply(corner)).collect()
}
