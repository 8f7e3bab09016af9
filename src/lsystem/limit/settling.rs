//! Following the orders until they repeat.

use std::collections::VecDeque;

use kurbo::{Point, Vec2};

use super::growth::{Growth, Item, Stage};
use crate::ifs::Map;
use crate::lsystem::{Grammar, NoLimit};

/// Orders that differ by less than this, where the largest letter reaches 1, look the same. With the second, they give
/// coefficients to their last digit.
const ALIKE: f64 = 1e-6;
const SAME: f64 = 1e-11;
/// Later orders are the same limit, only more exactly, if they are within this of it.
const UNMOVED: f64 = 1e-3;
/// A difference this small is only rounding.
const ROUNDING: f64 = 1e-12;
/// Orders are alike after this many if each closes a twentieth of the gap. Anything slower is never drawn near its limit.
const LAST_ORDER: usize = 260;
const LONGEST_PERIOD: usize = 24;
/// A pattern counts once it has held for its period and for this many orders.
const LEAST_RUN: usize = 3;
/// The drawing is held still by the first letter that goes this share as far as the farthest. No simple fraction is near it.
const FAR: f64 = 0.37;

/// A copy of more than this size is as good as whole. What grows as a power of the order gets this close.
pub const NEARLY_WHOLE: f64 = 0.98;

/// The orders of one period, once they repeat.
pub struct Cycle {
    /// Order n is like entry n of these, counting round.
    pub stages: Vec<Stage>,
    /// Whether each order is turned back by [`bearing`].
    pub is_turned: bool,
}

/// Where each letter that draws leaves the turtle.
fn ways(stage: &Stage) -> impl Iterator<Item = Vec2> {
    stage.effects.iter().filter(|effect| effect.reach.is_some()).map(|effect| effect.end.place)
}

pub fn longest_way(stage: &Stage) -> f64 {
    ways(stage).map(|way| way.hypot2()).fold(0.0, f64::max).sqrt()
}

/// The turn that takes the x axis along the way that the turtle goes, as far as it goes anywhere.
pub fn bearing(stage: &Stage) -> Map {
    let far = FAR * longest_way(stage);
    let way =
        ways(stage).find(|way| way.hypot2() > far * far).map_or(Vec2::new(1.0, 0.0), |way| way / way.hypot2().sqrt());
    Map::spanning(Point::ORIGIN, way.to_point(), false)
}

/// The same order, with it and the one before each seen along its bearing.
fn turned_back(stage: &Stage, before: &Stage) -> Stage {
    let (mut turned, back) = (stage.clone(), bearing(stage).inverse().unwrap_or(Map::IDENTITY));
    for (word, items) in turned.items.iter_mut().enumerate() {
        let inner = bearing(if word == stage.effects.len() { stage } else { before });
        for Item { letter, place } in items {
            *place = back.after(*place).after(letter.map_or(Map::IDENTITY, |_| inner));
        }
    }
    turned.effects.iter_mut().for_each(|effect| effect.end.place = back.apply(effect.end.place.to_point()).to_vec2());
    turned
}

/// If the letters' ways are an earlier order's but for one turn and scale, makes them exactly so. Many grammars rest on
/// a balance, from which rounding errors would grow until they were the drawing.
fn keep_in_step(stage: &mut Stage, earlier: &Stage) -> bool {
    let pairs = || earlier.effects.iter().zip(&stage.effects).map(|(old, new)| (old.end.place, new.end.place));
    let size: f64 = pairs().map(|(old, _)| old.hypot2()).sum();
    let Vec2 { x, y } =
        pairs().fold(Vec2::ZERO, |sum, (old, new)| sum + Vec2::new(old.dot(new), old.cross(new)) / size);
    let moved = |old: Vec2| Vec2::new(x * old.x - y * old.y, y * old.x + x * old.y);
    let is_in_step =
        pairs().all(|(old, new)| (moved(old) - new).hypot2() <= ROUNDING * ROUNDING * size * (x * x + y * y));
    for (new, old) in stage.effects.iter_mut().zip(&earlier.effects).filter(|_| is_in_step) {
        new.end.place = moved(old.end.place);
    }
    is_in_step
}

/// The first word that is not the same at two orders. The axiom's comes after the letters'.
fn first_difference(one: &Stage, other: &Stage, tolerance: f64) -> Option<usize> {
    let is_same = |(one, other): (&Item, &Item)| one.letter == other.letter && one.place.gap(other.place) < tolerance;
    let reach = |stage: &Stage, word: usize| stage.effects.get(word).and_then(|effect| effect.reach).unwrap_or(0.0);
    (0..one.items.len()).find(|&word| {
        let (own, others) = (&one.items[word], &other.items[word]);
        !(own.len() == others.len()
            && own.iter().zip(others).all(is_same)
            && (reach(one, word) - reach(other, word)).abs() < tolerance)
    })
}

/// Rounding can still tip a grammar off its balance on the way from alike to the same. Then alike has to do.
pub fn settle(grammar: &Grammar) -> Result<Cycle, NoLimit> {
    let rough = settle_within(grammar, ALIKE)?;
    let is_unmoved = |exact: &Cycle| {
        let mut pairs = exact.stages.iter().zip(&rough.stages);
        exact.stages.len() == rough.stages.len()
            && pairs.all(|(exact, rough)| first_difference(exact, rough, UNMOVED).is_none())
    };
    Ok(settle_within(grammar, SAME).ok().filter(is_unmoved).unwrap_or(rough))
}

fn settle_within(grammar: &Grammar, tolerance: f64) -> Result<Cycle, NoLimit> {
    let growth = Growth::new(grammar)?;
    // The latest orders, the newest first, as they are and turned back.
    let mut histories = [(); 2].map(|()| VecDeque::from([growth.first()]));
    let mut runs = [[0; 2]; LONGEST_PERIOD + 1];
    for order in 1..=LAST_ORDER {
        let mut stage = growth.next(&histories[0][0]);
        histories[0].iter().any(|earlier| keep_in_step(&mut stage, earlier));
        histories[1].push_front(turned_back(&stage, &histories[0][0]));
        histories[0].push_front(stage);
        histories.iter_mut().for_each(|history| history.truncate(LONGEST_PERIOD + 1));
        for (period, runs) in runs.iter_mut().enumerate().take(histories[0].len()).skip(1) {
            for (run, history) in runs.iter_mut().zip(&histories) {
                *run = if first_difference(&history[0], &history[period], tolerance).is_none() { *run + 1 } else { 0 };
            }
        }
        // A letter may take as many orders as there are letters to start drawing.
        let mut patterns = (1..=LONGEST_PERIOD).flat_map(|period| [(period, 0), (period, 1)]);
        if let Some((period, way)) = patterns.find(|&(period, way)| runs[period][way] >= period.max(LEAST_RUN))
            && order > grammar.rules.len()
        {
            let stage = |phase: usize| histories[way][(order + period - phase) % period].clone();
            return Ok(Cycle { stages: (0..period).map(stage).collect(), is_turned: way == 1 });
        }
    }
    Err(diagnosis(grammar, &histories[0]))
}

/// Why the latest orders still differ.
fn diagnosis(grammar: &Grammar, history: &VecDeque<Stage>) -> NoLimit {
    let (now, name) =
        (&history[0], |letter: usize| grammar.letters.get(letter).map_or("the axiom".into(), String::clone));
    let letters = || (0..now.effects.len()).filter(|&letter| !now.items[letter].is_empty());
    let is_own_size = |letter: &usize| {
        now.items[*letter].iter().any(|item| item.letter == Some(*letter) && item.place.contractivity() > NEARLY_WHOLE)
    };
    let has_no_period = |&letter: &usize| {
        let turn = |age: usize| history[age].effects[letter].end.degrees;
        (1..history.len() / 2).all(|period| (0..history.len() / 2).any(|age| turn(age) != turn(age + period)))
    };
    let is_runaway = |&letter: &usize| !(1e-6..1e6).contains(&now.effects[letter].end.step);
    ((0..now.effects.len()).find(has_no_period).map(|letter| NoLimit::Turning(name(letter))))
        .or_else(|| letters().find(is_own_size).map(|letter| NoLimit::NoShrinking(name(letter))))
        .or_else(|| (0..now.effects.len()).find(is_runaway).map(|letter| NoLimit::Scaling(name(letter))))
        .unwrap_or_else(|| NoLimit::Drifting(name(first_difference(now, &history[1], ALIKE).unwrap_or_default())))
}
