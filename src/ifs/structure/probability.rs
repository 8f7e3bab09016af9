//! How often the chaos game picks each map.

use crate::ifs::Part;

/// No map gets less than this fraction of an equal share. A singular map, such as a fern's stem, has no area and would
/// otherwise never be drawn.
const FLOOR: f64 = 0.08;
/// The share of a set's points that start afresh, from a fixed set or from a set that does not depend on it.
const CONDENSING: f64 = 0.15;

fn normalised(weights: &[f64]) -> Vec<f64> {
    let total: f64 = weights.iter().sum();
    weights.iter().map(|weight| weight / total).collect()
}

/// Probabilities in proportion to each map's area, which spreads points evenly.
fn by_area(areas: &[f64]) -> Vec<f64> {
    let areas: Vec<f64> = areas.iter().map(|area| area.max(f64::MIN_POSITIVE)).collect();
    let floor = FLOOR / areas.len() as f64;
    normalised(&normalised(&areas).iter().map(|share| share.max(floor)).collect::<Vec<_>>())
}

/// The usable weights in `given`, with each gap filled so that its map gets its automatic share.
/// `None` if none is usable.
pub(super) fn complete(areas: &[f64], given: &[Option<f64>]) -> Option<Vec<f64>> {
    let usable = |index: usize| given.get(index).copied().flatten().filter(|w| (1e-100..1e100).contains(w));
    let automatic = by_area(areas);
    let (total, share) = (0..areas.len())
        .filter_map(|index| Some((usable(index)?, automatic[index])))
        .reduce(|sum, next| (sum.0 + next.0, sum.1 + next.1))?;
    Some((0..areas.len()).map(|index| usable(index).unwrap_or(automatic[index] * total / share)).collect())
}

/// The chance of each of some parts, by their weights or else their areas.
pub(in crate::ifs) fn shares<'a>(parts: impl IntoIterator<Item = &'a Part>) -> Vec<f64> {
    let (areas, weights): (Vec<_>, Vec<_>) = parts.into_iter().map(|part| (part.transform.area(), part.weight)).unzip();
    complete(&areas, &weights).map_or_else(|| by_area(&areas), |weights| normalised(&weights))
}

/// The probability of each of a set's parts. Each is paired with whether it is recursive.
pub(super) fn within_set(parts: Vec<(&Part, bool)>) -> Vec<f64> {
    let feeds = |&(part, recursive): &(&Part, bool)| !recursive && part.weight.is_none();
    let of_kind = |is_feeder: bool| shares(parts.iter().filter(|entry| feeds(entry) == is_feeder).map(|entry| entry.0));
    let (mut feeders, mut others) = (of_kind(true).into_iter(), of_kind(false).into_iter());
    let weight = |entry| match feeds(entry) {
        true => CONDENSING * feeders.next().unwrap_or_default(),
        false => (1.0 - CONDENSING) * others.next().unwrap_or_default(),
    };
    normalised(&parts.iter().map(weight).collect::<Vec<_>>())
}

/// A table that turns 16 random bits into a map's index with one look-up.
#[derive(Clone, Debug)]
pub struct MapPicker {
    /// A power of two in length. Every map has at least one slot.
    slots: Vec<u16>,
}

impl MapPicker {
    /// The table for probabilities that sum to 1.
    pub fn new(probabilities: &[f64]) -> Self {
        // The small table stays in the first-level cache.
        let size = if probabilities.len() <= 64 {
            1 << 12
        } else {
            (32 * probabilities.len()).next_power_of_two().min(1 << 16)
        };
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
