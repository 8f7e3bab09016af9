//! The 3D chaos game's inner loop: sixteen orbits in single precision, in four SIMD teams as in the 2D kernel.

use glam::DVec3;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use wide::{f32x4, u32x4};

use super::depth::{Depths, TAG_BITS};
use crate::ifs::MapPicker;
use crate::ifs::space::{Code3, Map3, coefficients};
use crate::render::kernels::orbits::round;

/// The points that one step of all the orbits gives.
pub const STEP: usize = 16;
/// The steps whose pixels are found before any is written, so that their cache misses overlap.
const BATCH: usize = 16;

type Lanes = [f32x4; 12];

pub struct Orbits {
    maps: Vec<Lanes>,
    picker: MapPicker,
    /// The teams' x, y and z.
    points: [[f32x4; 4]; 3],
    start: [f32x4; 3],
    random: Pcg32,
}

fn splat(map: Map3) -> Lanes {
    coefficients(map).map(|own| f32x4::splat(own as f32))
}

#[inline(always)]
fn apply(m: &Lanes, x: f32x4, y: f32x4, z: f32x4) -> [f32x4; 3] {
    [
        m[0] * x + m[1] * y + (m[2] * z + m[9]),
        m[3] * x + m[4] * y + (m[5] * z + m[10]),
        m[6] * x + m[7] * y + (m[8] * z + m[11]),
    ]
}

impl Orbits {
    /// The attractor must have a size of about 1 and lie near the origin, where single precision is enough.
    pub fn new(code: &Code3) -> Self {
        let first: Vec<DVec3> = code.orbit().step_by(STEP).take(STEP).map(|(point, _)| point).collect();
        let team =
            |axis: usize, team: usize| f32x4::new(std::array::from_fn(|lane| first[4 * team + lane][axis] as f32));
        let points: [[f32x4; 4]; 3] = std::array::from_fn(|axis| std::array::from_fn(|own| team(axis, own)));
        let (maps, picker) =
            (code.maps().iter().copied().map(splat).collect(), MapPicker::new(&code.shadow().probabilities()));
        Self { maps, picker, points, start: points.map(|axis| axis[0]), random: Pcg32::seed_from_u64(0) }
    }

    /// Plots so many steps through `place`, each point with `tag`, or else with its last map's number.
    pub fn plot(&mut self, depths: &mut Depths, place: Map3, tag: Option<u32>, steps: usize) {
        // With half a pixel subtracted, rounding finds the pixel that a point is in.
        let place = splat(Map3 { translation: place.translation - 0.5, ..place });
        let [width, height, stride] =
            [depths.width, depths.height, depths.width + 1].map(|own| u32x4::splat(own as u32));
        let ([mut xs, mut ys, mut zs], maps, cells) = (self.points, &self.maps[..], &mut depths.cells[..]);
        for first in (0..steps).step_by(BATCH) {
            let mut batch = [[([0; 4], [0; 4]); 4]; BATCH];
            let batch = &mut batch[..BATCH.min(steps - first)];
            for teams in batch.iter_mut() {
                let bits = self.random.next_u64();
                for (team, plotted) in teams.iter_mut().enumerate() {
                    let map = self.picker.pick(bits >> (16 * team));
                    [xs[team], ys[team], zs[team]] = apply(&maps[map], xs[team], ys[team], zs[team]);
                    let [x, y, z] = apply(&place, xs[team], ys[team], zs[team]);
                    let value = round(z) << TAG_BITS | u32x4::splat(tag.unwrap_or(map as u32));
                    *plotted = ((round(y).min(height) * stride + round(x).min(width)).to_array(), value.to_array());
                }
                [xs, ys, zs] = [f32x4::transpose(xs), f32x4::transpose(ys), f32x4::transpose(zs)];
            }
            for (pixels, values) in batch.as_flattened() {
                for lane in 0..4 {
                    let cell = &mut cells[pixels[lane] as usize];
                    *cell = values[lane].max(*cell);
                }
            }
        }
        self.points = [xs, ys, zs];
    }

    /// Restarts any orbit that has overflowed, as can happen in a system that only contracts on average.
    pub fn rescue(&mut self) {
        for team in 0..4 {
            let finite = (self.points[0][team] + self.points[1][team] + self.points[2][team]).is_finite();
            (0..3)
                .for_each(|axis| self.points[axis][team] = finite.bitselect(self.points[axis][team], self.start[axis]));
        }
    }
}
