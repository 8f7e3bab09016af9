//! Choosing among the frames of an animation.

use super::Picture;
use super::ink::background::difference;

/// A frame is judged by about this many of its pixels at most.
const SAMPLES: usize = 1 << 18;
/// A smaller difference from the background, of 255, may be dithering or noise.
const FAINTEST: u8 = 24;

impl Picture {
    /// The share of the pixels that differ from the commonest colour: 0 for a blank picture. An
    /// animation is read at the frame with the most, or the last of several with as much.
    pub fn fullness(&self) -> f64 {
        let ground = self.commonest_colours(self.extent())[0].0;
        // An odd stride does not fall into step with a pattern.
        let samples = self.pixels.iter().step_by((self.pixels.len() / SAMPLES) | 1);
        let count = samples.len();
        let on_border = |colour| {
            let border = self.border(0);
            2 * border.iter().filter(|&&at| difference(self.pixels[at], colour) < FAINTEST).count() > border.len()
        };
        let differing = samples.filter(|&&pixel| difference(pixel, ground) >= FAINTEST).count();
        // A figure that has grown to cover most of the picture is itself the commonest colour.
        let is_figure = !on_border(ground) && self.panel().is_none();
        (if is_figure { count - differing } else { differing }) as f64 / count as f64
    }
}
