//! The text as lists within lists, as its brackets group it.

use std::ops::Range;

use super::tokens::{Placed, Token};
use super::value::Formula;

/// A part of the text, by the indices of its tokens.
pub type Span = Range<usize>;

/// One thing in a row.
#[derive(Clone, Debug)]
pub enum Node {
    /// A constant. It is `plain` if it was written as one number, with no sign.
    Number {
        value: f64,
        plain: bool,
    },
    /// Arithmetic that mentions x or y.
    Formula(Formula),
    List(List),
    /// Neither a number nor a bracket.
    Other(Token),
}

/// A node, and where it stands.
#[derive(Clone, Debug)]
pub struct Item {
    pub node: Node,
    pub line: usize,
    pub span: Span,
    pub is_spaced: bool,
}

/// What a pair of brackets holds, or the whole text.
#[derive(Clone, Debug, Default)]
pub struct List {
    /// None is empty.
    pub rows: Vec<Vec<Item>>,
    /// The one that opens it.
    pub bracket: char,
}

/// Brackets may nest this deeply. What works on the tree recurses.
pub const MOST_DEPTH: usize = 32;

/// From the first of some items to the last.
pub fn span_of(items: &[Item]) -> Span {
    items.first().zip(items.last()).map_or(0..0, |(first, last)| first.span.start..last.span.end)
}

impl Item {
    pub fn word(&self) -> Option<&str> {
        if let Node::Other(Token::Word(word)) = &self.node { Some(word) } else { None }
    }

    pub fn mark(&self) -> Option<char> {
        if let Node::Other(Token::Mark(mark)) = self.node { Some(mark) } else { None }
    }

    pub fn list(&self) -> Option<&List> {
        if let Node::List(list) = &self.node { Some(list) } else { None }
    }

    pub fn is(&self, token: &Token) -> bool {
        matches!(&self.node, Node::Other(own) if own == token)
    }

    pub fn is_comma(&self) -> bool {
        self.is(&Token::Comma)
    }

    /// Whether it is `=`, `:` or an arrow.
    pub fn is_assign(&self) -> bool {
        matches!(self.node, Node::Other(Token::Assign(_)))
    }

    pub fn is_border(&self) -> bool {
        matches!(self.node, Node::Other(Token::Comma | Token::Border(_)))
    }

    pub fn number(&self) -> Option<f64> {
        if let Node::Number { value, .. } = self.node { Some(value) } else { None }
    }

    /// Another node in its place.
    pub fn with(&self, node: Node) -> Self {
        Self { node, line: self.line, span: self.span.clone(), is_spaced: self.is_spaced }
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

    /// The runs of items between its borders and line ends.
    pub fn parts(&self) -> impl Iterator<Item = &[Item]> {
        self.rows.iter().flat_map(|row| row.split(Item::is_border)).filter(|part| !part.is_empty())
    }

    /// Whether it is a program's block of statements, and no list or object.
    pub fn is_block(&self) -> bool {
        self.bracket == '{' && self.entries().any(|item| item.is(&Token::Assign('=')) || item.word() == Some("return"))
    }

    /// Its rows, cut at semicolons.
    pub fn statements(&self) -> impl Iterator<Item = &[Item]> {
        let statements = self.rows.iter().flat_map(|row| row.split(|item| item.is(&Token::Border(';'))));
        statements.filter(|statement| !statement.is_empty())
    }
}

/// The tree of a text.
pub struct Tree {
    pub root: List,
    /// The line of a bracket that is never closed.
    pub unclosed: Option<usize>,
}

/// Groups tokens by their brackets. The error is the line where those nest too deeply.
pub fn group(tokens: &[Placed]) -> Result<Tree, usize> {
    let empty = |bracket: char| List { rows: vec![Vec::new()], bracket };
    let close = |(mut list, start): (List, usize), end: usize| {
        list.rows.retain(|row| !row.is_empty());
        Item { node: Node::List(list), line: tokens[start].1, span: start..end, is_spaced: tokens[start].2 }
    };
    let (mut root, mut open, mut unclosed) = (empty('{'), Vec::new(), None);
    for at in 0.. {
        let item = match tokens.get(at) {
            Some((Token::Open(_), line, _)) if open.len() == MOST_DEPTH => return Err(*line),
            Some((Token::Open(bracket), ..)) => {
                open.push((empty(*bracket), at));
                continue;
            }
            Some((Token::Close, ..)) => match open.pop() {
                Some(list) => close(list, at + 1),
                None => continue,
            },
            Some((Token::RowEnd, ..)) => {
                open.last_mut().map_or(&mut root, |(list, _)| list).rows.push(Vec::new());
                continue;
            }
            Some(&(ref token, line, is_spaced)) => {
                let node = match token {
                    Token::Number(value) => Node::Number { value: *value, plain: true },
                    _ => Node::Other(token.clone()),
                };
                Item { node, line, span: at..at + 1, is_spaced }
            }
            None => match open.pop() {
                Some(list) => {
                    unclosed = Some(tokens[list.1].1);
                    close(list, tokens.len())
                }
                None => break,
            },
        };
        if let Some(row) = open.last_mut().map_or(&mut root, |(list, _)| list).rows.last_mut() {
            row.push(item);
        }
    }
    root.rows.retain(|row| !row.is_empty());
    Ok(Tree { root, unclosed })
}
