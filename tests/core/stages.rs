//! Pictures of a finite stage: trees, plants and blocks, as people's programs draw them.

use ifs_playground::ifs::Edit;
use ifs_playground::lsystem::{Drawing, of_stage, read};
use ifs_playground::render::{Colouring, Viewport, attractor_mask, lines_mask, to_svg};
use ifs_playground::{Claim, Code, Document, Map, Mask};
use kurbo::{Point, Rect, Vec2};

use crate::sketch::*;
use crate::support::*;

/// A recursive tree. Each branch has a place along its parent, a turn in degrees, and a scale.
struct Tree {
    branches: &'static [(f64, f64, f64)],
    taper: f64,
    /// The colours of the first level, and of the last.
    colours: [Colour; 2],
    levels: u32,
}

impl Tree {
    fn draw(&self, sketch: &mut Sketch, root: Point, way: Vec2, width: f64, level: u32) {
        let share = f64::from(level) / f64::from(self.levels - 1);
        let [first, last] = self.colours.map(|colour| colour.map(f64::from));
        sketch.line(root, root + way, width, [0, 1, 2].map(|at| (first[at] + share * (last[at] - first[at])) as u8));
        for &(place, degrees, scale) in self.branches.iter().filter(|_| level + 1 < self.levels) {
            let turned = Vec2::from_angle(way.angle() + degrees.to_radians()) * way.hypot() * scale;
            self.draw(sketch, root + place * way, turned, (width * self.taper).max(1.0), level + 1);
        }
    }

    fn picture(&self, ground: Colour, width: f64) -> Sketch {
        let mut sketch = Sketch::new(520, 460, ground);
        self.draw(&mut sketch, Point::new(260.0, 440.0), Vec2::new(0.0, -125.0), width, 0);
        sketch
    }
}

const LOPSIDED: Tree =
    Tree { branches: &[(1.0, -21.0, 0.72), (1.0, 37.0, 0.6)], taper: 1.0, colours: [BLACK; 2], levels: 7 };

/// The search must stop at a stage with these words and scales, which looks like the picture.
#[track_caller]
fn assert_finds(sketch: &Sketch, ground: Colour, words: &str, scales: &[f64]) -> Code {
    let search = sketch.searched(1500);
    let (progress, code) = (search.progress(), search.best().unwrap().clone());
    assert!(progress.done && progress.claim == Claim::Stage, "{words}: {progress:?}");
    assert_eq!(code.system.kind_in_words().unwrap(), words);
    let mut found: Vec<f64> = code.system.maps().iter().map(|map| map.contractivity()).collect();
    found.sort_by(f64::total_cmp);
    assert!(found.iter().zip(scales).all(|(own, scale)| (own - scale).abs() < 0.01), "{found:?}");
    assert_alike(&in_frame(&code), &sketch.unlike(ground), 2.0);
    code
}

#[test]
fn a_tree_gives_its_branches_its_trunk_and_its_stage() {
    let code =
        assert_finds(&LOPSIDED.picture(WHITE, 2.0), WHITE, "Stage 7 of a tree of 2 maps and a trunk", &[0.6, 0.72]);
    let sent = Document::from_link(&Document::from(code.clone()).to_link()).unwrap().code.unwrap();
    assert_eq!(sent, code);
    // The limit has all of the stage, and more.
    let (stage, limit) = (in_frame(&code), in_frame(&code.edited(Edit::SetStage { number: None }).unwrap()));
    assert!(share_near(&stage, &limit, 2.0) > 0.99 && share_near(&limit, &stage, 2.0) < 0.9);
}

#[test]
fn a_tree_may_have_three_branches_a_tapering_pen_and_colours_by_depth() {
    let (branches, night) = (&[(1.0, -44.0, 0.55), (1.0, 4.0, 0.62), (1.0, 49.0, 0.5)], [10, 10, 30]);
    let tree = Tree { branches, taper: 0.65, colours: [[220, 150, 90], [110, 240, 110]], levels: 5 };
    let code =
        assert_finds(&tree.picture(night, 9.0), night, "Stage 5 of a tree of 3 maps and a trunk", &[0.5, 0.55, 0.62]);
    assert!(
        code.system.stage().unwrap().pen.is_some_and(|pen| (pen.taper - 0.65).abs() < 0.12),
        "{:?}",
        code.system.stage()
    );
    assert!(Document::from(code).to_json().contains("\"colour\""));
}

#[test]
fn a_plant_may_branch_from_the_side_of_its_stem() {
    let plant = Tree { branches: &[(0.55, -42.0, 0.48), (0.8, 51.0, 0.42), (1.0, -6.0, 0.68)], levels: 5, ..LOPSIDED };
    assert_finds(&plant.picture(WHITE, 1.3), WHITE, "Stage 5 of a tree of 3 maps and a trunk", &[0.42, 0.48, 0.68]);
}

/// The corners of a unit square under each sequence of maps with a length in `depths`.
fn squares(place: Map, maps: &[Map], depths: std::ops::Range<usize>) -> Vec<[Point; 4]> {
    let next = |level: &Vec<Map>| Some(level.iter().flat_map(|copy| maps.iter().map(|&map| copy.after(map))).collect());
    let copies = std::iter::successors(Some(vec![place]), next).take(depths.end).skip(depths.start).flatten();
    copies
        .map(|copy| [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(|corner| copy.apply(corner.into())))
        .collect()
}

#[test]
fn a_pythagoras_tree_may_be_outlined() {
    let (mut sketch, maps) = (Sketch::new(560, 420, WHITE), preset("pythagoras").system.maps().to_vec());
    for corners in squares(Map::new([85.0, 0.0, 0.0, -85.0, 270.0, 405.0]), &maps, 0..6) {
        sketch.path(corners.into_iter().chain([corners[0]]), 1.5, [20, 60, 140]);
    }
    let mut scales: Vec<f64> = maps.iter().map(|map| map.contractivity()).collect();
    scales.sort_by(f64::total_cmp);
    assert_finds(&sketch, WHITE, "Stage 6 of a tree of 2 maps and 4 segments", &scales);
}

#[test]
fn a_low_stage_of_solid_blocks_is_found() {
    let third = |(x, y): (f64, f64)| Map::new([1.0, 0.0, 0.0, 1.0, x, y].map(|number| number / 3.0));
    let maps = [(0.0, 0.0), (2.0, 0.0), (1.0, 1.0), (0.0, 2.0), (2.0, 2.0)].map(third);
    let mut sketch = Sketch::new(360, 360, WHITE);
    squares(Map::new([324.0, 0.0, 0.0, 324.0, 18.0, 18.0]), &maps, 3..4)
        .iter()
        .for_each(|own| sketch.polygon(own, BLACK));
    assert_finds(&sketch, WHITE, "Stage 3 of a system of 5 maps", &[1.0 / 3.0; 5]);
}

#[test]
fn a_thin_curve_may_run_to_the_edge_of_its_window() {
    let grammar = read("axiom: F\nangle: 80\nF -> F+F--F+F").remove(0).grammar.unwrap();
    let (drawing, mut sketch) = (Drawing::new(&grammar, Some(3)), Sketch::new(600, 300, WHITE));
    let bounds = drawing.bounds.unwrap();
    let place = |at: Point| {
        Point::new(at.x - bounds.x0, bounds.y1 - at.y + 0.03 * bounds.width()).to_vec2() * 600.0 / bounds.width()
    };
    drawing
        .strokes()
        .for_each(|(line, _)| sketch.line(place(line.p0).to_point(), place(line.p1).to_point(), 1.5, BLACK));
    let search = sketch.searched(1000);
    assert!(search.progress().done && search.progress().claim == Claim::Stage, "{:?}", search.progress());
    assert_alike(&in_frame(search.best().unwrap()), &sketch.unlike(WHITE), 2.0);
}

#[test]
fn neither_three_discs_nor_a_limit_is_called_a_stage() {
    let mut discs = Sketch::new(128, 128, WHITE);
    for (x, y, radius) in [(40.0, 40.0, 34.0), (95.0, 50.0, 26.0), (62.0, 92.0, 22.0)] {
        discs.circle(Point::new(x, y), 0.0, 2.0 * radius, BLACK);
    }
    assert!(!discs.searched(100).progress().exact);
    let search = searched(&target_of("gasket", 160), &settings("memetic", &[]), 600);
    assert!(search.progress().exact && search.best().unwrap().system.stage().is_none());
}

#[test]
fn a_tree_whose_branches_are_all_different_is_not_called_exact() {
    let mut sketch = Sketch::new(520, 460, WHITE);
    let mut branches = vec![(Point::new(260.0, 440.0), Vec2::new(0.0, -125.0))];
    for index in 0..63 {
        let ((root, way), chance) = (branches[index], |k: usize| ((index * 7 + k * 3) % 11) as f64 / 10.0);
        sketch.line(root, root + way, 2.0, BLACK);
        for (k, side) in [-1.0, 1.0].into_iter().enumerate() {
            let turned = Vec2::from_angle(way.angle() + side * (0.2 + 0.6 * chance(k)));
            branches.push((root + way, turned * way.hypot() * (0.55 + 0.25 * chance(k + 2))));
        }
    }
    assert!(!sketch.searched(300).progress().exact);
}

/// What a mask shows, moved and scaled into a square of 200 pixels.
fn fitted(draw: impl Fn(Viewport) -> Mask, bounds: Rect) -> Mask {
    draw(Viewport::fitting(bounds, 200, 200, 0.05))
}

#[test]
fn a_tree_opens_as_an_l_system_that_draws_it() {
    let code = Code::from(preset("branching-tree").system.at_stage(Some(6)));
    let grammar = read(&of_stage(&code.system).unwrap()).remove(0).grammar.unwrap();
    let drawing = Drawing::new(&grammar, Some(6));
    let lines = || drawing.strokes().map(|(line, _)| line);
    let bounds = code.system.bounds().unwrap();
    assert_eq!(lines().count(), 63);
    assert_alike(
        &fitted(|view| lines_mask(lines(), view), bounds),
        &fitted(|view| attractor_mask(&code, view).unwrap(), bounds),
        2.0,
    );
    assert_eq!(of_stage(&preset("barnsley-fern").system), None);
}

#[test]
fn an_svg_shows_the_stage_that_is_on_the_screen() {
    let tree = preset("branching-tree");
    let view = Viewport::fitting(tree.system.bounds().unwrap(), 400, 400, 0.05);
    let svg = |number| to_svg(&tree.system.clone().at_stage(Some(number)).into(), view, Colouring::Own, None).unwrap();
    assert_eq!([1, 3, 5].map(|number| svg(number).matches('M').count()), [1, 7, 31]);
}

#[test]
fn a_stage_needs_version_3_and_the_frozen_samples_have_one() {
    let file = Document::from_json(include_str!("../samples/stage-3.json")).unwrap();
    assert_eq!(Document::from_link(include_str!("../samples/stage-3.link")).unwrap(), file);
    let system = &file.code.as_ref().unwrap().system;
    assert_eq!(system.kind_in_words().unwrap(), "Stage 6 of a tree of 2 maps and a trunk");
    assert_eq!(system.stage().unwrap().pen.map(|pen| (pen.width, pen.taper)), Some((0.1, 0.7)));
    assert!(file.to_link().starts_with("ifs3-") && file.to_json().contains("\"version\": 3"));
}

#[test]
fn a_stage_that_cannot_be_drawn_is_refused_by_name() {
    for (stage, cause) in
        [("\"number\": 65", "at most 64"), ("\"start\": [[0, 0]]", "2 to 64 corners"), ("\"taper\": 2", "from 0 to 1")]
    {
        let json =
            format!(r#"{{"version": 3, "maps": [{{"a":0.5,"b":0,"c":0,"d":0.5,"e":0,"f":0}}], "stage": {{{stage}}}}}"#);
        assert_fails(Document::from_json(&json), cause);
    }
}
