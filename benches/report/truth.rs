//! What is known of the system behind a picture, and whether a found code is that system.

use ifs_playground::render::{Viewport, attractor_mask};
use ifs_playground::shape::DistanceField;
use ifs_playground::{Code, Frame, Map, Mask};
use kurbo::{Point, Rect};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::output::mean;

/// Attractors are compared with the true one this many pixels long, on a grid with room for a wrong one.
const LENGTH: f64 = 232.0;
const GRID: usize = 512;
/// Two attractors are the same if their F1 score, with this many pixels to spare, is at least `SAME`.
const NEAR: f64 = 1.5;
const SAME: f64 = 0.97;
const AREA_TOLERANCE: f64 = 0.015;
/// A tree's maps may be this far off in area. Those with less area than `FLAT` only draw its trunk.
const BRANCH_TOLERANCE: f64 = 0.02;
const FLAT: f64 = 0.01;
/// Trees and Julia sets are compared on their pictures' pixels, with this many to spare, and need these F1 scores.
const NEAR_IN_FRAME: f64 = 3.0;
const SAME_TREE: f64 = 0.95;
const SAME_JULIA: f64 = 0.9;
/// Yamaguti (2026) compares this many points, in a picture this many units wide, and counts this as a success.
const CLOUD: usize = 2048;
const WIDTH: f64 = 3.0;
const SUCCESS: f64 = 0.0262;
/// Jumps before a point of a cloud is on the attractor.
const JUMPS: usize = 100;

pub enum Truth {
    /// The code that drew the picture.
    Attractor(Code),
    /// The same, for a square picture of its density, with the length of that picture's side.
    Density(Code, f64),
    /// Each list of the maps' areas that is right.
    Areas(Vec<Vec<f64>>),
    /// The same for a tree's branches, with masks of the stage that is shown and of the limit.
    Tree(Vec<Vec<f64>>, [Mask; 2]),
    /// A Julia set's power, and its mask.
    Julia(usize, Mask),
}

impl Truth {
    pub fn accepts(&self, found: &Code) -> bool {
        match self {
            Self::Attractor(code) => {
                found.system.maps().len() <= code.system.maps().len() + 1 && f1(code, found) >= SAME
            }
            Self::Density(..) => self.chamfer_distance(found).is_some_and(|distance| distance <= SUCCESS),
            Self::Areas(lists) => lists.iter().any(|areas| has_areas(areas_of(found), areas, AREA_TOLERANCE)),
            Self::Tree(lists, masks) => {
                let branches = || areas_of(found).filter(|&area| area > FLAT);
                lists.iter().any(|areas| has_areas(branches(), areas, BRANCH_TOLERANCE))
                    && masks.iter().any(|mask| f1_in_frame(mask, found) >= SAME_TREE)
            }
            Self::Julia(power, mask) => {
                found.system.own_maps().len() <= *power && f1_in_frame(mask, found) >= SAME_JULIA
            }
        }
    }

    /// The root mean square of the distances from each cloud's points to the other cloud.
    pub fn chamfer_distance(&self, found: &Code) -> Option<f64> {
        let Self::Density(code, side) = self else { return None };
        let (wanted, got) = (cloud(code, *side, 1), cloud(found, *side, 2));
        let gap = |point: Point, to: &[Point]| to.iter().map(|&at| point.distance_squared(at)).fold(f64::MAX, f64::min);
        let squares = [(&wanted, &got), (&got, &wanted)].map(|(from, to)| mean(from.iter().map(|&at| gap(at, to))));
        Some(if got.is_empty() { WIDTH } else { mean(squares).sqrt() * WIDTH / side })
    }
}

fn to_picture(code: &Code) -> Map {
    code.frame.map(Frame::to_picture).expect("an origin")
}

fn f1(code: &Code, found: &Code) -> f64 {
    let bounds = code.system.bounds().expect("an attractor");
    let (zoom, centre, middle) =
        (LENGTH / bounds.size().max_side(), to_picture(code).apply(bounds.center()), GRID as f64 / 2.0);
    let to_grid = Map::new([zoom, 0.0, 0.0, zoom, middle - zoom * centre.x, middle - zoom * centre.y]);
    let draw = |code: &Code| {
        attractor_mask(code, Viewport { width: GRID, height: GRID, to_pixels: to_grid.after(to_picture(code)) })
    };
    let (Ok(wanted), Ok(got)) = (draw(code), draw(found)) else { return 0.0 };
    f1_of_masks(&wanted, &got, NEAR)
}

fn f1_in_frame(wanted: &Mask, found: &Code) -> f64 {
    let got = found.frame.and_then(|frame| attractor_mask(found, Viewport::of_frame(frame)).ok());
    got.map_or(0.0, |got| f1_of_masks(wanted, &got, NEAR_IN_FRAME))
}

fn f1_of_masks(wanted: &Mask, got: &Mask, distance: f64) -> f64 {
    let (precision, recall) = (share_near(got, wanted, distance), share_near(wanted, got, distance));
    2.0 * precision * recall / (precision + recall)
}

/// The share of `mask` that lies within `distance` of `other`.
pub fn share_near(mask: &Mask, other: &Mask, distance: f64) -> f64 {
    let Some(field) = DistanceField::new(other) else { return 0.0 };
    mean(mask.pixels().map(|(x, y)| f64::from(field.distance(x, y) <= distance)))
}

fn areas_of(code: &Code) -> impl Iterator<Item = f64> {
    code.system.maps().iter().map(|map| map.determinant().abs())
}

fn has_areas(own: impl Iterator<Item = f64>, areas: &[f64], tolerance: f64) -> bool {
    let (mut own, mut areas) = (own.collect::<Vec<_>>(), areas.to_vec());
    own.sort_by(f64::total_cmp);
    areas.sort_by(f64::total_cmp);
    own.len() == areas.len() && own.iter().zip(areas).all(|(own, area)| (own - area).abs() <= tolerance)
}

/// Independent samples of the code's invariant measure that lie in the picture.
fn cloud(code: &Code, side: f64, seed: u64) -> Vec<Point> {
    let (mut random, maps, probabilities) =
        (Pcg32::seed_from_u64(seed), code.system.maps(), code.system.probabilities());
    let mut jump = |point: Point, _| {
        let mut left: f64 = random.random();
        let is_picked = |probability: &f64| {
            left -= probability;
            left < 0.0
        };
        maps[probabilities.iter().position(is_picked).unwrap_or(0)].apply(point)
    };
    let points = (0..2 * CLOUD).map(|_| to_picture(code).apply((0..JUMPS).fold(Point::ORIGIN, &mut jump)));
    points.filter(|&point| Rect::new(0.0, 0.0, side, side).contains(point)).take(CLOUD).collect()
}
