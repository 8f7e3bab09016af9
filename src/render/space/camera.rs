//! An orthographic camera for 3D codes and models.

use glam::{DMat3, DVec3};
use serde::{Deserialize, Serialize};

use crate::ifs::SystemError;
use crate::ifs::space::{Box3, Code3, Map3};
use crate::shape::space::Model;

/// The default yaw and pitch, which show an object's front, its top and its right side, and none of them square on.
const USUAL_DEGREES: [f64; 2] = [-32.0, 22.0];
/// The default view is this many times as wide as the object.
const ROOM: f64 = 1.06;

/// An orthographic view, which keeps every copy an affine image of the whole.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Camera {
    /// The degrees by which the scene is turned about the vertical axis.
    pub yaw: f64,
    /// The degrees by which it is then tipped towards the viewer.
    pub pitch: f64,
    /// The point in the middle of the picture.
    pub target: [f64; 3],
    /// A ball of this radius about it just fits.
    pub radius: f64,
    /// The vertical axis is z, and not y.
    #[serde(default, rename = "isZUp", skip_serializing_if = "std::ops::Not::not")]
    pub is_z_up: bool,
}

impl Camera {
    /// The default view of an attractor, which holds it however it turns.
    pub fn on_code(code: &Code3) -> Result<Self, SystemError> {
        code.bounds().map(|bounds| Self::around(bounds, code.reach(bounds), code.is_z_up))
    }

    /// The default view of a model.
    pub fn on_model(model: &Model) -> Self {
        let middle = model.voxels().size().as_dvec3() / 2.0;
        let reach =
            model.voxels().cells().map(|cell| middle.distance_squared(cell.as_dvec3() + 0.5)).fold(1.0, f64::max);
        Self::around(model.bounds(), reach.sqrt() * model.unit, model.is_z_up)
    }

    fn around([low, high]: Box3, reach: f64, is_z_up: bool) -> Self {
        let radius = (ROOM * reach).max(1e-9 * low.abs().max_element()).max(1e-30);
        Self { yaw: USUAL_DEGREES[0], pitch: USUAL_DEGREES[1], target: low.midpoint(high).into(), radius, is_z_up }
    }

    /// From 3D coordinates to a picture's pixels, with y down. z is in pixels too, from the target towards the viewer.
    pub fn to_pixels(self, [width, height]: [f64; 2]) -> Map3 {
        let scale = DVec3::new(1.0, -1.0, 1.0) * width.min(height) / (2.0 * self.radius);
        let turn = DMat3::from_rotation_x(self.pitch.to_radians()) * DMat3::from_rotation_y(self.yaw.to_radians());
        let upright = if self.is_z_up { DMat3::from_cols(DVec3::X, DVec3::NEG_Z, DVec3::Y) } else { DMat3::IDENTITY };
        let matrix = DMat3::from_diagonal(scale) * turn * upright;
        Map3::from_mat3_translation(
            matrix,
            DVec3::new(width / 2.0, height / 2.0, 0.0) - matrix * DVec3::from(self.target),
        )
    }
}
