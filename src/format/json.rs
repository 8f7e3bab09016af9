//! The JSON format.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use super::{Document, FormatError};
use crate::ifs::{Code, Frame, Map, System};
use crate::settings::Settings;
use crate::shape::{MAX_PIXELS, Target};

const FORMAT: &str = "ifs-playground";
const VERSION: u32 = 1;

/// A document field for field. A code alone is the same, less the header and the last three.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, expecting = "an object with a list of \"maps\"")]
pub(super) struct Stored {
    #[serde(skip_serializing_if = "Option::is_none")]
    format: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    version: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    size: Option<[u32; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    origin: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    maps: Option<Vec<StoredMap>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    settings: Option<Settings>,
    #[serde(skip_serializing_if = "Option::is_none")]
    view: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shape: Option<Target>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a map with the numbers a, b, c, d, e and f")]
struct StoredMap {
    a: f64,
    b: f64,
    c: f64,
    d: f64,
    e: f64,
    f: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    p: Option<f64>,
}

/// Automatic probabilities as a file shows them.
fn shown_probabilities(system: &System) -> Vec<f64> {
    system.probabilities().iter().map(|p| (p * 1e6).round() / 1e6).collect()
}

impl Stored {
    /// A document with no header, and with probabilities only if they were given.
    pub(super) fn bare(document: &Document) -> Self {
        Self {
            settings: document.settings.clone(),
            view: document.view.clone(),
            shape: document.shape.clone(),
            ..document.code.as_ref().map(Self::of_code).unwrap_or_default()
        }
    }

    fn of_code(code: &Code) -> Self {
        let stored = |(index, &Map { a, b, c, d, e, f }): (usize, &Map)| StoredMap {
            a,
            b,
            c,
            d,
            e,
            f,
            p: code.system.weights().map(|weights| weights[index]),
        };
        Self {
            name: code.name.clone(),
            size: code.frame.map(|frame| frame.size).filter(|size| *size != Frame::NO_SIZE),
            origin: code.frame.map(|frame| frame.origin),
            maps: Some(code.system.maps().iter().enumerate().map(stored).collect()),
            ..Self::default()
        }
    }

    /// Every coefficient and weight.
    pub(super) fn numbers(&mut self) -> impl Iterator<Item = &mut f64> {
        let maps = self.maps.iter_mut().flatten();
        maps.flat_map(|StoredMap { a, b, c, d, e, f, p }| [a, b, c, d, e, f].into_iter().chain(p))
    }

    pub(super) fn parse(text: &[u8]) -> Result<Document, FormatError> {
        /// Read first, since a newer version may have changed everything else.
        #[derive(Deserialize)]
        #[serde(expecting = "an object with a list of \"maps\"")]
        struct Header {
            format: Option<String>,
            version: Option<u32>,
        }
        let invalid = |error: serde_json::Error| FormatError::Json(error.to_string());
        let header: Header = serde_json::from_slice(text).map_err(invalid)?;
        if let Some(other) = header.format.filter(|format| !format.eq_ignore_ascii_case(FORMAT)) {
            return Err(FormatError::Json(format!("its format is \"{other}\", not \"{FORMAT}\"")));
        }
        if let Some(newer) = header.version.filter(|&version| version > VERSION) {
            return Err(FormatError::Newer(newer));
        }
        serde_json::from_slice::<Self>(text).map_err(invalid)?.into_document()
    }

    fn into_document(self) -> Result<Document, FormatError> {
        let mut notes = Vec::new();
        let frame = self.frame()?;
        let system = self.maps.map(|stored| {
            let system = System::new(stored.iter().map(|m| Map::new([m.a, m.b, m.c, m.d, m.e, m.f])).collect())?;
            let weights: Vec<_> = stored.iter().map(|map| map.p).collect();
            let automatic = weights.iter().copied().eq(shown_probabilities(&system).into_iter().map(Some));
            Ok::<_, FormatError>(if automatic { system } else { super::weigh(system, &weights, &mut notes) })
        });
        let code = system.transpose()?.map(|system| Code { system, frame, name: self.name });
        Ok(Document { code, shape: self.shape, settings: self.settings, view: self.view, notes })
    }

    fn frame(&self) -> Result<Option<Frame>, FormatError> {
        if self.size.is_some_and(|[width, height]| !(1..=MAX_PIXELS).contains(&(u64::from(width) * u64::from(height))))
        {
            return Err(FormatError::Json(format!(
                "\"size\" must be from 1 pixel to {} megapixels",
                MAX_PIXELS / 1_000_000
            )));
        }
        if self.origin.is_some_and(|origin| origin.iter().any(|x| x.abs() > 1e9)) {
            return Err(FormatError::Json("\"origin\" is too far from the picture".into()));
        }
        let centre = self.size.map(|size| size.map(|side| f64::from(side) / 2.0));
        Ok(self.origin.or(centre).map(|origin| Frame { size: self.size.unwrap_or(Frame::NO_SIZE), origin }))
    }
}

impl Document {
    /// Reads a JSON file's text.
    pub fn from_json(text: &str) -> Result<Self, FormatError> {
        let document = Stored::parse(text.as_bytes())?;
        if document.code.is_none() && document.shape.is_none() {
            return Err(FormatError::Json("it has no list of \"maps\"".into()));
        }
        Ok(document)
    }

    /// The text of a JSON file, with a line for each field and each map.
    pub fn to_json(&self) -> String {
        let mut stored = Stored { format: Some(FORMAT.into()), version: Some(VERSION), ..Stored::bare(self) };
        if let (Some(code), Some(maps)) = (&self.code, &mut stored.maps) {
            for (map, p) in maps.iter_mut().zip(shown_probabilities(&code.system)) {
                map.p.get_or_insert(p);
            }
        }
        lay_out(&serde_json::to_string(&stored).expect("documents serialise"))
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

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored::of_code(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Code {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let document = Stored::deserialize(deserializer)?.into_document().map_err(Error::custom)?;
        document.code.ok_or_else(|| Error::missing_field("maps"))
    }
}
