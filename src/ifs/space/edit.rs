//! Every change that a user can make to a 3D code.

use glam::{DMat3, DVec3};
use serde::Deserialize;

use super::code::Code3;
use super::map::{Map3, Pose, coefficients, from_coefficients};
use crate::ifs::EditError;
use crate::ifs::editing::handles::{GRID, SNAP_DEGREES};

/// Dragged coefficients are rounded to one part in this many, so that they are easy to read.
const PRECISION: f64 = 1e4;

/// The part of a map's box that is held.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Grip {
    /// The whole of it, which moves.
    Body,
    /// The middle of the face at the far end of an axis, which stretches it that way.
    Face(usize),
    /// The highest corner, which turns it about the line of sight and scales it.
    Turn,
}

/// A change to a 3D code. A `reference` is the box whose images are the handles: its lowest corner and its highest.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
#[allow(missing_docs, reason = "the variants' comments cover their fields")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Edit3 {
    /// Adds a half-size copy in the middle.
    AddMap { reference: [[f64; 3]; 2] },
    /// Adds a map like this one, a little to the side.
    Duplicate { map: usize, reference: [[f64; 3]; 2] },
    /// Takes a map away.
    Remove { map: usize },
    /// Mirrors a map's copy within its box.
    Mirror { map: usize, reference: [[f64; 3]; 2] },
    /// Sets one of a map's coefficients.
    SetNumber { map: usize, at: usize, value: f64 },
    /// Sets one of its three scales or three angles. The middle of its box stays.
    SetPose { map: usize, at: usize, value: f64, reference: [[f64; 3]; 2] },
    /// Applies a drag across the line of `sight` to a map, whose coefficients were `numbers` when the drag began.
    Drag {
        map: usize,
        numbers: [f64; 12],
        reference: [[f64; 3]; 2],
        grip: Grip,
        by: [f64; 3],
        sight: [f64; 3],
        snap: bool,
    },
    /// Gives one map a probability, and shares the rest as before. Without one, all become automatic.
    SetProbability {
        map: usize,
        #[serde(default)]
        probability: Option<f64>,
    },
}

/// A box's centre, and the vector from there to its highest corner.
fn halves(reference: [[f64; 3]; 2]) -> (DVec3, DVec3) {
    let [low, high] = reference.map(DVec3::from);
    (low.midpoint(high), (high - low) / 2.0)
}

/// The map with this matrix that takes the reference's middle to a place, tidily rounded.
fn placed(matrix: DMat3, reference: [[f64; 3]; 2], place: DVec3, precision: f64) -> Map3 {
    let (middle, half) = halves(reference);
    let unit = libm::pow(10.0, libm::log10(2.0 * half.max_element()).round());
    let numbers = coefficients(Map3::from_mat3_translation(matrix, place - matrix * middle));
    let steps = |at: usize| if at < 9 { precision } else { precision / unit };
    from_coefficients(std::array::from_fn(|at| (numbers[at] * steps(at)).round() / steps(at) + 0.0))
}

fn dragged(map: Map3, reference: [[f64; 3]; 2], grip: Grip, by: DVec3, sight: DVec3, snap: bool) -> Map3 {
    let ((middle, half), mut matrix) = (halves(reference), map.matrix3);
    let (mut place, snapped) = (
        map.transform_point3(middle),
        |value: f64, step: f64| if snap { (value / step).round() * step } else { value },
    );
    match grip {
        Grip::Body => place = middle + ((place + by - middle) / half).map(|share| snapped(share, 2.0 / GRID)) * half,
        Grip::Face(axis) => {
            let (axis, length) = (axis % 3, matrix.col(axis % 3).length());
            let way = matrix.col(axis).try_normalize().unwrap_or(DVec3::AXES[axis]);
            // An axis that points at the viewer would run away with the slightest drag.
            let seen = way.reject_from_normalized(sight).length_squared().max(0.1);
            *matrix.col_mut(axis) = way * snapped(length + by.dot(way) / seen / half[axis], 1.0 / GRID);
        }
        Grip::Turn => {
            let from = (matrix * half).reject_from_normalized(sight);
            let (to, size) = (from + by, matrix.x_axis.length().max(1e-9));
            let degrees = snapped(libm::atan2(from.cross(to).dot(sight), from.dot(to)).to_degrees(), SNAP_DEGREES);
            let scale = snapped(size * to.length() / from.length().max(1e-300), 1.0 / GRID).max(1.0 / PRECISION) / size;
            matrix = DMat3::from_axis_angle(sight, degrees.to_radians()) * matrix * scale;
        }
    }
    placed(matrix, reference, place, if snap { PRECISION * PRECISION } else { PRECISION })
}

impl Code3 {
    /// The code after an edit. Whatever the edit does not mention is unchanged.
    pub fn edited(&self, edit: Edit3) -> Result<Self, EditError> {
        let (mut maps, mut weights) = (self.maps().to_vec(), self.weights());
        let old = |map: usize| self.maps().get(map).copied().ok_or(EditError::Missing("map", map));
        let with_matrix = |map: usize, matrix: DMat3, reference| {
            Ok::<_, EditError>(placed(
                matrix,
                reference,
                old(map)?.transform_point3(halves(reference).0),
                PRECISION * PRECISION,
            ))
        };
        match edit {
            Edit3::AddMap { reference } => {
                maps.push(placed(DMat3::IDENTITY / 2.0, reference, halves(reference).0, PRECISION))
            }
            Edit3::Duplicate { map, reference } => {
                maps.push(dragged(old(map)?, reference, Grip::Body, halves(reference).1 / 8.0, DVec3::Z, false));
                weights.push(weights[map]);
            }
            Edit3::Remove { map } => drop(old(map).map(|_| (maps.remove(map), weights.remove(map)))?),
            Edit3::Mirror { map, reference } => {
                maps[map] =
                    with_matrix(map, old(map)?.matrix3 * DMat3::from_diagonal(DVec3::new(-1.0, 1.0, 1.0)), reference)?;
            }
            Edit3::SetNumber { map, at, value } => {
                let mut numbers = coefficients(old(map)?);
                numbers[at % 12] = value;
                maps[map] = from_coefficients(numbers);
            }
            Edit3::SetPose { map, at, value, reference } => {
                let mut pose = Pose::of(old(map)?.matrix3);
                (if at < 3 { &mut pose.scales } else { &mut pose.degrees })[at % 3] = value;
                maps[map] = with_matrix(map, pose.matrix(), reference)?;
            }
            Edit3::Drag { map, numbers, reference, grip, by, sight, snap } => {
                let sight = DVec3::from(sight).normalize_or(DVec3::Z);
                maps[map] =
                    old(map).map(|_| dragged(from_coefficients(numbers), reference, grip, by.into(), sight, snap))?;
            }
            Edit3::SetProbability { map, probability } => {
                let shadow = self.shadow().clone().with_probability(map, probability)?;
                return Ok(self.clone().reweighed(|_| shadow));
            }
        }
        let mut code = Self::new(maps)?.with_weights(&weights);
        (code.name, code.is_z_up) = (self.name.clone(), self.is_z_up);
        Ok(code)
    }
}
