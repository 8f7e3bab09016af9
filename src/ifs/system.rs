use super::{Map, probability};

/// The most maps in one system.
pub const MAX_MAPS: usize = 4096;

/// Coefficients beyond this would overflow the renderers' products.
const MAX_COEFFICIENT: f64 = 1e12;

/// Why some maps do not make a system, or why a system has no attractor. Maps count from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says it")]
pub enum SystemError {
    #[error("the code has no maps")]
    Empty,
    #[error("the code has {0} maps, and the limit is {MAX_MAPS}")]
    TooManyMaps(usize),
    #[error("map {0} has a coefficient that is not a number between -1e12 and 1e12")]
    OutOfRange(usize),
    #[error("map {map} expands (by a factor of {factor:.2}), so points escape and there is no attractor")]
    Escapes { map: usize, factor: f64 },
}

/// An iterated function system: at least one finite map, each with a probability above zero.
#[derive(Clone, Debug, PartialEq)]
pub struct System {
    maps: Vec<Map>,
    /// The user's probabilities as given; `None` chooses them by area.
    weights: Option<Vec<f64>>,
}

impl System {
    /// A system with automatic probabilities: by area, and never zero.
    pub fn new(maps: Vec<Map>) -> Result<Self, SystemError> {
        if maps.is_empty() {
            return Err(SystemError::Empty);
        }
        if maps.len() > MAX_MAPS {
            return Err(SystemError::TooManyMaps(maps.len()));
        }
        let in_range = |map: &Map| map.coefficients().iter().all(|x| x.abs() <= MAX_COEFFICIENT);
        match maps.iter().position(|map| !in_range(map)) {
            Some(index) => Err(SystemError::OutOfRange(index + 1)),
            None => Ok(Self { maps, weights: None }),
        }
    }

    /// The same maps, chosen in proportion to `weights`. A weight that is missing, zero or
    /// negative is replaced by the automatic rule.
    pub fn with_weights(mut self, weights: &[Option<f64>]) -> Self {
        self.weights = probability::complete(&self.maps, weights);
        self
    }

    /// The maps, in order.
    pub fn maps(&self) -> &[Map] {
        &self.maps
    }

    /// The weights that were given, unnormalised, or `None` if probabilities are automatic.
    pub fn weights(&self) -> Option<&[f64]> {
        self.weights.as_deref()
    }

    /// The chance of each map in the chaos game. They sum to 1.
    pub fn probabilities(&self) -> Vec<f64> {
        match &self.weights {
            Some(weights) => probability::normalised(weights),
            None => probability::by_area(&self.maps),
        }
    }

    /// The largest contractivity of any map.
    pub fn contractivity(&self) -> f64 {
        self.maps[self.least_contracting()].contractivity()
    }

    /// The collage theorem's bound ε / (1 − s) on the Hausdorff distance from a shape to the
    /// attractor, given its distance ε to its collage. `None` unless every map contracts.
    pub fn collage_bound(&self, collage_distance: f64) -> Option<f64> {
        let s = self.contractivity();
        (s < 1.0).then(|| collage_distance / (1.0 - s))
    }

    /// The D that solves Σ sᵢᴰ = 1. It is the attractor's dimension when the maps are similarities
    /// that do not overlap, and an upper bound otherwise. `None` unless every map contracts.
    pub fn similarity_dimension(&self) -> Option<f64> {
        if self.contractivity() >= 1.0 {
            return None;
        }
        let scales: Vec<f64> = self.maps.iter().map(|map| map.contractivity()).collect();
        let too_small = |dimension| scales.iter().map(|&s| libm::pow(s, dimension)).sum::<f64>() > 1.0;
        let (mut low, mut high) = (0.0, 1e6);
        for _ in 0..64 {
            let middle = (low + high) / 2.0;
            *(if too_small(middle) { &mut low } else { &mut high }) = middle;
        }
        Some(low)
    }

    /// The same system in other coordinates, where `change` takes the old ones to the new.
    pub(crate) fn in_coordinates(&self, change: Map) -> Self {
        let maps = self.maps.iter().map(|map| map.in_coordinates(change)).collect();
        Self { maps, weights: self.weights.clone() }
    }

    pub(super) fn least_contracting(&self) -> usize {
        let factor = |&index: &usize| self.maps[index].contractivity();
        (0..self.maps.len()).rev().max_by(|i, j| factor(i).total_cmp(&factor(j))).unwrap_or(0)
    }
}
