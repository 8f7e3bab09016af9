//! How the work is shared between the strands of the search.

use super::tuning::strategy as tuning;
use crate::shape::Texture;

#[derive(Clone, Copy, PartialEq)]
pub enum Strand {
    /// Hunting for maps that carry the shape into itself, and choosing among them.
    Hunt,
    /// Evolving codes with few maps.
    Evolve,
    /// Evolving a likeness with many maps.
    Resemble,
    /// Fitting codes to the density of the picture's ink.
    Plot,
}

pub const STRANDS: [Strand; 4] = [Strand::Hunt, Strand::Evolve, Strand::Resemble, Strand::Plot];

/// What the plots have shown so far, the least first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Plots {
    /// There are none, or they are no longer needed.
    Off,
    Nothing,
    Hopeful,
    Convincing,
    /// The best is to be the answer.
    Due,
}

/// What is known of the shape from the start.
#[derive(Clone, Copy)]
pub struct Prospects {
    pub texture: Texture,
    pub rough: bool,
    pub intricate: bool,
    /// The fewest and the most maps that the result may have.
    pub counts: [usize; 2],
    pub hunts: bool,
}

/// What the search has shown so far.
#[derive(Clone, Copy)]
pub struct Findings {
    pub work: u64,
    /// The share of the outline that the pool explains.
    pub explained: f32,
    pub plots: Plots,
    /// Whether the best plot is promising, and nothing is left to try on it.
    pub is_settled: bool,
    /// The loss of the best code for the mask.
    pub loss: f32,
    /// Whether that code is right to the pixel.
    pub is_exact: bool,
}

impl Prospects {
    /// Each strand's share.
    pub fn shares(self, findings: Findings) -> [f32; 4] {
        let Findings { plots, is_settled, is_exact, .. } = findings;
        if plots == Plots::Due {
            return [0.0, 0.0, 0.0, 1.0];
        }
        let exact = if is_exact || plots >= Plots::Convincing { 1.0 } else { self.for_exact(findings) };
        let plot = match (plots, self.texture) {
            (Plots::Off, _) => 0.0,
            (_, Texture::Crisp) if plots == Plots::Nothing || is_settled => exact * tuning::PLOTTING_CRISP,
            (_, Texture::Blurred) => exact * tuning::PLOTTING_BLURRED,
            _ => exact * tuning::PLOTTING,
        };
        // Only a crisp mask can be matched to the pixel, so elsewhere the plots take the place of the population.
        let hunt = match self.texture {
            _ if !self.hunts => 0.0,
            Texture::Crisp => (exact - plot) * tuning::HUNTING,
            _ => exact - plot,
        };
        [hunt, if self.counts[0] <= tuning::FEW { exact - plot - hunt } else { 0.0 }, 1.0 - exact, plot]
    }

    /// The share for exact codes, as against likenesses.
    fn for_exact(self, Findings { work, explained, plots, loss, .. }: Findings) -> f32 {
        let ([least, most], crisp) = (self.counts, self.texture == Texture::Crisp);
        let (may_be_few, blurred) = (least <= tuning::MOST_EXACT, self.texture == Texture::Blurred);
        match () {
            () if blurred && most <= tuning::MOST_EXACT => 1.0,
            () if may_be_few && plots == Plots::Hopeful && (self.rough || blurred) => tuning::SHARE_WHEN_LIKELY,
            () if most <= tuning::FEW && self.intricate => tuning::SHARE_WHEN_LIKELY,
            () if most <= tuning::FEW => tuning::SHARE_WHEN_FEW_AND_SMOOTH,
            () if may_be_few && (self.rough || !crisp) && work < tuning::LONG_LOOK => tuning::SHARE_WHEN_LIKELY,
            () if work < tuning::FIRST_LOOK => tuning::SHARE_AT_FIRST,
            () if !self.intricate => tuning::SHARE_WHEN_SMOOTH,
            () if explained > tuning::HOPEFUL || (may_be_few && loss < tuning::ALL_BUT_EXACT) => {
                tuning::SHARE_WHEN_LIKELY
            }
            () if may_be_few && !crisp => tuning::SHARE_WHEN_GRAINY,
            () => tuning::SHARE_WHEN_UNEXPLAINED,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SMOOTH: Prospects =
        Prospects { texture: Texture::Crisp, rough: false, intricate: false, counts: [2, 64], hunts: true };
    const DOTTED: Prospects = Prospects { texture: Texture::Grainy { gap: 1 }, rough: true, intricate: true, ..SMOOTH };

    #[test]
    fn work_goes_to_a_likeness_unless_there_is_a_sign_of_a_code() {
        let none = Findings {
            work: 10 * tuning::LONG_LOOK,
            explained: 0.0,
            plots: Plots::Off,
            is_settled: false,
            loss: 0.2,
            is_exact: false,
        };
        let late = |prospects: Prospects, plots| prospects.shares(Findings { plots, ..none });
        let likeness = |prospects, plots| late(prospects, plots)[Strand::Resemble as usize];
        assert!(likeness(SMOOTH, Plots::Off) > 0.9);
        assert!(likeness(DOTTED, Plots::Nothing) > likeness(DOTTED, Plots::Hopeful));
        assert!(likeness(Prospects { counts: [32, 32], ..DOTTED }, Plots::Hopeful) > 0.7);
        assert_eq!(likeness(DOTTED, Plots::Convincing), 0.0);
        assert_eq!(late(DOTTED, Plots::Due)[Strand::Plot as usize], 1.0);
    }
}
