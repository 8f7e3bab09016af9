//! A likeness: many maps whose attractor resembles the model.
//!
//! Several codes are laid out by clustering and slid downhill on a coarse grid. The best goes on to finer ones. After
//! that each child moves one weak map to where the model is missed, slides downhill, and takes its parent's place if it is better.

use glam::{Mat3A, Vec3A};
use rand::RngExt;
use rand_pcg::Pcg32;

use super::gene::{Gene, clamped, middle_of, outer, random_turn, shuffled, spread};
use super::level::Level;
use crate::shape::space::Model;

/// The cells along the model on each grid.
const SIDES: [usize; 5] = [20, 30, 44, 64, 96];
/// The grid on which exact codes are judged, and on which a child looks for what is missed.
const FINE: usize = 3;
/// The codes that are laid out at first.
const STARTS: usize = 5;
/// A slide's grid, its steps, and its first step and its last in cells: for a start, then in turn, then for each child.
const FIRST_SLIDE: Slide = Slide { level: 0, steps: 110, rates: [0.22, 0.05] };
const SLIDES: [Slide; 4] = [
    Slide { level: 1, steps: 260, rates: [0.35, 0.06] },
    Slide { level: 2, steps: 260, rates: [0.3, 0.06] },
    Slide { level: 3, steps: 200, rates: [0.25, 0.05] },
    Slide { level: 4, steps: 140, rates: [0.2, 0.03] },
];
const CHILD_SLIDES: [Slide; 2] =
    [Slide { level: 3, steps: 140, rates: [0.25, 0.06] }, Slide { level: 4, steps: 90, rates: [0.18, 0.03] }];
/// Adam's memory for the pull and for its square.
const MEMORIES: [f32; 2] = [0.85, 0.98];
/// A map's stretches stay in this range. A slower one makes the attractor too touchy to steer.
const STRETCHES: [f64; 2] = [0.02, 0.78];
/// A first copy is this much larger than its cluster, since copies must overlap to leave no holes.
const SWELLING: f32 = 1.22;
/// It is the best of so many turns.
const TURNS: usize = 12;
/// A moved map is laid over what is missed within this many voxels.
const PATCH: f32 = 14.0;
/// The voxels that stand for the model.
const SAMPLE: usize = 3000;
/// The pull of a spilt cell against a missed one's.
const SPILL: f32 = 1.0;

#[derive(Clone, Copy)]
struct Slide {
    level: usize,
    steps: usize,
    rates: [f32; 2],
}

pub struct Likeness {
    levels: Vec<Level>,
    sample: Vec<Vec3A>,
    whole: Gene,
    is_similar: bool,
    /// The code that is sliding, the means of its pulls and of their squares, and the steps that it has taken.
    genes: Vec<Gene>,
    moments: Vec<[[f32; 12]; 2]>,
    step: usize,
    /// The slides that have been finished.
    slides: usize,
    /// The best code on the finest grid that has been reached, with its loss and that grid.
    pub best: (Vec<Gene>, f32, usize),
    /// The last loss.
    pub loss: f32,
    pub evaluations: u64,
}

impl Likeness {
    pub fn new(model: &Model, maps: usize, is_similar: bool, random: &mut Pcg32) -> Self {
        let sample = shuffled(model.voxels().cells(), SAMPLE, random);
        let mut likeness = Self {
            levels: SIDES.iter().map(|&side| Level::new(model, side)).collect(),
            whole: spread(&sample),
            sample,
            is_similar,
            genes: Vec::new(),
            moments: Vec::new(),
            step: 0,
            slides: 0,
            best: (Vec::new(), 1.0, 0),
            loss: 1.0,
            evaluations: 0,
        };
        likeness.genes = likeness.laid_out(maps, random);
        likeness.best.0.clone_from(&likeness.genes);
        likeness
    }

    /// A grid that is fine enough to judge an exact code on.
    pub fn fine(&mut self) -> &mut Level {
        &mut self.levels[FINE]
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

    fn slide(&self) -> Slide {
        match self.slides.checked_sub(STARTS) {
            None => FIRST_SLIDE,
            Some(later) => {
                SLIDES.get(later).copied().unwrap_or_else(|| CHILD_SLIDES[(later - SLIDES.len()) % CHILD_SLIDES.len()])
            }
        }
    }

    /// Takes one step downhill, and gives its work.
    pub fn advance(&mut self, random: &mut Pcg32) -> u64 {
        let Slide { level, steps, rates } = self.slide();
        let verdict = self.levels[level].judge(&self.genes, SPILL);
        (self.loss, self.evaluations, self.step) = (verdict.loss, self.evaluations + 1, self.step + 1);
        self.consider(&self.genes.clone(), verdict.loss, level);
        let rate =
            self.levels[level].cell() * rates[0] * libm::powf(rates[1] / rates[0], self.step as f32 / steps as f32);
        let (to_ball, unbiased) =
            (self.whole.inverse(), MEMORIES.map(|memory| 1.0 / (1.0 - libm::powf(memory, self.step as f32))));
        self.moments.resize(self.genes.len(), [[0.0; 12]; 2]);
        for (at, pull) in verdict.pulls.into_iter().enumerate() {
            // Steps are taken where the model is round, so that each coefficient moves it about as far.
            let matrix3: Mat3A =
                (pull.matrix3 - outer(pull.translation, self.whole.translation)) * to_ball.matrix3.transpose();
            let (pulls, [means, squares]) = (Gene { matrix3, ..pull }.to_cols_array(), &mut self.moments[at]);
            let change = Gene::from_cols_array(&std::array::from_fn(|i| {
                means[i] += (1.0 - MEMORIES[0]) * (pulls[i] - means[i]);
                squares[i] += (1.0 - MEMORIES[1]) * (pulls[i] * pulls[i] - squares[i]);
                rate * means[i] * unbiased[0] / ((squares[i] * unbiased[1]).sqrt() + 1e-6)
            })) * to_ball;
            let Gene { matrix3, translation } = self.genes[at];
            self.genes[at] =
                self.allowed(Gene { matrix3: matrix3 + change.matrix3, translation: translation + change.translation });
        }
        if self.step == steps {
            self.next_slide(level, random);
        }
        verdict.work + 400 * self.genes.len() as u64
    }

    fn next_slide(&mut self, level: usize, random: &mut Pcg32) {
        (self.slides, self.step, self.moments) = (self.slides + 1, 0, Vec::new());
        if self.slides < STARTS {
            self.genes = self.laid_out(self.genes.len(), random);
        } else if self.slide().level > self.best.2 {
            self.genes.clone_from(&self.best.0);
        } else if self.slide().level < level {
            self.genes = self.child(random);
        }
    }

    /// The best code, with the weakest of a few maps moved to somewhere that is missed.
    fn child(&mut self, random: &mut Pcg32) -> Vec<Gene> {
        let mut genes = self.best.0.clone();
        self.fine().judge(&genes, SPILL);
        let (shares, mut missed) = (self.fine().shares(genes.len()), std::mem::take(&mut self.fine().missed));
        let weak = (0..4).map(|_| random.random_range(0..genes.len())).min_by_key(|&map| shares[map]).unwrap_or(0);
        // The farthest are the likeliest.
        let rank = (missed.len() as f32 * random.random::<f32>() * random.random::<f32>()) as usize;
        if let Some(&middle) = missed.iter().nth_back(rank) {
            missed.retain(|point| point.distance(middle) < PATCH);
            genes[weak] = self.copy_over(&missed, random);
        }
        genes
    }

    /// Keeps a code if it is the best on the finest grid that has been reached.
    fn consider(&mut self, genes: &[Gene], loss: f32, level: usize) {
        if level > self.best.2 || (level == self.best.2 && loss < self.best.1) {
            self.best = (genes.to_vec(), loss, level);
        }
    }

    /// Takes in another island's code.
    pub fn receive(&mut self, genes: &[Gene]) {
        if genes.len() == self.genes.len() {
            let loss = self.levels[self.best.2].judge(genes, SPILL).loss;
            self.consider(genes, loss, self.best.2);
        }
    }
}
