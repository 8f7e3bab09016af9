use crate::blocks::BlocksError;
use crate::ifs::SystemError;

/// The largest file of codes that is read, and the most that a link may inflate to.
pub const MAX_FILE_BYTES: usize = 8 << 20;
/// The most entries in one file.
pub const MAX_ENTRIES: usize = 10_000;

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
    #[error(
        "no maps were found, as rows of 6 or 7 numbers, matrices or equations, so this is some other program's format or not a code at all"
    )]
    NotACode,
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
    #[error(transparent)]
    #[doc(hidden)]
    Blocks(#[from] BlocksError),
}

pub(super) fn at_line(line: usize, cause: impl Into<String>) -> FormatError {
    FormatError::Line { line, cause: cause.into() }
}

/// The parser's message, without the names of Rust's types.
pub(super) fn in_plain_words(error: &serde_json::Error) -> String {
    const WORDS: [(&str, &str); 22] = [
        ("invalid type: sequence", "found a list"),
        ("invalid type: map", "found an object"),
        ("invalid type: ", "found "),
        ("invalid value: ", "found "),
        ("invalid length ", "found a list of "),
        ("found floating point", "found the number"),
        ("found integer", "found the number"),
        ("found string", "found the text"),
        ("found boolean", "found"),
        ("expected f64", "expected a number"),
        ("expected f32", "expected a number"),
        ("expected u8", "expected a small whole number"),
        ("expected u16", "expected a small whole number"),
        ("expected u32", "expected a whole number"),
        ("expected u64", "expected a whole number"),
        ("expected usize", "expected a whole number"),
        ("expected a sequence", "expected a list"),
        ("expected a map at", "expected an object at"),
        ("an array of length", "a list of"),
        ("expected struct ", "expected an object for "),
        ("unknown variant", "unknown choice"),
        ("EOF while parsing", "it is cut off in"),
    ];
    WORDS.iter().fold(error.to_string(), |message, (jargon, plain)| message.replace(jargon, plain))
}

/// An error in a field that is read on its own, where a line's number would mislead.
pub(super) fn in_field(name: &str, error: &serde_json::Error) -> FormatError {
    FormatError::Json(format!("in \"{name}\", {}", in_plain_words(error).split(" at line").next().unwrap_or_default()))
}
