//! Other programs' files, and our JSON.

use ifs_playground::format::{Format, MAX_FILE_BYTES, read_entries};
use ifs_playground::ifs::presets;
use ifs_playground::{Code, Document, FormatError, Map, System};
use kurbo::Rect;
use proptest::prelude::*;

use crate::support::*;

const MAPS: [Map; 2] = [Map::new([0.5, 0.0, -0.25, 0.5, 0.0, 1.0]), Map::new([0.25, 0.125, 0.0, 0.5, 2.0, 0.0])];

fn read(text: impl AsRef<[u8]>) -> Result<Document, FormatError> {
    read_entries(text.as_ref())?.remove(0).document
}

fn code(text: impl AsRef<[u8]>) -> Code {
    read(text).unwrap().code.unwrap()
}

#[test]
fn every_dialect_gives_the_same_maps() {
    let dialects = [
        "Some prose.\nmy fern { ; a comment }\n.5 0 -.25 .5 0 1 .5\n.25 .125 0 .5 2 0 .5\n}\u{1a}",
        "name\n{\n.5,0,-.25,.5,0,1\n.25,.125,0,.5,2,0 }",
        "stream { .5 0 -.25 .5\n0 1 .5 .25\t.125 0 .5 2\n0 .5 }",
        "commas {\n0,5 0 -0,25 0,5 0 1\n0,25 0,125 0 0,5 2 0\n}",
        ".5 0 -.25 .5 0 1 ; bare\n\n.25 .125 0 .5 2 0\n\u{1a}",
        "0,5 0 -0,25 0,5 0 1\n0,25 0,125 0 0,5 2 0",
        "0.5,0,-0.25,0.5,0,1\n0.25,0.125,0,0.5,2,0",
        "0.5, 0, -0.25, 0.5, 0, 1,\n0.25, 0.125, 0, 0.5, 2, 0,",
        "Table 3: my code\n\nA;B;C;D;E;F;P\n0,5;0;−0,25;0,5;0;1;0,5\n0,25;0,125;0;0,5;2;0;0,5\n;;;;;;",
        "\ta\tb\te\tc\td\tf\nw1\t1/2\t0\t0\t-1/4\t1/2\t1\nw2\t1/4\t1/8\t2\t0\t1/2\t0",
        "a b c d e f p(i)\nw1 .5 0 -.25 .5 0 1 50%\nw2 .25 .125 0 .5 2 0 50%",
        "```text\n# mine\n.5 0 -.25 .5 0 1\n.25 .125 0 .5 2 0\n```",
        "1 .5 0 -.25 .5 0 1\n2 .25 .125 0 .5 2 0",
        "\"0,5\",0,\"-0,25\",\"0,5\",0,1\n\"0,25\",\"0,125\",0,\"0,5\",2,0",
        "| map | a | b | c | d | e | f |\n|---|---|---|---|---|---|---|\n| w1 | .5 | 0 | -.25 | .5 | 0 | 1 |\n| w2 | .25 | .125 | 0 | .5 | 2 | 0 |",
        r#"<?xml version="1.0"?><FLAME><xform weight="1" linear="1" swirl="0" coefs=".5 .25 0 .5 0 -1"/><xform weight="1" linear3D="0.5" coefs=".5 0 -.25 1 0 0" post="1 0 0 1 2 0"/></FLAME>"#,
    ];
    for text in dialects {
        assert_eq!(
            read(text).map(|document| document.code.unwrap().system.maps().to_vec()),
            Ok(MAPS.to_vec()),
            "{text}"
        );
    }
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let text = "Lévy’s {\n.5 0 -.25 .5 0 1 .5\n.25 .125 0 .5 2 0 .5\n}\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{text}");
    let windows = text.chars().map(|character| if character == '’' { 0x92 } else { character as u8 }).collect();
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        windows,
        text.replace('\n', "\r\n\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
    ] {
        assert_eq!(code(bytes), code(text));
    }
}

#[test]
fn errors_give_the_line_and_the_cause() {
    let sixes = "x {\n".to_owned() + &".5 .5 .5\n".repeat(14) + "}";
    let cases = [
        ("x {\n.5 0 0 .5 0 0 1\n.5 0 O .5 0 0 1 }", "line 3: \"O\" is not a number"),
        ("x {\n.5 0 0 .5 0 0 .5\n.5 0 0 .5 0\n}", "line 3: this line has 5 numbers"),
        ("\nx {\n.5 0 0 .5 0 0 1", "line 2: the entry that starts here has no closing }"),
        (&sixes, "could be maps of 6 or of 7"),
        ("0,5,0,0,0,5,0,0", "semicolons"),
        (".5;0;0;.5;1,250;0", "\"1,250\" is ambiguous"),
        ("a,b,c,d,e,f\n.5,0,0,.5,0,0\n.5,0,,.5,0,0", "line 3: a number is missing"),
        (".5 0 0 .5 0 O\n.5 0 0 .5 1 0", "line 1"),
        ("g h i j k l\n.5 .5 30 30 0 0", "line 1: the header must name"),
        ("a,b,c,d,e,f\n.5,0,(0.04),.5,0,0", "line 2: \"(0.04)\" is not a number"),
        ("#DIV/0!,0,0,.5,0,0\n.5,0,0,.5,1,0", "line 1: \"#DIV/0!\" is not a number"),
        ("// note\n{\"maps\": []}", "no maps"),
        ("4 400 600\n0.9 0.9 10 50 -2.5", "some other program's format"),
        ("<flame>\n<xform weight=\"1\" swirl=\"1\"/></flame>", "line 2: the variation \"swirl\" is not affine"),
        ("<flame>\n<xform", "line 2: the XML is broken"),
        (r#"{"maps": [{"a": 1}]}"#, "map 1: the number \"b\" is missing"),
        ("{\n\"maps\": [,,]}", "line 2"),
        (r#"{"version": 4, "maps": 7}"#, "newer"),
        (" \n", "empty"),
        ("\u{1}\u{2}\0\0\0x", "not a text file"),
    ];
    for (text, wanted) in cases {
        assert_fails(read(text), wanted);
    }
}

#[test]
fn a_bad_entry_does_not_spoil_the_others() {
    let entries =
        read_entries(b"none { }\n(3D) solid { 1 2 3 }\nopen { 1 2\ncomment { by me }\ngood { .5 0 0 .5 0 0 1 }")
            .unwrap();
    assert_eq!(entries.iter().map(|entry| &*entry.name).collect::<Vec<_>>(), ["none", "solid", "open", "good"]);
    assert_fails(entries[0].document.clone(), "empty");
    assert_fails(entries[1].document.clone(), "three-dimensional");
    assert!(entries[2].document.is_err() && entries[3].document.is_ok());
}

#[test]
fn probabilities_are_mended_with_a_note() {
    let scaled = read(".5 0 0 .5 0 0 3\n.5 0 0 .5 1 0 1").unwrap();
    assert!(scaled.notes[1].contains("normalised"));
    assert_eq!(scaled.code.unwrap().system.probabilities(), [0.75, 0.25]);
    let replaced = read(".5 0 0 .5 0 0 1\n.5 0 0 .5 1 0 0").unwrap();
    assert!(replaced.notes[1].contains("replaced"));
    assert_eq!(replaced.code.unwrap().system.probabilities(), [0.5, 0.5]);
}

#[test]
fn limits_are_stated_and_kept() {
    let rows = |count| ".5 0 0 .5 0 0\n".repeat(count);
    assert_eq!(code(rows(4000)).system.maps().len(), 4000);
    assert_fails(read(rows(4001)), "limit is 4000");
    assert_fails(read("a{}".repeat(10_001)), "limit of 10000");
    assert_fails(read(vec![b' '; MAX_FILE_BYTES + 1]), "limit of 8 MB");
    assert_fails(read("<a>".repeat(100_000)), "no <flame>");
    assert_fails(read(r#"{"scene":["#.repeat(100_000)), "nested too deeply");
}

#[test]
fn every_format_gives_back_the_maps_it_was_given() {
    for_all(100, (systems(), prop::option::of(prop::collection::vec(0.01..5.0, 5))), |(system, weights)| {
        let system = system.with_weights(&weights.iter().flatten().map(|&weight| Some(weight)).collect::<Vec<_>>());
        for format in [Format::Json, Format::Csv, Format::Flame, Format::Link] {
            let export = Document::from(Code::from(system.clone())).export(format).unwrap();
            let back = code(&export.text).system;
            assert_eq!((back.maps(), export.loss), (system.maps(), None), "{format:?}");
            assert!(
                back.probabilities().iter().zip(system.probabilities()).all(|(p, q)| (p - q).abs() < 1e-5),
                "{format:?}"
            );
        }
    });
}

#[test]
fn an_export_for_fractint_is_the_same_picture_within_its_window() {
    for_all(100, (systems(), 0.01..300.0), |(system, size): (System, f64)| {
        let enlarged = system.maps().iter().map(|map| Map { e: map.e * size, f: map.f * size, ..*map });
        let system = System::new(enlarged.collect()).unwrap();
        let export = Document::from(Code::from(system.clone())).export(Format::Ifs).unwrap();
        let back = code(&export.text).system;
        let (before, after) = (system.bounds().unwrap(), back.bounds().unwrap());
        assert!(after.x0 >= -8.0 && after.x1 <= 8.0 && after.y0 >= -1.0 && after.y1 <= 11.0, "{after:?}");
        assert_eq!(export.loss.is_none(), back.maps() == system.maps());
        // Each map has the same matrix, and its fixed point has the same place in the picture.
        let place = |map: &Map, bounds: Rect| (map.fixed_point().unwrap() - bounds.center()) / bounds.size().max_side();
        for (old, new) in system.maps().iter().zip(back.maps()) {
            assert_eq!(old.coefficients()[..4], new.coefficients()[..4]);
            assert!((place(old, before) - place(new, after)).hypot() < 0.01);
        }
    });
}

#[test]
fn an_export_for_fractint_keeps_to_its_limits_or_says_not() {
    let export = |count: usize, name: &str| {
        let mut code = Code::from(System::new(vec![MAPS[1]; count]).unwrap());
        code.name = Some(name.into());
        Document::from(code).export(Format::Ifs).unwrap()
    };
    assert_eq!(export(63, "short").loss, None);
    assert!(export(64, "short").loss.unwrap().contains("limit is 63"));
    assert!(export(2, "Lévy's very long name (3D)").text.starts_with("L_vy's_very_long_n {"));
    assert!(export(2, "comment").text.starts_with("comment_ifs {"));
}

#[test]
fn json_and_links_hold_every_preset_and_other_formats_say_what_they_lose() {
    for document in presets::all().map(|preset| Document::from(preset.code())) {
        assert_eq!(Document::from_json(&document.to_json()).as_ref(), Ok(&document));
        assert_eq!(Document::from_link(&document.to_link()).as_ref(), Ok(&document));
    }
    let export = |id, format| Document::from(preset(id)).export(format).unwrap();
    for (id, format, loss) in [
        ("no-repeat", Format::Ifs, "may follow"),
        ("pythagoras", Format::Flame, "fixed sets"),
        ("bouquet", Format::Csv, "scene"),
    ] {
        assert!(export(id, format).loss.unwrap().contains(loss));
    }
    assert_eq!(code(export("no-repeat", Format::Flame).text), preset("no-repeat"));
    assert_fails(read(r#"{"maps": [{"formulas": ["x/2", "y/2"]}]}"#).unwrap().export(Format::Csv), "only affine maps");
}

#[test]
fn markup_in_a_name_stays_text() {
    let mut marked = preset("gasket");
    marked.name = Some("=cmd|\"><xform/> & } {".into());
    let text = |format| Document::from(marked.clone()).export(format).unwrap().text;
    for format in [Format::Json, Format::Flame, Format::Link] {
        assert_eq!(code(text(format)), marked);
    }
    assert!(!text(Format::Csv).contains("cmd"));
    assert_eq!(code(text(Format::Ifs)).system, marked.system);
}
