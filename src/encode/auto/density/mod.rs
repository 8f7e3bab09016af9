//! The solver for the system that drew a picture of dots, greys or blur.
//!
//! Such a picture is not the attractor, but a sample of its invariant measure. So codes are plotted as the picture
//! seems to have been, and compared with its grey levels. The best is then measured more finely, and mended.

mod agreement;
mod align;
mod canvas;
mod descent;
mod dominant;
mod edits;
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
mod ways;

use self::agreement::Agreement;
use self::canvas::{Canvas, FINEST, JUDGING, MEDIUM};
use self::descent::{Descent, FINAL_DESCENT, JUDGING_DESCENT, MEDIUM_DESCENT};
use self::edits::{Edit, Mending};
use self::plot::Plot;
use self::plotter::Plotter;
use self::population::Population;
use super::kernel::{Gene, MOST_EXACT, PreparedShape, Simplifier, Workspace};
use super::{Candidate, Demand, Hint, Lead, Shared, Solver, Wish, form_of, is_real_gain, rank};
use crate::encode::{Claim, Rank};
use crate::shape::{Target, Texture};

/// After a member is judged, this many times that work passes before the next.
const JUDGING_PAUSE: u64 = 3;
/// A member whose merit is better by this much is judged at once.
const FAR_BETTER: f32 = 0.4;
/// With less error than this, a near miss is shown even in a picture that seems no plot, if its length is free.
const CLOSE: f32 = 0.14;
/// No near miss has been seen to have less error than this, except in a blur.
const CERTAIN: f32 = 0.1;
/// Once a code is convincing but not certain, a better one is sought for this much work.
const PATIENCE: f32 = 80e6;
/// It is sought for as long again for each this much of unexplained detail, which may hide one.
const DOUBT: f32 = 0.08;
/// A certain code gets this share of the patience for each map that may be spare.
const PATIENCE_PER_SPARE_MAP: f32 = 0.25;
/// A blurred picture gets this many times the patience, since a near miss fits it almost as well.
const PATIENCE_IF_BLURRED: f32 = 5.0;
/// A crisp picture gets this many times, since it may have a code that is right to the pixel.
const PATIENCE_IF_CRISP: f32 = 2.0;
/// A plain mask gets this many times, since it almost surely has one.
const PATIENCE_IF_MASK: f32 = 16.0;

/// Why a plot is being judged.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Purpose {
    /// It leads the population. Judging it began at this work.
    Member(u64),
    Edit,
    Simplification,
    /// It is the result, and gets its last polish.
    Finish,
}

/// A plot that has been measured on the judging level.
struct Judged {
    plot: Plot,
    /// That of its descent.
    loss: f32,
    agreement: Agreement,
    candidate: Candidate<Gene>,
}

pub struct DensitySearch {
    canvas: Canvas,
    /// The error below which a promising code is a better answer than a likeness.
    shown_below: f32,
    /// The most maps that a result may have.
    most: usize,
    population: Population,
    best: Option<Judged>,
    /// A descent on a fine level, which is too long for one step.
    trial: Option<(Descent, Purpose)>,
    /// Holds the trial's measure between its steps.
    trial_plotter: Plotter,
    /// The merit of the last member that was judged, and the work at which another may be.
    judging: (f32, u64),
    /// What is still to be tried on the best plot.
    mending: Option<Mending>,
    /// The best plot has changed since it was last proposed as a whole.
    has_news: bool,
    /// Another solver has a code that is right to the pixel, or this one's is final.
    is_idle: bool,
    simplifier: Option<Simplifier>,
}

impl Solver<Shared> for DensitySearch {
    fn step(&mut self, Shared { workspace, pool, .. }: &mut Shared) -> Option<Lead<Gene>> {
        let (now, mut is_changed) = (workspace.work.total(), false);
        if self.trial.is_some() {
            is_changed = self.advance_trial(workspace);
        } else if let Some(plot) = self.leader_to_judge(now) {
            self.trial = Some((Descent::new(plot, &[], JUDGING_DESCENT), Purpose::Member(now)));
        } else if let (Some(mending), Some(best)) =
            (self.mending.as_mut().filter(|own| !own.edits.is_empty()), &self.best)
        {
            self.trial = mending.next(&best.plot, &mut self.canvas, workspace).map(|descent| (descent, Purpose::Edit));
        } else {
            self.population.step(&mut self.canvas, workspace, pool);
        }
        self.has_news |= is_changed;
        let genes = self.promising().map(|best| best.plot.genes.clone())?;
        match () {
            () if self.is_settled() && std::mem::take(&mut self.has_news) => {
                Some(Lead { hint: Hint::Plausible, genes })
            }
            () => is_changed.then_some(Lead { hint: Hint::Promising, genes }),
        }
    }

    /// If a code lacks a map, one is tried in the ink that it leaves.
    fn offer(&mut self, Shared { workspace, .. }: &mut Shared, hint: Hint, genes: &[Gene]) {
        let missing = match hint {
            Hint::SelfMaps { are_complete } => usize::from(!are_complete),
            Hint::Plausible | Hint::Seed => 0,
            Hint::Exact => return self.is_idle = true,
            Hint::Promising | Hint::Polished => return,
        };
        if !self.is_idle && (2..=self.most).contains(&(genes.len() + missing)) {
            self.population.offer(genes, missing, &mut self.canvas, workspace);
        }
    }

    fn best(&self) -> Option<&Candidate<Gene>> {
        let candidate = &self.promising()?.candidate;
        (candidate.claim.is_exact() || candidate.error < self.shown_below).then_some(candidate)
    }

    fn demand(&self) -> Demand {
        match self.promising() {
            _ if self.is_idle => Demand::Idle,
            Some(_) if !self.is_settled() => Demand::Unfinished,
            Some(_) => Demand::Hopeful,
            None if self.population.has_dominant_map() => Demand::Hopeful,
            None => Demand::Usual,
        }
    }

    fn simplify(&mut self, Shared { workspace, .. }: &mut Shared) -> bool {
        let Some(Judged { plot, .. }) = &self.best else { return false };
        let simplifier = self.simplifier.get_or_insert_with(|| {
            (self.trial, self.is_idle) = (None, false);
            Simplifier::new(plot.genes.len(), self.most)
        });
        if self.trial.is_none() {
            self.trial = Some(match simplifier.propose(workspace, &plot.genes) {
                Some(own) => {
                    (Descent::new(plot.with_genes(own.genes), &own.freedoms, JUDGING_DESCENT), Purpose::Simplification)
                }
                None => (Descent::new(plot.clone(), simplifier.freedoms(), FINAL_DESCENT), Purpose::Finish),
            });
        }
        self.advance_trial(workspace);
        !self.is_idle
    }

    fn members(&self) -> Vec<(&[Gene], f32)> {
        self.population.members()
    }

    fn emigrant(&self) -> Vec<Gene> {
        self.promising().map(|best| best.plot.genes.clone()).unwrap_or_default()
    }
}

impl DensitySearch {
    pub fn new(shape: &PreparedShape, target: &Target, Wish { maps, counts, population, texture, .. }: &Wish) -> Self {
        let canvas = Canvas::new(target, *texture, shape);
        let is_plotted = canvas.texture == Texture::Blurred || (shape.is_rough() && canvas.texture != Texture::Crisp);
        let usual = if maps.is_none() { CLOSE } else { 0.0 };
        Self {
            population: Population::new(*population, counts, &canvas),
            canvas,
            shown_below: if is_plotted && *counts.start() <= MOST_EXACT { f32::INFINITY } else { usual },
            most: *counts.end(),
            best: None,
            trial: None,
            trial_plotter: Plotter::default(),
            judging: (f32::INFINITY, 0),
            mending: None,
            has_news: false,
            is_idle: false,
            simplifier: None,
        }
    }

    fn promising(&self) -> Option<&Judged> {
        self.best.as_ref().filter(|best| best.agreement.is_promising())
    }

    /// Whether a plot that agrees so well has the picture's own attractor, so that only a shorter code could beat it.
    fn is_certain(&self, agreement: Agreement) -> bool {
        self.canvas.texture != Texture::Blurred && agreement.error() < CERTAIN
    }

    /// Whether nothing is left to try on the best plot.
    fn is_settled(&self) -> bool {
        self.trial.is_none() && self.mending.as_ref().is_none_or(|own| own.edits.is_empty())
    }

    /// The population's best plot, if that is new and judging has not had more than its share of the work.
    fn leader_to_judge(&mut self, now: u64) -> Option<Plot> {
        let (last_merit, due) = self.judging;
        let (plot, merit) = self.population.take_new_leader(|merit| now >= due || merit < last_merit - FAR_BETTER)?;
        self.judging.0 = merit;
        let is_needless =
            |best: &Judged| best.candidate.patience == Some(0) && best.plot.genes.len() <= plot.genes.len();
        self.best.as_ref().is_none_or(|best| !is_needless(best)).then_some(())?;
        Some(Plot { pen: self.promising().map_or(plot.pen, |best| best.plot.pen), ..plot })
    }

    /// Takes a step of the trial. True if that ends it with a new best plot.
    fn advance_trial(&mut self, workspace: &mut Workspace) -> bool {
        let Some((descent, purpose)) = &mut self.trial else { return false };
        let level = &self.canvas.levels[if *purpose == Purpose::Finish { FINEST } else { JUDGING }];
        if descent.advance(&mut self.trial_plotter, level, &mut workspace.work).is_none() {
            let rival = self.best.as_ref().filter(|best| best.candidate.claim.is_exact());
            let may_lose = matches!(purpose, Purpose::Edit | Purpose::Member(_));
            if may_lose && rival.is_some_and(|best| descent.is_hopeless(best.loss)) {
                self.trial = None;
            }
            return false;
        }
        let (mut plot, loss, purpose, now) = (descent.plot.clone(), descent.loss, *purpose, workspace.work.total());
        if plot.trim_strokes(&workspace.shape) {
            self.trial_plotter.settle(&plot, level, &mut workspace.work);
        }
        self.trial = None;
        if let (Purpose::Finish, Some(Judged { candidate, .. })) = (purpose, &mut self.best) {
            candidate.probabilities.iter_mut().zip(plot.probabilities).for_each(|(old, new)| *old = new);
            (candidate.genes, self.is_idle) = (plot.genes, true);
            return true;
        }
        let agreement = Agreement::new(&plot, self.trial_plotter.tone(), &self.canvas, workspace);
        let new = self.judged(plot, loss, agreement, workspace);
        let is_accepted = self.best.as_ref().is_none_or(|best| match purpose {
            Purpose::Simplification => agreement.is_no_worse_than(best.agreement) && new.candidate.claim.is_exact(),
            _ => new.replaces(best),
        });
        match (purpose, &mut self.simplifier) {
            (Purpose::Member(began), _) => self.judging.1 = now + JUDGING_PAUSE * (now - began),
            (Purpose::Simplification, Some(simplifier)) => simplifier.answer(is_accepted),
            _ => {}
        }
        if is_accepted {
            let is_another = self
                .best
                .as_ref()
                .is_none_or(|old| is_real_gain(new.rank(), old.rank()) || new.plot.genes.len() != old.plot.genes.len());
            if self.simplifier.is_none() {
                self.plan_mending(&new, is_another, workspace);
            }
            self.best = Some(new);
        }
        is_accepted
    }

    /// Prepares to edit a new best plot. If it is really another, the edits start again and the population gets it.
    fn plan_mending(
        &mut self,
        Judged { plot, agreement, candidate, .. }: &Judged,
        is_another: bool,
        workspace: &mut Workspace,
    ) {
        let Canvas { levels, plotter, .. } = &mut self.canvas;
        let descent = Descent::new(plot.clone(), &[], MEDIUM_DESCENT);
        let (coarser, loss) = descent.finish(plotter, &levels[MEDIUM], &mut workspace.work);
        let mut edits = match self.mending.take() {
            Some(old) if !is_another => old.edits,
            _ => Edit::all(plot, agreement.outlying, self.most),
        };
        if self.is_certain(*agreement) && candidate.claim.is_exact() {
            edits.retain(|edit| edit.matters_when_certain(plot));
        }
        self.mending = agreement.is_promising().then_some(Mending { edits, pen: coarser.pen, loss });
        if is_another {
            self.population.admit(plot.clone(), false, &mut self.canvas, workspace);
        }
    }

    fn judged(&self, plot: Plot, loss: f32, agreement: Agreement, workspace: &Workspace) -> Judged {
        let (genes, error) = (plot.genes.clone(), agreement.error());
        let doubt = 1.0 + agreement.unexplained / DOUBT;
        let factor = match self.canvas.texture {
            _ if self.canvas.is_plain_mask(plot.pen) => doubt * PATIENCE_IF_MASK,
            Texture::Blurred => doubt * PATIENCE_IF_BLURRED,
            _ if self.is_certain(agreement) => PATIENCE_PER_SPARE_MAP * plot.spare_maps() as f32,
            Texture::Crisp => doubt * PATIENCE_IF_CRISP,
            Texture::Grainy { .. } => doubt,
        };
        let patience = (PATIENCE * factor) as u64;
        let candidate = match agreement.is_convincing(&plot, &self.canvas) {
            true => Candidate::exact(Claim::Density, genes, error, patience),
            false => Candidate::likeness(genes, error, "fitting a few maps to the density of the ink"),
        };
        // A crisp picture has only ink or none, which says nothing of the probabilities.
        let shows_density = self.canvas.texture != Texture::Crisp && plot.pen.shows_density();
        let candidate = Candidate {
            probabilities: if shows_density { plot.probabilities.clone() } else { Vec::new() },
            is_near_miss: true,
            length: plot.length(&workspace.shape),
            form: form_of(&plot.genes, &workspace.symmetries),
            ..candidate
        };
        Judged { plot, loss, agreement, candidate }
    }
}

impl Judged {
    /// A plot that convinces also wins a tie, since the old one may only have had its pen half fitted. But a longer code
    /// must not get in just by crossing that line.
    fn replaces(&self, old: &Self) -> bool {
        let (own, other) = (&self.candidate, &old.candidate);
        let is_tie = own.length <= other.length && self.agreement.is_no_worse_than(old.agreement);
        self.rank() < old.rank() || (is_tie && own.claim.is_exact() && !other.claim.is_exact())
    }

    /// Its rank by merit alone.
    fn rank(&self) -> Rank {
        Rank { tier: 0, ..rank(&self.candidate, 0.0) }
    }
}
