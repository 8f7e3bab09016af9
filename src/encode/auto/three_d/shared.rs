//! What the 3D solvers share: the model on each grid, the random numbers and the count of work.

use glam::IVec3;
use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::gene::Gene;
use super::grid::{Grid, Mismatch3};
use crate::encode::auto::Space;
use crate::encode::auto::kernel::Work;
use crate::shape::space::{Model, Voxels};

/// The cells along the model on each grid.
const SIDES: [usize; 5] = [20, 30, 44, 64, 96];
/// The grid on which exact codes are judged, and on which a child looks for what is missed.
pub const FINE: usize = 3;
/// An exact code has at most this many maps. A sponge has 20, and enough small maps cover anything.
const MOST_EXACT: usize = 24;
/// A solid is smooth if less than this share of its voxels are on its outside.
const INTRICATE_SURFACE: f64 = 0.2;
/// It is also smooth if less than this share of those face a crevice.
const INTRICATE_CREVICES: f64 = 0.4;
/// A crevice is at most this many steps wide, along an axis or a diagonal.
const CREVICE: i32 = 10;

pub struct Shared3 {
    pub model: Model,
    /// Whether the model is a solid with no fine detail, such as a ball or a plate.
    pub is_smooth: bool,
    /// The most maps that an exact code may have.
    pub most: usize,
    /// From coarse to fine. A solver may add a finer one.
    pub grids: Vec<Grid>,
    pub random: Pcg32,
    pub work: Work,
}

impl Space for Shared3 {
    type Gene = Gene;

    fn work(&self) -> Work {
        self.work
    }
}

impl Shared3 {
    /// `maps` is the number of maps, if the user has chosen it.
    pub fn new(model: &Model, maps: Option<usize>, seed: u64) -> Self {
        let most = maps.map_or(MOST_EXACT, |maps| maps.min(MOST_EXACT));
        let (grids, random) = (SIDES.map(|side| Grid::new(model, side)).into(), Pcg32::seed_from_u64(seed));
        Self { model: model.clone(), is_smooth: is_smooth(model), most, grids, random, work: Work::default() }
    }

    /// How the attractor of contracting `genes` differs from the model, on one of the grids.
    pub fn measure(&mut self, genes: &[Gene], grid: usize) -> Mismatch3 {
        self.grids[grid].measure(genes, &mut self.work)
    }
}

fn is_smooth(model: &Model) -> bool {
    if !model.is_solid {
        return false;
    }
    let voxels = model.voxels();
    let faces_crevice = |cell: &IVec3| {
        let across = |step: IVec3| !voxels.get(cell + step) && (2..=CREVICE).any(|far| voxels.get(cell + far * step));
        Voxels::places(IVec3::splat(3)).any(|place| across(place - 1))
    };
    let outside = voxels.surface().count() as f64;
    outside < INTRICATE_SURFACE * voxels.count() as f64
        || (voxels.surface().filter(faces_crevice).count() as f64) < INTRICATE_CREVICES * outside
}
