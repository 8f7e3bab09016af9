//! CSV files and pasted tables: a row for each map.

use super::{Document, FormatError, Row, at_line, document_of, fields};
use crate::ifs::{MAX_MAPS, Map, SystemError};

/// A line's number and its cells.
type Line<'a> = (usize, Vec<&'a str>);

/// The column of each of a to f, and of p if there is one.
struct Columns {
    coefficients: [usize; 6],
    probability: Option<usize>,
}

pub(super) fn read(text: &str) -> Result<Document, FormatError> {
    let lines = text.lines().zip(1..).filter(|(line, _)| !is_comment(line)).map(|(line, number)| (number, split(line)));
    // Rules, such as Markdown's, hold no letter or digit.
    let lines: Vec<Line> = lines
        .filter(|(_, cells)| cells.iter().any(|cell| cell.contains(char::is_alphanumeric)))
        .take(2 * MAX_MAPS)
        .collect();
    let numbers = |cells: &[&str]| cells.iter().filter(|cell| fields::value(cell).is_some()).count();
    let first = lines
        .iter()
        .position(|(_, cells)| numbers(cells) >= 4 || numbers(cells) >= 2.max(cells.len()))
        .ok_or(FormatError::NotACode)?;
    let (above, rows) = lines.split_at(first);
    if !rows.iter().any(|(_, cells)| numbers(cells) >= 6) && rows.iter().all(|(_, cells)| cells.len() < 6) {
        return Err(FormatError::NotACode);
    }
    if rows.len() > MAX_MAPS {
        return Err(SystemError::TooMany { what: "maps or more", count: rows.len(), limit: MAX_MAPS }.into());
    }
    check_commas(rows)?;
    let header = above.iter().rev().find_map(|(_, cells)| Some((named_columns(cells)?, cells.len())));
    if let (None, Some((line, cells))) = (&header, above.last())
        && cells.len() >= 6
        && cells.iter().filter(|cell| cell.chars().count() == 1).count() >= 3
    {
        return Err(at_line(*line, "the header must name the columns a, b, c, d, e and f"));
    }
    let labelled = header.is_none() && is_numbered(rows);
    let read = |(line, cells): &Line| match &header {
        Some((columns, width)) => {
            // A row's label may have no heading, and then it shifts the rest.
            let shift = usize::from(cells.len() > *width && (fields::value(cells[0]).is_none() || is_numbered(rows)));
            read_row(&cells[shift..], columns, *width, *line)
        }
        None => {
            let cells: Vec<&str> = cells.iter().copied().skip_while(|cell| cell.is_empty()).collect();
            let label = usize::from(
                labelled
                    || (cells.len() > 6
                        && cells[0].starts_with(char::is_alphabetic)
                        && fields::value(cells[0]).is_none()),
            );
            read_row(&cells[label..], &Columns { coefficients: [0, 1, 2, 3, 4, 5], probability: Some(6) }, 7, *line)
        }
    };
    document_of(&rows.iter().map(read).collect::<Result<Vec<_>, _>>()?, None)
}

/// A row that starts with a spreadsheet's error, such as #DIV/0!, is no comment and must not be skipped.
fn is_comment(line: &str) -> bool {
    const ERRORS: [&str; 8] = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "####"];
    let line = line.trim_start();
    line.starts_with("//") || (line.starts_with('#') && !ERRORS.iter().any(|error| line.starts_with(error)))
}

/// Splits a line at whichever separator it has enough of, or else at spaces.
fn split(line: &str) -> Vec<&str> {
    let enough = |separator: char| fields::cells(line, separator).len() >= 6;
    let mut cells = match ['\t', ';', '|', '&'].into_iter().find(|&separator| enough(separator)) {
        Some(separator) => fields::cells(line.trim_end_matches(['\\', ' ']), separator),
        None => {
            // A lone semicolon starts a comment, as in Fractint's files.
            let line = super::fractint::without_comment(line);
            let spaced = line.split_whitespace().count() >= 6 && fields::has_decimal_commas(line.split_whitespace());
            let cells = fields::cells(line, ',');
            if cells.len() >= 6 && (!spaced || line.contains('"')) {
                cells
            } else {
                fields::words(line, spaced).collect()
            }
        }
    };
    while cells.last() == Some(&"") {
        cells.pop();
    }
    cells
}

fn named_columns(cells: &[&str]) -> Option<Columns> {
    // "p(i)", "a_i" and "$a$" name the same columns as "p" and "a".
    let name = |cell: &str| cell.trim_matches('$').split(['(', '_']).next().unwrap_or("").trim().to_ascii_lowercase();
    let find = |names: &[&str]| cells.iter().position(|cell| names.contains(&&*name(cell)));
    let [a, b, c, d, e, f] = ["a", "b", "c", "d", "e", "f"].map(|letter| find(&[letter]));
    Some(Columns {
        coefficients: [a?, b?, c?, d?, e?, f?],
        probability: find(&["p", "pi", "pr", "prob", "prob.", "probability", "weight"]),
    })
}

/// Whether the first column counts the rows, from 0 or from 1, and so is no coefficient.
fn is_numbered(rows: &[Line]) -> bool {
    let counts_from = |start: usize| {
        rows.iter()
            .zip(start..)
            .all(|((_, cells), count)| cells.len() > 6 && cells[0].trim_end_matches([':', '.']).parse() == Ok(count))
    };
    rows.len() > 1 && (counts_from(0) || counts_from(1))
}

/// "1,234" beside "0.5" may be a thousand or about one.
fn check_commas(rows: &[Line]) -> Result<(), FormatError> {
    let cells = || rows.iter().flat_map(|(line, cells)| cells.iter().map(move |cell| (*line, *cell)));
    let is_grouped = |cell: &str| {
        cell.trim_start_matches('-')
            .split_once(',')
            .is_some_and(|(whole, rest)| rest.len() == 3 && whole.parse().is_ok_and(|whole: u16| whole > 0))
    };
    let uses_stops = cells().any(|(_, cell)| cell.contains('.') && fields::value(cell).is_some());
    match cells().find(|(_, cell)| uses_stops && is_grouped(cell)) {
        Some((line, cell)) => Err(at_line(
            line,
            format!("\"{cell}\" is ambiguous, since other numbers use a decimal point; write it without the comma"),
        )),
        None => Ok(()),
    }
}

fn read_row(cells: &[&str], columns: &Columns, width: usize, line: usize) -> Result<Row, FormatError> {
    if cells.len() > width || cells.len() < 6 {
        let hint = if cells.len() > width {
            "; if commas are decimal points here, separate the columns with semicolons"
        } else {
            ""
        };
        return Err(at_line(
            line,
            format!("this row has {} cells, but a map needs 6 numbers, or 7 with its probability{hint}", cells.len()),
        ));
    }
    let cell = |column: usize| cells.get(column).copied().unwrap_or("");
    let mut coefficients = [0.0; 6];
    for (coefficient, column) in coefficients.iter_mut().zip(columns.coefficients) {
        *coefficient = fields::number(cell(column), line)?;
    }
    let probability = columns.probability.map(cell).filter(|text| !text.is_empty());
    Ok((Map::new(coefficients), probability.map(|text| fields::number(text, line)).transpose()?))
}
