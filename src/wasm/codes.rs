//! Making, describing and editing codes.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::failure::{Failure, FailureKind};
use super::{Indices, Point, Region, Result, Six, give, take};
use crate::encode::papers::trees::surprise;
use crate::ifs::{CodeFacts, Edit, Handle, formula, presets};
use crate::render::{BoxCounts, Viewport};
use crate::{Code, Map, System, Target, render};

#[derive(Serialize, Tsify)]
pub struct Preset(&'static str, Code);

#[wasm_bindgen(js_namespace = internal)]
pub fn presets() -> Result<Vec<Ts<Preset>>> {
    presets::all().map(|preset| give(Preset(preset.id, preset.code()))).collect()
}

#[wasm_bindgen(js_namespace = internal)]
pub fn describe(code: Ts<Code>) -> Result<Ts<CodeFacts>> {
    give(CodeFacts::new(&take(code)?.system))
}

#[wasm_bindgen(js_namespace = internal, js_name = boxCounts)]
pub fn box_counts(code: Ts<Code>) -> Result<Ts<BoxCounts>> {
    give(render::box_counts(&take(code)?)?)
}

#[wasm_bindgen(js_namespace = internal, js_name = editCode)]
pub fn edit_code(code: Ts<Code>, edit: Ts<Edit>) -> Result<Ts<Code>> {
    give(take(code)?.edited(take(edit)?)?)
}

/// One of a code's attractors, alone.
#[wasm_bindgen(js_namespace = internal, js_name = attractorOf)]
pub fn attractor_of(code: Ts<Code>, attractor: usize) -> Result<Ts<Code>> {
    give(Code::from(take(code)?.system.attractor(attractor)?))
}

#[derive(Serialize, Tsify)]
pub struct Grid(Vec<Vec<bool>>);

/// Whether each of some maps may be followed by each of some others.
#[wasm_bindgen(js_namespace = internal)]
pub fn followings(code: Ts<Code>, lasts: Ts<Indices>, nexts: Ts<Indices>) -> Result<Ts<Grid>> {
    give(Grid(take(code)?.system.followings(&take(lasts)?.0, &take(nexts)?.0)))
}

/// Where some of a code's maps are after an edit.
#[wasm_bindgen(js_namespace = internal, js_name = mapsAfter)]
pub fn maps_after(code: Ts<Code>, edit: Ts<Edit>, maps: Ts<Indices>) -> Result<Ts<Indices>> {
    let (code, edit) = (take(code)?, take(edit)?);
    give(Indices(take(maps)?.0.into_iter().filter_map(|map| edit.index_after(&code.system, map)).collect()))
}

#[wasm_bindgen(js_namespace = internal, js_name = fitToShape)]
pub fn fit_to_shape(code: Ts<Code>, shape: Ts<Target>) -> Result<Ts<Code>> {
    let (code, region) = (take(code)?, Viewport::of_target(&take(shape)?, None).region());
    give(Code { system: code.system.fitted_to(region)?, frame: None, unit: None, ..code })
}

#[wasm_bindgen(js_namespace = internal)]
pub fn morph(code: Ts<Code>, towards: Ts<Code>, share: f64) -> Result<Ts<Code>> {
    let code = take(code)?;
    give(Code { system: code.system.morphed(&take(towards)?.system, share)?, name: None, ..code })
}

/// The code a `share` of the way from another in the same frame.
#[wasm_bindgen(js_namespace = internal)]
pub fn glide(from: Ts<Code>, code: Ts<Code>, share: f64) -> Result<Ts<Code>> {
    let code = take(code)?;
    give(Code { system: code.system.glided_from(&take(from)?.system, share), ..code })
}

#[wasm_bindgen(js_namespace = internal)]
pub fn surprise(polar: bool, seed: u32) -> Result<Ts<Code>> {
    give(Code::from(surprise::surprise(polar, seed.into()).ok_or("no attractor came of it")?))
}

#[wasm_bindgen(js_namespace = internal)]
pub fn breed(parents: Vec<Ts<Code>>, seed: u32) -> Result<Ts<Code>> {
    let parents = parents.into_iter().map(|code| Ok(take(code)?.system)).collect::<Result<Vec<System>>>()?;
    give(Code::from(surprise::breed(&parents, seed.into()).ok_or("only codes with formulas can breed")?))
}

#[wasm_bindgen(js_namespace = internal, js_name = readNumber)]
pub fn read_number(text: &str) -> Result<f64> {
    formula::number(text).map_err(|error| Failure::new(FailureKind::BadCode, error.cause))
}

#[wasm_bindgen(js_namespace = internal, js_name = fromScalesAndAngles)]
pub fn from_scales_and_angles(polar: Ts<Six>) -> Result<Ts<Six>> {
    give(Six(Map::from_scales_and_angles(take(polar)?.0).coefficients()))
}

#[wasm_bindgen(js_namespace = internal)]
pub fn corners(map: Ts<Six>, reference: Ts<Region>) -> Result<Vec<Ts<Point>>> {
    Map::new(take(map)?.0).corners(take(reference)?.rect()).map(Point::new).into_iter().map(give).collect()
}

/// The drag is `by` so much in a picture where the map is seen `through` a placement.
#[wasm_bindgen(js_namespace = internal)]
pub fn drag(
    map: Ts<Six>,
    reference: Ts<Region>,
    handle: Ts<Handle>,
    by: Ts<Point>,
    snap: bool,
    through: Option<Ts<Six>>,
) -> Result<Ts<Six>> {
    let back =
        through.map(take).transpose()?.and_then(|through| Map::new(through.0).inverse()).unwrap_or(Map::IDENTITY);
    let (map, by) = (Map::new(take(map)?.0), back.apply(take(by)?.place()) - back.apply(kurbo::Point::ORIGIN));
    give(Six(map.dragged(take(reference)?.rect(), take(handle)?, by, snap).coefficients()))
}
