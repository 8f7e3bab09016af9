//! `ifs render`, `convert` and `info`.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use ifs_playground::format::{MAX_FILE_BYTES, decode_text};
use ifs_playground::render::{ChaosGame, Viewport, attractor_mask};
use ifs_playground::{Code, Document, Frame};
use image::ExtendedColorType;

use crate::files;

#[derive(clap::Args)]
pub struct Source {
    /// A file or a link
    code: String,
}

impl Source {
    fn read(&self) -> Result<Document> {
        let document = if Document::is_link(&self.code) {
            Document::from_link(&self.code)?
        } else {
            let bytes = files::read(Path::new(&self.code), MAX_FILE_BYTES)?;
            let parse = |text: String| {
                if Document::is_link(&text) { Document::from_link(&text) } else { Document::from_json(&text) }
            };
            decode_text(&bytes).and_then(parse).with_context(|| self.code.clone())?
        };
        document.notes.iter().for_each(|note| eprintln!("note: {note}"));
        Ok(document)
    }

    fn code(&self) -> Result<Code> {
        self.read()?.code.context("this holds a shape but no code")
    }
}

#[derive(clap::Args)]
pub struct RenderArguments {
    #[command(flatten)]
    source: Source,
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=8192))]
    size: Option<u16>,
    #[arg(long)]
    mask: bool,
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,
}

pub fn render(arguments: &RenderArguments) -> Result<()> {
    let code = arguments.source.code()?;
    let size = arguments.size.map(usize::from);
    let view = match code.frame.filter(|frame| arguments.mask && frame.size != Frame::NO_SIZE).map(Viewport::of_frame) {
        Some(view) => size.map_or(view, |size| view.scaled_to(size)),
        None => Viewport::fitting(code.system.bounds()?, size.unwrap_or(1024), size.unwrap_or(1024), 0.04),
    };
    if arguments.mask {
        return files::write_mask(&arguments.output, &attractor_mask(&code.system, view)?);
    }
    let mut game = ChaosGame::new(&code.system, view, None)?;
    game.play(game.points_for_full_picture());
    game.complete(&code.system);
    let mut raster = game.paint();
    raster.flatten_onto([255; 3]);
    files::write_png(&arguments.output, [view.width, view.height], &raster.into_rgba(), ExtendedColorType::Rgba8)
}

#[derive(clap::Args)]
pub struct ConvertArguments {
    #[command(flatten)]
    source: Source,
    #[arg(long)]
    to: String,
}

pub fn convert(arguments: &ConvertArguments) -> Result<()> {
    let document = arguments.source.read()?;
    let text = if arguments.to == "link" { document.to_link() } else { document.to_json() };
    files::write(None, text.as_bytes())
}

pub fn info(source: &Source) -> Result<()> {
    let mut text = String::new();
    writeln!(text, "{:?}", source.code()?)?;
    files::write(None, text.as_bytes())
}
