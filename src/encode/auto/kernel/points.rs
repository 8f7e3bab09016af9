//! Lists of points, and the cells that a map takes them to.

use std::ops::Range;

use wide::f32x4;

use super::{Gene, Level, Vector, cell_indices};

/// Points are moved this many at a time.
const BATCH: usize = 64;

/// A list of points. There is always room to read them in whole fours.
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

    /// The points' x and y in fours. The last four may end in padding.
    #[inline]
    pub fn fours(&self) -> [&[[f32; 4]]; 2] {
        [&self.xs, &self.ys].map(|axis| axis[..self.count.next_multiple_of(4)].as_chunks().0)
    }

    /// Adds `map`'s images of some points of `source`, or else of this list.
    #[inline]
    pub fn push_images(&mut self, source: Option<&Self>, indices: &[u32], map: Gene) {
        if self.xs.len() < self.count + indices.len() + 4 {
            self.make_room(indices.len());
        }
        let ((xs, new_xs), (ys, new_ys)) = (self.xs.split_at_mut(self.count), self.ys.split_at_mut(self.count));
        let (xs, ys) = source.map_or((&*xs, &*ys), |source| (&source.xs, &source.ys));
        for ((x, y), &index) in new_xs.iter_mut().zip(new_ys).zip(indices) {
            [*x, *y] = map.apply([xs[index as usize], ys[index as usize]]);
        }
        self.count += indices.len();
    }

    #[inline]
    pub fn push(&mut self, point: Vector) {
        self.push_if(point, true);
    }

    /// Adds a point if it is `wanted`, without a branch to mispredict.
    #[inline]
    pub fn push_if(&mut self, [x, y]: Vector, wanted: bool) {
        if self.xs.len() < self.count + 4 {
            self.make_room(1);
        }
        (self.xs[self.count], self.ys[self.count]) = (x, y);
        self.count += usize::from(wanted);
    }

    #[cold]
    fn make_room(&mut self, more: usize) {
        let size = self.count + self.count / 4 + more + BATCH;
        self.xs.resize(size, 0.0);
        self.ys.resize(size, 0.0);
    }

    /// Calls `each` with the index of every point, and the cell of `level` that `map` takes it to.
    #[inline]
    pub fn land(&self, map: Gene, level: &Level, each: impl FnMut(usize, usize)) {
        self.land_some(0..self.count, level.to_grid.after(map), [level.width, level.height], each);
    }

    #[inline]
    fn land_some(&self, some: Range<usize>, to_grid: Gene, size: [usize; 2], mut each: impl FnMut(usize, usize)) {
        let (to_grid, mut cells) = (to_grid.splat(), [[0; 4]; BATCH / 4]);
        for start in some.clone().step_by(BATCH) {
            let count = BATCH.min(some.end - start);
            let [xs, ys] = [&self.xs, &self.ys].map(|axis| axis[start..][..count.next_multiple_of(4)].as_chunks().0);
            for (cells, (&x, &y)) in cells.iter_mut().zip(xs.iter().zip(ys)) {
                *cells = cell_indices(to_grid.apply([f32x4::from(x), f32x4::from(y)]), size[0], size[1]);
            }
            for (index, &cell) in (start..).zip(&cells.as_flattened()[..count]) {
                each(index, cell as usize);
            }
        }
    }
}

/// Lets one point into each cell of a grid.
#[derive(Default)]
pub struct Sieve {
    density: f32,
    size: [usize; 2],
    taken: Vec<u8>,
    /// What marks a cell as taken. Changing it frees them all.
    stamp: u8,
    passed: Vec<u32>,
}

impl Sieve {
    /// Becomes an empty grid with `density` cells along each side of one of `level`'s.
    pub fn reset(&mut self, level: &Level, density: f32) {
        (self.density, self.size) =
            (density, [level.width, level.height].map(|side| (side as f32 * density) as usize + 1));
        self.taken.resize(self.taken.len().max(self.size[0] * self.size[1]), 0);
        if self.stamp == u8::MAX {
            self.taken.fill(0);
            self.stamp = 0;
        }
        self.stamp += 1;
    }

    /// The indices of those among `some` points that `to_level` takes to a free cell.
    #[inline]
    pub fn sift(&mut self, points: &Points, some: Range<usize>, to_level: Gene) -> &[u32] {
        if self.passed.len() < some.len() {
            self.passed.resize(some.len(), 0);
        }
        let (taken, passed, stamp, mut count) = (&mut self.taken[..], &mut self.passed[..], self.stamp, 0);
        let to_grid = Gene::scaling(self.density, self.density).after(to_level);
        // Whether a cell is free cannot be predicted, so every index is written and only new ones are kept.
        points.land_some(some, to_grid, self.size, |index, cell| {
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
    use crate::encode::auto::kernel::testing::{plain_cell, plain_landing, random_gene, random_point, seeded, target};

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
    fn a_sieve_passes_the_first_point_in_each_cell_until_it_is_reset() {
        let (level, mut random) = (Level::new(&target(), 1.0), seeded());
        let (points, mut sieve) = (scattered(&mut random), Sieve::default());
        // Enough rounds for the stamp to wrap round.
        for round in 0..300 {
            let density = [0.5, 1.5][round % 2];
            sieve.reset(&level, density);
            let mut taken = HashSet::new();
            for first in [5, 0] {
                let map = level.to_grid.after(random_gene(&mut random));
                let (to_grid, [width, height]) = (Gene::scaling(density, density).after(map), sieve.size);
                let is_new =
                    |&index: &u32| taken.insert(plain_cell(to_grid.apply(points.get(index as usize)), width, height));
                let expected: Vec<u32> = (first as u32..points.len() as u32).filter(is_new).collect();
                assert_eq!(sieve.sift(&points, first..points.len(), map), expected);
            }
        }
    }
}
