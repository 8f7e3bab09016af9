//! Coloured pictures of attractors, shapes and collages. `painting` chooses the renderer for each style.

pub(super) mod collage;
mod levels;
pub(super) mod lines;
mod nested;
pub(super) mod painting;
pub(super) mod shading;
mod sheet;
pub(super) mod silhouette;
