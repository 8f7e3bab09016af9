//! Codes in unit coordinates, with simple numbers.

use ifs_playground::ifs::{presets, sides};
use ifs_playground::render::{Viewport, as_target, attractor_mask};
use ifs_playground::shape::hausdorff;
use ifs_playground::teaching::{Coordinates, Place, restated};
use ifs_playground::{Code, Document, Map, Settings, System, Target};

use crate::support::{assert_fails, code_of, for_all, preset, searched, systems};

/// A preset as a search would give it: in a picture's pixels, rounded, and a little off.
fn as_found(code: &Code) -> (Target, Code) {
    let (target, mut found) = as_target(code, Some(232)).unwrap();
    let rough = |(index, map): (usize, &Map)| {
        let error = |at: usize| ((7 * index + 3 * at) % 5) as f64 - 2.0;
        let wrong = |at: usize| map.coefficients()[at] + error(at) * if at < 4 { 0.000_3 } else { 0.12 };
        Map::new(std::array::from_fn(|at| (wrong(at) * 1e4).round() / 1e4))
    };
    found.system = System::new(found.system.maps().iter().enumerate().map(rough).collect()).unwrap();
    (target, found)
}

#[track_caller]
fn assert_same_maps(own: &Code, other: &Code, within: f64) {
    let numbers = |code: &Code| code.system.maps().iter().flat_map(|map| map.coefficients()).collect::<Vec<f64>>();
    let (own, other) = (numbers(own), numbers(other));
    assert!(
        own.len() == other.len() && own.iter().zip(&other).all(|(a, b)| (a - b).abs() < within),
        "{own:?}\n{other:?}"
    );
}

#[test]
fn a_found_classic_comes_back_as_the_textbook_has_it_with_its_shape_or_without() {
    for id in ["gasket", "carpet", "koch", "vicsek", "heighway", "levy", "snowflake", "bedford"] {
        let ((target, found), wanted) =
            (as_found(&preset(id)), restated(&preset(id), None, Coordinates::Unit).unwrap());
        for shape in [Some(&target), None] {
            let simple = restated(&found, shape, Coordinates::Unit).unwrap();
            assert_same_maps(&simple, &wanted, 1e-7);
            assert!(simple.measure(&target).unwrap().hausdorff.unwrap() < 1.5, "{id} is out of register");
        }
    }
}

#[test]
fn a_carpet_that_was_encoded_on_unequal_axes_has_only_thirds_in_the_unit_square() {
    let squashed = |map: &Map| Map { f: 0.9 * map.f, ..*map };
    let carpet = Code::from(System::new(preset("carpet").system.maps().iter().map(squashed).collect()).unwrap());
    let target = as_target(&carpet, Some(150)).unwrap().0;
    let search = searched(&target, &Settings::default(), 1500);
    let square = restated(search.best().unwrap(), Some(&target), Coordinates::Square).unwrap();
    let thirds: Vec<f64> =
        square.system.maps().iter().flat_map(|map| map.coefficients()).map(|own| 3.0 * own).collect();
    assert!(thirds.len() == 48 && thirds.iter().all(|own| (own - own.round()).abs() < 1e-12), "{thirds:?}");
    assert!(square.measure(&target).unwrap().iou > 0.95);
}

#[test]
fn numbers_that_would_fit_worse_are_not_made_simple() {
    let corners = |s: f64| {
        code_of(
            &[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]]
                .map(|[x, y]| [s, 0.0, 0.0, s, (1.0 - s) * x, (1.0 - s) * y]),
        )
    };
    let (target, found) = as_target(&corners(0.323), Some(232)).unwrap();
    assert_same_maps(&restated(&found, Some(&target), Coordinates::Unit).unwrap(), &corners(0.323), 0.002);
    // A code that was typed is only ever moved.
    assert_same_maps(&restated(&corners(0.333), None, Coordinates::Unit).unwrap(), &corners(0.333), 1e-9);
}

#[test]
fn any_code_fills_its_unit_box_and_stays_in_register() {
    let check = |code: Code| {
        let (target, found) = as_target(&code, Some(100)).unwrap();
        let drawn = |code: &Code| attractor_mask(code, Viewport::of_picture(code).unwrap()).unwrap();
        for coordinates in [Coordinates::Unit, Coordinates::Square] {
            let moved = restated(&found, Some(&target), coordinates).unwrap();
            let [left, bottom, right, top] = sides(moved.system.bounds().unwrap());
            let is_tall = coordinates == Coordinates::Unit || top < 0.01 || (top - 1.0).abs() < 0.05;
            assert!(
                left.abs().max(bottom.abs() / top.max(1.0)).max((right - 1.0).abs()) < 0.05 && is_tall,
                "{:?}",
                code.name
            );
            let read = Document::from_link(&Document::from(moved).to_link()).unwrap().code.unwrap();
            assert!(hausdorff(&drawn(&read), &drawn(&found)).unwrap() < 4.0, "{:?}", code.name);
        }
    };
    presets::all()
        .map(|preset| preset.code())
        .filter(|code| code.system.similarity_dimension().is_some())
        .for_each(check);
    for_all(10, systems(), |system| check(system.into()));
}

#[test]
fn two_points_near_a_curves_ends_become_0_and_1_and_pixels_bring_the_first_code_back() {
    let turn = Map::from_scales_and_angles([1.0, 1.0, 90.0, 90.0, 0.0, 0.0]);
    let turned =
        preset("heighway").system.maps().iter().map(|map| turn.after(*map).after(turn.inverse().unwrap())).collect();
    let (target, found) = as_found(&System::new(turned).unwrap().into());
    let ends = Coordinates::Points([(1.5, -2.0), (-2.0, 232.0 / 1.5 + 2.0)]);
    let dragon = restated(&found, Some(&target), ends).unwrap();
    assert_same_maps(&dragon, &preset("heighway"), 1e-7);
    assert!(dragon.measure(&target).unwrap().iou > 0.95);
    let place = Place { origin: found.frame.map(|frame| frame.origin), unit: None };
    assert_same_maps(&restated(&dragon, Some(&target), Coordinates::Like(place)).unwrap(), &found, 0.7);
    assert_fails(restated(&found, None, Coordinates::Points([(5.0, 5.0); 2])), "the two points are the same");
}

#[test]
fn a_search_that_starts_from_a_code_in_unit_coordinates_stays_in_them() {
    let (target, found) = as_found(&preset("gasket"));
    let (start, mut settings) =
        (restated(&found, Some(&target), Coordinates::Unit).unwrap(), Settings::default().with("maps", 3));
    settings.start = Some(start.clone());
    let search = searched(&target, &settings, 200);
    assert_eq!(search.best().unwrap().to_picture(), start.to_picture());
    assert!(search.progress().exact && search.best().unwrap().measure(&target).unwrap().hausdorff.unwrap() < 2.0);
}

#[test]
fn a_unit_or_a_palette_needs_version_3_and_an_older_file_may_have_used_their_names() {
    let file = Document::from_json(include_str!("../samples/unit-3.json")).unwrap();
    assert_eq!(Document::from_link(include_str!("../samples/unit-3.link")).unwrap(), file);
    assert!(file.to_json().contains("\"version\": 3") && file.to_json().contains("\"palette\": \"autumn\""));
    assert!(file.code.unwrap().measure(&file.shape.unwrap()).unwrap().hausdorff.unwrap() < 1.5);
    let with = |fields: &str| {
        Document::from_json(&format!(
            r#"{{"origin": [5, 5], {fields}, "maps": [{{"a": 0.5, "b": 0, "c": 0, "d": 0.5, "e": 1, "f": 0}}]}}"#
        ))
    };
    assert!(with(r#""unit": "cm", "palette": [1, 2]"#).unwrap().to_json().contains("\"version\": 1"));
    assert_fails(with(r#""unit": [1, 2, 2, 4]"#), "\"unit\" is flat");
}
