//! How time grows with the work, as ratios. Nothing else should be running.

use std::hint::black_box;
use std::time::Instant;

use ifs_playground::encode::papers::ga::fitness::Judge;
use ifs_playground::{Search, Target};

use crate::output::table;
use crate::runs::{Budget, run as encode, settings};
use crate::shapes;

/// Seconds for each evaluation by the default method, with everything else that it does.
fn per_evaluation(target: &Target, maps: usize, islands: usize) -> f64 {
    let mut settings = settings("memetic", 1, &format!("maps={maps}"));
    settings.islands = islands;
    let (start, mut search) = (Instant::now(), Search::new(target, &settings).expect("valid settings"));
    search.run(640);
    start.elapsed().as_secs_f64() / search.progress().evaluations as f64
}

fn seconds_each(repeats: u32, mut job: impl FnMut() -> f64) -> f64 {
    let start = Instant::now();
    for _ in 0..repeats {
        black_box(job());
    }
    start.elapsed().as_secs_f64() / f64::from(repeats)
}

pub fn run() {
    let [small, large] = [81, 256].map(|side| shapes::gallery(side).swap_remove(1).target);
    let usual = per_evaluation(&large, 16, 1);
    let rows = [
        format!("Evaluations a second, two threads against one | {:.2}", usual / per_evaluation(&large, 16, 2)),
        format!("Time per evaluation at ten times the pixels | {:.1}", usual / per_evaluation(&small, 16, 1)),
        format!(
            "Time per evaluation at 60 maps against 6 | {:.1}",
            per_evaluation(&large, 60, 1) / per_evaluation(&large, 6, 1)
        ),
    ];
    table("benchmarks", "scaling", "Native | Ratio", rows);

    let rows = [None, Some(252)].map(|side| {
        let shape = shapes::preset("sierpinski", side);
        let whole = encode(&shape.target, &shape.target, &settings("ga", 1, ""), Budget::Generations(100));
        let mut judge = Judge::new(&shape.target, 1);
        judge.make_collage(whole.code.system.maps());
        let (quick, slow) =
            (seconds_each(2000, || judge.hausdorff()), seconds_each(10, || judge.hausdorff_by_all_pairs()));
        format!(
            "{} | {:.2} s | {:.0} µs | {:.0} µs | {:.0}",
            shape.target.mask().count(),
            whole.seconds,
            quick * 1e6,
            slow * 1e6,
            slow / quick
        )
    });
    table("thesis-results", "speed", "Pixels | Standard run | Hausdorff by transform | By all pairs | Ratio", rows);
}
