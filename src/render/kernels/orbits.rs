//! The chaos game's fast path, for plain systems: sixteen orbits in single precision.
//!
//! The orbits move in four teams of four SIMD lanes, and each team picks one map, so a step is plain SIMD. After each
//! step the teams are transposed. Every orbit on its own is an ordinary chaos game, and no two are in one team for two
//! steps running, so they do not converge on each other.

use kurbo::Rect;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use wide::{f32x4, u32x4};

use super::histogram::hit;
use crate::ifs::{Map, MapPicker, System};
use crate::render::{Histogram, Viewport};

/// The most points in one call to [`Orbits::plot`].
pub const BATCH: usize = 256;
/// The orbits that advance in one step: four teams of four.
const ORBITS: usize = 16;

/// Adding this rounds a float to a whole number, which then stands in its low bits. Wasm's own
/// conversion takes many instructions.
const ROUNDER: f32 = (3 << 22) as f32;

#[derive(Clone, Debug)]
pub struct Orbits {
    /// Each map with its tag, in coordinates that put the attractor near the unit square, where `f32` is enough.
    maps: Vec<([f32x4; 6], u16)>,
    from_unit: Map,
    picker: MapPicker,
    /// The teams' x, and their y.
    points: [[f32x4; 4]; 2],
    start: [f32x4; 2],
    random: Pcg32,
}

impl Orbits {
    /// `None` unless `set` is plain. `bounds` holds it, and `tags` are those of all the system's parts.
    pub fn new(system: &System, set: usize, bounds: Rect, tags: &[u16]) -> Option<Self> {
        let (maps, to_unit) = (system.plain_maps(set)?, Viewport::fitting(bounds, 1, 1, 0.0).to_pixels);
        let seed = to_unit.apply(system.seeds(set).into_iter().flatten().next()?);
        let start = [seed.x, seed.y].map(|x| f32x4::splat(x as f32));
        let tags = system.graph().members()[set].iter().map(|&part| tags[part]);
        Some(Self {
            maps: maps.into_iter().map(|map| splat(map.in_coordinates(to_unit))).zip(tags).collect(),
            from_unit: to_unit.inverse().unwrap_or(Map::IDENTITY),
            picker: MapPicker::new(&system.chances(set)),
            points: start.map(|axis| [axis; 4]),
            start,
            random: Pcg32::seed_from_u64(0),
        })
    }

    /// Plots `count` points through `place`, each with `tag`, or else with its last map's.
    pub fn plot(&mut self, histogram: &mut Histogram, place: Map, tag: Option<u16>, count: usize) {
        // With half a pixel subtracted, rounding finds the pixel that a point is in.
        let place = splat(Map::new([1.0, 0.0, 0.0, 1.0, -0.5, -0.5]).after(place).after(self.from_unit));
        let index = histogram.indexer();
        let [mut xs, mut ys] = self.points;
        let (maps, picker) = (&self.maps[..], &self.picker);
        // Finding the pixels first lets the second loop overlap its cache misses.
        let mut teams = [([0; 4], 0); BATCH / 4];
        for teams in teams.as_chunks_mut::<4>().0.iter_mut().take(count.div_ceil(ORBITS)) {
            let bits = self.random.next_u64();
            for (team, plotted) in teams.iter_mut().enumerate() {
                let (map, own_tag) = &maps[picker.pick(bits >> (16 * team))];
                [xs[team], ys[team]] = apply(map, xs[team], ys[team]);
                *plotted = (index(apply(&place, xs[team], ys[team]).map(round)), tag.unwrap_or(*own_tag));
            }
            (xs, ys) = (f32x4::transpose(xs), f32x4::transpose(ys));
        }
        let cells = &mut histogram.cells[..];
        for (pixels, tag) in &teams[..count / 4] {
            pixels.iter().for_each(|&pixel| hit(&mut cells[pixel as usize], *tag));
        }
        if let Some((pixels, tag)) = teams.get(count / 4) {
            pixels[..count % 4].iter().for_each(|&pixel| hit(&mut cells[pixel as usize], *tag));
        }
        // A system that only contracts on average can overflow on a rare long run of one map.
        for (team, (x, y)) in xs.into_iter().zip(ys).enumerate() {
            let finite = (x + y).is_finite();
            self.points[0][team] = finite.bitselect(x, self.start[0]);
            self.points[1][team] = finite.bitselect(y, self.start[1]);
        }
    }
}

fn splat(map: Map) -> [f32x4; 6] {
    map.coefficients().map(|x| f32x4::splat(x as f32))
}

#[inline]
fn apply(&[a, b, c, d, e, f]: &[f32x4; 6], x: f32x4, y: f32x4) -> [f32x4; 2] {
    [a * x + b * y + e, c * x + d * y + f]
}

/// The nearest whole numbers. They are huge below zero and for NaN, and wrong but still huge beyond 2²².
#[inline]
pub(in crate::render) fn round(values: f32x4) -> u32x4 {
    let bits: u32x4 = wide::bytemuck::cast(values + f32x4::splat(ROUNDER));
    bits - u32x4::splat(ROUNDER.to_bits())
}
