//! Fractint's `.l` files.

use std::collections::BTreeMap;

use super::symbols::{Action, Symbol};
use super::{Entry, Grammar, GrammarError};

/// Fractint's own limit is 50.
const MOST_TURNS: u32 = 3600;
/// As in a file of codes.
const MOST_ENTRIES: usize = 10_000;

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
    // A dictionary has its values in quotes.
    let is_axiom = |line: &&str| value_of("axiom", line).is_some_and(|word| !word.starts_with([':', '"', '\'']));
    if !entries.iter().flat_map(|(_, body, _)| body).any(is_axiom) {
        return Vec::new();
    }
    let offset = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
    if let Some((head, ..)) = entries.get(MOST_ENTRIES) {
        let cause = format!("from here on, the file has more entries than the limit of {MOST_ENTRIES}");
        return vec![Entry {
            name: String::new(),
            text: text.into(),
            grammar: Err(GrammarError::at(text, head, cause)),
        }];
    }
    // An error's place is found within its entry, so that the file is only read once.
    let (mut counted, mut lines_before) = (0, 0);
    let entry = |(head, body, is_closed): (&str, Vec<&str>, bool)| {
        let (start, end) = (offset(head), body.last().map_or(offset(head), |line| offset(line) + line.len()));
        lines_before += text[std::mem::replace(&mut counted, start)..start].matches('\n').count();
        let cut_off = || Err(GrammarError::at(head, head, "the entry that starts here has no closing }"));
        let grammar = if is_closed { grammar(&text[start..], head, &body) } else { cut_off() };
        Entry {
            name: head.split_whitespace().next().unwrap_or_default().into(),
            text: text[start..end].trim_start().replace("\r\n", "\n") + if is_closed { "\n}\n" } else { "" },
            grammar: grammar.map_err(|error| GrammarError { line: error.line + lines_before, ..error }),
        }
    };
    entries.into_iter().map(entry).collect()
}

/// What follows a keyword at the start of a line.
fn value_of<'a>(keyword: &str, line: &'a str) -> Option<&'a str> {
    let rest = line.get(keyword.len()..).filter(|_| line[..keyword.len()].eq_ignore_ascii_case(keyword))?;
    let value = rest.trim_start_matches([' ', '\t', '=']);
    (value.len() < rest.len()).then_some(value)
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
            turns = Some(
                value
                    .split_whitespace()
                    .next()
                    .and_then(|own| own.parse().ok())
                    .filter(|turns| (1..=MOST_TURNS).contains(turns))
                    .ok_or_else(wrong)?,
            );
        } else if let Some(value) = value_of("axiom", line) {
            axiom = Some(value);
        } else if let (Some(letter), Some(word)) =
            (characters.next(), characters.as_str().trim_start().strip_prefix('='))
        {
            *rules.entry(letter.to_ascii_lowercase()).or_default() += word;
        } else {
            return Err(GrammarError::at(text, line, "this is not an Angle, an Axiom, or a rule such as F=F+F"));
        }
    }
    let missing = |what: &str| GrammarError::at(text, head, format!("the entry that starts here has no {what}"));
    let (turns, axiom) = (turns.ok_or_else(|| missing("Angle"))?, axiom.ok_or_else(|| missing("Axiom"))?);
    let letters: Vec<char> = rules.keys().copied().collect();
    let symbols = |word: &str| symbols(&word.to_ascii_lowercase().replace([' ', '\t'], ""), turns, &letters);
    Ok(Grammar {
        axiom: symbols(axiom),
        rules: rules.values().map(|word| symbols(word)).collect(),
        letters: letters.iter().map(|letter| letter.to_uppercase().collect()).collect(),
        ..Grammar::default()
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
            '+' => Action::Turn { heading: 0, degrees },
            '-' | '−' | '–' => Action::Turn { heading: 0, degrees: -degrees },
            '!' => Action::SwapSides,
            '[' => Action::Save,
            ']' => Action::Restore,
            _ => Action::Nothing,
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
