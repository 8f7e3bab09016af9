//! The halving queue (thesis, section 4.3, steps 6 to 8).

use std::collections::VecDeque;

use kurbo::Point;

use super::arc::Arc;
use super::outline::Outline;
use crate::ifs::Map;
use crate::shape::Mask;

/// Only maps that contract more than this are considered, to keep 1 / (1 − s) small.
const LARGEST_SCALE: f64 = 0.8;
/// Ea is measured on at most this many of the shape's pixels.
const SAMPLE: usize = 4096;
/// Beyond this many maps, no arc is halved again.
pub const MOST_MAPS: usize = 3000;

/// What became of one arc.
pub struct Attempt {
    pub arc: Arc,
    /// The arc that fitted it best, the map, and the error E.
    pub best: Option<(Arc, Map, f64)>,
    pub accepted: bool,
}

/// One pass round the outline, at one error threshold.
pub struct Matching {
    pub threshold: f64,
    pub queue: VecDeque<Arc>,
    pub maps: Vec<Map>,
    pub evaluations: u64,
    sample: Vec<Point>,
}

impl Matching {
    pub fn new(shape: &Mask, arcs: &[Arc], threshold: f64) -> Self {
        let sample = shape.centres().step_by((shape.count() / SAMPLE) | 1).collect();
        Self { threshold, queue: arcs.iter().cloned().collect(), maps: Vec::new(), evaluations: 0, sample }
    }

    /// Takes the next arc, and accepts its best match from `sources` or halves it.
    pub fn step(&mut self, shape: &Mask, outlines: &[Outline], sources: &[Arc]) -> Option<Attempt> {
        let arc = self.queue.pop_front()?;
        // Halving can make a class that the first arcs lack, and then any arc will do.
        let lonely = sources.iter().all(|source| source.class != arc.class);
        let last_chance = arc.length() < 1.0 || self.maps.len() + self.queue.len() >= MOST_MAPS;
        let mut best: Option<(Arc, Map, f64)> = None;
        for source in sources.iter().filter(|source| lonely || source.class == arc.class) {
            if let Some(map) = source.map_onto(&arc).filter(|map| map.contractivity() < LARGEST_SCALE) {
                self.evaluations += 1;
                let to_beat = best.as_ref().map_or(f64::INFINITY, |best| best.2);
                if let Some(error) = self.error(shape, map, to_beat) {
                    best = Some((source.clone(), map, error));
                }
            }
        }
        let accepted = best.as_ref().filter(|best| best.2 < self.threshold || last_chance);
        match accepted {
            Some(&(_, map, _)) => {
                self.maps.push(map);
            }
            None if last_chance => {}
            None => self.queue.extend(arc.halves(outlines)),
        }
        Some(Attempt { arc, accepted: accepted.is_some(), best })
    }

    /// E = Ea √((r₁² + r₂²) / 2), from 0 to 100, where Ea is the percentage of the shape that the map
    /// puts on the background. `None` as soon as it is clear that E is not below `to_beat`.
    fn error(&self, shape: &Mask, map: Map, to_beat: f64) -> Option<f64> {
        let size = ((map.a * map.a + map.b * map.b + map.c * map.c + map.d * map.d) / 2.0).sqrt();
        let each = 100.0 / self.sample.len() as f64 * size;
        let mut spilt = self.sample.iter().filter(|&&point| to_beat == 0.0 || !shape.contains(map.apply(point)));
        spilt.try_fold(0.0, |error, _| Some(error + each).filter(|&error| error < to_beat))
    }
}
