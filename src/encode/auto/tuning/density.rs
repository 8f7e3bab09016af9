//! Breeding codes to fit a picture's density of ink.

use std::ops::RangeInclusive;

// Breeding

/// The most maps in a member. Codes with more are only judged, when the likeness proposes them.
pub const MOST_MAPS: usize = 12;
/// In breeding, a map must take about this share off the loss. Any map helps a wrong code a little, but the right
/// code is several times better, so a high price keeps the members short without hiding it.
pub const PRICE: f32 = 0.22;
/// A child is dropped after its rough descent if it is this much worse than the weakest member was then.
pub const HOPELESS: f32 = 1.5;
/// Codes whose maps differ by less than this share of the shape's spread compete for one place.
pub const ALIKE: f32 = 0.15;
/// The population starts again after this many children without a real gain.
pub const PATIENCE: usize = 250;
/// The shares of new codes that are built round a slow map, and round one from the pool. Moments seed neither.
pub const SLOW_STARTS: f32 = 0.35;
pub const POOL_STARTS: f32 = 0.3;
/// The ways to make a child.
#[derive(Clone, Copy, PartialEq)]
pub enum Mutation {
    /// Turn or mirror one copy in place.
    Twist,
    ReplaceOne,
    /// Replace two neighbours.
    ReplaceTwo,
    /// Add a map, or put two in the place of one.
    Grow,
    /// Put one map in the place of two neighbours.
    Shrink,
    /// Take a map that the hunt has found, and replace those that it covers.
    FromPool,
}

/// The odds of each way to make a child. Most keep the number of maps, and replace the ones that are wrong.
pub const MUTATIONS: [(Mutation, u32); 6] = [
    (Mutation::Twist, 22),
    (Mutation::ReplaceOne, 22),
    (Mutation::ReplaceTwo, 20),
    (Mutation::Grow, 10),
    (Mutation::Shrink, 8),
    (Mutation::FromPool, 18),
];
/// A map from a hunt pushes out its neighbours until the probabilities sum to no more than this.
pub const CROWDED: f32 = 1.15;
/// The distances to the other maps are stretched by chance, by up to this, when a neighbour is picked.
pub const NEIGHBOUR_JITTER: f32 = 2.5;

// Seeds

/// Ink is unexplained where it is more than this times the collage's. Dots vary, so equality would be too strict.
pub const UNEXPLAINED: f32 = 1.3;
/// The points that are drawn from the unexplained ink, which is enough for the moments of a few parts.
pub const SEED_POINTS: usize = 160;
/// Rounds of k-means. Few give lopsided parts, as many codes have.
pub const SEED_ROUNDS: RangeInclusive<usize> = 1..=4;
/// Turns that are tried for each new map. More would always pick the same, and the best is often not the right one.
pub const SEED_TURNS: usize = 6;
/// The limits on a seed's singular values: it must be invertible, and is not allowed to swallow the picture.
pub const SEED_SCALES: [f32; 2] = [0.05, 0.85];
/// The share of new maps that are strokes, with no area.
pub const STROKES: f32 = 0.15;
/// Pairs of points that are tried for a stroke's ends.
pub const STROKE_TRIES: usize = 40;
/// A stroke takes in the points within this many cells of it.
pub const STROKE_WIDTH: f32 = 0.8;
/// What a stroke pays for its length, in points per cell, so that it does not bridge gaps.
pub const STROKE_LENGTH_COST: f32 = 0.25;
