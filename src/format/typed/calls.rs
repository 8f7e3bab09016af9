//! Calls in a sum: of the usual functions, of those that choose at random, and of the text's own helpers.

use std::collections::BTreeMap;

use super::definitions::{Helper, assignments};
use super::evaluator::{Cursor, Evaluator, Source};
use super::functions::{self, Argument};
use super::tokens::EQUALS;
use super::tree::Item;
use super::value::Value;
use super::words;

/// A helper with one of these does more than work out a value.
const CONTROL: &str = "if elif else for while switch case";

impl<'a> Evaluator<'a> {
    /// The call of `name` with the arguments at the cursor, if it is a function or a helper.
    pub fn call(&mut self, name: &str, item: &Item, cursor: &mut Cursor) -> Option<Value> {
        let helper = self.definitions.helper(name).filter(|helper| !helper.span.contains(&item.span.start));
        let is_free =
            !self.locals.contains_key(name) && (name.len() > 1 || name == "c" || self.definitions.count(name) == 0);
        (helper.is_some() || is_free && (functions::is_function(name) || functions::chooses(name))).then_some(())?;
        let Some(list) =
            cursor.peek()?.list().filter(|_| functions::takes_a_number(name) || !cursor.row[cursor.at].is_spaced)
        else {
            let value = functions::takes_a_number(name).then(|| self.signed(cursor))?;
            return functions::call(
                name,
                &[Argument { key: String::new(), value, is_true: false }],
                self.habits.has_degrees,
            );
        };
        cursor.at += 1;
        let argument = |part: &[Item]| {
            let key = part.get(1).filter(|sign| sign.is(&EQUALS)).and(part[0].word());
            let part = &part[if key.is_some() { 2 } else { 0 }..];
            let is_true = matches!(part, [only] if only.word().is_some_and(|word| words::is_one_of("true t", word)));
            Argument { key: key.unwrap_or("").into(), value: self.argument(part), is_true }
        };
        let arguments: Vec<Argument> = list.parts().map(argument).collect();
        match (helper, &arguments[..]) {
            (Some(helper), _) => self.expand(helper, arguments),
            (None, [Argument { value: Some(options), .. }]) if functions::chooses(name) => {
                let places = self.places(list.parts().next()?);
                self.choose(format!("call {}", item.span.start), options.entries(), places)
            }
            _ => functions::call(name, &arguments, self.habits.has_degrees),
        }
    }

    /// A point may have any of its usual names here, whatever else the text does with it.
    fn argument(&mut self, items: &[Item]) -> Option<Value> {
        let is_point = matches!(items, [only] if only.word().is_some_and(|word| words::is_point(word) && !self.locals.contains_key(word)));
        self.whole(items).or_else(|| is_point.then(|| Value::point(self.habits.is_complex)))
    }

    /// What a helper gives for these arguments, if its body only sets variables and then gives a value.
    fn expand(&mut self, helper: &'a Helper<'a>, arguments: Vec<Argument>) -> Option<Value> {
        let is_map = helper.parameters.iter().all(|(name, _)| words::axis(name).is_some() || words::is_point(name));
        let is_applied = || arguments.iter().any(|own| own.value.as_ref().is_some_and(Value::mentions_point));
        (!is_map || self.is_in_statement && is_applied()).then_some(())?;
        self.spend(helper.span.len())?;
        let mut locals = BTreeMap::new();
        for (place, &(name, default)) in helper.parameters.iter().enumerate() {
            let in_order = arguments.get(place).filter(|own| own.key.is_empty());
            let given = in_order.or_else(|| arguments.iter().find(|own| own.key == name));
            self.spend(arguments.len())?;
            locals.insert(name, given.map_or_else(|| self.whole(default), |own| own.value.clone()));
        }
        let outer = std::mem::replace(&mut self.locals, locals);
        let value = self.result_of(&helper.body);
        self.locals = outer;
        self.sources.push(Source::Step(helper.span.clone()));
        value
    }

    fn result_of(&mut self, body: &[&'a [Item]]) -> Option<Value> {
        let (mut last, mut point) = (None, [None, None]);
        for statement in body {
            let first = statement.first()?.word().unwrap_or("");
            (!words::is_one_of(CONTROL, words::base(first)) || first.is_empty()).then_some(())?;
            let all = assignments(statement);
            if first == "return" || all.is_empty() {
                // What a helper gives may itself be a function of the point.
                let start =
                    statement.iter().rposition(Item::is_assign).map_or(usize::from(first == "return"), |at| at + 1);
                last = self.whole(&statement[start..]);
                if first == "return" {
                    return last;
                }
            }
            for assignment in all {
                last = self.whole(assignment.value);
                for (place, name) in assignment.names.iter().enumerate() {
                    let value = last.clone().and_then(|value| value.part((place, assignment.names.len())));
                    words::axis(name).inspect(|&axis| point[axis].clone_from(&value));
                    self.locals.insert(words::name(name), value.filter(|_| !assignment.is_partial));
                }
            }
        }
        match point {
            [Some(x), Some(y)] if last.as_ref().is_none_or(|last| last.entries().is_empty()) => Value::list(vec![x, y]),
            _ => last,
        }
    }
}
