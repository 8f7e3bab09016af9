//! Working out the sums in a row, as far as they are affine in x and y. No other name is given a value, and
//! whatever cannot be worked out is left as it stands.

use std::f64::consts::{PI, TAU};

use super::tokens::Token;
use super::tree::{Item, Linear, List, Node};
use super::words::{self, Coordinates, Function};

/// Signs, powers and functions may be stacked this high.
const MOST_STACKED: usize = 6;

/// What holds for the whole text.
#[derive(Clone, Copy)]
pub struct Habits {
    pub coordinates: Coordinates,
    /// It marks some angle as being in degrees.
    pub has_degrees: bool,
}

#[derive(Clone, Copy)]
enum Operand {
    Number(f64),
    Formula(Linear),
    /// The image of the point (x, y).
    Point([Linear; 2]),
    /// The list at this place in the row, times a factor.
    List(usize, f64),
}

/// The row, with each sum replaced by its value.
pub fn fold(row: Vec<Item>, habits: Habits) -> Vec<Item> {
    let has_borders = row.iter().any(|item| item.is_border() || item.is(&Token::Assign));
    let mut reader = Reader { row: &row, at: 0, habits, has_borders };
    let mut sums = Vec::new();
    while reader.at < row.len() {
        let start = reader.at;
        // In `A * [x; y] + b` the point belongs to a product that cannot be worked out.
        let is_factor = start > 0 && matches!(row[start - 1].node, Node::Other(Token::Mark('*' | '/' | '^')));
        let sum = if is_factor { None } else { reader.sum() };
        let is_pi = row[start].word().is_some_and(|word| word != "pi" && words::is_pi(word));
        match sum.filter(|_| reader.at > start + 1 || is_pi) {
            Some(operand) => sums.push((start..reader.at, operand)),
            None => reader.at = start + 1,
        }
    }
    let mut sums = sums.into_iter().peekable();
    let mut folded = Vec::new();
    for (index, mut item) in row.into_iter().enumerate() {
        let Some((range, operand)) = sums.peek().filter(|(range, _)| range.contains(&index)).cloned() else {
            folded.push(item);
            continue;
        };
        let formula = |linear| Item { node: Node::Formula(linear), line: item.line, is_spaced: true };
        let node = match (operand, &mut item.node) {
            (Operand::List(at, factor), Node::List(list)) if at == index => {
                scale(list, factor);
                Some(item.node)
            }
            (Operand::List(..), _) => None,
            _ if index != range.start => None,
            (Operand::Number(value), _) => Some(Node::Number { value, plain: false }),
            (Operand::Formula(linear), _) => Some(Node::Formula(linear)),
            (Operand::Point(point), _) => {
                Some(Node::List(List { rows: vec![point.map(formula).into()], is_round: true }))
            }
        };
        folded.extend(node.map(|node| Item { node, line: item.line, is_spaced: item.is_spaced }));
        if index + 1 == range.end {
            sums.next();
        }
    }
    folded
}

fn scale(list: &mut List, factor: f64) {
    for item in list.rows.iter_mut().flatten() {
        match &mut item.node {
            Node::Number { value, .. } => *value *= factor,
            Node::Formula(linear) => *linear = linear.times(factor),
            Node::List(inner) => scale(inner, factor),
            Node::Other(_) => {}
        }
    }
}

struct Reader<'a> {
    row: &'a [Item],
    at: usize,
    habits: Habits,
    /// Something other than spaces parts the row's cells, so a space may be inside one.
    has_borders: bool,
}

impl Reader<'_> {
    fn mark(&self) -> Option<char> {
        if let Node::Other(Token::Mark(mark)) = self.row.get(self.at)?.node { Some(mark) } else { None }
    }

    /// Joins further operands to `left` for as long as `step` can.
    fn chain(&mut self, mut left: Operand, step: &dyn Fn(&mut Self, Operand) -> Option<Operand>) -> Operand {
        loop {
            let before = self.at;
            match step(self, left) {
                Some(joined) => left = joined,
                None => {
                    self.at = before;
                    return left;
                }
            }
        }
    }

    fn sum(&mut self) -> Option<Operand> {
        let first = self.product()?;
        Some(self.chain(first, &|reader, left| {
            let (sign, at) = (reader.mark().filter(|mark| "+-".contains(*mark))?, reader.at);
            reader.at += 1;
            let right = reader.product()?;
            // "1 -2" is two numbers. So is "1 - 2", in a row that has only spaces between its cells.
            let is_sign = !reader.row[at + 1].is_spaced || !reader.has_borders && reader.at == at + 2;
            let are_constants = matches!((left, right), (Operand::Number(_), Operand::Number(_)));
            let is_next_cell = reader.row[at].is_spaced && is_sign && are_constants;
            let right = times(right, if sign == '-' { -1.0 } else { 1.0 });
            if is_next_cell { None } else { reader.add(left, right) }
        }))
    }

    fn product(&mut self) -> Option<Operand> {
        let first = self.signed(0)?;
        Some(self.chain(first, &|reader, left| match reader.mark() {
            Some(sign @ ('*' | '/')) => {
                reader.at += 1;
                match (sign, reader.signed(0)?) {
                    ('*', right) => reader.multiply(left, right),
                    (_, Operand::Number(divisor)) => divide(left, divisor),
                    _ => None,
                }
            }
            Some(_) => None,
            None => {
                let next =
                    reader.row.get(reader.at).filter(|next| !matches!(next.node, Node::Number { plain: true, .. }))?;
                let right = reader.signed(0)?;
                let is_key = reader.row.get(reader.at).is_some_and(|after| after.is(&Token::Assign));
                let is_product = match (left, right) {
                    (_, Operand::Formula(_) | Operand::Point(_)) => !is_key,
                    (Operand::Number(_), Operand::Number(_)) => {
                        !next.is_spaced || reader.has_borders && next.word().is_some()
                    }
                    (Operand::Number(_), Operand::List(..)) => {
                        !next.is_spaced || reader.has_borders && reader.matrix(right).is_some()
                    }
                    _ => false,
                };
                if is_product { reader.multiply(left, right) } else { None }
            }
        }))
    }

    fn signed(&mut self, stacked: usize) -> Option<Operand> {
        if stacked > MOST_STACKED {
            return None;
        }
        if let Some(sign @ ('+' | '-')) = self.mark() {
            self.at += 1;
            return Some(times(self.signed(stacked + 1)?, if sign == '-' { -1.0 } else { 1.0 }));
        }
        let (base, after) = (self.primary(stacked)?, self.at);
        if let (Operand::Number(base), Some('^')) = (base, self.mark()) {
            self.at += 1;
            if let Some(Operand::Number(power)) = self.signed(stacked + 1) {
                return finite(libm::pow(base, power));
            }
        }
        self.at = after;
        // A power of x is not affine.
        (self.mark() != Some('^') || matches!(base, Operand::List(..) | Operand::Point(_))).then_some(base)
    }

    fn primary(&mut self, stacked: usize) -> Option<Operand> {
        let item = self.row.get(self.at)?;
        self.at += 1;
        if let Node::List(list) = &item.node {
            return match (list.exactly(), list.exactly()) {
                (Some([only]), _) => self.scalar(only),
                (_, Some([first, second])) => match [first, second].map(|item| self.scalar(item)) {
                    [Some(Operand::Number(_)), Some(Operand::Number(_))] | [None, _] | [_, None] => {
                        Some(Operand::List(self.at - 1, 1.0))
                    }
                    [first, second] => Some(Operand::Point([linear(first?)?, linear(second?)?])),
                },
                _ => Some(Operand::List(self.at - 1, 1.0)),
            };
        }
        let Some(function) = item.word().and_then(words::function) else { return self.scalar(item) };
        let Operand::Number(argument) = self.signed(stacked + 1)? else { return None };
        let is_degrees = self.habits.has_degrees || argument.abs() > TAU && argument.fract() == 0.0;
        let angle = if is_degrees { argument.to_radians() } else { argument };
        finite(match function {
            Function::Sqrt => argument.sqrt(),
            Function::Sin => libm::sin(angle),
            Function::Cos => libm::cos(angle),
            Function::Tan => libm::sin(angle) / libm::cos(angle),
            Function::Radians => argument.to_radians(),
        })
    }

    fn scalar(&self, item: &Item) -> Option<Operand> {
        match &item.node {
            Node::Number { value, .. } => Some(Operand::Number(*value)),
            Node::Formula(linear) => Some(Operand::Formula(*linear)),
            Node::Other(Token::Word(word)) if words::is_pi(word) => Some(Operand::Number(PI)),
            Node::Other(Token::Word(word)) => {
                Some(Operand::Formula(Linear::variable(self.habits.coordinates.axis(word)?)))
            }
            _ => None,
        }
    }

    fn list(&self, operand: Operand) -> Option<(&List, f64)> {
        let Operand::List(at, factor) = operand else { return None };
        if let Node::List(list) = &self.row[at].node { Some((list, factor)) } else { None }
    }

    /// The four numbers of a matrix, by rows.
    fn matrix(&self, operand: Operand) -> Option<[f64; 4]> {
        let (list, factor) = self.list(operand)?;
        let row = |item: &Item| match &item.node {
            Node::List(row) => row.exactly().and_then(|[left, right]| Some([left.number()?, right.number()?])),
            _ => None,
        };
        let numbers = match (list.exactly(), list.exactly()) {
            (Some([a, b, c, d]), _) => [a.number()?, b.number()?, c.number()?, d.number()?],
            (_, Some([top, bottom])) => [row(top)?, row(bottom)?].as_flattened().try_into().ok()?,
            _ => return None,
        };
        Some(numbers.map(|number| number * factor))
    }

    /// A point or a shift. Beside one of those, a multiple of x stands for the whole point, as in `x / 2 + (1, 0)`.
    fn point(&self, operand: Operand) -> Option<[Linear; 2]> {
        match operand {
            Operand::Point(point) => Some(point),
            Operand::Formula(Linear([factor, 0.0, 0.0])) => {
                Some([0, 1].map(|axis| Linear::variable(axis).times(factor)))
            }
            _ => {
                let (list, factor) = self.list(operand)?;
                let [e, f] = list.exactly()?;
                Some([e.number()?, f.number()?].map(|shift| Linear::constant(shift * factor)))
            }
        }
    }

    fn add(&self, left: Operand, right: Operand) -> Option<Operand> {
        match (left, right) {
            (Operand::Number(left), Operand::Number(right)) => finite(left + right),
            (Operand::List(..), Operand::List(..)) => None,
            _ => match (linear(left), linear(right)) {
                (Some(left), Some(right)) => Some(Operand::Formula(left.plus(right))),
                _ => {
                    let (left, right) = (self.point(left)?, self.point(right)?);
                    Some(Operand::Point([0, 1].map(|axis| left[axis].plus(right[axis]))))
                }
            },
        }
    }

    fn multiply(&self, left: Operand, right: Operand) -> Option<Operand> {
        match (left, right) {
            (Operand::Number(factor), other) | (other, Operand::Number(factor)) => Some(times(other, factor)),
            (_, Operand::List(..)) => None,
            _ => {
                let ([a, b, c, d], [x, y]) = (self.matrix(left)?, self.point(right)?);
                Some(Operand::Point([x.times(a).plus(y.times(b)), x.times(c).plus(y.times(d))]))
            }
        }
    }
}

fn finite(value: f64) -> Option<Operand> {
    value.is_finite().then_some(Operand::Number(value))
}

fn linear(operand: Operand) -> Option<Linear> {
    match operand {
        Operand::Number(value) => Some(Linear::constant(value)),
        Operand::Formula(linear) => Some(linear),
        _ => None,
    }
}

fn times(operand: Operand, factor: f64) -> Operand {
    match operand {
        Operand::Number(value) => Operand::Number(value * factor),
        Operand::Formula(linear) => Operand::Formula(linear.times(factor)),
        Operand::Point(point) => Operand::Point(point.map(|linear| linear.times(factor))),
        Operand::List(at, own) => Operand::List(at, own * factor),
    }
}

fn divide(operand: Operand, divisor: f64) -> Option<Operand> {
    match operand {
        Operand::Number(value) => finite(value / divisor),
        _ => (divisor != 0.0).then(|| times(operand, 1.0 / divisor)),
    }
}
