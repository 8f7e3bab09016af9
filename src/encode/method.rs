//! How a method describes itself to the page and the command line.

use super::{Encoder, Parameter, Problem, SettingsError};

/// A way to encode, and what a form or a command line needs to offer it.
#[derive(Clone, Copy, Debug, serde::Serialize)]
pub struct Method {
    /// The name in settings and on the command line.
    pub id: &'static str,
    /// The name that users see.
    pub label: &'static str,
    /// One sentence on how it works.
    pub summary: &'static str,
    /// What its `best` and `mean` figures are.
    pub objective: &'static str,
    /// Whether it can run as several islands, and start from a user's code.
    pub cooperative: bool,
    /// What can be set.
    pub parameters: &'static [Parameter],
    #[serde(skip)]
    pub(super) start: fn(&Problem) -> Result<Box<dyn Encoder>, SettingsError>,
}
