//! The pictures that stages start from.

use kurbo::{Point, Rect};
use serde::Deserialize;

use crate::ifs::{Figure, Map, OWN, Pen, Stage, System, bounds_of};
use crate::shape::Mask;

/// A start stands on the attractor's base if the attractor is at least this share as tall. So a gasket starts from the
/// unit square, and a flat curve from a square about its middle.
const STANDING: f64 = 0.75;
/// The corners that stand for a disc.
const DISC_CORNERS: usize = 64;
/// A figure's mask has this many pixels along a side.
const SIDE: usize = 400;
/// A segment is drawn with this pen, as a share of the attractor's size, so that it shows where it lies along an axis.
const PEN: Pen = Pen { width: 1.0 / 110.0, taper: 0.8 };
/// A point is a disc of this share of the attractor's size.
const POINT_SIZE: f64 = 1.0 / 40.0;

/// The picture that the deterministic algorithm starts from.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Start {
    /// A square round the attractor
    Square,
    /// The line between a curve's ends
    Segment,
    /// The attractor's own triangle, if it has one
    Triangle,
    /// A disc
    Disc,
    /// A dot
    Point,
    /// The shape that the code was found from
    Shape,
}

/// The map that lays a start's `extent` over an attractor's `bounds`.
pub(super) fn placement(extent: Rect, bounds: Rect) -> Map {
    let centred = Map::boxing(extent, bounds);
    let placed = centred.apply_to_box(extent);
    let rise = if bounds.height() >= STANDING * placed.height() { bounds.y0 - placed.y0 } else { 0.0 };
    Map { f: centred.f + rise, ..centred }
}

impl Start {
    /// The figure as a mask. For `Shape` it is a square, for callers that have no shape.
    pub fn mask(self) -> Mask {
        let (figure, size) = match self {
            Self::Segment => return Mask::from_fn(SIDE, 1, |_, _| true),
            Self::Point => (Figure::Disc, POINT_SIZE),
            Self::Disc => (Figure::Disc, 1.0),
            Self::Triangle => (Figure::Triangle, 1.0),
            Self::Square | Self::Shape => (Figure::Square, 1.0),
        };
        let unit = |pixel: usize| ((pixel as f64 + 0.5) / SIDE as f64 - 0.5) / size;
        Mask::from_fn(SIDE, SIDE, |x, y| figure.contains(Point::new(0.5 + unit(x), 0.5 - unit(y))))
    }

    /// The system at a stage from this start, if that can be drawn as polygons.
    pub(in crate::render) fn staged(self, system: &System, number: usize) -> Option<System> {
        let is_suited = system.has_stages() && !matches!(self, Self::Point | Self::Shape);
        let own = is_suited.then(|| system.only(OWN))?.ok()?;
        let hull = own.hull()?;
        let bounds = bounds_of(hull.iter().copied())?;
        let laid = |figure: Figure| {
            let place = placement(Rect::new(0.0, 0.0, 1.0, 1.0), bounds);
            figure.corners(DISC_CORNERS).into_iter().map(|corner| place.apply(corner)).collect()
        };
        let base = [bounds.x0, bounds.x1].map(|x| Point::new(x, bounds.y0));
        let start = match (self, system.stage().map(|stage| &stage.start[..])) {
            (Self::Segment, Some(ends @ [_, _])) => ends.to_vec(),
            (Self::Segment, _) => own.ends().unwrap_or(base).to_vec(),
            (Self::Triangle, _) if hull.len() == 3 => hull,
            (Self::Triangle, _) => laid(Figure::Triangle),
            (Self::Disc, _) => laid(Figure::Disc),
            _ => laid(Figure::Square),
        };
        let pen = (start.len() == 2).then(|| Pen { width: PEN.width * bounds.size().max_side(), ..PEN });
        let stage = Stage { number: Some(number as u32), is_filled: pen.is_none(), start, pen, ..Stage::default() };
        Some(system.clone().with_stage(Some(stage)))
    }
}
