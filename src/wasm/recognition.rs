//! The library of codes, and naming what is known.

use std::sync::LazyLock;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{Result, give, take};
use crate::ifs::space::AnyCode;
use crate::recognise::{self, Entry, Known, Match, Query, Sighting};
use crate::render::Viewport;
use crate::{Code, Mask, Target, format};

static KNOWN: LazyLock<Known> = LazyLock::new(Known::default);

/// An entry that is like a shape. Its code is moved to lie over that.
#[derive(Serialize, Tsify)]
pub struct Lookalike {
    key: String,
    distance: f64,
    code: Code,
}

/// The preset that an exact code draws, or else that the shape is.
#[wasm_bindgen(js_namespace = internal)]
pub fn sighting(shape: Ts<Target>, code: Option<Ts<Code>>) -> Result<Option<Ts<Sighting>>> {
    let (shape, code) = (take(shape)?, code.map(take).transpose()?);
    // With a fixed set, the picture may be only a stage of the attractor.
    let code = code.filter(|code| code.system.is_plain());
    code.and_then(|code| KNOWN.name_code(&code).ok()?).or_else(|| KNOWN.name_shape(&shape)).map(give).transpose()
}

/// The shape of the pixels that are at least half opaque.
#[wasm_bindgen(js_namespace = internal, js_name = opaqueShape)]
pub fn opaque_shape(rgba: &[u8], width: usize) -> Result<Option<Ts<Target>>> {
    let mask = Mask::from_fn(width, rgba.len() / 4 / width.max(1), |x, y| rgba[4 * (y * width + x) + 3] >= 128);
    Target::from_mask(&mask).ok().map(give).transpose()
}

#[wasm_bindgen(js_namespace = internal, js_name = writeLibrary)]
pub fn write_library(codes: Vec<Ts<AnyCode>>) -> Result<String> {
    Ok(format::write_library(&codes.into_iter().map(take).collect::<Result<Vec<_>>>()?)?)
}

#[wasm_bindgen(js_namespace = internal, js_name = describeForMatching)]
pub fn describe_for_matching(code: Ts<Code>) -> Result<Vec<u8>> {
    Ok(Entry::new(&take(code)?)?.to_bytes())
}

/// Codes to match, each with the page's key for it.
#[wasm_bindgen(js_namespace = internal)]
#[derive(Default)]
pub struct Library(recognise::Library, Vec<(String, Code)>);

#[wasm_bindgen(js_namespace = internal)]
impl Library {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Library {
        Self::default()
    }

    /// Adds a code by the description that an earlier call gave for it. If it has to be described, that is returned.
    pub fn add(&mut self, key: String, code: Ts<Code>, description: &[u8]) -> Result<Option<Vec<u8>>> {
        let (code, known) = (take(code)?, Entry::from_bytes(description));
        let is_new = known.is_none();
        let entry = known.map_or_else(|| Entry::new(&code), Ok)?;
        let description = is_new.then(|| entry.to_bytes());
        self.0.0.push(entry);
        self.1.push((key, code));
        Ok(description)
    }

    pub fn nearest(&self, shape: Ts<Target>, count: usize) -> Result<Vec<Ts<Lookalike>>> {
        let shape = take(shape)?;
        let (query, to_code) = (Query::new(&shape), Viewport::of_target(&shape, None).to_code());
        let lookalike = |Match { entry, distance }| {
            let ((key, code), place) = (&self.1[entry], to_code.after(self.0.placement(&query, entry)));
            give(Lookalike { key: key.clone(), distance, code: code.system.in_coordinates(place).into() })
        };
        self.0.by_attractor(&query, count).into_iter().map(lookalike).collect()
    }
}
