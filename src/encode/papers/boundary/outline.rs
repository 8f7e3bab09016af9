//! An outline, smoothed and cut into arcs (thesis, section 4.3, steps 1 to 4).

use std::ops::Range;

use kurbo::{Point, Vec2};

/// Arcs with fewer points are merged with their neighbours.
pub const SHORTEST: usize = 5;

/// What the outline is cut by.
#[derive(Clone, Copy, PartialEq)]
pub enum Signal {
    /// Curvature, as in the thesis.
    Curvature,
    /// The rate of change of the distance from the centroid, as in the 1989 paper.
    Radius,
}

/// One closed outline.
pub struct Outline {
    /// Pixel centres, starting where an arc starts.
    pub points: Vec<Point>,
    /// The arc length at each point, and last the whole length.
    pub lengths: Vec<f64>,
    /// The smoothed signal at each point. Curvature is positive where the shape is convex.
    pub signal: Vec<f64>,
    /// The arcs, as ranges of points.
    pub arcs: Vec<Range<usize>>,
}

impl Outline {
    pub fn new(pixels: &[(usize, usize)], centroid: Point, sigma: f64, kind: Signal) -> Self {
        let mut points: Vec<Point> = pixels.iter().map(|&(x, y)| Point::new(x as f64 + 0.5, y as f64 + 0.5)).collect();
        let mut signal = smoothed(&points, centroid, sigma, kind);
        // A straight edge's pixels wobble, so a curvature within that wobble counts as zero.
        let zero = if kind == Signal::Curvature { 0.11 / (sigma * sigma.sqrt()) } else { 0.0 };
        let signs: Vec<i8> = signal.iter().map(|&value| i8::from(value > zero) - i8::from(value < -zero)).collect();
        let cuts = cuts(&signs);
        points.rotate_left(cuts[0]);
        signal.rotate_left(cuts[0]);
        let ends = cuts[1..].iter().map(|cut| cut - cuts[0]).chain([points.len()]);
        let arcs = cuts.iter().map(|cut| cut - cuts[0]).zip(ends).map(|(start, end)| start..end).collect();
        let mut lengths = vec![0.0];
        for index in 0..points.len() {
            lengths.push(lengths[index] + step(&points, index));
        }
        Self { points, lengths, signal, arcs }
    }

    /// The points whose arc length lies in `span`, with those lengths.
    pub fn between(&self, span: Range<f64>) -> Vec<(f64, Point)> {
        let first = self.lengths.partition_point(|&length| length < span.start - 1e-9);
        let indices = (first..self.lengths.len()).take_while(|&index| self.lengths[index] <= span.end + 1e-9);
        indices.map(|index| (self.lengths[index], self.points[index % self.points.len()])).collect()
    }
}

/// The distance from a point to the next: 1 or √2.
fn step(points: &[Point], index: usize) -> f64 {
    (points[(index + 1) % points.len()] - points[index]).hypot2().sqrt()
}

/// Convolves the outline with a Gaussian's derivatives, by arc length.
fn smoothed(points: &[Point], centroid: Point, sigma: f64, kind: Signal) -> Vec<f64> {
    let count = points.len();
    let at = |centre: usize| {
        let (mut first, mut second, mut outward, mut total) = (Vec2::ZERO, Vec2::ZERO, 0.0, 0.0);
        let radius = |point: Point| (point - centroid).hypot2().sqrt();
        let mut neighbours = Vec::new();
        for (sign, stride) in [(1.0, 1), (-1.0, count - 1)] {
            let (mut index, mut s) = (centre, 0.0);
            while s < 4.0 * sigma {
                let next = (index + stride) % count;
                s += (points[next] - points[index]).hypot2().sqrt();
                index = next;
                neighbours.push((sign * s, index));
            }
        }
        for (s, index) in neighbours {
            let width = (step(points, index) + step(points, (index + count - 1) % count)) / 2.0;
            let (weight, offset) = (width * libm::exp(-s * s / (2.0 * sigma * sigma)), points[index] - points[centre]);
            first += offset * (weight * s / (sigma * sigma));
            second += offset * (weight * (s * s / (sigma * sigma) - 1.0) / (sigma * sigma));
            outward += (radius(points[index]) - radius(points[centre])) * weight * s / (sigma * sigma);
            total += weight;
        }
        // The thesis's formula, with the sign turned because y points down here.
        if kind == Signal::Curvature {
            -first.cross(second) / first.hypot2().max(1e-9)
        } else {
            outward / (total + 1.0)
        }
    };
    (0..count).map(at).collect()
}

/// Where arcs start: where the sign changes, once short arcs have been shared between their neighbours.
fn cuts(signs: &[i8]) -> Vec<usize> {
    let count = signs.len();
    let mut cuts: Vec<(usize, i8)> =
        (0..count).filter(|&at| signs[at] != signs[(at + count - 1) % count]).map(|at| (at, signs[at])).collect();
    let length = |cuts: &[(usize, i8)], arc: usize| (cuts[(arc + 1) % cuts.len()].0 + count - cuts[arc].0) % count;
    while let Some(arc) = (0..cuts.len())
        .min_by_key(|&arc| length(&cuts, arc))
        .filter(|&arc| cuts.len() > 2 && length(&cuts, arc) < SHORTEST)
    {
        let (before, after) = ((arc + cuts.len() - 1) % cuts.len(), (arc + 1) % cuts.len());
        if cuts[before].1 == cuts[after].1 {
            cuts.remove(arc.max(after));
            cuts.remove(arc.min(after));
        } else {
            cuts[after].0 = (cuts[arc].0 + length(&cuts, arc) / 2) % count;
            cuts.remove(arc);
        }
    }
    let mut starts: Vec<usize> = cuts.iter().map(|cut| cut.0).collect();
    starts.sort_unstable();
    // A parabola cannot follow an outline most of the way round, so one with no corners is cut in three.
    if (0..cuts.len()).any(|arc| !(SHORTEST..=count * 2 / 3).contains(&length(&cuts, arc))) || cuts.is_empty() {
        return vec![0, count / 3, 2 * count / 3];
    }
    starts
}
