//! What a word may stand for: a coordinate, or the whole point.

/// What may stand before or after the x of a variable, as in `oldX` and `x_n`.
const AFFIXES: [&str; 19] = [
    "", "n", "k", "i", "t", "p", "o", "old", "new", "prev", "previous", "next", "last", "cur", "curr", "current",
    "tmp", "temp", "prime",
];

const POINTS: [&str; 12] = ["p", "q", "v", "z", "pt", "xy", "pos", "vec", "point", "vector", "current", "position"];

/// The name in a word, without its indices and what comes before its last dot. A subscript is part of it.
pub fn name(word: &str) -> &str {
    let word = word.split(['[', '(']).next().unwrap_or(word);
    word.rsplit('.').next().unwrap_or(word)
}

/// A word without its indices, and without what comes before its last dot.
pub fn base(word: &str) -> &str {
    let word = word.split(['[', '(', '{']).next().unwrap_or(word);
    word.rsplit('.').next().unwrap_or(word)
}

/// The letters of a word's base, in lower case. `w1` and `W_2` have the same.
pub fn stem(word: &str) -> String {
    base(word).chars().filter(|letter| letter.is_alphabetic()).map(|letter| letter.to_ascii_lowercase()).collect()
}

/// The number that a word ends with in brackets: 4 for `w[k][4]` and for `w(k, 4)`.
pub fn last_index(word: &str) -> Option<usize> {
    word.strip_suffix([']', ')'])?.rsplit(['[', '(', ',']).next()?.trim().parse().ok()
}

/// 0 for a name of the x coordinate, and 1 for one of y.
pub fn axis(word: &str) -> Option<usize> {
    let name = stem(word.rsplit("].").next().unwrap_or(word)).replace('ₙ', "n");
    ['x', 'y'].into_iter().position(|letter| {
        let is_affix = |rest: &str| AFFIXES.contains(&rest) || rest.len() == 1 && rest.starts_with(letter);
        name.strip_prefix(letter).is_some_and(is_affix) || name.strip_suffix(letter).is_some_and(is_affix)
    })
}

/// How a text names a point's coordinates.
#[derive(Clone, Copy)]
pub enum Coordinates {
    /// As x and y.
    Named,
    /// As `p[0]` and `p[1]`, or counting from 1.
    Indexed { from: usize },
}

impl Coordinates {
    /// The axis that a word stands for.
    pub fn axis(self, word: &str) -> Option<usize> {
        match (self, last_index(word)) {
            (Self::Indexed { from }, Some(index)) => index.checked_sub(from).filter(|&axis| axis < 2),
            _ => axis(word),
        }
    }
}

/// Whether a word is one of the usual names for the point that the maps are applied to.
pub fn is_point(word: &str) -> bool {
    let stem = stem(word);
    let is_affixed = |name: &str| {
        [stem.strip_prefix(name), stem.strip_suffix(name)]
            .into_iter()
            .flatten()
            .any(|rest| rest.len() > 1 && AFFIXES.contains(&rest))
    };
    POINTS.iter().any(|name| stem == *name || is_affixed(name)) || stem == "zn"
}

/// Whether a word is among some that have spaces between them, in any case.
pub fn is_one_of(words: &str, word: &str) -> bool {
    words.split_whitespace().any(|own| own.eq_ignore_ascii_case(word))
}

#[cfg(test)]
mod tests {
    use super::axis;

    #[test]
    fn coordinates_have_many_names() {
        assert!(
            ["x", "X", "x'", "x_n", "x_{n+1}", "x[i-1]", "oldX", "prev_x", "p.x", "pts[i].x", "xx"].map(axis)
                == [Some(0); 11]
        );
        assert!(["ax", "by", "xy", "max", "size_x", "year"].map(axis) == [None; 6]);
    }
}
