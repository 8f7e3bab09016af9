//! What every method implements.

use crate::encode::{Claim, Rank, Resemblance, Values, Workings};
use crate::ifs::space::Code3;
use crate::ifs::{Map, System};
use crate::render::{Viewport, attractor_mask};
use crate::shape::space::Model;
use crate::shape::{Mask, Target, iou};

/// What an encoder starts from. Maps are in the pixel space of the target's mask.
pub struct Problem<'a> {
    pub target: &'a Target,
    pub values: Values,
    pub seed: u64,
    /// The user's maps to start from, if any.
    pub start: Vec<Map>,
    /// The user's maps to leave alone. They are part of the code, but not of an encoder's systems.
    pub locked: Vec<Map>,
    /// A saved population to resume.
    pub population: Option<&'a str>,
}

/// What a 3D encoder starts from.
pub struct Problem3<'a> {
    pub model: &'a Model,
    pub values: Values,
    pub seed: u64,
}

/// A search as a resumable state machine.
///
/// An encoder never reads a clock, so the same target, values, seed and number of steps give the
/// same result on every platform. Its systems are in the pixel space of the target's mask.
pub trait Encoder: Send {
    /// Runs one generation.
    fn step(&mut self);

    /// Where the search stands.
    fn snapshot(&self) -> Snapshot;

    /// The best code so far, in the model's own units, if this is a 3D search.
    fn code3(&self) -> Option<Code3> {
        None
    }

    /// Whether more steps would change nothing.
    fn done(&self) -> bool;

    /// The method's inner workings, for the page to show.
    fn workings(&self) -> Option<Workings> {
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
pub type Migrant = Vec<f32>;

/// An encoder's state, as far as users see it.
#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    /// The best system so far.
    pub system: Option<System>,
    /// Orders the islands' best systems. A method that runs as one island leaves it at the default.
    pub rank: Rank,
    /// The method's own objective, for the best system and over the population.
    pub best: f64,
    pub mean: f64,
    pub evaluations: u64,
    /// What the best system is to the picture.
    pub claim: Claim,
    /// How it resembles the shape, if it is a likeness.
    pub resemblance: Resemblance,
    /// Which of the target's other readings it is a code for, if any.
    pub reading: Option<usize>,
    /// The claim is not to be announced yet, because the search is still looking for a code that would refute it.
    pub is_provisional: bool,
    /// What the search is doing, in a few words.
    pub activity: &'static str,
}

/// The intersection over union of a shape and the attractor of a system in its pixels.
pub fn attractor_match(system: &System, shape: &Mask) -> f64 {
    const MARGIN: usize = 32;
    let grid = Viewport { width: shape.width(), height: shape.height(), to_pixels: Map::IDENTITY }.padded(MARGIN);
    attractor_mask(&system.clone().into(), grid).map_or(0.0, |attractor| iou(&attractor, &shape.padded(MARGIN)))
}
