//! Writing a document in any format, and saying what that loses.

use serde::{Deserialize, Serialize};

use super::{Document, FormatError, exported_weights, flame, fractint, listings, shown_probabilities};
use crate::ifs::{Code, OWN};
use crate::lsystem;

/// A format that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Format {
    /// Our own, which holds everything
    Json,
    /// Fractint's
    Ifs,
    /// A table for spreadsheets
    Csv,
    /// flam3's and Apophysis's
    Flame,
    /// An L-system: Fractint's for a stage of a tree or a curve, and otherwise a parametric one
    Lsystem,
    /// Equations, to paste into a LaTeX document
    Latex,
    /// The same as a table
    #[serde(rename = "latex-table")]
    LatexTable,
    /// A script that draws it with numpy and matplotlib
    Python,
    /// A script that draws it in a web page, or as SVG with Node
    Javascript,
    /// A link's fragment, which holds everything
    Link,
}

/// A document in some format.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Export {
    /// The file's content.
    pub text: String,
    /// What the format could not hold or had to change, if anything, in sentences.
    pub loss: Option<String>,
}

impl Document {
    /// The document in `format`.
    #[doc(hidden)]
    pub fn export(&self, format: Format) -> Result<Export, FormatError> {
        let code = match (format, &self.code) {
            (Format::Json, _) => return Ok(Export { text: self.to_json(), loss: None }),
            (Format::Link, _) => return Ok(Export { text: self.to_link() + "\n", loss: None }),
            _ if self.blocks.is_some() => {
                return Err(FormatError::Unsupported(
                    "this format cannot hold a whole photo's code; use JSON or a link".into(),
                ));
            }
            (_, None) if self.code3.is_some() => return self.export_in_space(format),
            (Format::Lsystem, Some(code)) => return parametric(code),
            (_, Some(code)) if !code.system.stands_alone(OWN) => {
                return Err(FormatError::Unsupported(
                    "this format holds one attractor, and this one is made of others; use JSON or a link".into(),
                ));
            }
            (Format::Python | Format::Javascript, Some(code)) if !code.system.is_plain() => {
                return Err(FormatError::Unsupported(
                    "the program plays the chaos game with affine maps alone, and this code has more to it; use JSON or a link".into(),
                ));
            }
            (_, Some(code)) if code.system.warps().next().is_none() => code,
            (_, Some(_)) => {
                return Err(FormatError::Unsupported(
                    "this format holds only affine maps; use JSON or a link for formulas".into(),
                ));
            }
            (_, None) => return Err(FormatError::Unsupported("there is no code to write".into())),
        };
        let (maps, mut notes) = if format == Format::Ifs {
            fractint::fit(code.system.maps())
        } else {
            (code.system.maps().into(), Vec::new())
        };
        let (system, weights) = (&code.system, exported_weights(&code.system));
        let rows = |indent, separator| rows(maps.iter().map(|map| map.coefficients()), &weights, indent, separator);
        let given = system.own_maps()[0].weight.map(|_| &weights[..]);
        let (text, keeps_name) = match format {
            Format::Ifs => {
                let name = fractint::safe_name(code.name.as_deref());
                (format!("{name} {{\n{}}}\n", rows("  ", " ")), code.name == Some(name))
            }
            Format::Flame => (flame::write(code)?, true),
            Format::Latex => (listings::latex_equations(system, given), false),
            Format::LatexTable => (listings::latex_table(system, given), false),
            Format::Python => (listings::python(system, &weights), false),
            Format::Javascript => (listings::javascript(system, &weights), false),
            // With no name in it, a spreadsheet finds nothing here to run as a formula.
            _ => (format!("a,b,c,d,e,f,p\n{}", rows("", ",")), false),
        };
        let losses = [
            (
                code.system.is_recurrent(OWN) && format != Format::Flame,
                "which map may follow which (so the attractor changes)",
            ),
            (code.system.fixed_sets().next().is_some(), "the fixed sets (so the attractor changes)"),
            (code.system.stage_number().is_some(), "the stage (so it draws the limit)"),
            (code.system.is_scene(), "the scene"),
            (!code.system.is_scene() && code.system.attractors().len() > 1, "the other attractors"),
            (
                code.system.is_coloured(),
                if format == Format::Flame { "the colours within each copy" } else { "the colours" },
            ),
            (
                code.name.is_some() && !keeps_name,
                if format == Format::Ifs { "the name as it is written" } else { "the name" },
            ),
            (code.frame.is_some(), "the code's place in its picture"),
            (self.shape.is_some(), "the shape"),
        ];
        let lost: Vec<&str> = losses.into_iter().filter_map(|(lost, what)| lost.then_some(what)).collect();
        notes.extend((!lost.is_empty()).then(|| format!("This format does not hold {}.", lost.join(", or "))));
        Ok(Export { text, loss: (!notes.is_empty()).then(|| notes.join(" ")) })
    }
}

impl Document {
    fn export_in_space(&self, format: Format) -> Result<Export, FormatError> {
        let code = self.code3.as_ref().filter(|_| format == Format::Ifs).ok_or_else(|| {
            FormatError::Unsupported("this format holds only flat codes; use JSON, Fractint's format or a link".into())
        })?;
        let (maps, notes) = fractint::fit_in_space(code);
        let rows = rows(maps.into_iter(), &shown_probabilities(code.shadow()), "  ", " ");
        let model = self.model.as_ref().map(|_| "This format does not hold the model.".to_owned());
        let notes: Vec<String> = notes.into_iter().chain(model).collect();
        let text = format!("{} (3D) {{\n{rows}}}\n", fractint::safe_name(code.name.as_deref()));
        Ok(Export { text, loss: (!notes.is_empty()).then(|| notes.join(" ")) })
    }
}

fn parametric(code: &Code) -> Result<Export, FormatError> {
    if let Some(text) = code.system.stage().and_then(|_| lsystem::of_stage(&code.system)) {
        return Ok(Export { text, loss: Some("It draws the same lines, with no colours and a thin pen.".into()) });
    }
    let text = lsystem::parametric(&code.system).ok_or_else(|| {
        FormatError::Unsupported("an L-system holds only affine maps; use JSON or a link for formulas".into())
    })?;
    Ok(Export { text, loss: Some("It draws the same set, with no colours or probabilities.".into()) })
}

fn rows<const N: usize>(
    maps: impl Iterator<Item = [f64; N]>,
    weights: &[f64],
    indent: &str,
    separator: &str,
) -> String {
    // Fractint reads only so much of a line, so a tiny number is not written out in full.
    let written = |number: &f64| {
        if number.abs() < 1e-6 && *number != 0.0 { format!("{number:e}") } else { (number + 0.0).to_string() }
    };
    let row = |(map, p): ([f64; N], &f64)| {
        let numbers: Vec<String> = map.iter().chain([p]).map(written).collect();
        format!("{indent}{}\n", numbers.join(separator))
    };
    maps.zip(weights).map(row).collect()
}
