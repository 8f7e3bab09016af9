//! Likenesses of other kinds than the closest match, which are shown in its place.

use super::attempts::Attempts;
use super::colour::ColourSearch;
use super::copies::TrueCopies;
use super::gene::Gene;
use super::work::Work;

pub enum StandIn {
    Copies(Box<TrueCopies>),
    Colours(Box<ColourSearch>),
}

impl StandIn {
    pub fn step(&mut self) {
        match self {
            Self::Copies(copies) => copies.step(),
            Self::Colours(colours) => colours.step(),
        }
    }

    /// Takes in another island's code.
    pub fn receive(&mut self, genes: &[Gene]) {
        match self {
            Self::Copies(copies) => copies.receive(genes),
            Self::Colours(colours) => colours.receive(genes),
        }
    }

    /// The best code, and its loss.
    pub fn best(&self) -> (&[Gene], f32) {
        match self {
            Self::Copies(copies) => (&copies.best.genes, copies.best.loss),
            Self::Colours(colours) => (&colours.best, colours.loss),
        }
    }

    /// The codes that it works on, the best first, each with its loss.
    pub fn members(&self) -> Vec<(&[Gene], f32)> {
        match self {
            Self::Copies(copies) => copies.likeness.members.iter().map(|own| (&own.genes[..], own.loss)).collect(),
            Self::Colours(_) => vec![self.best()],
        }
    }

    pub fn work(&self) -> Work {
        match self {
            Self::Copies(copies) => copies.workspace.work,
            Self::Colours(colours) => colours.work,
        }
    }

    pub fn attempts(&self) -> &Attempts {
        match self {
            Self::Copies(copies) => &copies.workspace.attempts,
            Self::Colours(colours) => &colours.attempts,
        }
    }

    /// Whether it is a word, which needs no search.
    pub fn is_word(&self) -> bool {
        matches!(self, Self::Copies(copies) if copies.is_word)
    }
}
