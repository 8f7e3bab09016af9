//! The search for the system that drew a picture of dots, greys or blur.
//!
//! Such a picture is not the attractor, but a sample of its invariant measure. So codes are plotted as the picture
//! seems to have been, and compared with its grey levels. The best is then judged, mended and simplified.

mod align;
mod canvas;
mod descent;
mod dominant;
mod edits;
mod judged;
mod level;
mod measure;
mod plane;
mod plot;
mod plotter;
mod population;
mod seeds;
mod stalk;
#[cfg(test)]
mod testing;
mod verdict;
mod ways;

use std::ops::RangeInclusive;

use self::canvas::{Canvas, FINEST, JUDGING, MEDIUM};
use self::descent::Descent;
use self::edits::Edit;
pub use self::judged::Judged;
use self::plot::{Pen, Plot};
use self::plotter::Plotter;
use self::population::Population;
use self::verdict::Verdict;
use super::kernel::gene::Gene;
use super::kernel::pool::Pool;
use super::kernel::simplify::Simplifier;
use super::kernel::workspace::Workspace;
use crate::encode::auto::density::descent::{FINAL_DESCENT, JUDGING_DESCENT, MEDIUM_DESCENT};
use crate::encode::auto::density::verdict::{CONVINCING, MOST_ASTRAY, PROMISING, REAL_GAIN};
use crate::shape::{Target, Texture};

/// After a member is judged, this many times that work passes before the next...
const JUDGING_PAUSE: u64 = 3;
/// ...unless that is better by this much merit.
const FAR_BETTER: f32 = 0.4;
/// ...or this in a crisp picture, which has no such noise...
const CONVINCING_CRISP: f32 = 0.14;
/// ...or this in a blurred picture, where less detail is left to tell a near miss by...
const CONVINCING_BLURRED: f32 = 0.1;
/// Ink is solid if the pen has more saturation than this, which crowded dots and lines do not reach.
const SOLID_INK: f32 = 1.8;
/// A crisp picture in solid ink hides nothing, so there a code that leaves more than this is only a near miss.
const CONVINCING_SOLID: f32 = 0.022;
/// Once a code is convincing, a better one is sought for this much work...
const GRACE: f32 = 80e6;
/// ...and as much again for each this much unexplained detail, which may hide one...
const DOUBT: f32 = 0.08;
/// ...and for the work so far over this, since a hard picture has more near misses.
const GRACE_DIVISOR: u64 = 4;
/// A blurred picture gets this many times the grace, since a near miss fits it almost as well.
const BLURRED_GRACE: f32 = 5.0;
/// A crisp picture gets this many times the grace, since it may have a code that is right to the pixel.
const CRISP_GRACE: f32 = 2.0;
/// It gets this many if it seems to be a plain mask, which almost surely has one...
const MASK_GRACE: f32 = 16.0;
/// ...that is, solid ink from a pen with less variance than this, in pixels squared.
const FINE_PEN: f32 = 1.0;

/// Why a plot is being judged.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Purpose {
    /// It leads the population.
    Member,
    Edit,
    Simplification,
    /// It is the result, and gets its last polish.
    Finish,
}

/// A descent on a fine level, which is too long for one step.
struct Trial {
    descent: Descent,
    purpose: Purpose,
    /// The work when it began.
    began: u64,
}

pub struct DensitySearch {
    canvas: Canvas,
    texture: Texture,
    /// The most maps that a result may have.
    most: usize,
    population: Population,
    best: Option<Judged>,
    trial: Option<Trial>,
    /// Holds the trial's measure between its steps.
    trial_plotter: Plotter,
    /// The merit of the last member that was judged, whether a better one waits, and the work when that may be.
    judged_merit: f32,
    waiting: bool,
    next_judging: u64,
    /// What is still to be tried on the best plot, the first last.
    edits: Vec<Edit>,
    /// The work at which a convincing plot is taken as the answer.
    deadline: u64,
    simplifier: Option<Simplifier>,
    done: bool,
}

impl DensitySearch {
    /// A search with `size` members, for a code whose number of maps is in `counts`.
    pub fn new(
        workspace: &mut Workspace,
        target: &Target,
        texture: Texture,
        size: usize,
        counts: &RangeInclusive<usize>,
    ) -> Self {
        let canvas = Canvas::new(target, texture, workspace);
        Self {
            population: Population::new(size, counts, &canvas),
            canvas,
            texture,
            most: *counts.end(),
            best: None,
            trial: None,
            trial_plotter: Plotter::default(),
            judged_merit: f32::INFINITY,
            waiting: false,
            next_judging: 0,
            edits: Vec::new(),
            deadline: u64::MAX,
            simplifier: None,
            done: false,
        }
    }

    pub fn best(&self) -> Option<&Judged> {
        self.best.as_ref()
    }

    /// The best plot's probabilities, if the picture shows density. A crisp one has only ink or none.
    pub fn probabilities(&self) -> Option<&[f32]> {
        let plot = &self.best()?.plot;
        (self.texture != Texture::Crisp && plot.pen.shows_density()).then_some(&plot.probabilities)
    }

    /// Whether there is any sign of a system.
    pub fn is_hopeful(&self) -> bool {
        self.is_promising() || self.population.has_slow_map()
    }

    /// Whether the best plot explains enough to be worth mending, and showing.
    pub fn is_promising(&self) -> bool {
        self.best().is_some_and(|best| best.verdict.unexplained < PROMISING)
    }

    /// Whether the best plot may well be the picture's system.
    pub fn is_plausible(&self) -> bool {
        let limit = match self.texture {
            Texture::Grainy { .. } => CONVINCING,
            Texture::Crisp => CONVINCING_CRISP,
            Texture::Blurred => CONVINCING_BLURRED,
        };
        self.best().is_some_and(|best| best.verdict.unexplained < limit && best.verdict.astray < MOST_ASTRAY)
    }

    /// Whether it is, as far as the picture can show.
    pub fn is_convincing(&self) -> bool {
        let is_near_miss = |Judged { plot, verdict, .. }: &Judged| {
            plot.pen.saturation > SOLID_INK && verdict.unexplained > CONVINCING_SOLID
        };
        self.is_plausible() && !(self.texture == Texture::Crisp && self.best().is_some_and(is_near_miss))
    }

    /// Whether nothing is left to try on the best plot.
    pub fn is_settled(&self) -> bool {
        self.edits.is_empty() && self.trial.is_none()
    }

    /// Whether it has waited long enough for a better plot than a convincing one, `now` being the work so far.
    pub fn is_due(&self, now: u64) -> bool {
        now >= self.deadline && self.is_convincing()
    }

    /// Whether it has found its answer, and is only putting that in order.
    pub fn is_finishing(&self) -> bool {
        self.simplifier.is_some()
    }

    pub fn is_done(&self) -> bool {
        self.done
    }

    /// How far the members' losses lie above the best's, on average, as a share of it.
    pub fn lag(&self) -> f32 {
        self.population.lag()
    }

    /// Lets a code from elsewhere compete. If it lacks maps, some are tried in what it leaves.
    pub fn offer(&mut self, workspace: &mut Workspace, genes: &[Gene], missing: usize) {
        if !self.is_finishing() && !genes.is_empty() && (2..=self.most).contains(&(genes.len() + missing)) {
            self.waiting |= self.population.offer(genes, missing, &mut self.canvas, workspace);
        }
    }

    /// Does one small piece of work. True if the best plot has changed.
    pub fn step(&mut self, workspace: &mut Workspace, pool: &Pool) -> bool {
        let began = workspace.work.total();
        if self.trial.is_some() {
            return self.advance_trial(workspace);
        }
        let next = if self.is_finishing() {
            self.simplification(workspace)
        } else if let Some(plot) = self.leader_to_judge(began) {
            Some((Descent::new(plot, &[], JUDGING_DESCENT), Purpose::Member))
        } else if let Some((edit, best)) = self.edits.pop().zip(self.best.as_ref()) {
            edit.begin(best, &mut self.canvas, workspace).map(|descent| (descent, Purpose::Edit))
        } else if let Some(best) = self.best().filter(|_| self.is_due(began)) {
            self.simplifier = Some(Simplifier::new(self.canvas.symmetries.clone(), best.plot.genes.len()));
            None
        } else {
            self.waiting |= self.population.step(&mut self.canvas, workspace, pool);
            None
        };
        self.trial = next.map(|(descent, purpose)| Trial { descent, purpose, began });
        false
    }

    /// The population's best plot, if that is new and judging has not had more than its share of the work.
    fn leader_to_judge(&mut self, now: u64) -> Option<Plot> {
        let leader = self.population.leader().filter(|leader| {
            self.waiting && (now >= self.next_judging || leader.merit < self.judged_merit - FAR_BETTER)
        })?;
        let pen = self.best().filter(|_| self.is_promising()).map_or(leader.plot.pen, |best| best.plot.pen);
        (self.waiting, self.judged_merit) = (false, leader.merit);
        Some(Plot { pen, ..leader.plot.clone() })
    }

    fn simplification(&mut self, workspace: &Workspace) -> Option<(Descent, Purpose)> {
        let (plot, simplifier) = (self.best()?.plot.clone(), self.simplifier.as_mut()?);
        Some(match simplifier.propose(&workspace.shape, &plot.genes) {
            Some(proposal) => {
                let plot = Plot { genes: proposal.genes, ..plot };
                (Descent::new(plot, &proposal.freedoms, JUDGING_DESCENT), Purpose::Simplification)
            }
            None => (Descent::new(plot, simplifier.freedoms(), FINAL_DESCENT), Purpose::Finish),
        })
    }

    fn advance_trial(&mut self, workspace: &mut Workspace) -> bool {
        let Some(mut trial) = self.trial.take() else { return false };
        let level = &self.canvas.levels[if trial.purpose == Purpose::Finish { FINEST } else { JUDGING }];
        if trial.descent.advance(&mut self.trial_plotter, level, &mut workspace.work).is_none() {
            self.trial = Some(trial);
            return false;
        }
        let (plot, now) = (trial.descent.plot, workspace.work.total());
        if let Some(best) = self.best.as_mut().filter(|_| trial.purpose == Purpose::Finish) {
            (best.plot, self.done) = (plot, true);
            return true;
        }
        let verdict = Verdict::new(self.trial_plotter.tone(), level);
        let gain = self.best().map_or(f32::INFINITY, |best| best.merit - verdict.merit(&plot));
        let accepted = match (trial.purpose, self.best()) {
            (Purpose::Simplification, Some(best)) => verdict.is_no_worse_than(best.verdict),
            _ => gain > 0.0,
        };
        if trial.purpose == Purpose::Member {
            self.next_judging = now + JUDGING_PAUSE * (now - trial.began);
        }
        self.simplifier.iter_mut().for_each(|simplifier| simplifier.answer(accepted));
        if accepted {
            self.adopt(plot, verdict, gain, workspace);
        }
        accepted
    }

    /// Makes this the best plot. If it is really another, the edits and the wait start again.
    fn adopt(&mut self, plot: Plot, verdict: Verdict, gain: f32, workspace: &mut Workspace) {
        let (Canvas { levels, plotter, .. }, work) = (&mut self.canvas, &mut workspace.work);
        let (coarser, loss) = Descent::new(plot.clone(), &[], MEDIUM_DESCENT).finish(plotter, &levels[MEDIUM], work);
        let before = (self.is_convincing(), self.best().map(|best| best.plot.genes.len()));
        let (merit, medium) = (verdict.merit(&plot), (coarser.pen, loss));
        self.best = Some(Judged { plot: plot.clone(), verdict, merit, medium });
        let is_new = gain > REAL_GAIN || before != (self.is_convincing(), Some(plot.genes.len()));
        if is_new && !self.is_finishing() {
            self.edits = if self.is_promising() { Edit::all(&plot, verdict.astray, self.most) } else { Vec::new() };
            let grace = self.grace(plot.pen, verdict);
            self.population.admit(plot, false, &mut self.canvas, workspace);
            self.deadline = workspace.work.total() + workspace.work.total() / GRACE_DIVISOR + grace;
        }
    }

    /// How much work to spend on looking for a better plot than one with this pen and verdict.
    fn grace(&self, pen: Pen, verdict: Verdict) -> u64 {
        let factor = match self.texture {
            Texture::Crisp if pen.variance < FINE_PEN && pen.saturation > SOLID_INK => MASK_GRACE,
            Texture::Crisp => CRISP_GRACE,
            Texture::Blurred => BLURRED_GRACE,
            Texture::Grainy { .. } => 1.0,
        };
        (GRACE * factor * (1.0 + verdict.unexplained / DOUBT)) as u64
    }
}
