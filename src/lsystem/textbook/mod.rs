//! A grammar as textbooks, programs and dialogs write it: an axiom, an angle, and rules such as `F -> F[+F]F`.

mod alphabet;
mod expressions;
mod statements;

use std::collections::BTreeMap;

use self::alphabet::{Alphabet, pens};
use self::expressions::{Constants, angle, condition};
use self::statements::{Fault, Key, Rule, Statement, pieces, statements};
use super::productions::{Production, Productions};
use super::{Grammar, GrammarError};
use crate::ifs::formula;

/// Every symbol is matched against every rule's letter.
const MOST_RULES: usize = 200;
const NOT_UNDERSTOOD: &str = "this is not an axiom, an angle, or a rule such as F -> F+F";
/// Plants grow upwards.
const UP: f64 = 90.0;

/// Whether a text is meant as a grammar: it names an axiom, or has a rule that turns and steps.
pub(super) fn is_grammar(text: &str) -> bool {
    let is_sign = |statement: Statement| match statement {
        Statement::Setting(Key::Axiom, name, _) => name.to_lowercase().contains("axiom") || name == "ω",
        Statement::Rule(Rule { head, word, .. }) => {
            let letters = || word.chars().filter(char::is_ascii_alphabetic);
            let is_word = word.contains('F')
                || word.contains(['+', '-', '−', '[']) && word.contains(head) && !word.contains(['x', 'y', 'z', '*']);
            head.chars().count() <= 2 && is_word && letters().count() > 1 && !word.contains(['.', ',', '0'])
        }
        _ => false,
    };
    statements(text).flatten().flatten().any(is_sign)
}

/// All that a text states.
#[derive(Default)]
struct Stated<'a> {
    /// Each with its name as it is written, and its value.
    settings: Vec<(Key, &'a str, &'a str)>,
    constants: Constants<'a>,
    rules: Vec<Rule<'a>>,
    bare: Vec<&'a str>,
    sentences: Vec<&'a str>,
}

impl<'a> Stated<'a> {
    fn new(text: &'a str) -> Result<Self, Fault<'a>> {
        let mut stated = Self::default();
        for line in statements(text) {
            for statement in line.map_err(|piece| (piece, NOT_UNDERSTOOD.into()))? {
                match statement {
                    Statement::Setting(key, name, value) => stated.settings.push((key, name, value)),
                    Statement::Constant(name, value) => stated.constants.define(name, value)?,
                    Statement::Rule(rule) => stated.rules.push(rule),
                    Statement::Bare(word) => stated.bare.push(word),
                    Statement::Sentence(sentence) => stated.sentences.push(sentence),
                }
            }
        }
        // W and N also stand for the axiom and the order, but only where they cannot be letters with a rule.
        let has_axiom =
            stated.settings.iter().any(|(key, name, _)| *key == Key::Axiom && !name.eq_ignore_ascii_case("w"));
        let is_rule = |(key, name, value): &mut (Key, &str, &str)| match key {
            Key::Axiom if name.eq_ignore_ascii_case("w") => has_axiom || value.contains(&**name),
            _ => name.eq_ignore_ascii_case("n") && value.parse::<usize>().is_err(),
        };
        let rules = stated.settings.extract_if(.., is_rule).map(|(_, head, word)| Rule {
            head,
            condition: None,
            chance: None,
            word,
        });
        stated.rules.extend(rules);
        Ok(stated)
    }

    fn value(&self, key: Key) -> Option<&'a str> {
        self.settings.iter().rev().find(|(own, ..)| *own == key).map(|(.., value)| *value)
    }

    /// A setting's value by `read`, or else its `cause`.
    fn read<T>(&self, key: Key, read: impl FnOnce(&str) -> Option<T>, cause: &str) -> Result<Option<T>, Fault<'a>> {
        self.value(key).map(|value| read(value).ok_or((value, cause.into()))).transpose()
    }

    fn angle(&self, key: Key, notes: &mut Vec<String>) -> Result<Option<f64>, Fault<'a>> {
        let is_named_so =
            self.settings.iter().any(|(own, name, _)| *own == key && name.to_lowercase().contains("(rad"));
        let cause = "the angle must be a number of degrees, up to 360, or of radians, as in 0.4 rad or π/8";
        self.read(key, |value| angle(value, is_named_so, notes), cause)
    }

    /// The axiom may be a word on a line of its own. So may a title, which has letters that no rule mentions.
    fn axiom(&self, text: &'a str) -> Result<&'a str, Fault<'a>> {
        let is_known = |letter: char| {
            !letter.is_alphabetic()
                || self.rules.iter().any(|rule| rule.head.contains(letter) || rule.word.contains(letter))
        };
        let mut words = self
            .bare
            .iter()
            .take(MOST_RULES)
            .copied()
            .filter(|word| word.chars().take(MOST_RULES).all(is_known) || word.contains(['+', '[']));
        let axiom = self.value(Key::Axiom).or_else(|| words.next());
        match words.next() {
            Some(other) => Err((other, NOT_UNDERSTOOD.into())),
            None => axiom.or(self.rules.first().map(|rule| rule.head)).ok_or((text, "there is no axiom".into())),
        }
    }
}

pub(super) fn read(text: &str) -> Result<Grammar, GrammarError> {
    grammar(text).map_err(|(place, cause)| GrammarError::at(text, place, cause))
}

fn grammar(text: &str) -> Result<Grammar, Fault<'_>> {
    let (stated, mut notes) = (Stated::new(text)?, Vec::new());
    let (letters, axiom) = (letters_of(&stated.rules)?, stated.axiom(text)?);
    let words: Vec<&str> = stated.rules.iter().map(|rule| rule.word).chain([axiom]).collect();
    let [both, left, right] = [Key::Angle, Key::LeftAngle, Key::RightAngle].map(|key| stated.angle(key, &mut notes));
    let (both, left, right) = (both?, left?, right?);
    let is_factor = |factor: &f64| *factor > 0.0 && factor.is_normal();
    let mut alphabet = Alphabet {
        pens: pens(&words, stated.value(Key::Draw), &stated.sentences),
        turns: [left.or(both).or(right), right.or(both).or(left)],
        length_factor: stated.read(
            Key::LengthFactor,
            |own| formula::number(own).ok().filter(is_factor),
            "the length factor must be a number above 0",
        )?,
        letters: &letters,
        constants: &stated.constants,
        unknown: Vec::new(),
    };
    let mut rules = vec![Vec::new(); letters.len()];
    for rule in &stated.rules {
        let (letter, parameters) = head_of(rule.head);
        let condition = rule.condition.map(|own| condition(own, &parameters, &stated.constants)).transpose()?;
        let (word, chance) = (alphabet.word(rule.word, &parameters)?, rule.chance);
        let production =
            Production { parameters: parameters.len(), condition: condition.unwrap_or_default(), chance, word };
        rules[letters.iter().position(|own| *own == letter).unwrap_or(0)].push(production);
    }
    let seed = stated.read(Key::Seed, |own| own.parse().ok(), "the seed must be a whole number")?.unwrap_or(1);
    let productions = Productions { axiom: alphabet.word(axiom, &[])?, rules, seed };
    let is_branched = words.iter().any(|word| word.contains('['));
    let heading = stated.angle(Key::Heading, &mut notes)?.unwrap_or(if is_branched { UP } else { 0.0 });
    let order = stated.read(Key::Order, |own| own.parse().ok(), "the order must be a whole number")?;
    notes.extend(alphabet.note());
    notes.dedup();
    let letters = letters.into_iter().map(String::from).collect();
    Ok(Grammar { heading, order, notes, ..Grammar::of_productions(productions, letters) })
}

/// A rule's letter, and the names of its parameters.
fn head_of(head: &str) -> (&str, Vec<&str>) {
    let parameters = head.strip_suffix(')').and_then(|head| head.split_once('('));
    parameters.map_or((head, Vec::new()), |(letter, names)| {
        (letter.trim(), pieces(names, |own| own == ',').map(str::trim).collect())
    })
}

/// The letters that have rules. One may have several only if chances or conditions choose among them.
fn letters_of<'a>(rules: &[Rule<'a>]) -> Result<Vec<&'a str>, Fault<'a>> {
    let (mut letters, mut is_settled) = (Vec::new(), BTreeMap::new());
    for (index, rule) in rules.iter().enumerate() {
        let (letter, parameters) = head_of(rule.head);
        let is_certain = rule.chance.is_none() && rule.condition.is_none();
        let was_certain = is_settled.insert((letter, parameters.len()), is_certain);
        let cause = match () {
            () if letter.contains(['<', '>']) && letter.len() > 1 => {
                "rules that depend on their neighbours cannot be read"
            }
            () if !(1..=4).contains(&letter.chars().count()) || letter.contains([' ', '(']) => {
                "a rule is for one letter, such as F, or one with a mark, such as Fl"
            }
            () if was_certain == Some(true) => {
                "this letter already has a rule; give each a chance, as in F -> FF : 0.5"
            }
            () if index == MOST_RULES => "there can be at most 200 rules",
            () => {
                letters.extend((!letters.contains(&letter)).then_some(letter));
                continue;
            }
        };
        return Err((rule.head, cause.into()));
    }
    Ok(letters)
}
