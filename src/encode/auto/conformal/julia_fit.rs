//! Fitting a Julia set's constant and its place in a picture by least squares, and judging whether it is the picture.

use std::f64::consts::TAU;

use kurbo::{Point, Vec2};

use super::julia::{LOOKUP_WORK, Outline, ROOT_WORK, Tip, place, preimages, tips};
use crate::encode::auto::Verdict;
use crate::encode::auto::kernel::{FIELD_WORK, LeastSquares, Nearest, Work, norm, robust_weight};
use crate::ifs::formula::{Complex, unit};
use crate::ifs::{Julia, Map};
use crate::order::ranked;
use crate::shape::Mask;

/// The reach of each step, in pixels, in a rough fit and in a close one. Residuals of much more hardly count.
const ROUGH: [f64; 4] = [5.0, 4.0, 3.0, 2.0];
const CLOSE: [f64; 10] = [3.0, 3.0, 2.0, 2.0, 1.5, 1.5, 1.0, 1.0, 1.0, 1.0];
/// Each step goes on with this share of the one before. Closest points alone creep, as most of them slide along the set.
const MOMENTUM: f64 = 0.6;
/// The tips, and the points of the edge, in one step of each.
const POINTS: [usize; 2] = [240, 2000];
/// The set is filled in with a point for each cell, of which a pixel has so many along a side in each.
const DENSITY: [f64; 2] = [0.5, 1.5];
/// A rough fit with more loss than this is not the picture.
const HOPELESS: f64 = 6.0;
/// No residual counts for more than this many pixels in the loss.
const WORST: f64 = 3.0;
/// The most pixels by which ink may stand off the set all round: a wide pen, or an early band of escape times.
const WIDEST_PEN: f64 = 3.5;
/// A plainer placement or a rounder c may raise the loss by this factor.
const NO_WORSE: f64 = 1.015;
/// A point of the edge is left out if it is this many pixels from the roots, and this many times nearer to the set.
const UNREACHED: f64 = 3.0;
/// A tip that is off the ink counts for this much against a point of the edge that is missed. A picture of the filled set
/// lacks the hairs that are thinner than a pixel.
const TIP_WEIGHT: f64 = 0.15;
/// The set is the picture if no more than the first share is over [`WRONG`] pixels off, and with the second a near miss.
const EXACT: f64 = 0.02;
const NEAR: f64 = 0.07;
const WRONG: f64 = 1.5;
/// A smaller c than this gives hardly more than a circle, which many shapes are.
const SMALLEST_CONSTANT: f64 = 0.2;
/// The pen and that allowance together are at most this share of the picture's side. Some Julia set comes within a few
/// pixels of almost any icon.
const WIDEST_ALLOWANCE: f64 = 0.04;
/// The steps for which a point of the edge is followed, to find how far it is from the set.
const STEPS: u32 = 1000;

/// What may change, as indices into the parameters: c, the centre, the scale, and then the turn and the stretch.
const PARAMETERS: usize = 7;
const TURN: usize = 5;
const STRETCH: usize = 6;

#[derive(Clone)]
pub struct JuliaFit {
    julia: Julia,
    is_free: [bool; PARAMETERS],
    /// The mean squared residual at the last step.
    pub loss: f64,
    /// How far the edge usually is from the set, in pixels.
    pen: f64,
    /// The last step.
    velocity: [f64; PARAMETERS],
    /// The close steps so far, and then the simplifications.
    steps: usize,
}

/// A point in each cell that a Julia set is found to touch, by taking roots until no new cell is reached.
fn filled_in(julia: Julia, like: &Mask, density: f64) -> Vec<Tip> {
    // The cells lie in the set's own plane, so that those beyond the picture's window are there too.
    let per_unit = density * julia.plane.determinant().abs().sqrt().min(like.width().max(like.height()) as f64);
    let (side, turn) = ((4.4 * per_unit) as usize + 1, unit(TAU / f64::from(julia.power)));
    let (mut seen, mut points, mut next) = (Mask::new(side, side), tips(julia, 2), 0);
    while let Some(&tip) = points.get(next) {
        for (z, slope) in preimages(julia, tip, turn) {
            let cell = Point::new((z.re + 2.2) * per_unit, (z.im + 2.2) * per_unit);
            if seen.extent().contains(cell) && !seen.contains(cell) {
                seen.mark(cell);
                points.push((z, slope));
            }
        }
        next += 1;
    }
    points
}

/// Roughly how far a point is from a Julia set, both in pixels.
fn distance(julia: Julia, point: Point) -> f64 {
    let own = julia.plane.inverse().unwrap_or(Map::IDENTITY).apply(point);
    julia.fate(Complex::new(own.x, own.y), STEPS).distance * julia.plane.determinant().abs().sqrt()
}

impl JuliaFit {
    pub fn new(julia: Julia) -> Self {
        Self {
            julia,
            is_free: [true; PARAMETERS],
            loss: f64::INFINITY,
            pen: 0.0,
            velocity: [0.0; PARAMETERS],
            steps: 0,
        }
    }

    /// The fit after a few quick steps, unless it is hopeless.
    pub fn roughly(mut self, outline: &Outline, work: &mut Work) -> Option<Self> {
        ROUGH.iter().try_for_each(|&reach| self.step(outline, 0, reach, work))?;
        (self.loss < HOPELESS).then_some(self)
    }

    /// Takes a close step, or once those are done tries something plainer. False when there is no more to do.
    pub fn advance(&mut self, outline: &Outline, work: &mut Work) -> Option<bool> {
        self.steps += 1;
        if let Some(&reach) = CLOSE.get(self.steps - 1) {
            self.step(outline, 1, reach, work)?;
            return Some(self.steps < CLOSE.len() || self.error(outline, work) < NEAR);
        }
        let Some(mut plainer) = self.plainer(self.steps - CLOSE.len()) else { return Some(false) };
        let is_near = (plainer.julia.plane.gap(self.julia.plane) < WORST)
            .then(|| (0..2).try_for_each(|_| plainer.step(outline, 1, 1.0, work)));
        if is_near.flatten().is_some() && plainer.loss < NO_WORSE * self.loss {
            *self = plainer;
        }
        Some(true)
    }

    /// The fit with its `nth` simplification: no turn, no stretch, and then c to three places and to two.
    fn plainer(&self, nth: usize) -> Option<Self> {
        let (mut own, Julia { power, constant, plane }) =
            (Self { velocity: [0.0; PARAMETERS], ..self.clone() }, self.julia);
        let (wide, high) = (norm(Vec2::new(plane.a, plane.b)), norm(Vec2::new(plane.c, plane.d)));
        let angle = libm::atan2(-plane.b / wide, plane.a / wide);
        let placed = |wide: f64, high: f64, angle: f64| {
            let way = unit(angle);
            Map::new([wide * way.re, -wide * way.im, -high * way.im, -high * way.re, plane.e, plane.f])
        };
        match nth {
            1 => {
                // The set is the same after an nth of a turn, and after an (n − 1)th if c turns with it.
                let (n, turns) = (f64::from(power), (angle / TAU * f64::from(power * (power - 1))).round());
                let rest = angle - turns * TAU / (n * (n - 1.0));
                own.julia.constant = constant * unit(turns * TAU / (n - 1.0));
                own.julia.plane = placed(wide, high, rest);
                if rest.abs() < 0.02 {
                    (own.julia.plane, own.is_free[TURN]) = (placed(wide, high, 0.0), false);
                }
            }
            2 => {
                (own.julia.plane, own.is_free[STRETCH]) =
                    (placed((wide + high) / 2.0, (wide + high) / 2.0, angle), false)
            }
            3 | 4 => {
                let steps = [1e3, 1e2][nth - 3];
                own.julia.constant =
                    Complex::new((constant.re * steps).round() / steps, (constant.im * steps).round() / steps);
                (own.is_free[0], own.is_free[1]) = (false, false);
            }
            _ => return None,
        }
        Some(own)
    }

    /// One step of Gauss–Newton. The tips must lie on the ink's edge or within its pen, and the edge a pen from the set.
    fn step(&mut self, outline: &Outline, closeness: usize, reach: f64, work: &mut Work) -> Option<()> {
        let (julia, ink) = (self.julia, &outline.ink);
        let (tips, all) = (tips(julia, POINTS[closeness] / 2), filled_in(julia, &ink.mask, DENSITY[closeness]));
        let nearest = Nearest::new(all.iter().map(|&(z, _)| place(julia, z)), &ink.mask)?;
        // Roots do not reach the middle or the deep fjords, so a point of the edge may be far nearer than it seems.
        let miss = |point: Point| {
            let (tip, way) = Some(all[nearest.to(point)]).map(|tip| (tip, place(julia, tip.0) - point))?;
            (norm(way) < UNREACHED || distance(julia, point) > norm(way) / UNREACHED).then_some((tip, way))
        };
        let misses: Vec<(Tip, Vec2)> = outline.edge(POINTS[closeness]).filter_map(miss).collect();
        work.add_evaluation(
            (all.len() + tips.len()) * (ROOT_WORK + LOOKUP_WORK)
                + FIELD_WORK * ink.mask.cells().len()
                + 20 * LOOKUP_WORK * misses.len(),
        );
        self.pen = ranked(misses.iter().map(|(_, way)| norm(*way)), misses.len().checked_sub(1)? / 2).min(WIDEST_PEN);
        let seen = tips.iter().filter(|tip| outline.window.contains(place(julia, tip.0)));
        let spills =
            seen.map(|&tip| (tip, ink.distance_and_slope(place(julia, tip.0)))).map(|(tip, (distance, slope))| {
                (tip, (distance + self.pen - 0.5).max(0.0), slope, TIP_WEIGHT.sqrt() / tips.len() as f64)
            });
        let shortfalls = misses.iter().map(|&(tip, way)| {
            (tip, (norm(way) - self.pen).max(0.0), way / norm(way).max(1e-9), 1.0 / misses.len() as f64)
        });
        let (mut equations, mut loss) = (LeastSquares::new(PARAMETERS), 0.0);
        for ((z, slope), residual, towards, weight) in spills.chain(shortfalls).filter(|own| own.1 > 0.0) {
            let along = |way: Complex| towards.dot(place(julia, way) - place(julia, Complex::ZERO));
            let offset = place(julia, z) - place(julia, Complex::ZERO);
            let mut gradient = [
                along(slope),
                along(slope * Complex::I),
                towards.x,
                towards.y,
                along(z),
                along(z * Complex::I),
                towards.x * offset.x,
            ];
            gradient
                .iter_mut()
                .zip(self.is_free)
                .filter(|(own, is_free)| !is_free || !own.is_finite())
                .for_each(|(own, _)| *own = 0.0);
            // Points near the middle move very fast with c, and the derivative holds only for the tiniest step.
            let trust = robust_weight(slope.norm_sqr().sqrt(), 4.0);
            equations.add(&gradient, residual, POINTS[1] as f64 * weight * trust * robust_weight(residual, reach));
            loss += weight * residual.min(WORST) * residual.min(WORST);
        }
        let step = equations.step();
        self.velocity = std::array::from_fn(|at| step[at] + MOMENTUM * self.velocity[at]);
        let [re, im, x, y, grow, turn, stretch] = self.velocity;
        let Map { a, b, c, d, .. } = julia.plane.after(Map::new([1.0 + grow, -turn, turn, 1.0 + grow, 0.0, 0.0]));
        let plane = Map::new([a * (1.0 + stretch), b * (1.0 + stretch), c, d, julia.plane.e + x, julia.plane.f + y]);
        (self.julia, self.loss) = (
            Julia { constant: julia.constant + Complex::new(re, im), plane, ..julia },
            loss + self.pen * self.pen / 4.0,
        );
        (self.julia.constant.norm_sqr() < 4.5 && plane.is_in_range()).then_some(())
    }

    /// The larger of the shares of the tips and of the edge that are wrong. The edge is measured by following it
    /// forwards, which reaches the middle of the set too.
    fn error(&self, outline: &Outline, work: &mut Work) -> f64 {
        let julia = self.julia;
        let share = |wrong: &mut dyn Iterator<Item = bool>| {
            let (count, all) =
                wrong.fold((0.0, 0.0), |(count, all), is_wrong| (count + f64::from(is_wrong), all + 1.0));
            if all > 0.0 { count / all } else { 1.0 }
        };
        let tips = tips(julia, POINTS[1])
            .into_iter()
            .map(|(z, _)| place(julia, z))
            .filter(|&tip| outline.window.contains(tip));
        let missed = share(&mut outline.edge(POINTS[1]).map(|point| distance(julia, point) > self.pen + WRONG));
        work.add(POINTS[1] * 20 * ROOT_WORK);
        let spilt = share(&mut tips.map(|tip| outline.ink.distance(tip) > WRONG));
        missed.max(spilt * TIP_WEIGHT)
    }

    /// `None` unless the set is the picture, or a near miss.
    pub fn verdict(mut self, outline: &Outline, work: &mut Work) -> Option<Verdict> {
        let Complex { re, im } = self.julia.constant * 1e4;
        self.julia.constant = Complex::new(re.round(), im.round()) / 1e4;
        let error = self.error(outline, work);
        let widest_pen = WIDEST_PEN.min(WIDEST_ALLOWANCE * outline.ink.mask.extent().size().max_side() - WRONG);
        let is_telling =
            self.julia.constant.norm_sqr() > SMALLEST_CONSTANT * SMALLEST_CONSTANT && self.pen < widest_pen;
        let system = self.julia.system().ok().filter(|_| is_telling && error <= NEAR)?;
        Some(Verdict { system, error: error as f32, is_exact: error <= EXACT })
    }
}
