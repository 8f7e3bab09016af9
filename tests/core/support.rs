use std::fmt::Debug;

use ifs_playground::ifs::presets;
use ifs_playground::render::as_target;
use ifs_playground::{Code, Map, Mask, Search, Settings, System, Target};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Checks a property on `cases` values, the same ones on every run.
pub fn for_all<T: Debug>(cases: u32, values: impl Strategy<Value = T>, check: impl Fn(T)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&values, |value| {
        check(value);
        Ok(())
    });
    outcome.unwrap();
}

pub fn contraction() -> impl Strategy<Value = Map> {
    let (scale, angle, shift) = (0.2..0.7_f64, -180.0..180.0, -20.0..20.0);
    (scale.clone(), scale, any::<bool>(), angle.clone(), angle, shift.clone(), shift).prop_map(
        |(x, y, mirror, before, after, e, f)| {
            let stretch = Map::from_scales_and_angles([x, if mirror { -y } else { y }, after, after, e, f]);
            stretch.after(Map::from_scales_and_angles([1.0, 1.0, before, before, 0.0, 0.0]))
        },
    )
}

pub fn systems() -> impl Strategy<Value = System> {
    prop::collection::vec(contraction(), 2..6).prop_map(|maps| System::new(maps).unwrap())
}

/// A few scattered pixels.
pub fn masks(width: usize, height: usize) -> impl Strategy<Value = Mask> {
    prop::collection::vec((0..width, 0..height), 1..60)
        .prop_map(move |pixels| Mask::from_fn(width, height, |x, y| pixels.contains(&(x, y))))
}

pub fn preset(id: &str) -> Code {
    presets::find(id).unwrap().code()
}

pub fn code_of(maps: &[[f64; 6]]) -> Code {
    System::new(maps.iter().copied().map(Map::new).collect()).unwrap().into()
}

pub fn target_of(id: &str, side: usize) -> Target {
    as_target(&preset(id), Some(side)).unwrap().0
}

pub fn ring(outer: f64, inner: f64) -> Target {
    let side = 2 * outer as usize;
    Target::from_mask(&Mask::from_fn(side, side, |x, y| {
        (inner..outer).contains(&(x as f64 + 0.5 - outer).hypot(y as f64 + 0.5 - outer))
    }))
    .unwrap()
}

pub fn settings(method: &str, values: &[(&str, &str)]) -> Settings {
    let mut settings = values.iter().fold(Settings::default(), |settings, (name, value)| settings.with(name, value));
    settings.method = method.into();
    settings
}

pub fn searched(target: &Target, settings: &Settings, generations: u64) -> Search {
    let mut search = Search::new(target, settings).unwrap();
    search.run(generations);
    search
}

pub fn match_of(search: &Search, target: &Target) -> f64 {
    search.best().unwrap().measure(target).unwrap().iou
}

#[track_caller]
pub fn assert_fails<T, E: ToString>(result: Result<T, E>, wanted: &str) {
    let message = result.err().unwrap_or_else(|| panic!("no error about {wanted}")).to_string();
    assert!(message.contains(wanted), "\"{message}\" does not say \"{wanted}\"");
}
