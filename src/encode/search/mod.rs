//! What all methods share: the `Encoder` trait, their settings, and running a search as several islands.

pub mod claim;
pub mod encoder;
pub mod error;
pub mod island;
pub mod method;
pub mod parameter;
pub mod run;
pub mod settings;
pub mod workings;
