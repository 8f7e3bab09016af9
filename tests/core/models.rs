//! Model files, as people save them and as they break.

use ifs_playground::shape::space::{Model, ModelError, read_mesh};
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
    bricks().iter().for_each(|bytes| assert!(model(bytes).unwrap() == first));
}

#[test]
fn objects_that_overlap_are_one_solid_and_an_open_mesh_is_a_surface() {
    assert!((volume(&model(obj(6, 0.0) + &obj(6, 1.0)).unwrap()) - 12.0).abs() < 0.01);
    let open = model(obj(5, 0.0)).unwrap();
    assert!(!open.is_solid && (0.5..1.0).contains(&volume(&open)));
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
    let cases: [(&[u8], &str); 8] = [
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
