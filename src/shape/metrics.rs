//! How far apart two sets of pixels are. Both masks must have the same size.

use super::{DistanceField, Mask};
use crate::order::ranked;

/// A pen's radius is this quantile of how deep a set's outline lies within the ink. It is not the minimum, since sparse
/// tips may lie less deep.
const SHALLOW: f64 = 0.1;
/// The radii that count as a pen's, in pixels. Any edge has a depth of 1, and a set that lies deeper than the largest
/// is just smaller than the shape.
const PEN_RADII: std::ops::RangeInclusive<usize> = 2..=5;

/// The pixel of one set that is farthest from another set, and that set's nearest pixel to it.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct FarthestPair {
    /// The pixel of the first set.
    pub from: (usize, usize),
    /// The pixel of the second set.
    pub to: (usize, usize),
    /// The distance between them.
    pub distance: f64,
}

/// The largest distance from a pixel of `from` to the set `to`. `None` if `from` is empty.
fn directed_hausdorff(from: &Mask, to: &DistanceField) -> Option<FarthestPair> {
    let pairs =
        from.pixels().map(|(x, y)| FarthestPair { from: (x, y), to: to.nearest(x, y), distance: to.distance(x, y) });
    pairs.max_by(|a, b| a.distance.total_cmp(&b.distance))
}

/// The pair that sets the distance from `a` to `b`, and the pair for `b` to `a`. `None` if either set is empty.
pub fn farthest_pairs(a: &Mask, b: &Mask) -> Option<[FarthestPair; 2]> {
    Some([directed_hausdorff(a, &DistanceField::new(b)?)?, directed_hausdorff(b, &DistanceField::new(a)?)?])
}

/// The exact Hausdorff distance, in pixels. `None` if either set is empty.
pub fn hausdorff(a: &Mask, b: &Mask) -> Option<f64> {
    farthest_pairs(a, b).map(|[there, back]| there.distance.max(back.distance))
}

/// Intersection over union: 1 for equal sets, 0 for sets with nothing in common.
pub fn iou(a: &Mask, b: &Mask) -> f64 {
    let (mut both, mut either) = (0_usize, 0_usize);
    for (&a, &b) in a.cells().iter().zip(b.cells()) {
        both += usize::from(a && b);
        either += usize::from(a || b);
    }
    if either == 0 { 1.0 } else { both as f64 / either as f64 }
}

/// The pixels of `mask` that lie within `tolerance` pixels of `other`. Half a pixel more is allowed, so that a
/// tolerance of 1 takes in a diagonal neighbour.
pub(crate) fn near(mask: &Mask, other: &Mask, tolerance: usize) -> Mask {
    let around = other.widened(tolerance);
    Mask::from_fn(mask.width(), mask.height(), |x, y| mask.get(x, y) && around.get(x, y))
}

/// Intersection over union, where a pixel counts as shared if the other set is within `tolerance` of it.
pub(crate) fn agreement(a: &Mask, b: &Mask, tolerance: usize) -> f64 {
    let [own, other] = [(a, b), (b, a)].map(|(a, b)| near(a, b, tolerance).count() as f64 / a.count().max(1) as f64);
    // With no tolerance, these shares are the intersection divided by each set, and the result is exactly the IoU.
    if own * other == 0.0 { 0.0 } else { 1.0 / (1.0 / own + 1.0 / other - 1.0) }
}

/// The radius of the pen with which `set` seems to have been drawn in `drawn`, or 0 if none shows.
pub(crate) fn pen_radius(set: &Mask, drawn: &Mask) -> usize {
    let outline = set.outline();
    let Some(to_paper) = DistanceField::new(&drawn.inverted()).filter(|_| outline.count() > 0) else { return 0 };
    let depths = outline.pixels().map(|(x, y)| to_paper.distance(x, y));
    let radius = ranked(depths, (outline.count() as f64 * SHALLOW) as usize).ceil() as usize;
    if PEN_RADII.contains(&radius) { radius } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bar(rows: std::ops::Range<usize>, columns: std::ops::Range<usize>) -> Mask {
        Mask::from_fn(80, 40, |x, y| rows.contains(&y) && columns.contains(&x))
    }

    #[test]
    fn agreement_is_iou_until_a_tolerance_forgives_what_is_near() {
        let (line, thick, half) = (bar(20..21, 10..70), bar(18..23, 10..70), bar(18..23, 10..38));
        assert!((agreement(&line, &half, 0) - iou(&line, &half)).abs() < 1e-12);
        assert_eq!([1, 2].map(|tolerance| agreement(&line, &thick, tolerance) == 1.0), [false, true]);
        assert_eq!(agreement(&line, &half, 2), 0.5);
        assert_eq!(agreement(&line, &bar(0..0, 0..0), 2), 0.0);
    }

    #[test]
    fn a_pen_shows_only_where_the_whole_set_lies_a_little_inside() {
        let line = bar(20..21, 10..70);
        let drawn = [bar(18..23, 8..72), line.clone(), bar(18..23, 8..50), bar(2..38, 2..78)];
        assert_eq!(drawn.map(|drawn| pen_radius(&line, &drawn)), [3, 0, 0, 0]);
    }
}
