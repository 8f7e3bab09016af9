//! Where nothing says how the numbers make maps: the readings that could be meant.

use super::chances::are_chances;
use super::finding::{Draft, Finding, Order, Text};
use super::roles::{self, Columns, Numbers};
use super::row::count_numbers;
use super::survey::{Clause, Group, Survey};
use crate::format::Row;

/// The orders that people use besides ours. Any of them may have the probability first or last.
const ORDERS: [&str; 4] = ["a,b,c,d,e,f", "a,b,e,c,d,f", "a,c,b,d,e,f", "r,s,theta,phi,e,f"];
/// A real code may have a map that stretches a little, but no more than this.
const MOST_STRETCH: f64 = 1.1;

/// A row of numbers for each map, as they stood in the text.
pub fn numbers_of(drafts: &[Draft]) -> Vec<Vec<f64>> {
    drafts.iter().map(|Draft { row: (map, p), .. }| map.coefficients().into_iter().chain(*p).collect()).collect()
}

/// The maps of a table with these columns.
pub fn read_as(table: &[Vec<f64>], columns: &Columns) -> Vec<Row> {
    let maps: Vec<Numbers> = table.iter().map(|row| columns.sort(row)).collect();
    let in_radians = roles::are_radians(maps.iter());
    let row = |numbers| {
        if columns.notation.is_polar { roles::polar_row(numbers, in_radians) } else { roles::matrix_row(numbers) }
    };
    maps.iter().map(row).collect()
}

fn transposed(table: &[Vec<f64>]) -> Option<Vec<Vec<f64>>> {
    let width = table.first()?.len();
    (matches!(table.len(), 6 | 7) && width > 1 && table.iter().all(|row| row.len() == width))
        .then(|| (0..width).map(|column| table.iter().map(|row| row[column]).collect()).collect())
}

/// Whether these could be someone's code: they shrink, and have probabilities that could be meant.
pub fn is_plausible(rows: &[Row]) -> bool {
    rows.iter().all(|(map, p)| map.contractivity() < MOST_STRETCH && p.is_none_or(|p| p >= 0.0))
        && rows.iter().any(|(map, _)| map.contractivity() > 0.0 && map.contractivity() < 1.0)
}

/// The plausible readings of a table other than the usual one, each with its columns, or with none if it has a row
/// for each coefficient.
pub fn other_readings(table: &[Vec<f64>]) -> Vec<(Option<String>, Vec<Row>)> {
    let has_sevens = table.iter().all(|row| row.len() == 7);
    let is_chances =
        |column: usize| has_sevens && are_chances(&table.iter().map(|row| row[column]).collect::<Vec<_>>());
    // Where one end looks like probabilities and the other does not, that is settled.
    let ends = [(",p", "", is_chances(6) || !is_chances(0)), ("", "p,", is_chances(0) || !is_chances(6) && has_sevens)];
    let orders = ends.into_iter().filter(|end| end.2).flat_map(|(after, before, _)| {
        ORDERS.map(|order| if has_sevens { format!("{before}{order}{after}") } else { order.into() })
    });
    let by_columns = orders.filter_map(|order| Some((read_as(table, &order.parse().ok()?), Some(order))));
    let by_rows = transposed(table).map(|table| (read_as(&table, &Columns::usual()), None));
    let mut readings = vec![(None, read_as(table, &Columns::usual()))];
    for (rows, order) in by_columns.chain(by_rows) {
        // Angles of under a degree are coefficients.
        let has_angles = || {
            table.iter().any(|row| row.iter().skip(2).take(3).any(|angle| angle.abs() > 1.0))
                || table.iter().all(|row| row[2..4] == [0.0; 2])
        };
        let is_meant = order.as_ref().is_none_or(|order| {
            !order.contains("theta") || has_angles() && rows.iter().all(|(map, _)| map.determinant() != 0.0)
        });
        if is_meant && is_plausible(&rows) && readings.iter().all(|(_, known)| *known != rows) {
            readings.push((order, rows));
        }
    }
    readings.split_off(1)
}

/// The last resort, for a text with one block of numbers in which no row is a map. It may have a row for each
/// coefficient, or be one long run.
pub fn regroup(text: &Text) -> Option<Finding> {
    let survey = &text.body;
    let (first, end, table) = only_block(survey)?;
    let run = table.concat();
    let cut = |width: usize| {
        run.len().is_multiple_of(width).then(|| run.chunks(width).map(<[f64]>::to_vec).collect::<Vec<_>>())
    };
    let has_chances = |table: &Vec<Vec<f64>>| {
        [0, 6].iter().any(|&end| are_chances(&table.iter().map(|row| row[end]).collect::<Vec<_>>()))
    };
    let is_run = table.len() == 1
        || table.iter().all(|row| row.len() < 6 && row.len() != 5)
        || table[..table.len() - 1]
            .iter()
            .all(|row| row.len() == table[0].len() && row.len() > 7 && !matches!(row.len(), 8 | 12 | 13));
    let sevens = cut(7).filter(|table| is_run && (has_chances(table) || !run.len().is_multiple_of(6)));
    let ways = [
        (transposed(&table), "Each row was read as one coefficient of all the maps."),
        (sevens, "The numbers were taken seven to a map."),
        (cut(6).filter(|_| is_run), "The numbers were taken six to a map."),
    ];
    let (table, note) = ways.into_iter().filter_map(|(table, note)| Some((table?, note))).find(|(table, _)| {
        let is_meant = is_plausible(&read_as(table, text.given.unwrap_or(&Columns::usual())));
        table.len() > 1 && (is_meant || text.given.is_none() && !other_readings(table).is_empty())
    })?;
    let drafts = read_as(&table, &Columns::usual())
        .into_iter()
        .map(|row| Draft { row, line: first.line, group: 0, spans: std::iter::once(first.span.start..end).collect() })
        .collect();
    Some(Finding { drafts, order: Order::Assumed, notes: vec![note.into()], ..Finding::default() })
}

/// The first clause, the end and the rows of the text's numbers, if they all lie together.
fn only_block(survey: &Survey) -> Option<(&Clause, usize, Vec<Vec<f64>>)> {
    let is_setting = |clause: &&Clause| !clause.key.is_empty() && clause.cells.len() == 1;
    let rows = survey
        .clauses
        .iter()
        .filter(|clause| !is_setting(clause) && clause.cells.iter().any(|cell| cell.number().is_some()));
    // A title may have a number or two.
    let rows: Vec<_> =
        rows.skip_while(|clause| clause.numbers().is_none() && count_numbers(&clause.cells) < 3).collect();
    let first = rows.first()?;
    let own = &survey.groups[first.group];
    let is_sibling = |other: &Group| own.parent == other.parent && own.label == other.label && own.parent > 0;
    let is_with_first = |group: usize| group == first.group || is_sibling(&survey.groups[group]);
    Some((
        first,
        rows.last()?.span.end,
        rows.iter().map(|clause| clause.numbers().filter(|_| is_with_first(clause.group))).collect::<Option<_>>()?,
    ))
}
