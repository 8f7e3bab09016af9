//! The limits on a 3D model, and the reasons why a file gives none.

/// The largest model file that is read.
pub const MAX_MODEL_BYTES: usize = 128 << 20;
/// The most points in a model, and the most triangles.
pub(super) const MAX_ELEMENTS: usize = 4_000_000;
/// The most area that a mesh's faces may have, in sides of its box, which bounds the time. A face counts as at least a
/// voxel wide.
pub(super) const MOST_LAYERS: u32 = 6000;

/// Why a file gives no model.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs, reason = "each message says it")]
pub enum ModelError {
    #[error("the model is larger than the limit of {} MB", MAX_MODEL_BYTES >> 20)]
    TooLarge,
    #[error("the model has {0} {1}, and the limit is {MAX_ELEMENTS}")]
    TooMany(usize, &'static str),
    #[error("the model's faces have more area than the limit of {MOST_LAYERS} sides of its box; export it with fewer")]
    TooTangled,
    #[error("the file has no points, so it is not an OBJ, STL, PLY or GLB model, or a table of points")]
    Empty,
    #[error("this is {0} file, which cannot be opened; export the model as OBJ, STL, PLY or GLB")]
    Foreign(&'static str),
    #[error("all of the model's points are in one place")]
    OnePoint,
    #[error("the model has a coordinate that is not a number between -1e12 and 1e12")]
    OutOfRange,
    #[error("a face uses a point that the model does not have")]
    MissingPoint,
    #[error("the file is cut off: it promises {0} {1}, and ends before them")]
    CutOff(usize, &'static str),
    #[error("line {0}: {1}")]
    Line(usize, &'static str),
    #[error("{0}")]
    Broken(&'static str),
}

pub(super) fn at_most(count: usize, what: &'static str) -> Result<(), ModelError> {
    if count <= MAX_ELEMENTS { Ok(()) } else { Err(ModelError::TooMany(count, what)) }
}
