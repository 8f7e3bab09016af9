//! One conformance suite for every method, then what each must achieve.

use ifs_playground::encode::papers::trees::contractance::{Test, grid, images};
use ifs_playground::encode::papers::trees::surprise::{breed, surprise};
use ifs_playground::encode::workings::{ArcClass, Workings};
use ifs_playground::encode::{Island, METHODS, Method, Report};
use ifs_playground::ifs::space::AnyCode;
use ifs_playground::render::as_target;
use ifs_playground::{Claim, Code, Document, Map, Mask, Search, Settings, System, Target};
use rand::{RngExt, SeedableRng};

use crate::support::*;

fn shape_methods() -> impl Iterator<Item = &'static Method> {
    METHODS.iter().filter(|method| !method.abilities.whole_picture)
}

#[test]
fn every_method_gives_the_same_code_however_its_generations_are_sliced() {
    let target = ring(30.0, 0.0);
    for method in shape_methods() {
        let mut settings = settings(method.id, &[]);
        settings.islands = 2;
        let whole = searched(&target, &settings, 40);
        let mut sliced = Search::new(&target, &settings).unwrap();
        [1, 6, 25, 0, 1, 7].into_iter().for_each(|generations| sliced.run(generations));
        assert_eq!(
            (whole.best(), whole.progress().generation),
            (sliced.best(), sliced.progress().generation),
            "{}",
            method.id
        );

        let code = whole.best().unwrap();
        assert_eq!(code.frame.unwrap().origin, [30.0, 30.0]);
        assert!(code.measure(&target).unwrap().iou > 0.05, "{}", method.id);
        let document = Document::from(code.clone());
        let reopened = Document::from_link(&document.to_link()).unwrap();
        assert_eq!(reopened.to_compact_json(), document.to_compact_json(), "{}", method.id);
    }
}

#[test]
fn more_islands_never_give_a_worse_code_at_the_same_generation() {
    let likeness = (ring(40.0, 15.0), settings("memetic", &[("maps", "12")]));
    for (target, settings) in [likeness, (target_of("rand2", 120), settings("memetic", &[]))] {
        let mut searches = [1, 2, 3].map(|islands| {
            let mut settings = settings.clone();
            settings.islands = islands;
            Search::new(&target, &settings).unwrap()
        });
        for _ in 0..8 {
            searches.iter_mut().for_each(|search| search.run(20));
            let standing = searches.each_ref().map(|search| match (search.progress(), search.best().unwrap()) {
                (progress, code) if progress.exact => (0, code.system.maps().len(), 0.0),
                (progress, _) if settings.values.contains_key("maps") => (1, 0, progress.best),
                _ => (1, 0, 0.0),
            });
            assert!(standing.is_sorted_by(|fewer, more| more <= fewer), "{standing:?}");
        }
    }
}

#[test]
fn every_method_gives_a_code_for_a_degenerate_shape_or_says_why_not() {
    let masks = [
        Mask::from_fn(1, 1, |_, _| true),
        Mask::from_fn(300, 1, |_, _| true),
        Mask::from_fn(40, 40, |x, y| x == y),
        Mask::from_fn(200, 90, |x, y| (x, y) == (0, 0) || (x, y) == (199, 89)),
    ];
    for (mask, method) in masks.iter().flat_map(|mask| shape_methods().map(move |method| (mask, method))) {
        let target = Target::from_mask(mask).unwrap();
        match Search::new(&target, &settings(method.id, &[])) {
            Ok(mut search) => {
                search.run(12);
                let code = search.best().unwrap_or_else(|| panic!("{} has no code", method.id));
                assert!(code.draw(16).unwrap().count() > 0 && code.measure(&target).is_ok(), "{}", method.id);
            }
            Err(error) => assert!(method.id == "boundary" && error.to_string().contains("memetic"), "{error}"),
        }
    }
}

#[test]
fn every_parameter_is_checked_and_works_at_its_least() {
    use ifs_playground::encode::Kind;
    let target = ring(12.0, 0.0);
    for (method, parameter) in
        shape_methods().flat_map(|method| method.parameters.iter().map(move |parameter| (method, parameter)))
    {
        let with = |value: &str| settings(method.id, &[(parameter.name, value)]);
        assert_fails(Search::new(&target, &with("-7")), parameter.name);
        let values = match parameter.kind {
            Kind::Integer { min, .. } => vec![min.to_string()],
            Kind::Real { min, max } => vec![min.to_string(), max.to_string()],
            Kind::Switch => vec!["on".into(), "off".into()],
            Kind::Choice { options } => options.iter().map(ToString::to_string).collect(),
        };
        for value in values {
            // Boundary matching may halve many arcs before it accepts one.
            let search = searched(&target, &with(&value), if method.id == "boundary" { 500 } else { 12 });
            let drawn = search.best().map(|code| code.measure(&target));
            assert!(matches!(drawn, Some(Ok(_))), "{} {}={value}: {drawn:?}", method.id, parameter.name);
        }
    }
    assert_fails(Search::new(&target, &settings("memetic", &[("flavour", "mint")])), "no parameter \"flavour\"");
    assert_fails(Search::new(&target, &settings("magic", &[])), "memetic, ga, boundary, gp, polar");
}

#[test]
fn a_retired_parameter_is_accepted_and_changes_nothing() {
    let code = |values| searched(&ring(40.0, 15.0), &settings("memetic", values), 20).best().unwrap().clone();
    assert_eq!(code(&[("crossover", "off")]), code(&[]));
}

#[test]
fn the_default_method_finds_exact_codes_and_their_number_of_maps() {
    for id in ["fern", "l-shape", "rand2", "twin-dragon", "koch"] {
        let target = target_of(id, 160);
        let search = searched(&target, &settings("memetic", &[]), 3000);
        let code = search.best().unwrap();
        assert!(search.progress().exact && search.progress().done, "{id}");
        assert!(code.measure(&target).unwrap().hausdorff.unwrap() <= 3.0, "{id}");
        assert!(code.system.maps().len() <= preset(id).system.maps().len(), "{id}");
    }
}

#[test]
fn a_line_a_square_and_a_triangle_are_their_half_size_copies() {
    let shapes: [fn(usize, usize) -> bool; 4] =
        [|x, y| x == y, |_, y| y == 0, |_, _| true, |x, y| 2 * x.abs_diff(60) < y];
    for (is_inked, maps) in shapes.into_iter().zip([2, 2, 4, 4]) {
        let target = Target::from_mask(&Mask::from_fn(120, 120, is_inked)).unwrap();
        let search = searched(&target, &settings("memetic", &[("copies", "auto")]), 400);
        let scales: Vec<_> = search.best().unwrap().system.maps().iter().map(|map| map.singular_values()).collect();
        assert!(
            search.progress().done && search.progress().claim == Claim::Pixels && scales.len() == maps,
            "{scales:?}"
        );
        assert!(scales.iter().all(|(larger, smaller)| *larger < 0.515 && *smaller > 0.485), "{scales:?}");
    }
}

#[test]
fn the_default_method_sees_the_solid_shape_behind_a_stipple() {
    let mut random = rand_pcg::Pcg32::seed_from_u64(1);
    let inside = |x: usize, y: usize| (10..110).contains(&x) && (10..110).contains(&y);
    let [solid, stippled] = [1.0, 0.35].map(|share| {
        Target::from_mask(&Mask::from_fn(120, 120, |x, y| inside(x, y) && random.random_bool(share))).unwrap()
    });
    let search = searched(&stippled, &settings("memetic", &[("maps", "4")]), 300);
    assert!(match_of(&search, &solid) > 0.96, "{}", match_of(&search, &solid));
}

#[test]
fn the_default_method_gives_as_many_maps_as_asked_and_claims_no_false_exactness() {
    let surplus = searched(&target_of("sierpinski", 100), &settings("memetic", &[("maps", "7")]), 1000);
    assert_eq!((surplus.best().unwrap().system.maps().len(), surplus.progress().exact), (7, true));

    let target = ring(50.0, 30.0);
    let likeness = searched(&target, &settings("memetic", &[("maps", "16")]), 150);
    assert_eq!((likeness.best().unwrap().system.maps().len(), likeness.progress().exact), (16, false));
    assert!(match_of(&likeness, &target) > 0.8);
}

#[test]
fn improving_a_code_leaves_its_locked_maps_alone() {
    let (target, exact) = as_target(&preset("gasket"), Some(120)).unwrap();
    let mut maps = exact.system.maps().to_vec();
    (maps[0].e, maps[2].a) = (maps[0].e + 14.0, 0.3);
    let mut start = exact.clone();
    start.system = System::new(maps.clone()).unwrap();
    let mut settings = settings("memetic", &[]);
    (settings.start, settings.locked) = (Some(start), vec![1]);
    let search = searched(&target, &settings, 500);
    assert_eq!(search.best().unwrap().system.maps()[1], maps[1]);
    assert!(search.progress().exact && match_of(&search, &target) > 0.85);
    settings.locked = vec![0, 1, 2];
    assert_fails(Search::new(&target, &settings), "unlocked");
}

/// A likeness of a ring in twelve maps, as settings that start from it.
fn from_a_likeness(target: &Target) -> Settings {
    let mut start = settings("memetic", &[]);
    start.start = searched(target, &settings("memetic", &[("maps", "12")]), 60).best().cloned();
    start
}

#[test]
fn a_start_is_used_when_another_number_of_maps_is_wanted() {
    let target = ring(40.0, 25.0);
    let start = from_a_likeness(&target);
    let given = start.start.as_ref().unwrap().system.maps();
    for count in [11, 13] {
        let report = Island::new(&target, &start.clone().with("maps", count), 0).unwrap().advance(0, &[]);
        let Some(AnyCode::Flat(first)) = report.code else { panic!("no flat code") };
        let is_given = |map: &&Map| given.iter().any(|own| (own.e - map.e).hypot(own.f - map.f) < 0.1);
        assert_eq!(first.system.maps().len(), count);
        assert_eq!(first.system.maps().iter().filter(is_given).count(), count.min(12));
    }
}

/// The page asks each island for a report before the first generation, and the command line does not.
#[test]
fn a_report_at_generation_0_changes_nothing() {
    let target = ring(40.0, 25.0);
    let mut settings = from_a_likeness(&target).with("maps", 14);
    settings.islands = 2;
    let mut islands = [0, 1].map(|index| Island::new(&target, &settings, index).unwrap());
    let early = islands.each_mut().map(|island| island.advance(0, &[]));
    let merged = Report::merge(&islands.each_mut().map(|island| island.advance(20, &early)));
    let plain = searched(&target, &settings, 20);
    assert_eq!((merged.code, &merged.progress), (plain.best().cloned().map(AnyCode::Flat), plain.progress()));
}

#[test]
fn boundary_matching_follows_every_outline_and_its_options_do_what_they_say() {
    // A hole, a second piece, and contact with the picture's edge.
    let mask = Mask::from_fn(150, 90, |x, y| {
        x < 90 && !((30..60).contains(&x) && (30..60).contains(&y)) || (x as f64 - 125.0).hypot(y as f64 - 45.0) < 22.0
    });
    let target = Target::from_mask(&mask).unwrap();
    let run = |values: &[(&str, &str)]| {
        let search = searched(&target, &settings("boundary", values), 100_000);
        assert!(search.progress().done);
        let code = search.best().unwrap();
        assert!(code.system.contractivity() < 0.801);
        (code.system.maps().len(), code.measure(&target).unwrap())
    };
    let (maps, plain) = run(&[("epsilon", "0.05")]);
    assert!(plain.collage_distance.unwrap() < 16.0);
    assert!(run(&[("epsilon", "16")]).0 < maps);
    assert!(run(&[("epsilon", "0.05"), ("prune", "on")]).0 < maps);
    assert!(run(&[("epsilon", "0.05"), ("segment", "radius")]).1.collage_distance.unwrap() < 16.0);
    for fill in ["maps", "fixed"] {
        assert!(run(&[("epsilon", "0.05"), ("fill", fill)]).1.iou > plain.iou + 0.05, "{fill}");
    }
    assert!(run(&[("auto", "on")]).1.iou >= run(&[("epsilon", "16")]).1.iou);
    assert_fails(Search::new(&target_of("rand2", 232), &settings("boundary", &[])), "memetic");
    let dust = target_of("cantor-dust", 120);
    let hull = searched(&dust, &settings("boundary", &[("outline", "hull")]), 100_000);
    assert!(hull.first_island().remark().unwrap().starts_with("8 arcs") && hull.progress().done);
}

#[test]
fn boundary_matching_cuts_a_square_into_its_sides_and_corners() {
    let search =
        searched(&Target::from_mask(&Mask::from_fn(80, 80, |_, _| true)).unwrap(), &settings("boundary", &[]), 1);
    let Some(Workings::Outline { arcs, outline_length, .. }) = search.first_island().workings() else {
        panic!("it shows no outline")
    };
    let count = |class| arcs.iter().filter(|arc| arc.0 == class).count();
    assert_eq!([ArcClass::Linear, ArcClass::Convex, ArcClass::Concave].map(count), [4, 4, 0]);
    assert_eq!(outline_length, 316);
}

#[test]
fn both_tuned_gp_schemes_fill_a_disc_with_either_kind_of_map() {
    let target = ring(32.0, 0.0);
    for (method, kind) in [("gp", "mixed"), ("gp", "polar"), ("polar", "polar"), ("polar", "mixed")] {
        let search = searched(&target, &settings(method, &[("gen", "60"), ("size", "40"), ("kind", kind)]), 60);
        let json = Document::from(search.best().unwrap().clone()).to_json();
        assert!(json.contains("formulas") && json.contains("centre") == (kind == "polar"));
        assert!(match_of(&search, &target) > 0.7, "{method} {kind}");
    }
}

#[test]
fn as_published_every_mixed_child_counts_and_keeps_its_parents_number_of_maps() {
    let values = [("settings", "as-published"), ("gen", "600"), ("size", "24"), ("maps", "4"), ("pop", "10")];
    let search = searched(&ring(20.0, 0.0), &settings("gp", &values), 30);
    assert_eq!((search.progress().evaluations, search.best().unwrap().system.maps().len()), (300, 4));
}

#[test]
fn the_iterated_ga_ends_on_the_shape_itself() {
    let (target, values) = (target_of("sierpinski", 48), [("fitness", "b"), ("gen", "31"), ("stages", "3")]);
    let best = |generations| searched(&target, &settings("ga", &values), generations).progress().best;
    // Its record starts afresh with each stage, and a finer picture has more holes to miss.
    assert!(best(11) >= best(10) && best(12) != best(11) && best(31) >= best(22) && best(22) < best(11));
    assert!(searched(&target, &settings("ga", &values), 99).progress().generation == 31);
}

#[test]
fn the_contractance_tests_tell_a_contraction_from_a_stretch() {
    let passes = |formula: &str, test: Test| {
        let code = Document::from_json(&format!(r#"{{"maps": [{{"formulas": ["{formula}", "y/2"]}}]}}"#))
            .unwrap()
            .code
            .unwrap();
        let (warp, sources) = (code.system.own_maps()[0].transform.warp().unwrap(), grid(16));
        test.mean_ratio(warp, 16, &sources, &images(warp, &sources), &mut rand_pcg::Pcg32::seed_from_u64(1)).is_some()
    };
    for test in [Test::AllPixels, Test::Twist, Test::Square, Test::Random] {
        assert!(passes("sin(x)/2", test) && !passes("1.5*x", test) && !passes("sqrt(x - 0.5)", test), "{test:?}");
    }
    // Symmetric about the centre, so the twist test sees nothing of its stretch.
    assert!(passes("2*abs(x - 0.5)", Test::Twist) && !passes("2*abs(x - 0.5)", Test::Square));
}

#[test]
fn surprises_have_attractors_and_breed() {
    let parents: Vec<System> = (0..6).map(|seed| surprise(seed % 2 == 1, seed).unwrap()).collect();
    let child = breed(&parents, 1).unwrap();
    assert!(!parents.contains(&child));
    for system in parents.into_iter().chain([child]) {
        assert!(Code::from(system).draw(48).unwrap().count() > 60);
    }
    assert_eq!(breed(&[preset("gasket").system], 1), None);
}
