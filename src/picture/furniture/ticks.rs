//! The ticks and numbers that make a line an axis.

use std::ops::Range;

use super::ink_image::InkImage;
use super::rules::{Rule, runs};
use crate::shape::Region;

/// A tick is at most as long as the picture's longer side divided by this.
const LONGEST: usize = 45;
/// A tick may be this many pixels long, however small the picture is.
const LONGEST_PIXELS: usize = 9;
/// Numbers and an axis's name lie within this many tick lengths of it.
pub(super) const NUMBERS_REACH: usize = 4;
/// It takes this many evenly spaced ticks to make a scale.
const LEAST_TICKS: usize = 3;
/// Fewer false ticks than this lie before the first true one, or between that and the second.
const MOST_MIMICS: usize = 4;
/// Numbers differ in width, so their spacing varies by up to one part in this many.
const UNEVEN: usize = 8;

/// The most pixels by which a tick sticks out.
pub(super) fn reach(image: &InkImage) -> usize {
    (image.side() / LONGEST).max(LONGEST_PIXELS)
}

/// If `rule` has evenly spaced ticks with numbers beside them, the place where each number starts.
/// `glyphs` are the bounds of whatever could be a digit.
pub(super) fn numbers(image: &InkImage, rule: &Rule, glyphs: &[Region]) -> Option<Vec<Region>> {
    if rule.dashed {
        return None;
    }
    let reach = reach(image);
    let glyphs = glyphs.iter().map(|&glyph| rule.way.turn(glyph));
    let glyphs: Vec<Region> = glyphs.filter(|glyph| glyph.long_side() <= 3 * reach).collect();
    [false, true].into_iter().find_map(|after| {
        // The figure may mimic ticks, but seldom at just their length.
        let strokes = ticks(image, rule, after);
        let of_length =
            |length: usize| strokes.iter().filter(move |tick| tick.1.abs_diff(length) <= length / 5).map(|tick| tick.0);
        let scales = (2..=reach).filter_map(|length| evenly_spaced(&of_length(length).collect::<Vec<_>>()));
        let ticks = scales.max_by_key(Vec::len)?;
        let (first, last) = (*ticks.first()?, *ticks.last()?);
        if (last - first) * 3 < rule.span.len() {
            return None;
        }
        // Numbers stand at one distance from their axis, on one side. The figure may mimic them on the other.
        let emptier = ink_beside(image, rule, true) < ink_beside(image, rule, false);
        [emptier, !emptier].into_iter().find_map(|after| {
            let nearest = |&tick: &usize| {
                let beside = glyphs.iter().filter(|glyph| glyph.centre().0.abs_diff(tick) <= glyph.long_side());
                beside
                    .filter_map(|glyph| Some((distance(image, rule, after, *glyph)?, *glyph)))
                    .min_by_key(|pair| pair.0)
            };
            let found: Vec<(usize, Region)> = ticks.iter().filter_map(nearest).collect();
            let aligned = |far: usize| found.iter().filter(move |other| other.0.abs_diff(far) <= 1 + reach / 10);
            let far = found.iter().map(|pair| pair.0).max_by_key(|&far| aligned(far).count())?;
            let numbers: Vec<Region> = aligned(far).map(|pair| rule.way.turn(pair.1)).collect();
            (numbers.len() >= LEAST_TICKS.max(ticks.len() / 6)).then_some(numbers)
        })
    })
}

/// The ink before a rule or `after` it, just beyond where numbers would stand.
fn ink_beside(image: &InkImage, rule: &Rule, after: bool) -> usize {
    let rows = 2 * reach(image)..NUMBERS_REACH * reach(image);
    let pixels = rows.flat_map(|far| rule.span.clone().map(move |along| rule.beside(along, after, far)));
    pixels.filter(|&pixel| image.is_figure(pixel)).count()
}

/// How far a `glyph`, turned the rule's way, stands before it or `after` it, if a number would stand there.
pub(super) fn distance(image: &InkImage, rule: &Rule, after: bool, glyph: Region) -> Option<usize> {
    let far = if after { glyph.y0.checked_sub(rule.band.end) } else { rule.band.start.checked_sub(glyph.y1) };
    far.filter(|far| (2..=2 * reach(image)).contains(far))
}

/// Whether most of the gaps between three or more `places`, in order, are like the gap before.
pub(super) fn are_even(places: &[usize]) -> bool {
    let is_even =
        |three: &&[usize]| (three[2] - three[1]).abs_diff(three[1] - three[0]) * UNEVEN <= three[2] - three[1];
    places.len() >= LEAST_TICKS && places.windows(3).filter(is_even).count() * 2 >= places.len() - 1
}

/// The places along a rule at which a short, thin stroke sticks out of one side and ends, and its length.
fn ticks(image: &InkImage, rule: &Rule, after: bool) -> Vec<(usize, usize)> {
    let reach = reach(image);
    let is_ink = |along: usize, far: usize| image.level(rule.beside(along, after, far)) > rule.level / 5 * 2;
    let lengths: Vec<usize> =
        rule.span.clone().map(|along| (0..=reach).take_while(|&far| is_ink(along, far)).count()).collect();
    let strokes = runs(&lengths.iter().map(|&length| length >= 2).collect::<Vec<_>>(), 0);
    let tick = |stroke: Range<usize>| {
        let length = lengths[stroke.clone()].iter().copied().max()?;
        let (start, end) = (rule.span.start + stroke.start, rule.span.start + stroke.end);
        let ends =
            [start.wrapping_sub(2), end + 1].iter().all(|&along| !is_ink(along, length - 1) && !is_ink(along, length));
        (stroke.len() <= rule.band.len() + 2 && length <= reach && ends).then_some(((start + end) / 2, length))
    };
    strokes.into_iter().filter_map(tick).collect()
}

/// The most `strokes` that are evenly spaced, if they are enough. The figure may hide some ticks and mimic others.
fn evenly_spaced(strokes: &[usize]) -> Option<Vec<usize>> {
    let scale = |(first, second): (usize, usize)| {
        let spacing = strokes.get(second)? - strokes[first];
        let mut ticks = vec![strokes[first]];
        for &stroke in &strokes[second..] {
            let gap = stroke - ticks[ticks.len() - 1];
            if (1..=3).any(|steps| gap.abs_diff(steps * spacing) <= steps + spacing / 50) {
                ticks.push(stroke);
            }
        }
        let places = (ticks[ticks.len() - 1] - ticks[0] + spacing / 2) / spacing + 1;
        (ticks.len() >= LEAST_TICKS && ticks.len() * 3 >= (2 * places).max(strokes.len())).then_some(ticks)
    };
    let starts =
        (0..strokes.len().min(MOST_MIMICS)).flat_map(|first| (1..=MOST_MIMICS).map(move |skip| (first, first + skip)));
    starts.filter_map(scale).max_by_key(Vec::len)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scale_is_found_with_a_tick_hidden_and_two_mimicked() {
        assert_eq!(evenly_spaced(&[3, 10, 27, 50, 91, 171, 211]), Some(vec![10, 50, 91, 171, 211]));
        assert_eq!(evenly_spaced(&[3, 20, 61, 190]), None);
    }
}
