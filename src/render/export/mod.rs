//! Output for other programs: SVG files, and the frames of films.

pub(super) mod film;
mod paths;
pub(super) mod svg;
mod tracing;
