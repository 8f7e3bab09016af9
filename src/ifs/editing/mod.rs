//! Changes to a code: the edits that a user makes, and interpolation between codes.

pub(super) mod attractors;
mod blend;
mod complex;
pub(super) mod edit;
pub(super) mod handles;
