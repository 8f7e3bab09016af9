//! Mixed IFS by genetic programming (Lutton et al., 1995). `docs/gp-methods.md` explains it.

mod distance_image;
mod variation;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use self::distance_image::distance_image;
use self::variation::{Screened, Variation};
use super::trees::contractance::grid;
use super::trees::{Arena, Stop, kind, variant};
use crate::encode::{Abilities, Encoder, Method, Parameter, Presentation, Problem, SettingsError, Snapshot, Workings};

/// The distance image darkens by this much per pixel in each stage of the run. The last is the shape itself.
const SHARPNESS: [f64; 6] = [8.0, 16.0, 32.0, 64.0, 128.0, 255.0];
/// C₀: if the fixed points' mean grey is below this, the attractor is not drawn.
const PRUNING: f64 = 0.5;
/// Tuned, children that fail the screen are made again, this many times at most.
const ATTEMPTS: usize = 20;

pub(in crate::encode) const METHOD: Method = Method {
    id: "gp",
    label: "Mixed IFS (GP)",
    summary: "Breeds whole systems of formulas such as sin(x) and log(1 + |y|), judged on a blurred shape that slowly sharpens.",
    objective: "Fitness",
    abilities: Abilities::NONE,
    presentation: Presentation::USUAL,
    parameters: &[
        variant("Tuned starts from nearly affine formulas, tunes one map's constants at a time, and keeps the best."),
        kind("mixed"),
        Parameter::integer("maps", "Maps", 2, 16, "auto", "Auto is 3 to 7."),
        Parameter::integer("pop", "Population", 2, 500, "30", "Systems in each generation."),
        Parameter::integer(
            "gen",
            "Generations",
            1,
            1_000_000,
            "auto",
            "The run's length, over which the image sharpens. Auto is 1,500 as published, 600 tuned.",
        ),
        Parameter::integer(
            "size",
            "Image size",
            16,
            256,
            "64",
            "Pixels along a side of the grid that systems are judged on.",
        ),
        Parameter::real(
            "crossover",
            "Crossover rate",
            0.0,
            1.0,
            "auto",
            "The chance of exchanging a subtree. Auto is 0.7 as published, 0.15 tuned.",
        ),
        Parameter::real(
            "constants",
            "Mutation of constants",
            0.0,
            1.0,
            "auto",
            "The chance that a constant moves. Auto is 0.2 as published, 0.4 tuned.",
        ),
        Parameter::real(
            "variables",
            "Mutation of variables",
            0.0,
            1.0,
            "0.005",
            "The chance that a variable becomes a constant.",
        ),
        Parameter::real("radius", "Mutation radius", 0.0, 1.0, "0.1", "How far a constant may move."),
    ],
    space: None,
    start,
};

fn start(problem: &Problem) -> Result<Box<dyn Encoder>, SettingsError> {
    Ok(Box::new(Mixed::new(problem)))
}

#[derive(Clone)]
struct Individual {
    maps: Vec<Screened>,
    fitness: f64,
}

struct Mixed {
    arena: Arena,
    variation: Variation,
    random: Pcg32,
    greys: Vec<u8>,
    size: usize,
    population: Vec<Individual>,
    best: Option<Individual>,
    generation: usize,
    generations: usize,
    evaluations: u64,
    /// Evaluations that the constraint C(U) cut short.
    pruned: u64,
}

impl Mixed {
    fn new(Problem { target, values, seed, .. }: &Problem) -> Self {
        let tuned = values.text("settings") == "tuned";
        let either =
            |name: &str, ours: f64, theirs: f64| values.optional(name).unwrap_or(if tuned { ours } else { theirs });
        let arena = Arena::new(target, values.number("size"));
        let (least, most) = values.optional("maps").map_or((3, 7), |maps| (maps, maps));
        let inside = grid(arena.side)
            .into_iter()
            .zip(arena.shape.cells())
            .filter_map(|(point, &inside)| inside.then_some(point))
            .collect();
        let (crossover, constants) = (either("crossover", 0.15, 0.7), either("constants", 0.4, 0.2));
        Self {
            variation: Variation {
                tuned,
                is_polar: values.text("kind") == "polar",
                least,
                most,
                crossover,
                constants,
                variables: values.number("variables"),
                radius: values.number("radius"),
                inside,
            },
            greys: distance_image(&arena.shape, SHARPNESS[0]),
            arena,
            random: Pcg32::seed_from_u64(*seed),
            size: values.number("pop"),
            population: Vec::new(),
            best: None,
            generation: 0,
            generations: either("gen", 600.0, 1500.0) as usize,
            evaluations: 0,
            pruned: 0,
        }
    }

    fn stage(&self, generation: usize) -> usize {
        (generation * SHARPNESS.len() / self.generations).min(SHARPNESS.len() - 1)
    }

    /// The toss-coin's length grows evenly over the run, from half a point per pixel to four.
    fn points(&self) -> usize {
        (self.greys.len() as f64 * (0.5 + 3.5 * self.generation as f64 / self.generations as f64)) as usize
    }

    fn judge(&mut self, maps: Vec<Screened>) -> Individual {
        self.evaluations += 1;
        let grey = |pixel: usize| f64::from(self.greys[pixel]) / 255.0;
        let constraint =
            maps.iter().filter_map(|&(_, fixed)| self.arena.pixel(fixed)).map(grey).sum::<f64>() / maps.len() as f64;
        if constraint < PRUNING {
            self.pruned += 1;
            return Individual { maps, fitness: constraint / self.greys.len() as f64 };
        }
        let stop = Stop::After(self.points());
        self.arena.toss(&maps.iter().map(|(warp, fixed)| (warp, *fixed)).collect::<Vec<_>>(), stop, &mut self.random);
        let (inside, outside) = self.arena.in_and_out();
        let brightness: f64 = self.arena.lit.iter().map(|&pixel| f64::from(self.greys[pixel]) / 255.0).sum();
        let (inside, lit, pixels) = (inside as f64, (inside + outside) as f64, self.arena.pixels as f64);
        let fitness = match self.variation.tuned {
            // The share of the shape that is covered, times the attractor's mean grey.
            false => inside / pixels * brightness / lit,
            // Intersection over union, where a spilt pixel is half forgiven for being bright.
            true => inside / (pixels + (lit - inside) - (brightness - inside) / 2.0),
        };
        Individual { maps, fitness }
    }

    /// In proportion to fitness as published, or tuned, the best of four.
    fn select(&mut self) -> usize {
        let Self { population, random, .. } = self;
        if self.variation.tuned {
            return (0..4)
                .map(|_| random.random_range(0..population.len()))
                .max_by(|&i, &j| population[i].fitness.total_cmp(&population[j].fitness))
                .unwrap_or(0);
        }
        let mut draw = random.random::<f64>() * population.iter().map(|individual| individual.fitness).sum::<f64>();
        let passes = |individual: &Individual| {
            draw -= individual.fitness;
            draw <= 0.0
        };
        population.iter().position(passes).unwrap_or(0)
    }

    /// A child, judged. Each one that fails the screen counts as an evaluation, and the last keeps its place with no fitness.
    fn offspring(&mut self) -> Individual {
        if self.population.is_empty() {
            let maps = self.variation.fresh(&mut self.random);
            return self.judge(maps);
        }
        let (parent, mate) = (self.select(), self.select());
        for _ in 0..if self.variation.tuned { ATTEMPTS } else { 1 } {
            match self.variation.child(&self.population[parent].maps, &self.population[mate].maps, &mut self.random) {
                Some(maps) => return self.judge(maps),
                None => self.evaluations += 1,
            }
        }
        Individual { maps: self.population[parent].maps.clone(), fitness: 0.0 }
    }
}

impl Encoder for Mixed {
    fn step(&mut self) {
        let stage = self.stage(self.generation);
        let sharper = self.generation > 0 && stage != self.stage(self.generation - 1);
        if sharper {
            self.greys = distance_image(&self.arena.shape, SHARPNESS[stage]);
            // The old record was set on a kinder image.
            self.best = self.best.take().map(|best| self.judge(best.maps));
        }
        let size = self.size;
        let elite = self.best.as_ref().filter(|_| self.variation.tuned).map(|best| best.maps.clone());
        let elite = elite.map(|maps| self.judge(maps));
        self.population = elite.into_iter().chain(std::iter::repeat_with(|| self.offspring())).take(size).collect();
        let fittest = self.population.iter().chain(&self.best).max_by(|a, b| a.fitness.total_cmp(&b.fitness));
        self.best = fittest.cloned();
        self.generation += 1;
    }

    fn snapshot(&self) -> Snapshot {
        let best = self.best.as_ref().map_or(0.0, |best| best.fitness);
        Snapshot {
            system: self.best.as_ref().and_then(|best| self.arena.system(best.maps.iter().map(|(warp, _)| warp))),
            best,
            mean: self.population.iter().map(|individual| individual.fitness).sum::<f64>() / self.size as f64,
            evaluations: self.evaluations,
            activity: if self.done() { "ran all its generations" } else { "breeding formulas" },
            ..Snapshot::default()
        }
    }

    fn done(&self) -> bool {
        self.generation >= self.generations
    }

    fn workings(&self) -> Option<Workings> {
        let pruned = 100.0 * self.pruned as f64 / self.evaluations.max(1) as f64;
        Some(Workings::DistanceImage {
            side: self.arena.side,
            greys: self.greys.clone(),
            points: self.points(),
            pruned,
        })
    }
}
