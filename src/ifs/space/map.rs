//! 3D affine maps, and their decompositions.

use glam::{DAffine3, DMat3, DVec3, EulerRot};

/// A 3D affine map.
pub type Map3 = DAffine3;

/// Jacobi's method has converged long before this many sweeps.
const SWEEPS: usize = 6;
/// An axis that is shorter than this share of the longest counts as zero, and has no direction.
const FLAT: f64 = 1e-7;

/// The matrix by rows, and then the shift.
pub fn coefficients(map: Map3) -> [f64; 12] {
    let rows = map.matrix3.transpose().to_cols_array();
    std::array::from_fn(|at| if at < 9 { rows[at] } else { map.translation[at - 9] })
}

/// The map with such coefficients.
pub fn from_coefficients(numbers: [f64; 12]) -> Map3 {
    Map3::from_mat3_translation(DMat3::from_cols_slice(&numbers).transpose(), DVec3::from_slice(&numbers[9..]))
}

/// The largest factor by which a map changes a distance.
pub fn contractivity(map: Map3) -> f64 {
    Stretches::of(map.matrix3).factors.x
}

/// The one point that a map leaves in place, if there is just one.
pub(super) fn fixed_point(map: Map3) -> Option<DVec3> {
    Some((DMat3::IDENTITY - map.matrix3).inverse() * map.translation).filter(|point| point.is_finite())
}

/// An orthonormal basis from these axes, by Gram–Schmidt. Axes that vanish are replaced.
fn squared_up(axes: DMat3) -> DMat3 {
    let least = FLAT * axes.x_axis.length().max(axes.y_axis.length()).max(axes.z_axis.length());
    let unit = |axis: DVec3| (axis.length() > least).then(|| axis.normalize());
    let x = unit(axes.x_axis).or_else(|| axes.y_axis.cross(axes.z_axis).try_normalize());
    let x = x
        .or_else(|| {
            unit(axes.y_axis)
                .map(|y| if y.y.abs() > 0.5 { y.cross(DVec3::Z).normalize() } else { y.any_orthonormal_vector() })
        })
        .unwrap_or(DVec3::X);
    let y = unit(axes.y_axis.reject_from_normalized(x)).or_else(|| axes.z_axis.cross(x).try_normalize());
    let y = y.or_else(|| DVec3::Z.cross(x).try_normalize()).unwrap_or(DVec3::Y);
    DMat3::from_cols(x, y, x.cross(y))
}

/// The singular value decomposition of a matrix: a rotation, a stretch along each axis, then a rotation or a
/// reflection.
#[derive(Clone, Copy, Debug)]
pub struct Stretches {
    before: DMat3,
    /// The singular values, largest first.
    pub factors: DVec3,
    after: DMat3,
}

impl Stretches {
    /// By Hestenes's method, which turns pairs of columns until all are at right angles.
    pub fn of(matrix: DMat3) -> Self {
        let mut columns: [(DVec3, DVec3); 3] = std::array::from_fn(|at| (matrix.col(at), DMat3::IDENTITY.col(at)));
        for (i, j) in [(0, 1), (0, 2), (1, 2)].into_iter().cycle().take(3 * SWEEPS) {
            let ((p, u), (q, v)) = (columns[i], columns[j]);
            let ratio = (q.length_squared() - p.length_squared()) / (2.0 * p.dot(q));
            let tangent =
                if ratio.is_finite() { ratio.signum() / (ratio.abs() + (1.0 + ratio * ratio).sqrt()) } else { 0.0 };
            let cosine = 1.0 / (1.0 + tangent * tangent).sqrt();
            columns[i] = ((p - q * tangent) * cosine, (u - v * tangent) * cosine);
            columns[j] = ((q + p * tangent) * cosine, (v + u * tangent) * cosine);
            if columns[j].0.length_squared() > columns[i].0.length_squared() {
                columns.swap(i, j);
            }
        }
        let [(x, u), (y, v), (z, w)] = columns;
        let mut after = squared_up(DMat3::from_cols(x, y, z));
        after.z_axis *= after.z_axis.dot(z).signum();
        Self {
            before: DMat3::from_cols(u, v, w).transpose(),
            factors: DVec3::new(x.length(), y.length(), z.length()),
            after,
        }
    }

    /// The matrix that stretches by other factors along the same axes.
    pub fn with(self, factors: DVec3) -> DMat3 {
        self.after * DMat3::from_diagonal(factors) * self.before
    }
}

/// A matrix as a scale along each axis, a shear, and then rotations about x, y and z.
pub(super) struct Pose {
    /// The last is negative if it mirrors.
    pub scales: DVec3,
    pub degrees: DVec3,
    /// The shear: the entries above the diagonal once the rotation is taken out.
    slant: DMat3,
}

impl Pose {
    pub fn of(matrix: DMat3) -> Self {
        let turn = squared_up(matrix);
        let (upright, (z, y, x)) = (turn.transpose() * matrix, turn.to_euler(EulerRot::ZYX));
        let scales = DVec3::new(upright.x_axis.x, upright.y_axis.y, upright.z_axis.z);
        Self {
            scales,
            degrees: DVec3::new(x, y, z).map(f64::to_degrees),
            slant: upright - DMat3::from_diagonal(scales),
        }
    }

    pub fn matrix(&self) -> DMat3 {
        let DVec3 { x, y, z } = self.degrees.map(f64::to_radians);
        DMat3::from_euler(EulerRot::ZYX, z, y, x) * (DMat3::from_diagonal(self.scales) + self.slant)
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn any_matrix_is_put_together_again_from_its_stretches_and_from_its_pose() {
        let mut random = rand_pcg::Pcg32::seed_from_u64(1);
        for case in 0..600 {
            // Many have zeros, and are singular.
            let entry = |_| if random.random_range(0..8) < case % 8 { 0.0 } else { random.random_range(-1.0..1.0) };
            let matrix = DMat3::from_cols_array(&std::array::from_fn(entry));
            let own = Stretches::of(matrix);
            assert!(
                own.with(own.factors).abs_diff_eq(matrix, 1e-6) && Pose::of(matrix).matrix().abs_diff_eq(matrix, 1e-6),
                "{matrix}"
            );
            assert!((own.factors.element_product() - matrix.determinant().abs()).abs() < 1e-9);
            assert!(own.factors.x >= own.factors.y - 1e-9 && own.factors.y >= own.factors.z - 1e-9);
        }
    }
}
