//! The chaos game's fast path, for plain systems: four interleaved orbits in single precision.

use kurbo::Rect;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use wide::f32x4;

use super::histogram::hit;
use super::{Histogram, Viewport};
use crate::ifs::{Map, MapPicker, System, SystemError};

/// The most points in one call to [`Orbits::plot`].
pub const BATCH: usize = 256;

#[derive(Clone, Debug)]
pub struct Orbits {
    /// Each map in coordinates that put the attractor near the unit square, where `f32` is enough.
    /// The halves are `[a, b, e, tag]` and `[c, d, f, 0]`.
    maps: Vec<[f32x4; 2]>,
    from_unit: Map,
    picker: MapPicker,
    points: [f32x4; 2],
    start: [f32x4; 2],
    random: Pcg32,
}

impl Orbits {
    pub fn new(system: &System, bounds: Rect, tags: &[u16]) -> Result<Self, SystemError> {
        let to_unit = Viewport::fitting(bounds, 1, 1, 0.0).to_pixels;
        let halves = |(map, &tag): (&Map, &u16)| {
            [[map.a, map.b, map.e, tag.into()], [map.c, map.d, map.f, 0.0]]
                .map(|half| f32x4::from(half.map(|x| x as f32)))
        };
        let seed = to_unit.apply(system.seeds()?[0].0);
        let start = [seed.x, seed.y].map(|x| f32x4::splat(x as f32));
        Ok(Self {
            maps: system.in_coordinates(to_unit).maps().iter().zip(tags).map(halves).collect(),
            from_unit: to_unit.inverse().unwrap_or(Map::IDENTITY),
            picker: MapPicker::new(system),
            points: start,
            start,
            random: Pcg32::seed_from_u64(0),
        })
    }

    /// Plots `count` points through `place`, each with `tag`, or else with its last map's.
    pub fn plot(&mut self, histogram: &mut Histogram, place: Map, tag: Option<u16>, count: usize) {
        let [a, b, c, d, e, f] = place.after(self.from_unit).coefficients().map(|x| f32x4::splat(x as f32));
        let stride = histogram.view.width;
        let (width, height) = (f32x4::splat(stride as f32), f32x4::splat(histogram.view.height as f32));
        let row_length = wide::i32x4::splat(stride as i32);
        let [mut x, mut y] = self.points;
        let (maps, picker) = (&self.maps[..], &self.picker);
        // Finding the pixels first lets the second loop overlap its cache misses.
        let (mut pixels, mut tags) = ([[0; 4]; BATCH / 4], [[0; 4]; BATCH / 4]);
        for (pixels, tags) in pixels.iter_mut().zip(&mut tags).take(count.div_ceil(4)) {
            let bits = self.random.next_u64();
            let chosen = [
                &maps[picker.pick(bits)],
                &maps[picker.pick(bits >> 16)],
                &maps[picker.pick(bits >> 32)],
                &maps[picker.pick(bits >> 48)],
            ];
            let top = f32x4::transpose([chosen[0][0], chosen[1][0], chosen[2][0], chosen[3][0]]);
            let bottom = f32x4::transpose([chosen[0][1], chosen[1][1], chosen[2][1], chosen[3][1]]);
            (x, y) = (top[0] * x + top[1] * y + top[2], bottom[0] * x + bottom[1] * y + bottom[2]);
            let (column, row) = (a * x + b * y + e, c * x + d * y + f);
            let seen =
                column.simd_ge(f32x4::ZERO) & column.simd_lt(width) & row.simd_ge(f32x4::ZERO) & row.simd_lt(height);
            *pixels = (whole(seen.bitselect(row, height)) * row_length + whole(column & seen)).to_array();
            *tags = whole(top[3]).to_array();
        }
        if let Some(tag) = tag {
            tags = [[tag.into(); 4]; BATCH / 4];
        }
        let cells = &mut histogram.cells[..];
        for (&pixel, &tag) in pixels.as_flattened()[..count].iter().zip(tags.as_flattened()) {
            hit(&mut cells[pixel as usize], tag as u16);
        }
        // A system that only contracts on average can overflow on a rare long run of one map.
        let finite = (x + y).is_finite();
        self.points = [finite.bitselect(x, self.start[0]), finite.bitselect(y, self.start[1])];
    }
}

#[inline]
fn whole(values: f32x4) -> wide::i32x4 {
    values.fast_trunc_int()
}
