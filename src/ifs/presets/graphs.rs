//! Systems of several attractors.

use super::Preset;
use super::classics::CLASSICS;
use crate::ifs::{Attractor, Blueprint, Figure, Map, OWN, Part, Source, System, SystemError, Tint, Transform};

const GOLDEN: f64 = 1.618033988749895;

/// A turned and scaled copy, which a negative scale mirrors left to right.
fn copy([scale, degrees, e, f]: [f64; 4]) -> Map {
    tidy(Map::from_scales_and_angles([scale, scale.abs(), degrees, degrees, e, f]))
}

fn tidy(map: Map) -> Map {
    Map::new(map.coefficients().map(|x| (x * 1e9).round() / 1e9 + 0.0))
}

/// A blueprint of attractors with these names, numbered from 0. Each copy is (its set, the set that it copies, its
/// map).
fn named(names: &[&str], copies: impl IntoIterator<Item = (usize, usize, Map)>) -> Blueprint {
    let attractors = names.iter().enumerate().map(|(set, &name)| Attractor { set, name: name.into() }).collect();
    let mut blueprint = Blueprint { attractors, ..Blueprint::default() };
    copies.into_iter().for_each(|(set, source, map)| blueprint.add_copy(set, source, map));
    blueprint
}

/// A classic's maps, as a set's copies of itself.
fn classic(id: &'static str, set: usize) -> impl Iterator<Item = (usize, usize, Map)> {
    let maps = CLASSICS.iter().filter(move |preset| preset.id == id).flat_map(|preset| preset.maps);
    maps.map(move |&map| (set, set, Map::new(map)))
}

fn figure(figure: Figure, set: usize, place: [f64; 6]) -> Part {
    Part::new(Transform::Affine(Map::new(place)), Source::Figure(figure), set)
}

fn snowflake_outline() -> Result<System, SystemError> {
    let sides = [[1.0, 60.0, 0.0, 0.0], [1.0, -60.0, 0.5, 0.75_f64.sqrt()], [1.0, 180.0, 1.0, 0.0]];
    System::build(named(
        &["Snowflake", "Koch curve"],
        sides.map(|side| (0, 1, copy(side))).into_iter().chain(classic("koch", 1)),
    ))
}

/// Each square carries a 3-4-5 triangle, which leans the other way from its parent's.
fn pythagoras_fir() -> Result<System, SystemError> {
    let boughs = |long: f64, short: f64| {
        let (x, y) = (long * long, long * short);
        [[x, -y, y, x, 0.0, 1.0], [1.0 - x, y, -y, 1.0 - x, x, 1.0 + y]].map(|map| tidy(Map::new(map)))
    };
    let (left, right) = (boughs(0.8, 0.6).map(|map| (0, 1, map)), boughs(0.6, 0.8).map(|map| (1, 0, map)));
    let mut blueprint = named(&["Leaning left", "Leaning right"], [left, right].concat());
    blueprint.parts.extend([0, 1].map(|set| figure(Figure::Square, set, Map::IDENTITY.coefficients())));
    System::build(blueprint)
}

/// Robinson's halves of Penrose's kite and dart. Each has its sharp corner at the origin, and its tile's axis upright.
fn penrose() -> Result<System, SystemError> {
    let (small, (sine, cosine)) = (1.0 / GOLDEN, libm::sincos(36_f64.to_radians()));
    let (x, y) = (GOLDEN * sine, GOLDEN * cosine);
    System::build(named(
        &["Half a kite", "Half a dart"],
        [
            (0, 0, copy([small, 108.0, x, y])),
            (0, 0, copy([-small, 108.0, x, y])),
            (0, 1, copy([-small, -36.0, 0.0, 0.0])),
            (1, 0, copy([small, 0.0, 0.0, 0.0])),
            (1, 1, copy([small, 144.0, x, y])),
        ],
    ))
}

fn wood() -> Result<System, SystemError> {
    let trees = [
        ([-0.62, 0.0, -0.75, 0.42], [0x8c, 0xb8, 0x6a]),
        ([0.58, 3.0, 0.55, 0.46], [0xe0, 0xa2, 0x3a]),
        ([0.66, -2.0, 1.75, 0.34], [0x6f, 0xa8, 0x7c]),
        ([0.86, 2.0, -1.55, 0.05], [0xc8, 0x6a, 0x32]),
        ([-0.9, -3.0, 1.15, -0.08], [0x4f, 0x8f, 0x45]),
        ([1.1, 0.0, -0.2, -0.3], [0x2c, 0x7a, 0x5a]),
    ];
    let boughs =
        [[0.66, 6.0, 0.0, 0.62], [-0.52, 42.0, 0.0, 0.46], [0.5, -46.0, 0.0, 0.55]].map(|bough| (1, 1, copy(bough)));
    let leaves = [[0.16, -70.0, 0.0, 0.33], [0.14, 65.0, 0.0, 0.4]].map(|leaf| (1, 2, copy(leaf)));
    let copies = trees.map(|(tree, _)| (OWN, 1, copy(tree))).into_iter().chain(boughs).chain(leaves);
    let mut blueprint = named(&["Wood", "Tree", "Leaf"], copies.chain(classic("leaf", 2)));
    blueprint.parts.iter_mut().zip(trees).for_each(|(part, (_, colour))| part.tint = Some(Tint { colour, keep: 0 }));
    blueprint.parts.push(figure(Figure::Triangle, 1, [0.09, 0.0, 0.0, 1.0, -0.045, 0.0]));
    System::build(blueprint)
}

/// Codes to start from when building with several attractors.
pub const GRAPHS: &[Preset] = &[
    Preset {
        id: "snowflake-outline",
        name: "Koch snowflake's outline",
        extra: Some(|_| snowflake_outline()),
        maps: &[],
    },
    Preset {
        id: "pythagoras-fir",
        name: "Pythagoras tree, leaning in turn",
        extra: Some(|_| pythagoras_fir()),
        maps: &[],
    },
    Preset { id: "penrose", name: "Penrose's two triangles", extra: Some(|_| penrose()), maps: &[] },
    Preset { id: "wood", name: "A wood", extra: Some(|_| wood()), maps: &[] },
];
