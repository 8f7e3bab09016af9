//! From a finding to entries: one for each code in the text, with its probabilities and its notes.

use super::chances::{self, Chances};
use super::finding::{Draft, Finding, Order, Text};
use super::guesses;
use super::survey::Survey;
use crate::format::{Document, Entry, FormatError, MAX_ENTRIES, Reading, Row, document_of};
use crate::order::sort_by_number;

/// A note lists this many lines at most.
const MOST_LISTED: usize = 5;

pub fn entries(mut finding: Finding, text: &Text) -> Result<Vec<Entry>, FormatError> {
    let survey = &text.body;
    let mut counts = vec![0; survey.groups.len()];
    finding.drafts.iter().flat_map(|draft| survey.ancestry(draft.group)).for_each(|group| counts[group] += 1);
    let codes = split(&mut finding, survey, &counts);
    if codes.len() > MAX_ENTRIES {
        return Err(FormatError::TooManyEntries);
    }
    finding.notes.extend(strays_note(&mut finding.strays));
    if text.given.is_some() && finding.order == Order::Stated {
        finding.notes.push("The text says which number is which, so the columns that were given were not used.".into());
    }
    let chances = Chances::new(survey);
    let entry = |(group, drafts): &(usize, Vec<Draft>)| {
        let label = &survey.groups[*group].label;
        let name = match () {
            () if codes.len() == 1 => String::new(),
            () if label.is_empty() => format!("line {}", drafts[0].line),
            () => format!("{label}, line {}", drafts[0].line),
        };
        let apart = chances.of(drafts, &counts);
        let finish = |rows: Vec<Row>| finish(rows, apart.as_deref());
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
        Entry { name, document, others: others.collect() }
    };
    Ok(codes.iter().map(entry).collect())
}

/// The document of some maps, with the probabilities that stand `apart` if they have none.
fn finish(mut rows: Vec<Row>, apart: Option<&[Option<f64>]>) -> Result<Document, FormatError> {
    if let Some(apart) = apart.filter(|apart| apart.len() == rows.len() && rows.iter().all(|(_, p)| p.is_none())) {
        rows.iter_mut().zip(apart).for_each(|((_, p), apart)| *p = *apart);
    }
    let steps = rows.iter().map(|(_, p)| *p).collect::<Option<Vec<_>>>().and_then(|totals| chances::steps(&totals));
    rows.iter_mut().zip(steps.iter().flatten()).for_each(|((_, p), step)| *p = Some(*step));
    let mut document = document_of(&rows, None)?;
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
        [line] => Some(format!("Line {line} has numbers that were not read as a map.")),
        _ => Some(format!("Lines {}{more} have numbers that were not read as maps.", listed.join(", "))),
    }
}
