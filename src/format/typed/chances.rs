//! Probabilities that stand apart from their maps, or are running totals.

use super::finding::Draft;
use super::roles::Name;
use super::survey::{Cell, Content, Survey};

/// Probabilities that were rounded by hand sum to 1 within this share.
const ROUNDING: f64 = 0.021;
/// A list of probabilities is looked for among this many lists on each side of a code.
const NEIGHBOURS: usize = 4;
/// The test that chooses a program's first map lies within this many lines of it.
const REACH: usize = 3;

fn is_whole(total: f64) -> bool {
    [1.0, 100.0].iter().any(|whole| (total / whole - 1.0).abs() < ROUNDING)
}

/// The steps of running totals that end at 1, or at 100.
pub fn steps(totals: &[f64]) -> Option<Vec<f64>> {
    let step = |(total, before): (&f64, &f64)| ((total - before) * 1e12).round() / 1e12;
    let steps: Vec<f64> = totals.iter().zip([0.0].iter().chain(totals)).map(step).collect();
    (steps.len() > 1
        && is_whole(*totals.last()?)
        && !is_whole(totals.iter().sum())
        && steps.iter().all(|step| *step > 0.0))
    .then_some(steps)
}

/// Whether some numbers could only be probabilities, or their running totals.
pub fn are_chances(numbers: &[f64]) -> bool {
    numbers.iter().all(|number| *number > 0.0) && is_whole(numbers.iter().sum()) || steps(numbers).is_some()
}

/// Whether numbers that each stand beside a map are its weight, and do not just count the maps.
fn are_weights(numbers: &[f64]) -> bool {
    let counts = numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
    are_chances(numbers) || !counts && numbers.iter().all(|number| *number > 0.0)
}

/// Everything in a text that may be a probability.
pub struct Chances<'a> {
    survey: &'a Survey,
    /// Lists, each with its line.
    lists: Vec<(usize, Vec<f64>)>,
    /// Single numbers that are named as probabilities.
    named: Vec<f64>,
    /// For each group, a number that stands alone in it, and whether it is named as a probability.
    lone: Vec<Option<(f64, bool)>>,
}

impl<'a> Chances<'a> {
    pub fn new(survey: &'a Survey) -> Self {
        let mut chances = Self { survey, lists: Vec::new(), named: Vec::new(), lone: vec![None; survey.groups.len()] };
        let is_formula = |cell: &Cell| matches!(cell.content, Content::Formula(_));
        for clause in survey.clauses.iter().filter(|clause| !clause.cells.iter().any(is_formula)) {
            let numbers: Vec<f64> = clause.cells.iter().filter_map(Cell::number).collect();
            let is_name = |word: &str| Name::new(word).is_probability();
            let is_named = || {
                is_name(survey.label(clause))
                    || clause
                        .cells
                        .iter()
                        .map_while(|cell| cell.number().is_none().then(|| cell.text()))
                        .flatten()
                        .any(is_name)
            };
            let is_in_table = survey.groups[survey.groups[clause.group].parent].grid.is_some();
            match numbers[..] {
                [] => {}
                [only] if is_named() => {
                    chances.named.push(only);
                    chances.lone[clause.group] = Some((only, true));
                }
                [only] if matches!(&*clause.key, "" | "w") => {
                    _ = chances.lone[clause.group].get_or_insert((only, false))
                }
                [_] => {}
                _ if is_named()
                    || (numbers.len() > 2 || clause.group == 0 && clause.key.is_empty())
                        && !is_in_table
                        && are_chances(&numbers) =>
                {
                    chances.lists.push((clause.line, numbers))
                }
                _ => {}
            }
        }
        chances
    }

    /// Whether a line holds a list of probabilities.
    pub fn are_on(&self, line: usize) -> bool {
        let first = self.lists.partition_point(|(own, _)| *own < line);
        self.lists.get(first).is_some_and(|(own, numbers)| *own == line && are_chances(numbers))
    }

    /// The line of the text's only list of probabilities, if that is for some other number of maps.
    pub fn miscounted(&self, maps: usize) -> Option<usize> {
        let [(line, numbers)] = &self.lists[..] else { return None };
        (numbers.len() != maps && numbers.iter().all(|own| *own < 1.0) && is_whole(numbers.iter().sum()))
            .then_some(*line)
    }

    /// A probability for each of one code's maps. `counts` has the number of maps in each group.
    pub fn of(&self, drafts: &[Draft], counts: &[usize]) -> Option<Vec<Option<f64>>> {
        let beside = |draft: &Draft| {
            self.survey
                .ancestry(draft.group)
                .take_while(|&group| group > 0 && counts[group] == 1)
                .find_map(|group| self.lone[group])
        };
        let own: Vec<_> = drafts.iter().map(beside).collect();
        let numbers: Vec<f64> = own.iter().flatten().map(|(number, _)| *number).collect();
        if own.iter().flatten().any(|(_, is_named)| *is_named) || numbers.len() == drafts.len() && are_weights(&numbers)
        {
            return Some(own.iter().map(|own| own.map(|(number, _)| number)).collect());
        }
        let last = drafts.last()?.line;
        let after = self.lists.partition_point(|(line, _)| *line < last);
        let near = self.lists.iter().skip(after.saturating_sub(NEIGHBOURS)).take(2 * NEIGHBOURS);
        let list =
            near.filter(|(_, numbers)| numbers.len() == drafts.len()).min_by_key(|(line, _)| line.abs_diff(last));
        let named = Some(&self.named).filter(|named| named.len() == drafts.len() && are_chances(named));
        let all = list.map(|(_, numbers)| numbers).or(named).cloned().or_else(|| self.tested(drafts))?;
        Some(all.into_iter().map(Some).collect())
    }

    /// The probabilities of a program that chooses each map but the last by a test such as `r < 0.86`.
    fn tested(&self, drafts: &[Draft]) -> Option<Vec<f64>> {
        let thresholds = &self.survey.thresholds;
        let mut start = drafts[0].line.saturating_sub(REACH);
        let mut totals = Vec::new();
        for draft in &drafts[..drafts.len() - 1] {
            let (line, total) = thresholds[..thresholds.partition_point(|(line, _)| *line <= draft.line)].last()?;
            totals.push(Some(*total).filter(|_| *line >= start)?);
            start = draft.line + 1;
        }
        totals.push(if *totals.last()? < 1.0 { 1.0 } else { 100.0 });
        steps(&totals)
    }
}

#[cfg(test)]
mod tests {
    use super::steps;

    #[test]
    fn running_totals_rise_to_a_whole() {
        assert_eq!(steps(&[0.01, 0.86, 0.93, 1.0]), Some(vec![0.01, 0.85, 0.07, 0.07]));
        for other in [&[1.0, 1.0][..], &[0.1, 0.3, 0.6], &[0.01, 0.99], &[1.0]] {
            assert_eq!(steps(other), None, "{other:?}");
        }
    }
}
