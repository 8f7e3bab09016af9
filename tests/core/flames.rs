//! Flames, as flam3 3.1.1 draws them.

use ifs_playground::format::read_entries;
use ifs_playground::{Document, FormatError};

use crate::support::*;

/// A line along x, with more attributes for the flame and for its second transform, and more children.
fn flame(own: &str, second: &str, more: &str) -> Result<Document, FormatError> {
    let text = format!(
        r#"<flame {own}><xform weight="1" linear="1" coefs=".5 0 0 .5 0 0"/>
        <xform weight="1" linear="1" coefs=".5 0 0 .5 .5 0" {second}/>{more}</flame>"#
    );
    read_entries(text.as_bytes())?.remove(0).document
}

/// Left, bottom, right and top, to a tenth.
fn sides(document: Result<Document, FormatError>) -> [f64; 4] {
    let bounds = document.unwrap().code.unwrap().system.bounds().unwrap();
    [bounds.x0, bounds.y0, bounds.x1, bounds.y1].map(|side| (side * 10.0).round() / 10.0)
}

#[test]
fn what_flam3_ignores_changes_nothing() {
    let plain = flame("", "", "").unwrap().code;
    for (own, second, more) in [
        ("", r#"flatten="1" julian_power="3" wedge_julia_angle="2" opacity="0.5""#, ""),
        (r#"rotate="0" 3d="1" url="a?b&c" size="1" size="2""#, r#"my/key="x" 2nd="0""#, "<edit>a & b</edit>"),
        ("", "", r#"<symmetry kind="1"/>"#),
        ("", "", r#"<xform weight="0" swirl="1" coefs="2 0 0 2 9 9"/>"#),
        ("", "", r#"<finalxform opacity="0" linear="1" coefs="2 0 0 2 9 9"/>"#),
    ] {
        assert_eq!(flame(own, second, more).unwrap().code, plain, "{own} {second} {more}");
    }
    assert_eq!(
        flame(r#"name="Black & white &lt;""#, "", "").unwrap().code.unwrap().name.unwrap(),
        "Black & white &lt;"
    );
    assert_fails(flame("", r#"julian="1" julian_power="3""#, ""), "\"julian\" is not affine");
    assert_fails(flame("", r#"wedge_julia="1""#, ""), "\"wedge_julia\" is not affine");
    assert_fails(flame("", "", r#"<symmetry kind="3"/>"#), "<symmetry>");
}

#[test]
fn a_hidden_piece_is_hidden_and_a_turned_camera_turns_the_picture() {
    assert_eq!(sides(flame("", "", "")), [0.0, 0.0, 1.0, 0.0]);
    assert_eq!(sides(flame("", r#"opacity="0""#, "")), [0.0, 0.0, 0.5, 0.0]);
    assert_eq!(sides(flame(r#"rotate="90""#, "", "")), [0.0, -1.0, 0.0, 0.0]);
}

#[test]
fn xaos_weights_skip_a_transform_that_is_never_chosen() {
    let text = r#"<flame><xform weight="0" coefs="1 0 0 1 0 0"/><xform weight="1" coefs=".5 0 0 .5 0 0" chaos="1 0 1"/>
        <xform weight="1" coefs=".5 0 0 .5 1 0"/></flame>"#;
    let document = read_entries(text.as_bytes()).unwrap().remove(0).document.unwrap();
    assert!(document.to_compact_json().contains(r#""follows":["01","11"]"#));
}

#[test]
fn a_file_that_breaks_off_keeps_its_whole_flames() {
    let whole = r#"<flame><xform weight="1" coefs=".5 0 0 .5 0 0"/></flame>"#;
    for end in [whole.len() - 8, whole.len() - 14] {
        let entries = read_entries(format!("<flames>{whole}\n{}", &whole[..end]).as_bytes()).unwrap();
        assert!(entries[0].document.is_ok());
        assert_fails(entries[1].document.clone(), "cut off");
    }
}

#[test]
fn a_linear_chaotica_world_is_read_and_any_other_is_named() {
    let iterator = |angle: u32, variation: &str, onward: u32| {
        format!(
            r#"<iterator><flam3_transform><affine2 name="Pre affine"><real name="x_axis_angle">{angle}</real>
            <real name="y_axis_angle">{}</real><vec2 name="offset">1 2</vec2></affine2>
            <affine2 name="Post affine"><vec2 name="offset">0 -3</vec2></affine2>
            <flam3_variation name="v"><string name="variation_name">{variation}</string><real name="{variation}">0.5</real></flam3_variation>
            </flam3_transform><weights_selector><real name="Base weight">{}</real>
            <node name="per_iterator_weights"><real name="1">1</real><real name="2">{onward}</real></node></weights_selector></iterator>"#,
            angle + 90,
            1 + 2 * (angle / 90),
        )
    };
    let read = |second: String| {
        let text = format!(
            "<?xml version=\"1.0\"?><world><IFS name=\"Two\">{}{second}</IFS></world>",
            iterator(0, "linear", 1)
        );
        ifs_playground::format::read_entries(text.as_bytes())?.remove(0).document
    };
    let system = read(iterator(90, "linear", 1)).unwrap().code.unwrap().system;
    assert_eq!(
        system.maps(),
        code_of(&[[0.5, 0.0, 0.0, 0.5, 0.5, -2.0], [0.0, -0.5, 0.5, 0.0, 0.5, -2.0]]).system.maps()
    );
    assert_eq!(system.probabilities(), [0.25, 0.75]);
    assert!(read(iterator(90, "linear", 0)).unwrap().to_compact_json().contains(r#""follows":["11","10"]"#));
    assert_fails(read(iterator(90, "swirl", 1)), "\"swirl\" is not affine");
}
