//! Pictures' colours: reading, fitting, drawing and keeping them.

use ifs_playground::format::Format;
use ifs_playground::ifs::{Edit, Item};
use ifs_playground::render::{Colouring, Painting, Request, Viewport};
use ifs_playground::{Code, Document, Target};

use crate::copies::clover;
use crate::support::*;

const SIDE: usize = 128;
type Pixel = [u8; 4];

fn picture(colour: impl Fn(usize, usize) -> [u8; 3]) -> Vec<Pixel> {
    let pixel = |at: usize| match colour(at % SIDE, at / SIDE) {
        [red, green, blue] if clover(at % SIDE, at / SIDE) => [red, green, blue, 255],
        _ => [255; 4],
    };
    (0..SIDE * SIDE).map(pixel).collect()
}

fn target_from(pixels: &[Pixel]) -> Target {
    Target::from_rgba(SIDE as u32, SIDE as u32, pixels.as_flattened()).unwrap()
}

fn striped(x: usize, y: usize) -> [u8; 3] {
    [[220, 30, 30], [20, 90, 200], [20, 140, 40]][(x + y) / 45 % 3]
}

fn drawn(code: &Code, view: Viewport, colouring: Colouring) -> Vec<Pixel> {
    let mut raster = Painting::new(Request { colouring, ..Request::of_code(code.clone(), view) }).unwrap().finish();
    raster.flatten_onto([255; 3]);
    raster.into_rgba().as_chunks().0.to_vec()
}

fn psnr(code: &Code, pixels: &[Pixel], colouring: Colouring) -> f64 {
    let own = drawn(code, Viewport::of_frame(code.frame.unwrap()), colouring);
    let squares = own.as_flattened().iter().zip(pixels.as_flattened()).map(|(a, b)| f64::from(a.abs_diff(*b)).powi(2));
    10.0 * (255.0 * 255.0 * 3.0 * pixels.len() as f64 / squares.sum::<f64>()).log10()
}

fn is_coloured(code: &Code) -> bool {
    Document::from(code.clone()).to_json().contains("\"colour\"")
}

#[test]
fn colours_and_greys_are_fitted_at_four_more_bytes_a_map() {
    for pixels in [picture(striped), picture(|x, y| [[20, 90, 150][(x + y) / 45 % 3]; 3])] {
        let target = target_from(&pixels);
        let search = searched(&target, &settings("memetic", &[("colour", "auto"), ("maps", "20")]), 250);
        let code = search.best().unwrap();
        assert!(psnr(code, &pixels, Colouring::Own) > 22.0, "{}", psnr(code, &pixels, Colouring::Own));
        assert!(psnr(code, &pixels, Colouring::Map) < 16.0);
        assert_eq!(code.measure(&target).unwrap().bytes, 20 * 16);
    }
}

#[test]
fn a_coloured_search_does_not_depend_on_its_slices_and_a_link_repeats_it() {
    let mut settings = settings("memetic", &[("colour", "on"), ("copies", "similar")]);
    settings.islands = 2;
    let mut document = Document::default();
    document.shape = Some(target_from(&picture(striped)));
    let whole = searched(document.shape.as_ref().unwrap(), &settings, 70);
    let mut sliced = searched(&Document::from_link(&document.to_link()).unwrap().shape.unwrap(), &settings, 3);
    [30, 1, 36].into_iter().for_each(|generations| sliced.run(generations));
    assert_eq!(whole.best(), sliced.best());
}

#[test]
fn one_ink_is_no_reason_for_colours_unless_they_are_asked_for() {
    let pixels = picture(|_, _| [200, 40, 90]);
    let code = |colour: &str| {
        searched(&target_from(&pixels), &settings("memetic", &[("colour", colour)]), 60).best().unwrap().clone()
    };
    assert!(!is_coloured(&code("auto")));
    assert!(Document::from(code("on")).to_json().contains("#c8285a"));
}

#[test]
fn an_exact_code_keeps_its_maps_and_takes_its_pieces_colours() {
    let gasket = preset("gasket");
    let pixels = drawn(&gasket, Viewport::fitting(gasket.system.bounds().unwrap(), SIDE, SIDE, 0.02), Colouring::Map);
    let search = searched(&target_from(&pixels), &settings("memetic", &[("colour", "auto"), ("copies", "auto")]), 3000);
    let code = search.best().unwrap();
    assert!(search.progress().exact && code.system.maps().len() == 3 && is_coloured(code));
}

/// Two halves of a square that overlap in the middle, a red one and then a blue one, each twice over.
fn halves(keep: f64) -> Code {
    let map = |e: f64, f: f64, colour: &str| {
        format!(r#"{{"a":0.6,"b":0,"c":0,"d":0.5,"e":{e},"f":{f},"colour":"{colour}","keep":{keep}}}"#)
    };
    let maps = [map(0.0, 0.0, "#ff0000"), map(0.0, 0.5, "#ff0000"), map(0.4, 0.0, "#0000FF"), map(0.4, 0.5, "#0000ff")];
    Document::from_json(&format!(r#"{{"maps":[{}]}}"#, maps.join(","))).unwrap().code.unwrap()
}

#[test]
fn later_maps_lie_on_top_and_keep_their_share_of_the_whole() {
    let at = |code: &Code, x: usize| {
        drawn(code, Viewport::fitting(code.system.bounds().unwrap(), 100, 100, 0.0), Colouring::Own)[20 * 100 + x]
    };
    let flat = halves(0.0);
    assert_eq!([10, 50].map(|x| at(&flat, x)), [[255, 0, 0, 255], [0, 0, 255, 255]]);
    assert_eq!(at(&flat.edited(Edit::BringToFront { map: 1 }).unwrap(), 50), [255, 0, 0, 255]);
    // The right end of the red copy's visible part is a copy of blue, which is itself partly red.
    let [red, _, blue, _] = at(&halves(0.5), 37);
    assert!((140..200).contains(&red) && (60..120).contains(&blue), "{red} {blue}");
}

#[test]
fn colours_need_version_2_and_survive_files_links_and_edits() {
    let document = Document::from(halves(0.25));
    assert!(document.to_link().starts_with("ifs2-") && document.to_json().contains("\"version\": 2"));
    assert_eq!(Document::from_link(&document.to_link()).unwrap(), document);
    assert!(document.export(Format::Csv).unwrap().loss.unwrap().contains("colours"));
    let edits =
        [Edit::Subdivide { map: 0 }, Edit::Remove { item: Item::map(0) }, Edit::SetRecurrent { recurrent: true }];
    let edited = edits.into_iter().fold(halves(0.25), |code, edit| code.edited(edit).unwrap());
    assert_eq!(Document::from(edited.clone()).to_json().matches("\"colour\"").count(), 6);
    assert!(Document::from(edited.edited(Edit::ClearTints).unwrap()).to_link().starts_with("ifs1-"));
}

#[test]
fn the_colours_of_fixed_sets_and_placements_need_version_3_and_the_frozen_samples_have_them() {
    let file = Document::from_json(include_str!("../samples/figure-colours-3.json")).unwrap();
    assert_eq!(Document::from_link(include_str!("../samples/figure-colours-3.link")).unwrap(), file);
    let (json, code) = (file.to_json(), file.code.clone().unwrap());
    assert!(file.to_link().starts_with("ifs3-") && json.contains("\"version\": 3"));
    assert!(["#804000", "#ff0000", "#0000ff"].iter().all(|colour| json.contains(colour)), "{json}");
    assert_eq!(Document::from_json(&json).unwrap(), file);
    assert!(Document::from(code.edited(Edit::ClearTints).unwrap()).to_link().starts_with("ifs1-"));
}

#[test]
fn what_is_no_colour_is_passed_over_as_version_1_did() {
    for colour in ["\"green\"", "7", "[1, 2]", "\"#12345\"", "\"#ééé\""] {
        let document = Document::from_json(&format!(
            r#"{{"maps":[{{"a":0.5,"b":0,"c":0,"d":0.5,"e":0,"f":0,"colour":{colour},"keep":{{}}}}]}}"#
        ))
        .unwrap();
        assert!(document.notes[0].contains("colour") && !is_coloured(&document.code.unwrap()));
    }
}

#[test]
fn damaged_colours_of_a_shape_are_named() {
    let mut document = Document::default();
    document.shape = Some(target_from(&picture(striped)));
    let json = document.to_json();
    for (good, bad) in [
        ("\"palette\": \"#", "\"palette\": \""),
        ("\"blocks\": [1", "\"blocks\": [0"),
        ("\"blocks\": [1", "\"blocks\": [2"),
    ] {
        assert!(json.contains(good));
        assert_fails(Document::from_json(&json.replace(good, bad)), "colours are damaged");
    }
}

#[test]
fn the_frozen_samples_of_version_2_open() {
    let file = Document::from_json(include_str!("../samples/colours-2.json")).unwrap();
    let link = Document::from_link(include_str!("../samples/colours-2.link")).unwrap();
    assert_eq!((&file.shape, &file.settings), (&link.shape, &link.settings));
    for document in [file, link] {
        let again = document.to_json();
        assert_eq!(again.lines().filter(|line| line.contains("\"keep\"")).count(), 6);
        assert!(again.contains("\"palette\""));
    }
}
