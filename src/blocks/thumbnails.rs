//! Blocks and domains reduced to 4 × 4 values of brightness, for the fast search.
//!
//! A thumbnail is folded into its even and odd parts along each axis. Mirroring only changes the signs of those parts,
//! so one product of 16 terms gives the correlations of all four mirror images.

use wide::f32x4;

use super::Area;
use super::block::{Domain, stride};
use super::image::Image;

/// The domains that are compared at once.
pub(super) const LANES: usize = 4;

/// Sums of a picture's brightness and of its square over any area, from summed-area tables.
pub(super) struct Sums {
    pub size: [i32; 2],
    table: Vec<[f64; 2]>,
}

impl Sums {
    /// Those of a picture, without any rim that it has about `size`.
    pub fn new(picture: &Image, size: [i32; 2]) -> Self {
        let columns = size[0] as usize + 1;
        let mut table = vec![[0.0; 2]; columns];
        for row in (0..size[1]).map(|y| picture.row(Area::of_size(size), y)) {
            let mut sums = [0.0; 2];
            table.push(sums);
            for brightness in row.iter().map(|pixel| f64::from(pixel.to_array()[0])) {
                let above = table[table.len() - columns];
                sums = [sums[0] + brightness, sums[1] + brightness * brightness];
                table.push([above[0] + sums[0], above[1] + sums[1]]);
            }
        }
        Self { size, table }
    }

    fn at(&self, x: i32, y: i32) -> [f64; 2] {
        self.table[(y * (self.size[0] + 1) + x) as usize]
    }

    /// The sum of the squared differences from an area's mean.
    pub fn energy(&self, area: Area) -> f32 {
        let ([left, top], [right, bottom]) = (area.corner, area.end());
        let [sum, squares] = [0, 1].map(|power| {
            self.at(right, bottom)[power] - self.at(left, bottom)[power] - self.at(right, top)[power]
                + self.at(left, top)[power]
        });
        (squares - sum * sum / area.pixels() as f64).max(0.0) as f32
    }

    /// An area's thumbnail less its mean, scaled so that the product of two is about that of the areas themselves. Its
    /// four parts are even in x and y, odd in x, odd in y, and odd in both.
    pub fn thumbnail(&self, area: Area, swaps: bool) -> [[f32; 4]; 4] {
        let [width, height] = area.size.map(|side| side / 4);
        let corners: [[f64; 5]; 5] = std::array::from_fn(|row| {
            std::array::from_fn(|column| {
                self.at(area.corner[0] + column as i32 * width, area.corner[1] + row as i32 * height)[0]
            })
        });
        let mean = (corners[4][4] - corners[4][0] - corners[0][4] + corners[0][0]) / 16.0;
        let scale = 0.5 / ((width * height) as f32).sqrt();
        let cell = |x: usize, y: usize| {
            let (x, y) = if swaps { (y, x) } else { (x, y) };
            (corners[y + 1][x + 1] - corners[y + 1][x] - corners[y][x + 1] + corners[y][x] - mean) as f32 * scale
        };
        let folds = [(0, 0), (1, 0), (0, 1), (1, 1)]
            .map(|(x, y)| mirrors([cell(x, y), cell(3 - x, y), cell(x, 3 - y), cell(3 - x, 3 - y)]));
        std::array::from_fn(|part| folds.map(|fold| fold[part]))
    }
}

/// The Hadamard transform of four values. It takes mirror images to even and odd parts, and those back to mirror images.
#[inline(always)]
pub(super) fn mirrors<T: Copy + std::ops::Add<Output = T> + std::ops::Sub<Output = T>>([a, b, c, d]: [T; 4]) -> [T; 4] {
    let (ab, ba, cd, dc) = (a + b, a - b, c + d, c - d);
    [ab + cd, ba + dc, ab - cd, ba - dc]
}

/// Four neighbouring domains, one to a lane.
#[derive(Clone, Copy, Default)]
pub(super) struct Quad {
    pub thumbnail: [[f32x4; 4]; 4],
    pub energy: f32x4,
    /// 1 over the energy, or 0 where there is no domain.
    pub inverse: f32x4,
}

/// All the domains of one size, on a lattice in the half-size picture.
pub(super) struct Pool {
    pub pitch: i32,
    /// The corner of the first.
    pub phase: [i32; 2],
    pub counts: [i32; 2],
    pub quads: Vec<Quad>,
}

impl Pool {
    pub fn new(half: &Sums, block_size: [i32; 2], isometry: u8) -> Self {
        let (first, pitch) =
            (Domain { offset: [0; 2], isometry }.halved(Area::of_size(block_size)), stride(block_size) / 2);
        let phase = first.corner.map(|own| own.rem_euclid(pitch));
        let counts =
            [0, 1].map(|axis| ((half.size[axis] - first.size[axis] - phase[axis]).div_euclid(pitch) + 1).max(0));
        let mut quads = Vec::new();
        for (row, start) in (0..counts[1]).flat_map(|row| (0..counts[0]).step_by(LANES).map(move |start| (row, start)))
        {
            let mut quad = Quad::default();
            for (lane, column) in (start..counts[0]).take(LANES).enumerate() {
                let area = Area { corner: [phase[0] + column * pitch, phase[1] + row * pitch], size: first.size };
                let (thumbnail, energy) = (half.thumbnail(area, isometry != 0), half.energy(area));
                for (all, own) in quad.thumbnail.as_flattened_mut().iter_mut().zip(thumbnail.as_flattened()) {
                    all.as_mut_array()[lane] = *own;
                }
                (quad.energy.as_mut_array()[lane], quad.inverse.as_mut_array()[lane]) = (energy, 1.0 / (energy + 1.0));
            }
            quads.push(quad);
        }
        Self { pitch, phase, counts, quads }
    }
}
