//! The numerical routines that the solvers share. None of them decides what is searched for, or what is shown.

pub mod adam;
pub mod attempts;
pub mod breed;
pub mod chance;
pub mod closure;
pub mod descent;
pub mod evaluator;
pub mod family;
pub mod fit;
pub mod gene;
pub mod hunt;
pub mod level;
pub mod loss;
pub mod merge;
pub mod points;
pub mod pool;
pub mod prepared;
pub mod probes;
pub mod simplify;
#[cfg(test)]
pub mod testing;
pub mod work;
pub mod workspace;
