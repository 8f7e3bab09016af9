//! `ifs convert` and `info`.

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};
use ifs_playground::Code;
use ifs_playground::blocks::BlockCode;
use ifs_playground::format::{Entry, Format, printable};
use ifs_playground::ifs::space::Code3;
use ifs_playground::render::box_counts;
use ifs_playground::teaching::{Coordinates, Place, restated};

use crate::source::{Source, code_of};
use crate::{files, photo, space};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Units {
    /// The attractor's box starts at (0, 0), and is 1 wide
    Unit,
    /// Its box is the unit square
    Square,
    /// Those of the picture that it was found from, if it holds that shape
    Pixels,
}

#[derive(clap::Args)]
pub struct ConvertArguments {
    #[command(flatten)]
    source: Source,
    /// The format to write
    #[arg(long, value_enum, ignore_case = true, default_value = "json")]
    to: Format,
    /// Give the code in other coordinates. A found code's numbers are made simple where it fits no worse
    #[arg(long, value_enum, ignore_case = true)]
    coordinates: Option<Units>,
    /// The address of the page that a link should open
    #[arg(long, value_name = "URL", env = "IFS_SITE", default_value = "http://localhost:5173/")]
    site: String,
    /// Leave out the shape that the code was found from, which makes a link much shorter
    #[arg(long)]
    no_shape: bool,
    /// Write here instead of to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn convert(arguments: &ConvertArguments) -> Result<()> {
    arguments.output.iter().try_for_each(|output| files::check_writable(output, &[arguments.source.path()]))?;
    let mut document = arguments.source.document()?;
    if let Some(units) = arguments.coordinates {
        let coordinates = match units {
            Units::Unit => Coordinates::Unit,
            Units::Square => Coordinates::Square,
            Units::Pixels => Coordinates::Like(Place::default()),
        };
        let code = document.code.as_ref().context("--coordinates needs a flat code")?;
        document = document.with_moved_code(restated(code, document.shape.as_ref(), coordinates)?);
    }
    let export = if arguments.no_shape { document.without_shape() } else { document }.export(arguments.to)?;
    export.loss.iter().for_each(|loss| say!("note: {loss}"));
    let text = if arguments.to == Format::Link { format!("{}#{}", arguments.site, export.text) } else { export.text };
    files::write(arguments.output.as_deref(), text.as_bytes())
}

pub fn info(source: &Source) -> Result<()> {
    if let Some((name, grammar)) = source.grammar()? {
        return files::write(None, describe(&code_of(source.limit(name, &grammar)?)?)?.as_bytes());
    }
    let entries = source.entries()?;
    let text = if entries.len() > 1 && source.entry.is_none() {
        list(&entries)?
    } else {
        let document = source.choose(entries)?;
        match (&document.blocks, &document.code3) {
            (Some(blocks), _) => photo::describe(&BlockCode::read(blocks)?),
            (_, Some(code)) => space::describe(code)?,
            _ => describe(&code_of(document)?)?,
        }
    };
    files::write(None, text.as_bytes())
}

fn list(entries: &[Entry]) -> Result<String> {
    let mut text = format!("{} entries; --entry NAME describes one\n", entries.len());
    let width = entries.iter().map(|entry| entry.name.chars().count()).max().unwrap_or(0).min(40);
    for Entry { name, document, .. } in entries {
        let summary = match document
            .as_ref()
            .map(|own| own.code.as_ref().map(|code| &code.system).or(own.code3.as_ref().map(Code3::shadow)))
        {
            Ok(Some(system)) => {
                let solid = document.as_ref().ok().and_then(|own| own.code3.as_ref());
                let space = if solid.is_some() { " in three dimensions" } else { "" };
                let dimension = solid
                    .map_or(system.dimension(), Code3::dimension)
                    .map(|own| format!(", {} {:.3}", own.name(), own.value));
                format!(
                    "{} maps{space}, contractivity {:.3}{}",
                    system.maps().len(),
                    system.contractivity(),
                    dimension.unwrap_or_default()
                )
            }
            Ok(None) => "no code".into(),
            Err(error) => error.to_string(),
        };
        writeln!(text, "{:width$}  {summary}", printable(name))?;
    }
    Ok(text)
}

fn describe(code: &Code) -> Result<String> {
    let (system, mut text) = (&code.system, String::new());
    if let Some(name) = &code.name {
        writeln!(text, "name: {}", printable(name))?;
    }
    if let Some(kind) = system.kind_in_words() {
        writeln!(text, "kind: {kind}")?;
    }
    let names = system.attractor_names();
    if names.len() > 1 {
        writeln!(text, "attractors: {}, with {} maps in all", names.join(", "), system.count_maps())?;
    }
    writeln!(text, "maps: {}\ncontractivity: {:.4}", system.maps().len(), system.contractivity())?;
    if let Some(dimension) = system.dimension() {
        writeln!(text, "{}: {:.4}", dimension.name(), dimension.value)?;
    }
    match box_counts(code) {
        Ok(boxes) => writeln!(text, "box-counting dimension: {:.2}", boxes.dimension)?,
        Err(error) => writeln!(text, "no attractor: {error}")?,
    }
    writeln!(
        text,
        "\nmap{:>10}{:>10}{:>10}{:>10}{:>12}{:>12}{:>8}{:>8}  fixed point",
        "a", "b", "c", "d", "e", "f", "p", "s"
    )?;
    for (index, (map, p)) in system.maps().iter().zip(system.probabilities()).enumerate() {
        let transform = &system.own_maps()[index].transform;
        let (number, s, [a, b, c, d, e, f]) = (index + 1, transform.contractivity(), map.coefficients());
        match transform.warp() {
            Some(warp) => {
                let [first, second] = [0, 1].map(|axis| warp.formulas[axis].text(warp.kind.variables()));
                writeln!(text, "{number:>3}  {:62}{p:8.3}{s:8.3}", format!("({first}, {second})"))?;
            }
            None => {
                let fixed = map
                    .fixed_point()
                    .map_or("none".into(), |point| format!("({:.3}, {:.3})", point.x + 0.0, point.y + 0.0));
                writeln!(text, "{number:>3}{a:10.4}{b:10.4}{c:10.4}{d:10.4}{e:12.4}{f:12.4}{p:8.3}{s:8.3}  {fixed}")?;
            }
        }
    }
    let mut affine = system
        .own_maps()
        .iter()
        .enumerate()
        .filter_map(|(index, part)| Some((index, part.transform.affine()?)))
        .peekable();
    if affine.peek().is_some() {
        writeln!(text, "\nmap  in words")?;
    }
    for (index, map) in affine {
        let source = system.attractor_copied(&system.own_maps()[index]).filter(|_| names.len() > 1);
        let source = source.map(|source| format!("{}: ", names[source])).unwrap_or_default();
        writeln!(text, "{:>3}  {source}{}", index + 1, map.in_words())?;
    }
    Ok(text)
}
