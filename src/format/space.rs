//! 3D codes and models, as JSON.

use glam::IVec3;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use serde_json::value::RawValue;

use super::map::raw;
use super::shape::{pack, unpack};
use super::{FormatError, weigh};
use crate::ifs::space::{Code3, coefficients, from_coefficients};
use crate::shape::space::{MODEL_SIDE, Model, Voxels};

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a map with a \"matrix\" of nine numbers and a \"shift\" of three")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(super) struct StoredMap3 {
    matrix: [f64; 9],
    shift: [f64; 3],
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub p: Option<f64>,
}

/// The field `up`, which is left out if it is y.
pub(super) fn stored_up(is_z_up: bool) -> Option<Box<RawValue>> {
    is_z_up.then(|| raw("\"z\"".to_owned()))?
}

/// Earlier versions let anything stand in that field.
pub(super) fn is_z(up: Option<&RawValue>) -> bool {
    up.is_some_and(|up| up.get().eq_ignore_ascii_case("\"z\""))
}

/// A map's twelve coefficients, with its probability if it has one.
pub(super) type Row3 = ([f64; 12], Option<f64>);

/// The code for maps as a file gives them. What had to be corrected is noted.
pub(super) fn code_of(rows: &[Row3], name: Option<String>, notes: &mut Vec<String>) -> Result<Code3, FormatError> {
    let (maps, weights): (_, Vec<_>) = rows.iter().map(|&(numbers, p)| (from_coefficients(numbers), p)).unzip();
    let mut code = Code3::new(maps)?.reweighed(|shadow| weigh(shadow, &weights, notes));
    code.name = name;
    Ok(code)
}

impl StoredMap3 {
    /// A code's maps, once `adjust` has had each coefficient.
    pub fn all(code: &Code3, adjust: impl Fn(&mut f64)) -> Vec<Self> {
        let stored = |(&map, p)| {
            let mut numbers = coefficients(map);
            numbers.iter_mut().for_each(&adjust);
            Self { matrix: std::array::from_fn(|at| numbers[at]), shift: std::array::from_fn(|at| numbers[9 + at]), p }
        };
        code.maps().iter().zip(code.weights()).map(stored).collect()
    }

    pub fn row(&self) -> Row3 {
        (std::array::from_fn(|at| if at < 9 { self.matrix[at] } else { self.shift[at - 9] }), self.p)
    }
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct StoredModel {
    width: i32,
    height: i32,
    depth: i32,
    corner: [f64; 3],
    scale: f64,
    solid: bool,
    /// Since version 3.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "\"y\" | \"z\"", optional))]
    up: Option<Box<RawValue>>,
    pixels: String,
}

impl Serialize for Model {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (voxels, IVec3 { x: width, y: height, z: depth }) = (self.voxels(), self.voxels().size());
        // Only what differs from the voxel below is marked in a solid, which leaves mostly zeros.
        let mut bytes = vec![0_u8; (voxels.size().element_product() as usize).div_ceil(8)];
        for (at, cell) in Voxels::places(voxels.size()).enumerate() {
            bytes[at / 8] |=
                u8::from(voxels.get(cell) != (self.is_solid && voxels.get(cell - IVec3::Y))) << (7 - at % 8);
        }
        StoredModel {
            width,
            height,
            depth,
            corner: self.corner.into(),
            scale: self.unit,
            solid: self.is_solid,
            up: stored_up(self.is_z_up),
            pixels: pack(&bytes),
        }
        .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Model {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredModel { width, height, depth, corner, scale, solid, up, pixels } =
            StoredModel::deserialize(deserializer)?;
        let size = IVec3::new(width, height, depth);
        if size.min_element() < 1 || size.max_element() > MODEL_SIDE {
            return Err(Error::custom(format!("a model's sides must be from 1 to {MODEL_SIDE} voxels")));
        } else if !(1e-40..1e12).contains(&scale) || corner.iter().any(|own| own.abs() > 2e12) {
            return Err(Error::custom("the model's place is out of range"));
        }
        let bytes = unpack(&pixels, (size.element_product() as usize).div_ceil(8))
            .ok_or_else(|| Error::custom("the model's voxels are damaged"))?;
        let mut voxels = Voxels::new(size);
        for (at, cell) in Voxels::places(size).enumerate() {
            if (bytes[at / 8] << (at % 8) >= 0x80) != (solid && voxels.get(cell - IVec3::Y)) {
                voxels.set(cell);
            }
        }
        let mut model =
            Model::new(voxels, corner.into(), scale, solid).map_err(|_| Error::custom("the model has no voxels"))?;
        model.is_z_up = is_z(up.as_deref());
        Ok(model)
    }
}
