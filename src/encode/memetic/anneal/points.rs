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

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use rand_pcg::Pcg32;

    use super::*;
    use crate::encode::memetic::testing::{plain_cell, plain_landing, random_gene, random_point, seeded, target};

    /// More than two batches, and not a whole number of fours.
    fn scattered(random: &mut Pcg32) -> Points {
        let mut points = Points::default();
        for index in 0..2 * (2 * BATCH + 3) {
            points.push_if(random_point(60.0, random), index % 2 == 0);
        }
        points
    }

    #[test]
    fn points_land_where_the_map_takes_them() {
        let (level, mut random) = (Level::new(&target(), 1.0), seeded());
        let (points, map, mut found) = (scattered(&mut random), random_gene(&mut random), Vec::new());
        points.land(map, &level, |index, cell| found.push((index, cell)));
        let expected = (0..2 * BATCH + 3).map(|index| (index, plain_landing(points.get(index), map, &level)));
        assert_eq!(found, expected.collect::<Vec<_>>());
    }

    #[test]
    fn a_sieve_passes_the_first_point_in_each_cell_until_it_is_cleared() {
        let (level, mut random) = (Level::new(&target(), 1.0), seeded());
        let (points, mut sieve) = (scattered(&mut random), Sieve::new(&level, 0.5));
        // Enough rounds for the stamp to wrap round.
        for _ in 0..300 {
            let mut taken = HashSet::new();
            for first in [5, 0] {
                let map = random_gene(&mut random);
                let (to_grid, [width, height]) = (Gene::scaling(0.5, 0.5).after(level.to_grid).after(map), sieve.size);
                let is_new =
                    |&index: &u32| taken.insert(plain_cell(to_grid.apply(points.get(index as usize)), width, height));
                let expected: Vec<u32> = (first as u32..points.len() as u32).filter(is_new).collect();
                assert_eq!(sieve.sift(&points, first, map), expected);
            }
            sieve.clear();
        }
    }
}
