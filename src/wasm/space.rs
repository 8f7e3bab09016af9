//! 3D codes and models.

use glam::DVec3;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{Point, Result, give, take};
use crate::ifs::space::{self, Code3, Edit3, Facts3};
use crate::render::space::{self as render, Camera, SOLID_SIDE};
use crate::shape::space::{GALLERY, Model, gallery_model, is_model_name, read_mesh};
use crate::{Code, Measurement};

#[derive(Serialize, Tsify)]
pub struct Preset3(&'static str, Code3);

/// A model's identifier and name.
#[derive(Serialize, Tsify)]
pub struct Exhibit(&'static str, &'static str);

/// A file's model, with what was guessed or left out.
#[derive(Serialize, Tsify)]
pub struct ModelReading {
    model: Model,
    notes: Vec<String>,
    /// Why it might have been taken the other way: as a surface, or as a solid.
    doubt: Option<&'static str>,
}

/// How a camera joins space and a pane.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Projection {
    /// The matrix by rows, and then the shift.
    to_pixels: [f64; 12],
    /// The 3D direction of a pixel to the right, of one down, and of one towards the viewer.
    ways: [[f64; 3]; 3],
}

#[wasm_bindgen(js_namespace = internal)]
pub fn presets3() -> Result<Vec<Ts<Preset3>>> {
    space::presets().into_iter().map(|(id, code)| give(Preset3(id, code))).collect()
}

#[wasm_bindgen(js_namespace = internal)]
pub fn describe3(code: Ts<Code3>) -> Result<Ts<Facts3>> {
    give(Facts3::new(&take(code)?))
}

#[wasm_bindgen(js_namespace = internal, js_name = editCode3)]
pub fn edit_code3(code: Ts<Code3>, edit: Ts<Edit3>) -> Result<Ts<Code3>> {
    give(take(code)?.edited(take(edit)?)?)
}

#[wasm_bindgen(js_namespace = internal)]
pub fn morph3(code: Ts<Code3>, towards: Ts<Code3>, share: f64) -> Result<Ts<Code3>> {
    give(take(code)?.morphed(&take(towards)?, share)?)
}

#[wasm_bindgen(js_namespace = internal)]
pub fn lift(code: Ts<Code>) -> Result<Ts<Code3>> {
    give(Code3::lifted(&take(code)?)?)
}

#[wasm_bindgen(js_namespace = internal, js_name = fitToModel)]
pub fn fit_to_model(code: Ts<Code3>, model: Ts<Model>) -> Result<Ts<Code3>> {
    give(take(code)?.fitted_to(take(model)?.bounds())?)
}

#[wasm_bindgen(js_namespace = internal)]
pub fn gallery() -> Result<Vec<Ts<Exhibit>>> {
    GALLERY.into_iter().map(|(id, name)| give(Exhibit(id, name))).collect()
}

#[wasm_bindgen(js_namespace = internal, js_name = galleryModel)]
pub fn model_from_gallery(id: &str) -> Result<Ts<Model>> {
    give(gallery_model(id).ok_or("the gallery has no such model")?)
}

#[wasm_bindgen(js_namespace = internal, js_name = isModelName)]
pub fn names_a_model(name: &str) -> bool {
    is_model_name(name)
}

#[wasm_bindgen(js_namespace = internal, js_name = readModel)]
pub fn read_model(bytes: Vec<u8>, is_solid: Option<bool>) -> Result<Ts<ModelReading>> {
    let mesh = read_mesh(&bytes)?;
    drop(bytes);
    let (model, doubt) = mesh.model_as(is_solid)?;
    give(ModelReading { model, notes: mesh.notes, doubt })
}

#[wasm_bindgen(js_namespace = internal, js_name = drawAsModel)]
pub fn draw_as_model(code: Ts<Code3>) -> Result<Ts<Model>> {
    give(render::as_model(&take(code)?)??)
}

#[wasm_bindgen(js_namespace = internal)]
pub fn measure3(code: Ts<Code3>, model: Ts<Model>) -> Result<Ts<Measurement>> {
    give(render::measure(&take(code)?, &take(model)?)?)
}

#[wasm_bindgen(js_namespace = internal, js_name = cameraOnCode)]
pub fn camera_on_code(code: Ts<Code3>) -> Result<Ts<Camera>> {
    give(Camera::on_code(&take(code)?)?)
}

#[wasm_bindgen(js_namespace = internal, js_name = cameraOnModel)]
pub fn camera_on_model(model: Ts<Model>) -> Result<Ts<Camera>> {
    give(Camera::on_model(&take(model)?))
}

#[wasm_bindgen(js_namespace = internal)]
pub fn projection(camera: Ts<Camera>, size: Ts<Point>) -> Result<Ts<Projection>> {
    let to_pixels = take(camera)?.to_pixels(take(size)?.0);
    let ways = DVec3::AXES.map(|axis| (to_pixels.matrix3.inverse() * axis).into());
    give(Projection { to_pixels: space::coefficients(to_pixels), ways })
}

#[wasm_bindgen(js_namespace = internal, js_name = toPly)]
pub fn to_ply(code: Ts<Code3>) -> Result<Vec<u8>> {
    Ok(render::to_ply(&take(code)?, render::CLOUD_POINTS)?)
}

#[wasm_bindgen(js_namespace = internal, js_name = toStl)]
pub fn to_stl(code: Ts<Code3>) -> Result<Vec<u8>> {
    Ok(render::to_stl(&take(code)?, SOLID_SIDE)?)
}
