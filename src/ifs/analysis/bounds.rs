//! Bounding boxes of a system's sets.

use std::f64::consts::TAU;

use kurbo::{Point, Rect, Vec2};

use crate::ifs::{Map, Part, Swarm, System, SystemError};
use crate::order::ranked;

/// The orbits that are run in each set.
const ORBITS: usize = 32;
/// The steps of the chaos game that estimate one set's box. With several sets, each gets fewer.
const STEPS: usize = 500;
/// The steps for a rough estimate, and the fewest that any estimate gets.
const ROUGH_STEPS: usize = 40;
/// The most seed points of one set whose images are added to find its extreme tips.
const MOST_TIPS: usize = 256;
/// The most images of seed points in all the sets together, which bounds the time.
const ALL_TIPS: usize = 1_100_000;
/// The directions in which extreme points are kept. This many find the width of a disc to half a percent.
const DIRECTIONS: u32 = 32;
/// The times that a complex map is repeated to reach its cusp, and the most maps for which that is done.
const CUSP_STEPS: usize = 200;
const MOST_CUSPS: usize = 8;
/// An orbit that wanders this many times further than any map's shift has escaped.
const ESCAPE: f64 = 1e9;

/// Tight bounding boxes of a set and all the sets that it is made from, estimated from orbits. A set that only
/// contracts on average gets a box around all but its rare far excursions.
#[derive(Clone, Debug)]
pub struct Boxes {
    of_sets: Vec<Option<Rect>>,
    /// The points of the root set that lie farthest in each of [`DIRECTIONS`] directions.
    extremes: Vec<Point>,
}

impl Boxes {
    /// A set's box, unless the root set is not made from it.
    pub fn of_set(&self, set: usize) -> Option<Rect> {
        self.of_sets[set]
    }

    /// A box around a copy of the root set. Rotating the root's own box would give one that is too large.
    fn placed(&self, set: usize, place: Map) -> Rect {
        let is_turned = place.b != 0.0 || place.c != 0.0;
        let points = self.extremes.iter().filter(|_| is_turned).map(|&point| place.apply(point));
        let boxes = points.map(|point| Rect::from_points(point, point));
        boxes.reduce(|all, next| all.union(next)).unwrap_or_else(|| place.apply_to_box(self[set]))
    }

    /// The box of the first set that contains a part and has a box here.
    pub fn around(&self, part: &Part) -> Rect {
        part.within.iter().find_map(|&set| self.of_sets[set]).unwrap_or_default()
    }
}

impl std::ops::Index<usize> for Boxes {
    type Output = Rect;

    fn index(&self, set: usize) -> &Rect {
        self.of_sets[set].as_ref().unwrap_or(&Rect::ZERO)
    }
}

impl System {
    /// A box around the whole picture.
    #[doc(hidden)]
    pub fn bounds(&self) -> Result<Rect, SystemError> {
        let mut boxes = Vec::new();
        for (set, places) in self.placed_sets() {
            let own = self.boxes(set)?;
            boxes.extend(places.iter().map(|&place| own.placed(set, place)));
        }
        boxes.into_iter().reduce(|all, next| all.union(next)).ok_or(SystemError::DeadEnd)
    }

    pub(crate) fn boxes(&self, set: usize) -> Result<Boxes, SystemError> {
        self.boxes_after(set, (STEPS / self.sets_under(set).len().isqrt()).max(ROUGH_STEPS))
    }

    pub(crate) fn rough_boxes(&self, set: usize) -> Option<Boxes> {
        self.boxes_after(set, ROUGH_STEPS).ok()
    }

    fn boxes_after(&self, root: usize, steps: usize) -> Result<Boxes, SystemError> {
        let (contracts, members) = (self.contracts(root), self.graph().members());
        let (mut points, mut boxes) = (self.orbits(root, steps, contracts)?, vec![None; members.len()]);
        let seeds = if contracts { self.seeds(root) } else { Vec::new() };
        let tips = (ALL_TIPS / members.iter().map(Vec::len).sum::<usize>()).clamp(1, MOST_TIPS);
        for set in self.sets_under(root) {
            let parts = || members[set].iter().map(|&part| &self.parts()[part]);
            // Orbits rarely reach the tips. Fixed points and their images are the tips.
            for (part, source) in parts().filter_map(|part| Some((part, part.copied()?))) {
                let inner = members[source].iter().filter_map(|&inner| *seeds.get(inner)?).take(tips);
                points[set].extend(inner.map(|seed| part.transform.image(seed)));
            }
            points[set].extend(members[set].iter().filter_map(|&part| *seeds.get(part)?));
            let [(x0, x1), (y0, y1)] = [|point: &Point| point.x, |point: &Point| point.y]
                .map(|coordinate| range(points[set].iter().map(coordinate).collect(), contracts));
            let figures = parts().filter_map(Part::fixed_set);
            boxes[set] = Some(figures.fold(Rect::new(x0, y0, x1, y1), |all, figure| all.union(figure.bounds())));
        }
        for (set, cusp) in self.cusps(root, &points) {
            boxes[set] = boxes[set].map(|own: Rect| own.union_pt(cusp));
        }
        let mut extremes = Vec::new();
        if contracts && self.is_scene() {
            let figures = members[root].iter().filter_map(|&part| self.parts()[part].fixed_set());
            points[root].extend(figures.flat_map(|figure| Map::IDENTITY.corners(figure.bounds())));
            let farthest = |direction: u32| {
                let (y, x) = libm::sincos(f64::from(direction) * TAU / f64::from(DIRECTIONS));
                points[root].iter().copied().max_by(|p, q| (p.x * x + p.y * y).total_cmp(&(q.x * x + q.y * y)))
            };
            extremes.extend((0..DIRECTIONS).filter_map(farthest));
        }
        Ok(Boxes { of_sets: boxes, extremes })
    }

    /// Where each complex map takes a sample when it is repeated, and the images of those points, each with its set. Orbits
    /// never get far into the cusp at a parabolic fixed point.
    fn cusps(&self, root: usize, samples: &[Vec<Point>]) -> Vec<(usize, Point)> {
        let parts: Vec<&Part> = self.parts_under(root).into_iter().map(|part| &self.parts()[part]).collect();
        let repeated = |part: &&Part| {
            let set = part.copied().filter(|&set| part.is_in(set))?;
            Some((set, (0..CUSP_STEPS).fold(*samples[set].last()?, |point, _| part.transform.image(point))))
        };
        let is_suited = parts.len() <= MOST_CUSPS && self.is_conformal();
        let mut cusps: Vec<(usize, Point)> = parts.iter().filter(|_| is_suited).filter_map(repeated).collect();
        for _ in 0..2 {
            let images = |&(set, point): &(usize, Point)| {
                parts
                    .iter()
                    .filter(move |part| part.copied() == Some(set))
                    .map(move |part| (part.within[0], part.transform.image(point)))
            };
            cusps.extend(cusps.iter().flat_map(images).collect::<Vec<_>>());
        }
        // A map that expands would carry a point away.
        cusps.retain(|&(set, point)| {
            let seen = samples[set]
                .iter()
                .step_by(ORBITS + 1)
                .fold(Rect::from_points(samples[set][0], samples[set][0]), |all, &next| all.union_pt(next));
            seen.inflate(seen.width(), seen.height()).contains(point)
        });
        cusps
    }

    /// Sample points of each set that `root` is made from, or an error if the orbits escape or are undefined.
    fn orbits(&self, root: usize, steps: usize, contracts: bool) -> Result<Vec<Vec<Point>>, SystemError> {
        let (graph, under, affine) = (self.graph(), self.parts_under(root), self.is_affine(root));
        if under.is_empty() {
            return Err(SystemError::DeadEnd);
        }
        let recursive = || under.iter().copied().filter(|&part| graph.is_recursive(part));
        let (worst, map_of) =
            (self.least_contracting(recursive()), |part: usize| self.parts()[part].transform.nearest_affine());
        let escapes = SystemError::Escapes {
            map: graph.number(worst) + 1,
            factor: self.parts()[worst].transform.contractivity(),
        };
        if affine && !contracts && recursive().all(|part| map_of(part).singular_values().1 >= 1.0) {
            return Err(escapes);
        }
        // A formula map's nearest affine map is not known yet, since it is estimated from these very orbits.
        let placed = under.iter().map(|&part| {
            let transform = &self.parts()[part].transform;
            transform.warp().map_or(map_of(part), |warp| warp.domain)
        });
        let shift = placed.map(|map| map.e.abs().max(map.f.abs())).fold(1.0, f64::max);
        let (mut swarm, sets) = (Swarm::new(self, root, ORBITS), self.sets_under(root));
        if affine && !contracts {
            // Step off the fixed points, where an orbit could balance for ever.
            swarm.nudge(Vec2::new(shift * 1e-9, shift * 7e-10));
        }
        let mut points = vec![Vec::new(); graph.members().len()];
        for _ in 0..steps {
            swarm.step_all(self);
            sets.iter().for_each(|&set| points[set].extend(swarm.samples(set).iter().map(|sample| sample.point)));
        }
        let far = points[root].iter().filter(|point| point.x.abs().max(point.y.abs()) > shift * ESCAPE).count();
        let always_lost = |&(steps, lost): &(usize, usize)| lost > 8 && lost as f64 > 0.7 * steps as f64;
        match swarm.losses.iter().position(always_lost) {
            _ if contracts => Ok(points),
            _ if far * 200 > points[root].len() => Err(escapes),
            Some(part) if self.parts()[part].transform.warp().is_some() => {
                Err(SystemError::Undefined(graph.number(part) + 1))
            }
            _ => Ok(points),
        }
    }
}

/// The minimum and maximum of some values. Unless `all` is set, outliers are cut off: the range reaches beyond that of
/// the central 99% by at most half its width.
fn range(values: Vec<f64>, all: bool) -> (f64, f64) {
    let (least, most) = values.iter().fold((f64::MAX, f64::MIN), |(least, most), &x| (least.min(x), most.max(x)));
    if all {
        return (least, most);
    }
    let tail = values.len() / 200;
    let [low, high] = [tail, values.len() - 1 - tail].map(|rank| ranked(values.iter().copied(), rank));
    (least.max(low - (high - low) / 2.0), most.min(high + (high - low) / 2.0))
}
