/// Why a text is no grammar, and where. Lines and columns count from 1, in characters.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("line {line}, column {column}: {cause}")]
#[allow(missing_docs, reason = "the type's comment says it")]
pub struct GrammarError {
    pub line: usize,
    pub column: usize,
    pub cause: String,
}

impl GrammarError {
    /// An error at the start of `place`, which must be a slice of `text`.
    pub(super) fn at(text: &str, place: &str, cause: impl Into<String>) -> Self {
        let before = &text[..place.as_ptr().addr() - text.as_ptr().addr()];
        let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
        Self { line: before.matches('\n').count() + 1, column, cause: cause.into() }
    }
}
