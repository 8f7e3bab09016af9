//! The judge: the only place that ranks codes, whether within a solver, between solvers or between islands.
//!
//! An exact code beats a near miss, which beats a likeness, and likenesses go by their kind of resemblance. Within
//! each tier a code's merit is the logarithm of its error plus a price for each map, so a map must take a fixed share off the error to pay for itself.

use super::candidate::Candidate;
use crate::encode::{Claim, Rank};

/// In a short code, a map must take about this share off the error. A spare one gains less, by fitting noise.
pub const MAP_PRICE: f32 = 0.22;
/// A short code's error hardly counts below this, so that maps are not added to chase rounding.
const NEGLIGIBLE_DETAIL: f32 = 0.025;
/// A likeness's error, which is a share of the shape's area, hardly counts below this.
const NEGLIGIBLE_AREA: f32 = 0.04;
/// What each [`Form`](super::candidate::Form) of code costs, in maps. So a square is four similarities, and not two maps
/// that squash it. Stretching adds little more, since a spiral on unequal axes needs it.
const FORM_PRICES: [f32; 3] = [0.0, 2.5, 3.0];
/// A gain in merit of less than this is only a closer fit of the same code.
pub const REAL_GAIN: f32 = 0.05;

/// The tiers. Each kind of likeness has one, from the last of these on.
const EXACT: u8 = 0;
const NEAR_MISS: u8 = 1;
const LIKENESS: u8 = 2;

/// The merit of a code that is meant to be the picture's own. Lower is better.
pub fn short_code_merit(error: f32, length: f32) -> f32 {
    libm::logf(error + NEGLIGIBLE_DETAIL) + MAP_PRICE * length
}

/// The merit of a likeness, in which each map must take the share `price` off the error.
pub fn likeness_merit(error: f32, maps: usize, price: f32) -> f32 {
    libm::logf(error + NEGLIGIBLE_AREA) + price * maps as f32
}

/// How much of a likeness's error one more map must remove, for the same merit.
pub fn price_as_error(error: f32, price: f32) -> f32 {
    price * (error + NEGLIGIBLE_AREA)
}

/// `price` is that of a map in a likeness.
pub fn rank<G>(candidate: &Candidate<G>, price: f32) -> Rank {
    let length = candidate.length + FORM_PRICES[candidate.form as usize];
    let (tier, merit) = match candidate.claim {
        // What error these have is only the rounding of pixels, so it does no more than break a tie.
        Claim::Pixels | Claim::Stage | Claim::Outline => {
            (EXACT, short_code_merit(0.0, length + candidate.error.min(1.0) / 2.0))
        }
        Claim::Density => (EXACT, short_code_merit(candidate.error, length)),
        Claim::Likeness if candidate.is_near_miss => (NEAR_MISS, short_code_merit(candidate.error, length)),
        Claim::Likeness => {
            (LIKENESS + candidate.resemblance as u8, likeness_merit(candidate.error, candidate.genes.len(), price))
        }
    };
    Rank { tier, merit }
}

/// The index of the best candidate. Of equals, the first wins.
pub fn winner<'a, G: 'a>(candidates: impl Iterator<Item = Option<&'a Candidate<G>>>, price: f32) -> Option<usize> {
    let ranks = candidates.enumerate().filter_map(|(index, own)| Some((index, rank(own?, price))));
    ranks.reduce(|best, next| if next.1 < best.1 { next } else { best }).map(|(index, _)| index)
}

/// Puts `new` in the place of `best` if it is better. True if it did.
pub fn keep_better<G>(best: &mut Option<Candidate<G>>, new: Candidate<G>, price: f32) -> bool {
    let is_better = best.as_ref().is_none_or(|old| rank(&new, price) < rank(old, price));
    if is_better {
        *best = Some(new);
    }
    is_better
}

/// Whether `new` is a different and better answer than `old`, and not just a closer fit of it.
pub fn is_real_gain(new: Rank, old: Rank) -> bool {
    Rank { merit: new.merit + REAL_GAIN, ..new } < old
}

/// The rank of a scene whose parts have these ranks and these shares of its area. It is exact only if all of them are.
pub fn rank_of_parts(parts: impl Iterator<Item = (Rank, f32)>) -> Rank {
    parts.fold(Rank::default(), |whole, (part, share)| Rank {
        tier: whole.tier.max(part.tier),
        merit: whole.merit + share * part.merit,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::candidate::Form;

    const PRICE: f32 = 0.01;

    fn code(claim: Claim, maps: usize, error: f32) -> Candidate<()> {
        Candidate { claim, ..Candidate::likeness(vec![(); maps], error, "") }
    }

    #[track_caller]
    fn assert_best_first(candidates: &[Candidate<()>]) {
        for first in 0..candidates.len() {
            let worst_first = candidates[first..].iter().rev().map(Some);
            assert_eq!(winner(worst_first, PRICE), Some(candidates.len() - first - 1), "{:?}", candidates[first]);
        }
    }

    #[test]
    fn any_exact_code_beats_a_near_miss_which_beats_any_likeness() {
        let near_miss = Candidate { is_near_miss: true, ..code(Claim::Likeness, 2, 0.5) };
        assert_best_first(&[code(Claim::Density, 12, 0.3), near_miss, code(Claim::Likeness, 2, 0.0)]);
    }

    #[test]
    fn a_likeness_that_does_not_resemble_the_shape_loses_whatever_its_error() {
        use crate::encode::Resemblance::{Filled, Plant, Poor, Traced};
        let kinds = [(Plant, 4, 0.4), (Filled, 24, 0.2), (Traced, 200, 0.1), (Poor, 24, 0.0)];
        assert_best_first(
            &kinds.map(|(resemblance, maps, error)| Candidate { resemblance, ..code(Claim::Likeness, maps, error) }),
        );
    }

    #[test]
    fn a_map_must_pay_for_itself() {
        assert_best_first(&[(4, 0.05), (3, 0.15), (4, 0.14)].map(|(maps, error)| code(Claim::Density, maps, error)));
        assert_best_first(
            &[(21, 0.09), (20, 0.1), (21, 0.0999)].map(|(maps, error)| code(Claim::Likeness, maps, error)),
        );
        assert_best_first(&[code(Claim::Pixels, 3, 0.04), code(Claim::Stage, 4, 0.0), code(Claim::Density, 4, 0.05)]);
    }

    #[test]
    fn contractions_and_then_similarities_are_worth_a_few_more_maps() {
        let exact = |maps, form| Candidate { form, ..code(Claim::Pixels, maps, 0.0) };
        assert_best_first(&[
            exact(4, Form::Similarities),
            exact(2, Form::Contractions),
            exact(2, Form::EventualContractions),
            exact(3, Form::Contractions),
            exact(12, Form::Similarities),
        ]);
    }

    #[test]
    fn the_first_of_equals_wins_and_a_solver_with_no_candidate_keeps_its_index() {
        let same = code(Claim::Pixels, 3, 0.0);
        assert_eq!(winner([None, Some(&same), Some(&same)].into_iter(), PRICE), Some(1));
        assert_eq!(winner([None::<&Candidate<()>>].into_iter(), PRICE), None);
    }
}
