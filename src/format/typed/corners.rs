//! The chaos game as it is usually told: some corners, how far to jump towards one, and perhaps a rule on which may
//! follow which.

use super::finding::{Draft, Finding, Flaw, Outcome, Text};
use super::survey::{Cell, Clause, Content, Survey};
use super::tokens::Token;
use super::tree::Span;
use super::words::{self, is_one_of};
use crate::ifs::Map;

const CORNERS: &str = "vertices vertex verts corners corner points anchors";
/// Names for the size of each copy.
const SCALES: &str = "ratio r scale factor contraction s k";
/// Words that make the number the share of the way that is jumped.
const JUMPS: &str = "jump jumps move moves toward towards way distance fraction step";
const FORBIDDING: &str = "never not no cannot can't different forbidden avoid";

fn words_of(clause: &Clause) -> impl Iterator<Item = &str> {
    [&*clause.key].into_iter().chain(clause.cells.iter().filter_map(Cell::text).flat_map(str::split_whitespace))
}

fn has_word(clause: &Clause, wanted: &str) -> bool {
    words_of(clause).any(|word| is_one_of(wanted, word.trim_end_matches('.')))
}

/// The corners that a clause lists, each with its line and its span.
fn corners_in(clause: &Clause, survey: &Survey) -> Vec<([f64; 2], usize, Span)> {
    let groups = clause
        .cells
        .iter()
        .filter_map(|cell| if let Content::Group(own) = cell.content { Some(&survey.groups[own]) } else { None });
    let grids = groups
        .filter_map(|group| Some((group, group.grid.as_ref().filter(|grid| grid.width == 2 && grid.flaw.is_none())?)));
    grids
        .flat_map(|(group, grid)| grid.numbers.as_chunks().0.iter().map(|&pair| (pair, group.line, group.span.clone())))
        .collect()
}

/// The size of each copy, and the clause that gives it.
fn scale_in(survey: &Survey) -> Option<(f64, &Clause)> {
    survey.clauses.iter().filter(|clause| clause.group == 0).find_map(|clause| {
        let number = clause.cells.iter().filter_map(Cell::number).find(|number| 0.0 < *number && *number < 1.0);
        let scale = match number {
            Some(share) if has_word(clause, JUMPS) => 1.0 - share,
            Some(scale) if has_word(clause, SCALES) => scale,
            _ => has_word(clause, "halfway midpoint midway half").then_some(0.5)?,
        };
        Some(((scale * 1e12).round() / 1e12, clause))
    })
}

pub fn find(text: &Text) -> Outcome {
    let survey = &text.body;
    let first = survey
        .clauses
        .iter()
        .position(|clause| clause.group == 0 && has_word(clause, CORNERS) && !corners_in(clause, survey).is_empty());
    // A program says for itself what it does with its corners.
    let is_program = text.tokens.iter().any(|(token, ..)| *token == Token::Mark('*'))
        && text.has_word("for while def function")
        || survey.clauses.iter().any(|clause| words::axis(&clause.key).is_some());
    let (Some(first), Some((scale, rule)), false) = (first, scale_in(survey), is_program) else {
        return Ok(Finding::default());
    };
    // The list may go on over the next lines.
    let lists =
        survey.clauses[first..].iter().filter(|clause| clause.group == 0).map(|clause| corners_in(clause, survey));
    let corners: Vec<_> = lists.take_while(|corners| !corners.is_empty()).flatten().collect();
    let draft = |([x, y], line, span): ([f64; 2], usize, Span)| Draft {
        row: (Map::new([scale, 0.0, 0.0, scale, (1.0 - scale) * x, (1.0 - scale) * y]), None),
        line,
        group: 0,
        spans: vec![span, rule.span.clone()],
    };
    let note = format!(
        "Each corner was given a copy at {scale:.3} of the size, which is a jump {:.3} of the way to it.",
        1.0 - scale
    );
    let drafts: Vec<Draft> = if corners.len() > 1 { corners.into_iter().map(draft).collect() } else { Vec::new() };
    let follows = rule_in(survey, drafts.len())?;
    Ok(Finding { drafts, follows, notes: Vec::from_iter((scale != 0.5).then_some(note)), ..Finding::default() })
}

/// Which of so many corners may follow which, if a sentence forbids any.
fn rule_in(survey: &Survey, count: usize) -> Result<Vec<Vec<bool>>, Flaw> {
    let is_rule = |clause: &&Clause| {
        has_word(clause, "rule restriction constraint") && !has_word(clause, "none") && !has_word(clause, JUMPS)
            || has_word(clause, FORBIDDING)
                && has_word(clause, "same twice previous last repeat repeats opposite adjacent")
    };
    let rules: Vec<&Clause> = survey.clauses.iter().filter(is_rule).collect();
    let Some(&clause) = rules.first().filter(|_| count > 0) else { return Ok(Vec::new()) };
    let kinds = [
        "same twice repeat repeats different",
        "adjacent neighbour neighbor neighbours neighbors",
        "opposite diagonal diagonally",
    ];
    let is_plain = rules.len() == 1 && !has_word(clause, "if unless when two clockwise anticlockwise counterclockwise");
    let gaps = match kinds.map(|kind| has_word(clause, kind)) {
        _ if !is_plain || !has_word(clause, FORBIDDING) || count > MOST_CORNERS => None,
        [true, false, false] => Some([0, 0]),
        [false, true, false] => Some([1, count - 1]),
        [false, false, true] if count.is_multiple_of(2) => Some([count / 2; 2]),
        _ => None,
    };
    let cause = "this rule is not understood; a rule can forbid the same corner, its neighbours or the opposite one";
    gaps.map(|gaps| forbidding(count, gaps)).ok_or(Flaw { line: clause.line, cause: cause.into(), maps: count })
}

/// A rule is read for no more corners than this, since it has a place for each pair of them.
pub const MOST_CORNERS: usize = 1000;

/// The grid in which no corner is followed by one that is so many places on.
pub fn forbidding(count: usize, gaps: [usize; 2]) -> Vec<Vec<bool>> {
    (0..count).map(|last| (0..count).map(|next| !gaps.contains(&((next + count - last) % count))).collect()).collect()
}
