use kurbo::{Point, Rect};

use super::{FixedSet, Map, Warp, probability};

/// The most maps in one system.
pub const MAX_MAPS: usize = 4000;
/// The most maps in a recurrent system, and the most that have formulas.
pub const MAX_SPECIAL_MAPS: usize = 64;
/// The most nodes in all of a code's formulas together, which bounds the time to open it.
pub(super) const MAX_FORMULA_PARTS: usize = 8000;
/// The most fixed sets in one system.
pub const MAX_FIXED_SETS: usize = 256;

/// Why some maps do not make a system, or why a system has no attractor. Maps count from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says it")]
pub enum SystemError {
    #[error("the code has no maps")]
    Empty,
    #[error("the code has {count} {what}, and the limit is {limit}")]
    TooMany { what: &'static str, count: usize, limit: usize },
    #[error("map {0} has a coefficient that is not a number between -1e12 and 1e12")]
    OutOfRange(usize),
    #[error("a placement has a coefficient that is not a number between -1e12 and 1e12")]
    Misplaced,
    #[error("the grid of which map may follow which needs a row and a column for each map")]
    WrongGrid,
    #[error("no chain of maps can go on for ever, so there is no attractor; let some map follow itself or another")]
    DeadEnd,
    #[error("map {map} expands (by a factor of {factor:.2}), so points escape and there is no attractor")]
    Escapes { map: usize, factor: f64 },
    #[error("the formulas of map {0} give no finite value, so there is no attractor")]
    Undefined(usize),
}

pub(super) fn at_most(count: usize, limit: usize, what: &'static str) -> Result<(), SystemError> {
    if count <= limit { Ok(()) } else { Err(SystemError::TooMany { what, count, limit }) }
}

/// An iterated function system: at least one finite map, each with a probability above zero.
#[derive(Clone, Debug, PartialEq)]
pub struct System {
    maps: Vec<Map>,
    /// For each map that is not affine, its formulas and the most it stretches. Empty if all are affine.
    warps: Vec<Option<(Warp, f64)>>,
    /// The user's probabilities as given; `None` chooses them by area.
    weights: Option<Vec<f64>>,
    /// In a recurrent system, bit j of entry i says that map j may follow map i.
    follows: Option<Vec<u64>>,
    fixed: Vec<FixedSet>,
}

impl System {
    /// A system of affine maps with automatic probabilities: by area, and never zero.
    pub fn new(maps: Vec<Map>) -> Result<Self, SystemError> {
        if maps.is_empty() {
            return Err(SystemError::Empty);
        }
        at_most(maps.len(), MAX_MAPS, "maps")?;
        match maps.iter().position(|map| !map.is_in_range()) {
            Some(index) => Err(SystemError::OutOfRange(index + 1)),
            None => Ok(Self { maps, warps: Vec::new(), weights: None, follows: None, fixed: Vec::new() }),
        }
    }

    /// The same maps, chosen in proportion to `weights`. A weight that is missing, zero or
    /// negative is replaced by the automatic rule.
    pub fn with_weights(mut self, weights: &[Option<f64>]) -> Self {
        self.weights = probability::complete(&self.maps, weights);
        self
    }

    /// The same system with each map that has an entry in `warps` replaced by it.
    #[doc(hidden)]
    pub fn with_warps(mut self, mut warps: Vec<Option<Warp>>) -> Result<Self, SystemError> {
        warps.resize(self.maps.len(), None);
        let count = warps.iter().flatten().count();
        at_most(count, MAX_SPECIAL_MAPS, "maps with formulas")?;
        at_most(warps.iter().flatten().map(Warp::size).sum(), MAX_FORMULA_PARTS, "parts in its formulas")?;
        if warps.iter().flatten().any(|warp| !warp.domain.is_in_range() || warp.domain.inverse().is_none()) {
            return Err(SystemError::Misplaced);
        }
        if count == 0 {
            return Ok(self);
        }
        // A warp is surveyed where the attractor lies, which a first run with equal chances finds.
        self.warps = warps.into_iter().map(|warp| warp.map(|warp| (warp, 1.0))).collect();
        let weights = self.weights.replace(vec![1.0; self.maps.len()]);
        let seen = self.rough_bounds();
        self.weights = weights;
        for (map, entry) in self.maps.iter_mut().zip(&mut self.warps) {
            if let Some((warp, stretch)) = entry {
                let own = warp.domain.apply_to_box(Rect::new(0.0, 0.0, 1.0, 1.0));
                let least = 0.01 * own.width().max(own.height());
                (*map, *stretch) = warp.survey(seen.map_or(own, |seen| seen.inflate(least, least)));
            }
        }
        Ok(self)
    }

    /// The recurrent system in which map j may follow map i only if `grid[i][j]`.
    #[doc(hidden)]
    pub fn with_grid(mut self, grid: &[Vec<bool>]) -> Result<Self, SystemError> {
        if grid.len() != self.maps.len() || grid.iter().any(|row| row.len() != grid.len()) {
            return Err(SystemError::WrongGrid);
        }
        at_most(grid.len(), MAX_SPECIAL_MAPS, "maps in a recurrent system")?;
        self.follows =
            Some(grid.iter().map(|row| row.iter().rfold(0, |bits, &allowed| bits << 1 | u64::from(allowed))).collect());
        Ok(self)
    }

    /// The same system with these fixed sets.
    #[doc(hidden)]
    pub fn with_fixed_sets(mut self, fixed: Vec<FixedSet>) -> Result<Self, SystemError> {
        at_most(fixed.len(), MAX_FIXED_SETS, "fixed sets")?;
        if !fixed.iter().all(|set| set.place.is_in_range()) {
            return Err(SystemError::Misplaced);
        }
        self.fixed = fixed;
        Ok(self)
    }

    /// The maps, in order. A map that is given by formulas is shown as its nearest affine map.
    pub fn maps(&self) -> &[Map] {
        &self.maps
    }

    /// Whether [`System::maps`] is the whole story: no formulas, no recurrence and no fixed sets.
    pub fn is_plain(&self) -> bool {
        self.is_affine() && self.follows.is_none() && self.fixed.is_empty()
    }

    pub(crate) fn is_affine(&self) -> bool {
        self.warps.is_empty()
    }

    pub(crate) fn is_recurrent(&self) -> bool {
        self.follows.is_some()
    }

    /// A map's formulas, if it has any.
    #[doc(hidden)]
    pub fn warp(&self, index: usize) -> Option<&Warp> {
        self.warps.get(index)?.as_ref().map(|(warp, _)| warp)
    }

    /// The nodes in the longest map's formulas, as a measure of what applying it costs.
    pub(crate) fn formula_size(&self) -> usize {
        self.warps.iter().flatten().map(|(warp, _)| warp.size()).max().unwrap_or(0)
    }

    pub(crate) fn fixed_sets(&self) -> &[FixedSet] {
        &self.fixed
    }

    /// Whether map `next` may be applied to a point that map `last` made. The index after the last
    /// map's stands for the fixed sets, which any map may follow.
    #[inline]
    pub(crate) fn may_follow(&self, last: usize, next: usize) -> bool {
        self.follows.as_ref().and_then(|rows| rows.get(last)).is_none_or(|row| row >> next & 1 == 1)
    }

    /// Applies one map to a batch of points.
    pub(crate) fn apply(&self, index: usize, points: &mut [Point], scratch: &mut Vec<f64>) {
        match self.warp(index) {
            Some(warp) => warp.apply(points, scratch),
            None => points.iter_mut().for_each(|point| *point = self.maps[index].apply(*point)),
        }
    }

    /// The image of one point under one map.
    pub(crate) fn image(&self, index: usize, point: Point) -> Point {
        let mut points = [point];
        self.apply(index, &mut points, &mut Vec::new());
        points[0]
    }

    /// The weights that were given, unnormalised, or `None` if probabilities are automatic.
    pub(crate) fn weights(&self) -> Option<&[f64]> {
        self.weights.as_deref()
    }

    /// The chance of each map in the chaos game. They sum to 1.
    pub fn probabilities(&self) -> Vec<f64> {
        match &self.weights {
            Some(weights) => probability::normalised(weights),
            None => probability::by_area(&self.maps),
        }
    }

    /// One map's contractivity. For formulas it is an estimate, over the attractor's box.
    #[doc(hidden)]
    pub fn contractivity_of(&self, index: usize) -> f64 {
        match self.warps.get(index) {
            Some(Some((_, stretch))) => *stretch,
            _ => self.maps[index].contractivity(),
        }
    }

    /// The largest contractivity of any map.
    pub fn contractivity(&self) -> f64 {
        self.contractivity_of(self.least_contracting())
    }

    pub(super) fn least_contracting(&self) -> usize {
        (0..self.maps.len())
            .rev()
            .max_by(|&i, &j| self.contractivity_of(i).total_cmp(&self.contractivity_of(j)))
            .unwrap_or(0)
    }

    /// A note for the user if an affine map does not contract.
    #[doc(hidden)]
    pub fn caveat(&self) -> Option<String> {
        let (map, factor) = (self.least_contracting() + 1, self.contractivity());
        let note =
            || format!("Map {map} does not contract (its norm is {factor:.2}), so the collage theorem does not apply.");
        (factor >= 1.0 && self.warp(map - 1).is_none()).then(note)
    }

    /// The collage theorem's bound ε / (1 − s) on the Hausdorff distance from a shape to the
    /// attractor, given its distance ε to its collage. `None` unless the theorem is sure to apply:
    /// every map is an affine contraction and may follow every other.
    pub fn collage_bound(&self, collage_distance: f64) -> Option<f64> {
        let s = self.contractivity();
        (s < 1.0 && self.is_affine() && !self.is_recurrent()).then(|| collage_distance / (1.0 - s))
    }

    /// The D that solves Σ sᵢᴰ = 1. It is the attractor's dimension when the maps are similarities
    /// that do not overlap, and an upper bound otherwise. `None` unless the system is plain and contracts.
    pub fn similarity_dimension(&self) -> Option<f64> {
        if self.contractivity() >= 1.0 || !self.is_plain() {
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
        let mut system = self.clone();
        system.maps.iter_mut().for_each(|map| *map = map.in_coordinates(change));
        system.warps.iter_mut().flatten().for_each(|(warp, _)| warp.domain = change.after(warp.domain));
        system.fixed.iter_mut().for_each(|set| set.place = change.after(set.place));
        system
    }

    /// The same system with `change` applied to each affine map and each placement.
    pub(crate) fn with_each_affine(mut self, change: impl Fn(Map) -> Map) -> Self {
        self.maps.iter_mut().for_each(|map| *map = change(*map));
        self.warps.iter_mut().flatten().for_each(|(warp, _)| warp.domain = change(warp.domain));
        self.fixed.iter_mut().for_each(|set| set.place = change(set.place));
        // Surveying the warps again gives the very system that reading this one from a file would.
        let warps = self.warps.iter().map(|entry| entry.as_ref().map(|(warp, _)| warp.clone())).collect();
        self.clone().with_warps(warps).unwrap_or(self)
    }
}
