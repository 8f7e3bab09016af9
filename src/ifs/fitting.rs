//! Other ways to describe a map, and ways to make one system from others.

use kurbo::{Point, Rect, Vec2};

use super::{Map, System, SystemError};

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

    /// The map that scales `from` evenly and centres it in `to`.
    pub(crate) fn boxing(from: Rect, to: Rect) -> Self {
        let scale = to.width().max(to.height()).max(1e-9) / from.width().max(from.height()).max(1e-9);
        let shift = to.center().to_vec2() - from.center().to_vec2() * scale;
        Self::new([scale, 0.0, 0.0, scale, shift.x, shift.y])
    }
}

impl System {
    /// The plain system with one map w replaced by w ∘ v for every map v. The attractor is the same.
    #[doc(hidden)]
    pub fn subdivided(&self, index: usize) -> Result<Self, SystemError> {
        let replace = |(own, &map): (usize, &Map)| {
            if own == index { self.maps().iter().map(|&first| map.after(first)).collect() } else { vec![map] }
        };
        Self::new(self.maps().iter().enumerate().flat_map(replace).collect())
    }

    /// The same attractor, moved and scaled to lie in `region`.
    #[doc(hidden)]
    pub fn fitted_to(&self, region: Rect) -> Result<Self, SystemError> {
        Ok(self.in_coordinates(Map::boxing(self.bounds()?, region)))
    }

    /// The plain system a share `t` of the way from this one to `other`, which is first brought to
    /// the same size and place. Each map moves to a near one; the shorter code repeats its maps.
    /// A blend of contractions is a contraction, so there is an attractor all the way.
    #[doc(hidden)]
    pub fn morphed(&self, other: &Self, t: f64) -> Result<Self, SystemError> {
        let bounds = self.bounds()?;
        let other = other.fitted_to(bounds)?;
        let count = self.maps().len().max(other.maps().len());
        let mut goals: Vec<Map> = other.maps().iter().copied().cycle().take(count).collect();
        let blend = |from: Map| {
            let gap = |goal: Map| (from.apply(bounds.center()) - goal.apply(bounds.center())).hypot2();
            let goal =
                goals.remove((0..goals.len()).min_by(|&i, &j| gap(goals[i]).total_cmp(&gap(goals[j]))).unwrap_or(0));
            Map::new(std::array::from_fn(|i| from.coefficients()[i] * (1.0 - t) + goal.coefficients()[i] * t))
        };
        Self::new(self.maps().iter().copied().cycle().take(count).map(blend).collect())
    }
}
