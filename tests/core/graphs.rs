//! Codes of several attractors: their edits, their figures and their files.

use ifs_playground::format::Format;
use ifs_playground::ifs::{Dive, Edit, Item, ItemKind};
use ifs_playground::render::{Viewport, attractor_mask};
use ifs_playground::shape::{hausdorff, iou};
use ifs_playground::{Code, Document, Map};

use crate::support::*;

const UNIT: [f64; 4] = [0.0, 0.0, 1.0, 1.0];

fn edited(code: Code, edits: impl IntoIterator<Item = Edit>) -> Code {
    edits.into_iter().fold(code, |code, edit| code.edited(edit).unwrap())
}

fn read(json: &str) -> Code {
    Document::from_json(json).unwrap().code.unwrap()
}

/// The version that a code is written in, once it is known to come back from a file and from a link.
fn version(code: &Code) -> char {
    let document = Document::from(code.clone());
    let json = document.to_json();
    assert_eq!(Document::from_json(&json).unwrap().to_json(), json);
    assert_eq!(Document::from_link(&document.to_link()).unwrap().code.unwrap().draw(64), code.draw(64));
    assert_eq!(read(&json).system.attractor_names(), code.system.attractor_names());
    document.to_link().chars().nth(3).unwrap()
}

#[test]
fn two_attractors_that_copy_each_other_can_be_built_named_and_taken_apart() {
    let twins = edited(preset("gasket"), [Edit::AddAttractor]);
    assert_eq!((twins.system.attractor_names(), version(&twins)), (vec!["A".into(), "B".into()], '1'));
    let code = edited(
        twins,
        [
            Edit::SetSource { map: 0, attractor: 1 },
            Edit::ChooseAttractor { attractor: 1 },
            Edit::Rename { name: "<Two>\n".into() },
            Edit::Remove { item: Item::map(2) },
            Edit::SetSource { map: 1, attractor: 0 },
            Edit::ChooseAttractor { attractor: 0 },
        ],
    );
    assert_eq!((code.system.attractor_names(), version(&code)), (vec!["A".into(), "<Two>".into()], '2'));
    // The matrix of counts is [2 1; 1 1], whose spectral radius is the golden ratio squared.
    assert!((code.system.similarity_dimension().unwrap() - 2.618033988749895_f64.log2()).abs() < 1e-6);
    assert_fails(code.edited(Edit::Rename { name: "<Two>".into() }), "another attractor has this name");
    assert_fails(code.edited(Edit::ChooseAttractor { attractor: 2 }), "no attractor 3");
    assert_fails(Document::from(code.clone()).export(Format::Ifs), "made of others");
    let rest = edited(code, [Edit::RemoveAttractor { attractor: 1 }]);
    assert!(rest.system.is_plain() && rest.system.maps() == &preset("gasket").system.maps()[1..]);
    assert_fails(preset("wood").edited(Edit::RemoveAttractor { attractor: 1 }), "made only of this one");
}

#[test]
fn any_code_can_be_a_fixed_set_and_scenes_nest() {
    for id in ["bouquet", "wood", "no-repeat", "pythagoras"] {
        let code = edited(preset("cantor"), [Edit::AddCode { other: preset(id), reference: UNIT }]);
        let inner = code
            .system
            .attractor_names()
            .iter()
            .position(|name| ["Wood", &preset(id).name.unwrap()].contains(&&**name));
        let alone = Code::from(code.system.attractor(inner.unwrap()).unwrap());
        let view = Viewport::fitting(preset(id).system.bounds().unwrap(), 90, 90, 0.05);
        let [own, wanted] = [&alone, &preset(id)].map(|code| attractor_mask(code, view).unwrap());
        assert!(hausdorff(&own, &wanted).unwrap() < 1.5 && version(&code) == '2', "{id}");
        assert!(code.system.similarity_dimension() >= preset(id).system.similarity_dimension(), "{id}");
    }
    let scene = edited(preset("gasket"), [Edit::AddLayer { other: Some(preset("koch")), reference: UNIT }]);
    assert_eq!(version(&edited(scene.clone(), [Edit::ChooseAttractor { attractor: 1 }])), '1');
    let nested = edited(preset("twig"), [Edit::AddLayer { other: Some(scene.clone()), reference: UNIT }]);
    assert_eq!((nested.system.size_in_words(), version(&nested)), ("12 maps and 2 placements".into(), '2'));
    assert_eq!(edited(nested, [Edit::ClearScene]), preset("twig"));
    let second = Item { kind: ItemKind::Layer, index: 1 };
    assert_eq!(edited(scene, [Edit::Remove { item: second }]).system.attractor_names().len(), 1);
}

#[test]
fn the_presets_have_their_dimensions_and_can_be_dived_into() {
    let koch = 4_f64.ln() / 3_f64.ln();
    for (id, wanted) in
        [("snowflake-outline", koch), ("penrose", 2.0), ("pythagoras-fir", 2.0), ("no-repeat", 3_f64.log2())]
    {
        assert!((preset(id).system.similarity_dimension().unwrap() - wanted).abs() < 1e-6, "{id}");
        // Where the dive leads, the picture is again what it was.
        let (code, dive) = (preset(id), Dive::new(&preset(id).system).unwrap().power(1.0));
        let view = Viewport::fitting(code.system.bounds().unwrap(), 120, 120, 0.05);
        let deep = Viewport { to_pixels: view.to_pixels.after(dive.inverse().unwrap()), ..view };
        let [whole, part] = [view, deep].map(|view| attractor_mask(&code, view).unwrap());
        assert!(iou(&whole, &part) > 0.1, "{id}");
    }
    // Penrose's copies tile their triangle: none overlaps, and none is missing.
    let code = preset("penrose");
    let view = Viewport::fitting(code.system.bounds().unwrap(), 400, 400, 0.0);
    let area = attractor_mask(&code, view).unwrap().count() as f64 / view.to_pixels.determinant().abs();
    assert!((area / (2.618 * 36_f64.to_radians().sin() / 2.0) - 1.0).abs() < 0.03, "{area}");
    assert!(preset("wood").system.caveat().is_none() && preset("wood").system.contractivity() < 0.7);
}

#[test]
fn a_recurrent_system_may_have_as_many_maps_as_any() {
    let cell = |at: usize| Map::new([0.02, 0.0, 0.0, 0.0125, (at % 50) as f64 / 50.0, (at / 50) as f64 / 80.0]);
    let maps = serde_json::to_string(&(0..4000).map(cell).collect::<Vec<_>>()).unwrap();
    let with = |row: &dyn Fn(usize) -> String| {
        format!("{{\"maps\": {maps}, \"follows\": {:?}}}", (0..4000).map(row).collect::<Vec<_>>())
    };
    // No map of the upper half has any after it, so each cell holds only the lower half.
    let code = read(&with(&|last| if last < 2000 { "1*4000" } else { "0*4000" }.into()));
    assert!((code.system.similarity_dimension().unwrap() - 2000_f64.ln() / 50_f64.ln()).abs() < 1e-6);
    assert!(Document::from(code).to_link().starts_with("ifs2-"));
    let ring = read(&with(&|last| format!("0*{} 1 0*{}", (last + 1) % 4000, 3999 - (last + 1) % 4000)));
    assert!(ring.draw(32).unwrap().count() > 500);
    assert_fails(Document::from_json(&with(&|last| format!("1*{last} 0 1*{}", 3999 - last))), "the limit is 1000000");
}

#[test]
fn a_wrong_reference_is_named_and_old_files_may_use_the_same_words() {
    let map = r#""a": 0.5, "b": 0, "c": 0, "d": 0.5, "e": 1, "f": 0"#;
    let listed =
        |of: &str| format!(r#"{{"maps": [{{{map}, "of": {of}}}], "attractors": [{{}}, {{"maps": [{{{map}}}]}}]}}"#);
    assert_eq!(read(&listed("1")).system.count_maps(), 2);
    ["2", "-1", "\"B\""].into_iter().for_each(|of| assert_fails(Document::from_json(&listed(of)), "from 0 to 1"));
    for other in ["3", "[1, 2]", r#"[{"kind": "fern"}]"#] {
        assert!(
            read(&format!(r#"{{"version": 1, "maps": [{{{map}, "of": "mine"}}], "attractors": {other}}}"#))
                .system
                .is_plain()
        );
    }
}

#[test]
fn the_frozen_samples_of_several_attractors_open() {
    let file = Document::from_json(include_str!("../samples/attractors-2.json")).unwrap();
    assert_eq!(Document::from_link(include_str!("../samples/attractors-2.link")).as_ref(), Ok(&file));
    let system = &file.code.as_ref().unwrap().system;
    assert_eq!(system.attractor_names(), ["Leaf", "Bough", "Row"]);
    assert_eq!(system.size_in_words(), "71 maps, 1 fixed set and 2 placements");
    assert_eq!(system.attractor(2).unwrap().followings(&[0, 1], &[0, 1]), [[false, true], [true, true]]);
    assert!(file.to_json().contains("F -> F[+F]F"));
}
