//! A grid of numbers, and the linear operations that draw point masses on it.

use crate::encode::auto::kernel::Vector;

/// Added to both tones before their roots are taken, so that haze and the last faint dots count for little.
pub const TONE_FLOOR: f32 = 0.03;
/// Detail is what a blur of this variance removes, in cells squared. Coarser features are easy to match by chance.
const DETAIL_VARIANCE: f32 = 3.0;

/// The most variance, in cells squared, that one pass of three taps adds while its kernel stays peaked.
const PASS_VARIANCE: f32 = 0.5;

/// Cell (x, y) is the unit square with that top-left corner, and its value lies at its centre.
#[derive(Clone, Default)]
pub struct Plane {
    pub width: usize,
    pub values: Vec<f32>,
    /// Just short of the last column and row.
    limits: Vector,
}

impl Plane {
    /// Becomes all zeros. Both sides must be at least 3.
    pub fn reset(&mut self, [width, height]: [usize; 2]) {
        (self.width, self.limits) = (width, [width, height].map(|side| side as f32 - 1.001));
        self.values.clear();
        self.values.resize(width * height, 0.0);
    }

    /// The centre of the cell with this index.
    pub fn centre(&self, at: usize) -> Vector {
        [at % self.width, at / self.width].map(|index| index as f32 + 0.5)
    }

    /// The first of the four cells around a point, and how far the point lies towards the last. A point beyond
    /// the grid counts as on its rim.
    #[inline]
    fn locate(&self, [x, y]: Vector) -> (usize, Vector) {
        let (x, y) = ((x - 0.5).max(0.0).min(self.limits[0]), (y - 0.5).max(0.0).min(self.limits[1]));
        let (column, row) = (x as i32, y as i32);
        (row as usize * self.width + column as usize, [x - column as f32, y - row as f32])
    }

    /// Shares a mass among the four cells around it.
    #[inline]
    pub fn splat(&mut self, point: Vector, mass: f32) {
        let (cell, [across, down]) = self.locate(point);
        for (start, mass) in [(cell, mass * (1.0 - down)), (cell + self.width, mass * down)] {
            self.values[start] += mass * (1.0 - across);
            self.values[start + 1] += mass * across;
        }
    }

    /// The value at a point, and its gradient. This is the adjoint of [`Plane::splat`].
    #[inline]
    pub fn sample(&self, point: Vector) -> [f32; 3] {
        let (cell, [across, down]) = self.locate(point);
        let [a, b, c, d] = [0, 1, self.width, self.width + 1].map(|step| self.values[cell + step]);
        let (top, bottom) = (a + (b - a) * across, c + (d - c) * across);
        [top + (bottom - top) * down, (b - a) + (d - c - b + a) * down, bottom - top]
    }

    /// Blurs by `variance` cells squared along each axis, and gives the number of passes. The operator is
    /// symmetric, so it is its own adjoint. A row's end touches the next row's start, which a margin makes harmless.
    pub fn blur(&mut self, variance: f32, spare: &mut Vec<f32>) -> usize {
        let passes = (variance / PASS_VARIANCE).ceil() as usize;
        let side = variance / passes.max(1) as f32 / 2.0;
        spare.resize(self.values.len(), 0.0);
        for _ in 0..passes {
            three_taps(&self.values, spare, 1, side);
            three_taps(spare, &mut self.values, self.width, side);
        }
        passes
    }

    /// The detail of a tone: its square roots, less their surroundings' mean.
    pub fn detail(&self) -> Self {
        let root = |value: &f32| (value + TONE_FLOOR).sqrt() - TONE_FLOOR.sqrt();
        let mut plane = Self { values: self.values.iter().map(root).collect(), ..*self };
        plane.blur(DETAIL_VARIANCE, &mut Vec::new());
        plane.values.iter_mut().zip(&self.values).for_each(|(mean, value)| *mean = root(value) - *mean);
        plane
    }

    /// How the dot product with `other` grows with this plane's blur, per unit of variance. That is half
    /// the product with its Laplacian, by the heat equation.
    pub fn blur_slope(&self, other: &Self) -> f32 {
        let (width, inner) = (self.width, self.values.len() - 2 * self.width);
        let [above, left, own, right, below] =
            [0, width - 1, width, width + 1, 2 * width].map(|start| &self.values[start..][..inner]);
        let other = &other.values[width..][..inner];
        sum(inner, |i| other[i] * (above[i] + left[i] + right[i] + below[i] - 4.0 * own[i])) / 2.0
    }
}

fn three_taps(from: &[f32], to: &mut [f32], step: usize, side: f32) {
    let (length, middle) = (from.len(), 1.0 - 2.0 * side);
    for ((to, own), (before, after)) in to[step..].iter_mut().zip(&from[step..]).zip(from.iter().zip(&from[2 * step..]))
    {
        *to = middle * own + side * (before + after);
    }
    for i in 0..step {
        to[i] = middle * from[i] + side * from[i + step];
        to[length - 1 - i] = middle * from[length - 1 - i] + side * from[length - 1 - i - step];
    }
}

/// The sum of `count` terms, which must be a multiple of four, in an order that vectorises and is the same
/// on every platform.
#[inline]
pub fn sum(count: usize, term: impl Fn(usize) -> f32) -> f32 {
    let mut lanes = [0.0; 4];
    for start in 0..count / 4 {
        for (lane, sum) in lanes.iter_mut().enumerate() {
            *sum += term(4 * start + lane);
        }
    }
    (lanes[0] + lanes[1]) + (lanes[2] + lanes[3])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::kernel::testing::{assert_close, random_point, seeded};

    fn empty() -> Plane {
        let mut plane = Plane::default();
        plane.reset([32, 28]);
        plane
    }

    #[test]
    fn sampling_is_the_adjoint_of_splatting_even_beyond_the_rim() {
        let (mut random, mut field) = (seeded(), empty());
        field.values.fill_with(|| random_point(1.0, &mut random)[0]);
        for point in (0..100).map(|_| random_point(50.0, &mut random)).chain([[f32::NAN, f32::INFINITY]]) {
            let mut plane = empty();
            plane.splat(point, 1.0);
            let product = sum(plane.values.len(), |i| plane.values[i] * field.values[i]);
            assert_close(&[field.sample(point)[0], plane.values.iter().sum()], &[product, 1.0], 1e-5);
        }
    }

    #[test]
    fn a_blur_keeps_the_mass_and_adds_its_variance() {
        let mut plane = empty();
        plane.splat([15.5, 13.5], 1.0);
        plane.blur(2.3, &mut Vec::new());
        let moment =
            |weight: &dyn Fn(Vector) -> f32| sum(plane.values.len(), |i| plane.values[i] * weight(plane.centre(i)));
        let found = [moment(&|_| 1.0), moment(&|[x, _]| (x - 15.5).powi(2)), moment(&|[_, y]| (y - 13.5).powi(2))];
        assert_close(&found, &[1.0, 2.3, 2.3], 1e-4);
    }
}
