//! Maps as arithmetic in x and y: a line for each coordinate, or a pair.

use std::collections::BTreeSet;

use super::finding::{Draft, Finding, Flaw, MOST_GROWTH, Outcome, Text, tally};
use super::survey::{Cell, Clause, Content, Survey};
use super::tree::Span;
use super::value::{Formula, Linear};
use super::{functions, words};
use crate::ifs::Map;
use crate::order::sort_by_number;

/// What goes to a function with one of these in its name is a place on the screen.
const DRAWING: [&str; 13] = [
    "plot", "pixel", "screen", "canvas", "scatter", "goto", "rect", "ellipse", "circle", "print", "pset", "draw",
    "line",
];
const NOT_AFFINE: &str =
    "this is not a number times x, plus a number times y, plus a number; give any other name in it one value";

/// A clause with arithmetic in it, or one that gives x or y a value.
struct Statement<'a> {
    clause: &'a Clause,
    /// The clause's place among all of them.
    place: usize,
    /// A program's own maps are all written in one style, and its other arithmetic seldom is.
    style: String,
    meaning: Meaning,
}

#[derive(Clone)]
enum Meaning {
    /// One map, or one for each option of a choice.
    Maps {
        maps: Vec<Map>,
        choice: Option<usize>,
        p: Option<f64>,
        /// The clause with its other coordinate.
        partner: Option<Span>,
    },
    /// One coordinate's new value, if it could be worked out.
    Coordinate {
        axis: usize,
        value: Option<Formula>,
        is_sum: bool,
    },
    Unread,
    /// It is the second half of a map.
    Spent,
}

pub fn find(text: &Text) -> Outcome {
    let clauses = text.body.clauses.iter().enumerate();
    let mut statements: Vec<Statement> = clauses.filter_map(|(place, clause)| statement(clause, place, text)).collect();
    pair_up(&mut statements);
    settle(&statements, text)
}

fn formula_of(cell: &Cell) -> Option<&Formula> {
    if let Content::Formula(formula) = &cell.content { Some(formula) } else { None }
}

fn statement<'a>(clause: &'a Clause, place: usize, text: &Text) -> Option<Statement<'a>> {
    let (survey, formulas) = (&text.body, clause.cells.iter().filter_map(formula_of).count());
    let (label, helper) = (survey.label(clause), text.definitions.helper_around(clause.span.start));
    let is_result = label == "return" || clause.cells[0].text() == Some("return");
    let owner =
        helper.filter(|own| is_result || own.body.len() == 1).map_or(label, |helper| helper.name).to_lowercase();
    let axis = survey.coordinates.axis(&clause.key);
    (axis.is_some() || !DRAWING.iter().any(|word| owner.contains(word)) || owner.contains("linear")).then_some(())?;
    let pair_style = || {
        if is_result {
            "function".into()
        } else if words::axis(label).is_some() {
            "()".into()
        } else {
            format!("({})", words::stem(label))
        }
    };
    let is_whole = formulas <= 2 && !survey.groups[clause.group].is_operand;
    let (meaning, style) = match (pair_in(&clause.cells, clause.group > 0, survey).filter(|_| is_whole), axis) {
        (Some(maps), _) => (maps, pair_style()),
        (None, Some(axis)) => {
            // What follows a comma is another matter, as in `double x = 2, y;`.
            let own: Vec<&Cell> = clause.cells.iter().filter(|cell| cell.column == clause.cells[0].column).collect();
            let texts = || own.iter().filter_map(|cell| cell.text());
            let mentions = own.len() > 1 && texts().any(|word| survey.coordinates.axis(word).is_some());
            let is_legend = texts().count() == own.len() && texts().filter(|sign| *sign == "+").count() == 2;
            let style = words::stem(&clause.key).replace('y', "x") + if clause.key.contains('\'') { "'" } else { "" };
            let value = value_of(&clause.cells, survey).filter(|_| formulas <= 1);
            (Meaning::Coordinate { axis, value, is_sum: formulas > 0 || mentions && !is_legend }, style)
        }
        (None, None) if formulas > 0 => (Meaning::Unread, pair_style()),
        (None, None) => return None,
    };
    Some(Statement { clause, place, style, meaning })
}

fn linear_of(cell: &Cell, survey: &Survey) -> Option<Formula> {
    match &cell.content {
        Content::Number(value) => Some((*value).into()),
        Content::Text(word) => survey.coordinates.axis(word).map(Formula::variable),
        _ => formula_of(cell).cloned(),
    }
}

/// Whether `cells[at]` goes on with a sum that the cell before it starts, as the h of `0.5 h` does. Prose does not.
fn runs_on(cells: &[Cell], at: usize) -> bool {
    let Some([before, cell]) = at.checked_sub(1).and_then(|before| cells.get(before..=at)) else { return false };
    before.column == cell.column
        && match &cell.content {
            Content::Text(word) => {
                word.chars().count() == 1 || words::axis(word).is_some() || functions::takes_a_number(words::name(word))
            }
            Content::Group(_) => before.number().is_some(),
            _ => true,
        }
}

/// The value that a clause starts with, unless that is only the start of something that could not be worked out.
fn value_of(cells: &[Cell], survey: &Survey) -> Option<Formula> {
    let is_term = |pair: &[Cell]| matches!(pair[0].text(), Some("+" | "-")) && pair[1].number().is_some();
    linear_of(cells.first()?, survey).filter(|_| !runs_on(cells, 1) && !cells.windows(2).any(is_term))
}

fn maps_of([x, y]: [&Formula; 2], p: Option<f64>, partner: Option<Span>) -> Option<Meaning> {
    let map = |[Linear([a, b, e]), Linear([c, d, f])]: [Linear; 2]| Map::new([a, b, c, d, e, f].map(|own| own + 0.0));
    Some(Meaning::Maps { maps: x.zip(y)?.map(map).collect(), choice: x.choice.or(y.choice), p, partner })
}

/// Two values side by side, of which at least one is a formula. A number beside them may be their probability.
fn pair_in(cells: &[Cell], is_bracketed: bool, survey: &Survey) -> Option<Meaning> {
    let (at, formula) = cells.iter().enumerate().find_map(|(at, cell)| Some((at, formula_of(cell)?)))?;
    let pair_from = |first: usize| {
        let (left, right) = (cells.get(first)?, cells.get(first + 1)?);
        let before = first.checked_sub(1).map(|before| &cells[before]);
        let is_sign = |word: &str| "+-*/^".contains(word) || functions::takes_a_number(words::name(word));
        let earlier = cells[..first].iter().filter(|cell| cell.column == left.column);
        let is_term = earlier.filter_map(Cell::text).any(is_sign);
        let is_whole = !is_term && !runs_on(cells, first + 2) && (left.column != right.column || is_bracketed);
        let p = cells.get(first + 2).or(before).and_then(Cell::number).filter(|p| 0.0 < *p && *p < 1.0);
        let is_alone =
            cells.iter().enumerate().all(|(at, cell)| (first..first + 2).contains(&at) || formula_of(cell).is_none());
        (is_whole && is_alone).then_some(())?;
        maps_of([&linear_of(left, survey)?, &linear_of(right, survey)?], p, None)
    };
    let Linear([x, y, _]) = formula.options[0];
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
            if let Meaning::Coordinate { axis, value: Some(one), is_sum } = &first.meaning
                && let Meaning::Coordinate { axis: next_axis, value: Some(other), is_sum: is_next_sum } =
                    &second.meaning
                && (*axis, *next_axis) == (first_axis, 1 - first_axis)
                && (*is_sum || *is_next_sum)
                && (!must_touch || second.place == first.place + 1)
                && let Some(maps) = maps_of(
                    if *axis == 0 { [one, other] } else { [other, one] },
                    None,
                    Some(second.clause.span.clone()),
                )
            {
                (first.meaning, second.meaning) = (maps, Meaning::Spent);
            }
        }
    }
}

fn is_for_plotting(maps: &[Map]) -> bool {
    let moves_only = |map: &Map| map.a.abs() == 1.0 && map.d.abs() == 1.0 && map.b == 0.0 && map.c == 0.0;
    maps.iter().all(|map| moves_only(map) || map.contractivity() > MOST_GROWTH)
}

/// The drafts of a statement's maps. Those of a choice stand where its options do.
fn drafts(clause: &Clause, meaning: &Meaning, text: &Text) -> Vec<Draft> {
    let Meaning::Maps { maps, choice, p, partner } = meaning else { return Vec::new() };
    // A program's blocks say nothing of which maps make one code, but its lists do.
    let is_listed = text
        .body
        .ancestry(clause.group)
        .take_while(|&group| group > 0)
        .all(|group| text.body.groups[group].bracket != '{');
    let draft = |(index, map): (usize, &Map)| {
        let places = choice.map(|choice| text.choices[choice][index].clone()).filter(|places| !places.is_empty());
        let spans = places.unwrap_or_else(|| [clause.span.clone()].into_iter().chain(partner.clone()).collect());
        let group = if is_listed && choice.is_none() { clause.group } else { 0 };
        Draft { row: (*map, *p), line: text.line(spans[0].start), group, spans }
    };
    maps.iter().enumerate().map(draft).collect()
}

/// Tells the maps from a program's other arithmetic, and refuses what is written like a map and is none.
fn settle(statements: &[Statement], text: &Text) -> Outcome {
    let mut distinct = BTreeSet::new();
    for Statement { style, meaning, .. } in statements {
        if let Meaning::Maps { maps, .. } = meaning
            && !is_for_plotting(maps)
        {
            distinct.extend(maps.iter().map(|map| (style, map.coefficients().map(f64::to_bits))));
        }
    }
    // A style that only one map has is odd, if others have a style in common.
    let counts = tally(&mut distinct.into_iter().map(|(style, _)| style.clone()));
    let is_usual = |style: &String| counts.get(style).is_some_and(|&count| count > 1 || counts.len() == 1);
    let has_usual = counts.keys().any(is_usual);
    let (mut finding, mut flaws, mut chosen) = (Finding::default(), Vec::new(), Vec::new());
    for Statement { clause, style, meaning, .. } in statements {
        let (line, is_alike) = (clause.line, is_usual(style));
        let is_odd = has_usual && !is_alike;
        let is_set_apart = text.definitions.branches.around(clause.span.start).is_some()
            || text.definitions.helper_around(clause.span.start).is_some_and(|helper| helper.body.len() == 1);
        let formulas = || clause.cells.iter().filter_map(formula_of);
        let shrinks = formulas().flat_map(|own| &own.options).all(|Linear([x, y, _])| x.abs().max(y.abs()) < 1.0)
            && clause.cells.iter().any(|cell| cell.text().is_none());
        match (meaning, &clause.cells[..]) {
            (Meaning::Maps { maps, .. }, _) if is_for_plotting(maps) => finding.strays.extend(is_alike.then_some(line)),
            // A program may apply its maps in two places, such as a first loop that only settles the point.
            (Meaning::Maps { maps, choice: Some(_), .. }, _) if chosen.last() == Some(&maps) => {}
            (Meaning::Maps { .. }, _) if is_odd && !is_set_apart => finding.strays.push(line),
            (Meaning::Maps { maps, .. }, _) => {
                chosen.push(maps);
                finding.drafts.extend(drafts(clause, meaning, text));
            }
            (Meaning::Coordinate { is_sum: false, .. } | Meaning::Spent, _) => {}
            (Meaning::Coordinate { .. }, _) if is_odd || !shrinks => finding.strays.extend(is_alike.then_some(line)),
            (Meaning::Coordinate { value: None, .. }, _) => flaws.push((0, line, NOT_AFFINE.into())),
            (Meaning::Coordinate { axis, .. }, _) => {
                let [own, other] = if *axis == 0 { ["x", "y"] } else { ["y", "x"] };
                flaws.push((1, line, format!("this gives {own} a value, but no line beside it gives one to {other}")));
            }
            // Among maps of the point x, a multiple of it needs no shift.
            (Meaning::Unread, [Cell { content: Content::Formula(Formula { choice: None, options }), .. }])
                if is_alike && !clause.key.is_empty() && options[0].0[1..] == [0.0; 2] =>
            {
                let row = (Map::scaling(options[0].0[0]), None);
                finding.drafts.push(Draft { row, line, group: 0, spans: vec![clause.span.clone()] });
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
