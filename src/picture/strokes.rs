//! Strokes that the user draws over what to keep, or to drop.

use kurbo::Point;
use serde::{Deserialize, Serialize};

use super::layers::{Layers, LeftOut};
use crate::shape::{Mask, Region};

/// A stroke's radius counts for no more than this share of the picture's longer side.
const WIDEST: f64 = 0.1;

/// A line through some points, in the picture's pixels.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Stroke {
    /// Whether what lies under it is the shape's.
    pub keeps: bool,
    /// Half its width.
    pub radius: f64,
    /// Each is x and y.
    pub points: Vec<[f64; 2]>,
}

impl Stroke {
    /// The same on a grid whose pixels are `factor` times larger.
    pub(super) fn reduced(&self, factor: f64) -> Self {
        let points = self.points.iter().map(|point| point.map(|length| length / factor)).collect();
        Self { keeps: self.keeps, radius: self.radius / factor, points }
    }

    /// The pixels that some strokes drop, and those that they keep. A later stroke covers an earlier one.
    pub(super) fn painted(strokes: &[Self], width: usize, height: usize) -> [Mask; 2] {
        let (mut masks, extent) = ([(); 2].map(|()| Mask::new(width, height)), Region::of_size(width, height));
        for Self { keeps, radius, points } in strokes {
            let radius = radius.min(WIDEST * extent.long_side() as f64).max(1.0);
            let held = |[x, y]: [f64; 2]| {
                Point::new(x.clamp(-radius, width as f64 + radius), y.clamp(-radius, height as f64 + radius))
            };
            for (&from, &to) in points.iter().zip(points.iter().skip(1).chain(points.last())) {
                let (from, to) = (held(from), held(to));
                let steps = (2.0 * (to - from).hypot2().sqrt() / radius) as usize + 1;
                for centre in (0..steps).map(|step| from.lerp(to, step as f64 / steps as f64)) {
                    let around = Region::of_pixel((centre.x as usize, centre.y as usize)).grown(radius as usize + 1);
                    let is_under = |&(x, y): &(usize, usize)| {
                        (Point::new(x as f64 + 0.5, y as f64 + 0.5) - centre).hypot2() <= radius * radius
                    };
                    for (x, y) in around.within(extent).pixels().filter(is_under) {
                        masks[usize::from(*keeps)].set(x, y);
                        masks[usize::from(!*keeps)].clear(Region::of_pixel((x, y)));
                    }
                }
            }
        }
        masks
    }
}

/// In a drawing, a stroke drops the ink under it, or brings back ink that was left out.
pub(super) fn apply(layers: &mut Layers, strokes: &[Stroke]) {
    if !strokes.is_empty() {
        let masks = Stroke::painted(strokes, layers.width, layers.height);
        for (mask, reason) in masks.iter().zip([Some(LeftOut::Dropped), None]) {
            mask.pixels().for_each(|(x, y)| layers.reasons[y * layers.width + x] = reason);
        }
    }
}
