//! Reading and writing files, with errors that name them.

use std::fs::File;
use std::io::{self, BufWriter, Cursor, Read, Write};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use ifs_playground::Mask;
use image::codecs::jpeg::JpegEncoder;
use image::{ExtendedColorType, ImageFormat};
use indicatif::{ProgressBar, ProgressStyle};

/// A progress bar's length.
pub const PROGRESS_STEPS: f64 = 1000.0;
/// Fine dust smears at any lower quality.
const JPEG_QUALITY: u8 = 92;

/// A bar on standard error, which hides itself unless that is a terminal.
pub fn progress_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:24} {wide_msg}").unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(PROGRESS_STEPS as u64).with_style(style)
}

/// Reads a file, or standard input for `-`, but at most one byte past `limit`.
pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let read = || -> io::Result<Vec<u8>> {
        let source: Box<dyn Read> =
            if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
        let mut bytes = Vec::new();
        source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}

/// Writes to a file, or to standard output if there is none.
pub fn write(path: Option<&Path>, bytes: &[u8]) -> Result<()> {
    stream(path, |file| file.write_all(bytes))
}

/// The same for what `fill` writes.
pub fn stream(path: Option<&Path>, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let fill = |file: &mut dyn Write| {
        let mut file = BufWriter::new(file);
        fill(&mut file).and_then(|()| file.flush())
    };
    match path.filter(|path| *path != Path::new("-")) {
        Some(path) => replace(path, fill).with_context(|| format!("cannot write {}", path.display())),
        None => match fill(&mut io::stdout()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            result => result.context("cannot write to standard output"),
        },
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Fills a new file and then renames it, so that a write that fails leaves the old one as it was.
fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let old = path.metadata().ok();
    // A device or a pipe cannot be replaced.
    if old.as_ref().is_some_and(|old| !old.is_file()) || path.starts_with("/dev") {
        return fill(&mut File::create(path)?);
    } else if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    // A link stays a link.
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    let mut new = tempfile::Builder::new().prefix(".ifs-").make_in(folder_of(&path), |name| File::create_new(name))?;
    fill(new.as_file_mut())?;
    old.into_iter().try_for_each(|old| new.as_file().set_permissions(old.permissions()))?;
    new.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Fails now, rather than after a long search, if `path` plainly cannot be written or is one of the `inputs`.
pub fn check_writable(path: &Path, inputs: &[&Path]) -> Result<()> {
    let (folder, real) = (folder_of(path), path.canonicalize().ok().filter(|real| real.is_file()));
    ensure!(folder.is_dir(), "cannot write {}: there is no folder {}", path.display(), folder.display());
    ensure!(!path.is_dir(), "cannot write {}: it is a folder", path.display());
    let is_input = real.is_some() && inputs.iter().any(|input| input.canonicalize().ok() == real);
    ensure!(!is_input, "will not write over {}, which is the input; give -o another name", path.display());
    Ok(())
}

pub fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
}

pub fn is_svg(path: &Path) -> bool {
    has_ending(path, "svg")
}

/// The format that a picture's name asks for. It is PNG unless the ending is another format's.
pub fn picture_format(path: &Path) -> Result<ImageFormat> {
    let is_other = ["svg", "pdf", "eps", "heic", "jxl", "mp4", "webm", "json", "obj", "glb", "3mf", "stl", "ply"]
        .iter()
        .any(|ending| has_ending(path, ending));
    match ImageFormat::from_path(path).ok() {
        None if !is_other => Ok(ImageFormat::Png),
        Some(
            format @ (ImageFormat::Png
            | ImageFormat::Jpeg
            | ImageFormat::Gif
            | ImageFormat::WebP
            | ImageFormat::Bmp
            | ImageFormat::Tiff),
        ) => Ok(format),
        _ => bail!(
            "cannot write {} in that format; here its name can end in .png, .jpg, .webp, .gif, .bmp or .tif",
            path.display()
        ),
    }
}

/// Writes RGBA or grey pixels, in the format that the name asks for.
pub fn write_picture(path: &Path, size: [usize; 2], pixels: &[u8], colour: ExtendedColorType) -> Result<()> {
    let (mut bytes, [width, height]) = (Cursor::new(Vec::new()), size.map(|side| side as u32));
    let rgba = || match colour {
        ExtendedColorType::L8 => pixels.iter().map(|&grey| [grey, grey, grey, u8::MAX]).collect(),
        _ => pixels.as_chunks::<4>().0.to_vec(),
    };
    match picture_format(path)? {
        ImageFormat::Jpeg => {
            // It has no transparency, so the picture is laid on white.
            let on_white = |[rgb @ .., alpha]: [u8; 4]| {
                rgb.map(|own| u8::MAX - (u16::from(u8::MAX - own) * u16::from(alpha) / 255) as u8)
            };
            let rgb: Vec<u8> = rgba().into_iter().flat_map(on_white).collect();
            JpegEncoder::new_with_quality(&mut bytes, JPEG_QUALITY).encode(
                &rgb,
                width,
                height,
                ExtendedColorType::Rgb8,
            )?;
        }
        ImageFormat::Png => {
            image::write_buffer_with_format(&mut bytes, pixels, width, height, colour, ImageFormat::Png)?
        }
        format => image::write_buffer_with_format(
            &mut bytes,
            rgba().as_flattened(),
            width,
            height,
            ExtendedColorType::Rgba8,
            format,
        )?,
    }
    write(Some(path), bytes.get_ref())
}

/// Writes a mask as black on white.
pub fn write_mask(path: &Path, mask: &Mask) -> Result<()> {
    let pixels: Vec<u8> = mask.cells().iter().map(|&set| if set { 0 } else { 255 }).collect();
    write_picture(path, [mask.width(), mask.height()], &pixels, ExtendedColorType::L8)
}
