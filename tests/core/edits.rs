//! Changing codes by hand.

use ifs_playground::ifs::{Edit, Figure, Item, ItemKind};
use ifs_playground::render::{Viewport, attractor_mask};
use ifs_playground::shape::hausdorff;
use ifs_playground::{Code, Document};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

const REFERENCE: [f64; 4] = [0.0, 0.0, 1.0, 1.0];

fn after(code: &Code, edits: impl IntoIterator<Item = Edit>) -> Code {
    edits.into_iter().fold(code.clone(), |code, edit| code.edited(edit).unwrap())
}

fn fields(code: &Code) -> Value {
    serde_json::to_value(code).unwrap()
}

fn everything() -> Code {
    Document::from_json(include_str!("../samples/everything-1.json")).unwrap().code.unwrap()
}

/// Edits of every kind, some of which name things that a code lacks.
fn edits() -> impl Strategy<Value = Edit> {
    (0..20, 0..4_usize, 0..4_usize, contraction()).prop_map(|(kind, map, other, new)| {
        let (item, reference) = (
            Item { kind: [ItemKind::Map, ItemKind::Map, ItemKind::FixedSet, ItemKind::Layer][other], index: map },
            REFERENCE,
        );
        let layers = [None, Some("no-repeat"), Some("pythagoras"), Some("bouquet")];
        match kind {
            0 => Edit::AddMap { reference },
            1 => Edit::AddPolarMap { reference },
            2 => Edit::AddFixedSet { figure: Figure::Disc, reference },
            3 => Edit::AddLayer { other: layers[other].map(preset), reference },
            4 => Edit::Duplicate { map, reference },
            5 => Edit::Remove { item },
            6 => Edit::ClearScene,
            7 => Edit::Place { item, numbers: new.coefficients() },
            8 => Edit::PlaceCorners { map, reference, points: [[0.0, 0.0], [0.5, 0.1], [0.1, 0.4]], snap: false },
            9 => Edit::Mirror { map, reference },
            10 => Edit::Subdivide { map },
            11 => Edit::WriteAsFormulas { map },
            12 => Edit::SetFormula { map, axis: other % 2, text: "0.3".into() },
            13 => Edit::SetCentre { map, centre: [1.0, 2.0] },
            14 => Edit::SetProbability { map, probability: (other > 0).then_some(0.4) },
            15 => Edit::SetRecurrent { recurrent: other > 0 },
            16 => Edit::AddComplexMap { reference },
            17 => Edit::SetConstant { value: [new.a, new.b] },
            18 => Edit::SetStage { number: (other > 0).then_some(map as u32 + 1) },
            _ => Edit::SetFollows { last: map, next: other, allowed: false },
        }
    })
}

#[test]
fn whatever_is_built_by_edits_opens_again_as_the_same_picture() {
    let starts = ["gasket", "no-repeat", "pythagoras", "bouquet"];
    for_all(120, (0..4_usize, prop::collection::vec(edits(), 1..7)), |(start, edits)| {
        let code = edits.into_iter().fold(preset(starts[start]), |code, edit| code.edited(edit).unwrap_or(code));
        let again = Document::from_link(&Document::from(code.clone()).to_link()).unwrap().code.unwrap();
        assert_eq!(again.system.maps().len(), code.system.maps().len());
        let Ok(bounds) = code.system.bounds() else { return assert!(again.system.bounds().is_err()) };
        let draw = |code| attractor_mask(code, Viewport::fitting(bounds, 40, 40, 0.1)).unwrap();
        assert!(hausdorff(&draw(&code), &draw(&again)).unwrap() < 1.5, "{}", fields(&code));
    });
}

#[test]
fn the_grid_of_followers_keeps_step_with_the_maps() {
    let follows = |edit| fields(&after(&everything(), [edit]))["follows"].clone();
    assert_eq!(follows(Edit::AddMap { reference: REFERENCE }), json!(["1111", "1011", "1101", "1111"]));
    assert_eq!(follows(Edit::Duplicate { map: 1, reference: REFERENCE }), json!(["1111", "1010", "1101", "1010"]));
    assert_eq!(follows(Edit::Remove { item: Item::map(0) }), json!(["01", "10"]));
    assert_eq!(follows(Edit::SetFollows { last: 0, next: 2, allowed: false }), json!(["110", "101", "110"]));
    assert_eq!(follows(Edit::SetRecurrent { recurrent: false }), Value::Null);
}

#[test]
fn an_edit_of_one_map_leaves_all_else_alone() {
    let (before, numbers) = (fields(&everything()), [0.3, 0.0, 0.0, 0.3, 1.0, 1.0]);
    let mut changed = fields(&after(&everything(), [Edit::Place { item: Item::map(0), numbers }]));
    assert_eq!(changed["maps"][0], json!({"a": 0.3, "b": 0.0, "c": 0.0, "d": 0.3, "e": 1.0, "f": 1.0, "p": 0.5}));
    changed["maps"][0] = before["maps"][0].clone();
    assert_eq!(changed, before);
}

#[test]
fn a_scene_grows_by_other_scenes_and_ends_with_its_last_attractor() {
    let add = |other: Option<&str>| Edit::AddLayer { other: other.map(preset), reference: REFERENCE };
    let layers = |code: &Code| fields(code)["scene"].as_array().map_or(0, Vec::len);
    let gasket = preset("gasket");
    assert_eq!(layers(&after(&gasket, [add(None), add(Some("bouquet"))])), 3);
    let remove = Edit::Remove { item: Item { kind: ItemKind::Layer, index: 0 } };
    assert_eq!(after(&gasket, [add(Some("koch")), remove.clone(), remove]), gasket);
    assert_fails((0..64).try_fold(gasket, |code, _| code.edited(add(None))), "limit is 64");
}

#[test]
fn one_probability_is_set_and_the_others_keep_their_ratios() {
    let set = |probability| Edit::SetProbability { map: 0, probability };
    assert_eq!(after(&everything(), [set(Some(0.8))]).system.probabilities(), [0.8, 0.1, 0.1]);
    assert_eq!(after(&preset("gasket"), [set(Some(0.8)), set(None)]), preset("gasket"));
}

#[test]
fn locks_move_with_their_maps() {
    let gasket = preset("gasket").system;
    let moved = |edit: Edit| [0, 1, 2].map(|map| edit.index_after(&gasket, map));
    assert_eq!(moved(Edit::Remove { item: Item::map(1) }), [Some(0), None, Some(1)]);
    assert_eq!(moved(Edit::Subdivide { map: 1 }), [Some(0), None, Some(4)]);
    assert_eq!(moved(Edit::Duplicate { map: 0, reference: REFERENCE }), [Some(0), Some(1), Some(2)]);
}

#[test]
fn an_edit_that_cannot_be_made_says_why() {
    for (edit, cause) in [
        (Edit::Mirror { map: 3, reference: REFERENCE }, "no map 4"),
        (Edit::Remove { item: Item { kind: ItemKind::FixedSet, index: 1 } }, "no fixed set 2"),
        (Edit::Subdivide { map: 0 }, "not formulas"),
        (Edit::SetFormula { map: 1, axis: 0, text: "x + z".into() }, "at character 5"),
        (Edit::SetCentre { map: 1, centre: [0.0; 2] }, "only a polar map"),
        (Edit::SetProbability { map: 0, probability: Some(1.0) }, "below 1"),
        (Edit::Place { item: Item::map(0), numbers: [1e13; 6] }, "map 1 has a coefficient"),
    ] {
        assert_fails(everything().edited(edit), cause);
    }
    assert_fails(code_of(&[[0.5; 6]]).edited(Edit::Remove { item: Item::map(0) }), "no maps");
}
