//! From plain text to numbers, words and punctuation.

use super::latex::{LINE_END, ROW_END};
use super::{functions, words};

/// One piece of the text.
#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    /// Never negative: a sign is a mark.
    Number(f64),
    /// With its dots, primes and indices, as in `p.x`, `x'` and `w[k][0]`.
    Word(String),
    Mark(char),
    /// `=` for any sign of assignment, `:`, `→` for any arrow, or `+` where something is added to a list.
    Assign(char),
    Comma,
    /// Any other border between cells: a tab, a bar, or a semicolon in a row of single numbers.
    Border(char),
    Open(char),
    Close,
    RowEnd,
}

/// The sign of assignment, however it was written.
pub const EQUALS: Token = Token::Assign('=');

impl Token {
    pub fn word(&self) -> Option<&str> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }
}

/// A token with its line, and whether a space came before it.
pub type Placed = (Token, usize, bool);

/// Calls that only say what type of list they make.
const WRAPPERS: &str = "array asarray mat tensor list";
const CASTS: [&str; 4] = [" as f64", " as f32", "(double)", "(float)"];
const FRACTIONS: [(char, f64); 7] =
    [('½', 0.5), ('⅓', 1.0 / 3.0), ('⅔', 2.0 / 3.0), ('¼', 0.25), ('¾', 0.75), ('⅕', 0.2), ('⅙', 1.0 / 6.0)];
/// An index such as `[i - 1]` has at most this many characters.
const LONGEST_INDEX: usize = 12;
/// The first half of an assignment to a pair has at most this many tokens.
const LONGEST_PAIR: usize = 30;

/// The text's tokens, or `None` if there are more than `most`.
pub fn tokens(text: &str, most: usize) -> Option<Vec<Placed>> {
    let lines: Vec<&str> = text.split('\n').collect();
    let is_dashed = |index: usize| lines.get(index).is_some_and(|line| line.trim_start().starts_with("- "));
    let mut lexer = Lexer { line: 1, is_spaced: true, ..Lexer::default() };
    for (index, line) in lines.iter().enumerate() {
        let line = line.trim_matches(' ').trim_start_matches(['•', '>', ' ']);
        // A dash before a number is a bullet only in a list of such lines.
        let is_bullet = |rest: &&str| {
            !rest.starts_with(|next: char| next.is_ascii_digit())
                || is_dashed(index + 1)
                || is_dashed(index.wrapping_sub(1))
        };
        lexer.rest = line.strip_prefix("- ").filter(is_bullet).or(line.strip_prefix("* ")).unwrap_or(line);
        lexer.read_line(most)?;
    }
    Some(lexer.tokens)
}

/// Whether a line's commas are decimal points: each stands alone between digits, and not as in `[1,0]` or `1/2,0`.
fn has_decimal_commas(line: &str) -> bool {
    let is_part = |character: char| character.is_ascii_digit() || ".,".contains(character);
    let (mut any, mut offset) = (false, 0);
    let has_brackets = line.contains(['[', '(', '{']);
    for piece in line.split_inclusive(|character| !is_part(character)) {
        let run = piece.trim_end_matches(|character| !is_part(character));
        let (before, after) = (&line[..offset], &line[offset + run.len()..]);
        offset += piece.len();
        let digits = run.trim_matches(',');
        if !digits.contains(',') {
            continue;
        }
        let before = before.trim_end_matches(['-', '−']);
        let is_pair = has_brackets && before.ends_with(['[', '(', '{', ';']) && after.starts_with([']', ')', '}', ';']);
        let is_glued = before.ends_with(|last: char| last.is_alphabetic() || last == '/') || after.starts_with('/');
        let is_list = run.starts_with(',') || run.ends_with(',') && after.starts_with(['-', '"']);
        if is_list || digits.matches(',').count() > 1 || digits.contains('.') || is_pair || is_glued {
            return false;
        }
        any = true;
    }
    // Without wide borders, a few such commas among full stops are those of a list.
    any && (!line.contains('.') || !has_brackets && line.split([' ', '\t', ';', '|', '&', '"']).count() >= 6)
}

/// Whether a quotation holds a pair of formulas, and is no label with a comma in it.
fn is_pair_of_formulas(quotation: &str) -> bool {
    let is_formula = |part: &str| {
        let mut names = part.split(|own: char| !own.is_alphabetic()).filter(|name| !name.is_empty());
        names.any(|name| words::axis(name).is_some()) && part.contains(|own: char| own.is_ascii_digit())
    };
    quotation.contains(',') && quotation.split(',').any(is_formula)
}

#[derive(Default)]
struct Lexer<'a> {
    tokens: Vec<Placed>,
    line: usize,
    is_spaced: bool,
    rest: &'a str,
    has_decimal_commas: bool,
    is_quoted: bool,
    /// The quotation is of formulas, and stands for brackets.
    is_in_formulas: bool,
    /// The line has had an assignment.
    has_assigned: bool,
    /// The line has had an opening single quotation mark.
    has_apostrophe: bool,
    /// `x += …` is read as `x = x + (…)`, and that bracket is still open.
    is_updating: bool,
}

impl Lexer<'_> {
    fn push(&mut self, token: Token) {
        self.has_assigned |= token == EQUALS;
        self.tokens.push((token, self.line, std::mem::take(&mut self.is_spaced)));
    }

    fn skip(&mut self, any_of: &[&str]) -> bool {
        any_of.iter().find_map(|wanted| self.rest.strip_prefix(wanted)).inspect(|rest| self.rest = rest).is_some()
    }

    fn last(&self) -> Option<&Token> {
        self.tokens.last().map(|(token, ..)| token)
    }

    fn read_line(&mut self, most: usize) -> Option<()> {
        if (self.rest.starts_with("+ ") || self.rest.starts_with(".dot(")) && self.last() == Some(&Token::RowEnd) {
            self.tokens.pop();
        }
        let first = self.tokens.len();
        (self.is_quoted, self.is_in_formulas, self.has_apostrophe, self.has_assigned) = Default::default();
        if self.skip(&["#define "]) && self.word() {
            self.push(EQUALS);
        }
        let runs_on = self.rest.ends_with('=') && !self.rest.ends_with("==") || self.rest.ends_with(" +");
        self.has_decimal_commas = has_decimal_commas(self.rest);
        while let Some(character) = self.rest.chars().next() {
            if self.tokens.len() > most {
                return None;
            }
            if self.skip(&CASTS) || self.number() || self.word() || self.sign_of_two() {
                continue;
            }
            self.rest = &self.rest[character.len_utf8()..];
            if matches!(character, ';' | '}') {
                self.end_update();
            }
            match character {
                '"' => self.quote(),
                // A comma in a quoted cell parts no cells.
                ',' if self.is_quoted && !self.is_in_formulas => self.is_spaced = true,
                ',' => self.push(Token::Comma),
                '\t' if self.tokens.len() == first => {}
                '\t' | '|' | '&' | ';' | '│' => self.push(Token::Border(character)),
                '(' | '[' | '{' => self.push(Token::Open(character)),
                ')' | ']' | '}' => self.push(Token::Close),
                '=' | '←' => self.push(EQUALS),
                // BASIC parts its statements so.
                ':' if self.has_assigned && self.starts_statement() => self.push(Token::RowEnd),
                ':' => self.push(Token::Assign(':')),
                '↦' | '→' => self.push(Token::Assign('→')),
                '−' | '–' | '—' | '‐' | '‑' => self.push(Token::Mark('-')),
                '×' | '·' | '⋅' | '∗' | '@' => self.push(Token::Mark('*')),
                '÷' | '⁄' => self.push(Token::Mark('/')),
                '≤' => self.push(Token::Mark('<')),
                '√' => self.push(Token::Word("sqrt".into())),
                ROW_END => self.push(Token::RowEnd),
                LINE_END => (self.line, self.is_spaced) = (self.line + 1, true),
                // MATLAB's transpose.
                '\'' if self.last() == Some(&Token::Close) && !self.is_spaced && !self.has_apostrophe => {
                    [Token::Mark('.'), Token::Word("T".into())].into_iter().for_each(|token| self.push(token))
                }
                '\'' => self.has_apostrophe = true,
                '`' | '“' | '”' | '‘' | '’' | '°' | '\u{200b}' | '\u{2061}'..='\u{2063}' => {}
                '.' if self.last() == Some(&Token::Close) && self.rest.trim_start().starts_with('{') => {
                    self.push(Token::Mark('*'))
                }
                '.' if self.rest.is_empty() || self.rest.starts_with([' ', '*', '/']) => {}
                space if space.is_whitespace() => self.is_spaced = true,
                other => self.push(Token::Mark(other)),
            }
        }
        self.end_update();
        self.settle_borders(first);
        // In `x, y = a,` the other value is on the next line.
        let statement = self
            .tokens
            .iter()
            .rev()
            .take(LONGEST_PAIR)
            .map(|(token, ..)| token)
            .take_while(|own| **own != Token::RowEnd);
        let signs: Vec<&Token> = statement
            .filter(|own| matches!(own, Token::Comma | Token::Assign(_) | Token::Open(_) | Token::Close))
            .collect();
        let runs_on = runs_on || signs == [&Token::Comma, &EQUALS, &Token::Comma] && self.last() == Some(&Token::Comma);
        if !runs_on && self.last().is_some_and(|last| *last != Token::RowEnd) {
            self.push(Token::RowEnd);
        }
        (self.line, self.is_spaced) = (self.line + 1, true);
        Some(())
    }

    fn starts_statement(&self) -> bool {
        let rest = self.rest.trim_start();
        let after_name = rest.trim_start_matches(char::is_alphanumeric);
        after_name.len() < rest.len() && after_name.trim_start().starts_with('=') || rest.starts_with("GO")
    }

    fn quote(&mut self) {
        self.is_quoted = !self.is_quoted;
        if std::mem::take(&mut self.is_in_formulas) {
            self.push(Token::Close);
        } else if self.is_quoted && self.rest.split_once('"').is_some_and(|(inside, _)| is_pair_of_formulas(inside)) {
            self.is_in_formulas = true;
            self.push(Token::Open('('));
        }
    }

    fn end_update(&mut self) {
        if std::mem::take(&mut self.is_updating) {
            self.push(Token::Close);
        }
    }

    /// Semicolons part cells if each has one number, and otherwise rows. A tab beside a comma is only a space.
    fn settle_borders(&mut self, first: usize) {
        let mut line = self.tokens.split_off(first);
        let is_cell = |cell: &[Placed]| {
            let numbers = |pair: &[Placed]| {
                matches!(pair[0].0, Token::Number(_)) && pair[1].2 && !matches!(pair[1].0, Token::Word(_))
            };
            !cell.windows(2).any(numbers)
                && !cell.iter().any(|(token, ..)| matches!(token, Token::Assign(_) | Token::Comma | Token::Border(_)))
        };
        let ends_rows = !line.split(|(token, ..)| *token == Token::Border(';')).all(is_cell);
        let mut after_punctuation = true;
        let mut was_tab = false;
        for index in 0..line.len() {
            let before_punctuation =
                line.get(index + 1).is_some_and(|next| matches!(next.0, Token::Comma | Token::Assign(_)));
            let (token, number, is_spaced) = &mut line[index];
            let token = std::mem::replace(token, Token::RowEnd);
            if token == Token::Border('\t') && (after_punctuation || before_punctuation) {
                was_tab = true;
                continue;
            }
            after_punctuation =
                matches!(token, Token::Comma | Token::Assign(_) | Token::Open(_) | Token::Border('|' | '&' | ';'));
            let token = if ends_rows && token == Token::Border(';') { Token::RowEnd } else { token };
            self.tokens.push((token, *number, *is_spaced | std::mem::take(&mut was_tab)));
        }
    }

    fn sign_of_two(&mut self) -> bool {
        let is_power = self.rest.strip_prefix("**").is_some_and(|rest| {
            let rest = if self.is_spaced { rest.strip_prefix(' ').unwrap_or("") } else { rest };
            let is_exponent =
                |next: char| next.is_ascii_digit() || "-.(".contains(next) || self.last() == Some(&Token::Close);
            rest.starts_with(is_exponent)
                && matches!(self.last(), Some(Token::Number(_) | Token::Close | Token::Word(_)))
        });
        if let (Some(name @ Token::Word(_)), [sign @ (b'+' | b'-' | b'*' | b'/'), b'=', ..], false) =
            (self.last().cloned(), self.rest.as_bytes(), self.is_updating)
        {
            (self.rest, self.is_updating) = (&self.rest[2..], true);
            for token in [EQUALS, name, Token::Mark(char::from(*sign)), Token::Open('(')] {
                self.push(token);
            }
            return true;
        }
        let is_arrow = self.rest.starts_with("<- ") || self.rest.starts_with("<-c(");
        match () {
            () if is_power && self.skip(&["**"]) => self.push(Token::Mark('^')),
            () if self.skip(&["**"]) => {}
            () if self.skip(&[".dot", "%*%"]) => self.push(Token::Mark('*')),
            () if self.skip(&["<="]) => self.push(Token::Mark('<')),
            () if self.skip(&["===", "!==", "==", "!=", "~="]) => self.push(Token::Mark('≡')),
            () if self.skip(&[">=", "+=", "-=", "*=", "/=", "&&", "::"]) => self.push(Token::Mark('?')),
            () if self.skip(&["->", "=>"]) => self.push(Token::Assign('→')),
            () if self.skip(&[":=", "<<-"]) || is_arrow && self.skip(&["<-"]) => self.push(EQUALS),
            () => return false,
        }
        true
    }

    fn number(&mut self) -> bool {
        if let Some(&(sign, value)) = FRACTIONS.iter().find(|(sign, _)| self.rest.starts_with(*sign)) {
            self.rest = &self.rest[sign.len_utf8()..];
            self.push(Token::Number(value));
            return true;
        }
        let bytes = self.rest.as_bytes();
        let digits_from = |start: usize| start + bytes[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let whole = digits_from(0);
        let fills_quotes = || {
            self.is_quoted
                && !matches!(self.last(), Some(Token::Number(_)))
                && matches!(bytes[digits_from(whole + 1)..], [b'"' | b'%' | b'e' | b'E', ..])
        };
        let mut end = match bytes[whole..] {
            [b',', b'0'..=b'9', ..] if whole > 0 && (self.has_decimal_commas || fills_quotes()) => {
                digits_from(whole + 1)
            }
            [b'.', b'0'..=b'9', ..] => digits_from(whole + 1),
            [b'.', ..] if whole > 0 => whole + 1,
            _ => whole,
        };
        if end == 0 {
            return false;
        }
        end = match bytes[end..] {
            [b'e' | b'E' | b'd' | b'D', b'0'..=b'9', ..] => digits_from(end + 1),
            [b'e' | b'E' | b'd' | b'D', b'+' | b'-', b'0'..=b'9', ..] => digits_from(end + 2),
            _ => end,
        };
        let written = &self.rest[..end];
        let value = written.replace(',', ".").replace(['d', 'D'], "e").parse::<f64>().ok();
        // "0.8.5" is a slip, and not two numbers.
        if matches!(bytes[end..], [b'.', b'0'..=b'9', ..]) || value.is_none_or(f64::is_infinite) {
            let end = end + bytes[end..].iter().take_while(|byte| byte.is_ascii_digit() || **byte == b'.').count();
            self.push(Token::Word(self.rest[..end].into()));
            self.rest = &self.rest[end..];
            return true;
        }
        self.rest = &self.rest[end..];
        for suffix in ["f64", "f32", "_f64", "_f32", "_dp", "f", "F", "d", "L", "deg"] {
            self.rest = self
                .rest
                .strip_prefix(suffix)
                .filter(|rest| !rest.starts_with(char::is_alphanumeric))
                .unwrap_or(self.rest);
        }
        let whole = if self.skip(&["%", " %"]) { 100.0 } else { 1.0 };
        self.push(Token::Number(value.unwrap_or_default() / whole));
        true
    }

    fn word(&mut self) -> bool {
        if !self.rest.starts_with(|first: char| first.is_alphabetic() || "_#".contains(first)) {
            return false;
        }
        let mut word = String::new();
        let is_error = self.rest.starts_with('#');
        while let Some(character) = self.rest.chars().next() {
            let after = &self.rest[character.len_utf8()..];
            let taken = match character {
                '₀'..='₉' => char::from_digit(character as u32 - '₀' as u32, 10),
                '′' => Some('\''),
                '.' if after.starts_with("dot(") || !after.starts_with(char::is_alphanumeric) => None,
                '[' | '(' | '{' => match self.index(&word, character) {
                    Some(index) => {
                        word += index;
                        self.rest = &self.rest[index.len()..];
                        continue;
                    }
                    None => None,
                },
                '#' | '/' | '!' | '?' if is_error => Some(character),
                _ => (character.is_alphanumeric() || "_'’.₊₋".contains(character)).then_some(character),
            };
            let Some(taken) = taken else { break };
            word.push(taken);
            self.rest = after;
        }
        let is_call = self.rest.starts_with('(');
        match word.rsplit_once('.').unwrap_or(("", &word)) {
            (_, name) if is_call && WRAPPERS.split(' ').any(|wrapper| wrapper == name) => {}
            ("", "c") | ("np" | "numpy" | "math", "matrix") if is_call => {}
            (list, "append" | "push") if is_call => {
                self.push(Token::Word(list.into()));
                self.push(Token::Assign('+'));
            }
            _ => self.push(Token::Word(word)),
        }
        true
    }
}

impl<'a> Lexer<'a> {
    /// The index that comes next, with its brackets, unless they hold a list or a function's argument.
    fn index(&self, word: &str, open: char) -> Option<&'a str> {
        let (end, _) = self.rest.char_indices().take(LONGEST_INDEX).find(|(_, next)| ")]}".contains(*next))?;
        let inside = &self.rest[1..end];
        let is_plain = inside.chars().all(|next| next.is_ascii_alphanumeric() || "+-, :_".contains(next));
        let is_index = match open {
            '{' => word.ends_with('_'),
            _ if word.len() > 4 * LONGEST_INDEX || functions::takes_a_number(words::name(word)) => false,
            _ if word.ends_with("append") || word.ends_with("push") => false,
            _ if inside.split(|next: char| !next.is_alphanumeric()).any(|name| words::axis(name).is_some()) => false,
            _ => inside.contains(char::is_alphabetic) || !inside.is_empty() && !inside.contains([',', ' ']),
        };
        (is_plain && is_index).then(|| &self.rest[..=end])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(text: &str) -> Vec<f64> {
        let number = |(token, ..): Placed| if let Token::Number(value) = token { Some(value) } else { None };
        tokens(text, 100).unwrap().into_iter().filter_map(number).collect()
    }

    #[test]
    fn a_comma_is_a_decimal_point_only_where_it_cannot_be_a_border() {
        assert_eq!(numbers("0,5 0 1,25"), [0.5, 0.0, 1.25]);
        assert_eq!(numbers("\"0,5\",0"), [0.5, 0.0]);
        assert_eq!(numbers("0,5,1"), [0.0, 5.0, 1.0]);
        assert_eq!(numbers("[1,0;0,1]"), [1.0, 0.0, 0.0, 1.0]);
        assert_eq!(numbers("(1/2,0)"), [1.0, 2.0, 0.0]);
    }

    #[test]
    fn numbers_are_read_as_languages_write_them() {
        assert_eq!(numbers(".5f 5. 5e-1 0.5d0 50% ½ w2 x[1] 0.8.5"), [0.5, 5.0, 0.5, 0.5, 0.5, 0.5]);
    }
}
