//! Pictures, solids and measurements of 3D codes and models. `docs/space.md` explains them.

mod camera;
mod depth;
mod game;
mod lighting;
mod measure;
mod orbits;
mod painting;
mod skin;
mod solid;

pub use camera::Camera;
pub use measure::{as_model, measure};
pub use painting::{Painting3, Request3, TURN_FRAMES, TURN_MILLISECONDS};
pub use skin::Skin;
pub use solid::{CLOUD_POINTS, SOLID_SIDE, Solid, to_ply, to_stl};
