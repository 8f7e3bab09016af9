use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::ifs::Code;

/// Everything, apart from the shape, that decides what a search finds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Settings {
    /// The method's identifier, such as `memetic`.
    pub method: String,
    /// Starts the random numbers.
    pub seed: u64,
    /// The number of islands, each of which can have its own thread or worker.
    pub islands: usize,
    /// The method's parameters that differ from their defaults, as a user would type them.
    pub values: BTreeMap<String, String>,
    /// A code to improve, in place of a random start.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<Code>,
    /// The indices of the maps in `start` that must not change.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub locked: Vec<usize>,
    /// A population that the `ga` method saved, to go on from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub population: Option<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: "memetic".into(),
            seed: 1,
            islands: 1,
            values: BTreeMap::new(),
            start: None,
            locked: Vec::new(),
            population: None,
        }
    }
}

impl Settings {
    /// The same settings with one parameter set. It is checked when a search starts.
    pub fn with(mut self, name: &str, value: impl ToString) -> Self {
        self.values.insert(name.into(), value.to_string());
        self
    }
}
