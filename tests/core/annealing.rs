//! The default method's last stage, which shapes with no exact code reach after a few dozen generations.

use ifs_playground::render::{Viewport, attractor_mask};
use ifs_playground::{Mask, Search, Target};

use crate::support::*;

/// A body with six thin, bent legs.
fn insect() -> Target {
    let mask = Mask::from_fn(120, 120, |x, y| {
        let (x, y) = ((x as f64 - 60.0).abs(), y as f64 - 60.0);
        let leg = |(height, bend): (f64, f64)| x < 55.0 && (y - height - bend * x * x / 100.0).abs() < 2.5;
        (x / 13.0).hypot(y / 40.0) < 1.0 || [(-20.0, -1.0), (0.0, 0.3), (20.0, 1.0)].into_iter().any(leg)
    });
    Target::from_mask(&mask).unwrap()
}

fn maps(search: &Search) -> usize {
    search.best().unwrap().system.maps().len()
}

#[test]
fn annealing_gives_thin_legs_a_closer_match() {
    let target = insect();
    let [on, off] = ["on", "off"].map(|anneal| {
        let mut settings = settings("memetic", &[("maps", "14"), ("anneal", anneal)]);
        let matches = (1..=3).map(|seed| {
            settings.seed = seed;
            let search = searched(&target, &settings, 300);
            assert_eq!(maps(&search), 14);
            match_of(&search, &target)
        });
        matches.sum::<f64>() / 3.0
    });
    assert!(on > 0.8 && on > off + 0.005, "{on} against {off}");
}

#[test]
fn a_higher_price_buys_fewer_maps() {
    let target = insect();
    let [cheap, dear] = ["0.5", "8"].map(|price| searched(&target, &settings("memetic", &[("price", price)]), 300));
    assert!(maps(&cheap) > maps(&dear) + 8, "{} against {}", maps(&cheap), maps(&dear));
    assert!(match_of(&cheap, &target) > match_of(&dear, &target));
}

#[test]
fn annealing_islands_keep_locked_maps_and_ignore_how_they_are_sliced() {
    let target = insect();
    let mut settings = settings("memetic", &[("maps", "10")]);
    let rough = searched(&target, &settings, 25);
    (settings.start, settings.locked, settings.islands) = (rough.best().cloned(), vec![2, 7], 2);
    let whole = searched(&target, &settings, 150);
    let mut sliced = Search::new(&target, &settings).unwrap();
    (0..30).for_each(|_| sliced.run(5));
    assert_eq!(whole.best(), sliced.best());
    let [before, after] = [&rough, &whole].map(|search| search.best().unwrap().system.maps());
    assert_eq!((after.len(), after[2], after[7]), (10, before[2], before[7]));
    assert!(match_of(&whole, &target) > match_of(&rough, &target));
}

#[test]
fn annealing_follows_extreme_tastes_on_odd_shapes() {
    let wave = |x: usize, y: usize| (y as f64 - 4.0 - 3.0 * (x as f64 * x as f64 / 2000.0).sin()).abs() < 1.6;
    let crumb = |x: usize, y: usize| (x / 6 * (x / 6) + 3 * (y / 6) + x / 6 * (y / 6)) % 7 == 1;
    let masks = [Mask::from_fn(200, 9, wave), Mask::from_fn(60, 60, crumb), ring(25.0, 21.0).mask().clone()];
    let (neat, lavish) = ([("spill", "10"), ("overlap", "1")], [("spill", "0.1"), ("pop", "2")]);
    for (index, mask) in masks.iter().enumerate() {
        let target = Target::from_mask(mask).unwrap();
        let [neat, lavish] = [neat, lavish].map(|taste| {
            let search = searched(&target, &settings("memetic", &taste).with("maps", 12), 400);
            assert!(maps(&search) == 12 && !search.progress().done, "shape {index}, {taste:?}");
            let code = search.best().unwrap();
            let drawn = attractor_mask(code, Viewport::of_target(&target, Some(code))).unwrap();
            let inside = drawn.pixels().filter(|&(x, y)| target.mask().get(x, y)).count() as f64;
            (inside / drawn.count() as f64, inside / target.mask().count() as f64)
        });
        // The share of the attractor that is in the shape, and of the shape that is covered.
        assert!(neat.0 > 0.95 && neat.0 > lavish.0 + 0.1, "shape {index} spills: {neat:?} against {lavish:?}");
        assert!(lavish.1 > 0.85 && lavish.1 > neat.1 + 0.1, "shape {index} misses: {neat:?} against {lavish:?}");
    }
}

#[test]
fn the_steps_of_a_round_do_not_allocate() {
    let mut search = searched(&insect(), &settings("memetic", &[("maps", "16")]), 192);
    let before = search.progress().evaluations;
    let allocations = allocation_counter::measure(|| search.run(64)).count_total;
    // One evaluation is a round of about 1,000 steps. Keeping its code, and the search's other solvers, allocate a little.
    let rounds = search.progress().evaluations - before;
    assert!(rounds > 0 && allocations < 100 * rounds, "{allocations} in {rounds} rounds");
}
