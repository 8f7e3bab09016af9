//! The solvers for 3D models. `docs/space.md` explains them.

mod corners;
mod fit;
mod gene;
mod grid;
mod hunt;
mod lattice;
mod likeness;
mod shared;
mod tilings;
mod walk;

pub use self::gene::code_of;
pub use self::hunt::Hunt3;
pub use self::likeness::Likeness3;
pub use self::shared::Shared3;
pub use self::tilings::Tilings;
