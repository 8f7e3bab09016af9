//! Codes as people type them: tables, array literals, equations and scripts. Nothing is run.
//!
//! The text becomes tokens, then a tree of brackets with its sums worked out, then a survey of its clauses. Four
//! finders each look there for maps that are written in one way, and the one that finds most is believed. Whatever
//! else looked like a map is named in a note.

mod arithmetic;
mod chances;
mod codes;
mod comments;
mod equations;
mod finding;
mod guesses;
mod header;
mod html;
mod latex;
mod legend;
mod matrices;
mod named;
mod roles;
mod row;
mod survey;
mod table;
mod tokens;
mod tree;
mod words;

pub(super) use html::has_cells;
pub use roles::Columns;

use self::arithmetic::Habits;
use self::finding::{Finding, Flaw, Order, Outcome, Text};
use self::legend::Legend;
use self::survey::Survey;
use self::tokens::{Placed, Token};
use self::tree::{MOST_DEPTH, Tree};
use self::words::Coordinates;
use super::{Entry, FormatError, at_line};

/// The most numbers, words and signs in a text. The most maps fit, at 125 each.
const MOST_TOKENS: usize = 500_000;

/// Each code in a text. `given` is the order of a table's columns, for when the text does not say.
pub(super) fn read(source: &str, given: Option<&Columns>) -> Result<Vec<Entry>, FormatError> {
    let (body, comments) = comments::part(&html::plain(source));
    check_commas(&body)?;
    let too_long = || {
        FormatError::Unsupported(format!("the text has more numbers, words and signs than the limit of {MOST_TOKENS}"))
    };
    let tokens = tokens::tokens(&latex::plain(&body), MOST_TOKENS).ok_or_else(too_long)?;
    let has_degrees = ["°", "\\circ", "(deg", "degree", "Degree"].iter().any(|mark| source.contains(mark));
    let habits = Habits { coordinates: coordinates_of(&tokens), has_degrees };
    let group = |tokens| tree::group(tokens, &|row| arithmetic::fold(row, habits));
    let too_deep = |line| at_line(line, format!("brackets are nested too deeply; the limit is {MOST_DEPTH}"));
    let Tree { root, unclosed } = group(tokens).map_err(too_deep)?;
    let remarks = tokens::tokens(&latex::plain(&comments), MOST_TOKENS).and_then(|tokens| group(tokens).ok());
    let remarks = remarks.map(|tree| tree.root).unwrap_or_default();
    let has_radians = source.contains("(rad") || source.contains("radians");
    let text = Text {
        body: Survey::new(&root, habits.coordinates),
        comments: Survey::new(&remarks, habits.coordinates),
        legend: Legend::find([&root, &remarks]),
        given,
        in_radians: (has_radians != has_degrees && !source.contains("radians(")).then_some(has_radians),
    };
    drop((root, remarks));
    let mut finding = choose(&text)?;
    finding.notes.extend(
        unclosed.map(|line| format!("The bracket on line {line} is never closed, so the text may be cut off.")),
    );
    codes::entries(finding, &text)
}

/// A text with no y in it may have `p[0]` and `p[1]`, or `v(1)` and `v(2)`.
fn coordinates_of(tokens: &[Placed]) -> Coordinates {
    let words =
        || tokens.iter().filter_map(|(token, ..)| if let Token::Word(word) = token { Some(word) } else { None });
    let is_factor = |pair: &[Placed]| matches!(&pair[1].0, Token::Word(word) if pair[0].0 == Token::Mark('*') && words::axis(word) == Some(1));
    let is_indexed = |pair: &[Placed]| matches!(&pair[1].0, Token::Word(word) if pair[0].0 == Token::Mark('*') && words::last_index(word).is_some() && words::axis(word) != Some(1));
    let has_y = tokens.windows(2).any(is_factor)
        || !tokens.windows(2).any(is_indexed) && words().any(|word| words::axis(word) == Some(1));
    match words().filter_map(|word| words::last_index(word)).min() {
        Some(from @ (0 | 1)) if !has_y => Coordinates::Indexed { from },
        _ => Coordinates::Named,
    }
}

/// "1,250" beside "0.5" may be a thousand or about one.
fn check_commas(text: &str) -> Result<(), FormatError> {
    let is_grouped = |cell: &&str| {
        let parts = cell.trim_start_matches('-').split_once(',');
        parts.is_some_and(|(whole, rest)| {
            rest.len() == 3 && rest.parse::<u16>().is_ok() && whole.parse().is_ok_and(|whole: u16| whole > 0)
        })
    };
    fn cells(line: &str) -> impl Iterator<Item = &str> {
        line.split([' ', '\t', ';', '|', '&', '"']).filter(|cell| !cell.is_empty())
    }
    let is_row =
        |line: &&str| cells(line).filter(|cell| cell.ends_with(|last: char| last.is_ascii_digit())).count() >= 6;
    let uses_stops =
        text.lines().filter(is_row).flat_map(cells).any(|cell| cell.contains('.') && cell.parse::<f64>().is_ok());
    let grouped = text
        .lines()
        .zip(1..)
        .filter(|(line, _)| uses_stops && is_row(line))
        .find_map(|(line, number)| Some((number, cells(line).find(is_grouped)?)));
    grouped.map_or(Ok(()), |(line, cell)| {
        Err(at_line(
            line,
            format!("\"{cell}\" is ambiguous, since other numbers use a decimal point; write it without the comma"),
        ))
    })
}

/// The finding with the most maps. Of equals, the best is whole, states its order and has probabilities.
fn choose(text: &Text) -> Result<Finding, FormatError> {
    let (named, taken) = named::find(text);
    let mut outcomes = vec![named, equations::find(text), matrices::find(text), table::find(text, &taken)];
    let rank = |outcome: &Outcome| match outcome {
        Ok(Finding { drafts, order, .. }) => {
            (drafts.len(), true, *order != Order::Assumed, drafts.iter().any(|draft| draft.row.1.is_some()))
        }
        Err(Flaw { maps, .. }) => (*maps, false, false, false),
    };
    let best = (0..outcomes.len()).rev().max_by_key(|&at| rank(&outcomes[at])).unwrap_or(0);
    let mut finding = match outcomes.remove(best) {
        Ok(finding) if !finding.drafts.is_empty() => finding,
        Ok(_) => return guesses::regroup(text).ok_or(FormatError::NotACode),
        Err(flaw) => return guesses::regroup(text).ok_or(flaw.into()),
    };
    let mut known: Vec<u64> = finding.drafts.iter().map(|draft| fingerprint(draft.row.0.coefficients())).collect();
    known.sort_unstable();
    for outcome in outcomes {
        match outcome {
            Ok(other) => {
                let is_new =
                    |draft: &&finding::Draft| known.binary_search(&fingerprint(draft.row.0.coefficients())).is_err();
                finding.strays.extend(other.drafts.iter().filter(is_new).map(|draft| draft.line));
            }
            Err(flaw) => finding.strays.push(flaw.line),
        }
    }
    Ok(finding)
}

/// The same for a map however it was written, so that one that a page gives twice is not reported as left out.
fn fingerprint(coefficients: [f64; 6]) -> u64 {
    coefficients.iter().fold(0, |sum: u64, number| sum.rotate_left(11) ^ (number * 1e3).round() as i64 as u64)
}
