//! The two genetic-programming papers' experiments.

use ifs_playground::encode::papers::polar::PUBLISHED_K;
use ifs_playground::encode::papers::trees::POLAR;
use ifs_playground::encode::papers::trees::contractance::{Test, grid, images};
use ifs_playground::{Document, Mask, Search, Settings, Target};
use kurbo::Point;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::output::{estimate, mean, median, table};
use crate::runs::{Budget, for_seeds, run as encode, score, settings};
use crate::shapes::{self, Shape};

const SEEDS: u64 = 6;
const PAGE: &str = "gp-results";
/// A square counts as found at this IoU.
const FOUND: f64 = 0.85;
/// The default method is stopped after this many generations.
const MEMETIC_RUN: u64 = 300;

/// The maps of the mixed-IFS paper's second and third targets whose printed formulas can be read.
const EXAMPLES: [&[[&str; 2]]; 2] = [
    &[
        ["sin(x)", "cos(y)"],
        ["loga(x)", "cos(y)"],
        ["cos(x)", "sin(y)"],
        ["root(sin(loga(x)) - sin(sin(x) - 0.118226))", "cos(root((y*x - sin(x)) * sin(y)))"],
    ],
    &[
        ["sin(x)", "cos(y)"],
        ["cos(x)", "sin(y)"],
        ["sin(root(cos(y)) + x - cos(cos(sin(x))))", "cos(cos(cos(cos(y))))"],
    ],
];

fn example(maps: &[[&str; 2]]) -> Target {
    let maps: Vec<String> = maps.iter().map(|[x, y]| format!(r#"{{"formulas": ["{x}", "{y}"]}}"#)).collect();
    let document = Document::from_json(&format!(r#"{{"maps": [{}]}}"#, maps.join(","))).expect("valid formulas");
    Shape::of_code("", &document.code.expect("a code"), Some(64)).target
}

fn examples(square: &Target) {
    let cases = [
        ("1: the square", square.clone(), "pop=30 gen=1500 variables=0"),
        ("2: random", example(EXAMPLES[0]), "pop=20 gen=1000 variables=0"),
        ("3: random", example(EXAMPLES[1]), "pop=30 gen=1300 crossover=0.85 constants=0.25 variables=0.001"),
    ];
    let rows = cases.map(|(name, target, length)| {
        let cells = [format!("settings=as-published {length}"), "gen=200".into()].map(|values| {
            let all = for_seeds(SEEDS, |seed| {
                encode(&target, &target, &settings("gp", seed, &values), Budget::Generations(u64::MAX))
            });
            let matches: Vec<f64> = all.iter().map(|outcome| outcome.iou).collect();
            format!(
                "{} | {:.2} | {:.1} s",
                estimate(&matches),
                matches.iter().copied().fold(0.0, f64::max),
                mean(all.iter().map(|outcome| outcome.seconds))
            )
        });
        format!("{name} | `{length}` | {}", cells.join(" | "))
    });
    table(
        PAGE,
        "examples",
        "Example | Run | As published: IoU | Best | Time | Tuned, 200 generations: IoU | Best | Time",
        rows,
    );
}

fn contractance() {
    const MAPS: usize = 200;
    let papers = [
        (false, 16, [10.26, 24.46, 21.64, 14.67]),
        (false, 32, [10.46, 24.16, 21.80, 13.73]),
        (false, 64, [9.42, 23.96, 21.62, 13.25]),
        (true, 16, [62.48, 90.56, 64.94, 74.29]),
        (true, 32, [58.82, 88.91, 60.72, 69.28]),
        (true, 64, [56.12, 88.08, 57.91, 64.30]),
    ];
    let rows = papers.map(|(polar, side, theirs)| {
        let counts = for_seeds(SEEDS, |seed| {
            let (mut random, sources, mut passed) = (Pcg32::seed_from_u64(seed), grid(side), [0.0; 4]);
            for _ in 0..MAPS {
                let centre = Point::new(random.random(), random.random());
                let warp = if polar {
                    POLAR.polar_map(centre, PUBLISHED_K, &mut random)
                } else {
                    POLAR.mixed_map(&mut random)
                };
                let moved = images(&warp, &sources);
                for (count, test) in passed.iter_mut().zip([Test::AllPixels, Test::Twist, Test::Square, Test::Random]) {
                    *count +=
                        f64::from(u8::from(test.mean_ratio(&warp, side, &sources, &moved, &mut random).is_some()));
                }
            }
            passed
        });
        let cells = [0, 1, 2, 3].map(|test| {
            format!("{:.1} ({:.1})", mean(counts.iter().map(|passed| passed[test])) * 100.0 / MAPS as f64, theirs[test])
        });
        format!("{} | {side} | {}", if polar { "polar" } else { "mixed" }, cells.join(" | "))
    });
    table(PAGE, "contractance", "Maps | n | All pixels | Twist | Square | Random", rows);
}

/// A whole run's evaluations and its IoU, and the evaluations that it took to reach [`FOUND`], or infinity.
fn whole_run(target: &Target, settings: &Settings) -> [f64; 3] {
    let (mut search, mut needed, mut iou) =
        (Search::new(target, settings).expect("valid settings"), f64::INFINITY, 0.0);
    while !search.progress().done && (settings.method != "memetic" || search.progress().generation < MEMETIC_RUN) {
        search.run(1 + search.progress().generation / 2);
        iou = search.best().map_or(0.0, |code| score(code.clone(), target, 0.0).iou);
        needed = if iou >= FOUND { needed.min(search.progress().evaluations as f64) } else { needed };
    }
    [search.progress().evaluations as f64, iou, needed]
}

fn evaluations() {
    // The corners of its box are empty, so a copy can spill.
    let is_in = |x: usize, y: usize| (x as f64 - 31.5).abs() + (y as f64 - 31.5).abs() <= 32.0;
    let diamond = Target::from_mask(&Mask::from_fn(64, 64, is_in)).expect("a shape");
    let cases = [
        ("Affine GA", "ga", "maps=4 pop=20 gen=10000 fitness=c", "200,000"),
        ("Affine GA, iterated", "ga", "maps=4 pop=20 gen=2750 fitness=c stages=4", "55,000"),
        ("Mixed GP, as published", "gp", "settings=as-published", "45,000"),
        ("Polar GP, as published", "polar", "settings=as-published gen=50", "2,940"),
        ("Whole systems of polar maps, as published", "gp", "settings=as-published kind=polar gen=100", "proposed"),
        ("Single mixed maps, as published", "polar", "settings=as-published kind=mixed gen=50", "proposed"),
        ("Mixed GP, tuned", "gp", "gen=100", "–"),
        ("Polar GP, tuned", "polar", "gen=50", "–"),
        ("Whole systems of polar maps, tuned", "gp", "kind=polar gen=100", "–"),
        ("Single mixed maps, tuned", "polar", "kind=mixed gen=50", "–"),
        ("Memetic GA", "memetic", "maps=4", "–"),
    ];
    let rows = cases.map(|(name, method, values, theirs)| {
        let runs = for_seeds(SEEDS, |seed| whole_run(&diamond, &settings(method, seed, values)));
        let [length, ious, needed]: [Vec<f64>; 3] = std::array::from_fn(|at| runs.iter().map(|run| run[at]).collect());
        let (found, usual) = (needed.iter().filter(|own| own.is_finite()).count(), median(needed));
        let usual = if usual.is_finite() { format!("{usual:.0}") } else { "never".into() };
        format!("{name} | {theirs} | {:.0} | {} | {found} of {SEEDS} | {usual}", median(length), estimate(&ious))
    });
    let header =
        "Method | The papers' run | Our run | IoU at its end | Seeds that reached 0.85 | Median evaluations to that";
    table(PAGE, "evaluations", header, rows);
}

fn five_methods() {
    let shapes = [
        shapes::preset("square", Some(100)),
        shapes::gallery(110).swap_remove(3),
        shapes::preset("sierpinski", Some(100)),
    ];
    let rows =
        [("memetic", ""), ("ga", "maps=4 gen=1000000"), ("boundary", ""), ("gp", "gen=150"), ("polar", "gen=1000")]
            .map(|(method, values)| {
                let cell = |Shape { target, .. }: &Shape| {
                    estimate(&for_seeds(SEEDS, |seed| {
                        encode(target, target, &settings(method, seed, values), Budget::Seconds(1.5)).iou
                    }))
                };
                format!("{method} | {}", shapes.iter().map(cell).collect::<Vec<_>>().join(" | "))
            });
    table(PAGE, "five", &format!("Method | {}", shapes.map(|shape| shape.name).join(" | ")), rows);
}

pub fn run() {
    let square = Target::from_mask(&Mask::from_fn(64, 64, |_, _| true)).expect("a shape");
    contractance();
    examples(&square);
    evaluations();
    five_methods();
}
