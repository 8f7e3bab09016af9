//! What visitors bring: doodles, photos and fronds.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use ifs_playground::picture::{ExtractOptions, Ink, Picture};
use ifs_playground::render::{Viewport, attractor_mask};
use ifs_playground::shape::iou;
use image::imageops::FilterType;

use crate::command::{dark_pixels, encode, files, name, pictures};
use crate::output::{mean, median, table};
use crate::pictures::PAGE_DEFAULTS;
use crate::runs::each;
use crate::truth::share_near;

/// The pixels of a 48-megapixel camera.
const LARGE: [u32; 2] = [8000, 6000];

fn is_followed(path: &Path) -> bool {
    let (ink, code) = (dark_pixels(path), encode(path, &format!("--seed 1 --seconds 10 {PAGE_DEFAULTS}")).code);
    let attractor = attractor_mask(&code, Viewport::of_frame(code.frame.expect("a frame"))).expect("an attractor");
    let span = |own: fn((usize, usize)) -> usize| {
        ink.pixels().map(own).max().unwrap_or(0) - ink.pixels().map(own).min().unwrap_or(0)
    };
    let size = span(|pixel| pixel.0).max(span(|pixel| pixel.1)) as f64;
    share_near(&ink, &attractor, 0.02 * size) >= 0.97 && share_near(&attractor, &ink, 0.05 * size) >= 0.95
}

fn timed<T>(task: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (task(), start.elapsed().as_secs_f64())
}

fn decoded(path: &Path) -> Picture {
    let photo = image::open(path).expect("a photo").into_rgba8();
    Picture::from_rgba(photo.width(), photo.height(), &photo).expect("a picture")
}

/// The subject, and the seconds that it takes to find it in the decoded picture.
fn subject(picture: Picture, crop: Option<[f64; 4]>) -> (ifs_playground::Mask, f64) {
    let mut options = ExtractOptions::default();
    options.crop = crop;
    let (found, seconds) = timed(|| Ink::new(picture).and_then(|ink| ink.extract(options)).expect("a subject"));
    (found.full_mask(), seconds)
}

/// `None` if OpenCV is not installed.
fn grabcut_seconds(path: &Path) -> Option<f64> {
    let output = Command::new("python3").arg("benches/report/grabcut.py").arg(path).output().ok()?;
    String::from_utf8_lossy(&output.stdout).trim().parse().ok()
}

fn subject_rows(folder: &Path) -> Vec<String> {
    let photos = files(folder, "", "jpg");
    let known: serde_json::Value =
        serde_json::from_slice(&std::fs::read(folder.join("known.json")).expect("the boxes")).expect("JSON");
    let results: Vec<_> = (photos.iter())
        .map(|path| {
            let (wanted, crop) = (dark_pixels(&path.with_extension("mask.png")), &known[name(path) + ".jpg"]["box"]);
            let [unaided, boxed] =
                [None, serde_json::from_value(crop.clone()).ok()].map(|crop| subject(decoded(path), crop));
            ([iou(&unaided.0, &wanted), iou(&boxed.0, &wanted)], unaided.1, grabcut_seconds(path))
        })
        .collect();
    let [unaided, boxed] = [0, 1].map(|index| mean(results.iter().map(|own| own.0[index])));
    let mut rows = vec![format!("subjects: mean IoU, unaided and with a box | {unaided:.3} and {boxed:.3}")];
    if let Some(theirs) = results.iter().map(|own| own.2).collect::<Option<Vec<f64>>>() {
        let (own, theirs) = (median(results.iter().map(|own| own.1).collect()), median(theirs));
        rows.push(format!(
            "Median time to find a subject, against OpenCV's GrabCut | {:.2} ({own:.2} s and {theirs:.2} s)",
            own / theirs
        ));
    }
    let large = tempfile::Builder::new().suffix(".jpg").tempfile().expect("a temporary file");
    let photo = image::open(&photos[0]).expect("a photo").resize_exact(LARGE[0], LARGE[1], FilterType::Triangle);
    photo.save(large.path()).expect("it is writable");
    let (picture, decoding) = timed(|| decoded(large.path()));
    let finding = subject(picture, None).1;
    rows.push(format!(
        "The same at 48 megapixels, against decoding and reducing them | {:.2} ({finding:.2} s and {decoding:.2} s)",
        finding / decoding
    ));
    rows
}

pub fn run(data: &Path) {
    let followed = each(&pictures(&data.join("doodles"), ""), |path| is_followed(path));
    let doodles =
        format!("doodles that are followed | {} of {}", followed.iter().filter(|own| **own).count(), followed.len());
    let ferns = ["nature", "pictures"].map(|set| files(&data.join(set), "fern", "jpg")).concat();
    let ferns = each(&ferns, |path| {
        let code = encode(path, &format!("--seed 1 --seconds 10 {PAGE_DEFAULTS}")).code;
        format!("{}: the code | {}", name(path), code.system.size_in_words())
    });
    table(
        "benchmarks",
        "visitors",
        "Work | Result",
        [vec![doodles], subject_rows(&data.join("subjects")), ferns].concat(),
    );
}
