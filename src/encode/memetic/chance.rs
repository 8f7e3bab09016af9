//! Random choices.

use rand::RngExt;
use rand_pcg::Pcg32;

/// One of the choices, each with a chance in proportion to its odds.
pub fn pick_by_odds<T: Copy>(choices: &[(T, u32)], random: &mut Pcg32) -> T {
    let (draw, mut sum) = (random.random_range(0..choices.iter().map(|choice| choice.1).sum::<u32>()), 0);
    let reached = |&&(_, odds): &&(T, u32)| {
        sum += odds;
        draw < sum
    };
    choices.iter().find(reached).unwrap_or(&choices[0]).0
}
