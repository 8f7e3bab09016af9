//! Maps whose numbers each have a name: objects with keys, assignments, and a row or a list for each coefficient.

use super::finding::{Finding, Flaw, Outcome, Text, not_a_number, tally};
use super::roles::{Name, Notation, Numbers, PROBABILITY, ROLES, Role, is_one_name};
use super::survey::{Clause, Content, Survey};
use super::tree::Span;
use super::words;

/// A name and its numbers. The error is what stands in place of a number.
struct Field {
    name: String,
    numbers: Result<Vec<f64>, String>,
    line: usize,
    spans: Vec<Span>,
    group: usize,
    /// It is a table's row, and its name is that row's label.
    is_row: bool,
}

/// Fields that belong together. Each has a number for one map, or for every map.
#[derive(Default)]
struct Record<'a> {
    fields: [Option<&'a Field>; ROLES],
    line: usize,
    group: usize,
}

/// Also gives the lines that it used, which are no rows of a table.
pub fn find(text: &Text) -> (Outcome, Vec<usize>) {
    let mut fields: Vec<Field> = text.body.clauses.iter().flat_map(|clause| fields_of(clause, &text.body)).collect();
    // In `a[0] = 0.5; a[1] = 0.2`, a list is filled one number at a time.
    fields.dedup_by(|next, list| {
        let goes_on = next.name != list.name
            && words::last_index(&next.name).is_some()
            && words::base(&next.name) == words::base(&list.name);
        let (true, Ok(numbers), Ok(more)) = (goes_on, &mut list.numbers, &next.numbers) else { return false };
        numbers.extend(more);
        list.spans.append(&mut next.spans);
        true
    });
    let distinct =
        tally(&mut fields.iter().filter(|field| field.numbers.is_ok() || field.is_row).map(|field| field.name.clone()));
    let names: Vec<Name> = distinct.keys().map(|name| Name::new(name)).collect();
    let legend = text.legend.as_ref().and_then(|legend| legend.notation());
    let Some(notation) = Notation::among(&names, legend.as_ref()) else { return (Ok(Finding::default()), Vec::new()) };
    let with_roles: Vec<(Role, &Field)> =
        fields.iter().filter_map(|field| Some((notation.role(&Name::new(&field.name))?, field))).collect();
    let records = records(&with_roles);
    let is_map = |record: &&Record| {
        let own = record.fields[..PROBABILITY].iter().flatten().filter(|field| field.numbers.is_ok());
        let enough = if record.group > 0 && own.clone().all(|field| field.group == record.group) { 2 } else { 3 };
        own.count() >= enough && record.fields[..4].iter().any(Option::is_some)
    };
    let records: Vec<&Record> = records.iter().filter(is_map).collect();
    let mut lines: Vec<usize> =
        records.iter().flat_map(|record| record.fields.iter().flatten()).map(|field| field.line).collect();
    lines.sort_unstable();
    (read(&records, &notation, text), lines)
}

fn fields_of(clause: &Clause, survey: &Survey) -> Vec<Field> {
    let (name, cells) = match clause.cells.split_first() {
        Some((first, rest)) if clause.key.is_empty() && !rest.is_empty() => (first.text().unwrap_or(""), rest),
        _ => (&*clause.key, &clause.cells[..]),
    };
    let group = &survey.groups[clause.group];
    // `shift: {x: 1, y: 0}` is the same as `shiftx: 1, shifty: 0`.
    let (name, home) = if is_one_name(&group.label, name) {
        (group.label.clone() + name, group.parent)
    } else {
        (name.into(), clause.group)
    };
    let field = |name: String, numbers| Field {
        name,
        numbers,
        line: clause.line,
        spans: vec![clause.span.clone()],
        group: home,
        is_row: clause.key.is_empty(),
    };
    let numbers = match cells.first().map(|cell| &cell.content) {
        _ if name.is_empty() => return Vec::new(),
        Some(Content::Group(list)) => match survey.groups[*list].grid.as_ref().filter(|grid| grid.shape().0 == 1) {
            Some(grid) => grid.flaw.clone().map_or(Ok(grid.numbers.clone()), Err),
            None => return Vec::new(),
        },
        Some(Content::Text(word)) if !clause.key.is_empty() => Err(word.clone()),
        Some(_)
            if cells[0].number().is_some()
                || clause.key.is_empty() && cells.iter().rev().take(2).all(|cell| cell.number().is_some()) =>
        {
            let last = cells.iter().rposition(|cell| cell.number().is_some()).unwrap_or(0);
            // After a key's number, any word is about something else. In a row, it is a slip.
            let own = if clause.key.is_empty() {
                last + 1
            } else {
                cells.iter().take_while(|cell| cell.number().is_some()).count()
            };
            let is_unfinished = cells.get(own).and_then(|cell| cell.text()).filter(|next| "+-*/^".contains(next));
            let numbers =
                cells[..own].iter().map(|cell| cell.number().ok_or(cell.text().unwrap_or("").into())).collect();
            is_unfinished.map_or(numbers, |sign| Err(sign.into()))
        }
        _ => return Vec::new(),
    };
    match numbers.as_deref() {
        Ok(&[x, y]) if is_one_name(&name, "x") && home > 0 => {
            vec![field(name.clone() + "x", Ok(vec![x])), field(name + "y", Ok(vec![y]))]
        }
        Ok(&[both]) if name == "scale" && home > 0 => {
            ["scalex", "scaley"].map(|name| field(name.into(), Ok(vec![both]))).into()
        }
        _ => vec![field(name, numbers)],
    }
}

/// A record ends where a role comes again, or where its brackets do.
fn records<'a>(fields: &[(Role, &'a Field)]) -> Vec<Record<'a>> {
    let mut records: Vec<Record> = Vec::new();
    for &(role, field) in fields {
        let length = |field: &Field| field.numbers.as_ref().map(Vec::len).ok();
        let fits = |record: &Record| {
            let mut lengths = record.fields.iter().flatten().filter_map(|other| length(other));
            record.fields[role].is_none()
                && record.group == field.group
                && lengths.all(|other| length(field).is_none_or(|own| (own == 1) == (other == 1)))
        };
        if !records.last().is_some_and(fits) {
            records.push(Record { line: field.line, group: field.group, ..Record::default() });
        }
        let last = records.len() - 1;
        records[last].fields[role] = Some(field);
    }
    records
}

fn read(records: &[&Record], notation: &Notation, text: &Text) -> Outcome {
    let count_of = |record: &Record| {
        record.fields[..PROBABILITY]
            .iter()
            .flatten()
            .filter_map(|field| field.numbers.as_ref().ok())
            .map(Vec::len)
            .max()
            .unwrap_or(0)
    };
    let total = records.iter().map(|record| count_of(record)).sum();
    let flaw = |line, cause| Flaw { line, cause, maps: total };
    let (mut finding, mut maps) = (Finding::default(), Vec::new());
    for record in records {
        let mut own: Vec<Numbers> = vec![[None; ROLES]; count_of(record)];
        for (role, field) in record.fields.iter().enumerate() {
            let (numbers, line) = match (field.map(|field| (&field.numbers, field.line)), notation.name(role)) {
                (Some((Ok(numbers), line)), _) => (numbers, line),
                (_, None) => continue,
                (Some((Err(word), line)), _) => return Err(flaw(line, not_a_number(word))),
                (None, Some(name)) => return Err(flaw(record.line, format!("the number \"{name}\" is missing"))),
            };
            if numbers.len() != own.len() {
                return Err(flaw(
                    line,
                    format!("this has {} numbers, but there are {} maps", numbers.len(), own.len()),
                ));
            }
            own.iter_mut().zip(numbers).for_each(|(map, number)| map[role] = Some(*number));
        }
        finding.breaks.extend((own.len() > 1).then_some(record.line));
        // The maps of one set of lists all lie in the group round those lists, and an object is its map's own.
        let spans = |map: usize| {
            record.fields.iter().flatten().filter_map(|own| own.spans.get(map).or(own.spans.first()).cloned()).collect()
        };
        maps.extend(own.into_iter().enumerate().map(|(map, numbers)| (numbers, record.line, record.group, spans(map))));
    }
    finding.add(&maps, notation, text.in_radians);
    Ok(finding)
}
