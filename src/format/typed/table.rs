//! Maps as rows of numbers, in a table or in brackets.

use super::chances::are_chances;
use super::finding::{Finding, Flaw, MOST_GROWTH, Order, Outcome, Text, majority, not_a_number, tally};
use super::header::{self, Header};
use super::roles::{Columns, Name, Numbers, PROBABILITY, ROLES};
use super::row::{Line, count_numbers, read_row, unused_column, wrong_count};
use super::survey::{Cell, Clause, Content, Survey};
use super::words;

/// A line with fewer numbers than this is not even a map with a slip in it.
const FEWEST_NUMBERS: usize = 4;

/// `taken` lists the lines that hold something else, in order.
pub fn find(text: &Text, taken: &[usize]) -> Outcome {
    let survey = &text.body;
    let mut finding = Finding::default();
    let mut lines = lines(survey, taken, &mut finding.notes);
    let headers = header::headers(text);
    let header_of =
        |line: &Line| headers.partition_point(|header| header.clause.line <= line.clause.line).saturating_sub(1);
    let mut read = Vec::new();
    for table in lines.chunk_by_mut(|a, b| header_of(a) == header_of(b)) {
        let header = headers.get(header_of(&table[0]));
        drop_numbering(table, header);
        let (columns, order) = columns_of(table, header, text)?;
        let is_given = order == Order::Given;
        let unlabelled =
            table.iter().find(|line| line.cells.len() == line.clause.cells.len()).map(|line| count_numbers(line.cells));
        let read_line = |line: &Line| match &line.clause.cells[0].content {
            // What stands where other rows have their first number is no label.
            Content::Text(word)
                if unlabelled == Some(count_numbers(line.cells) + 1)
                    && line.cells.len() + 1 == line.clause.cells.len() =>
            {
                Err(not_a_number(word))
            }
            _ => read_row(line, &columns, header.filter(|_| !is_given)),
        };
        let rows: Vec<_> = table.iter().map(read_line).collect();
        if rows.iter().any(Result::is_ok) {
            finding.order = order;
            finding
                .notes
                .extend(header.and_then(|header| unused_column(header, &table[0])).filter(|_| finding.notes.len() < 2));
        }
        read.push((columns, rows));
    }
    let mut rows = read.iter().flat_map(|(_, rows)| rows);
    let is_kept = sift(&lines, &mut rows, survey, &mut finding.strays)?;
    let mut all = lines.iter().zip(is_kept);
    for (columns, rows) in &read {
        let kept = rows.iter().zip(&mut all).filter(|(_, (_, is_kept))| *is_kept);
        let maps: Vec<_> = kept
            .filter_map(|(row, (line, _))| {
                Some((*row.as_ref().ok()?, line.clause.line, line.clause.group, vec![line.clause.span.clone()]))
            })
            .collect();
        finding.add(&maps, &columns.notation, text.in_radians);
    }
    finding.breaks = survey
        .clauses
        .iter()
        .filter(|clause| {
            clause.group == 0
                && clause.cells[0].text().is_some_and(|word| word.contains(char::is_alphabetic))
                && !is_row(clause)
        })
        .map(|clause| clause.line)
        .collect();
    finding.breaks.extend(&survey.titles);
    check_ends(&mut finding, survey)?;
    Ok(finding)
}

/// Whether a clause is mostly numbers, from its first to its last.
fn is_row(clause: &Clause) -> bool {
    let cells: Vec<&Cell> = clause.cells.iter().filter(|cell| cell.content != Content::Empty).collect();
    let is_number = |cell: &&Cell| cell.number().is_some();
    let (Some(first), Some(last)) = (cells.iter().position(is_number), cells.iter().rposition(is_number)) else {
        return false;
    };
    let (count, longest) =
        (count_numbers(&clause.cells), cells.split(|cell| !is_number(cell)).map(<[_]>::len).max().unwrap_or(0));
    // A sentence may list a few numbers.
    let is_sentence = first >= 3 && count < 6;
    let has_gaps = cells.len() < clause.cells.len() && clause.cells.len() >= 6 && count > 1 && count + 1 >= cells.len();
    longest >= 6 || has_gaps || count >= FEWEST_NUMBERS && 3 * count >= 2 * (last + 1 - first) && !is_sentence
}

/// Whether a row is too short for a map, and has a probability for each of `maps`.
fn lists_chances(clause: &Clause, maps: usize) -> bool {
    clause.numbers().is_some_and(|numbers| (3..6).contains(&maps) && numbers.len() == maps && are_chances(&numbers))
}

fn lines<'a>(survey: &'a Survey, taken: &[usize], notes: &mut Vec<String>) -> Vec<Line<'a>> {
    let mut lines: Vec<Line> = Vec::new();
    for clause in survey.clauses.iter().filter(|clause| is_row(clause) && taken.binary_search(&clause.line).is_err()) {
        if header::counts_columns(clause) {
            notes.extend(
                notes.is_empty().then(|| format!("Line {} only numbers the columns, so it is not a map.", clause.line)),
            );
            continue;
        }
        // A label is words, perhaps after a line number.
        let is_counted = clause.cells[0].number().is_some_and(|number| number >= 1.0 && number.fract() == 0.0)
            && clause.cells[1].text().is_some();
        let label = usize::from(is_counted)
            + clause.cells[usize::from(is_counted)..].iter().take_while(|cell| cell.number().is_none()).count();
        let family = if clause.group == 0 { String::new() } else { format!("[{}", words::stem(survey.label(clause))) };
        lines.push(Line { clause, cells: &clause.cells[label..], family });
    }
    // One row that is named as probabilities is no map. Several may be p1, p2 and p3.
    let is_chances = |line: &Line| {
        let label = &line.clause.cells[..line.clause.cells.len() - line.cells.len()];
        label
            .iter()
            .filter_map(Cell::text)
            .chain([survey.label(line.clause)])
            .any(|word| Name::new(word).is_probability())
    };
    let chances = lines.iter().filter(|line| is_chances(line)).count();
    if 2 * chances < lines.len() || chances == 1 {
        lines.retain(|line| !is_chances(line));
    }
    let maps = lines.len().saturating_sub(1);
    lines.pop_if(|last| lists_chances(last.clause, maps));
    lines
}

/// Takes a first column that counts the rows out of them, and gaps that tabs left in every row.
fn drop_numbering(table: &mut [Line], header: Option<&Header>) {
    let needed = header.map_or(6, |header| header.columns.roles.iter().flatten().count());
    let is_headed = header.is_some_and(|header| header.has_more.0 && !header.has_more.1);
    let first = |line: &Line| {
        line.cells
            .first()
            .and_then(Cell::number)
            .filter(|number| number.fract() == 0.0 && count_numbers(line.cells) > needed)
    };
    for run in table.chunk_by_mut(|a, b| first(a).zip(first(b)).is_some_and(|(a, b)| b == a + 1.0)) {
        let is_labelled = run[0].cells.len() < run[0].clause.cells.len() && count_numbers(run[0].cells) > needed + 1;
        let counts = match first(&run[0]) {
            Some(_) if is_headed || is_labelled => true,
            Some(0.0 | 1.0) => run.len() > 1,
            _ => run.len() > 2,
        };
        run.iter_mut().filter(|_| counts).for_each(|line| line.cells = &line.cells[1..]);
    }
}

fn columns_of(table: &[Line], header: Option<&Header>, text: &Text) -> Result<(Columns, Order), Flaw> {
    let usual = Columns::usual();
    let sevens =
        || table.iter().filter(|line| line.cells.len() >= ROLES && count_numbers(&line.cells[..ROLES]) == ROLES);
    let column = |at: usize| sevens().filter_map(|line| line.cells[at].number()).collect::<Vec<_>>();
    let starts_with_probability = are_chances(&column(0)) && !are_chances(&column(PROBABILITY));
    // A mention of a to f does not say where a seventh number belongs.
    let is_vague =
        |header: &&Header| header.columns.roles == usual.roles[..6] && starts_with_probability && text.legend.is_none();
    if let Some(header) = header.filter(|header| !is_vague(header)) {
        return Ok((header.columns.clone(), Order::Stated));
    }
    if let Some(roles) = text.legend.as_ref().and_then(|legend| legend.roles(starts_with_probability)) {
        return Ok((Columns { roles, ..usual }, Order::Stated));
    }
    if let Some(given) = text.given {
        return Ok((given.clone(), Order::Given));
    }
    let first = table[0].clause;
    let above = text.body.clauses[..text.body.clauses.partition_point(|clause| clause.line < first.line)].last();
    match above.filter(|above| first.group == 0 && header.is_none() && header::is_lettered(above)) {
        Some(above) => Err(Flaw {
            line: above.line,
            cause: "the header must name the columns a, b, c, d, e and f, or r, s, θ, φ, e and f".into(),
            maps: table.len(),
        }),
        None => Ok((usual, Order::Assumed)),
    }
}

/// Which lines are maps. A bad row among good ones is an error, and one that stands apart is some other list.
fn sift(
    lines: &[Line],
    rows: &mut dyn Iterator<Item = &Result<Numbers, String>>,
    survey: &Survey,
    strays: &mut Vec<usize>,
) -> Result<Vec<bool>, Flaw> {
    let rows: Vec<_> = lines.iter().zip(rows).collect();
    let good = || rows.iter().filter(|(_, row)| row.is_ok()).map(|(line, _)| line.family.clone());
    let (families, usual) = (tally(&mut good()), majority(&mut good()));
    // Lists within one list are judged by their company, and may be several codes.
    let is_loose = |line: &Line| {
        line.clause.group > 0
            && survey.groups[survey.groups[line.clause.group].parent].grid.is_none()
            && survey.groups[line.clause.group].grid.as_ref().is_some_and(|grid| grid.shape().0 == 1)
    };
    let mut is_kept = Vec::new();
    for (line, row) in &rows {
        let is_odd = usual.as_ref().is_some_and(|usual| *usual != line.family);
        let largest = row
            .iter()
            .flat_map(|numbers| numbers[..4].iter().flatten())
            .fold(0.0, |most: f64, own| most.max(own.abs()));
        match row {
            Err(cause)
                if families.contains_key(&line.family) || families.is_empty() && line.clause.cells.len() >= 6 =>
            {
                return Err(Flaw {
                    line: line.clause.line,
                    cause: cause.clone(),
                    maps: rows.iter().filter(|(other, row)| row.is_ok() || other.family == line.family).count(),
                });
            }
            Err(_) => strays.extend((count_numbers(line.cells) > FEWEST_NUMBERS).then_some(line.clause.line)),
            Ok(_) if is_odd && is_loose(line) && largest >= 1.0 => {
                strays.extend((largest <= MOST_GROWTH).then_some(line.clause.line))
            }
            Ok(_) => {
                is_kept.push(true);
                continue;
            }
        }
        is_kept.push(false);
    }
    Ok(is_kept)
}

/// A few numbers, alone or among letters, in the company of maps, are what is left of one.
fn check_ends(finding: &mut Finding, survey: &Survey) -> Result<(), Flaw> {
    let drafts = &finding.drafts;
    for clause in survey.clauses.iter().filter(|clause| clause.key.is_empty() && !is_row(clause)) {
        let count = count_numbers(&clause.cells);
        let letter = clause.cells.iter().find_map(Cell::text);
        let has_only_letters =
            clause.cells.iter().filter_map(Cell::text).all(|text| clause.group > 0 || text.chars().count() <= 2);
        if count == 0
            || lists_chances(clause, drafts.len())
            || count < clause.cells.len() && !(letter.is_some() && has_only_letters && clause.cells.len() >= 6)
        {
            continue;
        }
        let next = drafts.partition_point(|draft| (draft.line, draft.group) < (clause.line, clause.group));
        let is_beside = |at: Option<usize>| {
            at.and_then(|at| drafts.get(at)).is_some_and(|draft| {
                let (own, other) = (&survey.groups[clause.group], &survey.groups[draft.group]);
                let are_siblings = clause.group > 0
                    && draft.group > 0
                    && own.parent == other.parent
                    && words::stem(&own.label) == words::stem(&other.label)
                    && clause.cells.len() > 1;
                (draft.group == clause.group || are_siblings) && draft.line.abs_diff(clause.line) <= 1
            })
        };
        if is_beside(next.checked_sub(1)) && clause.cells.len() > 1 || is_beside(Some(next)) && letter.is_some() {
            let cause = letter.map_or_else(|| wrong_count(count), not_a_number);
            return Err(Flaw { line: clause.line, cause, maps: drafts.len() + 1 });
        }
        // A first line may give the number of maps.
        let is_count = next == 0 && clause.cells[0].number() == Some(drafts.len() as f64);
        finding
            .strays
            .extend((!is_count && (is_beside(Some(next)) || is_beside(next.checked_sub(1)))).then_some(clause.line));
    }
    Ok(())
}
