//! Running the command line, as a user would.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;

use ifs_playground::{Code, Document, Mask};

pub struct Encoded {
    pub code: Code,
    /// From starting the program to its end.
    pub seconds: f64,
    /// Whether the program called it exact.
    pub is_claimed: bool,
}

/// This release's command line.
pub fn program() -> &'static Path {
    Path::new(env!("CARGO_BIN_EXE_ifs"))
}

fn ifs(program: &Path, verb: &str, picture: &Path, options: &[&str]) -> Output {
    let output = Command::new(program).arg(verb).arg(picture).args(options).output().expect("ifs starts");
    assert!(output.status.success(), "{}: {}", picture.display(), String::from_utf8_lossy(&output.stderr));
    output
}

/// `ifs encode` on one thread, with `options` as they would be typed. It gives the seconds too.
pub fn timed_encode(program: &Path, file: &Path, options: &str) -> (Output, f64) {
    let (start, options) = (Instant::now(), ["--threads", "1"].into_iter().chain(options.split_whitespace()));
    (ifs(program, "encode", file, &options.collect::<Vec<_>>()), start.elapsed().as_secs_f64())
}

/// The document that `ifs encode` writes, and the seconds that it takes.
pub fn encode_to_json(file: &Path, options: &str) -> (String, f64) {
    let (output, seconds) = timed_encode(program(), file, options);
    (String::from_utf8_lossy(&output.stdout).into(), seconds)
}

/// The code that `ifs encode` finds for a picture.
pub fn encode(picture: &Path, options: &str) -> Encoded {
    let (output, seconds) = timed_encode(program(), picture, options);
    let code =
        Document::from_json(&String::from_utf8_lossy(&output.stdout)).expect("our own JSON").code.expect("a code");
    let is_claimed =
        String::from_utf8_lossy(&output.stderr).lines().last().is_some_and(|line| line.starts_with("Exact code"));
    Encoded { code, seconds, is_claimed }
}

/// The figure that `ifs mask` finds.
pub fn mask(picture: &Path) -> Mask {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let path = folder.path().join("mask.png");
    ifs(program(), "mask", picture, &["-o", &path.to_string_lossy()]);
    dark_pixels(&path)
}

pub fn dark_pixels(path: &Path) -> Mask {
    let grey = image::open(path).expect("a picture").into_luma8();
    Mask::from_fn(grey.width() as usize, grey.height() as usize, |x, y| grey.get_pixel(x as u32, y as u32)[0] < 128)
}

/// The PNG files in a folder whose names start so, in order.
pub fn pictures(folder: &Path, prefix: &str) -> Vec<PathBuf> {
    files(folder, prefix, "png")
}

pub fn files(folder: &Path, prefix: &str, ending: &str) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let is_wanted =
        |path: &PathBuf| name(path).starts_with(prefix) && path.extension().is_some_and(|own| own == ending);
    let mut paths: Vec<PathBuf> = paths.filter(is_wanted).collect();
    paths.sort();
    paths
}

pub fn name(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}
