//! `ifs render --film`.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use ifs_playground::Code;
use ifs_playground::render::{Colouring, Film, Request, Script, Viewport};
use image::codecs::gif::{GifEncoder, Repeat};
use image::{Delay, Frame, RgbaImage};

use crate::files;

pub const USUAL_SIDE: usize = 512;
/// A larger film would take gigabytes.
const LARGEST_SIDE: usize = 2048;
/// Each frame's palette is chosen from one pixel in this many.
const SAMPLING: i32 = 10;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Kind {
    /// An endless zoom into one of the copies
    Zoom,
    /// The attractor being built, stage by stage
    Build,
}

pub fn write(kind: Kind, code: &Code, view: Viewport, colouring: Colouring, path: &Path) -> Result<()> {
    let is_gif = path.extension().is_none_or(|extension| extension.eq_ignore_ascii_case("gif"));
    ensure!(is_gif, "a film is written as a GIF, so the file's name must end in .gif");
    ensure!(view.width.max(view.height) <= LARGEST_SIDE, "a film's --size can be at most {LARGEST_SIDE}");
    let script = match kind {
        Kind::Zoom => Script::Zoom,
        Kind::Build => Script::Build,
    };
    let mut film = Film::new(code, script, Request { colouring, ..Request::of_code(code.clone(), view) })?;
    let (mut bytes, times, bar) = (Vec::new(), film.times(), files::progress_bar());
    let mut encoder = GifEncoder::new_with_speed(&mut bytes, SAMPLING);
    encoder.set_repeat(Repeat::Infinite)?;
    for (index, &time) in times.iter().enumerate() {
        let mut raster = film.frame(index)?;
        raster.flatten_onto([255; 3]);
        let image = RgbaImage::from_raw(view.width as u32, view.height as u32, raster.into_rgba())
            .context("a frame is of the wrong size")?;
        encoder.encode_frame(Frame::from_parts(image, 0, 0, Delay::from_numer_denom_ms(time, 1)))?;
        bar.set_position((files::PROGRESS_STEPS * index as f64 / times.len() as f64) as u64);
    }
    bar.finish_and_clear();
    drop(encoder);
    files::write(Some(path), &bytes)
}
