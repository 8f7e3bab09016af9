//! Judging an attractor against a model on a grid, with the gradient of the loss.
//!
//! As in the plane, the attractor is drawn by closure, and each point remembers its parent and its map. A spilt point is
//! pulled towards the model, each missed cell pulls on the point that is nearest, and one sweep back carries every pull
//! to the maps that made the point.

use glam::{IVec3, Mat3A, Vec3A};

use super::gene::{Gene, outer};
use crate::shape::space::{MODEL_SIDE, Model, Nearest, Voxels};

/// The grid has this share of its length to spare on each side.
const MARGIN: f32 = 0.14;
/// A solid's cell counts if it is this full. The attractor's count if it is touched at all.
const FULL: f64 = 0.2;
/// A wrong cell is astray if it is further than this many from the other set.
const NEAR: f32 = 1.9;
/// Stands for no point.
const NONE: u32 = u32::MAX;

pub struct Level {
    /// From the model's voxels to cells.
    to_cells: Gene,
    shape: Voxels,
    wanted: Vec<IVec3>,
    nearest: Nearest,
    /// For each cell, the point in it, or the nearest if it is missed.
    owners: Vec<u32>,
    /// Each point, with its parent and its map.
    points: Vec<(Vec3A, u32, u32)>,
    /// The middles of the missed cells, the farthest from the attractor last, in the model's voxels.
    pub missed: Vec<Vec3A>,
}

/// How an attractor stands to the model.
pub struct Verdict {
    /// One less their intersection over union.
    pub loss: f32,
    /// The share of either that is more than a cell or so from the other.
    pub astray: f32,
    /// For each map, the pull on each of its coefficients.
    pub pulls: Vec<Gene>,
    /// Applications of a map.
    pub work: u64,
}

impl Level {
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

    /// Judges contracting genes. A spilt cell pulls `spill` times as hard as a missed one.
    pub fn judge(&mut self, genes: &[Gene], spill: f32) -> Verdict {
        let back = self.to_cells.inverse();
        let genes: Vec<Gene> = genes.iter().map(|&gene| self.to_cells * gene * back).collect();
        self.draw(&genes);
        let (mut pulls, mut spilt, mut astray) = (vec![Vec3A::ZERO; self.points.len()], 0, 0);
        // Near errors pull hardest, which is closer to counting wrong cells than summing their distances is.
        let mut pull = |from: Vec3A, to: Vec3A| {
            let length = from.distance(to).max(0.5);
            astray += usize::from(length > NEAR);
            (to - from) / (length * length)
        };
        for (own, &(point, ..)) in
            pulls.iter_mut().zip(&self.points).filter(|(_, own)| !self.shape.get(own.0.floor().as_ivec3()))
        {
            (*own, spilt) = (spill * pull(point, self.nearest.to(point)), spilt + 1);
        }
        let claims = self.claim_missed();
        claims.iter().for_each(|&(cell, owner)| pulls[owner] += pull(self.points[owner].0, cell.as_vec3a() + 0.5));
        self.missed = claims.iter().map(|(cell, _)| back.transform_point3a(cell.as_vec3a() + 0.5)).collect();
        let mut sums = vec![Gene::ZERO; genes.len()];
        for (at, &(point, parent, map)) in self.points.iter().enumerate().rev() {
            let (own, sum) = (pulls[at], &mut sums[map as usize]);
            let source = self.points.get(parent as usize).map_or(point, |parent| parent.0);
            sum.matrix3 += outer(own, back.transform_point3a(source));
            sum.translation += own;
            pulls
                .get_mut(parent as usize)
                .into_iter()
                .for_each(|pull| *pull += genes[map as usize].matrix3.transpose() * own);
        }
        let all = (self.wanted.len() + spilt) as f32;
        let work = (self.points.len() * (genes.len() + 6) + self.owners.len() / 16) as u64;
        Verdict { loss: (claims.len() + spilt) as f32 / all, astray: astray as f32 / all, pulls: sums, work }
    }

    /// How many of the last attractor's points each of so many maps was the first to reach, within the model.
    pub fn shares(&self, maps: usize) -> Vec<usize> {
        let mut shares = vec![0; maps];
        self.points
            .iter()
            .filter(|own| self.shape.get(own.0.floor().as_ivec3()))
            .for_each(|own| shares[own.2 as usize] += 1);
        shares
    }
}
