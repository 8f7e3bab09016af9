//! Improving one map at a time by a random walk, for a model whose thin parts defeat gradient descent.
//!
//! Descent draws each point to the nearest gap, and so settles for dust that is near everything and fills nothing. A walk
//! counts the cells that a copy really adds. That finds the flat sheets and bundles of needles that fill a wall or a leg.

use glam::{Mat3A, Quat, Vec3A};
use rand::RngExt;
use rand_pcg::Pcg32;

use super::gene::{Gene, MAP_STEP_WORK, outer, random_turn, spread, sum};
use super::grid::Grid;
use crate::encode::auto::kernel::Work;

/// A copy is drawn with this many points for each cell of an equal share of the model.
const POINTS_PER_CELL: usize = 6;
/// What a cell of the model gains, and what a spilt one loses. Overlap itself charges less for a spill than for a miss.
const GAIN: i8 = 10;
const SPILL: i8 = 7;
/// A step's size, as a share of its copy's, is the square of a number in this range.
const STEP_ROOT: std::ops::Range<f32> = 0.12..0.6;
/// The chance that a step turns the model within its copy, and does not move the copy.
const TURNING: f32 = 0.25;
/// The steps in one map's walk.
const WALK_STEPS: usize = 60;
/// The chance that a map also tries a fresh start.
const RESTARTING: f32 = 0.3;
/// The seeds from which it picks one.
const SEEDS: usize = 30;
/// Half of them are laid over what is missed within so many voxels of one missed place.
const SEED_REACH: std::ops::Range<f32> = 9.8..42.0;
/// A fresh start is taken if it ends with this share of the old one's value, since it has had less time.
const PROMISING: f32 = 0.93;
/// Moving one point, and looking up its cell.
const POINT_WORK: usize = 4;

/// Copies of an attractor that is held still, on a grid.
pub struct Cover {
    to_cells: Gene,
    /// The last cell, and the steps between cells' indices.
    last: Vec3A,
    strides: Vec3A,
    /// What covering each cell is worth, and how many copies do.
    cells: Vec<(i8, u8)>,
    /// A bit for each cell, set while a copy is being drawn, and the cells of that copy.
    drawn: Vec<u64>,
    touched: Vec<u32>,
    points: Vec<Vec3A>,
}

impl Cover {
    /// The copies, under `genes`, of the attractor that `grid` last measured.
    pub fn new(grid: &Grid, genes: &[Gene], random: &mut Pcg32, work: &mut Work) -> Self {
        let (size, count) = (grid.shape.size(), grid.shape.size().element_product() as usize);
        let mut cells = vec![(-SPILL, 0); count];
        grid.wanted.iter().filter_map(|&cell| grid.shape.index(cell)).for_each(|at| cells[at].0 = GAIN);
        let mut points: Vec<Vec3A> = grid.attractor().collect();
        let share = (POINTS_PER_CELL * grid.wanted.len() / genes.len()) as f32 / points.len() as f32;
        points.retain(|_| random.random::<f32>() < share);
        let (last, strides) = ((size - 1).as_vec3a(), Vec3A::new(1.0, size.x as f32, (size.x * size.y) as f32));
        let mut own = Self {
            to_cells: grid.to_cells,
            last,
            strides,
            cells,
            drawn: vec![0; count.div_ceil(64)],
            touched: Vec::new(),
            points,
        };
        genes.iter().for_each(|&gene| own.count(gene, 1, work));
        work.add(count);
        own
    }

    fn draw(&mut self, gene: Gene, work: &mut Work) {
        let (place, mut count) = (self.to_cells * gene, 0);
        self.touched.resize(self.points.len(), 0);
        for &point in &self.points {
            let at = place.transform_point3a(point).max(Vec3A::ZERO).min(self.last).floor().dot(self.strides) as i32
                as usize;
            let (word, bit) = (&mut self.drawn[at / 64], 1 << (at % 64));
            self.touched[count] = at as u32;
            count += usize::from(*word & bit == 0);
            *word |= bit;
        }
        self.touched.truncate(count);
        self.touched.iter().for_each(|&at| self.drawn[at as usize / 64] = 0);
        work.add(POINT_WORK * self.points.len());
    }

    /// Adds a copy, or with a `change` of −1 takes it away.
    fn count(&mut self, gene: Gene, change: i8, work: &mut Work) {
        self.draw(gene, work);
        for &at in &self.touched {
            let copies = &mut self.cells[at as usize].1;
            *copies = copies.wrapping_add_signed(change);
        }
    }

    /// What a further copy would add.
    fn value(&mut self, gene: Gene, work: &mut Work) -> i32 {
        self.draw(gene, work);
        let cells = self.touched.iter().map(|&at| self.cells[at as usize]);
        cells.map(|(worth, copies)| i32::from(worth) * i32::from(copies == 0)).sum()
    }
}

/// What it takes to walk the maps whose copies are in `cover`.
pub struct Walk<'a> {
    pub cover: &'a mut Cover,
    /// The model's spread.
    pub whole: Gene,
    /// The nearest map that the search may use.
    pub allowed: &'a dyn Fn(Gene) -> Gene,
    pub random: &'a mut Pcg32,
    pub work: &'a mut Work,
}

impl Walk<'_> {
    /// The map that takes the place of `old`: itself after a walk, or a fresh one near some of the `missed` voxels.
    pub fn improve(&mut self, old: Gene, missed: &[Vec3A]) -> Gene {
        self.cover.count(old, -1, self.work);
        let (value, mut best) = self.uphill(old);
        if self.random.random::<f32>() < RESTARTING && !missed.is_empty() {
            let seed = self.seed(old, missed);
            let (_, halfway) = self.uphill(seed);
            let (fresh_value, fresh) = self.uphill(halfway);
            best = if fresh_value as f32 > PROMISING * value as f32 { fresh } else { best };
        }
        self.cover.count(best, 1, self.work);
        best
    }

    /// The best of some turns of `old` in its place, and of some copies over a patch that is missed.
    fn seed(&mut self, old: Gene, missed: &[Vec3A]) -> Gene {
        let Self { cover, whole, allowed, random, work } = self;
        let (middle, reach) = (missed[random.random_range(0..missed.len())], random.random_range(SEED_REACH));
        let patch: Vec<Vec3A> = missed.iter().copied().filter(|point| point.distance(middle) < reach).collect();
        let frames = [old * *whole, spread(&patch)];
        let seeds = (0..SEEDS).map(|index| allowed(frames[index % 2] * random_turn(random) * whole.inverse()));
        seeds.max_by_key(|&gene| cover.value(gene, work)).unwrap_or(old)
    }

    /// A map after a walk uphill, with its value. A step that pays is taken again.
    fn uphill(&mut self, gene: Gene) -> (i32, Gene) {
        let (mut best, mut again) = ((self.cover.value(gene, self.work), gene), None);
        for _ in 0..WALK_STEPS {
            let step = again.take().unwrap_or_else(|| random_step(best.1, self.whole, self.random));
            let gene = (self.allowed)(sum(best.1, step));
            let value = self.cover.value(gene, self.work);
            if value > best.0 {
                (best, again) = ((value, gene), Some(step));
            }
        }
        self.work.add(WALK_STEPS * MAP_STEP_WORK);
        best
    }
}

/// A small random change to add to a gene. `whole` is the model's spread.
fn random_step(gene: Gene, whole: Gene, random: &mut Pcg32) -> Gene {
    let (size, is_turn) = (random.random_range(STEP_ROOT).powi(2), random.random::<f32>() < TURNING);
    let offset = random.random_range(-2.0..2.0);
    let [way, normal] = [(); 2].map(|()| Vec3A::from_array(std::array::from_fn(|_| random.random_range(-1.0..1.0))));
    let copy = (gene * whole).matrix3;
    let (matrix3, translation) = if is_turn {
        let turn = Quat::from_vec4((size * way).extend(1.0).normalize());
        (copy * (Mat3A::from_quat(turn) - Mat3A::IDENTITY), Vec3A::ZERO)
    } else {
        // It holds one plane still, and a thin copy moves further along itself than across.
        let shift = size * (copy * way);
        (outer(shift, normal), offset * shift)
    };
    Gene { matrix3, translation } * whole.inverse()
}
