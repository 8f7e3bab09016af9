//! A program's branches: the chains of `if` and `else`, or of `case`, among which it chooses.
//!
//! A branch runs to the next of its chain, or to the first line that is indented no further than its own. So one rule
//! serves languages with braces, with `end` and with neither.

use super::tokens::EQUALS;
use super::tree::{Item, List, MOST_DEPTH, Span};
use super::words::{self, is_one_of};

const CONTINUING: &str = "elif elseif elsif else";
const CASES: &str = "case default otherwise when";
const ENDINGS: &str = "end endif fi";
/// A branch that only does one of these could not be a map.
const LEAVING: &str = "raise throw break pass continue print error panic unreachable assert stop exit";

#[derive(Debug)]
pub struct Branch {
    pub span: Span,
    pub line: usize,
    /// Its index among the chains.
    pub chain: usize,
    /// The branch that it lies in.
    parent: Option<usize>,
    /// It has no test, and so is taken whenever the others are not.
    pub is_else: bool,
    /// It only stops or complains.
    pub only_leaves: bool,
}

/// A chain that has not ended yet.
struct Open {
    branch: usize,
    indent: usize,
    is_case: bool,
    /// The first name in its first test. Several plain `if`s that test one name are a chain too.
    tested: String,
}

#[derive(Debug, Default)]
pub struct Branches {
    /// In the order of the text.
    pub all: Vec<Branch>,
    /// The indices of each chain's branches.
    pub chains: Vec<Vec<usize>>,
}

/// The indentation of each line, counting from line 1.
pub fn indents(text: &str) -> Vec<usize> {
    let indent = |line: &str| {
        line.chars().map_while(|own| [' ', '\t'].iter().position(|space| *space == own)).map(|tabs| 1 + 3 * tabs).sum()
    };
    [0].into_iter().chain(text.split('\n').map(indent)).collect()
}

fn first_word(items: &[Item]) -> Option<&str> {
    items.iter().find_map(|item| item.word().or_else(|| first_word(item.list()?.rows.first()?)))
}

impl Branches {
    /// `indents` has each line's indentation.
    pub fn new(root: &List, indents: &[usize]) -> Self {
        let mut branches = Self::default();
        branches.walk(root, None, indents);
        branches
    }

    /// The innermost branch that a token lies in.
    pub fn around(&self, at: usize) -> Option<usize> {
        let last = self.all.partition_point(|branch| branch.span.start <= at).checked_sub(1);
        std::iter::successors(last, |&own| self.all[own].parent).find(|&own| self.all[own].span.contains(&at))
    }

    fn walk(&mut self, list: &List, outer: Option<usize>, indents: &[usize]) {
        let is_ending = |row: &[Item]| row[0].word().is_some_and(|word| is_one_of(ENDINGS, word));
        let has_endings = list.rows.iter().any(|row| is_ending(row));
        let (mut open, mut last_line) = (Vec::<Open>::new(), 0);
        for row in &list.rows {
            let (indent, first) =
                (indents.get(row[0].line).copied().unwrap_or(0), row[0].word().map_or("", words::base));
            let tested = || first_word(&row[1..]).unwrap_or("");
            let goes_on = |chain: &Open| match () {
                () if chain.is_case && is_one_of(CASES, first) || is_one_of(CONTINUING, first) => true,
                () if first.eq_ignore_ascii_case("if") => !chain.is_case && chain.tested == tested(),
                () => row[0].list().is_some_and(|own| own.bracket == '{') || has_endings && !is_ending(row),
            };
            let is_new_line = std::mem::replace(&mut last_line, row[0].line) != row[0].line;
            while open
                .pop_if(|chain| is_new_line && (chain.indent > indent || chain.indent == indent && !goes_on(chain)))
                .is_some()
            {}
            for (at, item) in row.iter().enumerate() {
                let word = item.word().map_or("", words::base);
                let (is_case, is_if) = (at == 0 && is_one_of(CASES, word), at == 0 && word.eq_ignore_ascii_case("if"));
                let is_after_block = at == 0 || row[at - 1].list().is_some_and(|own| own.bracket == '{');
                let is_next = is_after_block && is_one_of(CONTINUING, word);
                let sibling =
                    open.pop_if(|chain| is_next || chain.indent == indent && (is_case || is_if) && goes_on(chain));
                if (is_case || is_if || sibling.is_some()) && open.len() < MOST_DEPTH {
                    let chain = sibling.as_ref().map_or(self.chains.len(), |own| self.all[own.branch].chain);
                    self.chains.resize(self.chains.len().max(chain + 1), Vec::new());
                    self.chains[chain].push(self.all.len());
                    let is_tested = row.get(at + 1).and_then(Item::word).is_some_and(|next| words::base(next) == "if");
                    self.all.push(Branch {
                        span: item.span.clone(),
                        line: item.line,
                        chain,
                        parent: open.last().map(|own| own.branch).or(outer),
                        is_else: is_one_of("else default otherwise", word) && !is_tested,
                        only_leaves: false,
                    });
                    let branch = self.all.len() - 1;
                    open.push(match sibling {
                        Some(sibling) => Open { branch, ..sibling },
                        None => Open { branch, indent, is_case, tested: tested().into() },
                    });
                }
                open.iter().for_each(|chain| self.all[chain.branch].span.end = item.span.end);
                let inner = open.last().map(|own| own.branch).or(outer);
                if let Some(branch) = inner.map(|own| &mut self.all[own]) {
                    // It must come first, since a `break` also ends a case that has done its work.
                    let is_first = match at.checked_sub(1).map(|before| &row[before]) {
                        Some(before) => {
                            item.line == branch.line && (before.is_assign() || before.span.start == branch.span.start)
                        }
                        None => is_new_line && item.line == branch.line + 1,
                    };
                    branch.only_leaves |= is_first && is_one_of(LEAVING, word);
                    branch.only_leaves &= !item.is(&EQUALS) && word != "return";
                }
                item.list().inspect(|list| self.walk(list, inner, indents));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::{tokens::tokens, tree::group};
    use super::*;

    fn lines_of_chains(text: &str) -> Vec<Vec<usize>> {
        let branches = Branches::new(&group(&tokens(text, 1000).unwrap()).unwrap().root, &indents(text));
        branches.chains.iter().map(|chain| chain.iter().map(|&own| branches.all[own].line).collect()).collect()
    }

    #[test]
    fn chains_are_found_however_a_language_marks_its_blocks() {
        for text in [
            "if r:\n  a\nelif s:\n  b\nelse:\n  c\nif t:\n  d",
            "if (r) {\n  a;\n} else if (s) {\n  b;\n} else {\n  c; }\nif (t) d;",
            "if r\na\nelseif s\nb\nelse\nend\nif t\nd\nend",
            "if r == 0:\n  a\nif r == 1:\n  b\nif r == 2:\n  c\nif t:\n  d",
            "switch (r) { case 0:\n a; break;\ncase 1:\n b; break;\ndefault:\n c; }\nif (t) d;",
        ] {
            assert_eq!(lines_of_chains(text), [vec![1, 3, 5], vec![7]], "{text}");
        }
        assert_eq!(lines_of_chains("if r:\n  if s:\n    a\n  else:\n    b\nelse:\n  c"), [[1, 6], [2, 4]]);
    }
}
