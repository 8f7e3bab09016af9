//! One row of a table, read against its columns.

use std::f64::consts::PI;

use super::finding::not_a_number;
use super::header::Header;
use super::roles::{Columns, Numbers, PROBABILITY, ROLES};
use super::survey::{Cell, Clause, Content};

/// A line that looks like a map.
pub struct Line<'a> {
    pub clause: &'a Clause,
    /// Its cells, without the label.
    pub cells: &'a [Cell],
    /// Rows of one table have the same.
    pub family: String,
}

pub fn count_numbers(cells: &[Cell]) -> usize {
    cells.iter().filter(|cell| cell.number().is_some()).count()
}

fn number_of(cell: Option<&Cell>) -> Result<f64, String> {
    match cell.map(|cell| &cell.content) {
        Some(Content::Number(value)) => Ok(*value),
        Some(Content::Text(word)) if word == "pi" => Ok(PI),
        Some(Content::Text(word)) => Err(not_a_number(word)),
        Some(Content::Formula(_) | Content::Group(_)) => Err("a cell holds something other than a number".into()),
        Some(Content::Empty) | None => Err(not_a_number("")),
    }
}

/// Whether a row's cells stand in the columns of its header.
fn is_under(line: &Line, header: &Header) -> bool {
    let is_spread =
        |cells: &[Cell]| cells.windows(2).all(|pair| pair[0].column < pair[1].column || pair[1].number().is_none());
    let has_own_columns = header.cells.windows(2).all(|pair| pair[0].column < pair[1].column);
    line.clause.width.is_some() && line.clause.width == header.clause.width && has_own_columns && is_spread(line.cells)
}

/// A line's numbers by role, or why it is no map.
pub fn read_row(line: &Line, columns: &Columns, header: Option<&Header>) -> Result<Numbers, String> {
    // A number that goes on into something unknown, as in `0.5 * h`, is not that number.
    let runs_on = |pair: &[Cell]| {
        let is_sign = matches!(pair[1].text(), Some("*" | "/" | "^" | "+" | "-")) && line.clause.group > 0;
        pair[0].number().is_some() && pair[0].column == pair[1].column && is_sign
    };
    if let Some(at) = line.cells.windows(2).position(runs_on) {
        return Err(not_a_number(
            line.cells.get(at + 2).and_then(Cell::text).or(line.cells[at + 1].text()).unwrap_or(""),
        ));
    }
    let mut numbers = [None; ROLES];
    let mut set = |role: usize, cell: Option<&Cell>| {
        let is_absent = role == PROBABILITY
            && cell.is_none_or(|cell| {
                cell.text().is_none_or(|text| !text.contains(|next: char| next.is_ascii_digit() || next == '#'))
            });
        numbers[role] = number_of(cell).map(Some).or_else(|cause| if is_absent { Ok(None) } else { Err(cause) })?;
        Ok::<(), String>(())
    };
    if let Some(header) = header.filter(|header| is_under(line, header)) {
        for (role, heading) in
            columns.roles.iter().zip(&header.cells).filter_map(|(role, heading)| role.zip(Some(heading)))
        {
            // A word may stand beside the number. A sign or a letter would be part of it.
            let own = || line.clause.cells.iter().filter(|cell| cell.column == heading.column);
            if let Some(sign) = own().filter_map(Cell::text).find(|text| text.chars().count() == 1 && own().count() > 1)
            {
                return Err(not_a_number(sign));
            }
            set(role, own().find(|cell| cell.number().is_some()).or(own().next()))?;
        }
        return Ok(numbers);
    }
    // Tabs that only line the columns up leave gaps, with enough numbers round them.
    let is_padded = line.clause.has_tabs
        && count_numbers(line.cells) >= 6
        && line.cells.iter().take(ROLES).any(|cell| cell.content == Content::Empty)
        && (count_numbers(line.cells) >= columns.roles.len() || header.is_none());
    let cells: Vec<&Cell> = line.cells.iter().filter(|cell| !is_padded || cell.content != Content::Empty).collect();
    let count = cells.iter().take_while(|cell| cell.number().is_some()).count();
    let mut roles = columns.roles.clone();
    // Words between the names may head columns of their own, or be only words.
    if count < roles.len() && (count >= 6 || header.is_some_and(|header| header.clause.width.is_none())) {
        roles.retain(Option::is_some);
    }
    if count == 6 && roles.len() == ROLES && header.is_some() {
        roles.retain(|role| *role != Some(PROBABILITY));
    }
    let has_more = header.is_some_and(|header| header.has_more.1);
    if !columns.has_probability() && !has_more {
        roles.push(Some(PROBABILITY));
    }
    let needed = roles.iter().rposition(|role| role.is_some_and(|role| role != PROBABILITY)).map_or(0, |last| last + 1);
    if cells.len() < needed && cells.len() == count && line.clause.cells.len() == line.cells.len()
        || count > roles.len() && !has_more
    {
        return Err(wrong_count(count));
    }
    if cells.len() < needed && cells.len() == count {
        let label = &line.clause.cells[line.clause.cells.len() - line.cells.len() - 1];
        return Err(if line.clause.cells.len() == needed {
            format!("{}, or else {}", not_a_number(label.text().unwrap_or("")), wrong_count(count))
        } else {
            wrong_count(count)
        });
    }
    for (at, role) in roles.iter().enumerate().filter_map(|(at, role)| Some((at, (*role)?))) {
        set(
            role,
            cells.get(at).copied().filter(|cell| {
                role != PROBABILITY
                    || at < count
                    || !cell.text().is_some_and(|text| text.starts_with(char::is_alphabetic))
            }),
        )?;
    }
    Ok(numbers)
}

/// The cause for a row with too many numbers, or too few.
pub fn wrong_count(count: usize) -> String {
    let hint = match count {
        8..=11 | 14 => {
            "; if commas are decimal points here, separate the columns with semicolons, and if there are other columns, name each in a header"
        }
        12 | 13 => "; it may be three-dimensional, or have decimal commas, which need semicolons between the columns",
        _ => "",
    };
    format!("this row has {count} numbers, but a map needs 6, or 7 with its probability{hint}")
}

/// A note if a column of numbers has a heading that means nothing here.
pub fn unused_column(header: &Header, line: &Line) -> Option<String> {
    let has_number =
        |column: usize| line.clause.cells.iter().any(|cell| cell.column == column && cell.number().is_some());
    let first = header.cells[0].column;
    let is_used = |cell: &Cell| {
        header.cells.iter().zip(&header.columns.roles).any(|(own, role)| own.column == cell.column && role.is_some())
    };
    let unused = header
        .clause
        .cells
        .iter()
        .find(|cell| is_under(line, header) && cell.column > first && !is_used(cell) && has_number(cell.column))?;
    Some(format!("The column \"{:.30}\" was not used.", unused.text()?))
}
