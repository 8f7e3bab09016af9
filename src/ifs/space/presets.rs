//! Well-known 3D codes, and two plants of our own.

use glam::{DMat3, DVec3, EulerRot};

use super::code::Code3;
use super::map::{Map3, coefficients, from_coefficients};

/// Copies that are so many times smaller, about each of some points.
fn about(times: f64, points: impl IntoIterator<Item = DVec3>) -> Vec<Map3> {
    points
        .into_iter()
        .map(|point| Map3::from_mat3_translation(DMat3::IDENTITY / times, point - point / times))
        .collect()
}

/// A branch of a plant: a copy that is scaled, twisted about the y axis, leant away from it, swung round it, and set at
/// a height on it. Angles are in degrees.
fn shoot(scales: [f64; 3], [twist, lean, swing]: [f64; 3], height: f64) -> Map3 {
    let turn = DMat3::from_euler(EulerRot::YZY, swing.to_radians(), lean.to_radians(), twist.to_radians());
    Map3::from_mat3_translation(turn * DMat3::from_diagonal(scales.into()), DVec3::Y * height)
}

/// Each preset's identifier and code.
pub fn presets() -> Vec<(&'static str, Code3)> {
    let (height, across) = ((2.0_f64 / 3.0).sqrt(), (1.0_f64 / 12.0).sqrt());
    let corners = [[-0.5, 0.0, -across], [0.5, 0.0, -across], [0.0, 0.0, 2.0 * across], [0.0, height, 0.0]];
    let cells = (0..27).map(|at| DVec3::new(f64::from(at % 3), f64::from(at / 3 % 3), f64::from(at / 9)) - 1.0);
    let fern = vec![
        shoot([0.01, 0.19, 0.01], [0.0; 3], 0.0),
        shoot([0.84; 3], [-90.0, -6.0, 90.0], 1.5),
        shoot([0.33; 3], [10.0, 58.0, 22.0], 1.3),
        shoot([-0.33, 0.33, 0.33], [-10.0, -58.0, -22.0], 0.7),
    ];
    let tree = vec![
        shoot([0.05, 0.42, 0.05], [0.0; 3], 0.0),
        shoot([0.06, -0.36, 0.06], [0.0; 3], 0.62),
        shoot([0.62; 3], [50.0, 4.0, 0.0], 0.95),
        shoot([0.5; 3], [0.0, 48.0, 10.0], 0.62),
        shoot([0.48; 3], [30.0, 50.0, 130.0], 0.72),
        shoot([0.46; 3], [60.0, 46.0, 250.0], 0.82),
    ];
    let all = [
        ("tetrahedron", "Sierpinski tetrahedron", about(2.0, corners.map(DVec3::from))),
        ("sponge", "Menger's sponge", about(3.0, cells.filter(|cell| cell.length_squared() > 1.0))),
        ("octahedron", "Sierpinski octahedron", about(2.0, DVec3::AXES.into_iter().flat_map(|axis| [axis, -axis]))),
        ("fern-3d", "Fern in space", fern),
        ("tree-3d", "Tree in space", tree),
    ];
    let code = |(id, name, maps): (&'static str, &str, Vec<Map3>)| {
        let tidy = |map: Map3| from_coefficients(coefficients(map).map(|x| (x * 1e9).round() / 1e9 + 0.0));
        let mut code = Code3::new(maps.into_iter().map(tidy).collect()).expect("presets are valid");
        code.name = Some(name.into());
        (id, code)
    };
    all.into_iter().map(code).collect()
}
