//! Coloured pictures of attractors, shapes and collages. `painting` chooses the renderer for each style.

pub(super) mod collage;
mod coverage_buffer;
pub(super) mod figures;
pub(super) mod lines;
mod nested;
pub(super) mod painting;
pub(super) mod shading;
pub(super) mod silhouette;
