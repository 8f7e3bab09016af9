//! Naming shapes from a library, and telling the presets from everything else.

use ifs_playground::format::{read_entries, write_library};
use ifs_playground::ifs::space::AnyCode;
use ifs_playground::recognise::{Entry, Known, Library, Query};
use ifs_playground::render::{Viewport, as_target, attractor_mask};
use ifs_playground::shape::iou;
use ifs_playground::{Code, Map, Mask, System, Target};

use crate::support::*;

const IDS: [&str; 8] = ["barnsley-fern", "carpet", "heighway", "chair", "square", "cantor-dust", "koch", "pythagoras"];
/// A mirror, a turn and a change of size, and the same with a stretch.
const TURN: Map = Map::new([-1.2, 1.6, 1.6, 1.2, 30.0, -7.0]);
const STRETCH: Map = Map::new([-1.2, 2.2, 1.6, 1.4, 30.0, -7.0]);

fn changed(id: &str, change: Map) -> Code {
    let maps = preset(id).system.maps().iter().map(|&map| change.after(map).after(change.inverse().unwrap())).collect();
    System::new(maps).unwrap().into()
}

fn shape_of(code: &Code) -> Target {
    as_target(code, Some(200)).unwrap().0
}

fn library() -> Library {
    Library(IDS.iter().map(|id| Entry::new(&preset(id)).unwrap()).collect())
}

#[test]
fn a_library_matches_as_before_once_its_descriptions_have_been_stored() {
    let (library, query) = (library(), Query::new(&shape_of(&changed("heighway", TURN))));
    let stored: Vec<Vec<u8>> = library.0.iter().map(Entry::to_bytes).collect();
    let restored = Library(stored.iter().map(|bytes| Entry::from_bytes(bytes).unwrap()).collect());
    let answer = |own: &Library| {
        let matches = own.by_attractor(&query, IDS.len()).into_iter();
        matches.map(|found| (found.entry, found.distance, own.placement(&query, found.entry))).collect::<Vec<_>>()
    };
    assert_eq!(answer(&restored), answer(&library));
    assert!([0, 200, stored[0].len() - 4].iter().all(|&length| Entry::from_bytes(&stored[0][..length]).is_none()));
}

#[test]
fn a_shape_is_found_whatever_its_place_size_turn_and_mirror() {
    let library = library();
    for (at, id) in IDS.iter().enumerate().take(7) {
        let query = Query::new(&shape_of(&changed(id, TURN)));
        let matches = library.by_attractor(&query, 3);
        assert!(
            matches.len() == 3 && matches[0].entry == at && matches[0].distance < matches[1].distance,
            "{id}: {matches:?}"
        );
    }
}

#[test]
fn a_match_is_laid_over_the_shape_and_its_maps_make_a_collage_of_it() {
    let (library, target) = (library(), shape_of(&changed("heighway", TURN)));
    let (query, mask) = (Query::new(&target), target.mask());
    let view = Viewport { width: mask.width(), height: mask.height(), to_pixels: library.placement(&query, 2) };
    let overlap = iou(&attractor_mask(&preset("heighway"), view).unwrap(), mask);
    assert!(overlap > 0.85, "{overlap}");
    let collages = library.by_collage(&query, 9);
    assert!(collages[0].entry == 2 && collages[0].distance < 0.15 && collages.len() == 7);
}

#[test]
fn normalised_maps_are_the_same_in_any_order_and_along_any_axes_but_not_at_any_turn() {
    let library = library();
    let mut maps = changed("barnsley-fern", Map::new([3.0, 0.0, 0.0, 2.0, 5.0, 9.0])).system.maps().to_vec();
    maps.reverse();
    let nearest = |code: &Code| library.by_maps(&Entry::new(code).unwrap(), 1)[0];
    let same = nearest(&System::new(maps).unwrap().into());
    assert!(
        same.entry == 0 && same.distance < 0.05 && nearest(&changed("barnsley-fern", TURN)).distance > 0.2,
        "{same:?}"
    );
}

#[test]
fn a_dot_and_a_line_can_be_looked_up() {
    let mut library = library();
    library.0.push(Entry::new(&code_of(&[[0.5, 0.0, 0.0, 0.5, 1.0, 1.0]])).unwrap());
    for (width, height) in [(1, 1), (400, 1), (1, 2)] {
        let query = Query::new(&Target::from_mask(&Mask::from_fn(width, height, |_, _| true)).unwrap());
        assert!(library.by_attractor(&query, 99).iter().filter(|own| own.distance.is_finite()).count() == 9);
    }
}

#[test]
fn presets_are_named_under_any_affine_change_and_nothing_else_is() {
    let known = Known::default();
    for id in ["barnsley-fern", "carpet", "terdragon", "levy", "koch", "gosper", "twig"] {
        for (change, is_stretched) in [(TURN, false), (STRETCH, true)] {
            let code = changed(id, change);
            for seen in [known.name_code(&code).unwrap(), known.name_shape(&shape_of(&code))] {
                assert_eq!(seen.map(|own| (own.preset, own.is_stretched)), Some((id, is_stretched)));
            }
        }
    }
    assert_eq!(known.name_shape(&target_of("pythagoras", 200)).unwrap().called, "the Pythagoras tree");
    assert_eq!(known.name_shape(&ring(80.0, 0.0)), None);
    let mut nearly = preset("gasket").system.maps().to_vec();
    nearly[0] = nearly[0].after(Map::new([0.85, 0.0, 0.0, 0.85, 0.0, 0.0]));
    assert_eq!(known.name_code(&System::new(nearly).unwrap().into()).unwrap(), None);
    for_all(20, systems(), |system| {
        // Two maps often make only a few specks in a row.
        assert!(system.maps().len() < 3 || known.name_code(&system.into()).unwrap().is_none());
    });
}

#[test]
fn a_library_is_one_file_in_which_a_bad_code_spoils_nothing() {
    let codes = ["wood", "koch"].map(preset);
    let text = write_library(&codes.clone().map(AnyCode::Flat)).unwrap();
    let again = |text: &str| {
        read_entries(text.as_bytes()).unwrap().into_iter().map(|own| own.document.ok()?.code).collect::<Vec<_>>()
    };
    assert_eq!(again(&text), codes.clone().map(Some));
    assert_eq!(again(&text.replacen("[\n", "[\n{\"maps\": 3},", 1))[..2], [None, Some(codes[0].clone())]);
    assert_fails(read_entries(text.replace("\"version\": 2", "\"version\": 9").as_bytes()), "9");
    let frozen = read_entries(include_bytes!("../samples/library-2.json")).unwrap();
    let kinds = frozen.iter().map(|own| (own.name.as_str(), own.document.as_ref().unwrap().code3.is_some()));
    assert_eq!(kinds.collect::<Vec<_>>(), [("Rod", true), ("Cantor", false)]);
}
