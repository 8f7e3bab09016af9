//! Single maps: affine ones and those given by formulas, and ways to describe them.

mod fitting;
pub(super) mod map;
pub(super) mod warp;
mod words;
