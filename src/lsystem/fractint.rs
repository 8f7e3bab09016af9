//! Fractint's `.l` files.

use std::collections::BTreeMap;

use super::grammar::{Action, Symbol};
use super::{Entry, Grammar, GrammarError};

/// Fractint's own limit is 50.
const MOST_TURNS: u32 = 3600;
/// Finding an error's place reads the text up to it, so only so many entries are looked at.
const MOST_ENTRIES: usize = 2000;

/// The entries that have an axiom or an angle.
pub(super) fn read(text: &str) -> Vec<Entry> {
    // DOS ends a file at Ctrl-Z.
    let lines = text.split('\x1a').next().unwrap_or_default().split(['\n', '\r']);
    let (mut entries, mut open) = (Vec::new(), None::<(&str, Vec<&str>)>);
    for mut line in lines.map(|line| line.split(';').next().unwrap_or_default()) {
        if let Some((head, rest)) = line.split_once('{') {
            entries.extend(open.take().map(|(head, body)| (head, body, false)));
            (open, line) = (Some((head, Vec::new())), rest);
        }
        let Some((_, body)) = &mut open else { continue };
        body.extend(line.split('}').next().map(str::trim).filter(|line| !line.is_empty()));
        if line.contains('}') {
            entries.extend(open.take().map(|(head, body)| (head, body, true)));
        }
    }
    entries.extend(open.map(|(head, body)| (head, body, false)));
    let is_grammar =
        |body: &[&str]| body.iter().any(|line| value_of("axiom", line).or(value_of("angle", line)).is_some());
    // A script or a table may have braces and angles too, but no axiom.
    entries.retain(|(_, body, _)| is_grammar(body));
    if !entries.iter().flat_map(|(_, body, _)| body).any(|line| value_of("axiom", line).is_some()) {
        return Vec::new();
    }
    let entry = |(head, body, is_closed): (&str, Vec<&str>, bool)| {
        let cut_off = || Err(GrammarError::at(text, head, "the entry that starts here has no closing }"));
        let name = head.split_whitespace().next().unwrap_or_default();
        let [start, last] =
            [head, body.last().unwrap_or(&head)].map(|part| part.as_ptr().addr() - text.as_ptr().addr());
        let end = last + body.last().map_or(0, |line| line.len());
        let own = text[start..end].trim_start().replace("\r\n", "\n") + if is_closed { "\n}\n" } else { "" };
        Entry { name: name.into(), text: own, grammar: if is_closed { grammar(text, head, &body) } else { cut_off() } }
    };
    entries.into_iter().take(MOST_ENTRIES).map(entry).collect()
}

/// What follows a keyword at the start of a line, up to the next space.
fn value_of<'a>(keyword: &str, line: &'a str) -> Option<&'a str> {
    let rest = line.get(keyword.len()..).filter(|_| line[..keyword.len()].eq_ignore_ascii_case(keyword))?;
    let value = rest.trim_start_matches([' ', '\t', '=']);
    (value.len() < rest.len()).then(|| value.split([' ', '\t']).next().unwrap_or(value))
}

fn grammar(text: &str, head: &str, body: &[&str]) -> Result<Grammar, GrammarError> {
    let (mut turns, mut axiom, mut rules) = (None, None, BTreeMap::<char, String>::new());
    for line in body {
        let mut characters = line.chars();
        if let Some(value) = value_of("angle", line) {
            let wrong = || {
                GrammarError::at(
                    text,
                    value,
                    format!("the angle is the number of turns in a circle, from 1 to {MOST_TURNS}"),
                )
            };
            turns = Some(value.parse().ok().filter(|turns| (1..=MOST_TURNS).contains(turns)).ok_or_else(wrong)?);
        } else if let Some(value) = value_of("axiom", line) {
            axiom = Some(value);
        } else if let (Some(letter), Some(word)) =
            (characters.next(), characters.as_str().trim_start().strip_prefix('='))
        {
            *rules.entry(letter.to_ascii_lowercase()).or_default() +=
                word.split_whitespace().next().unwrap_or_default();
        } else {
            return Err(GrammarError::at(text, line, "this is not an Angle, an Axiom, or a rule such as F=F+F"));
        }
    }
    let missing = |what: &str| GrammarError::at(text, head, format!("the entry that starts here has no {what}"));
    let (turns, axiom) = (turns.ok_or_else(|| missing("Angle"))?, axiom.ok_or_else(|| missing("Axiom"))?);
    let letters: Vec<char> = rules.keys().copied().collect();
    let symbols = |word: &str| symbols(&word.to_ascii_lowercase(), turns, &letters);
    Ok(Grammar {
        axiom: symbols(axiom),
        rules: rules.values().map(|word| symbols(word)).collect(),
        letters: letters.iter().map(|letter| letter.to_uppercase().collect()).collect(),
        heading: 0.0,
        order: None,
    })
}

/// A word in lower case. `letters` are those that have rules, in order.
fn symbols(word: &str, turns: u32, letters: &[char]) -> Vec<Symbol> {
    let (mut rest, mut symbols, degrees) = (word.chars(), Vec::new(), 360.0 / f64::from(turns));
    while let Some(letter) = rest.next() {
        if let Some((number, after)) = "@\\/<>c".contains(letter).then(|| number(rest.as_str())).flatten() {
            let action = match letter {
                '@' => Action::Scale(if number.is_normal() { number } else { 1.0 }),
                '\\' | '/' => Action::Turn { heading: 1, degrees: if letter == '/' { -number } else { number } },
                'c' => Action::SetColour(number as u8),
                _ => Action::ShiftColour(if letter == '<' { number as u8 } else { (number as u8).wrapping_neg() }),
            };
            symbols.push(Symbol { action, rule: None });
            rest = after.chars();
            continue;
        }
        let action = match letter {
            'f' | 'g' => Action::Step { heading: 0, draws: letter == 'f' },
            'd' | 'm' => Action::Step { heading: 1, draws: letter == 'd' },
            // With an odd number of turns, it is the most that is under half a circle.
            '|' => Action::TurnAbout { degrees: f64::from(turns / 2) * degrees },
            _ => Action::of_sign(letter, degrees),
        };
        symbols.push(Symbol { action, rule: letters.binary_search(&letter).ok() });
    }
    symbols
}

/// The number that a text starts with, after any `i` for its inverse and `q` for its root, and what follows it.
fn number(text: &str) -> Option<(f64, &str)> {
    let (marks, rest) = text.split_at(text.bytes().take(2).take_while(|byte| b"iq".contains(byte)).count());
    let (digits, rest) = rest.split_at(rest.bytes().take_while(|byte| byte.is_ascii_digit() || *byte == b'.').count());
    let value: f64 = digits
        .split('.')
        .take(2)
        .collect::<Vec<_>>()
        .join(".")
        .parse()
        .ok()
        .or(digits.starts_with('.').then_some(0.0))?;
    let value = if marks.contains('q') { value.sqrt() } else { value };
    Some((if marks.contains('i') { 1.0 / value } else { value }, rest))
}
