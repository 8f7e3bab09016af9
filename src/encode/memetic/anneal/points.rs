//! Lists of points, and the cells that a map takes them to.

use wide::f32x4;

use crate::encode::memetic::gene::{Gene, Vector};
use crate::encode::memetic::level::{Level, cell_indices};

/// Points are moved this many at a time.
const BATCH: usize = 256;

/// Points in search coordinates. There is always room to read them in whole fours.
#[derive(Default)]
pub struct Points {
    xs: Vec<f32>,
    ys: Vec<f32>,
    count: usize,
}

impl Points {
    pub fn len(&self) -> usize {
        self.count
    }

    pub fn clear(&mut self) {
        self.count = 0;
    }

    #[inline]
    pub fn get(&self, index: usize) -> Vector {
        [self.xs[index], self.ys[index]]
    }

    #[inline]
    pub fn push(&mut self, point: Vector) {
        self.push_if(point, true);
    }

    /// Adds a point if it is `wanted`, without a branch to mispredict.
    #[inline]
    pub fn push_if(&mut self, [x, y]: Vector, wanted: bool) {
        if self.xs.len() < self.count + 4 {
            self.make_room();
        }
        (self.xs[self.count], self.ys[self.count]) = (x, y);
        self.count += usize::from(wanted);
    }

    #[cold]
    fn make_room(&mut self) {
        let size = self.count + self.count / 4 + BATCH;
        self.xs.resize(size, 0.0);
        self.ys.resize(size, 0.0);
    }

    /// Calls `each` with the index of every point, and the cell of `level` that `map` takes it to.
    #[inline]
    pub fn land(&self, map: Gene, level: &Level, each: impl FnMut(usize, usize)) {
        self.land_from(0, level.to_grid.after(map), [level.width, level.height], each);
    }

    #[inline]
    fn land_from(&self, first: usize, to_grid: Gene, size: [usize; 2], mut each: impl FnMut(usize, usize)) {
        let mut cells = [[0; 4]; BATCH / 4];
        for start in (first..self.count).step_by(BATCH) {
            for (index, &cell) in (start..).zip(self.land_batch(start, to_grid, size, &mut cells)) {
                each(index, cell as usize);
            }
        }
    }

    /// One copy of this serves every caller, which keeps the wasm small.
    #[inline(never)]
    fn land_batch<'a>(
        &self,
        start: usize,
        to_grid: Gene,
        [width, height]: [usize; 2],
        cells: &'a mut [[i32; 4]],
    ) -> &'a [i32] {
        let (to_grid, count) = (to_grid.splat(), BATCH.min(self.count - start));
        let [xs, ys] = [&self.xs, &self.ys].map(|axis| axis[start..][..count.next_multiple_of(4)].as_chunks().0);
        for (cells, (&x, &y)) in cells.iter_mut().zip(xs.iter().zip(ys)) {
            *cells = cell_indices(to_grid.apply([f32x4::from(x), f32x4::from(y)]), width, height);
        }
        &cells.as_flattened()[..count]
    }
}

/// Lets one point into each cell of a grid.
pub struct Sieve {
    to_grid: Gene,
    size: [usize; 2],
    taken: Vec<u8>,
    /// What marks a cell as taken. Changing it frees them all.
    stamp: u8,
    passed: Vec<u32>,
}

impl Sieve {
    /// A grid with `density` cells along each side of one of `level`'s.
    pub fn new(level: &Level, density: f32) -> Self {
        let size = [level.width, level.height].map(|side| (side as f32 * density).ceil() as usize);
        let to_grid = Gene::scaling(density, density).after(level.to_grid);
        Self { to_grid, size, taken: vec![0; size[0] * size[1]], stamp: 1, passed: Vec::new() }
    }

    pub fn clear(&mut self) {
        if self.stamp == u8::MAX {
            self.taken.fill(0);
            self.stamp = 0;
        }
        self.stamp += 1;
    }

    /// The indices of those points, from `first` on, that `map` takes to a free cell.
    pub fn sift(&mut self, points: &Points, first: usize, map: Gene) -> &[u32] {
        self.passed.resize(self.passed.len().max(points.len() - first), 0);
        let (taken, passed, stamp, mut count) = (&mut self.taken[..], &mut self.passed[..], self.stamp, 0);
        points.land_from(first, self.to_grid.after(map), self.size, |index, cell| {
            passed[count] = index as u32;
            count += usize::from(std::mem::replace(&mut taken[cell], stamp) != stamp);
        });
        &passed[..count]
    }
}
