//! Guessing which Julia set a picture shows. That of zⁿ + c is the same after an nth of a turn about 0, which gives its
//! centre and n. Each c on a grid is then scaled to the picture, and compared with it at a few of its tips. Every style
//! of picture shows the tips, even a scatter plot.

use std::f64::consts::TAU;

use kurbo::{Point, Rect, Vec2};

use crate::encode::auto::kernel::{Ink, Work, norm, spread};
use crate::ifs::formula::{Complex, nth_root, unit};
use crate::ifs::{Julia, Map};
use crate::order::sort_by_number;

/// A picture is symmetric if this share of its edge, once turned, is within [`SYMMETRY_REACH`] pixels of its ink.
const SYMMETRIC: f64 = 0.8;
const SYMMETRY_REACH: f64 = 2.5;
/// A shape that fills more than this share of its convex hull is too plain to tell a Julia set by.
const MOST_CONVEX: f64 = 0.93;
/// The points of the edge that are tried for symmetry, and those that a guess must come near.
const SYMMETRY_PROBES: usize = 300;
const EDGE_PROBES: usize = 24;
/// The steps for which those are followed forwards.
const PROBE_STEPS: u32 = 30;
/// The step between values of c, and how many steps the grid goes each way from 0.
const GRID_STEP: f64 = 0.04;
const GRID_REACH: i32 = 50;
/// A value of c whose orbit escapes within so many steps has a Julia set of a few specks.
const SOONEST_ESCAPE: u32 = 6;
/// The least number of tips in a guess, and how many of them are compared before it may be dropped.
const TIPS: usize = 64;
const FIRST_TIPS: usize = 8;
/// No distance counts for more than this many pixels.
const FARTHEST: f64 = 12.0;
/// The guesses that are kept. They differ in c by at least [`DISTINCT`], or in their placement.
const GUESSES: usize = 5;
const DISTINCT: f64 = 0.07;
/// A guess's mean distances from the picture and to it add up to less than this many pixels.
const HOPEFUL: f64 = 3.5;
/// And to less than this many times the best one's.
const RIVALRY: f64 = 1.7;
/// A plot's axes differ in scale by at most this factor.
const MOST_STRETCH: f64 = 2.2;
/// Taking a root, and looking up a point.
pub const ROOT_WORK: usize = 25;
pub const LOOKUP_WORK: usize = 15;

/// A picture, as far as a Julia set is concerned.
pub struct Outline {
    pub ink: Ink,
    /// Where the picture could have shown ink, but for its last pixel or two.
    pub window: Rect,
    /// The middle of its convex hull, and the map that gives a round set there the hull's spread.
    centre: Point,
    spread: Map,
    /// The hull's corners, from the centre.
    corners: Vec<Vec2>,
}

impl Outline {
    /// `None` if the shape is too plain.
    pub fn new(ink: Ink, window: Rect) -> Option<Self> {
        let hull: Vec<Point> = ink.mask.filled_hull().centres().collect();
        let spread = Some(spread(&hull)).filter(|_| (ink.mask.count() as f64) < MOST_CONVEX * hull.len() as f64)?;
        let centre = spread.apply(Point::ORIGIN);
        let corners = ink.mask.hull().into_iter().map(|corner| corner - centre).collect();
        Some(Self { ink, window: window.inflate(-2.0, -2.0), centre, spread, corners })
    }

    /// The values of n that its symmetries allow, the likeliest last.
    pub fn powers(&self) -> impl Iterator<Item = u32> {
        (2..=4).filter(|&power| {
            let way = unit(TAU / f64::from(power));
            let turn = Map::spanning(Point::ORIGIN, Point::new(way.re, way.im), false).in_coordinates(self.spread);
            let images =
                self.edge(SYMMETRY_PROBES).map(|point| turn.apply(point)).filter(|&image| self.window.contains(image));
            let (near, all) = images.fold((0.0, 0.0), |(near, all), image| {
                (near + f64::from(self.ink.distance(image).abs() < SYMMETRY_REACH), all + 1.0)
            });
            near > SYMMETRIC * all
        })
    }

    /// About so many points of the edge, but none where the window cuts the shape off.
    pub fn edge(&self, count: usize) -> impl Iterator<Item = Point> {
        let all = &self.ink.edge;
        all.iter().copied().step_by(all.len().div_ceil(count) | 1).filter(|&point| self.window.contains(point))
    }

    /// The ways to lay some tips over the picture: upright or on their side and stretched to its box, upright and
    /// scaled by one side of that box since the other may be cut off, or turned so that their farthest points meet.
    fn planes(&self, tips: &[Complex]) -> impl Iterator<Item = Map> {
        let reach = |points: &mut dyn Iterator<Item = Vec2>| {
            points.fold((Vec2::ZERO, Vec2::ZERO), |(most, far), own| {
                (
                    Vec2::new(most.x.max(own.x.abs()), most.y.max(own.y.abs())),
                    if own.hypot2() > far.hypot2() { own } else { far },
                )
            })
        };
        let ((own, own_far), (wanted, far)) =
            (reach(&mut tips.iter().map(|z| Vec2::new(z.re, z.im))), reach(&mut self.corners.iter().copied()));
        let (across, up, turn) =
            (wanted.x / own.x, wanted.y / own.y, Complex::new(far.x, -far.y) / Complex::new(own_far.x, own_far.y));
        let is_cut = [wanted.x, wanted.y]
            .iter()
            .zip([self.window.width(), self.window.height()])
            .any(|(half, side)| 2.0 * half > side);
        let whole = [
            [across, 0.0, 0.0, -up],
            [0.0, -wanted.x / own.y, -wanted.y / own.x, 0.0],
            [turn.re, -turn.im, -turn.im, -turn.re],
        ];
        let cut = [across, up].map(|scale| [scale, 0.0, 0.0, -scale]).into_iter().filter(move |_| is_cut);
        let planes =
            whole.into_iter().chain(cut).map(|[a, b, c, d]| Map::new([a, b, c, d, self.centre.x, self.centre.y]));
        planes.filter(|plane| {
            (plane.a + plane.b).abs().max((plane.c + plane.d).abs()) > 0.0 && {
                let (wide, high) = (plane.a * plane.a + plane.b * plane.b, plane.c * plane.c + plane.d * plane.d);
                wide.max(high) < MOST_STRETCH * MOST_STRETCH * wide.min(high)
            }
        })
    }
}

/// A point of a Julia set, with its derivative by c.
pub type Tip = (Complex, Complex);

/// All the roots of z − c.
#[inline]
pub fn preimages(julia: Julia, (z, slope): Tip, turn: Complex) -> impl Iterator<Item = Tip> {
    let root = nth_root(z - julia.constant, julia.power);
    let first = (root, (slope - 1.0) / (julia.lower_power(root) * f64::from(julia.power)));
    std::iter::successors(Some(first), move |&(root, slope)| Some((root * turn, slope * turn)))
        .take(julia.power as usize)
}

/// At least `count` points of a Julia set, which are mostly its tips: all the roots of roots of one of its points.
pub fn tips(julia: Julia, count: usize) -> Vec<Tip> {
    /// Going backwards from far away comes this near enough to the set.
    const SETTLING: usize = 12;
    let turn = unit(TAU / f64::from(julia.power));
    let principal = |tip: Tip, _| preimages(julia, tip, turn).next().unwrap_or(tip);
    let mut tips = vec![(0..SETTLING).fold((Complex::new(2.0, 0.0), Complex::ZERO), principal)];
    while tips.len() < count {
        tips = tips.into_iter().flat_map(|tip| preimages(julia, tip, turn)).collect();
    }
    tips
}

pub fn place(julia: Julia, z: Complex) -> Point {
    julia.plane.apply(Point::new(z.re, z.im))
}

/// The grid of values of c for one n, gone through a column at a time.
pub struct Survey {
    power: u32,
    column: i32,
    /// The best so far, each with its mean distance.
    guesses: Vec<(f64, Julia)>,
}

impl Survey {
    pub fn new(power: u32) -> Self {
        Self { power, column: -GRID_REACH, guesses: Vec::new() }
    }

    /// The best guesses, the very best last.
    pub fn best(&self) -> impl Iterator<Item = Julia> {
        self.guesses.iter().rev().filter(|guess| guess.0 < RIVALRY * self.guesses[0].0).map(|(_, julia)| *julia)
    }

    /// False once the last column is done.
    pub fn advance(&mut self, outline: &Outline, work: &mut Work) -> bool {
        let probes: Vec<Point> = outline.edge(EDGE_PROBES).collect();
        for row in -GRID_REACH..=GRID_REACH {
            let constant = Complex::new(self.column.into(), row.into()) * GRID_STEP;
            let julia = Julia { power: self.power, constant, plane: Map::IDENTITY };
            if (0..SOONEST_ESCAPE - 2).fold(constant, |z, _| julia.forward(z)).norm_sqr() > 16.0 {
                continue;
            }
            let tips: Vec<Complex> = tips(julia, TIPS).into_iter().map(|(z, _)| z).collect();
            work.add(tips.len() * ROOT_WORK * self.power as usize);
            for plane in outline.planes(&tips) {
                let (julia, limit) =
                    (Julia { plane, ..julia }, self.guesses.get(GUESSES - 1).map_or(HOPEFUL, |worst| worst.0));
                // Neighbours in the list are each other's turns, which say nothing new.
                let distances = tips.iter().step_by(self.power as usize).map(|&z| place(julia, z)).map(|point| {
                    match outline.window.contains(point) {
                        true => outline.ink.distance(point).abs().min(FARTHEST),
                        false => limit / 2.0,
                    }
                });
                work.add(FIRST_TIPS * LOOKUP_WORK);
                if distances.clone().take(FIRST_TIPS).sum::<f64>() > limit * FIRST_TIPS as f64 {
                    continue;
                }
                let (back, scale) = (plane.inverse().unwrap_or(plane), plane.determinant().abs().sqrt());
                let gap = |probe: Point| julia.fate(Complex::new(probe.x, probe.y), PROBE_STEPS).distance * scale;
                let missed =
                    probes.iter().map(|&probe| gap(back.apply(probe)).min(FARTHEST)).sum::<f64>() / probes.len() as f64;
                work.add((tips.len() / 2 + 4 * EDGE_PROBES) * LOOKUP_WORK);
                self.offer(distances.clone().sum::<f64>() / distances.len() as f64 + missed, julia);
            }
        }
        self.column += 1;
        self.column <= GRID_REACH
    }

    fn offer(&mut self, distance: f64, julia: Julia) {
        let axis = |julia: Julia| Vec2::new(julia.plane.a, julia.plane.c);
        let is_rival = |other: Julia| {
            let is_aligned = axis(other).cross(axis(julia)).abs() < norm(axis(other)) * norm(axis(julia)) / 2.0;
            is_aligned && (other.constant - julia.constant).norm_sqr() < DISTINCT * DISTINCT
        };
        let is_good = distance < self.guesses.get(GUESSES - 1).map_or(HOPEFUL, |worst| worst.0);
        if is_good && self.guesses.iter().all(|&(own, other)| distance < own || !is_rival(other)) {
            self.guesses.retain(|&(_, other)| !is_rival(other));
            self.guesses.push((distance, julia));
            sort_by_number(&mut self.guesses, |guess| guess.0);
            self.guesses.truncate(GUESSES);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tips_stay_on_the_set_and_move_with_c_as_their_slopes_say() {
        for power in 2..=4 {
            let julia = Julia { power, constant: Complex::new(-0.4, 0.6), plane: Map::IDENTITY };
            let step = Complex::new(1e-7, 2e-7);
            let moved = tips(Julia { constant: julia.constant + step, ..julia }, 60);
            for ((z, slope), (other, _)) in tips(julia, 60).into_iter().zip(moved) {
                assert!(
                    julia.fate(z, 500).distance < 1e-3 && ((other - z) / step - slope).norm_sqr() < 1e-6,
                    "{power}: {z}"
                );
            }
        }
    }
}
