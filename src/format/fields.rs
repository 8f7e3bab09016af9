//! Splitting text into numbers, where a comma may be a separator or a decimal point.

use super::{FormatError, at_line};
use crate::ifs::formula;

/// Whether the commas in these space-separated words are decimal points: no word has two or has a
/// full stop as well.
pub(super) fn has_decimal_commas<'a>(mut words: impl Iterator<Item = &'a str>) -> bool {
    words.all(|word| {
        let word = word.trim_end_matches(',');
        !word.contains(',') || (word.matches(',').count() == 1 && !word.contains('.'))
    })
}

/// The words of a line, split at spaces, and at commas too unless they are decimal points.
pub(super) fn words(line: &str, decimal_commas: bool) -> impl Iterator<Item = &str> {
    let words = line.split(move |character: char| character.is_whitespace() || (character == ',' && !decimal_commas));
    words.map(|word| word.trim_end_matches(',')).filter(|word| !word.is_empty())
}

/// A number as a table or a file may have it, or `None`.
pub(super) fn value(text: &str) -> Option<f64> {
    match text.parse::<f64>() {
        Ok(value) => value.is_finite().then_some(value),
        Err(_) if text.len() > 100 => None,
        // Accountants' brackets mean a minus, and a formula's mean nothing.
        Err(_)
            if text.starts_with('(')
                && text.trim_matches(['(', ')']).chars().all(|c| c.is_ascii_digit() || ".,".contains(c)) =>
        {
            None
        }
        Err(_) => match text.strip_suffix('%') {
            Some(percent) => formula::number(percent).ok().map(|value| value / 100.0),
            None => formula::number(text).ok(),
        },
    }
}

pub(super) fn number(text: &str, line: usize) -> Result<f64, FormatError> {
    value(text).ok_or_else(|| {
        at_line(
            line,
            if text.is_empty() { "a number is missing".into() } else { format!("\"{text:.30}\" is not a number") },
        )
    })
}
