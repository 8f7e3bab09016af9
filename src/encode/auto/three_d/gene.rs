//! Maps as the 3D searches hold them. Places are in the model's voxels.

use glam::{Affine3A, DMat3, DVec3, Mat3A, Quat, Vec3A, Vec4};
use rand::RngExt;
use rand::seq::SliceRandom;
use rand_pcg::Pcg32;

use crate::ifs::space::{Code3, Map3, Stretches};
use crate::shape::space::Model;

/// A map in single precision.
pub type Gene = Affine3A;

/// One small change to a map, and clamping its stretches.
pub const MAP_STEP_WORK: usize = 400;

/// A map with `change` added to each of its coefficients.
pub fn sum(gene: Gene, change: Gene) -> Gene {
    Gene { matrix3: gene.matrix3 + change.matrix3, translation: gene.translation + change.translation }
}

/// A found code's matrices are rounded to this many parts, and its shifts to about this many of a voxel.
const MATRIX_STEPS: f64 = 1e4;
const SHIFT_STEPS: f64 = 100.0;
/// No spread is less than this many voxels, so that a flat model can still be made round.
const LEAST_SPREAD: f64 = 0.7;

/// The middles of some voxels, in random order, so that the first few are a fair sample.
pub fn shuffled(cells: impl Iterator<Item = glam::IVec3>, most: usize, random: &mut Pcg32) -> Vec<Vec3A> {
    let mut cells: Vec<[u8; 3]> = cells.map(|cell| cell.to_array().map(|own| own as u8)).collect();
    let count = most.min(cells.len());
    cells.partial_shuffle(random, count).0.iter().map(|cell| Vec3A::from(cell.map(f32::from)) + 0.5).collect()
}

pub fn middle_of(points: &[Vec3A]) -> Vec3A {
    points.iter().sum::<Vec3A>() / points.len() as f32
}

/// The map that gives a ball about the origin, whose spread is 1 every way, the middle and the spread of some points.
pub fn spread(points: &[Vec3A]) -> Gene {
    let middle = middle_of(points);
    let moments =
        points.iter().map(|&point| outer(point - middle, point - middle)).sum::<Mat3A>() / points.len() as f32;
    let own = Stretches::of(moments.as_dmat3() + DMat3::IDENTITY * (LEAST_SPREAD * LEAST_SPREAD));
    Gene { matrix3: own.with(own.factors.map(f64::sqrt)).as_mat3().into(), translation: middle }
}

/// `column` times the transpose of `row`.
#[inline]
pub fn outer(column: Vec3A, row: Vec3A) -> Mat3A {
    Mat3A::from_cols(column * row.x, column * row.y, column * row.z)
}

/// A turn or a mirror, each as likely as any other.
pub fn random_turn(random: &mut Pcg32) -> Gene {
    loop {
        let point = Vec4::from_array(std::array::from_fn(|_| random.random_range(-1.0..1.0)));
        if (0.01..1.0).contains(&point.length_squared()) {
            let side = if random.random() { 1.0 } else { -1.0 };
            return Gene {
                matrix3: Mat3A::from_quat(Quat::from_vec4(point.normalize())) * side,
                translation: Vec3A::ZERO,
            };
        }
    }
}

/// A gene with another matrix, that takes `middle` to the same place.
pub fn with_matrix(gene: Gene, matrix3: Mat3A, middle: Vec3A) -> Gene {
    Gene { matrix3, translation: gene.transform_point3a(middle) - matrix3 * middle }
}

/// The nearest gene whose stretches lie in a range, and are all the same if it `is_similar`.
pub fn clamped(gene: Gene, [least, most]: [f64; 2], is_similar: bool, middle: Vec3A) -> Gene {
    let own = Stretches::of(gene.matrix3.as_dmat3());
    let factors = if is_similar { DVec3::splat(own.factors.element_sum() / 3.0) } else { own.factors };
    with_matrix(gene, own.with(factors.clamp(DVec3::splat(least), DVec3::splat(most))).as_mat3().into(), middle)
}

/// Genes as a code in a model's own units, rounded so that it is short.
pub fn code_of(genes: &[Gene], model: &Model) -> Option<Code3> {
    let (middle, steps) =
        (model.voxels().size().as_dvec3() / 2.0, libm::pow(10.0, libm::log10(SHIFT_STEPS / model.unit).ceil()));
    let map = |gene: &Gene| {
        let matrix = DMat3::from_cols_array(
            &gene.matrix3.to_cols_array().map(|own| (f64::from(own) * MATRIX_STEPS).round() / MATRIX_STEPS + 0.0),
        );
        let [from, to] = [middle, gene.transform_point3a(middle.as_vec3a()).as_dvec3()]
            .map(|place| model.corner + place * model.unit);
        Map3::from_mat3_translation(matrix, ((to - matrix * from) * steps).round() / steps + 0.0)
    };
    Code3::new(genes.iter().map(map).collect()).ok()
}
