//! Decoding picture files, which in the page is the browser's job.

use std::io::Cursor;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use ifs_playground::picture::{
    ExtractOptions, Extraction, Ink, LeftOut, Parting, Picture, PictureReader, Stroke, VECTOR_SIDE,
};
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

use crate::palette::Palette;
use crate::{animation, files, vector};

/// Enough for the largest picture allowed, uncompressed.
pub const MAX_BYTES: usize = 512 << 20;
/// Half a stroke's width, as a share of the picture's longer side.
const STROKE_RADIUS: f64 = 0.015;
const CORRUPT: &str = "the picture is corrupt or cut off";

/// How the shape is found in a picture.
#[derive(clap::Args)]
pub struct Reading {
    /// The share of the strongest contrast, from 0 to 1, that counts as shape [default: automatic]
    #[arg(long, value_parser = share, help_heading = "Finding the shape")]
    threshold: Option<f64>,
    /// Take the background as the shape
    #[arg(long, help_heading = "Finding the shape")]
    invert: bool,
    /// Drop all specks and fill pinholes, or keep everything, even axes and text [default: drop plain dirt]
    #[arg(long, value_name = "on|off", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true, help_heading = "Finding the shape")]
    despeckle: Option<bool>,
    /// Look only in this rectangle, or in a photo for the subject that it holds: left, top, width and height, in the
    /// upright picture's pixels
    #[arg(long, value_name = "X,Y,W,H", value_parser = rectangle, allow_hyphen_values = true, help_heading = "Finding the shape")]
    crop: Option<[u32; 4]>,
    /// A stroke through these points lies on the shape. In a photo it stands for all that looks like it. Repeatable
    #[arg(long, value_name = "X,Y,X,Y...", value_parser = path, help_heading = "Finding the shape")]
    keep: Vec<Points>,
    /// A stroke through these points lies on something to leave out. Repeatable
    #[arg(long, value_name = "X,Y,X,Y...", value_parser = path, help_heading = "Finding the shape")]
    drop: Vec<Points>,
}

type Points = Vec<[f64; 2]>;

fn path(text: &str) -> Result<Points, &'static str> {
    let numbers: Option<Vec<u32>> = text.split(',').map(|number| number.trim().parse().ok()).collect();
    match numbers.as_deref().map(<[u32]>::as_chunks) {
        Some((pairs, [])) => Ok(pairs.iter().map(|pair: &[u32; 2]| pair.map(f64::from)).collect()),
        _ => Err("it must be pairs of whole numbers, none negative, such as 40,30,90,35"),
    }
}

fn rectangle(text: &str) -> Result<[u32; 4], &'static str> {
    let numbers: Option<Vec<u32>> = text.split(',').map(|number| number.trim().parse().ok()).collect();
    match numbers.as_deref() {
        Some(&[x, y, width, height]) if width > 0 && height > 0 => Ok([x, y, width, height]),
        Some([_, _, _, _]) => Err("its width and height must be above 0"),
        _ => Err("it must be four whole numbers, none negative, such as 40,30,200,150"),
    }
}

fn share(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|share| (0.0..=1.0).contains(share)).ok_or("it must be a number from 0 to 1")
}

impl Reading {
    pub fn is_given(&self) -> bool {
        let Self { threshold, invert, despeckle, crop, keep, drop } = self;
        threshold.is_some() || *invert || despeckle.is_some() || crop.is_some() || !keep.is_empty() || !drop.is_empty()
    }

    /// Finds the shape, and notes on standard error what it left out.
    pub fn extract(&self, image: &Path) -> Result<Extraction> {
        self.extract_from(files::read(image, MAX_BYTES)?, image)
    }

    /// The same, from that file's bytes.
    pub fn extract_from(&self, bytes: Vec<u8>, image: &Path) -> Result<Extraction> {
        let mut options = ExtractOptions::default();
        (options.threshold, options.invert, options.despeckle) = (self.threshold, self.invert, self.despeckle);
        options.crop = self.crop.map(|crop| crop.map(f64::from));
        let extract = || {
            let picture = decode(bytes)?;
            let radius = STROKE_RADIUS * f64::from(picture.size().into_iter().max().unwrap_or(0));
            for (keeps, paths) in [(true, &self.keep), (false, &self.drop)] {
                options.strokes.extend(paths.iter().map(|points| Stroke { keeps, radius, points: points.clone() }));
            }
            anyhow::Ok(Ink::new(picture)?.extract(options)?)
        };
        let found = extract().with_context(|| image.display().to_string())?;
        match found.parting {
            Parting::Threshold => {}
            Parting::Subject => say!("note: took the photo's subject (--crop, --keep and --drop correct it)"),
            Parting::WholePhoto => {
                say!("note: the photo has no clear subject, so it is kept whole (--crop chooses one)")
            }
            Parting::WholeDrawing => {
                say!("note: the picture fills its frame, so it is kept whole (--threshold drops its ground)")
            }
        }
        let guesses = found.left_out.iter().filter(|&&reason| !matches!(reason, LeftOut::Cropped | LeftOut::Ground));
        if let [others @ .., last] = &guesses.map(|reason| reason.phrase()).collect::<Vec<_>>()[..] {
            let list = if others.is_empty() { last.to_string() } else { format!("{} and {last}", others.join(", ")) };
            say!("note: left out {list} (--crop chooses the figure, and --despeckle off keeps everything)");
        }
        Ok(found)
    }
}

pub fn decode(bytes: Vec<u8>) -> Result<Picture> {
    ensure!(!bytes.is_empty(), "the file is empty");
    ensure!(bytes.len() <= MAX_BYTES, "the file is larger than the limit of {} MB", MAX_BYTES >> 20);
    if let Some(name) = heif_name(&bytes) {
        bail!(
            "this is {name} picture, which cannot be opened here; open it in a photo viewer, and save or export it as a JPEG"
        );
    }
    match image::guess_format(&bytes) {
        Ok(ImageFormat::Ico) => match largest_png(&bytes) {
            Some(png) => decode_raster(png.into(), ImageFormat::Png),
            None => decode_raster(bytes, ImageFormat::Ico),
        },
        Ok(format) if format.reading_enabled() => decode_raster(bytes, format),
        _ => match ifs_playground::format::decode_text(&bytes) {
            Ok(text) if text.contains("<svg") || text.contains(":svg") => decode_svg(&text),
            _ => bail!("this is not a PNG, JPEG, GIF, WebP, BMP, TIFF, ICO, PBM, PGM, PPM or SVG picture"),
        },
    }
}

/// Which of the formats that phones use a file is in, by the brands in its first box.
fn heif_name(bytes: &[u8]) -> Option<&'static str> {
    let length = u32::from_be_bytes(*bytes.first_chunk()?) as usize;
    let brands = bytes.get(4..length.min(bytes.len()))?.strip_prefix(b"ftyp")?.as_chunks::<4>().0;
    let has = |starts: &[&[u8]]| brands.iter().any(|brand| starts.iter().any(|start| brand.starts_with(start)));
    if has(&[b"avi"]) { Some("an AVIF") } else { has(&[b"hei", b"hev", b"mif1", b"msf1"]).then_some("a HEIC") }
}

/// An icon's largest picture, if that is a PNG. The icon decoder takes only those that have alpha.
fn largest_png(icon: &[u8]) -> Option<&[u8]> {
    let entries = icon.get(6..)?.as_chunks::<16>().0.iter().take(icon[4].into());
    // A width of 0 stands for 256.
    let &[.., a, b, c, d] = entries.max_by_key(|entry| entry[0].wrapping_sub(1))?;
    icon.get(u32::from_le_bytes([a, b, c, d]) as usize..).filter(|picture| picture.starts_with(b"\x89PNG"))
}

fn refusal(error: ImageError) -> anyhow::Error {
    let is_unusual = matches!(error, ImageError::Unsupported(_));
    anyhow::Error::new(error).context(if is_unusual {
        "this kind of picture cannot be opened; save it as a PNG"
    } else {
        CORRUPT
    })
}

fn decode_raster(mut bytes: Vec<u8>, format: ImageFormat) -> Result<Picture> {
    // The JPEG decoder fills a missing end with grey, which would pass for a shape.
    let last = |marker: u8| bytes.windows(2).rposition(|pair| pair == [0xff, marker]);
    let first_scan = bytes.windows(2).position(|pair| pair == [0xff, 0xda]);
    ensure!(
        format != ImageFormat::Jpeg || last(0xd9) > last(0xda).filter(|&at| bytes.len() - at < 1 << 16).or(first_scan),
        CORRUPT
    );
    let palette = if format == ImageFormat::Tiff { Palette::take(&mut bytes) } else { None };
    let mut reader = ImageReader::with_format(Cursor::new(&bytes), format);
    let mut limits = Limits::default();
    limits.max_alloc = Some(1 << 30);
    reader.limits(limits.clone());
    let mut decoder = reader.into_decoder().map_err(refusal)?;
    let (width, height) = decoder.dimensions();
    let pixels = PictureReader::check_size(width, height)?;
    if let Some(frames) = animation::frames(&bytes, format, limits).context(CORRUPT)? {
        let (picture, note) = animation::fullest(frames, pixels)?.context(CORRUPT)?;
        note.inspect(|note| say!("note: {note}"));
        return Ok(picture);
    }
    let orientation = decoder.orientation().unwrap_or(image::metadata::Orientation::NoTransforms);
    let mut image = DynamicImage::from_decoder(decoder).map_err(refusal)?;
    drop(bytes);
    image.apply_orientation(orientation);
    reduce(if let Some(palette) = palette { palette.colour(image) } else { image })
}

/// Hands a photo over a row at a time, which spares a second copy of it with alpha.
fn reduce(image: DynamicImage) -> Result<Picture> {
    let mut reader = PictureReader::new(image.width(), image.height())?;
    if let DynamicImage::ImageRgb8(image) = &image {
        let mut rgba = vec![[u8::MAX; 4]; image.width() as usize];
        for row in image.chunks(3 * rgba.len()) {
            rgba.iter_mut().zip(row.as_chunks::<3>().0).for_each(|(to, from)| to[..3].copy_from_slice(from));
            reader.push_rows(rgba.as_flattened())?;
        }
    } else {
        reader.push_rows(&image.into_rgba8())?;
    }
    Ok(reader.finish()?)
}

fn decode_svg(text: &str) -> Result<Picture> {
    let ([width, height], rgba) = vector::rasterised(text, Some(VECTOR_SIDE))?;
    Ok(Picture::from_rgba(width, height, &rgba)?)
}
