//! Checking that nothing which could be a map was passed over.
//!
//! Maps come in company: as the branches of a program, the entries of a list, or statements that are named alike. If
//! some of such a company were read as maps, then every one must be. This asks only where the maps were found, so it holds
//! whichever finder found them.

use std::collections::{BTreeMap, BTreeSet};

use super::corners::{MOST_CORNERS, forbidding};
use super::definitions::Definitions;
use super::finding::{Draft, Finding, Flaw, Text};
use super::folding::Spans;
use super::tokens::{EQUALS, Token};
use super::tree::{Item, List, Span, span_of};
use super::words::{self, is_one_of};

const UNREAD: &str = "this stands among the maps, but could not be read as one. A map must come to a number times x, plus \
    a number times y, plus a number, and each name in it needs one value";
/// How a program's name for the choice before this one starts.
const REMEMBERING: [&str; 3] = ["prev", "last", "old"];

/// One of a company.
struct Member {
    span: Span,
    line: usize,
    /// Members of a kind are written alike.
    kind: String,
    /// It is a map if its company are, however it is written.
    is_bound: bool,
}

/// The first token of each part of the text that was read, with the index of its map, in order.
struct Read(Vec<(usize, usize)>);

impl Read {
    /// Up to two of the maps that were read in a span.
    fn within(&self, span: &Span) -> (Option<usize>, Option<usize>) {
        let rest = self.0[self.0.partition_point(|(at, _)| *at < span.start)..].iter();
        let mut maps = rest.take_while(|(at, _)| *at < span.end).map(|(_, map)| *map);
        let first = maps.next();
        (first, maps.find(|other| Some(*other) != first))
    }

    /// The maps of the members that hold just one.
    fn singles<'a>(&self, company: &'a [Member]) -> BTreeMap<usize, &'a Member> {
        let single = |member: &'a Member| {
            if let (Some(map), None) = self.within(&member.span) { Some((map, member)) } else { None }
        };
        company.iter().filter_map(single).collect()
    }
}

/// `repeats` are other places where a map of the finding, with this index, was written again.
pub fn check(finding: &mut Finding, repeats: Vec<(Span, usize)>, root: &List, text: &Text) -> Result<(), Flaw> {
    let definitions = text.definitions;
    let own = finding
        .drafts
        .iter()
        .enumerate()
        .flat_map(|(map, draft)| draft.spans.iter().map(move |span| (span.start, map)));
    let mut read = Read(own.chain(repeats.into_iter().map(|(span, map)| (span.start, map))).collect());
    read.0.sort_unstable();
    let maps = finding.drafts.len();
    let flaw = |line, cause: &str| Flaw { line, cause: cause.into(), maps };
    let (branches, mut companies) = (&definitions.branches, Vec::new());
    let member = |&index: &usize| {
        let branch = &branches.all[index];
        Member { span: branch.span.clone(), line: branch.line, kind: String::new(), is_bound: !branch.only_leaves }
    };
    let chains: Vec<Vec<Member>> = branches.chains.iter().map(|chain| chain.iter().map(member).collect()).collect();
    let choosing: Vec<usize> = chains.iter().map(|chain| read.singles(chain).len()).collect();
    gather(root, definitions, &mut companies);
    let in_chains = chains.iter().zip(&choosing).filter(|(_, singles)| **singles > 0).flat_map(|(chain, _)| chain);
    let in_others = companies.iter().flat_map(|company| {
        let singles = read.singles(company);
        let kinds: Vec<&str> = singles.values().take(2).map(|member| &*member.kind).collect();
        let is_due = move |member: &&Member| match singles.len() {
            0 => false,
            // Brackets alone are too common to make two entries alike, unless nothing else was found.
            1 => (maps == 1 || member.kind.starts_with(char::is_alphabetic)) && kinds.contains(&&*member.kind),
            _ => member.is_bound || kinds.contains(&&*member.kind),
        };
        company.iter().filter(is_due)
    });
    let spans: Spans = finding.drafts.iter().flat_map(|draft| draft.spans.iter().cloned()).collect();
    let is_used = |at: usize| spans.contains(at) || text.constants.contains(at);
    let due = in_chains.filter(|member| member.is_bound).chain(in_others.filter(|member| !is_used(member.span.start)));
    if let Some(line) = due.filter(|member| read.within(&member.span).0.is_none()).map(|member| member.line).min() {
        return Err(flaw(line, UNREAD));
    }

    // Each branch that chooses a map has just one, and a map outside them is some other step.
    let home = |at: usize| branches.around(at).filter(|&own| choosing[branches.all[own].chain] > 0);
    let homes: Vec<Option<usize>> = finding.drafts.iter().map(|draft| home(draft.spans.first()?.start)).collect();
    if let Some(at) = homes.windows(2).position(|pair| pair[0].is_some() && pair[0] == pair[1]) {
        return Err(flaw(finding.drafts[at + 1].line, "this is a second map in one branch; write the two as one"));
    }
    if homes.iter().flatten().count() >= homes.len().div_ceil(2).max(2) {
        let mut homes = homes.iter();
        let outside: Vec<Draft> = finding.drafts.extract_if(.., |_| homes.next() == Some(&None)).collect();
        // A program may first tell of its maps, or set its variables to 0.
        let known: BTreeSet<u64> = finding.drafts.iter().map(Draft::fingerprint).collect();
        let is_new = |draft: &&Draft| draft.row.0.contractivity() > 0.0 && !known.contains(&draft.fingerprint());
        finding.strays.extend(outside.iter().filter(is_new).map(|draft| draft.line));
    }
    let is_random = |word: &str| ["rand", "choice"].iter().any(|part| word.to_lowercase().contains(part));
    match text.tokens.iter().find(|(token, ..)| token.word().is_some_and(is_random)) {
        Some(&(_, line, _)) if maps == 1 => {
            return Err(flaw(line, "this chooses at random, but only one map could be read"));
        }
        Some(_) => read_memory(finding, text),
        None => {}
    }
    Ok(())
}

/// The companies in a list and in those within it: its entries, and each family of statements.
fn gather(list: &List, definitions: &Definitions, companies: &mut Vec<Vec<Member>>) {
    if !list.is_block() && list.rows.first().is_some_and(|row| row[0].span.start > 0) {
        companies.push(entries(list));
    }
    let mut families = BTreeMap::<String, Vec<Member>>::new();
    for (kind, statement) in
        list.statements().filter_map(|own| Some((family_of(own)?, own))).filter(|_| list.bracket == '{')
    {
        let Span { start, end } = span_of(statement);
        let span = start..definitions.helper_at(start).map_or(end, |helper| helper.span.end);
        families.entry(kind.clone()).or_default().push(Member { span, line: statement[0].line, kind, is_bound: false });
    }
    companies.extend(families.into_values());
    list.entries().filter_map(Item::list).for_each(|inner| gather(inner, definitions, companies));
}

/// A list's entries, other than plain numbers.
fn entries(list: &List) -> Vec<Member> {
    let mut members: Vec<Member> = Vec::new();
    let mut is_in_lambda = false;
    for part in list.parts() {
        let (first, has_colon) = (&part[0], part.iter().any(|item| item.is(&Token::Assign(':'))));
        let is_key = part.get(1).is_some_and(|sign| sign.is_assign() && !sign.is(&Token::Assign('→')));
        match members.last_mut().filter(|_| is_in_lambda) {
            // The commas of `lambda x, y:` part no entries.
            Some(last) => last.span.end = span_of(part).end,
            None if part.iter().all(|item| item.list().is_none() && item.word().is_none()) => {}
            None if part.len() == 1 && first.list().is_none() && list.entries().any(|item| item.number().is_some()) => {
            }
            None => members.push(Member {
                span: span_of(part),
                line: first.line,
                kind: first.word().map_or_else(|| first.list().map_or(' ', |own| own.bracket).into(), words::stem),
                is_bound: !is_key,
            }),
        }
        is_in_lambda = (is_in_lambda || first.word() == Some("lambda")) && !has_colon;
    }
    members
}

/// What a statement has in common with others that would each give one map: a name with a number, or the function that it
/// calls.
fn family_of(statement: &[Item]) -> Option<String> {
    let words = statement.iter().take_while(|item| item.word().is_some()).count();
    let (name, rest) = (statement[..words].last()?.word()?, &statement[words..]);
    let is_numbered = name.contains(|own: char| own.is_ascii_digit()) && words::axis(name).is_none();
    let is_setting = matches!(rest, [_, value] if value.number().is_some());
    let is_defined = is_one_of("def function fn", statement[0].word()?) || rest.iter().any(|item| item.is(&EQUALS));
    let is_called = words == 1
        && rest.first().is_some_and(|next| next.is(&Token::Assign('+')) || next.list().is_some() && !next.is_spaced);
    let is_own = words::axis(name).is_none() && !is_one_of("if for while switch return", name);
    match () {
        () if is_numbered && is_defined && !is_setting => Some(format!("{}1", words::stem(name))),
        () => (is_called && is_own && !is_defined).then(|| name.into()),
    }
}

/// A program that remembers its last choice has a rule on which map may follow which. If it only compares the two, it
/// never takes the same one twice running. Any other rule is named as unread.
fn read_memory(finding: &mut Finding, text: &Text) {
    let token = |at: Option<usize>| at.and_then(|at| text.tokens.get(at)).map(|(token, ..)| token);
    let is_memory = |word: &str| {
        let stem = words::stem(word);
        let rest =
            REMEMBERING.iter().find_map(|start| stem.strip_prefix(start).map(|rest| rest.trim_start_matches("ious")));
        rest.is_some_and(|rest| words::axis(rest).is_none() && !words::is_point(rest) && !rest.contains("time"))
    };
    let uses = (0..text.tokens.len()).filter(|&at| token(Some(at)).and_then(Token::word).is_some_and(is_memory));
    let is_operator = |own: Option<&Token>| matches!(own, Some(Token::Mark(_) | Token::Open('[')));
    let uses: Vec<usize> =
        uses.filter(|&at| is_operator(token(at.checked_sub(1))) || is_operator(token(Some(at + 1)))).collect();
    let is_compared = |at: usize, side: isize| {
        let [outside, sign, other, beyond] = [-1, 1, 2, 3].map(|step| token(at.checked_add_signed(side * step)));
        sign == Some(&Token::Mark('≡'))
            && other.is_some_and(|own| own.word().is_some())
            && !is_operator(outside)
            && !is_operator(beyond)
    };
    match uses[..] {
        [] => {}
        [at] if (is_compared(at, 1) || is_compared(at, -1)) && finding.drafts.len() <= MOST_CORNERS => {
            finding.follows = forbidding(finding.drafts.len(), [0, 0]);
            finding.notes.push(format!("Line {} was read as a rule that no map follows itself.", text.tokens[at].1));
        }
        _ => finding.strays.extend(uses.iter().map(|&at| text.tokens[at].1)),
    }
}
