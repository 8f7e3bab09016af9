//! Other ways to describe a map: by scales and angles, or by where it takes some points.

use kurbo::{Point, Rect, Vec2};

use crate::ifs::Map;

impl Map {
    /// The map with matrix [r₁ cos θ₁, −r₂ sin θ₂; r₁ sin θ₁, r₂ cos θ₂], from `[r₁, r₂, θ₁, θ₂, e, f]`.
    /// Angles are in degrees, and right angles give exact zeros.
    #[doc(hidden)]
    pub fn from_scales_and_angles([r1, r2, first, second, e, f]: [f64; 6]) -> Self {
        let turn = |degrees: f64| {
            let (sin, cos) = libm::sincos(degrees.to_radians());
            if degrees % 90.0 == 0.0 { (sin.round(), cos.round()) } else { (sin, cos) }
        };
        let ((sin1, cos1), (sin2, cos2)) = (turn(first), turn(second));
        Self::new([r1 * cos1, -r2 * sin2, r1 * sin1, r2 * cos2, e, f].map(|x| x + 0.0))
    }

    /// `[r₁, r₂, θ₁, θ₂, e, f]`. A map that mirrors has a negative r₂.
    #[doc(hidden)]
    pub fn scales_and_angles(self) -> [f64; 6] {
        let sign = if self.determinant() < 0.0 { -1.0 } else { 1.0 };
        let angle = |y: f64, x: f64| libm::atan2(y + 0.0, x + 0.0).to_degrees();
        let (r1, r2) = (libm::hypot(self.a, self.c), sign * libm::hypot(self.b, self.d));
        [r1, r2, angle(self.c, self.a), angle(-self.b * sign, self.d * sign), self.e, self.f]
    }

    /// The map that takes each pair's first point nearest to its second, by least squares. Three
    /// pairs fix it exactly. `None` if the first points lie on one line.
    #[doc(hidden)]
    pub fn fitting(pairs: &[(Point, Point)]) -> Option<Self> {
        let count = pairs.len() as f64;
        let (from, to) = pairs.iter().fold((Vec2::ZERO, Vec2::ZERO), |sum, pair| {
            (sum.0 + pair.0.to_vec2() / count, sum.1 + pair.1.to_vec2() / count)
        });
        let (mut spread, mut cross) = ([0.0; 6], [0.0; 6]);
        for (p, q) in pairs.iter().map(|&(p, q)| (p - from, q - to)) {
            for (index, (row, column)) in [(0, p.x), (0, p.y), (1, p.x), (1, p.y)].into_iter().enumerate() {
                spread[index] += [p.x, p.y][row] * column;
                cross[index] += [q.x, q.y][row] * column;
            }
        }
        let spread = Self::new(spread);
        let linear = Self::new(cross).after(
            spread
                .inverse()
                .filter(|_| spread.determinant() > 1e-18 * (spread.a + spread.d) * (spread.a + spread.d))?,
        );
        let shift = to - linear.apply(from.to_point()).to_vec2();
        Some(Self { e: shift.x, f: shift.y, ..linear })
    }

    /// The linear map with the matrix `[a, b, c, d]`, if it can serve to change a code's unit.
    pub(crate) fn unit([a, b, c, d]: [f64; 4]) -> Option<Self> {
        Some(Self::new([a, b, c, d, 0.0, 0.0]))
            .filter(|own| own.is_in_range() && own.inverse().is_some_and(Self::is_in_range))
    }

    /// The similarity that takes (0, 0) and (1, 0) to two points.
    pub(crate) fn spanning(from: Point, to: Point, is_mirrored: bool) -> Self {
        let (way, side) = (to - from, if is_mirrored { -1.0 } else { 1.0 });
        Self::new([way.x, -side * way.y, way.y, side * way.x, from.x, from.y])
    }

    /// The map that scales `from` evenly and centres it in `to`.
    pub(crate) fn boxing(from: Rect, to: Rect) -> Self {
        let scale = to.width().max(to.height()).max(1e-9) / from.width().max(from.height()).max(1e-9);
        let shift = to.center().to_vec2() - from.center().to_vec2() * scale;
        Self::new([scale, 0.0, 0.0, scale, shift.x, shift.y])
    }
}
