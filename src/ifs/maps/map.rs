//! Affine maps of the plane.

use kurbo::{Affine, Point, Rect, Vec2};
use serde::{Deserialize, Serialize};

/// An affine map: x' = ax + by + e, y' = cx + dy + f.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the type's comment defines the six letters")]
pub struct Map {
    pub a: f64,
    pub b: f64,
    pub c: f64,
    pub d: f64,
    pub e: f64,
    pub f: f64,
}

impl Map {
    /// The map that moves nothing.
    pub const IDENTITY: Self = Self::new([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]);

    /// A map from `[a, b, c, d, e, f]`.
    pub const fn new([a, b, c, d, e, f]: [f64; 6]) -> Self {
        Self { a, b, c, d, e, f }
    }

    /// The map that scales about the origin.
    pub(crate) const fn scaling(factor: f64) -> Self {
        Self::new([factor, 0.0, 0.0, factor, 0.0, 0.0])
    }

    /// The largest difference between a coefficient of one map and the other's. It is infinite if either has a NaN.
    pub(crate) fn gap(self, other: Self) -> f64 {
        let gaps = self.coefficients().into_iter().zip(other.coefficients()).map(|(own, other)| (own - other).abs());
        gaps.map(|gap| if gap.is_nan() { f64::INFINITY } else { gap }).fold(0.0, f64::max)
    }

    /// `[a, b, c, d, e, f]`.
    pub const fn coefficients(self) -> [f64; 6] {
        [self.a, self.b, self.c, self.d, self.e, self.f]
    }

    /// The image of the point (x, y).
    pub fn image_of(self, x: f64, y: f64) -> (f64, f64) {
        self.apply(Point::new(x, y)).into()
    }

    #[doc(hidden)]
    #[inline]
    pub fn apply(self, point: Point) -> Point {
        self.affine() * point
    }

    /// `self ∘ first`: the map that applies `first`, then `self`.
    pub fn after(self, first: Self) -> Self {
        Self::from_affine(self.affine() * first.affine())
    }

    /// The factor by which areas change; negative if the map mirrors.
    pub fn determinant(self) -> f64 {
        self.a * self.d - self.b * self.c
    }

    /// The largest and the smallest factor by which a length changes.
    pub fn singular_values(self) -> (f64, f64) {
        // The scales of the rotation and the reflection add along one axis, and cancel along the other.
        let [rotation, reflection] = self.rotation_and_reflection().map(|part| libm::hypot(part.x, part.y));
        (rotation + reflection, (rotation - reflection).abs())
    }

    /// A 2 × 2 matrix is a scaled rotation plus a scaled reflection. Each is given by where it takes (1, 0).
    pub(in crate::ifs) fn rotation_and_reflection(self) -> [Vec2; 2] {
        let Self { a, b, c, d, .. } = self;
        [Vec2::new(a + d, c - b) / 2.0, Vec2::new(a - d, c + b) / 2.0]
    }

    fn from_rotation_and_reflection([turn, flip]: [Vec2; 2]) -> Self {
        Self::new([turn.x + flip.x, flip.y - turn.y, turn.y + flip.y, turn.x - flip.x, 0.0, 0.0])
    }

    /// The map a `share` of the way to `goal`, by turning, stretching and moving the image of `centre`. Blending the
    /// coefficients would shrink a copy to nothing in the middle of a half turn. A copy cannot turn into its mirror
    /// image without going flat, so that change is made at once.
    pub(crate) fn turned_towards(self, goal: Self, share: f64, centre: Point) -> Self {
        let start = if self.determinant() * goal.determinant() < 0.0 { goal } else { self };
        let (from, to) = (start.rotation_and_reflection(), goal.rotation_and_reflection());
        let between = |from: Vec2, to: Vec2| {
            let [first, last] = [from, to].map(|part| libm::hypot(part.x, part.y));
            let heading = if first > 0.0 { from } else { to };
            let angle = libm::atan2(heading.y, heading.x) + share * libm::atan2(heading.cross(to), heading.dot(to));
            Vec2::new(libm::cos(angle), libm::sin(angle)) * (first + (last - first) * share)
        };
        Self::from_rotation_and_reflection([0, 1].map(|part| between(from[part], to[part])))
            .taking(centre, self.apply(centre).lerp(goal.apply(centre), share))
    }

    /// The nearest map whose singular values are both at least `least`, and which takes `centre` to the same place.
    pub(crate) fn thickened(self, least: f64, centre: Point) -> Self {
        let parts = self.rotation_and_reflection();
        let [rotation, reflection] = parts.map(|part| part.hypot2().sqrt());
        if (rotation - reflection).abs() >= least {
            return self;
        }
        let (sum, difference) = ((rotation + reflection).max(least), least.copysign(rotation - reflection));
        let resized = |part: Vec2, old: f64, new: f64| if old > 0.0 { part * (new / old) } else { Vec2::new(new, 0.0) };
        let turn = resized(parts[0], rotation, (sum + difference) / 2.0);
        let flip = resized(parts[1], reflection, (sum - difference) / 2.0);
        Self::from_rotation_and_reflection([turn, flip]).taking(centre, self.apply(centre))
    }

    /// The same linear part, shifted so that it takes `from` to `to`.
    pub(crate) fn taking(self, from: Point, to: Point) -> Self {
        let shift = to - self.apply(from);
        Self { e: self.e + shift.x, f: self.f + shift.y, ..self }
    }

    /// The largest factor by which a distance changes. The map contracts if this is below 1.
    pub fn contractivity(self) -> f64 {
        self.singular_values().0
    }

    /// Whether repeating the map draws every point to one place: its eigenvalues lie inside the unit circle. Every
    /// contraction does, and so does a shear that stretches some distances at first.
    pub(crate) fn attracts(self) -> bool {
        let determinant = self.determinant();
        determinant.abs() < 1.0 && (self.a + self.d).abs() < 1.0 + determinant
    }

    /// The one point that the map leaves in place, or `None` if there are none or many.
    #[doc(hidden)]
    pub fn fixed_point(self) -> Option<Point> {
        let undo = Self::new([1.0 - self.a, -self.b, -self.c, 1.0 - self.d, 0.0, 0.0]).inverse()?;
        Some(undo.apply(Point::new(self.e, self.f)))
    }

    /// The inverse, or `None` if the map flattens the plane onto a line or a point.
    pub fn inverse(self) -> Option<Self> {
        let inverse = self.affine().inverse();
        inverse.is_finite().then(|| Self::from_affine(inverse))
    }

    /// Whether every coefficient is small enough that the renderers' products cannot overflow.
    pub(crate) fn is_in_range(self) -> bool {
        self.coefficients().iter().all(|x| x.abs() <= 1e12)
    }

    /// The same map in other coordinates: its conjugate by `change`, which takes the old ones to the new and must be
    /// invertible.
    pub(crate) fn in_coordinates(self, change: Self) -> Self {
        Self::from_affine(change.affine() * self.affine() * change.affine().inverse())
    }

    /// The smallest axis-aligned box around the image of `rect`.
    pub(crate) fn apply_to_box(self, rect: Rect) -> Rect {
        self.affine().transform_rect_bbox(rect)
    }

    fn affine(self) -> Affine {
        Affine::new([self.a, self.c, self.b, self.d, self.e, self.f])
    }

    fn from_affine(affine: Affine) -> Self {
        let [a, c, b, d, e, f] = affine.as_coeffs();
        Self { a, b, c, d, e, f }
    }
}
