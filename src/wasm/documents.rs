//! Files, links and stored work.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{Result, give, take};
use crate::format::{self, Export, Format, MAX_FILE_BYTES, Reading};
use crate::shape::VECTOR_SIDE;
use crate::{Code, Document, Settings, Target};

/// What a document holds.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Contents {
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<Code>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shape: Option<Target>,
    #[serde(skip_serializing_if = "Option::is_none")]
    settings: Option<Settings>,
    #[tsify(type = "unknown", optional)]
    view: Option<Box<RawValue>>,
}

/// One of a file's codes. Its notes say what was corrected, or else why it has no contents.
#[derive(Serialize, Tsify)]
pub struct Entry {
    name: String,
    contents: Option<Contents>,
    notes: Vec<String>,
    others: Vec<Reading>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Limits {
    file_bytes: usize,
    vector_side: u32,
}

impl From<Document> for Contents {
    fn from(Document { code, shape, settings, view, .. }: Document) -> Self {
        Self { code, shape, settings, view: view.and_then(|view| RawValue::from_string(view).ok()) }
    }
}

#[wasm_bindgen(js_namespace = internal)]
pub fn limits() -> Result<Ts<Limits>> {
    give(Limits { file_bytes: MAX_FILE_BYTES, vector_side: VECTOR_SIDE })
}

/// The version of the format that a document with this code is written in.
#[wasm_bindgen(js_namespace = internal, js_name = versionFor)]
pub fn version_for(code: Option<Ts<Code>>) -> Result<u32> {
    Ok(Document { code: code.map(take).transpose()?, ..Document::default() }.version())
}

#[wasm_bindgen(js_namespace = internal, js_name = readLink)]
pub fn read_link(link: &str) -> Result<Ts<Contents>> {
    give(Document::from_link(link)?.into())
}

#[wasm_bindgen(js_namespace = internal, js_name = readStored)]
pub fn read_stored(json: &str) -> Result<Ts<Contents>> {
    give(Document::parse(json)?.into())
}

#[wasm_bindgen(js_namespace = internal, js_name = readEntries)]
pub fn read_entries(bytes: &[u8]) -> Result<Vec<Ts<Entry>>> {
    let entry = |format::Entry { name, document, others }| match document {
        Ok(document) => Entry { name, notes: document.notes.clone(), contents: Some(document.into()), others },
        Err(error) => Entry { name, contents: None, notes: vec![error.to_string()], others },
    };
    format::read_entries(bytes)?.into_iter().map(entry).map(give).collect()
}

#[wasm_bindgen(js_namespace = internal, js_name = decodeText)]
pub fn decode_text(bytes: &[u8]) -> Result<String> {
    Ok(format::decode_text(bytes)?)
}

#[wasm_bindgen(js_namespace = internal, js_name = writeDocument)]
pub fn write_document(contents: Ts<Contents>, format: Ts<Format>) -> Result<Ts<Export>> {
    let Contents { code, shape, settings, view } = take(contents)?;
    let view = view.map(|view| view.get().into());
    give(Document { code, shape, settings, view, notes: Vec::new() }.export(take(format)?)?)
}
