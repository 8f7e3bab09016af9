//! The thesis's experiments, with its codes at their own unit.

use ifs_playground::Search;
use ifs_playground::encode::workings::{ArcClass, Workings};

use crate::output::{estimate, mean, plot, table};
use crate::runs::{Budget, for_seeds, run as encode, score, settings};
use crate::shapes::{self, Shape};

const SEEDS: u64 = 20;
const PAGE: &str = "thesis-results";

/// What the runs of one setting came to, seed by seed.
struct Runs {
    /// The population's mean fitness at each generation, over all seeds.
    curve: Vec<f64>,
    last_means: Vec<f64>,
    matches: Vec<f64>,
    /// The largest |r| in the best code.
    scales: Vec<f64>,
    evaluations: f64,
}

fn runs(shape: &Shape, values: &str) -> Runs {
    let all = for_seeds(SEEDS, |seed| {
        let mut search =
            Search::new(&shape.target, &settings("ga", seed, &format!("maps={} {values}", shape.true_maps())))
                .expect("valid settings");
        let mut step = |_| {
            search.run(1);
            search.progress().mean
        };
        let curve: Vec<f64> = (0..100).map(&mut step).collect();
        let code = search.best().expect("a code").clone();
        let scale = code
            .system
            .maps()
            .iter()
            .flat_map(|map| [0, 1].map(|axis| map.scales_and_angles()[axis].abs()))
            .fold(0.0, f64::max);
        (curve, score(code, &shape.target, 0.0).iou, scale, search.progress().evaluations as f64)
    });
    // The true code has fitness 1 − s = 0.5 on the triangle, and the thesis divides by that.
    Runs {
        curve: (0..100).map(|at| mean(all.iter().map(|run| run.0[at] / 0.5))).collect(),
        last_means: all.iter().map(|run| run.0[99] / 0.5).collect(),
        matches: all.iter().map(|run| run.1).collect(),
        scales: all.iter().map(|run| run.2).collect(),
        evaluations: mean(all.iter().map(|run| run.3)),
    }
}

/// Runs fitness B on the triangle at each setting, beside what the thesis reports for it.
fn sweep(name: &str, cases: &[(&str, &str)]) {
    let shape = shapes::preset("sierpinski", None);
    let all: Vec<Runs> = cases.iter().map(|(values, _)| runs(&shape, &format!("fitness=b {values}"))).collect();
    let row = |((values, theirs), runs): (&(&str, &str), &Runs)| {
        format!(
            "`{values}` | {theirs} | {} | {} | {:.0}",
            estimate(&runs.last_means),
            estimate(&runs.matches),
            runs.evaluations
        )
    };
    table(
        PAGE,
        name,
        "Setting | The thesis's mean fitness | Ours | Attractor IoU | Evaluations",
        cases.iter().zip(&all).map(row),
    );
    let curves: Vec<_> = cases.iter().zip(all).map(|((values, _), runs)| (values.to_string(), runs.curve)).collect();
    plot(name, "Mean fitness B on the Sierpinski triangle, as a share of the true code's", &curves);
}

pub fn run() {
    sweep(
        "mutation",
        &[
            ("mut=0", "0.56"),
            ("mut=0.01", "best: 0.70"),
            ("mut=0.25", "0.65"),
            ("mut=0.5", "about 0.37"),
            ("mut=0.75", "lower"),
            ("mut=1", "0.12"),
        ],
    );
    sweep(
        "crossover",
        &[
            ("xln=0", "no trend"),
            ("xln=2", "slight rise"),
            ("xln=4", "higher"),
            ("xln=8", "higher"),
            ("xln=12", "higher"),
            ("xln=16", "best: 0.70"),
        ],
    );
    sweep(
        "subsampling",
        &[
            ("sub=1", "0.70"),
            ("sub=2", "0.60"),
            ("sub=5", "0.30"),
            ("sub=10", "0.15"),
            ("sub=2 pop=175", "no gain"),
            ("sub=5 pop=310", "slight gain"),
            ("sub=10 pop=417", "slight gain"),
        ],
    );
    sweep(
        "plans",
        &[
            ("plan=d1", "0.70"),
            ("r=3", "not tried"),
            ("r=5", "not tried"),
            ("plan=r1", "not tried"),
            ("plan=r2", "not tried"),
        ],
    );

    let by_fitness = |shape: &Shape, term: &str| {
        let cells = ["a", "b", "c"].map(|fitness| runs(shape, &format!("fitness={fitness} contractivity={term}")));
        cells.map(|runs| format!("{:.2}, {:.2}", mean(runs.matches), mean(runs.scales))).join(" | ")
    };
    let mut rows: Vec<String> =
        shapes::thesis(None).iter().map(|shape| format!("{} | {}", shape.name, by_fitness(shape, "on"))).collect();
    rows.push(format!("sierpinski, without 1 − s | {}", by_fitness(&shapes::preset("sierpinski", None), "off")));
    table(PAGE, "fitness", "Shape | A: IoU, largest scale | B | C", rows);
}

/// The thesis's two large runs, at the seeds' median and at their best.
pub fn figures() {
    let cases = [
        ("6.3", "sierpinski", "fitness=b pop=500"),
        ("6.6", "rand2", "fitness=c pop=1000 gen=300"),
        ("–", "rand2", "fitness=c"),
    ];
    let rows = cases.map(|(figure, id, values)| {
        let Shape { target, .. } = shapes::preset(id, None);
        let all = for_seeds(SEEDS / 2, |seed| {
            encode(&target, &target, &settings("ga", seed, values), Budget::Generations(u64::MAX))
        });
        let matches: Vec<f64> = all.iter().map(|own| own.iou).collect();
        let (seed, best) = (1..).zip(&matches).max_by(|a, b| a.1.total_cmp(b.1)).expect("some seeds");
        format!(
            "{figure} | {id} | `{values}` | {} | {best:.2} (seed {seed}) | {:.1} s",
            estimate(&matches),
            mean(all.iter().map(|own| own.seconds))
        )
    });
    table(PAGE, "figures", "Figure | Shape | Setting | Attractor IoU | Best | Time", rows);
}

/// Table 4.2 and figure 4.4.
pub fn boundary() {
    let outlines = shapes::gallery(128);
    let row = |epsilon: f64| {
        let cell = |shape: &Shape| {
            let outcome = encode(
                &shape.target,
                &shape.target,
                &settings("boundary", 1, &format!("epsilon={epsilon}")),
                Budget::Generations(u64::MAX),
            );
            format!("{} ({:.2})", outcome.code.system.maps().len(), outcome.iou)
        };
        format!("{epsilon} | {}", outlines.iter().map(cell).collect::<Vec<_>>().join(" | "))
    };
    let names: Vec<&str> = outlines.iter().map(|shape| shape.name.as_str()).collect();
    table(PAGE, "threshold", &format!("ε | {}", names.join(" | ")), [0.25, 1.0, 2.0, 4.0, 16.0].map(row));
    let row = |sigma: f64| {
        let cell = |shape: &Shape| {
            let search =
                Search::new(&shape.target, &settings("boundary", 1, &format!("sigma={sigma}"))).expect("an outline");
            let Some(Workings::Outline { arcs, .. }) = search.first_island().workings() else {
                panic!("it shows no outline")
            };
            format!("{} ({})", arcs.len(), arcs.iter().filter(|arc| arc.0 == ArcClass::Linear).count())
        };
        format!("{sigma} | {}", outlines.iter().map(cell).collect::<Vec<_>>().join(" | "))
    };
    table(PAGE, "smoothing", &format!("σ | {}", names.join(" | ")), [1.0, 2.2, 8.0, 32.0].map(row));
}
