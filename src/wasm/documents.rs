//! Files, links and stored work.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{Result, give, take};
use crate::format::{
    self, Export, Format, FormatError, LINK_BUDGET, MAX_FILE_BYTES, Mark, NEWEST_VERSION, Reading, VERSION_OF_3D,
    VERSION_OF_PHOTOS,
};
use crate::ifs::space::AnyCode;
use crate::picture::VECTOR_SIDE;
use crate::shape::space::{MAX_MODEL_BYTES, is_model};
use crate::{Document, Settings};

/// What a document holds.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Contents {
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<AnyCode>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "Target | Model", optional)]
    shape: Option<Box<RawValue>>,
    /// A whole photo's code, in place of those two.
    #[serde(skip_serializing_if = "Option::is_none")]
    blocks: Option<String>,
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
    /// Says that some lines which could be maps were not read.
    #[serde(skip_serializing_if = "Option::is_none")]
    warning: Option<String>,
    others: Vec<Reading>,
    marks: Vec<Mark>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Limits {
    file_bytes: usize,
    model_bytes: usize,
    vector_side: u32,
}

/// The fragment of a document's link and, if that is too long for a message, one without the shape.
#[derive(Serialize, Tsify)]
pub struct Links {
    whole: String,
    short: Option<String>,
}

impl Contents {
    fn document(self) -> Result<Document> {
        let Self { code, shape, blocks, settings, view } = self;
        let blocks = blocks.as_deref().map(format::read_blocks).transpose()?;
        let (shape, model) = shape.map_or(Ok((None, None)), |shape| format::read_shape(&shape))?;
        Ok(Document { shape, model, blocks, settings, view: view.map(|view| view.get().into()), ..holding(code) })
    }
}

impl From<Document> for Contents {
    fn from(document: Document) -> Self {
        let (shape, Document { code, code3, blocks, settings, view, .. }) = (document.stored_shape(), document);
        let code = code.map(AnyCode::Flat).or(code3.map(AnyCode::Space));
        let blocks = blocks.as_ref().map(format::write_blocks);
        Self { code, shape, blocks, settings, view: view.and_then(|view| RawValue::from_string(view).ok()) }
    }
}

fn holding(code: Option<AnyCode>) -> Document {
    match code {
        Some(AnyCode::Flat(code)) => code.into(),
        Some(AnyCode::Space(code)) => code.into(),
        None => Document::default(),
    }
}

#[wasm_bindgen(js_namespace = internal)]
pub fn limits() -> Result<Ts<Limits>> {
    give(Limits { file_bytes: MAX_FILE_BYTES, model_bytes: MAX_MODEL_BYTES, vector_side: VECTOR_SIDE })
}

/// The version of the format that a document with this code is written in. `model_up` is its model's, if it has one.
#[wasm_bindgen(js_namespace = internal, js_name = versionFor)]
pub fn version_for(code: Option<Ts<AnyCode>>, model_up: Option<char>, is_photo: bool) -> Result<u32> {
    let least = model_up.map_or(1, |up| if up == 'z' { NEWEST_VERSION } else { VERSION_OF_3D });
    Ok(holding(code.map(take).transpose()?).version().max(if is_photo { VERSION_OF_PHOTOS } else { least }))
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
    let entry = |format::Entry { name, document, others, marks }| match document {
        Ok(mut document) => {
            let warning = document.notes.extract_if(.., |note| note.starts_with(format::INCOMPLETE)).last();
            Entry { name, notes: document.notes.clone(), warning, contents: Some(document.into()), others, marks }
        }
        Err(error) => {
            let marks =
                if let FormatError::Line { line, .. } = error { vec![Mark { line, maps: Vec::new() }] } else { marks };
            Entry { name, contents: None, notes: vec![error.to_string()], warning: None, others, marks }
        }
    };
    // A line that is at fault is marked, so it comes as an entry too.
    let entries = format::read_entries(bytes).or_else(|error| match error {
        FormatError::Line { .. } => Ok(vec![format::Entry::new(String::new(), Err(error))]),
        _ => Err(error),
    });
    entries?.into_iter().map(entry).map(give).collect()
}

/// Whether a file that starts so is a 3D model.
#[wasm_bindgen(js_namespace = internal, js_name = isModel)]
pub fn holds_a_model(bytes: &[u8]) -> bool {
    is_model(bytes)
}

#[wasm_bindgen(js_namespace = internal, js_name = decodeText)]
pub fn decode_text(bytes: &[u8]) -> Result<String> {
    Ok(format::decode_text(bytes)?)
}

#[wasm_bindgen(js_namespace = internal, js_name = writeDocument)]
pub fn write_document(contents: Ts<Contents>, format: Ts<Format>) -> Result<Ts<Export>> {
    give(take(contents)?.document()?.export(take(format)?)?)
}

#[wasm_bindgen(js_namespace = internal, js_name = writeLinks)]
pub fn write_links(contents: Ts<Contents>) -> Result<Ts<Links>> {
    let document = take(contents)?.document()?;
    let whole = document.to_link();
    let short = (whole.len() > LINK_BUDGET).then(|| document.without_shape().to_link());
    give(Links { short: short.filter(|short| *short != whole), whole })
}
