//! Many codes in one JSON file.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::code::suits_version_2;
use super::document::{NEWEST_VERSION, VERSION_OF_3D};
use super::error::in_plain_words;
use super::{Document, Entry, FormatError, MAX_ENTRIES, MAX_FILE_BYTES, loose_json};
use crate::ifs::space::AnyCode;

#[derive(Deserialize)]
struct Collection<'a> {
    #[serde(borrow)]
    library: Vec<&'a RawValue>,
}

#[derive(Default, Deserialize)]
struct Named {
    name: String,
}

/// A file with a line for each code. It is refused if it would be too large to open again.
pub fn write_library(codes: &[AnyCode]) -> Result<String, FormatError> {
    let lines: Vec<String> = codes.iter().filter_map(|code| serde_json::to_string(code).ok()).collect();
    let is_newest = codes.iter().any(|code| match code {
        AnyCode::Flat(code) => !suits_version_2(code),
        AnyCode::Space(code) => code.is_z_up,
    });
    let version = if is_newest { NEWEST_VERSION } else { VERSION_OF_3D };
    let text = format!(
        "{{\"format\": \"ifs-playground\", \"version\": {version}, \"library\": [\n{}\n]}}\n",
        lines.join(",\n")
    );
    if text.len() > MAX_FILE_BYTES || codes.len() > MAX_ENTRIES {
        return Err(FormatError::Unsupported(format!(
            "a file can hold at most {MAX_ENTRIES} codes, in {} MB",
            MAX_FILE_BYTES >> 20
        )));
    }
    Ok(text)
}

/// `None` unless the text is ours, has a library, and has no code or shape of its own.
pub(super) fn read(text: &str) -> Option<Result<Vec<Entry>, FormatError>> {
    if !text.contains("library") || !text.contains("ifs-playground") {
        return None;
    }
    let loose_json::Mended { text: mended, keys } = loose_json::mend(text);
    (mended.trim_start().starts_with('{') && keys.iter().any(|key| key == "library")).then_some(())?;
    let text = if Document::parse(text).is_ok() { text } else { &mended };
    match Document::parse(text) {
        Ok(own) => (own.code.is_none() && own.code3.is_none() && own.stored_shape().is_none()).then(|| entries(text)),
        Err(error) => Some(Err(error)),
    }
}

fn entries(text: &str) -> Result<Vec<Entry>, FormatError> {
    let Collection { library } =
        serde_json::from_str(text).map_err(|error| FormatError::Json(in_plain_words(&error)))?;
    if !(1..=MAX_ENTRIES).contains(&library.len()) {
        return Err(FormatError::Json(format!("its \"library\" must have from 1 to {MAX_ENTRIES} codes")));
    }
    let entry = |code: &RawValue| {
        Entry::new(serde_json::from_str::<Named>(code.get()).unwrap_or_default().name, Document::from_json(code.get()))
    };
    Ok(library.into_iter().map(entry).collect())
}
