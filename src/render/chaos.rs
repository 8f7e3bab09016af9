//! The random iteration algorithm (RIA), or chaos game.

use rand::{Rng, RngExt, SeedableRng};
use rand_pcg::Pcg32;
use wide::f32x4;

use super::closure::Closure;
use super::palette::{emphasis, painting_order};
use super::pieces::{Piece, in_view};
use super::{Raster, Viewport, map_colour};
use crate::ifs::{Map, MapPicker, System, SystemError};
use crate::shape::Mask;

/// Points drawn through one piece before the next is chosen.
const BATCH: usize = 256;
/// A pixel's count stands above its map's layer, so that plotting touches one word.
const COUNT_SHIFT: u32 = 12;
const MAP_BITS: u32 = (1 << COUNT_SHIFT) - 1;

/// The work allowed for completing a picture, per pixel.
const COMPLETING_WORK: f64 = 250.0;

/// A chaos game in progress: four interleaved orbits, counted into a grid of pixels.
#[derive(Clone, Debug)]
pub struct ChaosGame {
    view: Viewport,
    lit: Option<usize>,
    /// Each map in coordinates that put the attractor near the unit square, where `f32` is enough.
    /// The halves are `[a, b, e, _]` and `[c, d, f, _]`.
    maps: Vec<[f32x4; 2]>,
    picker: MapPicker,
    /// With `place` from those coordinates, and `weight` as a running total.
    pieces: Vec<Piece>,
    orbits: [f32x4; 2],
    start: [f32x4; 2],
    random: Pcg32,
    /// Where each map's piece lies in the stack of overlapping pieces: the smallest is on top.
    layers: Vec<u16>,
    /// Per pixel, the hits and the top layer to hit. One more cell takes the points out of view.
    cells: Vec<u32>,
    points: u64,
}

impl ChaosGame {
    /// A game with no points yet. The orbits start on the attractor, so none is thrown away.
    /// The map `lit`, if any, is painted on top and the others faintly.
    pub fn new(system: &System, view: Viewport, lit: Option<usize>) -> Result<Self, SystemError> {
        let bounds = system.bounds()?;
        let to_unit = Viewport::fitting(bounds, 1, 1, 0.0).to_pixels;
        let from_unit = to_unit.inverse().unwrap_or(Map::IDENTITY);
        let halves = |map: &Map| {
            [[map.a, map.b, map.e, 0.0], [map.c, map.d, map.f, 0.0]]
                .map(|half| f32x4::from_array(half.map(|x| x as f32)))
        };
        let mut pieces = in_view(system, bounds, view);
        let mut total = 0.0;
        for piece in &mut pieces {
            total += piece.weight;
            *piece = Piece { place: piece.place.after(from_unit), weight: total, ..*piece };
        }
        let mut layers = vec![0; system.maps().len()];
        for (layer, index) in painting_order(system, lit).into_iter().enumerate() {
            layers[index] = layer as u16;
        }
        let anchor = to_unit.apply(system.anchor());
        let start = [anchor.x, anchor.y].map(|x| f32x4::splat(x as f32));
        Ok(Self {
            view,
            lit,
            maps: system.in_coordinates(to_unit).maps().iter().map(halves).collect(),
            picker: MapPicker::new(system),
            layers,
            pieces,
            orbits: start,
            start,
            random: Pcg32::seed_from_u64(0),
            cells: vec![0; view.width * view.height + 1],
            points: 0,
        })
    }

    /// Plots exactly `count` more points.
    pub fn play(&mut self, count: u64) {
        self.points += count;
        let Some(total) = self.pieces.last().map(|piece| piece.weight) else { return };
        let mut left = count;
        while left > 0 {
            let draw = self.random.random::<f64>() * total;
            let piece =
                self.pieces[self.pieces.partition_point(|piece| piece.weight < draw).min(self.pieces.len() - 1)];
            let batch = left.min(BATCH as u64);
            self.play_batch(piece, batch as usize);
            left -= batch;
        }
    }

    fn play_batch(&mut self, piece: Piece, count: usize) {
        let [a, b, c, d, e, f] = piece.place.coefficients().map(|x| f32x4::splat(x as f32));
        let (width, height) = (f32x4::splat(self.view.width as f32), f32x4::splat(self.view.height as f32));
        let [mut x, mut y] = self.orbits;
        // Finding the pixels first lets the second loop overlap its cache misses.
        let (mut columns, mut rows, mut maps) = ([[0; 4]; BATCH / 4], [[0; 4]; BATCH / 4], [[0; 4]; BATCH / 4]);
        for step in 0..count.div_ceil(4) {
            let bits = self.random.next_u64();
            let chosen = [0, 16, 32, 48].map(|shift| self.picker.pick(bits >> shift));
            let [top, bottom] = [0, 1].map(|half| f32x4::transpose(chosen.map(|index| self.maps[index][half])));
            (x, y) = (top[0] * x + top[1] * y + top[2], bottom[0] * x + bottom[1] * y + bottom[2]);
            let (column, row) = (a * x + b * y + e, c * x + d * y + f);
            let seen =
                column.simd_ge(f32x4::ZERO) & column.simd_lt(width) & row.simd_ge(f32x4::ZERO) & row.simd_lt(height);
            columns[step] = (column & seen).fast_trunc_int().to_array();
            rows[step] = seen.bitselect(row, height).fast_trunc_int().to_array();
            maps[step] = chosen.map(|index| self.layers[piece.map.map_or(index, usize::from)]);
        }
        let plots = columns.as_flattened().iter().zip(rows.as_flattened()).zip(maps.as_flattened());
        for ((&column, &row), &map) in plots.take(count) {
            hit(&mut self.cells[row as usize * self.view.width + column as usize], map);
        }
        // A system that only contracts on average can overflow on a rare long run of one map.
        let finite = (x + y).is_finite();
        self.orbits = [finite.bitselect(x, self.start[0]), finite.bitselect(y, self.start[1])];
    }

    /// Adds the pixels that the game would take very long to reach, such as the tips of slow maps,
    /// by closure. `system` must be the game's. Does nothing where closure would be slow.
    pub fn complete(&mut self, system: &System) {
        let (width, extent) = (self.view.width, self.view.extent());
        if let Ok(Some(closure)) = Closure::plan(system, self.view, 2.0, COMPLETING_WORK * extent.area()) {
            closure.run(|point, map| {
                if extent.contains(point) {
                    hit(&mut self.cells[point.y as usize * width + point.x as usize], self.layers[map]);
                }
            });
        }
    }

    /// The number of points plotted so far.
    pub fn points(&self) -> u64 {
        self.points
    }

    /// A number of points after which more would hardly change the picture.
    pub fn points_for_full_picture(&self) -> u64 {
        (self.cells.len() as u64 * 24).clamp(1 << 18, 1 << 30)
    }

    /// The pixels that have been hit.
    pub fn mask(&self) -> Mask {
        Mask::from_fn(self.view.width, self.view.height, |x, y| self.cells[y * self.view.width + x] != 0)
    }

    /// The picture so far, each pixel in the colour of the smallest piece over it. Pixels that the
    /// attractor only grazes are fainter, which smooths its edges.
    pub fn paint(&self) -> Raster {
        let cells = &self.cells[..self.cells.len() - 1];
        let (hit, hits) = cells.iter().fold((0_u64, 0_u64), |(hit, hits), cell| {
            (hit + u64::from(*cell != 0), hits + u64::from(cell >> COUNT_SHIFT))
        });
        let solid = (hits as f32 / hit.max(1) as f32 / 8.0).max(1.0);
        let mut colours = vec![([0; 3], 0.0); self.layers.len()];
        for (index, &layer) in self.layers.iter().enumerate() {
            colours[usize::from(layer)] = (map_colour(index), 255.0 * emphasis(index, self.lit));
        }
        let mut raster = Raster::new(self.view);
        for (pixel, &cell) in raster.pixels.iter_mut().zip(cells).filter(|(_, cell)| **cell != 0) {
            let ([red, green, blue], opacity) = colours[(cell & MAP_BITS) as usize];
            let share = ((cell >> COUNT_SHIFT) as f32 / solid).min(1.0);
            *pixel = [red, green, blue, (opacity * (0.6 + 0.4 * share)) as u8];
        }
        raster
    }
}

#[inline]
fn hit(cell: &mut u32, layer: u16) {
    *cell = (cell.saturating_add(1 << COUNT_SHIFT) & !MAP_BITS) | (*cell & MAP_BITS).max(layer.into());
}
