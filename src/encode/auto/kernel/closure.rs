//! Drawing an attractor by closure: the one kernel that descent and annealing share.

use super::{Gene, Level, Points, Sieve, Vector};

/// A point's link holds its map's index in this many bits, under its parent's index.
const MAP_BITS: u32 = 8;
/// Parents are expanded about this many at a time, in the coarsest grade.
const BATCH: usize = 64;
pub const MOST_GRADES: usize = 3;

/// An attractor's points. Parents come before their children. The buffers only ever grow.
///
/// The points may be kept in several *grades*, each half as dense as the one before, so that a small map can make do
/// with a few of them. Grade 0 has them all.
#[derive(Default)]
pub struct Closure {
    grades: [Points; MOST_GRADES],
    sieves: [Sieve; MOST_GRADES],
    links: Vec<u32>,
}

impl Closure {
    pub fn len(&self) -> usize {
        self.grades[0].len()
    }

    #[inline]
    pub fn point(&self, index: usize) -> Vector {
        self.grades[0].get(index)
    }

    #[inline]
    pub fn grade(&self, grade: usize) -> &Points {
        &self.grades[grade]
    }

    /// The indices of a point's parent, within its map's grade, and of that map. A fixed point is its own parent.
    #[inline]
    pub fn link(&self, index: usize) -> (usize, usize) {
        ((self.links[index] >> MAP_BITS) as usize, self.links[index] as usize % (1 << MAP_BITS))
    }

    /// Draws in one grade. `maps` and the points are in the level's grid.
    pub fn draw(&mut self, maps: &[Gene], level: &Level, density: f32) {
        self.draw_graded::<1>(maps.iter().map(|&map| (map, 0)), |map| map, level, density);
    }

    /// Starts from the fixed points and applies every map to each new point of that map's grade, breadth first,
    /// keeping a point only if its cell is empty. Those cells are `density` times finer than the level's.
    /// `into_level` extends a map so that it ends in the level's grid. Gives the number of points that were moved.
    pub fn draw_graded<const GRADES: usize>(
        &mut self,
        maps: impl Iterator<Item = (Gene, usize)> + Clone,
        into_level: impl Fn(Gene) -> Gene,
        level: &Level,
        density: f32,
    ) -> usize {
        let Self { grades, sieves, links } = self;
        for grade in 0..GRADES {
            grades[grade].clear();
            sieves[grade].reset(level, density / (1 << grade) as f32);
        }
        links.clear();
        for (index, (map, _)) in (0..).zip(maps.clone()) {
            grades[0].push(map.resolvent().apply(map.centre()));
            links.push(index << MAP_BITS | index);
        }
        let (mut fresh, mut moved) = ([const { 0..0 }; GRADES], 0);
        while fresh[0].end < grades[0].len() {
            fresh[0] = fresh[0].end..grades[0].len().min(fresh[0].end + (BATCH << (2 * (GRADES - 1))));
            for grade in 1..GRADES {
                let (finer, own) = grades.split_at_mut(grade);
                let passed =
                    sieves[grade].sift(&finer[grade - 1], fresh[grade - 1].clone(), into_level(Gene::IDENTITY));
                own[0].push_images(finer.last(), passed, Gene::IDENTITY);
                fresh[grade] = fresh[grade].end..own[0].len();
            }
            for (index, (map, grade)) in (0..).zip(maps.clone()) {
                let parents = sieves[0].sift(&grades[grade], fresh[grade].clone(), into_level(map));
                let [all, coarser @ ..] = &mut *grades;
                all.push_images(grade.checked_sub(1).map(|grade| &coarser[grade]), parents, map);
                links.extend(parents.iter().map(|parent| parent << MAP_BITS | index));
                moved += fresh[grade].len();
            }
        }
        moved
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::encode::auto::kernel::testing::{plain_cell, random_gene, seeded, target};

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

    #[test]
    fn grades_save_work_and_draw_nearly_the_same_cells() {
        let (level, mut closure) = (Level::new(&target(), 1.0), Closure::default());
        // Twenty-five tiles of a square, which lies well inside the level.
        let tile = |at: usize| Gene([0.2, 0.0, 0.0, 0.2, 8.1 + 6.0 * (at % 5) as f32, 8.1 + 6.0 * (at / 5) as f32]);
        let mut cells = |grade: usize| {
            let moved = closure.draw_graded::<3>((0..25).map(|at| (tile(at), grade)), |map| map, &level, 2.0);
            let cell = |index| plain_cell(closure.point(index), level.width, level.height);
            (moved, (0..closure.len()).map(cell).collect::<HashSet<_>>())
        };
        let ((all, whole), (few, graded)) = (cells(0), cells(2));
        assert!(10 * few < all, "{few} against {all}");
        assert!(graded.is_subset(&whole) && graded.len() >= 30 * 30, "{} of {}", graded.len(), whole.len());
    }
}
