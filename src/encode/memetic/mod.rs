//! The default method: a memetic genetic algorithm. `docs/memetic.md` explains it.

mod adam;
mod anneal;
mod breed;
mod chance;
mod closure;
mod copies;
mod density;
mod descent;
mod evaluator;
mod family;
mod fit;
mod gene;
mod hunt;
mod incumbent;
mod lettering;
mod level;
mod likeness;
mod loss;
mod merge;
mod points;
mod pool;
mod population;
mod prepared;
mod probes;
mod shares;
mod simplify;
mod strategy;
#[cfg(test)]
mod testing;
mod tuning;
mod work;
mod workspace;

use std::ops::RangeInclusive;

use self::breed::Draft;
use self::copies::TrueCopies;
use self::gene::Gene;
use self::lettering::lettering;
use self::loss::Penalties;
use self::population::Individual;
use self::prepared::Aim;
use self::shares::STRANDS;
use self::strategy::Strategy;
use self::tuning::copies::{PENALTIES, USUAL_MAPS};
use self::tuning::likeness::POPULATION_DIVISOR;
use self::tuning::loss::{LARGEST_LOCKED_SCALE, LARGEST_SCALE, PENALTIES_FOR_FREE_MAPS, PENALTIES_FOR_GIVEN_MAPS};
use self::tuning::strategy::{COMPLETING_HUNTS, FEW, GENERATION};
use self::workspace::{Switches, Workspace};
use super::{Abilities, Encoder, Method, Migrant, Parameter, Presentation, Problem, SettingsError, Snapshot};
use crate::ifs::{Map, System};

const MOST_MAPS: usize = 64;
/// Among islands, any exact code ranks above any plot, and any plot that is shown above any likeness.
const EXACT_RANK: f32 = -1000.0;
const PLOT_RANK: f32 = -100.0;
/// Fitted probabilities are given in thousandths, which is finer than a picture can tell.
const PROBABILITY_STEPS: f64 = 1000.0;

pub const METHOD: Method = Method {
    id: "memetic",
    label: "Memetic GA",
    summary: "Evolves whole maps and slides each child downhill, judged on its real attractor. Finds exact codes in seconds.",
    objective: "Error",
    abilities: Abilities { islands: true, improves: true, endless: true, ..Abilities::NONE },
    presentation: Presentation { suggested: &[("copies", "auto")], ..Presentation::USUAL },
    parameters: &[
        Parameter::integer(
            "maps",
            "Maps",
            2,
            MOST_MAPS as u32,
            "auto",
            "On auto it looks for an exact code with few maps, and otherwise adds maps while each one pays.",
        ),
        Parameter::choice(
            "copies",
            "Copies",
            &["any", "similar", "auto"],
            "any",
            "Any gives the closest match. Similar only scales, turns and mirrors. Auto is an exact code, or else similar.",
        ),
        Parameter::real(
            "price",
            "Price of a map (%)",
            0.0,
            50.0,
            "1",
            "On auto, how much of the error one more map must remove. Lower gives more maps and a closer likeness.",
        ),
        Parameter::real(
            "spill",
            "Cost of spilling",
            0.1,
            10.0,
            "auto",
            "Against 1 for missing. Higher keeps gaps open. Auto is 1.8, or 1.1 (the best match) when maps is set.",
        ),
        Parameter::real(
            "overlap",
            "Cost of overlap",
            0.0,
            1.0,
            "auto",
            "Higher gives a tidier collage. Auto is 0.1, or 0.02 when maps is set.",
        ),
        Parameter::integer(
            "pop",
            "Population (POP)",
            2,
            256,
            "16",
            "Codes with few maps that breed together. Codes with many maps have a quarter as many.",
        ),
        Parameter::switch(
            "hunt",
            "Hunt for self-maps",
            "on",
            "Fit single maps that carry the shape into itself, and keep them as a gene pool.",
        ),
        Parameter::switch(
            "algebra",
            "Divide out known maps",
            "on",
            "Get a new map from a copy of a copy, by undoing the factor that is known.",
        ),
        Parameter::switch(
            "moments",
            "Seed by moments",
            "on",
            "Start each new map at the centre and spread of the part it should cover.",
        ),
        Parameter::switch("descent", "Gradient descent", "on", "Slide every child downhill before it competes."),
        Parameter::switch("anneal", "Annealing", "on", "Refine the best likeness on the pixels, one map at a time."),
    ],
    start: |problem| Ok(Box::new(Memetic::new(problem)?)),
};

struct Memetic {
    workspace: Workspace,
    strategy: Strategy,
    /// From search coordinates to the target's pixels.
    to_pixels: Map,
    /// The fewest maps that the result may have, not counting locked ones.
    least: usize,
    /// The work at which this generation ends. An overrun shortens the next ones.
    due: u64,
}

impl Memetic {
    fn new(problem: &Problem) -> Result<Self, SettingsError> {
        let Problem { target, values, .. } = problem;
        let to_pixels = Map::new([1.0, 0.0, 0.0, 1.0, target.centroid().x, target.centroid().y]);
        let to_search = to_pixels.inverse().unwrap_or(Map::IDENTITY);
        let genes = |maps: &[Map], most: f32| -> Vec<Gene> {
            maps.iter().map(|map| Gene::from_map(map.in_coordinates(to_search)).clamped(0.0, most)).collect()
        };
        let (locked, start) = (genes(&problem.locked, LARGEST_LOCKED_SCALE), genes(&problem.start, LARGEST_SCALE));
        let given = values.optional("maps").or(Some(start.len() + locked.len()).filter(|&maps| maps > 0));
        let (least, most) = given.map_or((2, MOST_MAPS), |maps| (maps, maps));
        if most <= locked.len() || most > MOST_MAPS {
            return Err(SettingsError::Unsuitable(format!(
                "this method needs at most {MOST_MAPS} maps, at least one of them unlocked"
            )));
        }
        let counts = least.saturating_sub(locked.len()).max(1)..=most - locked.len();
        let switches = Switches {
            hunt: values.is_on("hunt"),
            algebra: values.is_on("algebra"),
            moments: values.is_on("moments"),
            descent: values.is_on("descent"),
            anneal: values.is_on("anneal"),
        };
        let texture = target.texture();
        let filled = target.filled(texture);
        let workspace_with = |Penalties { spill, overlap }| {
            let spill = values.optional("spill").unwrap_or(spill);
            let penalties = Penalties { spill, overlap: values.optional("overlap").unwrap_or(overlap) };
            Workspace::new(&filled, switches, locked.clone(), penalties, problem.seed)
        };
        let mut workspace =
            workspace_with(if given.is_some() { PENALTIES_FOR_GIVEN_MAPS } else { PENALTIES_FOR_FREE_MAPS });
        let true_copies = (values.text("copies") != "any").then(|| {
            // Maps to start from are improved as they are, unless the number of copies is being chosen.
            let is_free = start.is_empty() || values.optional::<usize>("maps").is_some();
            let may_be_word = is_free && locked.is_empty() && !workspace.shape.is_rough();
            let word = may_be_word.then(|| lettering(&filled, given, MOST_MAPS)).flatten();
            let maps = USUAL_MAPS.clamp(*counts.start(), *counts.end());
            let population = values.number::<usize>("pop").div_ceil(POPULATION_DIVISOR);
            let mut copies = TrueCopies::new(workspace_with(PENALTIES), maps, population, word);
            if !start.is_empty() {
                copies.start_from(&start);
            }
            copies
        });
        let mut strategy = Strategy::new(
            &mut workspace,
            target,
            texture,
            counts.clone(),
            values.number("pop"),
            values.number::<f32>("price") / 100.0,
        );
        if let Some(copies) = true_copies {
            strategy.add_true_copies(copies, values.text("copies") == "auto");
        }
        if !start.is_empty() {
            let start = resized(&mut workspace, start, &counts);
            for strand in STRANDS {
                strategy.receive(&mut workspace, &start, strand);
            }
            strategy.incumbent.consider(&mut workspace, &start, false);
            strategy.propose(&mut workspace, &start);
        }
        Ok(Self { due: workspace.work.total(), workspace, strategy, to_pixels, least: *counts.start() })
    }

    /// A code in the target's pixels. With no `probabilities`, they go by area.
    fn system(&self, genes: &[Gene], probabilities: &[f32]) -> Option<System> {
        // A code that is shorter than the user asked for gets copies of copies, which change nothing.
        let mut all = genes.to_vec();
        for extra in 0..self.least.saturating_sub(genes.len()) {
            all.push(all[extra / genes.len()].after(genes[extra % genes.len()]));
        }
        let system = System::new(all.iter().map(|gene| gene.to_map().in_coordinates(self.to_pixels)).collect()).ok()?;
        let weight = |index: usize| {
            let steps = (f64::from(probabilities.get(index).copied().unwrap_or(0.0)) * PROBABILITY_STEPS).round();
            Some(steps.max(1.0) / PROBABILITY_STEPS).filter(|_| !probabilities.is_empty())
        };
        Some(system.with_weights(&(0..all.len()).map(weight).collect::<Vec<_>>()))
    }
}

/// The user's maps, less the least useful or with more in the gaps, if another number of them is wanted.
fn resized(workspace: &mut Workspace, start: Vec<Gene>, counts: &RangeInclusive<usize>) -> Vec<Gene> {
    if counts.contains(&start.len()) {
        return start;
    }
    let mut draft = Draft::new(workspace, &start, Aim::Likeness);
    draft.resize(workspace, start.len().clamp(*counts.start(), *counts.end()), COMPLETING_HUNTS);
    draft.genes
}

impl Encoder for Memetic {
    fn step(&mut self) {
        self.due += GENERATION;
        while self.workspace.work.total() < self.due && !self.done() {
            self.strategy.step(&mut self.workspace);
        }
    }

    fn snapshot(&self) -> Snapshot {
        let (Strategy { incumbent, population, likeness, .. }, exact) = (&self.strategy, self.strategy.is_exact());
        let copies = self.strategy.leading_copies();
        let (system, maps, merit, loss, lag) = match (self.strategy.leading_plot(), self.strategy.density()) {
            (Some(best), Some(density)) => {
                let (genes, loss) = (&best.plot.genes, best.verdict.unexplained);
                // A plot that is unrelated to the picture leaves all of it unexplained, and no more.
                let lag = (loss * density.lag()).min(1.0 - loss);
                let fitted = density.probabilities().unwrap_or_default();
                (self.system(genes, fitted), genes.len(), best.merit + PLOT_RANK, loss, lag)
            }
            _ => {
                let (incumbent, likeness) =
                    copies.map_or((incumbent, likeness), |copies| (&copies.best, &copies.likeness));
                let is_likeness =
                    copies.is_some() || incumbent.genes.len() > population.maps && !likeness.members.is_empty();
                let home = if is_likeness { &likeness.members } else { &population.members };
                // Members are judged more coarsely than the incumbent, so only their lag behind their best is comparable.
                let lag = home.iter().map(|member| member.loss - home[0].loss).sum::<f32>() / home.len().max(1) as f32;
                (self.system(&incumbent.genes, &[]), incumbent.genes.len(), incumbent.merit, incumbent.loss, lag)
            }
        };
        Snapshot {
            system,
            rank: if exact { maps as f32 + EXACT_RANK } else { merit }.into(),
            best: loss.into(),
            mean: (loss + lag.max(0.0)).into(),
            evaluations: self.workspace.work.evaluations(),
            exact,
            activity: match () {
                () if self.done() && exact => "found an exact code",
                () if self.done() => "laid a copy along each stroke",
                () if exact => "trying for a shorter and simpler exact code",
                () if self.strategy.leading_plot().is_some() => "fitting a few maps to the density of the ink",
                () if copies.is_some() => "fitting true copies of the shape together",
                () if maps > FEW => "refining a likeness, patch by patch",
                () => "looking for copies of the shape inside itself",
            },
        }
    }

    fn done(&self) -> bool {
        self.strategy.is_done()
    }

    fn emigrants(&self) -> Vec<Migrant> {
        let best = |members: &[Individual]| members.first().map(|member| member.genes.clone()).unwrap_or_default();
        let Strategy { pool, population, likeness, .. } = &self.strategy;
        let plot = self.strategy.leading_plot().map(|best| best.plot.genes.clone()).unwrap_or_default();
        let mut codes = vec![pool.chosen(), best(&population.members), best(&likeness.members), plot];
        codes.extend(self.strategy.copies.as_ref().map(|copies| best(&copies.likeness.members)));
        codes.iter().map(|genes| genes.iter().map(|gene| gene.0).collect()).collect()
    }

    fn immigrate(&mut self, migrants: &[Migrant]) {
        for (migrant, strand) in migrants.iter().zip(STRANDS) {
            let genes: Vec<Gene> = migrant.iter().copied().map(Gene).collect();
            self.strategy.receive(&mut self.workspace, &genes, strand);
        }
        if let (Some(copies), Some(migrant)) = (&mut self.strategy.copies, migrants.get(STRANDS.len())) {
            copies.receive(&migrant.iter().copied().map(Gene).collect::<Vec<_>>());
        }
    }
}
