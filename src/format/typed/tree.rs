//! The text as lists within lists, as its brackets group it.

use super::tokens::{Placed, Token};

/// x times one number, plus y times another, plus a constant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Linear(pub [f64; 3]);

impl Linear {
    pub fn constant(value: f64) -> Self {
        Self([0.0, 0.0, value])
    }

    pub fn variable(axis: usize) -> Self {
        Self([f64::from(axis == 0), f64::from(axis == 1), 0.0])
    }

    pub fn times(self, factor: f64) -> Self {
        Self(self.0.map(|part| part * factor))
    }

    pub fn plus(self, other: Self) -> Self {
        Self([0, 1, 2].map(|part| self.0[part] + other.0[part]))
    }
}

/// One thing in a row.
#[derive(Clone, Debug)]
pub enum Node {
    /// A constant. It is `plain` if it was written as one number, with no sign.
    Number {
        value: f64,
        plain: bool,
    },
    /// Arithmetic that mentions x or y.
    Formula(Linear),
    List(List),
    /// Neither a number nor a bracket.
    Other(Token),
}

/// A node, and where it stands.
#[derive(Clone, Debug)]
pub struct Item {
    pub node: Node,
    pub line: usize,
    pub is_spaced: bool,
}

/// What a pair of brackets holds, or the whole text.
#[derive(Clone, Debug, Default)]
pub struct List {
    pub rows: Vec<Vec<Item>>,
    pub is_round: bool,
}

/// Brackets may nest this deeply. What works on the tree recurses.
pub const MOST_DEPTH: usize = 32;

impl Item {
    pub fn word(&self) -> Option<&str> {
        if let Node::Other(Token::Word(word)) = &self.node { Some(word) } else { None }
    }

    pub fn is(&self, token: &Token) -> bool {
        matches!(&self.node, Node::Other(own) if own == token)
    }

    pub fn is_border(&self) -> bool {
        matches!(self.node, Node::Other(Token::Comma | Token::Border(_)))
    }

    pub fn number(&self) -> Option<f64> {
        if let Node::Number { value, .. } = self.node { Some(value) } else { None }
    }
}

impl List {
    /// Its items without the borders between them.
    pub fn entries(&self) -> impl Iterator<Item = &Item> {
        self.rows.iter().flatten().filter(|item| !item.is_border())
    }

    /// Its entries, if there are exactly `N`.
    pub fn exactly<const N: usize>(&self) -> Option<[&Item; N]> {
        self.entries().take(N + 1).collect::<Vec<_>>().try_into().ok()
    }

    /// One row that was wrapped, or written downwards, becomes one row again.
    fn unwrap_row(&mut self) {
        let lengths: Vec<usize> =
            self.rows.iter().map(|row| row.iter().filter(|item| !item.is_border()).count()).collect();
        let is_ragged = lengths.iter().any(|&length| length != lengths[0]) && lengths.iter().sum::<usize>() <= 7;
        let is_column = lengths.iter().all(|&length| length == 1);
        let is_flat = self.entries().all(|item| {
            matches!(item.node, Node::Number { .. } | Node::Formula(_)) || is_column && item.word().is_some()
        });
        if is_flat && (is_column || is_ragged) {
            self.rows = vec![self.rows.drain(..).flatten().collect()];
        }
    }
}

/// The tree of a text.
pub struct Tree {
    pub root: List,
    /// The line of a bracket that is never closed.
    pub unclosed: Option<usize>,
}

/// Groups tokens, and has `fold` work out each row's arithmetic, inner lists first. The error is the line where
/// brackets nest too deeply.
pub fn group(tokens: Vec<Placed>, fold: &dyn Fn(Vec<Item>) -> Vec<Item>) -> Result<Tree, usize> {
    let empty = |is_round: bool| List { rows: vec![Vec::new()], is_round };
    let finish = |list: List| {
        let mut list = List { rows: list.rows.into_iter().filter(|row| !row.is_empty()).map(fold).collect(), ..list };
        list.unwrap_row();
        list
    };
    let close = |(list, line, is_spaced): (List, usize, bool)| {
        let mut list = finish(list);
        // Brackets add nothing to a sum, or to other brackets.
        let is_bare = |[only]: [&Item; 1]| match only.node {
            Node::List(_) => true,
            Node::Number { plain, .. } => list.is_round && !plain,
            _ => list.is_round && matches!(only.node, Node::Formula(_)),
        };
        let only =
            list.exactly().is_some_and(is_bare).then(|| list.rows.drain(..).flatten().find(|item| !item.is_border()));
        Item { node: only.flatten().map_or(Node::List(list), |only| only.node), line, is_spaced }
    };
    let (mut root, mut open) = (empty(false), Vec::new());
    let mut unclosed = None;
    let mut tokens = tokens.into_iter();
    loop {
        let item = match tokens.next() {
            Some((Token::Open(_), line, _)) if open.len() == MOST_DEPTH => return Err(line),
            Some((Token::Open(bracket), line, is_spaced)) => {
                open.push((empty(bracket == '('), line, is_spaced));
                continue;
            }
            Some((Token::Close, ..)) => match open.pop() {
                Some(list) => close(list),
                None => continue,
            },
            Some((Token::RowEnd, ..)) => {
                open.last_mut().map_or(&mut root, |(list, ..)| list).rows.push(Vec::new());
                continue;
            }
            Some((Token::Number(value), line, is_spaced)) => {
                Item { node: Node::Number { value, plain: true }, line, is_spaced }
            }
            Some((token, line, is_spaced)) => Item { node: Node::Other(token), line, is_spaced },
            None => match open.pop() {
                Some(list) => {
                    unclosed = Some(list.1);
                    close(list)
                }
                None => return Ok(Tree { root: finish(root), unclosed }),
            },
        };
        if let Some(row) = open.last_mut().map_or(&mut root, |(list, ..)| list).rows.last_mut() {
            row.push(item);
        }
    }
}
