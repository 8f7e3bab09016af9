//! A description of a 3D code, for the page and the command line.

use serde::Serialize;

use super::code::Code3;
use super::map::{Pose, coefficients, contractivity, fixed_point};
use crate::ifs::{Dimension, Rgb, map_colour};

/// One map's coefficients and statistics.
#[derive(Serialize)]
#[allow(missing_docs, reason = "the fields' names say it")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct MapFacts3 {
    /// The matrix by rows, and then the shift.
    pub numbers: [f64; 12],
    /// The scales along x, y and z, and then the turns about them in degrees.
    pub pose: [f64; 6],
    pub colour: Rgb,
    pub probability: f64,
    pub contractivity: f64,
    pub fixed: Option<[f64; 3]>,
}

/// A code's maps and statistics.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[allow(missing_docs, reason = "the fields' names say it")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Facts3 {
    pub maps: Vec<MapFacts3>,
    /// Whether the probabilities were given, and are not automatic.
    pub is_weighted: bool,
    pub contractivity: f64,
    pub dimension: Option<Dimension>,
    /// The attractor's box, or why there is none.
    pub bounds: Option<[[f64; 3]; 2]>,
    pub error: Option<String>,
    pub caveat: Option<String>,
}

impl Facts3 {
    /// The facts about a code.
    pub fn new(code: &Code3) -> Self {
        let (shadow, bounds) = (code.shadow(), code.bounds());
        let facts = |(index, probability): (usize, f64)| {
            let (map, Pose { scales, degrees, .. }) = (code.maps()[index], Pose::of(code.maps()[index].matrix3));
            MapFacts3 {
                numbers: coefficients(map),
                pose: std::array::from_fn(|at| if at < 3 { scales[at] } else { degrees[at - 3] }),
                colour: map_colour(index),
                probability,
                contractivity: contractivity(map),
                fixed: fixed_point(map).map(Into::into),
            }
        };
        Self {
            maps: shadow.probabilities().into_iter().enumerate().map(facts).collect(),
            is_weighted: code.weights()[0].is_some(),
            contractivity: shadow.contractivity(),
            dimension: code.dimension(),
            error: bounds.as_ref().err().map(ToString::to_string),
            bounds: bounds.ok().map(|corners| corners.map(Into::into)),
            caveat: shadow.caveat(),
        }
    }
}
