//! Making measured numbers obey as many linear equations as they nearly do.

/// A row that is shorter than this, once the earlier ones are taken out of it, says nothing new.
const DEPENDENT: f64 = 1e-7;

/// A coefficient for each number, and the value that their sum should have.
pub(super) type Equation = (Vec<f64>, f64);

/// Numbers, moved as little as will satisfy the equations that have been accepted.
#[derive(Clone)]
pub(super) struct Adjustment {
    pub numbers: Vec<f64>,
    measured: Vec<f64>,
    /// No number may end further than this from where it was measured.
    within: f64,
    /// The accepted rows, made orthonormal.
    rows: Vec<Vec<f64>>,
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Adjustment {
    pub fn new(measured: Vec<f64>, within: f64) -> Self {
        Self { numbers: measured.clone(), measured, within, rows: Vec::new() }
    }

    /// Accepts all of some equations, unless they contradict earlier ones or would move a number too far.
    pub fn propose(&mut self, equations: impl IntoIterator<Item = Equation>) {
        let mut trial = self.clone();
        let is_near = |own: &Self| own.numbers.iter().zip(&own.measured).all(|(a, b)| (a - b).abs() <= own.within);
        if equations.into_iter().all(|equation| trial.impose(equation)) && is_near(&trial) {
            *self = trial;
        }
    }

    /// Moves the numbers along the part of a row that keeps the earlier equations true. False if there is none to move along.
    fn impose(&mut self, (mut row, value): Equation) -> bool {
        let error = value - dot(&row, &self.numbers);
        for earlier in &self.rows {
            let along = dot(&row, earlier);
            row.iter_mut().zip(earlier).for_each(|(own, other)| *own -= along * other);
        }
        let length = dot(&row, &row).sqrt();
        if length < DEPENDENT {
            return error.abs() < DEPENDENT;
        }
        row.iter_mut().for_each(|own| *own /= length);
        self.numbers.iter_mut().zip(&row).for_each(|(number, own)| *number += own * error / length);
        self.rows.push(row);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn later_equations_keep_earlier_ones_true_and_far_or_contrary_ones_are_passed_over() {
        let mut own = Adjustment::new(vec![0.49, 0.52, 0.8], 0.03);
        own.propose([(vec![1.0, -1.0, 0.0], 0.0)]);
        own.propose([(vec![0.0, 0.0, 1.0], 0.75)]);
        own.propose([(vec![1.0, 0.0, 0.0], 0.5)]);
        own.propose([(vec![0.0, 0.0, 1.0], 0.81), (vec![0.0, 1.0, 0.0], 0.51)]);
        assert!(own.numbers.iter().zip([0.5, 0.5, 0.8]).all(|(a, b)| (a - b).abs() < 1e-12), "{:?}", own.numbers);
    }
}
