//! Maps as the search handles them: single precision, in the target's pixels about its centroid.

use rand::RngExt;
use rand_pcg::Pcg32;
use wide::f32x4;

use crate::ifs::Map;

/// A code of at most this many maps is short. Its copies are large, and an exact code is as likely as a likeness to fit.
pub const FEW: usize = 8;
/// The gene pool chooses at most this many. Enough small maps cover any shape, and that makes no exact code.
pub const MOST_EXACT: usize = 12;
/// No map has a larger scale than this. Weaker contractions make attractors that are wildly sensitive.
pub const LARGEST_SCALE: f32 = 0.95;
/// A map's share of a full step is this times 1 minus its scale, which offsets how far its fixed point moves.
pub const STEP_PER_CONTRACTION: f32 = 2.0;
/// A fitted singular value may be off by this much, which is a few pixels across a copy.
const SCALE_NOISE: f32 = 0.03;
/// About a pixel's own variance, which keeps a straight line's covariance invertible.
const PIXEL_VARIANCE: f64 = 0.1;

pub type Vector = [f32; 2];

/// An affine map, as `[a, b, c, d, e, f]`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Gene(pub [f32; 6]);

impl Gene {
    pub const IDENTITY: Self = Self([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]);

    /// A rotation by a random angle, mirrored half of the time.
    pub fn random_turn(random: &mut Pcg32) -> Self {
        let [cos, sin] = random_direction(random);
        Self(if random.random() { [cos, -sin, sin, cos, 0.0, 0.0] } else { [cos, sin, sin, -cos, 0.0, 0.0] })
    }

    /// The map whose copy of a shape with this `spread` has the same mean and covariance, and is turned at random.
    pub fn turned_in_place(self, spread: Self, random: &mut Pcg32) -> Self {
        self.after(spread).after(Self::random_turn(random)).after(spread.inverse())
    }

    /// A rotation by `angle` radians, after a mirror in the x axis if `mirrored`.
    pub fn turn(angle: f32, mirrored: bool) -> Self {
        let (sin, cos) = libm::sincosf(angle);
        Self(if mirrored { [cos, sin, sin, -cos, 0.0, 0.0] } else { [cos, -sin, sin, cos, 0.0, 0.0] })
    }

    /// The turn and scaling that take the unit vector along x to this one.
    pub fn similarity([x, y]: Vector) -> Self {
        Self([x, -y, y, x, 0.0, 0.0])
    }

    pub fn scaling(x: f32, y: f32) -> Self {
        Self([x, 0.0, 0.0, y, 0.0, 0.0])
    }

    #[inline]
    pub fn apply(self, [x, y]: Vector) -> Vector {
        let [a, b, c, d, e, f] = self.0;
        [a * x + b * y + e, c * x + d * y + f]
    }

    /// The linear part's transpose, applied to a vector.
    #[inline]
    pub fn transposed(self, [x, y]: Vector) -> Vector {
        let [a, b, c, d, ..] = self.0;
        [a * x + c * y, b * x + d * y]
    }

    /// Where the shape's centroid goes.
    pub fn centre(self) -> Vector {
        [self.0[4], self.0[5]]
    }

    /// The same linear part, shifted so that it takes `from` to `to`.
    pub fn taking(mut self, from: Vector, to: Vector) -> Self {
        let now = self.apply(from);
        self.0[4] += to[0] - now[0];
        self.0[5] += to[1] - now[1];
        self
    }

    /// `self ∘ first`.
    pub fn after(self, first: Self) -> Self {
        let ([a, b, c, d, ..], [p, q, r, s, ..]) = (self.0, first.0);
        let [e, f] = self.apply(first.centre());
        Self([a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s, e, f])
    }

    /// The sum, coefficient by coefficient.
    pub fn plus(self, change: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] + change.0[i]))
    }

    pub fn determinant(self) -> f32 {
        self.0[0] * self.0[3] - self.0[1] * self.0[2]
    }

    /// The inverse. A flat map gets a huge but finite one.
    pub fn inverse(self) -> Self {
        let [a, b, c, d, ..] = self.0;
        let k = 1.0 / self.determinant().abs().max(1e-9).copysign(self.determinant());
        Self([k * d, -k * b, -k * c, k * a, 0.0, 0.0]).taking(self.centre(), [0.0; 2])
    }

    /// The maps that give this one when they are applied twice, and that Cayley and Hamilton's theorem finds.
    pub fn square_roots(self) -> impl Iterator<Item = Self> {
        let ([a, b, c, d, ..], fixed) = (self.0, self.resolvent().apply(self.centre()));
        let determinants = [1.0, -1.0].map(|sign| sign * self.determinant().sqrt());
        let root = move |determinant: f32, sign: f32| {
            let trace = sign * (a + d + 2.0 * determinant).sqrt();
            Self([a + determinant, b, c, d + determinant, 0.0, 0.0].map(|x| x / trace)).taking(fixed, fixed)
        };
        let roots =
            determinants.into_iter().flat_map(move |determinant| [1.0, -1.0].map(|sign| root(determinant, sign)));
        roots.filter(|root| root.0.iter().all(|x| x.is_finite()))
    }

    /// (I − A)⁻¹, which takes the map's shift to its fixed point.
    pub fn resolvent(self) -> Self {
        let [a, b, c, d, ..] = self.0;
        Self([1.0 - a, -b, -c, 1.0 - d, 0.0, 0.0]).inverse()
    }

    /// The matrix as a scaled rotation plus a scaled reflection, each as (cos, sin) times its scale.
    pub fn parts(self) -> [Vector; 2] {
        let [a, b, c, d, ..] = self.0;
        [[(a + d) / 2.0, (c - b) / 2.0], [(a - d) / 2.0, (c + b) / 2.0]]
    }

    /// The larger and the smaller singular value.
    pub fn scales(self) -> (f32, f32) {
        let [rotation, reflection] = self.parts().map(length);
        (rotation + reflection, (rotation - reflection).abs())
    }

    /// Whether it only scales, turns, mirrors and shifts, as far as a fit can tell.
    pub fn is_similarity(self) -> bool {
        self.scales().0 - self.scales().1 < SCALE_NOISE
    }

    /// Whether it surely shrinks in every direction.
    pub fn is_contraction(self) -> bool {
        self.scales().0 < 1.0 - SCALE_NOISE
    }

    /// Whether it presses the shape onto a line, as a fern's stem map does.
    pub fn is_stroke(self) -> bool {
        self.scales().1 < SCALE_NOISE
    }

    /// The largest eigenvalue's size. Repeating the map shrinks everything if this is below 1, even where one
    /// step does not.
    pub fn spectral_radius(self) -> f32 {
        let (half_trace, determinant) = ((self.0[0] + self.0[3]) / 2.0, self.determinant());
        let discriminant = half_trace * half_trace - determinant;
        if discriminant >= 0.0 { half_trace.abs() + discriminant.sqrt() } else { determinant.sqrt() }
    }

    /// The share of a full step that this map should take. A weakly contracting map moves its attractor much
    /// further than it moves itself.
    pub fn stable_step(self) -> f32 {
        (STEP_PER_CONTRACTION * (1.0 - self.scales().0)).min(1.0)
    }

    /// The nearest map whose singular values lie between `least` and `most`, and which is finite.
    pub fn clamped(self, least: f32, most: f32) -> Self {
        if !self.0.iter().all(|x| x.abs() < 1e4) {
            return Self::scaling(most / 2.0, most / 2.0);
        }
        let [rotation, reflection] = self.parts();
        let (q, r) = (length(rotation), length(reflection));
        if q + r <= most && (q - r).abs() >= least {
            return self;
        }
        let (large, small) = ((q + r).clamp(least, most), (q - r).abs().clamp(least, most).copysign(q - r));
        let ([p, s], [u, v]) = (resized(rotation, (large + small) / 2.0), resized(reflection, (large - small) / 2.0));
        Self([p + u, v - s, v + s, p - u, self.0[4], self.0[5]])
    }

    /// The nearest map that only scales, turns, mirrors and shifts.
    pub fn undistorted(self) -> Self {
        let ([[p, s], [u, v]], [e, f]) = (self.parts(), self.centre());
        Self(if self.determinant() >= 0.0 { [p, -s, s, p, e, f] } else { [u, v, v, -u, e, f] })
    }

    /// The nearest map that has no area.
    pub fn flattened(self) -> Self {
        let half = self.scales().0 / 2.0;
        let [[p, s], [u, v]] = self.parts().map(|part| resized(part, half));
        Self([p + u, v - s, v + s, p - u, self.0[4], self.0[5]])
    }

    /// The root mean square distance between the two maps' images of a point, over a shape whose
    /// spread about its centroid is `spread`.
    pub fn distance(self, other: Self, spread: Self) -> f32 {
        let difference = Self(std::array::from_fn(|i| self.0[i] - other.0[i])).after(spread);
        difference.0.iter().map(|x| x * x).sum::<f32>().sqrt()
    }

    pub fn splat(self) -> WideGene {
        WideGene(self.0.map(f32x4::splat))
    }

    pub fn to_map(self) -> Map {
        Map::new(self.0.map(f64::from))
    }

    pub fn from_map(map: Map) -> Self {
        Self(map.coefficients().map(|x| x as f32))
    }
}

/// A map ready to move four points at once.
#[derive(Clone, Copy)]
pub struct WideGene([f32x4; 6]);

impl WideGene {
    #[inline]
    pub fn apply(&self, [x, y]: [f32x4; 2]) -> [f32x4; 2] {
        let [a, b, c, d, e, f] = self.0;
        [a * x + b * y + e, c * x + d * y + f]
    }
}

#[inline]
pub fn length([x, y]: Vector) -> f32 {
    (x * x + y * y).sqrt()
}

#[inline]
pub fn dot(a: Vector, b: Vector) -> f32 {
    a[0] * b[0] + a[1] * b[1]
}

#[inline]
pub fn between(from: Vector, to: Vector) -> Vector {
    [to[0] - from[0], to[1] - from[1]]
}

/// A vector of this length in the same direction, or along x if it has none.
fn resized(vector: Vector, new: f32) -> Vector {
    let old = length(vector);
    if old > 1e-9 { vector.map(|x| x * new / old) } else { [new, 0.0] }
}

pub fn random_direction(random: &mut Pcg32) -> Vector {
    loop {
        let vector = [random.random_range(-1.0..1.0), random.random_range(-1.0..1.0)];
        let length = length(vector);
        if (0.1..1.0).contains(&length) {
            return vector.map(|x| x / length);
        }
    }
}

/// The map that takes a round cloud of unit variance to one with the mean and covariance of `points`.
pub fn moments(points: impl Iterator<Item = Vector>) -> Gene {
    let mut sums = [0.0_f64; 6];
    for [x, y] in points.map(|point| point.map(f64::from)) {
        for (sum, term) in sums.iter_mut().zip([1.0, x, y, x * x, x * y, y * y]) {
            *sum += term;
        }
    }
    let [_, x, y, xx, xy, yy] = sums.map(|sum| sum / sums[0].max(1.0));
    let a = (xx - x * x + PIXEL_VARIANCE).sqrt();
    let c = (xy - x * y) / a;
    Gene([a, 0.0, c, (yy - y * y + PIXEL_VARIANCE - c * c).max(PIXEL_VARIANCE).sqrt(), x, y].map(|value| value as f32))
}

/// The sum of the lanes, in an order that is the same on every platform.
#[inline]
pub fn total(lanes: f32x4) -> f32 {
    let [a, b, c, d] = lanes.to_array();
    (a + b) + (c + d)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::kernel::testing::{assert_close, from_lanes, random_gene, random_point, seeded, to_lanes};

    fn cases() -> impl Iterator<Item = (Gene, Gene, Vector)> {
        let mut random = seeded();
        (0..200).map(move |_| (random_gene(&mut random), random_gene(&mut random), random_point(30.0, &mut random)))
    }

    #[test]
    fn maps_compose_invert_and_transpose() {
        for (u, v, point) in cases() {
            assert_close(&u.after(v).apply(point), &u.apply(v.apply(point)), 1e-5);
            assert_close(&u.inverse().after(u).0, &Gene::IDENTITY.0, 1e-4);
            assert_close(&[u.after(v).determinant()], &[u.determinant() * v.determinant()], 1e-5);
            assert_close(&u.taking(point, v.centre()).apply(point), &v.centre(), 1e-5);
            let moved = between(u.centre(), u.apply(point));
            assert_close(&[dot(u.transposed(v.centre()), point)], &[dot(v.centre(), moved)], 1e-4);
            assert_eq!(Gene::from_map(u.to_map()), u);
        }
    }

    #[test]
    fn the_resolvent_gives_the_fixed_point() {
        for (gene, ..) in cases() {
            let fixed = gene.resolvent().apply(gene.centre());
            assert_close(&gene.apply(fixed), &fixed, 1e-5);
        }
    }

    #[test]
    fn scales_are_singular_values_and_clamping_changes_only_those() {
        let mut random = seeded();
        for _ in 0..200 {
            let [before, after] = [(); 2].map(|()| Gene::random_turn(&mut random));
            let with = |x, y| after.after(Gene::scaling(x, y)).after(before).taking([0.0; 2], [3.0, -4.0]);
            let [x, y] = [(); 2].map(|()| random.random_range(0.01..1.5_f32));
            assert_close(&<[f32; 2]>::from(with(x, y).scales()), &[x.max(y), x.min(y)], 1e-5);
            assert_close(&with(x, y).clamped(0.2, 0.9).0, &with(x.clamp(0.2, 0.9), y.clamp(0.2, 0.9)).0, 1e-4);
        }
    }

    #[test]
    fn degenerate_maps_stay_finite() {
        let flat = Gene([0.5, 0.5, 0.5, 0.5, 1.0, 2.0]);
        assert!(flat.inverse().0.iter().all(|x| x.is_finite()));
        for gene in [flat, Gene([0.0; 6]), Gene([f32::NAN; 6]), Gene([f32::INFINITY; 6])] {
            let (large, small) = gene.clamped(0.1, 0.9).scales();
            assert!(small > 0.099 && large < 0.901, "{gene:?}");
        }
    }

    #[test]
    fn distance_is_the_root_mean_square_over_a_cloud_with_those_moments() {
        let half: Vec<Vector> = cases().map(|(.., [x, y])| [x + y, y / 2.0]).collect();
        let cloud = || half.iter().flat_map(|&[x, y]| [[x, y], [-x, -y]]);
        for (u, v, _) in cases().take(10) {
            let squares = cloud().map(|point| between(u.apply(point), v.apply(point))).map(|gap| dot(gap, gap));
            let expected = (squares.sum::<f32>() / cloud().count() as f32).sqrt();
            assert_close(&[u.distance(v, moments(cloud()))], &[expected], 2e-3);
        }
    }

    #[test]
    fn a_wide_gene_moves_each_lane_as_the_gene_does() {
        for (u, v, point) in cases() {
            let points = [point, v.centre(), v.apply(point), u.centre()];
            assert_eq!(from_lanes(u.splat().apply(to_lanes(points))), points.map(|point| u.apply(point)));
        }
    }

    #[test]
    fn a_map_is_among_the_square_roots_of_its_square() {
        let mut random = seeded();
        for gene in (0..50).map(|_| random_gene(&mut random)).filter(|gene| (gene.0[0] + gene.0[3]).abs() > 0.1) {
            let is_it = |root: Gene| root.distance(gene, Gene::IDENTITY) < 0.01;
            assert!(gene.after(gene).square_roots().any(is_it), "{gene:?}");
        }
    }

    #[test]
    fn a_turn_on_unequal_axes_stretches_and_yet_shrinks_when_repeated() {
        let axes = Gene::scaling(1.0, 2.0);
        let gene = axes.after(Gene::turn(0.8, false)).after(Gene::scaling(0.9, 0.9)).after(axes.inverse());
        assert!(gene.scales().0 > 1.3);
        assert_close(&[gene.spectral_radius(), Gene::scaling(-0.7, 0.2).spectral_radius()], &[0.9, 0.7], 1e-5);
    }
}
