//! Well-known codes.

mod classics;
mod complex;
mod graphs;
mod preset;
mod thesis;

pub use classics::CLASSICS;
pub use preset::Preset;
pub use thesis::THESIS;

/// Every preset: the classics, those of several attractors, those of complex maps, then the thesis's.
pub fn all() -> impl Iterator<Item = &'static Preset> {
    CLASSICS.iter().chain(graphs::GRAPHS).chain(complex::COMPLEX).chain(THESIS)
}

/// The preset with this identifier.
pub fn find(id: &str) -> Option<&'static Preset> {
    all().find(|preset| preset.id == id)
}
