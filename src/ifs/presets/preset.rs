use crate::ifs::{Code, Map, System, SystemError};

/// Adds recurrence, fixed sets or a scene to a preset's plain system.
type Extra = fn(System) -> Result<System, SystemError>;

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
        let plain = System::new(self.maps.iter().copied().map(Map::new).collect());
        Code::named(plain.and_then(self.extra.unwrap_or(Ok)).expect("presets are valid"), self.name)
    }
}
