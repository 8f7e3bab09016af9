//! Improving a few numbers by trying a step each way in each, which needs no gradient.

/// The first step and the last, in pixels. A step is halved once a whole round has gained little by it.
const STEPS: [f64; 2] = [2.0, 0.2];
/// Little is less than this share of the loss.
const LEAST_GAIN: f64 = 0.01;

pub struct Climb {
    /// How far each number has come from where it started, in pixels.
    pub offsets: Vec<f64>,
    loss: f64,
    /// The loss at the start of this round.
    before: f64,
    step: f64,
    next: usize,
}

impl Climb {
    pub fn new(count: usize) -> Self {
        Self::from(vec![0.0; count])
    }

    pub fn from(offsets: Vec<f64>) -> Self {
        Self { offsets, loss: f64::INFINITY, before: f64::INFINITY, step: STEPS[0], next: 0 }
    }

    /// Tries to improve one number. False once there is no more to try.
    pub fn advance(&mut self, loss: impl Fn(&[f64]) -> f64) -> bool {
        let (start, earlier) =
            (self.offsets[self.next], if self.loss.is_finite() { self.loss } else { loss(&self.offsets) });
        let better = [self.step, -self.step].into_iter().find_map(|step| {
            self.offsets[self.next] = start + step;
            Some(loss(&self.offsets)).filter(|&loss| loss < earlier)
        });
        if better.is_none() {
            self.offsets[self.next] = start;
        }
        (self.loss, self.next) = (better.unwrap_or(earlier), (self.next + 1) % self.offsets.len());
        if self.next == 0 {
            self.step /= if self.loss < (1.0 - LEAST_GAIN) * self.before { 1.0 } else { 2.0 };
            self.before = self.loss;
        }
        self.step >= STEPS[1]
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_finds_the_bottom_of_a_bowl_and_stops() {
        let mut climb = super::Climb::new(2);
        while climb.advance(|at| (at[0] - 7.3).abs() + (at[1] + 1.1).abs()) {}
        assert!((climb.offsets[0] - 7.3).abs() < 0.2 && (climb.offsets[1] + 1.1).abs() < 0.2);
    }
}
