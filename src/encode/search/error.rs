/// Why a search cannot start.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says it")]
pub enum SettingsError {
    #[error("there is no method \"{name}\"; the methods are {known}")]
    UnknownMethod { name: String, known: String },
    #[error("this method has no parameter \"{name}\"; it has {known}")]
    UnknownParameter { name: String, known: String },
    #[error("{name} must be {range}, not \"{given}\"")]
    OutOfRange { name: &'static str, range: String, given: String },
    #[error("{0}")]
    Unsuitable(String),
}
