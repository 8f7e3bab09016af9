//! A built-in code, and how its table of numbers becomes a system.

use crate::ifs::{Code, Map, System, SystemError};

/// Makes a system that is more than a preset's plain maps.
type Extra = fn(Vec<Map>) -> Result<System, SystemError>;

/// A named code.
#[derive(Clone, Copy, Debug)]
pub struct Preset {
    /// A short, stable identifier.
    pub id: &'static str,
    /// The name that users see.
    pub name: &'static str,
    pub(super) extra: Option<Extra>,
    pub(super) maps: &'static [[f64; 6]],
}

impl Preset {
    /// The preset's code, with automatic probabilities.
    pub fn code(&self) -> Code {
        let maps = self.maps.iter().copied().map(Map::new).collect();
        Code::named(self.extra.unwrap_or(System::new)(maps).expect("presets are valid"), self.name)
    }
}
