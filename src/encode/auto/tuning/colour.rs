//! Fitting a picture's colours. Errors are squared distances between colours, with each channel from 0 to 1.

use std::ops::Range;

/// The number of maps unless the user chooses: for the closest match, and for true copies, which must stay large enough
/// to be seen.
pub const USUAL_MAPS: usize = 48;
pub const USUAL_TRUE_COPIES: usize = 32;
/// A picture whose outline is under this many times the root of its area gets no search for an exact code. A few maps
/// that make a rectangle would say nothing of what is in it.
pub const PLAIN_OUTLINE: usize = 7;
/// Missing or spilling costs this, whatever the colour. A fault in the outline comes back in every copy.
pub const OUTLINE_ERROR: f32 = 0.3;
/// For true copies, lying on or under another costs this, so that each can be seen whole.
pub const OVERLAP_ERROR: f32 = 0.07;
/// A true copy keeps at least this share of the whole's colours, or it would be only a silhouette.
pub const LEAST_KEPT: f32 = 0.38;
/// None keeps more, or errors in the whole's colours would hardly fade.
pub const MOST_KEPT: f32 = 0.85;
/// The least and the most scale. Thinner copies fall between pixels, and larger ones pass on too much of any fault.
pub const SCALES: [f32; 2] = [0.012, 0.7];
/// The grid reaches this share of the shape's length beyond it, to see spills.
pub const MARGIN: f32 = 0.05;

/// The cells along the shape on each grid, and the work after which the next takes over. The last is the pixels.
pub const GRIDS: [(f32, u64); 2] = [(64.0, 300_000_000), (128.0, 4_000_000_000)];
/// At first a change may add about this share of one map's part of the error...
pub const HEAT: f32 = 0.06;
/// ...which has halved after this much work, and goes on falling.
pub const COOLING_WORK: f32 = 1e9;
/// Each step of a walk may add this share of that.
pub const WALK_HEAT: f32 = 0.3;
/// How far from the middle the line that a step holds still may lie, in standard deviations.
pub const PIVOT: Range<f32> = 0.0..2.0;
/// The steps in one map's walk, and the seeds from which one that starts afresh is chosen.
pub const WALK_STEPS: usize = 48;
pub const SEEDS: usize = 24;
/// A step's size, as a share of its copy's, is the square of a number in this range.
pub const STEP_ROOT: Range<f32> = 0.1..0.6;
/// A walk stays within this share of its copy's size, and so many cells more.
pub const REACH: (f32, f32) = (0.25, 4.0);
/// A seed's scale is the square of a number in this range. Its width may be down to this share of that.
pub const SEED_SCALE_ROOT: Range<f32> = 0.2..0.7;
pub const SEED_NARROWEST: f32 = 0.15;
/// A seed goes to the worst of this many cells.
pub const SEED_PLACES: usize = 12;

/// What is tried on a map.
#[derive(Clone, Copy, PartialEq)]
pub enum Move {
    Walk,
    /// To another place in the order.
    Restack,
    Turn,
    /// The least useful of a few maps starts afresh.
    Replace,
}

/// Their odds. Walks do the fine work, and the others are dear and seldom kept.
pub const MOVE_ODDS: [(Move, u32); 4] = [(Move::Walk, 12), (Move::Restack, 3), (Move::Turn, 3), (Move::Replace, 2)];
pub const WEAK_TRIES: usize = 8;
/// The code is judged on the pixels after this many moves, doubled for each finer grid.
pub const MOVES_BETWEEN_CHECKS: usize = 40;
/// The work for each cell that is looked at, and for each row and each candidate.
pub const CELL_WORK: u64 = 2;
pub const ROW_WORK: u64 = 12;
pub const CANDIDATE_WORK: u64 = 150;
