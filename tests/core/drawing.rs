//! Copies within copies, pointing, vector art and films.

use ifs_playground::render::{
    Colouring, Film, Painting, Request, Script, Style, Viewport, as_target, attractor_mask, nearest, to_svg,
};
use ifs_playground::shape::hausdorff;
use ifs_playground::teaching::{Coordinates, restated};
use ifs_playground::{Code, Mask};
use kurbo::{Point, Rect};

use crate::support::*;

type Pixels = Vec<[u8; 4]>;

fn whole(code: &Code, side: usize) -> Viewport {
    Viewport::fitting(code.system.bounds().unwrap(), side, side, 0.05)
}

fn painted(code: &Code, view: Viewport, style: Style, lit: Option<usize>) -> Pixels {
    let raster = Painting::new(Request { style, lit, ..Request::of_code(code.clone(), view) }).unwrap().finish();
    raster.into_rgba().as_chunks().0.to_vec()
}

fn inked(pixels: &Pixels, side: usize, least: u8) -> Mask {
    Mask::from_fn(side, side, |x, y| pixels[y * side + x][3] >= least)
}

fn difference(a: &Pixels, b: &Pixels) -> f64 {
    let gap = |(a, b): (&[u8; 4], &[u8; 4])| {
        (0..3).map(|at| (f64::from(a[at]) * f64::from(a[3]) - f64::from(b[at]) * f64::from(b[3])).abs()).sum::<f64>()
    };
    a.iter().zip(b).map(gap).sum::<f64>() / (765.0 * a.len() as f64)
}

#[test]
fn a_fixed_sets_copies_fade_as_they_shrink() {
    let (code, view) = (preset("pythagoras"), whole(&preset("pythagoras"), 200));
    let pixels = painted(&code, view, Style::Nested, None);
    let [all, solid] = [1, 250].map(|least| inked(&pixels, 200, least));
    assert!(hausdorff(&all, &attractor_mask(&code, view).unwrap()).unwrap() < 6.0);
    assert!((0.02..0.3).contains(&(solid.count() as f64 / all.count() as f64)));
}

#[test]
fn copies_within_copies_are_the_attractor() {
    for id in ["fern", "gasket", "heighway", "square", "koch", "tree", "bouquet", "no-repeat"] {
        let (code, view) = (preset(id), whole(&preset(id), 200));
        let drawn = inked(&painted(&code, view, Style::Nested, None), 200, 40);
        assert!(hausdorff(&drawn, &attractor_mask(&code, view).unwrap()).unwrap() <= 3.0, "{id}");
    }
    for_all(24, systems(), |system| {
        let (code, lit) = (Code::from(system), Some(0));
        assert!(inked(&painted(&code, whole(&code, 48), Style::Nested, lit), 48, 1).count() > 0);
    });
}

#[test]
fn a_solid_has_soft_edges_and_no_holes_at_any_size() {
    // Nine turned copies that overlap, and whose areas differ widely.
    let turned = |at: usize| {
        let (scale, (sine, cosine)) = (if at == 4 { 0.7 } else { 0.5 }, (0.4 * at as f64 + 0.3).sin_cos());
        [scale * cosine, -scale * sine, scale * sine, scale * cosine, (at % 3) as f64 - 1.0, (at / 3) as f64 - 1.0]
    };
    let code = code_of(&(0..9).map(turned).collect::<Vec<_>>());
    for (side, style) in
        [97, 250, 466].into_iter().flat_map(|side| [(side, Style::Nested), (side, Style::Chaos { points: None })])
    {
        let pixels = painted(&code, whole(&code, side), style, None);
        let middle = side * 2 / 5..side * 3 / 5;
        assert!(middle.clone().all(|y| middle.clone().all(|x| pixels[y * side + x][3] >= 250)), "{side} {style:?}");
        assert!(pixels.iter().filter(|pixel| (20..200).contains(&pixel[3])).count() > side, "{side} {style:?}");
    }
}

#[test]
fn a_solid_shows_its_copies_two_levels_deep_and_one_can_be_lifted() {
    let code = preset("square");
    let view = Viewport::fitting(code.system.bounds().unwrap(), 400, 400, 0.0);
    let pixels = painted(&code, view, Style::Nested, None);
    let light = |x: usize| pixels[60 * 400 + x][..3].iter().map(|&value| u32::from(value)).sum::<u32>();
    for border in [100, 200, 300] {
        let darkest = (border - 2..border + 2).map(light).min().unwrap();
        assert!(darkest * 4 < light(border - 12).min(light(border + 12)) * 3, "{border}");
    }
    let lifted = inked(&painted(&code, whole(&code, 400), Style::Nested, Some(0)), 400, 200).count();
    assert!((180 * 180 * 11 / 10..180 * 180 * 14 / 10).contains(&lifted), "{lifted}");
}

#[test]
fn zooming_about_the_nearest_point_never_loses_a_thin_attractor() {
    for id in ["koch", "gasket", "pythagoras"] {
        let code = preset(id);
        let mut view = whole(&code, 300);
        for _ in 0..25 {
            let (point, _) = nearest(&code.system, view, Point::new(40.0, 50.0), 1.0).unwrap();
            let (anchor, region) = (view.to_code().apply(point), view.region());
            view = Viewport::fitting(
                Rect::from_points(
                    anchor.lerp(region.origin(), 0.5),
                    anchor.lerp(Point::new(region.x1, region.y1), 0.5),
                ),
                300,
                300,
                0.0,
            );
        }
        assert!(inked(&painted(&code, view, Style::Nested, None), 300, 1).count() > 100, "{id}");
    }
}

#[test]
fn pointing_finds_the_topmost_copy() {
    // The small copy lies on the middle of the large ones.
    let mut maps = [[0.0, 0.0], [0.5, 0.0], [0.0, 0.5], [0.5, 0.5]].map(|[e, f]| [0.5, 0.0, 0.0, 0.5, e, f]).to_vec();
    maps.insert(1, [0.2, 0.0, 0.0, 0.2, 0.4, 0.4]);
    let (system, view) = (code_of(&maps).system, Viewport::fitting(Rect::new(0.0, 0.0, 1.0, 1.0), 200, 200, 0.0));
    let part = |x: f64, y: f64| nearest(&system, view, Point::new(x, y), 3.0).unwrap().1;
    assert_eq!([part(20.0, 180.0), part(110.0, 90.0), part(170.0, 30.0)], [0, 1, 4]);
}

#[test]
fn an_svg_is_nested_uses_to_the_depth_asked() {
    let code = preset("gasket");
    let svg = |depth| to_svg(&code, whole(&code, 500), Colouring::Own, depth).unwrap();
    assert_eq!([1, 2, 5].map(|depth| svg(Some(depth)).matches("<use").count()), [3, 6, 15]);
    assert!(svg(None).matches("<path").count() == 1 && svg(None).len() < 5000);
}

#[test]
fn an_endless_zoom_loops_without_a_seam() {
    for id in ["gasket", "heighway", "fern"] {
        let code = preset(id);
        let mut film = Film::new(&code, Script::Zoom, Request::of_code(code.clone(), whole(&code, 120))).unwrap();
        let last = film.times().len() - 1;
        let [first, second, middle, last] =
            [0, 1, last / 2, last].map(|index| film.frame(index).unwrap().into_rgba().as_chunks().0.to_vec());
        let (seam, step) = (difference(&last, &first), difference(&first, &second));
        assert!(seam < 1.3 * step && difference(&first, &middle) > 1.5 * step, "{id}: {seam} and {step}");
    }
    let flat = code_of(&[[0.5, 0.0, 0.0, 0.0, 0.0, 0.0], [0.5, 0.0, 0.0, 0.0, 0.5, 0.0]]);
    assert_fails(Film::new(&flat, Script::Zoom, Request::of_code(flat.clone(), whole(&flat, 50))), "too flat");
}

#[test]
fn the_other_films_move_and_come_to_the_attractor() {
    let (code, other) = (preset("gasket"), preset("heighway"));
    let view = whole(&code, 80);
    let scripts =
        [Script::Build, Script::Search { codes: vec![other.clone()] }, Script::Morph { towards: other.into() }];
    for (script, ends) in scripts.into_iter().zip([true, true, false]) {
        let mut film = Film::new(&code, script, Request::of_code(code.clone(), view)).unwrap();
        let count = film.times().len();
        let mut frame = |index: usize| film.frame(index).unwrap().into_rgba().as_chunks().0.to_vec();
        let own = frame(if ends { count - 1 } else { 0 });
        assert!(
            difference(&own, &painted(&code, view, Style::Nested, None)) < 0.01
                && difference(&own, &frame(count / 3)) > 1.0
        );
    }
}

#[test]
fn a_film_of_the_search_keeps_codes_in_pixels_in_register_with_one_in_unit_coordinates() {
    let (target, found) = as_target(&preset("gasket"), Some(100)).unwrap();
    let code = restated(&found, Some(&target), Coordinates::Unit).unwrap();
    let request = Request::of_code(code.clone(), whole(&code, 80));
    let mut film = Film::new(&code, Script::Search { codes: vec![found] }, request).unwrap();
    let [first, last] =
        [0, film.times().len() - 1].map(|index| film.frame(index).unwrap().into_rgba().as_chunks().0.to_vec());
    assert!(difference(&first, &last) < 0.5);
}

#[test]
fn copies_glide_from_the_ones_most_like_them() {
    let from = code_of(&[[0.5, 0.0, 0.0, 0.5, 0.0, 0.0], [0.5, 0.0, 0.0, 0.5, 8.0, 0.0]]).system;
    let to =
        code_of(&[[0.5, 0.0, 0.0, 0.5, 10.0, 0.0], [0.4, 0.0, 0.0, 0.4, 0.0, 30.0], [0.5, 0.0, 0.0, 0.5, 2.0, 0.0]])
            .system;
    let halfway = to.glided_from(&from, 0.5);
    assert_eq!([halfway.maps()[0].e, halfway.maps()[1].a, halfway.maps()[2].e], [9.0, 0.4, 1.0]);
}

#[test]
fn no_copy_shrinks_to_a_speck_as_it_glides() {
    for_all(200, (contraction(), contraction(), 0.0..1.0), |(from, to, share)| {
        let [start, goal] = [from, to].map(|map| code_of(&[map.coefficients()]).system);
        let (long, short) = goal.glided_from(&start, share).maps()[0].singular_values();
        let [(from_long, from_short), (to_long, to_short)] = [from, to].map(|map| map.singular_values());
        assert!(short >= from_short.min(to_short) - 1e-9 && long <= from_long.max(to_long) + 1e-9);
        let end = goal.glided_from(&start, 1.0).maps()[0].coefficients();
        assert!(end.iter().zip(to.coefficients()).all(|(a, b)| (a - b).abs() < 1e-6));
    });
}
