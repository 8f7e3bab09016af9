//! 3D codes: their figures, edits, pictures, files and searches.

use std::collections::HashMap;

use glam::DVec3;
use ifs_playground::format::{Format, read_entries};
use ifs_playground::ifs::space::{Code3, Edit3, Facts3, Grip, Map3, coefficients, from_coefficients, presets};
use ifs_playground::render::space::{Camera, Painting3, Request3, as_model, measure, to_ply, to_stl};
use ifs_playground::shape::space::{Model, Voxels, gallery_model, read_mesh};
use ifs_playground::{Document, Search, Settings};

use crate::support::*;

const CUBE: [[f64; 3]; 2] = [[-1.0; 3], [1.0; 3]];

fn preset3(id: &str) -> Code3 {
    presets().into_iter().find(|preset| preset.0 == id).unwrap().1
}

fn found(model: &Model, settings: &Settings, generations: u64) -> (Search, Code3) {
    let mut search = Search::in_space(model, settings).unwrap();
    search.run(generations);
    let code = search.best_in_space().unwrap().clone();
    (search, code)
}

#[test]
fn the_classics_have_their_dimensions() {
    for (id, wanted) in [("tetrahedron", 2.0), ("sponge", 2.7268), ("octahedron", 2.585)] {
        assert!((Facts3::new(&preset3(id)).dimension.unwrap().value - wanted).abs() < 1e-3, "{id}");
    }
    let lifted = Facts3::new(&Code3::lifted(&preset("gasket")).unwrap());
    let [low, high] = lifted.bounds.unwrap();
    assert!((lifted.dimension.unwrap().value - 1.585).abs() < 1e-3 && high[2] - low[2] < 1e-9);
}

#[test]
fn a_map_that_expands_is_named() {
    let code = preset3("tetrahedron").edited(Edit3::SetNumber { map: 2, at: 0, value: 90.0 }).unwrap();
    assert_fails(code.bounds(), "map 3");
    assert_fails(code.edited(Edit3::Remove { map: 4 }), "map");
}

#[test]
fn each_handle_follows_its_drag() {
    let sponge = preset3("sponge");
    let (before, numbers) = (sponge.maps()[0], coefficients(sponge.maps()[0]));
    let dragged = |grip, by| {
        let edit = Edit3::Drag { map: 0, numbers, reference: CUBE, grip, by, sight: [0.0, 0.0, 1.0], snap: false };
        let code = sponge.edited(edit).unwrap();
        assert_eq!(code.maps()[1..], sponge.maps()[1..]);
        code.maps()[0]
    };
    let by = [0.2, -0.1, 0.0];
    for (grip, held, way) in
        [(Grip::Body, DVec3::ZERO, by), (Grip::Face(1), DVec3::Y, [0.0, -0.1, 0.0]), (Grip::Turn, DVec3::ONE, by)]
    {
        let gap = dragged(grip, by).transform_point3(held) - before.transform_point3(held) - DVec3::from(way);
        assert!(gap.truncate().length() < 1e-3, "{grip:?}");
    }
    let turned = sponge.edited(Edit3::SetPose { map: 0, at: 4, value: 30.0, reference: CUBE }).unwrap();
    assert!((Facts3::new(&turned).maps[0].pose[4] - 30.0).abs() < 1e-4);
}

#[test]
fn a_morph_runs_from_one_attractor_to_the_other() {
    let (from, to) = (preset3("tetrahedron"), preset3("octahedron"));
    assert_eq!(from.morphed(&to, 0.0).unwrap().maps()[..4], *from.maps());
    assert!((Facts3::new(&from.morphed(&to, 1.0).unwrap()).dimension.unwrap().value - 2.585).abs() < 1e-3);
}

#[test]
fn the_sponge_seen_square_on_is_the_carpet() {
    let camera = Camera { yaw: 0.0, pitch: 0.0, target: [0.0; 3], radius: 1.0, is_z_up: false };
    for is_draft in [false, true] {
        let request = Request3 { is_draft, ..Request3::new([162; 2], camera) };
        let rgba = Painting3::of_code(&preset3("sponge"), request).unwrap().finish().into_rgba();
        let is_hole = |x: usize, y: usize| [6, 18, 54].iter().any(|side| x / side % 3 == 1 && y / side % 3 == 1);
        // The corners of the fourth stage's cubes are always in the set.
        let cells = (0..27 * 27).map(|at| (at % 27 * 6 + 1, at / 27 * 6 + 1));
        let wrong = cells.filter(|&(x, y)| (rgba[4 * (y * 162 + x) + 3] == 0) != is_hole(x, y)).count();
        assert!(wrong <= 3 * usize::from(is_draft), "{wrong}");
    }
}

#[test]
fn codes_and_models_come_back_from_every_format_that_holds_them() {
    let mut document = Document::from(preset3("fern-3d"));
    let text = document.export(Format::Ifs).unwrap().text;
    let again = read_entries(text.as_bytes()).unwrap().remove(0).document.unwrap();
    assert_eq!(again.code3.unwrap().maps(), preset3("fern-3d").maps());
    assert_fails(document.export(Format::Flame), "only flat codes");
    document.model = gallery_model("duck");
    assert!(document.to_json().contains("\"version\": 2"));
    assert!(Document::from_json(&document.to_json()).unwrap() == document);
    assert!(Document::from_link(&document.to_link()).unwrap() == document);
    assert_fails(Document::from_json(r#"{"maps3": [{"matrix": [1, 2], "shift": [0, 0, 0]}]}"#), "maps3");
}

#[test]
fn the_frozen_samples_in_space_open() {
    let file = Document::from_json(include_str!("../samples/space-2.json")).unwrap();
    assert!(Document::from_link(include_str!("../samples/space-2.link")).unwrap() == file);
    let (code, model) = (file.code3.unwrap(), file.model.unwrap());
    assert!(code.maps().len() == 8 && model.is_solid && measure(&code, &model).unwrap().iou > 0.9);
}

#[test]
fn the_frozen_samples_that_stand_along_z_open() {
    let file = Document::from_json(include_str!("../samples/up-3.json")).unwrap();
    assert!(Document::from_link(include_str!("../samples/up-3.link")).unwrap() == file);
    assert!(file.code3.unwrap().is_z_up && file.model.unwrap().is_z_up);
}

#[test]
fn in_an_exported_solid_each_edge_joins_two_faces_that_agree() {
    for (id, code) in presets() {
        let mesh = read_mesh(&to_stl(&code, 27).unwrap()).unwrap();
        let mut edges: HashMap<_, usize> = HashMap::new();
        let mut volume = 0.0;
        for [a, b, c] in mesh.triangles.iter().map(|triangle| triangle.map(|at| mesh.points[at as usize])) {
            volume += a.dot(b.cross(c)) / 6.0;
            [(a, b), (b, c), (c, a)]
                .iter()
                .for_each(|(from, to)| *edges.entry((from.as_ivec3(), to.as_ivec3())).or_default() += 1);
        }
        assert!(
            volume > 0.0 && edges.iter().all(|(&(from, to), &count)| count == 1 && edges.contains_key(&(to, from))),
            "{id}"
        );
        assert!(id != "sponge" || (volume / 81.0_f64.powi(3) - (20.0_f64 / 27.0).powi(3)).abs() < 0.01, "{volume}");
    }
}

#[test]
fn the_default_method_finds_the_maps_of_a_cloud() {
    let truth = [
        [0.5, 0.2, 0.0, -0.2, 0.5, 0.1, 0.1, 0.0, 0.45, 900.0, 0.0, 30.0],
        [0.0, -0.5, 0.2, 0.4, 0.0, 0.0, 0.0, 0.2, 0.55, 0.0, 700.0, 0.0],
        [-0.45, 0.0, 0.1, 0.0, 0.3, -0.4, 0.1, 0.4, 0.3, 100.0, 0.0, 800.0],
    ];
    let code = Code3::new(truth.map(from_coefficients).into()).unwrap();
    let model = read_mesh(&to_ply(&code, 20_000).unwrap()).unwrap().model().unwrap();
    let (search, found) = found(&model, &settings("memetic", &[]), 600);
    assert!(search.progress().exact && search.progress().done && found.maps().len() == 3);
    assert!(code.maps().iter().all(|own| found.maps().iter().any(|map| map.matrix3.abs_diff_eq(own.matrix3, 0.03))));
}

#[test]
fn the_default_method_finds_the_tetrahedron() {
    let model = as_model(&preset3("tetrahedron")).unwrap().unwrap();
    let (search, code) = found(&model, &settings("memetic", &[]), 600);
    assert!(search.progress().exact && code.maps().len() == 4 && measure(&code, &model).unwrap().agreement > 0.98);
}

#[test]
fn equal_cells_are_found_at_any_turn_and_a_rounded_brick_has_none() {
    let turn = glam::DMat3::from_euler(glam::EulerRot::XYZ, 0.4, 0.9, -0.3);
    let turned =
        |map: &Map3| Map3 { matrix3: turn * map.matrix3 * turn.transpose(), translation: turn * map.translation };
    let sponges = [preset3("sponge"), Code3::new(preset3("sponge").maps().iter().map(turned).collect()).unwrap()];
    let within_brick = |inside: fn(DVec3) -> bool| solid([128, 80, 64], inside);
    let [upright, tilted] = sponges.map(|code| as_model(&code).unwrap().unwrap());
    let square = read_mesh(b"v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n").unwrap().model().unwrap();
    for (model, maps) in [(upright, 20), (tilted, 20), (within_brick(|_| true), 8), (square, 4)] {
        let (search, code) = found(&model, &settings("memetic", &[]), 10);
        assert!(
            search.progress().exact && code.maps().len() == maps && measure(&code, &model).unwrap().agreement > 0.98,
            "{maps}"
        );
    }
    assert!(!found(&within_brick(|point| point.length() < 1.35), &settings("memetic", &[]), 10).0.progress().exact);
    // A chair's eighth copy lies across the cells. It need not be found, but seven alone must not be called exact.
    let (search, code) = found(&within_brick(|point| point.min_element() < 0.0), &settings("memetic", &[]), 10);
    assert!(!search.progress().exact || code.maps().len() >= 8);
}

#[test]
fn a_search_names_the_options_that_do_not_apply_to_a_model() {
    let remark =
        |values| found(&gallery_model("ring").unwrap(), &settings("memetic", values), 1).0.first_island().remark();
    assert_eq!(remark(&[("maps", "8"), ("colour", "off")]), None);
    assert!(remark(&[("parts", "auto"), ("colour", "on")]).unwrap().ends_with("were ignored: colour, parts."));
}

/// The solid that holds some of the points within 1 of the origin along each axis, in a box of so many voxels.
fn solid(size: [i32; 3], inside: impl Fn(DVec3) -> bool) -> Model {
    let sides = DVec3::from(size.map(f64::from));
    let voxels = Voxels::from_fn(size.into(), |cell| inside((2.0 * cell.as_dvec3() + 1.0) / sides - 1.0));
    Model::new(voxels, DVec3::ZERO, 1.0, true).unwrap()
}

#[test]
fn a_solid_with_few_corners_has_a_copy_at_each() {
    let pyramid = solid([128, 96, 128], |point| point.x.abs().max(point.z.abs()) < (1.0 - point.y) / 2.0);
    let tetrahedron = solid([128; 3], |point| point.element_sum() < -1.0);
    for (model, maps) in [(pyramid, 5), (tetrahedron, 4)] {
        let (search, code) = found(&model, &settings("memetic", &[]), 10);
        assert!(search.progress().exact && code.maps().len() == maps, "{maps}");
        assert!(measure(&code, &model).unwrap().iou > 0.93, "{maps}");
    }
}

#[test]
fn a_round_solid_is_never_called_exact() {
    let radius = |point: DVec3| point.with_y(0.0).length();
    let ball = solid([128; 3], |point| point.length() < 1.0);
    let cone = solid([100, 128, 100], |point| radius(point) < (1.0 - point.y) / 2.0);
    let coin = solid([128, 6, 128], |point| radius(point) < 1.0);
    for (name, model) in [("ball", ball), ("cone", cone), ("coin", coin)] {
        assert!(!found(&model, &settings("memetic", &[]), 200).0.progress().exact, "{name}");
    }
}

#[test]
fn a_solid_gets_a_likeness_and_true_copies_are_undistorted() {
    let model = gallery_model("duck").unwrap();
    let wanted = settings("memetic", &[("maps", "16"), ("copies", "similar")]);
    let ((search, code), (_, first)) = (found(&model, &wanted, 120), found(&model, &wanted, 1));
    let iou = |code| measure(code, &model).unwrap().iou;
    assert!(!search.progress().exact && code.maps().len() == 16);
    assert!(iou(&code) > (iou(&first) + 0.02).max(0.7), "{} after {}", iou(&code), iou(&first));
    for matrix in code.maps().iter().map(|map| map.matrix3) {
        let square = matrix.transpose() * matrix;
        assert!(square.abs_diff_eq(glam::DMat3::IDENTITY * square.x_axis.x, 1e-3));
    }
}

#[test]
fn a_thin_table_is_filled_and_not_left_as_dust() {
    let is_table = |glam::IVec3 { x, y, z }| y >= 56 || ((x - 64).abs() > 58 && (z - 24).abs() > 18);
    let model = Model::new(Voxels::from_fn(glam::IVec3::new(128, 60, 48), is_table), DVec3::ZERO, 1.0, true).unwrap();
    let (_, code) = found(&model, &settings("memetic", &[("maps", "32")]), 2500);
    let iou = measure(&code, &model).unwrap().iou;
    assert!(iou > 0.6, "{iou}");
}

#[test]
fn the_thesis_ga_improves_in_space_and_other_methods_say_that_they_cannot() {
    let (model, wanted) = (gallery_model("ring").unwrap(), settings("ga", &[("maps", "4"), ("pop", "30")]));
    let ((early, _), (late, code)) = (found(&model, &wanted, 1), found(&model, &wanted, 15));
    assert!(late.progress().mean > early.progress().mean && code.maps().len() == 4);
    assert_eq!(found(&model, &wanted, 15).1, code);
    assert_fails(Search::in_space(&model, &settings("boundary", &[])).map(drop), "only flat shapes");
}
