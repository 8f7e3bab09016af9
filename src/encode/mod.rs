//! The inverse problem: finding a system whose attractor is a given shape.

mod boundary;
mod encoder;
mod error;
pub mod ga;
mod island;
mod memetic;
mod method;
mod mixed;
mod motifs;
mod parameter;
mod parts;
pub mod polar;
mod search;
mod settings;
mod space;
pub mod trees;
pub mod workings;

use encoder::{Encoder, Migrant, Problem, Problem3, Snapshot, attractor_match};
pub use error::SettingsError;
pub use island::{EXCHANGE_INTERVAL, Island, Progress, Report};
pub use method::{Abilities, InSpace, Method, Presentation};
pub use parameter::{Kind, Parameter, Values};
pub use search::Search;
pub use settings::{MAX_ISLANDS, fresh_seed};
pub use workings::Workings;

/// Every method, the default first.
pub const METHODS: &[Method] = &[memetic::METHOD, ga::METHOD, boundary::METHOD, mixed::METHOD, polar::METHOD];
