//! Random choices.

use rand::RngExt;
use rand_pcg::Pcg32;

use super::{Gene, between, length};

/// Distances are stretched by chance, by up to this factor, so that the nearest map is not always the one picked.
const NEARNESS_NOISE: f32 = 2.3;

/// The index of a map whose copy lies near `gene`'s, if there is any map.
pub fn pick_near(genes: &[Gene], gene: Gene, random: &mut Pcg32) -> Option<usize> {
    let gap = |other: &Gene| length(between(other.centre(), gene.centre())) * random.random_range(1.0..NEARNESS_NOISE);
    genes.iter().map(gap).enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}

/// An index below `count`, the lower ones more likely: a tournament of two, where the best come first.
pub fn pick_early(count: usize, random: &mut Pcg32) -> usize {
    random.random_range(0..count).min(random.random_range(0..count))
}

/// One of the choices, each with a chance in proportion to its odds.
pub fn pick_by_odds<T: Copy>(choices: &[(T, u32)], random: &mut Pcg32) -> T {
    let (draw, mut sum) = (random.random_range(0..choices.iter().map(|choice| choice.1).sum::<u32>()), 0);
    let reached = |&&(_, odds): &&(T, u32)| {
        sum += odds;
        draw < sum
    };
    choices.iter().find(reached).unwrap_or(&choices[0]).0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::kernel::testing::{assert_close, seeded};

    #[test]
    fn picks_follow_the_odds() {
        let (mut random, mut shares) = (seeded(), [0.0; 4]);
        (0..10_000).for_each(|_| shares[pick_by_odds(&[(0, 2), (1, 0), (2, 1), (3, 5)], &mut random)] += 1e-4);
        assert_close(&shares, &[0.25, 0.0, 0.125, 0.625], 0.02);
        assert_eq!(shares[1], 0.0);
    }
}
