//! What a search says of its best code, and how islands compare theirs.

use serde::{Deserialize, Serialize};

/// What a code is to the picture. Every claim but the first says that these are the picture's own maps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Claim {
    /// Its attractor only resembles the shape.
    #[default]
    Likeness,
    /// Its attractor is the shape, to the pixel.
    Pixels,
    /// The picture is a plot of it: dots, greys or pen strokes whose density the code predicts.
    Density,
    /// The picture is a finite stage of it. The attractor goes on, with smaller copies than the picture has.
    Stage,
    /// The picture's edge follows its attractor, as that of a Julia set does whether it is filled, outlined or dotted.
    Outline,
}

impl Claim {
    /// Whether it says that these are the picture's own maps.
    pub fn is_exact(self) -> bool {
        self != Self::Likeness
    }
}

/// How a code that is not exact resembles its shape. Where there is a choice, the earlier kind is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Resemblance {
    /// A few maps have the form of a real frond or tree, though not its every leaf.
    Plant,
    /// Its copies fill the shape.
    #[default]
    Filled,
    /// Its copies lie along the shape's strokes, with gaps between them.
    Traced,
    /// It does not look like the shape.
    Poor,
}

/// A code's place among others for the same shape. Lower is better, and the tier counts first.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
pub struct Rank {
    pub tier: u8,
    pub merit: f32,
}
