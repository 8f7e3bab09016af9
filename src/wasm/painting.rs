//! Painting on a canvas.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{ImageData, OffscreenCanvas, OffscreenCanvasRenderingContext2d};

use super::grammars::Turtle;
use super::{Point, Region, Result, give, take};
use crate::ifs::{Dive, Rgb};
use crate::render::{self, Colouring, Jump, MAX_SIDE, Raster, Request, Script, Style, Viewport};
use crate::{Code, Target};

pub const NO_CODE: &str = "there is no code to draw";
const NO_TURTLE: &str = "there is no turtle";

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
    /// What a film is shown over, if not white.
    #[serde(default)]
    background: Option<Rgb>,
    /// Drawn in place of all else.
    #[serde(default)]
    turtle: Option<Turtle>,
}

#[derive(Serialize, Tsify)]
pub struct PaintProgress {
    pub points: u64,
    /// From 0 to 1.
    pub share: f64,
    pub jump: Option<Jump>,
}

/// A point of an attractor, and its distance in pixels from where it was sought.
#[derive(Serialize, Tsify)]
pub struct Found {
    point: Point,
    gap: f64,
    /// The map whose copy it is in, if that is one of the code's own.
    map: Option<usize>,
}

impl PaintRequest {
    pub fn read(self) -> Request {
        let Self { size, region, style, code, shape, colouring, lit, ink, .. } = self;
        Request { view: viewport(region, size), style, code, shape, colouring, lit, ink }
    }
}

pub fn viewport(region: Region, size: [usize; 2]) -> Viewport {
    let [width, height] = size.map(|side| side.clamp(1, MAX_SIDE));
    Viewport::fitting(region.rect(), width, height, 0.0)
}

/// A turtle's drawing as an SVG file.
#[wasm_bindgen(js_namespace = internal, js_name = turtleSvg)]
pub fn turtle_svg(request: Ts<PaintRequest>) -> Result<String> {
    let mut request = take(request)?;
    let (turtle, Request { view, ink, .. }) = (request.turtle.take().ok_or(NO_TURTLE)?, request.read());
    turtle.draw(view, ink, |lines, view| render::lines_svg(lines, view))
}

/// A point of the attractor near a `place` on a pane of `size`, and within `reach` of it that of the topmost copy.
#[wasm_bindgen(js_namespace = internal)]
pub fn nearest(
    code: Ts<Code>,
    region: Ts<Region>,
    size: Ts<Point>,
    place: Ts<Point>,
    reach: f64,
) -> Result<Option<Ts<Found>>> {
    let (system, view, place) =
        (take(code)?.system, viewport(take(region)?, take(size)?.0.map(|side| side as usize)), take(place)?.place());
    let found = |(point, part): (kurbo::Point, usize)| Found {
        point: Point::new(view.to_code().apply(point)),
        gap: (point - place).hypot2().sqrt(),
        map: Some(part).filter(|&part| part < system.maps().len()),
    };
    render::nearest(&system, view, place, reach).map(found).map(give).transpose()
}

#[wasm_bindgen(js_namespace = internal, js_name = kernelsAgree)]
pub fn kernels_agree() -> bool {
    render::kernels_agree()
}

/// The seconds that one loop of a code's endless zoom takes.
#[wasm_bindgen(js_namespace = internal, js_name = diveSeconds)]
pub fn dive_seconds(code: Ts<Code>) -> Result<f64> {
    Ok(Dive::new(&take(code)?.system)?.seconds())
}

#[wasm_bindgen(js_namespace = internal)]
pub struct Film(render::Film, Rgb);

#[wasm_bindgen(js_namespace = internal)]
impl Film {
    #[wasm_bindgen(constructor)]
    pub fn new(request: Ts<PaintRequest>, script: Ts<Script>) -> Result<Film> {
        let request = take(request)?;
        let (background, request) = (request.background.unwrap_or([255; 3]), request.read());
        Ok(Self(render::Film::new(&request.code.clone().ok_or(NO_CODE)?, take(script)?, request)?, background))
    }

    /// How long each frame is shown, in milliseconds.
    pub fn times(&self) -> Vec<u32> {
        self.0.times()
    }

    /// A frame's RGBA pixels, over its background.
    pub fn frame(&mut self, index: usize) -> Result<Vec<u8>> {
        let mut raster = self.0.frame(index)?;
        raster.flatten_onto(self.1);
        Ok(raster.into_rgba())
    }
}

#[wasm_bindgen(js_namespace = internal)]
pub struct Painting(render::Painting);

#[wasm_bindgen(js_namespace = internal)]
impl Painting {
    #[wasm_bindgen(constructor)]
    pub fn new(request: Ts<PaintRequest>) -> Result<Painting> {
        Ok(Self(render::Painting::new(take(request)?.read())?))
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
        put_on(canvas, self.0.raster())
    }
}

/// The painting of a request that has a turtle.
#[wasm_bindgen(js_namespace = internal, js_name = paintTurtle)]
pub fn paint_turtle(request: Ts<PaintRequest>) -> Result<Painting> {
    let mut request = take(request)?;
    let (turtle, request) = (request.turtle.take().ok_or(NO_TURTLE)?, request.read());
    let raster = turtle.draw(request.view, request.ink, |lines, view| render::lines_raster(lines, view))?;
    Ok(Painting(render::Painting::of_raster(request, raster)))
}

pub fn put_on(canvas: &OffscreenCanvas, raster: Raster) -> Result<()> {
    const REFUSED: &str = "this browser cannot make a picture that large";
    let (width, height, rgba) = (raster.width as u32, raster.height as u32, raster.into_rgba());
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let context: OffscreenCanvasRenderingContext2d =
        canvas.get_context("2d").ok().flatten().ok_or(REFUSED)?.unchecked_into();
    let image = ImageData::new_with_u8_clamped_array_and_sh(Clamped(&rgba), width, height);
    Ok(image.and_then(|image| context.put_image_data(&image, 0.0, 0.0)).map_err(|_| REFUSED)?)
}
