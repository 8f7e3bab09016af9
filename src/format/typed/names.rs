//! What the words in a sum stand for: coordinates, constants, and entries of lists.
//!
//! An index that cannot be known is taken to be a choice among a list's entries, and so is a name that each branch
//! of a program sets. The sum is then worked out for every option at once.

use std::f64::consts::{E, PI, TAU};

use super::definitions::Binding;
use super::evaluator::{Cursor, Evaluator, Memo, Source};
use super::habits::Habits;
use super::tokens::tokens;
use super::tree::{Item, List, Node, Span, group, span_of};
use super::value::{Formula, Value};
use super::words;

/// An option is looked for in no more places than a map has numbers.
const MOST_PLACES: usize = 7;

/// The items of a word's indices and members, as in `[k].x`, in the place of that word.
fn suffix_of(item: &Item, suffix: &str) -> Vec<Item> {
    fn place(items: &mut [Item], item: &Item) {
        for own in items {
            (own.line, own.span, own.is_spaced) = (item.line, item.span.clone(), false);
            if let Node::List(list) = &mut own.node {
                list.rows.iter_mut().for_each(|row| place(row, item));
            }
        }
    }
    // A space keeps each member a word of its own, and each index out of that word.
    let spaced = suffix.replace('.', " .").replace('[', " [").replace('(', " (").replace(',', " , ");
    let tree = tokens(&spaced, usize::MAX).and_then(|tokens| group(&tokens).ok());
    let mut items = tree.map(|tree| tree.root.rows.concat()).unwrap_or_default();
    place(&mut items, item);
    items
}

impl Evaluator<'_> {
    /// The word `item`, with the calls, indices and members that follow it.
    pub fn word(&mut self, item: &Item, cursor: &mut Cursor) -> Option<Value> {
        self.spend(1)?;
        let word = item.word()?;
        if word == "new" {
            return self.signed(cursor);
        }
        // What comes before a dot is a variable, as in `corner.x`, or else only says where to look, as in `np.cos`.
        let owner = &word[..word.find(['.', '[', '(']).unwrap_or(word.len())];
        let name = if self.locals.contains_key(owner) || self.definitions.count(owner) > 0 {
            owner
        } else {
            words::name(word)
        };
        let glued = &word[word
            .find(['[', '('])
            .unwrap_or(word.len())
            .min(name.as_ptr().addr() + name.len() - word.as_ptr().addr())..];
        let suffix = if glued.is_empty() { Vec::new() } else { suffix_of(item, glued) };
        let mut own = Cursor::new(&suffix);
        let before = (cursor.at, self.sources.len());
        let called = if suffix.is_empty() { self.call(name, item, cursor) } else { self.call(name, item, &mut own) };
        let value = called.or_else(|| {
            (cursor.at, own.at) = (before.0, 0);
            self.variable(name, item)
        });
        match value.map(|value| self.members(value, &mut own)).filter(|_| own.peek().is_none()) {
            Some(value) => {
                // The brackets of a method, as in `z.conjugate()`.
                cursor.at += usize::from(cursor.peek().and_then(Item::list).is_some_and(|own| own.rows.is_empty()));
                Some(self.members(value, cursor))
            }
            None => {
                self.sources.truncate(before.1);
                let value = self.unbound(word, item)?;
                Some(self.members(value, cursor))
            }
        }
    }

    /// A word that the text gives no value.
    fn unbound(&mut self, word: &str, item: &Item) -> Option<Value> {
        let (name, Habits { coordinates, is_complex, .. }) = (words::name(word), self.habits);
        let binding = self.definitions.lookup(name, item);
        let imaginary = || Value::Complex([0.0, 1.0].map(Formula::from));
        if self.locals.contains_key(name) {
            return None;
        } else if let Some(axis) = coordinates.axis(word) {
            // Two names for one axis are two points, as in `(x + x1) / 2`.
            let is_other = |own: &Source| matches!(own, Source::Coordinate(own, name) if *own == axis && name != word);
            self.spend(self.sources.len())?;
            self.sources.iter().all(|own| !is_other(own)).then_some(())?;
            self.sources.push(Source::Coordinate(axis, word.into()));
            return Some(Value::Real(Formula::variable(axis)));
        }
        match (binding, &*name.to_lowercase()) {
            (Binding::Undefined, "pi" | "π" | "m_pi") => Some(PI.into()),
            (Binding::Undefined, "tau" | "two_pi") => Some(TAU.into()),
            (Binding::Undefined, _) if name == "Degree" => Some((PI / 180.0).into()),
            (Binding::Undefined, "e") if is_complex => Some(E.into()),
            (Binding::Undefined, "i" | "j" | "im") if is_complex => Some(imaginary()),
            (Binding::Undefined, "iz") if is_complex => imaginary().times(&Value::point(true)),
            (Binding::Undefined, "iπ" | "πi" | "ipi") if is_complex => imaginary().times(&PI.into()),
            (Binding::Undefined, _) if is_complex && words::stem(name).starts_with('z') && words::is_point(name) => {
                Some(Value::point(true))
            }
            (Binding::Variable, _) if words::is_point(name) => Some(Value::point(is_complex)),
            _ => None,
        }
    }

    fn variable(&mut self, name: &str, item: &Item) -> Option<Value> {
        if let Some(local) = self.locals.get(name) {
            return local.clone();
        }
        // A coordinate moves, unless it is a corner's, such as x1, which is set once and for all.
        let is_coordinate = words::axis(name).is_some();
        let may_be_fixed = name.len() > 1 && !name.ends_with('\'') || item.word() != Some(name);
        (!is_coordinate || may_be_fixed).then_some(())?;
        let value = match self.definitions.lookup(name, item) {
            Binding::One(_) if is_coordinate && self.definitions.count(name) > 1 => return None,
            Binding::One(index) => self.defined(index)?,
            Binding::Chosen(chain, indices) => {
                self.spend(indices.len())?;
                let options: Vec<Value> = indices.iter().map(|&index| self.defined(index)).collect::<Option<_>>()?;
                let all = &self.definitions.branches;
                let working = all.chains[chain].iter().map(|&own| &all.all[own]).filter(|own| !own.only_leaves);
                self.choose(format!("chain {chain}"), &options, working.map(|own| own.span.clone()).collect())?
            }
            _ => return None,
        };
        // The point itself changes with every step, so its last value is not what the next map is applied to.
        (!(is_coordinate || words::is_point(name)) || !value.mentions_point()).then_some(value)
    }

    /// The value of the definition with this index.
    fn defined(&mut self, index: usize) -> Option<Value> {
        let definition = &self.definitions.all[index];
        if let Memo::Untried = self.memos[index] {
            self.memos[index] = Memo::Unknown;
            let outer = (std::mem::take(&mut self.locals), std::mem::take(&mut self.sources));
            let value = self.whole(definition.value).and_then(|value| match definition.is_looped {
                true => self.choose(
                    format!("loop {}", definition.span.start),
                    value.entries(),
                    self.places(definition.value),
                ),
                false => Some(value),
            });
            (self.locals, self.sources) = outer;
            self.memos[index] = value.and_then(|value| value.part(definition.part)).map_or(Memo::Unknown, Memo::Known);
        }
        let Memo::Known(value) = self.memos[index].clone() else { return None };
        let span = definition.span.clone();
        self.sources.push(if value.mentions_point() { Source::Step(span) } else { Source::Constant(span) });
        self.charged(value)
    }

    /// Where the entries of a list stand, if these items are one or its name.
    pub fn places(&self, items: &[Item]) -> Vec<Span> {
        let named = items.first().and_then(|item| match self.definitions.lookup(words::name(item.word()?), item) {
            Binding::One(index) => Some(self.definitions.all[index].value),
            _ => None,
        });
        let mut list = named.unwrap_or(items).iter().find_map(Item::list);
        while let Some(inner) = list.and_then(|own| {
            own.parts()
                .next()?
                .iter()
                .find_map(Item::list)
                .filter(|_| own.parts().filter(|part| !part.iter().any(Item::is_assign)).count() == 1)
        }) {
            list = Some(inner);
        }
        let by_rows = |list: &List| list.rows.len() > 1 && list.entries().all(|item| item.list().is_none());
        list.map_or(Vec::new(), |list| match by_rows(list) {
            true => list.rows.iter().map(|row| span_of(row)).collect(),
            false => list.parts().map(span_of).collect(),
        })
    }

    /// One of these `options`, which stand in these `places`. Choices with the same `key` are made together.
    pub fn choose(&mut self, key: String, options: &[Value], places: Vec<Span>) -> Option<Value> {
        self.spend(options.len())?;
        let next = self.choices.len();
        let choice = *self.choice_by_key.entry((key, options.len())).or_insert(next);
        self.choices.resize(next.max(choice + 1), vec![Vec::new(); options.len()]);
        if places.len() == options.len() {
            let pairs = self.choices[choice].iter_mut().zip(places);
            pairs
                .filter(|(own, place)| own.len() < MOST_PLACES && !own.contains(place))
                .for_each(|(own, place)| own.push(place));
        }
        Value::chosen(&options.iter().collect::<Vec<_>>(), choice)
    }

    /// The value with the indices and members that follow it, as far as they can be worked out.
    pub fn members(&mut self, mut value: Value, cursor: &mut Cursor) -> Value {
        loop {
            let at = cursor.at;
            match self.member(&value, cursor).and_then(|inner| self.charged(inner)) {
                Some(inner) => value = inner,
                None => {
                    cursor.at = at;
                    return value;
                }
            }
        }
    }

    fn member(&mut self, value: &Value, cursor: &mut Cursor) -> Option<Value> {
        let next = cursor.peek().filter(|next| !next.is_spaced)?;
        let follows_list = cursor.at.checked_sub(1).is_some_and(|before| cursor.row[before].list().is_some());
        if let Some(list) = next.list().filter(|list| !value.entries().is_empty() && list.bracket != '{') {
            // Mathematica doubles its brackets.
            let list = list.exactly().and_then(|[only]| only.list()).unwrap_or(list);
            let indices: Vec<&[Item]> = list.rows.first()?.split(Item::is_comma).collect();
            cursor.at += 1;
            // Two lists side by side are a product, unless the second holds only one name or number.
            (!follows_list || indices.len() == 1 && indices[0].len() == 1 && list.rows.len() == 1).then_some(())?;
            return self.indexed(value, &indices, next);
        }
        cursor.take(".")?;
        let name = cursor.peek()?.word()?;
        cursor.at +=
            1 + usize::from(cursor.row.get(cursor.at + 1).and_then(Item::list).is_some_and(|own| own.rows.is_empty()));
        match (name, value) {
            ("T" | "transpose", _) => Some(value.transposed()),
            ("copy", _) => Some(value.clone()),
            ("conjugate" | "conj", _) => value.complex().map(|[re, im]| Value::Complex([re, im.negated()])),
            ("real" | "imag", Value::Complex(parts)) => Some(Value::Real(parts[usize::from(name == "imag")].clone())),
            ("x" | "y", Value::List(pair)) if pair.len() == 2 => Some(pair[usize::from(name == "y")].clone()),
            _ => None,
        }
    }

    /// An index is a number, or a colon or nothing for all entries, or else it chooses.
    fn indexed(&mut self, value: &Value, indices: &[&[Item]], item: &Item) -> Option<Value> {
        let Some((index, rest)) = indices.split_first() else { return Some(value.clone()) };
        let before = self.sources.len();
        let number = self.whole(index).filter(|_| !index.is_empty());
        self.sources.truncate(before);
        if let Some(number) = number.as_ref().and_then(Value::number).filter(|number| number.fract() == 0.0) {
            let at = (number as usize).checked_sub(self.habits.first_index).filter(|_| number >= 0.0)?;
            return self.indexed(value.entries().get(at)?, rest, item);
        }
        self.spend(value.size())?;
        let entries: Vec<Value> =
            value.entries().iter().map(|own| self.indexed(own, rest, item)).collect::<Option<_>>()?;
        let key = match index {
            [] => return Value::list(entries),
            [only] if only.is_assign() => return Value::list(entries),
            _ if index.iter().any(Item::is_assign) || number.is_some_and(|own| own.mentions_point()) => return None,
            [only] if only.word().is_some_and(|word| !word.ends_with(')')) => only.word()?.into(),
            _ => format!("index {}", item.span.start),
        };
        let places = self.sources.last().map_or(Vec::new(), |source| self.places_in(source));
        self.choose(key, &entries, places)
    }

    /// The places of the entries of the constant that was just used.
    fn places_in(&self, source: &Source) -> Vec<Span> {
        let Source::Constant(span) = source else { return Vec::new() };
        self.definitions.at(span).map_or(Vec::new(), |definition| self.places(definition.value))
    }
}
