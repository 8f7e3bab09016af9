//! One of a search's populations. The page gives each island a worker, and the command line a thread.

use serde::{Deserialize, Serialize};

use crate::encode::{Encoder, Migrant, Problem, Problem3, SettingsError, Workings};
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
    /// The same over its population.
    pub mean: f64,
    /// The best code's attractor is the shape, as closely as the picture can show.
    pub exact: bool,
    /// No exact code has turned up, and the best code only resembles the shape.
    #[serde(default)]
    pub likeness: bool,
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
    rank: f64,
    /// Empty except at an exchange.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "unknown"))]
    migrants: Vec<Migrant>,
}

impl Report {
    /// The whole search's report, from its islands' in order.
    ///
    /// The island that finished first leads, or else the one with the best code. This does not
    /// depend on how the generations were cut into slices.
    pub fn merge(reports: &[Self]) -> Self {
        let finish = |report: &Self| if report.progress.done { report.progress.generation } else { u64::MAX };
        let leader = reports.iter().min_by(|a, b| finish(a).cmp(&finish(b)).then(a.rank.total_cmp(&b.rank)));
        let mut merged = Self { migrants: Vec::new(), ..leader.cloned().unwrap_or_default() };
        merged.progress.evaluations = reports.iter().map(|report| report.progress.evaluations).sum();
        merged
    }
}

/// An encoder, with its place in a search.
pub struct Island {
    encoder: Box<dyn Encoder>,
    index: usize,
    generation: u64,
    /// `None` in space.
    sheet: Option<Sheet>,
}

/// What makes a code of a flat encoder's system.
struct Sheet {
    frame: Frame,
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
        Ok(Self { encoder, index, generation: 0, sheet: Some(Sheet { frame, to_code: grid.to_code(), locked }) })
    }

    /// The same for a model.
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
        let encoder = (space.start)(&Problem3 { model, values, seed: seed_of(settings, index) })?;
        Ok(Self { encoder, index, generation: 0, sheet: None })
    }

    /// Runs up to `generations` more, stopping early at the next exchange or when done. `previous`
    /// holds every island's report from the last call.
    pub fn advance(&mut self, generations: u64, previous: &[Report]) -> Report {
        if generations > 0 && !self.encoder.done() {
            for (_, report) in previous.iter().enumerate().filter(|(index, _)| *index != self.index) {
                self.encoder.immigrate(&report.migrants);
            }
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

    /// A line of the method's own figures.
    pub fn remark(&self) -> Option<String> {
        self.encoder.remark()
    }

    /// The population as text, for [`Settings::population`], if the method can resume one.
    pub fn population(&self) -> Option<String> {
        self.encoder.population()
    }

    fn report(&self) -> Report {
        let snapshot = self.encoder.snapshot();
        let flat = self.sheet.as_ref().zip(snapshot.system).and_then(|(sheet, system)| sheet.code(system));
        let exchanging = self.generation > 0 && self.generation.is_multiple_of(EXCHANGE_INTERVAL);
        Report {
            progress: Progress {
                generation: self.generation,
                evaluations: snapshot.evaluations,
                best: snapshot.best,
                mean: snapshot.mean,
                exact: snapshot.exact,
                likeness: !snapshot.exact && (self.encoder.done() || self.generation >= FIRST_LOOK),
                done: self.encoder.done(),
                activity: snapshot.activity.into(),
            },
            code: flat.map(AnyCode::Flat).or_else(|| self.encoder.code3().map(AnyCode::Space)),
            rank: snapshot.rank,
            migrants: if exchanging { self.encoder.emigrants() } else { Vec::new() },
        }
    }
}

/// Seeds are below 2^53, so no two islands of any two searches share one.
fn seed_of(settings: &Settings, island: usize) -> u64 {
    settings.seed | (island as u64) << 53
}

impl Sheet {
    fn code(&self, system: System) -> Option<Code> {
        let mut system = rounded(system.in_coordinates(self.to_code))?;
        if !self.locked.is_empty() {
            let insert = |parts: &mut Vec<Part>| {
                self.locked.iter().for_each(|(index, part)| parts.insert((*index).min(parts.len()), part.clone()));
            };
            system = system.with_weights(&[]).with_parts(insert).ok()?;
        }
        Some(Code { frame: Some(self.frame), ..system.into() })
    }
}

/// Rounds each coefficient to a decimal that fits 16 bits, so that a found code is short, and is
/// the same code on the screen, in a file and in a link.
fn rounded(system: System) -> Option<System> {
    let reach = system.maps().iter().map(|map| map.e.abs().max(map.f.abs())).fold(0.0, f64::max);
    let per_pixel = [100.0, 10.0].into_iter().find(|steps| reach * steps < 32_767.0).unwrap_or(1.0);
    system
        .with_each_affine(|map| {
            let steps = [1e4, 1e4, 1e4, 1e4, per_pixel, per_pixel];
            // Adding zero turns -0 into 0.
            Map::new(std::array::from_fn(|i| (map.coefficients()[i] * steps[i]).round() / steps[i] + 0.0))
        })
        .ok()
}
