//! The inverse problem: finding a system whose attractor is a given shape.

mod auto;
pub mod papers;
mod search;
mod whole_photo;

use papers::{boundary, ga, mixed, polar};
use search::claim::Rank;
pub use search::claim::{Claim, Resemblance};
use search::encoder::{Encoder, Migrant, Problem, Problem3, Snapshot, attractor_match};
pub use search::error::SettingsError;
pub use search::island::{EXCHANGE_INTERVAL, Island, Progress, Report};
pub use search::method::{Abilities, InSpace, Method, Presentation};
pub use search::parameter::{Kind, Parameter, Values};
pub use search::run::Search;
pub use search::settings::{MAX_ISLANDS, fresh_seed};
pub use search::workings::{self, Workings};
pub use whole_photo::start_on_photo;

/// Every method, the default first.
pub const METHODS: &[Method] =
    &[auto::METHOD, ga::METHOD, boundary::METHOD, mixed::METHOD, polar::METHOD, whole_photo::METHOD];
