//! Saying a code as a person would: with the fewest mirrors and turns, and in simple numbers.
//!
//! This only proposes. Whoever found the code fits each proposal, and takes it if the fit is no worse.

use super::{Freedom, Gene, MOST_EXACT, Workspace, plainer};

/// A coefficient moves by less than this to become simple. That is about a pixel at the edge of a copy.
const SNAP: f64 = 0.012;
/// A code to try, and what fitting it may change.
pub struct Proposal {
    pub genes: Vec<Gene>,
    pub freedoms: Vec<Freedom>,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Start,
    /// Replacing the code by all the products of two of its maps, which has the same attractor.
    Iterating,
    Turning,
    Snapping,
}

/// The proposals for one code. Each stage first changes all the maps that it can, and if that is refused, one at a
/// time.
pub struct Simplifier {
    stage: Stage,
    /// The most maps that the code may have.
    most: usize,
    freedoms: Vec<Freedom>,
    /// The sets of maps that are still to be changed. The last is the one that has been proposed.
    groups: Vec<Vec<usize>>,
    proposed: Vec<Freedom>,
}

impl Simplifier {
    pub fn new(maps: usize, most: usize) -> Self {
        let (freedoms, most) = (vec![Freedom::Whole; maps], most.min(MOST_EXACT));
        Self { stage: Stage::Start, most, freedoms, groups: Vec::new(), proposed: Vec::new() }
    }

    /// The next change to `genes`, which must be answered before another is asked for. `None` when all is done.
    pub fn propose(&mut self, workspace: &Workspace, genes: &[Gene]) -> Option<Proposal> {
        while self.groups.is_empty() {
            self.stage = match self.stage {
                Stage::Start => Stage::Iterating,
                Stage::Iterating => Stage::Turning,
                Stage::Turning => Stage::Snapping,
                Stage::Snapping => return None,
            };
            if self.stage == Stage::Iterating
                && let Some(genes) = self.similar_iterate(workspace, genes)
            {
                self.proposed = vec![Freedom::Whole; genes.len()];
                return Some(Proposal { genes, freedoms: self.proposed.clone() });
            }
            let group: Vec<usize> =
                (0..genes.len()).filter(|&index| self.changed(workspace, genes[index]).is_some()).collect();
            self.groups.extend(Some(group).filter(|group| !group.is_empty()));
        }
        let mut proposal = Proposal { genes: genes.to_vec(), freedoms: self.freedoms.clone() };
        for &index in self.groups.last()? {
            if let Some(change) = self.changed(workspace, genes[index]) {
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

    /// The second iterate, if that is made of similarities and the code is not. A square or a Cantor dust can be drawn by
    /// two maps that squash and turn, but everyone gives it four.
    fn similar_iterate(&self, workspace: &Workspace, genes: &[Gene]) -> Option<Vec<Gene>> {
        let is_allowed = genes.len() * genes.len() <= self.most && workspace.locked().is_empty();
        let variants = |gene: Gene| workspace.symmetries.iter().map(move |&symmetry| gene.after(symmetry));
        let is_similar = |gene: &Gene| variants(*gene).any(Gene::is_similarity);
        let product = |(outer, inner): (Gene, Gene)| variants(outer).map(|own| own.after(inner)).find(is_similar);
        let pairs = genes.iter().flat_map(|&outer| genes.iter().map(move |&inner| (outer, inner)));
        (is_allowed && !genes.iter().all(is_similar)).then(|| pairs.map(product).collect())?
    }

    fn changed(&self, Workspace { shape, symmetries, .. }: &Workspace, gene: Gene) -> Option<(Gene, Freedom)> {
        match self.stage {
            Stage::Start | Stage::Iterating => None,
            Stage::Turning => plainer(gene, symmetries, shape),
            Stage::Snapping => simpler(gene),
        }
    }
}

/// The map with a simple matrix, if one is very near. The middle of its copy stays where it is.
pub fn simpler(gene: Gene) -> Option<(Gene, Freedom)> {
    Some((Gene::from_map(gene.to_map().with_simple_matrix(SNAP)?), Freedom::Shift))
}
