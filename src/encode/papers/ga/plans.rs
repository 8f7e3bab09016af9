//! The reproductive plans: the thesis's D1 (section 5.8), and Holland's R1 and R2 (section 5.3).

use rand::RngExt;
use rand_pcg::Pcg32;

use super::genome::{Genome, breed};
pub use crate::encode::search::workings::{Birth, Mating, Solution};

impl From<Genome> for Solution {
    fn from(genome: Genome) -> Self {
        Self { genome, fitness: None }
    }
}

/// What a generation leaves on record.
#[derive(Clone, Debug, Default)]
pub struct Record {
    /// The generation that bred, with the fitnesses that were needed.
    pub parents: Vec<Solution>,
    /// How many children each of them has a share in.
    pub shares: Vec<u32>,
    /// The first mating, or the last one with a mutation if there was any.
    pub mating: Option<Mating>,
}

/// The operators' settings, and the population that they work on.
pub struct Breeder {
    /// The current generation.
    pub population: Vec<Solution>,
    /// XLN.
    pub longest: usize,
    /// MUT.
    pub mutation: f64,
    /// The random numbers.
    pub random: Pcg32,
}

/// A fitness function.
pub type Evaluate<'a> = &'a mut dyn FnMut(&[u8]) -> f64;

impl Breeder {
    /// D1: every solution mates once, with the fittest of `sample` drawn at random. Only those drawn
    /// are evaluated.
    pub fn d1(&mut self, sample: usize, evaluate: Evaluate) -> Record {
        let mut record = self.record();
        let mut children = Vec::new();
        for parent in 0..self.population.len() {
            let drawn: Vec<usize> = (0..sample).map(|_| self.anyone()).collect();
            let fitnesses: Vec<f64> = drawn.iter().map(|&index| self.fitness(index, evaluate)).collect();
            let fittest = (0..sample).max_by(|&i, &j| fitnesses[i].total_cmp(&fitnesses[j])).unwrap_or(0);
            children.push(self.mate(parent, &drawn, fittest, &mut record));
        }
        record.parents = std::mem::replace(&mut self.population, children);
        record
    }

    /// R1: one solution, chosen in proportion to fitness, mates at random, and the child replaces a
    /// random solution. A generation here is as many such steps as there are solutions.
    pub fn r1(&mut self, evaluate: Evaluate) -> Record {
        let mut record = self.record();
        for _ in 0..self.population.len() {
            let totals = self.running_totals(evaluate);
            let draw = self.random.random::<f64>();
            let child = self.mate_at_random(pick(&totals, draw), &mut record);
            let replaced = self.anyone();
            self.population[replaced] = child;
        }
        self.running_totals(evaluate);
        Record { parents: self.population.clone(), ..record }
    }

    /// R2: each solution has as many children as its fitness is times the mean, each by a random mate.
    /// Evenly spaced draws round those numbers so that they add up.
    pub fn r2(&mut self, evaluate: Evaluate) -> Record {
        let (mut record, totals, offset) = (self.record(), self.running_totals(evaluate), self.random.random::<f64>());
        let size = self.population.len();
        let children = (0..size)
            .map(|slot| self.mate_at_random(pick(&totals, (slot as f64 + offset) / size as f64), &mut record))
            .collect();
        record.parents = std::mem::replace(&mut self.population, children);
        record
    }

    fn record(&self) -> Record {
        Record { shares: vec![0; self.population.len()], ..Record::default() }
    }

    fn anyone(&mut self) -> usize {
        self.random.random_range(0..self.population.len())
    }

    fn fitness(&mut self, index: usize, evaluate: Evaluate) -> f64 {
        let Solution { genome, fitness } = &mut self.population[index];
        *fitness.get_or_insert_with(|| evaluate(genome))
    }

    /// A hair is added to each fitness, so that a population with none at all still has odds.
    fn running_totals(&mut self, evaluate: Evaluate) -> Vec<f64> {
        let (size, mut total) = (self.population.len(), 0.0);
        let add = |index| {
            total += self.fitness(index, evaluate) + 1e-12;
            total
        };
        (0..size).map(add).collect()
    }

    fn mate_at_random(&mut self, parent: usize, record: &mut Record) -> Solution {
        let mate = self.anyone();
        self.mate(parent, &[mate], 0, record)
    }

    fn mate(&mut self, parent: usize, drawn: &[usize], chosen: usize, record: &mut Record) -> Solution {
        let (own, mate) = (&self.population[parent], &self.population[drawn[chosen]]);
        let birth = breed(&own.genome, &mate.genome, self.longest, self.mutation, &mut self.random);
        record.shares[parent] += 1;
        record.shares[drawn[chosen]] += 1;
        let child = birth.child.clone().into();
        if record.mating.is_none() || birth.mutated.is_some() {
            let candidates = drawn.iter().map(|&index| self.population[index].clone()).collect();
            record.mating = Some(Mating { parent: own.clone(), candidates, chosen, birth });
        }
        child
    }
}

/// The solution at a share `draw` of the way through the running totals.
fn pick(totals: &[f64], draw: f64) -> usize {
    totals.partition_point(|&total| total < draw * totals[totals.len() - 1]).min(totals.len() - 1)
}
