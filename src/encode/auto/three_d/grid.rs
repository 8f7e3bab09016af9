//! Measuring an attractor against a model on a grid, with the gradient of the loss.
//!
//! As in 2D, the attractor is drawn by closure, and each point remembers its parent and its map. The loss falls when a
//! spilt point moves towards the model, or the nearest point towards a missed cell. One reverse sweep carries each
//! point's gradient back to the maps that made it.

use glam::{IVec3, Mat3A, Vec3A};

use super::gene::{Gene, outer};
use crate::encode::auto::kernel::Work;
use crate::shape::space::{MODEL_SIDE, Model, Nearest, Voxels};

/// The grid has this share of its length to spare on each side.
const MARGIN: f32 = 0.14;
/// A solid's cell counts if it is this full. The attractor's count if it is touched at all.
const FULL: f64 = 0.2;
/// A wrong cell is outlying if it is further than this many from the other set.
const NEAR: f32 = 1.9;
/// Storing a point and sweeping back through it, besides one unit for each map applied to it.
const POINT_WORK: usize = 6;
/// Finding the nearest point to a missed cell.
const MISSED_WORK: usize = 60;
/// Clearing the grid.
const CELLS_PER_WORK: usize = 16;
/// Stands for no point.
const NONE: u32 = u32::MAX;

pub struct Grid {
    /// From the model's voxels to cells.
    pub to_cells: Gene,
    pub shape: Voxels,
    pub wanted: Vec<IVec3>,
    nearest: Nearest,
    /// For each cell, the point in it, or the nearest if it is missed.
    owners: Vec<u32>,
    /// Each point, with its parent and its map.
    points: Vec<(Vec3A, u32, u32)>,
    /// The middles of the missed cells, the farthest from the attractor last, in the model's voxels.
    pub missed: Vec<Vec3A>,
}

/// How an attractor differs from the model.
pub struct Mismatch3 {
    /// One less their intersection over union.
    pub loss: f32,
    /// The share of either that is more than a cell or so from the other.
    pub outlying: f32,
    /// For each map, the negative gradient in each of its coefficients.
    pub directions: Vec<Gene>,
}

impl Grid {
    /// A grid with `side` cells along the model.
    pub fn new(model: &Model, side: usize) -> Self {
        let (factor, margin) = (f64::from(MODEL_SIDE) / side as f64, (MARGIN * side as f32) as i32 + 1);
        let shape = Some(model.voxels().reduced(factor, margin, FULL)).filter(|own| model.is_solid && own.count() > 0);
        let shape = shape.unwrap_or_else(|| model.voxels().reduced(factor, margin, 0.0));
        Self {
            to_cells: Gene { matrix3: Mat3A::IDENTITY / factor as f32, translation: Vec3A::splat(margin as f32) },
            wanted: shape.cells().collect(),
            nearest: Nearest::new(&shape, 1, 0),
            owners: vec![NONE; shape.size().element_product() as usize],
            shape,
            points: Vec::new(),
            missed: Vec::new(),
        }
    }

    /// The length of a cell, in voxels.
    pub fn cell(&self) -> f32 {
        1.0 / self.to_cells.matrix3.x_axis.x
    }

    /// The points of the last attractor, in the model's voxels.
    pub fn attractor(&self) -> impl Iterator<Item = Vec3A> {
        let back = self.to_cells.inverse();
        self.points.iter().map(move |own| back.transform_point3a(own.0))
    }

    fn draw(&mut self, genes: &[Gene]) {
        let (size, Self { owners, points, .. }) = (self.shape.size(), self);
        let (last, strides) = ((size - 1).as_vec3a(), Vec3A::new(1.0, size.x as f32, (size.x * size.y) as f32));
        owners.fill(NONE);
        points.clear();
        let mut offer = |points: &mut Vec<(Vec3A, u32, u32)>, point: Vec3A, parent: u32, map: u32| {
            let owner = &mut owners[point.max(Vec3A::ZERO).min(last).floor().dot(strides) as i32 as usize];
            if *owner == NONE {
                *owner = points.len() as u32;
                points.push((point, parent, map));
            }
        };
        for (map, gene) in (0..).zip(genes) {
            offer(points, (Mat3A::IDENTITY - gene.matrix3).inverse() * gene.translation, NONE, map);
        }
        let mut next = 0;
        while let Some(&(point, ..)) = points.get(next) {
            (0..).zip(genes).for_each(|(map, gene)| offer(points, gene.transform_point3a(point), next as u32, map));
            next += 1;
        }
    }

    /// The missed cells, nearest first, each now owned by a point that is nearest along the grid.
    fn claim_missed(&mut self) -> Vec<(IVec3, usize)> {
        let (shape, owners) = (&self.shape, &mut self.owners);
        let open = |owners: &[u32], cell: IVec3| shape.index(cell).filter(|&at| owners[at] == NONE && shape.get(cell));
        let mut claims: Vec<(IVec3, usize)> = Vec::new();
        let missed: Vec<IVec3> = self.wanted.iter().copied().filter(|&cell| open(owners, cell).is_some()).collect();
        let beside = |cell: IVec3| {
            Voxels::SIDES
                .iter()
                .find_map(|&step| Some(owners[shape.index(cell + step)?]).filter(|&owner| owner != NONE))
        };
        claims.extend(missed.iter().filter_map(|&cell| Some((cell, beside(cell)? as usize))));
        claims.iter().for_each(|&(cell, owner)| owners[shape.index(cell).unwrap_or(0)] = owner as u32);
        let (mut next, mut islands) = (0, missed.iter());
        loop {
            while let Some(&(cell, owner)) = claims.get(next) {
                for other in Voxels::SIDES.map(|step| cell + step) {
                    if let Some(at) = open(owners, other) {
                        owners[at] = owner as u32;
                        claims.push((other, owner));
                    }
                }
                next += 1;
            }
            // A piece that the attractor does not touch goes to the nearest of a sample of its points.
            let Some((&cell, at)) = islands.find_map(|cell| Some((cell, open(owners, *cell)?))) else { return claims };
            let gap = |&point: &usize| self.points[point].0.distance_squared(cell.as_vec3a());
            let owner = (0..self.points.len())
                .step_by(self.points.len() / 256 + 1)
                .min_by(|a, b| gap(a).total_cmp(&gap(b)))
                .unwrap_or(0);
            owners[at] = owner as u32;
            claims.push((cell, owner));
        }
    }

    /// How the attractor of contracting genes differs from the model.
    pub fn measure(&mut self, genes: &[Gene], work: &mut Work) -> Mismatch3 {
        let back = self.to_cells.inverse();
        let genes: Vec<Gene> = genes.iter().map(|&gene| self.to_cells * gene * back).collect();
        self.draw(&genes);
        let (mut directions, mut spilt, mut outlying) = (vec![Vec3A::ZERO; self.points.len()], 0, 0);
        // Near errors toward hardest, which is closer to counting wrong cells than summing their distances is.
        let mut toward = |from: Vec3A, to: Vec3A| {
            let length = from.distance(to).max(0.5);
            outlying += usize::from(length > NEAR);
            (to - from) / (length * length)
        };
        for (own, &(point, ..)) in
            directions.iter_mut().zip(&self.points).filter(|(_, own)| !self.shape.get(own.0.floor().as_ivec3()))
        {
            (*own, spilt) = (toward(point, self.nearest.to(point)), spilt + 1);
        }
        let claims = self.claim_missed();
        claims
            .iter()
            .for_each(|&(cell, owner)| directions[owner] += toward(self.points[owner].0, cell.as_vec3a() + 0.5));
        self.missed = claims.iter().map(|(cell, _)| back.transform_point3a(cell.as_vec3a() + 0.5)).collect();
        let mut sums = vec![Gene::ZERO; genes.len()];
        for (at, &(point, parent, map)) in self.points.iter().enumerate().rev() {
            let (own, sum) = (directions[at], &mut sums[map as usize]);
            let source = self.points.get(parent as usize).map_or(point, |parent| parent.0);
            sum.matrix3 += outer(own, back.transform_point3a(source));
            sum.translation += own;
            if let Some(parent) = directions.get_mut(parent as usize) {
                *parent += genes[map as usize].matrix3.transpose() * own;
            }
        }
        let all = (self.wanted.len() + spilt) as f32;
        work.add_evaluation(
            self.points.len() * (genes.len() + POINT_WORK)
                + self.owners.len() / CELLS_PER_WORK
                + MISSED_WORK * claims.len(),
        );
        Mismatch3 { loss: (claims.len() + spilt) as f32 / all, outlying: outlying as f32 / all, directions: sums }
    }

    /// How many of the last attractor's points each of so many maps was the first to reach, within the model.
    pub fn shares(&self, maps: usize) -> Vec<usize> {
        let mut shares = vec![0; maps];
        let inside = self.points.iter().filter(|own| self.shape.get(own.0.floor().as_ivec3()));
        inside.for_each(|own| shares[own.2 as usize] += 1);
        shares
    }
}

#[cfg(test)]
mod tests {
    use glam::{DVec3, Vec3};

    use super::*;

    #[test]
    fn the_gradient_leads_back_from_a_wrong_shift_or_a_wrong_size() {
        let cube = Model::new(Voxels::from_fn(IVec3::splat(128), |_| true), DVec3::ZERO, 1.0, true).unwrap();
        let eighth = |cell: IVec3| Gene::from_translation(64.0 * cell.as_vec3()) * Gene::from_scale(Vec3::splat(0.5));
        let mut grid = Grid::new(&cube, 32);
        let mut measured = |last: Gene| {
            let mut genes: Vec<Gene> = Voxels::places(IVec3::splat(2)).map(eighth).collect();
            genes[7] = last;
            grid.measure(&genes, &mut Work::default())
        };
        let right = eighth(IVec3::ONE);
        assert!(measured(right).outlying == 0.0);
        for axis in 0..3 {
            let (way, mut stretched) = (Vec3::AXES[axis], right);
            let shifted = measured(Gene::from_translation(6.0 * way) * right);
            assert!(shifted.loss > measured(right).loss && shifted.directions[7].translation.normalize()[axis] < -0.9);
            stretched.matrix3.col_mut(axis)[axis] = 0.55;
            assert!(measured(stretched).directions[7].matrix3.col(axis)[axis] < 0.0);
        }
    }
}
