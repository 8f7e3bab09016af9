//! Well-known codes.

mod classics;
mod preset;
mod thesis;

pub use classics::CLASSICS;
pub use preset::Preset;
pub use thesis::THESIS;

/// Every preset: the classics, then the thesis's.
pub fn all() -> impl Iterator<Item = &'static Preset> {
    CLASSICS.iter().chain(THESIS)
}

/// The preset with this identifier.
pub fn find(id: &str) -> Option<&'static Preset> {
    all().find(|preset| preset.id == id)
}
