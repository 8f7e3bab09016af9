//! The default method: a portfolio of solvers, most of them memetic genetic algorithms, with one judge.
//! `docs/memetic.md` explains it.

mod candidate;
mod conformal;
mod curve;
mod density;
mod exact;
mod finish;
mod kernel;
mod likeness;
mod parameters;
mod parts;
mod plan;
mod plant;
mod readings;
mod schedule;
mod select;
mod shared;
mod solver;
mod stage;
mod three_d;
mod wish;

use self::candidate::{Candidate, Verdict};
use self::finish::{Finish, padded};
use self::kernel::{Gene, Work};
use self::parameters::PARAMETERS;
use self::parts::by_parts;
use self::plan::Plan;
use self::readings::Inquiry;
use self::schedule::Portfolio;
use self::select::{MAP_PRICE, REAL_GAIN, is_real_gain, keep_better, likeness_merit, price_as_error, rank};
use self::shared::{Shared, form_of};
use self::solver::{Demand, Hint, Lead, Solver, Space};
use self::three_d::{Shared3, code_of};
use self::wish::{Copies, MOST_MAPS, Wish};
use crate::encode::{
    Abilities, Claim, Encoder, InSpace, Method, Migrant, Presentation, Problem, Problem3, SettingsError, Snapshot,
    Workings,
};
use crate::ifs::space::Code3;
use crate::shape::Target;

/// The page is told of this many of a population.
const MOST_SHOWN: usize = 8;

pub const METHOD: Method = Method {
    id: "memetic",
    label: "Memetic GA",
    summary: "Evolves whole maps and improves each child by gradient descent, judged on its real attractor. Finds exact codes in seconds.",
    objective: "Error",
    abilities: Abilities { islands: true, improves: true, endless: true, ..Abilities::NONE },
    presentation: Presentation { suggested: &[("copies", "auto"), ("colour", "auto")], ..Presentation::USUAL },
    parameters: PARAMETERS,
    space: Some(InSpace { parameters: &["maps", "copies"], start: start_in_3d }),
    start: |problem| by_parts(problem, |problem| Ok(Box::new(Search2::new(problem)?))),
};

fn start_in_3d(problem: &Problem3) -> Result<Box<dyn Encoder>, SettingsError> {
    Ok(Box::new(Search3::new(problem)))
}

/// The search for a 2D shape's code.
struct Search2 {
    portfolio: Portfolio<Shared>,
    finish: Finish,
}

impl Search2 {
    fn new(problem: &Problem) -> Result<Self, SettingsError> {
        let values = problem.values.clone();
        let (seed, mut wish) = (problem.seed, Wish::new(problem)?);
        let inquire = move |target: &Target| {
            let problem = Problem {
                target,
                values: values.clone(),
                seed,
                start: Vec::new(),
                locked: Vec::new(),
                population: None,
            };
            let search = Self::planned(target, &mut Wish::new(&problem).ok()?, seed, plan::reading);
            Some(Box::new(search) as Box<dyn Inquiry>)
        };
        let plan = |shared: &mut Shared, target: &Target, filled: &Target, wish: &Wish| {
            plan::flat(shared, target, filled, wish, Box::new(inquire))
        };
        Ok(Self::planned(problem.target, &mut wish, seed, plan))
    }

    fn planned(
        target: &Target,
        wish: &mut Wish,
        seed: u64,
        plan: impl FnOnce(&mut Shared, &Target, &Target, &Wish) -> Plan,
    ) -> Self {
        let filled = target.filled(wish.texture);
        let mut shared = Shared::new(&filled, wish, seed);
        let (entries, budget) = plan(&mut shared, target, &filled, wish);
        Self {
            portfolio: Portfolio::new(shared, entries, budget, wish.price, &wish.start),
            finish: Finish::new(target, wish),
        }
    }
}

impl Inquiry for Search2 {
    fn run(&mut self) -> Work {
        self.step();
        self.portfolio.space.workspace.work
    }

    fn standing(&self) -> (bool, bool) {
        (self.portfolio.best().claim.is_exact(), self.done())
    }

    /// Plain maps for a plain shape say nothing of the picture: nearly any picture can be read as a rectangle.
    fn answer(&self) -> Option<Candidate<Gene>> {
        let best = self.finish.answer(self.portfolio.best());
        let is_telling = best.claim != Claim::Pixels || self.portfolio.space.workspace.shape.is_rough();
        is_telling.then(|| Candidate { structure: self.finish.system(best), genes: Vec::new(), ..best.clone() })
    }
}

impl Encoder for Search2 {
    fn step(&mut self) {
        self.portfolio.run_generation();
        self.finish.follow(self.portfolio.best(), self.portfolio.space.workspace.shape.spread);
        if self.done() {
            self.finish.conclude(self.portfolio.best());
        }
    }

    fn snapshot(&self) -> Snapshot {
        let (best, snapshot) = (self.finish.answer(self.portfolio.best()), self.portfolio.snapshot());
        let error = f64::from(best.error);
        Snapshot {
            system: self.finish.system(best),
            claim: best.claim,
            best: error,
            mean: snapshot.mean.max(error),
            ..snapshot
        }
    }

    fn done(&self) -> bool {
        self.portfolio.is_done()
    }

    fn workings(&self) -> Option<Workings> {
        // Thousandths are all that a small picture needs.
        let map = |gene: &Gene| {
            gene.to_map().in_coordinates(self.finish.to_pixels).coefficients().map(|x| (x * 1e3).round() as f32 / 1e3)
        };
        let maps = |genes: &[Gene]| genes.iter().map(map).collect();
        let (members, attempts) = (self.portfolio.members(), &self.portfolio.space.workspace.attempts.0);
        Some(Workings::Attempts {
            population: members.into_iter().take(MOST_SHOWN).map(|(genes, loss)| (maps(genes), loss.into())).collect(),
            attempts: attempts.iter().map(|own| (maps(&own.genes), own.changed.clone(), own.is_kept)).collect(),
        })
    }

    fn emigrants(&self) -> Vec<Migrant> {
        self.portfolio.emigrants()
    }

    fn immigrate(&mut self, migrants: &[Migrant]) {
        self.portfolio.immigrate(migrants);
    }
}

/// The search for a 3D model's code.
struct Search3 {
    portfolio: Portfolio<Shared3>,
    /// The fewest maps that the result may have.
    least: usize,
}

impl Search3 {
    fn new(Problem3 { model, values, seed }: &Problem3) -> Self {
        let maps = values.optional("maps");
        let mut shared = Shared3::new(model, maps, *seed);
        let (entries, budget) = plan::three_d(&mut shared, maps, Copies::of(values));
        Self { portfolio: Portfolio::new(shared, entries, budget, 0.0, &[]), least: maps.unwrap_or(0) }
    }
}

impl Encoder for Search3 {
    fn step(&mut self) {
        self.portfolio.run_generation();
    }

    fn snapshot(&self) -> Snapshot {
        self.portfolio.snapshot()
    }

    fn code3(&self) -> Option<Code3> {
        code_of(&padded(&self.portfolio.best().genes, self.least), &self.portfolio.space.model)
    }

    fn done(&self) -> bool {
        self.portfolio.is_done()
    }

    fn emigrants(&self) -> Vec<Migrant> {
        self.portfolio.emigrants()
    }

    fn immigrate(&mut self, migrants: &[Migrant]) {
        self.portfolio.immigrate(migrants);
    }
}
