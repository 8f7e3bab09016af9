//! A code with probabilities, and the pen that plots it.

use crate::encode::auto::kernel::gene::Gene;

/// The pen of a new code: fine, and half saturated. Children inherit their parent's.
const FIRST_VARIANCE: f32 = 0.5;
const FIRST_SATURATION: f32 = 0.3;
/// With more saturation than this, the ink shows no density, and the probabilities are left to go by area.
const SHOWS_DENSITY: f32 = 4.0;
/// A map is a stroke if its smaller singular value is under this, which is a few pixels across.
const STROKE_SCALE: f32 = 0.03;
/// A stroke starts with this probability, relative to its length, as if it were a pen's width across.
const STROKE_PROBABILITY: f32 = 0.08;
/// No probability falls below this, from which it could not grow back within a descent.
pub const LEAST_PROBABILITY: f32 = 0.002;
/// A map may stretch by this much, as a contraction can on a plot with unequal axes...
const LARGEST_STRETCH: f32 = 1.25;
/// ...so long as repeating it shrinks by this, which keeps the attractor bounded.
const LARGEST_RADIUS: f32 = 0.97;

/// How a measure becomes ink.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    /// The variance of its blur, in pixels squared.
    pub variance: f32,
    /// Near 0, ink is in proportion to mass. Well above 1, a typical cell can take no more.
    pub saturation: f32,
}

impl Pen {
    pub const FIRST: Self = Self { variance: FIRST_VARIANCE, saturation: FIRST_SATURATION };

    /// Whether its ink tells more mass from less.
    pub fn shows_density(self) -> bool {
        self.saturation < SHOWS_DENSITY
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
    gene.scales().1 < STROKE_SCALE
}

/// The share of the shape that a map's copy takes up. A stroke has a pen's width.
pub fn area(gene: Gene) -> f32 {
    let (large, small) = gene.scales();
    (large * small.max(STROKE_PROBABILITY)).max(LEAST_PROBABILITY)
}

/// The map, shrunk if need be so that repeating it contracts.
pub fn tamed(gene: Gene) -> Gene {
    let gene = gene.clamped(0.0, LARGEST_STRETCH);
    let factor = (LARGEST_RADIUS / gene.spectral_radius()).min(1.0);
    gene.after(Gene::scaling(factor, factor))
}
