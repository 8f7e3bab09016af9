//! How alike two leafy things look, when their leaves do not line up.
//!
//! Overlap is no guide, since a blob overlaps a fern better than another fern does. So they are compared patch by patch,
//! in how much ink each has, how much edge, and which way the edges run.

use kurbo::{Point, Vec2};

use crate::encode::auto::kernel::{Gene, Vector, Work};
use crate::shape::Target;

/// The cells along the shape. Leaflets show at this size, and their own lobes do not.
const CELLS: f32 = 92.0;
/// The grid goes on for this many cells round the shape.
const MARGIN: usize = 16;
/// A patch is this many cells along a side, and is then blurred with its neighbours.
const PATCH: usize = 4;
/// The weights of ink, of edge, and of the edges' direction.
const WEIGHTS: [f32; 3] = [1.0, 1.5, 2.5];
/// A cell of the attractor is full once this many of its four quarters are touched.
const FULL: f32 = 4.0;
/// Applying one map to one point, and measuring one cell.
const POINT_WORK: usize = 4;
const CELL_WORK: usize = 5;

/// Ink, edge, and two numbers for the edges' direction.
type Patch = [f32; 4];

pub struct Texture {
    /// From search coordinates to cells.
    to_cells: Gene,
    width: usize,
    /// Whether each cell and its neighbours lie in the picture. Outside it, a plant may go on unseen.
    known: Vec<bool>,
    wanted: Vec<Patch>,
    /// Buffers: for each cell, a bit for each quarter that the attractor touches; and its points.
    touched: Vec<u8>,
    points: Vec<Vector>,
}

impl Texture {
    pub fn new(target: &Target) -> Self {
        let (mask, centroid) = (target.mask(), target.centroid());
        let cell = mask.width().max(mask.height()) as f32 / CELLS;
        let [width, height] = [mask.width(), mask.height()]
            .map(|side| ((side as f32 / cell) as usize + 2 * MARGIN).next_multiple_of(PATCH));
        let place = |at: usize, within: Vec2| {
            ((Vec2::new((at % width) as f64, (at / width) as f64) + within - Vec2::splat(MARGIN as f64))
                * f64::from(cell))
            .to_point()
        };
        let ninths = |at: usize| {
            (0..9).map(move |part| place(at, Vec2::new(f64::from(part % 3) + 0.5, f64::from(part / 3) + 0.5) / 3.0))
        };
        let ink: Vec<f32> = (0..width * height)
            .map(|at| ninths(at).filter(|&point| mask.contains(point)).count() as f32 / 9.0)
            .collect();
        let is_seen = |point: Point| target.window().contains(point);
        let known =
            (0..width * height).map(|at| is_seen(place(at, Vec2::splat(-0.5))) && is_seen(place(at, Vec2::splat(1.5))));
        let corner = [-centroid.x as f32, -centroid.y as f32];
        let to_cells = Gene::scaling(1.0 / cell, 1.0 / cell).taking(corner, [MARGIN as f32; 2]);
        let mut own = Self {
            to_cells,
            width,
            known: known.collect(),
            wanted: Vec::new(),
            touched: vec![0; ink.len()],
            points: Vec::new(),
        };
        own.wanted = own.patches(&ink);
        own
    }

    fn patches(&self, ink: &[f32]) -> Vec<Patch> {
        let (width, columns) = (self.width, self.width / PATCH);
        let mut patches = vec![[0.0; 4]; ink.len() / PATCH / PATCH];
        for y in 1..ink.len() / width - 1 {
            let [above, row, below] = [y - 1, y, y + 1].map(|y| &ink[y * width..][..width]);
            for x in (1..width - 1).filter(|x| self.known[y * width + x]) {
                let [falling, rising] = [below[x + 1] - above[x - 1], above[x + 1] - below[x - 1]];
                let across = (row[x + 1] - row[x - 1]) / 2.0 + (falling + rising) / 4.0;
                let down = (below[x] - above[x]) / 2.0 + (falling - rising) / 4.0;
                let (patch, squared) = (&mut patches[y / PATCH * columns + x / PATCH], across * across + down * down);
                patch[0] += WEIGHTS[0] * row[x];
                if squared > 0.0 {
                    let edge = squared.sqrt();
                    patch[1] += WEIGHTS[1] * edge;
                    patch[2] += WEIGHTS[2] * (across * across - down * down) / edge;
                    patch[3] += WEIGHTS[2] * 2.0 * across * down / edge;
                }
            }
        }
        for step in [1, columns] {
            let own = patches.clone();
            for at in step..own.len() - step {
                patches[at] =
                    std::array::from_fn(|part| own[at - step][part] + 2.0 * own[at][part] + own[at + step][part]);
            }
        }
        patches
    }

    /// Draws an attractor by closure. What leaves the grid is lost.
    fn draw(&mut self, genes: &[Gene]) {
        let back = self.to_cells.inverse();
        let genes: Vec<Gene> = genes.iter().map(|gene| self.to_cells.after(*gene).after(back)).collect();
        let size = [self.width, self.touched.len() / self.width].map(|side| side as f32);
        self.touched.fill(0);
        self.points.clear();
        self.points.extend(genes.iter().map(|gene| gene.resolvent().apply(gene.centre())));
        let mut next = 0;
        while let Some(&point) = self.points.get(next) {
            for [x, y] in genes.iter().map(|gene| gene.apply(point)) {
                if !((0.0..size[0]).contains(&x) && (0.0..size[1]).contains(&y)) {
                    continue;
                }
                let [column, row] = [x, y].map(|part| (2.0 * part) as u32 as usize);
                let (cell, quarter) =
                    (&mut self.touched[row / 2 * self.width + column / 2], 1 << (row % 2 * 2 + column % 2));
                if *cell & quarter == 0 {
                    *cell |= quarter;
                    self.points.push([x, y]);
                }
            }
            next += 1;
        }
    }

    /// The squared difference between an attractor's patches and the shape's, as a share of the shape's own.
    pub fn loss(&mut self, genes: &[Gene], work: &mut Work) -> f32 {
        self.draw(genes);
        work.add_evaluation(POINT_WORK * genes.len() * self.points.len() + CELL_WORK * self.touched.len());
        let ink: Vec<f32> = self.touched.iter().map(|own| (own.count_ones() as f32 / FULL).min(1.0)).collect();
        let pairs = self.patches(&ink).into_iter().flatten().zip(self.wanted.iter().flatten());
        let (wrong, all) = pairs.fold((0.0, 0.0), |(wrong, all), (own, wanted)| {
            (wrong + (own - wanted) * (own - wanted), all + wanted * wanted)
        });
        wrong / all
    }
}
