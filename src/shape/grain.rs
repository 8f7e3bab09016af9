//! The scale below which a picture says nothing about the shape: the gaps between its dots, or its lines.

use super::{Components, Mask, Region};
use crate::order::ranked;

/// A mask is stippled if more than this share of its outline is pixels that stand alone. An attractor that is
/// drawn in full has at most 0.2%.
const STIPPLED: f64 = 0.005;
/// No gap with a larger radius is closed, in pixels. Wider ones are plainly part of the shape.
const WIDEST_GAP: usize = 3;
/// The fewest pieces and holes that count as a texture. Fewer are the shape's own, as in a word.
const FEWEST_FLECKS: usize = 60;
/// Gaps count as closed once only this share of the pieces and holes is left.
const FLECKS_LEFT: f64 = 0.3;
/// A shape counts as hatched only if closing its gaps makes it at least this many times larger.
const HATCHED_GROWTH: f64 = 1.4;
/// Closing gaps of a radius two pixels larger grows a hatched shape by less than this factor. A fractal grows more,
/// since it has gaps of every size.
const SETTLED_GROWTH: f64 = 1.12;
/// The fewest pieces in a picture that counts as drawn with wide dots.
const FEWEST_DOTS: usize = 100;
/// With wide dots, nine pieces in ten have at least this many pixels. Real dust goes on splitting down to one.
const SMALLEST_DOT: usize = 3;
/// With wide dots, the median piece is at most this many times as large as the piece at the tenth percentile.
const DOT_VARIETY: usize = 3;
/// With wide dots, some run together by chance, so the largest piece is at least this many times the median.
const CLUMP: usize = 100;

impl Mask {
    /// Whether it seems to be drawn with too few points.
    pub(super) fn is_stippled(&self) -> bool {
        let is_alone = |&(x, y): &(usize, usize)| {
            let sides = [(x.wrapping_sub(1), y), (x + 1, y), (x, y.wrapping_sub(1)), (x, y + 1)];
            sides.into_iter().all(|(x, y)| !self.get(x, y))
        };
        self.pixels().filter(is_alone).count() as f64 > STIPPLED * self.outline().count() as f64
    }

    /// Whether it has the stray specks of a scatter plot. A thin slanting line is stippled too, but it hangs together.
    pub(crate) fn is_scattered(&self) -> bool {
        let is_alone = |&pixel: &(usize, usize)| {
            Region::of_pixel(pixel).grown(1).pixels().filter(|&(x, y)| self.get(x, y)).count() == 1
        };
        let outline = self.outline();
        outline.pixels().filter(is_alone).count() as f64 > STIPPLED * outline.count() as f64
    }

    /// Whether it seems to be drawn with scattered dots that are wider than a pixel.
    pub(super) fn is_spotted(&self) -> bool {
        let pieces = Components::new(self);
        let count = pieces.pieces().count();
        let size = |rank: usize| ranked(pieces.pieces().map(|piece| piece.len() as f64), rank) as usize;
        count >= FEWEST_DOTS && {
            let [small, middling, largest] = [count / 10, count / 2, count - 1].map(size);
            small >= SMALLEST_DOT && middling <= DOT_VARIETY * small && largest >= CLUMP * middling
        }
    }

    /// Morphological closing: the same mask with every gap filled that a disc of `radius` pixels cannot enter.
    pub(crate) fn closed(&self, radius: usize) -> Self {
        let margin = radius + 1;
        let gaps = self.padded(margin).widened(radius).inverted().widened(radius);
        Self::from_fn(self.width(), self.height(), |x, y| !gaps.get(x + margin, y + margin))
    }
}

/// The radius that closes the gaps in a mask's texture, or 0 if it has none. In a `grainy` picture, gaps are taken to
/// be due to chance. In any other they must all be of one size, as between the lines of a finite stage.
pub(super) fn gap(mask: &Mask, grainy: bool) -> usize {
    let flecks =
        |mask: &Mask| Components::new(mask).pieces().count() + Components::new(&mask.inverted()).pieces().count();
    let before = flecks(mask);
    if before < FEWEST_FLECKS {
        return 0;
    }
    let mut closings = (1..=WIDEST_GAP).map(|radius| (radius, mask.closed(radius)));
    let closing = closings.find(|(_, closed)| flecks(closed) as f64 <= FLECKS_LEFT * before as f64);
    let is_hatched = |radius: usize, area: f64| {
        radius < WIDEST_GAP
            && area > HATCHED_GROWTH * mask.count() as f64
            && (mask.closed(radius + 2).count() as f64) < SETTLED_GROWTH * area
    };
    match closing {
        Some((radius, closed)) if grainy || is_hatched(radius, closed.count() as f64) => radius,
        None if grainy => WIDEST_GAP,
        _ => 0,
    }
}
