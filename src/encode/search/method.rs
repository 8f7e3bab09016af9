//! How a method describes itself to the page and the command line.

use crate::encode::{Encoder, Parameter, Problem, Problem3, SettingsError};

/// A way to encode, and what a form or a command line needs to offer it.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Method {
    /// The name in settings and on the command line.
    pub id: &'static str,
    /// The name that users see.
    pub label: &'static str,
    /// One sentence on how it works.
    pub summary: &'static str,
    /// What its `best` and `mean` figures are.
    pub objective: &'static str,
    /// What it can do.
    pub abilities: Abilities,
    /// How the page shows it at work.
    pub presentation: Presentation,
    /// What can be set.
    pub parameters: &'static [Parameter],
    /// How it encodes a model, if it can.
    pub space: Option<InSpace>,
    #[serde(skip)]
    pub(in crate::encode) start: fn(&Problem) -> Result<Box<dyn Encoder>, SettingsError>,
}

/// A method in three dimensions.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct InSpace {
    /// The names of the parameters that apply there.
    pub parameters: &'static [&'static str],
    #[serde(skip)]
    pub(in crate::encode) start: fn(&Problem3) -> Result<Box<dyn Encoder>, SettingsError>,
}

/// What a method can do. The page and the command line go by these, and never by its name.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Abilities {
    /// It can run as several islands.
    pub islands: bool,
    /// It can start from a user's code.
    pub improves: bool,
    /// It can save its population, and go on from a saved one.
    pub resumes: bool,
    /// It goes on improving a likeness for as long as it is let.
    pub endless: bool,
    /// It works best on the thesis's shapes at the size that the thesis drew them.
    pub thesis_scale: bool,
    /// It encodes all of a picture's pixels, and not a shape that was found in them.
    pub whole_picture: bool,
}

impl Abilities {
    pub(in crate::encode) const NONE: Self = Self {
        islands: false,
        improves: false,
        resumes: false,
        endless: false,
        thesis_scale: false,
        whole_picture: false,
    };
}

/// The words and controls that suit a method.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Presentation {
    /// Starts a sentence that goes on "a few shrunken copies of the shape".
    pub approach: &'static str,
    /// What to call `best` and `mean` on a chart, if they are worth one.
    pub lines: Option<[&'static str; 2]>,
    /// Parameters that are worth sliding while one watches. They range over powers of two.
    pub dials: &'static [&'static str],
    /// Values that the page starts with, where they are not the defaults. Defaults cannot change, for old links' sake.
    pub suggested: &'static [(&'static str, &'static str)],
}

impl Presentation {
    pub(in crate::encode) const USUAL: Self = Self {
        approach: "A genetic algorithm is looking for",
        lines: Some(["best", "mean"]),
        dials: &[],
        suggested: &[],
    };
}
