//! A flat account of a tree: its clauses and its groups in the order of the text. The finders work on this.

use super::roles::is_one_name;
use super::tokens::Token;
use super::tree::{Item, List, Node, Span, span_of};
use super::value::Formula;
use super::words::{self, Coordinates};

/// A row with this many borders is a table's, so its cells have columns.
const TABLE_BORDERS: usize = 5;

/// What a cell holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Number(f64),
    Formula(Formula),
    Text(String),
    /// The group with this index.
    Group(usize),
    Empty,
}

#[derive(Clone, Debug)]
pub struct Cell {
    pub content: Content,
    /// The number of borders before it.
    pub column: usize,
}

impl Cell {
    pub fn number(&self) -> Option<f64> {
        if let Content::Number(value) = self.content { Some(value) } else { None }
    }

    pub fn text(&self) -> Option<&str> {
        if let Content::Text(text) = &self.content { Some(text) } else { None }
    }
}

/// A row, or the part of one from a key to the next key.
#[derive(Debug)]
pub struct Clause {
    pub line: usize,
    pub span: Span,
    /// The name before `=` or `:`, if there is one.
    pub key: String,
    pub cells: Vec<Cell>,
    /// The number of its columns, if it is a table's row.
    pub width: Option<usize>,
    pub has_tabs: bool,
    /// The group that it is in.
    pub group: usize,
}

impl Clause {
    /// Its numbers, if it has nothing else.
    pub fn numbers(&self) -> Option<Vec<f64>> {
        self.cells.iter().map(Cell::number).collect()
    }
}

/// A pair of brackets. Group 0 is the whole text.
#[derive(Debug, Default)]
pub struct Group {
    pub line: usize,
    pub span: Span,
    pub parent: usize,
    pub bracket: char,
    /// It is part of a sum that could not be worked out, or lies in a group that is.
    pub is_operand: bool,
    /// Its key or the word before it, or else its parent's label.
    pub label: String,
    pub grid: Option<Grid>,
}

/// Numbers in rows of one length. A list of numbers is one row.
#[derive(Debug)]
pub struct Grid {
    pub width: usize,
    pub numbers: Vec<f64>,
    /// What stands in it, or multiplies it, and is not a number.
    pub flaw: Option<String>,
}

impl Grid {
    /// Rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.numbers.len() / self.width, self.width)
    }
}

pub struct Survey {
    pub clauses: Vec<Clause>,
    pub groups: Vec<Group>,
    /// Each line on which something is compared with a number, as in `r < 0.86`, and that number.
    pub thresholds: Vec<(usize, f64)>,
    /// The lines that end in a colon.
    pub titles: Vec<usize>,
    pub coordinates: Coordinates,
}

impl Survey {
    pub fn new(root: &List, coordinates: Coordinates) -> Self {
        let mut survey = Self {
            clauses: Vec::new(),
            groups: vec![Group::default()],
            thresholds: Vec::new(),
            titles: Vec::new(),
            coordinates,
        };
        survey.walk(root, 0);
        survey
    }

    /// A group and those that it lies in, from the inside.
    pub fn ancestry(&self, group: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(group), |&group| (group > 0).then(|| self.groups[group].parent))
    }

    /// A clause's key, or else its group's label.
    pub fn label<'a>(&'a self, clause: &'a Clause) -> &'a str {
        if clause.key.is_empty() { &self.groups[clause.group].label } else { &clause.key }
    }

    fn walk(&mut self, list: &List, group: usize) {
        let mut own = Vec::new();
        for row in &list.rows {
            let thresholds = row.windows(2).filter(|pair| pair[0].is(&Token::Mark('<')));
            self.thresholds.extend(thresholds.filter_map(|pair| Some((pair[1].line, pair[1].number()?))));
            self.titles.extend(row.last().filter(|last| group == 0 && last.is_assign()).map(|last| last.line));
            let (mut key, mut start) = (String::new(), 0);
            for end in (0..=row.len()).filter(|&at| row.get(at).is_none_or(Item::is_assign)) {
                let (length, next_key) = if end < row.len() { key_of(&row[start..end]) } else { (0, String::new()) };
                let items = &row[start..end - length];
                if items.iter().any(|item| !item.is_border()) {
                    own.push(self.clauses.len());
                    self.add_clause(items, std::mem::take(&mut key), group);
                }
                (key, start) = (next_key, end + 1);
            }
        }
        // An argument such as `dtype=float` is no part of the numbers.
        own.retain(|&clause| self.clauses[clause].key.is_empty());
        self.groups[group].grid = self.grid_of(&own).filter(|_| group > 0);
    }

    fn add_clause(&mut self, items: &[Item], key: String, group: usize) {
        let borders = items.iter().filter(|item| item.is_border()).count();
        let width = (borders >= TABLE_BORDERS).then_some(borders + 1);
        let has_bars = items.iter().any(|item| matches!(item.node, Node::Other(Token::Border(_))));
        let has_tabs = items.iter().any(|item| item.is(&Token::Border('\t')));
        let (index, line) = (self.clauses.len(), items[0].line);
        self.clauses.push(Clause {
            line,
            span: span_of(items),
            key: key.clone(),
            cells: Vec::new(),
            width,
            has_tabs,
            group,
        });
        let mut cells: Vec<Cell> = Vec::new();
        for (column, items) in items.split(Item::is_border).enumerate() {
            let is_words = items.iter().any(|item| item.word().is_some())
                && items.iter().filter(|item| item.number().is_some()).count() < 3;
            let is_phrase =
                has_bars && is_words && items.len() > 1 && items.iter().all(|item| !matches!(item.node, Node::List(_)));
            if items.is_empty() || is_phrase {
                let phrase = items.iter().map(text_of).collect::<Vec<_>>().join(" ");
                cells.push(Cell { content: if is_phrase { Content::Text(phrase) } else { Content::Empty }, column });
                continue;
            }
            for (at, item) in items.iter().enumerate() {
                let content = match &item.node {
                    Node::Number { value, .. } => Content::Number(*value),
                    Node::Formula(formula) => Content::Formula(formula.clone()),
                    Node::List(list) => self.content_of(list, items, at, &key, group),
                    Node::Other(_) => Content::Text(text_of(item)),
                };
                match (cells.last_mut().filter(|last| last.column == column), &content) {
                    (Some(Cell { content: Content::Text(first), .. }), Content::Text(second))
                        if is_one_name(first, second) =>
                    {
                        *first += second
                    }
                    _ => cells.push(Cell { content, column }),
                }
            }
        }
        let is_full = |cell: &Cell| cell.content != Content::Empty;
        cells.truncate(cells.iter().rposition(is_full).map_or(0, |last| last + 1));
        cells.drain(..cells.iter().position(is_full).unwrap_or(0));
        self.clauses[index].cells = cells;
    }

    /// Surveys `list`, which is `items[at]`.
    fn content_of(&mut self, list: &List, items: &[Item], at: usize, key: &str, parent: usize) -> Content {
        match list.exactly().map(|[only]| &only.node) {
            // Accountants' brackets mean a minus, and a formula's mean nothing.
            Some(Node::Number { value, plain: true }) if list.bracket == '(' && key.is_empty() => {
                return Content::Text(format!("({value})"));
            }
            Some(Node::Number { value, .. }) if list.bracket == '(' => return Content::Number(*value),
            Some(Node::Formula(formula)) => return Content::Formula(formula.clone()),
            _ => {}
        }
        let near = |offset: isize| at.checked_add_signed(offset).and_then(|at| items.get(at));
        let callee = near(-1).and_then(Item::word).filter(|_| !items[at].is_spaced || key.is_empty());
        let label = [key, callee.unwrap_or(""), &self.groups[parent].label].into_iter().find(|label| !label.is_empty());
        let group = self.groups.len();
        let sign = |side: isize, signs: &str| near(side).and_then(Item::mark).filter(|mark| signs.contains(*mark));
        self.groups.push(Group {
            line: items[at].line,
            span: items[at].span.clone(),
            parent,
            bracket: list.bracket,
            is_operand: self.groups[parent].is_operand || [-1, 1].iter().any(|&side| sign(side, "+-*/^").is_some()),
            label: label.unwrap_or("").chars().take(80).collect(),
            grid: None,
        });
        self.walk(list, group);
        // A matrix may be followed by the point that it multiplies, but no other factor or power can be ignored.
        let is_point =
            near(2).and_then(Item::word).is_some_and(|word| words::is_point(word) || words::axis(word).is_some());
        let side = sign(-1, "*/").map(|_| -2).or(sign(1, if is_point { "/^" } else { "*/^" }).map(|_| 2));
        let factor =
            side.and_then(|side| Some(near(side)?.word().or_else(|| near(side - 1)?.word()).unwrap_or("its factor")));
        if let (Some(grid), Some(factor)) = (&mut self.groups[group].grid, factor) {
            grid.flaw = Some(factor.into());
        }
        Content::Group(group)
    }

    /// What spoils a cell that is a sum in round brackets, such as `(h + 1)`.
    fn unread_sum(&self, cell: &Cell) -> Option<Content> {
        let Content::Group(group) = cell.content else { return None };
        let flaw = self.groups[group].grid.as_ref()?.flaw.clone();
        flaw.filter(|_| self.groups[group].bracket == '(').map(Content::Text)
    }

    /// The grid that these clauses make, if they are rows of one length, or lists of one length.
    fn grid_of(&self, clauses: &[usize]) -> Option<Grid> {
        let rows = || clauses.iter().map(|&clause| &self.clauses[clause].cells);
        let mut grid = Grid { width: 0, numbers: Vec::new(), flaw: None };
        let (mut widths, mut is_nested) = (Vec::new(), Vec::new());
        for row in rows() {
            let start = grid.numbers.len();
            // "-h" is one flaw, and not two. So is "2 * h", between commas.
            let has_borders = row.last().is_some_and(|last| last.column > 0);
            let entries = row.chunk_by(|a, b| has_borders && a.column == b.column).flat_map(|entry| {
                let word =
                    entry.iter().position(|cell| cell.text().is_some_and(|own| own.contains(char::is_alphabetic)));
                word.map_or(entry, |at| &entry[at..=at])
            });
            for cell in entries.filter(|cell| cell.text() != Some("-")) {
                let sum = self.unread_sum(cell).filter(|_| row.iter().any(|other| other.number().is_some()));
                is_nested.push(matches!(cell.content, Content::Group(_)) && sum.is_none());
                match sum.as_ref().unwrap_or(&cell.content) {
                    Content::Number(value) => grid.numbers.push(*value),
                    Content::Group(inner) => {
                        let inner = self.groups[*inner].grid.as_ref().filter(|inner| inner.shape().0 == 1)?;
                        grid.numbers.extend(&inner.numbers);
                        grid.flaw = grid.flaw.or(inner.flaw.clone());
                        widths.push(inner.width);
                    }
                    Content::Text(text) if self.coordinates.axis(text).is_none() => {
                        grid.numbers.push(f64::NAN);
                        grid.flaw.get_or_insert(text.clone());
                    }
                    _ => return None,
                }
            }
            widths.extend((is_nested.last() == Some(&false)).then_some(grid.numbers.len() - start));
        }
        let is_even =
            widths.iter().all(|width| *width == widths[0]) && is_nested.iter().all(|nested| *nested == is_nested[0]);
        grid.width = if *widths.first()? == 1 { grid.numbers.len() } else { widths[0] };
        (is_even && grid.width > 0).then_some(grid)
    }
}

fn text_of(item: &Item) -> String {
    match &item.node {
        Node::Other(Token::Word(word)) => word.clone(),
        Node::Other(Token::Mark(mark)) => mark.to_string(),
        Node::Number { value, .. } => value.to_string(),
        _ => String::new(),
    }
}

/// The key that `items` end with, and how many of them it takes up.
fn key_of(items: &[Item]) -> (usize, String) {
    let is_bracket = |item: &&Item| matches!(item.node, Node::List(_)) && !item.is_spaced;
    let brackets = items.iter().rev().take_while(is_bracket).count();
    let (length, key) = match &items[..items.len() - brackets] {
        [.., first, second]
            if first.word().zip(second.word()).is_some_and(|(first, second)| is_one_name(first, second)) =>
        {
            (2, text_of(first) + &text_of(second))
        }
        [.., last] if last.word().is_some() => (1, text_of(last)),
        // "x n + 1" is how a subscript is copied.
        [.., Item { node: Node::Formula(own), .. }] => (1, if own.options[0].0[0] == 0.0 { "y" } else { "x" }.into()),
        [.., name, number] if name.word().is_some() && number.number().is_some() => (2, text_of(name)),
        [.., before, _] if before.number().is_some() => return (0, String::new()),
        [.., last] if last.number().is_some() => (1, String::new()),
        _ => return (0, String::new()),
    };
    let is_call = brackets > 0
        && words::axis(&key).is_none()
        && items[items.len() - brackets..]
            .iter()
            .any(|item| matches!(&item.node, Node::List(list) if list.entries().count() > 3));
    if is_call { (0, String::new()) } else { (length + brackets, key) }
}
