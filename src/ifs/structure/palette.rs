//! The sets of colours that tell a code's maps apart.

use serde::{Deserialize, Serialize};

use super::colour::{Rgb, map_colour};

/// Steps of the golden ratio along a gradient keep any number of maps well apart.
const GOLDEN_STEP: f32 = 0.618_034;
/// Maps take their colours from this part of a gradient, whose pale end would be lost on white.
const STRONG: std::ops::Range<f32> = 0.2..0.95;

/// The colours of maps that have none of their own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Palette {
    /// Bright, and safe for colour-blind readers
    #[default]
    Bright,
    /// All black, for print
    Black,
    /// Greys, for print
    Greys,
    /// Blues
    Ocean,
    /// Greens
    Forest,
    /// Gold to dark red
    Autumn,
}

impl Palette {
    /// The colour of a map, by its index.
    pub(crate) fn colour(self, index: usize) -> Rgb {
        match self {
            Self::Bright => map_colour(index),
            Self::Black => [0; 3],
            _ => self.gradient(STRONG.end - (STRONG.end - STRONG.start) * (index as f32 * GOLDEN_STEP).fract()),
        }
    }

    /// A colour for each `share` from 0 to 1, from pale to dark.
    pub(crate) fn gradient(self, share: f32) -> Rgb {
        let stops: [Rgb; 4] = match self {
            Self::Bright => [[0xfb, 0xd8, 0x5c], [0xee, 0x73, 0x3a], [0xa3, 0x2b, 0x7d], [0x27, 0x1a, 0x6b]],
            Self::Black | Self::Greys => [[0xdc; 3], [0x9b; 3], [0x55; 3], [0x10; 3]],
            Self::Ocean => [[0xb9, 0xec, 0xe4], [0x3f, 0xb4, 0xc6], [0x1c, 0x6c, 0xb0], [0x12, 0x2a, 0x66]],
            Self::Forest => [[0xdc, 0xe9, 0x8c], [0x7c, 0xb8, 0x4a], [0x2a, 0x85, 0x48], [0x0c, 0x40, 0x33]],
            Self::Autumn => [[0xfa, 0xdf, 0x7e], [0xee, 0x9b, 0x22], [0xc6, 0x47, 0x1c], [0x66, 0x18, 0x1c]],
        };
        along(&stops, share)
    }
}

/// The colour a `share` of the way through some evenly spaced ones.
pub(crate) fn along(stops: &[Rgb], share: f32) -> Rgb {
    let place = share * (stops.len() - 1) as f32;
    let low = (place as usize).min(stops.len() - 2);
    let (from, to) = (stops[low].map(f32::from), stops[low + 1].map(f32::from));
    [0, 1, 2].map(|channel| (from[channel] + (to[channel] - from[channel]) * (place - low as f32)) as u8)
}
