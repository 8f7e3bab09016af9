//! The turtle. It rewrites the word as it walks, so the word is never held.

use std::collections::VecDeque;

use kurbo::{Line, Point, Rect, Vec2};

use super::Grammar;
use super::symbols::{Action, Symbol};
use crate::ifs::{Rgb, map_colour};

/// No order is drawn that takes more symbols than this to reach.
pub const MOST_SYMBOLS: u64 = 8_000_000;
/// Nor any higher than this, however slowly its word grows.
pub const MOST_ORDERS: usize = 64;
/// Nor one whose lines, end to end, are this many times its length. It would only be going over them again.
const MOST_INK: f64 = 50_000.0;
/// An order that nobody chose is the highest that takes no more than this, up to the second number.
const USUAL_SYMBOLS: u64 = 30_000;
const USUAL_ORDERS: usize = 16;
/// A symbol with a chance or parameters counts as about this many.
const COST_WITH_RULES: u64 = 5;
/// Only so many saved turtles are kept, the latest ones. Brackets that match never need as many.
const MOST_SAVED: usize = 100_000;

/// A line, and the number of its colour if the grammar has given it one.
pub type Stroke = (Line, Option<u8>);

/// One order of a grammar, measured and ready to draw.
#[derive(Clone, Debug)]
pub struct Drawing<'a> {
    grammar: &'a Grammar,
    /// The order that was asked for, or else the highest that is within the limits.
    pub order: usize,
    /// A box around its lines, if it has any. y is up.
    pub bounds: Option<Rect>,
}

#[derive(Clone, Copy)]
struct Turtle {
    place: Point,
    /// In degrees.
    headings: [f64; 2],
    /// 1, or −1 while left and right are swapped.
    side: f64,
    step: f64,
    colour: Option<u8>,
}

impl Grammar {
    /// The highest order that does not take too many symbols.
    pub fn highest_order(&self) -> usize {
        self.highest_within(MOST_SYMBOLS)
    }

    /// The highest order that takes no more than so many.
    pub fn highest_within(&self, symbols: u64) -> usize {
        self.highest_up_to(symbols, MOST_ORDERS)
    }

    fn highest_up_to(&self, symbols: u64, most: usize) -> usize {
        let most = most.min(MOST_ORDERS);
        match &self.productions {
            Some(productions) => productions.highest_within(symbols, most),
            None => self.costs().take(most + 1).take_while(|&cost| cost <= symbols).count().saturating_sub(1),
        }
    }

    /// The highest order and the most symbols of a drawing that nobody has chosen an order for.
    fn usual(&self) -> (usize, u64) {
        match &self.productions {
            Some(own) if own.are_placed() => (MOST_ORDERS, MOST_SYMBOLS),
            Some(_) => (USUAL_ORDERS, USUAL_SYMBOLS * COST_WITH_RULES),
            None => (USUAL_ORDERS, USUAL_SYMBOLS),
        }
    }
}

impl<'a> Drawing<'a> {
    /// The drawing of an order, or of a usual one.
    pub fn new(grammar: &'a Grammar, order: Option<usize>) -> Self {
        let (most, limit) = order.or(grammar.order).map_or(grammar.usual(), |order| (order, MOST_SYMBOLS));
        let (mut order, mut fall) = (grammar.highest_up_to(limit, most), 1);
        loop {
            let (mut drawing, mut ink) = (Self { grammar, order, bounds: None }, 0.0);
            let boxes = drawing.strokes().map(|(line, _)| {
                ink += (line.p1 - line.p0).hypot2().sqrt();
                Rect::from_points(line.p0, line.p1)
            });
            drawing.bounds = boxes.reduce(|all, next| all.union(next));
            let is_finite = drawing.bounds.is_none_or(|bounds| bounds.size().is_finite());
            if is_finite && ink.is_finite() && ink <= MOST_INK * drawing.bounds.unwrap_or_default().size().max_side() {
                return drawing;
            } else if order == 0 {
                return Self { bounds: None, ..drawing };
            }
            // A grammar that grows slowly would take as long again for each order.
            (order, fall) = (order.saturating_sub(fall), 2 * fall);
        }
    }

    /// Whether a limit has kept it from the order that was `wanted`. A word that has stopped growing needs no more orders.
    pub fn falls_short_of(&self, wanted: usize) -> bool {
        wanted > self.order
            && self.grammar.productions.as_ref().is_none_or(|own| own.walk(self.order).any(|(.., is_open)| is_open))
    }

    /// Its lines, each in its colour from the palette, or else in `ink`.
    pub fn coloured(&self, ink: Rgb) -> impl Iterator<Item = (Line, Rgb)> + use<'a> {
        self.strokes().map(move |(line, colour)| (line, colour.map_or(ink, |own| map_colour(own.into()))))
    }

    /// Whether it is more than parts of one straight line.
    pub(super) fn is_bent(&self) -> bool {
        !is_in_line(self.strokes().flat_map(|(line, _)| [line.p0, line.p1]))
    }

    /// Its lines, in the order in which they are drawn.
    pub fn strokes(&self) -> impl Iterator<Item = Stroke> + use<'a> {
        let mut turtle =
            Turtle { place: Point::ORIGIN, headings: [self.grammar.heading; 2], side: 1.0, step: 1.0, colour: None };
        let mut saved = VecDeque::new();
        let (plain, order) = (word(self.grammar, self.order), self.order);
        let others =
            self.grammar.productions.iter().flat_map(move |own| own.walk(order)).flat_map(|(_, actions, _)| actions);
        plain.chain(others).filter_map(move |action| turtle.act(action, &mut saved))
    }
}

/// Whether some points all lie on one straight line, but for rounding.
pub(super) fn is_in_line(points: impl Iterator<Item = Point>) -> bool {
    let points: Vec<Point> = points.collect();
    let ways = || points.iter().map(|&point| point - points[0]);
    let longest = ways().max_by(|a, b| a.hypot2().total_cmp(&b.hypot2())).unwrap_or_default();
    ways().all(|way| way.cross(longest).abs() <= 1e-6 * longest.hypot2())
}

/// What the turtle does at each symbol of an order's word.
fn word(grammar: &Grammar, order: usize) -> impl Iterator<Item = Action> {
    let mut levels = vec![grammar.axiom.iter()];
    std::iter::from_fn(move || {
        loop {
            match levels.last_mut()?.next() {
                Some(&Symbol { rule: Some(rule), .. }) if levels.len() <= order => {
                    levels.push(grammar.rules[rule].iter())
                }
                Some(symbol) => return Some(symbol.action),
                None => drop(levels.pop()),
            }
        }
    })
}

impl Turtle {
    fn act(&mut self, action: Action, saved: &mut VecDeque<Self>) -> Option<Stroke> {
        match action {
            Action::Nothing => {}
            Action::Step { heading, draws } => return Some(self.go(heading, 1.0)).filter(|_| draws),
            Action::Stride { length, draws } => return Some(self.go(0, length)).filter(|_| draws),
            Action::Stroke(line) => return Some((line, self.colour)),
            Action::Turn { heading, degrees } => self.turn(heading, self.side * degrees),
            Action::TurnAbout { degrees } => self.turn(0, degrees),
            Action::SwapSides => self.side = -self.side,
            Action::Scale(factor) => self.step *= factor,
            Action::Save => {
                saved.push_front(*self);
                saved.truncate(MOST_SAVED);
            }
            Action::Restore => *self = saved.pop_front().unwrap_or(*self),
            Action::SetColour(colour) => self.colour = Some(colour),
            Action::ShiftColour(by) => self.colour = Some(self.colour.unwrap_or(0).wrapping_add(by)),
        }
        None
    }

    fn go(&mut self, heading: usize, steps: f64) -> Stroke {
        let (from, (sine, cosine)) = (self.place, libm::sincos(self.headings[heading].to_radians()));
        self.place += Vec2::new(cosine, sine) * (steps * self.step);
        (Line::new(from, self.place), self.colour)
    }

    /// Headings stay within a circle, so that they lose no precision in a long walk.
    fn turn(&mut self, heading: usize, degrees: f64) {
        self.headings[heading] = (self.headings[heading] + degrees) % 360.0;
    }
}
