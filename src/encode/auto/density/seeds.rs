//! New maps for the ink that a plot's collage leaves unexplained.

use std::ops::RangeInclusive;

use rand::RngExt;
use rand_pcg::Pcg32;

use super::level::{ToneLevel, spread_as};
use super::plot::{Plot, area};
use super::plotter::{MASS_WORK, Plotter};
use crate::encode::auto::kernel::{Gene, Vector, Work, between, cluster, dot, length, moments};

/// Clustering the unexplained ink, and trying the turns or the strokes for one new map.
const SEED_WORK: usize = 10_000;
/// Ink is unexplained where it is more than this times the collage's. Dots vary, so equality would be too strict.
pub const UNEXPLAINED: f32 = 1.3;
/// The points that are drawn from the unexplained ink, which is enough for the moments of a few parts.
pub const SEED_POINTS: usize = 160;
/// Rounds of k-means. Few give lopsided parts, as many codes have.
const SEED_ROUNDS: RangeInclusive<usize> = 1..=4;
/// Turns that are tried for each new map. More would always pick the same, and the best is often not the right one.
const SEED_TURNS: usize = 6;
/// The limits on a seed's singular values: it must be invertible, and is not allowed to swallow the picture.
const SEED_SCALES: [f32; 2] = [0.05, 0.85];
/// Pairs of points that are tried for a stroke's ends.
const STROKE_TRIES: usize = 40;
/// A stroke takes in the points within this many cells of it.
const STROKE_WIDTH: f32 = 0.8;
/// What a stroke pays for its length, in points per cell, so that it does not bridge gaps.
const STROKE_LENGTH_COST: f32 = 0.25;

/// A sample of the unexplained ink, in search coordinates. It is never empty.
pub struct Leftover<'a> {
    level: &'a ToneLevel,
    points: Vec<Vector>,
}

impl<'a> Leftover<'a> {
    /// Ink is unexplained where it is over `margin` times the collage's. The collage is used, and not the attractor,
    /// so that a missing piece shows once and not in every copy.
    pub fn new(
        plot: &Plot,
        margin: f32,
        level: &'a ToneLevel,
        plotter: &mut Plotter,
        random: &mut Pcg32,
        work: &mut Work,
    ) -> Self {
        let (collage, from_grid) = (plotter.collage(plot, level, work), level.to_grid.inverse());
        let excess = |&(point, _): &(Vector, f32)| {
            let (own, explained) = (level.tone_at(point), margin * collage.sample(point)[0]);
            (own > explained).then(|| (from_grid.apply(point), (own - explained) * (1.0 - explained / own)))
        };
        let weighted: Vec<(Vector, f32)> = level.masses.iter().filter_map(excess).collect();
        let mut points: Vec<Vector> = spread_as(&weighted, SEED_POINTS, random.random()).collect();
        if points.is_empty() {
            points.extend(spread_as(&level.masses, SEED_POINTS, 0.5).map(|point| from_grid.apply(point)));
        }
        work.add(MASS_WORK * level.masses.len());
        Self { level, points }
    }

    /// Cuts the ink into `parts` clusters, and adds to `plot` a map for each of the first `count`.
    pub fn add_copies(&self, plot: &mut Plot, count: usize, parts: usize, random: &mut Pcg32, work: &mut Work) {
        let mut centres: Vec<Vector> = (0..parts).map(|_| self.any(random)).collect();
        let mut labels = vec![0; self.points.len()];
        cluster(&self.points, &mut centres, random.random_range(SEED_ROUNDS), &mut labels);
        let unused = 1.0 - plot.probabilities.iter().sum::<f32>();
        let ([least, most], from_shape) = (SEED_SCALES, self.level.moments.inverse());
        for label in 0..count as u8 {
            let own = || self.points.iter().zip(&labels).filter(|(_, own)| **own == label).map(|(&point, _)| point);
            let part = moments(own());
            let scored = |gene: Gene| {
                let back = self.level.to_grid.after(gene.inverse());
                (gene, own().map(|point| self.level.tone_at(back.apply(point)).sqrt()).sum::<f32>())
            };
            let turned = |_| part.after(Gene::random_turn(random)).after(from_shape).clamped(least, most);
            let best = (0..SEED_TURNS).map(turned).map(scored).max_by(|a, b| a.1.total_cmp(&b.1));
            let gene = best.expect("at least one turn").0;
            let share = unused * own().count() as f32 / self.points.len() as f32;
            plot.add(gene, share.max(area(gene) / 2.0));
        }
        work.add(SEED_WORK * count);
    }

    /// Adds a map with no area, along the line that takes in most of the ink.
    pub fn add_stroke(&self, plot: &mut Plot, random: &mut Pcg32, work: &mut Work) {
        let width = STROKE_WIDTH * self.level.cell;
        let along = |[start, end]: [Vector; 2]| {
            let (line, squared) = (between(start, end), dot(between(start, end), between(start, end)).max(1.0));
            self.points.iter().copied().filter(move |&point| {
                let offset = between(start, point);
                let share = (dot(offset, line) / squared).clamp(0.0, 1.0);
                length(between(line.map(|x| x * share), offset)) < width
            })
        };
        let scored = |ends: [Vector; 2]| {
            let cells = length(between(ends[0], ends[1])) / self.level.cell;
            (ends, along(ends).count() as f32 - STROKE_LENGTH_COST * cells)
        };
        let tries = (0..STROKE_TRIES).map(|_| [(); 2].map(|()| self.any(random)));
        let ends = tries.map(scored).max_by(|a, b| a.1.total_cmp(&b.1)).expect("at least one try").0;
        let onto = moments(along(ends)).after(Gene::random_turn(random)).after(self.level.moments.inverse());
        let gene = onto.flattened().clamped(0.0, SEED_SCALES[1]);
        plot.add(gene, area(gene));
        work.add(SEED_WORK);
    }

    fn any(&self, random: &mut Pcg32) -> Vector {
        self.points[random.random_range(0..self.points.len())]
    }
}
