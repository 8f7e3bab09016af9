//! What each part of the default method is worth.

use std::path::Path;

use crate::output::{mean, table};
use crate::pictures::{self, SETS, Trial};
use crate::runs::{Budget, each, run, settings};
use crate::shapes;

const PARTS: [&str; 5] = ["hunt", "algebra", "moments", "descent", "anneal"];
const SEEDS: u64 = 3;
/// The limit for an exact code. A likeness never stops by itself, so it gets less.
const SECONDS: f64 = 10.0;
const LIKENESS_SECONDS: f64 = 5.0;

pub fn ablation(data: &Path) {
    let (sets, gallery) = (SETS.map(|set| pictures::load(data, set)), shapes::gallery(256));
    let jobs: Vec<_> = gallery.iter().flat_map(|shape| (1..=SEEDS).map(move |seed| (&shape.target, seed))).collect();
    let row = |part: Option<&str>| {
        let switch = part.map_or(String::new(), |part| format!("{part}=off"));
        let options = format!("--seconds {SECONDS} {} {switch}", if part.is_some() { "--set" } else { "" });
        let trials = sets.each_ref().map(|set| pictures::trials(set, SEEDS, &options));
        let found = |trials: &Vec<Trial>| trials.iter().filter(|trial| trial.found).count();
        let likenesses = each(&jobs, |&(target, seed)| {
            let settings = settings("memetic", seed, &format!("maps=16 {switch}"));
            run(target, target, &settings, Budget::Seconds(LIKENESS_SECONDS)).iou
        });
        let text = format!(
            "{} | {} | {} | {:.2} s | {:.4}",
            part.unwrap_or("nothing"),
            trials.each_ref().map(|trials| found(trials).to_string()).join(" | "),
            trials.iter().map(found).sum::<usize>(),
            mean(trials.iter().flatten().map(|trial| trial.seconds)),
            mean(likenesses),
        );
        eprintln!("{text}");
        text
    };
    let runs = sets.each_ref().map(|set| set.len() * SEEDS as usize);
    let columns: Vec<String> = SETS.iter().zip(runs).map(|(set, runs)| format!("{set} ({runs})")).collect();
    let header = format!(
        "Switched off | {} | All ({}) | Mean time | Gallery's IoU",
        columns.join(" | "),
        runs.iter().sum::<usize>()
    );
    table("benchmarks", "ablation", &header, [None].into_iter().chain(PARTS.map(Some)).map(row));
}
