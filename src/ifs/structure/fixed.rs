//! Fixed, or condensation, sets: figures that are part of the attractor, along with all their images.

use kurbo::{Point, Rect};
use rand::RngExt;
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

use crate::ifs::Map;

/// A figure within the unit square.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Figure {
    /// From (½, 0) to (½, 1).
    Line,
    /// With corners (0, 0), (1, 0) and (½, 1).
    Triangle,
    /// The square itself.
    Square,
    /// The largest disc in it.
    Disc,
}

impl Figure {
    /// A point of the figure, at random.
    pub fn sample(self, random: &mut Pcg32) -> Point {
        loop {
            let point = Point::new(if self == Self::Line { 0.5 } else { random.random() }, random.random());
            if self.contains(point) {
                return point;
            }
        }
    }

    /// Its corners, or a line's ends. A disc is given as a polygon with so many.
    pub fn corners(self, of_disc: usize) -> Vec<Point> {
        let on_circle = |corner: usize| {
            let (sine, cosine) = libm::sincos(std::f64::consts::TAU * corner as f64 / of_disc as f64);
            Point::new(0.5 + cosine / 2.0, 0.5 + sine / 2.0)
        };
        let listed: &[(f64, f64)] = match self {
            Self::Line => &[(0.5, 0.0), (0.5, 1.0)],
            Self::Triangle => &[(0.0, 0.0), (1.0, 0.0), (0.5, 1.0)],
            Self::Square => &[(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)],
            Self::Disc => return (0..of_disc).map(on_circle).collect(),
        };
        listed.iter().copied().map(Point::from).collect()
    }

    /// Its share of the unit square.
    pub fn area(self) -> f64 {
        match self {
            Self::Line => 0.0,
            Self::Triangle => 0.5,
            Self::Square => 1.0,
            Self::Disc => std::f64::consts::FRAC_PI_4,
        }
    }

    /// Whether a point is in the figure.
    pub fn contains(self, point: Point) -> bool {
        let (x, y) = (point.x - 0.5, point.y - 0.5);
        y.abs() <= 0.5
            && match self {
                Self::Line => x == 0.0,
                Self::Triangle => x.abs() <= (0.5 - y) / 2.0,
                Self::Square => x.abs() <= 0.5,
                Self::Disc => x * x + y * y <= 0.25,
            }
    }
}

/// A figure, placed in code space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FixedSet {
    /// The figure.
    pub figure: Figure,
    /// From the unit square to code space.
    pub place: Map,
}

impl FixedSet {
    /// A box around the set.
    pub fn bounds(self) -> Rect {
        let half = if self.figure == Figure::Line { 0.0 } else { 0.5 };
        self.place.apply_to_box(Rect::new(0.5 - half, 0.0, 0.5 + half, 1.0))
    }

    /// The pixels within a box whose centres are in the set, which must be placed in pixels.
    pub fn pixels(self, within: Rect) -> impl Iterator<Item = (usize, usize)> {
        let (area, back) = (self.bounds().intersect(within), self.place.inverse());
        let (columns, rows) = (area.x0 as usize..area.x1.ceil() as usize, area.y0 as usize..area.y1.ceil() as usize);
        let is_in = move |&(x, y): &(usize, usize)| {
            back.is_some_and(|back| self.figure.contains(back.apply(Point::new(x as f64 + 0.5, y as f64 + 0.5))))
        };
        rows.filter(move |_| area.area() > 0.0).flat_map(move |y| columns.clone().map(move |x| (x, y))).filter(is_in)
    }

    /// Points of the set about `spacing` apart, or further if that would take over 4,096 along a side.
    pub fn points(self, spacing: f64) -> impl Iterator<Item = Point> {
        let Map { a, b, c, d, .. } = self.place;
        let steps = |x: f64, y: f64| ((libm::hypot(x, y) / spacing).min(2047.0) as usize + 1) * 2;
        let (columns, rows) = (steps(a, c), steps(b, d));
        let across = if self.figure == Figure::Line { columns / 2..=columns / 2 } else { 0..=columns };
        let grid = across
            .flat_map(move |x| (0..=rows).map(move |y| Point::new(x as f64 / columns as f64, y as f64 / rows as f64)));
        grid.filter(move |&point| self.figure.contains(point)).map(move |point| self.place.apply(point))
    }
}
