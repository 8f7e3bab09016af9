//! Finding single maps that carry a model into itself.
//!
//! A hunt takes a cluster of points that no chosen map explains, lays copies of the whole over it at random turns, and
//! fits each by iterated closest points. The worse ones are dropped after each round.

use glam::{Mat3A, Vec3A};
use rand::RngExt;
use rand_pcg::Pcg32;

use super::gene::{Gene, middle_of, outer, random_turn, shuffled, spread};
use crate::order::{ranked, sort_by_number};
use crate::shape::space::{Model, Nearest};

/// The points of the outside that stand for it: a copy covers some of them.
pub const PROBES: usize = 1024;
/// In each round: the copies that take part, the points that each is fitted on each way, and the steps.
const ROUNDS: [(usize, usize, usize); 3] = [(64, 16, 3), (14, 32, 5), (3, 96, 8)];
/// A pair of points counts half when it is this share of the cluster's spread apart, in each round.
const REACHES: [f32; 3] = [0.45, 0.25, 0.13];
/// The last fit, on the voxels themselves, has this many points each way, and these reaches in tolerances.
const LAST_POINTS: usize = 256;
const LAST_REACHES: [f32; 8] = [2.0, 1.5, 1.0, 1.0, 0.8, 0.8, 0.6, 0.6];
/// A step keeps this share of the old matrix, which steadies it and holds a flat model's third axis.
const DAMPING: f32 = 0.002;
/// A cluster is between these shares of the whole.
const CLUSTER: [f32; 2] = [0.03, 0.65];
/// So many of a cloud's points have a neighbour within its gap. Two points match within that gap and this many voxels.
const CROWDED: f64 = 0.85;
const SLACK: f32 = 0.45;
/// The quick grid's cells, and each grid's margin, in voxels.
const QUICK_CELL: i32 = 3;
const MARGINS: [i32; 2] = [8, 4];

pub struct Fitter {
    /// The outside, in random order.
    pub probes: Vec<Vec3A>,
    pub whole: Gene,
    quick: Nearest,
    exact: Nearest,
    /// Two points are the same within this many voxels.
    tolerance: f32,
    /// Points that have been looked up.
    pub lookups: usize,
}

/// Sums over weighted pairs of points, from which least squares gives the map from the first of each to the second.
#[derive(Default)]
struct Pairs {
    weight: f32,
    sums: [Vec3A; 2],
    products: [[Vec3A; 3]; 2],
}

impl Pairs {
    #[inline]
    fn add(&mut self, from: Vec3A, to: Vec3A, weight: f32) {
        self.weight += weight;
        for (at, own) in [from * weight, to * weight].into_iter().enumerate() {
            self.sums[at] += own;
            (0..3).for_each(|axis| self.products[at][axis] += own * from[axis]);
        }
    }

    /// The pairs' points were taken about `middles`.
    fn solve(&self, old: Gene, middles: [Vec3A; 2]) -> Gene {
        let [from, to] = self.sums.map(|sum| sum / self.weight);
        let moments = |at: usize, mean: Vec3A| {
            Mat3A::from_cols(self.products[at][0], self.products[at][1], self.products[at][2]) / self.weight
                - outer(mean, from)
        };
        let (own, crossed) = (moments(0, from), moments(1, to));
        let damping = DAMPING * (own.x_axis.x + own.y_axis.y + own.z_axis.z) + 1e-3;
        let matrix3 = (crossed + old.matrix3 * damping) * (own + Mat3A::IDENTITY * damping).inverse();
        Some(Gene { matrix3, translation: to + middles[1] - matrix3 * (from + middles[0]) })
            .filter(Gene::is_finite)
            .unwrap_or(old)
    }
}

fn radius(spread: Gene) -> f32 {
    let Mat3A { x_axis, y_axis, z_axis } = spread.matrix3;
    (x_axis.length_squared() + y_axis.length_squared() + z_axis.length_squared()).sqrt()
}

impl Fitter {
    pub fn new(model: &Model, random: &mut Pcg32) -> Self {
        let (voxels, mut probes) = (model.voxels(), shuffled(model.voxels().surface(), 40_000, random));
        let gap = |(at, &probe): (usize, &Vec3A)| {
            let others = probes.iter().enumerate().filter(|(other, _)| *other != at);
            f64::from(others.map(|(_, other)| other.distance_squared(probe)).fold(64.0, f32::min).sqrt())
        };
        let count = probes.len().min(100);
        let gap = if model.is_solid {
            1.0
        } else {
            ranked(probes.iter().enumerate().take(count).map(gap), (CROWDED * count as f64) as usize) as f32
        };
        probes = probes.iter().copied().cycle().take(PROBES).collect();
        let (quick, exact) = (Nearest::new(voxels, QUICK_CELL, MARGINS[0]), Nearest::new(voxels, 1, MARGINS[1]));
        Self { whole: spread(&probes), probes, quick, exact, tolerance: gap + SLACK, lookups: 0 }
    }

    /// One step that brings a copy's points towards the model, and the `wanted` points towards the copy. Gives the new
    /// gene, and how far apart the old one's pairs were, from 0 to 1.
    fn step(&self, nearest: &Nearest, gene: Gene, own: &[Vec3A], wanted: &[Vec3A], reach: f32) -> (Gene, f32) {
        let (mut pairs, back, sharpness) = (Pairs::default(), gene.inverse(), 1.0 / (reach * reach));
        let middles = [self.whole.translation, gene.transform_point3a(self.whole.translation)];
        let mut closeness = 0.0;
        let mut add = |from: Vec3A, to: Vec3A, image: Vec3A| {
            let weight = 1.0 / (1.0 + sharpness * image.distance_squared(to));
            closeness += weight;
            pairs.add(from - middles[0], to - middles[1], weight * weight);
        };
        for (&point, image) in own.iter().map(|point| (point, gene.transform_point3a(*point))) {
            add(point, nearest.to(image), image);
        }
        for (&point, source) in wanted.iter().map(|point| (point, nearest.to(back.transform_point3a(*point)))) {
            add(source, point, gene.transform_point3a(source));
        }
        (pairs.solve(gene, middles), 1.0 - closeness / (own.len() + wanted.len()) as f32)
    }

    /// Some of the `open` points that lie together.
    fn cluster(&self, open: &[Vec3A], random: &mut Pcg32) -> Vec<Vec3A> {
        let share = CLUSTER[0] * libm::powf(CLUSTER[1] / CLUSTER[0], random.random::<f32>().sqrt());
        let (count, mut middle) =
            (((share * PROBES as f32) as usize).min(open.len()), open[random.random_range(0..open.len())]);
        let mut cluster = Vec::new();
        for _ in 0..random.random_range(1..=3) {
            let mut gaps: Vec<u32> = open.iter().map(|point| point.distance_squared(middle).to_bits()).collect();
            let farthest = *gaps.select_nth_unstable(count - 1).1;
            cluster =
                open.iter().copied().filter(|point| point.distance_squared(middle).to_bits() <= farthest).collect();
            middle = middle_of(&cluster);
        }
        cluster
    }

    /// The map that best lays a copy over some of the `open` points, of which there must be some.
    pub fn hunt(&mut self, open: &[Vec3A], random: &mut Pcg32) -> Gene {
        let cluster = self.cluster(open, random);
        let (goal, to_ball) = (spread(&cluster), self.whole.inverse());
        let scale = Gene::from_scale(glam::Vec3::splat(radius(goal) / radius(self.whole)));
        let [here, there] =
            [goal.translation, -self.whole.translation].map(|shift| Gene::from_translation(shift.into()));
        // Half match the cluster's spread, and half are undistorted, for where the cluster is not quite one copy.
        let seed = |at: usize| {
            if at.is_multiple_of(2) {
                goal * random_turn(random) * to_ball
            } else {
                here * scale * random_turn(random) * there
            }
        };
        let mut copies: Vec<(Gene, f32)> = (0..ROUNDS[0].0).map(seed).map(|gene| (gene, 0.0)).collect();
        for ((count, points, steps), reach) in ROUNDS.into_iter().zip(REACHES) {
            let own = &self.probes[random.random_range(0..PROBES - points)..][..points];
            copies.truncate(count);
            for copy in &mut copies {
                *copy = (0..steps).fold(*copy, |(gene, _), _| {
                    self.step(&self.quick, gene, own, &cluster[..points.min(cluster.len())], reach * radius(goal))
                });
            }
            sort_by_number(&mut copies, |copy| copy.1.into());
            self.lookups += 2 * count * points * steps + PROBES;
        }
        copies[0].0
    }

    /// The map that fits the model best, near to one that nearly does.
    pub fn refined(&mut self, mut gene: Gene) -> Gene {
        let (back, near) = (gene.inverse(), 3.0 * self.tolerance);
        let is_near = |point: &Vec3A| {
            gene.transform_point3a(self.quick.to(back.transform_point3a(*point))).distance(*point) < near
        };
        let wanted: Vec<Vec3A> = self.probes.iter().copied().filter(is_near).take(LAST_POINTS).collect();
        for (turn, reach) in LAST_REACHES.into_iter().enumerate() {
            let own = &self.probes[turn * LAST_POINTS % PROBES..][..LAST_POINTS];
            gene = self.step(&self.exact, gene, own, &wanted, reach * self.tolerance).0;
        }
        self.lookups += PROBES + 3 * LAST_POINTS * LAST_REACHES.len();
        gene
    }

    /// The share of a copy that lies further from the model than so many tolerances, judged on so many points.
    pub fn spill(&mut self, gene: Gene, tolerances: f32, points: usize) -> f32 {
        self.lookups += points;
        let images = self.probes[..points].iter().map(|&point| gene.transform_point3a(point));
        images.filter(|&image| !self.is_near(self.exact.to(image), image, tolerances)).count() as f32 / points as f32
    }

    /// Whether a copy covers each of the probes.
    pub fn cover(&mut self, gene: Gene) -> impl Iterator<Item = bool> {
        self.lookups += PROBES;
        let (back, own) = (gene.inverse(), &*self);
        own.probes.iter().map(move |&point| {
            own.is_near(gene.transform_point3a(own.exact.to(back.transform_point3a(point))), point, 1.0)
        })
    }

    fn is_near(&self, one: Vec3A, other: Vec3A, tolerances: f32) -> bool {
        one.distance(other) <= tolerances * self.tolerance
    }
}
