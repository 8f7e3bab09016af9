//! The solver for a thin curve that is made of equal copies of itself, alone or as the sides of a ring. It reads a few
//! guesses off the line, and polishes each. `docs/stages.md` explains.

mod climb;
mod ring;

use self::ring::{Line, Ring};
use super::kernel::Gene;
use super::{Candidate, Demand, Lead, Shared, Solver, Verdict};
use crate::encode::Claim;
use crate::ifs::System;
use crate::order::sort_by_number;
use crate::shape::{DistanceField, Mask};

/// The work of making the guesses with one number of sides.
const GUESS_WORK: usize = 2_000_000;
/// The work of one step of polishing a guess.
const POLISH_WORK: usize = 100_000;
/// The most rings that are polished, of those that fit best.
const MOST_RINGS: usize = 5;
/// The work for which the other solvers may still look for as short a plain code.
const PATIENCE: u64 = 30_000_000;

enum Task {
    /// Looking for rings with this many sides.
    Sides(usize),
    Polish(Ring),
}

pub struct CurveSearch {
    shape: Mask,
    field: DistanceField,
    lines: Vec<Line>,
    /// The last is next.
    tasks: Vec<Task>,
    rings: Vec<Ring>,
    best: Option<Candidate<Gene>>,
}

impl CurveSearch {
    /// `None` unless the shape is one thin line.
    pub fn new(shape: &Mask) -> Option<Self> {
        let lines = Line::of(shape);
        let tasks = lines.first()?.sides().map(Task::Sides).collect();
        Some(Self {
            shape: shape.clone(),
            field: DistanceField::new(shape)?,
            lines,
            tasks,
            rings: Vec::new(),
            best: None,
        })
    }

    /// Does a piece of a task. If that ends in an exact code, gives it with its agreement with the shape.
    fn advance(&mut self, task: Task) -> Option<(System, f64)> {
        let Self { shape, field, lines, tasks, rings, .. } = self;
        match task {
            Task::Sides(sides) => {
                rings.extend(lines.iter().flat_map(|line| line.guesses(sides)));
                if tasks.is_empty() {
                    sort_by_number(rings, |ring| ring.misfit);
                    rings.truncate(MOST_RINGS);
                    sort_by_number(rings, |ring| ring.size() as f64);
                    tasks.extend(rings.drain(..).rev().map(Task::Polish));
                }
            }
            Task::Polish(mut ring) => match ring.polish(shape, field) {
                true => tasks.push(Task::Polish(ring)),
                false => return ring.system(shape),
            },
        }
        None
    }
}

impl Solver<Shared> for CurveSearch {
    fn step(&mut self, shared: &mut Shared) -> Option<Lead<Gene>> {
        let task = self.tasks.pop()?;
        shared.workspace.work.add(if matches!(task, Task::Sides(_)) { GUESS_WORK } else { POLISH_WORK });
        let (system, agreement) = self.advance(task)?;
        let claim = if system.stage().is_some() { Claim::Stage } else { Claim::Pixels };
        self.best =
            Some(Verdict { system, error: 1.0 - agreement as f32, is_exact: true }.candidate(claim, PATIENCE, ""));
        self.tasks.clear();
        None
    }

    fn best(&self) -> Option<&Candidate<Gene>> {
        self.best.as_ref()
    }

    fn demand(&self) -> Demand {
        if self.tasks.is_empty() { Demand::Idle } else { Demand::Eager }
    }
}
