//! Painting 3D codes and models.

use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::OffscreenCanvas;

use super::painting::{NO_CODE, PaintProgress, put_on};
use super::{Result, give, take};
use crate::ifs::space::Code3;
use crate::render::MAX_SIDE;
use crate::render::space::{self, Camera, Request3, TURN_FRAMES, TURN_MILLISECONDS};
use crate::shape::space::Model;

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PaintRequest3 {
    size: [usize; 2],
    camera: Camera,
    #[serde(default)]
    code: Option<Code3>,
    #[serde(default)]
    is_draft: bool,
    #[serde(default)]
    lit: Option<usize>,
    #[serde(default)]
    points: Option<u64>,
}

impl PaintRequest3 {
    fn read(self) -> (Option<Code3>, Request3) {
        let Self { size, camera, code, is_draft, lit, points } = self;
        (code, Request3 { size: size.map(|side| side.clamp(1, MAX_SIDE)), camera, is_draft, lit, points })
    }
}

#[wasm_bindgen(js_namespace = internal)]
pub struct Painting3(space::Painting3);

#[wasm_bindgen(js_namespace = internal)]
impl Painting3 {
    #[wasm_bindgen(constructor)]
    pub fn new(request: Ts<PaintRequest3>) -> Result<Painting3> {
        let (code, request) = take(request)?.read();
        Ok(Self(space::Painting3::of_code(&code.ok_or(NO_CODE)?, request)?))
    }

    /// As for a flat painting, but the request alone limits the points.
    pub fn advance(&mut self, _points: f64, work: f64) -> Result<Ts<PaintProgress>> {
        self.0.advance(work as u64);
        let (points, share) = self.0.progress();
        give(PaintProgress { points, share, jump: None })
    }

    pub fn paint(
        &self,
        #[wasm_bindgen(unchecked_param_type = "OffscreenCanvas | HTMLCanvasElement")] canvas: &OffscreenCanvas,
    ) -> Result<()> {
        put_on(canvas, self.0.raster())
    }
}

/// A model, ready to be painted from any side.
#[wasm_bindgen(js_namespace = internal)]
pub struct Skin(space::Skin);

#[wasm_bindgen(js_namespace = internal)]
impl Skin {
    #[wasm_bindgen(constructor)]
    pub fn new(model: Ts<Model>) -> Result<Skin> {
        Ok(Self(space::Skin::new(&take(model)?)))
    }

    /// The model, or its collage if the request has a code.
    pub fn painting(&self, request: Ts<PaintRequest3>) -> Result<Painting3> {
        let (code, request) = take(request)?.read();
        Ok(Painting3(space::Painting3::of_model(&self.0, code.as_ref(), request)))
    }
}

/// A film in which an attractor turns once.
#[wasm_bindgen(js_namespace = internal)]
pub struct Turn(Code3, Request3);

#[wasm_bindgen(js_namespace = internal)]
impl Turn {
    #[wasm_bindgen(constructor)]
    pub fn new(request: Ts<PaintRequest3>) -> Result<Turn> {
        let (code, request) = take(request)?.read();
        Ok(Self(code.ok_or(NO_CODE)?, request))
    }

    /// How long each frame is shown, in milliseconds.
    pub fn times(&self) -> Vec<u32> {
        vec![TURN_MILLISECONDS; TURN_FRAMES]
    }

    /// A frame's RGBA pixels, over white.
    pub fn frame(&mut self, index: usize) -> Result<Vec<u8>> {
        let mut raster = space::Painting3::of_code(&self.0, self.1.turned(index))?.finish();
        raster.flatten_onto([255; 3]);
        Ok(raster.into_rgba())
    }
}
