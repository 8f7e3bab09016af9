//! The WebAssembly bindings. They convert to and from JSON, and hold no logic.
//!
//! [`api`] is for other programs and stays as it is. The rest, whose names start with `internal` or
//! `Internal`, serves our own page and may change with it.

mod api;
mod calls;
mod handles;

use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// A failure, as the text of a JavaScript `Error`.
pub struct Failure(String);

impl<E: std::fmt::Display> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

impl From<Failure> for JsValue {
    fn from(failure: Failure) -> Self {
        JsError::new(&failure.0).into()
    }
}

type Result<T> = std::result::Result<T, Failure>;

fn json(value: &impl Serialize) -> Result<String> {
    Ok(serde_json::to_string(value)?)
}

/// Reads JSON that the page made, where a line and a column would mean nothing to the user.
fn parse<'a, T: serde::Deserialize<'a>>(text: &'a str) -> Result<T> {
    serde_json::from_str(text).map_err(|error| {
        error
            .to_string()
            .split(" at line ")
            .next()
            .unwrap_or_default()
            .replace("the JSON is not a valid code: ", "")
            .into()
    })
}
