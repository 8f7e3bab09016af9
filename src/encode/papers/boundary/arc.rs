//! Arcs as quadratics in arc length, and the maps between them (thesis, section 4.3, steps 5 and 6).

use std::ops::Range;

use kurbo::{Point, Vec2};

use super::outline::{Outline, SHORTEST};
use crate::encode::search::workings::ArcClass;
use crate::ifs::Map;

/// An arc that bulges by less than this many pixels is linear.
const FLAT: f64 = 0.7;
/// The points along an arc that a map is fitted to.
const SAMPLES: usize = 9;

/// A stretch of an outline, with the quadratic that stands for it.
#[derive(Clone, Debug)]
pub struct Arc {
    /// The index of its outline.
    pub outline: usize,
    /// Its ends, by arc length.
    pub span: Range<f64>,
    pub class: ArcClass,
    /// The position, velocity and half the acceleration at arc length `middle`.
    terms: [Vec2; 3],
    middle: f64,
}

impl Arc {
    /// The least-squares quadratic through a stretch of outline.
    pub fn fit(outlines: &[Outline], outline: usize, span: Range<f64>) -> Self {
        let (points, middle) = (outlines[outline].between(span.clone()), (span.start + span.end) / 2.0);
        // (s, s²) → (x, y) is an affine map, whose columns are the quadratic's terms.
        let pairs: Vec<(Point, Point)> =
            points.iter().map(|&(s, point)| (Point::new(s - middle, (s - middle) * (s - middle)), point)).collect();
        let Map { a, b, c, d, e, f } =
            Map::fitting(&pairs).unwrap_or(Map::new([1.0, 0.0, 0.0, 0.0, points[0].1.x, points[0].1.y]));
        let terms = [Vec2::new(e, f), Vec2::new(a, c), Vec2::new(b, d)];
        let half = (span.end - span.start) / 2.0;
        let bulge = -terms[1].cross(terms[2]) / terms[1].hypot2().sqrt().max(1e-9) * half * half;
        let class = if bulge.abs() < FLAT {
            ArcClass::Linear
        } else if bulge > 0.0 {
            ArcClass::Convex
        } else {
            ArcClass::Concave
        };
        Self { outline, span, class, terms, middle }
    }

    pub fn length(&self) -> f64 {
        self.span.end - self.span.start
    }

    /// The two halves. One that is too short to fit keeps this arc's quadratic and class.
    pub fn halves(&self, outlines: &[Outline]) -> [Self; 2] {
        let middle = (self.span.start + self.span.end) / 2.0;
        [self.span.start..middle, middle..self.span.end].map(|span| match span.end - span.start > SHORTEST as f64 {
            true => Self::fit(outlines, self.outline, span),
            false => Self { span, ..self.clone() },
        })
    }

    /// Points at even steps along the quadratic.
    pub fn samples(&self) -> [Point; SAMPLES] {
        std::array::from_fn(|step| {
            let s = self.span.start + self.length() * step as f64 / (SAMPLES - 1) as f64 - self.middle;
            (self.terms[0] + self.terms[1] * s + self.terms[2] * (s * s)).to_point()
        })
    }

    /// The least-squares map from this arc onto another.
    ///
    /// A straight arc says nothing about the direction across it, and the texts do not say what to do
    /// then. It gets the similarity that joins the ends, which keeps the shape on the same side.
    pub fn map_onto(&self, other: &Self) -> Option<Map> {
        let (from, to) = (self.samples(), other.samples());
        if self.class == other.class && self.class != ArcClass::Linear {
            return Map::fitting(&from.into_iter().zip(to).collect::<Vec<_>>());
        }
        let frame = |points: [Point; SAMPLES]| {
            [points[0], points[SAMPLES - 1], points[0] + (points[SAMPLES - 1] - points[0]).turn_90()]
        };
        Map::fitting(&frame(from).into_iter().zip(frame(to)).collect::<Vec<_>>())
    }
}

/// The first arcs of every outline. Cutting by dr/ds breaks a straight edge where it passes the
/// centroid, so with `rejoin`, straight neighbours that run the same way are put together again.
pub fn first_arcs(outlines: &[Outline], rejoin: bool) -> Vec<Arc> {
    let mut arcs: Vec<Arc> = Vec::new();
    for (index, outline) in outlines.iter().enumerate() {
        for range in &outline.arcs {
            let arc = Arc::fit(outlines, index, outline.lengths[range.start]..outline.lengths[range.end]);
            let straight = |last: &Arc| {
                rejoin && last.outline == index && last.class == ArcClass::Linear && arc.class == ArcClass::Linear
            };
            let joined = arcs
                .last()
                .filter(|last| straight(last))
                .map(|last| Arc::fit(outlines, index, last.span.start..arc.span.end));
            match (joined.filter(|joined| joined.class == ArcClass::Linear), arcs.last_mut()) {
                (Some(joined), Some(last)) => *last = joined,
                _ => arcs.push(arc),
            }
        }
    }
    arcs
}
