//! An attractor as points, graded so that a small map can make do with a few of them.

use super::points::{Points, Sieve};
use crate::encode::memetic::gene::Gene;
use crate::encode::memetic::level::Level;
use crate::encode::memetic::tuning::{anneal as tuning, cost};

/// For each grade, the points that it keeps along the side of a cell.
const DENSITIES: [f32; 3] = [0.5, 1.0, 2.0];
const WHOLE_CELLS: usize = 1;
const DENSEST: usize = 2;

pub struct GradedPoints {
    grades: [Points; 3],
    sieves: [Sieve; 3],
    /// For each map, how many points of its grade it has moved.
    moved: Vec<usize>,
}

impl GradedPoints {
    pub fn new(level: &Level) -> Self {
        Self {
            grades: Default::default(),
            sieves: DENSITIES.map(|density| Sieve::new(level, density)),
            moved: Vec::new(),
        }
    }

    /// Draws the attractor by closure. Gives the work done.
    pub fn draw(&mut self, maps: impl Iterator<Item = Gene> + Clone) -> usize {
        self.grades.iter_mut().for_each(Points::clear);
        self.sieves.iter_mut().for_each(Sieve::clear);
        self.moved.clear();
        for map in maps.clone() {
            self.moved.push(0);
            self.grades[DENSEST].push(map.resolvent().apply(map.centre()));
        }
        let mut graded = [0; DENSEST];
        while graded[DENSEST - 1] < self.grades[DENSEST].len() {
            for grade in (0..DENSEST).rev() {
                let first = std::mem::replace(&mut graded[grade], self.grades[grade + 1].len());
                self.pass_on(grade + 1, first, Gene::IDENTITY, grade);
            }
            for (index, map) in maps.clone().enumerate() {
                let grade = grade_for(map);
                let first = std::mem::replace(&mut self.moved[index], self.grades[grade].len());
                self.pass_on(grade, first, map, DENSEST);
            }
        }
        self.moved.iter().sum::<usize>() + cost::GRADED_POINT * self.grades[DENSEST].len()
    }

    /// Moves one grade's points, from `first` on, and adds to another grade those that are new to it.
    fn pass_on(&mut self, from: usize, first: usize, map: Gene, to: usize) {
        for &index in self.sieves[to].sift(&self.grades[from], first, map) {
            let image = map.apply(self.grades[from].get(index as usize));
            self.grades[to].push(image);
        }
    }

    /// One point in each cell that the attractor touches.
    pub fn cells(&self) -> &Points {
        &self.grades[WHOLE_CELLS]
    }

    /// Picks just enough of the points to draw `map`'s copy of the attractor. Gives the work done.
    pub fn thin(&mut self, map: Gene, into: &mut Points) -> usize {
        let points = &self.grades[grade_for(map)];
        self.sieves[DENSEST].clear();
        into.clear();
        for &index in self.sieves[DENSEST].sift(points, 0, map) {
            into.push(points.get(index as usize));
        }
        points.len() + into.len()
    }
}

/// The coarsest grade whose copy is dense enough.
fn grade_for(map: Gene) -> usize {
    let needed = tuning::COPY_DENSITY * map.scales().0;
    DENSITIES.iter().position(|&density| density >= needed).unwrap_or(DENSEST)
}
