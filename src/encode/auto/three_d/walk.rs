//! Improving one map at a time by a random walk, for a model whose thin parts defeat gradient descent.
//!
//! Descent draws each point to the nearest gap, and so settles for dust that is near everything and fills nothing. A walk
//! counts the cells that a copy really adds. That finds the flat sheets and bundles of needles that fill a wall or a leg.

use glam::{Mat3A, Quat, Vec3A};
use rand::RngExt;
use rand_pcg::Pcg32;

use super::gene::{Gene, outer};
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
    pub fn count(&mut self, gene: Gene, change: i8, work: &mut Work) {
        self.draw(gene, work);
        for &at in &self.touched {
            let copies = &mut self.cells[at as usize].1;
            *copies = copies.wrapping_add_signed(change);
        }
    }

    /// What a further copy would add.
    pub fn value(&mut self, gene: Gene, work: &mut Work) -> i32 {
        self.draw(gene, work);
        let cells = self.touched.iter().map(|&at| self.cells[at as usize]);
        cells.map(|(worth, copies)| i32::from(worth) * i32::from(copies == 0)).sum()
    }
}

/// A small random change to add to a gene. `whole` is the model's spread.
pub fn random_step(gene: Gene, whole: Gene, random: &mut Pcg32) -> Gene {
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
