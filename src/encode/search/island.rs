//! One of a search's populations. The page gives each island a worker, and the command line a thread.

use serde::{Deserialize, Serialize};

use crate::encode::{
    Claim, Encoder, Migrant, Parameter, Problem, Problem3, Rank, Resemblance, SettingsError, Workings,
};
use crate::ifs::space::AnyCode;
use crate::ifs::{Code, Frame, Map, Part, System};
use crate::render::Viewport;
use crate::settings::Settings;
use crate::shape::Target;
use crate::shape::space::Model;

/// Islands exchange individuals after each run of this many generations.
pub const EXCHANGE_INTERVAL: u64 = 32;

/// Most exact codes turn up within this many generations. After that, the best code is called a likeness.
const FIRST_LOOK: u64 = 1000;

/// A tracing or a plant's form is called one sooner, since it is whole from the start.
const SHORT_LOOK: u64 = 250;

/// Where a search stands.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Progress {
    /// Generations run.
    pub generation: u64,
    /// Candidates judged.
    pub evaluations: u64,
    /// The method's own objective for its best code.
    pub best: f64,
    /// The mean of that objective over its population.
    pub mean: f64,
    /// The best code is the picture's own system, as far as the picture can show.
    pub exact: bool,
    /// In what sense it is exact, if it is.
    #[serde(default)]
    pub claim: Claim,
    /// Which of the target's other readings the code is for, if any.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reading: Option<usize>,
    /// No exact code has turned up, and the best code only resembles the shape.
    #[serde(default)]
    pub likeness: bool,
    /// How it resembles the shape, if it is a likeness.
    #[serde(default)]
    pub resemblance: Resemblance,
    /// More generations would change nothing.
    pub done: bool,
    /// What the search is doing, in a few words.
    pub activity: String,
}

/// What an island tells the rest of the search after a slice of generations.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Report {
    /// Where the island stands.
    pub progress: Progress,
    /// Its best code so far.
    pub code: Option<AnyCode>,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "unknown"))]
    rank: Rank,
    /// Empty except at an exchange, and once the island is done.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "unknown"))]
    migrants: Vec<Migrant>,
}

impl Report {
    /// The whole search's report, from its islands' in order.
    ///
    /// The island with the best code leads, and the search is done when that island is. While others are still running,
    /// that is only decided at an exchange, so it does not depend on how the generations were cut into slices.
    pub fn merge(reports: &[Self]) -> Self {
        let is_better = |a: &Self, b: &Self| (a.rank, !a.progress.done) < (b.rank, !b.progress.done);
        let leader = reports.iter().reduce(|best, next| if is_better(next, best) { next } else { best });
        let mut merged = Self { migrants: Vec::new(), ..leader.cloned().unwrap_or_default() };
        let all = || reports.iter().map(|report| &report.progress);
        merged.progress.generation = all().map(|own| own.generation).max().unwrap_or(0);
        merged.progress.evaluations = all().map(|own| own.evaluations).sum();
        merged.progress.done &= all().all(|own| own.done || is_exchange(own.generation));
        merged
    }
}

fn is_exchange(generation: u64) -> bool {
    generation > 0 && generation.is_multiple_of(EXCHANGE_INTERVAL)
}

/// An encoder, with its place in a search.
pub struct Island {
    encoder: Box<dyn Encoder>,
    index: usize,
    generation: u64,
    /// `None` in 3D.
    framing: Option<Framing>,
    /// Its model stands with z up.
    is_z_up: bool,
    /// The parameters that were set, and do not apply to this kind of shape.
    ignored: Vec<&'static str>,
}

/// What turns a 2D encoder's system, which is in the target's pixels, into a code.
struct Framing {
    frame: Frame,
    unit: Option<Map>,
    to_code: Map,
    /// The user's locked maps, each with its place in the code.
    locked: Vec<(usize, Part)>,
}

impl Island {
    /// Island number `index` of the search that `settings` describes.
    pub fn new(target: &Target, settings: &Settings, index: usize) -> Result<Self, SettingsError> {
        let (method, values) = settings.check()?;
        let start = settings.start.as_ref().filter(|_| method.abilities.improves);
        if start.is_some_and(|code| !code.system.is_plain()) {
            return Err(SettingsError::Unsuitable(
                "only affine maps, with no recurrence, fixed sets or scene, can be improved".into(),
            ));
        }
        let grid = Viewport::of_target(target, start);
        let maps = start.iter().flat_map(|code| code.system.maps()).copied().enumerate();
        let (locked, free): (Vec<_>, Vec<_>) = maps.partition(|(index, _)| settings.locked.contains(index));
        if let Some((index, _)) = locked.iter().find(|(_, map)| map.contractivity() >= 1.0) {
            return Err(SettingsError::Unsuitable(format!("map {} is locked, but it does not contract", index + 1)));
        }
        let in_pixels =
            |maps: &[(usize, Map)]| maps.iter().map(|(_, map)| map.in_coordinates(grid.to_pixels)).collect();
        let encoder = (method.start)(&Problem {
            target,
            values,
            seed: seed_of(settings, index),
            start: in_pixels(&free),
            locked: in_pixels(&locked),
            population: settings.population.as_deref(),
        })?;
        let own_frame = Frame { size: target.placement().picture, origin: target.origin() };
        let frame = start.and_then(|code| code.frame).unwrap_or(own_frame);
        let part =
            |(index, _): (usize, Map)| Some((index, Part { weight: None, ..start?.system.own_maps()[index].clone() }));
        let locked = locked.into_iter().filter_map(part).collect();
        let framing = Some(Framing { frame, unit: start.and_then(|code| code.unit), to_code: grid.to_code(), locked });
        Ok(Self { encoder, index, generation: 0, framing, is_z_up: false, ignored: Vec::new() })
    }

    /// Island number `index` of a search for a 3D model's code.
    pub fn in_space(model: &Model, settings: &Settings, index: usize) -> Result<Self, SettingsError> {
        let (method, values) = settings.check()?;
        let Some(space) = method.space.filter(|_| settings.start.is_none() && settings.population.is_none()) else {
            let cause = if method.space.is_some() {
                "can start from a code or a saved population only for flat shapes"
            } else {
                "encodes only flat shapes"
            };
            return Err(SettingsError::Unsuitable(format!("the method {} {cause}", method.id)));
        };
        let is_ignored =
            |own: &&Parameter| !space.parameters.contains(&own.name) && values.text(own.name) != own.default;
        let ignored = method.parameters.iter().filter(is_ignored).map(|own| own.name).collect();
        let encoder = (space.start)(&Problem3 { model, values, seed: seed_of(settings, index) })?;
        Ok(Self { encoder, index, generation: 0, framing: None, is_z_up: model.is_z_up, ignored })
    }

    /// Runs up to `generations` more, stopping early at the next exchange or when done. `previous`
    /// holds every island's report from the last call.
    ///
    /// Migrants come only from islands with a lower index. So adding an island changes none of the others, and can only
    /// make the best code better.
    pub fn advance(&mut self, generations: u64, previous: &[Report]) -> Report {
        if generations > 0 && !self.encoder.done() && is_exchange(self.generation) {
            previous.iter().take(self.index).for_each(|report| self.encoder.immigrate(&report.migrants));
        }
        for _ in 0..generations.min(EXCHANGE_INTERVAL - self.generation % EXCHANGE_INTERVAL) {
            if !self.encoder.done() {
                self.encoder.step();
                self.generation += 1;
            }
        }
        self.report()
    }

    /// The method's inner workings.
    pub fn workings(&self) -> Option<Workings> {
        self.encoder.workings()
    }

    /// A line of the method's own figures, and a line that names any options that had no effect.
    pub fn remark(&self) -> Option<String> {
        let ignored = (!self.ignored.is_empty()).then(|| {
            format!("These options apply only to flat shapes, and were ignored: {}.", self.ignored.join(", "))
        });
        self.encoder.remark().into_iter().chain(ignored).reduce(|first, second| first + "\n" + &second)
    }

    /// The population as text, for [`Settings::population`], if the method can resume one.
    pub fn population(&self) -> Option<String> {
        self.encoder.population()
    }

    fn report(&self) -> Report {
        let snapshot = self.encoder.snapshot();
        let flat = self.framing.as_ref().zip(snapshot.system).and_then(|(framing, system)| framing.code(system));
        let (claim, done) =
            (if snapshot.is_provisional { Claim::Likeness } else { snapshot.claim }, self.encoder.done());
        let is_whole = matches!(snapshot.resemblance, Resemblance::Traced | Resemblance::Plant);
        let look = if is_whole { SHORT_LOOK } else { FIRST_LOOK };
        Report {
            progress: Progress {
                generation: self.generation,
                evaluations: snapshot.evaluations,
                best: snapshot.best,
                mean: snapshot.mean,
                exact: claim.is_exact(),
                claim,
                resemblance: snapshot.resemblance,
                reading: snapshot.reading,
                likeness: !snapshot.claim.is_exact() && (done || self.generation >= look),
                done,
                activity: snapshot.activity.into(),
            },
            code: flat
                .map(AnyCode::Flat)
                .or_else(|| self.encoder.code3().map(|code| code.standing(self.is_z_up)).map(AnyCode::Space)),
            rank: snapshot.rank,
            migrants: if done || is_exchange(self.generation) { self.encoder.emigrants() } else { Vec::new() },
        }
    }
}

/// Seeds are below 2^53, so no two islands of any two searches share one.
fn seed_of(settings: &Settings, island: usize) -> u64 {
    settings.seed | (island as u64) << 53
}

impl Framing {
    fn code(&self, system: System) -> Option<Code> {
        let mut system = rounded(system.in_coordinates(self.to_code), self.unit.map_or(1.0, Map::contractivity))?;
        if !self.locked.is_empty() {
            let insert = |parts: &mut Vec<Part>| {
                self.locked.iter().for_each(|(index, part)| parts.insert((*index).min(parts.len()), part.clone()));
            };
            system = system.with_weights(&[]).with_parts(insert).ok()?;
        }
        Some(Code { frame: Some(self.frame), unit: self.unit, ..system.into() })
    }
}

/// Rounds each coefficient to a decimal that fits 16 bits, so that a found code is short, and is
/// the same code on the screen, in a file and in a link. Its unit is so many `pixels` long.
fn rounded(system: System, pixels: f64) -> Option<System> {
    let reach = system.maps().iter().map(|map| map.e.abs().max(map.f.abs())).fold(0.0, f64::max);
    let finest = libm::pow(10.0, 2.0 + libm::log10(pixels).round());
    let per_unit = [finest, finest / 10.0].into_iter().find(|steps| reach * steps < 32_767.0).unwrap_or(finest / 100.0);
    let stage = system.stage().cloned().map(|mut stage| {
        let round = |length: f64| (length * per_unit).round() / per_unit + 0.0;
        stage.start.iter_mut().for_each(|corner| (corner.x, corner.y) = (round(corner.x), round(corner.y)));
        stage.pen.iter_mut().for_each(|pen| pen.width = round(pen.width));
        stage
    });
    system
        .with_stage(stage)
        .with_each_affine(|map| {
            let steps = [1e4, 1e4, 1e4, 1e4, per_unit, per_unit];
            // Adding zero turns -0 into 0.
            Map::new(std::array::from_fn(|i| (map.coefficients()[i] * steps[i]).round() / steps[i] + 0.0))
        })
        .ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn report(merit: f32, generation: u64, done: bool) -> Report {
        let progress = Progress { generation, done, best: merit.into(), ..Progress::default() };
        Report { progress, rank: Rank { tier: 0, merit }, ..Report::default() }
    }

    #[test]
    fn the_best_code_wins_even_if_another_island_finished_first() {
        let merged = |reports: &[Report]| {
            let Progress { best, generation, done, .. } = Report::merge(reports).progress;
            (best, generation, done)
        };
        assert_eq!(merged(&[report(5.0, 40, true), report(3.0, 64, false)]), (3.0, 64, false));
        assert_eq!(merged(&[report(5.0, 40, true), report(3.0, 70, true)]), (3.0, 70, true));
        // A worse island is waited for only until the next exchange.
        assert_eq!(merged(&[report(3.0, 40, true), report(5.0, 50, false)]), (3.0, 50, false));
        assert_eq!(merged(&[report(3.0, 40, true), report(5.0, 64, false)]), (3.0, 64, true));
    }
}
