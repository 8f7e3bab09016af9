//! The loss of a code's attractor against the shape, and its gradient.

use wide::f32x4;

use super::gene::{Gene, Vector, between, dot, length};
use super::level::{Level, cell_indices};

/// A point's link holds its map's index in this many bits, under its parent's index.
const MAP_BITS: u32 = 8;
/// Parents are expanded this many at a time.
const BATCH: usize = 64;
const EMPTY: u32 = u32::MAX;
/// Stands for the row of a column with no point, further away than any real one.
const FAR: i16 = 10_000;

/// A coarse level hides narrow gaps, which tempts a likeness to swell. Its spills weigh this much more.
const COARSE_SPILL: f32 = 1.35;

/// What a lenient loss charges besides missed cells.
#[derive(Clone, Copy, Debug, Default)]
pub struct Penalties {
    /// The cost of a spilt cell, where a missed one costs 1.
    pub spill: f32,
    /// The share by which the loss grows for each whole shape's worth of overlap among the copies.
    pub overlap: f32,
}

impl Penalties {
    /// What a code with this loss pays for a whole shape's worth of overlap.
    pub fn overlap_cost(self, loss: f32) -> f32 {
        self.overlap * (loss + 0.1)
    }

    pub fn with_overlap(self, loss: f32, genes: &[Gene]) -> f32 {
        loss + self.overlap_cost(loss) * (genes.iter().map(|gene| gene.determinant().abs()).sum::<f32>() - 1.0).max(0.0)
    }
}

/// How closely to look, and what to care about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sampling {
    /// An index into the pyramid of levels.
    pub level: usize,
    /// Points of the attractor kept along the side of a cell.
    pub density: f32,
    /// Count a wrong cell by the square root of its distance, not the distance. That is closer to
    /// counting wrong pixels, which is what matters when no exact code exists.
    pub lenient: bool,
}

/// How an attractor differs from the shape.
#[derive(Clone, Copy, Debug)]
pub struct Mismatch {
    /// The distances of the spilt and the missed cells from the other set, summed, per cell of the shape.
    pub loss: f32,
    /// The number of those cells.
    pub wrong: usize,
    /// The largest of those distances, in cells.
    pub worst: f32,
}

/// Renders attractors by closure and scores them. Its buffers only ever grow, so judging does not allocate.
#[derive(Default)]
pub struct Evaluator {
    /// Maps that are part of every code and never change.
    pub locked: Vec<Gene>,
    pub penalties: Penalties,
    /// The maps in the grid's coordinates, the locked ones last.
    maps: Vec<Gene>,
    count: usize,
    /// What the last loss charged for each unit of area by which the copies overlap.
    overlap_cost: f32,
    xs: Vec<f32>,
    ys: Vec<f32>,
    links: Vec<u32>,
    /// The direction in which moving each point would lower the loss.
    pulls: Vec<Vector>,
    seen: Vec<u8>,
    /// The first point in each of the level's cells.
    owners: Vec<u32>,
    /// For each cell, the row of the nearest occupied cell in its column, above and below.
    above: Vec<i16>,
    below: Vec<i16>,
    /// Roughly the nanoseconds spent since this was last taken.
    pub work: u64,
    pub evaluations: u64,
}

impl Evaluator {
    pub fn evaluate(&mut self, genes: &[Gene], level: &Level, sampling: Sampling) -> Mismatch {
        let from_grid = level.to_grid.inverse();
        self.maps.clear();
        self.maps.extend(genes.iter().chain(&self.locked).map(|gene| level.to_grid.after(*gene).after(from_grid)));
        self.close(level, sampling.density);
        self.pulls.clear();
        self.pulls.resize(self.count, [0.0; 2]);
        let mut mismatch = Mismatch { loss: 0.0, wrong: 0, worst: 0.0 };
        self.find_spills(level, sampling, &mut mismatch);
        self.find_misses(level, sampling, &mut mismatch);
        mismatch.loss /= level.cells.len() as f32;
        let penalties = if sampling.lenient { self.penalties } else { Penalties::default() };
        (self.overlap_cost, mismatch.loss) =
            (penalties.overlap_cost(mismatch.loss), penalties.with_overlap(mismatch.loss, genes));
        self.evaluations += 1;
        self.work += (self.count * (self.maps.len() + 6) + self.owners.len() / 3 + mismatch.wrong * 12 + 300) as u64;
        mismatch
    }

    /// Starts from the fixed points and applies every map to each new point, breadth first, keeping
    /// a point only if its cell is empty.
    fn close(&mut self, level: &Level, density: f32) {
        let [width, height] = [level.width, level.height].map(|side| (side as f32 * density) as usize + 1);
        self.seen.clear();
        self.seen.resize(width * height, 0);
        let (mut count, mut next) = (0, 0);
        self.reserve(self.maps.len());
        for (index, map) in self.maps.iter().enumerate() {
            [self.xs[count], self.ys[count]] = map.resolvent().apply(map.centre());
            self.links[count] = (index as u32) << MAP_BITS | index as u32;
            count += 1;
        }
        while next < count {
            let parents = next..count.min(next + BATCH);
            self.reserve(count + BATCH * self.maps.len());
            let Self { maps, xs, ys, links, seen, .. } = self;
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

    /// Assigns points to the level's cells, and pulls those outside the shape towards it.
    fn find_spills(&mut self, level: &Level, sampling: Sampling, mismatch: &mut Mismatch) {
        self.owners.clear();
        self.owners.resize(level.width * level.height, EMPTY);
        let owners = &mut self.owners[..];
        let spill_weight = if sampling.lenient {
            self.penalties.spill * if level.cell > 1.0 { COARSE_SPILL } else { 1.0 }
        } else {
            level.certainty
        };
        let padded = self.count.next_multiple_of(4);
        let fours = self.xs[..padded].as_chunks().0.iter().zip(self.ys[..padded].as_chunks().0);
        // Going backwards leaves each cell to its first point.
        for (four, (&x, &y)) in fours.enumerate().rev() {
            let cells = cell_indices([f32x4::from(x), f32x4::from(y)], level.width, level.height);
            for lane in (0..4.min(self.count - 4 * four)).rev() {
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
                        let offset = level.offset_to_shape([self.xs[point], self.ys[point]], 8 * eighth + lane, row);
                        mismatch.add(offset, sampling, spill_weight, &mut self.pulls[point]);
                    }
                }
            }
        }
    }

    /// Pulls the nearest point towards each cell of the shape that has none.
    fn find_misses(&mut self, level: &Level, sampling: Sampling, mismatch: &mut Mismatch) {
        let width = level.width;
        self.sweep_columns(width, level.height);
        let mut probes = 0;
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
                let offset = between([self.xs[point as usize], self.ys[point as usize]], centre);
                if dot(offset, offset) < closest.0 {
                    closest = (dot(offset, offset), point as usize);
                }
            }
            if closest.0 < f32::MAX {
                mismatch.add(
                    between([self.xs[closest.1], self.ys[closest.1]], centre),
                    sampling,
                    1.0,
                    &mut self.pulls[closest.1],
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
            probes += run;
            let column = (best & 0xffff) as usize;
            let point = self.owners[(y as i16 + rises[column]) as usize * width + column] as usize;
            let offset = between([self.xs[point], self.ys[point]], centre);
            mismatch.add(offset, sampling, 1.0, &mut self.pulls[point]);
        }
        self.work += 2 * probes as u64;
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
    /// each point adds its pull to its map's, and passes it on to its parent.
    pub fn descent_directions(&mut self, level: &Level, directions: &mut Vec<[f32; 6]>) {
        directions.clear();
        directions.resize(self.maps.len(), [0.0; 6]);
        let [x0, y0] = level.to_grid.centre();
        for point in (0..self.count).rev() {
            let mut pull = self.pulls[point];
            if pull == [0.0; 2] {
                continue;
            }
            let (parent, index) =
                ((self.links[point] >> MAP_BITS) as usize, self.links[point] as usize % (1 << MAP_BITS));
            if parent == point {
                // A fixed point is its own parent, so its pull comes round again and again.
                pull = self.maps[index].resolvent().pull_back(pull);
            } else {
                let [x, y] = self.maps[index].pull_back(pull);
                self.pulls[parent] = [self.pulls[parent][0] + x, self.pulls[parent][1] + y];
            }
            let (x, y) = ((self.xs[parent] - x0) * level.cell, (self.ys[parent] - y0) * level.cell);
            let terms = [pull[0] * x, pull[0] * y, pull[1] * x, pull[1] * y, pull[0], pull[1]];
            for (sum, term) in directions[index].iter_mut().zip(terms) {
                *sum += term;
            }
        }
        // Pulls are in cells and summed over the shape, so the overlap's gradient is scaled to match.
        let scale = self.overlap_cost * level.cells.len() as f32 * level.cell;
        for (direction, map) in directions.iter_mut().zip(&self.maps) {
            let [a, b, c, d, ..] = map.0;
            for (sum, slope) in direction.iter_mut().zip([d, -c, -b, a]) {
                *sum -= scale.copysign(map.determinant()) * slope;
            }
        }
        self.work += 2 * self.count as u64;
    }
}

impl Mismatch {
    /// Counts a wrong cell, whose point should move by `offset`.
    #[inline]
    fn add(&mut self, offset: Vector, sampling: Sampling, weight: f32, pull: &mut Vector) {
        let distance = length(offset).max(0.25);
        let cost = weight * if sampling.lenient { distance.sqrt() } else { distance };
        let strength = cost / (distance * distance);
        self.loss += cost;
        self.wrong += 1;
        self.worst = self.worst.max(distance);
        *pull = [pull[0] + offset[0] * strength, pull[1] + offset[1] * strength];
    }
}
