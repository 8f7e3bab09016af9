//! Keeping a code's maps in a steady order from one best code to the next.

use super::kernel::gene::Gene;
use crate::order::pair_off;

/// `genes`, each in the place of the one in `before` that is most like it. `spread` is the shape's.
pub fn lined_up(genes: &[Gene], before: &[Gene], spread: Gene) -> Vec<Gene> {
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
