//! Model files, as people save them and as they break.

use ifs_playground::shape::space::{Mesh, Model, ModelError, is_model, read_mesh};
use proptest::prelude::*;

use crate::support::*;

/// A brick of 4 by 2 by 1. Its corners are numbered by their bits, and its faces go anticlockwise from outside.
const FACES: [[usize; 4]; 6] = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

fn corner(bits: usize) -> [f32; 3] {
    [(bits & 1) * 4, bits & 2, bits >> 2].map(|own| own as f32)
}

fn spaced<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" ")
}

fn triangles() -> impl Iterator<Item = [[f32; 3]; 3]> {
    FACES.into_iter().flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]).map(|triangle| triangle.map(corner))
}

fn obj(faces: usize, lift: f32) -> String {
    let points = (0..8).map(corner).map(|[x, y, z]| format!("v {x} {} {z} 1 0 0\r\n", y + lift));
    let faces =
        FACES[..faces].iter().map(|face| format!("f {}\r\n", spaced(face.map(|at| format!("{}/1/1", at as i32 - 8)))));
    ["mtllib gone.mtl\r\no brick\r\nusemtl red\r\n".into()].into_iter().chain(points).chain(faces).collect()
}

fn binary_stl() -> Vec<u8> {
    let mut bytes = format!("{:80}", "solid, but binary").into_bytes();
    bytes.extend(12_u32.to_le_bytes());
    for corners in triangles() {
        bytes.extend(
            [0; 12].into_iter().chain(corners.as_flattened().iter().flat_map(|own| own.to_le_bytes())).chain([0; 2]),
        );
    }
    bytes
}

fn ply(format: &str, body: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let header = format!(
        "ply\nformat {format} 1.0\ncomment mine\nelement vertex 8\nproperty float x\nproperty float y\nproperty float z\n\
         element face 6\nproperty list uchar uchar vertex_indices\nend_header\n"
    );
    header.bytes().chain(body).collect()
}

/// The brick at half its size, in a node that doubles it.
fn glb() -> Vec<u8> {
    let points = (0..8).flat_map(corner).flat_map(|own| (own / 2.0).to_le_bytes());
    let data: Vec<u8> =
        points.chain(FACES.into_iter().flat_map(|[a, b, c, d]| [a, b, c, a, c, d].map(|at| at as u8))).collect();
    let json = r#"{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"scale": [2, 2, 2], "children": [1]}, {"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "material": 7}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 8, "type": "VEC3", "min": [0, 0, 0], "max": [2, 1, 0.5]},
            {"bufferView": 0, "byteOffset": 96, "componentType": 5121, "count": 36, "type": "SCALAR"}],
        "bufferViews": [{"buffer": 0, "byteLength": 132}], "buffers": [{"byteLength": 132}]}"#;
    let json = format!("{json:0$}", json.len().next_multiple_of(4));
    let word = |number: usize| (number as u32).to_le_bytes();
    let length = 28 + json.len() + data.len();
    [
        b"glTF",
        &word(2)[..],
        &word(length),
        &word(json.len()),
        b"JSON",
        json.as_bytes(),
        &word(data.len()),
        b"BIN\0",
        &data,
    ]
    .concat()
}

/// A closed cylinder of radius 1 and length 4 with so many sides, whose seam's corners differ in their last bits.
fn cylinder(sides: u32) -> Mesh {
    let turn = |side: u32| std::f64::consts::TAU * f64::from(side) / f64::from(sides);
    let rims = (0..=sides).flat_map(|side| [0.0, 4.0].map(|z| [turn(side).cos(), turn(side).sin(), z].into()));
    let faces = |at: u32| [[0, at + 2, at], [1, at + 1, at + 3], [at, at + 2, at + 3], [at, at + 3, at + 1]];
    let points = [[0.0; 3].into(), [0.0, 0.0, 4.0].into()].into_iter().chain(rims).collect();
    Mesh { points, triangles: (1..=sides).flat_map(|side| faces(2 * side)).collect(), ..Mesh::default() }
}

fn bricks() -> Vec<Vec<u8>> {
    let facet = |corners: [[f32; 3]; 3]| {
        let lines = corners.map(|own| format!("  vertex {}\n", spaced(own))).concat();
        format!("facet normal 0 0 0\n outer loop\n{lines} endloop\nendfacet\n")
    };
    let rows = (0..8).map(|bits| spaced(corner(bits))).chain(FACES.map(|face| format!("4 {}", spaced(face))));
    let faces = FACES.into_iter().flat_map(|face| [4].into_iter().chain(face.map(|at| at as u8)));
    vec![
        obj(6, 0.0).into_bytes(),
        format!("solid brick\n{}endsolid\n", triangles().map(facet).collect::<String>()).into_bytes(),
        binary_stl(),
        ply("ascii", rows.collect::<Vec<_>>().join("\n").into_bytes()),
        ply("binary_big_endian", (0..8).flat_map(corner).flat_map(f32::to_be_bytes).chain(faces)),
        glb(),
    ]
}

fn model(bytes: impl AsRef<[u8]>) -> Result<Model, ModelError> {
    read_mesh(bytes.as_ref())?.model()
}

fn volume(model: &Model) -> f64 {
    model.voxels().count() as f64 * model.unit.powi(3)
}

#[test]
fn every_kind_of_file_gives_the_same_solid() {
    let first = model(&bricks()[0]).unwrap();
    assert!(first.is_solid && (volume(&first) - 8.0).abs() < 0.01);
    for (index, bytes) in bricks().iter().enumerate() {
        let mut own = model(bytes).unwrap();
        assert_eq!(std::mem::take(&mut own.is_z_up), matches!(index, 1 | 2), "only STL has z up");
        assert!(own == first && (index == 2 || is_model(bytes)), "{index}");
    }
}

#[test]
fn objects_that_overlap_are_one_solid_and_an_open_mesh_is_a_surface() {
    assert!((volume(&model(obj(6, 0.0) + &obj(6, 1.0)).unwrap()) - 12.0).abs() < 0.01);
    let open = model(obj(5, 0.0)).unwrap();
    assert!(!open.is_solid && (0.5..1.0).contains(&volume(&open)));
}

#[test]
fn a_seam_or_a_small_hole_leaves_a_solid_and_the_user_can_overrule_that() {
    let is_cylinder =
        |model: &Model| model.is_solid && (volume(model) / (4.0 * std::f64::consts::PI) - 1.0).abs() < 0.02;
    let (fine, note) = cylinder(12_000).model_as(None).unwrap();
    assert!(is_cylinder(&fine) && note.is_none(), "48,000 long thin faces");
    let mut holed = cylinder(60);
    holed.triangles.remove(14);
    let (model, note) = holed.model_as(None).unwrap();
    assert!(is_cylinder(&model) && note.is_some_and(|note| note.contains("small holes")));
    assert!(!holed.model_as(Some(false)).unwrap().0.is_solid);
    let mut tube = cylinder(60);
    tube.triangles.retain(|corners| corners[0] > 1);
    assert!(!tube.model().unwrap().is_solid && is_cylinder(&tube.model_as(Some(true)).unwrap().0));
    let mut tangled = cylinder(60);
    tangled.triangles.iter_mut().step_by(3).for_each(|corners| corners.swap(0, 1));
    assert!(is_cylinder(&tangled.model().unwrap()), "its faces may be either way round");
}

#[test]
fn a_table_of_points_is_told_from_a_code_by_its_content() {
    let rows = |row: &dyn Fn(usize) -> String| (0..50).map(|at| row(at) + "\n").collect::<String>();
    let points = |at: usize| format!("0.{at} 0.{} 0.25", 7 * at % 10);
    for text in [
        "x,y,z\n1,2,3\n4,5,6".into(),
        rows(&points),
        rows(&|at| points(at) + " 200 120 40"),
        rows(&|at| points(at) + " 0 0.6 0.8"),
    ] {
        assert!(is_model(text.as_bytes()), "{text}");
        assert_fails(ifs_playground::format::read_entries(text.as_bytes()), "a table of points");
    }
    for text in [
        rows(&|at| points(at) + " 0.1 3 1.5"),
        rows(&|at| points(at) + if at % 2 == 1 { "\n" } else { "" }),
        ".5 .5 .5\n".repeat(6),
    ] {
        assert!(!is_model(text.as_bytes()), "{text}");
    }
}

#[test]
fn a_cloud_may_have_headings_commas_and_any_units() {
    let tidy = model("0 0 0\n1.5 0 0\n0 1 0.5\n").unwrap();
    for text in [
        "x,y,z\n0,0,0\n1.5,0,0\n0,1,0.5\n,,",
        "3\n\n0;0;0\n1,5;0;0\nnan nan nan\n0;1;0,5\n",
        "0 0 0 9\n15e8 0 0 9\n0 1e9 5e8 9",
    ] {
        assert!(model(text).unwrap().voxels() == tidy.voxels(), "{text}");
    }
}

#[test]
fn a_broken_model_is_refused_by_its_cause() {
    let huge = String::from_utf8(ply("ascii", [])).unwrap().replace("vertex 8", "vertex 900000000");
    let cases: [(&[u8], &str); 11] = [
        (b"PK\x03\x04\x14\0\0\0\x08\0 3D/3dmodel.model", "a 3MF file, which cannot be opened; export the model as OBJ"),
        (b"ISO-10303-21;\nHEADER;", "a STEP file"),
        (&glb()[..400], "damaged or cut off"),
        (b"", "no points"),
        (b"1 2 3\n1 2 3", "in one place"),
        (b"1 2 3\n4 5 6\n7 8\n", "line 3"),
        (b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9", "does not have"),
        (b"v 0 0 0\nv 1e300 0 0", "not a number between"),
        (&binary_stl()[..300], "promises 12 triangles"),
        (&ply("binary_little_endian", [0; 20]), "cut off"),
        (huge.as_bytes(), "900000000"),
    ];
    cases.into_iter().for_each(|(bytes, cause)| assert_fails(model(bytes), cause));
}

#[test]
fn a_damaged_model_is_read_or_refused() {
    let files = bricks();
    for_all(150, (0..files.len(), any::<prop::sample::Index>(), any::<u8>()), |(file, place, byte)| {
        let mut bytes = files[file].clone();
        *place.get_mut(&mut bytes) = byte;
        assert!(model(bytes).map_or_else(|error| !error.to_string().is_empty(), |model| model.voxels().count() > 0));
    });
}
