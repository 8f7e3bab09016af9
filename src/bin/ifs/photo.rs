//! Encoding, drawing and describing a whole photo.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use ifs_playground::Settings;
use ifs_playground::blocks::{BlockCode, BlockEncoder, Decoder, Growth, Image, WHOLE};
use ifs_playground::encode::start_on_photo;
use ifs_playground::format::preset;
use ifs_playground::render::MAX_SIDE;
use image::ExtendedColorType;

use crate::source::code_of;
use crate::{files, film, model, picture};

/// What a film's photo grows out of, and the side that it is drawn with.
const START: (&str, usize) = ("barnsley-fern", 768);

/// A search for the code of the photo in a file.
pub fn start(path: &Path, settings: &Settings) -> Result<BlockEncoder> {
    let bytes = files::read(path, picture::MAX_BYTES)?;
    ensure!(
        !model::is_one(path, &bytes),
        "--method {} needs a picture, and {} is a 3D model",
        settings.method,
        path.display()
    );
    let picture = picture::decode(bytes).with_context(|| path.display().to_string())?;
    let (size, pixels) = picture.working();
    Ok(start_on_photo(&Image::from_rgba(size, pixels).context("the picture is empty")?, picture.size(), settings)?)
}

/// The best code's size and closeness.
pub fn figures(encoder: &BlockEncoder) -> String {
    let (code, [width, height]) = (encoder.best(), encoder.best().grid());
    let psnr = code.attractor().psnr(encoder.photo());
    format!("{} in {} bytes, PSNR {psnr:.1} dB at {width} × {height}", code.size_in_words(), code.bytes().len())
}

/// Draws it with a longer side of `side`, or else at the photo's own size.
pub fn render(code: BlockCode, side: Option<usize>, output: &Path) -> Result<()> {
    let size = code.size_within(side.unwrap_or(code.size()[0].max(code.size()[1]).min(MAX_SIDE)));
    let pixels = Decoder::new(code).draw(WHOLE, size, true);
    files::write_picture(output, size, pixels.as_flattened(), ExtendedColorType::Rgba8)
}

/// A film of it growing out of the fern.
pub fn write_film(code: &BlockCode, side: usize, output: &Path) -> Result<()> {
    let fern = code_of(preset(START.0)?)?.draw_in_colour(START.1)?;
    let start = Image::from_rgba([START.1; 2], fern.as_chunks().0).context("the fern is empty")?;
    let (growth, size) = (Growth::new(code, &start), code.size_within(side));
    film::write_gif(size, &growth.times(), |index| Ok(growth.frame(index, size).into_flattened()), output)
}

pub fn describe(code: &BlockCode) -> String {
    let ([width, height], [columns, rows]) = (code.size(), code.grid());
    format!(
        "kind: A whole photo, as a partitioned system\nphoto: {width} × {height}, encoded at {columns} × {rows}\nmaps: {}\nbytes: {}\n",
        code.size_in_words(),
        code.bytes().len()
    )
}
