//! The figures that the page shows beside a code.

use kurbo::Rect;
use serde::Serialize;

use crate::ifs::{Code, Rgb, map_colour};

#[derive(Serialize)]
struct MapFacts {
    colour: Rgb,
    probability: f64,
    contractivity: f64,
    fixed: Option<(f64, f64)>,
    polar: [f64; 6],
    /// Formulas have none.
    words: Option<String>,
}

#[derive(Serialize)]
pub struct CodeFacts {
    maps: Vec<MapFacts>,
    contractivity: f64,
    dimension: Option<f64>,
    /// The whole picture's box, and the system's own, which differs in a scene.
    bounds: Option<[f64; 4]>,
    own: Option<[f64; 4]>,
    error: Option<String>,
    caveat: Option<String>,
}

pub fn sides(rect: Rect) -> [f64; 4] {
    [rect.x0, rect.y0, rect.x1, rect.y1]
}

pub fn describe(code: &Code) -> CodeFacts {
    let (system, bounds) = (&code.system, code.bounds());
    let seeds = if system.is_affine() { Vec::new() } else { system.seeds().unwrap_or_default() };
    let facts = |(index, probability): (usize, f64)| MapFacts {
        colour: map_colour(index),
        probability,
        contractivity: system.contractivity_of(index),
        fixed: match system.warp(index) {
            Some(_) => seeds.iter().find(|seed| seed.1 == index).map(|seed| seed.0.into()),
            None => system.maps()[index].fixed_point().map(Into::into),
        },
        polar: system.maps()[index].scales_and_angles(),
        words: system.warp(index).is_none().then(|| system.maps()[index].in_words()),
    };
    CodeFacts {
        maps: system.probabilities().into_iter().enumerate().map(facts).collect(),
        contractivity: system.contractivity(),
        dimension: system.similarity_dimension(),
        own: if code.scene.is_empty() { bounds.clone() } else { system.bounds() }.ok().map(sides),
        error: bounds.as_ref().err().map(ToString::to_string),
        bounds: bounds.ok().map(sides),
        caveat: system.caveat(),
    }
}
