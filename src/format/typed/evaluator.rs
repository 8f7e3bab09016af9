//! The state of working out a text's sums. `arithmetic`, `names` and `calls` each add their part of the grammar to it.

use std::collections::BTreeMap;

use super::definitions::Definitions;
use super::habits::Habits;
use super::tree::{Item, Span};
use super::value::Value;

/// The numbers that may be handled for each token of a text, and for any text.
const WORK_PER_TOKEN: usize = 100;
const LEAST_WORK: usize = 2_000_000;

/// A place in a row.
pub struct Cursor<'r> {
    pub row: &'r [Item],
    pub at: usize,
    /// Something other than spaces parts the row's cells, so a space may be inside one.
    pub has_borders: bool,
}

impl<'r> Cursor<'r> {
    pub fn new(row: &'r [Item]) -> Self {
        Self { row, at: 0, has_borders: row.iter().any(|item| item.is_border() || item.is_assign()) }
    }

    pub fn peek(&self) -> Option<&'r Item> {
        self.row.get(self.at)
    }

    /// Takes the next item if it is one of these marks.
    pub fn take(&mut self, marks: &str) -> Option<char> {
        self.peek()?.mark().filter(|mark| marks.contains(*mark)).inspect(|_| self.at += 1)
    }
}

/// Something that a sum was worked out from.
#[derive(Clone, Debug)]
pub enum Source {
    Coordinate(usize, String),
    /// A constant's definition.
    Constant(Span),
    /// A helper, or a variable that held part of a map. It means nothing apart from where it was used.
    Step(Span),
}

#[derive(Clone)]
pub enum Memo {
    Untried,
    /// It has no value, or is being worked out.
    Unknown,
    Known(Value),
}

pub struct Evaluator<'a> {
    pub definitions: &'a Definitions<'a>,
    pub habits: Habits,
    /// For each choice, the parts of the text that each of its options comes from.
    pub choices: Vec<Vec<Vec<Span>>>,
    /// What the present sum has used so far.
    pub sources: Vec<Source>,
    /// It is 0 once the text has asked for too much.
    pub work_left: usize,
    pub stacked: usize,
    /// The sum gives something a value, so a call of a map in it is no mere mention.
    pub is_in_statement: bool,
    /// The index of each choice, by what makes it and its number of options.
    pub choice_by_key: BTreeMap<(String, usize), usize>,
    pub memos: Vec<Memo>,
    /// The parameters and variables of the helper that is being expanded.
    pub locals: BTreeMap<&'a str, Option<Value>>,
}

impl<'a> Evaluator<'a> {
    pub fn new(definitions: &'a Definitions<'a>, habits: Habits, tokens: usize) -> Self {
        Self {
            definitions,
            habits,
            choices: Vec::new(),
            sources: Vec::new(),
            work_left: LEAST_WORK + WORK_PER_TOKEN * tokens,
            stacked: 0,
            is_in_statement: false,
            choice_by_key: BTreeMap::new(),
            memos: vec![Memo::Untried; definitions.all.len()],
            locals: BTreeMap::new(),
        }
    }

    /// The value, if there is work left to pay for it.
    pub fn charged(&mut self, value: Value) -> Option<Value> {
        self.spend(value.size()).and(Some(value))
    }

    pub fn spend(&mut self, work: usize) -> Option<()> {
        self.work_left = self.work_left.saturating_sub(work);
        (self.work_left > 0).then_some(())
    }
}
