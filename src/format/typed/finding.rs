//! What a finder makes of a text.

use std::collections::BTreeMap;

use super::legend::Legend;
use super::roles::{self, Columns, Notation, Numbers};
use super::survey::Survey;
use crate::format::{FormatError, Row, at_line};

/// What every finder is given.
pub struct Text<'a> {
    pub body: Survey,
    pub comments: Survey,
    pub legend: Option<Legend>,
    /// The order of a bare table's columns, if the user gave one.
    pub given: Option<&'a Columns>,
    /// `Some(true)` if it speaks of radians, and `Some(false)` if of degrees.
    pub in_radians: Option<bool>,
}

/// One map, and where it stands.
#[derive(Clone, Debug)]
pub struct Draft {
    pub row: Row,
    pub line: usize,
    /// The innermost group that holds it.
    pub group: usize,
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
    /// Lines that look like maps, and were left out.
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
    /// Adds maps from their numbers by role, each with its line and group.
    pub fn add(&mut self, maps: &[(Numbers, usize, usize)], notation: &Notation, in_radians: Option<bool>) {
        let in_radians =
            notation.is_polar && in_radians.unwrap_or_else(|| roles::are_radians(maps.iter().map(|map| &map.0)));
        let unit = if in_radians { "radians" } else { "degrees" };
        let note = format!(
            "The scales and angles were read as a = r cos θ, b = −s sin φ, c = r sin θ and d = s cos φ, in {unit}."
        );
        if notation.is_polar && !self.notes.contains(&note) {
            self.notes.push(note);
        }
        self.drafts.extend(maps.iter().map(|&(ref numbers, line, group)| Draft {
            row: if notation.is_polar { roles::polar_row(numbers, in_radians) } else { roles::matrix_row(numbers) },
            line,
            group,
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
