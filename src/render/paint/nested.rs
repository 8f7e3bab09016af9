//! An attractor drawn as copies within copies.
//!
//! Each copy is split into its own copies until they are small. Lines and dust are then stamped with the attractor's
//! silhouette. A solid's small copies are pasted from tiles, which are pictures of the whole at a few sizes, each made
//! from the smaller ones. The topmost copy goes first, so hidden ones cost little.

use kurbo::{Point, Rect};

use super::coverage_buffer::{CoverageBuffer, least};
use super::shading::{Shade, Shading};
use super::silhouette::{Silhouette, Stamp, ramp};
use crate::ifs::{Map, OWN, System};
use crate::render::palette::painting_order;
use crate::render::{Colouring, Raster, Viewport};

/// The most maps in a code that is drawn this way. Larger codes are left to the chaos game.
const MOST_MAPS: usize = 256;
/// The largest contractivity that is drawn this way. More weakly contracting codes are left to the chaos game.
const SLOWEST: f64 = 0.98;
/// The silhouette has a cell for every few pixels, within these limits.
const SILHOUETTE_SIDE: [f64; 2] = [64.0, 320.0];
/// A copy is not split if a typical copy in it would be under this many pixels long.
const SMALLEST_CHILD: f64 = 2.2;
/// The limits, in pixels, on the length below which a copy is not split.
const LEAF: [f64; 2] = [5.0, 13.0];
/// The ratio of each tile's length to the one before.
const TILE_STEP: f64 = 1.45;
/// The longest tile, as a share of the view.
const TILE_SHARE: f64 = 0.3;
/// The longest tile, in pixels.
const LARGEST_TILE: f64 = 160.0;
/// A copy that is narrower than this, in pixels, shows nothing of what is in it.
const SLIVER: f64 = 1.5;
/// No stamp is thinner than this, in pixels.
const THINNEST: f64 = 0.6;
/// Copies count as overlapping as their total area goes through this range.
const OVERLAPPING_AREA: [f32; 2] = [1.0, 1.3];
/// Stamps that do not overlap grow by this many pixels, which closes seams and keeps dust in sight.
const GROWTH: f32 = 0.2;
/// The attractor is only thin lines as the copies' total area falls through this range.
const SPARSE_AREA: [f32; 2] = [0.62, 0.42];
/// Such lines grow further, by this share of the view's length, so that they are as strong on any screen.
const SPARSE_GROWTH: f32 = 0.0006;
/// A long sliver, such as a stem, grows by at least this many pixels.
const SLIVER_GROWTH: f32 = 0.45;
/// An outline fades in as its copy's width goes through this range of pixels.
const OUTLINED: [f32; 2] = [8.0, 90.0];
/// An outline fades out as one of the silhouette's cells grows through this range of pixels, since it would no longer
/// fit the copy.
const TOO_COARSE: [f32; 2] = [3.0, 7.0];
/// The outermost copies matter most, so their outlines fade in at widths this many times smaller.
const OUTERMOST: f32 = 3.0;
/// Within an outlined copy, none is outlined until its width is under this share of that copy's. Otherwise weakly
/// contracting maps would leave only lines.
const NEXT_OUTLINE: f32 = 0.52;
/// An outline's width in pixels, as `[base, divisor, limit]`: the base plus the copy's width over the divisor, up to
/// the limit.
const PEN: [f32; 3] = [0.55, 150.0, 2.6];
/// An outline's opacity when colouring by map, and when using a code's own colours.
const PEN_OPACITY: [f32; 2] = [0.9, 0.75];
/// An outline's brightness, as a share of its copy's.
const PEN_SHADE: f32 = 0.3;
/// Outlines fade in as the silhouette's `depth` goes through this range. They would only darken a shape that is nearly
/// all edge.
const PEN_DEPTH: [f32; 2] = [0.005, 0.045];
/// Inside its outline a copy darkens over this share of its width, so that it looks raised.
const RIM_WIDTH: f32 = 0.06;
/// The opacity of that darkening at the copy's edge.
const RIM_OPACITY: f32 = 0.26;
/// Past this many pixels looked at for each one drawn, copies are stamped whole. At twice that, drawing ends.
const MOST_WORK: usize = 100;
/// What looking at one copy costs, in pixels.
const COPY_WORK: usize = 12;
/// The factor by which the copy that is pointed at is enlarged.
const LIFT: f64 = 1.12;
/// The opacity of the other copies while one is pointed at.
const UNLIT: f32 = 0.3;
/// Pictures are drawn in bands of about this many pixels, which bounds the memory.
const BAND_PIXELS: usize = 1 << 20;

/// A picture in progress.
pub(in crate::render) struct Nested {
    system: System,
    view: Viewport,
    silhouette: Silhouette,
    centre: Point,
    colouring: Colouring,
    has_outlines: bool,
    lit: Option<usize>,
    pub raster: Raster,
    /// The rows that are done.
    pub rows: usize,
}

/// What draws copies, on the picture or on a tile.
struct Painter<'a> {
    system: &'a System,
    silhouette: &'a Silhouette,
    shading: Shading<'a>,
    order: Vec<usize>,
    /// From 0 where copies at most abut to 1 where they overlap.
    overlap: f32,
    /// How far beyond its edge a stamp shows, in pixels.
    reach: f32,
    /// The outlines' opacity.
    pen: f32,
    /// No copy is split that is this many pixels long, or fewer.
    leaf: f64,
    /// The view's length, in pixels.
    side: f64,
    /// From the smallest up, each with the map from code space to its pixels.
    tiles: Vec<(CoverageBuffer, Map)>,
}

impl Nested {
    /// Whether a system is plain, and within [`MOST_MAPS`] and [`SLOWEST`].
    pub fn suits(system: &System) -> bool {
        system.is_plain() && system.maps().len() <= MOST_MAPS && system.contractivity() <= SLOWEST
    }

    /// `None` unless the system suits it.
    pub fn new(
        system: &System,
        view: Viewport,
        colouring: Colouring,
        has_outlines: bool,
        lit: Option<usize>,
    ) -> Option<Self> {
        let boxes = Self::suits(system).then(|| system.rough_boxes(OWN))??;
        let bounds = boxes[OWN];
        let side = (view.to_pixels.contractivity() * bounds.size().max_side() / 2.5)
            .clamp(SILHOUETTE_SIDE[0], SILHOUETTE_SIDE[1]);
        let silhouette = Silhouette::new(system, &boxes, side as usize).filter(|silhouette| silhouette.side() > 2.0)?;
        let (system, raster, lit) = (system.clone(), Raster::new(view), lit.filter(|&lit| lit < system.maps().len()));
        Some(Self { system, view, silhouette, centre: bounds.center(), colouring, has_outlines, lit, raster, rows: 0 })
    }

    /// Draws the next band.
    pub fn advance(&mut self) {
        let Viewport { width, height, to_pixels } = self.view;
        let (first, last) = (self.rows, height.min(self.rows + BAND_PIXELS.div_ceil(width)));
        let window = Rect::new(0.0, first as f64, width as f64, last as f64);
        let mut raster = std::mem::take(&mut self.raster);
        let painter = Painter::new(self);
        let shading = &painter.shading;
        let lifted = self.lit.map(|lit| {
            let place = to_pixels.after(self.system.maps()[lit]);
            let larger =
                place.after(Map::new([LIFT, 0.0, 0.0, LIFT, 0.0, 0.0])).taking(self.centre, place.apply(self.centre));
            (larger, shading.within(shading.whole(), lit, 0.0), 1.0)
        });
        for (place, shade, opacity) in
            [(to_pixels, shading.whole(), lifted.map_or(1.0, |_| UNLIT))].into_iter().chain(lifted)
        {
            for (at, colour, own) in painter.draw(window, place, shade, None).painted() {
                raster.blend(at % width, first + at / width, colour, own * opacity);
            }
        }
        (self.raster, self.rows) = (raster, last);
    }
}

impl<'a> Painter<'a> {
    fn new(Nested { system, view, silhouette, colouring, has_outlines, .. }: &'a Nested) -> Self {
        let (shading, maps) = (Shading::new(system, *colouring, silhouette.solidity), system.maps());
        let area = maps.iter().map(|map| map.determinant().abs()).sum::<f64>();
        let (overlap, side) =
            (ramp(OVERLAPPING_AREA, area as f32) * silhouette.solidity, view.width.max(view.height) as f64);
        let mut painter = Self {
            system,
            silhouette,
            overlap,
            reach: 0.5 + GROWTH * (1.0 - overlap) + SPARSE_GROWTH * side as f32 * ramp(SPARSE_AREA, area as f32),
            order: painting_order(system, None),
            pen: f32::from(*has_outlines)
                * silhouette.solidity
                * ramp(PEN_DEPTH, silhouette.depth)
                * PEN_OPACITY[usize::from(shading.is_own())],
            shading,
            leaf: (SMALLEST_CHILD / (area / maps.len() as f64).sqrt()).clamp(LEAF[0], LEAF[1]),
            side,
            tiles: Vec::new(),
        };
        let largest = if silhouette.solidity > 0.5 { (TILE_SHARE * painter.side).min(LARGEST_TILE) } else { 0.0 };
        let mut length = painter.leaf * TILE_STEP.sqrt();
        while length <= largest {
            let (window, place) = silhouette.framed(length);
            let tile = painter.draw(window, place, painter.shading.inner(), Some(length as f32));
            painter.tiles.push((tile, place));
            length *= TILE_STEP;
        }
        painter
    }

    /// The tile for a copy, unless that is too large for any, or too thin.
    fn tile_for(&self, length: f64, width: f64) -> Option<&(CoverageBuffer, Map)> {
        // A squashed copy takes a smaller one, or its pixels would skip too many of the tile's.
        let (wanted, mut limit) = ((2.0 * width).clamp(length / 2.0, length), self.leaf);
        self.tiles.iter().find(|_| {
            limit *= TILE_STEP;
            wanted <= limit
        })
    }

    /// Draws a copy into a new buffer. For a tile, `tile` is its length, and it is drawn as if it already had an
    /// outline.
    fn draw(&self, window: Rect, place: Map, shade: Shade, tile: Option<f32>) -> CoverageBuffer {
        let (mut buffer, side) = (CoverageBuffer::new(window), self.silhouette.side());
        let budget = MOST_WORK * (window.area() as usize + 1000);
        let mut waiting = vec![(place, shade, tile.unwrap_or(f32::INFINITY))];
        while let Some((place, shade, mut outlined)) = waiting.pop() {
            buffer.work += COPY_WORK;
            if buffer.work > 2 * budget {
                break;
            }
            let Some(stamp) = self.silhouette.stamp(place, THINNEST) else { continue };
            // The silhouette is right to within a cell or two.
            let (length, width, doubt) = (stamp.scales.0 * side, stamp.scales.1 * side, 0.5 + 2.0 * stamp.scales.0);
            let is_sliver = width < SLIVER && stamp.scales.0 < 1.0;
            if length <= self.leaf || is_sliver || buffer.work > budget {
                let reach = if is_sliver && length > self.leaf {
                    self.reach.max(0.5 + SLIVER_GROWTH * (1.0 - self.overlap))
                } else {
                    self.reach
                };
                buffer.paint(&stamp, shade.paint(), reach, |distance| least(reach - distance, 1.0));
                continue;
            }
            if stamp.misses(window, doubt) || buffer.hides(&stamp, doubt) {
                continue;
            }
            let girth = (length * width).sqrt() as f32;
            if !shade.is_whole()
                && girth < NEXT_OUTLINE * outlined
                && self.outline(&mut buffer, &stamp, shade, girth, outlined.is_infinite())
            {
                outlined = girth;
            }
            match self.tile_for(length, width).filter(|_| !shade.is_whole()).zip(place.inverse()) {
                Some(((tile, to_tile), back)) => buffer.paste(&stamp, tile, to_tile.after(back), shade.terms()),
                None => waiting.extend(self.order.iter().map(|&part| {
                    (
                        place.after(self.system.maps()[part]),
                        self.shading.within(shade, part, length / self.side),
                        outlined,
                    )
                })),
            }
        }
        buffer.trim_edges(self.overlap);
        buffer
    }

    /// Outlines a copy that is `girth` pixels across, if that would show.
    fn outline(
        &self,
        buffer: &mut CoverageBuffer,
        stamp: &Stamp,
        shade: Shade,
        girth: f32,
        is_outermost: bool,
    ) -> bool {
        let seen = ramp(OUTLINED, if is_outermost { OUTERMOST * girth } else { girth });
        let opacity = self.pen * seen * (1.0 - ramp(TOO_COARSE, stamp.scales.0 as f32));
        let (half, rim) = ((PEN[0] + girth / PEN[1]).min(PEN[2]) / 2.0, 1.0 / (RIM_WIDTH * girth));
        let line = |distance: f32| {
            let (stroke, nearness) =
                (least(half + 0.5 - (distance + half - 0.3).abs(), least(1.0, 2.0 * half)), 1.0 + distance * rim);
            let shadow = if (0.0..1.0).contains(&nearness) { RIM_OPACITY * nearness * nearness } else { 0.0 };
            opacity * if stroke > shadow { stroke } else { shadow }
        };
        if opacity > 0.03 {
            buffer.paint(stamp, shade.paint() * PEN_SHADE, 0.8, line);
        }
        opacity > 0.03
    }
}
