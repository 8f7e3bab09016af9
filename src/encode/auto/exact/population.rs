//! A steady-state population of codes with few maps, in search of an exact one.

use rand::RngExt;

use crate::encode::auto::kernel::breed::{Draft, random_code, turn_in_place};
use crate::encode::auto::kernel::chance::{pick_by_odds, pick_early};
use crate::encode::auto::kernel::descent::Descent;
use crate::encode::auto::kernel::gene::Gene;
use crate::encode::auto::kernel::loss::Sampling;
use crate::encode::auto::kernel::pool::Pool;
use crate::encode::auto::kernel::prepared::{Aim, COARSE, MEDIUM};
use crate::encode::auto::kernel::workspace::Workspace;
use crate::encode::auto::tuning::evolve::{self as tuning, Operator};

#[derive(Clone)]
pub struct Individual {
    pub genes: Vec<Gene>,
    pub loss: f32,
}

impl Individual {
    /// The number of maps that schedules allow work for.
    pub fn budgeted_maps(&self) -> u64 {
        self.genes.len().max(tuning::LEAST_BUDGETED_MAPS) as u64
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
    Sampling { level, density: tuning::DENSITY, lenient: false }
}

impl Population {
    pub fn new(size: usize, maps: usize) -> Self {
        Self { members: Vec::new(), size, maps, stale: 0, descent: Descent::default() }
    }

    /// Whether it has stopped improving, and had better start again.
    pub fn is_stuck(&self) -> bool {
        self.stale > self.size + tuning::PATIENCE * self.maps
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
        let choice = pick_by_odds(&tuning::CHILD_ODDS, &mut workspace.random);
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
            Operator::ReplaceOne => drop(draft.remove_weak(workspace, tuning::WEAK_TRIES)),
            _ => {
                let gene = draft.remove_weak(workspace, 1);
                draft.remove_near(workspace, gene);
            }
        }
        draft.resize(workspace, self.maps, tuning::GAP_HUNTS);
        draft.genes
    }

    /// Improves a code by descent and lets it compete. Gives it if it is the new best. A `rough` code
    /// starts at the coarsest level, which would blur one that is already close.
    pub fn admit(&mut self, workspace: &mut Workspace, mut genes: Vec<Gene>, rough: bool) -> Option<Vec<Gene>> {
        let weakest = self.members.get(self.size - 1).map_or(f32::INFINITY, |member| member.loss);
        if rough {
            let schedule = tuning::COARSE_DESCENT;
            self.descent.run(workspace, &mut genes, &[], (exact_sampling(COARSE), schedule), f32::INFINITY);
            if workspace.evaluate(&genes, exact_sampling(MEDIUM)).loss > weakest * tuning::HOPELESS {
                return None;
            }
        }
        let schedule = tuning::MEDIUM_DESCENT;
        let loss = self.descent.run(
            workspace,
            &mut genes,
            &[],
            (exact_sampling(MEDIUM), schedule),
            weakest * tuning::HOPELESS,
        );
        let best = self.members.first().map_or(f32::INFINITY, |member| member.loss);
        let near = tuning::ALIKE * workspace.shape.spread.scales().0;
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
        if loss < tuning::REAL_GAIN * best {
            self.stale = 0;
        }
        let place = self.members.partition_point(|member| member.loss <= loss);
        self.members.insert(place, Individual { genes, loss });
        (place == 0).then(|| self.members[0].genes.clone())
    }
}
