//! Running searches and scoring them.

use std::time::Instant;

use ifs_playground::{Code, Search, Settings, Target};

/// Seconds kept back from a time limit, for scoring and writing the code.
const WRAPPING_UP: f64 = 0.1;

#[derive(Clone, Copy)]
pub enum Budget {
    Seconds(f64),
    Generations(u64),
}

pub struct Outcome {
    pub code: Code,
    pub iou: f64,
    /// The Hausdorff distance is at most 3 px.
    pub recovered: bool,
    pub seconds: f64,
}

/// `values` is written as on the command line, such as "maps=3 fitness=b".
pub fn settings(method: &str, seed: u64, values: &str) -> Settings {
    let pairs = values.split_whitespace().filter_map(|pair| pair.split_once('='));
    let mut settings = pairs.fold(Settings::default(), |settings, (name, value)| settings.with(name, value));
    (settings.method, settings.seed) = (method.into(), seed);
    settings
}

/// Searches `seen`, and scores the result on `truth`.
pub fn run(seen: &Target, truth: &Target, settings: &Settings, budget: Budget) -> Outcome {
    let start = Instant::now();
    let mut search = Search::new(seen, settings).expect("valid settings");
    match budget {
        Budget::Generations(count) => search.run(count),
        Budget::Seconds(limit) => {
            while !search.progress().done && start.elapsed().as_secs_f64() < limit - WRAPPING_UP {
                search.run(2);
            }
        }
    }
    score(search.best().expect("a code").clone(), truth, start.elapsed().as_secs_f64())
}

pub fn score(code: Code, truth: &Target, seconds: f64) -> Outcome {
    let figures = code.measure(truth).ok();
    let recovered = figures.and_then(|figures| figures.hausdorff).is_some_and(|distance| distance <= 3.0);
    Outcome { code, iou: figures.map_or(0.0, |figures| figures.iou), recovered, seconds }
}

/// `job` for seeds 1 to `count`, one on each core.
pub fn for_seeds<T: Send>(count: u64, job: impl Fn(u64) -> T + Sync + Send) -> Vec<T> {
    each(&(1..=count).collect::<Vec<_>>(), |&seed| job(seed))
}

/// `job` for each item, one on each core. A search with one island stays on its own thread.
pub fn each<I: Sync, T: Send>(items: &[I], job: impl Fn(&I) -> T + Sync + Send) -> Vec<T> {
    use rayon::prelude::*;
    items.par_iter().with_max_len(1).map(job).collect()
}
