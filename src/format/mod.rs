//! Codes and documents as text: JSON files and links. `docs/formats.md` describes them.

mod json;
mod link;
mod shape;
mod text;

pub use text::{MAX_FILE_BYTES, decode_text};

use crate::ifs::{Code, System, SystemError};
use crate::settings::Settings;
use crate::shape::Target;

/// Everything that a file or a link holds. Each part is optional.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// The code.
    pub code: Option<Code>,
    /// The shape that it was, or is to be, found from.
    pub shape: Option<Target>,
    /// The search's settings.
    pub settings: Option<Settings>,
    /// What the page was showing. The core carries this without reading it.
    pub(crate) view: Option<serde_json::Value>,
    /// What was corrected while reading, for the user to see. It is never written.
    pub notes: Vec<String>,
}

impl From<Code> for Document {
    fn from(code: Code) -> Self {
        Self { code: Some(code), ..Self::default() }
    }
}

/// Why a file or a link cannot be read.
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
    #[error("the JSON is not a valid code: {0}")]
    Json(String),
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

/// Gives a system the probabilities read from a file, and notes what had to be corrected.
fn weigh(system: System, weights: &[Option<f64>], notes: &mut Vec<String>) -> System {
    let usable = weights.iter().flatten().filter(|&&weight| weight > 0.0).count();
    let total: f64 = weights.iter().flatten().sum();
    if usable < weights.len() && weights.iter().any(Option::is_some) {
        notes.push("Missing, zero or negative probabilities were replaced by ones in proportion to area.".into());
    } else if usable > 0 && (total - 1.0).abs() > 0.002 {
        notes.push(format!("The probabilities sum to {total:.3}; they are scaled to sum to 1."));
    }
    system.with_weights(weights)
}
