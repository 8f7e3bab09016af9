//! What `ifs encode` encodes: a flat shape, or a model.

use anyhow::{Context, Result};
use ifs_playground::render::space;
use ifs_playground::shape::space::Model;
use ifs_playground::{Document, Measurement, Search, Settings, Target};

pub enum Subject {
    Shape(Target),
    Model(Model),
}

/// The maps of a search's best code, or 0 if it has none yet.
pub fn maps(search: &Search) -> usize {
    search
        .best()
        .map(|code| code.system.count_maps())
        .or(search.best_in_space().map(|code| code.maps().len()))
        .unwrap_or(0)
}

/// The reading of a picture that a search's best code is for.
pub fn as_read<'a>(target: &'a Target, search: &Search) -> &'a Target {
    search.progress().reading.and_then(|index| target.readings().get(index)).unwrap_or(target)
}

impl Subject {
    pub fn search(&self, settings: &Settings) -> Result<Search> {
        Ok(match self {
            Self::Shape(target) => Search::new(target, settings)?,
            Self::Model(model) => Search::in_space(model, settings)?,
        })
    }

    /// The best code with what it encodes.
    pub fn document(&self, search: &Search) -> Option<Document> {
        let mut document = Document::default();
        match self {
            Self::Shape(target) => {
                (document.code, document.shape) = (Some(search.best()?.clone()), Some(as_read(target, search).clone()))
            }
            Self::Model(model) => {
                (document.code3, document.model) = (Some(search.best_in_space()?.clone()), Some(model.clone()))
            }
        }
        Some(document)
    }

    pub fn measure(&self, search: &Search) -> Result<Measurement> {
        let measured = match self {
            Self::Shape(target) => search.best().map(|code| code.measure(as_read(target, search))),
            Self::Model(model) => search.best_in_space().map(|code| space::measure(code, model)),
        };
        Ok(measured.context("the search found no code")??)
    }

    /// What a measurement's distances are shown in, and how many of those are one.
    pub fn unit(&self) -> (f64, &'static str) {
        match self {
            Self::Shape(target) => (target.placement().scale, "px"),
            Self::Model(_) => (1.0, "in 64"),
        }
    }
}
