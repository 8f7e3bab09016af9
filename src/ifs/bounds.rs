//! Where a system's attractor lies.

use kurbo::{Point, Rect};

use super::{Swarm, System, SystemError};
use crate::order::ranked;

const ORBITS: usize = 32;
const STEPS: usize = 500;
/// An orbit that wanders this many times further than any map's shift has escaped.
const ESCAPE: f64 = 1e9;

impl System {
    /// A close box around the attractor, estimated from orbits. A system that only contracts on
    /// average gets a box around all but its rare far excursions.
    #[doc(hidden)]
    pub fn bounds(&self) -> Result<Rect, SystemError> {
        self.bounds_after(STEPS)
    }

    pub(super) fn rough_bounds(&self) -> Option<Rect> {
        self.bounds_after(40).ok()
    }

    fn bounds_after(&self, steps: usize) -> Result<Rect, SystemError> {
        let contracts = self.is_affine() && self.contractivity() < 1.0;
        let mut points = self.orbits(steps, contracts)?;
        if contracts {
            // Orbits rarely reach the tips. Fixed points and their images are the tips.
            for (seed, last) in self.seeds()?.into_iter().take(256) {
                let allowed = self.maps().iter().enumerate().filter(|(next, _)| self.may_follow(last, *next));
                points.extend(allowed.map(|(_, map)| map.apply(seed)).chain([seed]));
            }
        }
        let range = |coordinate: fn(&Point) -> f64| {
            let values: Vec<f64> = points.iter().map(coordinate).collect();
            let (least, most) =
                values.iter().fold((f64::MAX, f64::MIN), |(least, most), &x| (least.min(x), most.max(x)));
            if contracts {
                return (least, most);
            }
            // Keep everything within half the bulk's width of the bulk.
            let tail = values.len() / 200;
            let [low, high] = [tail, values.len() - 1 - tail].map(|rank| ranked(values.iter().copied(), rank));
            (least.max(low - (high - low) / 2.0), most.min(high + (high - low) / 2.0))
        };
        let ((x0, x1), (y0, y1)) = (range(|point| point.x), range(|point| point.y));
        Ok(self.fixed_sets().iter().fold(Rect::new(x0, y0, x1, y1), |all, set| all.union(set.bounds())))
    }

    /// Points of some orbits, or the reason why they do not settle.
    fn orbits(&self, steps: usize, contracts: bool) -> Result<Vec<Point>, SystemError> {
        let escapes = SystemError::Escapes { map: self.least_contracting() + 1, factor: self.contractivity() };
        if self.is_affine() && self.maps().iter().all(|map| map.singular_values().1 >= 1.0) {
            return Err(escapes);
        }
        let mut swarm = Swarm::new(self, ORBITS)?;
        let shift = self.maps().iter().map(|map| map.e.abs().max(map.f.abs())).fold(1.0, f64::max);
        if !contracts && self.is_affine() {
            // Step off the fixed points, where an orbit could balance for ever.
            swarm.points.iter_mut().for_each(|point| *point += (shift * 1e-9, shift * 7e-10));
        }
        let mut points: Vec<Point> = Vec::with_capacity(ORBITS * steps);
        for _ in 0..steps {
            swarm.step();
            points.extend(&swarm.points);
        }
        let far = points.iter().filter(|point| point.x.abs().max(point.y.abs()) > shift * ESCAPE).count();
        let always_lost = |(&lost, p): (&usize, f64)| lost > 8 && lost as f64 > 0.7 * p * points.len() as f64;
        match swarm.lost.iter().zip(self.probabilities()).position(always_lost) {
            _ if contracts => Ok(points),
            _ if far * 200 > points.len() => Err(escapes),
            Some(map) if self.warp(map).is_some() => Err(SystemError::Undefined(map + 1)),
            _ => Ok(points),
        }
    }
}
