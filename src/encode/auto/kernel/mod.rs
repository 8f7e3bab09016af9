//! The numerical routines that the solvers share. None of them decides what is searched for, or what is shown.

mod adam;
mod affine;
mod attempts;
mod breed;
mod chance;
mod closure;
mod descent;
mod discs;
mod evaluator;
mod family;
mod fit;
mod gene;
mod hunt;
mod ink;
mod least_squares;
mod level;
mod loss;
mod merge;
mod points;
mod pool;
mod prepared;
mod probes;
mod set_cover;
mod simplify;
mod symmetry;
#[cfg(test)]
pub mod testing;
mod work;
mod workspace;

pub use self::adam::{Adam, Freedom, MapMover, StepSchedule};
pub use self::affine::AffineMap;
pub use self::attempts::Attempts;
pub use self::breed::{Draft, Individual, random_code, squeeze_in_place, turn_in_place};
pub use self::chance::{pick_by_odds, pick_early, pick_near};
pub use self::closure::{Closure, MOST_GRADES};
pub use self::descent::Descent;
pub use self::discs::{Disc, discs};
pub use self::evaluator::Evaluator;
pub use self::family::{Family, LARGEST_OF_FEW, similar_step};
pub use self::fit::Fit;
pub use self::gene::{
    FEW, Gene, LARGEST_SCALE, MOST_EXACT, STEP_PER_CONTRACTION, Vector, between, dot, length, moments,
    random_direction, total,
};
pub use self::hunt::{FINAL_TOLERANCE, Hunter, Residual, cluster, random_seed};
pub use self::ink::{FIELD_WORK, Ink, Nearest, norm, spread};
pub use self::least_squares::{LeastSquares, robust_weight};
pub use self::level::{Level, cell_indices};
pub use self::loss::{Mismatch, PENALTIES_FOR_FREE_MAPS, PENALTIES_FOR_GIVEN_MAPS, Penalties, Sampling};
pub use self::merge::mergers;
pub use self::points::{Points, Sieve};
pub use self::pool::Pool;
pub use self::prepared::{Aim, DISTANCE_WORK, FINE, FINEST, LINE_WIDTH, MEDIUM, OUTLINE_POINTS, PreparedShape};
pub use self::probes::{Cloud, Probes, spread_out};
pub use self::set_cover::{Cover, Entry, SetCover};
pub use self::simplify::{Simplifier, simpler};
pub use self::symmetry::{plainer, symmetries};
pub use self::work::Work;
pub use self::workspace::{Switches, Workspace};
