//! Exact codes that are more than plain maps: a fixed set, or a curve that is used several times. They are read off the
//! shape while another search runs, and shown unless that finds as short an exact code. `docs/structure.md` explains.

mod climb;
mod condensed;
mod figures;
mod ring;

use self::condensed::{Condensed, NECKS};
use self::ring::{Line, Ring, SIDES};
use crate::encode::search::encoder::EXACT_RANK;
use crate::encode::{Encoder, Migrant, Problem, Snapshot, Workings};
use crate::ifs::System;
use crate::order::sort_by_number;
use crate::shape::{DistanceField, Mask, Texture};

/// Steps of polishing in a generation, which take about as long as the other search's.
const POLISHINGS: usize = 4;
/// The most rings that are polished, of those that fit best.
const MOST_RINGS: usize = 5;
/// The generations that the other search gets to find a plain code, once there is a motif.
const GRACE: u32 = 100;

enum Task {
    /// Looking for a figure, with necks of this size cut.
    Figure(f64),
    PolishFigure(Box<Condensed>),
    /// Looking for rings with this many sides.
    Sides(usize),
    PolishRing(Ring),
}

struct WithMotifs {
    inner: Box<dyn Encoder>,
    shape: Mask,
    field: DistanceField,
    lines: Vec<Line>,
    /// The last is next.
    tasks: Vec<Task>,
    rings: Vec<Ring>,
    /// The code, and the generations for which the other search may still better it.
    found: Option<(System, u32)>,
}

/// A search that also looks for motifs, unless the user has asked for something that they are not.
pub fn with_motifs(problem: &Problem, inner: Box<dyn Encoder>) -> Box<dyn Encoder> {
    let Problem { target, values, start, locked, .. } = problem;
    let is_free = values.optional::<usize>("maps").is_none() && start.is_empty() && locked.is_empty();
    let is_wanted = is_free && values.text("copies") != "similar" && values.text("colour") != "on";
    let shape = target.mask().clone();
    let Some(field) = (is_wanted && target.texture() != Texture::Blurred).then(|| DistanceField::new(&shape)).flatten()
    else {
        return inner;
    };
    let lines = Line::of(&shape);
    let tasks = if !lines.is_empty() {
        SIDES.map(Task::Sides).collect()
    } else {
        NECKS.into_iter().rev().map(Task::Figure).collect()
    };
    Box::new(WithMotifs { inner, shape, field, lines, tasks, rings: Vec::new(), found: None })
}

impl WithMotifs {
    /// Does a generation's worth of the next task, and gives the code if that finishes one.
    fn work(&mut self) -> Option<System> {
        let Self { shape, field, lines, tasks, rings, .. } = self;
        match tasks.pop()? {
            Task::Figure(neck) => {
                tasks.extend(Condensed::guess(shape, neck).map(|guess| Task::PolishFigure(Box::new(guess))))
            }
            Task::PolishFigure(mut guess) => match (0..POLISHINGS).all(|_| guess.polish(shape, field)) {
                true => tasks.push(Task::PolishFigure(guess)),
                false => return guess.system(shape),
            },
            Task::Sides(sides) => {
                rings.extend(lines.iter().flat_map(|line| line.guesses(sides)));
                if tasks.is_empty() {
                    sort_by_number(rings, |ring| ring.misfit);
                    rings.truncate(MOST_RINGS);
                    sort_by_number(rings, |ring| ring.size() as f64);
                    tasks.extend(rings.drain(..).rev().map(Task::PolishRing));
                }
            }
            Task::PolishRing(mut ring) => match (0..POLISHINGS).all(|_| ring.polish(shape, field)) {
                true => tasks.push(Task::PolishRing(ring)),
                false => return ring.system(shape),
            },
        }
        None
    }

    /// The motif's code, if it is better than the other search's.
    fn leading(&self, inner: &Snapshot) -> Option<&(System, u32)> {
        let rival = inner.system.as_ref().filter(|_| inner.exact);
        self.found.as_ref().filter(|(own, _)| rival.is_none_or(|rival| own.parts().len() < rival.parts().len()))
    }
}

impl Encoder for WithMotifs {
    fn step(&mut self) {
        if !self.inner.done() {
            self.inner.step();
        }
        self.found.iter_mut().for_each(|(_, left)| *left = left.saturating_sub(1));
        if let Some(system) = self.work() {
            (self.found, self.tasks) = (Some((system, GRACE)), Vec::new());
        }
    }

    fn snapshot(&self) -> Snapshot {
        let inner = self.inner.snapshot();
        let Some((system, _)) = self.leading(&inner) else { return inner };
        let activity = if system.is_scene() { "found one curve, used several times" } else { "found a fixed set" };
        let rank = system.parts().len() as f64 + EXACT_RANK;
        Snapshot { system: Some(system.clone()), rank, exact: true, activity, ..inner }
    }

    fn done(&self) -> bool {
        let is_settled = || self.leading(&self.inner.snapshot()).is_some_and(|(_, left)| *left == 0);
        (self.inner.done() && self.tasks.is_empty()) || (self.found.is_some() && is_settled())
    }

    fn workings(&self) -> Option<Workings> {
        self.inner.workings()
    }

    fn emigrants(&self) -> Vec<Migrant> {
        self.inner.emigrants()
    }

    fn immigrate(&mut self, migrants: &[Migrant]) {
        self.inner.immigrate(migrants);
    }
}
