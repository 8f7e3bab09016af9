//! A voxelised 3D shape, and where it lies in its file's coordinates.

use glam::{DVec3, IVec3};

use super::{ModelError, Voxels};

/// The voxels along a model's longest side.
pub const MODEL_SIDE: i32 = 128;

/// A 3D shape as encoders see it: never empty, and reduced to voxels.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(type = "StoredModel"))]
pub struct Model {
    voxels: Voxels,
    /// The grid's lowest corner, in the model's own units.
    pub corner: DVec3,
    /// The side of one voxel, in the model's own units.
    pub unit: f64,
    /// The voxels fill it. Otherwise they only mark where some of its points are.
    pub is_solid: bool,
    /// It stands with z up, and not y.
    pub is_z_up: bool,
}

impl Model {
    /// The model within a box whose voxels `fill` sets. `fill` is given the map from the model's coordinates to the
    /// grid's, and returns whether the voxels are a filled solid.
    pub fn within(
        [low, high]: [DVec3; 2],
        fill: impl FnOnce(&mut Voxels, &dyn Fn(DVec3) -> DVec3) -> Result<bool, ModelError>,
    ) -> Result<Self, ModelError> {
        let unit = (high - low).max_element() / f64::from(MODEL_SIDE) * (1.0 + 1e-6);
        if unit <= 1e-13 * low.abs().max_element().max(1e-20) {
            return Err(ModelError::OnePoint);
        }
        let size = ((high - low) / unit).as_ivec3() + IVec3::ONE;
        let (mut voxels, corner) = (Voxels::new(size), low.midpoint(high) - size.as_dvec3() * unit / 2.0);
        let is_solid = fill(&mut voxels, &|point| (point - corner) / unit)?;
        Self::new(voxels, corner, unit, is_solid)
    }

    /// A model from its stored parts.
    pub fn new(voxels: Voxels, corner: DVec3, unit: f64, is_solid: bool) -> Result<Self, ModelError> {
        if voxels.count() == 0 {
            Err(ModelError::Empty)
        } else {
            Ok(Self { voxels, corner, unit, is_solid, is_z_up: false })
        }
    }

    /// Its voxels.
    pub fn voxels(&self) -> &Voxels {
        &self.voxels
    }

    /// Its box, in its own units.
    pub fn bounds(&self) -> [DVec3; 2] {
        [self.corner, self.corner + self.voxels.size().as_dvec3() * self.unit]
    }
}
