//! The hunt for a dominant map: one whose copy is most of the picture, as in a frond or a spiral.
//!
//! Moments say little about such a map, and the rest of the code is of no use without it. But it can be fitted
//! alone, by aligning the picture with itself.

use std::f32::consts::PI;
use std::ops::RangeInclusive;

use rand::RngExt;
use rand_pcg::Pcg32;

use super::align::{COARSE_LANDMARKS, Detail, Template};
use super::level::ToneLevel;
use super::plot::tamed;
use crate::encode::auto::kernel::{Gene, PreparedShape, Work, pick_early, random_direction};
use crate::order::sort_by_number;

/// The areas of a dominant map's copy. Moments find smaller ones, and a larger one is drifting to the identity.
const AREAS: RangeInclusive<f32> = 0.42..=0.94;
/// The seeds in one step of the hunt, which then costs about as much as one child.
const SEEDS: usize = 64;
/// Their scales, which keep clear of the ends of [`AREAS`].
const SCALES: RangeInclusive<f32> = 0.72..=0.96;
/// The share that are mirrored, as where leaves alternate.
const MIRRORED: f32 = 0.15;
/// The share that shrink towards a tip. They have fewer numbers to guess than the others, so fewer are needed.
const TAPERING: f32 = 0.35;
/// That tip is one of this many, the furthest most often.
const TIPS: usize = 4;
/// Their turns, in radians. With a larger one the fixed point would not be a tip.
const TAPER_ANGLES: RangeInclusive<f32> = -0.15..=0.15;
/// The others turn by up to this, and by a little most often.
const WIDEST_TURN: f32 = PI;
/// What a copy leaves out lies about two deviations away and has twice the share by which it shrinks. So the mean
/// moves by up to this times that share.
const SHIFT_PER_SHRINKING: f32 = 4.0;
/// The share of seeds that start on the fine level.
const SKIPPING: f32 = 0.3;
/// Landmarks on the fine level, enough for a correlation to be good to about 0.05.
const FINE_LANDMARKS: usize = 400;
/// Steps on the coarse level, which bring a seed in from about two cells away.
const COARSE_STEPS: usize = 7;
/// Steps on the fine level before a seed may be given up.
const TRIAL_STEPS: usize = 4;
/// A seed is given up if its correlation is then under this, which chance alone reaches.
const WORTH_FINISHING: f32 = 0.25;
/// The further steps for a seed that is not given up.
const FINE_STEPS: usize = 10;
/// The least correlation of a map that is kept. The true map has about this in the sparsest plots.
const WORTH_KEEPING: f32 = 0.35;
/// A map is certain if its correlation times its scale is over this. One that only follows the outline stays below.
const CERTAIN: f32 = 0.6;
/// The maps that are kept, since the best may only follow the outline.
const KEPT: usize = 3;
/// Maps that differ by less than this are the same.
const SAME: f32 = 0.06;

pub struct DominantMaps {
    coarse: (Template, Detail),
    fine: (Template, Detail),
    from_round: Gene,
    /// The best maps so far with their scores, the best first. They work where the ink is round.
    found: Vec<(Gene, f32)>,
}

impl DominantMaps {
    pub fn new(coarse: &ToneLevel, fine: &ToneLevel) -> Self {
        let from_round = fine.moments;
        let prepared = |level: &ToneLevel, landmarks: usize| {
            let detail = Detail::new(&level.tone, level, from_round);
            (Template::new(&detail, landmarks), detail)
        };
        let (coarse, fine) = (prepared(coarse, COARSE_LANDMARKS), prepared(fine, FINE_LANDMARKS));
        Self { coarse, fine, from_round, found: Vec::new() }
    }

    /// Fits a few seeds. Gives the best map, if that is a new one.
    pub fn hunt(&mut self, shape: &PreparedShape, random: &mut Pcg32, work: &mut Work) -> Option<Gene> {
        let before = self.found.first().map(|&(map, _)| map);
        for _ in 0..SEEDS {
            let seed = self.seed(shape, random);
            // Close-set copies are a blur on the coarse level, so some seeds skip it.
            let coarse_steps = if random.random::<f32>() < SKIPPING { 0 } else { COARSE_STEPS };
            if let Some((map, correlation)) = self.fit(seed, coarse_steps, work) {
                self.keep(map, correlation);
            }
        }
        let &(best, _) = self.found.first()?;
        before.is_none_or(|before| !is_twin(before, best)).then(|| self.in_search_coordinates(best))
    }

    /// One of the maps that were found, the best most often.
    pub fn sample(&self, random: &mut Pcg32) -> Option<Gene> {
        (!self.found.is_empty()).then(|| self.in_search_coordinates(self.found[pick_early(self.found.len(), random)].0))
    }

    /// Whether any map has been found that [`Self::is_certain`].
    pub fn has_certain(&self) -> bool {
        self.found.first().is_some_and(|&(_, score)| score > CERTAIN)
    }

    /// Whether this is a map that was found, and fits so well that coarser levels could only spoil it.
    pub fn is_certain(&self, gene: Gene) -> bool {
        let is_twin = |map: Gene| {
            self.in_search_coordinates(map).distance(gene, self.from_round) < SAME * self.from_round.scales().1
        };
        self.found.iter().any(|&(map, score)| score > CERTAIN && is_twin(map))
    }

    /// The dominant map that a seed leads to, and its correlation, if that is worth keeping.
    fn fit(&self, seed: Gene, coarse_steps: usize, work: &mut Work) -> Option<(Gene, f32)> {
        let is_dominant = |map: Gene| AREAS.contains(&map.determinant().abs());
        let mut fitted = (self.coarse.0.align(seed, &self.coarse.1, coarse_steps, is_dominant, work)?, 0.0);
        let (template, detail) = &self.fine;
        for (steps, least) in [(TRIAL_STEPS, WORTH_FINISHING), (FINE_STEPS, WORTH_KEEPING)] {
            let map = template.align(fitted.0, detail, steps, is_dominant, work)?;
            fitted = Some((map, template.correlation(map, detail, work))).filter(|fitted| fitted.1 > least)?;
        }
        Some(fitted)
    }

    fn keep(&mut self, map: Gene, correlation: f32) {
        // A map's powers align as well as it does, and the map itself is the largest of them.
        let score = correlation * map.determinant().abs().sqrt();
        if !self.found.iter().any(|&(other, record)| is_twin(map, other) && record >= score) {
            self.found.retain(|&(other, _)| !is_twin(map, other));
            self.found.push((map, score));
            sort_by_number(&mut self.found, |&(_, score)| -f64::from(score));
            self.found.truncate(KEPT);
        }
    }

    /// A map that shrinks the ink towards one of its tips, as in a frond, or turns it about a point within.
    fn seed(&self, shape: &PreparedShape, random: &mut Pcg32) -> Gene {
        let scale = random.random_range(SCALES);
        let shrink = Gene::scaling(scale, scale);
        let mirrored = random.random::<f32>() < MIRRORED;
        if random.random::<f32>() < TAPERING {
            let rank = pick_early(TIPS, random);
            let tip = self.from_round.inverse().apply(shape.tips[rank]);
            // A mirror's axis runs from the middle to the tip.
            let axis = if mirrored { 2.0 * libm::atan2f(tip[1], tip[0]) } else { 0.0 };
            Gene::turn(axis + random.random_range(TAPER_ANGLES), mirrored).after(shrink).taking(tip, tip)
        } else {
            let angle = WIDEST_TURN * random.random_range(-1.0..1.0) * random.random::<f32>();
            let reach = SHIFT_PER_SHRINKING * (1.0 - scale) * random.random::<f32>();
            Gene::turn(angle, mirrored).after(shrink).taking([0.0; 2], random_direction(random).map(|x| x * reach))
        }
    }

    fn in_search_coordinates(&self, map: Gene) -> Gene {
        tamed(self.from_round.after(map).after(self.from_round.inverse()))
    }
}

fn is_twin(map: Gene, other: Gene) -> bool {
    map.distance(other, Gene::IDENTITY) < SAME
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::density::canvas::{JUDGING, MEDIUM};
    use crate::encode::auto::density::testing::{Drawing, about, drawing, frond};

    /// The best map of a short hunt, if that is certain, and how far it is from the picture's first map.
    fn hunted(Drawing { canvas, truth, mut workspace }: Drawing) -> Option<f32> {
        let mut maps = DominantMaps::new(&canvas.levels[MEDIUM], &canvas.levels[JUDGING]);
        let best =
            (0..100).filter_map(|_| maps.hunt(&workspace.shape, &mut workspace.random, &mut workspace.work)).last();
        best.filter(|&best| maps.is_certain(best)).map(|best| best.distance(truth.genes[0], workspace.shape.spread))
    }

    #[test]
    fn a_frond_and_a_spiral_give_their_dominant_maps_and_a_picture_with_none_gives_none() {
        let spiral = drawing(&[(about([200.0; 2], 0.92, 0.5), 0.93), (about([370.0, 200.0], 0.2, 1.0), 0.07)], u8::MAX);
        assert!(hunted(frond()).unwrap() < 1.0 && hunted(spiral).unwrap() < 1.0);
        let corners = [[40.0, 40.0], [360.0, 90.0], [150.0, 370.0]].map(|at| (about(at, 0.5, 0.1), 1.0 / 3.0));
        assert_eq!(hunted(drawing(&corners, u8::MAX)), None);
    }
}
