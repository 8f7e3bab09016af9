use super::GrammarError;

/// What the turtle does at a symbol. It has two headings, of which Fractint's D and M use the second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Action {
    Nothing,
    Step {
        heading: usize,
        draws: bool,
    },
    /// To the left, or to the right while left and right are swapped.
    Turn {
        heading: usize,
        degrees: f64,
    },
    /// To the left, whether or not they are.
    TurnAbout {
        degrees: f64,
    },
    SwapSides,
    Scale(f64),
    Save,
    Restore,
    SetColour(u8),
    ShiftColour(u8),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Symbol {
    pub action: Action,
    /// The rule that rewrites it, if any.
    pub rule: Option<usize>,
}

/// A word to start from, and rules that each replace one letter by a word.
#[derive(Clone, Debug, PartialEq)]
pub struct Grammar {
    pub(super) axiom: Vec<Symbol>,
    pub(super) rules: Vec<Vec<Symbol>>,
    /// Each rule's letter.
    pub(super) letters: Vec<String>,
    /// The turtle's first heading, in degrees anticlockwise from the right.
    pub(super) heading: f64,
    /// The order that the text asks for, if any.
    pub order: Option<usize>,
}

/// One grammar of a file. One that cannot be read does not spoil the others.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Empty if the file names none.
    pub name: String,
    /// Its part of the file.
    pub text: String,
    /// The grammar, or what is wrong with it and where in the file.
    pub grammar: Result<Grammar, GrammarError>,
}

impl Action {
    /// What a sign does in both notations.
    pub(super) fn of_sign(sign: char, degrees: f64) -> Self {
        match sign {
            '+' => Self::Turn { heading: 0, degrees },
            '-' | '−' | '–' => Self::Turn { heading: 0, degrees: -degrees },
            '|' => Self::TurnAbout { degrees: 180.0 },
            '!' => Self::SwapSides,
            '[' => Self::Save,
            ']' => Self::Restore,
            _ => Self::Nothing,
        }
    }
}

impl Grammar {
    /// For each order from 0, the symbols that are met on the way to its word. It stops growing at the largest number.
    pub(super) fn costs(&self) -> impl Iterator<Item = u64> {
        let cost = |word: &[Symbol], rules: &[u64]| {
            let own = |symbol: &Symbol| symbol.rule.map_or(0, |rule| rules[rule]).saturating_add(1);
            word.iter().map(own).fold(0, u64::saturating_add)
        };
        let next = move |rules: &Vec<u64>| Some(self.rules.iter().map(|word| cost(word, rules)).collect());
        std::iter::successors(Some(vec![0; self.rules.len()]), next).map(move |rules| cost(&self.axiom, &rules))
    }
}
