//! Maps as arithmetic in x and y: a line for each coordinate, or a pair.

use super::finding::{Draft, Finding, Flaw, Outcome, Text, majority};
use super::survey::{Cell, Clause, Content, Survey};
use super::tree::Linear;
use super::words;
use crate::ifs::Map;
use crate::order::sort_by_number;

/// Arithmetic that enlarges by more than this puts points on a screen. No attractor is made of it.
const MOST_GROWTH: f64 = 3.0;
const NOT_AFFINE: &str =
    "this is not a number times x, plus a number times y, plus a number; write any other letter as its number";

/// A clause with arithmetic in it, or one that gives x or y a value.
struct Statement<'a> {
    clause: &'a Clause,
    /// The clause's place among all of them.
    place: usize,
    /// A program's own maps are all written in one style, and its other arithmetic seldom is.
    style: String,
    meaning: Meaning,
}

#[derive(Clone, Copy)]
enum Meaning {
    Map(Map, Option<f64>),
    /// One coordinate's new value, if it could be worked out.
    Coordinate {
        axis: usize,
        value: Option<Linear>,
        is_sum: bool,
    },
    Unread,
    /// It is the second half of a map.
    Spent,
}

pub fn find(text: &Text) -> Outcome {
    let clauses = text.body.clauses.iter().enumerate();
    let mut statements: Vec<Statement> =
        clauses.filter_map(|(place, clause)| statement(clause, place, &text.body)).collect();
    pair_up(&mut statements);
    settle(&statements)
}

fn formula_of(cell: &Cell) -> Option<Linear> {
    if let Content::Formula(linear) = cell.content { Some(linear) } else { None }
}

fn statement<'a>(clause: &'a Clause, place: usize, survey: &Survey) -> Option<Statement<'a>> {
    let has_formula = clause.cells.iter().any(|cell| formula_of(cell).is_some());
    let pair_style = || format!("({})", words::stem(survey.label(clause)));
    let (meaning, style) =
        match (pair_in(&clause.cells, clause.group > 0, survey), survey.coordinates.axis(&clause.key)) {
            (Some(map), _) => (map, pair_style()),
            (None, Some(axis)) => {
                let texts = || clause.cells.iter().filter_map(Cell::text);
                let mentions = clause.cells.len() > 1 && texts().any(|word| survey.coordinates.axis(word).is_some());
                let is_legend =
                    texts().count() == clause.cells.len() && texts().filter(|sign| *sign == "+").count() == 2;
                let is_sum = has_formula || mentions && !is_legend;
                let style =
                    words::stem(&clause.key).replace('y', "x") + if clause.key.contains('\'') { "'" } else { "" };
                (Meaning::Coordinate { axis, value: value_of(&clause.cells, survey), is_sum }, style)
            }
            (None, None) if has_formula => (Meaning::Unread, pair_style()),
            (None, None) => return None,
        };
    Some(Statement { clause, place, style, meaning })
}

fn linear_of(cell: &Cell, survey: &Survey) -> Option<Linear> {
    match &cell.content {
        Content::Number(value) => Some(Linear::constant(*value)),
        Content::Text(word) => survey.coordinates.axis(word).map(Linear::variable),
        _ => formula_of(cell),
    }
}

/// Whether `cells[at]` goes on with a sum that the cell before it starts, as the h of `0.5 h` does. Prose does not.
fn runs_on(cells: &[Cell], at: usize) -> bool {
    let Some([before, cell]) = at.checked_sub(1).and_then(|before| cells.get(before..=at)) else { return false };
    before.column == cell.column
        && match &cell.content {
            Content::Text(word) => {
                word.chars().count() == 1 || words::axis(word).or(words::function(word).map(|_| 0)).is_some()
            }
            Content::Group(_) => before.number().is_some(),
            _ => true,
        }
}

/// The value that a clause starts with, unless that is only the start of something that could not be worked out.
fn value_of(cells: &[Cell], survey: &Survey) -> Option<Linear> {
    linear_of(cells.first()?, survey).filter(|_| !runs_on(cells, 1))
}

fn map_of([Linear([a, b, e]), Linear([c, d, f])]: [Linear; 2], p: Option<f64>) -> Meaning {
    Meaning::Map(Map::new([a, b, c, d, e, f].map(|number| number + 0.0)), p)
}

/// Two values side by side, of which at least one is a formula. A number beside them may be their probability.
fn pair_in(cells: &[Cell], is_bracketed: bool, survey: &Survey) -> Option<Meaning> {
    let (at, Linear([x, y, _])) = cells.iter().enumerate().find_map(|(at, cell)| Some((at, formula_of(cell)?)))?;
    let pair_from = |first: usize| {
        let (left, right) = (cells.get(first)?, cells.get(first + 1)?);
        let before = first.checked_sub(1).map(|before| &cells[before]);
        let is_term =
            before.and_then(Cell::text).is_some_and(|word| "+-*/^".contains(word) || words::function(word).is_some());
        let is_whole = !is_term && !runs_on(cells, first + 2) && (left.column != right.column || is_bracketed);
        let p = cells.get(first + 2).or(before).and_then(Cell::number).filter(|p| 0.0 < *p && *p < 1.0);
        is_whole.then_some(map_of([linear_of(left, survey)?, linear_of(right, survey)?], p))
    };
    let is_first = x != 0.0 && y == 0.0 || cells.get(at + 1).and_then(formula_of).is_some();
    let [before, after] = [at.checked_sub(1), Some(at)].map(|first| first.and_then(pair_from));
    if is_first { after.or(before) } else { before.or(after) }
}

/// Makes maps of neighbouring statements that give a value to each coordinate.
fn pair_up(statements: &mut [Statement]) {
    // An x and then a y in the very next clause is the surest pair.
    for (first_axis, must_touch) in [(0, true), (1, true), (0, false)] {
        for at in 1..statements.len() {
            let [.., first, second] = &mut statements[..=at] else { continue };
            if let Meaning::Coordinate { axis, value: Some(one), is_sum } = first.meaning
                && let Meaning::Coordinate { axis: next_axis, value: Some(other), is_sum: is_next_sum } = second.meaning
                && (axis, next_axis) == (first_axis, 1 - first_axis)
                && (is_sum || is_next_sum)
                && (!must_touch || second.place == first.place + 1)
            {
                first.meaning = map_of(if axis == 0 { [one, other] } else { [other, one] }, None);
                second.meaning = Meaning::Spent;
            }
        }
    }
}

fn is_for_plotting(map: Map) -> bool {
    let moves_only = map.a.abs() == 1.0 && map.d.abs() == 1.0 && map.b == 0.0 && map.c == 0.0;
    moves_only || map.contractivity() > MOST_GROWTH
}

/// Tells the maps from a program's other arithmetic, and refuses what is written like a map and is none.
fn settle(statements: &[Statement]) -> Outcome {
    let maps = || {
        statements.iter().filter(|statement| matches!(statement.meaning, Meaning::Map(map, _) if !is_for_plotting(map)))
    };
    let count = maps().count();
    let usual = majority(&mut maps().map(|statement| statement.style.clone()));
    let usual = usual.or(maps().next().filter(|_| count == 1).map(|only| only.style.clone()));
    let (mut finding, mut flaws) = (Finding::default(), Vec::new());
    for Statement { clause, style, meaning, .. } in statements {
        let (line, is_alike) = (clause.line, usual.as_ref() == Some(style));
        let is_odd = usual.is_some() && !is_alike;
        let formulas = || clause.cells.iter().filter_map(formula_of);
        let shrinks = formulas().all(|Linear([x, y, _])| x.abs().max(y.abs()) < 1.0)
            && clause.cells.iter().any(|cell| cell.text().is_none());
        let mut add = |map, p| finding.drafts.push(Draft { row: (map, p), line, group: 0 });
        match (*meaning, &clause.cells[..]) {
            (Meaning::Map(map, _), _) if is_for_plotting(map) => finding.strays.extend(is_alike.then_some(line)),
            (Meaning::Map(map, _), _) if is_odd && map.contractivity() >= 1.0 => finding.strays.push(line),
            (Meaning::Map(map, p), _) => add(map, p),
            (Meaning::Coordinate { is_sum: false, .. } | Meaning::Spent, _) => {}
            (Meaning::Coordinate { .. }, _) if is_odd || !shrinks => finding.strays.extend(is_alike.then_some(line)),
            (Meaning::Coordinate { value: None, .. }, _) => flaws.push((0, line, NOT_AFFINE.into())),
            (Meaning::Coordinate { axis, .. }, _) => {
                let [own, other] = if axis == 0 { ["x", "y"] } else { ["y", "x"] };
                flaws.push((1, line, format!("this gives {own} a value, but no line beside it gives one to {other}")));
            }
            // Among maps of the point x, a multiple of it needs no shift.
            (Meaning::Unread, &[Cell { content: Content::Formula(Linear([scale, 0.0, 0.0])), .. }])
                if is_alike && !clause.key.is_empty() =>
            {
                add(Map::new([scale, 0.0, 0.0, scale, 0.0, 0.0]), None);
            }
            (Meaning::Unread, [.., last]) if is_alike && shrinks && last.column > 0 => {
                flaws.push((0, line, NOT_AFFINE.into()))
            }
            (Meaning::Unread, _) => {
                finding.strays.extend((is_alike || shrinks && formulas().count() > 1).then_some(line))
            }
        }
    }
    // A line that cannot be read is the cause, and its partner's being alone only follows from it.
    let maps = finding.drafts.len() + flaws.len().div_ceil(2);
    sort_by_number(&mut flaws, |(rank, ..)| f64::from(*rank));
    flaws.into_iter().next().map_or(Ok(finding), |(_, line, cause)| Err(Flaw { line, cause, maps }))
}
