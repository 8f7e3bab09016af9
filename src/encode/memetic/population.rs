//! A steady-state population of codes with few maps, in search of an exact one.

use rand::RngExt;

use super::breed::{Draft, cross, random_code, turn_in_place};
use super::descent::StepSchedule;
use super::gene::Gene;
use super::loss::Sampling;
use super::pool::Pool;
use super::prepared::{Aim, COARSE, MEDIUM};
use super::workspace::Workspace;

/// A population starts again after this many children per map with no real gain.
const PATIENCE: usize = 60;
/// A child this much worse than the weakest member is dropped without more descent.
const HOPELESS: f32 = 1.3;
/// Codes whose maps differ by less than this share of the shape's spread compete for one place.
const ALIKE: f32 = 0.2;

#[derive(Clone)]
pub struct Individual {
    pub genes: Vec<Gene>,
    pub loss: f32,
}

impl Individual {
    /// The number of maps that schedules allow work for. A few large maps are as dear as eight small ones.
    pub fn budgeted_maps(&self) -> u64 {
        self.genes.len().max(8) as u64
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
}

fn exact_sampling(level: usize) -> Sampling {
    Sampling { level, density: 2.0, lenient: false }
}

impl Population {
    pub fn new(size: usize, maps: usize) -> Self {
        Self { members: Vec::new(), size, maps, stale: 0 }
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
        self.admit(workspace, genes, true)
    }

    fn child(&self, workspace: &mut Workspace, pool: &Pool) -> Vec<Gene> {
        let mut parent = || {
            &self.members[workspace.random.random_range(0..self.size).min(workspace.random.random_range(0..self.size))]
                .genes
        };
        let (first, second) = (parent(), parent());
        let choice = workspace.random.random_range(0..100);
        let genes =
            if choice < 20 && workspace.switches.crossover { cross(workspace, first, second) } else { first.clone() };
        let aim = if workspace.random.random() { Aim::Exact } else { Aim::Likeness };
        let mut draft = Draft::new(workspace, &genes, aim);
        match choice {
            0..20 if workspace.switches.crossover => {}
            20..35 => {
                let gene = draft.remove_weak(workspace, 1);
                draft.add_changed(workspace, gene, turn_in_place);
            }
            35..50 if pool.explained > 0.0 => {
                if let Some(gene) = pool.sample(workspace) {
                    draft.remove_near(workspace, gene);
                    draft.add(workspace, gene);
                }
            }
            50..80 => drop(draft.remove_weak(workspace, 2)),
            _ => {
                let gene = draft.remove_weak(workspace, 1);
                draft.remove_near(workspace, gene);
            }
        }
        draft.resize(workspace, self.maps, 1);
        draft.genes
    }

    /// Improves a code by descent and lets it compete. Gives it if it is the new best. A `rough` code
    /// starts at the coarsest level, which would blur one that is already close.
    pub fn admit(&mut self, workspace: &mut Workspace, mut genes: Vec<Gene>, rough: bool) -> Option<Vec<Gene>> {
        let weakest = self.members.get(self.size - 1).map_or(f32::INFINITY, |member| member.loss);
        if rough {
            let schedule = StepSchedule { steps: 12, first: 0.8, last: 0.1 };
            workspace.descend(&mut genes, &[], exact_sampling(COARSE), schedule, f32::INFINITY);
            if workspace.evaluate(&genes, exact_sampling(MEDIUM)).loss > weakest * HOPELESS {
                return None;
            }
        }
        let schedule = StepSchedule { steps: 8, first: 0.5, last: 0.1 };
        let loss = workspace.descend(&mut genes, &[], exact_sampling(MEDIUM), schedule, weakest * HOPELESS).loss;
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
        if loss < 0.97 * best {
            self.stale = 0;
        }
        let place = self.members.partition_point(|member| member.loss <= loss);
        self.members.insert(place, Individual { genes, loss });
        (place == 0).then(|| self.members[0].genes.clone())
    }
}
