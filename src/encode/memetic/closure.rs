//! Drawing an attractor by closure, so that each point remembers how it was made.

use wide::f32x4;

use super::gene::{Gene, Vector};
use super::level::{Level, cell_indices};

/// A point's link holds its map's index in this many bits, under its parent's index.
const MAP_BITS: u32 = 8;
/// Parents are expanded this many at a time.
const BATCH: usize = 64;

/// An attractor's points, in a level's grid. Parents come before their children. The buffers only ever grow.
#[derive(Default)]
pub struct Closure {
    count: usize,
    xs: Vec<f32>,
    ys: Vec<f32>,
    links: Vec<u32>,
    seen: Vec<u8>,
}

impl Closure {
    pub fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn point(&self, index: usize) -> Vector {
        [self.xs[index], self.ys[index]]
    }

    /// The indices of a point's parent and of the map that took it here. A fixed point is its own parent.
    #[inline]
    pub fn link(&self, index: usize) -> (usize, usize) {
        ((self.links[index] >> MAP_BITS) as usize, self.links[index] as usize % (1 << MAP_BITS))
    }

    /// The points' x and y in fours. The last four may end in padding.
    #[inline]
    pub fn fours(&self) -> [&[[f32; 4]]; 2] {
        [&self.xs, &self.ys].map(|axis| axis[..self.count.next_multiple_of(4)].as_chunks().0)
    }

    /// Starts from the fixed points and applies every map to each new point, breadth first, keeping
    /// a point only if its cell is empty. Those cells are `density` times finer than the level's.
    pub fn draw(&mut self, maps: &[Gene], level: &Level, density: f32) {
        let [width, height] = [level.width, level.height].map(|side| (side as f32 * density) as usize + 1);
        self.seen.clear();
        self.seen.resize(width * height, 0);
        let (mut count, mut next) = (0, 0);
        self.reserve(maps.len());
        for (index, map) in maps.iter().enumerate() {
            [self.xs[count], self.ys[count]] = map.resolvent().apply(map.centre());
            self.links[count] = (index as u32) << MAP_BITS | index as u32;
            count += 1;
        }
        while next < count {
            let parents = next..count.min(next + BATCH);
            self.reserve(count + BATCH * maps.len());
            let Self { xs, ys, links, seen, .. } = self;
            // Slices, unlike the vectors behind them, stay in registers across the stores below.
            let (xs, ys, links, seen) = (&mut xs[..], &mut ys[..], &mut links[..], &mut seen[..]);
            let mut cells = [[0; 4]; BATCH / 4];
            for (index, &map) in maps.iter().enumerate() {
                let to_cell = Gene::scaling(density, density).after(map).splat();
                let padded = next..next + parents.len().next_multiple_of(4);
                let fours = xs[padded.clone()].as_chunks().0.iter().zip(ys[padded].as_chunks().0);
                for (cell, (&x, &y)) in cells.iter_mut().zip(fours) {
                    *cell = cell_indices(to_cell.apply([f32x4::from(x), f32x4::from(y)]), width, height);
                }
                // Whether a cell is new cannot be predicted, so every link is written and only new ones are kept.
                let first = count;
                let mut link = (next as u32) << MAP_BITS | index as u32;
                for &cell in &cells.as_flattened()[..parents.len()] {
                    links[count] = link;
                    count += usize::from(std::mem::replace(&mut seen[cell as usize], 1) == 0);
                    link += 1 << MAP_BITS;
                }
                for point in first..count {
                    let parent = (links[point] >> MAP_BITS) as usize;
                    [xs[point], ys[point]] = map.apply([xs[parent], ys[parent]]);
                }
            }
            next = parents.end;
        }
        self.count = count;
    }

    fn reserve(&mut self, points: usize) {
        if self.xs.len() < points + 4 {
            let size = points + points / 4 + 4;
            self.xs.resize(size, 0.0);
            self.ys.resize(size, 0.0);
            self.links.resize(size, 0);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::encode::memetic::testing::{plain_cell, random_gene, seeded, target};

    /// Each point, with its parent and its map.
    fn plain_closure(maps: &[Gene], level: &Level, density: f32) -> Vec<(Vector, (usize, usize))> {
        let [width, height] = [level.width, level.height].map(|side| (side as f32 * density) as usize + 1);
        let fixed = |(index, map): (usize, &Gene)| (map.resolvent().apply(map.centre()), (index, index));
        let mut points: Vec<_> = maps.iter().enumerate().map(fixed).collect();
        let (mut seen, mut next) = (HashSet::new(), 0);
        while next < points.len() {
            let end = points.len().min(next + BATCH);
            for (index, &map) in maps.iter().enumerate() {
                for parent in next..end {
                    let from = points[parent].0;
                    if seen.insert(plain_cell(Gene::scaling(density, density).after(map).apply(from), width, height)) {
                        points.push((map.apply(from), (parent, index)));
                    }
                }
            }
            next = end;
        }
        points
    }

    #[test]
    fn the_closure_agrees_with_its_plain_twin() {
        // One closure serves every case, so what earlier ones left in its buffers must not matter.
        let (level, mut random, mut closure) = (Level::new(&target(), 1.0), seeded(), Closure::default());
        for (count, density) in [(5, 2.0), (1, 1.0), (64, 1.0), (2, 4.0), (3, 1.5)] {
            let maps: Vec<Gene> = (0..count)
                .map(|_| level.to_grid.after(random_gene(&mut random)).after(level.to_grid.inverse()))
                .collect();
            closure.draw(&maps, &level, density);
            let found: Vec<_> = (0..closure.len()).map(|index| (closure.point(index), closure.link(index))).collect();
            assert!(found == plain_closure(&maps, &level, density), "{count} maps");
        }
    }
}
