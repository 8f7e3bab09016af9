//! A code with probabilities, and the pen that plots it.

use crate::encode::auto::kernel::gene::Gene;
use crate::encode::auto::tuning::plotting as tuning;

/// How a measure becomes ink.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    /// The variance of its blur, in pixels squared.
    pub variance: f32,
    /// Near 0, ink is in proportion to mass. Well above 1, a typical cell can take no more.
    pub saturation: f32,
}

impl Pen {
    pub const FIRST: Self = Self { variance: tuning::FIRST_VARIANCE, saturation: tuning::FIRST_SATURATION };

    /// Whether its ink tells more mass from less.
    pub fn shows_density(self) -> bool {
        self.saturation < tuning::SHOWS_DENSITY
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Plot {
    pub genes: Vec<Gene>,
    /// They sum to 1, once the plot has all its maps.
    pub probabilities: Vec<f32>,
    pub pen: Pen,
}

impl Plot {
    /// A plot whose probabilities are its copies' areas, as most programs' are once they are normalised.
    pub fn by_area(genes: &[Gene], pen: Pen) -> Self {
        Self { genes: genes.to_vec(), probabilities: genes.iter().copied().map(area).collect(), pen }
    }

    pub fn add(&mut self, gene: Gene, probability: f32) {
        self.genes.push(gene);
        self.probabilities.push(probability);
    }

    pub fn remove(&mut self, index: usize) -> (Gene, f32) {
        (self.genes.remove(index), self.probabilities.remove(index))
    }

    /// The index of the map with the highest probability.
    pub fn likeliest(&self) -> usize {
        (0..self.genes.len()).max_by(|&a, &b| self.probabilities[a].total_cmp(&self.probabilities[b])).unwrap_or(0)
    }

    pub fn normalise(&mut self) {
        let total: f32 = self.probabilities.iter().sum();
        self.probabilities.iter_mut().for_each(|probability| *probability /= total);
    }
}

pub fn is_stroke(gene: Gene) -> bool {
    gene.scales().1 < tuning::STROKE_SCALE
}

/// The share of the shape that a map's copy takes up. A stroke has a pen's width.
pub fn area(gene: Gene) -> f32 {
    let (large, small) = gene.scales();
    (large * small.max(tuning::STROKE_PROBABILITY)).max(tuning::LEAST_PROBABILITY)
}

/// The map, shrunk if need be so that repeating it contracts.
pub fn tamed(gene: Gene) -> Gene {
    let gene = gene.clamped(0.0, tuning::LARGEST_STRETCH);
    let factor = (tuning::LARGEST_RADIUS / gene.spectral_radius()).min(1.0);
    gene.after(Gene::scaling(factor, factor))
}
