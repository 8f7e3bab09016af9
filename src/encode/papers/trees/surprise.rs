//! Random non-linear attractors, and breeding the ones that a user likes.

use kurbo::Point;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::contractance::{Test, grid, images, screen};
use super::{Arena, MIXED, POLAR, Stop, cross, short, with_nodes};
use crate::ifs::formula::Node;
use crate::ifs::{Map, System, Warp, WarpKind};
use crate::shape::{Mask, Target};

/// Each result is the most intricate of this many.
const TRIES: usize = 6;

/// A random mixed or polar system in the unit square.
pub fn surprise(polar: bool, seed: u64) -> Option<System> {
    best_of(seed, |random| {
        let map = |random: &mut Pcg32| {
            let centre =
                Point::new(random.random_range(0..=20) as f64 / 20.0, random.random_range(0..=20) as f64 / 20.0);
            if polar { POLAR.polar_map(centre, 1.0, random) } else { MIXED.mixed_map(random) }
        };
        (0..random.random_range(3..=5)).filter_map(|_| (0..2000).find_map(|_| vetted(map(random), random))).collect()
    })
}

/// A child of `parents`: maps from any of them, with their formulas crossed and their constants shaken.
/// `None` if no parent has a map with formulas.
pub fn breed(parents: &[System], seed: u64) -> Option<System> {
    let warps = |system: &System| system.warps().map(|warp| Warp { domain: Map::IDENTITY, ..warp.clone() }).collect();
    let families: Vec<Vec<Warp>> = parents.iter().map(warps).collect();
    let all: Vec<&Warp> = families.iter().flatten().collect();
    best_of(seed, |random| {
        let vary = |own: &Warp, random: &mut Pcg32| {
            let mut child = if random.random_bool(0.3) { (*all.choose(random)?).clone() } else { own.clone() };
            let (donor, axis) = (all.choose(random)?, random.random_range(0..2));
            if random.random_bool(0.3) {
                child.formulas[axis] = cross(&child.formulas[axis], &donor.formulas[axis], random);
            }
            let mut shake = |node| {
                if let Node::Constant(value) = node { short(value + random.random_range(-0.1..0.1)) } else { node }
            };
            child.formulas = child.formulas.map(|formula| with_nodes(&formula, &mut shake));
            vetted(child, random)
        };
        let model = families.choose(random).map_or(&[][..], Vec::as_slice);
        model
            .iter()
            .map(|own| (0..40).find_map(|_| vary(own, random)).unwrap_or((own.clone(), Point::new(0.5, 0.5))))
            .collect()
    })
}

/// The map and its fixed point, if it contracts and does not flatten the square.
fn vetted(warp: Warp, random: &mut Pcg32) -> Option<(Warp, Point)> {
    const SIDE: usize = 10;
    let sources = grid(SIDE);
    let moved = images(&warp, &sources);
    let cells = (0..SIDE * (SIDE - 1)).filter(|at| at % SIDE < SIDE - 1);
    let area: f64 = cells.map(|at| (moved[at + 1] - moved[at]).cross(moved[at + SIDE] - moved[at]).abs()).sum();
    let fixed = match warp.kind {
        _ if area.is_nan() || area < 0.04 => None,
        WarpKind::Mixed | WarpKind::Complex => screen(&warp, 0.1),
        WarpKind::Polar(centre) => Test::Twist.mean_ratio(&warp, SIDE, &sources, &moved, random).map(|_| centre),
    };
    Some((warp, fixed?))
}

fn best_of(seed: u64, mut make: impl FnMut(&mut Pcg32) -> Vec<(Warp, Point)>) -> Option<System> {
    let mut random = Pcg32::seed_from_u64(seed);
    let mut arena = Arena::new(&Target::from_mask(&Mask::from_fn(1, 1, |_, _| true)).ok()?, 48);
    let mut candidate = |_| {
        let maps = make(&mut random);
        arena.toss(
            &maps.iter().map(|(warp, fixed)| (warp, *fixed)).collect::<Vec<_>>(),
            Stop::After(6000),
            &mut random,
        );
        let mut picture = Mask::new(arena.side, arena.side);
        arena.lit.iter().for_each(|pixel| picture.set(pixel % arena.side, pixel / arena.side));
        (picture.outline().count(), maps)
    };
    let (_, maps) = (0..TRIES).map(&mut candidate).max_by_key(|(outline, _)| *outline)?;
    System::of_transforms(maps.into_iter().map(|(warp, _)| warp.into())).ok()
}
