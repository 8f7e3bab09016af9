use base64::Engine;
use ifs_playground::format::LINK_BUDGET;
use ifs_playground::{Code, Document, FormatError, Map, System};
use proptest::prelude::*;

use crate::support::*;

fn full() -> Document {
    let mut document = Document::from(preset("fern"));
    (document.shape, document.settings) = (Some(target_of("fern", 232)), Some(settings("ga", &[("mut", "0.25")])));
    document
}

/// A link with any content at all.
fn link_to(json: &[u8]) -> String {
    let body = miniz_oxide::deflate::compress_to_vec_zlib(json, 6);
    format!(
        "ifs1-{}",
        base64::engine::general_purpose::URL_SAFE_NO_PAD
            .encode([&(body.len() as u32).to_be_bytes()[1..], &body].concat())
    )
}

#[test]
fn a_link_survives_what_chat_programs_do_to_it() {
    let link = full().to_link();
    assert!(link.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte)));
    let escaped = link.replace('-', "%2D").replace('_', "%255f");
    for text in [
        format!("https://example.org/a/?b#{link}."),
        format!("<http://x/#{link}>)!"),
        format!("http://x/%23{escaped}"),
        format!("#{}\n{} thanks", &link[..60], &link[60..]),
    ] {
        assert_eq!(Document::from_link(&text), Ok(full()), "{text}");
    }
}

#[test]
fn a_cut_off_link_says_so_and_a_changed_one_is_never_misread() {
    let link = full().to_link();
    // The last character may be only padding.
    for length in 0..link.len() - 1 {
        let error = Document::from_link(&link[..length]).unwrap_err();
        assert!(length < 5 || error.to_string().contains("cut off"), "{length}: {error}");
    }
    for_all(300, 5..link.len(), |at| {
        let changed = format!("{}{}{}", &link[..at], if &link[at..=at] == "A" { "B" } else { "A" }, &link[at + 1..]);
        assert!(Document::from_link(&changed).map_or(true, |document| document == full()));
    });
    assert_eq!(Document::from_link("#ifs4-AAAA"), Err(FormatError::Newer(4)));
}

#[test]
fn links_stay_short_and_typed_numbers_stay_exact() {
    for_all(20, prop::collection::vec(contraction(), 32), |maps| {
        let mut maps = maps;
        maps[0] = Map::new([0.123_456_789, 0.85, 0.0, 0.5, 1e-3, 12345.678]);
        let weights: Vec<_> = maps.iter().map(|map| Some(map.e.abs() + 0.1)).collect();
        let mut document = Document::from(Code::from(System::new(maps.clone()).unwrap().with_weights(&weights)));
        assert!(document.to_link().len() < 1950);
        document.shape = Some(target_of("carpet", 256));
        assert!(document.to_link().len() < 8000);
        let back = Document::from_link(&document.to_link()).unwrap().code.unwrap().system;
        assert_eq!(back.maps()[0], maps[0]);
        assert!(
            back.maps().iter().zip(&maps).all(|(a, b)| a
                .coefficients()
                .iter()
                .zip(b.coefficients())
                .all(|(x, y)| (x - y).abs() < 1e-5))
        );
    });
    let thirds = Document::from(code_of(&[[1.0 / 3.0, 3_f64.sqrt() / 2.0, 0.0, 0.1, 0.0, 0.0]; 8]));
    assert_eq!(Document::from_link(&thirds.to_link()), Ok(thirds));
}

/// A code such as a search finds, but with numbers and colours that are as hard to compress as they can be.
fn found_code(maps: usize) -> impl Strategy<Value = Document> {
    let map = (prop::array::uniform4(-4500..4500), prop::array::uniform2(-30_000..30_000), 0..1_u32 << 24, 0..95_u8);
    prop::collection::vec(map, maps).prop_map(|maps| {
        let map = |(linear, shift, colour, keep): ([i32; 4], [i32; 2], u32, u8)| {
            let ([a, b, c, d], [e, f]) = (linear.map(|x| f64::from(x) / 1e4), shift.map(|x| f64::from(x) / 100.0));
            let (colour, keep) = (format!("#{colour:06x}"), f64::from(keep) / 100.0);
            serde_json::json!({"a": a, "b": b, "c": c, "d": d, "e": e, "f": f, "colour": colour, "keep": keep})
        };
        let json = serde_json::json!({
            "maps": maps.into_iter().map(map).collect::<Vec<_>>(), "size": [4032, 3024], "origin": [2011.37, 1499.81],
            "settings": {"method": "memetic", "islands": 4, "values": {"copies": "auto", "colour": "auto", "maps": "64"}},
            "view": {"page": "encode", "label": "butterfly", "isSent": true},
        });
        Document::from_json(&json.to_string()).unwrap()
    })
}

#[test]
fn a_link_to_64_coloured_maps_fits_a_message_and_loses_nothing() {
    for_all(20, found_code(64), |code| {
        let link = code.to_link();
        assert!(link.len() <= LINK_BUDGET && link.starts_with("ifs3-"), "{}", link.len());
        assert_eq!(Document::from_link(&link).as_ref(), Ok(&code));
        let mut whole = code;
        whole.shape = Some(target_of("carpet", 256));
        assert_eq!(whole.without_shape().to_link(), link);
    });
}

#[test]
fn a_short_link_keeps_its_old_version_and_none_ends_in_punctuation() {
    for_all(300, found_code(3), |code| {
        let link = code.to_link();
        assert!(link.starts_with("ifs2-") && !link.ends_with(['-', '_']), "{link}");
        assert_eq!(Document::from_link(&link), Ok(code));
    });
}

#[test]
fn an_old_link_opens_without_its_last_underscore() {
    let named = |number: u32| {
        let mut code = preset("sierpinski");
        code.name = Some(format!("gasket {number:x}{}", "!".repeat(number as usize % 40)));
        Document::from(code)
    };
    let code = (0..100_000).map(named).find(|code| code.to_link().ends_with("_0")).unwrap();
    let link = code.to_link();
    assert_eq!(Document::from_link(&link[..link.len() - 2]), Ok(code));
    assert_fails(Document::from_link(&link[..link.len() - 3]), "cut off");
}

#[test]
fn hostile_links_are_refused() {
    let map = r#""maps": [{"a": 0.5, "b": 0, "c": 0, "d": 0.5, "e": 0, "f": 0}]"#;
    let shape =
        r#""shape": {"width": 99999, "height": 9, "picture": [1, 1], "corner": [0, 0], "scale": 1, "pixels": ""}"#;
    let cases = [
        (" ".repeat(40 << 20), "limit of 8 MB"),
        (format!(r#"{{{map}, "size": [4000000000, 4000000000]}}"#), "megapixels"),
        (format!("{{{shape}}}"), "from 1 to 512"),
        (format!(r#"{{"maps": [{{"formulas": ["{}", "y"]}}]}}"#, "(".repeat(99_999)), "levels deep"),
        (
            format!(
                r#"{{"maps": [{}]}}"#,
                vec![format!(r#"{{"formulas": ["{}x", "y"]}}"#, "(x*y*x*y*x)+".repeat(30)); 40].join(",")
            ),
            "limit is 8000",
        ),
        (format!(r#"{{{map}, "scene": [{}{{}}]}}"#, "{},".repeat(999)), "limit is 64"),
        (r#"{"maps": [{"a": 1e300, "b": 0, "c": 0, "d": 0, "e": 0, "f": 0}]}"#.into(), "map 1"),
    ];
    for (json, wanted) in cases {
        assert_fails(Document::from_link(&link_to(json.as_bytes())), wanted);
    }
    let crowd =
        Document::from_link(&link_to(br#"{"settings": {"method": "ga", "values": {"pop": "999999999"}}}"#)).unwrap();
    assert_fails(crowd.settings.unwrap().check(), "from 2 to 2000");
}

/// These files were written by the first release. They must open, whole, for ever.
#[test]
fn the_frozen_samples_of_version_1_open() {
    let file = Document::from_json(include_str!("../samples/everything-1.json")).unwrap();
    assert_eq!(Document::from_link(include_str!("../samples/everything-1.link")).as_ref(), Ok(&file));
    let (code, shape, settings) =
        (file.code.as_ref().unwrap(), file.shape.as_ref().unwrap(), file.settings.as_ref().unwrap());
    assert_eq!((code.name.as_deref(), code.frame.unwrap().origin), (Some("Everything"), [20.0, 30.5]));
    assert_eq!(
        (code.system.maps()[0], code.system.probabilities()),
        (Map::new([0.5, 0.1, -0.1, 0.5, 1.0, 2.0]), vec![0.5, 0.25, 0.25])
    );
    assert_eq!((shape.mask().width(), shape.mask().count()), (16, 81));
    assert_eq!(
        (&*settings.method, settings.seed, settings.islands, &*settings.values["maps"], &settings.locked[..]),
        ("memetic", 7, 2, "3", &[0][..])
    );
    let kept = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    for field in ["maps", "follows", "fixed", "scene", "view", "settings"] {
        assert_eq!(kept(&file.to_json())[field], kept(include_str!("../samples/everything-1.json"))[field], "{field}");
    }
}

#[test]
fn the_frozen_packed_link_opens() {
    let link = Document::from_link(include_str!("../samples/packed-3.link")).unwrap();
    assert_eq!(link.to_json(), include_str!("../samples/packed-3.json"));
}
