//! A line with numbers along it.

use super::body::Body;
use super::ink_image::InkImage;
use super::lettering::is_glyph;
use super::rules::{DARK, Rule};
use super::ticks::{self, NUMBERS_REACH};
use crate::order::sort_by_number;
use crate::picture::layers::LeftOut;
use crate::shape::Region;

/// Digits that have run together are at most this many times as long as they are high.
const LONGEST_NUMBER: usize = 3;
/// The rest of a number lies within this many heights of the digit that was found.
const NUMBER_SPREAD: usize = 2;
/// Without ticks, it takes this many numbers to make a scale.
const LEAST_BARE: usize = 4;

/// A rule, and the numbers along it if it is a scale.
pub(super) struct Line {
    pub rule: Rule,
    pub numbers: Option<Vec<Region>>,
}

impl Line {
    /// Leaves out the ink of the line's hue that leads straight off it, for up to `reach` pixels.
    fn leave_out_ticks(&self, image: &mut InkImage, reach: usize) {
        let Rule { span, hue, .. } = &self.rule;
        for (along, after) in span.clone().flat_map(|along| [(along, false), (along, true)]) {
            for far in 0..reach {
                let pixel = self.rule.beside(along, after, far);
                if image.level(pixel) == 0 || !image.hue_at(image.layers().index(pixel)).is_like(*hue) {
                    break;
                }
                image.leave_out_pixel(image.layers().index(pixel), LeftOut::Axes);
            }
        }
    }

    /// The pixels within `reach`, on the side that has the numbers if that is known. A legend may be on the other.
    fn side_of_numbers(&self, reach: usize) -> Region {
        let Rule { way, band, .. } = &self.rule;
        let both = way.turn(self.rule.region().grown(reach));
        way.turn(match self.numbers.as_ref().map(|numbers| way.turn(numbers[0]).y0 >= band.end) {
            Some(true) => Region { y0: band.start, ..both },
            Some(false) => Region { y1: band.end, ..both },
            None => both,
        })
    }

    /// Leaves out the numbers, and the ticks where they run into a figure of another colour.
    pub fn leave_out_scale(&self, image: &mut InkImage, body: &Body, is_framed: bool) {
        let (rule, reach) = (&self.rule, ticks::reach(image));
        let is_foreign = body.palette.lacks(rule.hue);
        if is_foreign && (self.numbers.is_some() || rule.level >= DARK) && !image.has_dots_of(rule.hue) {
            self.leave_out_ticks(image, reach);
            if !is_framed {
                image.leave_out_hue(self.side_of_numbers(NUMBERS_REACH * reach), rule.hue, u8::MAX, LeftOut::Text);
            }
        }
        // A frame's numbers lie outside it, and have been left out already.
        let Some(numbers) = self.numbers.as_ref().filter(|_| !is_framed) else { return };
        let height = numbers.iter().map(|number| number.long_side()).max().unwrap_or(0);
        let Some(found) = numbers.iter().map(|&number| rule.way.turn(number)).reduce(Region::union) else { return };
        let column = rule.way.turn(Region { x0: rule.span.start, x1: rule.span.end, ..found }).grown(2);
        for blot in image.blots().iter().filter(|blot| blot.bounds.long_side() <= LONGEST_NUMBER * height) {
            let is_beside = |number: &Region| {
                let row = Region { y0: number.y0, y1: number.y1, ..number.grown(NUMBER_SPREAD * height) };
                row.grown(1).holds(blot.bounds)
            };
            let is_in_line = column.holds(blot.bounds) && blot.bounds.height() * 3 >= height * 2;
            if (is_in_line || numbers.iter().any(is_beside))
                && image.hue(blot.indices()).is_like(rule.hue)
                && (is_foreign || is_glyph(image, blot) || !body.surrounds(blot.bounds))
            {
                image.leave_out(blot, LeftOut::Text);
            }
        }
    }
}

/// Whether evenly spaced numbers stand along most of a rule, before it or `after` it, and nothing else does.
pub(super) fn has_bare_numbers(image: &InkImage, rule: &Rule, after: bool, glyphs: &[Region]) -> bool {
    let beside = |glyph: &Region| ticks::distance(image, rule, after, *glyph).is_some();
    let mut row: Vec<Region> = glyphs.iter().map(|&glyph| rule.way.turn(glyph)).filter(beside).collect();
    sort_by_number(&mut row, |glyph| glyph.x0 as f64);
    let mut numbers: Vec<Region> = Vec::new();
    for glyph in row {
        match numbers.last_mut() {
            Some(last) if glyph.x0 <= last.x1 + glyph.long_side() => *last = last.union(glyph),
            _ => numbers.push(glyph),
        }
    }
    let places: Vec<usize> = numbers.iter().map(|number| number.centre().0).collect();
    places.len() >= LEAST_BARE
        && ticks::are_even(&places)
        && (places[places.len() - 1] - places[0]) * 2 > rule.span.len()
}
