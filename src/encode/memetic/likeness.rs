//! Evolving a close likeness with many maps, for shapes that have no exact code.
//!
//! With many maps, each explains its own patch of the shape. So children differ from their parents
//! in one place, and descent moves only the maps near it. That settles the rough layout, on a coarse
//! grid, and then the best code is annealed on the pixels.

use std::ops::RangeInclusive;

use rand::RngExt;

use super::anneal::Annealing;
use super::breed::{Draft, cross, random_code, squeeze_in_place, turn_in_place};
use super::descent::StepSchedule;
use super::gene::{Gene, between, length};
use super::incumbent::merit;
use super::loss::Sampling;
use super::population::Individual;
use super::prepared::{Aim, MEDIUM};
use super::workspace::Workspace;

/// The work per map after which annealing takes over.
const BREEDING: u64 = 5_000_000;
/// The chances that a child is only polished, and that it comes from crossover.
const POLISHING: f32 = 0.1;
const CROSSING: f32 = 0.15;
/// A child may be this much worse than its parent and still replace it.
const TOLERANCE: f32 = 0.005;
/// Hunts for each new map.
const EFFORT: usize = 8;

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
    /// A buffer for each child's descent.
    step_scales: Vec<f32>,
}

impl Likeness {
    pub fn new(size: usize, counts: RangeInclusive<usize>, price: f32) -> Self {
        Self { members: Vec::new(), size, counts, price, work: 0, annealing: None, step_scales: Vec::new() }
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
            self.members.truncate(1);
            return self.insert(code);
        }
        if self.members.len() < self.size {
            let count = workspace.shape.likely_maps().clamp(*self.counts.start(), *self.counts.end());
            let mut genes = random_code(workspace, count);
            let (sampling, schedule) = (sampling(&genes), StepSchedule { steps: 30, first: 1.5, last: 0.1 });
            let loss = workspace.descend(&mut genes, &[], sampling, schedule, f32::INFINITY).loss;
            return self.insert(Individual { genes, loss });
        }
        let before = workspace.work.total();
        let improved = self.breed(workspace);
        self.work += workspace.work.total() - before;
        if workspace.switches.anneal && self.work >= BREEDING * self.members[0].budgeted_maps() {
            self.annealing = Some(Annealing::new(workspace));
            for member in std::mem::take(&mut self.members) {
                self.receive(workspace, &member.genes);
            }
        }
        improved
    }

    fn breed(&mut self, workspace: &mut Workspace) -> bool {
        let mut pick = || workspace.random.random_range(0..self.members.len());
        let (index, mate) = (pick().min(pick()), pick());
        let parent = self.members[index].clone();
        self.step_scales.clear();
        let (mut genes, schedule) = if workspace.random.random::<f32>() < POLISHING {
            (
                parent.genes.clone(),
                StepSchedule { steps: 12, first: workspace.random.random_range(0.1..0.6), last: 0.05 },
            )
        } else {
            let genes = self.vary(workspace, &parent.genes, (mate != index).then(|| &self.members[mate].genes[..]));
            step_scales_near_change(workspace.shape.spread, &parent.genes, &genes, &mut self.step_scales);
            (genes, StepSchedule { steps: 10, first: 1.3, last: 0.15 })
        };
        let sampling = sampling(&genes);
        let loss = workspace.descend(&mut genes, &self.step_scales, sampling, schedule, parent.loss * 1.1).loss;
        let child = Individual { genes, loss };
        // Letting in slightly worse children keeps the search moving along plateaus.
        if self.merit(&child) >= self.merit(&parent) + TOLERANCE * workspace.random.random::<f32>() {
            return false;
        }
        let improved = self.merit(&child) < self.merit(&self.members[0]);
        self.members.remove(index);
        self.insert(child);
        improved
    }

    fn vary(&self, workspace: &mut Workspace, parent: &[Gene], mate: Option<&[Gene]>) -> Vec<Gene> {
        let mut count = parent.len();
        let mate = mate.filter(|_| workspace.switches.crossover && workspace.random.random::<f32>() < CROSSING);
        let genes = mate.map_or_else(|| parent.to_vec(), |mate| cross(workspace, parent, mate));
        let mut draft = Draft::new(workspace, &genes, Aim::Likeness);
        match workspace.random.random_range(0..100) {
            _ if mate.is_some() => {}
            0..30 if count < *self.counts.end() => {
                // One more map: for the largest gap, or two in the place of one.
                count += 1;
                if workspace.random.random() {
                    draft.remove_weak(workspace, 1);
                }
            }
            30..36 if count > *self.counts.start() => count -= 1,
            // Two maps go, one of them nearly useless, so that a map can move across the shape.
            choice if choice % 10 < 3 && count > 1 => {
                draft.remove_weak(workspace, 8);
                draft.remove_weak(workspace, 1);
            }
            _ => {
                let gene = draft.remove_weak(workspace, 2);
                match workspace.random.random_range(0..100) {
                    0..15 => draft.add_changed(workspace, gene, turn_in_place),
                    15..35 => draft.add_changed(workspace, gene, squeeze_in_place),
                    35..65 => draft.remove_near(workspace, gene),
                    _ => {}
                }
            }
        }
        draft.resize(workspace, count, EFFORT);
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
    Sampling { level: MEDIUM, density: if genes.len() < 8 { 1.5 } else { 1.0 }, lenient: true }
}

/// How far a descent should move each of a child's maps: new ones fully, their neighbours less, and the rest hardly.
fn step_scales_near_change(spread: Gene, parent: &[Gene], child: &[Gene], scales: &mut Vec<f32>) {
    let radius = |gene: &Gene| gene.after(spread).scales().0;
    let changed =
        || child.iter().filter(|gene| !parent.contains(gene)).chain(parent.iter().filter(|gene| !child.contains(gene)));
    let changed: Vec<(&Gene, f32)> = changed().map(|gene| (gene, radius(gene))).collect();
    scales.extend(child.iter().map(|gene| {
        let touches = |(other, reach): &(&Gene, f32)| {
            length(between(gene.centre(), other.centre())) < 1.7 * (radius(gene) + reach)
        };
        match (parent.contains(gene), changed.iter().any(touches)) {
            (false, _) => 1.0,
            (true, true) => 0.25,
            (true, false) => 0.04,
        }
    }));
}
