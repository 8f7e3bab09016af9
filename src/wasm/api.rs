//! The exports that other programs can rely on.

use wasm_bindgen::prelude::*;

use super::values::cause;
use crate::render::{MAX_SIDE, Painting, Request, Viewport};
use crate::{Document, Search, Settings, Target};

type Result<T> = std::result::Result<T, JsError>;

/// A search for the code of the shape in a picture.
#[wasm_bindgen]
pub struct Encoder(Search);

#[wasm_bindgen]
impl Encoder {
    /// Finds the shape in RGBA pixels, such as an `ImageData`'s. `settings` is JSON, such as
    /// `{"method": "memetic", "seed": 1, "values": {"maps": "3"}}`.
    #[wasm_bindgen(constructor)]
    pub fn new(rgba: &[u8], width: u32, height: u32, settings: Option<String>) -> Result<Encoder> {
        let settings: Settings =
            serde_json::from_str(settings.as_deref().unwrap_or("{}")).map_err(|error| JsError::new(&cause(error)))?;
        Ok(Self(Search::new(&Target::from_rgba(width, height, rgba)?, &settings)?))
    }

    /// Runs more generations. True once the search is done.
    pub fn run(&mut self, generations: u32) -> bool {
        self.0.run(generations.into());
        self.0.progress().done
    }

    /// Where the search stands, as JSON.
    pub fn progress(&self) -> Result<String> {
        Ok(serde_json::to_string(self.0.progress())?)
    }

    /// The best code so far, in the JSON file format.
    pub fn code(&self) -> Option<String> {
        self.0.best().map(|code| Document::from(code.clone()).to_json())
    }
}

/// The attractor of a code in the JSON file format, as `size` × `size` RGBA pixels.
#[wasm_bindgen]
pub fn render(code: &str, size: usize) -> Result<Vec<u8>> {
    let code = Document::from_json(code)?.code.ok_or_else(|| JsError::new("the JSON holds no flat code"))?;
    let size = Some(size)
        .filter(|size| (1..=MAX_SIDE).contains(size))
        .ok_or_else(|| JsError::new(&format!("the size must be from 1 to {MAX_SIDE}")))?;
    let view = Viewport::fitting(code.system.bounds()?, size, size, 0.04);
    let mut painting = Painting::new(Request::of_code(code, view))?;
    painting.advance(u64::MAX, u64::MAX);
    Ok(painting.raster().into_rgba())
}
