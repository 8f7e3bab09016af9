//! One damped Gauss–Newton step for a few parameters, from the residuals' gradients.

/// Each parameter's curvature is raised by this share, as Marquardt does. A residual that counts on only one side adds
/// none until it is overstepped.
const DAMPING: f64 = 0.003;
/// And by this much, so that a parameter on which nothing depends stays where it is.
const FLOOR: f64 = 1e-2;

/// The normal equations, as residuals are added.
pub struct LeastSquares {
    /// The lower triangle, row by row, in a square.
    matrix: Vec<f64>,
    slopes: Vec<f64>,
}

impl LeastSquares {
    pub fn new(parameters: usize) -> Self {
        Self { matrix: vec![0.0; parameters * parameters], slopes: vec![0.0; parameters] }
    }

    /// Adds a residual, with its derivative by each parameter.
    pub fn add(&mut self, gradient: &[f64], residual: f64, weight: f64) {
        let rows = self.matrix.chunks_mut(gradient.len()).zip(&mut self.slopes).zip(gradient);
        for (index, ((row, slope), &own)) in rows.enumerate().filter(|(_, (_, own))| **own != 0.0) {
            row[..=index].iter_mut().zip(gradient).for_each(|(entry, other)| *entry += weight * own * other);
            *slope += weight * own * residual;
        }
    }

    /// The change in each parameter that makes the weighted sum of squares least, by Cholesky's method.
    pub fn step(self) -> Vec<f64> {
        let Self { mut matrix, slopes: mut step } = self;
        let count = step.len();
        for row in 0..count {
            matrix[row * count + row] = matrix[row * count + row] * (1.0 + DAMPING) + FLOOR;
            for column in 0..=row {
                let known: f64 = (0..column).map(|at| matrix[row * count + at] * matrix[column * count + at]).sum();
                let rest = matrix[row * count + column] - known;
                matrix[row * count + column] =
                    if row == column { rest.max(FLOOR).sqrt() } else { rest / matrix[column * count + column] };
            }
            let known: f64 = (0..row).map(|at| matrix[row * count + at] * step[at]).sum();
            step[row] = (-step[row] - known) / matrix[row * count + row];
        }
        for row in (0..count).rev() {
            let known: f64 = (row + 1..count).map(|at| matrix[at * count + row] * step[at]).sum();
            step[row] = (step[row] - known) / matrix[row * count + row];
        }
        step
    }
}

/// Cauchy's weight, by which a residual of much more than `scale` hardly counts.
pub fn robust_weight(residual: f64, scale: f64) -> f64 {
    1.0 / (1.0 + residual * residual / (scale * scale))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_fits_a_line_and_leaves_an_idle_parameter_alone() {
        let mut equations = LeastSquares::new(3);
        (-20..=20).map(f64::from).for_each(|x| equations.add(&[x, 0.0, 1.0], -(3.0 * x + 5.0), 1.0));
        let step = equations.step();
        assert!((step[0] - 3.0).abs() < 0.02 && step[1] == 0.0 && (step[2] - 5.0).abs() < 0.02, "{step:?}");
    }
}
