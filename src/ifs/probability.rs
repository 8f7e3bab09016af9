//! How often the chaos game picks each map.

use super::{Map, System};

/// No map gets less than this fraction of an equal share. A flat map, such as a fern's stem, has no
/// area and would otherwise never be drawn.
const FLOOR: f64 = 0.08;

pub(super) fn normalised(weights: &[f64]) -> Vec<f64> {
    let total: f64 = weights.iter().sum();
    weights.iter().map(|weight| weight / total).collect()
}

/// Probabilities in proportion to each map's area, which spreads points evenly.
pub(super) fn by_area(maps: &[Map]) -> Vec<f64> {
    let areas: Vec<f64> = maps.iter().map(|map| map.determinant().abs().max(f64::MIN_POSITIVE)).collect();
    let floor = FLOOR / maps.len() as f64;
    normalised(&normalised(&areas).iter().map(|share| share.max(floor)).collect::<Vec<_>>())
}

/// The usable weights in `given`, with each gap filled so that its map gets its automatic share.
/// `None` if none is usable.
pub(super) fn complete(maps: &[Map], given: &[Option<f64>]) -> Option<Vec<f64>> {
    let usable = |index: usize| given.get(index).copied().flatten().filter(|w| (1e-100..1e100).contains(w));
    let automatic = by_area(maps);
    let (total, share) = (0..maps.len())
        .filter_map(|index| Some((usable(index)?, automatic[index])))
        .reduce(|sum, next| (sum.0 + next.0, sum.1 + next.1))?;
    Some((0..maps.len()).map(|index| usable(index).unwrap_or(automatic[index] * total / share)).collect())
}

/// A table that turns 16 random bits into a map's index with one look-up.
#[derive(Clone, Debug)]
pub struct MapPicker {
    /// A power of two in length. Every map has at least one slot.
    slots: Vec<u16>,
}

impl MapPicker {
    /// The table for a system's probabilities.
    pub fn new(system: &System) -> Self {
        let probabilities = system.probabilities();
        // The small table stays in the first-level cache.
        let size = if probabilities.len() <= 64 { 1 << 12 } else { 1 << 16 };
        let spare = (size - probabilities.len()) as f64;
        let mut slots = Vec::with_capacity(size);
        let mut cumulative = 0.0;
        for (index, probability) in probabilities.iter().enumerate() {
            cumulative += probability;
            slots.resize((cumulative * spare).round() as usize + index + 1, index as u16);
        }
        Self { slots }
    }

    /// The map chosen by the low 16 of `bits`.
    #[inline]
    pub fn pick(&self, bits: u64) -> usize {
        usize::from(self.slots[bits as usize & (self.slots.len() - 1)])
    }
}
