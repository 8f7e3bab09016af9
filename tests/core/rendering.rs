use ifs_playground::ifs::presets;
use ifs_playground::render::{Colouring, Painting, Request, Start, Style, TreeKind, Viewport, attractor_mask, to_svg};
use ifs_playground::shape::{farthest_pairs, hausdorff, iou};
use ifs_playground::{Code, Document, Mask};
use kurbo::{Point, Rect};

use crate::support::*;

fn whole(code: &Code, side: usize) -> Viewport {
    Viewport::fitting(code.system.bounds().unwrap(), side, side, 0.05)
}

/// The pixels painted, and the number of points that it took.
fn paint(code: &Code, view: Viewport, style: Style, colouring: Colouring) -> (Mask, u64) {
    let mut painting = Painting::new(Request { style, colouring, ..Request::of_code(code.clone(), view) }).unwrap();
    while painting.progress().1 < 1.0 {
        painting.advance(70_001, u64::MAX);
    }
    let (points, rgba) = (painting.progress().0, painting.raster().into_rgba());
    (Mask::from_fn(view.width, view.height, |x, y| rgba[4 * (y * view.width + x) + 3] > 0), points)
}

fn game(code: &Code, view: Viewport, points: u64) -> Mask {
    paint(code, view, Style::Chaos { points: Some(points) }, Colouring::Map).0
}

fn json(text: &str) -> Code {
    Document::from_json(text).unwrap().code.unwrap()
}

#[test]
fn the_chaos_game_draws_what_closure_does_for_every_preset() {
    // A stage is not the attractor, and chance hardly ever comes to a Julia set's middle.
    let is_reached_by_chance = |code: &Code| code.system.stage().is_none() && code.system.julia().is_none();
    for code in presets::all().map(|preset| preset.code()).filter(is_reached_by_chance) {
        let view = whole(&code, 96);
        let exact = attractor_mask(&code, view).unwrap();
        // Colouring by address takes the plain path, and by map the SIMD one.
        for colouring in [Colouring::Map, Colouring::Address] {
            let (drawn, points) = paint(&code, view, Style::Chaos { points: Some(300_003) }, colouring);
            assert_eq!(points, 300_003);
            // Chance may miss a rare tip, but never leaves the attractor.
            let [stray, _] = farthest_pairs(&drawn, &exact).unwrap();
            assert!(
                stray.distance <= 1.5 && (iou(&drawn, &exact) > 0.85 || hausdorff(&drawn, &exact).unwrap() <= 1.5),
                "{:?} by {colouring:?}",
                code.name
            );
        }
    }
}

#[test]
fn every_start_and_every_tree_reaches_the_attractor() {
    for code in ["gasket", "no-repeat", "pythagoras"].map(preset) {
        let view = whole(&code, 96);
        let exact = attractor_mask(&code, view).unwrap();
        let steps = [Start::Square, Start::Disc, Start::Point].map(|start| Style::Steps { start, steps: 24 });
        let trees =
            [false, true].map(|depth_first| Style::Tree { kind: TreeKind::Pruned, depth_first, points: 100_000 });
        for style in steps.into_iter().chain(trees) {
            assert!(
                hausdorff(&paint(&code, view, style, Colouring::Map).0, &exact).unwrap() <= 4.0,
                "{:?} by {style:?}",
                code.name
            );
        }
        assert!(
            hausdorff(&paint(&code, view, Style::Steps { start: Start::Point, steps: 0 }, Colouring::Map).0, &exact)
                .unwrap()
                > 10.0
        );
    }
}

#[test]
fn a_balanced_tree_draws_the_fern_worst() {
    let fern = preset("barnsley-fern");
    let tree = |kind| {
        paint(&fern, whole(&fern, 400), Style::Tree { kind, depth_first: false, points: 262_144 }, Colouring::Map)
    };
    let ((balanced, first), (pruned, second)) = (tree(TreeKind::Balanced), tree(TreeKind::Pruned));
    assert_eq!((first, second), (262_144, 262_144));
    assert!(balanced.count() * 3 < 2 * pruned.count().min(game(&fern, whole(&fern, 400), 262_144).count()));
}

#[test]
fn a_zoom_of_a_billion_shows_the_same_gasket() {
    let gasket = preset("gasket");
    let corner =
        |size: f64| game(&gasket, Viewport::fitting(Rect::new(1.0 - size, 0.0, 1.0, size), 101, 101, 0.02), 300_000);
    let (near, far) = (corner(0.25), corner(0.5_f64.powi(30)));
    assert!(hausdorff(&near, &far).unwrap() <= 1.5 && iou(&near, &far) > 0.9, "{}", iou(&near, &far));
}

#[test]
fn recurrent_and_bent_systems_stay_sharp_when_zoomed() {
    let bent = json(
        r#"{"maps": [{"formulas": ["x/2 + y*y/9", "y/2"]}, {"formulas": ["x/2 + 0.5", "sin(y)/2"]}, {"formulas": ["x/2", "y/2 + 0.5"]}]}"#,
    );
    for (code, at) in [
        (preset("no-repeat"), Point::new(1.0 / 3.0, 0.0)),
        (bent, Point::ORIGIN),
        (preset("pythagoras"), Point::new(0.5, 0.5)),
    ] {
        let view = Viewport::fitting(Rect::from_center_size(at, (1e-6, 1e-6)), 100, 100, 0.0);
        assert!(game(&code, view, 40_000).count() > 300, "{:?}", code.name);
    }
}

#[test]
fn a_recurrent_attractor_lacks_the_forbidden_pieces() {
    let mask = preset("no-repeat").draw(64).unwrap();
    assert!(!mask.get(2, 2) && !mask.get(61, 61) && mask.count() > 500);
    assert_fails(
        json(r#"{"maps": [{"a": 0.5, "b": 0, "c": 0, "d": 0.5, "e": 0, "f": 0}], "follows": ["0"]}"#).draw(8),
        "no chain of maps",
    );
}

#[test]
fn a_fern_with_no_probabilities_is_upright_with_its_stem() {
    let fern = preset("barnsley-fern");
    let view = whole(&fern, 200);
    let mask = game(&fern, view, 100_000);
    let (tip, foot) = (mask.pixels().next().unwrap(), mask.pixels().last().unwrap());
    assert!(tip.0 > foot.0 + 30);
    assert!((0..20).all(|rise| mask.get(foot.0, foot.1 - rise)));
}

#[test]
fn a_system_that_contracts_on_average_is_drawn_and_one_that_escapes_is_named() {
    let mut maps: Vec<_> = preset("barnsley-fern").system.maps().iter().map(|map| map.coefficients()).collect();
    maps[1][1] = 0.4;
    let mistyped = code_of(&maps);
    assert!(mistyped.system.caveat().unwrap().contains("Map 2 does not contract (its norm is 1.06)"));
    assert!(mistyped.draw(100).unwrap().count() > 500);

    let mut escaping = code_of(&[[2.0, 0.0, 0.0, 2.0, 0.0, 0.0], [0.5, 0.0, 0.0, 0.5, 1.0, 0.0]]);
    escaping.system = escaping.system.with_weights(&[Some(0.9), Some(0.1)]);
    assert_fails(escaping.draw(100), "map 1 expands");
}

#[test]
fn a_spirals_small_buds_fill_in() {
    let spiral = code_of(&[[-0.72253, -0.66208, 0.66208, -0.72253, 0.0, 0.0], [0.1, 0.0, 0.0, 0.1, 1.0, 0.0]]);
    let view = whole(&spiral, 200);
    assert!(iou(&game(&spiral, view, 2_000_000), &attractor_mask(&spiral, view).unwrap()) > 0.85);
}

#[test]
fn formulas_with_no_value_reach_no_pixel() {
    let partly = json(
        r#"{"maps": [{"formulas": ["sqrt(x - 0.2) / 2", "y/2"]}, {"formulas": ["x/2 + 0.5", "y/2 + 0.5"]}, {"formulas": ["x/2", "y/2 + 0.5"]}]}"#,
    );
    let beside = Viewport::fitting(Rect::new(-2.0, -1.0, 2.0, 3.0), 80, 80, 0.0);
    for mask in [game(&partly, beside, 20_000), attractor_mask(&partly, beside).unwrap()] {
        assert!(mask.count() > 20 && mask.pixels().all(|(x, y)| (39..=60).contains(&x) && (39..=60).contains(&y)));
    }
    assert_fails(json(r#"{"maps": [{"formulas": ["0/0", "y"]}, {"formulas": ["x/2", "y/2"]}]}"#).draw(10), "map 1");
}

#[test]
fn a_name_stays_text_in_an_svg() {
    let mut code = preset("gasket");
    code.name = Some("</title><script>\"&\u{1}".into());
    let svg = to_svg(&code, whole(&code, 64), Colouring::Own, Some(1)).unwrap();
    assert!(svg.contains("<title>&lt;/title&gt;&lt;script&gt;&quot;&amp;</title>"));
    assert_eq!(svg.matches("<use").count(), 3);
}

#[test]
fn the_chaos_game_reaches_every_pixel_of_a_picture_of_any_size() {
    let quarters = [[0.0, 0.0], [0.5, 0.0], [0.0, 0.5], [0.5, 0.5]].map(|[e, f]| [0.5, 0.0, 0.0, 0.5, e, f]);
    for (width, height) in [(1, 1), (3, 2), (16, 16), (37, 21), (5, 64)] {
        let view = Viewport::fitting(Rect::new(0.49, 0.49, 0.51, 0.51), width, height, 0.0);
        assert_eq!(game(&code_of(&quarters), view, 200_001).count(), width * height);
    }
}
