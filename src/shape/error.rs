//! The limit on a picture's size, and the reasons why a picture or a mask gives no shape.

/// The most pixels in a picture. Callers check this before decoding.
pub const MAX_PIXELS: u64 = 100_000_000;

/// Why a picture gives no shape.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says it")]
pub enum ShapeError {
    #[error("the picture is blank: nothing stands out from its background")]
    Blank,
    #[error("nothing is left of the shape at this threshold")]
    NothingLeft,
    #[error("the picture is {0} × {1} pixels, and the limit is {limit} megapixels", limit = MAX_PIXELS / 1_000_000)]
    TooLarge(u32, u32),
    #[error("the picture's pixel data does not match its size")]
    WrongLength,
    #[error("the crop must have an area, and lie within the picture's {0} × {1} pixels")]
    BadCrop(u32, u32),
    #[error("the crop is blank: nothing in it stands out from its background")]
    BlankCrop,
}
