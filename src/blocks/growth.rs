//! Decoding as something to watch: the photo growing out of any other picture.

use super::collage::Operator;
use super::{BlockCode, Image};

/// After this many steps, no change can be seen.
const STEPS: usize = 7;
/// The steps are worked out at up to this many pixels, which keeps them all within 60 MB.
const MOST_PIXELS: usize = 600_000;
/// A film fades from one step to the next in this many frames.
const FRAMES_PER_STEP: usize = 6;
/// How long a film shows a frame of a fade, a step, and its first and last pictures, in milliseconds.
const TIMES: [u32; 3] = [60, 300, 1400];

/// The first steps of decoding, from a picture of one's choice.
pub struct Growth(Vec<Image>);

impl Growth {
    /// `start` is stretched to the photo's proportions.
    pub fn new(code: &BlockCode, start: &Image) -> Self {
        let scale = 1 << ((MOST_PIXELS / (code.grid()[0] * code.grid()[1])).ilog2() / 2);
        let operator = Operator::new(&code.blocks, code.header().grid, scale as i32);
        let first = start.resized(code.grid().map(|side| side * scale));
        Self(std::iter::successors(Some(first), |last| Some(operator.apply(last))).take(STEPS + 1).collect())
    }

    /// The start, and the picture after each step.
    pub fn steps(&self) -> &[Image] {
        &self.0
    }

    /// How long each frame of its film is shown, in milliseconds.
    pub fn times(&self) -> Vec<u32> {
        let last = STEPS * FRAMES_PER_STEP;
        let kind =
            |frame: usize| usize::from(frame.is_multiple_of(FRAMES_PER_STEP)) + usize::from(frame.is_multiple_of(last));
        (0..=last).map(|frame| TIMES[kind(frame)]).collect()
    }

    /// One of those frames, in RGBA.
    pub fn frame(&self, index: usize, size: [usize; 2]) -> Vec<[u8; 4]> {
        let [from, to] = [0, 1].map(|next| &self.0[(index / FRAMES_PER_STEP + next).min(STEPS)]);
        from.mixed(to, (index % FRAMES_PER_STEP) as f32 / FRAMES_PER_STEP as f32).resized(size).to_rgba()
    }
}
