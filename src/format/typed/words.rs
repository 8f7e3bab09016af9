//! What a word means in arithmetic: a coordinate, or a function.

/// What may stand before or after the x of a variable, as in `oldX` and `x_n`.
const AFFIXES: [&str; 19] = [
    "", "n", "k", "i", "t", "p", "o", "old", "new", "prev", "previous", "next", "last", "cur", "curr", "current",
    "tmp", "temp", "prime",
];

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

/// The functions that a coefficient may be written with.
#[derive(Clone, Copy, PartialEq)]
pub enum Function {
    Sqrt,
    Sin,
    Cos,
    Tan,
    Radians,
}

/// The function of this name.
pub fn function(word: &str) -> Option<Function> {
    Some(match &*word.rsplit('.').next()?.to_ascii_lowercase() {
        "sqrt" | "sqrtf" => Function::Sqrt,
        "sin" => Function::Sin,
        "cos" => Function::Cos,
        "tan" => Function::Tan,
        "radians" | "deg2rad" | "toradians" => Function::Radians,
        _ => return None,
    })
}

/// Whether a word is π.
pub fn is_pi(word: &str) -> bool {
    ["pi", "π", "m_pi"].iter().any(|name| base(word).eq_ignore_ascii_case(name))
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
