//! A figure for notes: one picture or several stages side by side, with a background and guides.

use std::ops::RangeInclusive;

use kurbo::{Point, Rect};
use serde::Deserialize;

use super::marks::{Mark, Page};
use super::{illustration_svg, pdf, svg};
use crate::ifs::{Code, Rgb, System, SystemError, bounds_of, is_dark};
use crate::render::paint::figures::Figures;
use crate::render::{Colouring, Guides, Painting, Request, Start, Style, Viewport};

/// The most stages side by side.
pub const MOST_PANELS: usize = 12;
/// A row holds this many, unless all fit in one that is one longer.
const COLUMNS: usize = 4;
/// Stages that are over this many times as wide as tall, such as a curve's, are stacked two to a row.
const WIDE: f64 = 2.5;
/// A text's height, as a share of a lone picture's longer side and of a stage's width.
const TEXT_HEIGHTS: [f64; 2] = [1.0 / 42.0, 1.0 / 19.0];
/// A caption is this many times as tall as a number, and has a strip twice that high.
const CAPTION: f64 = 1.3;
/// A rule is this share of a text's height wide.
const RULE: f64 = 1.0 / 14.0;
const GRID_OPACITY: f32 = 0.2;
/// The margin round a stage, as a share of its size. Numbers along the axes need the wider one.
const MARGINS: [f64; 2] = [0.05, 0.17];
/// The first stages reach furthest beyond the attractor, so they settle the frame.
const FRAMING_STAGES: usize = 3;
/// The ink on a light ground, and on a dark one.
const INKS: [Rgb; 2] = [[0x23, 0x27, 0x2e], [0xee; 3]];

/// What surrounds a picture.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Layout {
    /// `None` is transparent.
    pub background: Option<Rgb>,
    /// These lie over the picture.
    pub guides: Guides,
}

/// What an illustration is to be written as.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Medium {
    /// SVG, where an attractor has at most so many levels of copies.
    Svg(Option<usize>),
    /// PDF.
    Pdf,
}

/// A figure, ready to be written.
pub struct Illustration(Page, Medium);

impl Layout {
    /// A colour that shows on the background.
    pub fn ink(self) -> Rgb {
        INKS[usize::from(self.background.is_some_and(is_dark))]
    }

    fn marks(self, view: Viewport, height: f64) -> impl Iterator<Item = Mark> {
        let own = self.guides.lines(view, height);
        let rules = move |(lines, opacity, is_dashed)| Mark::Rules { lines, width: RULE * height, opacity, is_dashed };
        let all = [(own.grid, GRID_OPACITY, false), (own.axes, 1.0, false), (own.unit_square, 1.0, true)];
        let labels = own.labels.into_iter().map(move |label| Mark::Text { text: label.0, at: label.1.into(), height });
        all.into_iter().filter(|rules| !rules.0.is_empty()).map(rules).chain(labels)
    }

    fn page(self, code: Option<&Code>, size: [usize; 2], panels: Vec<(Point, Vec<Mark>)>) -> Page {
        Page {
            size,
            title: code.map(Code::name_in_xml).unwrap_or_default(),
            background: self.background,
            ink: self.ink(),
            panels,
        }
    }

    fn lone_page(self, code: Option<&Code>, view: Viewport, picture: Option<Mark>) -> Page {
        let guides = self.marks(view, TEXT_HEIGHTS[0] * view.width.max(view.height) as f64);
        self.page(code, [view.width, view.height], vec![(Point::ORIGIN, picture.into_iter().chain(guides).collect())])
    }

    /// The guides alone as an SVG file, to lay over a picture of `view` that is made of pixels.
    pub fn overlay(self, view: Viewport) -> String {
        illustration_svg::write(Page { background: None, ..self.lone_page(None, view, None) })
    }
}

/// What a request shows: as shapes or copies where it is made of them, and otherwise as pixels.
fn picture(request: Request, medium: Medium) -> Result<Mark, SystemError> {
    let Request { view, style, colouring, .. } = request;
    let code = request.code.as_ref().ok_or(SystemError::Empty)?;
    let is_by_part = matches!(colouring, Colouring::Own | Colouring::Map);
    let is_limit = matches!(style, Style::Nested | Style::Chaos { points: None });
    let staged = match style {
        Style::Steps { start, steps } => start.staged(&code.system, steps),
        _ if is_limit && (is_by_part || code.system.stage_number().is_some()) => {
            code.system.stage().map(|_| code.system.clone())
        }
        _ => None,
    };
    Ok(match (staged.as_ref().and_then(|system| Figures::new(system, view)), medium) {
        (Some(figures), _) => Mark::Shapes(figures.shapes(colouring.by_part(), None).collect()),
        (None, Medium::Svg(depth)) if is_limit && is_by_part => {
            Mark::Svg(svg::attractor(code, view, colouring, depth)?)
        }
        (None, _) => Mark::Image(Painting::new(request)?.finish()),
    })
}

/// The attractor as an SVG file, with at most `depth` levels of copies, or else as many as a browser opens easily. A
/// code with formulas, or with a map that does not contract, is traced on the viewport's grid. A stage is written
/// figure by figure.
pub fn to_svg(code: &Code, view: Viewport, colouring: Colouring, depth: Option<usize>) -> Result<String, SystemError> {
    let request = Request { colouring: colouring.by_part(), ..Request::of_code(code.clone(), view) };
    Ok(illustration_svg::write(Illustration::new(request, Layout::default(), Medium::Svg(depth))?.0))
}

/// A box round the attractor and its first stages.
fn stages_box(system: &System, start: Option<Start>) -> Result<Rect, SystemError> {
    let bounds = system.exact_bounds()?;
    let view = Viewport::fitting(bounds, 1000, 1000, 0.4);
    let corners = |number: usize| {
        let staged = start
            .map_or_else(|| Some(system.clone().at_stage(Some(number as u32))), |own| own.staged(system, number))?;
        let shapes: Vec<_> = Figures::new(&staged, view)?.shapes(Colouring::Map, None).collect();
        bounds_of(shapes.into_iter().flat_map(|shape| shape.corners)).map(|own| view.to_code().apply_to_box(own))
    };
    Ok(match ((0..FRAMING_STAGES).filter_map(corners).reduce(|all, next| all.union(next)), start) {
        (Some(own), _) => own.union(bounds),
        (None, None | Some(Start::Shape | Start::Segment | Start::Point)) => bounds,
        (None, Some(_)) => {
            Rect::from_center_size(bounds.center(), (bounds.size().max_side(), bounds.size().max_side()))
        }
    })
}

impl Illustration {
    /// One picture.
    pub fn new(request: Request, layout: Layout, medium: Medium) -> Result<Self, SystemError> {
        let (code, view) = (request.code.clone(), request.view);
        Ok(Self(layout.lone_page(code.as_ref(), view, Some(picture(request, medium)?)), medium))
    }

    /// Up to [`MOST_PANELS`] stages of the request's code, across a page as wide as its view. With no `start`, they are the
    /// code's own stages if it has any, and otherwise those of a square.
    pub fn of_stages(
        request: &Request,
        stages: RangeInclusive<usize>,
        start: Option<Start>,
        layout: Layout,
        medium: Medium,
    ) -> Result<Self, SystemError> {
        let code = request.code.as_ref().ok_or(SystemError::Empty)?;
        let start = start.or(code.system.last_distinct_stage().is_none().then_some(Start::Square));
        let mut region = stages_box(&code.system, start)?;
        if layout.guides.unit_square {
            region = region.union(Rect::new(0.0, 0.0, 1.0, 1.0));
        }
        let stages: Vec<usize> = stages.take(MOST_PANELS).collect();
        let most = if region.width() > WIDE * region.height() {
            COLUMNS / 2
        } else {
            COLUMNS + usize::from(stages.len() == COLUMNS + 1)
        };
        let columns = stages.len().div_ceil(stages.len().div_ceil(most).max(1)).max(1);
        let margin = MARGINS[usize::from(layout.guides.axes)] * region.size().max_side() * columns.max(2) as f64
            / COLUMNS as f64;
        let (region, width) = (region.inflate(margin, margin), (request.view.width / columns).max(1));
        let height = (width as f64 * (region.height() / region.width()).min(WIDE)).max(1.0) as usize;
        let view = Viewport::fitting(region, width, height, 0.0);
        let text = TEXT_HEIGHTS[1] * (request.view.width / columns.max(COLUMNS)) as f64;
        let pitch = height + (2.0 * CAPTION * text) as usize;
        let panel = |(index, &steps): (usize, &usize)| {
            let own = match start {
                Some(start) => Request { style: Style::Steps { start, steps }, view, ..request.clone() },
                None => Request {
                    colouring: request.colouring,
                    ..Request::of_code(code.system.clone().at_stage(Some(steps as u32)).into(), view)
                },
            };
            let at = Point::new(width as f64 / 2.0, height as f64 + 1.2 * CAPTION * text);
            let caption = Mark::Text { text: format!("Stage {steps}"), at, height: CAPTION * text };
            let marks = [picture(own, medium)?].into_iter().chain(layout.marks(view, text)).chain([caption]);
            Ok((Point::new((index % columns * width) as f64, (index / columns * pitch) as f64), marks.collect()))
        };
        let panels = stages.iter().enumerate().map(panel).collect::<Result<_, SystemError>>()?;
        Ok(Self(layout.page(Some(code), [columns * width, stages.len().div_ceil(columns) * pitch], panels), medium))
    }

    /// The file's content.
    pub fn into_bytes(self) -> Vec<u8> {
        match self.1 {
            Medium::Svg(_) => illustration_svg::write(self.0).into_bytes(),
            Medium::Pdf => pdf::write(self.0),
        }
    }
}
