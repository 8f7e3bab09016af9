//! The loss of a code's attractor against the shape, and its gradient.

use wide::f32x4;

use super::{Closure, Gene, Level, Mismatch, Penalties, Sampling, Vector, Work, between, cell_indices, dot, length};

/// Storing a point and finding its cell, besides one unit for each map applied to it.
const POINT_WORK: usize = 6;
/// Clearing and sweeping the grid, in vectors.
const GRID_CELLS_PER_WORK: usize = 3;
/// A wrong cell's distance, roots and gradient.
const WRONG_CELL_WORK: usize = 12;
/// A step outwards in the search for a missed cell's nearest point.
const COLUMN_WORK: usize = 2;
/// Setting up an evaluation.
const EVALUATION_WORK: usize = 300;
/// A point in the reverse sweep. Most have no gradient, and are skipped.
const REVERSE_POINT_WORK: usize = 2;
/// A coarse level hides narrow gaps, which tempts a likeness to swell. Its spills weigh this much more.
const COARSE_SPILL: f32 = 1.35;

const EMPTY: u32 = u32::MAX;
/// Stands for the row of a column with no point, further away than any real one.
const FAR: i16 = 10_000;

/// Draws attractors and scores them. Its buffers only ever grow, so an evaluation does not allocate.
#[derive(Default)]
pub struct Evaluator {
    /// Maps that are part of every code and never change.
    pub locked: Vec<Gene>,
    pub penalties: Penalties,
    /// The maps in the grid's coordinates, the locked ones last.
    maps: Vec<Gene>,
    closure: Closure,
    /// What the last loss charged for each unit of area by which the copies overlap.
    overlap_cost: f32,
    /// The direction in which moving each point would lower the loss.
    directions: Vec<Vector>,
    /// The first point in each of the level's cells.
    owners: Vec<u32>,
    /// For each cell, the row of the nearest occupied cell in its column, above and below.
    above: Vec<i16>,
    below: Vec<i16>,
}

impl Evaluator {
    pub fn new(locked: Vec<Gene>, penalties: Penalties) -> Self {
        Self { locked, penalties, ..Self::default() }
    }

    /// How the attractor of `genes` and the locked maps differs from the shape at `level`.
    pub fn evaluate(&mut self, genes: &[Gene], level: &Level, sampling: Sampling, work: &mut Work) -> Mismatch {
        let from_grid = level.to_grid.inverse();
        self.maps.clear();
        self.maps.extend(genes.iter().chain(&self.locked).map(|gene| level.to_grid.after(*gene).after(from_grid)));
        self.closure.draw(&self.maps, level, sampling.density);
        self.directions.clear();
        self.directions.resize(self.closure.len(), [0.0; 2]);
        let mut mismatch = Mismatch::default();
        self.find_spills(level, sampling, &mut mismatch);
        let columns = self.find_misses(level, sampling, &mut mismatch);
        mismatch.loss /= level.cells.len() as f32;
        let penalties = if sampling.lenient { self.penalties } else { Penalties::default() };
        (self.overlap_cost, mismatch.loss) =
            (penalties.overlap_cost(mismatch.loss), penalties.with_overlap(mismatch.loss, genes));
        work.add_evaluation(
            self.closure.len() * (self.maps.len() + POINT_WORK)
                + self.owners.len() / GRID_CELLS_PER_WORK
                + mismatch.wrong * WRONG_CELL_WORK
                + COLUMN_WORK * columns
                + EVALUATION_WORK,
        );
        mismatch
    }

    /// The last attractor's points, in its level's grid.
    pub fn points(&self) -> impl ExactSizeIterator<Item = Vector> {
        (0..self.closure.len()).map(|index| self.closure.point(index))
    }

    /// Assigns points to the level's cells, and charges for those outside the shape.
    fn find_spills(&mut self, level: &Level, sampling: Sampling, mismatch: &mut Mismatch) {
        self.owners.clear();
        self.owners.resize(level.width * level.height, EMPTY);
        let owners = &mut self.owners[..];
        let spill_weight = if sampling.lenient {
            self.penalties.spill * if level.cell > 1.0 { COARSE_SPILL } else { 1.0 }
        } else {
            level.certainty
        };
        let [xs, ys] = self.closure.grade(0).fours();
        // Going backwards leaves each cell to its first point.
        for (four, (&x, &y)) in xs.iter().zip(ys).enumerate().rev() {
            let cells = cell_indices([f32x4::from(x), f32x4::from(y)], level.width, level.height);
            for lane in (0..4.min(self.closure.len() - 4 * four)).rev() {
                owners[cells[lane] as usize] = (4 * four + lane) as u32;
            }
        }
        for (row, (owners, nearest)) in owners.chunks(level.width).zip(level.nearest.chunks(level.width)).enumerate() {
            for (eighth, (owners, nearest)) in
                owners.as_chunks::<8>().0.iter().zip(nearest.as_chunks::<8>().0).enumerate()
            {
                let start = ((row << 16) + 8 * eighth) as u32;
                let spilt = |lane: usize| (owners[lane] != EMPTY) & (nearest[lane] != start + lane as u32);
                if (0..8).fold(false, |any, lane| any | spilt(lane)) {
                    for lane in (0..8).filter(|&lane| spilt(lane)) {
                        let point = owners[lane] as usize;
                        let offset = level.offset_to_shape(self.closure.point(point), 8 * eighth + lane, row);
                        mismatch.add(offset, sampling, spill_weight, &mut self.directions[point]);
                    }
                }
            }
        }
    }

    /// Charges each cell of the shape that has no point to the nearest point. Gives the columns searched.
    fn find_misses(&mut self, level: &Level, sampling: Sampling, mismatch: &mut Mismatch) -> usize {
        let width = level.width;
        self.sweep_columns(width, level.height);
        let mut columns = 0;
        for &[x, y] in &level.cells {
            let (x, start) = (usize::from(x), usize::from(y) * width);
            if self.owners[start + x] != EMPTY {
                continue;
            }
            let centre = [x as f32 + 0.5, f32::from(y) + 0.5];
            // The shape's cells are never on the grid's rim, so all four neighbours exist.
            let sides = [start + x - 1, start + x + 1, start + x - width, start + x + width];
            let mut closest = (f32::MAX, 0);
            for point in sides.map(|side| self.owners[side]).into_iter().filter(|&point| point != EMPTY) {
                let offset = between(self.closure.point(point as usize), centre);
                if dot(offset, offset) < closest.0 {
                    closest = (dot(offset, offset), point as usize);
                }
            }
            if closest.0 < f32::MAX {
                mismatch.add(
                    between(self.closure.point(closest.1), centre),
                    sampling,
                    1.0,
                    &mut self.directions[closest.1],
                );
                continue;
            }
            // Look at columns further and further out, until none can hold anything nearer.
            let rises = &self.above[start..start + width];
            let key = |column: usize, run: usize| {
                let rise = i32::from(rises[column]);
                ((rise * rise) as u64 + (run * run) as u64) << 16 | column as u64
            };
            let (mut best, mut run) = (key(x, 0), 1);
            while ((run * run) as u64) < best >> 16 && run < width {
                best = best.min(key(x.saturating_sub(run), run)).min(key((x + run).min(width - 1), run));
                run += 1;
            }
            columns += run;
            let column = (best & 0xffff) as usize;
            let point = self.owners[(y as i16 + rises[column]) as usize * width + column] as usize;
            let offset = between(self.closure.point(point), centre);
            mismatch.add(offset, sampling, 1.0, &mut self.directions[point]);
            mismatch.gaps[(length(offset) as usize).min(mismatch.gaps.len() - 1)] += 1;
        }
        columns
    }

    /// Leaves in `above` the signed number of rows from each cell to its column's nearest point.
    fn sweep_columns(&mut self, width: usize, height: usize) {
        self.above.resize(width * height, 0);
        self.below.clear();
        self.below.resize(width, -FAR);
        let running = &mut self.below[..];
        for (owners, rises) in self.owners.chunks(width).zip(self.above.chunks_mut(width)) {
            for ((&owner, rise), last) in owners.iter().zip(rises).zip(running.iter_mut()) {
                *last = if owner == EMPTY { *last - 1 } else { 0 };
                *rise = *last;
            }
        }
        running.fill(FAR);
        for rises in self.above.chunks_mut(width).rev() {
            for (rise, last) in rises.iter_mut().zip(running.iter_mut()) {
                *last = if *rise == 0 { 0 } else { *last + 1 };
                *rise = if *last < -*rise { *last } else { *rise };
            }
        }
    }

    /// The direction in which each map's coefficients lower the last loss, in one reverse sweep:
    /// each point adds its gradient to its map's, and passes it on to its parent.
    ///
    /// For the strict loss this is the negative gradient, times the shape's cells and a cell's side. For the
    /// lenient one it differs: the distances count double, since the points' gradients leave out the square root's half,
    /// and the copies' area is charged at a fixed rate, even while it is less than the shape's.
    pub fn descent_directions(&mut self, level: &Level, directions: &mut Vec<[f32; 6]>, work: &mut Work) {
        directions.clear();
        directions.resize(self.maps.len(), [0.0; 6]);
        let centroid = level.to_grid.centre();
        for point in (0..self.closure.len()).rev() {
            let mut direction = self.directions[point];
            if direction == [0.0; 2] {
                continue;
            }
            let (parent, index) = self.closure.link(point);
            if parent == point {
                // A fixed point is its own parent, so its gradient comes round again and again.
                direction = self.maps[index].resolvent().transposed(direction);
            } else {
                let [x, y] = self.maps[index].transposed(direction);
                self.directions[parent] = [self.directions[parent][0] + x, self.directions[parent][1] + y];
            }
            let [x, y] = between(centroid, self.closure.point(parent)).map(|x| x * level.cell);
            let terms =
                [direction[0] * x, direction[0] * y, direction[1] * x, direction[1] * y, direction[0], direction[1]];
            for (sum, term) in directions[index].iter_mut().zip(terms) {
                *sum += term;
            }
        }
        // Gradients are in cells and summed over the shape, so the overlap's gradient is scaled to match.
        let scale = self.overlap_cost * level.cells.len() as f32 * level.cell;
        for (direction, map) in directions.iter_mut().zip(&self.maps) {
            let [a, b, c, d, ..] = map.0;
            for (sum, slope) in direction.iter_mut().zip([d, -c, -b, a]) {
                *sum -= scale.copysign(map.determinant()) * slope;
            }
        }
        work.add(REVERSE_POINT_WORK * self.closure.len());
    }
}

#[cfg(test)]
mod tests;
