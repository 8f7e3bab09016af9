//! Codes and documents as text: our JSON and links, and other programs' files. `docs/formats.md`
//! describes them.

mod code;
mod export;
mod fields;
mod flame;
mod fractint;
mod json;
mod library;
mod link;
mod shape;
mod table;
mod text;

pub use export::{Export, Format};
pub use library::{Entry, MAX_ENTRIES, read_entries};
pub use text::{MAX_FILE_BYTES, decode_text};

use crate::ifs::{Code, Map, System, SystemError};
use crate::settings::Settings;
use crate::shape::Target;

/// Everything that a file or a link holds. Each part is optional.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    /// The code.
    pub code: Option<Code>,
    /// The shape that it was, or is to be, found from.
    pub shape: Option<Target>,
    /// The search's settings.
    pub settings: Option<Settings>,
    /// What the page was showing, as JSON. The core carries this without reading it.
    pub(crate) view: Option<String>,
    /// What was corrected while reading, for the user to see. It is never written.
    pub notes: Vec<String>,
}

impl From<Code> for Document {
    fn from(code: Code) -> Self {
        Self { code: Some(code), ..Self::default() }
    }
}

/// Why a file or a link cannot be read or written.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says it")]
pub enum FormatError {
    #[error("the file is empty")]
    Empty,
    #[error("this is not a text file")]
    NotText,
    #[error("{0} is larger than the limit of {limit} MB", limit = MAX_FILE_BYTES >> 20)]
    TooLarge(&'static str),
    #[error("the file has more entries than the limit of {MAX_ENTRIES}")]
    TooManyEntries,
    #[error("the JSON is not a valid code: {0}")]
    Json(String),
    #[error("line {line}: {cause}")]
    Line { line: usize, cause: String },
    #[error("{0}")]
    Unsupported(String),
    #[error("this is version {0} of the format, from a newer IFS Playground; update to open it")]
    Newer(u32),
    #[error("this is not an IFS Playground link")]
    NotALink,
    #[error("the link is cut off: {missing} of its {length} characters are missing; copy all of it")]
    CutOff { missing: usize, length: usize },
    #[error("the link is damaged or cut off; copy all of it again")]
    Damaged,
    #[error(transparent)]
    System(#[from] SystemError),
}

fn at_line(line: usize, cause: impl Into<String>) -> FormatError {
    FormatError::Line { line, cause: cause.into() }
}

/// A map as a file gives it, with its probability if it has one.
type Row = (Map, Option<f64>);

/// The document for another program's maps.
fn document_of(rows: &[Row], name: Option<&str>) -> Result<Document, FormatError> {
    let (maps, weights): (_, Vec<_>) = rows.iter().copied().unzip();
    let mut notes = Vec::new();
    let mut code = Code::from(weigh(System::new(maps)?, &weights, &mut notes));
    code.name = name.map(str::to_owned);
    Ok(Document { notes, ..code.into() })
}

/// Gives a system the probabilities read from a file, and notes what had to be corrected.
fn weigh(system: System, weights: &[Option<f64>], notes: &mut Vec<String>) -> System {
    if weights.iter().copied().eq(shown_probabilities(&system).into_iter().map(Some)) {
        return system;
    }
    let usable = weights.iter().flatten().filter(|&&weight| weight > 0.0).count();
    let total: f64 = weights.iter().flatten().sum();
    if usable < weights.len() && weights.iter().any(Option::is_some) {
        notes.push("Missing, zero or negative probabilities were replaced by ones in proportion to area.".into());
    } else if usable > 0 && (total - 1.0).abs() > 0.002 {
        notes.push(format!("The probabilities sum to {total:.3}; they were normalised to sum to 1."));
    }
    system.with_weights(weights)
}

/// The probabilities as files show them. Reading these back makes them automatic again.
fn shown_probabilities(system: &System) -> Vec<f64> {
    system.probabilities().iter().map(|p| (p * 1e6).round().max(1.0) / 1e6).collect()
}
