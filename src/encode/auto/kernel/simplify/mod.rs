//! Saying a code as a person would: with the fewest mirrors and turns, and in simple numbers.
//!
//! This only proposes. Whoever found the code fits each proposal, and takes it if the fit is no worse.

mod snap;
mod symmetry;

pub use self::symmetry::symmetries;
use super::adam::Freedom;
use super::gene::Gene;
use super::prepared::PreparedShape;

/// A code to try, and what fitting it may change.
pub struct Proposal {
    pub genes: Vec<Gene>,
    pub freedoms: Vec<Freedom>,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Start,
    Turning,
    Snapping,
}

/// The proposals for one code. Each stage first changes all the maps that it can, and if that is refused, one at a
/// time.
pub struct Simplifier {
    stage: Stage,
    /// The shape's symmetries, the identity first.
    symmetries: Vec<Gene>,
    freedoms: Vec<Freedom>,
    /// The sets of maps that are still to be changed. The last is the one that has been proposed.
    groups: Vec<Vec<usize>>,
    proposed: Vec<Freedom>,
}

impl Simplifier {
    pub fn new(symmetries: Vec<Gene>, maps: usize) -> Self {
        Self {
            stage: Stage::Start,
            symmetries,
            freedoms: vec![Freedom::Whole; maps],
            groups: Vec::new(),
            proposed: Vec::new(),
        }
    }

    /// The next change to `genes`, which must be answered before another is asked for. `None` when all is done.
    pub fn propose(&mut self, shape: &PreparedShape, genes: &[Gene]) -> Option<Proposal> {
        while self.groups.is_empty() {
            self.stage = match self.stage {
                Stage::Start => Stage::Turning,
                Stage::Turning => Stage::Snapping,
                Stage::Snapping => return None,
            };
            let group: Vec<usize> =
                (0..genes.len()).filter(|&index| self.changed(shape, genes[index]).is_some()).collect();
            self.groups.extend(Some(group).filter(|group| !group.is_empty()));
        }
        let mut proposal = Proposal { genes: genes.to_vec(), freedoms: self.freedoms.clone() };
        for &index in self.groups.last()? {
            if let Some(change) = self.changed(shape, genes[index]) {
                (proposal.genes[index], proposal.freedoms[index]) = change;
            }
        }
        self.proposed.clone_from(&proposal.freedoms);
        Some(proposal)
    }

    pub fn answer(&mut self, accepted: bool) {
        let group = self.groups.pop().unwrap_or_default();
        if accepted {
            self.freedoms.clone_from(&self.proposed);
        } else if group.len() > 1 {
            self.groups.extend(group.into_iter().map(|index| vec![index]));
        }
    }

    /// What the changes that were accepted leave free.
    pub fn freedoms(&self) -> &[Freedom] {
        &self.freedoms
    }

    fn changed(&self, shape: &PreparedShape, gene: Gene) -> Option<(Gene, Freedom)> {
        match self.stage {
            Stage::Start => None,
            Stage::Turning => symmetry::plainer(gene, &self.symmetries, shape),
            Stage::Snapping => snap::simpler(gene),
        }
    }
}
