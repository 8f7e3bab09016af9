//! The chaos game for any kind of system, played by many points at once.

use kurbo::Point;
use rand::{Rng, RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::{MapPicker, System, SystemError};
use crate::order::sort_by_number;

/// The chance per step of starting again from a fixed set.
const CONDENSING: f64 = 0.15;
/// The chance per step of starting again in a recurrent system, some of whose maps may lead one way only.
const RESTARTING: f64 = 0.01;
/// Steps that bring a point onto the attractor.
const SETTLING: usize = 400;

/// Orbits that advance together, so that each map's formulas run over a batch.
#[derive(Clone, Debug)]
pub struct Swarm {
    system: System,
    picker: MapPicker,
    /// For a recurrent system, the running total of the next map's chances after each map.
    chances: Vec<Vec<f64>>,
    seeds: Vec<(Point, usize)>,
    random: Pcg32,
    /// Each orbit's point, which is always finite.
    pub points: Vec<Point>,
    /// The map that made each point. The index after the last map's stands for a fixed set.
    pub last: Vec<usize>,
    /// How many steps of each map gave no finite point.
    pub lost: Vec<usize>,
}

impl System {
    /// Points on the attractor, each with the map that made it: for a plain system, the fixed points.
    pub(crate) fn seeds(&self) -> Result<Vec<(Point, usize)>, SystemError> {
        let count = self.maps().len();
        // A map has points only if an endless chain of maps leads to it.
        let mut alive = vec![true; count];
        let leader = |alive: &[bool], map: usize| {
            (map..count + map).map(|i| i % count).find(|&i| alive[i] && self.may_follow(i, map))
        };
        while let Some(dead) = (0..count).find(|&map| alive[map] && leader(&alive, map).is_none()) {
            alive[dead] = false;
        }
        let settle = |map: usize| {
            if self.warp(map).is_none() && self.may_follow(map, map) {
                return self.maps()[map].fixed_point().filter(|_| self.contractivity_of(map) < 1.0);
            }
            let chain: Vec<usize> =
                std::iter::successors(Some(map), |&map| leader(&alive, map)).take(SETTLING).collect();
            let start = self.warp(map).map_or(Point::ORIGIN, |warp| warp.domain.apply(Point::new(0.5, 0.5)));
            Some(chain.iter().rfold(start, |point, &map| self.image(map, point))).filter(|&point| is_tame(point))
        };
        let mut seeds: Vec<_> =
            (0..count).filter(|&map| alive[map]).filter_map(|map| Some((settle(map)?, map))).collect();
        if seeds.is_empty() {
            // No map settles on its own, though together they may.
            let map = alive.iter().position(|&alive| alive);
            let from_fixed = self.fixed_sets().first().map(|set| (set.place.apply(Point::new(0.5, 0.5)), count));
            seeds.push(from_fixed.or(map.map(|map| (Point::new(0.37, 0.21), map))).ok_or(SystemError::DeadEnd)?);
        }
        Ok(seeds)
    }
}

/// Whether a point is far enough from overflow to go on with.
#[inline]
pub(super) fn is_tame(point: Point) -> bool {
    point.x.abs() < 1e30 && point.y.abs() < 1e30
}

impl Swarm {
    /// `size` orbits that start on the attractor.
    pub fn new(system: &System, size: usize) -> Result<Self, SystemError> {
        let (seeds, probabilities) = (system.seeds()?, system.probabilities());
        let chances_after = |last: usize| {
            let allowed =
                probabilities.iter().enumerate().map(|(next, p)| if system.may_follow(last, next) { *p } else { 0.0 });
            allowed.scan(0.0, |total, p| Some(*total + p).inspect(|sum| *total = *sum)).collect()
        };
        let (points, last) = seeds.iter().copied().cycle().take(size).unzip();
        Ok(Self {
            system: system.clone(),
            picker: MapPicker::new(system),
            chances: (0..probabilities.len()).filter(|_| system.is_recurrent()).map(chances_after).collect(),
            seeds,
            random: Pcg32::seed_from_u64(0),
            points,
            last,
            lost: vec![0; probabilities.len()],
        })
    }

    /// Moves every orbit one step.
    pub fn step(&mut self) {
        let mut waiting = Vec::new();
        for orbit in 0..self.points.len() {
            match self.next_map(self.last[orbit]) {
                Some(map) if self.system.warp(map).is_some() => waiting.push((map, orbit)),
                Some(map) => self.land(orbit, map, self.system.maps()[map].apply(self.points[orbit])),
                None => self.restart(orbit),
            }
        }
        sort_by_number(&mut waiting, |entry| entry.0 as f64);
        let (mut batch, mut scratch) = (Vec::new(), Vec::new());
        for group in waiting.chunk_by(|a, b| a.0 == b.0) {
            batch.clear();
            batch.extend(group.iter().map(|&(_, orbit)| self.points[orbit]));
            self.system.apply(group[0].0, &mut batch, &mut scratch);
            for (&(map, orbit), &point) in group.iter().zip(&batch) {
                self.land(orbit, map, point);
            }
        }
    }

    /// `None` if the orbit is to start again.
    fn next_map(&mut self, last: usize) -> Option<usize> {
        if !self.system.fixed_sets().is_empty() && self.random.random_bool(CONDENSING) {
            return None;
        }
        let Some(chances) = self.chances.get(last) else {
            return Some(self.picker.pick(self.random.next_u32().into()));
        };
        let draw = self.random.random::<f64>() * chances[chances.len() - 1];
        chances.iter().position(|&total| total > draw).filter(|_| !self.random.random_bool(RESTARTING))
    }

    fn land(&mut self, orbit: usize, map: usize, point: Point) {
        if is_tame(point) {
            (self.points[orbit], self.last[orbit]) = (point, map);
        } else {
            self.lost[map] += 1;
            self.restart(orbit);
        }
    }

    fn restart(&mut self, orbit: usize) {
        let fixed = self.system.fixed_sets();
        (self.points[orbit], self.last[orbit]) = match fixed.len() {
            0 => self.seeds[self.random.random_range(0..self.seeds.len())],
            count => (fixed[self.random.random_range(0..count)].sample(&mut self.random), self.lost.len()),
        };
    }
}
