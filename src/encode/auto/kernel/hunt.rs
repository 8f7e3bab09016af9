//! Hunting for a map that explains part of what is still uncovered: many seeds, quickly culled.

use std::ops::Range;

use rand::RngExt;
use rand_pcg::Pcg32;

use super::{Aim, Cloud, Fit, Gene, PreparedShape, Vector, Work, between, dot, moments, random_direction};

/// Testing whether a probe is near the chosen part.
const NEAR_PROBE_WORK: usize = 2;
/// Clustering the sample to choose that part.
const CHOOSE_PART_WORK: usize = 4000;
/// Parts are cut from this many of the uncovered probes. Only their moments are wanted, so a sample will do.
const PART_SAMPLE: usize = 192;
/// The residual is cut into up to this many more parts than maps are missing, since that number is a guess.
const EXACT_EXTRA_PARTS: usize = 2;
/// The extra parts for a likeness, whose residual is many scattered gaps.
const LIKENESS_EXTRA_PARTS: usize = 8;
/// With more parts than this, each would have too few of the sample for its moments.
const MOST_PARTS: usize = 12;
/// The most rounds of k-means. It is left unsettled, so that each hunt gets different parts.
const MOST_PART_ROUNDS: usize = 3;
/// A seed is fitted to the probes within this many standard deviations of its part, so that it can grow past the
/// cut.
const PART_REACH: f32 = 3.0;
/// The share of seeds that are placed by their tips, when hunting for exact maps. Those do not need the part to be
/// a whole copy.
const AT_TIPS: f32 = 0.3;
/// Neighbours hide some of a copy, so a seed is stretched beyond its part by factors from this range.
const STRETCH: Range<f32> = 0.9..1.35;
/// The factors for a seed at a tip. With one point pinned, there is room to try more sizes.
const STRETCH_AT_TIP: Range<f32> = 0.8..1.7;
/// The scales of a seed that ignores moments: most of what a map may have.
const RANDOM_SCALES: Range<f32> = 0.1..0.8;
/// The probes near the part that seeds are placed by and fitted to. No round may ask for more.
const LOCAL_GOAL: usize = 96;
/// The first two rounds: outline points, goal points, steps, and seeds per survivor. Most seeds are hopeless, so
/// the first is cheap.
const ROUNDS: [(usize, usize, usize, usize); 2] = [(48, 48, 5, 5), (80, 96, 6, 24)];
/// A part's size is at least this share of its length, so that a thin part still has a useful tolerance.
const THIN_PART: f32 = 0.5;
/// The tolerance before, between and after those rounds, as shares of the part's size. A loose one draws a seed
/// from afar, and a tight one tells near misses apart.
const TOLERANCES: [f32; 3] = [0.3, 0.12, 0.06];
/// The tightest tolerance, in pixels. The picture says nothing finer.
pub const FINAL_TOLERANCE: f32 = 1.0;
/// The last round's goal points. They come from the whole residual, so that scores from different parts compare.
const FINAL_GOAL: usize = 320;
/// Its outline points. It fits only the survivors, so it can afford more.
const FINAL_OUTLINE: usize = 192;
/// Its steps, which must take the map all the way to the pixel.
const FINAL_STEPS: usize = 10;

/// What a hunt tries to cover: those of an aim's probes that are not yet explained, in their random order.
#[derive(Default)]
pub struct Residual {
    pub aim: Aim,
    pub points: Vec<Vector>,
}

/// Buffers for the hunt.
#[derive(Default)]
pub struct Hunter {
    /// Whether seeds match the moments of their part, or are random.
    by_moments: bool,
    near: Vec<Vector>,
    local: Cloud,
    global: Cloud,
    candidates: Vec<(Gene, f32)>,
}

impl Hunter {
    pub fn new(by_moments: bool) -> Self {
        Self { by_moments, ..Self::default() }
    }

    /// The best map found for one random part of the residual, and its score. About `missing` maps
    /// are thought to be needed for all of the residual, which must not be empty.
    pub fn hunt(
        &mut self,
        shape: &PreparedShape,
        residual: &Residual,
        missing: usize,
        seeds: usize,
        random: &mut Pcg32,
        work: &mut Work,
    ) -> (Gene, f32) {
        let (aim, probes) = (residual.aim, shape.probes(residual.aim));
        let extra = if aim == Aim::Exact { EXACT_EXTRA_PARTS } else { LIKENESS_EXTRA_PARTS };
        let part = choose_part(&residual.points, missing + extra, random);
        let to_round = part.inverse();
        self.near.clear();
        self.near.extend(residual.points.iter().filter(|&&point| {
            let offset = to_round.apply(point);
            dot(offset, offset) < PART_REACH * PART_REACH
        }));
        if self.near.is_empty() {
            self.near.push(residual.points[0]);
        }
        self.local.fill(&self.near, LOCAL_GOAL);
        work.add(NEAR_PROBE_WORK * residual.points.len() + CHOOSE_PART_WORK);

        let from_shape = probes.moments.inverse();
        self.candidates.clear();
        for _ in 0..seeds {
            let seed = if aim == Aim::Exact && random.random::<f32>() < AT_TIPS {
                self.seed_at_tip(shape, part, from_shape, random)
            } else {
                onto_part(part, from_shape, STRETCH, random)
            };
            self.candidates.push((if self.by_moments { seed } else { random_seed(shape, random) }, 0.0));
        }

        let size = (part.scales().0 * part.scales().1).sqrt().max(THIN_PART * part.scales().0);
        let tolerances = TOLERANCES.map(|share| (share * size).max(FINAL_TOLERANCE));
        let mass = probes.mass * self.near.len() as f32;
        for (round, (outline, goal, steps, odds)) in ROUNDS.into_iter().enumerate() {
            let fit = shape.fit(aim, outline, &self.local.0[..goal / 4], mass);
            let narrowing = [tolerances[round], tolerances[round + 1]];
            work.add(cull(&mut self.candidates, fit, steps, narrowing, seeds.div_ceil(odds)));
        }
        self.settle(shape, residual, tolerances[1], work)
    }

    /// Fits a guess to the whole residual, which must not be empty.
    pub fn refine(
        &mut self,
        shape: &PreparedShape,
        residual: &Residual,
        guess: Gene,
        tolerance: f32,
        work: &mut Work,
    ) -> (Gene, f32) {
        self.candidates.clear();
        self.candidates.push((guess, 0.0));
        self.settle(shape, residual, tolerance, work)
    }

    fn settle(&mut self, shape: &PreparedShape, residual: &Residual, tolerance: f32, work: &mut Work) -> (Gene, f32) {
        self.global.fill(&residual.points, residual.points.len().min(FINAL_GOAL));
        let mass = shape.probes(residual.aim).mass * residual.points.len() as f32;
        let fit = shape.fit(residual.aim, FINAL_OUTLINE, &self.global.0, mass);
        work.add(cull(&mut self.candidates, fit, FINAL_STEPS, [tolerance, FINAL_TOLERANCE], 1));
        self.candidates[0]
    }

    /// A seed that puts a tip of the shape on a tip of the residual. The point of a copy that lies
    /// furthest in some direction is the image of an extreme point of the shape, so this leaves only
    /// the linear part to chance.
    fn seed_at_tip(&self, shape: &PreparedShape, part: Gene, from_shape: Gene, random: &mut Pcg32) -> Gene {
        let linear = onto_part(part, from_shape, STRETCH_AT_TIP, random);
        let direction = random_direction(random);
        let outward = if dot(direction, part.centre()) < 0.0 { direction.map(|x| -x) } else { direction };
        let furthest = |points: &[Vector], way: Vector| {
            *points.iter().max_by(|a, b| dot(**a, way).total_cmp(&dot(**b, way))).expect("there are points")
        };
        let tip = furthest(&self.near[..self.near.len().min(LOCAL_GOAL)], outward);
        linear.taking(furthest(&shape.tips, linear.transposed(outward)), tip)
    }
}

/// The moments of one cluster of the residual, by a few rounds of k-means.
fn choose_part(residual: &[Vector], most_clusters: usize, random: &mut Pcg32) -> Gene {
    let sample = &residual[..residual.len().min(PART_SAMPLE)];
    let mut centres = [[0.0; 2]; MOST_PARTS];
    let count = random.random_range(1..=most_clusters).min(centres.len());
    let centres = &mut centres[..count];
    centres.fill_with(|| sample[random.random_range(0..sample.len())]);
    let mut labels = [0; PART_SAMPLE];
    cluster(sample, centres, random.random_range(1..=MOST_PART_ROUNDS), &mut labels);
    let chosen = labels[random.random_range(0..sample.len())];
    moments(sample.iter().zip(labels).filter(|(_, label)| *label == chosen).map(|(&point, _)| point))
}

/// A map that carries the shape's mean and covariance onto a part's, turned at random. Neighbours
/// hide some of a copy, so it is also stretched by factors from `stretch`.
fn onto_part(part: Gene, from_shape: Gene, stretch: Range<f32>, random: &mut Pcg32) -> Gene {
    let [x, y] = [(); 2].map(|()| random.random_range(stretch.clone()));
    part.after(Gene::random_turn(random)).after(Gene::scaling(x, y)).after(Gene::random_turn(random)).after(from_shape)
}

/// A random map, for seeing what seeding by moments is worth.
pub fn random_seed(shape: &PreparedShape, random: &mut Pcg32) -> Gene {
    let linear = onto_part(Gene::IDENTITY, Gene::IDENTITY, RANDOM_SCALES, random);
    let points = &shape.probes(Aim::Likeness).points;
    linear.taking([0.0; 2], points[random.random_range(0..points.len())])
}

/// Fits every candidate and keeps the best few. Gives the work done.
fn cull(candidates: &mut Vec<(Gene, f32)>, fit: Fit, steps: usize, [loose, tight]: [f32; 2], keep: usize) -> usize {
    for candidate in candidates.iter_mut() {
        *candidate = fit.run(candidate.0, steps, loose, tight);
    }
    let work = fit.work(steps) * candidates.len();
    for place in 0..keep.min(candidates.len()) {
        let best = (place..candidates.len()).max_by(|&i, &j| candidates[i].1.total_cmp(&candidates[j].1));
        candidates.swap(place, best.unwrap_or(place));
    }
    candidates.truncate(keep);
    work
}

/// Rounds of k-means, leaving each point's cluster in `labels`.
pub fn cluster(points: &[Vector], centres: &mut [Vector], rounds: usize, labels: &mut [u8]) {
    for _ in 0..rounds {
        let mut sums = [[0.0_f32; 3]; 1 << u8::BITS];
        for (&point, label) in points.iter().zip(labels.iter_mut()) {
            // Positive floats order as their bits do, which leaves room for the index underneath.
            let key = |(index, &centre): (usize, &Vector)| {
                dot(between(point, centre), between(point, centre)).to_bits() & !0xff | index as u32
            };
            *label = centres.iter().enumerate().map(key).min().unwrap_or(0) as u8;
            let sum = &mut sums[usize::from(*label)];
            *sum = [sum[0] + point[0], sum[1] + point[1], sum[2] + 1.0];
        }
        for (centre, [x, y, count]) in centres.iter_mut().zip(sums).filter(|(_, sum)| sum[2] > 0.0) {
            *centre = [x / count, y / count];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::kernel::gene::length;
    use crate::encode::auto::kernel::testing::{assert_close, random_point, seeded};

    #[test]
    fn clustering_labels_each_point_with_its_nearest_centre_and_moves_that_to_the_mean() {
        let mut random = seeded();
        let points: Vec<Vector> = (0..500).map(|_| random_point(50.0, &mut random)).collect();
        let (mut centres, mut labels) = (points[..64].to_vec(), vec![0; points.len()]);
        cluster(&points, &mut centres, 1, &mut labels);
        for (&point, &label) in points.iter().zip(&labels) {
            let gap = |index: usize| length(between(point, points[index]));
            assert_close(&[gap(label.into())], &[(0..64).map(gap).fold(f32::MAX, f32::min)], 1e-4);
            let members = points.iter().zip(&labels).filter(|(_, own)| **own == label).map(|(&point, _)| point);
            assert_close(&centres[usize::from(label)], &moments(members).centre(), 1e-5);
        }
    }
}
