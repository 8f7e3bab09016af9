//! Finding lines of text by the sizes and alignment of their marks.

use super::ink_image::{Blot, InkImage};
use super::rules::Way;
use crate::order::sort_by_number;
use crate::shape::Region;

/// Text lower than this many pixels cannot be told from dots.
pub(super) const LEAST_HEIGHT: usize = 5;
/// A mark taller than the picture's longer side divided by this is a figure, and not text.
const TALLEST: usize = 9;
/// Letters that have run together are at most this many times as wide as they are high.
const WIDEST: usize = 8;
/// A line through a letter crosses at most this many strokes on average. One through a fractal crosses more.
const MOST_STROKES: f64 = 2.8;
/// A mark that fills this share of its box is a block, unless it is as thin as an l.
const SOLID: f64 = 0.9;
/// The share of its box that a line of text fills, from the lightest typeface to the boldest.
const LINE_FILL: std::ops::Range<f64> = 0.1..0.65;
/// No gap in a line is wider than this many times the height of the letter before it.
const WIDEST_GAP: usize = 5;
/// Round letters overshoot the baseline by up to one part in this many of their height.
const BASELINE: usize = 12;
/// At least this share of a line's letters stand on its baseline. The rest have descenders.
const ON_BASELINE: f64 = 0.6;
/// At most this share of a line's letters have the same size and weight. With more, they are a fractal's copies.
const MOST_COPIES: f64 = 0.84;

/// A mark's box, transposed so that its line runs along x, and its amount of ink.
type Letter = (Region, usize);

/// A row of letters on one baseline.
pub(super) struct Lettering {
    pub way: Way,
    pub ink: Blot,
    /// The indices of its blots.
    pub members: Vec<usize>,
}

impl Lettering {
    pub fn height(&self) -> usize {
        self.way.turn(self.ink.bounds).height()
    }
}

/// Whether a blot could be a letter, or a few that have run together: small, and made of a few strokes.
pub(super) fn is_glyph(image: &InkImage, blot: &Blot) -> bool {
    let (bounds, layers) = (blot.bounds, image.layers());
    if bounds.long_side() < LEAST_HEIGHT || bounds.short_side() > image.side() / TALLEST {
        return false;
    }
    if bounds.long_side() > WIDEST * bounds.short_side().max(LEAST_HEIGHT) {
        return false;
    }
    let strokes = |step: usize| blot.indices().filter(|&at| at < step || !layers.inked[at - step]).count() as f64;
    let crossed = (strokes(1) / bounds.height() as f64).min(strokes(layers.width) / bounds.width() as f64);
    let is_bar = bounds.long_side() >= 2 * bounds.short_side();
    crossed <= MOST_STROKES && (is_bar || blot.fill() < SOLID)
}

/// The lines of text among `blots`, whether horizontal or vertical.
pub(super) fn find(image: &InkImage, blots: &[Blot]) -> Vec<Lettering> {
    let mut free: Vec<usize> = (0..blots.len()).filter(|&at| is_glyph(image, &blots[at])).collect();
    let mut lines = Vec::new();
    for way in [Way::Across, Way::Down] {
        let place = |at: usize| way.turn(blots[at].bounds);
        sort_by_number(&mut free, |&at| place(at).x0 as f64);
        let mut taken = vec![false; blots.len()];
        for members in chains(free.iter().filter(|&&at| place(at).height() >= LEAST_HEIGHT).map(|&at| (at, place(at))))
        {
            let mut ink = blots[members[0]].clone();
            members[1..].iter().for_each(|&at| ink.absorb(&blots[at]));
            let letters: Vec<Letter> = members.iter().map(|&at| (place(at), blots[at].pixels.len())).collect();
            if is_type(&letters, way.turn(ink.bounds)) && LINE_FILL.contains(&ink.fill()) {
                members.iter().for_each(|&at| taken[at] = true);
                lines.push(Lettering { way, ink, members });
            }
        }
        free.retain(|&at| !taken[at]);
    }
    lines
}

/// Links boxes, given from left to right, into rows in which each follows the last as a letter would.
fn chains(boxes: impl Iterator<Item = (usize, Region)>) -> Vec<Vec<usize>> {
    let (mut open, mut closed): (Vec<(Vec<usize>, Region)>, _) = (Vec::new(), Vec::new());
    for (at, next) in boxes {
        closed.extend(
            open.extract_if(.., |(_, last)| last.x1 + WIDEST_GAP * last.height() < next.x0).map(|(chain, _)| chain),
        );
        let follows = |letters: usize, last: Region| {
            let (low, high) = (last.height().min(next.height()), last.height().max(next.height()));
            let shared = last.y1.min(next.y1).saturating_sub(last.y0.max(next.y0));
            // A sign between two spaces makes a wide gap, which is crossed only along a baseline.
            let gap = if letters > 1 && last.y1 == next.y1 { 3 * high } else { high * 5 / 4 };
            high * 2 <= low * 5 && shared * 5 >= low * 3 && next.x0 <= last.x1 + gap && next.x0 + low / 2 >= last.x1
        };
        match open.iter_mut().find(|(chain, last)| follows(chain.len(), *last)) {
            Some((chain, last)) => {
                chain.push(at);
                *last = next;
            }
            None => open.push((vec![at], next)),
        }
    }
    closed.into_iter().chain(open.into_iter().map(|(chain, _)| chain)).collect()
}

/// Whether marks stand on one baseline and differ as letters do.
fn is_type(letters: &[Letter], bounds: Region) -> bool {
    let most = |alike: &dyn Fn(&Letter, &Letter) -> bool| {
        letters.iter().map(|a| letters.iter().filter(|b| alike(a, b)).count()).max().unwrap_or(0)
    };
    let tallest = letters.iter().map(|(letter, _)| letter.height()).max().unwrap_or(0);
    let slack = 1.max(tallest / BASELINE);
    if letters.len() < 2 || bounds.width() * 2 < bounds.height() * 3 || bounds.height() * 2 > tallest * 3 {
        return false;
    }
    // Vertical text may have its baseline on either side.
    let on_baseline =
        most(&|a, b| a.0.y1.abs_diff(b.0.y1) <= slack).max(most(&|a, b| a.0.y0.abs_diff(b.0.y0) <= slack));
    let share = |count: usize| count as f64 / letters.len() as f64;
    let copies = most(&|a, b| {
        a.0.width().abs_diff(b.0.width()) <= 1
            && a.0.height().abs_diff(b.0.height()) <= 1
            && a.1.abs_diff(b.1) * 10 <= a.1
    });
    on_baseline >= 2 && share(on_baseline) >= ON_BASELINE && share(copies) <= MOST_COPIES
}
