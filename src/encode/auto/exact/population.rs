//! A steady-state population of codes with few maps, in search of an exact one.

use rand::RngExt;

use crate::encode::auto::kernel::adam::StepSchedule;
use crate::encode::auto::kernel::breed::{Draft, random_code, turn_in_place};
use crate::encode::auto::kernel::chance::{pick_by_odds, pick_early};
use crate::encode::auto::kernel::descent::Descent;
use crate::encode::auto::kernel::gene::Gene;
use crate::encode::auto::kernel::loss::Sampling;
use crate::encode::auto::kernel::pool::Pool;
use crate::encode::auto::kernel::prepared::{Aim, COARSE, MEDIUM};
use crate::encode::auto::kernel::workspace::Workspace;

/// A population starts again after this many children per map with no real gain. More maps need more tries.
const PATIENCE: usize = 60;
/// A real gain takes the best loss below this share of itself. Less is only more descent on the same code.
const REAL_GAIN: f32 = 0.97;
/// A child this many times worse than the weakest member is dropped, to save the rest of its descent.
const HOPELESS: f32 = 1.3;
/// Codes whose maps differ by less than this share of the shape's spread compete for one place, which keeps the
/// population varied.
const ALIKE: f32 = 0.2;
/// Points along a cell's side. Few maps are large, and need more points than cells to leave no false gaps.
const DENSITY: f32 = 2.0;
/// A rough child's first descent. Coarse steps are cheap and long, so it gets more of them.
const COARSE_DESCENT: StepSchedule = StepSchedule { steps: 12, first: 0.8, last: 0.1 };
/// Every child's last descent, which need only be enough to rank it.
const MEDIUM_DESCENT: StepSchedule = StepSchedule { steps: 8, first: 0.5, last: 0.1 };
/// The ways to make a child. One that is not available gives way to the last.
#[derive(Clone, Copy, PartialEq)]
enum Operator {
    Turn,
    TakeFromPool,
    ReplaceOne,
    ReplaceTwo,
}
/// The odds of each operator. Replacing leads, since descent cannot mend a map that is in the wrong place.
const CHILD_ODDS: [(Operator, u32); 4] =
    [(Operator::Turn, 15), (Operator::TakeFromPool, 15), (Operator::ReplaceOne, 30), (Operator::ReplaceTwo, 40)];
/// The map to replace is the least useful of this many. A useful map can be wrong too, so the bias is mild.
const WEAK_TRIES: usize = 2;
/// Hunts for each new map. Many cheap children explore more than a few careful ones.
const GAP_HUNTS: usize = 1;
/// Schedules allow work for at least this many maps, since a few large maps are as dear as several small ones.
const LEAST_BUDGETED_MAPS: usize = 8;

#[derive(Clone)]
pub struct Individual {
    pub genes: Vec<Gene>,
    pub loss: f32,
}

impl Individual {
    /// The number of maps that schedules allow work for.
    pub fn budgeted_maps(&self) -> u64 {
        self.genes.len().max(LEAST_BUDGETED_MAPS) as u64
    }
}

pub struct Population {
    /// The best first.
    pub members: Vec<Individual>,
    size: usize,
    /// The number of maps in every member.
    pub maps: usize,
    /// Children since the best last improved by much.
    stale: usize,
    descent: Descent,
}

fn exact_sampling(level: usize) -> Sampling {
    Sampling { level, density: DENSITY, lenient: false }
}

impl Population {
    pub fn new(size: usize, maps: usize) -> Self {
        Self { members: Vec::new(), size, maps, stale: 0, descent: Descent::default() }
    }

    /// Whether it has stopped improving, and had better start again.
    pub fn is_stuck(&self) -> bool {
        self.stale > self.size + PATIENCE * self.maps
    }

    /// Breeds one child. Gives it if it is the new best.
    pub fn step(&mut self, workspace: &mut Workspace, pool: &Pool) -> Option<Vec<Gene>> {
        self.stale += 1;
        let genes = if self.members.len() < self.size {
            random_code(workspace, self.maps)
        } else {
            self.child(workspace, pool)
        };
        let best = self.admit(workspace, genes.clone(), true);
        workspace.attempts.note(genes.iter().copied(), 0..genes.len(), best.is_some());
        best
    }

    fn child(&self, workspace: &mut Workspace, pool: &Pool) -> Vec<Gene> {
        let parent = &self.members[pick_early(self.size, &mut workspace.random)].genes;
        let choice = pick_by_odds(&CHILD_ODDS, &mut workspace.random);
        let aim = if workspace.random.random() { Aim::Exact } else { Aim::Likeness };
        let mut draft = Draft::new(workspace, parent, aim);
        match choice {
            Operator::Turn => {
                let gene = draft.remove_weak(workspace, 1);
                draft.add_changed(workspace, gene, turn_in_place);
            }
            Operator::TakeFromPool if pool.explained > 0.0 => {
                if let Some(gene) = pool.sample(workspace) {
                    draft.remove_near(workspace, gene);
                    draft.add(workspace, gene);
                }
            }
            Operator::ReplaceOne => drop(draft.remove_weak(workspace, WEAK_TRIES)),
            _ => {
                let gene = draft.remove_weak(workspace, 1);
                draft.remove_near(workspace, gene);
            }
        }
        draft.resize(workspace, self.maps, GAP_HUNTS);
        draft.genes
    }

    /// Improves a code by descent and lets it compete. Gives it if it is the new best. A `rough` code
    /// starts at the coarsest level, which would blur one that is already close.
    pub fn admit(&mut self, workspace: &mut Workspace, mut genes: Vec<Gene>, rough: bool) -> Option<Vec<Gene>> {
        let weakest = self.members.get(self.size - 1).map_or(f32::INFINITY, |member| member.loss);
        if rough {
            let schedule = COARSE_DESCENT;
            self.descent.run(workspace, &mut genes, &[], (exact_sampling(COARSE), schedule), f32::INFINITY);
            if workspace.evaluate(&genes, exact_sampling(MEDIUM)).loss > weakest * HOPELESS {
                return None;
            }
        }
        let schedule = MEDIUM_DESCENT;
        let loss = self.descent.run(workspace, &mut genes, &[], (exact_sampling(MEDIUM), schedule), weakest * HOPELESS);
        let best = self.members.first().map_or(f32::INFINITY, |member| member.loss);
        let near = ALIKE * workspace.shape.spread.scales().0;
        let alike = |member: &Individual| {
            genes
                .iter()
                .all(|gene| member.genes.iter().any(|other| gene.distance(*other, workspace.shape.spread) < near))
        };
        let rival = self.members.iter().position(alike).or((self.members.len() == self.size).then(|| self.size - 1));
        if let Some(rival) = rival {
            if self.members[rival].loss <= loss {
                return None;
            }
            self.members.remove(rival);
        }
        if loss < REAL_GAIN * best {
            self.stale = 0;
        }
        let place = self.members.partition_point(|member| member.loss <= loss);
        self.members.insert(place, Individual { genes, loss });
        (place == 0).then(|| self.members[0].genes.clone())
    }
}
