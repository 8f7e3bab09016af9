//! From the winning candidate to the code that the user gets: padded to the number of maps asked for, in a steady
//! order, with its probabilities, its colours and its stage.

use super::candidate::Candidate;
use super::kernel::{AffineMap, Gene, Work};
use super::likeness::colour::{tinted_structure, tints_for, usual_tint};
use super::stage::stage_of;
use super::wish::Wish;
use crate::encode::{Claim, Resemblance};
use crate::ifs::{Map, System};
use crate::order::{pair_off, sort_by_number};
use crate::shape::{Target, Texture};

/// Fitted probabilities are given in thousandths, which is finer than a picture can tell.
const PROBABILITY_STEPS: f64 = 1000.0;
/// Areas that differ by less than this are equal when maps are put in order.
const AREA_STEP: f64 = 0.02;

/// A code with at least `least` maps. The added ones are copies of copies, which leave the attractor as it is.
pub fn padded<G: AffineMap>(genes: &[G], least: usize) -> Vec<G> {
    let mut all = genes.to_vec();
    for extra in 0..least.saturating_sub(genes.len()) {
        all.push(all[extra / genes.len()].after(genes[extra % genes.len()]));
    }
    all
}

/// What a 2D candidate needs to become a system.
pub struct Finish {
    /// From search coordinates to the target's pixels.
    pub to_pixels: Map,
    /// The fewest maps that the result may have, not counting locked ones.
    least: usize,
    target: Target,
    wants_colours: bool,
    allows_colour: bool,
    /// Whether the code may be given as a stage, which it may unless the user has chosen its maps or their number.
    may_be_stage: bool,
    /// Whether an exact code's maps may be put in order of size, which they may unless the user has given some.
    may_reorder: bool,
    /// The winner as the finite stage that the picture shows, if it does.
    staged: Option<Candidate<Gene>>,
    /// The likeness that is shown, with its maps in the order that they had before, so that each keeps its colour.
    lineup: Vec<Gene>,
}

impl Finish {
    pub fn new(target: &Target, wish: &Wish) -> Self {
        let Wish { to_pixels, wants_colours, allows_colour, .. } = *wish;
        let (least, may_be_stage) = (*wish.counts.start(), wish.maps.is_none() && wish.texture != Texture::Blurred);
        Self {
            to_pixels,
            least,
            target: target.clone(),
            wants_colours,
            allows_colour,
            may_be_stage,
            may_reorder: wish.locked.is_empty() && wish.start.is_empty(),
            staged: None,
            lineup: Vec::new(),
        }
    }

    /// Once the search is over, looks whether the picture is a finite stage of the plain maps that have won.
    pub fn conclude(&mut self, best: &Candidate<Gene>) {
        if std::mem::take(&mut self.may_be_stage) && best.claim == Claim::Density {
            let maps: Vec<Map> = best.genes.iter().map(|gene| gene.to_map().in_coordinates(self.to_pixels)).collect();
            self.staged = stage_of(&maps, self.target.mask(), &mut Work::default())
                .map(|verdict| verdict.candidate(Claim::Stage, 0, ""));
        }
    }

    /// The candidate to give, where `best` has won.
    pub fn answer<'a>(&'a self, best: &'a Candidate<Gene>) -> &'a Candidate<Gene> {
        self.staged.as_ref().unwrap_or(best)
    }

    /// Notes the best candidate after a generation. `spread` is the shape's.
    pub fn follow(&mut self, best: &Candidate<Gene>, spread: Gene) {
        // A final answer has an order of its own. So do maps with probabilities, and coloured ones, which hide each other.
        let is_ordered = best.patience.is_some() || !best.probabilities.is_empty() || self.wants_colours;
        self.lineup = if is_ordered { Vec::new() } else { lined_up(&best.genes, &self.lineup, spread) };
    }

    /// The best candidate as a system in the target's pixels.
    pub fn system(&self, best: &Candidate<Gene>) -> Option<System> {
        if let Some(system) = &best.structure {
            let is_tinted = self.wants_colours && best.reading.is_none() && !system.is_conformal();
            return if is_tinted { tinted_structure(&self.target, system) } else { Some(system.clone()) };
        }
        let genes = padded(if self.lineup.is_empty() { &best.genes } else { &self.lineup }, self.least);
        let mut order: Vec<usize> = (0..genes.len()).collect();
        if best.claim.is_exact() && self.may_reorder {
            sort_by_number(&mut order, |&index| -(f64::from(genes[index].determinant().abs()) / AREA_STEP).round());
        }
        let genes: Vec<Gene> = order.iter().map(|&index| genes[index]).collect();
        let system =
            System::new(genes.iter().map(|gene| gene.to_map().in_coordinates(self.to_pixels)).collect()).ok()?;
        let tints = if self.allows_colour && best.resemblance == Resemblance::Plant {
            // Its leaves do not lie on the picture's, so their colours say nothing of each other.
            vec![usual_tint(&self.target); genes.len()]
        } else if self.wants_colours && best.tints.is_empty() {
            tints_for(&self.target, &genes)
        } else {
            best.tints.clone()
        };
        let weight = |index: usize| {
            let steps = (f64::from(best.probabilities.get(index).copied().unwrap_or(0.0)) * PROBABILITY_STEPS).round();
            Some(steps.max(1.0) / PROBABILITY_STEPS).filter(|_| !best.probabilities.is_empty())
        };
        let weights: Vec<_> = order.into_iter().map(weight).collect();
        Some(system.with_tints(tints.into_iter().map(Some)).with_weights(&weights))
    }
}

/// `genes`, each in the place of the one in `before` that is most like it. `spread` is the shape's.
fn lined_up(genes: &[Gene], before: &[Gene], spread: Gene) -> Vec<Gene> {
    if genes.len() == before.len() && genes.iter().all(|gene| before.contains(gene)) {
        return before.to_vec();
    }
    let partners = pair_off(genes.len(), before.len(), |new, old| genes[new].distance(before[old], spread).into());
    let mut places: Vec<Option<Gene>> = vec![None; genes.len()];
    let mut rest = Vec::new();
    for (&gene, partner) in genes.iter().zip(partners) {
        match partner.and_then(|place| places.get_mut(place)) {
            Some(place) => *place = Some(gene),
            None => rest.push(gene),
        }
    }
    places.into_iter().filter_map(|place| place.or_else(|| rest.pop())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn maps_keep_their_places_as_others_come_and_go() {
        let at = |places: &[f32]| places.iter().map(|&x| Gene([0.5, 0.0, 0.0, 0.5, x, 0.0])).collect::<Vec<_>>();
        let before = at(&[0.0, 10.0, 20.0]);
        assert_eq!(lined_up(&at(&[50.0, 21.0, 1.0, 9.0]), &before, Gene::IDENTITY), at(&[1.0, 9.0, 21.0, 50.0]));
        assert_eq!(lined_up(&at(&[9.0, 21.0]), &before, Gene::IDENTITY), at(&[21.0, 9.0]));
    }
}
