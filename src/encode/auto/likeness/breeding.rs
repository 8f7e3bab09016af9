//! Evolving a close likeness with many maps, for shapes that have no exact code.
//!
//! With many maps, each explains its own patch of the shape. So children differ from their parents
//! in one place, and descent moves only the maps near it. That settles the rough layout, on a coarse
//! grid, and then the best code is annealed on the pixels.

use std::ops::RangeInclusive;

use rand::RngExt;

use super::anneal::Annealing;
use crate::encode::auto::exact::incumbent::merit;
use crate::encode::auto::exact::population::Individual;
use crate::encode::auto::kernel::adam::StepSchedule;
use crate::encode::auto::kernel::breed::{Draft, random_code, squeeze_in_place, turn_in_place};
use crate::encode::auto::kernel::chance::{pick_by_odds, pick_early};
use crate::encode::auto::kernel::descent::Descent;
use crate::encode::auto::kernel::gene::{Gene, between, length};
use crate::encode::auto::kernel::loss::Sampling;
use crate::encode::auto::kernel::prepared::{Aim, MEDIUM};
use crate::encode::auto::kernel::workspace::Workspace;
use crate::encode::auto::tuning::likeness::{self as tuning, Change};

pub struct Likeness {
    /// The best first.
    pub members: Vec<Individual>,
    size: usize,
    counts: RangeInclusive<usize>,
    price: f32,
    /// The work spent on breeding.
    work: u64,
    /// Takes over from breeding. The members' losses are then its own.
    annealing: Option<Annealing>,
    /// Buffers for each child's descent.
    descent: Descent,
    step_scales: Vec<f32>,
}

impl Likeness {
    pub fn new(size: usize, counts: RangeInclusive<usize>, price: f32) -> Self {
        Self {
            members: Vec::new(),
            size,
            counts,
            price,
            work: 0,
            annealing: None,
            descent: Descent::default(),
            step_scales: Vec::new(),
        }
    }

    /// Lets a code from elsewhere compete.
    pub fn receive(&mut self, workspace: &mut Workspace, genes: &[Gene]) {
        if self.counts.contains(&genes.len()) && !self.members.iter().any(|member| member.genes == genes) {
            let loss = match &mut self.annealing {
                Some(annealing) => annealing.loss(workspace, genes),
                None => workspace.evaluate(genes, sampling(genes)).loss,
            };
            self.insert(Individual { genes: genes.to_vec(), loss });
        }
    }

    /// Makes one new code. True if it is the new best.
    pub fn step(&mut self, workspace: &mut Workspace) -> bool {
        if let Some(annealing) = &mut self.annealing {
            let code = annealing.step(workspace, &self.members[0], &self.counts, self.price);
            let (parent, is_kept) = (&self.members[0], self.merit(&code) < self.merit(&self.members[0]));
            workspace.attempts.note_child(
                &code.genes,
                &parent.genes,
                (workspace.shape.spread, tuning::NOTICEABLE),
                is_kept,
            );
            self.members.truncate(1);
            return self.insert(code);
        }
        if self.members.len() < self.size {
            let count = workspace.shape.likely_maps().clamp(*self.counts.start(), *self.counts.end());
            let mut genes = random_code(workspace, count);
            let (sampling, schedule) = (sampling(&genes), tuning::FIRST_DESCENT);
            let loss = self.descent.run(workspace, &mut genes, &[], (sampling, schedule), f32::INFINITY);
            return self.insert(Individual { genes, loss });
        }
        let before = workspace.work.total();
        let improved = self.breed(workspace);
        self.work += workspace.work.total() - before;
        if workspace.switches.anneal && self.work >= tuning::BREEDING_WORK * self.members[0].budgeted_maps() {
            self.annealing = Some(Annealing::new(workspace));
            for member in std::mem::take(&mut self.members) {
                self.receive(workspace, &member.genes);
            }
        }
        improved
    }

    fn breed(&mut self, workspace: &mut Workspace) -> bool {
        let index = pick_early(self.members.len(), &mut workspace.random);
        let parent = self.members[index].clone();
        self.step_scales.clear();
        let (mut genes, schedule) = if workspace.random.random::<f32>() < tuning::POLISHING {
            (
                parent.genes.clone(),
                StepSchedule {
                    steps: tuning::POLISH_STEPS,
                    first: workspace.random.random_range(tuning::POLISH_FIRST),
                    last: tuning::POLISH_LAST,
                },
            )
        } else {
            let genes = self.vary(workspace, &parent.genes);
            step_scales_near_change(workspace.shape.spread, &parent.genes, &genes, &mut self.step_scales);
            (genes, tuning::CHILD_DESCENT)
        };
        let sampling = sampling(&genes);
        let loss = self.descent.run(
            workspace,
            &mut genes,
            &self.step_scales,
            (sampling, schedule),
            parent.loss * tuning::HOPELESS,
        );
        let child = Individual { genes, loss };
        // Letting in slightly worse children keeps the search moving along plateaus.
        let is_kept = self.merit(&child) < self.merit(&parent) + tuning::TOLERANCE * workspace.random.random::<f32>();
        workspace.attempts.note_child(
            &child.genes,
            &parent.genes,
            (workspace.shape.spread, tuning::NOTICEABLE),
            is_kept,
        );
        if !is_kept {
            return false;
        }
        let improved = self.merit(&child) < self.merit(&self.members[0]);
        self.members.remove(index);
        self.insert(child);
        improved
    }

    fn vary(&self, workspace: &mut Workspace, parent: &[Gene]) -> Vec<Gene> {
        let mut count = parent.len();
        let mut draft = Draft::new(workspace, parent, Aim::Likeness);
        match workspace.random.random_range(0..100) {
            0..tuning::GROW_BELOW if count < *self.counts.end() => {
                // One more map: for the largest gap, or two in the place of one.
                count += 1;
                if workspace.random.random() {
                    draft.remove_weak(workspace, 1);
                }
            }
            tuning::GROW_BELOW..tuning::SHRINK_BELOW if count > *self.counts.start() => count -= 1,
            // Two maps go, one of them nearly useless, so that a map can move across the shape.
            choice if choice % 10 < tuning::MOVES_IN_TEN && count > 1 => {
                draft.remove_weak(workspace, tuning::USELESS_TRIES);
                draft.remove_weak(workspace, 1);
            }
            _ => {
                let gene = draft.remove_weak(workspace, tuning::WEAK_TRIES);
                match pick_by_odds(&tuning::CHANGE_ODDS, &mut workspace.random) {
                    Change::Turn => draft.add_changed(workspace, gene, turn_in_place),
                    Change::Squeeze => draft.add_changed(workspace, gene, squeeze_in_place),
                    Change::ReplaceWithNeighbour => draft.remove_near(workspace, gene),
                    Change::Replace => {}
                }
            }
        }
        draft.resize(workspace, count, tuning::GAP_HUNTS);
        draft.genes
    }

    fn merit(&self, individual: &Individual) -> f32 {
        merit(individual.loss, individual.genes.len(), self.price)
    }

    fn insert(&mut self, individual: Individual) -> bool {
        let place = self.members.partition_point(|member| self.merit(member) <= self.merit(&individual));
        self.members.insert(place, individual);
        self.members.truncate(self.size);
        place == 0
    }
}

/// Few maps are large, and need more points than cells to leave no false gaps.
fn sampling(genes: &[Gene]) -> Sampling {
    Sampling {
        level: MEDIUM,
        density: if genes.len() < tuning::MANY_MAPS { tuning::DENSITY_FOR_FEW } else { tuning::DENSITY_FOR_MANY },
        lenient: true,
    }
}

/// How far a descent should move each of a child's maps: new ones fully, their neighbours less, and the rest hardly.
fn step_scales_near_change(spread: Gene, parent: &[Gene], child: &[Gene], scales: &mut Vec<f32>) {
    let radius = |gene: &Gene| gene.after(spread).scales().0;
    let changed =
        || child.iter().filter(|gene| !parent.contains(gene)).chain(parent.iter().filter(|gene| !child.contains(gene)));
    let changed: Vec<(&Gene, f32)> = changed().map(|gene| (gene, radius(gene))).collect();
    scales.extend(child.iter().map(|gene| {
        let touches = |(other, reach): &(&Gene, f32)| {
            length(between(gene.centre(), other.centre())) < tuning::NEIGHBOUR_REACH * (radius(gene) + reach)
        };
        match (parent.contains(gene), changed.iter().any(touches)) {
            (false, _) => 1.0,
            (true, true) => tuning::NEIGHBOUR_STEP,
            (true, false) => tuning::DISTANT_STEP,
        }
    }));
}
