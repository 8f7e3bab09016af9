//! What each letter does to the turtle at one order after another, worked out without writing any word.

use kurbo::Vec2;

use crate::ifs::Map;
use crate::lsystem::NoLimit;
use crate::lsystem::grammar::Grammar;
use crate::lsystem::symbols::{Action, Symbol};

/// Angles that differ by less than this many degrees are the same.
const SAME_ANGLE: f64 = 1e-7;
/// Authors undo @1.618 with @0.618. A letter that leaves the step this near to what it was is meant to leave it alone.
const SAME_STEP: f64 = 2e-3;
/// A way that ends this near its start, against its length, is closed. Rounding must not open it, since that would grow.
const CLOSED: f64 = 1e-9;

/// Where the turtle is, against where it started.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    pub place: Vec2,
    pub degrees: f64,
    /// 1, or −1 while left and right are swapped.
    pub side: f64,
    pub step: f64,
}

/// What a letter's word does at some order.
#[derive(Clone, Copy, Debug)]
pub struct Effect {
    pub end: Pose,
    /// No line is further than this from its start. `None` if it draws none.
    pub reach: Option<f64>,
}

/// Something in a word that draws: a letter's word of one order less, or with no letter one step.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub letter: Option<usize>,
    /// From its own turtle's coordinates to the word's.
    pub place: Map,
}

/// One order. Lengths are in units of the largest letter's reach.
#[derive(Clone, Debug, Default)]
pub struct Stage {
    /// For each letter. Those that the axiom never leads to do nothing.
    pub effects: Vec<Effect>,
    /// What each letter's word is made of, and last the axiom's, whose letters are of this same order.
    pub items: Vec<Vec<Item>>,
    /// The turtle's first step.
    pub step: f64,
}

pub struct Growth<'a> {
    grammar: &'a Grammar,
    is_used: Vec<bool>,
    /// The heading that the turtle steps along.
    heading: usize,
    /// Every turn is a multiple of this. Rounding errors in turns would otherwise multiply with each order.
    unit: f64,
}

impl Pose {
    const START: Self = Self { place: Vec2::ZERO, degrees: 0.0, side: 1.0, step: 1.0 };

    fn map(self) -> Map {
        let Self { place, degrees, side, step } = self;
        Map::from_scales_and_angles([step, side * step, degrees, degrees, place.x, place.y])
    }

    fn then(self, next: Self) -> Self {
        Self {
            place: if next.place == Vec2::ZERO {
                self.place
            } else {
                self.map().apply(next.place.to_point()).to_vec2()
            },
            degrees: (self.degrees + self.side * next.degrees) % 360.0,
            side: self.side * next.side,
            step: self.step * next.step,
        }
    }
}

fn length(vector: Vec2) -> f64 {
    libm::hypot(vector.x, vector.y)
}

fn common_measure(larger: f64, smaller: f64) -> f64 {
    if smaller < SAME_ANGLE { larger } else { common_measure(smaller, libm::remainder(larger, smaller).abs()) }
}

impl<'a> Growth<'a> {
    pub fn new(grammar: &'a Grammar) -> Result<Self, NoLimit> {
        let (mut is_used, mut waiting, mut actions) =
            (vec![false; grammar.rules.len()], vec![&grammar.axiom], Vec::new());
        while let Some(word) = waiting.pop() {
            actions.extend(word.iter().map(|symbol| symbol.action));
            let fresh = word
                .iter()
                .filter_map(|symbol| symbol.rule)
                .filter(|&rule| !std::mem::replace(&mut is_used[rule], true));
            waiting.extend(fresh.map(|rule| &grammar.rules[rule]));
        }
        let steps_along =
            |own| actions.iter().any(|action| matches!(*action, Action::Step { heading, .. } if heading == own));
        let heading = usize::from(steps_along(1));
        if steps_along(0) && steps_along(1) {
            return Err(NoLimit::TwoHeadings);
        }
        let is_askew =
            |action: &Action| matches!(*action, Action::TurnAbout { degrees } if (degrees - 180.0).abs() > SAME_ANGLE);
        if heading == 0 && actions.contains(&Action::SwapSides) && actions.iter().any(is_askew) {
            return Err(NoLimit::Lopsided);
        }
        let mut growth = Self { grammar, is_used, heading, unit: 360.0 };
        let unit =
            actions.iter().map(|&action| growth.of_action(action, 1.0).end.degrees.abs()).fold(360.0, common_measure);
        growth.unit = 360.0 / (360.0 / unit).round();
        Ok(growth)
    }

    /// Order 0, at which each letter is only itself.
    pub fn first(&self) -> Stage {
        let mut effects = vec![self.of_action(Action::Nothing, 1.0); self.grammar.rules.len()];
        for symbol in self.grammar.rules.iter().flatten().chain(&self.grammar.axiom) {
            if let Some(rule) = symbol.rule.filter(|&rule| self.is_used[rule]) {
                effects[rule] = self.of_action(symbol.action, 1.0);
            }
        }
        let mut stage = Stage { items: vec![Vec::new(); effects.len()], effects, step: 1.0 };
        stage.items.push(self.walk(&self.grammar.axiom, &stage, self.grammar.heading).1);
        stage
    }

    pub fn next(&self, last: &Stage) -> Stage {
        let words =
            self.grammar.rules.iter().zip(&self.is_used).map(|(word, &is_used)| if is_used { &word[..] } else { &[] });
        let (mut effects, mut items): (Vec<Effect>, Vec<Vec<Item>>) =
            words.map(|word| self.walk(word, last, 0.0)).unzip();
        let largest = effects.iter().filter_map(|effect| effect.reach).fold(0.0, f64::max);
        let shrink = if largest > 0.0 { 1.0 / largest } else { 1.0 };
        for Effect { end, reach } in &mut effects {
            (end.place, *reach) = (end.place * shrink, reach.map(|reach| reach * shrink));
        }
        items.iter_mut().flatten().for_each(|item| item.place = Map::scaling(shrink).after(item.place));
        let mut stage = Stage { effects, items, step: last.step * shrink };
        stage.items.push(self.walk(&self.grammar.axiom, &stage, self.grammar.heading).1);
        stage
    }

    fn of_action(&self, action: Action, step: f64) -> Effect {
        let end = match action {
            Action::Step { .. } => Pose { place: Vec2::new(step, 0.0), ..Pose::START },
            Action::Turn { heading, degrees } if heading == self.heading => Pose { degrees, ..Pose::START },
            Action::TurnAbout { degrees } if self.heading == 0 => Pose { degrees, ..Pose::START },
            Action::SwapSides => Pose { side: -1.0, ..Pose::START },
            Action::Scale(step) => Pose { step, ..Pose::START },
            _ => Pose::START,
        };
        Effect { end, reach: matches!(action, Action::Step { draws: true, .. }).then_some(step) }
    }

    /// The effect of a word whose letters are as in `stage`, and what it is made of.
    fn walk(&self, word: &[Symbol], stage: &Stage, degrees: f64) -> (Effect, Vec<Item>) {
        let (mut pose, mut saved, mut items) = (Pose { degrees, ..Pose::START }, Vec::new(), Vec::new());
        let (mut reach, mut farthest) = (None::<f64>, 0.0_f64);
        for symbol in word {
            let effect =
                symbol.rule.map_or_else(|| self.of_action(symbol.action, stage.step), |rule| stage.effects[rule]);
            if let Some(own) = effect.reach {
                reach = Some(reach.unwrap_or(0.0).max(length(pose.place) + pose.step * own));
                let size = if symbol.rule.is_some() { 1.0 } else { stage.step };
                items.push(Item { letter: symbol.rule, place: pose.map().after(Map::scaling(size)) });
            }
            match (symbol.rule, symbol.action) {
                (None, Action::Save) => saved.push(pose),
                (None, Action::Restore) => pose = saved.pop().unwrap_or(pose),
                _ => pose = pose.then(effect.end),
            }
            farthest = farthest.max(length(pose.place));
        }
        let end = Pose {
            place: if length(pose.place) < CLOSED * farthest { Vec2::ZERO } else { pose.place },
            degrees: ((pose.degrees / self.unit).round() * self.unit).rem_euclid(360.0),
            step: if (pose.step - 1.0).abs() < SAME_STEP { 1.0 } else { pose.step },
            ..pose
        };
        (Effect { end, reach }, items)
    }
}
