//! Figures for notes, their guides, and outlines for a cutter.

use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::painting::{PaintRequest, viewport};
use super::{Point, Region, Result, give, take};
use crate::Code;
use crate::render::{self, GuideLines, Guides, Illustration, Layout, MOST_MILLIMETRES, Medium, Start};

/// Stages to show side by side. With no `start`, they are the code's own if it has any.
#[derive(Deserialize, Tsify)]
pub struct Stages {
    first: usize,
    last: usize,
    #[serde(default)]
    start: Option<Start>,
}

/// The guides on a pane of `size`.
#[wasm_bindgen(js_namespace = internal, js_name = guideLines)]
pub fn guide_lines(
    guides: Ts<Guides>,
    region: Ts<Region>,
    size: Ts<Point>,
    text_height: f64,
) -> Result<Ts<GuideLines>> {
    give(take(guides)?.lines(viewport(take(region)?, take(size)?.0.map(|side| side as usize)), text_height))
}

/// An SVG file of the guides alone.
#[wasm_bindgen(js_namespace = internal, js_name = guideOverlay)]
pub fn guide_overlay(request: Ts<PaintRequest>, layout: Ts<Layout>) -> Result<String> {
    Ok(take(layout)?.overlay(take(request)?.read().view))
}

#[wasm_bindgen(js_namespace = internal)]
pub fn illustrate(
    request: Ts<PaintRequest>,
    layout: Ts<Layout>,
    medium: Ts<Medium>,
    stages: Option<Ts<Stages>>,
) -> Result<Vec<u8>> {
    let (request, layout, medium) = (take(request)?.read(), take(layout)?, take(medium)?);
    let illustration = match stages.map(take).transpose()? {
        Some(Stages { first, last, start }) => Illustration::of_stages(&request, first..=last, start, layout, medium),
        None => Illustration::new(request, layout, medium),
    };
    Ok(illustration?.into_bytes())
}

#[wasm_bindgen(js_namespace = internal, js_name = toOutline)]
pub fn to_outline(code: Ts<Code>, stage: Option<u32>, millimetres: f64) -> Result<String> {
    Ok(render::outline_svg(&take(code)?, stage, millimetres.clamp(1.0, MOST_MILLIMETRES))?)
}
