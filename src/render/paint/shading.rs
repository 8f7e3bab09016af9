//! The colour of a copy of a copy, from the maps that lead to it.

use super::coverage_buffer::Paint;
use super::silhouette::ramp;
use crate::ifs::{Rgb, System};
use crate::render::Colouring;

/// When colouring by map, the share of a solid copy's colour that the copies within it decide.
const VARIATION: f32 = 0.34;
/// How far an inner copy's palette colour is moved towards black or white, so that neighbours differ.
const CONTRAST: f32 = 0.75;
/// The average grey of the inner copies' colours.
const MIDDLING: f32 = 155.0;
/// The share of the undecided colour that each level of nesting decides.
const SHARE: f32 = 0.72;
/// As a copy's length in views goes through this range, the copies within it decide less of the colour, so that some is
/// left for a deep zoom.
const FILLS_THE_VIEW: [f32; 2] = [1.2, 3.0];

/// A colour that is partly decided by the outer levels of nesting.
#[derive(Clone, Copy, Debug)]
pub(in crate::render) struct Shade {
    settled: [f32; 3],
    /// The share that deeper levels will decide.
    open: f32,
    /// The average colour that deeper levels add.
    usual: [f32; 3],
    is_whole: bool,
}

pub(in crate::render) struct Shading<'a> {
    system: &'a System,
    is_own: bool,
    solidity: f32,
}

impl<'a> Shading<'a> {
    pub fn new(system: &'a System, colouring: Colouring, solidity: f32) -> Self {
        Self { system, is_own: colouring == Colouring::Own && system.is_coloured(), solidity }
    }

    pub fn is_own(&self) -> bool {
        self.is_own
    }

    pub fn whole(&self) -> Shade {
        Shade { settled: [0.0; 3], open: 1.0, usual: self.system.mean_colour(), is_whole: true }
    }

    /// The shade of a copy within a copy whose own colour is not yet known.
    pub fn inner(&self) -> Shade {
        Shade {
            is_whole: false,
            usual: if self.is_own { self.system.mean_colour() } else { [MIDDLING; 3] },
            ..self.whole()
        }
    }

    /// The shade of a part within `outer`, which is `views` views long.
    pub fn within(&self, outer: Shade, part: usize, views: f64) -> Shade {
        let palette = || self.system.palette_colour(part).map(f32::from);
        let ((added, keep), usual) = if self.is_own {
            (self.system.tint(part).terms(), outer.usual)
        } else if outer.is_whole {
            let keep = VARIATION * self.solidity;
            ((palette().map(|value| value * (1.0 - keep)), keep), palette())
        } else {
            // The golden ratio spreads the maps evenly between dark and light.
            let light = 255.0 * (part as f32 * 0.618 + 0.9).fract();
            let share = SHARE * (1.0 - ramp(FILLS_THE_VIEW, views as f32));
            ((palette().map(|value| share * (value + CONTRAST * (1.3 * light - value))), 1.0 - share), outer.usual)
        };
        let settled = [0, 1, 2].map(|channel| outer.settled[channel] + outer.open * added[channel]);
        Shade { settled, open: outer.open * keep, usual, is_whole: false }
    }
}

impl Shade {
    /// The colour, if no deeper level is drawn.
    pub fn colour(self) -> [f32; 3] {
        [0, 1, 2].map(|channel| (self.settled[channel] + self.open * self.usual[channel]).min(255.0))
    }

    pub fn is_whole(self) -> bool {
        self.is_whole
    }

    /// That colour as paint for a coverage buffer.
    pub fn paint(self) -> Paint {
        let [red, green, blue] = self.colour();
        Paint::new([red, green, blue, 1.0])
    }

    /// The colour that is decided, and the share that deeper levels will decide.
    pub fn terms(self) -> (Paint, f32) {
        let [red, green, blue] = self.settled;
        (Paint::new([red, green, blue, 1.0]), self.open)
    }

    pub fn rgb(self) -> Rgb {
        self.colour().map(|value| (value + 0.5) as u8)
    }

    /// Whether deeper levels could visibly change it.
    pub fn is_open(self) -> bool {
        self.open > 0.08
    }
}
