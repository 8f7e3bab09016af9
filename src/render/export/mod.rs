//! Output for other programs: figures as SVG and PDF, outlines for a cutter, and the frames of films.

pub(super) mod film;
pub(super) mod illustration;
mod illustration_svg;
mod marks;
pub(super) mod outline;
mod paths;
mod pdf;
pub(super) mod svg;
mod tracing;
