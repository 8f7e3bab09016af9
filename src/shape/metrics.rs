//! How far apart two sets of pixels are. Both masks must have the same size.

use super::{DistanceField, Mask};

/// The pixel of one set that is farthest from another set, and that set's nearest pixel to it.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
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
