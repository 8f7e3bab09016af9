//! Checking settings against the methods.

use crate::encode::{METHODS, Method, SettingsError, Values};
use crate::settings::Settings;

/// The most islands in one search.
pub const MAX_ISLANDS: usize = 64;

/// The largest whole number that JavaScript holds exactly.
const MAX_SEED: u64 = (1 << 53) - 1;

/// Methods' parameters that no longer do anything. Links and scripts may still set them.
const RETIRED: [(&str, &str); 1] = [("memetic", "crossover")];

impl Settings {
    /// The method and its parameters' values, if everything is in range.
    #[doc(hidden)]
    pub fn check(&self) -> Result<(&'static Method, Values), SettingsError> {
        let Some(method) = METHODS.iter().find(|method| method.id.eq_ignore_ascii_case(&self.method)) else {
            let known = METHODS.iter().map(|method| method.id).collect::<Vec<_>>().join(", ");
            return Err(SettingsError::UnknownMethod { name: self.method.clone(), known });
        };
        let limits = [
            ("the seed", self.seed, 0, MAX_SEED),
            ("the number of workers", self.islands as u64, 1, MAX_ISLANDS as u64),
        ];
        for (name, given, min, max) in limits {
            if !(min..=max).contains(&given) {
                return Err(SettingsError::OutOfRange {
                    name,
                    range: format!("from {min} to {max}"),
                    given: given.to_string(),
                });
            }
        }
        let is_retired =
            |name: &str| RETIRED.iter().any(|&(id, old)| id == method.id && old.eq_ignore_ascii_case(name));
        let given = self.values.iter().filter(|(name, _)| !is_retired(name));
        Ok((method, Values::new(method.parameters, given)?))
    }
}

/// An unpredictable seed, short enough to read out to a class.
pub fn fresh_seed() -> u64 {
    getrandom::u64().unwrap_or(1) % 100_000
}
