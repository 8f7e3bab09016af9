//! Weighted set cover: of many maps that carry a shape into itself, choosing the few whose copies cover it best.
//!
//! The shape is a sample of points, the *probes*. A choice is worth the probes that it covers, less a price and a cost
//! for each map. The 2D and the 3D gene pools are both kept here.

use rand::RngExt;
use rand_pcg::Pcg32;

use super::{AffineMap, Work};
use crate::order::sort_by_number;

/// A choice has improved if it gains this many probes, which rounding cannot.
const LEAST_GAIN: f32 = 0.5;
/// A hunt ignores each chosen map with one of these chances, so that a wrong one can be replaced.
const OMISSIONS: [f32; 4] = [0.0, 0.25, 0.5, 1.0];

/// One bit for each probe.
pub type Cover = Vec<u64>;

pub struct Entry<G> {
    pub gene: G,
    pub cover: Cover,
    /// What its spill costs, in probes.
    pub cost: f32,
}

pub struct SetCover<G> {
    /// The chosen ones first.
    entries: Vec<Entry<G>>,
    chosen: usize,
    /// What is covered whichever maps are chosen.
    given: Cover,
    /// What a map must add to be chosen, in probes.
    price: f32,
    capacity: usize,
    /// The most maps to choose.
    most: usize,
    /// What the choice is worth.
    value: f32,
}

fn count(words: impl Iterator<Item = u64>) -> f32 {
    words.map(u64::count_ones).sum::<u32>() as f32
}

impl<G> Entry<G> {
    fn score(&self) -> f32 {
        count(self.cover.iter().copied()) - self.cost
    }
}

impl<G: AffineMap> SetCover<G> {
    /// It keeps `capacity` maps and chooses at most `most`, each of which must add the share `price` of the probes.
    pub fn new(given: Cover, price: f32, capacity: usize, most: usize) -> Self {
        let price = price * (64 * given.len()) as f32;
        Self { entries: Vec::new(), chosen: 0, given, price, capacity, most, value: 0.0 }
    }

    pub fn chosen(&self) -> Vec<G> {
        self.entries[..self.chosen].iter().map(|entry| entry.gene).collect()
    }

    pub fn most(&self) -> usize {
        self.most
    }

    /// The share of the probes that the choice covers, less its costs.
    pub fn explained(&self) -> f32 {
        (self.value + self.price * self.chosen as f32) / (64 * self.given.len()) as f32
    }

    /// What a random few of the chosen maps cover. The next hunt is for the rest.
    pub fn partial_cover(&self, random: &mut Pcg32) -> Cover {
        let omission = OMISSIONS[random.random_range(0..OMISSIONS.len())];
        self.union(&(0..self.chosen).filter(|_| random.random::<f32>() >= omission).collect::<Vec<_>>())
    }

    /// Any map, the chosen ones more likely.
    pub fn sample(&self, random: &mut Pcg32) -> Option<G> {
        let count = if self.chosen > 0 && random.random() { self.chosen } else { self.entries.len() };
        (count > 0).then(|| self.entries[random.random_range(0..count)].gene)
    }

    /// A guess at a new map. A hunt often finds a copy of a copy, u = w ∘ v, and dividing out the factor that is known
    /// leaves the one that is not.
    pub fn quotient(&self, random: &mut Pcg32) -> Option<G> {
        let (u, back, other) = (self.sample(random)?, self.sample(random)?.inverted(), self.sample(random)?);
        // The first comes twice, since it gives the larger copy that u's copy lies in.
        let guesses = [u.after(back), u.after(back), back.after(u), u.after(back).after(other)];
        Some(guesses[random.random_range(0..guesses.len())])
    }

    /// Adds a map, unless it cannot pay its price or a better twin is there. True if the choice improved.
    pub fn insert(
        &mut self,
        entry: Entry<G>,
        is_twin: impl Fn(G) -> bool,
        random: &mut Pcg32,
        work: &mut Work,
    ) -> bool {
        match self.entries.iter().position(|other| is_twin(other.gene)) {
            _ if entry.score() <= self.price => return false,
            Some(twin) if self.entries[twin].score() >= entry.score() => return false,
            Some(twin) => self.entries[twin] = entry,
            None if self.entries.len() < self.capacity => self.entries.push(entry),
            None => {
                let [i, j] = [(); 2].map(|()| random.random_range(self.chosen..self.capacity));
                let weaker = if self.entries[i].score() < self.entries[j].score() { i } else { j };
                self.entries[weaker] = entry;
            }
        }
        self.choose(self.most, work)
    }

    /// Chooses at most `most` maps from now on: drops all the chosen ones, none, and each in turn, and fills up
    /// greedily. True if the choice improved.
    pub fn choose(&mut self, most: usize, work: &mut Work) -> bool {
        let (before, old) = (self.value, 0..self.chosen.min(most));
        self.most = most;
        let without = |gone: usize| old.clone().filter(|&index| index != gone).collect();
        let starts = (0..=old.end).rev().map(without).chain([Vec::new()]);
        let choices = starts.map(|start| self.filled(start, work)).map(|choice| (self.value_of(&choice), choice));
        let (value, mut best) =
            choices.reduce(|best, next| if next.0 > best.0 { next } else { best }).unwrap_or_default();
        sort_by_number(&mut best, |&index| index as f64);
        best.iter().enumerate().for_each(|(place, &index)| self.entries.swap(place, index));
        (self.value, self.chosen) = (value, best.len());
        value > before + LEAST_GAIN
    }

    fn union(&self, choice: &[usize]) -> Cover {
        let with_choice = |(word, &given): (usize, &u64)| {
            choice.iter().fold(given, |all, &index| all | self.entries[index].cover[word])
        };
        self.given.iter().enumerate().map(with_choice).collect()
    }

    fn value_of(&self, choice: &[usize]) -> f32 {
        count(self.union(choice).into_iter())
            - choice.iter().map(|&index| self.entries[index].cost + self.price).sum::<f32>()
    }

    /// Adds the map that gains most, for as long as one pays.
    fn filled(&self, mut choice: Vec<usize>, work: &mut Work) -> Vec<usize> {
        while choice.len() < self.most {
            let union = self.union(&choice);
            let gain =
                |entry: &Entry<G>| count(entry.cover.iter().zip(&union).map(|(own, all)| own & !all)) - entry.cost;
            let gains = self.entries.iter().map(gain).enumerate().filter(|(_, gain)| *gain > self.price);
            work.add(self.entries.len() * union.len());
            let Some((best, _)) = gains.reduce(|best, next| if next.1 > best.1 { next } else { best }) else { break };
            choice.push(best);
        }
        choice
    }
}

#[cfg(test)]
mod tests {
    use std::ops::Range;

    use super::*;
    use crate::encode::auto::kernel::gene::Gene;
    use crate::encode::auto::kernel::testing::seeded;

    /// Offers a map that covers some of 64 probes, and is known by its shift.
    fn offer(pool: &mut SetCover<Gene>, probes: Range<u16>, cost: f32) -> bool {
        let gene = Gene::IDENTITY.taking([0.0; 2], [probes.start, probes.end].map(f32::from));
        let entry = Entry { gene, cover: vec![probes.map(|probe| 1 << probe).sum()], cost };
        pool.insert(entry, |other| other == gene, &mut seeded(), &mut Work::default())
    }

    fn chosen(pool: &SetCover<Gene>) -> Vec<[f32; 2]> {
        pool.chosen().into_iter().map(Gene::centre).collect()
    }

    #[test]
    fn the_fewest_maps_that_cover_are_chosen_even_where_the_largest_is_a_trap() {
        let mut pool = SetCover::new(vec![0], 0.05, 8, 4);
        assert!([10..54, 0..32, 32..64].into_iter().all(|probes| offer(&mut pool, probes, 0.0)));
        assert_eq!((chosen(&pool), pool.explained()), (vec![[0.0, 32.0], [32.0, 64.0]], 1.0));
        pool.choose(1, &mut Work::default());
        assert_eq!(chosen(&pool), [[10.0, 54.0]]);
    }

    #[test]
    fn a_map_must_pay_its_price_and_its_spill_and_only_a_better_twin_replaces_it() {
        let mut pool = SetCover::new(vec![0], 0.05, 8, 4);
        assert!(offer(&mut pool, 0..56, 8.0));
        assert!(!offer(&mut pool, 56..59, 0.0) && !offer(&mut pool, 40..64, 6.0) && !offer(&mut pool, 0..56, 9.0));
        assert!(offer(&mut pool, 0..56, 0.0));
        assert_eq!((chosen(&pool), pool.explained()), (vec![[0.0, 56.0]], 0.875));
    }
}
