//! Systems of affine maps in three dimensions. Unless a code says otherwise, y is up, and z is towards a viewer in front.

mod code;
mod edit;
mod facts;
mod map;
mod presets;

pub use code::{AnyCode, Box3, Code3};
pub use edit::{Edit3, Grip};
pub use facts::{Facts3, MapFacts3};
pub use map::{Map3, Stretches, coefficients, contractivity, from_coefficients};
pub use presets::presets;
