//! Encoding clouds and meshes, scored by a script that shares no code with us.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde::Deserialize;

use crate::command::{encode_to_json, files, name};
use crate::output::{mean, median, table};
use crate::runs::each;
use crate::thin_models;

#[derive(Deserialize)]
struct Score {
    maps: usize,
    iou: f64,
    f1: f64,
}

fn score(scorer: &Path, model: &Path, code: &Path) -> Score {
    let output = Command::new("python3").args([scorer, model, code]).output().expect("python3 starts");
    serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)))
}

/// The script is `tools/score3.py`, beside the folder of sets.
pub fn run(folder: &Path) {
    let scorer = folder.join("../tools/score3.py");
    if !scorer.is_file() {
        return eprintln!("skipped \"space\": there is no {}", scorer.display());
    }
    let scored = |model: &PathBuf, options: &str| {
        let ((json, seconds), file) =
            (encode_to_json(model, options), tempfile::NamedTempFile::new().expect("a temporary file"));
        std::fs::write(&file, json).expect("a temporary file");
        (score(&scorer, model, file.path()), seconds)
    };
    let (clouds, meshes) = (files(&folder.join("clouds"), "", "xyz"), files(&folder.join("meshes"), "", "obj"));
    let results = each(&clouds, |cloud| {
        let ((own, seconds), truth) =
            (scored(cloud, "--seed 1 --seconds 10"), score(&scorer, cloud, &cloud.with_extension("json")));
        (own.f1 >= 0.97 && own.maps <= truth.maps + 1, own.f1, seconds)
    });
    let found = format!(
        "clouds | Maps not given, 10 s | {} of {} found | Worst F1 {:.3}, median time {:.1} s",
        results.iter().filter(|own| own.0).count(),
        results.len(),
        results.iter().map(|own| own.1).fold(1.0, f64::min),
        median(results.iter().map(|own| own.2).collect())
    );
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let thin = thin_models::write_into(scratch.path());
    let sets = [("meshes", &meshes, "any"), ("meshes", &meshes, "similar"), ("thin models", &thin, "any")];
    let likenesses = sets.map(|(set, meshes, copies)| {
        let ious =
            each(meshes, |mesh| scored(mesh, &format!("--seed 1 --maps 32 --seconds 20 --set copies={copies}")).0.iou);
        let details: Vec<String> =
            meshes.iter().zip(&ious).map(|(mesh, iou)| format!("{} {iou:.3}", name(mesh))).collect();
        format!("{set} | `copies={copies}`, 32 maps, 20 s | Mean IoU {:.3} | {}", mean(ious), details.join(", "))
    });
    table("space", "encoding", "Set | Setting | Result | In detail", [found].into_iter().chain(likenesses));
}
