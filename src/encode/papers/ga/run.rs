//! A run of the GA, whatever its bytes stand for.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::fitness::Function;
use super::genome::{self, Genome};
use super::plans::{Breeder, Record};
use crate::encode::{Encoder, SettingsError, Snapshot, Values, Workings};
use crate::ifs::space::Code3;
use crate::ifs::{Map, System};
use crate::order::sort_by_number;

pub const MOST_SOLUTIONS: usize = 2000;
pub const MOST_MAPS: usize = 64;
/// The most solutions on the wall of thumbnails.
const WALL: usize = 100;
/// One in so many of a new stage's solutions is carried over from the last.
const CARRIED: usize = 4;
/// Only the wide range can decode to a map that stretches this much. That is no IFS.
pub const NO_CONTRACTION: f64 = 0.999;

/// What a genome means.
pub trait Phenotype: Send {
    fn bytes_per_map(&self) -> usize;

    /// From 0 to 1, or `None` if its maps do not contract.
    fn fitness(&mut self, genome: &[u8], function: Function) -> Option<f64>;

    /// Its maps in the shape's pixels, if that is flat.
    fn maps(&self, _genome: &[u8]) -> Vec<Map> {
        Vec::new()
    }

    /// Its code, if it is a 3D one.
    fn code3(&self, _genome: &[u8]) -> Option<Code3> {
        None
    }
}

#[derive(Clone, Copy)]
enum Plan {
    D1(usize),
    R1,
    R2,
}

pub struct Ga {
    breeder: Breeder,
    phenotype: Box<dyn Phenotype>,
    /// The stages that are still to come, the last first, and the generations in each.
    later: Vec<Box<dyn Phenotype>>,
    stage_length: u64,
    function: Function,
    plan: Plan,
    generations_left: u64,
    record: Record,
    best: Option<(Genome, f64)>,
    evaluations: u64,
}

impl Ga {
    /// There must be at least one of the `stages`, which come the last first.
    pub fn new(
        mut stages: Vec<Box<dyn Phenotype>>,
        values: &Values,
        seed: u64,
        population: Option<&str>,
    ) -> Result<Self, SettingsError> {
        let generations: u64 = values.number("gen");
        stages.truncate(generations as usize);
        let (stage_length, phenotype) = (generations / stages.len() as u64, stages.pop().expect("there is a stage"));
        let (mut random, per_map) = (Pcg32::seed_from_u64(seed), phenotype.bytes_per_map());
        let genomes = match population {
            Some(text) => genome::load(text).map_err(SettingsError::Unsuitable)?,
            None => {
                let bytes = per_map * values.number::<usize>("maps");
                (0..values.number("pop")).map(|_: usize| (0..bytes).map(|_| random.random()).collect()).collect()
            }
        };
        if !(2..=MOST_SOLUTIONS).contains(&genomes.len()) || genomes[0].len() > per_map * MOST_MAPS {
            return Err(SettingsError::Unsuitable(format!(
                "a population needs 2 to {MOST_SOLUTIONS} solutions of at most {MOST_MAPS} maps"
            )));
        }
        let most = genomes[0].len() - 2;
        let longest = values.optional("xln").unwrap_or(most);
        if longest > most {
            return Err(SettingsError::OutOfRange {
                name: "xln",
                range: format!("at most {per_map} × MAP − 2 = {most}"),
                given: longest.to_string(),
            });
        }
        let letter = values.text("fitness");
        Ok(Self {
            breeder: Breeder {
                population: genomes.into_iter().map(Into::into).collect(),
                longest,
                mutation: values.number("mut"),
                random,
            },
            phenotype,
            later: stages,
            stage_length,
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
            generations_left: generations,
            record: Record::default(),
            best: None,
            evaluations: 0,
        })
    }

    /// Starts a new run on a finer picture, with the best of the last run among random solutions.
    fn next_stage(&mut self) {
        let Some(phenotype) = self.later.pop() else { return };
        let mut judged = std::mem::take(&mut self.record.parents);
        sort_by_number(&mut judged, |solution| -solution.fitness.unwrap_or(0.0));
        let Breeder { population, random, .. } = &mut self.breeder;
        let best = self.best.take().map(|best| best.0).into_iter().chain(judged.into_iter().map(|own| own.genome));
        let mut kept = best.take(population.len().div_ceil(CARRIED));
        for solution in population {
            *solution = kept.next().unwrap_or_else(|| solution.genome.iter().map(|_| random.random()).collect()).into();
        }
        self.phenotype = phenotype;
    }
}

impl Encoder for Ga {
    fn step(&mut self) {
        if self.generations_left == self.later.len() as u64 * self.stage_length {
            self.next_stage();
        }
        let Self { breeder, phenotype, function, best, evaluations, .. } = self;
        let mut evaluate = |genome: &[u8]| {
            *evaluations += 1;
            let Some(fitness) = phenotype.fitness(genome, *function) else { return 0.0 };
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
            system: self.best.as_ref().and_then(|(genome, _)| System::new(self.phenotype.maps(genome)).ok()),
            best,
            mean: known.iter().sum::<f64>() / known.len().max(1) as f64,
            evaluations: self.evaluations,
            activity: if self.done() { "ran all its generations" } else { "breeding bit strings" },
            ..Snapshot::default()
        }
    }

    fn code3(&self) -> Option<Code3> {
        self.phenotype.code3(&self.best.as_ref()?.0)
    }

    fn done(&self) -> bool {
        self.generations_left == 0
    }

    fn workings(&self) -> Option<Workings> {
        let Record { parents, shares, mating } = &self.record;
        let percent = |count: usize| 100.0 * count as f64 / parents.len().max(1) as f64;
        let thumbnail = |genome: &[u8]| {
            self.phenotype.maps(genome).iter().map(|map| map.coefficients().map(|x| x as f32)).collect()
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
        let genomes = self.breeder.population.iter().map(|solution| &solution.genome);
        (self.phenotype.bytes_per_map() == genome::BYTES_PER_MAP).then(|| genome::save(genomes))
    }
}
