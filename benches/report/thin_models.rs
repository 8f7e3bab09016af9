//! Models with thin limbs or thin walls, as closed meshes.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use glam::{DVec3, IVec3, dvec3};

/// The cubes along the box from −1 to 1 that each model is built of.
const SIDE: i32 = 128;

/// Whether a point is within `radius` of the line through some `joints`.
fn limb(point: DVec3, joints: &[DVec3], radius: f64) -> bool {
    joints.windows(2).any(|pair| {
        let (along, offset) = (pair[1] - pair[0], point - pair[0]);
        offset.distance(along * (offset.dot(along) / along.length_squared()).clamp(0.0, 1.0)) < radius
    })
}

fn mug(point: DVec3) -> bool {
    let radius = (point.x + 0.25).hypot(point.z);
    let handle = ((point.x - 0.45).hypot(point.y) - 0.4).hypot(point.z) < 0.08 && radius > 0.6;
    handle || (radius < 0.68 && point.y.abs() < 0.75 && (radius > 0.58 || point.y < -0.63))
}

fn table(point: DVec3) -> bool {
    let (x, y, z) = (point.x.abs(), point.y, point.z.abs());
    let top = x < 0.95 && z < 0.6 && (0.5..0.6).contains(&y);
    top || ((x - 0.8).hypot(z - 0.46) < 0.07 && (-0.6..0.5).contains(&y))
}

fn scorpion(point: DVec3) -> bool {
    let side = point.with_z(point.z.abs());
    let leg =
        |x: f64| limb(side, &[dvec3(x, 0.0, 0.1), dvec3(1.4 * x, 0.15, 0.42), dvec3(1.8 * x, -0.25, 0.66)], 0.035);
    let tail = [dvec3(-0.35, 0.0, 0.0), dvec3(-0.75, 0.2, 0.0), dvec3(-0.8, 0.55, 0.0), dvec3(-0.45, 0.75, 0.0)];
    (point / dvec3(0.42, 0.12, 0.18)).length() < 1.0
        || [-0.24, -0.08, 0.08, 0.22].into_iter().any(leg)
        || limb(point, &tail, 0.06)
        || limb(side, &[dvec3(0.35, 0.0, 0.06), dvec3(0.55, 0.0, 0.36), dvec3(0.72, 0.0, 0.3)], 0.045)
        || limb(side, &[dvec3(0.72, 0.0, 0.3), dvec3(0.86, 0.0, 0.22)], 0.08)
}

fn aeroplane(point: DVec3) -> bool {
    let (x, y, z) = (point.x, point.y, point.z.abs());
    let wing = |middle: f64, chord: f64, span: f64| y.abs() < 0.03 && z < span && (x - middle + 0.35 * z).abs() < chord;
    let fin = z < 0.03 && (0.0..0.4).contains(&y) && (x + 0.68 + 0.4 * y).abs() < 0.1;
    (point / dvec3(0.95, 0.12, 0.12)).length() < 1.0 || wing(0.2, 0.15, 0.92) || wing(-0.7, 0.09, 0.36) || fin
}

/// The outer faces of a solid's cubes, in the OBJ format.
fn mesh(is_inside: fn(DVec3) -> bool) -> String {
    let has = |cell: IVec3| is_inside((cell.as_dvec3() + 0.5) * 2.0 / f64::from(SIDE) - 1.0);
    let cells = (0..SIDE.pow(3)).map(|at| IVec3::new(at % SIDE, at / SIDE % SIDE, at / SIDE / SIDE));
    let (mut text, mut corners) = (String::new(), 0);
    for (cell, axis, way) in
        cells.filter(|&cell| has(cell)).flat_map(|cell| (0..6).map(move |face| (cell, face / 2, face as i32 % 2)))
    {
        let [out, across, up] = [0, 1, 2].map(|step| IVec3::AXES[(axis + step) % 3]);
        if !has(cell + out * (2 * way - 1)) {
            for IVec3 { x, y, z } in [IVec3::ZERO, across, across + up, up].map(|corner| cell + way * out + corner) {
                writeln!(text, "v {x} {y} {z}").expect("a string is writable");
            }
            corners += 4;
            writeln!(text, "f {} {} {} {corners}", corners - 3, corners - 2, corners - 1)
                .expect("a string is writable");
        }
    }
    text
}

pub fn write_into(folder: &Path) -> Vec<PathBuf> {
    let models =
        [("aeroplane", aeroplane as fn(DVec3) -> bool), ("mug", mug), ("scorpion", scorpion), ("table", table)];
    let write = |(name, is_inside)| {
        let path = folder.join(format!("{name}.obj"));
        std::fs::write(&path, mesh(is_inside)).expect("the folder is writable");
        path
    };
    models.map(write).into()
}
