//! Files for other programs, held to those programs' limits.

use std::collections::BTreeMap;

use ifs_playground::format::{Format, read_entries};
use ifs_playground::ifs::presets;
use ifs_playground::ifs::space::{Code3, from_coefficients};
use ifs_playground::lsystem::{Drawing, read};
use ifs_playground::render::{Viewport, lines_svg};
use ifs_playground::{Code, Document};

use crate::support::*;

/// Its first map shrinks by 2% and turns by a tenth of a radian.
fn slow_spiral() -> Code {
    code_of(&[[0.975, -0.098, 0.098, 0.975, 0.0, 0.0], [0.05, 0.0, 0.0, 0.05, 1.0, 0.0]])
}

/// How deeply an SVG's definitions use each other. Each comes after those that it uses.
fn nesting(svg: &str) -> usize {
    let mut depths = BTreeMap::new();
    for (id, body) in svg.lines().filter_map(|line| line.strip_prefix("<g id=\"")?.split_once('"')) {
        let used = body.split("href=\"#").skip(1).filter_map(|rest| Some(depths[rest.split_once('"')?.0]));
        depths.insert(id, 1 + used.max().unwrap_or(0));
    }
    depths.into_values().max().unwrap_or(0)
}

#[test]
fn no_svg_nests_deeper_or_has_a_longer_attribute_than_librsvg_allows() {
    for (code, side) in [(preset("fern"), 1024), (slow_spiral(), 8192), (presets::THESIS[0].code(), 1024)] {
        assert!((1..=22).contains(&nesting(&code.to_svg(side).unwrap())));
    }
    let grammar = read("axiom: F\nangle: 60\nF -> F+F--F+F").remove(0).grammar.unwrap();
    let drawing = Drawing::new(&grammar, Some(8));
    let svg = lines_svg(drawing.coloured([0; 3]), Viewport::fitting(drawing.bounds.unwrap(), 500, 500, 0.0));
    assert!(svg.len() > 500_000 && svg.split('"').all(|attribute| attribute.len() < 200_000));
}

#[cfg(feature = "cli")]
#[test]
fn an_svg_has_about_the_ink_of_its_picture_with_no_blob_and_no_lost_slivers() {
    use resvg::{tiny_skia, usvg};
    let (fonts, side) = (usvg::FontdbResolver::new(usvg::fontdb::Database::new), 300);
    let resolvers = usvg::Resolvers { font: &fonts, ..Default::default() };
    for code in [slow_spiral(), preset("takagi"), preset("staircase"), preset("koch")] {
        let tree = usvg::Tree::from_str(&code.to_svg(side).unwrap(), &usvg::Options::default(), &resolvers).unwrap();
        let mut pixmap = tiny_skia::Pixmap::new(side as u32, side as u32).unwrap();
        resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
        let inked = |rgba: &[u8]| rgba.chunks(4).filter(|pixel| pixel[3] > 60).count() as f64;
        let ratio = inked(pixmap.data()) / inked(&code.draw_in_colour(side).unwrap());
        assert!((0.5..1.6).contains(&ratio), "{:?}: {ratio}", code.name);
    }
}

#[test]
fn a_3d_export_fits_fractints_lines_and_its_window() {
    let third = 1.0 / 3.0;
    let map = |shift: [f64; 3]| {
        from_coefficients(std::array::from_fn(|at| if at < 9 { -third * third } else { shift[at - 9] }))
    };
    let code = Code3::new(vec![map([third; 3]), map([900.0, 0.0, -70.0]), map([0.0, 400.0 * third, 0.0])]).unwrap();
    let export = Document::from(code).export(Format::Ifs).unwrap();
    assert!(export.text.lines().all(|line| line.len() < 200) && export.loss.unwrap().contains("resized"));
    let again = read_entries(export.text.as_bytes()).unwrap().remove(0).document.unwrap().code3.unwrap();
    let reach = again.bounds().unwrap().map(|corner| corner.abs().max_element());
    assert!(reach.iter().all(|reach| (5.0..11.0).contains(reach)), "{reach:?}");
}

#[test]
fn several_maps_that_hardly_shrink_get_a_warning_and_one_does_not() {
    let weak = |e: f64, f: f64| [0.999, 0.0, 0.0, 0.999, e, f];
    let caveat = |maps: &[[f64; 6]]| code_of(maps).system.caveat();
    assert!(caveat(&[weak(0.0, 0.0), weak(0.001, 0.0), weak(0.0, 0.001)]).unwrap().contains("may be incomplete"));
    assert_eq!(caveat(&[weak(0.0, 0.0), [0.1, 0.0, 0.0, 0.1, 1.0, 0.0]]), None);
}
