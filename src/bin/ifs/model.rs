//! Reading a 3D model, and how it stands.

use std::path::Path;

use anyhow::{Context, Result};
use ifs_playground::shape::space::{Model, is_model, is_model_name, read_mesh};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Up {
    Y,
    Z,
}

#[derive(clap::Args)]
#[group(id = "model")]
pub struct Arguments {
    /// The axis that points up. A code stays in the model's own coordinates [default: z for STL, and otherwise y]
    #[arg(long, value_enum, ignore_case = true, help_heading = "3D models")]
    up: Option<Up>,
    /// Take a mesh as a solid, or as a surface [default: a solid, unless it has large openings]
    #[arg(long, value_name = "on|off", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true, help_heading = "3D models")]
    solid: Option<bool>,
}

/// Whether a file with this name and these first bytes is a model.
pub fn is_one(path: &Path, bytes: &[u8]) -> bool {
    is_model_name(&path.to_string_lossy()) || image::guess_format(bytes).is_err() && is_model(bytes)
}

impl Arguments {
    /// Whether z is up, if the user has said.
    pub fn is_z_up(&self) -> Option<bool> {
        self.up.map(|up| up == Up::Z)
    }

    pub fn are_given(&self) -> bool {
        self.up.is_some() || self.solid.is_some()
    }

    /// The model in a file, after its notes have been shown.
    pub fn read(&self, bytes: Vec<u8>, path: &Path) -> Result<Model> {
        let mesh = read_mesh(&bytes).with_context(|| path.display().to_string())?;
        drop(bytes);
        let (mut model, doubt) = mesh.model_as(self.solid).with_context(|| path.display().to_string())?;
        mesh.notes.iter().for_each(|note| say!("note: {note}"));
        let switch =
            if model.is_solid { " --solid off takes only its surface." } else { " --solid on fills what it can." };
        doubt.inspect(|note| say!("note: {note}{}", if self.solid.is_none() { switch } else { "" }));
        model.is_z_up = self.is_z_up().unwrap_or(model.is_z_up);
        Ok(model)
    }
}
