//! Shapes in three dimensions: meshes and clouds from files, and the voxels that encoders see.

mod error;
mod filling;
mod gallery;
mod glb;
mod mesh;
mod model;
mod nearest;
mod ply;
mod reading;
mod table;
mod voxels;

pub use error::{MAX_MODEL_BYTES, ModelError};
pub use gallery::{GALLERY, gallery_model};
pub use mesh::Mesh;
pub use model::{MODEL_SIDE, Model};
pub use nearest::Nearest;
pub use reading::{TELLING_BYTES, is_model, is_model_name, read_mesh};
pub use voxels::Voxels;
