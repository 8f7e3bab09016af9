//! Fitting one map on its own, by iterated closest points.
//!
//! Every map of an exact code carries the shape into itself, whatever the other maps are. So a map
//! can be judged alone: its copy of the shape should cover much of a *goal*, the pixels that are not
//! yet explained, and should not spill outside the shape.

use wide::f32x4;

use super::{Family, Gene, Level, total};

/// One vector of points in a step of a fit.
const FIT_FOUR_POINTS_WORK: usize = 11;
/// Solving for that step, and clamping the map.
const FIT_STEP_WORK: usize = 90;
/// Two pixel centres this close, in pixels, may stand for the same point: it is half a pixel's diagonal.
const SLACK: f32 = 0.7;
/// Fitting needs the inverse, so a map is kept from going quite flat.
const FLATTEST: f32 = 0.02;
/// The weight of staying put, against the total weight of the residuals. It keeps the step defined when the points are
/// few or in a line.
const DAMPING: f32 = 0.15;
/// Closest points understate how far a map has to go, so each step is stretched.
const OVERSHOOT: f32 = 2.0;
/// Maps that contract by less than 1 minus this pay extra for spilling, since the attractor repeats their error.
const WEAK_CONTRACTION: f32 = 0.35;

/// What a map is fitted to.
#[derive(Clone, Copy)]
pub struct Fit<'a> {
    pub finest: &'a Level,
    /// The shape's spread about its centroid.
    pub spread: Gene,
    /// Points of the shape's outline, whose images must stay inside it.
    pub outline: &'a [[f32x4; 2]],
    /// The cost of spilling, per pixel of outline and of distance.
    pub strictness: f32,
    pub goal: &'a [[f32x4; 2]],
    /// The pixels that the goal's points together stand for.
    pub goal_mass: f32,
    pub family: Family,
    pub largest_scale: f32,
}

/// Weighted least squares for the change to a map, from the residuals at the images of points: how far each should move.
#[derive(Default)]
struct LeastSquares {
    /// Σ weight × (xx, xy, yy, x, y, 1).
    moments: [f32x4; 6],
    /// Σ weighted residual × (x, y, 1), for each axis of the residual.
    sums: [[f32x4; 3]; 2],
}

impl LeastSquares {
    #[inline]
    fn add(&mut self, [x, y]: [f32x4; 2], weight: f32x4, residual: [f32x4; 2]) {
        let (wx, wy) = (weight * x, weight * y);
        for (sum, term) in self.moments.iter_mut().zip([wx * x, wx * y, wy * y, wx, wy, weight]) {
            *sum += term;
        }
        for (sums, residual) in self.sums.iter_mut().zip(residual) {
            *sums = [sums[0] + residual * x, sums[1] + residual * y, sums[2] + residual];
        }
    }

    /// The change that best removes the residuals, damped as if more points, spread like the shape,
    /// wished to stay put.
    fn solve(&self, spread: Gene) -> [f32; 6] {
        let [xx, xy, yy, x, y, n] = self.moments.map(total);
        if n < 1e-9 {
            return [0.0; 6];
        }
        let [p, _, q, r, ..] = spread.0;
        let (xx, xy, yy) = (xx / n + DAMPING * p * p, xy / n + DAMPING * p * q, yy / n + DAMPING * (q * q + r * r));
        let (x, y, one) = (x / n, y / n, 1.0 + DAMPING);
        // Eliminate the shift, leaving 2 × 2 equations.
        let (xx, xy, yy) = (xx - x * x / one, xy - x * y / one, yy - y * y / one);
        let determinant = xx * yy - xy * xy;
        let [[a, b, e], [c, d, f]] = self.sums.map(|sums| {
            let [u, v, w] = sums.map(|sum| total(sum) / n * OVERSHOOT);
            let (u, v) = (u - x * w / one, v - y * w / one);
            let (a, b) = ((yy * u - xy * v) / determinant, (xx * v - xy * u) / determinant);
            [a, b, (w - a * x - b * y) / one]
        });
        [a, b, c, d, e, f]
    }
}

impl Fit<'_> {
    /// Takes `steps` steps while the tolerance narrows from `loose` to `tight` pixels. Gives the map
    /// and its score: the goal's pixels covered, less the cost of spilling.
    pub fn run(&self, mut gene: Gene, steps: usize, loose: f32, tight: f32) -> (Gene, f32) {
        gene = self.family.nearest(gene, FLATTEST, self.largest_scale);
        for step in 0..steps {
            let left = 1.0 - step as f32 / steps as f32;
            let tolerance = tight + (loose - tight) * left * left;
            let mut equations = LeastSquares::default();
            self.spill::<true>(gene, tolerance, &mut equations);
            self.covered::<true>(gene, tolerance, &mut equations);
            gene = self.family.nearest(gene.plus(Gene(equations.solve(self.spread))), FLATTEST, self.largest_scale);
        }
        (gene, self.covered::<false>(gene, tight, &mut LeastSquares::default()) - self.spill_cost(gene, tight))
    }

    /// The work of `run`.
    pub fn work(&self, steps: usize) -> usize {
        (steps + 1) * (FIT_FOUR_POINTS_WORK * (self.outline.len() + self.goal.len()) + FIT_STEP_WORK)
    }

    pub fn spill_cost(&self, gene: Gene, tolerance: f32) -> f32 {
        self.spill::<false>(gene, tolerance, &mut LeastSquares::default())
    }

    #[inline]
    fn spill<const SOLVE: bool>(&self, gene: Gene, tolerance: f32, equations: &mut LeastSquares) -> f32 {
        let (large, small) = gene.scales();
        // A weakly contracting map's error is repeated many times over in the attractor.
        let amplification = (WEAK_CONTRACTION / (1.0 - large)).max(1.0);
        let mass = self.strictness * amplification * self.finest.outline as f32 * (large + small)
            / (8 * self.outline.len()) as f32;
        let to_grid = self.finest.to_grid.after(gene).splat();
        let per_tolerance = f32x4::splat(1.0 / tolerance);
        let mut cost = f32x4::ZERO;
        for &point in self.outline {
            let image = to_grid.apply(point);
            let near = self.finest.nearest_to(image);
            let (gap, distance) = shortened([near[0] - image[0], near[1] - image[1]]);
            let t = distance * per_tolerance;
            let softening = f32x4::ONE / (f32x4::ONE + t);
            if SOLVE {
                let weight = (f32x4::splat(mass) * softening) & distance.simd_gt(f32x4::ZERO);
                equations.add(point, weight, gap.map(|x| x * weight));
            } else {
                cost += t * t * softening;
            }
        }
        mass * total(cost)
    }

    #[inline]
    fn covered<const SOLVE: bool>(&self, gene: Gene, tolerance: f32, equations: &mut LeastSquares) -> f32 {
        let mass = self.goal_mass / (4 * self.goal.len()) as f32;
        let (back, forth) = (self.finest.to_grid.after(gene.inverse()).splat(), gene.splat());
        let centroid = self.finest.to_grid.centre().map(f32x4::splat);
        let per_tolerance = f32x4::splat(1.0 / tolerance);
        let mut covered = f32x4::ZERO;
        for &point in self.goal {
            let near = self.finest.nearest_to(back.apply(point));
            let source = [near[0] - centroid[0], near[1] - centroid[1]];
            let image = forth.apply(source);
            let (gap, distance) = shortened([point[0] - image[0], point[1] - image[1]]);
            let t = distance * per_tolerance;
            let share = f32x4::ONE / (f32x4::ONE + t * t);
            if SOLVE {
                let weight = (f32x4::splat(mass) * share * share) & distance.simd_gt(f32x4::ZERO);
                equations.add(source, weight, gap.map(|x| x * weight));
            } else {
                covered += share;
            }
        }
        mass * total(covered)
    }
}

/// Four vectors, each made `SLACK` shorter, and their new lengths.
#[inline]
fn shortened([x, y]: [f32x4; 2]) -> ([f32x4; 2], f32x4) {
    let length = (x * x + y * y).sqrt().fast_max(f32x4::splat(SLACK));
    let distance = length - f32x4::splat(SLACK);
    let factor = distance / length;
    ([x * factor, y * factor], distance)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::kernel::gene::{Vector, between, length};
    use crate::encode::auto::kernel::prepared::{Aim, PreparedShape};
    use crate::encode::auto::kernel::probes::Cloud;
    use crate::encode::auto::kernel::testing::{assert_close, from_lanes, plain_nearest, random_gene, seeded, target};

    /// A point of the shape, the weight of the residual at its image, and that residual.
    type Residual = (Vector, f32, Vector);

    fn plain_gap(from: Vector, to: Vector) -> (Vector, f32) {
        let gap = between(from, to);
        let distance = (length(gap) - SLACK).max(0.0);
        (gap.map(|x| x * distance / (distance + SLACK)), distance)
    }

    fn plain_spill(fit: &Fit, gene: Gene, tolerance: f32) -> (f32, Vec<Residual>) {
        let points: Vec<Vector> = fit.outline.iter().copied().flat_map(from_lanes).collect();
        let (large, small) = gene.scales();
        let outline = fit.finest.outline as f32 * (large + small) / 2.0;
        let mass = fit.strictness * (WEAK_CONTRACTION / (1.0 - large)).max(1.0) * outline / points.len() as f32;
        let (mut cost, mut residuals) = (0.0, Vec::new());
        for point in points {
            let image = fit.finest.to_grid.after(gene).apply(point);
            let (gap, distance) = plain_gap(image, plain_nearest(image, fit.finest));
            let t = distance / tolerance;
            cost += mass * t * t / (1.0 + t);
            residuals.extend((distance > 0.0).then_some((point, mass / (1.0 + t), gap)));
        }
        (cost, residuals)
    }

    fn plain_covered(fit: &Fit, gene: Gene, tolerance: f32) -> (f32, Vec<Residual>) {
        let points: Vec<Vector> = fit.goal.iter().copied().flat_map(from_lanes).collect();
        let (mass, to_grid) = (fit.goal_mass / points.len() as f32, fit.finest.to_grid);
        let (mut covered, mut residuals) = (0.0, Vec::new());
        for point in points {
            let source =
                between(to_grid.centre(), plain_nearest(to_grid.after(gene.inverse()).apply(point), fit.finest));
            let (gap, distance) = plain_gap(gene.apply(source), point);
            let share = 1.0 / (1.0 + (distance / tolerance).powi(2));
            covered += mass * share;
            residuals.extend((distance > 0.0).then_some((source, mass * share * share, gap)));
        }
        (covered, residuals)
    }

    /// The damped least squares, by Gauss and Jordan's elimination on the whole normal equations.
    fn plain_solve(residuals: &[Residual], spread: Gene) -> [f32; 6] {
        let [p, _, q, r, ..] = spread.0;
        let damping = DAMPING * residuals.iter().map(|own| own.1).sum::<f32>();
        let mut rows =
            [[p * p, p * q, 0.0, 0.0, 0.0], [p * q, q * q + r * r, 0.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0, 0.0]]
                .map(|row| row.map(|x| x * damping));
        for &([x, y], weight, [u, v]) in residuals {
            for (row, factor) in rows.iter_mut().zip([x, y, 1.0]) {
                row.iter_mut().zip([x, y, 1.0, u, v]).for_each(|(sum, term)| *sum += weight * factor * term);
            }
        }
        for i in 0..3 {
            let pivot = rows[i].map(|x| x / rows[i][i]);
            rows = rows.map(|row| std::array::from_fn(|j| row[j] - row[i] * pivot[j]));
            rows[i] = pivot;
        }
        [rows[0][3], rows[1][3], rows[0][4], rows[1][4], rows[2][3], rows[2][4]].map(|x| x * OVERSHOOT)
    }

    #[test]
    fn spilling_covering_and_solving_agree_with_their_plain_twins() {
        let (mut random, mut goal) = (seeded(), Cloud::default());
        let shape = PreparedShape::new(&target(), &mut random);
        goal.fill(&shape.probes(Aim::Exact).points, 96);
        let fit = shape.fit(Aim::Exact, 80, &goal.0, 500.0);
        for tolerance in [1.0, 2.5, 8.0].repeat(10) {
            let (gene, mut equations) = (random_gene(&mut random), LeastSquares::default());
            let ((cost, inward), (covered, outward)) =
                (plain_spill(&fit, gene, tolerance), plain_covered(&fit, gene, tolerance));
            assert_close(&[fit.spill_cost(gene, tolerance)], &[cost], 1e-4);
            assert_close(&[fit.covered::<false>(gene, tolerance, &mut LeastSquares::default())], &[covered], 1e-4);
            fit.spill::<true>(gene, tolerance, &mut equations);
            fit.covered::<true>(gene, tolerance, &mut equations);
            assert_close(&equations.solve(shape.spread), &plain_solve(&[inward, outward].concat(), shape.spread), 1e-4);
        }
    }

    #[test]
    fn without_residuals_a_map_stays_put() {
        assert_eq!(LeastSquares::default().solve(Gene::IDENTITY), [0.0; 6]);
    }
}
