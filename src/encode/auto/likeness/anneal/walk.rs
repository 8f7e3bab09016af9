//! A short random walk of one map, judged on the few pixels that it can change.

use std::ops::Range;

use rand::RngExt;
use rand_pcg::Pcg32;
use wide::{i16x8, i32x4};

use super::bits::Bits;
use super::values::{CellValues, UNIT};
use crate::encode::auto::kernel::{
    FINEST, Family, Gene, Level, Points, PreparedShape, Work, random_direction, similar_step,
};

/// Testing whether a point is on the rim, before a walk.
const WATCH_POINT_WORK: usize = 2;
/// Finding the cells to watch, eight to a byte.
const WATCH_CELLS_PER_WORK: usize = 6;
/// Copying the values of a run of eight cells.
const WATCH_RUN_WORK: usize = 8;
/// Moving three of the rim's points, in a step of a walk.
const STEP_THREE_POINTS_WORK: usize = 2;
/// Summing the watched runs, a vector each.
const STEP_RUNS_PER_WORK: usize = 2;
/// Drawing a step, and accepting or refusing it.
const STEP_WORK: usize = 60;
/// No map is given a larger scale than this. While the attractor is held still, a map near the identity seems to cover
/// everything, and the others to be useless. One that is larger already may stay so.
pub const LARGEST_ANNEALED_SCALE: f32 = 0.8;
/// Steps in a walk: enough to repay the cost of finding what to watch.
const WALK_STEPS: usize = 64;
/// The size of a step, in pixels. The error that is left is a fringe about a pixel wide.
const STEP: f32 = 0.7;
/// How much longer a step may be along a copy than across. Sliding along changes fewer pixels.
const LENGTHWISE: f32 = 2.0;
/// The least share of that size. A smaller step would seldom change a pixel.
const LEAST_STEP: f32 = 0.15;
/// Where the line that a step holds still may lie, in standard deviations: anywhere across the shape.
const PIVOT: Range<f32> = -1.5..1.5;
/// A walk stays within this many pixels of its start, and only that much is watched.
const WALK_RANGE: usize = 3;

/// What a walk trades against the value of cells, in the same unit: one cell of the shape.
#[derive(Clone, Copy)]
pub struct Criterion {
    pub temperature: f32,
    /// The cost of a copy with the whole shape's area.
    pub overlap_cost: f32,
}

impl Criterion {
    /// Metropolis's rule.
    pub fn accepts(self, gain: f32, random: &mut Pcg32) -> bool {
        gain > self.temperature * libm::logf(random.random())
    }
}

pub struct Walker {
    /// The points whose images lie near those parts of the copy's outline that no other copy hides.
    rim: Points,
    /// The runs of eight cells along those parts, each with its cells' values.
    watched: Vec<(usize, i16x8)>,
    marks: Vec<i16>,
    sets: [Bits; 4],
}

impl Walker {
    pub fn new(level: &Level) -> Self {
        let (marks, sets) = (vec![0; level.width * level.height], std::array::from_fn(|_| Bits::new(level)));
        Self { rim: Points::default(), watched: Vec::new(), marks, sets }
    }

    /// Prepares a walk of `map`, which takes `source` to the cells `own`. Other maps cover `others`.
    pub fn watch(
        &mut self,
        map: Gene,
        source: &Points,
        [own, others]: [&Bits; 2],
        values: &CellValues,
        level: &Level,
        work: &mut Work,
    ) {
        let [open, near, reach, spare] = &mut self.sets;
        near.combine(own, |_, own| !own);
        open.surround(near, 1, spare);
        open.combine(others, |open, others| open & !others);
        near.surround(open, 1, spare);
        reach.surround(own, WALK_RANGE, spare);
        self.rim.clear();
        source.land(map, level, |index, cell| self.rim.push_if(source.get(index), near.contains(cell)));
        self.watched.clear();
        for (run, (&open, &reach)) in open.bytes.iter().zip(&reach.bytes).enumerate() {
            if open != 0 && reach != 0 {
                let cells = std::array::from_fn(|lane| values.cells[8 * run + lane] * i16::from(open >> lane & 1));
                self.watched.push((run, i16x8::new(cells)));
                self.marks.as_chunks_mut().0[run] = [0; 8];
            }
        }
        work.add(
            WATCH_POINT_WORK * source.len()
                + self.marks.len() / WATCH_CELLS_PER_WORK
                + WATCH_RUN_WORK * self.watched.len(),
        );
    }

    /// The value of `map`'s copy, apart from a constant.
    fn value(&mut self, map: Gene, level: &Level, criterion: Criterion, work: &mut Work) -> f32 {
        let marks = &mut self.marks[..];
        self.rim.land(map, level, |_, cell| marks[cell] = 1);
        let runs = marks.as_chunks_mut().0;
        let mut sum = i32x4::ZERO;
        for &(run, values) in &self.watched {
            sum += values.dot(i16x8::new(std::mem::take(&mut runs[run])));
        }
        work.add(self.rim.len() * STEP_THREE_POINTS_WORK / 3 + self.watched.len() / STEP_RUNS_PER_WORK + STEP_WORK);
        sum.reduce_add() as f32 / UNIT - criterion.overlap_cost * map.determinant().abs()
    }

    /// Walks from the map that was last watched. A step that is accepted is tried again, and one that
    /// is refused at once is tried backwards.
    pub fn walk(
        &mut self,
        start: Gene,
        shape: &PreparedShape,
        mut criterion: Criterion,
        random: &mut Pcg32,
        work: &mut Work,
    ) -> Gene {
        let level = &shape.levels[FINEST];
        let stable_step = start.stable_step();
        criterion.temperature *= stable_step;
        let (mut map, mut value, mut next) = (start, self.value(start, level, criterion, work), None);
        for _ in 0..WALK_STEPS {
            let is_new = next.is_none();
            let step = next.take().unwrap_or_else(|| match shape.family {
                Family::Affine => random_step(start, shape.spread, stable_step, random),
                Family::Similar { .. } => similar_step(start, shape.spread, step_size(stable_step, random), random),
            });
            let trial = map.plus(step);
            if trial.scales().0 > shape.family.largest(LARGEST_ANNEALED_SCALE).max(start.scales().0)
                || trial.distance(start, shape.spread) > WALK_RANGE as f32 * stable_step
            {
                continue;
            }
            let new = self.value(trial, level, criterion, work);
            if criterion.accepts(new - value, random) {
                (map, value, next) = (trial, new, Some(step));
            } else if is_new {
                next = Some(Gene(step.0.map(|x| -x)));
            }
        }
        map
    }
}

/// In pixels. Most steps are small.
fn step_size(stable_step: f32, random: &mut Pcg32) -> f32 {
    let chance = random.random::<f32>();
    STEP * stable_step * (LEAST_STEP + chance * chance)
}

/// A change that holds one line of the shape still, and moves the rest in one direction. A thin copy
/// moves further along itself than across.
fn random_step(map: Gene, spread: Gene, stable_step: f32, random: &mut Pcg32) -> Gene {
    let copy = map.after(spread).taking([0.0; 2], [0.0; 2]);
    let lengthwise = LENGTHWISE / (copy.scales().0 + 1e-3);
    let size = step_size(stable_step, random);
    let (any, along) = (random_direction(random), copy.apply(random_direction(random)));
    let [x, y] = [0, 1].map(|axis| size * (any[axis] + lengthwise * along[axis]));
    let ([u, v], offset) = (random_direction(random), random.random_range(PIVOT));
    Gene([x * u, x * v, y * u, y * v, x * offset, y * offset]).after(spread.inverse())
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::encode::auto::kernel::testing::{plain_landing, random_gene, random_point, seeded, target};

    #[test]
    fn a_steps_value_is_that_of_the_open_cells_that_the_rim_lands_on() {
        let (level, mut random, mut work) = (Level::new(&target(), 1.0), seeded(), Work::default());
        let (values, mut walker, mut source) = (CellValues::new(&level, 1.8), Walker::new(&level), Points::default());
        for cell in &level.cells {
            source.push(level.to_grid.inverse().apply(cell.map(|x| f32::from(x) + 0.5)));
        }
        let copy = |map: Gene| {
            let mut cells = Bits::new(&level);
            source.land(map, &level, |_, cell| cells.insert(cell));
            cells
        };
        let criterion = Criterion { temperature: 0.0, overlap_cost: 7.0 };
        for _ in 0..10 {
            // A copy near the middle stays clear of the grid's rim.
            let start = random_gene(&mut random).clamped(0.0, 0.55).taking([0.0; 2], random_point(3.0, &mut random));
            let (own, others) = (copy(start), copy(random_gene(&mut random)));
            walker.watch(start, &source, [&own, &others], &values, &level, &mut work);
            // Open cells are those that no other copy covers, outside this copy or on its outline.
            let around = |cell: usize| [cell, cell - 1, cell + 1, cell - level.width, cell + level.width];
            let is_open = |cell: usize| !others.contains(cell) && around(cell).iter().any(|&near| !own.contains(near));
            let images =
                (0..source.len()).map(|index| (source.get(index), plain_landing(source.get(index), start, &level)));
            let rim: Vec<_> = images.filter(|&(_, cell)| around(cell).into_iter().any(is_open)).collect();
            for _ in 0..5 {
                let map = start.plus(Gene([0.0; 6]).taking([0.0; 2], random_point(1.0, &mut random)));
                let cells: HashSet<usize> = rim.iter().map(|&(point, _)| plain_landing(point, map, &level)).collect();
                let sum: f32 =
                    cells.into_iter().filter(|&cell| is_open(cell)).map(|cell| f32::from(values.cells[cell])).sum();
                let expected = sum / UNIT - criterion.overlap_cost * map.determinant().abs();
                assert_eq!(walker.value(map, &level, criterion, &mut work), expected);
            }
        }
    }
}
