//! The JSON format: a code's fields, between a header and the rest of the document.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::code::StoredCode;
use super::document::{NEWEST_VERSION, VERSION_OF_PHOTOS};
use super::error::{in_field, in_plain_words};
use super::map::raw;
use super::{Document, FormatError, loose_json, read_blocks, write_blocks};
use crate::settings::Settings;
use crate::shape::Target;
use crate::shape::space::Model;

const FORMAT: &str = "ifs-playground";

#[derive(Default, Serialize, Deserialize)]
#[serde(default, expecting = "an object with a list of \"maps\"")]
struct Header {
    format: Option<String>,
    version: Option<u32>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Rest {
    #[serde(skip_serializing_if = "Option::is_none")]
    settings: Option<Settings>,
    #[serde(skip_serializing_if = "Option::is_none")]
    view: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shape: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    blocks: Option<Box<RawValue>>,
}

fn to_text(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("our types always serialise")
}

/// One object with the fields of all of these.
fn join(objects: &[String]) -> String {
    let fields: Vec<&str> =
        objects.iter().map(|object| &object[1..object.len() - 1]).filter(|fields| !fields.is_empty()).collect();
    format!("{{{}}}", fields.join(","))
}

impl Document {
    /// Reads a JSON file's text.
    pub fn from_json(text: &str) -> Result<Self, FormatError> {
        let document = Self::parse(text).or_else(|_| Self::parse(&loose_json::mend(text).text))?;
        let Self { code, shape, code3, model, blocks, .. } = &document;
        if code.is_none() && shape.is_none() && code3.is_none() && model.is_none() && blocks.is_none() {
            return Err(FormatError::Json("it has no list of \"maps\"".into()));
        }
        Ok(document)
    }

    /// The text of a JSON file, with a line for each field and each map.
    pub fn to_json(&self) -> String {
        let header = Header { format: Some(FORMAT.into()), version: Some(self.version()) };
        lay_out(&join(&[to_text(&header), self.compact(|_| {}, true)]))
    }

    /// Reads JSON that may hold nothing at all. Each part is read in a pass of its own, so that errors
    /// keep their line, and so that a newer version is noticed before anything it may have changed.
    pub(crate) fn parse(text: &str) -> Result<Self, FormatError> {
        let invalid = |error: serde_json::Error| FormatError::Json(in_plain_words(&error));
        let header: Header = serde_json::from_str(text).map_err(invalid)?;
        if let Some(other) = header.format.filter(|format| !format.eq_ignore_ascii_case(FORMAT)) {
            return Err(FormatError::Json(format!("its format is \"{other:.40}\", not \"{FORMAT}\"")));
        }
        if let Some(newer) = header.version.filter(|&version| version > NEWEST_VERSION) {
            return Err(FormatError::Newer(newer));
        }
        let mut notes = Vec::new();
        let stored = serde_json::from_str::<StoredCode>(text).map_err(invalid)?;
        let (code3, code) = (stored.read_in_space(&mut notes)?, stored.read(&mut notes)?);
        let Rest { settings, view, shape, blocks } = serde_json::from_str(text).map_err(invalid)?;
        let (shape, model) = shape.map_or(Ok((None, None)), |shape| read_shape(&shape))?;
        if (code.is_some() && model.is_some()) || (code3.is_some() && shape.is_some()) {
            return Err(FormatError::Json("one of its code and its shape is flat, and the other is 3D".into()));
        }
        // In an earlier version, or beside maps or a shape, it is an unknown field like any other.
        let is_photo = header.version >= Some(VERSION_OF_PHOTOS)
            && code.is_none()
            && code3.is_none()
            && shape.is_none()
            && model.is_none();
        let blocks = blocks.filter(|_| is_photo).map(|text| read_blocks(text.get().trim_matches('"'))).transpose()?;
        Ok(Self { code, shape, code3, model, blocks, settings, view: view.map(|view| view.get().into()), notes })
    }

    /// The shape or the model, as JSON.
    pub(crate) fn stored_shape(&self) -> Option<Box<RawValue>> {
        self.shape.as_ref().map(to_text).or_else(|| self.model.as_ref().map(to_text)).and_then(raw)
    }

    /// JSON with no header, no spaces and no automatic probabilities, as the page holds it.
    #[doc(hidden)]
    pub fn to_compact_json(&self) -> String {
        self.compact(|_| {}, false)
    }

    /// The same, once `adjust` has had each coefficient, and with the automatic probabilities if they are to be `shown`.
    pub(super) fn compact(&self, adjust: impl Fn(&mut f64), shown: bool) -> String {
        let flat = self.code.as_ref().map(|code| {
            let mut stored = StoredCode::written(code, &adjust);
            shown.then(|| stored.show_probabilities(&code.system));
            stored
        });
        let stored = flat.or_else(|| self.code3.as_ref().map(|code| StoredCode::in_space(code, &adjust, shown)));
        let rest = Rest {
            settings: self.settings.clone(),
            view: self.view.clone().and_then(raw),
            shape: self.stored_shape(),
            blocks: self.blocks.as_ref().map(|code| to_text(&write_blocks(code))).and_then(raw),
        };
        join(&[to_text(&stored.unwrap_or_default()), to_text(&rest)])
    }
}

/// A shape with a depth is a model.
pub fn read_shape(shape: &RawValue) -> Result<(Option<Target>, Option<Model>), FormatError> {
    let (text, wrong) = (shape.get(), |error| in_field("shape", &error));
    match text.contains("\"depth\"") && text.contains("\"solid\"") {
        true => Ok((None, Some(serde_json::from_str(text).map_err(wrong)?))),
        false => Ok((Some(serde_json::from_str(text).map_err(wrong)?), None)),
    }
}

/// Breaks compact JSON into lines: one for each field, and one for each object in a field's list.
fn lay_out(compact: &str) -> String {
    let mut text = String::new();
    let (mut depth, mut quoted, mut escaped, mut previous) = (0, false, false, ' ');
    for character in compact.chars() {
        if quoted {
            quoted = escaped || character != '"';
            escaped = !escaped && character == '\\';
            text.push(character);
            continue;
        }
        if character.is_whitespace() {
            continue;
        }
        text += match (previous, character, depth) {
            ('{' | ',', _, 1) | ('}', ']', 2) => "\n  ",
            ('[' | ',', '{', 2) => "\n    ",
            (_, '}', 1) => "\n",
            (':' | ',', ..) => " ",
            _ => "",
        };
        depth += i32::from(matches!(character, '{' | '[')) - i32::from(matches!(character, '}' | ']'));
        quoted = character == '"';
        previous = character;
        text.push(character);
    }
    text + "\n"
}
