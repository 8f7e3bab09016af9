//! Rewriting a tree with each sum replaced by its value. Whatever cannot be worked out is left as it stands.

use super::definitions::{Definitions, assignments};
use super::evaluator::{Cursor, Evaluator, Source};
use super::habits::Habits;
use super::tokens::{EQUALS, Token};
use super::tree::{Item, List, Node, Span, span_of};
use super::value::Value;
use super::words;

/// Parts of a text, which may overlap.
#[derive(Debug, Default)]
pub struct Spans(Vec<Span>);

impl FromIterator<Span> for Spans {
    fn from_iter<I: IntoIterator<Item = Span>>(spans: I) -> Self {
        let mut spans: Vec<Span> = spans.into_iter().collect();
        spans.sort_unstable_by_key(|span| span.start);
        spans.dedup_by(|next, last| {
            let overlaps = next.start < last.end;
            last.end = if overlaps { last.end.max(next.end) } else { last.end };
            overlaps
        });
        Self(spans)
    }
}

impl Spans {
    pub fn contains(&self, at: usize) -> bool {
        self.0[..self.0.partition_point(|span| span.start <= at)].last().is_some_and(|span| span.contains(&at))
    }
}

/// A tree with its arithmetic done.
#[derive(Default)]
pub struct Folded {
    pub root: List,
    /// For each choice that a formula may depend on, the parts of the text that each option comes from.
    pub choices: Vec<Vec<Vec<Span>>>,
    /// The definitions of the constants that were used.
    pub constants: Spans,
}

struct Folder<'a> {
    evaluator: Evaluator<'a>,
    used: Vec<Source>,
}

/// `None` if that would take too much work for a text of so many `tokens`.
pub fn fold(root: &List, definitions: &Definitions, habits: Habits, tokens: usize) -> Option<Folded> {
    let mut folder = Folder { evaluator: Evaluator::new(definitions, habits, tokens), used: Vec::new() };
    let mut root = folder.list(root, false, false);
    let spans = |is_step: bool| {
        let span = |source: &Source| match source {
            Source::Step(span) if is_step => Some(span.clone()),
            Source::Constant(span) if !is_step => Some(span.clone()),
            _ => None,
        };
        folder.used.iter().filter_map(span).collect::<Spans>()
    };
    leave_out(&mut root, &spans(true));
    let constants = spans(false);
    (folder.evaluator.work_left > 0).then_some(Folded { root, choices: folder.evaluator.choices, constants })
}

fn leave_out(list: &mut List, spans: &Spans) {
    for row in &mut list.rows {
        row.retain(|item| !spans.contains(item.span.start));
        row.iter_mut().for_each(|item| {
            if let Node::List(inner) = &mut item.node {
                leave_out(inner, spans);
            }
        });
    }
    list.rows.retain(|row| !row.is_empty());
}

/// The value as it would have been written in the place of `item`. A constant that depends on a choice has no such form.
fn node_of(value: &Value, item: &Item, is_in_map: bool) -> Option<Node> {
    let list = |entries: &[Value], bracket| {
        let entry =
            |entry: &Value| Some([item.with(node_of(entry, item, is_in_map)?), item.with(Node::Other(Token::Comma))]);
        let mut row = entries.iter().map(entry).collect::<Option<Vec<_>>>()?.concat();
        row.pop();
        Some(Node::List(List { rows: vec![row], bracket }))
    };
    match value {
        Value::Real(formula) => match formula.number() {
            Some(value) => Some(Node::Number { value, plain: false }),
            None => is_in_map.then(|| Node::Formula(formula.clone())),
        },
        Value::Complex(parts) => is_in_map.then(|| list(&parts.clone().map(Value::Real), '('))?,
        Value::List(entries) => list(entries, if is_in_map { '(' } else { '[' }),
    }
}

impl Folder<'_> {
    fn list(&mut self, list: &List, is_nested: bool, is_in_statement: bool) -> List {
        let rows = list.rows.iter().map(|row| spread(self.row(row, is_nested, is_in_statement)));
        let mut list = List { rows: rows.collect(), bracket: list.bracket };
        unwrap_row(&mut list);
        list
    }

    fn row(&mut self, row: &[Item], is_nested: bool, mut is_in_statement: bool) -> Vec<Item> {
        // A row of bare words is a heading, even if a constant has one of their names.
        let has_values = is_nested || row.iter().any(|item| item.number().is_some() || item.is_assign());
        let (mut cursor, mut folded, mut follows_formula) = (Cursor::new(row), Vec::new(), false);
        while let Some(item) = cursor.peek() {
            let start = cursor.at;
            self.evaluator.is_in_statement = is_in_statement;
            // What could not be added to a formula keeps its sign, to show that the formula is unfinished.
            let runs_on = item.mark().is_some() && follows_formula;
            folded.push((!runs_on).then(|| self.sum(&mut cursor, has_values)).flatten().unwrap_or_else(|| {
                cursor.at = start + 1;
                match item.list() {
                    Some(list) => item.with(without_brackets(self.list(list, true, is_in_statement))),
                    None => item.clone(),
                }
            }));
            follows_formula &= !item.is_border() && !item.is_assign();
            follows_formula |= matches!(folded.last(), Some(Item { node: Node::Formula(_), .. }));
            is_in_statement |= item.is_assign() || item.word() == Some("return");
        }
        folded
    }

    /// The sum at the cursor as one item, if there is one to be worked out.
    fn sum(&mut self, cursor: &mut Cursor, has_values: bool) -> Option<Item> {
        let (row, start) = (cursor.row, cursor.at);
        let (item, before) = (&row[start], start.checked_sub(1).map(|before| &row[before]));
        // In `A * [x; y] + b` the point belongs to a product that cannot be worked out.
        let is_factor = before.and_then(Item::mark).is_some_and(|mark| "*/^".contains(mark));
        let is_argument = item.list().is_some()
            && !item.is_spaced
            && before.and_then(Item::word).is_some_and(|word| word != "return");
        (!is_factor && !is_argument && !self.evaluator.definitions.is_target(item.span.start)).then_some(())?;
        self.evaluator.sources.clear();
        let value = self.evaluator.sum(cursor)?;
        let has_coordinate = self.evaluator.sources.iter().any(|source| matches!(source, Source::Coordinate(..)));
        let (is_in_map, is_alone) = (has_coordinate || value.mentions_point(), cursor.at == start + 1);
        let is_wanted = match item.word() {
            // The sign of `h + x / 2` stays, to show that the formula is only part of a sum.
            None if item.mark().is_some() => !is_in_map || !before.is_some_and(is_operand),
            None => !is_alone || item.list().is_some_and(|list| list.entries().any(|own| own.word() == Some("for"))),
            Some(_) if !is_alone => true,
            // A key stays, and so does a coordinate.
            Some(_) if cursor.peek().is_some_and(Item::is_assign) => false,
            Some(_) if matches!(self.evaluator.sources[..], [Source::Coordinate(..)]) => false,
            // A call that is written as one word.
            Some(word) if word.ends_with(')') => true,
            Some(word) if self.evaluator.sources.is_empty() => !is_in_map && word != "pi" && word.len() > 1,
            Some(_) if is_in_map => before.map_or(value.real().is_some(), |own| {
                own.is_assign() || own.is_comma() || own.word() == Some("return")
            }),
            Some(_) => has_values && (value.number().is_some() || is_shared_matrix(&value, row)),
        };
        let whole = Item { span: span_of(&row[start..cursor.at]), ..item.with(Node::Other(Token::Comma)) };
        let node = is_wanted.then(|| node_of(&value, &whole, is_in_map))??;
        // A matrix that is put in for its name would otherwise be found twice.
        if let ([Source::Constant(span)], true) =
            (&self.evaluator.sources[..], is_alone && is_shared_matrix(&value, row))
        {
            self.used.push(Source::Step(span.clone()));
        }
        self.used.append(&mut self.evaluator.sources);
        Some(whole.with(node))
    }
}

fn is_operand(item: &Item) -> bool {
    item.list().is_some() || item.word().is_some_and(|word| !words::is_one_of("return then else", word))
}

/// Whether a name stands for a matrix beside a shift that is written out, as in `(half, [1, 0])`.
fn is_shared_matrix(value: &Value, row: &[Item]) -> bool {
    value.entries().len() == 2
        && value.size() == 4
        && row.len() <= 5
        && row.iter().any(|item| item.list().is_some())
        && !row.iter().any(Item::is_assign)
}

/// Brackets add nothing to a sum, or to other brackets.
fn without_brackets(list: List) -> Node {
    let is_bare = |only: &&Item| match only.node {
        Node::List(_) => true,
        Node::Number { plain, .. } => list.bracket == '(' && !plain,
        _ => list.bracket == '(' && matches!(only.node, Node::Formula(_)),
    };
    match list.exactly().map(|[only]| only).filter(is_bare).is_some() {
        true => list
            .rows
            .into_iter()
            .flatten()
            .find(|item| !item.is_border())
            .map_or(Node::Other(Token::Comma), |only| only.node),
        false => Node::List(list),
    }
}

/// One row that was wrapped, or written downwards, becomes one row again.
fn unwrap_row(list: &mut List) {
    let lengths: Vec<usize> = list.rows.iter().map(|row| row.iter().filter(|item| !item.is_border()).count()).collect();
    let is_ragged = lengths.iter().any(|&length| length != lengths[0]) && lengths.iter().sum::<usize>() <= 7;
    let is_column = lengths.iter().all(|&length| length == 1);
    let is_flat = list
        .entries()
        .all(|item| matches!(item.node, Node::Number { .. } | Node::Formula(_)) || is_column && item.word().is_some());
    if is_flat && (is_column || is_ragged) && lengths.len() > 1 {
        list.rows = vec![list.rows.drain(..).flatten().collect()];
    }
}

/// `a, b = 1, 2` as `a = 1, b = 2`.
fn spread(row: Vec<Item>) -> Vec<Item> {
    let spread = || {
        let [assignment] = &assignments(&row)[..] else { return None };
        let targets: Vec<&Item> = match assignment.targets {
            [only] => only.list()?.entries().collect(),
            several => several.iter().filter(|item| !item.is_comma()).collect(),
        };
        let values: Vec<&[Item]> = match assignment.value {
            [only] => only.list()?.parts().collect(),
            several => several.split(Item::is_comma).collect(),
        };
        (targets.len() > 1 && targets.len() == values.len() && targets.iter().all(|own| own.word().is_some()))
            .then_some(())?;
        let mut spread: Vec<Item> = row
            .iter()
            .take_while(|item| item.span.start < targets[0].span.start && !item.span.contains(&targets[0].span.start))
            .cloned()
            .collect();
        for (target, value) in targets.into_iter().zip(values) {
            let [comma, sign] = [Token::Comma, EQUALS].map(|token| target.with(Node::Other(token)));
            spread.extend([comma, target.clone(), sign].into_iter().chain(value.iter().cloned()));
        }
        Some(spread)
    };
    spread().unwrap_or(row)
}
