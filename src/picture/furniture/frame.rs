//! Deciding which rectangle of lines frames the figure, and is not part of it.

use super::ink_image::{Blot, InkImage, ink_in};
use super::rules::{CLEAR, Way};
use super::scale::{self, Line};
use super::ticks;
use crate::picture::layers::LeftOut;
use crate::shape::Region;

/// Lines whose levels differ by less than this are as strong as each other, so the outer one is the side.
const LEVEL_STEP: u8 = 64;
/// Rectangles whose middles are this many pixels apart, or fewer, are concentric.
const CONCENTRIC: usize = 4;
/// A border has no more lines than this, one within another.
const MOST_RINGS: usize = 3;
/// A numbered frame holds at least this share of the ink. Labels may outweigh a sparse figure.
const LEAST_HELD: f64 = 0.1;
/// The weight of the lines' strength in a frame's score. It decides between frames that hold the same ink.
const STRENGTH_WEIGHT: f64 = 0.01;
/// The weight of a frame's area in its score. It decides between frames that are equally strong.
const SIZE_WEIGHT: f64 = 0.001;
/// Text is at most this many tick lengths high.
const TALLEST_TYPE: usize = 4;

/// Four lines that close a rectangle: top, bottom, left and right.
#[derive(Clone, Copy)]
pub(super) struct Frame<'a>(pub [&'a Line; 4]);

impl<'a> Frame<'a> {
    /// The best frame among `lines`. `rest` is the ink without any of them, and `glyphs` whatever could be a digit.
    pub fn find(image: &InkImage, lines: &'a [Line], rest: &[Blot], glyphs: &[Region]) -> Option<Self> {
        let all = rectangles(lines, ticks::reach(image));
        let scored = all.iter().filter_map(|&frame| Some((frame.score(image, &all, rest, glyphs)?, frame)));
        scored.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, frame)| frame)
    }

    pub fn inside(self) -> Region {
        let [top, bottom, left, right] = self.0.map(|side| &side.rule.band);
        Region { x0: left.end, y0: top.end, x1: right.start, y1: bottom.start }
    }

    fn outside(self) -> Region {
        self.0.iter().map(|side| side.rule.region()).fold(self.inside(), Region::union)
    }

    /// Whether it has a scale. A figure that fills its frame hides the ticks, but not the numbers.
    pub fn is_numbered(self, image: &InkImage, glyphs: &[Region]) -> bool {
        let [_, bottom, left, _] = self.0;
        self.0.iter().any(|side| side.numbers.is_some())
            || (scale::has_bare_numbers(image, &bottom.rule, true, glyphs)
                && scale::has_bare_numbers(image, &left.rule, false, glyphs))
    }

    /// A score for being the plot's frame, or `None` if it cannot be.
    fn score(self, image: &InkImage, all: &[Self], rest: &[Blot], glyphs: &[Region]) -> Option<f64> {
        let (region, outer, sides) = (self.inside(), self.outside(), self.0);
        let within: Vec<&Blot> = rest.iter().filter(|blot| region.contains(blot.bounds.centre())).collect();
        let (ink, numbered) = (ink_in(within.iter().copied()), self.is_numbered(image, glyphs));
        let share = ink as f64 / ink_in(rest).max(1) as f64;
        let clear_sides = sides.iter().filter(|side| side.rule.shown >= CLEAR).count();
        let is_foreign = || image.palette(&within).lacks(sides[0].rule.hue);
        // Concentric squares are a pattern in the figure, and not a frame.
        let repeats = || {
            let is_concentric = |other: &Region| {
                let ((x, y), (own_x, own_y)) = (other.centre(), region.centre());
                x.abs_diff(own_x) + y.abs_diff(own_y) <= CONCENTRIC
            };
            let mut rings = all.iter().map(|other| other.inside()).filter(is_concentric);
            rings.clone().count() > MOST_RINGS || rings.any(|other| other.area() * 2 < region.area())
        };
        let is_plot = numbered && share > LEAST_HELD && (clear_sides >= 2 || is_foreign() || self.is_outermost(all));
        let is_border = || {
            let substantial = ink >= 2 * (region.width() + region.height()) && share > 0.5;
            let spills = within.iter().any(|blot| !outer.holds(blot.bounds));
            substantial && !spills && (is_foreign() || (clear_sides == 4 && !repeats()))
        };
        let strength: f64 = sides.iter().map(|side| f64::from(side.rule.level) / 255.0).sum();
        let size = region.area() as f64 / image.layers().extent().area() as f64;
        (is_plot || is_border())
            .then_some(f64::from(u8::from(numbered)) + share + STRENGTH_WEIGHT * strength + SIZE_WEIGHT * size)
    }

    fn is_outermost(self, all: &[Self]) -> bool {
        all.iter().all(|other| self.outside().holds(other.inside()))
    }

    /// Leaves out everything outside, and the frame itself for `reason`.
    pub fn leave_out_surroundings(self, image: &mut InkImage, reason: LeftOut) {
        let (inside, type_size) = (self.inside(), TALLEST_TYPE * ticks::reach(image));
        for blot in image.blots().iter().filter(|blot| !inside.meets(blot.bounds)) {
            let reason = match blot.bounds {
                own if self.outside().grown(1).meets(own) => reason,
                own if own.short_side() <= type_size => LeftOut::Text,
                _ => LeftOut::Surroundings,
            };
            image.leave_out(blot, reason);
        }
        image.leave_out_beyond(inside, reason);
    }
}

/// Every rectangle whose corners close to within `slack` pixels.
fn rectangles(lines: &[Line], slack: usize) -> Vec<Frame<'_>> {
    let mut found = Vec::new();
    let solid = || lines.iter().filter(|line| !line.rule.dashed && !line.rule.may_be_ringing);
    let across = || solid().filter(|line| line.rule.way == Way::Across);
    for (top, bottom) in across().flat_map(|top| across().map(move |bottom| (top, bottom))) {
        if top.rule.band.end + 2 * slack >= bottom.rule.band.start {
            continue;
        }
        let joins = |side: &&Line| [top, bottom].iter().all(|end| end.rule.shares_corner(&side.rule, slack));
        let middle = top.rule.region().centre().0;
        let side = |left: bool| {
            let sides = solid().filter(joins).filter(|side| (side.rule.band.start < middle) == left);
            sides.max_by_key(|side| (side.rule.level / LEVEL_STEP, side.rule.band.start.abs_diff(middle)))
        };
        found.extend(side(true).zip(side(false)).map(|(left, right)| Frame([top, bottom, left, right])));
    }
    found
}
