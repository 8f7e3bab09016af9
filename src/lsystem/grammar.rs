use super::GrammarError;
use super::productions::{Module, Productions};
use super::symbols::Symbol;

/// A word to start from, and rules that each replace one letter by a word.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grammar {
    pub(super) axiom: Vec<Symbol>,
    pub(super) rules: Vec<Vec<Symbol>>,
    /// In the place of those two, if there are chances or parameters.
    pub(super) productions: Option<Productions>,
    /// Each rule's letter.
    pub(super) letters: Vec<String>,
    /// The turtle's first heading, in degrees anticlockwise from the right.
    pub(super) heading: f64,
    /// The order that the text asks for, if any.
    pub order: Option<usize>,
    /// What was guessed or passed over in reading it, for the user to see.
    pub notes: Vec<String>,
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

impl Grammar {
    /// Plain rules are kept as plain symbols, which are quicker to walk and may have a limit.
    pub(super) fn of_productions(productions: Productions, letters: Vec<String>) -> Self {
        if !productions.are_plain() {
            return Self { productions: Some(productions), letters, ..Self::default() };
        }
        let symbols = |word: &[Module]| word.iter().map(|module| module.symbol).collect();
        let rules = productions.rules.iter().map(|rules| symbols(&rules[0].word)).collect();
        Self { axiom: symbols(&productions.axiom), rules, letters, ..Self::default() }
    }

    /// The seed that its chances are drawn from, if it has any.
    pub fn seed(&self) -> Option<u64> {
        self.productions.as_ref().filter(|own| own.has_chances()).map(|own| own.seed)
    }

    /// The same with another seed.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.productions.iter_mut().for_each(|own| own.seed = seed);
        self
    }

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
