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

/// Why a grammar's drawings do not close in on an attractor.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs, reason = "each message says it")]
pub enum NoLimit {
    #[error("the turtle draws nothing at high orders")]
    Blank,
    #[error("no letter is made of smaller copies of itself, so higher orders add no finer detail")]
    NoCopies,
    #[error("{0} holds a copy of itself that is no smaller, so the drawing only gets longer or goes over itself")]
    NoShrinking(String),
    #[error("the turn that {0} leaves the turtle with changes from each order to the next, and does not settle")]
    Turning(String),
    #[error("the step that {0} leaves the turtle with shrinks or grows without end, so its copies have no steady size")]
    Scaling(String),
    #[error("the proportions of {0} keep changing: its parts grow at different rates, or too slowly to tell")]
    Drifting(String),
    #[error("the drawing grows faster one way than the other, so all its detail flattens into a straight line")]
    Flattening,
    #[error("it steps along both of the turtle's headings, which turn apart, so its copies differ in shape")]
    TwoHeadings,
    #[error("it swaps left and right and also turns about by less than half a circle, so its copies differ in shape")]
    Lopsided,
    #[error("its rules have chances, so its parts are not copies of each other")]
    Chances,
    #[error("its rules have parameters, which can change its proportions at every order")]
    Parameters,
    #[error("its rules have more than {0} symbols")]
    TooLong(usize),
    #[error(transparent)]
    System(#[from] crate::ifs::SystemError),
}
