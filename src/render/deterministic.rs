//! The deterministic algorithm: replace a picture by its collage, again and again.

use kurbo::{Point, Rect};
use serde::Deserialize;

use super::histogram::tags;
use super::{Histogram, Viewport};
use crate::ifs::{Figure, Map, System};
use crate::shape::Mask;

/// Points applied to maps in one step, at most. A system of very many maps thins its points.
const MOST_WORK: usize = 30_000_000;

/// The picture that the algorithm starts from.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[allow(missing_docs, reason = "the names say it")]
pub enum Start {
    Square,
    Disc,
    Triangle,
    Point,
    /// The user's own shape.
    Shape,
}

impl Start {
    /// The figure as a mask. For `Shape` it is a square, for callers that have no shape.
    pub fn mask(self) -> Mask {
        const SIDE: usize = 400;
        let figure = match self {
            Self::Disc | Self::Point => Figure::Disc,
            Self::Triangle => Figure::Triangle,
            Self::Square | Self::Shape => Figure::Square,
        };
        let zoom = if self == Self::Point { 40.0 } else { 1.0 };
        let unit = |pixel: usize| ((pixel as f64 + 0.5) / SIDE as f64 - 0.5) * zoom;
        Mask::from_fn(SIDE, SIDE, |x, y| figure.contains(Point::new(0.5 + unit(x), 0.5 - unit(y))))
    }
}

/// A picture on its way to the attractor, as exact points, one for each half pixel.
#[derive(Clone, Debug)]
pub struct Deterministic {
    system: System,
    /// Lays half-pixel cells over the attractor and its surroundings.
    grid: Viewport,
    /// The points that each map made. The starting picture and the fixed sets come last.
    groups: Vec<Vec<Point>>,
}

impl Deterministic {
    /// Starts from `mask`, scaled to fill `region`, with the detail that `pixels` across it can show.
    pub fn new(system: &System, mask: &Mask, region: Rect, pixels: usize) -> Self {
        let side = (2 * pixels).clamp(16, 1400);
        let to_code =
            Map::boxing(mask.extent(), region).after(Map::new([1.0, 0.0, 0.0, -1.0, 0.0, mask.height() as f64]));
        let scale = side as f64 / mask.width().max(mask.height()) as f64;
        let fine =
            mask.resized((mask.width() as f64 * scale) as usize + 1, (mask.height() as f64 * scale) as usize + 1);
        let mut groups = vec![Vec::new(); system.maps().len()];
        groups
            .push(fine.centres().map(|centre| to_code.apply(Point::new(centre.x / scale, centre.y / scale))).collect());
        Self { system: system.clone(), grid: Viewport::fitting(region, side, side, 0.0).padded(side / 2), groups }
    }

    /// Replaces the picture by the union of its images and the fixed sets.
    pub fn step(&mut self) {
        let (system, maps) = (&self.system, self.system.maps().len());
        let cost = if system.is_affine() { maps } else { maps * (4 + system.formula_size()) };
        let stride = self.groups.iter().map(Vec::len).sum::<usize>() * cost / MOST_WORK + 1;
        let (mut seen, mut scratch) = (Mask::new(self.grid.width, self.grid.height), Vec::new());
        let mut next = Vec::new();
        for map in 0..maps {
            let sources = self.groups.iter().enumerate().filter(|(last, _)| system.may_follow(*last, map));
            let mut points: Vec<Point> =
                sources.flat_map(|(_, points)| points.iter().step_by(stride)).copied().collect();
            system.apply(map, &mut points, &mut scratch);
            if system.is_recurrent() {
                seen = Mask::new(self.grid.width, self.grid.height);
            }
            points.retain(|&point| {
                let cell = self.grid.to_pixels.apply(point);
                let new = self.grid.extent().contains(cell) && !seen.contains(cell);
                seen.mark(cell);
                new
            });
            points.shrink_to_fit();
            next.push(points);
        }
        let spacing = 2.0 * self.grid.to_code().contractivity();
        next.push(system.fixed_sets().iter().flat_map(|set| set.points(spacing)).take(MOST_WORK / 8).collect());
        self.groups = next;
    }

    /// The picture as it stands.
    pub fn plot(&self, view: Viewport, lit: Option<usize>) -> Histogram {
        let mut histogram = Histogram::new(view);
        for (points, tag) in self.groups.iter().zip(tags(&self.system, lit)) {
            points.iter().for_each(|&point| histogram.plot(view.to_pixels.apply(point), tag));
        }
        histogram
    }
}
