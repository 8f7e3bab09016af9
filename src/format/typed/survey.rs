//! A flat account of a tree: its clauses and its groups in the order of the text. The finders work on this.

use super::roles::is_one_name;
use super::tokens::Token;
use super::tree::{Item, Linear, List, Node};
use super::words::{self, Coordinates};

/// A row with this many borders is a table's, so its cells have columns.
const TABLE_BORDERS: usize = 5;

/// What a cell holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Number(f64),
    Formula(Linear),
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
    pub parent: usize,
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
            self.titles.extend(row.last().filter(|last| group == 0 && last.is(&Token::Assign)).map(|last| last.line));
            let (mut key, mut start) = (String::new(), 0);
            for end in (0..=row.len()).filter(|&at| row.get(at).is_none_or(|item| item.is(&Token::Assign))) {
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
        self.clauses.push(Clause { line, key: key.clone(), cells: Vec::new(), width, has_tabs, group });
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
                    Node::Formula(linear) => Content::Formula(*linear),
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
            Some(Node::Number { value, plain: true }) if list.is_round && key.is_empty() => {
                return Content::Text(format!("({value})"));
            }
            Some(Node::Number { value, .. }) if list.is_round => return Content::Number(*value),
            Some(Node::Formula(linear)) => return Content::Formula(*linear),
            _ => {}
        }
        let near = |offset: isize| at.checked_add_signed(offset).and_then(|at| items.get(at));
        let callee = near(-1).and_then(Item::word).filter(|_| !items[at].is_spaced || key.is_empty());
        let label = [key, callee.unwrap_or(""), &self.groups[parent].label].into_iter().find(|label| !label.is_empty());
        let group = self.groups.len();
        self.groups.push(Group {
            line: items[at].line,
            parent,
            label: label.unwrap_or("").chars().take(80).collect(),
            grid: None,
        });
        self.walk(list, group);
        let factor = |side: isize, sign: char| {
            near(side).filter(|mark| mark.is(&Token::Mark(sign))).and(near(2 * side)).and_then(Item::word)
        };
        if let (Some(grid), Some(word)) = (&mut self.groups[group].grid, factor(-1, '*').or(factor(1, '/'))) {
            grid.flaw = Some(word.into());
        }
        Content::Group(group)
    }

    /// The grid that these clauses make, if they are rows of one length, or lists of one length.
    fn grid_of(&self, clauses: &[usize]) -> Option<Grid> {
        let rows = || clauses.iter().map(|&clause| &self.clauses[clause].cells);
        let mut grid = Grid { width: 0, numbers: Vec::new(), flaw: None };
        let (mut widths, mut is_nested) = (Vec::new(), Vec::new());
        for row in rows() {
            let start = grid.numbers.len();
            // "-h" is one flaw, and not two.
            for cell in row.iter().filter(|cell| cell.text() != Some("-")) {
                is_nested.push(matches!(cell.content, Content::Group(_)));
                match &cell.content {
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
        [.., Item { node: Node::Formula(Linear([x, ..])), .. }] => (1, if *x == 0.0 { "y" } else { "x" }.into()),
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
