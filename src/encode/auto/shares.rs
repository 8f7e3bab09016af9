//! How the work is shared between the strands of the search.

use crate::encode::auto::kernel::gene::{FEW, MOST_EXACT};
use crate::shape::Texture;

/// Short of that, explaining this much still makes an exact code likely.
const HOPEFUL: f32 = 0.7;
/// So does a likeness of an intricate shape with less loss than this, which has little left to gain besides.
const ALL_BUT_EXACT: f32 = 0.025;
/// The hunt's share of the work on exact codes. It leads, since it finds maps one at a time and evolution needs
/// them all at once.
const HUNTING: f32 = 0.65;
/// Every shape gets this much work before its smoothness counts against an exact code, since some polygons have
/// one.
const FIRST_LOOK: u64 = 60_000_000;
/// The share for exact codes when one is likely. The rest keeps a likeness in reserve.
const SHARE_WHEN_LIKELY: f32 = 0.85;
/// For a smooth shape with few maps, where either search may give the best code.
const SHARE_WHEN_FEW_AND_SMOOTH: f32 = 0.5;
/// During the first look, so that an easy exact code comes at once.
const SHARE_AT_FIRST: f32 = 0.7;
/// For a smooth shape after that, which very seldom has one.
const SHARE_WHEN_SMOOTH: f32 = 0.04;
/// For an intricate shape that the pool does not explain, where one lucky map can still change that.
const SHARE_WHEN_UNEXPLAINED: f32 = 0.2;
/// A rough or grainy picture was most likely drawn from a code, so one is taken as likely for this much work.
const LONG_LOOK: u64 = 600_000_000;
/// A grainy one's share after that, while nothing is promising. The hunt explains less of it even when right.
const SHARE_WHEN_GRAINY: f32 = 0.5;
/// Of the work on exact codes, the share for plots. The hunt gets the rest, since it does not slow with many maps.
const PLOTTING: f32 = 0.65;
/// The same for a crisp picture, in case it is a thick pen's, unless a promising plot is being mended.
const PLOTTING_CRISP: f32 = 0.3;
/// The same for a blurred one, whose outline says little.
const PLOTTING_BLURRED: f32 = 0.9;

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
            (_, Texture::Crisp) if plots == Plots::Nothing || is_settled => exact * PLOTTING_CRISP,
            (_, Texture::Blurred) => exact * PLOTTING_BLURRED,
            _ => exact * PLOTTING,
        };
        // Only a crisp mask can be matched to the pixel, so elsewhere the plots take the place of the population.
        let hunt = match self.texture {
            _ if !self.hunts => 0.0,
            Texture::Crisp => (exact - plot) * HUNTING,
            _ => exact - plot,
        };
        [hunt, if self.counts[0] <= FEW { exact - plot - hunt } else { 0.0 }, 1.0 - exact, plot]
    }

    /// The share for exact codes, as against likenesses.
    fn for_exact(self, Findings { work, explained, plots, loss, .. }: Findings) -> f32 {
        let ([least, most], crisp) = (self.counts, self.texture == Texture::Crisp);
        let (may_be_few, blurred) = (least <= MOST_EXACT, self.texture == Texture::Blurred);
        match () {
            () if blurred && most <= MOST_EXACT => 1.0,
            () if may_be_few && plots == Plots::Hopeful && (self.rough || blurred) => SHARE_WHEN_LIKELY,
            () if most <= FEW && self.intricate => SHARE_WHEN_LIKELY,
            () if most <= FEW => SHARE_WHEN_FEW_AND_SMOOTH,
            () if may_be_few && (self.rough || !crisp) && work < LONG_LOOK => SHARE_WHEN_LIKELY,
            () if work < FIRST_LOOK => SHARE_AT_FIRST,
            () if !self.intricate => SHARE_WHEN_SMOOTH,
            () if explained > HOPEFUL || (may_be_few && loss < ALL_BUT_EXACT) => SHARE_WHEN_LIKELY,
            () if may_be_few && !crisp => SHARE_WHEN_GRAINY,
            () => SHARE_WHEN_UNEXPLAINED,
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
            work: 10 * LONG_LOOK,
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
