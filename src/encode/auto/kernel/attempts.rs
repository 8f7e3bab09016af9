//! The last few things that a search tried, for the page to show.

use std::collections::VecDeque;

use super::gene::Gene;

/// As many as fit beside a population.
const MOST_KEPT: usize = 8;

pub struct Attempt {
    pub genes: Vec<Gene>,
    /// Which of them are new.
    pub changed: Vec<usize>,
    pub is_kept: bool,
}

/// The newest first.
#[derive(Default)]
pub struct Attempts(pub VecDeque<Attempt>);

impl Attempts {
    pub fn note(
        &mut self,
        genes: impl IntoIterator<Item = Gene>,
        changed: impl IntoIterator<Item = usize>,
        is_kept: bool,
    ) {
        self.0.truncate(MOST_KEPT - 1);
        self.0.push_front(Attempt {
            genes: genes.into_iter().collect(),
            changed: changed.into_iter().collect(),
            is_kept,
        });
    }

    /// Notes a child. Its maps count as new if they lie more than `near` from all its parent's, by the shape's `spread`.
    pub fn note_child(&mut self, child: &[Gene], parent: &[Gene], (spread, near): (Gene, f32), is_kept: bool) {
        let is_new = |&index: &usize| parent.iter().all(|old| old.distance(child[index], spread) > near);
        self.note(child.iter().copied(), (0..child.len()).filter(is_new), is_kept);
    }
}
