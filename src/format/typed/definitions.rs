//! The names that a text gives values to, and its helper functions.
//!
//! Nothing is run, so a name has a value only where the text leaves no doubt which assignment holds.

use std::collections::BTreeMap;

use super::branches::Branches;
use super::tokens::{EQUALS, Token};
use super::tree::{Item, List, Span, span_of};
use super::words::{self, is_one_of};

const DEFINING: &str = "def function fn func fun sub";
const TYPES: &str = "float double real number int f32 f64";
/// Words that brackets may follow without making a call or a declaration.
const KEYWORDS: &str = "if elif elseif else for foreach while switch catch with return then do in and or not";
/// No list of parameters has more items than this.
const LONGEST_HEAD: usize = 60;

/// `a = value`, or `a, b = value`.
#[derive(Debug)]
pub struct Assignment<'a> {
    pub names: Vec<&'a str>,
    /// Those names, with any brackets round them.
    pub targets: &'a [Item],
    pub value: &'a [Item],
    /// It sets only one entry of a list, or adds one.
    pub is_partial: bool,
}

/// What one name is set to.
#[derive(Debug)]
pub struct Definition<'a> {
    /// Empty if it cannot be known.
    pub value: &'a [Item],
    /// Its place among several names that are set together, and their number.
    pub part: (usize, usize),
    /// It takes each entry of the value in turn, as in `for corner in corners`.
    pub is_looped: bool,
    pub span: Span,
    indent: usize,
}

/// A function's parameters, each with its default value if it has one.
type Parameters<'a> = Vec<(&'a str, &'a [Item])>;

#[derive(Debug)]
pub struct Helper<'a> {
    pub name: &'a str,
    pub parameters: Parameters<'a>,
    /// Its statements.
    pub body: Vec<&'a [Item]>,
    pub span: Span,
}

/// What a name stands for in some place.
pub enum Binding {
    /// The definition with this index.
    One(usize),
    /// A definition for each branch of this chain.
    Chosen(usize, Vec<usize>),
    /// It is a parameter, or changes as the program runs.
    Variable,
    Undefined,
}

pub struct Definitions<'a> {
    pub all: Vec<Definition<'a>>,
    pub helpers: Vec<Helper<'a>>,
    pub branches: Branches,
    /// The indices of each name's definitions, in order.
    by_name: BTreeMap<&'a str, Vec<usize>>,
    /// The index of the definition that starts at each token.
    by_start: BTreeMap<usize, usize>,
    /// The index of the helper with each name, unless there are several.
    helper_by_name: BTreeMap<&'a str, Option<usize>>,
    /// Where each name is a parameter, in order.
    scopes: BTreeMap<&'a str, Vec<Span>>,
    /// The first token of each name that is being set, in order.
    targets: Vec<usize>,
    indents: &'a [usize],
}

fn is_word(item: Option<&Item>, words: &str) -> bool {
    item.and_then(Item::word).is_some_and(|word| is_one_of(words, words::base(word)))
}

/// The names in `a, b` or `(a, b)`.
pub fn names_in(items: &[Item]) -> Option<Vec<&str>> {
    match items {
        [only] if only.list().is_some() => only.list()?.entries().map(Item::word).collect(),
        _ => items.iter().filter(|item| !item.is_comma()).map(Item::word).collect(),
    }
}

/// Where the names that `before` ends with begin, and whether they are only partly set.
fn start_of_targets(before: &[Item], may_be_several: bool, is_declaration: bool) -> Option<(usize, bool)> {
    let indices = before.iter().rev().take_while(|item| item.list().is_some() && !item.is_spaced).count();
    let mut start = before.len().checked_sub(1 + indices)?;
    if start >= 2 && is_word(before.get(start), TYPES) && before[start - 1].is_assign() {
        start -= 2;
    }
    let Some(word) = before[start].word() else { return before[start].list().map(|_| (start, false)) };
    let is_partial = (indices > 0 || word.ends_with([']', ')'])) && !is_declaration;
    while may_be_several && start >= 2 && before[start - 1].is_comma() && before[start - 2].word().is_some() {
        start -= 2;
    }
    Some((start, is_partial))
}

/// The assignments in a statement.
pub fn assignments(statement: &[Item]) -> Vec<Assignment<'_>> {
    let signs = (0..statement.len()).filter(|&at| statement[at].is(&EQUALS) || statement[at].is(&Token::Assign('+')));
    let signs: Vec<usize> = signs.collect();
    // It starts with a type, or with a word such as `let`.
    let is_declaration =
        statement.iter().take(2).filter_map(Item::word).count() == 2 && !is_word(statement.first(), KEYWORDS);
    let (mut found, mut end, mut chained) = (Vec::new(), statement.len(), &statement[..0]);
    for (index, &sign) in signs.iter().enumerate().rev() {
        let from = index.checked_sub(1).map_or(0, |before| signs[before] + 1);
        let mut value = &statement[sign + 1..end];
        let targets = start_of_targets(&statement[from..sign], index == 0, is_declaration);
        let is_sum = |start: usize| start > from && statement[start - 1].mark().is_some();
        let Some((start, is_partial)) = targets.map(|(start, own)| (from + start, own)).filter(|own| !is_sum(own.0))
        else {
            end = sign;
            continue;
        };
        let targets = &statement[start..sign];
        let names = names_in(targets).or_else(|| Some(vec![targets[0].word()?])).unwrap_or_default();
        // In `int a = 1, b` a comma ends the value, and in `p = 0, 1` it does not.
        if names.len() == 1 && (is_declaration || signs.len() > 1) {
            value = value.split(Item::is_comma).next().unwrap_or(value);
        }
        // `a = b = 0` sets both.
        chained = if value.is_empty() { chained } else { value };
        found.push(Assignment {
            names,
            targets,
            value: chained,
            is_partial: is_partial || !statement[sign].is(&EQUALS),
        });
        end = start;
    }
    found.reverse();
    found
}

/// The parameters in a list of them, which may have types and default values.
fn parameters<'a>(parts: impl Iterator<Item = &'a [Item]>) -> Parameters<'a> {
    let of_part = |part: &'a [Item]| {
        let (head, default) = part
            .iter()
            .position(|item| item.is(&EQUALS))
            .map_or((part, &part[..0]), |at| (&part[..at], &part[at + 1..]));
        let typed = head.split(Item::is_assign).next().unwrap_or(head);
        Some((words::base(typed.iter().rev().find_map(Item::word)?).trim_end_matches('_'), default))
    };
    parts.filter_map(of_part).filter(|(name, _)| *name != "self").collect()
}

/// The name and the parameters that some items start with, and the items after them.
fn signature(items: &[Item]) -> Option<(&str, Parameters<'_>, &[Item])> {
    let word = items.first()?.word()?;
    if let Some((name, glued)) = word.split_once(['(', '[']) {
        let names = glued.trim_end_matches([')', ']']).split(',');
        let name_of = |own| str::split(own, ':').next()?.split_whitespace().last().map(|own| own.trim_end_matches('_'));
        return Some((name, names.filter_map(name_of).map(|own| (own, &items[..0])).collect(), &items[1..]));
    }
    let list = items.get(1)?.list().filter(|list| list.bracket != '{')?;
    Some((word, parameters(list.parts()), &items[2..]))
}

/// The parameters and the body of a function with no name that some items start with.
fn anonymous(items: &[Item]) -> Option<(Parameters<'_>, &[Item])> {
    let is_arrow = |at: usize| items.get(at).is_some_and(|item| item.is(&Token::Assign('→')));
    let first = items.first()?;
    match (first.word().map(words::base), first.list()) {
        (Some("lambda"), _) => {
            let colon = items.iter().take(LONGEST_HEAD).position(|item| item.is(&Token::Assign(':')))?;
            Some((parameters(items[1..colon].split(Item::is_comma)), &items[colon + 1..]))
        }
        (Some("function"), _) => signature(items).map(|(_, parameters, body)| (parameters, body)),
        (Some(name), _) if is_arrow(1) => Some((vec![(name, &items[..0])], &items[2..])),
        (_, Some(list)) if is_arrow(1) => Some((parameters(list.parts()), &items[2..])),
        // MATLAB's @ has become a sign of multiplication.
        _ if first.mark() == Some('*') => Some((parameters(items.get(1)?.list()?.parts()), &items[2..])),
        _ => None,
    }
}

/// The statements of a function's body, which is a block or one expression.
fn body_of(items: &[Item]) -> Vec<&[Item]> {
    match items.iter().find_map(Item::list).filter(|list| list.is_block()) {
        Some(block) => block.statements().collect(),
        None => vec![items],
    }
}

impl<'a> Definitions<'a> {
    /// `indents` has each line's indentation.
    pub fn new(root: &'a List, indents: &'a [usize]) -> Self {
        let (all, helpers, by_name, by_start, helper_by_name, scopes, targets) = Default::default();
        let branches = Branches::new(root, indents);
        let mut own = Self { all, helpers, branches, by_name, by_start, helper_by_name, scopes, targets, indents };
        own.walk(root, false);
        own.targets.sort_unstable();
        own.by_name.values_mut().for_each(|indices| indices.sort_by_key(|&index| own.all[index].span.end));
        own.scopes.values_mut().for_each(|scopes| scopes.sort_by_key(|scope| scope.start));
        own
    }

    fn indent(&self, item: &Item) -> usize {
        self.indents.get(item.line).copied().unwrap_or(0)
    }

    /// What is set in a loop's heading changes as it runs.
    fn walk(&mut self, list: &'a List, is_heading: bool) {
        let statements: Vec<&[Item]> = list.statements().collect();
        for (index, &statement) in statements.iter().enumerate() {
            let is_helper = list.bracket == '{' && self.add_helper(statement, &statements[index + 1..]);
            if !is_helper && (list.bracket == '{' || is_heading) {
                let is_loop = is_heading || is_word(statement.first(), "for");
                for Assignment { names, targets, value, is_partial } in assignments(statement) {
                    let value = if is_partial || is_loop { &value[..0] } else { value };
                    self.define(&names, targets, value, false);
                }
            }
            for (at, item) in statement.iter().enumerate() {
                let rest = &statement[at..];
                if let Some((parameters, body)) = anonymous(rest).filter(|_| item.mark().is_none()) {
                    let end = body.iter().take_while(|item| !item.is_comma()).take(LONGEST_HEAD).last().unwrap_or(item);
                    self.add_scope(&parameters, item.span.start..end.span.end);
                } else if is_word(Some(item), "for") || at == 0 && is_heading {
                    self.add_loop(&rest[usize::from(!is_heading)..]);
                } else if let [_, first, second, ..] = rest
                    && [first, second].iter().all(|sign| matches!(sign.mark(), Some('+' | '-')) && !sign.is_spaced)
                {
                    self.define(item.word().as_slice(), &rest[..1], &rest[..0], false);
                }
                let follows_for = at > 0 && is_word(statement.get(at - 1), "for foreach");
                item.list().inspect(|inner| self.walk(inner, follows_for && inner.bracket == '('));
            }
        }
    }

    fn define(&mut self, names: &[&'a str], targets: &'a [Item], value: &'a [Item], is_looped: bool) {
        self.targets.extend(targets.iter().map(|target| target.span.start));
        let span = span_of(targets).start..span_of(value).end.max(span_of(targets).end);
        for (place, name) in names.iter().enumerate() {
            self.by_name.entry(words::name(name)).or_default().push(self.all.len());
            self.by_start.insert(span.start, self.all.len());
            let (part, indent) = ((place, names.len()), self.indent(&targets[0]));
            self.all.push(Definition { value, part, is_looped, span: span.clone(), indent });
        }
    }

    /// `items` is what follows a `for`.
    fn add_loop(&mut self, items: &'a [Item]) {
        let Some(at) = items.iter().take(LONGEST_HEAD).position(|item| is_word(Some(item), "in of")) else { return };
        let targets = &items[usize::from(is_word(items.first(), "const let var")).min(at)..at];
        let value = &items[at + 1..];
        let length = value.iter().take(LONGEST_HEAD).take_while(|item| !item.is_assign()).count();
        if let Some(names) = names_in(targets).filter(|names| !names.is_empty()) {
            self.define(&names, targets, &value[..length], true);
        }
    }

    fn add_scope(&mut self, parameters: &[(&'a str, &'a [Item])], span: Span) {
        parameters.iter().for_each(|(name, _)| self.scopes.entry(name).or_default().push(span.clone()));
    }

    /// Adds the function that a statement defines, if it does. `later` are the statements after it.
    fn add_helper(&mut self, statement: &'a [Item], later: &[&'a [Item]]) -> bool {
        let is_defined = statement.iter().take(3).any(|item| is_word(Some(item), DEFINING));
        let sign = statement.iter().position(|item| item.is(&EQUALS));
        let named = sign.and_then(|at| Some((statement[..at].last()?.word()?, anonymous(&statement[at + 1..])?)));
        // MATLAB names the result first.
        let head = &statement[sign.filter(|_| is_word(statement.first(), "function")).map_or(0, |at| at + 1)..];
        let words = head.iter().take_while(|item| item.word().is_some()).count();
        let is_named = named.is_some();
        let (name, parameters, rest) = match (named, signature(&head[words.saturating_sub(1)..])) {
            (Some((name, (parameters, body))), _) => (name, parameters, body),
            (None, Some(own)) if !is_one_of(KEYWORDS, own.0) && words::axis(own.0).is_none() => own,
            _ => return false,
        };
        let is_block = |item: &Item| item.list().is_some_and(List::is_block);
        let is_deeper = |own: &&&[Item]| self.indent(&own[0]) > self.indent(&statement[0]);
        let body = match rest {
            _ if is_named => body_of(rest),
            [first, value @ ..] if first.is(&EQUALS) => {
                let are_names = parameters.iter().all(|(name, _)| name.starts_with(char::is_alphabetic));
                // With square brackets it is an entry of a list, except in Mathematica.
                let is_entry = head[words - 1].word().is_some_and(|word| word.ends_with(']') && !word.ends_with("_]"));
                if parameters.is_empty() || !are_names || is_entry {
                    return false;
                }
                self.define(&[name], &head[words - 1..words], &value[..0], false);
                vec![value]
            }
            [.., last] if is_block(last) => body_of(std::slice::from_ref(last)),
            [] if later.first().is_some_and(|next| is_block(&next[0])) => body_of(&later[0][..1]),
            _ if is_defined => {
                let inline = rest.iter().position(|item| is_word(Some(item), "return")).map(|at| &rest[at..]);
                inline.into_iter().chain(later.iter().take_while(is_deeper).copied()).collect()
            }
            _ => return false,
        };
        let span =
            span_of(statement).start..body.last().map_or(0, |last| span_of(last).end).max(span_of(statement).end);
        self.add_scope(&parameters, span.clone());
        let name = words::name(name);
        self.helper_by_name.entry(name).and_modify(|own| *own = None).or_insert(Some(self.helpers.len()));
        self.helpers.push(Helper { name, parameters, body, span });
        true
    }

    pub fn helper(&self, name: &str) -> Option<&Helper<'a>> {
        Some(&self.helpers[(*self.helper_by_name.get(name)?)?])
    }

    /// The helper whose definition starts at a token.
    pub fn helper_at(&self, start: usize) -> Option<&Helper<'a>> {
        self.helper_around(start).filter(|helper| helper.span.start == start)
    }

    /// The last helper to start before a token, if the token lies in it.
    pub fn helper_around(&self, at: usize) -> Option<&Helper<'a>> {
        let before = &self.helpers[..self.helpers.partition_point(|helper| helper.span.start <= at)];
        before.last().filter(|helper| helper.span.contains(&at))
    }

    /// The definition that stands just there.
    pub fn at(&self, span: &Span) -> Option<&Definition<'a>> {
        Some(&self.all[*self.by_start.get(&span.start)?])
    }

    /// Whether a token starts a name that is being set.
    pub fn is_target(&self, at: usize) -> bool {
        self.targets.binary_search(&at).is_ok()
    }

    /// The number of times that a name is set.
    pub fn count(&self, name: &str) -> usize {
        self.by_name.get(name).map_or(0, Vec::len)
    }

    /// What a name stands for where `item` uses it.
    pub fn lookup(&self, name: &str, item: &Item) -> Binding {
        let at = item.span.start;
        let scopes = self.scopes.get(name).map_or(&[][..], Vec::as_slice);
        let scope = scopes[..scopes.partition_point(|scope| scope.start <= at)].last().filter(|own| own.contains(&at));
        let indices = self.by_name.get(name).map_or(&[][..], Vec::as_slice);
        let (earlier, later) = indices.split_at(indices.partition_point(|&index| self.all[index].span.end <= at));
        let latest = match (indices, earlier.last()) {
            _ if scope.is_some() => return Binding::Variable,
            ([], _) => return Binding::Undefined,
            _ if words::is_point(name) && later.first().is_some_and(|&own| self.all[own].span.contains(&at)) => {
                return Binding::Variable;
            }
            ([only], _) => return Binding::One(*only),
            (_, None) => return Binding::Variable,
            (_, Some(latest)) => *latest,
        };
        let definition = &self.all[latest];
        if let Some(branch) = self.branches.around(definition.span.start).map(|own| &self.branches.all[own])
            && !branch.span.contains(&at)
        {
            return self
                .chosen(branch.chain, earlier, at)
                .map_or(Binding::Variable, |all| Binding::Chosen(branch.chain, all));
        }
        // A block that has ended may never have run, and one further on may be a loop that comes round again.
        let may_come_round = later.first().is_some_and(|&next| self.all[next].indent > definition.indent);
        let has_ended = definition.indent > self.indent(item) && !definition.is_looped;
        if has_ended || may_come_round { Binding::Variable } else { Binding::One(latest) }
    }

    /// For each branch of a chain that ends before `at`, the last of a name's `earlier` definitions that it makes.
    fn chosen(&self, chain: usize, earlier: &[usize], at: usize) -> Option<Vec<usize>> {
        let (indices, all) = (&self.branches.chains[chain], &self.branches.all);
        let (first, last) = (&all[*indices.first()?], &all[*indices.last()?]);
        let before =
            |end: usize| earlier[..earlier.partition_point(|&own| self.all[own].span.end <= end)].last().copied();
        let default = before(first.span.start);
        // With no `else`, a value from just before the chain may be one more option, or only a declaration.
        let is_doubtful = !last.is_else && default.is_some_and(|own| self.all[own].indent >= self.indents[first.line]);
        let definition = |&branch: &usize| match before(all[branch].span.end) {
            Some(own) if all[branch].span.contains(&self.all[own].span.start) => {
                (self.branches.around(self.all[own].span.start) == Some(branch)).then_some(own)
            }
            _ => default,
        };
        let working = indices.iter().filter(|&&branch| !all[branch].only_leaves);
        (last.span.end <= at && !is_doubtful).then(|| working.map(definition).collect())?
    }
}
