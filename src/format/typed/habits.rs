//! What holds for a whole text: how it names the point, counts indices and measures angles.

use super::tokens::{Placed, Token};
use super::words::{self, Coordinates};

#[derive(Clone, Copy)]
pub struct Habits {
    pub coordinates: Coordinates,
    /// The index of a list's first entry.
    pub first_index: usize,
    /// It marks some angle as being in degrees.
    pub has_degrees: bool,
    /// Its point is a complex number.
    pub is_complex: bool,
    /// It does arithmetic with x, y and z.
    pub is_3d: bool,
}

impl Habits {
    pub fn new(source: &str, tokens: &[Placed]) -> Self {
        let words = || tokens.iter().filter_map(|(token, ..)| token.word());
        // The words that are multiplied or divided.
        let factors = || {
            tokens.windows(2).filter_map(|pair| match [&pair[0].0, &pair[1].0] {
                [Token::Mark('*'), word] | [word, Token::Mark('/')] => word.word(),
                [Token::Number(_), word] if !pair[1].2 => word.word(),
                _ => None,
            })
        };
        let is_y = |word: &str| words::axis(word) == Some(1);
        let is_z = |word: &str| words::stem(word).starts_with('z') && words::is_point(word);
        let is_indexed = |word: &str| words::last_index(word).is_some() && !is_y(word);
        // A text with no y in it may have `p[0]` and `p[1]`, or `v(1)` and `v(2)`.
        let has_y = factors().any(is_y) || !factors().any(is_indexed) && words().any(is_y);
        let first_index = words().filter_map(words::last_index).min().unwrap_or(1).min(1);
        let has_imaginary = factors().any(|word| matches!(word, "j" | "I" | "im")) && !has_y
            || words().any(|word| words::is_one_of("complex cmath", word.split(['.', '(']).next().unwrap_or(word)));
        Self {
            coordinates: match words().any(is_indexed) && !has_y {
                true => Coordinates::Indexed { from: first_index },
                false => Coordinates::Named,
            },
            first_index,
            has_degrees: ["°", "\\circ", "(deg", "degree", "Degree"].iter().any(|mark| source.contains(mark)),
            is_complex: has_imaginary || words().any(is_z) && !factors().any(is_y),
            is_3d: factors().any(is_y) && factors().any(is_z),
        }
    }
}
