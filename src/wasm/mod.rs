//! The WebAssembly bindings, which hold no logic. Their TypeScript types are generated with them.
//!
//! [`api`] is for other programs and stays as it is. The rest, in the namespace `internal`, serves our own page and may
//! change with it.

mod api;
mod codes;
mod documents;
mod failure;
mod figures;
mod grammars;
mod lessons;
mod painting;
mod photos;
mod recognition;
mod search;
mod shapes;
mod space;
mod space_painting;
mod teaching;
mod values;

use failure::Result;
use values::{Indices, Point, Region, Six, give, take};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}
