//! How well a code's real attractor matches a shape.

use kurbo::{Point, Vec2};
use serde::Serialize;

use crate::ifs::formula::{Formula, Node};
use crate::ifs::{Code, Rgb, SystemError, Warp, WarpKind};
use crate::render::{MAX_SIDE, Raster, Viewport, attractor_mask, collage_mask};
use crate::shape::{Mask, Target, agreement, hausdorff, iou, near, pen_radius};

/// Six coefficients of 16 bits: the precision to which encoders round what they find.
const BYTES_PER_MAP: usize = 12;
/// Red, green, blue, and the percentage kept.
const BYTES_PER_TINT: usize = 4;
/// A pixel of the shape is a stray mark if it is this many pixels further from the attractor than the tolerance allows.
const STRAY_DISTANCE: usize = 2;

/// A byte for each node of a warp's formulas, and two more for each number in them or in its centre.
fn formula_bytes(warp: &Warp) -> usize {
    let nodes = warp.formulas.iter().flat_map(Formula::nodes);
    nodes.map(|node| if matches!(node, Node::Constant(_)) { 3 } else { 1 }).sum::<usize>()
        + if matches!(warp.kind, WarpKind::Polar(_)) { 4 } else { 0 }
}

/// Figures for one code against one shape. Distances are in pixels of the target's mask.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Measurement {
    /// Intersection over union of the attractor's pixels and the shape's.
    pub iou: f64,
    /// The same, where a pixel counts as shared if the other set is within `tolerance` of it. This is the "match".
    pub agreement: f64,
    /// The distance below which the picture says nothing, because of its dots, blur or pen. It is 0 for a solid shape.
    pub tolerance: usize,
    /// The share of the shape's pixels that are not stray marks. A stray mark is well beyond `tolerance` of the attractor.
    pub explained: f64,
    /// The Hausdorff distance from the shape to the attractor. `None` if the attractor strays
    /// further from the shape than the shape is long.
    pub hausdorff: Option<f64>,
    /// The Hausdorff distance ε from the shape to its collage.
    pub collage_distance: Option<f64>,
    /// The collage theorem's bound ε / (1 − s). `None` unless every map contracts.
    pub bound: Option<f64>,
    /// The size of the code.
    pub bytes: usize,
    /// The size of the shape at one bit a pixel.
    pub bitmap_bytes: usize,
}

/// A shape and an attractor on one grid, which is large enough for both.
#[derive(Clone, Debug)]
pub struct Comparison {
    code: Code,
    grid: Viewport,
    /// The pixels that the grid has on each side beyond the target's mask.
    margin: usize,
    shape: Mask,
    attractor: Mask,
    /// The attractor lies within the grid.
    whole: bool,
    tolerance: usize,
    bitmap_bytes: usize,
}

impl Comparison {
    /// Draws the code's attractor on the target's pixels.
    pub fn new(target: &Target, code: &Code) -> Result<Self, SystemError> {
        let grid = Viewport::of_target(target, Some(code));
        let (own, seen) = (grid.extent(), grid.to_pixels.apply_to_box(code.system.bounds()?));
        let overhang = (-seen.x0).max(-seen.y0).max(seen.x1 - own.x1).max(seen.y1 - own.y1).max(0.0);
        let side = grid.width.max(grid.height);
        let margin = (overhang * 1.1).min(side as f64) as usize + side / 8 + 2;
        let grid = grid.padded(margin);
        let (shape, attractor) = (target.mask().padded(margin), attractor_mask(code, grid)?);
        Ok(Self {
            code: code.clone(),
            grid,
            margin,
            tolerance: target.tolerance().max(pen_radius(&attractor, &shape)),
            shape,
            attractor,
            whole: overhang < margin as f64,
            bitmap_bytes: target.mask().cells().len().div_ceil(8),
        })
    }

    /// The figures.
    pub fn measure(&self) -> Measurement {
        let system = &self.code.system;
        let collage_distance =
            hausdorff(&self.shape, &collage_mask(system, &self.shape, self.grid)).filter(|_| self.whole);
        Measurement {
            iou: iou(&self.shape, &self.attractor),
            agreement: agreement(&self.shape, &self.attractor, self.tolerance),
            tolerance: self.tolerance,
            explained: self.explained().count() as f64 / self.shape.count() as f64,
            hausdorff: hausdorff(&self.shape, &self.attractor).filter(|_| self.whole),
            collage_distance,
            bound: collage_distance.and_then(|distance| system.collage_bound(distance)),
            bytes: system
                .parts()
                .iter()
                .map(|part| {
                    part.transform.warp().map_or(BYTES_PER_MAP, formula_bytes) + part.tint.map_or(0, |_| BYTES_PER_TINT)
                })
                .sum(),
            bitmap_bytes: self.bitmap_bytes,
        }
    }

    fn explained(&self) -> Mask {
        near(&self.shape, &self.attractor, self.tolerance + STRAY_DISTANCE)
    }

    /// A test of whether a point in the target's mask is on or beside a stray mark, which the attractor does not explain.
    pub fn stray_marks(&self) -> impl Fn(Point) -> bool + use<> {
        let (shape, explained) = (&self.shape, self.explained());
        let strays = Mask::from_fn(shape.width(), shape.height(), |x, y| shape.get(x, y) && !explained.get(x, y));
        // A mark's smoothed edge reaches into the pixels around it.
        let around = near(&Mask::from_fn(shape.width(), shape.height(), |_, _| true), &strays, 1);
        let margin = Vec2::splat(self.margin as f64);
        move |point| around.contains(point + margin)
    }

    /// Paints the pixels that match, those that the attractor misses and those that it spills, in
    /// the three colours and opacities.
    pub fn paint_errors(&self, view: Viewport, colours: [(Rgb, f32); 3]) -> Raster {
        let mut raster = Raster::new(view);
        let place = view.to_pixels.after(self.grid.to_code());
        let (shape, attractor) = (&self.shape, &self.attractor);
        let (covered, supported) = (near(shape, attractor, self.tolerance), near(attractor, shape, self.tolerance));
        let is_in_layer = |layer: usize, x: usize, y: usize| match layer {
            0 => covered.get(x, y) || supported.get(x, y),
            1 => shape.get(x, y) && !covered.get(x, y),
            _ => attractor.get(x, y) && !supported.get(x, y),
        };
        for (layer, (colour, opacity)) in colours.into_iter().enumerate() {
            let pixels = Mask::from_fn(self.grid.width, self.grid.height, |x, y| is_in_layer(layer, x, y));
            raster.paint_mask(&pixels, place, colour, opacity);
        }
        raster.hatch(colours[2].0);
        raster
    }
}

impl Code {
    /// The pixels that the attractor touches, on a square grid that just holds it. `side` is kept
    /// within 1 to 8192.
    pub fn draw(&self, side: usize) -> Result<Mask, SystemError> {
        let side = side.clamp(1, MAX_SIDE);
        attractor_mask(self, Viewport::fitting(self.system.bounds()?, side, side, 1e-6))
    }

    /// How well the attractor matches a shape.
    pub fn measure(&self, target: &Target) -> Result<Measurement, SystemError> {
        Ok(Comparison::new(target, self)?.measure())
    }
}
