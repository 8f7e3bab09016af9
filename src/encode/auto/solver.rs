//! The one interface that every search of the default method stands behind. No solver knows another, and none decides
//! which code wins.

use super::candidate::Candidate;
use super::kernel::{AffineMap, Work};

/// What all the solvers of one search share. There is one kind for 2D shapes, and one for 3D models.
pub trait Space: Send + 'static {
    type Gene: AffineMap;

    /// The work that all the solvers have done.
    fn work(&self) -> Work;
}

/// How much a solver wants to run, the least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Demand {
    /// It has nothing to do, until it is perhaps offered something.
    Idle,
    /// It has only long shots, which wait until the likelier solvers have had their turn.
    Spare,
    Usual,
    /// It has seen a sign that the shape has an exact code.
    Hopeful,
    /// It has a short list of things to try, and gets a larger share.
    Eager,
    /// The same, and the search does not end before it is through.
    Unfinished,
    /// It is checking another solver's lead, and runs before all others at that solver's expense.
    Urgent,
}

/// Why a code is being passed to a solver.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hint {
    /// Each map carries the shape into itself. If they are complete, their copies also cover nearly all of it.
    SelfMaps { are_complete: bool },
    /// The code is good enough that some of its maps may be the picture's own.
    Promising,
    /// The whole code may be exact, once it has been fitted closely.
    Plausible,
    /// It has been fitted on the pixels, and is the best so far, but it is not exact.
    Polished,
    /// It is exact to the pixel, so only shorter codes are still of interest.
    Exact,
    /// It is the user's start, or comes from the same solver on another island.
    Seed,
}

/// A code that one solver has found, and that others may be able to use.
pub struct Lead<G> {
    pub hint: Hint,
    pub genes: Vec<G>,
}

/// A search that works in small steps.
pub trait Solver<S: Space>: Send {
    /// Does a bounded piece of work, which it counts in `space`. Any lead is offered to all the other solvers.
    fn step(&mut self, space: &mut S) -> Option<Lead<S::Gene>>;

    /// Takes in a code from elsewhere, if it has a use for it.
    fn offer(&mut self, _space: &mut S, _hint: Hint, _genes: &[S::Gene]) {}

    /// Its best answer, if it has one that is fit to be shown.
    fn best(&self) -> Option<&Candidate<S::Gene>> {
        None
    }

    fn demand(&self) -> Demand {
        Demand::Usual
    }

    /// Its candidate has won. Takes one step of restating that more simply, and gives false once there are no more.
    fn simplify(&mut self, _space: &mut S) -> bool {
        false
    }

    /// Its population, the best first, each code with its loss. The page shows them.
    fn members(&self) -> Vec<(&[S::Gene], f32)> {
        Vec::new()
    }

    /// The code to send to other islands.
    fn emigrant(&self) -> Vec<S::Gene> {
        let member = || self.members().first().map(|(genes, _)| genes.to_vec());
        member().or_else(|| Some(self.best()?.genes.clone())).unwrap_or_default()
    }
}

/// An answer that is known from the start is a solver with nothing to do.
impl<S: Space> Solver<S> for Candidate<S::Gene> {
    fn step(&mut self, _: &mut S) -> Option<Lead<S::Gene>> {
        None
    }

    fn best(&self) -> Option<&Self> {
        Some(self)
    }

    fn demand(&self) -> Demand {
        Demand::Idle
    }
}
