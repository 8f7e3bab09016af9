//! A code with probabilities, and the pen that plots it.

use crate::encode::auto::kernel::{Gene, PreparedShape, between, length};

/// Copies are of about one size if the smallest has this share of the largest one's area.
const EVEN_AREAS: f32 = 0.7;
/// The pen of a new code: fine, and half saturated. Children inherit their parent's.
const FIRST_VARIANCE: f32 = 0.5;
const FIRST_SATURATION: f32 = 0.3;
/// With more saturation than this, the ink shows no density, and the probabilities are left to go by area.
const SHOWS_DENSITY: f32 = 4.0;
/// Ink is solid if the pen has more saturation than this, which crowded dots and lines do not reach.
const SOLID_INK: f32 = 1.8;
/// A pen with less variance than this, in pixels squared, draws no more than the attractor's own pixels.
const FINE_PEN: f32 = 0.75;
/// A stroke may end this many pixels beyond the shape.
const OVERHANG: f32 = 2.0;
/// A stem counts as this many maps, since it holds too little ink to pay for a whole one.
const STEM_LENGTH: f32 = 0.4;
/// Any other stroke counts as this many. Those mostly go over a stray mark, or over a dense line to mimic its saturation.
const STROKE_LENGTH: f32 = 2.0;
/// A stem's image starts within this share of its length from its end, and is longer than that.
const STEM_GAP: f32 = 0.5;
/// A stem and its image together reach this many times as far as the stem alone.
const STEM_REACH: f32 = 1.4;
/// A stroke starts with this probability, relative to its length, as if it were a pen's width across.
const STROKE_PROBABILITY: f32 = 0.08;
/// No probability falls below this, from which it could not grow back within a descent.
pub const LEAST_PROBABILITY: f32 = 0.002;
/// A map may stretch by this much, as a contraction can on a plot with unequal axes.
const LARGEST_STRETCH: f32 = 1.25;
/// Repeating it must still shrink everything by this factor, which keeps the attractor bounded.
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

    pub fn is_solid(self) -> bool {
        self.saturation > SOLID_INK
    }

    /// Whether it draws little more than the attractor's own pixels.
    pub fn is_fine(self) -> bool {
        self.variance < FINE_PEN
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
    /// How many maps a shorter code for the same attractor might save. A copy that is split into its own copies leaves
    /// small ones beside large ones, so there are none if all are of about one size.
    pub fn spare_maps(&self) -> usize {
        let areas = || self.genes.iter().filter(|gene| !gene.is_stroke()).map(|&gene| area(gene));
        let is_even = areas().fold(f32::MAX, f32::min) > EVEN_AREAS * areas().fold(0.0, f32::max);
        if is_even { 0 } else { areas().count().saturating_sub(3) }
    }

    /// A plot whose probabilities are its copies' areas, as most programs' are once they are normalised.
    pub fn by_area(genes: &[Gene], pen: Pen) -> Self {
        Self { genes: genes.to_vec(), probabilities: genes.iter().copied().map(area).collect(), pen }
    }

    /// The same plot with maps that make the same attractor. If their number differs, the probabilities go by area.
    pub fn with_genes(&self, genes: Vec<Gene>) -> Self {
        if genes.len() == self.genes.len() {
            return Self { genes, ..self.clone() };
        }
        let mut plot = Self::by_area(&genes, self.pen);
        plot.normalise();
        plot
    }

    /// Puts the ends of any stroke that overhangs the shape back on it. True if there was one.
    ///
    /// Descent stretches a stroke freely, because its ends get next to no mass. They would show as whiskers.
    pub fn trim_strokes(&mut self, shape: &PreparedShape) -> bool {
        let before = self.genes.clone();
        for stroke in self.genes.iter_mut().filter(|gene| gene.is_stroke()) {
            let ends = shape.ends_of_stroke(*stroke);
            if ends.iter().any(|&end| shape.distance(end) > OVERHANG) {
                *stroke = tamed(shape.pressed_onto(ends.map(|end| shape.nearest(end))));
            }
        }
        self.genes != before
    }

    /// The number of maps that it pays for. A stem is a stroke that another map carries on, and a code may have one.
    pub fn length(&self, shape: &PreparedShape) -> f32 {
        let is_stem = |stroke: &Gene| {
            let [a, b] = shape.ends_of_stroke(*stroke);
            let (gap, own) = (|from, to| length(between(from, to)), length(between(a, b)));
            let carries = |map: &Gene, foot, top| {
                let (start, end) = (map.apply(foot), map.apply(top));
                gap(start, top) < STEM_GAP * own
                    && gap(start, end) > STEM_GAP * own
                    && gap(foot, end) > STEM_REACH * own
            };
            self.genes.iter().any(|map| carries(map, a, b) || carries(map, b, a))
        };
        let strokes = || self.genes.iter().filter(|gene| gene.is_stroke());
        let discount = if strokes().any(is_stem) { STROKE_LENGTH - STEM_LENGTH } else { 0.0 };
        self.genes.len() as f32 + (STROKE_LENGTH - 1.0) * strokes().count() as f32 - discount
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
