//! Random choices.

use rand::RngExt;
use rand_pcg::Pcg32;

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
