//! Likenesses of other kinds than the closest match, which are shown in its place.

use super::kernel::attempts::Attempts;
use super::kernel::breed::random_code;
use super::kernel::family::Family;
use super::kernel::gene::Gene;
use super::kernel::work::Work;
use super::kernel::workspace::Workspace;
use super::likeness::colour::ColourSearch;
use super::likeness::copies::TrueCopies;
use super::likeness::lettering::lettering;
use super::parameters::MOST_MAPS;
use crate::encode::Problem;
use crate::encode::auto::kernel::gene::MOST_EXACT;
use crate::encode::auto::likeness::breeding::POPULATION_DIVISOR;
use crate::shape::Target;

/// The number of maps unless the user chooses: for the closest match, and for true copies, which must stay large enough
/// to be seen.
const USUAL_MAPS: usize = 48;
const USUAL_TRUE_COPIES: usize = 32;
/// A picture whose outline is under this many times the root of its area gets no search for an exact code. A few maps
/// that make a rectangle would say nothing of what is in it.
const PLAIN_OUTLINE: usize = 7;
/// The number of copies unless the user chooses. It is enough for limbs, and few enough to pick each one out.
const USUAL_COPIES: usize = 24;

pub enum StandIn {
    Copies(Box<TrueCopies>),
    Colours(Box<ColourSearch>),
}

/// What the user asks of a search.
pub struct Wish<'a> {
    pub problem: &'a Problem<'a>,
    /// The target with its gaps closed.
    pub filled: &'a Target,
    /// The number of maps with the locked ones, if it is not free.
    pub maps: Option<usize>,
    /// The unlocked maps to start from, if any.
    pub start: &'a [Gene],
    pub wants_colours: bool,
}

impl StandIn {
    /// The stand-in that a wish calls for, if any, and whether an exact code is still to be sought beside it.
    pub fn new(wish: Wish, workspace: &mut Workspace, for_copies: impl FnOnce() -> Workspace) -> Option<(Self, bool)> {
        let Wish { problem: Problem { target, values, seed, .. }, filled, maps, start, wants_colours } = wish;
        let (is_similar, locked) = (values.text("copies") != "any", workspace.locked().len());
        let seeks_exact = values.text("copies") != "similar";
        // Maps to start from are improved as they are, unless the number of copies is being chosen.
        let is_free = locked == 0 && (start.is_empty() || values.optional::<usize>("maps").is_some());
        let word = (is_similar && is_free && !workspace.shape.is_rough())
            .then(|| lettering(filled, maps, MOST_MAPS))
            .flatten();
        if wants_colours && target.is_colourful() && word.is_none() && locked == 0 {
            let maps = maps.unwrap_or(if is_similar { USUAL_TRUE_COPIES } else { USUAL_MAPS });
            let family = if is_similar { Family::similar(maps) } else { Family::Affine };
            let first = if start.is_empty() { random_code(workspace, maps) } else { start.to_vec() };
            let search = ColourSearch::new(target, &first, family, workspace.shape.spread, *seed);
            let is_plain = filled.mask().outline().count() < PLAIN_OUTLINE * filled.mask().count().isqrt();
            let may_be_few = values.optional("maps").is_none_or(|maps: usize| maps <= MOST_EXACT);
            return Some((Self::Colours(Box::new(search)), seeks_exact && may_be_few && !is_plain));
        }
        is_similar.then(|| {
            let maps = maps.unwrap_or(USUAL_COPIES.max(locked + 1)) - locked;
            let population = values.number::<usize>("pop").div_ceil(POPULATION_DIVISOR);
            (Self::Copies(Box::new(TrueCopies::new(for_copies(), maps, population, word, start))), seeks_exact)
        })
    }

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
