//! Searches whose result is more than plain maps: parts, fixed sets, and curves that are used several times.

use ifs_playground::ifs::{Figure, FixedSet};
use ifs_playground::lsystem::{Drawing, read};
use ifs_playground::render::{Viewport, lines_mask};
use ifs_playground::{Claim, Document, Map, Mask, Search, Target};
use kurbo::Rect;

use crate::support::*;

/// A figure and its copies to some depth, in pixels.
fn stage(figure: Figure, place: Map, maps: &[Map], depth: usize) -> Target {
    Target::from_mask(&stage_mask(figure, place, maps, depth)).unwrap()
}

fn stage_mask(figure: Figure, place: Map, maps: &[Map], depth: usize) -> Mask {
    let (mut mask, mut copies) = (Mask::new(240, 240), vec![place]);
    for _ in 0..=depth {
        let figures = copies.iter().map(|&place| FixedSet { figure, place });
        figures.flat_map(|set| set.pixels(Rect::new(0.0, 0.0, 240.0, 240.0))).for_each(|(x, y)| mask.set(x, y));
        copies = copies.iter().flat_map(|copy| maps.iter().map(|&map| copy.after(map))).collect();
    }
    mask
}

const RED: [u8; 3] = [200, 30, 30];
const BLUE: [u8; 3] = [30, 30, 200];

/// A picture of a mask on white, in red where `is_red` and otherwise in blue.
fn painted(mask: &Mask, is_red: impl Fn(usize, usize) -> bool) -> Target {
    let pixel = |(x, y)| {
        if !mask.get(x, y) {
            [255; 3]
        } else if is_red(x, y) {
            RED
        } else {
            BLUE
        }
    };
    let pixels = (0..mask.height()).flat_map(|y| (0..mask.width()).map(move |x| (x, y)));
    let rgba: Vec<u8> = pixels.map(pixel).flat_map(|[red, green, blue]| [red, green, blue, 255]).collect();
    Target::from_rgba(mask.width() as u32, mask.height() as u32, &rgba).unwrap()
}

/// Whether each entry in a `list` of the code that is found is more red than blue. Each must have a colour.
fn reds_found(target: &Target, list: &str) -> Vec<bool> {
    let search = searched(target, &settings("memetic", &[("copies", "auto"), ("colour", "auto")]), 600);
    assert!(search.progress().exact && search.progress().best < 0.02, "{:?}", search.progress());
    let json: serde_json::Value =
        serde_json::from_str(&Document::from(search.best().unwrap().clone()).to_json()).unwrap();
    let colour = |part: &serde_json::Value| u32::from_str_radix(&part["colour"].as_str()?[1..], 16).ok();
    json[list]
        .as_array()
        .unwrap()
        .iter()
        .map(|part| colour(part).unwrap().to_be_bytes())
        .map(|[_, red, _, blue]| red > blue)
        .collect()
}

fn snowflake() -> Mask {
    let grammar = read("axiom: F--F--F\nangle: 60\nF -> F+F--F+F").remove(0).grammar.unwrap();
    let drawing = Drawing::new(&grammar, Some(4));
    let view = Viewport::fitting(drawing.bounds.unwrap(), 260, 260, 0.1);
    let view = Viewport { to_pixels: Map::new([1.15, 0.0, 0.0, 1.0, -15.0, 0.0]).after(view.to_pixels), ..view };
    lines_mask(drawing.strokes().map(|(line, _)| line), view)
}

#[test]
fn a_fixed_set_and_a_curve_keep_their_colours() {
    let (boughs, place) =
        (preset("pythagoras").system.maps().to_vec(), Map::new([40.0, 0.0, 0.0, -40.0, 130.0, 225.0]));
    let trunk = stage_mask(Figure::Square, place, &[], 0);
    let tree = painted(&stage_mask(Figure::Square, place, &boughs, 5), |x, y| trunk.get(x, y));
    assert_eq!((reds_found(&tree, "maps"), reds_found(&tree, "fixed")), (vec![false; 2], vec![true]));
    let sides = reds_found(&painted(&snowflake(), |x, _| x < 125), "scene");
    assert!(sides.contains(&true) && sides.contains(&false), "{sides:?}");
}

fn scales(search: &Search) -> Vec<i32> {
    search.best().unwrap().system.maps().iter().map(|map| (20.0 * map.contractivity()).round() as i32).collect()
}

#[test]
fn the_default_search_finds_a_fixed_set() {
    let boughs = preset("pythagoras").system.maps().to_vec();
    let tree = stage(Figure::Square, Map::new([40.0, 0.0, 0.0, -40.0, 130.0, 225.0]), &boughs, 5);
    let moons = [0.3, 2.0, 4.0_f64]
        .map(|angle| Map::new([0.4, 0.0, 0.0, 0.4, 0.3 + 0.85 * angle.cos(), 0.3 + 0.85 * angle.sin()]));
    let planet = stage(Figure::Disc, Map::new([80.0, 0.0, 0.0, 64.0, 80.0, 85.0]), &moons, 2);
    for (target, size, wanted) in
        [(tree, "2 maps and 1 fixed set", vec![16, 11]), (planet, "3 maps and 1 fixed set", vec![8; 3])]
    {
        let search = searched(&target, &settings("memetic", &[]), 400);
        let progress = search.progress();
        assert!(progress.done && progress.claim == Claim::Stage && progress.best < 0.02, "{size}: {progress:?}");
        assert_eq!((search.best().unwrap().system.size_in_words(), scales(&search)), (size.into(), wanted));
    }
    // One round of copies is no evidence of more.
    let few = stage(Figure::Disc, Map::new([80.0, 0.0, 0.0, 64.0, 80.0, 85.0]), &moons, 1);
    assert!(searched(&few, &settings("memetic", &[]), 80).best().unwrap().system.is_plain());
}

#[test]
fn the_default_search_finds_a_curve_that_is_used_several_times() {
    let target = Target::from_mask(&snowflake()).unwrap();
    let search = searched(&target, &settings("memetic", &[]), 400);
    let code = search.best().unwrap();
    assert_eq!(code.system.size_in_words(), "2 maps and 3 placements");
    assert!(search.progress().exact && code.measure(&target).unwrap().hausdorff.unwrap() < 3.0);
    assert!((code.system.similarity_dimension().unwrap() - 1.262).abs() < 0.04);
    // A given number of maps means plain ones, and a circle is no such curve.
    assert!(searched(&target, &settings("memetic", &[("maps", "6")]), 60).best().unwrap().system.is_plain());
    assert!(searched(&ring(100.0, 98.0), &settings("memetic", &[]), 80).best().unwrap().system.is_plain());
}

#[test]
fn each_part_gets_an_attractor_about_its_own_middle() {
    let is_in = |x: usize, y: usize| {
        (x < 50 && y < 50) || ((50..110).contains(&x) && (20..30).contains(&y)) || (x > 125 && y > 30)
    };
    let target = Target::from_mask(&Mask::from_fn(160, 60, is_in)).unwrap();
    let mut wanted = settings("memetic", &[("parts", "auto"), ("maps", "12")]);
    wanted.islands = 2;
    let code = searched(&target, &wanted, 150).best().unwrap().clone();
    assert_eq!(code.system.size_in_words(), "12 maps and 3 placements");
    assert!(code.measure(&target).unwrap().iou > 0.93);
    assert!((0..3).all(|part| code.system.attractor(part).unwrap().bounds().unwrap().center().to_vec2().hypot() < 4.0));
    assert!(Document::from(code).to_link().starts_with("ifs1-"));
    let two = searched(&ring(30.0, 0.0), &settings("memetic", &[("parts", "2"), ("maps", "8")]), 4);
    assert_eq!(two.best().unwrap().system.attractor_names(), ["Part 1", "Part 2"]);
    assert_fails(
        Search::new(&target, &settings("memetic", &[("parts", "5"), ("maps", "9")])).map(drop),
        "at least 10 maps",
    );
}
