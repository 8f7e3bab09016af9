//! The exports that other programs can rely on. Their arguments come from anywhere, so each one's type is checked.

use js_sys::{JSON, Uint8Array, Uint8ClampedArray};
use wasm_bindgen::prelude::*;

use super::values::cause;
use crate::blocks::{BlockCode, Decoder};
use crate::format::{self, choose, read_entries, read_grammars};
use crate::ifs::Rgb;
use crate::lsystem::Drawing;
use crate::render::space::{Camera, Painting3, Request3};
use crate::render::{MAX_SIDE, Viewport, lines_raster};
use crate::{Document, Search, Settings, Target};

type Result<T> = std::result::Result<T, JsError>;

/// The colour of an L-system's lines.
const INK: Rgb = [0x20; 3];

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** The map x′ = ax + by + e, y′ = cx + dy + f, with y up, and its probability. */
export interface AffineMap { a: number; b: number; c: number; d: number; e: number; f: number; p?: number }
/** A map that is given by formulas, such as a branch of a Julia set's inverse. */
export interface FormulaMap { formulas: [string, string]; p?: number }
/** A code, as in the JSON file format. A tree, a scene or a coloured code has further fields. */
export interface CodeObject { maps: (AffineMap | FormulaMap)[]; size?: [number, number]; origin?: [number, number]; [field: string]: unknown }
/** How to search. `values` holds the method's parameters, such as `{ maps: 3 }`. */
export interface EncoderSettings { method?: string; seed?: number; islands?: number; values?: Record<string, string | number> }
"#;

fn wrong(name: &str, wanted: &str, given: &JsValue) -> JsError {
    let kind = given.js_typeof().as_string().filter(|_| !given.is_null()).unwrap_or("null".into());
    JsError::new(&format!("{name} must be {wanted}, and not {}", given.as_f64().map_or(kind, |own| own.to_string())))
}

/// Numbers in strings, and fractions, have always been taken.
fn whole(name: &str, given: &JsValue, range: std::ops::RangeInclusive<u32>) -> Result<u32> {
    let number = given.as_f64().or_else(|| given.as_string()?.parse().ok()).map(f64::trunc);
    let within = number.filter(|own| (f64::from(*range.start())..=f64::from(*range.end())).contains(own));
    within
        .map(|own| own as u32)
        .ok_or_else(|| wrong(name, &format!("a number from {} to {}", range.start(), range.end()), given))
}

fn bytes(given: &JsValue) -> Option<Vec<u8>> {
    let is_list = given.is_instance_of::<Uint8Array>()
        || given.is_instance_of::<Uint8ClampedArray>()
        || given.is_instance_of::<js_sys::ArrayBuffer>()
        || js_sys::Array::is_array(given);
    is_list.then(|| Uint8Array::new(given).to_vec())
}

/// A string as it is, or an object as JSON.
fn text(given: &JsValue) -> Option<String> {
    given.as_string().or_else(|| JSON::stringify(given).ok().filter(|_| given.is_object())?.as_string())
}

fn object(json: &str) -> JsValue {
    JSON::parse(json).unwrap_or_default()
}

/// A parameter's value may be a number too.
fn settings_of(given: &JsValue) -> Result<Settings> {
    let json = if given.is_null_or_undefined() { Some("{}".into()) } else { text(given) };
    let json = json.ok_or_else(|| wrong("settings", "an object or its JSON", given))?;
    let invalid = |error| JsError::new(&format!("the settings are not valid: {}", cause(error)));
    let mut settings: serde_json::Value = serde_json::from_str(&json).map_err(invalid)?;
    for value in
        settings.get_mut("values").and_then(|own| own.as_object_mut()).into_iter().flat_map(|own| own.values_mut())
    {
        *value = value.as_str().map_or_else(|| value.to_string(), str::to_owned).into();
    }
    serde_json::from_str(&settings.to_string()).map_err(invalid)
}

/// A search for the code of the shape in a picture.
#[wasm_bindgen]
pub struct Encoder(Search);

#[wasm_bindgen]
impl Encoder {
    /// Finds the shape in RGBA pixels, such as an `ImageData`'s. `settings` is an object or its JSON, such as
    /// `{"method": "memetic", "seed": 1, "values": {"maps": "3"}}`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Uint8Array | Uint8ClampedArray")] rgba: JsValue,
        #[wasm_bindgen(unchecked_param_type = "number")] width: JsValue,
        #[wasm_bindgen(unchecked_param_type = "number")] height: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "EncoderSettings | string | null")] settings: JsValue,
    ) -> Result<Encoder> {
        let pixels =
            bytes(&rgba).ok_or_else(|| wrong("rgba", "the pixels' bytes, such as an ImageData's data", &rgba))?;
        let target =
            Target::from_rgba(whole("width", &width, 1..=u32::MAX)?, whole("height", &height, 1..=u32::MAX)?, &pixels)?;
        Ok(Self(Search::new(&target, &settings_of(&settings)?)?))
    }

    /// Runs more generations. True once the search is done.
    pub fn run(&mut self, #[wasm_bindgen(unchecked_param_type = "number")] generations: JsValue) -> Result<bool> {
        self.0.run(whole("generations", &generations, 0..=u32::MAX)?.into());
        Ok(self.0.progress().done)
    }

    /// Where the search stands, as JSON.
    pub fn progress(&self) -> Result<String> {
        Ok(serde_json::to_string(self.0.progress())?)
    }

    /// The same as an object.
    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn status(&self) -> Result<JsValue> {
        Ok(object(&self.progress()?))
    }

    /// The best code so far, in the JSON file format.
    pub fn code(&self) -> Option<String> {
        self.0.best().map(|code| Document::from(code.clone()).to_json())
    }

    /// The same as an object.
    #[wasm_bindgen(unchecked_return_type = "CodeObject | undefined")]
    pub fn best(&self) -> JsValue {
        self.code().map(|json| object(&json)).unwrap_or_default()
    }
}

/// The attractor of a code, as `size` × `size` RGBA pixels. The code is an object, or else the text or the bytes of
/// anything that the command line reads: a file, a typed code, an L-system, a link or `preset:NAME`. `entry` chooses among
/// several, by name or by number.
#[wasm_bindgen]
pub fn render(
    #[wasm_bindgen(unchecked_param_type = "CodeObject | string | Uint8Array")] code: JsValue,
    #[wasm_bindgen(unchecked_param_type = "number")] size: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "string | number")] entry: JsValue,
) -> Result<Vec<u8>> {
    let file = bytes(&code).filter(|_| !js_sys::Array::is_array(&code)).or_else(|| text(&code).map(String::into_bytes));
    let file = file.ok_or_else(|| wrong("the code", "a string, bytes or an object", &code))?;
    let size = whole("the size", &size, 1..=MAX_SIDE as u32)? as usize;
    let entry = entry.as_string().or(entry.as_f64().map(|number| number.to_string()));
    let index = |names: Vec<&str>| choose(&names, entry.as_deref().filter(|_| names.len() > 1), "the third argument");
    let mut grammars = read_grammars(&file);
    let document = match file.strip_prefix(b"preset:") {
        Some(id) => format::preset(&String::from_utf8_lossy(id))?,
        None if grammars.is_empty() => {
            let mut entries = read_entries(&file)?;
            entries.swap_remove(index(entries.iter().map(|own| &*own.name).collect())?).document?
        }
        None => {
            let grammar = grammars.swap_remove(index(grammars.iter().map(|own| &*own.name).collect())?).grammar?;
            let drawing = Drawing::new(&grammar, None);
            let view = Viewport::fitting(drawing.bounds.unwrap_or_default(), size, size, 0.04);
            return Ok(lines_raster(drawing.coloured(INK), view).into_rgba());
        }
    };
    // A picture has no room for a note, and must not be of some of the maps in silence.
    if let Some(note) = document.notes.iter().find(|note| note.starts_with(format::INCOMPLETE)) {
        return Err(JsError::new(note));
    }
    if let Some(blocks) = &document.blocks {
        return Ok(Decoder::new(BlockCode::read(blocks)?).draw_in_square(size).into_flattened());
    }
    match (&document.code, &document.code3) {
        (Some(code), _) => Ok(code.draw_in_colour(size)?),
        (_, Some(code)) => {
            Ok(Painting3::of_code(code, Request3::new([size; 2], Camera::on_code(code)?))?.finish().into_rgba())
        }
        _ => Err(JsError::new("this holds a shape but no code")),
    }
}
