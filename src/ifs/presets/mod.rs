//! Well-known codes.

mod classics;
mod thesis;

pub use classics::CLASSICS;
pub use thesis::THESIS;

use super::{Code, Map, System, SystemError};

/// Adds recurrence, fixed sets or a scene to a preset's plain code.
type Extra = fn(Code) -> Result<Code, SystemError>;

/// A named code.
#[derive(Clone, Copy, Debug)]
pub struct Preset {
    /// A short, stable identifier.
    pub id: &'static str,
    /// The name that users see.
    pub name: &'static str,
    extra: Option<Extra>,
    maps: &'static [[f64; 6]],
}

impl Preset {
    /// The preset's code, with automatic probabilities.
    pub fn code(&self) -> Code {
        let plain =
            System::new(self.maps.iter().copied().map(Map::new).collect()).map(|system| Code::named(system, self.name));
        plain.and_then(self.extra.unwrap_or(Ok)).expect("presets are valid")
    }
}

/// Every preset: the classics, then the thesis's.
pub fn all() -> impl Iterator<Item = &'static Preset> {
    CLASSICS.iter().chain(THESIS)
}

/// The preset with this identifier.
pub fn find(id: &str) -> Option<&'static Preset> {
    all().find(|preset| preset.id == id)
}
