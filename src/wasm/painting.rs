//! Painting on a canvas.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{ImageData, OffscreenCanvas, OffscreenCanvasRenderingContext2d};

use super::{Region, Result, give, take};
use crate::ifs::Rgb;
use crate::render::{self, Colouring, Jump, MAX_SIDE, Request, Style, Viewport};
use crate::{Code, Target};

#[derive(Deserialize, Tsify)]
pub struct PaintRequest {
    size: [usize; 2],
    region: Region,
    style: Style,
    #[serde(default)]
    code: Option<Code>,
    #[serde(default)]
    shape: Option<Target>,
    #[serde(default)]
    colouring: Colouring,
    #[serde(default)]
    lit: Option<usize>,
    ink: Rgb,
}

#[derive(Serialize, Tsify)]
pub struct PaintProgress {
    points: u64,
    /// From 0 to 1.
    share: f64,
    jump: Option<Jump>,
}

fn viewport(region: Region, size: [usize; 2]) -> Viewport {
    let [width, height] = size.map(|side| side.clamp(1, MAX_SIDE));
    Viewport::fitting(region.rect(), width, height, 0.0)
}

#[wasm_bindgen(js_namespace = internal, js_name = toSvg)]
pub fn to_svg(code: Ts<Code>, region: Ts<Region>, width: usize, height: usize) -> Result<String> {
    Ok(render::to_svg(&take(code)?, viewport(take(region)?, [width, height]))?)
}

#[wasm_bindgen(js_namespace = internal)]
pub struct Painting(render::Painting, Viewport);

#[wasm_bindgen(js_namespace = internal)]
impl Painting {
    #[wasm_bindgen(constructor)]
    pub fn new(request: Ts<PaintRequest>) -> Result<Painting> {
        let PaintRequest { size, region, style, code, shape, colouring, lit, ink } = take(request)?;
        let view = viewport(region, size);
        Ok(Self(render::Painting::new(Request { view, style, code, shape, colouring, lit, ink })?, view))
    }

    /// Plots up to so many points, with up to so much work. One point alone comes with its jump.
    pub fn advance(&mut self, points: f64, work: f64) -> Result<Ts<PaintProgress>> {
        let jump = if points == 1.0 { self.0.jump() } else { None };
        if jump.is_none() {
            self.0.advance(points as u64, work as u64);
        }
        let (points, share) = self.0.progress();
        give(PaintProgress { points, share, jump })
    }

    /// Gives a canvas the picture's size, and paints the picture so far on it.
    pub fn paint(
        &self,
        // The two kinds of canvas have the same methods, as far as this goes.
        #[wasm_bindgen(unchecked_param_type = "OffscreenCanvas | HTMLCanvasElement")] canvas: &OffscreenCanvas,
    ) -> Result<()> {
        const REFUSED: &str = "this browser cannot make a picture that large";
        let (rgba, width, height) = (self.0.raster().into_rgba(), self.1.width as u32, self.1.height as u32);
        if (canvas.width(), canvas.height()) != (width, height) {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        let context: OffscreenCanvasRenderingContext2d =
            canvas.get_context("2d").ok().flatten().ok_or(REFUSED)?.unchecked_into();
        let image = ImageData::new_with_u8_clamped_array_and_sh(Clamped(&rgba), width, height);
        Ok(image.and_then(|image| context.put_image_data(&image, 0.0, 0.0)).map_err(|_| REFUSED)?)
    }
}
