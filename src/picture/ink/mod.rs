//! Measuring a picture against its background, to decide how much ink each pixel has and which pixels count as ink.

pub(super) mod background;
pub(super) mod drawing;
pub(super) mod glow;
pub(super) mod medium;
pub(super) mod photo;
mod ringing;
