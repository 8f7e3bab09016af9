//! What a finder makes of a text.

use std::collections::BTreeMap;

use super::definitions::Definitions;
use super::folding::Spans;
use super::legend::Legend;
use super::roles::{self, Columns, Notation, Numbers};
use super::survey::Survey;
use super::tokens::Placed;
use super::tree::Span;
use super::words::is_one_of;
use crate::format::{FormatError, Row, at_line};

/// Arithmetic that enlarges by more than this puts points on a screen. No attractor is made of it.
pub const MOST_GROWTH: f64 = 3.0;

/// What every finder is given.
pub struct Text<'a> {
    pub body: Survey,
    pub comments: Survey,
    pub tokens: &'a [Placed],
    pub definitions: &'a Definitions<'a>,
    /// For each choice that a formula may depend on, the parts of the text that each option comes from.
    pub choices: Vec<Vec<Vec<Span>>>,
    /// The definitions of the constants that sums have used.
    pub constants: Spans,
    pub legend: Option<Legend>,
    /// The order of a bare table's columns, if the user gave one.
    pub given: Option<&'a Columns>,
    /// `Some(true)` if it speaks of radians, and `Some(false)` if of degrees.
    pub in_radians: Option<bool>,
}

impl Text<'_> {
    /// The line of a token.
    pub fn line(&self, at: usize) -> usize {
        self.tokens.get(at).map_or(1, |(_, line, _)| *line)
    }

    pub fn has_word(&self, wanted: &str) -> bool {
        self.tokens.iter().filter_map(|(token, ..)| token.word()).any(|word| is_one_of(wanted, word))
    }
}

/// One map, and where it stands.
#[derive(Clone, Debug)]
pub struct Draft {
    pub row: Row,
    pub line: usize,
    /// The innermost group that holds it.
    pub group: usize,
    /// The parts of the text that it was read from. The first is its own, and others may be shared.
    pub spans: Vec<Span>,
}

impl Draft {
    /// The same for a map however it was written, so that one that a page gives twice is not reported as left out.
    pub fn fingerprint(&self) -> u64 {
        let mix = |sum: u64, number: &f64| sum.rotate_left(11) ^ (number * 1e3).round() as i64 as u64;
        self.row.0.coefficients().iter().fold(0, mix)
    }
}

/// Who says which number is which.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Order {
    #[default]
    Stated,
    Given,
    Assumed,
}

/// Maps that are all written in one way.
#[derive(Debug, Default)]
pub struct Finding {
    pub drafts: Vec<Draft>,
    pub order: Order,
    /// Lines on which another code may start.
    pub breaks: Vec<usize>,
    /// Which map may follow which, if the text says.
    pub follows: Vec<Vec<bool>>,
    /// Lines that could be maps, and were left out.
    pub strays: Vec<usize>,
    pub notes: Vec<String>,
}

/// Why some maps cannot be read, and roughly how many they are.
#[derive(Debug)]
pub struct Flaw {
    pub line: usize,
    pub cause: String,
    pub maps: usize,
}

impl From<Flaw> for FormatError {
    fn from(flaw: Flaw) -> Self {
        at_line(flaw.line, flaw.cause)
    }
}

/// With no drafts, the text has nothing of the finder's kind.
pub type Outcome = Result<Finding, Flaw>;

/// The cause for a cell that should be a number.
pub fn not_a_number(text: &str) -> String {
    if text.is_empty() { "a number is missing".into() } else { format!("\"{text:.30}\" is not a number") }
}

impl Finding {
    /// Adds maps from their numbers by role, each with its line, group and spans.
    pub fn add(&mut self, maps: &[(Numbers, usize, usize, Vec<Span>)], notation: &Notation, in_radians: Option<bool>) {
        let in_radians =
            notation.is_polar && in_radians.unwrap_or_else(|| roles::are_radians(maps.iter().map(|map| &map.0)));
        let unit = if in_radians { "radians" } else { "degrees" };
        let note = format!(
            "The scales and angles were read as a = r cos θ, b = −s sin φ, c = r sin θ and d = s cos φ, in {unit}."
        );
        if notation.is_polar && !self.notes.contains(&note) {
            self.notes.push(note);
        }
        self.drafts.extend(maps.iter().map(|&(ref numbers, line, group, ref spans)| Draft {
            row: if notation.is_polar { roles::polar_row(numbers, in_radians) } else { roles::matrix_row(numbers) },
            line,
            group,
            spans: spans.clone(),
        }));
    }
}

/// How often each name comes.
pub fn tally(names: &mut dyn Iterator<Item = String>) -> BTreeMap<String, usize> {
    let mut counts = BTreeMap::new();
    names.for_each(|name| *counts.entry(name).or_default() += 1);
    counts
}

/// The name that most of them have, if any does, and more than one.
pub fn majority(names: &mut dyn Iterator<Item = String>) -> Option<String> {
    let counts = tally(names);
    let total: usize = counts.values().sum();
    counts.into_iter().find(|(_, count)| 2 * count > total && *count > 1).map(|(name, _)| name)
}
