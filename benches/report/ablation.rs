//! What each part of the default method is worth.

use std::path::Path;

use crate::output::{mean, table};
use crate::pictures::{self, PAGE_DEFAULTS};
use crate::runs::{Budget, each, run, settings};
use crate::shapes;

const PARTS: [&str; 6] = ["hunt", "density", "algebra", "moments", "descent", "anneal"];
const SEEDS: u64 = 2;
const SECONDS: f64 = 5.0;
/// The number of random systems, and a seed for them that no other table uses.
const GENERATED: (usize, u64) = (30, 1225);

pub fn ablation(data: &Path) {
    let (published, generated) = (pictures::load(data, "published"), shapes::generated(GENERATED.0, GENERATED.1));
    let gallery = shapes::gallery(256);
    let row = |part: Option<&str>| {
        let switch = part.map_or(String::new(), |part| format!("{part}=off"));
        let options = format!("--seconds {SECONDS} {PAGE_DEFAULTS} {} {switch}", part.map_or("", |_| "--set"));
        let trials = pictures::trials(&published, SEEDS, &options);
        let [masks, plots] = [false, true].map(|is_plot| {
            each(&generated, |shape| {
                let seen = if is_plot { shape.stippled() } else { shape.target.clone() };
                let outcome = run(&seen, &shape.target, &settings("memetic", 1, &switch), Budget::Seconds(SECONDS));
                (outcome.recovered && outcome.code.system.maps().len() <= shape.true_maps(), outcome.seconds)
            })
        });
        let sets = [trials.iter().map(|trial| (trial.found, trial.seconds)).collect(), masks, plots];
        let likenesses = each(&gallery, |shape| {
            let settings = settings("memetic", 1, &format!("maps=16 {switch}"));
            run(&shape.target, &shape.target, &settings, Budget::Seconds(SECONDS)).iou
        });
        let text = format!(
            "{} | {} | {:.2} s | {:.4}",
            part.unwrap_or("nothing"),
            sets.each_ref().map(|runs| runs.iter().filter(|run| run.0).count().to_string()).join(" | "),
            mean(sets.iter().flatten().map(|run| run.1)),
            mean(likenesses),
        );
        eprintln!("{text}");
        text
    };
    let (runs, count) = (published.len() * SEEDS as usize, generated.len());
    let header =
        format!("Switched off | published ({runs}) | Masks ({count}) | Plots ({count}) | Mean time | Gallery's IoU");
    table("benchmarks", "ablation", &header, [None].into_iter().chain(PARTS.map(Some)).map(row));
}
