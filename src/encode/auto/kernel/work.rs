//! The count of work done, which schedules follow in place of the clock.

/// Work, in units of about a nanosecond on a desktop core. Each kernel has its own estimates, in constants
/// whose names end in `WORK`.
#[derive(Clone, Copy, Default)]
pub struct Work {
    total: u64,
    evaluations: u64,
}

impl Work {
    #[inline]
    pub fn add(&mut self, amount: usize) {
        self.total += amount as u64;
    }

    /// Counts the drawing of a whole attractor, which took `amount`.
    pub fn add_evaluation(&mut self, amount: usize) {
        self.evaluations += 1;
        self.add(amount);
    }

    pub fn total(&self) -> u64 {
        self.total
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }
}
