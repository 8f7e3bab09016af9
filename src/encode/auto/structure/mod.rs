//! The solvers for exact codes that are more than plain maps: a fixed set, or a curve that is used several times. They
//! read a few guesses off the shape, and polish each. `docs/structure.md` explains.

mod climb;
mod condensed;
mod figures;
mod ring;

use self::condensed::{Condensed, NECKS};
use self::ring::{Line, Ring, SIDES};
use super::kernel::Gene;
use super::{Candidate, Demand, Lead, Shared, Solver};
use crate::encode::Claim;
use crate::ifs::System;
use crate::order::sort_by_number;
use crate::shape::{DistanceField, Mask};

/// The work of making one kind of guess.
const GUESS_WORK: usize = 2_000_000;
/// The work of one step of polishing a guess.
const POLISH_WORK: usize = 500_000;
/// The most rings that are polished, of those that fit best.
const MOST_RINGS: usize = 5;
/// The work for which the other solvers may still look for as short a plain code.
const PATIENCE: u64 = 150_000_000;

enum Task {
    /// Looking for a figure, with necks of this size cut.
    Figure(f64),
    PolishFigure(Box<Condensed>),
    /// Looking for rings with this many sides.
    Sides(usize),
    PolishRing(Ring),
}

pub struct Structure {
    shape: Mask,
    field: DistanceField,
    lines: Vec<Line>,
    /// The last is next.
    tasks: Vec<Task>,
    rings: Vec<Ring>,
    best: Option<Candidate<Gene>>,
}

impl Structure {
    /// It looks for a curve in a shape that is one closed line, and for a fixed set in any other.
    pub fn new(shape: &Mask) -> Self {
        let (field, lines) = (DistanceField::new(shape).expect("a target is never empty"), Line::of(shape));
        let tasks = match lines.is_empty() {
            true => NECKS.into_iter().rev().map(Task::Figure).collect(),
            false => SIDES.map(Task::Sides).collect(),
        };
        Self { shape: shape.clone(), field, lines, tasks, rings: Vec::new(), best: None }
    }

    /// Does a piece of a task. If that ends in an exact code, gives it with its claim and its agreement with the shape.
    fn advance(&mut self, task: Task) -> Option<(Claim, (System, f64))> {
        let Self { shape, field, lines, tasks, rings, .. } = self;
        match task {
            Task::Figure(neck) => {
                tasks.extend(Condensed::guess(shape, neck).map(|guess| Task::PolishFigure(Box::new(guess))))
            }
            Task::PolishFigure(mut guess) => match guess.polish(shape, field) {
                true => tasks.push(Task::PolishFigure(guess)),
                false => return Some((Claim::Stage, guess.system(shape)?)),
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
            Task::PolishRing(mut ring) => match ring.polish(shape, field) {
                true => tasks.push(Task::PolishRing(ring)),
                false => return Some((Claim::Pixels, ring.system(shape)?)),
            },
        }
        None
    }
}

impl Solver<Shared> for Structure {
    fn step(&mut self, shared: &mut Shared) -> Option<Lead<Gene>> {
        let task = self.tasks.pop()?;
        let is_guess = matches!(task, Task::Figure(_) | Task::Sides(_));
        shared.workspace.work.add(if is_guess { GUESS_WORK } else { POLISH_WORK });
        let (claim, (system, agreement)) = self.advance(task)?;
        let exact = Candidate::exact(claim, Vec::new(), 1.0 - agreement as f32, PATIENCE);
        self.best = Some(Candidate { length: system.parts().len() as f32, structure: Some(system), ..exact });
        self.tasks.clear();
        None
    }

    fn best(&self) -> Option<&Candidate<Gene>> {
        self.best.as_ref()
    }

    fn demand(&self) -> Demand {
        if self.tasks.is_empty() { Demand::Idle } else { Demand::Unfinished }
    }
}
