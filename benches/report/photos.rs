//! Whole photos: how close their codes are, and what finding them costs.

use std::path::Path;
use std::time::Instant;

use ifs_playground::Document;
use ifs_playground::blocks::{BYTES, BlockCode, BlockEncoder, Decoder, Image, Matching, WHOLE};
use image::{RgbaImage, imageops};

use crate::command::pictures;
use crate::output::{mean, table};

/// The default size, which fits a link, and a larger one.
const SIZES: [usize; 2] = [1400, 6000];

struct Run {
    psnr: f64,
    seconds: f64,
    megabytes: f64,
}

/// Encodes a photo, and measures what its link draws in 8 bits.
fn encode(photo: &RgbaImage, bytes: usize, matching: Matching) -> Run {
    let (sides, start, mut link) = ([photo.width(), photo.height()], Instant::now(), String::new());
    let size = sides.map(|side| side as usize);
    let image = |pixels: &[[u8; 4]]| Image::from_rgba(size, pixels).expect("a picture");
    let memory = allocation_counter::measure(|| {
        let mut encoder = BlockEncoder::new(&image(photo.as_chunks().0), sides, bytes, matching);
        while encoder.progress() < 1.0 {
            encoder.step();
        }
        link = Document::from(encoder.best().bytes().clone()).to_link();
    });
    let seconds = start.elapsed().as_secs_f64();
    assert!(link.len() <= bytes * 4 / 3 + 60);
    let code = BlockCode::read(&Document::from_link(&link).expect("a link").blocks.expect("a photo")).expect("a code");
    let psnr = image(&Decoder::new(code).draw(WHOLE, size, true)).psnr(&image(photo.as_chunks().0));
    Run { psnr, seconds, megabytes: memory.bytes_max as f64 / f64::from(1 << 20) }
}

/// Photos of one size in a square of `side` by `side`.
fn mosaic(photos: &[RgbaImage], side: u32) -> RgbaImage {
    let (width, height) = photos[0].dimensions();
    let mut all = RgbaImage::new(side * width, side * height);
    for (at, photo) in (0..side * side).zip(photos.iter().cycle()) {
        imageops::replace(&mut all, photo, (at % side * width).into(), (at / side * height).into());
    }
    all
}

pub fn run(folder: &Path) {
    let open = |path| image::open(path).expect("a picture").into_rgba8();
    let photos: Vec<RgbaImage> = pictures(&folder.join("photos"), "").into_iter().map(open).collect();
    let all = |photos: &[RgbaImage], bytes, matching| {
        let runs: Vec<Run> = photos.iter().map(|photo| encode(photo, bytes, matching)).collect();
        let of = |figure: fn(&Run) -> f64| mean(runs.iter().map(figure));
        Run { psnr: of(|run| run.psnr), seconds: of(|run| run.seconds), megabytes: of(|run| run.megabytes) }
    };
    let mosaics: Vec<RgbaImage> = photos.chunks(4).map(|four| mosaic(four, 2)).collect();
    let runs = SIZES.map(|bytes| {
        [
            all(&photos, bytes, Matching::Fast),
            all(&photos, bytes, Matching::Exhaustive),
            all(&mosaics, 4 * bytes, Matching::Fast),
        ]
    });
    let row = |name: &str, cell: fn(&[Run; 3]) -> String| format!("{name} | {} | {}", cell(&runs[0]), cell(&runs[1]));
    let largest = encode(&mosaic(&photos, 6), *BYTES.end(), Matching::Fast);
    let rows = [
        row("Mean PSNR, dB", |[fast, ..]| format!("{:.2}", fast.psnr)),
        row("The same with an exhaustive search of the same domains", |[_, plain, _]| format!("{:.2}", plain.psnr)),
        row("Time against that search", |[fast, plain, _]| {
            format!("{:.3} ({:.2} s and {:.1} s)", fast.seconds / plain.seconds, fast.seconds, plain.seconds)
        }),
        row("Time at four times the pixels and bytes", |[fast, _, large]| {
            format!("{:.1}", large.seconds / fast.seconds)
        }),
        row("Most memory there, MB", |[.., large]| format!("{:.0}", large.megabytes)),
        format!("The largest code, from 2.4 megapixels | | {:.0} MB, {:.1} s", largest.megabytes, largest.seconds),
    ];
    table("benchmarks", "photos", "Whole photos | 1,400 bytes | 6,000 bytes", rows);
}
