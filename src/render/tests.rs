//! Every renderer, measure and edit on graphs of several sets, against a plain expansion of their addresses.

use kurbo::{Point, Rect};

use super::*;
use crate::ifs::{Blueprint, Code, Edit, Figure, Item, Map, OWN, Part, Source, System, Transform};
use crate::shape::{Mask, Target, hausdorff};

const SIDE: usize = 96;

/// A copy of `source` in set `within`, scaled, turned by degrees and shifted.
fn copy(source: usize, within: usize, [scale, turn, e, f]: [f64; 4]) -> Part {
    Part::new(
        Transform::Affine(Map::from_scales_and_angles([scale, scale, turn, turn, e, f])),
        Source::Set(source),
        within,
    )
}

fn built(parts: Vec<Part>, shown: usize) -> Code {
    System::build(Blueprint { parts, scene: Some(shown).filter(|&set| set != OWN), ..Blueprint::default() })
        .unwrap()
        .into()
}

fn gasket(set: usize, size: f64) -> [Part; 3] {
    [[0.0, 0.0], [0.5, 0.0], [0.25, 0.5]].map(|[e, f]| copy(set, set, [0.5, 0.0, size * e, size * f]))
}

/// A tree whose fixed set is a gasket, which is far smaller in its own coordinates than where it is placed.
fn nested() -> Vec<Part> {
    let boughs =
        [copy(0, 0, [0.55, 35.0, 0.0, 1.0]), copy(0, 0, [0.5, -40.0, 0.8, 1.2]), copy(1, 0, [100.0, 0.0, 0.0, 0.0])];
    [boughs, gasket(1, 0.01)].concat()
}

fn examples() -> Vec<(&'static str, Code)> {
    let directed = vec![
        copy(0, 0, [0.5, 0.0, 0.0, 0.0]),
        copy(1, 0, [0.5, 90.0, 1.0, 0.0]),
        copy(1, 0, [0.4, 0.0, 0.0, 0.6]),
        copy(0, 1, [0.6, 30.0, 0.3, 0.0]),
        copy(1, 1, [0.4, 0.0, 0.5, 0.6]),
    ];
    let grove = [copy(0, 2, [1.0, 0.0, 0.0, 0.0]), copy(1, 2, [150.0, 20.0, 2.0, 0.0])];
    let wood =
        [&nested()[..], &grove, &[copy(2, 3, [1.0, 0.0, 0.0, 0.0]), copy(2, 3, [0.7, 180.0, 3.0, -0.3])]].concat();
    let mut condensed = directed.clone();
    condensed.push(Part::new(
        Transform::Affine(Map::new([0.3, 0.0, 0.0, 0.3, 0.1, 0.5])),
        Source::Figure(Figure::Disc),
        1,
    ));
    [("directed", directed, OWN), ("condensed", condensed, OWN), ("nested", nested(), OWN), ("wood", wood, 3)]
        .map(|(name, parts, shown)| (name, built(parts, shown)))
        .into()
}

/// Follows every address until its piece is far smaller than a pixel.
fn expand(system: &System, set: usize, place: Map, mask: &mut Mask) {
    // The gasket is a hundredth of the size of the other sets, which all lie within a few units of the origin.
    let size = if system.plain_maps(set).is_some() { 0.01 } else { 3.0 };
    if place.contractivity() * size < 0.3 {
        return mask.mark(place.apply(Point::ORIGIN));
    }
    for (_, part) in system.parts_in(set) {
        let place = place.after(part.transform.affine().unwrap());
        match part.source {
            Source::Set(source) => expand(system, source, place, mask),
            Source::Figure(figure) => {
                crate::ifs::FixedSet { figure, place }.points(0.5).for_each(|point| mask.mark(point))
            }
        }
    }
}

fn expanded(code: &Code, view: Viewport) -> Mask {
    let mut mask = Mask::new(view.width, view.height);
    expand(&code.system, code.system.shown(), view.to_pixels, &mut mask);
    mask
}

fn whole(code: &Code) -> Viewport {
    Viewport::fitting(code.system.bounds().unwrap(), SIDE, SIDE, 0.1)
}

fn painted(request: Request) -> Vec<[u8; 4]> {
    let mut painting = Painting::new(request).unwrap();
    painting.advance(u64::MAX, u64::MAX);
    painting.raster().pixels
}

fn inked(pixels: &[[u8; 4]]) -> Mask {
    Mask::from_fn(SIDE, SIDE, |x, y| pixels[y * SIDE + x][3] > 0)
}

#[test]
fn every_renderer_draws_every_kind_of_graph() {
    let tree = |depth_first| Style::Tree { kind: TreeKind::Pruned, depth_first, points: 200_000 };
    let styles = [
        Style::Chaos { points: Some(400_000) },
        Style::Steps { start: Start::Disc, steps: 20 },
        tree(true),
        tree(false),
    ];
    for (name, code) in examples() {
        let (view, wanted) = (whole(&code), expanded(&code, whole(&code)));
        assert!(wanted.count() > 300, "{name}");
        assert!(hausdorff(&attractor_mask(&code, view).unwrap(), &wanted).unwrap() < 1.5, "{name} by closure");
        for style in styles {
            let drawn = inked(&painted(Request { style, ..Request::of_code(code.clone(), view) }));
            let distance = hausdorff(&drawn, &wanted).unwrap();
            assert!(distance <= 3.0, "{name} by {style:?} is {distance} away");
        }
    }
}

#[test]
fn a_deep_zoom_finds_the_gasket_within_the_tree() {
    let zoomed = |code: Code, size: f64| {
        let view = Viewport::fitting(Rect::new(0.0, 0.0, size, size), SIDE, SIDE, 0.02);
        inked(&painted(Request { style: Style::Chaos { points: Some(200_000) }, ..Request::of_code(code, view) }))
    };
    let [tree, alone] = [nested(), gasket(OWN, 1.0).into()].map(|parts| built(parts, OWN));
    assert!(hausdorff(&zoomed(tree, 0.5_f64.powi(30)), &zoomed(alone, 0.25)).unwrap() < 1.5);
}

#[test]
fn a_part_is_painted_in_its_own_colour() {
    let mut parts = nested();
    parts[2].tint = Some(crate::ifs::Tint { colour: [1, 2, 3], keep: 0 });
    let code = built(parts, OWN);
    let pixels = painted(Request::of_code(code.clone(), whole(&code)));
    let count = |colour| pixels.iter().filter(|pixel| pixel[..3] == colour).count();
    assert!(count([1, 2, 3]) > 100 && count(crate::ifs::map_colour(0)) > 100);
}

#[test]
fn a_collage_bound_is_given_only_where_it_holds() {
    let disc = Mask::from_fn(60, 60, |x, y| (x as f64 - 29.5).hypot(y as f64 - 29.5) < 30.0);
    let target = Target::from_mask(&disc).unwrap();
    for (name, code) in examples() {
        let fitted = Code::from(code.system.fitted_to(Viewport::of_target(&target, None).region()).unwrap());
        let Measurement { bound, hausdorff, .. } = fitted.measure(&target).unwrap();
        assert_eq!(bound.is_some(), ["nested", "wood"].contains(&name), "{name}");
        assert!(bound.is_none_or(|bound| bound >= hausdorff.unwrap()), "{name}: {bound:?} against {hausdorff:?}");
    }
}

#[test]
fn edits_keep_the_rest_of_the_graph() {
    for (name, code) in examples() {
        let (view, reference) = (whole(&code), [0.0, 0.0, 1.0, 1.0]);
        let distance = |other: &Code| hausdorff(&attractor_mask(other, view).unwrap(), &expanded(&code, view)).unwrap();
        assert!(distance(&code.edited(Edit::Subdivide { map: 0 }).unwrap()) < 1.5, "{name}");
        let last = Item::map(code.system.maps().len());
        for edit in [Edit::AddMap { reference }, Edit::Duplicate { map: 1, reference }] {
            let more = code.edited(edit).unwrap();
            assert!(distance(&more) > 1.5, "{name}");
            assert_eq!(more.edited(Edit::Remove { item: last }).unwrap(), code, "{name}");
        }
    }
}
