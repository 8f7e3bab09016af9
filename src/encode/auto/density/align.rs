//! Fitting one map by itself, so that it carries the picture's detail onto a part of the picture.
//!
//! The steps are the inverse compositional ones of Baker and Matthews, "Lucas-Kanade 20 Years On", so each costs one
//! sum. That is a hundred times less than a step of a whole code. Maps here work where the ink is made round.

use super::level::{ToneLevel, spread_as};
use super::plane::Plane;
use crate::encode::auto::kernel::{Gene, Vector, Work};

/// Landmarks on the coarse level, where this is most of the cells that have detail.
pub const COARSE_LANDMARKS: usize = 192;
/// The dots' noise makes the detail seem steeper than it is, and so the steps too short. This makes that up.
const OVERSHOOT: f32 = 1.5;
/// A copy's detail is strengthened by at most this to match the whole's. Less detail than that is only noise.
const MOST_GAIN: f32 = 3.0;
/// This share of the equations' trace is added to their diagonal, for a picture such as a line that fixes only some
/// of a map.
const DAMPING: f64 = 0.001;
/// Looking up the detail where a landmark lands, and adding its term of the gradient.
pub const LANDMARK_WORK: usize = 6;

/// The detail of a tone, for a copy to be aligned with.
pub struct Detail {
    plane: Plane,
    to_grid: Gene,
}

impl Detail {
    /// `tone` lies on the grid of `level`. `from_round` takes a round cloud to the ink.
    pub fn new(tone: &Plane, level: &ToneLevel, from_round: Gene) -> Self {
        Self { plane: tone.detail(), to_grid: level.to_grid.after(from_round) }
    }
}

struct Landmark {
    place: Vector,
    detail: f32,
    /// The change of the map that a difference of 1 in detail here asks for.
    steepest_descent: [f32; 6],
}

/// The points of a picture that have most detail, by which its copies are aligned.
pub struct Template {
    landmarks: Vec<Landmark>,
}

impl Template {
    pub fn new(Detail { plane: detail, to_grid }: &Detail, count: usize) -> Self {
        let cells = detail.values.iter().enumerate().map(|(at, value)| (detail.centre(at), value.abs()));
        let places: Vec<Vector> = spread_as(&cells.collect::<Vec<_>>(), count, 0.5).collect();
        let slopes = |point: Vector| {
            let rise = |[x, y]: Vector| {
                let at = |sign: f32| detail.sample([point[0] + sign * x, point[1] + sign * y])[0];
                (at(1.0) - at(-1.0)) / 2.0
            };
            let ([gx, gy], [x, y]) =
                (to_grid.transposed([rise([1.0, 0.0]), rise([0.0, 1.0])]), to_grid.inverse().apply(point));
            [gx * x, gx * y, gy * x, gy * y, gx, gy]
        };
        let inverse = inverse_of_products(places.iter().map(|&point| slopes(point)));
        let landmark = |&point: &Vector| Landmark {
            place: to_grid.inverse().apply(point),
            detail: detail.sample(point)[0],
            steepest_descent: inverse
                .map(|row| row.iter().zip(slopes(point)).map(|(entry, slope)| entry * slope).sum()),
        };
        Self { landmarks: places.iter().map(landmark).collect() }
    }

    /// The map after some steps, unless it stops being one that `is_wanted`.
    pub fn align(
        &self,
        mut map: Gene,
        onto: &Detail,
        steps: usize,
        is_wanted: impl Fn(Gene) -> bool,
        work: &mut Work,
    ) -> Option<Gene> {
        for _ in 0..steps {
            // The gradient terms of the landmarks' own detail and of what they land on, and the squares of each.
            let (mut own, mut other, mut squares) = ([0.0; 6], [0.0; 6], [0.0; 2]);
            for (landmark, found) in self.landings(map, onto, work) {
                own = std::array::from_fn(|i| own[i] + landmark.detail * landmark.steepest_descent[i]);
                other = std::array::from_fn(|i| other[i] + found * landmark.steepest_descent[i]);
                squares = [squares[0] + landmark.detail * landmark.detail, squares[1] + found * found];
            }
            // A copy may be paler than the whole, or darker.
            let gain = (squares[0] / squares[1].max(f32::MIN_POSITIVE)).sqrt().min(MOST_GAIN);
            let change = Gene(std::array::from_fn(|i| OVERSHOOT * (gain * other[i] - own[i])));
            map = Some(map.after(Gene::IDENTITY.plus(change).inverse())).filter(|&map| is_wanted(map))?;
        }
        Some(map)
    }

    /// The correlation of the landmarks' detail with that where they land.
    pub fn correlation(&self, map: Gene, onto: &Detail, work: &mut Work) -> f32 {
        let add = |[own, both, other]: [f32; 3], (landmark, found): (&Landmark, f32)| {
            [own + landmark.detail * landmark.detail, both + landmark.detail * found, other + found * found]
        };
        let [own, both, other] = self.landings(map, onto, work).fold([0.0; 3], add);
        both / (own * other).sqrt().max(f32::MIN_POSITIVE)
    }

    /// Each landmark, with the detail where `map` takes it.
    fn landings(&self, map: Gene, onto: &Detail, work: &mut Work) -> impl Iterator<Item = (&Landmark, f32)> {
        work.add(LANDMARK_WORK * self.landmarks.len());
        let to_grid = onto.to_grid.after(map);
        self.landmarks.iter().map(move |landmark| (landmark, onto.plane.sample(to_grid.apply(landmark.place))[0]))
    }
}

/// The inverse of the sum of each row's outer product with itself, by Gauss and Jordan's elimination.
fn inverse_of_products(rows: impl Iterator<Item = [f32; 6]>) -> [[f32; 6]; 6] {
    let mut matrix = [[0.0_f64; 12]; 6];
    for row in rows {
        (0..36).for_each(|at| matrix[at / 6][at % 6] += f64::from(row[at / 6] * row[at % 6]));
    }
    let damping = DAMPING * (0..6).map(|i| matrix[i][i]).sum::<f64>() + f64::from(f32::EPSILON);
    (0..6).for_each(|i| (matrix[i][i], matrix[i][6 + i]) = (matrix[i][i] + damping, 1.0));
    // The matrix is positive definite, so it needs no pivoting.
    for pivot in 0..6 {
        let unit = matrix[pivot].map(|entry| entry / matrix[pivot][pivot]);
        matrix = matrix.map(|row| std::array::from_fn(|column| row[column] - row[pivot] * unit[column]));
        matrix[pivot] = unit;
    }
    matrix.map(|row| std::array::from_fn(|column| row[6 + column] as f32))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::kernel::testing::{assert_close, random_point, seeded};

    #[test]
    fn the_inverse_undoes_the_products_and_is_finite_for_none() {
        let mut random = seeded();
        let rows: Vec<[f32; 6]> = (0..50).map(|_| [(); 6].map(|()| random_point(1.0, &mut random)[0])).collect();
        let inverse = inverse_of_products(rows.iter().copied());
        for (i, j) in (0..36).map(|at| (at / 6, at % 6)) {
            let entry = rows.iter().map(|row| (0..6).map(|k| inverse[i][k] * row[k] * row[j]).sum::<f32>()).sum();
            assert_close(&[entry], &[f32::from(i == j)], 0.02);
        }
        assert!(inverse_of_products([].into_iter()).as_flattened().iter().all(|entry| entry.is_finite()));
    }
}
