//! A steady-state population of codes with few maps, in search of an exact one.

use rand::RngExt;

use super::breed::{Draft, cross, fresh, twist};
use super::descent::Stride;
use super::gene::Gene;
use super::judge::Lens;
use super::lab::{Aim, COARSE, Lab, MEDIUM};
use super::pool::Pool;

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
    pub fn heft(&self) -> u64 {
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

fn lens(level: usize) -> Lens {
    Lens { level, density: 2.0, lenient: false }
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
    pub fn step(&mut self, lab: &mut Lab, pool: &Pool) -> Option<Vec<Gene>> {
        self.stale += 1;
        let genes = if self.members.len() < self.size { fresh(lab, self.maps) } else { self.child(lab, pool) };
        self.admit(lab, genes, true)
    }

    fn child(&self, lab: &mut Lab, pool: &Pool) -> Vec<Gene> {
        let mut parent =
            || &self.members[lab.random.random_range(0..self.size).min(lab.random.random_range(0..self.size))].genes;
        let (first, second) = (parent(), parent());
        let choice = lab.random.random_range(0..100);
        let genes = if choice < 20 && lab.scene.switches.crossover { cross(lab, first, second) } else { first.clone() };
        let aim = if lab.random.random() { Aim::Exact } else { Aim::Likeness };
        let mut draft = Draft::new(lab, &genes, aim);
        match choice {
            0..20 if lab.scene.switches.crossover => {}
            20..35 => {
                let gene = draft.remove_weak(lab, 1);
                draft.add_changed(lab, gene, twist);
            }
            35..50 if pool.explained > 0.0 => {
                if let Some(gene) = pool.sample(lab) {
                    draft.remove_near(lab, gene);
                    draft.add(lab, gene);
                }
            }
            50..80 => drop(draft.remove_weak(lab, 2)),
            _ => {
                let gene = draft.remove_weak(lab, 1);
                draft.remove_near(lab, gene);
            }
        }
        draft.resize(lab, self.maps, 1);
        draft.genes
    }

    /// Improves a code by descent and lets it compete. Gives it if it is the new best. A `rough` code
    /// starts at the coarsest level, which would blur one that is already close.
    pub fn admit(&mut self, lab: &mut Lab, mut genes: Vec<Gene>, rough: bool) -> Option<Vec<Gene>> {
        let weakest = self.members.get(self.size - 1).map_or(f32::INFINITY, |member| member.loss);
        if rough {
            let stride = Stride { steps: 12, first: 0.8, last: 0.1 };
            lab.descend(&mut genes, lens(COARSE), stride, f32::INFINITY);
            if lab.evaluate(&genes, lens(MEDIUM)).loss > weakest * HOPELESS {
                return None;
            }
        }
        let stride = Stride { steps: 8, first: 0.5, last: 0.1 };
        let loss = lab.descend(&mut genes, lens(MEDIUM), stride, weakest * HOPELESS).loss;
        let best = self.members.first().map_or(f32::INFINITY, |member| member.loss);
        let near = ALIKE * lab.scene.spread.scales().0;
        let alike = |member: &Individual| {
            genes.iter().all(|gene| member.genes.iter().any(|other| gene.distance(*other, lab.scene.spread) < near))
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
