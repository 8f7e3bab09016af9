//! The solver for codes of complex maps: Julia sets, and Apollonian gaskets. `docs/complex.md` explains it.

mod julia;
mod julia_fit;
mod packing;

use kurbo::Rect;

use self::julia::{Outline, Survey};
use self::julia_fit::JuliaFit;
use super::kernel::{FIELD_WORK, Gene, Ink, Work};
use super::{Candidate, Demand, Hint, Lead, Shared, Solver, Verdict, keep_better};
use crate::encode::Claim;
use crate::order::sort_by_number;
use crate::shape::{Mask, Target};

/// Of the guesses that have been fitted roughly, so many are fitted closely.
const FINALISTS: usize = 2;
/// The work for which the other solvers may still look for a shorter code.
const PATIENCE: u64 = 10_000_000;

enum Task {
    /// Looking for the symmetries that a Julia set has, and for the circles of a gasket.
    Look,
    Survey(Box<Survey>),
    /// Fitting one guess roughly.
    Rough(JuliaFit),
    /// Choosing among those.
    Choose,
    Close(JuliaFit),
}

pub struct ConformalSearch {
    mask: Mask,
    window: Rect,
    outline: Option<Outline>,
    /// The last is next.
    tasks: Vec<Task>,
    fitted: Vec<JuliaFit>,
    best: Option<Candidate<Gene>>,
}

impl ConformalSearch {
    pub fn new(target: &Target) -> Self {
        let (mask, window) = (target.mask().clone(), target.window());
        Self { mask, window, outline: None, tasks: vec![Task::Look], fitted: Vec::new(), best: None }
    }

    /// Does a piece of a task. If that ends in a system that is the picture or close to it, gives that.
    fn advance(&mut self, task: Task, work: &mut Work) -> Option<Verdict> {
        let Self { mask, window, outline, tasks, fitted, .. } = self;
        if outline.is_none() {
            work.add(4 * FIELD_WORK * mask.cells().len());
            *outline = Outline::new(Ink::new(mask)?, *window);
        }
        let outline = outline.as_ref()?;
        match task {
            Task::Look => {
                tasks.extend(outline.powers().map(|power| Task::Survey(Box::new(Survey::new(power)))));
                return packing::gasket(&outline.ink, work);
            }
            Task::Survey(mut survey) => match survey.advance(outline, work) {
                true => tasks.push(Task::Survey(survey)),
                false => {
                    let guesses = survey.best().map(|julia| Task::Rough(JuliaFit::new(julia)));
                    tasks.extend([Task::Choose].into_iter().chain(guesses));
                }
            },
            Task::Rough(fit) => fitted.extend(fit.roughly(outline, work)),
            Task::Choose => {
                sort_by_number(fitted, |fit| fit.loss);
                fitted.truncate(FINALISTS);
                tasks.extend(fitted.drain(..).rev().map(Task::Close));
            }
            Task::Close(mut fit) => match fit.advance(outline, work)? {
                true => tasks.push(Task::Close(fit)),
                false => return fit.verdict(outline, work),
            },
        }
        None
    }
}

impl Solver<Shared> for ConformalSearch {
    fn step(&mut self, shared: &mut Shared) -> Option<Lead<Gene>> {
        let task = self.tasks.pop()?;
        let verdict = self.advance(task, &mut shared.workspace.work)?;
        self.tasks.retain(|_| !verdict.is_exact);
        keep_better(&mut self.best, verdict.candidate(Claim::Outline, PATIENCE, "fitting a Julia set"), 0.0);
        None
    }

    /// Nothing here could improve on plain maps that are right to the pixel.
    fn offer(&mut self, _: &mut Shared, hint: Hint, _: &[Gene]) {
        self.tasks.retain(|_| hint != Hint::Exact);
    }

    fn best(&self) -> Option<&Candidate<Gene>> {
        self.best.as_ref()
    }

    fn demand(&self) -> Demand {
        match self.tasks.last() {
            None => Demand::Idle,
            Some(Task::Look) => Demand::Eager,
            Some(Task::Survey(_)) => Demand::Hopeful,
            Some(_) => Demand::Unfinished,
        }
    }
}
