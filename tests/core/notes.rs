//! What a lecturer takes away: codes as text, stages side by side, and outlines.

use ifs_playground::format::{Format, read_entries};
use ifs_playground::ifs::presets;
use ifs_playground::render::{Guides, Illustration, Layout, Medium, Request, Start, Style, Viewport, outline_svg};
use ifs_playground::{Code, Document};

use crate::support::{assert_fails, for_all, preset, systems};

const SVG: Medium = Medium::Svg(None);

fn request(code: Code) -> Request {
    let view = Viewport::fitting(code.system.bounds().unwrap(), 400, 400, 0.1);
    Request::of_code(code, view)
}

fn text(illustration: Illustration) -> String {
    String::from_utf8(illustration.into_bytes()).unwrap()
}

/// The corners of each closed line of an outline.
fn rings(svg: &str) -> Vec<Vec<[f64; 2]>> {
    let path = svg.split(" d=\"").nth(1).unwrap().split('"').next().unwrap();
    let numbers =
        |ring: &str| ring.trim_matches(['M', 'z']).split(' ').map(|own| own.parse().unwrap()).collect::<Vec<f64>>();
    path.lines().map(|ring| numbers(ring).as_chunks().0.to_vec()).collect()
}

fn area(ring: &[[f64; 2]]) -> f64 {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(a, b)| (a[0] * b[1] - a[1] * b[0]) / 2.0).sum()
}

#[test]
fn each_text_form_reads_back_as_its_code_with_nothing_to_note() {
    let check = |code: Code| {
        for format in [Format::Latex, Format::LatexTable, Format::Python, Format::Javascript] {
            let text = Document::from(code.clone()).export(format).unwrap().text;
            let entries = read_entries(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
            let read = entries[0].document.clone().unwrap();
            let numbers = |own: &Code| {
                [own.system.maps().iter().flat_map(|map| map.coefficients()).collect(), own.system.probabilities()]
                    .concat()
            };
            let (own, back) = (numbers(&code), numbers(read.code.as_ref().unwrap()));
            let is_same = own.len() == back.len() && own.iter().zip(&back).all(|(a, b)| (a - b).abs() < 1e-5);
            assert!(entries.len() == 1 && is_same && read.notes.is_empty(), "{:?}\n{text}", read.notes);
        }
    };
    presets::all().map(|preset| preset.code()).filter(|code| code.system.is_plain()).for_each(check);
    check(preset("barnsley-fern").system.with_weights(&[0.01, 0.85, 0.07, 0.07].map(Some)).into());
    for_all(20, systems(), |system| check(system.into()));
    assert_fails(Document::from(preset("pythagoras")).export(Format::Python), "affine maps alone");
}

#[test]
fn a_stage_is_exported_as_that_stage_and_not_as_the_limit() {
    let stage = Request { style: Style::Steps { start: Start::Triangle, steps: 2 }, ..request(preset("gasket")) };
    let svg = text(Illustration::new(stage, Layout::default(), SVG).unwrap());
    assert_eq!((svg.matches("zM").count() + svg.matches("z\"").count(), svg.contains("<use")), (9, false));
    let dots = Request { style: Style::Chaos { points: Some(100) }, ..request(preset("gasket")) };
    assert!(text(Illustration::new(dots, Layout::default(), SVG).unwrap()).contains("<image"));
}

#[test]
fn every_preset_has_stages_side_by_side_with_captions_and_axes() {
    let layout = Layout { background: Some([0; 3]), guides: Guides { axes: true, ..Guides::default() } };
    for (code, start) in presets::all()
        .map(|preset| preset.code())
        .zip([None, Some(Start::Segment), Some(Start::Disc)].into_iter().cycle())
    {
        let svg = text(Illustration::of_stages(&request(code), 1..=2, start, layout, SVG).unwrap());
        assert!(
            [">Stage 1<", ">Stage 2<", "fill=\"#000000\"", "stroke=\"#eeeeee\""].iter().all(|own| svg.contains(own)),
            "{svg:.400}"
        );
    }
    let koch = text(
        Illustration::of_stages(&request(preset("koch")), 0..=3, Some(Start::Segment), Layout::default(), SVG).unwrap(),
    );
    assert_eq!(koch.matches('M').count(), 1 + 4 + 16 + 64);
}

#[test]
fn the_carpet_is_cut_as_one_square_with_its_holes() {
    let svg = outline_svg(&preset("carpet"), Some(3), 81.0).unwrap();
    let rings = rings(&svg);
    assert!(svg.contains(r#"width="81mm" height="81mm""#) && rings.iter().all(|ring| ring.len() == 4));
    let left = rings.iter().map(|ring| area(ring)).sum::<f64>().abs() / 81.0_f64.powi(2);
    assert!(rings.len() == 1 + 1 + 8 + 64 && (left - (8.0_f64 / 9.0).powi(3)).abs() < 0.02, "{left}");
}

#[test]
fn what_is_connected_is_cut_in_one_piece_however_it_is_drawn() {
    for id in ["gasket", "koch", "heighway", "branching-tree", "barnsley-fern", "julia-rabbit"] {
        let areas: Vec<f64> =
            rings(&outline_svg(&preset(id), None, 100.0).unwrap()).iter().map(|ring| area(ring)).collect();
        assert_eq!(areas.iter().filter(|own| own.signum() == areas[0].signum()).count(), 1, "{id}");
    }
}
