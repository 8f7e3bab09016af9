//! Making a code's shifts exact, once its matrices are.
//!
//! A fixed point is a linear function of the shifts, and so is any image of one. So "these two corners meet" and "the
//! copies are placed symmetrically" are linear equations in the shifts. Each that nearly holds is made to hold.

use kurbo::{Point, Rect};

use super::equations::{Adjustment, Equation, dot};
use super::matrix::nearest;
use crate::ifs::Map;

/// The turns that a figure may be symmetric under, in degrees. The first that holds implies its multiples.
const TURNS: [f64; 5] = [60.0, 72.0, 90.0, 120.0, 180.0];
/// Points that are made to meet are at most this many times as far apart as a shift may move.
const REACH: f64 = 3.0;
/// With up to this many maps, the images of fixed points are lined up too. One of the dragon's ends is such a point.
const FEW_MAPS: usize = 3;
/// A shift is rounded to a multiple of one of these, which are tried in turn.
const STEPS: [f64; 8] = [1.0, 1.0 / 2.0, 1.0 / 3.0, 1.0 / 4.0, 1.0 / 6.0, 1.0 / 5.0, 1.0 / 8.0, 1.0 / 9.0];

/// A point that depends on the shifts: a row of coefficients for x, and one for y.
#[derive(Clone)]
struct Tied([Vec<f64>; 2]);

impl Tied {
    /// The shift of map `index`, of so many.
    fn shift(index: usize, maps: usize) -> Self {
        Self([0, 1].map(|axis| (0..2 * maps).map(|at| f64::from(at == 2 * index + axis)).collect()))
    }

    /// Its image under a map's matrix.
    fn moved(&self, Map { a, b, c, d, .. }: Map) -> Self {
        Self([[a, b], [c, d]].map(|[u, v]| self.0[0].iter().zip(&self.0[1]).map(|(x, y)| u * x + v * y).collect()))
    }

    fn plus(&self, other: &Self, factor: f64) -> Self {
        Self([0, 1].map(|axis| self.0[axis].iter().zip(&other.0[axis]).map(|(a, b)| a + factor * b).collect()))
    }

    fn at(&self, shifts: &[f64]) -> Point {
        Point::new(dot(&self.0[0], shifts), dot(&self.0[1], shifts))
    }

    fn meets(&self, other: &Self) -> [Equation; 2] {
        self.plus(other, -1.0).0.map(|row| (row, 0.0))
    }
}

/// A code's shifts, while they are being made exact.
pub(super) struct Shifts<'a> {
    maps: &'a [Map],
    adjustment: Adjustment,
    reach: f64,
    /// The fixed points, and then each map's images of the others, each with the map whose copy it is in.
    corners: Vec<(usize, Tied)>,
}

/// The point that some maps leave in place on average. For one map, that is its fixed point.
fn balance(maps: &[Map], some: std::ops::Range<usize>) -> Option<Tied> {
    let share = 1.0 / some.len() as f64;
    let mean = |entry: usize| maps[some.clone()].iter().map(|map| share * map.coefficients()[entry]).sum::<f64>();
    let undo = Map::new([1.0 - mean(0), -mean(1), -mean(2), 1.0 - mean(3), 0.0, 0.0]).inverse()?;
    let sum = some.map(|index| Tied::shift(index, maps.len())).reduce(|sum, next| sum.plus(&next, 1.0))?;
    Some(sum.moved(undo.after(Map::scaling(share))))
}

impl<'a> Shifts<'a> {
    /// The shifts of `maps`, made to obey their symmetries and shared corners as far as moving each by `within` will.
    pub fn related(maps: &'a [Map], within: f64) -> Option<Self> {
        let adjustment = Adjustment::new(maps.iter().flat_map(|map| [map.e, map.f]).collect(), within);
        let fixed = (0..maps.len()).map(|index| Some((index, balance(maps, index..index + 1)?)));
        let mut own = Self { maps, adjustment, reach: REACH * within, corners: fixed.collect::<Option<_>>()? };
        for (index, other) in (0..maps.len()).flat_map(|index| (0..maps.len()).map(move |other| (index, other))) {
            if index != other {
                own.corners.push((index, own.image(index, &own.corners[other].1)));
            }
        }
        own.make_symmetric(&balance(maps, 0..maps.len())?);
        own.join_corners();
        own.line_up();
        Some(own)
    }

    /// The maps, with the shifts as they now are.
    pub fn maps(&self) -> Vec<Map> {
        self.maps
            .iter()
            .zip(self.adjustment.numbers.chunks(2))
            .map(|(&map, own)| Map { e: own[0], f: own[1], ..map })
            .collect()
    }

    fn image(&self, map: usize, point: &Tied) -> Tied {
        point.moved(self.maps[map]).plus(&Tied::shift(map, self.maps.len()), 1.0)
    }

    fn place(&self, point: &Tied) -> Point {
        point.at(&self.adjustment.numbers)
    }

    /// A symmetry of the attractor keeps its `centre` in place, and exchanges the copies' centres.
    fn make_symmetric(&mut self, centre: &Tied) {
        let arms: Vec<Tied> = (0..self.maps.len()).map(|map| self.image(map, centre).plus(centre, -1.0)).collect();
        let mirrors = [1.0, -1.0].map(|side| Map::new([-side, 0.0, 0.0, side, 0.0, 0.0]));
        for symmetry in
            mirrors.into_iter().chain(TURNS.map(|turn| Map::from_scales_and_angles([1.0, 1.0, turn, turn, 0.0, 0.0])))
        {
            let exchanges = arms.iter().map(|arm| arm.moved(symmetry)).map(|image| {
                let is_there = |arm: &&Tied| (self.place(arm) - self.place(&image)).hypot2() < self.reach * self.reach;
                Some(arms.iter().find(is_there)?.meets(&image))
            });
            if let Some(equations) = exchanges.collect::<Option<Vec<_>>>() {
                self.adjustment.propose(equations.into_iter().flatten());
            }
        }
    }

    /// Where two copies have corners in nearly one place, they share it.
    fn join_corners(&mut self) {
        let places: Vec<Point> = self.corners.iter().map(|(_, corner)| self.place(corner)).collect();
        for (at, (map, corner)) in self.corners.iter().enumerate() {
            for (place, (other, partner)) in places[..at].iter().zip(&self.corners) {
                if map != other && (*place - places[at]).hypot2() < self.reach * self.reach {
                    self.adjustment.propose(corner.meets(partner));
                }
            }
        }
    }

    /// Corners that are nearly level, or nearly one above the other, become so.
    fn line_up(&mut self) {
        let count = if self.maps.len() <= FEW_MAPS { self.corners.len() } else { self.maps.len() };
        for (at, (_, corner)) in self.corners[..count].iter().enumerate() {
            for equation in self.corners[..at].iter().flat_map(|(_, other)| corner.meets(other)) {
                if dot(&equation.0, &self.adjustment.numbers).abs() < self.reach {
                    self.adjustment.propose([equation]);
                }
            }
        }
    }

    /// Puts corners that are nearly on the sides of `goal` onto them, and then rounds what is still free to simple numbers.
    /// A side that is not finite is passed over.
    pub fn round_within(&mut self, goal: Rect) {
        for (axis, side) in [(0, goal.x0), (1, goal.y0), (0, goal.x1), (1, goal.y1)] {
            let gap = |row: &&Vec<f64>| (dot(row, &self.adjustment.numbers) - side).abs();
            let rows = self.corners.iter().map(|(_, corner)| &corner.0[axis]);
            if let Some(row) = rows.min_by(|a, b| gap(a).total_cmp(&gap(b))).filter(|row| gap(row) < self.reach) {
                self.adjustment.propose([(row.clone(), side)]);
            }
        }
        for (step, at) in STEPS.into_iter().flat_map(|step| (0..2 * self.maps.len()).map(move |at| (step, at))) {
            let (value, Tied(rows)) = (self.adjustment.numbers[at], Tied::shift(at / 2, self.maps.len()));
            if let Some(simple) = nearest(value, [(value / step).round() * step], self.reach) {
                self.adjustment.propose([(rows[at % 2].clone(), simple)]);
            }
        }
    }
}
