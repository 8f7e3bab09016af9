//! Measuring an attractor: its match with a shape, its box-counting dimension and the error around its code.

pub(super) mod dimension;
pub(super) mod landscape;
pub(super) mod measure;
pub(super) mod target;
