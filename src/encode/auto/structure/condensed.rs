//! Finding a fixed set: a figure that the shape repeats at smaller and smaller sizes.
//!
//! The largest piece is the figure. The next largest that nothing yet explains is its copy, which gives a map, but for
//! the figure's symmetries. Of those, the right one takes the rest of the shape into the shape too.

use kurbo::{Point, Vec2};

use super::climb::Climb;
use super::figures::{Blob, alike, blobs, centre, fitted};
use crate::encode::auto::kernel::Gene;
use crate::ifs::{Figure, FixedSet, Map, System};
use crate::shape::{DistanceField, Mask, agreement, iou};

/// Figures that touch are parted by cutting necks of up to twice these many pixels.
pub const NECKS: [f64; 3] = [0.0, 1.5, 3.0];
/// The intersection over union that makes the largest piece a figure, and a smaller one its copy.
const FIGURE_FIT: f64 = 0.93;
const COPY_FIT: f64 = 0.8;
/// A map's copy of the figure has between these shares of its area.
const COPY_AREAS: [f64; 2] = [0.02, 0.9];
const MOST_MAPS: usize = 12;
/// A map that squashes by less than this share is taken to be undistorted.
const UNDISTORTED: f64 = 0.1;
/// The points of the shape that a map is tried on, and the share of them that a half turn or a mirror must gain.
const PROBES: usize = 400;
const TURN_COST: f64 = 0.04;
const MIRROR_COST: f64 = 0.05;
/// No stage has more copies than this, nor any of fewer pixels.
const MOST_COPIES: usize = 6000;
const SMALLEST_COPY: f64 = 0.3;
/// One round of copies is only some figures side by side, so the picture must show two.
const ROUNDS: std::ops::RangeInclusive<u32> = 2..=14;
/// A stage is worth polishing if its intersection over union with the shape is above this.
const HOPEFUL: f64 = 0.6;
/// Once it is polished, that figure must be above this.
const CLOSE: f64 = 0.8;
/// It is the picture if it also agrees this well, to within the tolerance.
const EXACT: f64 = 0.98;
/// In pixels.
const TOLERANCE: usize = 2;

/// Where a picture stops drawing copies.
#[derive(Clone, Copy)]
struct Stage {
    rounds: u32,
    /// As a share of the figure's area.
    smallest: f64,
}

#[derive(Clone)]
struct Model {
    fixed: FixedSet,
    maps: Vec<Map>,
}

/// A fixed set and its maps, while they are polished.
pub struct Condensed {
    start: Model,
    /// The numbers that move each map: four if it is undistorted, and otherwise six.
    freedoms: Vec<usize>,
    stage: Stage,
    climb: Climb,
}

/// A map after its copy about `middle`, whose corners are `radius` away, has been moved by some pixels each way:
/// across, up, outwards, round, and by two kinds of stretch.
fn nudged(map: Map, middle: Point, radius: f64, by: &[f64]) -> Map {
    let [x, y, grow, turn, squash, slant] = std::array::from_fn(|at| by.get(at).copied().unwrap_or(0.0));
    let linear = [radius + grow + squash, slant - turn, slant + turn, radius + grow - squash, 0.0, 0.0];
    Map::new(linear.map(|own| own / radius)).taking(middle, middle + Vec2::new(x, y)).after(map)
}

/// The nearest undistorted map that takes `middle` to the same place, if it is near.
fn undistorted(map: Map, middle: Point) -> Option<Map> {
    let ((longer, shorter), plain) = (map.singular_values(), Gene::from_map(map).undistorted().to_map());
    (longer - shorter < UNDISTORTED * longer).then(|| plain.taking(middle, map.apply(middle)))
}

impl Model {
    /// The pixels of a stage, and whether it has copies of copies.
    fn drawn(&self, stage: Stage, like: &Mask) -> (Mask, bool) {
        let (mut mask, mut copies, mut next) = (Mask::new(like.width(), like.height()), vec![(Map::IDENTITY, 0)], 0);
        let smallest = stage.smallest.max(SMALLEST_COPY / self.fixed.place.determinant().abs());
        while let Some(&(map, round)) = copies.get(next) {
            FixedSet { place: map.after(self.fixed.place), ..self.fixed }
                .pixels(mask.extent())
                .for_each(|(x, y)| mask.set(x, y));
            let inner = self.maps.iter().map(|&inner| (map.after(inner), round + 1));
            let room = MOST_COPIES.saturating_sub(copies.len());
            copies.extend(
                inner.filter(|(map, round)| *round <= stage.rounds && map.determinant().abs() >= smallest).take(room),
            );
            next += 1;
        }
        (mask, copies.iter().any(|(_, round)| round >= ROUNDS.start()))
    }

    /// The stage that is most like a shape, and their intersection over union. Programs stop at a depth or at a size.
    fn best_stage(&self, shape: &Mask) -> Option<(Stage, f64)> {
        let by_rounds = ROUNDS.map(|rounds| Stage { rounds, smallest: 0.0 });
        let by_size = ROUNDS.map(|halvings| Stage { rounds: u32::MAX, smallest: 0.5 / f64::from(1 << halvings) });
        let judged =
            |stage: Stage| Some(self.drawn(stage, shape)).map(|(mask, is_deep)| (stage, iou(&mask, shape), is_deep));
        let stages = by_rounds.chain(by_size).filter_map(judged);
        let best = stages.reduce(|best, next| if next.1 > best.1 { next } else { best })?;
        best.2.then_some((best.0, best.1))
    }

    /// The map that takes the figure to `copy`, and the rest of the shape most nearly into the shape.
    fn map_to(&self, copy: FixedSet, shape: &Mask, probes: &[Point]) -> Option<Map> {
        let back = self.fixed.place.inverse()?;
        let cost = |map: &Map| {
            let is_outside = |point: Point| !shape.contains(point) || self.fixed.figure.contains(back.apply(point));
            let outside =
                probes.iter().filter(|&&probe| is_outside(map.apply(probe))).count() as f64 / probes.len() as f64;
            let mirror = if map.determinant() < 0.0 { MIRROR_COST } else { 0.0 };
            outside + mirror + TURN_COST * map.scales_and_angles()[2].abs() / 180.0
        };
        let maps = alike(copy).map(|place| place.after(back)).filter(|map| map.contractivity() < 1.0);
        maps.map(|map| (cost(&map), map)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, map)| map)
    }
}

impl Condensed {
    /// The fixed set and the maps that a shape's pieces suggest, if they come near to drawing it.
    pub fn guess(shape: &Mask, neck: f64) -> Option<Self> {
        let blobs = blobs(shape, neck);
        let [largest, others @ ..] = &blobs[..] else { return None };
        let fits = [Figure::Square, Figure::Triangle, Figure::Disc].into_iter().filter(|_| others.len() >= 2);
        let (fixed, _) = fits
            .filter_map(|figure| fitted(largest, figure))
            .filter(|fit| fit.1 > FIGURE_FIT)
            .max_by(|a, b| a.1.total_cmp(&b.1))?;
        let rest = others.iter().flatten();
        let probes: Vec<Point> = rest.clone().step_by(rest.count().div_ceil(PROBES)).copied().collect();
        let (mut model, mut freedoms) = (Model { fixed, maps: Vec::new() }, Vec::new());
        let share = |blob: &Blob| blob.len() as f64 / largest.len() as f64;
        let stage = Stage { rounds: u32::MAX, smallest: COPY_AREAS[0] / 2.0 };
        let mut explained = Mask::new(0, 0);
        for blob in others.iter().filter(|blob| (COPY_AREAS[0]..COPY_AREAS[1]).contains(&share(blob))) {
            if 2 * blob.iter().filter(|&&point| explained.contains(point)).count() < blob.len()
                && let Some((copy, _)) = fitted(blob, fixed.figure).filter(|fit| fit.1 > COPY_FIT)
                && let Some(map) = model.map_to(copy, shape, &probes)
            {
                let plain = undistorted(map, centre(fixed));
                freedoms.push(if plain.is_some() { 4 } else { 6 });
                model.maps.push(plain.unwrap_or(map));
                explained = (model.maps.len() <= MOST_MAPS).then(|| model.drawn(stage, shape).0)?;
            }
        }
        let (stage, _) = model.best_stage(shape).filter(|best| best.1 > HOPEFUL)?;
        Some(Self { start: model, climb: Climb::new(6 + freedoms.iter().sum::<usize>()), freedoms, stage })
    }

    fn moved(start: &Model, freedoms: &[usize], offsets: &[f64]) -> Model {
        let (middle, radius) = (centre(start.fixed), start.fixed.place.contractivity() / 2.0);
        let (own, mut rest) = offsets.split_at(6);
        let moved = |(&map, &count): (&Map, &usize)| {
            // A map's errors grow through its copies, so its steps are smaller.
            let by = rest.split_off(..count).unwrap_or_default();
            nudged(map, map.apply(middle), 2.0 * radius * map.contractivity(), by)
        };
        let fixed = FixedSet { place: nudged(start.fixed.place, middle, radius, own), ..start.fixed };
        Model { fixed, maps: start.maps.iter().zip(freedoms).map(moved).collect() }
    }

    /// Takes one step towards the shape, whose distances are `field`. False once there are no more.
    pub fn polish(&mut self, shape: &Mask, field: &DistanceField) -> bool {
        self.climb.advance(|offsets| {
            let (drawn, _) = Self::moved(&self.start, &self.freedoms, offsets).drawn(self.stage, shape);
            let gain = |(x, y): (usize, usize)| if shape.get(x, y) { -1.0 } else { field.distance(x, y) };
            shape.count() as f64 + drawn.pixels().map(gain).sum::<f64>()
        })
    }

    /// The system and its best stage's agreement with the shape, if that stage is the shape.
    pub fn system(&self, shape: &Mask) -> Option<(System, f64)> {
        let model = Self::moved(&self.start, &self.freedoms, &self.climb.offsets);
        let (stage, _) = model.best_stage(shape).filter(|best| best.1 > CLOSE)?;
        let agreement = agreement(&model.drawn(stage, shape).0, shape, TOLERANCE);
        let system = System::new(model.maps).ok()?.with_fixed_sets([model.fixed]).ok()?;
        (agreement > EXACT && system.contractivity() < 1.0).then_some((system, agreement))
    }
}
