//! The thesis's genetic algorithm (chapter 6), as published. `docs/thesis-methods.md` explains it.

pub mod fitness;
pub mod genome;
pub mod plans;

use kurbo::Rect;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use self::fitness::{Function, Judge};
use self::genome::{BYTES_PER_MAP, Decoder, Genome};
use self::plans::{Breeder, Record};
use super::{Abilities, Encoder, Method, Parameter, Presentation, Problem, SettingsError, Snapshot, Workings};
use crate::ifs::{Map, System};

const MOST_SOLUTIONS: usize = 2000;
const MOST_MAPS: usize = 64;
/// The most solutions on the wall of thumbnails.
const WALL: usize = 100;

pub(super) const METHOD: Method = Method {
    id: "ga",
    label: "The thesis's GA",
    summary: "Breeds 48-bit maps by plan D1 and judges their collages, exactly as the thesis did. Its results are mostly poor.",
    objective: "Fitness",
    abilities: Abilities { resumes: true, thesis_scale: true, ..Abilities::NONE },
    presentation: Presentation::USUAL,
    parameters: &[
        Parameter::integer("maps", "Maps (MAP)", 2, MOST_MAPS as u32, "3", "The size of every collage."),
        Parameter::choice(
            "fitness",
            "Fitness function",
            &["a", "b", "c"],
            "c",
            "A: the Hausdorff distance. B: the share covered. C: both.",
        ),
        Parameter::switch(
            "contractivity",
            "Contractivity term (1 − s)",
            "on",
            "Without it, one map swells to copy the whole shape.",
        ),
        Parameter::choice(
            "plan",
            "Reproductive plan",
            &["d1", "r1", "r2"],
            "d1",
            "The thesis's D1, or Holland's R1 or R2.",
        ),
        Parameter::integer("r", "Sample size (r)", 2, 16, "2", "Under D1, a mate is the fittest of this many."),
        Parameter::integer("pop", "Population (POP)", 2, MOST_SOLUTIONS as u32, "100", "Solutions in each generation."),
        Parameter::integer("gen", "Generations (GEN)", 1, 1_000_000, "100", "When to stop."),
        Parameter::integer(
            "xln",
            "Crossover length (XLN)",
            0,
            382,
            "auto",
            "The most whole bytes taken from the mate. Auto is the longest, 6 × MAP − 2.",
        ),
        Parameter::real("mut", "Mutation rate (MUT)", 0.0, 1.0, "0.01", "The chance that a child has one bit flipped."),
        Parameter::integer("sub", "Subsampling (SUB)", 1, 100, "1", "Judge with only every so-manyth pixel."),
        Parameter::switch(
            "wide",
            "Wide scale range",
            "off",
            "Let scales reach 0.99, not 0.707. Five of the thesis's own codes need this.",
        ),
    ],
    start: |problem| Ok(Box::new(Ga::new(problem)?)),
};

#[derive(Clone, Copy)]
enum Plan {
    D1(usize),
    R1,
    R2,
}

struct Ga {
    breeder: Breeder,
    judge: Judge,
    decoder: Decoder,
    function: Function,
    plan: Plan,
    to_pixels: Map,
    generations_left: u64,
    record: Record,
    best: Option<(Genome, f64)>,
    evaluations: u64,
}

impl Ga {
    fn new(problem: &Problem) -> Result<Self, SettingsError> {
        let Problem { target, values, .. } = problem;
        let mut random = Pcg32::seed_from_u64(problem.seed);
        let genomes = match problem.population {
            Some(text) => genome::load(text).map_err(SettingsError::Unsuitable)?,
            None => {
                let bytes = BYTES_PER_MAP * values.number::<usize>("maps");
                (0..values.number("pop")).map(|_: usize| (0..bytes).map(|_| random.random()).collect()).collect()
            }
        };
        if !(2..=MOST_SOLUTIONS).contains(&genomes.len()) || genomes[0].len() > BYTES_PER_MAP * MOST_MAPS {
            return Err(SettingsError::Unsuitable(format!(
                "a population needs 2 to {MOST_SOLUTIONS} solutions of at most {MOST_MAPS} maps"
            )));
        }
        let most = genomes[0].len() - 2;
        let longest = values.optional("xln").unwrap_or(most);
        if longest > most {
            return Err(SettingsError::OutOfRange {
                name: "xln",
                range: format!("at most 6 × MAP − 2 = {most}"),
                given: longest.to_string(),
            });
        }
        let (centroid, mask) = (target.centroid(), target.mask());
        let extent = Rect::new(
            0.5 - centroid.x,
            centroid.y + 0.5 - mask.height() as f64,
            mask.width() as f64 - 0.5 - centroid.x,
            centroid.y - 0.5,
        );
        let letter = values.text("fitness");
        Ok(Self {
            breeder: Breeder {
                population: genomes.into_iter().map(Into::into).collect(),
                longest,
                mutation: values.number("mut"),
                random,
            },
            judge: Judge::new(target, values.number("sub")),
            decoder: Decoder { extent, wide: values.is_on("wide") },
            function: Function {
                coverage: letter != "a",
                hausdorff: letter != "b",
                contractivity: values.is_on("contractivity"),
            },
            plan: match values.text("plan") {
                "r1" => Plan::R1,
                "r2" => Plan::R2,
                _ => Plan::D1(values.number("r")),
            },
            to_pixels: Map::new([1.0, 0.0, 0.0, -1.0, centroid.x, centroid.y]),
            generations_left: values.number("gen"),
            record: Record::default(),
            best: None,
            evaluations: 0,
        })
    }

    fn maps_in_pixels(&self, genome: &[u8]) -> Vec<Map> {
        self.decoder.decode(genome).0.iter().map(|map| map.in_coordinates(self.to_pixels)).collect()
    }
}

impl Encoder for Ga {
    fn step(&mut self) {
        let Self { breeder, judge, decoder, function, best, evaluations, .. } = self;
        let mut evaluate = |genome: &[u8]| {
            *evaluations += 1;
            let (maps, s) = decoder.decode(genome);
            // Only the wide range can decode to a map that does not contract. That is no IFS.
            if decoder.wide && maps.iter().any(|map| map.contractivity() >= 0.999) {
                return 0.0;
            }
            let fitness = judge.fitness(&maps, s, *function);
            if best.as_ref().is_none_or(|(_, record)| fitness > *record) {
                *best = Some((genome.to_vec(), fitness));
            }
            fitness
        };
        self.record = match self.plan {
            Plan::D1(sample) => breeder.d1(sample, &mut evaluate),
            Plan::R1 => breeder.r1(&mut evaluate),
            Plan::R2 => breeder.r2(&mut evaluate),
        };
        self.generations_left -= 1;
    }

    fn snapshot(&self) -> Snapshot {
        let known: Vec<f64> = self.record.parents.iter().filter_map(|solution| solution.fitness).collect();
        let best = self.best.as_ref().map_or(0.0, |(_, fitness)| *fitness);
        Snapshot {
            system: self.best.as_ref().and_then(|(genome, _)| System::new(self.maps_in_pixels(genome)).ok()),
            rank: -best,
            best,
            mean: known.iter().sum::<f64>() / known.len().max(1) as f64,
            evaluations: self.evaluations,
            exact: false,
            activity: if self.done() { "ran all its generations" } else { "breeding bit strings" },
        }
    }

    fn done(&self) -> bool {
        self.generations_left == 0
    }

    fn workings(&self) -> Option<Workings> {
        let Record { parents, shares, mating } = &self.record;
        let percent = |count: usize| 100.0 * count as f64 / parents.len().max(1) as f64;
        let thumbnail = |genome: &[u8]| {
            self.maps_in_pixels(genome).iter().map(|map| map.coefficients().map(|x| x as f32)).collect()
        };
        Some(Workings::Population {
            involvement: percent(shares.iter().max().map_or(0, |&most| most as usize)).min(100.0),
            contributing: percent(shares.iter().filter(|&&count| count > 0).count()),
            unevaluated: percent(parents.iter().filter(|solution| solution.fitness.is_none()).count()),
            wall: parents.iter().take(WALL).map(|solution| (thumbnail(&solution.genome), solution.fitness)).collect(),
            mating: mating.clone(),
        })
    }

    fn population(&self) -> Option<String> {
        Some(genome::save(self.breeder.population.iter().map(|solution| &solution.genome)))
    }
}
