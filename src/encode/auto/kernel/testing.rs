//! What the unit tests share: a shape, random inputs, and plain twins of the grid's look-ups.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use wide::f32x4;

use super::gene::{Gene, Vector, between, length};
use super::level::Level;
use super::loss::PENALTIES_FOR_FREE_MAPS;
use super::workspace::{Switches, Workspace};
use crate::shape::{Mask, Target};

pub fn seeded() -> Pcg32 {
    Pcg32::seed_from_u64(1)
}

/// A lopsided ring with a stalk, about 60 pixels across.
pub fn target() -> Target {
    let mask = Mask::from_fn(64, 48, |x, y| {
        let from = |centre| length(between(centre, [x as f32, y as f32]));
        (from([23.0, 24.0]) < 22.0 && from([18.0, 20.0]) > 8.0) || (x > 30 && y / 2 == 15)
    });
    Target::from_mask(&mask).unwrap()
}

pub fn random_point(reach: f32, random: &mut Pcg32) -> Vector {
    [(); 2].map(|()| random.random_range(-reach..reach))
}

/// A contraction that takes [`target`] to somewhere near itself.
pub fn random_gene(random: &mut Pcg32) -> Gene {
    let stretch = Gene::scaling(random.random_range(0.3..0.75), random.random_range(0.3..0.75));
    let linear = Gene::random_turn(random).after(stretch).after(Gene::random_turn(random));
    linear.taking([0.0; 2], random_point(14.0, random))
}

pub fn to_lanes(points: [Vector; 4]) -> [f32x4; 2] {
    [0, 1].map(|axis| f32x4::from(points.map(|point| point[axis])))
}

pub fn from_lanes([x, y]: [f32x4; 2]) -> [Vector; 4] {
    std::array::from_fn(|lane| [x.to_array()[lane], y.to_array()[lane]])
}

/// The cell whose centre is nearest to a point. On a border, that is the even one.
pub fn plain_cell([x, y]: Vector, width: usize, height: usize) -> usize {
    let index = |at: f32, end: usize| ((at - 0.5).round_ties_even() as usize).min(end - 1);
    index(y, height) * width + index(x, width)
}

/// The cell of `level` that `map` takes a point to.
pub fn plain_landing(point: Vector, map: Gene, level: &Level) -> usize {
    plain_cell(level.to_grid.after(map).apply(point), level.width, level.height)
}

/// The centre of the shape's nearest cell to a point of the grid.
pub fn plain_nearest(point: Vector, level: &Level) -> Vector {
    Level::centre(level.nearest[plain_cell(point, level.width, level.height)])
}

/// Each number must be within `tolerance` times the largest that is expected, or times 1 if that is more.
#[track_caller]
pub fn assert_close(found: &[f32], expected: &[f32], tolerance: f32) {
    let limit = tolerance * expected.iter().fold(1.0, |most, x| x.abs().max(most));
    let close = found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= limit);
    assert!(close, "{found:?} is not {expected:?}");
}

/// A workspace with every part of the method switched on.
pub fn workspace(target: &Target) -> Workspace {
    let switches = Switches { hunt: true, density: true, moments: true, descent: true, algebra: true, anneal: true };
    Workspace::new(target, switches, Vec::new(), PENALTIES_FOR_FREE_MAPS, 1)
}

/// Sierpinski's right triangle, 128 pixels a side, and its maps in search coordinates.
pub fn gasket() -> (Target, [Gene; 3]) {
    let target = Target::from_mask(&Mask::from_fn(128, 128, |x, y| x & y == 0)).unwrap();
    let corner = |[x, y]: Vector| [x - target.centroid().x as f32, y - target.centroid().y as f32];
    let genes =
        [[0.0, 0.0], [128.0, 0.0], [0.0, 128.0]].map(|at| Gene::scaling(0.5, 0.5).taking(corner(at), corner(at)));
    (target, genes)
}
