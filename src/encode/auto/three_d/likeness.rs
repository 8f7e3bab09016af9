//! A likeness: many maps whose attractor resembles the model.
//!
//! Several codes are laid out by clustering, and improved by gradient descent on a coarse grid. The best goes on to finer
//! ones. After that each child moves one weak map to where the model is missed, descends, and takes its parent's place if
//! it is better. If descent has left it as lace, which it does with thin walls and limbs, each map walks instead.

use glam::{Mat3A, Vec3A};
use rand::RngExt;
use rand_pcg::Pcg32;

use super::gene::{Gene, MAP_STEP_WORK, clamped, middle_of, outer, random_turn, shuffled, spread, sum};
use super::grid::Grid;
use super::shared::{FINE, Shared3};
use super::walk::{Cover, Walk};
use crate::encode::auto::kernel::{Adam, StepSchedule};
use crate::encode::auto::{Candidate, Hint, Lead, Solver};
use crate::shape::space::MODEL_SIDE;

/// The codes that are laid out at first.
const STARTS: usize = 5;
/// The grid and the steps of each start's descent.
const FIRST_DESCENT: (usize, StepSchedule) = (0, StepSchedule { steps: 110, first: 0.22, last: 0.05 });
/// The descents that the best start then goes through, on finer and finer grids.
const DESCENTS: [(usize, StepSchedule); 4] = [
    (1, StepSchedule { steps: 260, first: 0.35, last: 0.06 }),
    (2, StepSchedule { steps: 260, first: 0.3, last: 0.06 }),
    (3, StepSchedule { steps: 200, first: 0.25, last: 0.05 }),
    (4, StepSchedule { steps: 140, first: 0.2, last: 0.03 }),
];
/// Each child's descents.
const CHILD_DESCENTS: [(usize, StepSchedule); 2] = [
    (3, StepSchedule { steps: 140, first: 0.25, last: 0.06 }),
    (4, StepSchedule { steps: 90, first: 0.18, last: 0.03 }),
];
/// The share of Adam's first and second moments that each step keeps. These descents are long, so it is high.
const LONG_MEMORY: [f32; 2] = [0.85, 0.98];
/// A map's stretches stay in this range. A larger one makes the attractor too touchy to steer.
const STRETCHES: [f64; 2] = [0.02, 0.78];
/// A first copy is this much larger than its cluster, since copies must overlap to leave no holes.
const SWELLING: f32 = 1.22;
/// It is the best of so many turns.
const TURNS: usize = 12;
/// A moved map is laid over what is missed within this many voxels.
const PATCH: f32 = 14.0;
/// An attractor is lace if its copies' volumes add up to less than this. They could not fill it.
const LACE: f32 = 0.85;
/// Walks are judged on the model's own voxels, since dust can be made to fill any coarser grid. With more voxels than
/// this they would be too slow, and the model is not thin.
const MOST_WALKED_VOXELS: usize = 280_000;
/// The voxels that stand for the model.
const SAMPLE: usize = 3000;

pub struct Likeness3 {
    sample: Vec<Vec3A>,
    whole: Gene,
    is_similar: bool,
    /// The code that is descending, with its last loss.
    genes: Vec<Gene>,
    loss: f32,
    /// An optimiser for each of its coefficients, and the steps that it has taken.
    optimisers: Vec<[Adam<1>; 12]>,
    step: usize,
    /// The descents that have been finished.
    descents: usize,
    /// The best code on the finest grid that has been reached, and that grid.
    best: Candidate<Gene>,
    grid: usize,
    /// Whether walks have taken over from descent, and the copies that they are judged against in this round.
    is_walking: bool,
    cover: Option<Cover>,
}

impl Solver<Shared3> for Likeness3 {
    /// Takes one step of descent, or walks one map.
    fn step(&mut self, shared: &mut Shared3) -> Option<Lead<Gene>> {
        if self.is_walking {
            self.walk_next(shared);
            return None;
        }
        let (grid, schedule) = self.descent();
        let mismatch = shared.measure(&self.genes, grid);
        self.loss = mismatch.loss;
        self.consider(&self.genes.clone(), mismatch.loss, grid);
        let (rate, to_ball) = (shared.grids[grid].cell() * schedule.size(self.step), self.whole.inverse());
        self.optimisers.resize(self.genes.len(), [Adam::with_memory(LONG_MEMORY); 12]);
        for (at, direction) in mismatch.directions.into_iter().enumerate() {
            // Steps are taken where the model is round, so that each coefficient moves it about as far.
            let matrix3: Mat3A = (direction.matrix3 - outer(direction.translation, self.whole.translation))
                * to_ball.matrix3.transpose();
            let (slopes, optimisers) = (Gene { matrix3, ..direction }.to_cols_array(), &mut self.optimisers[at]);
            let change =
                Gene::from_cols_array(&std::array::from_fn(|i| rate * optimisers[i].step([slopes[i]])[0])) * to_ball;
            self.genes[at] = self.allowed(sum(self.genes[at], change));
        }
        shared.work.add(MAP_STEP_WORK * self.genes.len());
        self.step += 1;
        if self.step == schedule.steps {
            self.next_descent(shared, grid);
        }
        None
    }

    fn offer(&mut self, shared: &mut Shared3, _: Hint, genes: &[Gene]) {
        let loss = shared.measure(genes, self.grid).loss;
        self.consider(genes, loss, self.grid);
    }

    fn best(&self) -> Option<&Candidate<Gene>> {
        Some(&self.best)
    }

    fn members(&self) -> Vec<(&[Gene], f32)> {
        vec![(&self.best.genes, self.best.error), (&self.genes, self.loss)]
    }
}

impl Likeness3 {
    pub fn new(Shared3 { model, random, .. }: &mut Shared3, maps: usize, is_similar: bool) -> Self {
        let sample = shuffled(model.voxels().cells(), SAMPLE, random);
        let mut likeness = Self {
            whole: spread(&sample),
            sample,
            is_similar,
            genes: Vec::new(),
            loss: 1.0,
            optimisers: Vec::new(),
            step: 0,
            descents: 0,
            best: Candidate::likeness(Vec::new(), 1.0, "refining a likeness"),
            grid: 0,
            is_walking: false,
            cover: None,
        };
        likeness.genes = likeness.laid_out(maps, random);
        likeness.best.genes.clone_from(&likeness.genes);
        likeness
    }

    fn allowed(&self, gene: Gene) -> Gene {
        clamped(gene, STRETCHES, self.is_similar, self.whole.translation)
    }

    /// A copy over some points, at the turn that keeps it nearest to them.
    fn copy_over(&self, points: &[Vec3A], random: &mut Pcg32) -> Gene {
        let goal = spread(points) * Gene::from_scale(glam::Vec3::splat(SWELLING));
        let gap = |gene: &Gene| {
            let images = self.sample.iter().take(24).map(|&point| gene.transform_point3a(point));
            images
                .map(|image| points.iter().take(60).map(|point| point.distance_squared(image)).fold(f32::MAX, f32::min))
                .sum::<f32>()
        };
        let copies = (0..TURNS)
            .map(|_| self.allowed(goal * random_turn(random) * self.whole.inverse()))
            .map(|gene| (gap(&gene), gene));
        copies.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(Gene::ZERO, |(_, gene)| gene)
    }

    /// A copy over each of so many clusters, which Lloyd's method finds.
    fn laid_out(&self, maps: usize, random: &mut Pcg32) -> Vec<Gene> {
        let mut clusters: Vec<Vec<Vec3A>> =
            (0..maps).map(|_| vec![self.sample[random.random_range(0..self.sample.len())]]).collect();
        for _ in 0..6 {
            let middles: Vec<Vec3A> = clusters.iter().map(|own| middle_of(own)).collect();
            clusters = middles.iter().map(|&middle| vec![middle]).collect();
            for &point in &self.sample {
                let nearest = (0..maps)
                    .min_by(|&a, &b| middles[a].distance_squared(point).total_cmp(&middles[b].distance_squared(point)));
                clusters[nearest.unwrap_or(0)].push(point);
            }
        }
        clusters.iter().map(|cluster| self.copy_over(cluster, random)).collect()
    }

    /// The grid and the steps of the present descent.
    fn descent(&self) -> (usize, StepSchedule) {
        let Some(later) = self.descents.checked_sub(STARTS) else { return FIRST_DESCENT };
        DESCENTS.get(later).copied().unwrap_or_else(|| CHILD_DESCENTS[(later - DESCENTS.len()) % CHILD_DESCENTS.len()])
    }

    /// Chooses the code for the descent that follows one on the grid `last`.
    fn next_descent(&mut self, shared: &mut Shared3, last: usize) {
        (self.descents, self.step, self.optimisers) = (self.descents + 1, 0, Vec::new());
        let is_lace = self.best.genes.iter().map(|gene| gene.matrix3.determinant().abs()).sum::<f32>() < LACE;
        if self.descents < STARTS {
            self.genes = self.laid_out(self.genes.len(), &mut shared.random);
        } else if self.descent().0 > FINE && is_lace && shared.model.voxels().count() <= MOST_WALKED_VOXELS {
            self.genes.clone_from(&self.best.genes);
            self.is_walking = true;
            shared.grids.push(Grid::new(&shared.model, MODEL_SIDE as usize));
        } else if self.descent().0 > self.grid {
            self.genes.clone_from(&self.best.genes);
        } else if self.descent().0 < last {
            self.genes = self.child(shared);
        }
    }

    /// The best code, with the weakest of a few maps moved to somewhere that is missed.
    fn child(&self, shared: &mut Shared3) -> Vec<Gene> {
        let mut genes = self.best.genes.clone();
        shared.measure(&genes, FINE);
        let (fine, random) = (&mut shared.grids[FINE], &mut shared.random);
        let (shares, mut missed) = (fine.shares(genes.len()), std::mem::take(&mut fine.missed));
        let weak = (0..4).map(|_| random.random_range(0..genes.len())).min_by_key(|&map| shares[map]).unwrap_or(0);
        // The farthest are the likeliest.
        let rank = (missed.len() as f32 * random.random::<f32>() * random.random::<f32>()) as usize;
        if let Some(&middle) = missed.iter().nth_back(rank) {
            missed.retain(|point| point.distance(middle) < PATCH);
            genes[weak] = self.copy_over(&missed, random);
        }
        genes
    }

    /// Walks the next map. Before each round of them, the code is measured and its attractor drawn afresh.
    fn walk_next(&mut self, shared: &mut Shared3) {
        let grid = shared.grids.len() - 1;
        let Some(mut cover) = self.cover.take() else {
            self.loss = shared.measure(&self.genes, grid).loss;
            self.consider(&self.genes.clone(), self.loss, grid);
            self.cover = Some(Cover::new(&shared.grids[grid], &self.genes, &mut shared.random, &mut shared.work));
            return;
        };
        let Shared3 { random, work, grids, .. } = shared;
        let allowed = |gene| self.allowed(gene);
        let mut walk = Walk { cover: &mut cover, whole: self.whole, allowed: &allowed, random, work };
        self.genes[self.step] = walk.improve(self.genes[self.step], &grids[grid].missed);
        self.step = (self.step + 1) % self.genes.len();
        self.cover = Some(cover).filter(|_| self.step > 0);
    }

    /// Keeps a code if it is the best on the finest grid that has been reached.
    fn consider(&mut self, genes: &[Gene], loss: f32, grid: usize) {
        if grid > self.grid || (grid == self.grid && loss < self.best.error) {
            (self.best, self.grid) = (Candidate::likeness(genes.to_vec(), loss, self.best.activity), grid);
        }
    }
}
