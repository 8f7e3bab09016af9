//! The default method on pictures as people have them, through the command line.

use std::path::{Path, PathBuf};

use ifs_playground::Document;
use ifs_playground::shape::iou;

use crate::command::{self, Encoded};
use crate::output::{mean, median, table};
use crate::runs::each;
use crate::shapes::files_in;
use crate::truth::{Truth, share_near};

/// The options that the page starts with.
pub const PAGE_DEFAULTS: &str = "--set copies=auto --set colour=auto";
const SETS: [&str; 8] = ["published", "trees", "julia", "plotted", "web", "blurred", "hard", "authored"];
/// Ink is stray if it is more pixels than this from the right mask.
const STRAY: f64 = 2.0;
/// The endings of the pictures that the command line reads.
const READABLE: [&str; 3] = ["png", "jpg", "gif"];

pub struct Picture {
    path: PathBuf,
    truth: Truth,
}

pub struct Trial {
    pub name: String,
    pub found: bool,
    is_claimed: bool,
    pub seconds: f64,
    chamfer_distance: Option<f64>,
}

fn readable_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    files_in(folder).into_iter().filter(|path| READABLE.iter().any(|&ending| path.extension() == Some(ending.as_ref())))
}

fn name_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

/// The pictures of a set whose systems are known: by a code beside each, or by their areas in `known.json`.
pub fn load(data: &Path, set: &str) -> Vec<Picture> {
    let folder = data.join(set);
    let known: Option<serde_json::Value> =
        std::fs::read(folder.join("known.json")).ok().map(|bytes| serde_json::from_slice(&bytes).expect("valid JSON"));
    let truth = |path: &Path| match &known {
        Some(known) => {
            let entry = known.get(path.file_name()?.to_str()?).or(known.get(name_of(path)))?;
            let areas = || serde_json::from_value(entry["areas"].clone()).ok();
            let mask = |role: &str| command::dark_pixels(&path.with_extension(format!("{role}.png")));
            Some(match set {
                "trees" => Truth::Tree(areas()?, ["stage", "limit"].map(mask)),
                "julia" => Truth::Julia(entry["power"].as_u64()? as usize, mask("limit")),
                _ => Truth::Areas(areas()?),
            })
        }
        None => {
            let code = Document::from_json(&std::fs::read_to_string(path.with_extension("json")).ok()?).ok()?.code?;
            let (width, _) = image::image_dimensions(path).ok()?;
            Some(if set == "blurred" { Truth::Density(code, width.into()) } else { Truth::Attractor(code) })
        }
    };
    readable_in(&folder).filter_map(|path| Some(Picture { truth: truth(&path)?, path })).collect()
}

/// Encodes each picture with each seed from 1 to `seeds`.
pub fn trials(pictures: &[Picture], seeds: u64, options: &str) -> Vec<Trial> {
    let jobs: Vec<_> = pictures.iter().flat_map(|picture| (1..=seeds).map(move |seed| (picture, seed))).collect();
    each(&jobs, |&(Picture { path, truth }, seed)| {
        let maps = match truth {
            Truth::Density(code, _) => format!("--maps {}", code.system.maps().len()),
            _ => String::new(),
        };
        let Encoded { code, seconds, is_claimed } = command::encode(path, &format!("--seed {seed} {maps} {options}"));
        Trial {
            name: name_of(path),
            found: truth.accepts(&code),
            is_claimed,
            seconds,
            chamfer_distance: truth.chamfer_distance(&code),
        }
    })
}

pub fn run(data: &Path) {
    let row = |set: &str| {
        let seconds = if set == "blurred" { 5 } else { 10 };
        let (seeds, options) = match set {
            "published" => (3, PAGE_DEFAULTS),
            "trees" | "julia" => (1, PAGE_DEFAULTS),
            _ => (1, ""),
        };
        let trials = trials(&load(data, set), seeds, &format!("--seconds {seconds} {options}"));
        let (found, missed): (Vec<&Trial>, Vec<&Trial>) = trials.iter().partition(|trial| trial.found);
        let distance = mean(trials.iter().filter_map(|trial| trial.chamfer_distance));
        let distance = if distance.is_nan() { String::new() } else { format!(", mean Chamfer distance {distance:.4}") };
        let time = (!found.is_empty()).then(|| median(found.iter().map(|trial| trial.seconds).collect()));
        let false_claims = missed.iter().filter(|trial| trial.is_claimed).count();
        let unclaimed = found.iter().filter(|trial| !trial.is_claimed).count();
        let mut missed: Vec<&str> = missed.iter().map(|trial| trial.name.as_str()).collect();
        missed.dedup();
        format!(
            "{set} | {seconds} s | {} of {}{distance} | {false_claims} | {unclaimed} | {} | {}",
            found.len(),
            trials.len(),
            time.map_or("–".into(), |time| format!("{time:.1} s")),
            missed.join(", ")
        )
    };
    let sets = SETS.into_iter().filter(|set| data.join(set).is_dir());
    table(
        "benchmarks",
        "pictures",
        "Set | Limit | Found | False claims | Unclaimed | Median time, when found | Missed",
        sets.map(row),
    );
    let hardest: Vec<PathBuf> = readable_in(&data.join("published-hard")).collect();
    table("benchmarks", "hardest", "Picture | Verdict | Code | Time", each(&hardest, |path| verdict_row(path)));
    let rows = readable_in(&data.join("awkward")).filter_map(|path| awkward_row(&path));
    table("benchmarks", "awkward", "Picture | IoU with its right mask | Stray pixels", rows);
}

fn verdict_row(path: &Path) -> String {
    let Encoded { code, seconds, is_claimed } =
        command::encode(path, &format!("--seed 1 --seconds 10 {PAGE_DEFAULTS}"));
    let words = code.system.kind_in_words().unwrap_or_else(|| code.system.size_in_words());
    format!("{} | {} | {words} | {seconds:.1} s", name_of(path), if is_claimed { "Exact" } else { "Likeness" })
}

/// The time until a search stops, against the program `baseline`. The two take turns on each picture.
pub fn stopping(data: &Path, baseline: &Path) {
    let row = |set: &str| {
        let jobs: Vec<_> =
            load(data, set).into_iter().flat_map(|own| [1, 2, 3].map(|seed| (own.path.clone(), seed))).collect();
        let times = each(&jobs, |(path, seed)| {
            let options = format!("--seed {seed} --seconds 10 {PAGE_DEFAULTS}");
            [command::program(), baseline].map(|program| command::timed_encode(program, path, &options).1)
        });
        let [new, old] = [0, 1].map(|index| median(times.iter().map(|pair| pair[index]).collect()));
        format!("{set} | {new:.2} s | {old:.2} s | {:.2}", new / old)
    };
    table(
        "benchmarks",
        "stopping",
        "Set | Median time to stop | The earlier release's | Ratio",
        ["plotted", "published"].map(row),
    );
}

fn awkward_row(path: &Path) -> Option<String> {
    let wanted = command::dark_pixels(&Some(path.with_extension("mask.png")).filter(|mask| mask.exists())?);
    let got = command::mask(path);
    let stray = (1.0 - share_near(&got, &wanted, STRAY)) * got.count() as f64;
    Some(format!("{} | {:.3} | {stray:.0}", name_of(path), iou(&got, &wanted)))
}
