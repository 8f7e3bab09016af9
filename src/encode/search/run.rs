#[cfg(feature = "parallel")]
use rayon::prelude::*;

use crate::encode::{Claim, Island, Progress, Report, SettingsError};
use crate::ifs::Code;
use crate::ifs::space::{AnyCode, Code3, coefficients};
use crate::settings::Settings;
use crate::shape::Target;
use crate::shape::space::{Model, read_mesh};

/// A search for the code of one shape. It can be stopped and resumed between any two generations.
///
/// The same shape, settings and number of generations give the same code on every platform.
pub struct Search {
    islands: Vec<Island>,
    reports: Vec<Report>,
    merged: Report,
}

impl Search {
    /// A search at generation 0.
    pub fn new(target: &Target, settings: &Settings) -> Result<Self, SettingsError> {
        Self::of_islands(settings, |index| Island::new(target, settings, index))
    }

    /// A search for the 3D code of a model, from the bytes of an OBJ, STL, PLY or GLB file or of a table of points.
    pub fn of_model(file: &[u8], settings: &Settings) -> Result<Self, SettingsError> {
        let model = read_mesh(file).and_then(|mesh| mesh.model());
        Self::in_space(&model.map_err(|error| SettingsError::Unsuitable(error.to_string()))?, settings)
    }

    #[doc(hidden)]
    pub fn in_space(model: &Model, settings: &Settings) -> Result<Self, SettingsError> {
        Self::of_islands(settings, |index| Island::in_space(model, settings, index))
    }

    fn of_islands(
        settings: &Settings,
        island: impl Fn(usize) -> Result<Island, SettingsError>,
    ) -> Result<Self, SettingsError> {
        let count = if settings.check()?.0.abilities.islands { settings.islands } else { 1 };
        let islands = (0..count).map(island);
        Ok(Self { islands: islands.collect::<Result<_, _>>()?, reports: Vec::new(), merged: Report::default() })
    }

    /// Runs `generations` more, or fewer if the search is done.
    pub fn run(&mut self, generations: u64) {
        let goal = self.merged.progress.generation.saturating_add(generations);
        while !self.merged.progress.done && self.merged.progress.generation < goal {
            let left = goal - self.merged.progress.generation;
            #[cfg(feature = "parallel")]
            let islands = self.islands.par_iter_mut();
            #[cfg(not(feature = "parallel"))]
            let islands = self.islands.iter_mut();
            self.reports = islands.map(|island| island.advance(left, &self.reports)).collect();
            self.merged = Report::merge(&self.reports);
        }
    }

    /// Where the search stands.
    pub fn progress(&self) -> &Progress {
        &self.merged.progress
    }

    /// What the best code is to the shape: its own system, in one of several senses, or only a likeness.
    pub fn verdict(&self) -> Claim {
        self.merged.progress.claim
    }

    #[doc(hidden)]
    pub fn first_island(&self) -> &Island {
        &self.islands[0]
    }

    /// The best code so far, unless the search is of a model. The default method has one after the first generation.
    pub fn best(&self) -> Option<&Code> {
        if let Some(AnyCode::Flat(code)) = &self.merged.code { Some(code) } else { None }
    }

    /// The maps of a model's best code so far, in the model's own coordinates. Each is a matrix by rows, and then a shift.
    pub fn best_maps_in_3d(&self) -> Option<Vec<[f64; 12]>> {
        Some(self.best_in_space()?.maps().iter().copied().map(coefficients).collect())
    }

    #[doc(hidden)]
    pub fn best_in_space(&self) -> Option<&Code3> {
        if let Some(AnyCode::Space(code)) = &self.merged.code { Some(code) } else { None }
    }
}
