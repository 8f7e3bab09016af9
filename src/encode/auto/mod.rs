//! The default method: a memetic genetic algorithm. `docs/memetic.md` explains it.

mod density;
mod exact;
mod kernel;
mod likeness;
mod lineup;
mod parameters;
mod parts;
mod shares;
mod stand_in;
mod strategy;
mod structure;
mod three_d;

use std::ops::RangeInclusive;

use self::exact::incumbent::merit;
use self::exact::population::Individual;
use self::kernel::breed::COMPLETING_HUNTS;
use self::kernel::breed::Draft;
use self::kernel::gene::Gene;
use self::kernel::gene::{FEW, LARGEST_SCALE, MOST_EXACT};
use self::kernel::loss::Penalties;
use self::kernel::loss::{PENALTIES_FOR_FREE_MAPS, PENALTIES_FOR_GIVEN_MAPS};
use self::kernel::prepared::Aim;
use self::kernel::workspace::{Switches, Workspace};
use self::likeness::colour::tints_for;
use self::lineup::lined_up;
use self::parameters::{MOST_MAPS, PARAMETERS};
use self::parts::by_parts;
use self::shares::STRANDS;
use self::stand_in::{StandIn, Wish};
use self::strategy::Strategy;
use self::structure::with_motifs;
use crate::encode::search::encoder::EXACT_RANK;
use crate::encode::{
    Abilities, Encoder, InSpace, Method, Migrant, Presentation, Problem, SettingsError, Snapshot, Workings,
};
use crate::ifs::{Map, System};
use crate::shape::Target;

/// A generation is this much work: a few milliseconds, and the same on every island.
const GENERATION: u64 = 2_000_000;
/// Overlap costs far more than for the closest match, since a hidden copy cannot be seen to be one. So does
/// spilling, which blunts the ears and necks that a copy is known by.
const PENALTIES_FOR_COPIES: Penalties = Penalties { spill: 2.0, overlap: 0.42 };
/// A locked map is the user's, so it is only kept from having no fixed point.
const LARGEST_LOCKED_SCALE: f32 = 0.999;

/// Among islands, any plot that is shown ranks above any likeness.
const PLOT_RANK: f32 = -100.0;
/// The page is told of this many of a population.
const MOST_SHOWN: usize = 8;
/// Fitted probabilities are given in thousandths, which is finer than a picture can tell.
const PROBABILITY_STEPS: f64 = 1000.0;

pub const METHOD: Method = Method {
    id: "memetic",
    label: "Memetic GA",
    summary: "Evolves whole maps and slides each child downhill, judged on its real attractor. Finds exact codes in seconds.",
    objective: "Error",
    abilities: Abilities { islands: true, improves: true, endless: true, ..Abilities::NONE },
    presentation: Presentation { suggested: &[("copies", "auto"), ("colour", "auto")], ..Presentation::USUAL },
    parameters: PARAMETERS,
    space: Some(InSpace { parameters: &["maps", "copies"], start: |problem| Ok(three_d::start(problem)) }),
    start: |problem| by_parts(problem, |problem| Ok(with_motifs(problem, Box::new(Memetic::new(problem)?)))),
};

struct Memetic {
    workspace: Workspace,
    strategy: Strategy,
    /// From search coordinates to the target's pixels.
    to_pixels: Map,
    /// The fewest maps that the result may have, not counting locked ones.
    least: usize,
    /// The picture, if its colours are wanted.
    coloured: Option<Target>,
    /// The likeness that is shown, with its maps in the order that they had before, so that each keeps its colour.
    lineup: Vec<Gene>,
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
        let colour = values.text("colour");
        let coloured = (colour == "on" || colour == "auto" && target.is_colourful()).then(|| (*target).clone());
        let start = if start.is_empty() { start } else { resized(&mut workspace, start, &counts) };
        let wish = Wish { problem, filled: &filled, maps: given, start: &start, wants_colours: coloured.is_some() };
        let stand_in = StandIn::new(wish, &mut workspace, || workspace_with(PENALTIES_FOR_COPIES));
        let mut strategy = Strategy::new(
            &mut workspace,
            target,
            texture,
            counts.clone(),
            values.number("pop"),
            values.number::<f32>("price") / 100.0,
        );
        let improves = !start.is_empty() && (stand_in.is_none() || least <= MOST_EXACT);
        if let Some((stand_in, seeks_exact)) = stand_in {
            strategy.add_stand_in(stand_in, seeks_exact);
        }
        if improves {
            for strand in STRANDS {
                strategy.receive(&mut workspace, &start, strand);
            }
            strategy.incumbent.consider(&mut workspace, &start, false);
            strategy.propose(&mut workspace, &start);
        }
        Ok(Self {
            due: workspace.work.total(),
            workspace,
            strategy,
            to_pixels,
            least: *counts.start(),
            coloured,
            lineup: Vec::new(),
        })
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
        let tints = match self.strategy.leading_stand_in() {
            Some(StandIn::Colours(colours)) => Some(colours.tints.clone()),
            _ => self.coloured.as_ref().map(|target| tints_for(target, &all)),
        };
        let system = system.with_tints(tints.into_iter().flatten().map(Some));
        Some(system.with_weights(&(0..all.len()).map(weight).collect::<Vec<_>>()))
    }

    /// The codes that the one shown comes from, the best first, each with its loss.
    fn members(&self) -> Vec<(&[Gene], f32)> {
        let Strategy { incumbent, population, likeness, .. } = &self.strategy;
        let is_likeness =
            (incumbent.genes.len() > population.maps || population.members.is_empty()) && !likeness.members.is_empty();
        let home = if is_likeness { &likeness.members } else { &population.members };
        let own = || home.iter().map(|member| (&member.genes[..], member.loss)).collect();
        self.strategy.leading_stand_in().map_or_else(own, StandIn::members)
    }

    /// The best code for the mask or its colours, and its loss.
    fn best(&self) -> (&[Gene], f32) {
        let incumbent = &self.strategy.incumbent;
        self.strategy.leading_stand_in().map_or((&incumbent.genes, incumbent.loss), StandIn::best)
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
        // An exact code and a word have their own order, and with colours the order matters.
        let is_ordered = self.strategy.is_exact()
            || self.coloured.is_some()
            || self.strategy.leading_stand_in().is_some_and(StandIn::is_word);
        self.lineup =
            if is_ordered { Vec::new() } else { lined_up(self.best().0, &self.lineup, self.workspace.shape.spread) };
    }

    fn snapshot(&self) -> Snapshot {
        let (stand_in, exact) = (self.strategy.leading_stand_in(), self.strategy.is_exact());
        let (system, maps, merit, loss, lag) = match (self.strategy.leading_plot(), self.strategy.density()) {
            (Some(best), Some(density)) => {
                let (genes, loss) = (&best.plot.genes, best.verdict.unexplained);
                // A plot that is unrelated to the picture leaves all of it unexplained, and no more.
                let lag = (loss * density.lag()).min(1.0 - loss);
                let fitted = density.probabilities().unwrap_or_default();
                (self.system(genes, fitted), genes.len(), best.merit + PLOT_RANK, loss, lag)
            }
            _ => {
                let ((genes, loss), members) = (self.best(), self.members());
                // Members are judged more coarsely than the best, so only their lag behind their own best is comparable.
                let lag = match stand_in {
                    Some(StandIn::Colours(colours)) => colours.current_loss - loss,
                    _ => {
                        members.iter().map(|member| member.1 - members[0].1).sum::<f32>() / members.len().max(1) as f32
                    }
                };
                let merit = if stand_in.is_some() { merit(loss, 0, 0.0) } else { self.strategy.incumbent.merit };
                (
                    self.system(if self.lineup.is_empty() { genes } else { &self.lineup }, &[]),
                    genes.len(),
                    merit,
                    loss,
                    lag,
                )
            }
        };
        Snapshot {
            system,
            rank: if exact { maps as f64 + EXACT_RANK } else { merit.into() },
            best: loss.into(),
            mean: (loss + lag.max(0.0)).into(),
            evaluations: self.workspace.work.evaluations(),
            exact,
            activity: match () {
                () if self.done() && exact => "found an exact code",
                () if self.done() => "laid a copy along each stroke",
                () if exact => "trying for a shorter and simpler exact code",
                () if self.strategy.leading_plot().is_some() => "fitting a few maps to the density of the ink",
                () if matches!(stand_in, Some(StandIn::Colours(_))) => "laying tinted copies over one another",
                () if stand_in.is_some() => "fitting true copies of the shape together",
                () if maps > FEW => "refining a likeness, patch by patch",
                () => "looking for copies of the shape inside itself",
            },
        }
    }

    fn done(&self) -> bool {
        self.strategy.is_done()
    }

    fn workings(&self) -> Option<Workings> {
        // Thousandths are all that a small picture needs.
        let map = |gene: &Gene| {
            gene.to_map().in_coordinates(self.to_pixels).coefficients().map(|x| (x * 1e3).round() as f32 / 1e3)
        };
        let maps = |genes: &[Gene]| genes.iter().map(map).collect();
        let attempts = self.strategy.leading_stand_in().map_or(&self.workspace.attempts, StandIn::attempts);
        Some(Workings::Attempts {
            population: self
                .members()
                .into_iter()
                .take(MOST_SHOWN)
                .map(|(genes, loss)| (maps(genes), loss.into()))
                .collect(),
            attempts: attempts.0.iter().map(|own| (maps(&own.genes), own.changed.clone(), own.is_kept)).collect(),
        })
    }

    fn emigrants(&self) -> Vec<Migrant> {
        let best = |members: &[Individual]| members.first().map(|member| member.genes.clone()).unwrap_or_default();
        let Strategy { pool, population, likeness, .. } = &self.strategy;
        let plot = self.strategy.leading_plot().map(|best| best.plot.genes.clone()).unwrap_or_default();
        let mut codes = vec![pool.chosen(), best(&population.members), best(&likeness.members), plot];
        codes.extend(self.strategy.stand_in.as_ref().filter(|own| !own.is_word()).map(|own| own.best().0.to_vec()));
        codes.iter().map(|genes| genes.iter().map(|gene| gene.0).collect()).collect()
    }

    fn immigrate(&mut self, migrants: &[Migrant]) {
        for (migrant, strand) in migrants.iter().zip(STRANDS) {
            let genes: Vec<Gene> = migrant.iter().copied().map(Gene).collect();
            self.strategy.receive(&mut self.workspace, &genes, strand);
        }
        if let (Some(stand_in), Some(migrant)) = (&mut self.strategy.stand_in, migrants.get(STRANDS.len())) {
            stand_in.receive(&migrant.iter().copied().map(Gene).collect::<Vec<_>>());
        }
    }
}
