//! Finding the line that names a table's columns. It may be a heading, a comment, or a list of variables.

use super::finding::Text;
use super::roles::{Columns, Name};
use super::survey::{Cell, Clause, Content};
use crate::order::sort_by_number;

/// The names of one map's numbers lie within this many words, as in `double a, double b, …`.
const WIDEST: usize = 14;
/// With only spaces between them, names that are further apart than this are a sentence about the numbers.
const WIDEST_IN_PROSE: usize = 9;
/// No heading has more words than this.
const MOST_WORDS: usize = 40;

/// The names of a table's columns.
pub struct Header<'a> {
    pub clause: &'a Clause,
    /// From the first name that has a role to the last.
    pub columns: Columns,
    /// The cell of each of those columns.
    pub cells: Vec<&'a Cell>,
    /// Whether other words come before them, and after them.
    pub has_more: (bool, bool),
}

/// Every header, by line.
pub fn headers<'a>(text: &'a Text) -> Vec<Header<'a>> {
    let legend = text.legend.as_ref().and_then(|legend| legend.notation());
    let header = |clause: &'a Clause| {
        // A unit in brackets is part of the name before it.
        let cells: Vec<&Cell> = clause.cells.iter().filter(|cell| !matches!(cell.content, Content::Group(_))).collect();
        let is_word = |cell: &&&Cell| cell.text().is_some_and(|text| text.contains(char::is_alphabetic));
        let is_sum = cells.iter().any(|cell| cell.text() == Some("+"));
        if !(4..=MOST_WORDS).contains(&cells.iter().filter(is_word).count()) || is_sum {
            return None;
        }
        let cells: Vec<&Cell> = cells
            .into_iter()
            .filter(|cell| is_word(&cell) || cell.content == Content::Empty)
            .take(MOST_WORDS)
            .collect();
        let names: Vec<Name> = cells.iter().map(|cell| Name::new(cell.text().unwrap_or(""))).collect();
        let mut columns = Columns::headed(&names, legend.as_ref())?;
        let (first, last) =
            (columns.roles.iter().position(Option::is_some)?, columns.roles.iter().rposition(Option::is_some)?);
        columns.roles = columns.roles[first..=last].into();
        let has_more = (first > 0 || cells[0].column > 0, last + 1 < cells.len());
        let widest = if clause.width.is_some() { WIDEST } else { WIDEST_IN_PROSE };
        (last - first < widest).then(|| Header { clause, columns, cells: cells[first..=last].into(), has_more })
    };
    let mut headers: Vec<Header> = text.comments.clauses.iter().chain(&text.body.clauses).filter_map(header).collect();
    sort_by_number(&mut headers, |header| header.clause.line as f64);
    headers
}

/// Whether a row only numbers its columns, as pandas writes it.
pub fn counts_columns(clause: &Clause) -> bool {
    let numbers: Vec<f64> = clause.cells.iter().filter_map(Cell::number).collect();
    numbers.len() >= 6 && matches!(numbers[0], 0.0 | 1.0) && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
}

/// Whether a line is plainly a heading of single letters.
pub fn is_lettered(clause: &Clause) -> bool {
    let letters = clause
        .cells
        .iter()
        .filter_map(Cell::text)
        .filter(|text| text.chars().count() == 1 && text.contains(char::is_alphabetic));
    clause.cells.iter().all(|cell| cell.number().is_none())
        && (6..=9).contains(&clause.cells.len())
        && letters.count() >= 4
}
