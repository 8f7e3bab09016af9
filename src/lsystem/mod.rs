//! L-systems: grammars that rewrite a word, and the turtle that draws it. `docs/l-systems.md` describes them.

mod error;
mod fractint;
mod grammar;
mod limit;
mod of_stage;
mod parametric;
mod productions;
mod symbols;
mod textbook;
mod turtle;

pub use error::{GrammarError, NoLimit};
pub use grammar::{Entry, Grammar};
pub use limit::Limit;
pub use of_stage::of_stage;
pub use parametric::parametric;
pub use turtle::{Drawing, MOST_ORDERS, MOST_SYMBOLS, Stroke};

fn as_textbook(text: &str) -> Entry {
    Entry { name: String::new(), text: text.into(), grammar: textbook::read(text) }
}

/// The grammars in a text, in Fractint's notation or a textbook's. There are none if it looks like neither.
pub fn read(text: &str) -> Vec<Entry> {
    match fractint::read(text) {
        entries if entries.is_empty() && textbook::is_grammar(text) => vec![as_textbook(text)],
        entries => entries,
    }
}

/// The same for a text that is known to be meant as a grammar, which has at least one entry, if only to say what is wrong.
pub fn read_typed(text: &str) -> Vec<Entry> {
    Some(fractint::read(text)).filter(|entries| !entries.is_empty()).unwrap_or_else(|| vec![as_textbook(text)])
}
