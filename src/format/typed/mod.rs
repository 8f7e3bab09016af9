//! Codes as people type them: tables, array literals, equations and scripts. Nothing is run.
//!
//! The reader is a pipeline:
//!
//! 1. `comments`, `html` and `latex` leave plain text, which becomes `tokens` and then a `tree` of brackets.
//! 2. `definitions` and `branches` note its constants, helpers and choices. With those, `folding` replaces each sum by
//!    its `value`, as far as that is affine (the `evaluator`).
//! 3. A `survey` lists the clauses that are left. Five finders each look there for maps that are written in one way:
//!    `equations`, `named`, `matrices`, `table` and `corners`. The one that finds most is believed.
//! 4. The `audit` refuses the result if something in the maps' company was not read. Whatever else looked like a map is
//!    named in a note.
//! 5. `codes` cuts the maps into entries, and gives them their probabilities.

mod arithmetic;
mod audit;
mod branches;
mod calls;
mod chances;
mod codes;
mod comments;
mod corners;
mod definitions;
mod equations;
mod evaluator;
mod finding;
mod folding;
mod functions;
mod guesses;
mod habits;
mod header;
mod html;
mod latex;
mod legend;
mod matrices;
mod named;
mod names;
mod roles;
mod row;
mod survey;
mod table;
mod tokens;
mod tree;
mod value;
mod words;

pub use codes::INCOMPLETE;
pub(super) use html::has_cells;
pub use roles::Columns;

use std::collections::BTreeMap;

use self::definitions::Definitions;
use self::finding::{Draft, Finding, Flaw, Order, Outcome, Text};
use self::folding::{Folded, fold};
use self::habits::Habits;
use self::legend::Legend;
use self::survey::Survey;
use self::tree::{MOST_DEPTH, Span, Tree};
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
    let too_deep = |line| at_line(line, format!("brackets are nested too deeply; the limit is {MOST_DEPTH}"));
    let (habits, indents) = (Habits::new(source, &tokens), branches::indents(&body));
    let Tree { root, unclosed } = tree::group(&tokens).map_err(too_deep)?;
    let definitions = Definitions::new(&root, &indents);
    let too_hard = || FormatError::Unsupported("the text has too much arithmetic for its length".into());
    let Folded { root: folded, choices, constants } =
        fold(&root, &definitions, habits, tokens.len()).ok_or_else(too_hard)?;
    let remarks = remarks(&comments, habits).unwrap_or_default().root;
    let has_radians = source.contains("(rad") || source.contains("radians");
    let text = Text {
        body: Survey::new(&folded, habits.coordinates),
        comments: Survey::new(&remarks, habits.coordinates),
        legend: Legend::find([&folded, &remarks]),
        tokens: &tokens,
        definitions: &definitions,
        choices,
        constants,
        given,
        in_radians: (has_radians != habits.has_degrees && !source.contains("radians(")).then_some(has_radians),
    };
    drop((folded, remarks));
    let (mut finding, repeats) = choose(&text, habits)?;
    audit::check(&mut finding, repeats, &root, &text)?;
    finding.notes.extend(
        unclosed.map(|line| format!("The bracket on line {line} is never closed, so the text may be cut off.")),
    );
    codes::entries(finding, &text)
}

/// A text's comments, with their arithmetic done.
fn remarks(comments: &str, habits: Habits) -> Option<Folded> {
    let tokens = tokens::tokens(&latex::plain(comments), MOST_TOKENS)?;
    fold(&tree::group(&tokens).ok()?.root, &Definitions::new(&Default::default(), &[]), habits, tokens.len())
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

/// The finding with the most maps. Of equals, the best is whole and states its order, and then a text's own equations
/// outrank any guess at what its numbers mean. Also gives where others found the same maps, by their indices.
fn choose(text: &Text, habits: Habits) -> Result<(Finding, Vec<(Span, usize)>), FormatError> {
    let ((named, taken), equations) = (named::find(text), equations::find(text));
    if let Some(first) = equations.as_ref().ok().and_then(|own| own.drafts.first()).filter(|_| habits.is_3d) {
        return Err(at_line(
            first.line,
            "these maps have x, y and z; 3D maps are read only from Fractint's files and ours",
        ));
    }
    let mut outcomes = vec![equations, named, matrices::find(text), table::find(text, &taken), corners::find(text)];
    let rank = |outcome: &Outcome| match outcome {
        Ok(Finding { drafts, order, .. }) => (drafts.len(), true, *order != Order::Assumed),
        Err(Flaw { maps, .. }) => (*maps, false, false),
    };
    let best = (0..outcomes.len()).rev().max_by_key(|&at| rank(&outcomes[at])).unwrap_or(0);
    let regrouped = || guesses::regroup(text).map(|finding| (finding, Vec::new()));
    let mut finding = match outcomes.remove(best) {
        Ok(finding) if !finding.drafts.is_empty() => finding,
        Ok(_) => return regrouped().ok_or(FormatError::NotACode),
        Err(flaw) => return regrouped().ok_or(flaw.into()),
    };
    let known: BTreeMap<u64, usize> = finding.drafts.iter().map(Draft::fingerprint).zip(0..).collect();
    let (mut repeats, spans) = (Vec::new(), finding.drafts.iter().flat_map(|draft| &draft.spans));
    let read: folding::Spans = spans.cloned().collect();
    let is_read = |at: usize| read.contains(at) || text.constants.contains(at);
    for outcome in outcomes {
        let Finding { drafts, .. } = outcome.unwrap_or_else(|Flaw { line, .. }| {
            let tokens =
                text.tokens.partition_point(|own| own.1 < line)..text.tokens.partition_point(|own| own.1 <= line);
            finding.strays.extend((!tokens.into_iter().any(is_read)).then_some(line));
            Finding::default()
        });
        let chances: Vec<f64> = drafts.iter().filter_map(|draft| draft.row.1).collect();
        let are_chances = chances::are_chances(&chances);
        let is_same_code = drafts.len() == finding.drafts.len() && finding.drafts.iter().all(|own| own.row.1.is_none());
        for (index, draft) in drafts.into_iter().enumerate() {
            let map = known.get(&draft.fingerprint()).copied();
            if map.is_none() && !draft.spans.iter().any(|span| is_read(span.start)) {
                finding.strays.push(draft.line);
            } else if is_same_code && (map.is_some() || are_chances) {
                finding.drafts[map.unwrap_or(index)].row.1 = draft.row.1;
            }
            repeats.extend(map.into_iter().flat_map(|map| draft.spans.iter().map(move |span| (span.clone(), map))));
        }
    }
    Ok((finding, repeats))
}
