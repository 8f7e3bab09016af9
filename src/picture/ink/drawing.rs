//! Thresholding a picture that a program drew on a flat background.
//!
//! No one threshold suits pale dots and solid edges alike. So each pixel is compared with the top of the slope that it
//! lies on: an edge is cut at half its own height, and so is the faintest dot.

use super::glow;
use super::ringing::Ringing;
use crate::picture::layers::{Layers, share_of};

/// Nothing fainter than this share of the strongest ink counts as ink.
const FAINTEST: f32 = 0.05;
/// In a compressed picture, nothing fainter than this share of the strongest ink counts as ink.
const FAINTEST_COMPRESSED: f32 = 0.08;
/// A cap on the faintest level while furniture is still present, so that black axes do not hide a pale figure.
const ENOUGH: u8 = 10;
/// A slope is followed for at most this many pixels.
const SLOPE_LENGTH: usize = 12;
/// A slope ends where a step changes the level by under one part in this many: that is shading.
const SHADING: u8 = 32;
/// Levels that differ by under one part in this many are one tone.
const SAME_TONE: u8 = 6;
/// A pixel is in an area of one tone if this many of the nine round it have that tone.
const FLAT_PIXELS: usize = 6;

/// Marks as ink every pixel that may be figure or furniture.
pub(super) fn ink_all(layers: &mut Layers) {
    let floor = Floor::new(layers);
    let floor = Floor { faintest: floor.faintest.min(ENOUGH), ..floor };
    layers.inked = (0..layers.levels.len()).map(|at| floor.inks(layers, at)).collect();
}

/// Once the furniture is left out, thresholds the figure again by its own strongest ink, and removes JPEG ringing from
/// its levels.
pub(in crate::picture) fn ink_figure(layers: &mut Layers) {
    let (foot, floor) = (glow::foot(layers), Floor::new(layers));
    layers.glows = foot.is_some();
    for at in 0..layers.levels.len() {
        let level = layers.levels[at];
        if level == 0 || layers.reasons[at].is_some() {
            continue;
        }
        // Only `ink_all` adds ink, because what it passed over has not been searched for furniture.
        layers.inked[at] = foot.map_or(layers.inked[at] && level >= floor.faintest, |foot| level >= foot);
        // Ringing seldom exceeds half of its bound, so a level that does is kept as a grey.
        let is_ringing = || floor.ringing.is_some() && level < floor.ringing(layers, at).max(floor.faintest) / 2;
        if !layers.glows && !layers.inked[at] && is_ringing() {
            layers.levels[at] = 0;
        }
    }
}

/// The levels under which a pixel is not ink.
struct Floor {
    /// Half the level of the strongest ink. A pixel at or above it is always ink.
    half: u8,
    faintest: u8,
    /// The bound on JPEG ringing, if the picture is compressed.
    ringing: Option<Ringing>,
}

impl Floor {
    fn new(layers: &Layers) -> Self {
        let peak = layers.peak();
        let half = peak.div_ceil(2).max(1);
        match Ringing::measure(layers, peak) {
            None => Self { half, faintest: share_of(peak, FAINTEST).max(1), ringing: None },
            ringing => Self { half, faintest: share_of(peak, FAINTEST_COMPRESSED), ringing },
        }
    }

    fn ringing(&self, layers: &Layers, at: usize) -> u8 {
        self.ringing.as_ref().map_or(0, |ringing| ringing.bound(layers.position(at)))
    }

    #[inline]
    fn inks(&self, layers: &Layers, at: usize) -> bool {
        let level = layers.levels[at];
        if level >= self.half || level < self.faintest {
            return level >= self.half;
        }
        (level >= self.ringing(layers, at) || on_plateau(layers, at, self.faintest))
            && (level >= layers.levels[end_of_slope(layers, at, true)].div_ceil(2)
                || is_flat(layers, end_of_slope(layers, at, false), self.faintest))
    }
}

/// Where the steepest way up, or down, from a pixel levels off.
fn end_of_slope(layers: &Layers, mut at: usize, up: bool) -> usize {
    let height = |at: usize| if up { layers.levels[at] } else { !layers.levels[at] };
    for _ in 0..SLOPE_LENGTH {
        let next = layers.near(at, 1).max_by_key(|&next| height(next)).unwrap_or(at);
        if height(next) - height(at) <= layers.levels[at] / SHADING {
            break;
        }
        at = next;
    }
    at
}

/// Whether a pixel lies in an area of one pale tone, and not in a narrow gap between strong ones.
fn is_flat(layers: &Layers, at: usize, faintest: u8) -> bool {
    let level = layers.levels[at];
    level >= faintest
        && layers.near(at, 1).filter(|&next| layers.levels[next].abs_diff(level) <= level / SAME_TONE).count()
            >= FLAT_PIXELS
}

/// Whether a pixel lies in a 5 × 5 square of pale ink. Ringing does not, since it swings back towards the background
/// every few pixels.
fn on_plateau(layers: &Layers, at: usize, faintest: u8) -> bool {
    let least = faintest.max(layers.levels[at] / 2);
    let is_high = |at: usize| layers.levels[at] >= least;
    // Every such square holds the pixel's own neighbours, and those rule out most.
    layers.near(at, 1).all(is_high) && layers.near(at, 1).any(|centre| layers.near(centre, 2).all(is_high))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn inked(row: &[u8]) -> Vec<u8> {
        let mut layers = Layers::new(row.len(), 7, row.repeat(7), 1);
        ink_all(&mut layers);
        layers.inked[3 * row.len()..][..row.len()].iter().map(|&inked| inked.into()).collect()
    }

    #[test]
    fn every_edge_is_cut_at_half_its_own_height() {
        assert_eq!(inked(&[0, 50, 110, 170, 250, 0, 15, 40, 25, 0]), [0, 0, 0, 1, 1, 0, 0, 1, 1, 0]);
    }

    #[test]
    fn a_pale_tone_meets_a_strong_one_but_a_gap_stays_open() {
        assert_eq!(inked(&[0, 40, 40, 40, 90, 250, 90, 250, 0]), [0, 1, 1, 1, 1, 1, 0, 1, 0]);
    }
}
