//! What the turtle does at each symbol of a textbook's grammar.

use super::expressions::{Constants, expression};
use super::statements::{Fault, pieces};
use crate::lsystem::parametric::figure_named;
use crate::lsystem::productions::{MOST_PARAMETERS, Module};
use crate::lsystem::symbols::{Action, Symbol};

/// Symbols that only change the pen's width or colour, which a line drawing does without.
const STYLES: &str = "!#'";
/// No figure's name is longer than this, with its bracket.
const LONGEST_NAME: usize = 9;
/// A note names this many symbols at most.
const MOST_NAMED: usize = 8;
/// What a sentence says of a letter, it says within this many words.
const CLAUSE: usize = 6;

/// The letters that draw, and those that step without drawing.
#[derive(Default)]
pub struct Pens {
    drawing: Vec<char>,
    moving: Vec<char>,
}

/// The pens that a text chooses by a list of `drawn` letters or in its `sentences`, and otherwise the usual ones.
pub fn pens(words: &[&str], drawn: Option<&str>, sentences: &[&str]) -> Pens {
    let has = |wanted: fn(char) -> bool| words.iter().any(|word| outside_brackets(word).any(wanted));
    // Some authors draw with A and B, and then have no F. Some write it all in lower case.
    let usual: Vec<char> = match () {
        () if has(|own| own == 'F') => vec!['F', 'G'],
        () if has(|own| own.is_ascii_uppercase()) => ('A'..='Z').collect(),
        () if has(|own| own == 'f') => vec!['f', 'g'],
        () => ('a'..='z').chain('0'..='9').collect(),
    };
    let listed = |letters: &str| letters.chars().filter(char::is_ascii_alphanumeric).collect();
    let mut pens = Pens { drawing: drawn.map_or(usual, listed), moving: vec!['f'] };
    sentences.iter().filter(|_| drawn.is_none()).for_each(|sentence| pens.heed(sentence));
    pens
}

/// A word's characters, without its arguments.
fn outside_brackets(word: &str) -> impl Iterator<Item = char> {
    let mut depth = 0;
    word.chars().filter(move |&own| {
        depth += i32::from(own == '(') - i32::from(own == ')');
        depth == 0
    })
}

impl Pens {
    /// Takes in a sentence such as "A and B both draw, and X does nothing".
    fn heed(&mut self, sentence: &str) {
        let words: Vec<&str> = sentence
            .split(|own: char| !own.is_alphanumeric())
            .filter(|word| !word.is_empty() && *word != "and")
            .collect();
        let letter = |word: &str| word.chars().next().filter(|own| word.len() == 1 && own.is_ascii_uppercase());
        let runs: Vec<&[&str]> = words.chunk_by(|a, b| letter(a).is_some() == letter(b).is_some()).collect();
        let has_drawing = words.iter().any(|word| word.starts_with("draw"));
        for pair in runs.windows(2) {
            let says = |starts: &[&str]| {
                pair[1].iter().take(CLAUSE).any(|word| starts.iter().any(|start| word.starts_with(start)))
            };
            let is_denied = says(&["not", "without", "ignored"]);
            let (draws, moves) = (says(&["draw"]) && !is_denied, says(&["move"]) && has_drawing);
            for letter in pair[0].iter().filter_map(|word| letter(word)).filter(|_| draws || moves || is_denied) {
                [&mut self.drawing, &mut self.moving].into_iter().for_each(|own| own.retain(|own| *own != letter));
                self.drawing.extend(draws.then_some(letter));
                self.moving.extend((moves && !draws).then_some(letter));
            }
        }
    }
}

pub struct Alphabet<'a> {
    pub pens: Pens,
    /// The angles of + and −, if the text gives any.
    pub turns: [Option<f64>; 2],
    /// What > multiplies the step by, and < divides it by.
    pub length_factor: Option<f64>,
    /// Those that have rules.
    pub letters: &'a [&'a str],
    pub constants: &'a Constants<'a>,
    /// The symbols met so far that mean something elsewhere, and nothing here.
    pub unknown: Vec<char>,
}

impl Alphabet<'_> {
    /// The modules of a word, whose arguments may use these `parameters`.
    pub fn word<'w>(&mut self, word: &'w str, parameters: &[&str]) -> Result<Vec<Module>, Fault<'w>> {
        let (mut rest, mut modules, mut open) = (word.trim_start(), Vec::new(), Vec::new());
        while let Some(letter) = rest.chars().next() {
            let rules = (0..self.letters.len()).filter(|&rule| rest.starts_with(self.letters[rule]));
            let rule = rules.max_by_key(|&rule| self.letters[rule].len());
            let figure = rest
                .get(..rest.len().min(LONGEST_NAME))
                .and_then(|start| start.split_once('('))
                .and_then(|(name, _)| Some((name.len(), figure_named(name)?)));
            // A digit after C is a colour's number.
            let is_colour = letter == 'C' && rest[1..].starts_with(|own: char| own.is_ascii_digit());
            let length = figure.map(|(length, _)| length).or(rule.map(|rule| self.letters[rule].len()));
            let after = &rest[length.unwrap_or(letter.len_utf8() + usize::from(is_colour))..];
            let (arguments, after) = match after.strip_prefix('(') {
                Some(_) => {
                    let inside = pieces(after, |own| own == ')').next().filter(|own| own.len() < after.len());
                    let inside = inside.ok_or((after, "this ( is never closed".into()))?;
                    let arguments =
                        pieces(&inside[1..], |own| own == ',').map(|own| expression(own, parameters, self.constants));
                    (arguments.collect::<Result<Vec<_>, _>>()?, &after[inside.len() + 1..])
                }
                None => (Vec::new(), after),
            };
            let action = match letter {
                _ if arguments.len() > MOST_PARAMETERS => {
                    return Err((rest, format!("a letter can have at most {MOST_PARAMETERS} parameters")));
                }
                _ if is_colour && rule.is_none() => Action::SetColour(rest.as_bytes()[1] - b'0'),
                '[' => {
                    open.push(rest);
                    Action::Save
                }
                ']' => open.pop().map(|_| Action::Restore).ok_or((rest, "this ] has no [ before it".into()))?,
                _ => {
                    self.action(letter, rule.is_some(), !arguments.is_empty()).map_err(|cause| (rest, cause.into()))?
                }
            };
            let figure = figure.map(|(_, figure)| figure);
            modules.push(Module {
                symbol: Symbol { action, rule: rule.filter(|_| figure.is_none()) },
                arguments,
                figure,
            });
            rest = after.trim_start();
        }
        open.pop().map_or(Ok(modules), |place| Err((place, "this [ is never closed".into())))
    }

    fn action(&mut self, letter: char, has_rule: bool, has_argument: bool) -> Result<Action, &'static str> {
        let turn = |side: usize, sign: f64| {
            // An argument is the angle itself, so only the sign is kept.
            let degrees = if has_argument { Some(1.0) } else { self.turns[side] };
            degrees
                .map(|own| Action::Turn { heading: 0, degrees: sign * own })
                .ok_or("this turns, so add a line such as angle: 60")
        };
        Ok(match letter {
            _ if self.pens.drawing.contains(&letter) => Action::Step { heading: 0, draws: true },
            _ if self.pens.moving.contains(&letter) => Action::Step { heading: 0, draws: false },
            '+' => turn(0, 1.0)?,
            '-' | '−' | '–' | '—' => turn(1, -1.0)?,
            '|' => Action::TurnAbout { degrees: 180.0 },
            _ if has_rule || letter.is_alphabetic() || STYLES.contains(letter) => Action::Nothing,
            '>' | '<' => {
                let factor =
                    self.length_factor.ok_or("this changes the step, so add a line such as length factor: 1.5")?;
                Action::Scale(if letter == '>' { factor } else { factor.recip() })
            }
            '&' | '^' | '∧' | '\\' | '/' => {
                return Err("this turns in three dimensions, and only flat grammars can be read");
            }
            _ => {
                self.unknown
                    .extend((!self.unknown.contains(&letter) && self.unknown.len() < MOST_NAMED).then_some(letter));
                Action::Nothing
            }
        })
    }

    /// Names the unknown symbols, if there are any.
    pub fn note(&self) -> Option<String> {
        let signs: Vec<String> = self.unknown.iter().map(|sign| format!("\"{}\"", sign.escape_debug())).collect();
        let note =
            format!("The turtle does nothing at {}, so the drawing may differ from its author's.", signs.join(" or "));
        (!signs.is_empty()).then_some(note)
    }
}
