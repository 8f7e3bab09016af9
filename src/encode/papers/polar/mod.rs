//! Polar IFS with one map per individual (Collet et al., 1999). `docs/gp-methods.md` explains it.

mod individual;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

pub use self::individual::PUBLISHED_K;
use self::individual::{Individual, Nursery};
use super::trees::contractance::Test;
use super::trees::{Arena, Stop, kind, variant};
use crate::encode::{Abilities, Encoder, Method, Parameter, Presentation, Problem, SettingsError, Snapshot, Workings};
use crate::ifs::{MAX_FORMULA_MAPS, Warp};
use crate::order::sort_by_number;

/// The fittest is this many times as likely to breed as the average.
const PRESSURE: f64 = 1.35;
/// α: the global fitness lost for each map added.
const PARSIMONY: f64 = 0.075;
/// The run stops once In − Out reaches this.
const GOOD_ENOUGH: f64 = 0.99;

pub(in crate::encode) const METHOD: Method = Method {
    id: "polar",
    label: "Polar IFS (GP)",
    summary: "Each individual is one map that pulls towards a point of the outline. The best of each niche together make the IFS.",
    objective: "In − Out",
    abilities: Abilities::NONE,
    presentation: Presentation { lines: Some(["best", "this generation"]), ..Presentation::USUAL },
    parameters: &[
        variant(
            "Tuned starts from near-similarities, lets F set the scale, and takes only niches that add to the collage.",
        ),
        kind("polar"),
        Parameter::integer(
            "maps",
            "Most maps",
            2,
            MAX_FORMULA_MAPS as u32,
            "auto",
            "The most niches in the IFS. Auto is half the population.",
        ),
        Parameter::integer("pop", "Population", 4, 500, "60", "Maps in each generation. Half are replaced each time."),
        Parameter::integer("gen", "Generations", 1, 1_000_000, "300", "When to stop."),
        Parameter::integer(
            "size",
            "Image size",
            16,
            128,
            "64",
            "Pixels along a side of the grid that maps are judged on.",
        ),
        Parameter::choice(
            "test",
            "Contractance test",
            &["square", "all-pixels", "twist", "random"],
            "square",
            "Which pairs of points must come closer.",
        ),
        Parameter::real(
            "sigma",
            "Niche radius (σ)",
            0.001,
            1.0,
            "0.05",
            "Maps that differ by less, on average, share their fitness.",
        ),
    ],
    space: None,
    start,
};

fn start(problem: &Problem) -> Result<Box<dyn Encoder>, SettingsError> {
    Ok(Box::new(Polar::new(problem)))
}

/// How one generation's IFS did.
#[derive(Clone, Copy, Default)]
struct Outcome {
    /// In − Out, both as shares of the shape.
    score: f64,
    maps: usize,
    global: f64,
}

struct Polar {
    arena: Arena,
    nursery: Nursery,
    random: Pcg32,
    /// In order of shared fitness, the best first.
    population: Vec<Individual>,
    size: usize,
    most_maps: usize,
    sigma: f64,
    last: Option<Outcome>,
    best: Option<(Vec<Warp>, f64)>,
    generation: usize,
    generations: usize,
}

impl Polar {
    fn new(Problem { target, values, seed, .. }: &Problem) -> Self {
        let arena = Arena::new(target, values.number("size"));
        let tuned = values.text("settings") == "tuned";
        let test = match values.text("test") {
            "all-pixels" => Test::AllPixels,
            "twist" => Test::Twist,
            "random" => Test::Random,
            _ if tuned => Test::Neighbours,
            _ => Test::Square,
        };
        let size: usize = values.number("pop");
        Self {
            nursery: Nursery::new(&arena, tuned, values.text("kind") == "mixed", test),
            arena,
            random: Pcg32::seed_from_u64(*seed),
            population: Vec::new(),
            size,
            most_maps: values.optional("maps").unwrap_or(size / 2).min(MAX_FORMULA_MAPS),
            sigma: values.number("sigma"),
            last: None,
            best: None,
            generation: 0,
            generations: values.number("gen"),
        }
    }

    fn patience(&self) -> usize {
        (if self.nursery.tuned { 400 } else { 50 } + self.generation).min(1000)
    }

    /// Replaces the worse half by children of parents chosen by rank.
    fn renew(&mut self) {
        let left = 1.0 - self.generation as f64 / self.generations as f64;
        let mut children = Vec::new();
        while children.len() < self.size - self.population.len() / 2 {
            let random = &mut self.random;
            let genes = if self.population.is_empty() || (self.nursery.tuned && random.random_bool(0.2)) {
                self.nursery.fresh(random)
            } else {
                // The better of two, taken with this chance, is linear ranking at the given pressure.
                let [parent, mate] = [(); 2].map(|()| {
                    let [i, j] = [(); 2].map(|()| random.random_range(0..self.population.len()));
                    &self.population[if random.random_bool(PRESSURE / 2.0) { i.min(j) } else { i.max(j) }].genes
                });
                self.nursery.child(parent, mate, left, random)
            };
            children.push(self.nursery.judge(genes, &mut self.arena, random));
        }
        self.population.truncate(self.population.len() / 2);
        self.population.extend(children);
    }

    /// Dynamic niches: going down by fitness, a map joins the first peak within σ or becomes a peak.
    /// Gives the peaks.
    fn find_niches(&mut self) -> Vec<usize> {
        sort_by_number(&mut self.population, |individual| -individual.fitness);
        let (mut peaks, most) =
            (Vec::<usize>::new(), if self.nursery.tuned { self.size } else { self.most_maps.min(self.size / 2) });
        for index in 0..self.population.len() {
            let own = &self.population[index];
            let mut niche =
                peaks.iter().position(|&peak| own.local > 0.0 && own.distance(&self.population[peak]) < self.sigma);
            if niche.is_none() && own.local > 0.0 && peaks.len() < most {
                niche = Some(peaks.len());
                peaks.push(index);
            }
            self.population[index].niche = niche;
        }
        peaks
    }

    /// Tuned only: of the peaks, takes whichever covers most that is new, for as long as one pays for its spill.
    fn worthwhile(&self, mut peaks: Vec<usize>) -> Vec<usize> {
        let (mut covered, mut chosen) = (vec![false; self.arena.shape.cells().len()], Vec::new());
        while chosen.len() < self.most_maps {
            let gain = |&peak: &usize| {
                let Individual { covered: own, spilt, .. } = &self.population[peak];
                own.iter().filter(|&&pixel| !covered[pixel]).count() as isize - *spilt as isize
            };
            let Some(best) = (0..peaks.len())
                .max_by_key(|&at| gain(&peaks[at]))
                .filter(|&at| gain(&peaks[at]) > 1 || chosen.len() < 2)
            else {
                break;
            };
            let peak = peaks.swap_remove(best);
            self.population[peak].covered.iter().for_each(|&pixel| covered[pixel] = true);
            chosen.push(peak);
        }
        chosen
    }

    fn judge_ifs(&mut self, members: &[usize]) -> Outcome {
        let maps: Vec<_> =
            members.iter().map(|&index| (&self.population[index].warp, self.population[index].genes.centre)).collect();
        let stop = Stop::Patience(self.patience());
        self.arena.toss(&maps, stop, &mut self.random);
        self.nursery.evaluations += members.len() as u64;
        let (inside, outside) = self.arena.in_and_out();
        let score = (inside as f64 - outside as f64) / self.arena.pixels as f64;
        if !maps.is_empty() && self.best.as_ref().is_none_or(|(_, best)| score > *best) {
            self.best = Some((maps.iter().map(|&(warp, _)| warp.clone()).collect(), score));
        }
        // The paper prints + α, which would reward more maps, where its text wants fewer.
        let parsimony = if self.nursery.tuned { PARSIMONY / 25.0 } else { PARSIMONY };
        let global =
            self.last.map_or(0.0, |last| score - last.score - parsimony * (members.len() as f64 - last.maps as f64));
        Outcome { score, maps: members.len(), global }
    }

    /// Shares the global fitness out by age, divides fitness within niches, and ranks.
    fn rank(&mut self, members: &[usize], now: f64, before: f64) {
        for (index, individual) in
            self.population.iter_mut().enumerate().filter(|(_, individual)| individual.local > 0.0)
        {
            let age = f64::from(individual.age);
            individual.fitness = individual.local
                + match (members.contains(&index), individual.age > 0) {
                    (true, false) => now,
                    (true, true) => (now + before) / 2.0 / (age * age),
                    (false, true) => -now,
                    (false, false) => before / 2.0,
                };
            individual.age = if members.contains(&index) { individual.age + 1 } else { 0 };
        }
        let crowd = |niche: Option<usize>| self.population.iter().filter(|other| other.niche == niche).count() as f64;
        // Selection keeps each niche's best: those in the IFS are not divided by their crowd.
        let shared: Vec<f64> = self
            .population
            .iter()
            .map(|own| if own.age > 0 { own.fitness + 10.0 } else { own.fitness / crowd(own.niche) })
            .collect();
        let mut ranked: Vec<_> = shared.into_iter().zip(self.population.drain(..)).collect();
        sort_by_number(&mut ranked, |entry| -entry.0);
        self.population.extend(ranked.into_iter().map(|(_, individual)| individual));
    }
}

impl Encoder for Polar {
    fn step(&mut self) {
        self.renew();
        let peaks = self.find_niches();
        let members = if self.nursery.tuned { self.worthwhile(peaks) } else { peaks };
        let outcome = self.judge_ifs(&members);
        self.rank(&members, outcome.global, self.last.unwrap_or_default().global);
        self.last = Some(outcome);
        self.generation += 1;
    }

    fn snapshot(&self) -> Snapshot {
        let best = self.best.as_ref().map_or(0.0, |(_, score)| *score);
        Snapshot {
            system: self.best.as_ref().and_then(|(warps, _)| self.arena.system(warps.iter())),
            best,
            mean: self.last.unwrap_or_default().score,
            evaluations: self.nursery.evaluations,
            activity: if self.done() { "finished" } else { "breeding single maps in niches" },
            ..Snapshot::default()
        }
    }

    fn done(&self) -> bool {
        self.generation >= self.generations || self.best.as_ref().is_some_and(|(_, score)| *score >= GOOD_ENOUGH)
    }

    fn workings(&self) -> Option<Workings> {
        let shown = |individual: &Individual| {
            let centre = self.arena.to_pixels.apply(individual.genes.centre);
            ([centre.x as f32, centre.y as f32], individual.niche, individual.age > 0)
        };
        Some(Workings::Niches { individuals: self.population.iter().map(shown).collect(), patience: self.patience() })
    }
}
