//! A solver's answer: a code, how well it fits, how long it is, and what it claims.

use crate::encode::{Claim, Resemblance};
use crate::ifs::{System, Tint};

/// How far a code is from the form in which a person would give it, the plainest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// Every map only scales, turns, mirrors and shifts.
    #[default]
    Similarities,
    /// Some map distorts, but all of them shrink in every direction.
    Contractions,
    /// Some map shrinks in every direction only when it is repeated.
    EventualContractions,
}

#[derive(Clone, Debug, Default)]
pub struct Candidate<G> {
    /// The maps, in search coordinates.
    pub genes: Vec<G>,
    /// One for each map. If there are none, they go by area.
    pub probabilities: Vec<f32>,
    /// One for each map, if the solver fitted colours.
    pub tints: Vec<Tint>,
    /// The whole code in the target's pixels, if it is more than plain maps. Then `genes` is empty.
    pub structure: Option<System>,
    /// Which of the target's other readings it is a code for, if any. Then `structure` is final.
    pub reading: Option<usize>,
    pub claim: Claim,
    /// It is a likeness, but one whose few maps predict much of the picture's detail.
    pub is_near_miss: bool,
    /// How it resembles the shape, if it is any other likeness.
    pub resemblance: Resemblance,
    /// What it misses and what it spills, as a share of the picture.
    pub error: f32,
    /// The number of its maps, fixed sets and placements. Some may count for more or less than one.
    pub length: f32,
    pub form: Form,
    /// The work for which to go on looking for a better code, while this one leads. `None` is for as long as the user
    /// lets the search run.
    pub patience: Option<u64>,
    /// What the search is doing while this leads, in a few words.
    pub activity: &'static str,
}

impl<G: Default> Candidate<G> {
    pub fn likeness(genes: Vec<G>, error: f32, activity: &'static str) -> Self {
        Self { length: genes.len() as f32, genes, error, activity, ..Self::default() }
    }

    pub fn exact(claim: Claim, genes: Vec<G>, error: f32, patience: u64) -> Self {
        let activity = "trying for a shorter and simpler exact code";
        Self { claim, patience: Some(patience), ..Self::likeness(genes, error, activity) }
    }
}

/// A whole system that a solver has fitted, and found to be the picture or close to it.
pub struct Verdict {
    /// In the target's pixels.
    pub system: System,
    /// The share of the picture that is wrong.
    pub error: f32,
    pub is_exact: bool,
}

impl Verdict {
    /// It makes this `claim` if it is exact, and is otherwise a near miss that is shown during this `activity`.
    pub fn candidate<G: Default>(self, claim: Claim, patience: u64, activity: &'static str) -> Candidate<G> {
        let Self { system, error, is_exact } = self;
        let plain = if is_exact {
            Candidate::exact(claim, Vec::new(), error, patience)
        } else {
            Candidate::likeness(Vec::new(), error, activity)
        };
        // However many figures a fixed set has, a person would count it once.
        let length = system.maps().len() + usize::from(system.has_fixed_sets()) + system.placements().count();
        Candidate { length: length as f32, structure: Some(system), is_near_miss: true, ..plain }
    }
}
