//! The options of `ifs render` that make a figure for notes, or an outline for a cutter.

use std::ops::RangeInclusive;
use std::path::Path;

use anyhow::{Result, ensure};
use ifs_playground::ifs::Rgb;
use ifs_playground::render::{
    Guides, Illustration, Layout, MOST_MILLIMETRES, MOST_PANELS, MOST_STEPS, Medium, Raster, Request, Start, Viewport,
    outline_svg,
};
use ifs_playground::teaching::{Coordinates, restated};
use ifs_playground::{Code, Target};
use image::ExtendedColorType;
use kurbo::Rect;

use crate::{files, vector};

const WHITE: Rgb = [255; 3];
/// The share of a picture that is left free round the attractor. Numbers along the axes need the larger one.
const MARGINS: [f64; 2] = [0.04, 0.09];

#[derive(clap::Args)]
#[group(id = "figure")]
pub struct Arguments {
    /// Draw these stages side by side, such as 0-3
    #[arg(long, value_name = "FIRST-LAST", value_parser = stages, conflicts_with_all = ["mask", "frame", "film", "points", "stage", "depth"])]
    pub stages: Option<RangeInclusive<usize>>,
    /// What stage 0 is [default: the code's own start if it has one, or else a square]
    #[arg(long, value_enum, ignore_case = true, requires = "stages")]
    start: Option<Start>,
    /// Draw numbered axes
    #[arg(long, conflicts_with_all = ["mask", "film"])]
    axes: bool,
    /// Draw a grid
    #[arg(long, conflicts_with_all = ["mask", "film"])]
    grid: bool,
    /// Draw the unit square
    #[arg(long, conflicts_with_all = ["mask", "film"])]
    unit_square: bool,
    /// A colour such as black or #102030, or none [default: white in a PNG or a film, and otherwise none]
    #[arg(long, value_name = "COLOUR|none", value_parser = background, conflicts_with = "mask")]
    background: Option<Background>,
    /// Write an SVG of one merged outline, for a cutter. --depth or --stage chooses its stage
    #[arg(long, conflicts_with_all = ["mask", "frame", "film", "points", "stages", "axes", "grid", "unit_square", "background"])]
    pub outline: bool,
    /// The outline's longer side
    #[arg(long, alias = "millimeters", value_name = "N", default_value = "100", value_parser = millimetres, requires = "outline")]
    millimetres: f64,
}

/// `None` is transparent.
#[derive(Clone, Copy)]
struct Background(Option<Rgb>);

fn background(text: &str) -> Result<Background, &'static str> {
    if ["none", "transparent"].iter().any(|word| text.eq_ignore_ascii_case(word)) {
        return Ok(Background(None));
    }
    // A shell takes a bare # for a comment, so it may be left out.
    let colour = text.parse::<svgtypes::Color>().or_else(|_| format!("#{text}").parse());
    colour
        .map(|own| Background(Some([own.red, own.green, own.blue])))
        .map_err(|_| "write it as a name, as #rrggbb, or as none")
}

fn stages(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range = first.trim().parse().ok().zip(last.trim().parse().ok()).map(|(first, last)| first..=last);
    range.filter(|own| *own.end() <= MOST_STEPS && (1..=MOST_PANELS).contains(&own.clone().count())).ok_or(format!(
        "it must be one stage, or a rising range such as 0-3 of at most {MOST_PANELS} stages, up to stage {MOST_STEPS}"
    ))
}

fn millimetres(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|own| (1.0..=MOST_MILLIMETRES).contains(own))
        .ok_or(format!("it must be from 1 to {MOST_MILLIMETRES}"))
}

/// The format that a file's name asks for, unless that is made of pixels.
pub fn medium(path: &Path, depth: Option<usize>) -> Option<Medium> {
    files::is_svg(path).then_some(Medium::Svg(depth)).or(files::has_ending(path, "pdf").then_some(Medium::Pdf))
}

pub fn write(request: Request, layout: Layout, medium: Medium, path: &Path) -> Result<()> {
    files::write(Some(path), &Illustration::new(request, layout, medium)?.into_bytes())
}

/// A finished picture with its background and its guides.
pub fn laid_out(mut raster: Raster, layout: Layout, view: Viewport) -> Result<Raster> {
    layout.background.into_iter().for_each(|colour| raster.flatten_onto(colour));
    if layout.guides.is_any() {
        raster.paint_rgba(&vector::rasterised(&layout.overlay(view), None)?.1);
    }
    Ok(raster)
}

impl Arguments {
    fn guides(&self) -> Guides {
        Guides { axes: self.axes, grid: self.grid, unit_square: self.unit_square }
    }

    /// Unless a background is given, it is white, or none if the picture `is_clear`.
    pub fn layout(&self, is_clear: bool) -> Layout {
        Layout { background: self.background.map_or((!is_clear).then_some(WHITE), |own| own.0), guides: self.guides() }
    }

    /// A square view of an attractor's `bounds`, with room for the guides.
    pub fn view(&self, bounds: Rect, side: usize) -> Viewport {
        let region = if self.unit_square { bounds.union(Rect::new(0.0, 0.0, 1.0, 1.0)) } else { bounds };
        Viewport::fitting(region, side, side, MARGINS[usize::from(self.axes)])
    }

    /// Refuses these options for something that is not a flat code, and says `what` it is.
    pub fn check_unused(&self, output: &Path, what: &str) -> Result<()> {
        let is_used = self.stages.is_some() || self.guides().is_any() || self.background.is_some() || self.outline;
        ensure!(
            !is_used && !files::has_ending(output, "pdf"),
            "stages, guides, a background, an outline and PDF need a flat code, and this is {what}"
        );
        Ok(())
    }

    pub fn write_stages(&self, request: Request, layout: Layout, path: &Path) -> Result<()> {
        ensure!(
            self.start != Some(Start::Shape) || request.shape.is_some(),
            "--start shape needs a file or a link that holds its shape"
        );
        let (stages, medium) = (self.stages.clone().unwrap_or(0..=0), medium(path, None));
        let bytes = Illustration::of_stages(&request, stages, self.start, layout, medium.unwrap_or(Medium::Svg(None)))?
            .into_bytes();
        if medium.is_some() {
            return files::write(Some(path), &bytes);
        }
        let (size, rgba) = vector::rasterised(str::from_utf8(&bytes)?, None)?;
        files::write_picture(path, size.map(|side| side as usize), &rgba, ExtendedColorType::Rgba8)
    }

    pub fn write_outline(&self, code: &Code, shape: Option<&Target>, stage: Option<usize>, path: &Path) -> Result<()> {
        ensure!(
            files::is_svg(path) || path == Path::new("-"),
            "an outline is written as an SVG, so the file's name must end in .svg"
        );
        // A found code's copies meet exactly only once its numbers are simple.
        let simple = restated(code, shape, Coordinates::Unit)?;
        files::write(Some(path), outline_svg(&simple, stage.map(|own| own as u32), self.millimetres)?.as_bytes())
    }
}
