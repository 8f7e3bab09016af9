//! Maps as matrices: 2 × 2 with a shift beside each or in a list of their own, or 2 × 3, or 3 × 3, or all their x rows and
//! then all their y rows.

use std::collections::BTreeSet;

use super::finding::{Draft, Finding, Flaw, Order, Outcome, Text, majority, not_a_number, tally};
use super::roles::Name;
use super::survey::{Grid, Survey};
use super::tree::Span;
use super::words;
use crate::ifs::Map;
use crate::order::sort_by_number;

/// A shift that follows the last matrix belongs to it if it comes within this many lines.
const REACH: usize = 6;

/// A small grid, in brackets or on lines of its own.
struct NumberArray<'a> {
    grid: &'a Grid,
    line: usize,
    /// One for each row if it is on lines of its own, and otherwise one in all.
    spans: &'a [Span],
    group: usize,
    parent: usize,
    /// Arrays of one kind are labelled alike.
    family: String,
}

pub fn find(text: &Text) -> Outcome {
    let blocks = bare_blocks(&text.body);
    let mut arrays = arrays(&text.body);
    arrays.extend(blocks.iter().map(|(line, family, spans, grid)| NumberArray {
        grid,
        spans,
        line: *line,
        group: 0,
        parent: 0,
        family: family.clone(),
    }));
    sort_by_number(&mut arrays, |array| array.line as f64);
    if let Some(finding) = by_coordinates(&arrays, &text.body) {
        return Ok(finding);
    }
    let shaped = |shapes: &[(usize, usize)]| -> Vec<&NumberArray> {
        arrays.iter().filter(|array| shapes.contains(&array.grid.shape())).collect()
    };
    let (squares, wholes) = (shaped(&[(2, 2)]), shaped(&[(2, 3), (3, 3)]));
    let wholes: Vec<&NumberArray> = wholes.into_iter().filter(|array| whole_map(array.grid).is_some()).collect();
    let flats = shaped(&[(1, 4)]);
    let (matrices, order) = match () {
        () if wholes.len() > squares.len() => return read_wholes(&wholes, Order::Stated),
        () if squares.len() > 1 || squares.len() == 1 && flats.len() < 2 => (squares, Order::Stated),
        () if flats.len() > 1 => (flats, Order::Assumed),
        // Three pairs may as well be the corners of a triangle, so one such grid proves nothing.
        () => {
            return read_wholes(
                &Some(shaped(&[(3, 2)])).filter(|all| all.len() > 1).unwrap_or_default(),
                Order::Assumed,
            );
        }
    };
    let family = majority(&mut matrices.iter().map(|array| array.family.clone()));
    let (alike, odd): (Vec<&NumberArray>, Vec<&NumberArray>) =
        matrices.iter().partition(|array| family.as_ref().is_none_or(|family| *family == array.family));
    let with_all = with_shifts(&matrices, &arrays, order);
    if odd.is_empty() || with_all.as_ref().is_ok_and(|all| all.notes.is_empty() && !all.drafts.is_empty()) {
        return with_all;
    }
    // An odd one out may be the list of two maps' shifts, or have nothing to do with them.
    let mut finding = with_shifts(&alike, &arrays, order).or(with_all)?;
    let is_shifts = |array: &&&NumberArray| {
        alike.len() == 2
            && finding
                .drafts
                .iter()
                .zip(array.grid.numbers.chunks(2))
                .all(|(draft, shift)| draft.row.0.coefficients()[4..] == *shift)
    };
    let strays: Vec<usize> =
        odd.iter().filter(|array| order == Order::Stated && !is_shifts(array)).map(|array| array.line).collect();
    finding.strays = strays;
    Ok(finding)
}

/// Two tables of three columns, of which the first gives each map's x and the second its y. With two or three maps they
/// could as well be two matrices, so there must be some sign of it: their sizes above them, or x and y in their names.
fn by_coordinates(arrays: &[NumberArray], survey: &Survey) -> Option<Finding> {
    let tables: Vec<&NumberArray> = arrays.iter().filter(|own| own.grid.width == 3 && own.grid.shape().0 > 1).collect();
    let [xs, ys] = tables[..] else { return None };
    let count = xs.grid.shape().0;
    let title = |table: &NumberArray| {
        let above =
            survey.clauses[..survey.clauses.partition_point(|own| own.span.start < table.spans[0].start)].last();
        above.and_then(|clause| clause.numbers())
    };
    let has_sizes = [xs, ys].iter().all(|table| title(table) == Some(vec![count as f64, 3.0]));
    let are_named = [(xs, 'x'), (ys, 'y')]
        .iter()
        .all(|(table, axis)| table.family.starts_with(*axis) || table.family.ends_with(*axis));
    let is_meant = has_sizes || are_named || whole_map(xs.grid).and(whole_map(ys.grid)).is_none() && xs.group == 0;
    (is_meant && ys.grid.shape().0 == count && check(&tables, count).is_ok()).then_some(())?;
    let draft = |at: usize| {
        let ([a, b, e], [c, d, f]) = (xs.grid.numbers.as_chunks().0[at], ys.grid.numbers.as_chunks().0[at]);
        let spans = [xs, ys].map(|table| table.spans.get(at).unwrap_or(&table.spans[0]).clone()).into();
        Draft { row: (Map::new([a, b, c, d, e, f]), None), line: xs.line, group: 0, spans }
    };
    let note = "The first table was read as each map's x′ = ax + by + e, and the second as its y′ = cx + dy + f.";
    Some(Finding { drafts: (0..count).map(draft).collect(), notes: vec![note.into()], ..Finding::default() })
}

fn arrays(survey: &Survey) -> Vec<NumberArray<'_>> {
    let groups = survey.groups.iter().enumerate();
    let all = groups.filter_map(|(index, group)| {
        let grid = group
            .grid
            .as_ref()
            .filter(|grid| 2 * grid.numbers.iter().filter(|number| number.is_nan()).count() <= grid.numbers.len())?;
        let family = words::stem(&group.label);
        let is_chances = grid.shape() == (1, 4) && Name::new(&group.label).is_probability();
        // Brackets within a single row hold part of one of its entries.
        let is_entry =
            survey.groups[group.parent].grid.as_ref().is_some_and(|outer| outer.shape().0 == 1 && outer.flaw.is_some());
        (!is_chances && !is_entry).then_some(NumberArray {
            grid,
            line: group.line,
            spans: std::slice::from_ref(&group.span),
            group: index,
            parent: group.parent,
            family,
        })
    });
    all.collect()
}

/// Runs of lines with the same two or three numbers each and no brackets, as a program prints a matrix.
fn bare_blocks(survey: &Survey) -> Vec<(usize, String, Vec<Span>, Grid)> {
    let (mut blocks, mut last_line) = (Vec::<(usize, String, Vec<Span>, Grid)>::new(), 0);
    for clause in survey.clauses.iter().filter(|clause| clause.group == 0 && clause.cells.len() <= 3) {
        let Some(numbers) = clause.numbers() else { continue };
        match blocks
            .last_mut()
            .filter(|(.., grid)| clause.key.is_empty() && clause.line <= last_line + 1 && grid.width == numbers.len())
        {
            Some((.., spans, grid)) => {
                grid.numbers.extend(numbers);
                spans.push(clause.span.clone());
            }
            None => blocks.push((
                clause.line,
                words::stem(&clause.key),
                vec![clause.span.clone()],
                Grid { width: numbers.len(), numbers, flaw: None },
            )),
        }
        last_line = clause.line;
    }
    blocks.iter_mut().filter(|(.., grid)| grid.width == 1).for_each(|(.., grid)| grid.width = grid.numbers.len());
    blocks
}

fn whole_map(grid: &Grid) -> Option<[f64; 6]> {
    match (grid.width, &grid.numbers[..]) {
        (3, &([a, b, e, c, d, f] | [a, b, e, c, d, f, 0.0, 0.0, 1.0] | [a, c, 0.0, b, d, 0.0, e, f, 1.0]))
        | (2, &[a, b, c, d, e, f]) => Some([a, b, c, d, e, f]),
        _ => None,
    }
}

fn check(arrays: &[&NumberArray], maps: usize) -> Result<(), Flaw> {
    let flawed = arrays.iter().find_map(|array| Some((array.line, array.grid.flaw.as_ref()?)));
    flawed.map_or(Ok(()), |(line, word)| Err(Flaw { line, cause: not_a_number(word), maps }))
}

fn read_wholes(arrays: &[&NumberArray], order: Order) -> Outcome {
    check(arrays, arrays.len())?;
    let draft = |array: &&NumberArray| {
        Some(Draft {
            row: (Map::new(whole_map(array.grid)?.map(|number| number + 0.0)), None),
            line: array.line,
            group: array.group,
            spans: array.spans.into(),
        })
    };
    Ok(Finding { drafts: arrays.iter().filter_map(draft).collect(), order, ..Finding::default() })
}

fn with_shifts(matrices: &[&NumberArray], arrays: &[NumberArray], order: Order) -> Outcome {
    let mut taken: Vec<usize> = matrices.iter().map(|array| array.group).filter(|&group| group > 0).collect();
    taken.sort_unstable();
    let is_shift = |array: &&NumberArray| array.grid.shape() == (1, 2) && taken.binary_search(&array.parent).is_err();
    let mut pairs: Vec<&NumberArray> = arrays.iter().filter(is_shift).collect();
    let shifts = one_family(matrices, &pairs).unwrap_or_else(|| {
        // A row of some other table stands beside nothing.
        let tables: BTreeSet<usize> = arrays.iter().map(|array| array.group).filter(|&group| group > 0).collect();
        pairs.retain(|pair| !tables.contains(&pair.parent));
        side_by_side(matrices, &pairs)
    });
    let found: Vec<&NumberArray> = shifts.iter().flatten().copied().collect();
    let (line, count) = (matrices[0].line, matrices.len());
    if 2 * found.len() < count || shifts[..count - 1].iter().all(Option::is_none) && count > 2 {
        let cause = format!("there are {count} matrices from here on, but not a shift of two numbers for each");
        // Pairs of points look the same, but seldom shrink.
        let shrinks = |own: &&NumberArray| own.grid.numbers.iter().all(|number| number.abs() <= 1.0 || number.is_nan());
        return if count > 1 && order == Order::Stated && matrices.iter().all(shrinks) {
            Err(Flaw { line, cause, maps: count })
        } else {
            Ok(Finding::default())
        };
    }
    check(matrices, count).and(check(&found, count))?;
    let mut finding = Finding { order, ..Finding::default() };
    // Where the maps' matrices are named alike, one with another name and no shift is something else.
    let shifted = matrices.iter().zip(&shifts).filter(|(_, shift)| shift.is_some());
    let family = majority(&mut shifted.map(|(matrix, _)| matrix.family.clone()));
    for (matrix, shift) in matrices.iter().zip(&shifts) {
        if shift.is_none() && family.as_ref().is_some_and(|family| *family != matrix.family) {
            finding.strays.push(matrix.line);
            continue;
        }
        let numbers = [&matrix.grid.numbers[..], shift.map_or(&[0.0; 2], |shift| &shift.grid.numbers)].concat();
        finding.drafts.push(Draft {
            row: (Map::new(std::array::from_fn(|at| numbers[at] + 0.0)), None),
            line: matrix.line,
            group: matrix.group,
            spans: [matrix.spans, shift.map_or(&[], |shift| shift.spans)].concat(),
        });
    }
    let unshifted = matrices
        .iter()
        .zip(&shifts)
        .find(|(matrix, shift)| shift.is_none() && finding.strays.binary_search(&matrix.line).is_err());
    finding.notes.extend(
        unshifted.map(|(matrix, _)| {
            format!("A matrix with no shift beside it, as on line {}, was given none.", matrix.line)
        }),
    );
    Ok(finding)
}

/// As many pairs as there are matrices, all labelled alike. Of several such families, the nearest is taken.
fn one_family<'a>(
    matrices: &[&NumberArray],
    pairs: &[&'a NumberArray<'a>],
) -> Option<Vec<Option<&'a NumberArray<'a>>>> {
    let counts = tally(&mut pairs.iter().map(|pair| pair.family.clone()));
    let fitting = pairs.iter().filter(|pair| matrices.len() > 1 && counts[&pair.family] == matrices.len());
    let family = &fitting.min_by_key(|pair| pair.line.abs_diff(matrices[matrices.len() - 1].line))?.family;
    Some(pairs.iter().filter(|pair| pair.family == *family).map(|pair| Some(*pair)).collect())
}

/// For each matrix, the pair in the same brackets, or else the first before the next matrix.
fn side_by_side<'a>(matrices: &[&NumberArray], pairs: &[&'a NumberArray<'a>]) -> Vec<Option<&'a NumberArray<'a>>> {
    let place = |array: &NumberArray| (array.line, array.group);
    let shift = |(at, matrix): (usize, &&NumberArray)| {
        let (previous, next) = (at.checked_sub(1).map(|before| matrices[before]), matrices.get(at + 1).copied());
        let after = pairs.partition_point(|pair| place(pair) < place(matrix));
        let is_alone =
            matrix.parent > 0 && [previous, next].iter().flatten().all(|other| other.parent != matrix.parent);
        let is_beside = |pair: &&&NumberArray| is_alone && pair.parent == matrix.parent;
        let follows =
            |pair: &&&NumberArray| next.map_or(pair.line <= matrix.line + REACH, |next| place(pair) < place(next));
        let (later, earlier) = (pairs.get(after), after.checked_sub(1).map(|before| &pairs[before]));
        later.filter(is_beside).or(earlier.filter(is_beside)).or(later.filter(follows)).copied()
    };
    matrices.iter().enumerate().map(shift).collect()
}
