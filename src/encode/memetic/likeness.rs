//! Evolving a close likeness with many maps, for shapes that have no exact code.
//!
//! With many maps, each explains its own patch of the shape. So children differ from their parents
//! in one place, and descent moves only the maps near it. That settles the rough layout, on a coarse
//! grid, and then the best code is annealed on the pixels.

use std::ops::RangeInclusive;

use rand::RngExt;

use super::anneal::Annealing;
use super::breed::{Draft, cross, fresh, jolt, twist};
use super::champion::merit;
use super::descent::Stride;
use super::gene::{Gene, between, length};
use super::judge::Lens;
use super::lab::{Aim, Lab, MEDIUM};
use super::population::Individual;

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
}

impl Likeness {
    pub fn new(size: usize, counts: RangeInclusive<usize>, price: f32) -> Self {
        Self { members: Vec::new(), size, counts, price, work: 0, annealing: None }
    }

    /// Lets a code from elsewhere compete.
    pub fn welcome(&mut self, lab: &mut Lab, genes: &[Gene]) {
        if self.counts.contains(&genes.len()) && !self.members.iter().any(|member| member.genes == genes) {
            let loss = match &mut self.annealing {
                Some(annealing) => annealing.judge(lab, genes),
                None => lab.evaluate(genes, lens(genes)).loss,
            };
            self.insert(Individual { genes: genes.to_vec(), loss });
        }
    }

    /// Makes one new code. True if it is the new best.
    pub fn step(&mut self, lab: &mut Lab) -> bool {
        if let Some(annealing) = &mut self.annealing {
            let code = annealing.step(lab, &self.members[0], &self.counts, self.price);
            self.members.truncate(1);
            return self.insert(code);
        }
        if self.members.len() < self.size {
            let count = lab.scene.likely_maps().clamp(*self.counts.start(), *self.counts.end());
            let mut genes = fresh(lab, count);
            let (lens, stride) = (lens(&genes), Stride { steps: 30, first: 1.5, last: 0.1 });
            let loss = lab.descend(&mut genes, lens, stride, f32::INFINITY).loss;
            return self.insert(Individual { genes, loss });
        }
        let before = lab.work();
        let improved = self.breed(lab);
        self.work += lab.work() - before;
        if lab.scene.switches.anneal && self.work >= BREEDING * self.members[0].heft() {
            self.annealing = Some(Annealing::new(lab));
            for member in std::mem::take(&mut self.members) {
                self.welcome(lab, &member.genes);
            }
        }
        improved
    }

    fn breed(&mut self, lab: &mut Lab) -> bool {
        let mut pick = || lab.random.random_range(0..self.members.len());
        let (index, mate) = (pick().min(pick()), pick());
        let parent = self.members[index].clone();
        let (mut genes, stride) = if lab.random.random::<f32>() < POLISHING {
            (parent.genes.clone(), Stride { steps: 12, first: lab.random.random_range(0.1..0.6), last: 0.05 })
        } else {
            let genes = self.vary(lab, &parent.genes, (mate != index).then(|| &self.members[mate].genes[..]));
            focus_on_change(lab, &parent.genes, &genes);
            (genes, Stride { steps: 10, first: 1.3, last: 0.15 })
        };
        let lens = lens(&genes);
        let loss = lab.descend(&mut genes, lens, stride, parent.loss * 1.1).loss;
        let child = Individual { genes, loss };
        // Letting in slightly worse children keeps the search moving along plateaus.
        if self.merit(&child) >= self.merit(&parent) + TOLERANCE * lab.random.random::<f32>() {
            return false;
        }
        let improved = self.merit(&child) < self.merit(&self.members[0]);
        self.members.remove(index);
        self.insert(child);
        improved
    }

    fn vary(&self, lab: &mut Lab, parent: &[Gene], mate: Option<&[Gene]>) -> Vec<Gene> {
        let mut count = parent.len();
        let mate = mate.filter(|_| lab.scene.switches.crossover && lab.random.random::<f32>() < CROSSING);
        let genes = mate.map_or_else(|| parent.to_vec(), |mate| cross(lab, parent, mate));
        let mut draft = Draft::new(lab, &genes, Aim::Likeness);
        match lab.random.random_range(0..100) {
            _ if mate.is_some() => {}
            0..30 if count < *self.counts.end() => {
                // One more map: for the largest gap, or two in the place of one.
                count += 1;
                if lab.random.random() {
                    draft.remove_weak(lab, 1);
                }
            }
            30..36 if count > *self.counts.start() => count -= 1,
            // Two maps go, one of them nearly useless, so that a map can move across the shape.
            choice if choice % 10 < 3 && count > 1 => {
                draft.remove_weak(lab, 8);
                draft.remove_weak(lab, 1);
            }
            _ => {
                let gene = draft.remove_weak(lab, 2);
                match lab.random.random_range(0..100) {
                    0..15 => draft.add_changed(lab, gene, twist),
                    15..35 => draft.add_changed(lab, gene, jolt),
                    35..65 => draft.remove_near(lab, gene),
                    _ => {}
                }
            }
        }
        draft.resize(lab, count, EFFORT);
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
fn lens(genes: &[Gene]) -> Lens {
    Lens { level: MEDIUM, density: if genes.len() < 8 { 1.5 } else { 1.0 }, lenient: true }
}

/// Makes the next descent bold with new maps, careful with their neighbours, and timid with the rest.
fn focus_on_change(lab: &mut Lab, parent: &[Gene], child: &[Gene]) {
    let spread = lab.scene.spread;
    let radius = |gene: &Gene| gene.after(spread).scales().0;
    let changed =
        || child.iter().filter(|gene| !parent.contains(gene)).chain(parent.iter().filter(|gene| !child.contains(gene)));
    let changed: Vec<(&Gene, f32)> = changed().map(|gene| (gene, radius(gene))).collect();
    lab.descent.boldness.extend(child.iter().map(|gene| {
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
