//! The colour of ink, whatever its strength.

use crate::picture::ink::background::Colour;

/// Hues that differ by less than this in every channel are alike.
const ALIKE: f32 = 0.3;
/// A palette rounds each channel to this many steps each side of zero.
const STEPS: usize = 8;
/// A hue with under this share of a figure's ink is not one of the figure's.
const FOREIGN_SHARE: f64 = 0.03;

/// A colour's difference from the background, scaled so that its largest channel is 1 or −1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hue([f32; 3]);

impl Hue {
    /// Lighter than the background, and darker.
    pub const GREYS: [Self; 2] = [Self([1.0; 3]), Self([-1.0; 3])];

    /// The hue of the mean of some colours.
    pub fn of(colours: impl Iterator<Item = Colour>, ground: Colour) -> Self {
        let sum = colours.fold([0.0; 3], |sum, colour| [0, 1, 2].map(|i| sum[i] + colour[i] - ground[i]));
        let largest = sum.iter().fold(f32::MIN_POSITIVE, |largest, value| largest.max(value.abs()));
        Self(sum.map(|value| value / largest))
    }

    /// The largest difference in any channel, from 0 to 2.
    pub fn distance(self, other: Self) -> f32 {
        (0..3).map(|i| (self.0[i] - other.0[i]).abs()).fold(0.0, f32::max)
    }

    pub fn is_like(self, other: Self) -> bool {
        self.distance(other) < ALIKE
    }

    /// Whether it is only lighter or darker than the background.
    pub fn is_grey(self) -> bool {
        Self::GREYS.iter().any(|&grey| self.is_like(grey))
    }
}

/// The hues of a figure.
pub(super) struct Palette(Vec<(Hue, f64)>);

impl Palette {
    /// From hues and their weights.
    pub fn new(hues: impl Iterator<Item = (Hue, f64)>) -> Self {
        let side = 2 * STEPS + 1;
        let mut bins = vec![(Hue([0.0; 3]), 0.0); side * side * side];
        for (hue, weight) in hues {
            let bin = hue.0.iter().fold(0, |bin, value| bin * side + ((value + 1.0) * STEPS as f32 + 0.5) as usize);
            bins[bin] = (hue, bins[bin].1 + weight);
        }
        bins.retain(|&(_, weight)| weight > 0.0);
        Self(bins)
    }

    /// Whether the figure has next to no ink of this hue.
    pub fn lacks(&self, hue: Hue) -> bool {
        let weight =
            |alike: bool| self.0.iter().filter(|bin| !alike || bin.0.is_like(hue)).map(|bin| bin.1).sum::<f64>();
        weight(true) < FOREIGN_SHARE * weight(false)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tint_has_the_hue_of_its_ink() {
        let hue = |colour: Colour| Hue::of([colour].into_iter(), [255.0; 3]);
        let (green, pale_green, grey) = (hue([0.0, 128.0, 0.0]), hue([204.0, 230.0, 204.0]), hue([90.0; 3]));
        assert!(green.is_like(pale_green) && grey.is_grey() && !green.is_grey());
        let palette = Palette::new([(green, 99.0), (grey, 1.0)].into_iter());
        assert!(palette.lacks(grey) && !palette.lacks(pale_green));
    }
}
