//! The inverse problem: finding a system whose attractor is a given shape.

mod boundary;
pub mod ga;
mod island;
mod memetic;
mod mixed;
mod parameter;
pub mod polar;
mod search;
mod settings;
pub mod trees;

pub use island::{EXCHANGE_INTERVAL, Island, Progress, Report};
pub use parameter::{Kind, Parameter, Values};
pub use search::Search;
pub use settings::{MAX_ISLANDS, SettingsError, fresh_seed};

use crate::ifs::{Map, System};
use crate::render::{Viewport, attractor_mask};
use crate::shape::{Mask, Target, iou};

/// Every method, the default first.
pub const METHODS: &[Method] = &[memetic::METHOD, ga::METHOD, boundary::METHOD, mixed::METHOD, polar::METHOD];

/// A way to encode, and what a form or a command line needs to offer it.
#[derive(Clone, Copy, Debug, serde::Serialize)]
pub struct Method {
    /// The name in settings and on the command line.
    pub id: &'static str,
    /// The name that users see.
    pub label: &'static str,
    /// One sentence on how it works.
    pub summary: &'static str,
    /// What its `best` and `mean` figures are.
    pub objective: &'static str,
    /// Whether it can run as several islands, and start from a user's code.
    pub cooperative: bool,
    /// What can be set.
    pub parameters: &'static [Parameter],
    #[serde(skip)]
    start: fn(&Problem) -> Result<Box<dyn Encoder>, SettingsError>,
}

/// What an encoder starts from. Maps are in the pixel space of the target's mask.
struct Problem<'a> {
    target: &'a Target,
    values: Values,
    seed: u64,
    /// The user's maps to start from, if any.
    start: Vec<Map>,
    /// The user's maps to leave alone. They are part of the code, but not of an encoder's systems.
    locked: Vec<Map>,
    /// A saved population to resume.
    population: Option<&'a str>,
}

/// A search as a resumable state machine.
///
/// An encoder never reads a clock, so the same target, values, seed and number of steps give the
/// same result on every platform. Its systems are in the pixel space of the target's mask.
trait Encoder: Send {
    /// Runs one generation.
    fn step(&mut self);

    /// Where the search stands.
    fn snapshot(&self) -> Snapshot;

    /// Whether more steps would change nothing.
    fn done(&self) -> bool;

    /// The method's inner workings as JSON, for the page to show. Positions are in the shape's pixels.
    fn detail(&self) -> Option<String> {
        None
    }

    /// A line of the method's own figures, for the end of a run.
    fn remark(&self) -> Option<String> {
        None
    }

    /// The population as text that [`Problem::population`] takes back, if the method can resume one.
    fn population(&self) -> Option<String> {
        None
    }

    /// Individuals for the other islands, each as its maps' coefficients.
    fn emigrants(&self) -> Vec<Migrant> {
        Vec::new()
    }

    /// Takes in another island's individuals.
    fn immigrate(&mut self, _migrants: &[Migrant]) {}
}

/// An individual on its way between islands. Only the method that made it knows what it means.
pub type Migrant = Vec<[f32; 6]>;

/// An encoder's state, as far as users see it.
#[derive(Clone, Debug, Default)]
struct Snapshot {
    /// The best system so far.
    system: Option<System>,
    /// Orders the islands' best systems; lower is better.
    rank: f64,
    /// The method's own objective, for the best system and over the population.
    best: f64,
    mean: f64,
    evaluations: u64,
    /// The attractor is the shape, to the pixel.
    exact: bool,
    /// What the search is doing, in a few words.
    activity: &'static str,
}

fn to_json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("details always serialise")
}

/// The intersection over union of a shape and the attractor of a system in its pixels.
fn attractor_match(system: &System, shape: &Mask) -> f64 {
    const MARGIN: usize = 32;
    let grid = Viewport { width: shape.width(), height: shape.height(), to_pixels: Map::IDENTITY }.padded(MARGIN);
    attractor_mask(&system.clone().into(), grid).map_or(0.0, |attractor| iou(&attractor, &shape.padded(MARGIN)))
}
