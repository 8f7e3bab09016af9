//! Evolving a close likeness with many maps, for shapes that have no exact code.
//!
//! With many maps, each explains its own patch of the shape. So children differ from their parents
//! in one place, and descent moves only the maps near it. That settles the rough layout, on a coarse
//! grid, and then the best code is annealed on the pixels.

use std::ops::{Range, RangeInclusive};

use rand::RngExt;

use super::anneal::Annealing;
use crate::encode::auto::kernel::{
    Descent, Draft, Gene, Individual, MEDIUM, Sampling, StepSchedule, Workspace, between, length, pick_by_odds,
    pick_early, random_code, squeeze_in_place, turn_in_place,
};
use crate::encode::auto::likeness_merit;

/// The work per map after which annealing takes over. Breeding need only settle the rough layout.
const BREEDING_WORK: u64 = 5_000_000;
/// A child's merit may be this much worse than its parent's and still replace it, so that the search crosses
/// plateaus.
const TOLERANCE: f32 = 0.005;
/// A child whose loss is this many times its parent's, halfway down, is not worth the other half.
const HOPELESS: f32 = 1.1;
/// From this many on, maps are small enough that their copies leave no false gaps.
const MANY_MAPS: usize = 8;
/// Points along a cell's side, for fewer maps than that.
const DENSITY_FOR_FEW: f32 = 1.5;
/// Points along a cell's side otherwise: the cheapest that can fill every cell.
const DENSITY_FOR_MANY: f32 = 1.0;
/// The chance that a child is only polished. Other children move one patch, so something must move the whole.
const POLISHING: f32 = 0.1;
/// Hunts for each new map. They are cheap beside the descent that follows.
const GAP_HUNTS: usize = 8;
/// Of 100 mutations, those below this add a map. Growth leads, since a likeness starts small.
const GROW_BELOW: u32 = 30;
/// The rest of those below this drop one, in case it no longer pays.
const SHRINK_BELOW: u32 = 36;
/// Of ten other mutations, this many move a map across the shape, which descent cannot do.
const MOVES_IN_TEN: u32 = 3;
/// The map that moves is the least useful of this many, so that it leaves little gap.
const USELESS_TRIES: usize = 8;
/// The map that changes in place is the least useful of this many, so that every map gets a turn.
const WEAK_TRIES: usize = 2;
/// The ways to change a map in its place.
#[derive(Clone, Copy, PartialEq)]
enum Change {
    Turn,
    Squeeze,
    ReplaceWithNeighbour,
    Replace,
}
/// The odds of each change. Replacing leads, since a hunted map is fitted to its gap.
const CHANGE_ODDS: [(Change, u32); 4] =
    [(Change::Turn, 15), (Change::Squeeze, 20), (Change::ReplaceWithNeighbour, 30), (Change::Replace, 35)];
/// A new code's descent is long, since every map starts out of place.
const FIRST_DESCENT: StepSchedule = StepSchedule { steps: 30, first: 1.5, last: 0.1 };
/// A changed child's is short, but starts with long steps for its new maps.
const CHILD_DESCENT: StepSchedule = StepSchedule { steps: 10, first: 1.3, last: 0.15 };
/// The steps of a child that is only polished, and so has nothing else to pay for.
const POLISH_STEPS: usize = 12;
/// Its first step, in cells. It is random, so that polishing a code twice does not repeat itself.
const POLISH_FIRST: Range<f32> = 0.1..0.6;
/// Its last step, which is finer than any other child's.
const POLISH_LAST: f32 = 0.05;
/// Copies are neighbours within this many times their summed standard deviations. An even strip ends at √3 of its
/// own.
const NEIGHBOUR_REACH: f32 = 1.7;
/// The share of a step that a changed map's neighbours take, to make room for it.
const NEIGHBOUR_STEP: f32 = 0.25;
/// The share for the other maps, which are settled and would only be shaken.
const DISTANT_STEP: f32 = 0.04;
/// A map is shown as changed once it has moved this many pixels. Descent and annealing nudge them all by less.
const NOTICEABLE: f32 = 1.5;

pub struct Likeness {
    /// The best first.
    pub members: Vec<Individual>,
    size: usize,
    counts: RangeInclusive<usize>,
    pub price: f32,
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
        let (members, descent, step_scales) = Default::default();
        Self { members, size, counts, price, work: 0, annealing: None, descent, step_scales }
    }

    /// Lets a code from elsewhere compete. True if it is the new best.
    pub fn receive(&mut self, workspace: &mut Workspace, genes: &[Gene]) -> bool {
        if !self.counts.contains(&genes.len()) || self.members.iter().any(|member| member.genes == genes) {
            return false;
        }
        let loss = match &mut self.annealing {
            Some(annealing) => annealing.loss(workspace, genes),
            None => workspace.evaluate(genes, sampling(genes)).loss,
        };
        self.insert(Individual { genes: genes.to_vec(), loss })
    }

    /// Makes one new code. True if it is the new best.
    pub fn step(&mut self, workspace: &mut Workspace) -> bool {
        if let Some(annealing) = &mut self.annealing {
            let code = annealing.step(workspace, &self.members[0], &self.counts, self.price);
            let (parent, is_kept) = (&self.members[0], self.merit(&code) < self.merit(&self.members[0]));
            workspace.attempts.note_child(&code.genes, &parent.genes, (workspace.shape.spread, NOTICEABLE), is_kept);
            self.members.truncate(1);
            return self.insert(code);
        }
        if self.members.len() < self.size {
            let count = workspace.shape.likely_maps().clamp(*self.counts.start(), *self.counts.end());
            let mut genes = random_code(workspace, count);
            let (sampling, schedule) = (sampling(&genes), FIRST_DESCENT);
            let loss = self.descent.run(workspace, &mut genes, &[], (sampling, schedule), f32::INFINITY);
            return self.insert(Individual { genes, loss });
        }
        let before = workspace.work.total();
        let improved = self.breed(workspace);
        self.work += workspace.work.total() - before;
        if workspace.switches.anneal && self.work >= BREEDING_WORK * self.members[0].budgeted_maps() {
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
        let (mut genes, schedule) = if workspace.random.random::<f32>() < POLISHING {
            let first = workspace.random.random_range(POLISH_FIRST);
            (parent.genes.clone(), StepSchedule { steps: POLISH_STEPS, first, last: POLISH_LAST })
        } else {
            let genes = self.vary(workspace, &parent.genes);
            step_scales_near_change(workspace.shape.spread, &parent.genes, &genes, &mut self.step_scales);
            (genes, CHILD_DESCENT)
        };
        let sampling = sampling(&genes);
        let loss =
            self.descent.run(workspace, &mut genes, &self.step_scales, (sampling, schedule), parent.loss * HOPELESS);
        let child = Individual { genes, loss };
        // Letting in slightly worse children keeps the search moving along plateaus.
        let is_kept = self.merit(&child) < self.merit(&parent) + TOLERANCE * workspace.random.random::<f32>();
        workspace.attempts.note_child(&child.genes, &parent.genes, (workspace.shape.spread, NOTICEABLE), is_kept);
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
        let mut draft = Draft::new(workspace, parent);
        match workspace.random.random_range(0..100) {
            0..GROW_BELOW if count < *self.counts.end() => {
                // One more map: for the largest gap, or two in the place of one.
                count += 1;
                if workspace.random.random() {
                    draft.remove_weak(workspace, 1);
                }
            }
            GROW_BELOW..SHRINK_BELOW if count > *self.counts.start() => count -= 1,
            // Two maps go, one of them nearly useless, so that a map can move across the shape.
            choice if choice % 10 < MOVES_IN_TEN && count > 1 => {
                draft.remove_weak(workspace, USELESS_TRIES);
                draft.remove_weak(workspace, 1);
            }
            _ => {
                let gene = draft.remove_weak(workspace, WEAK_TRIES);
                match pick_by_odds(&CHANGE_ODDS, &mut workspace.random) {
                    Change::Turn => draft.add_changed(workspace, gene, turn_in_place),
                    Change::Squeeze => draft.add_changed(workspace, gene, squeeze_in_place),
                    Change::ReplaceWithNeighbour => draft.remove_near(workspace, gene),
                    Change::Replace => {}
                }
            }
        }
        draft.resize(workspace, count, GAP_HUNTS);
        draft.genes
    }

    fn merit(&self, individual: &Individual) -> f32 {
        likeness_merit(individual.loss, individual.genes.len(), self.price)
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
        density: if genes.len() < MANY_MAPS { DENSITY_FOR_FEW } else { DENSITY_FOR_MANY },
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
            length(between(gene.centre(), other.centre())) < NEIGHBOUR_REACH * (radius(gene) + reach)
        };
        match (parent.contains(gene), changed.iter().any(touches)) {
            (false, _) => 1.0,
            (true, true) => NEIGHBOUR_STEP,
            (true, false) => DISTANT_STEP,
        }
    }));
}
