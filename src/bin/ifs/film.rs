//! `ifs render --film`.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use ifs_playground::Code;
use ifs_playground::ifs::Rgb;
use ifs_playground::render::{Film, Raster, Request, Script};
use image::codecs::gif::{GifEncoder, Repeat};
use image::{Delay, Frame, RgbaImage};

use crate::files;

pub const USUAL_SIDE: usize = 512;
/// A larger film would take gigabytes.
const LARGEST_SIDE: usize = 2048;
/// Each frame's palette is chosen from one pixel in this many.
const SAMPLING: i32 = 10;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Kind {
    /// An endless zoom into one of the copies
    Zoom,
    /// The attractor being built, stage by stage, or a photo growing out of the fern
    Build,
    /// One turn about the upright, in 3D
    Turn,
}

pub fn write(script: Script, code: &Code, request: Request, background: Option<Rgb>, path: &Path) -> Result<()> {
    let (view, mut film) = (request.view, Film::new(code, script, request)?);
    let times = film.times();
    let frame = |index| {
        let mut raster = film.frame(index)?;
        background.into_iter().for_each(|colour| raster.flatten_onto(colour));
        Ok(on_white(raster))
    };
    write_gif([view.width, view.height], &times, frame, path)
}

/// A frame as opaque RGBA.
pub fn on_white(mut raster: Raster) -> Vec<u8> {
    raster.flatten_onto([255; 3]);
    raster.into_rgba()
}

/// Each frame is opaque RGBA, and is shown for its time, in milliseconds.
pub fn write_gif(
    [width, height]: [usize; 2],
    times: &[u32],
    mut frame: impl FnMut(usize) -> Result<Vec<u8>>,
    path: &Path,
) -> Result<()> {
    ensure!(
        path.extension().is_none() || files::has_ending(path, "gif"),
        "a film is written as a GIF, so the file's name must end in .gif"
    );
    ensure!(width.max(height) <= LARGEST_SIDE, "a film's --size can be at most {LARGEST_SIDE}");
    let (mut bytes, bar) = (Vec::new(), files::progress_bar());
    let mut encoder = GifEncoder::new_with_speed(&mut bytes, SAMPLING);
    encoder.set_repeat(Repeat::Infinite)?;
    for (index, &time) in times.iter().enumerate() {
        let image =
            RgbaImage::from_raw(width as u32, height as u32, frame(index)?).context("a frame is of the wrong size")?;
        encoder.encode_frame(Frame::from_parts(image, 0, 0, Delay::from_numer_denom_ms(time, 1)))?;
        bar.set_position((files::PROGRESS_STEPS * index as f64 / times.len() as f64) as u64);
    }
    bar.finish_and_clear();
    drop(encoder);
    files::write(Some(path), &bytes)
}
