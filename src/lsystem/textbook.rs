//! A grammar as textbooks write it: an axiom, an angle in degrees, and rules such as `F -> F[+F]F`.

use super::grammar::{Action, Symbol};
use super::{Grammar, GrammarError};

const ARROWS: [&str; 6] = ["-->", "->", "=>", "→", "⟶", "⇒"];
const AXIOM: [&str; 6] = ["axiom", "start", "initiator", "omega", "ω", "w"];
const ANGLE: [&str; 4] = ["angle", "delta", "δ", "θ"];
const ORDER: [&str; 5] = ["order", "n", "iterations", "depth", "generations"];
/// Lists that say nothing which the rules do not.
const IGNORED: [&str; 4] = ["variables", "constants", "alphabet", "name"];
/// Every symbol is matched against every rule's name.
const MOST_RULES: usize = 100;
/// Plants grow upwards.
const UP: f64 = 90.0;

/// The statements: lines, or parts of them between commas and semicolons, without comments.
fn statements(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.split(['\n', '\r']).map(|line| line.split('#').next().unwrap_or_default());
    let lines = lines.filter(|line| value_of(&IGNORED, line.trim()).is_none());
    lines.flat_map(|line| line.split([',', ';'])).map(str::trim).filter(|statement| !statement.is_empty())
}

/// What follows one of some keywords, and a colon, an equals sign or a space.
fn value_of<'a>(keywords: &[&str], statement: &'a str) -> Option<&'a str> {
    let (keyword, rest) = statement.split_at(statement.find([' ', '\t', ':', '='])?);
    let is_rule = ARROWS.iter().any(|arrow| rest.trim_start().starts_with(arrow));
    (!is_rule && keywords.iter().any(|own| own.eq_ignore_ascii_case(keyword)))
        .then(|| rest.trim_start_matches([' ', '\t', ':', '=']))
}

/// A rule's letter and word, without any label such as `p1:` and any brackets round it all.
fn rule_of(statement: &str) -> Option<(&str, &str)> {
    let (left, right) = ARROWS.iter().chain(&["="]).find_map(|arrow| statement.split_once(arrow))?;
    let left = left.rsplit(':').next().unwrap_or(left).trim();
    Some(
        left.strip_prefix('(')
            .zip(right.strip_suffix(')'))
            .map_or((left, right.trim()), |(left, right)| (left.trim(), right.trim())),
    )
}

/// Whether a text is meant as a grammar: it names an axiom, or has an arrow to a word with an F.
pub(super) fn is_grammar(text: &str) -> bool {
    let is_rule = |statement: &str| {
        let is_word = |word: &str| word.contains('F') && !word.contains(|own: char| own.is_ascii_digit());
        ARROWS.iter().any(|arrow| statement.contains(arrow))
            && rule_of(statement).is_some_and(|(_, word)| is_word(word))
    };
    statements(text).any(|statement| value_of(&["axiom", "ω"], statement).is_some() || is_rule(statement))
}

pub(super) fn read(text: &str) -> Result<Grammar, GrammarError> {
    let error = |place: &str, cause: &str| GrammarError::at(text, place, cause);
    let (mut axiom, mut degrees, mut order, mut drawn, mut rules) =
        (None, None, None, None, Vec::<(&str, &str)>::new());
    for statement in statements(text) {
        if let Some(value) = value_of(&AXIOM, statement) {
            axiom = Some(value);
        } else if let Some(value) = value_of(&ANGLE, statement) {
            let number = value
                .trim_end_matches(|own: char| !own.is_ascii_digit())
                .parse()
                .ok()
                .filter(|own: &f64| own.abs() <= 360.0);
            degrees = Some(number.ok_or_else(|| error(value, "the angle must be a number of degrees, up to 360"))?);
        } else if let Some(value) = value_of(&ORDER, statement) {
            order = Some(value.parse().map_err(|_| error(value, "the order must be a whole number"))?);
        } else if let Some(value) = value_of(&["draw"], statement) {
            drawn = Some(value);
        } else {
            let (letter, word) = rule_of(statement)
                .ok_or_else(|| error(statement, "this is not an axiom, an angle, or a rule such as F -> F+F"))?;
            check_letter(letter, &rules).map_err(|cause| error(letter, cause))?;
            rules.push((letter, word));
        }
    }
    let axiom = axiom.or(rules.first().map(|(letter, _)| *letter)).ok_or_else(|| error(text, "there is no axiom"))?;
    let words = || rules.iter().map(|(_, word)| *word).chain([axiom]);
    words().try_for_each(|word| check_word(word).map_err(|(place, cause)| error(place, cause)))?;
    if let Some(word) = words().find(|word| degrees.is_none() && word.contains(['+', '-', '−', '–'])) {
        return Err(error(word, "this turns, so add a line such as angle: 60"));
    }
    // Some authors draw with A and B, and then have no F.
    let draws = |letter: char| match drawn {
        Some(letters) => letters.contains(letter) && letter.is_alphanumeric(),
        None if words().any(|word| word.contains('F')) => matches!(letter, 'F' | 'G'),
        None => letter.is_ascii_uppercase(),
    };
    let pens: Vec<char> = ('0'..='z').filter(|&letter| draws(letter)).collect();
    let symbols = |word: &str| symbols(word, degrees.unwrap_or_default(), &pens, &rules);
    let heading = if words().any(|word| word.contains('[')) { UP } else { 0.0 };
    let (letters, rules) = rules.iter().map(|(letter, word)| (letter.to_string(), symbols(word))).unzip();
    Ok(Grammar { axiom: symbols(axiom), rules, letters, heading, order })
}

fn check_letter(letter: &str, rules: &[(&str, &str)]) -> Result<(), &'static str> {
    match () {
        () if letter.contains('(') => Err("rules with parameters or chances cannot be read"),
        () if letter.contains(['<', '>']) => Err("rules that depend on their neighbours cannot be read"),
        () if !(1..=3).contains(&letter.chars().count()) || letter.contains(' ') => {
            Err("a rule is for one letter, such as F, or one with a mark, such as Fl")
        }
        () if rules.iter().any(|(own, _)| *own == letter) => Err("this letter already has a rule"),
        () if rules.len() == MOST_RULES => Err("there can be at most 100 rules"),
        () => Ok(()),
    }
}

fn check_word(word: &str) -> Result<(), (&str, &'static str)> {
    let mut open = Vec::new();
    for (at, sign) in word.char_indices() {
        match sign {
            '(' => return Err((&word[at..], "parameters cannot be read")),
            '&' | '^' | '∧' | '\\' | '/' => {
                return Err((&word[at..], "this turns in three dimensions, and only flat grammars can be read"));
            }
            '[' => open.push(at),
            ']' if open.pop().is_none() => return Err((&word[at..], "this ] has no [ before it")),
            _ => {}
        }
    }
    open.pop().map_or(Ok(()), |at| Err((&word[at..], "this [ is never closed")))
}

fn symbols(mut word: &str, degrees: f64, pens: &[char], rules: &[(&str, &str)]) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    while let Some(letter) = word.chars().next() {
        let rule =
            (0..rules.len()).filter(|&rule| word.starts_with(rules[rule].0)).max_by_key(|&rule| rules[rule].0.len());
        let action = match pens.contains(&letter) {
            draws if draws || letter == 'f' => Action::Step { heading: 0, draws },
            _ => Action::of_sign(letter, degrees),
        };
        symbols.push(Symbol { action, rule });
        word = word[rule.map_or(letter.len_utf8(), |rule| rules[rule].0.len())..].trim_start();
    }
    symbols
}
