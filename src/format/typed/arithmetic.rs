//! Working out a sum, as far as it is affine in x and y. `names` says what its words stand for.

use super::evaluator::{Cursor, Evaluator, Source};
use super::tree::{Item, List, Node};
use super::value::Value;
use super::words;

/// Signs, powers, brackets, names and calls may be stacked this high.
const MOST_STACKED: usize = 48;

fn with_sign(value: Value, sign: char) -> Option<Value> {
    if sign == '-' { value.each(&|part| Some(part.negated())) } else { Some(value) }
}

impl Evaluator<'_> {
    /// The value of all these items. With commas between them, they are a list.
    pub fn whole(&mut self, items: &[Item]) -> Option<Value> {
        let mut values = Vec::new();
        for part in items.split(Item::is_comma).filter(|part| !part.is_empty()) {
            let mut cursor = Cursor { row: part, at: 0, has_borders: true };
            values.push(self.sum(&mut cursor)?);
            // A sentence may go on after it.
            let is_prose = |word: &str| {
                word.chars().count() > 1 && !words::is_one_of("if for", word) && !word.ends_with([')', ']'])
            };
            cursor.peek().is_none_or(|next| next.is_spaced && next.word().is_some_and(is_prose)).then_some(())?;
        }
        if values.len() == 1 { values.pop() } else { Value::list(values) }
    }

    /// Joins further operands to `left` for as long as `step` can.
    fn chain(
        &mut self,
        cursor: &mut Cursor,
        mut left: Value,
        step: &dyn Fn(&mut Self, &mut Cursor, &Value) -> Option<Value>,
    ) -> Value {
        loop {
            let before = (cursor.at, self.sources.len());
            match step(self, cursor, &left).and_then(|joined| self.charged(joined)) {
                Some(joined) => left = joined,
                None => {
                    cursor.at = before.0;
                    self.sources.truncate(before.1);
                    return left;
                }
            }
        }
    }

    /// The longest sum that starts at the cursor.
    pub fn sum(&mut self, cursor: &mut Cursor) -> Option<Value> {
        let start = self.sources.len();
        let first = self.product(cursor)?;
        Some(self.chain(cursor, first, &|own, cursor, left| {
            let at = cursor.at;
            let (sign, right) = (cursor.take("+-")?, own.product(cursor)?);
            // "1 -2" is two numbers. So is "1 - 2", in a table's row that has only spaces between its cells.
            let are_plain =
                [at - 1, at + 1].iter().all(|&own| cursor.row[own].number().is_some()) && cursor.at == at + 2;
            let is_sign = !cursor.row[at + 1].is_spaced || !cursor.has_borders && are_plain && cursor.row.len() > 3;
            let are_constants = || own.sources[start..].iter().all(|source| matches!(source, Source::Constant(_)));
            let are_numbers = left.number().and(right.number()).is_some();
            let is_next_cell = cursor.row[at].is_spaced && is_sign && are_numbers && are_constants();
            if is_next_cell { None } else { left.plus(&with_sign(right, sign)?) }
        }))
    }

    fn product(&mut self, cursor: &mut Cursor) -> Option<Value> {
        let first = self.signed(cursor)?;
        Some(self.chain(cursor, first, &|own, cursor, left| match cursor.take("*/.") {
            Some('/') => left.over(&own.signed(cursor)?),
            Some(_) => left.times(&own.factor_of(left, cursor)?),
            None => {
                let is_operand = |next: &&Item| next.mark().is_none() && next.number().is_none();
                let (next, right) = (cursor.peek().filter(is_operand)?, own.signed(cursor)?);
                let is_product = match (left, &right) {
                    _ if right.mentions_point() => !cursor.peek().is_some_and(Item::is_assign),
                    (Value::List(_), Value::List(_)) => left.size() + right.size() == 8 && !next.is_spaced,
                    (Value::List(_), _) => false,
                    (_, Value::List(_)) => !next.is_spaced || cursor.has_borders && right.size() == 4,
                    _ => !next.is_spaced || cursor.has_borders && next.word().is_some(),
                };
                let is_key = next.word().is_some() && cursor.peek().is_some_and(Item::is_assign);
                if is_product && !is_key { left.times(&right) } else { None }
            }
        }))
    }

    /// What `left` is multiplied by. Between a matrix and a shift, any name that has no value is the point.
    fn factor_of(&mut self, left: &Value, cursor: &mut Cursor) -> Option<Value> {
        let at = cursor.at;
        self.signed(cursor).or_else(|| {
            cursor.at = at + 1;
            let is_name = cursor.row.get(at)?.word().is_some_and(|word| !word.ends_with(')'));
            let is_applied = left.entries().len() == 2 && left.formulas().len() == 4;
            (is_name && is_applied && cursor.peek()?.mark() == Some('+')).then(|| Value::point(false))
        })
    }

    pub fn signed(&mut self, cursor: &mut Cursor) -> Option<Value> {
        (self.stacked < MOST_STACKED).then_some(())?;
        self.stacked += 1;
        let value = match cursor.take("+-") {
            Some(sign) => self.signed(cursor).and_then(|value| with_sign(value, sign)),
            None => self.power(cursor),
        };
        self.stacked -= 1;
        self.charged(value?)
    }

    fn power(&mut self, cursor: &mut Cursor) -> Option<Value> {
        let item = cursor.peek()?;
        cursor.at += 1;
        let base = match &item.node {
            Node::Number { value, .. } => (*value).into(),
            Node::List(list) => {
                let value = self.list(list)?;
                self.members(value, cursor)
            }
            _ => self.word(item, cursor)?,
        };
        if cursor.take("^").is_none() {
            return Some(base);
        }
        let is_transposed = |item: &Item| item.word().is_some_and(|word| words::is_one_of("t top", word));
        if !base.entries().is_empty() && cursor.peek().is_some_and(is_transposed) {
            cursor.at += 1;
            return Some(base.transposed());
        }
        base.to_the(&self.signed(cursor)?)
    }

    /// Brackets round one value add nothing to it, and rows of numbers make a matrix.
    pub fn list(&mut self, list: &List) -> Option<Value> {
        let mut rows = Vec::new();
        for row in &list.rows {
            if let Some(at) = row.iter().position(|item| item.word() == Some("for")) {
                return (list.rows.len() == 1).then(|| self.comprehension(&row[..at], &row[at..]))?;
            }
            let (mut cursor, mut values) = (Cursor::new(row), Vec::new());
            while let Some(item) = cursor.peek() {
                match row.get(cursor.at + 1).filter(|next| next.is_assign()).and(item.word()) {
                    _ if item.is_border() => cursor.at += 1,
                    // These keys only say what the order does.
                    Some(key) if words::is_one_of("x y", key) && words::axis(key) == Some(values.len()) => {
                        cursor.at += 2
                    }
                    Some("dtype") => cursor.at = row.len(),
                    _ => values.push(self.sum(&mut cursor)?),
                }
                cursor
                    .peek()
                    .is_none_or(|next| next.mark().is_none_or(|mark| "+-".contains(mark)) || values.is_empty())
                    .then_some(())?;
            }
            rows.extend((!values.is_empty()).then_some(values));
        }
        let is_row = |row: &Vec<Value>| row.len() > 1 && row.len() == rows[0].len() && row[0].entries().is_empty();
        let mut entries: Vec<Value> = match rows.len() > 1 && rows.iter().all(is_row) {
            true => rows.into_iter().map(Value::List).collect(),
            false => rows.into_iter().flatten().collect(),
        };
        if entries.len() == 1 { entries.pop() } else { Value::list(entries) }
    }

    /// The list of an `entry` for each turn of one `for`, which may leave none out.
    fn comprehension(&mut self, entry: &[Item], clause: &[Item]) -> Option<Value> {
        clause[1..].iter().all(|item| !matches!(item.word(), Some("for" | "if"))).then_some(())?;
        let value = self.whole(entry)?;
        let chosen: Vec<_> = value.formulas().into_iter().filter(|formula| formula.choice.is_some()).collect();
        let first = chosen.first().filter(|first| chosen.iter().all(|own| own.choice == first.choice))?;
        let entries = (0..first.options.len()).map(|index| self.charged(value.option(index)?));
        Value::list(entries.collect::<Option<_>>()?)
    }
}
