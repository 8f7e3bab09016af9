//! Editing a map by dragging its image of a reference rectangle.

use kurbo::{Point, Rect, Vec2};
use serde::Deserialize;

use crate::ifs::Map;

/// Snapping divides the reference rectangle into this many steps, which gives halves, thirds and quarters.
pub(in crate::ifs) const GRID: f64 = 24.0;
/// Snapping rounds a rotation to a multiple of this.
pub(in crate::ifs) const SNAP_DEGREES: f64 = 15.0;

/// The part of a parallelogram that is held.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Handle {
    /// The whole of it, which moves.
    Body,
    /// One of the first three corners, which moves alone: to stretch, shear or mirror.
    Corner(usize),
    /// The fourth corner, which turns and scales it about its centre.
    Turn,
}

fn corners(rect: Rect) -> [Point; 4] {
    [(rect.x0, rect.y0), (rect.x1, rect.y0), (rect.x0, rect.y1), (rect.x1, rect.y1)].map(Point::from)
}

/// The nearest point of the grid over `reference`.
fn snapped(point: Point, reference: Rect) -> Point {
    let nearest = |x: f64, start: f64, span: f64| start + ((x - start) / span * GRID).round() * span / GRID;
    Point::new(nearest(point.x, reference.x0, reference.width()), nearest(point.y, reference.y0, reference.height()))
}

impl Map {
    /// The images of a rectangle's bottom-left, bottom-right, top-left and top-right corners.
    #[doc(hidden)]
    pub fn corners(self, reference: Rect) -> [Point; 4] {
        corners(reference).map(|corner| self.apply(corner))
    }

    /// The map that takes the rectangle's first three corners to `points`, tidily rounded.
    #[doc(hidden)]
    pub fn through(reference: Rect, points: [Point; 3], exact: bool) -> Option<Self> {
        let map = Self::fitting(&corners(reference).into_iter().zip(points).collect::<Vec<_>>())?;
        let digits = if exact { 1e12 } else { 1e4 };
        let unit = libm::pow(10.0, libm::log10(reference.size().max_side()).round());
        Some(Self::new(std::array::from_fn(|i| {
            let steps = if i < 4 { digits } else { digits / unit };
            (map.coefficients()[i] * steps).round() / steps + 0.0
        })))
    }

    /// The same for points that a user has clicked, which may `snap` to the grid.
    pub(crate) fn through_clicks(reference: Rect, points: [Point; 3], snap: bool) -> Option<Self> {
        Self::through(reference, if snap { points.map(|point| snapped(point, reference)) } else { points }, snap)
    }

    /// The map after `handle` has been dragged by `by`.
    #[doc(hidden)]
    pub fn dragged(self, reference: Rect, handle: Handle, by: Vec2, snap: bool) -> Self {
        let on_grid = |point| if snap { snapped(point, reference) } else { point };
        let [first, second, third, fourth] = self.corners(reference);
        let mut points = [first, second, third];
        match handle {
            Handle::Body => points = points.map(|point| point + (on_grid(first + by) - first)),
            Handle::Corner(index) => points[index % 3] = on_grid(points[index % 3] + by),
            Handle::Turn => {
                let centre = first.midpoint(fourth);
                let (from, to) = (fourth - centre, fourth + by - centre);
                let mut scale = (to.hypot2() / from.hypot2().max(1e-300)).sqrt();
                let mut angle = libm::atan2(from.cross(to), from.dot(to)).to_degrees();
                let [size, _, heading, ..] = self.scales_and_angles();
                if snap && size > 0.0 {
                    scale = (size * scale * GRID).round().max(1.0) / GRID / size;
                    angle = ((heading + angle) / SNAP_DEGREES).round() * SNAP_DEGREES - heading;
                }
                let turn = Self::from_scales_and_angles([scale, scale, angle, angle, centre.x, centre.y]);
                points = points.map(|point| turn.apply((point - centre).to_point()));
            }
        }
        Self::through(reference, points, snap).filter(|map| map.is_in_range()).unwrap_or(self)
    }

    /// The map with the same parallelogram, but its picture mirrored left to right.
    #[doc(hidden)]
    pub fn mirrored(self, reference: Rect) -> Self {
        let [first, second, _, fourth] = self.corners(reference);
        Self::through(reference, [second, first, fourth], true).unwrap_or(self)
    }
}
