//! True copies: the search for a likeness whose maps only scale, turn, mirror and shift.

use super::breeding::Likeness;
use crate::encode::auto::exact::incumbent::Incumbent;
use crate::encode::auto::kernel::breed::COMPLETING_HUNTS;
use crate::encode::auto::kernel::breed::{Draft, random_code};
use crate::encode::auto::kernel::family::Family;
use crate::encode::auto::kernel::gene::Gene;
use crate::encode::auto::kernel::prepared::Aim;
use crate::encode::auto::kernel::workspace::Workspace;

/// After judging a code on the pixels, the search works this many times as long before the next. It is being watched.
const CHECK_PAUSE: u64 = 5;

pub struct TrueCopies {
    /// Its own, since its maps and its penalties are not those of the search for an exact code.
    pub workspace: Workspace,
    pub likeness: Likeness,
    pub best: Incumbent,
    pub is_word: bool,
    maps: usize,
    /// The likeness has a code that `best` has not seen, and may show it after this much work.
    is_unchecked: bool,
    next_check: u64,
}

impl TrueCopies {
    /// A `word` is the answer as it stands. Otherwise the search begins with `start`, if that has any maps.
    pub fn new(
        mut workspace: Workspace,
        maps: usize,
        population: usize,
        word: Option<Vec<Gene>>,
        start: &[Gene],
    ) -> Self {
        workspace.shape.family = Family::similar(maps + workspace.locked().len());
        let mut best = Incumbent::new(0.0, true);
        let is_word = word.is_some();
        let first = word.unwrap_or_else(|| random_code(&mut workspace, maps));
        best.consider(&mut workspace, &first, false);
        let likeness = Likeness::new(population, maps..=maps, 0.0);
        let mut copies = Self { workspace, likeness, best, is_word, maps, is_unchecked: false, next_check: 0 };
        if !start.is_empty() && !is_word {
            copies.start_from(start);
        }
        copies
    }

    /// Takes in the user's maps, each made undistorted.
    fn start_from(&mut self, genes: &[Gene]) {
        let family = self.workspace.shape.family;
        let genes: Vec<Gene> = genes.iter().map(|&gene| family.nearest(gene, 0.0, 1.0)).collect();
        let mut draft = Draft::new(&mut self.workspace, &genes, Aim::Likeness);
        draft.resize(&mut self.workspace, self.maps, COMPLETING_HUNTS);
        self.best.consider(&mut self.workspace, &draft.genes, false);
        self.receive(&draft.genes);
    }

    /// Takes in another island's code.
    pub fn receive(&mut self, genes: &[Gene]) {
        self.likeness.receive(&mut self.workspace, genes);
        self.is_unchecked = true;
    }

    /// Does one small piece of work.
    pub fn step(&mut self) {
        let Self { workspace, likeness, best, .. } = self;
        self.is_unchecked |= likeness.step(workspace);
        let before = workspace.work.total();
        if let Some(leader) = likeness.members.first().filter(|_| self.is_unchecked && before >= self.next_check) {
            best.consider(workspace, &leader.genes, false);
            self.is_unchecked = false;
            self.next_check = workspace.work.total() + CHECK_PAUSE * (workspace.work.total() - before);
        }
    }
}
