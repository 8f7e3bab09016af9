//! The attractor that a round holds still.

use crate::encode::auto::kernel::{Closure, Gene, Level, MOST_GRADES, Points, Sieve};

/// Storing and grading a point, besides one unit for each time that it is moved.
const GRADED_POINT_WORK: usize = 4;
/// A copy of the attractor should have about this many points along the side of a cell, to leave no holes when it
/// is turned.
const COPY_DENSITY: f32 = 1.8;

/// The points that are kept along the side of a cell. The next grade then has one in each cell.
const DENSITY: f32 = 2.0;

/// An attractor's points in search coordinates, graded so that a small map can make do with a few of them.
#[derive(Default)]
pub struct GradedPoints {
    closure: Closure,
    /// Buffers, for each map with its grade, and for thinning.
    maps: Vec<(Gene, usize)>,
    sieve: Sieve,
}

impl GradedPoints {
    /// Draws the attractor. Gives the work done.
    pub fn draw(&mut self, maps: impl Iterator<Item = Gene>, level: &Level) -> usize {
        self.maps.clear();
        self.maps.extend(maps.map(|map| (map, grade_for(map))));
        let into_level = |map| level.to_grid.after(map);
        let moved = self.closure.draw_graded::<MOST_GRADES>(self.maps.iter().copied(), into_level, level, DENSITY);
        moved + GRADED_POINT_WORK * self.closure.len()
    }

    /// One point in each cell that the attractor touches.
    pub fn cells(&self) -> &Points {
        self.closure.grade(1)
    }

    /// Picks just enough of the points to draw `map`'s copy of the attractor. Gives the work done.
    pub fn thin(&mut self, map: Gene, level: &Level, into: &mut Points) -> usize {
        let points = self.closure.grade(grade_for(map));
        self.sieve.reset(level, DENSITY);
        into.clear();
        let passed = self.sieve.sift(points, 0..points.len(), level.to_grid.after(map));
        into.push_images(Some(points), passed, Gene::IDENTITY);
        points.len() + into.len()
    }
}

/// The coarsest grade whose copy is dense enough.
fn grade_for(map: Gene) -> usize {
    let needed = COPY_DENSITY * map.scales().0;
    (0..MOST_GRADES).rfind(|grade| DENSITY / (1 << grade) as f32 >= needed).unwrap_or(0)
}
