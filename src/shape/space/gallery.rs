//! Solids of our own making, to encode.

use glam::DVec3;

use super::{Model, Voxels};

/// Each model's identifier and name.
pub const GALLERY: [(&str, &str); 3] = [("duck", "Duck"), ("mushroom", "Mushroom"), ("ring", "Ring")];

/// The distance over which a smooth minimum blends the ellipsoids into each other.
const SMOOTHING: f64 = 0.07;

/// Roughly the distance outside an upright ellipsoid.
fn lump(point: DVec3, middle: [f64; 3], radii: [f64; 3]) -> f64 {
    (((point - DVec3::from(middle)) / DVec3::from(radii)).length() - 1.0) * DVec3::from(radii).min_element()
}

fn joined(distances: &[f64]) -> f64 {
    let overlap = |a: f64, b: f64| (SMOOTHING - (a - b).abs()).max(0.0);
    let join = |a: f64, b: f64| a.min(b) - overlap(a, b) * overlap(a, b) / (4.0 * SMOOTHING);
    distances.iter().copied().fold(f64::MAX, join)
}

fn duck(point: DVec3) -> f64 {
    let mirrored = point.with_z(point.z.abs());
    joined(&[
        lump(point, [-0.05, -0.3, 0.0], [0.7, 0.4, 0.5]),
        lump(point, [0.33, 0.36, 0.0], [0.33, 0.33, 0.31]),
        lump(point, [0.7, 0.3, 0.0], [0.22, 0.07, 0.16]),
        lump(point - DVec3::NEG_Y * 0.8 * (point.x + 0.7), [-0.7, -0.06, 0.0], [0.2, 0.17, 0.18]),
        lump(mirrored, [-0.12, -0.22, 0.44], [0.38, 0.2, 0.12]),
    ])
}

fn mushroom(point: DVec3) -> f64 {
    let cap = lump(point, [0.0, 0.15, 0.0], [0.85, 0.6, 0.85]).max(0.15 - point.y);
    joined(&[cap, lump(point, [0.0, -0.4, 0.0], [0.28, 0.75, 0.28]).max(-0.75 - point.y)])
}

fn ring(point: DVec3) -> f64 {
    DVec3::new(point.with_y(0.0).length() - 0.62, point.y, 0.0).length() - 0.3
}

/// The model with this identifier.
pub fn gallery_model(id: &str) -> Option<Model> {
    let (distance, half): (fn(DVec3) -> f64, _) = match id {
        "duck" => (duck, DVec3::new(0.94, 0.72, 0.58)),
        "mushroom" => (mushroom, DVec3::new(0.86, 0.76, 0.86)),
        "ring" => (ring, DVec3::new(0.93, 0.31, 0.93)),
        _ => return None,
    };
    let fill = |voxels: &mut Voxels, place: &dyn Fn(DVec3) -> DVec3| {
        let (origin, scale) = (place(DVec3::ZERO), place(DVec3::ONE) - place(DVec3::ZERO));
        *voxels = Voxels::from_fn(voxels.size(), |cell| distance((cell.as_dvec3() + 0.5 - origin) / scale) < 0.0);
        Ok(true)
    };
    Model::within([-half, half], fill).ok()
}
