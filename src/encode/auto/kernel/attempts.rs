//! The last few things that a search tried, for the page to show.

use std::collections::VecDeque;

use super::Gene;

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
    pub fn note(&mut self, genes: Vec<Gene>, changed: impl Iterator<Item = usize>, is_kept: bool) {
        self.0.truncate(MOST_KEPT - 1);
        self.0.push_front(Attempt { genes, changed: changed.collect(), is_kept });
    }

    /// Notes a child. Its maps count as new if they lie more than `near` from all its parent's, by the shape's `spread`.
    pub fn note_child(&mut self, child: &[Gene], parent: &[Gene], (spread, near): (Gene, f32), is_kept: bool) {
        let is_new = |&index: &usize| parent.iter().all(|old| old.distance(child[index], spread) > near);
        self.note(child.to_vec(), (0..child.len()).filter(is_new), is_kept);
    }
}
