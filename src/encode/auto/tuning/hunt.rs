//! The hunt for single maps, and the pool that keeps them.

use std::ops::Range;

// Fitting one map

/// Two pixel centres this close, in pixels, may stand for the same point: it is half a pixel's diagonal.
pub const SLACK: f32 = 0.7;
/// Fitting needs the inverse, so a map is kept from going quite flat.
pub const FLATTEST: f32 = 0.02;
/// The same when finding what a map covers, which needs the inverse too.
pub const FLATTEST_COVER: f32 = 0.01;
/// A fitted map contracts by at least this, or it would slide to the identity, which covers everything.
pub const LARGEST_FITTED_SCALE: f32 = 0.92;
/// The weight of staying put, against the pulls' total. It keeps the step defined when the pulls are few or in a
/// line.
pub const DAMPING: f32 = 0.15;
/// Closest points understate how far a map has to go, so each step is stretched.
pub const OVERSHOOT: f32 = 2.0;
/// Maps that contract by less than 1 minus this pay extra for spilling, since the attractor repeats their error.
pub const SLOW: f32 = 0.35;
/// The cost of spilling, per pixel of outline and of distance, against 1 for a pixel covered. An exact map never
/// spills, so it is high.
pub const EXACT_STRICTNESS: f32 = 2.5;
/// The same for a likeness, whose maps may spill a little to cover more.
pub const LIKENESS_STRICTNESS: f32 = 2.0;

// Seeds

/// Parts are cut from this many of the uncovered probes. Only their moments are wanted, so a sample will do.
pub const PART_SAMPLE: usize = 192;
/// The residual is cut into up to this many more parts than maps are missing, since that number is a guess.
pub const EXACT_EXTRA_PARTS: usize = 2;
/// The same for a likeness, whose residual is many scattered gaps.
pub const LIKENESS_EXTRA_PARTS: usize = 8;
/// With more parts than this, each would have too few of the sample for its moments.
pub const MOST_PARTS: usize = 12;
/// The most rounds of k-means. It is left unsettled, so that each hunt gets different parts.
pub const MOST_PART_ROUNDS: usize = 3;
/// A seed is fitted to the probes within this many standard deviations of its part, so that it can grow past the
/// cut.
pub const PART_REACH: f32 = 3.0;
/// The share of seeds that are placed by their tips, when hunting for exact maps. Those do not need the part to be
/// a whole copy.
pub const AT_TIPS: f32 = 0.3;
/// Neighbours hide some of a copy, so a seed is stretched beyond its part by factors from this range.
pub const STRETCH: Range<f32> = 0.9..1.35;
/// The same at a tip. With one point pinned, there is room to try more sizes.
pub const STRETCH_AT_TIP: Range<f32> = 0.8..1.7;
/// The scales of a seed that ignores moments: most of what a map may have.
pub const RANDOM_SCALES: Range<f32> = 0.1..0.8;
/// Seeds in each hunt for a map that fills a gap. They are few, since descent or annealing finishes the map.
pub const QUICK_SEEDS: usize = 24;
/// Seeds in each of the pool's hunts. There are more, since those maps must be right as they are.
pub const POOL_SEEDS: usize = 48;

// Culling the seeds

/// The probes near the part that seeds are placed by and fitted to. No round may ask for more.
pub const LOCAL_GOAL: usize = 96;
/// The first two rounds: outline points, goal points, steps, and seeds per survivor. Most seeds are hopeless, so
/// the first is cheap.
pub const ROUNDS: [(usize, usize, usize, usize); 2] = [(48, 48, 5, 5), (80, 96, 6, 24)];
/// A part's size is at least this share of its length, so that a thin part still has a useful tolerance.
pub const THIN_PART: f32 = 0.5;
/// The tolerance before, between and after those rounds, as shares of the part's size. A loose one draws a seed
/// from afar, and a tight one tells near misses apart.
pub const TOLERANCES: [f32; 3] = [0.3, 0.12, 0.06];
/// The tightest tolerance, in pixels. The picture says nothing finer.
pub const FINAL_TOLERANCE: f32 = 1.0;
/// The last round's goal points. They come from the whole residual, so that scores from different parts compare.
pub const FINAL_GOAL: usize = 320;
/// Its outline points. It fits only the survivors, so it can afford more.
pub const FINAL_OUTLINE: usize = 192;
/// Its steps, which must take the map all the way to the pixel.
pub const FINAL_STEPS: usize = 10;

// The pool

/// The genes that are kept. Unchosen ones are material for deriving others, but every choice scans them all.
pub const CAPACITY: usize = 64;
/// Genes whose images differ by less than this many pixels are the same gene, so that repeats do not fill the pool.
pub const SAME: f32 = 2.5;
/// A gene must explain this share of the probes to be chosen. Otherwise copies of copies would be chosen for stray
/// pixels.
pub const GENE_PRICE: f32 = 0.006;
/// A choice has improved if it gains this many probes, which rounding cannot.
pub const LEAST_GAIN: f32 = 0.5;
/// The chances of leaving out each chosen gene during a hunt, so that a wrong one can be replaced. One is drawn for
/// each step.
pub const OMISSIONS: [f32; 4] = [0.0, 0.25, 0.5, 1.0];
/// The missing maps are guessed from the uncovered share as if the code had at most this many, as most exact codes
/// do.
pub const TYPICAL_MAPS: usize = 6;
/// Hunts per step, which share the cost of finding the residual.
pub const HUNTS: usize = 2;
/// Tries per step to make a map from known ones. Most are refused before they are fitted, so they are cheap.
pub const DERIVED_MAPS: usize = 4;
/// The tolerance that such a map's fit starts from, in pixels. Dividing magnifies errors, by an unknown amount.
pub const DERIVED_TOLERANCE: Range<f32> = 1.0..5.0;
/// Before that it is screened on this many outline points. A wrong guess shows at the tips.
pub const SCREEN_OUTLINE: usize = 16;
/// The screen's tolerance in pixels, which is loose because the guess is not yet fitted.
pub const SCREEN_TOLERANCE: f32 = 8.0;
/// The cost of spilling, per pixel of outline, above which a guess is not worth fitting.
pub const SCREEN_SPILL: f32 = 0.3;
/// The tolerance that a polished code's maps are refitted from, in pixels. They are close already.
pub const LEARNING_TOLERANCE: f32 = 2.0;
/// The ways to make a map from known ones, u, v and w.
#[derive(Clone, Copy, PartialEq)]
pub enum Derivation {
    /// u ∘ v⁻¹
    DivideRight,
    /// v⁻¹ ∘ u
    DivideLeft,
    /// u ∘ v⁻¹ ∘ w
    SwapFactor,
    /// u, turned in place.
    Turn,
    /// u itself, fitted again.
    Refit,
}

/// The odds of each way. The first leads, since it gives the larger copy that u's copy lies in.
pub const DERIVATION_ODDS: [(Derivation, u32); 5] = [
    (Derivation::DivideRight, 2),
    (Derivation::DivideLeft, 1),
    (Derivation::SwapFactor, 1),
    (Derivation::Turn, 1),
    (Derivation::Refit, 1),
];
