//! What only the lessons ask.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{Indices, Point, Region, Result, Six, give, take};
use crate::ifs::address;
use crate::render::{self, Viewport};
use crate::shape::{FarthestPair, farthest_pairs, iou};
use crate::{Code, Mask, Target};

/// The composition that an address names, and its fixed point.
#[derive(Serialize, Tsify)]
pub struct Piece(Six, Option<Point>);

/// The pairs that set the distances each way, and the match.
#[derive(Serialize, Tsify)]
pub struct SetComparison(Option<[FarthestPair; 2]>, f64);

#[wasm_bindgen(js_namespace = internal)]
pub fn orbit(code: Ts<Code>, start: Ts<Point>, maps: Ts<Indices>) -> Result<Vec<Ts<Point>>> {
    let points = address::orbit(&take(code)?.system, take(start)?.place(), &take(maps)?.0);
    points.into_iter().map(Point::new).map(give).collect()
}

#[wasm_bindgen(js_namespace = internal, js_name = addressesNear)]
pub fn addresses_near(code: Ts<Code>, point: Ts<Point>, length: usize, reach: f64) -> Result<Vec<Ts<Indices>>> {
    address::near(&take(code)?.system, take(point)?.place(), length, reach).into_iter().map(Indices).map(give).collect()
}

#[wasm_bindgen(js_namespace = internal)]
pub fn piece(code: Ts<Code>, address: Ts<Indices>) -> Result<Ts<Piece>> {
    let map = address::piece(&take(code)?.system, &take(address)?.0).ok_or("the code has no such map")?;
    give(Piece(Six(map.coefficients()), map.fixed_point().map(Point::new)))
}

#[wasm_bindgen(js_namespace = internal)]
pub fn cycles(maps: u32, period: u32) -> Option<f64> {
    address::cycles(maps, period).map(|count| count as f64)
}

#[wasm_bindgen(js_namespace = internal, js_name = boxesEntered)]
pub fn boxes_entered(code: Ts<Code>, side: usize) -> Result<Option<usize>> {
    Ok(render::boxes_entered(&take(code)?.system, side))
}

#[wasm_bindgen(js_namespace = internal)]
pub fn shake(code: Ts<Code>, amount: f64) -> Result<Ts<Code>> {
    let code = take(code)?;
    give(Code { system: code.system.shaken(amount)?, ..code })
}

/// The collage's error at `side` × `side` shifts of the first map.
#[wasm_bindgen(js_namespace = internal)]
pub fn landscape(code: Ts<Code>, shape: Ts<Target>, shifts: Ts<Region>, side: usize) -> Result<Vec<f64>> {
    let (code, shape) = (take(code)?, take(shape)?);
    Ok(render::landscape(&code.system, &shape, Viewport::of_target(&shape, Some(&code)), 0, take(shifts)?.rect(), side))
}

/// Compares two sets of the cells of a square grid.
#[wasm_bindgen(js_namespace = internal, js_name = compareSets)]
pub fn compare_sets(a: Ts<Indices>, b: Ts<Indices>, side: usize) -> Result<Ts<SetComparison>> {
    let [a, b] = [take(a)?, take(b)?].map(|cells| Mask::from_fn(side, side, |x, y| cells.0.contains(&(y * side + x))));
    give(SetComparison(farthest_pairs(&a, &b), iou(&a, &b)))
}
