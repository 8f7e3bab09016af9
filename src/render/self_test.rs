//! A check of the machine's SIMD arithmetic, which Safari got wrong on iOS 16.4 and 16.5.

use super::{Painting, Request, Viewport, attractor_mask};
use crate::ifs::{Code, SystemError, presets};

/// The picture's side. With this many points it takes about a millisecond, and nearly all of it is drawn.
const SIDE: usize = 48;
const POINTS: u64 = 10_000;

/// Whether the chaos game, which runs in SIMD, draws the same fern as closure does.
pub fn kernels_agree() -> bool {
    let fern = presets::CLASSICS[0].code();
    draws_like(&fern, &fern).unwrap_or(false)
}

/// Whether the chaos game of `played` marks most pixels of the attractor of `code`, and few others.
fn draws_like(played: &Code, code: &Code) -> Result<bool, SystemError> {
    let view = Viewport::fitting(code.system.bounds()?, SIDE, SIDE, 0.1);
    let (mask, mut painting) = (attractor_mask(code, view)?, Painting::new(Request::of_code(played.clone(), view))?);
    painting.advance(POINTS, u64::MAX);
    let rgba = painting.raster().into_rgba();
    let is_wrong = |&at: &usize| (rgba[4 * at + 3] > 0) != mask.get(at % SIDE, at / SIDE);
    Ok((0..SIDE * SIDE).filter(is_wrong).count() < mask.count() / 4)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sound_arithmetic_passes_and_a_bent_picture_does_not() {
        assert!(kernels_agree());
        let fern = presets::CLASSICS[0].code();
        assert!(!draws_like(&fern.system.shaken(0.05).unwrap().into(), &fern).unwrap());
    }
}
