//! Rules with chances, parameters or conditions, and the rewriting of their word.
//!
//! Each module's chance is drawn from its place in the derivation, and not from one stream. So a higher order grows the same
//! plant further, and does not sow another.

use kurbo::{Line, Point};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::symbols::{Action, Symbol};
use crate::ifs::formula::Formula;
use crate::ifs::{Figure, Map};

pub(super) const MOST_PARAMETERS: usize = 8;
/// A module with this many parameters is placed by them, as an affine map. Our own parametric L-systems are of these.
pub(super) const PLACED: usize = 6;
/// Such a module is not rewritten once its map shrinks by this much, which is under a pixel.
const SMALLEST: f64 = 1.0 / 700.0;
/// The corners of a disc's outline.
const DISC_CORNERS: usize = 24;
/// Choosing a rule costs about as much as this many plain symbols.
const COST_OF_CHOOSING: u64 = 4;

/// A symbol with its arguments.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Module {
    pub symbol: Symbol,
    pub arguments: Vec<Formula>,
    /// What it places, if it is named after a figure.
    pub figure: Option<Figure>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Comparison {
    pub sides: [Formula; 2],
    /// Whether it holds if the left side is less, equal and greater.
    pub holds: [bool; 3],
}

/// It holds if all of some group do, or if there is no group.
pub(super) type Condition = Vec<Vec<Comparison>>;

/// One of a letter's rules.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Production {
    pub parameters: usize,
    pub condition: Condition,
    pub chance: Option<f64>,
    pub word: Vec<Module>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Productions {
    pub axiom: Vec<Module>,
    /// Each letter's.
    pub rules: Vec<Vec<Production>>,
    pub seed: u64,
}

type Values = [f64; MOST_PARAMETERS];

/// A word that is being walked, with the values of its rule's parameters.
struct Level<'a> {
    modules: std::slice::Iter<'a, Module>,
    values: Values,
    random: Pcg32,
}

impl Production {
    fn applies(&self, values: &[f64]) -> bool {
        let holds = |Comparison { sides: [left, right], holds }: &Comparison| {
            left.value(values)
                .partial_cmp(&right.value(values))
                .is_some_and(|order| holds[(order as isize + 1) as usize])
        };
        self.parameters == values.len()
            && (self.condition.is_empty() || self.condition.iter().any(|all| all.iter().all(holds)))
    }

    fn cost(&self) -> u64 {
        1 + self
            .condition
            .iter()
            .flatten()
            .flat_map(|own| &own.sides)
            .map(|side| side.nodes().len() as u64)
            .sum::<u64>()
            / 2
    }
}

impl Module {
    /// What the turtle does at it. The first argument of a step is its length, and that of a turn its angle.
    fn actions(&self, values: &[f64]) -> Vec<Action> {
        match (self.symbol.action, values) {
            _ if !values.iter().all(|value| value.is_finite()) => Vec::new(),
            (_, &[a, b, c, d, e, f]) => {
                let place = Map::new([a, b, c, d, e, f]);
                let corners = self.figure.map_or(vec![Point::ORIGIN], |figure| figure.corners(DISC_CORNERS));
                let sides = corners.iter().zip(corners.iter().cycle().skip(1));
                sides.map(|(&from, &to)| Action::Stroke(Line::new(place.apply(from), place.apply(to)))).collect()
            }
            (Action::Step { draws, .. }, &[length, ..]) => vec![Action::Stride { length, draws }],
            (Action::Turn { heading, degrees }, &[angle, ..]) => {
                vec![Action::Turn { heading, degrees: degrees * angle }]
            }
            (action, _) => vec![action],
        }
    }
}

impl Productions {
    fn modules(&self) -> impl Iterator<Item = &Module> {
        self.rules.iter().flatten().flat_map(|rule| &rule.word).chain(&self.axiom)
    }

    pub fn has_chances(&self) -> bool {
        self.rules.iter().any(|rules| rules.len() > 1 && rules.iter().any(|rule| rule.chance.is_some()))
    }

    /// Whether each letter has one rule that always applies, and nothing has a parameter.
    pub fn are_plain(&self) -> bool {
        let is_plain =
            |rules: &Vec<Production>| matches!(&rules[..], [only] if only.parameters == 0 && only.condition.is_empty());
        self.rules.iter().all(is_plain) && self.modules().all(|module| module.arguments.is_empty())
    }

    pub fn are_placed(&self) -> bool {
        self.modules().all(|module| module.arguments.len() == PLACED)
    }

    /// The rule that rewrites a module with these values: the first that applies, or one of those with chances.
    fn rule(&self, module: &Module, values: &[f64], random: &mut Pcg32) -> Option<&Production> {
        let is_small =
            matches!(*values, [a, b, c, d, _, _] if a.abs().max(b.abs()).max(c.abs()).max(d.abs()) < SMALLEST);
        let mut applying =
            self.rules[module.symbol.rule.filter(|_| !is_small)?].iter().filter(|rule| rule.applies(values));
        let first = applying.clone().next()?;
        let Some(_) = first.chance else { return Some(first) };
        // A rule with no chance among those that have one takes what they leave.
        let total: f64 = applying.clone().filter_map(|rule| rule.chance).sum();
        let chance = |rule: &Production| rule.chance.unwrap_or((1.0 - total).max(0.0));
        let mut left = random.random::<f64>() * applying.clone().map(chance).sum::<f64>();
        let is_drawn = |rule: &&Production| {
            left -= chance(rule);
            left < 0.0
        };
        applying.find(is_drawn).or(Some(first))
    }

    /// For each module that is met on the way to an order's word: its cost in plain symbols, and what the turtle does at it.
    /// Also whether it is in that word, and the next order would rewrite it.
    pub fn walk(&self, order: usize) -> impl Iterator<Item = (u64, Vec<Action>, bool)> {
        let random = Pcg32::seed_from_u64(self.seed);
        let mut levels = vec![Level { modules: self.axiom.iter(), values: Values::default(), random }];
        let costs: Vec<u64> = self.rules.iter().map(|rules| rules.iter().map(Production::cost).sum()).collect();
        std::iter::from_fn(move || {
            loop {
                let depth = levels.len();
                let level = levels.last_mut()?;
                let Some(module) = level.modules.next() else {
                    levels.pop();
                    continue;
                };
                let (mut values, count) = (Values::default(), module.arguments.len());
                values.iter_mut().zip(&module.arguments).for_each(|(value, own)| *value = own.value(&level.values));
                let mut random = Pcg32::new(level.random.random(), 0);
                let nodes: usize = module.arguments.iter().map(|argument| argument.nodes().len()).sum();
                let cost = COST_OF_CHOOSING + nodes as u64 / 4 + module.symbol.rule.map_or(0, |rule| costs[rule]);
                return Some(match self.rule(module, &values[..count], &mut random) {
                    Some(rule) if depth <= order => {
                        levels.push(Level { modules: rule.word.iter(), values, random });
                        (cost, Vec::new(), false)
                    }
                    rule => (
                        cost + module.figure.map_or(0, |_| DISC_CORNERS as u64),
                        module.actions(&values[..count]),
                        rule.is_some(),
                    ),
                });
            }
        })
    }

    /// The highest order up to `most` that costs no more than `limit`, and that is not just the one before again.
    pub fn highest_within(&self, limit: u64, most: usize) -> usize {
        // All the orders that are tried may together cost a few times as much.
        let mut work_left = limit.saturating_mul(4);
        for order in 0..=most {
            let (mut cost, mut grows) = (0, false);
            for (own, _, is_open) in self.walk(order) {
                (cost, grows) = (cost + own, grows || is_open);
                if cost > limit.min(work_left) {
                    return order.saturating_sub(1);
                }
            }
            if !grows {
                return order;
            }
            work_left -= cost;
        }
        most
    }
}
