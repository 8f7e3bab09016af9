//! From a finding to entries: one for each code in the text, with its probabilities and its notes.

use std::collections::BTreeMap;

use super::chances::{self, Chances};
use super::finding::{Draft, Finding, Order, Text};
use super::guesses;
use super::survey::Survey;
use crate::format::{Document, Entry, FormatError, MAX_ENTRIES, Mark, Reading, Row, document_of};
use crate::order::sort_by_number;

/// How the note starts that names lines which were passed over.
pub const INCOMPLETE: &str = "The code may be incomplete";
/// A note lists this many lines at most.
const MOST_LISTED: usize = 5;
/// No more maps than this are marked, on no more lines each. Nobody checks so many by eye.
const MOST_MARKED: usize = 200;

pub fn entries(mut finding: Finding, text: &Text) -> Result<Vec<Entry>, FormatError> {
    let survey = &text.body;
    let mut counts = vec![0; survey.groups.len()];
    finding.drafts.iter().flat_map(|draft| survey.ancestry(draft.group)).for_each(|group| counts[group] += 1);
    let codes = split(&mut finding, survey, &counts);
    if codes.len() > MAX_ENTRIES {
        return Err(FormatError::TooManyEntries);
    }
    let chances = Chances::new(survey);
    finding.strays.retain(|&line| !chances.are_on(line));
    if let [(_, drafts)] = &codes[..] {
        let is_unread =
            |line: &usize| drafts.iter().flat_map(|own| &own.spans).all(|own| text.line(own.start) != *line);
        finding.strays.extend(chances.miscounted(drafts.len()).filter(is_unread));
    }
    finding.notes.extend(strays_note(&mut finding.strays));
    if text.given.is_some() && finding.order == Order::Stated {
        finding.notes.push("The text says which number is which, so the columns that were given were not used.".into());
    }
    let entry = |(group, drafts): &(usize, Vec<Draft>)| {
        let label = &survey.groups[*group].label;
        let name = match () {
            () if codes.len() == 1 => String::new(),
            () if label.is_empty() => format!("line {}", drafts[0].line),
            () => format!("{label}, line {}", drafts[0].line),
        };
        let apart = chances.of(drafts, &counts);
        let finish = |rows: Vec<Row>| finish(rows, apart.as_deref(), &finding.follows);
        let table = guesses::numbers_of(drafts);
        let mut notes = finding.notes.clone();
        let (rows, others) = match (finding.order, text.given) {
            (Order::Assumed, Some(given)) => (guesses::read_as(&table, given), Vec::new()),
            (Order::Assumed, None) => {
                let last = if table.iter().any(|row| row.len() > 6) { ", p" } else { "" };
                notes.insert(0, format!("Nothing says which column is which, so the order was taken to be a, b, c, d, e, f{last}, where x′ = ax + by + e and y′ = cx + dy + f."));
                (drafts.iter().map(|draft| draft.row).collect(), guesses::other_readings(&table))
            }
            _ => (drafts.iter().map(|draft| draft.row).collect(), Vec::new()),
        };
        let others =
            others.into_iter().filter_map(|(columns, rows)| Some(Reading { columns, code: finish(rows).ok()?.code? }));
        let document = finish(rows).map(|document| Document { notes: [notes, document.notes].concat(), ..document });
        Entry { name, document, others: others.collect(), marks: marks(drafts, &finding.strays, text) }
    };
    Ok(codes.iter().map(entry).collect())
}

/// The lines that each map was read from, and the `strays`, in order.
fn marks(drafts: &[Draft], strays: &[usize], text: &Text) -> Vec<Mark> {
    let mut marks: BTreeMap<usize, Vec<usize>> =
        strays.iter().take(MOST_MARKED).map(|&line| (line, Vec::new())).collect();
    for (map, draft) in drafts.iter().enumerate().take(MOST_MARKED) {
        let lines = draft.spans.iter().flat_map(|span| text.line(span.start)..=text.line(span.end.max(1) - 1));
        for line in lines.take(MOST_MARKED).filter(|line| strays.binary_search(line).is_err()) {
            let maps = marks.entry(line).or_default();
            maps.extend((maps.last() != Some(&map)).then_some(map));
        }
    }
    marks.into_iter().map(|(line, maps)| Mark { line, maps }).collect()
}

/// The document of some maps, with the probabilities that stand `apart` if they have none.
fn finish(mut rows: Vec<Row>, apart: Option<&[Option<f64>]>, follows: &[Vec<bool>]) -> Result<Document, FormatError> {
    if let Some(apart) = apart.filter(|apart| apart.len() == rows.len() && rows.iter().all(|(_, p)| p.is_none())) {
        rows.iter_mut().zip(apart).for_each(|((_, p), apart)| *p = *apart);
    }
    let steps = rows.iter().map(|(_, p)| *p).collect::<Option<Vec<_>>>().and_then(|totals| chances::steps(&totals));
    rows.iter_mut().zip(steps.iter().flatten()).for_each(|((_, p), step)| *p = Some(*step));
    let mut document = document_of(&rows, None)?;
    if let Some(code) = document.code.as_mut().filter(|_| follows.len() == rows.len()) {
        code.system = code.system.clone().with_grid(follows)?;
    }
    document
        .notes
        .extend(steps.map(|_| "The probabilities rise to a whole, so they were read as running totals.".into()));
    Ok(document)
}

/// The maps of each code, with the group that holds them. A list of several maps is one code. So are the maps between
/// two titles, if each title has several.
fn split(finding: &mut Finding, survey: &Survey, counts: &[usize]) -> Vec<(usize, Vec<Draft>)> {
    let home = |draft: &Draft| survey.ancestry(draft.group).find(|&group| counts[group] > 1).unwrap_or(0);
    finding.breaks.sort_unstable();
    let section = |draft: &Draft| finding.breaks.partition_point(|&line| line <= draft.line);
    let mut drafts = std::mem::take(&mut finding.drafts);
    sort_by_number(&mut drafts, |draft| home(draft) as f64);
    let mut codes = Vec::new();
    for together in drafts.chunk_by(|a, b| home(a) == home(b)) {
        let mut sections: Vec<&[Draft]> = together.chunk_by(|a, b| section(a) == section(b)).collect();
        if sections.iter().any(|section| section.len() < 2) {
            sections = vec![together];
        }
        codes.extend(sections.into_iter().map(|section| (home(&section[0]), section.to_vec())));
    }
    if codes.len() > 1 {
        finding.strays.extend(codes.iter().filter(|(_, drafts)| drafts.len() == 1).map(|(_, drafts)| drafts[0].line));
        codes.retain(|(_, drafts)| drafts.len() > 1);
    }
    sort_by_number(&mut codes, |(_, drafts)| drafts[0].line as f64);
    codes
}

fn strays_note(lines: &mut Vec<usize>) -> Option<String> {
    lines.sort_unstable();
    lines.dedup();
    let listed: Vec<String> = lines.iter().take(MOST_LISTED).map(usize::to_string).collect();
    let more = if lines.len() > MOST_LISTED { " and more" } else { "" };
    match &listed[..] {
        [] => None,
        [line] => Some(format!("{INCOMPLETE}: line {line} could belong to it, and was not read.")),
        _ => Some(format!("{INCOMPLETE}: lines {}{more} could belong to it, and were not read.", listed.join(", "))),
    }
}
