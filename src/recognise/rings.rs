//! The cheap descriptor: a Fourier series of the set along each of some rings about its middle.
//!
//! A turn only shifts the phases, so two sets are compared at every turn at once.

use std::array::from_fn;
use std::f64::consts::TAU;
use std::sync::LazyLock;

use super::spread::undone;
use crate::ifs::Map;
use crate::shape::Mask;

const RINGS: usize = 12;
const HARMONICS: usize = 16;
/// The outermost ring lies at this radius, in a frame where the root mean square is 1.
const REACH: f32 = 2.0;
const TURNS: usize = 64;

/// The cosine and the sine of each harmonic at each turn.
static WAVES: LazyLock<[[[f32; TURNS]; 2]; HARMONICS]> = LazyLock::new(|| {
    let wave =
        |harmonic: usize, of: fn(f64) -> f64| from_fn(|turn| of(TAU * (harmonic * turn) as f64 / TURNS as f64) as f32);
    from_fn(|harmonic| [wave(harmonic, libm::cos), wave(harmonic, libm::sin)])
});

pub struct Rings {
    /// For each ring, its harmonics' real parts and their imaginary parts. Their squares sum to 1.
    series: [[[f32; HARMONICS]; 2]; RINGS],
    /// From the rings' frame to the mask's pixels.
    frame: Map,
}

/// One way to lay a set over another.
#[derive(Clone, Copy)]
pub struct Pose {
    /// From 0 for equal sets to 1.
    pub distance: f32,
    /// In steps of the turns that are tried.
    turn: f32,
    is_mirrored: bool,
}

impl Rings {
    pub fn numbers(&self) -> impl Iterator<Item = f32> {
        self.series.iter().flatten().flatten().copied()
    }

    pub fn from_numbers(next: &mut impl FnMut() -> f32, frame: Map) -> Self {
        Self { series: from_fn(|_| from_fn(|_| from_fn(|_| next()))), frame }
    }

    pub fn frame(&self) -> Map {
        self.frame
    }

    pub fn new(mask: &Mask, frame: Map) -> Self {
        let (mut series, back) = ([[[0.0_f32; HARMONICS]; 2]; RINGS], undone(frame));
        for point in mask.centres().map(|centre| back.apply(centre)) {
            let (x, y) = (point.x as f32, point.y as f32);
            let radius = (x * x + y * y).sqrt().max(1e-6);
            let place = (radius * RINGS as f32 / REACH - 0.5).clamp(0.0, RINGS as f32 - 1.001);
            let (mut real, mut imaginary) = (1.0, 0.0);
            for harmonic in 0..HARMONICS {
                for (ring, share) in series[place as usize..].iter_mut().zip([1.0 - place.fract(), place.fract()]) {
                    ring[0][harmonic] += share * real;
                    ring[1][harmonic] += share * imaginary;
                }
                (real, imaginary) = ((real * x - imaginary * y) / radius, (real * y + imaginary * x) / radius);
            }
        }
        // So weighted, a product of two series is that of the two sets over the plane.
        for (at, ring) in series.iter_mut().enumerate() {
            ring[0][0] /= 2.0_f32.sqrt();
            ring.as_flattened_mut().iter_mut().for_each(|own| *own /= (at as f32 + 0.5).sqrt());
        }
        let all = series.as_flattened_mut().as_flattened_mut();
        let length = all.iter().map(|own| own * own).sum::<f32>().sqrt();
        all.iter_mut().for_each(|own| *own /= length);
        Self { series, frame }
    }

    /// The best turn of `other` as it is, and mirrored.
    pub fn poses(&self, other: &Self) -> [Pose; 2] {
        let mut sums = [[0.0_f32; HARMONICS]; 4];
        for (own, theirs) in self.series.iter().zip(&other.series) {
            for (which, sum) in sums.iter_mut().enumerate() {
                (0..HARMONICS).for_each(|at| sum[at] += own[which / 2][at] * theirs[which % 2][at]);
            }
        }
        [false, true].map(|is_mirrored| {
            let (side, mut products) = (if is_mirrored { -1.0 } else { 1.0 }, [0.0_f32; TURNS]);
            for (at, [cosines, sines]) in WAVES.iter().enumerate() {
                let (real, imaginary) = (sums[0][at] + side * sums[3][at], sums[2][at] - side * sums[1][at]);
                (0..TURNS).for_each(|turn| products[turn] += real * cosines[turn] + imaginary * sines[turn]);
            }
            let turn = (0..TURNS).fold(0, |best, turn| if products[turn] > products[best] { turn } else { best });
            // The top of the parabola through it and its neighbours.
            let [before, best, after] = [TURNS - 1, 0, 1].map(|step| products[(turn + step) % TURNS]);
            let turn = turn as f32 + (after - before) / (4.0 * best - 2.0 * (before + after)).max(1e-9);
            Pose { distance: (1.0 - best).max(0.0).sqrt(), turn, is_mirrored }
        })
    }

    /// The better of those two.
    pub fn pose(&self, other: &Self) -> Pose {
        let [plain, mirrored] = self.poses(other);
        if mirrored.distance < plain.distance { mirrored } else { plain }
    }

    /// From `other`'s pixels to our own, in a pose.
    pub fn placement(&self, other: &Self, Pose { turn, is_mirrored, .. }: Pose) -> Map {
        let ((sine, cosine), side) =
            (libm::sincos(TAU * f64::from(turn) / TURNS as f64), if is_mirrored { -1.0 } else { 1.0 });
        self.frame.after(Map::new([cosine, -sine * side, sine, cosine * side, 0.0, 0.0])).after(undone(other.frame))
    }
}

#[cfg(test)]
mod tests {
    use super::super::spread::Spread;
    use super::*;

    #[test]
    fn the_pose_undoes_a_turn_and_a_mirror() {
        let is_in = |x: f64, y: f64| (0.0..40.0).contains(&x) && (0.0..24.0).contains(&y) && (x < 10.0 || y < 9.0);
        let rings = |place: Map| {
            let mask = Mask::from_fn(160, 160, |x, y| {
                let (x, y) = undone(place).image_of(x as f64 + 0.5, y as f64 + 0.5);
                is_in(x, y)
            });
            Rings::new(&mask, Spread::of_pixels(&mask).plain_frame())
        };
        for place in [[0.9, -1.2, 1.2, 0.9, 80.0, 60.0], [-1.2, 0.9, 0.9, 1.2, 80.0, 60.0]].map(Map::new) {
            let (moved, own) = (rings(place), rings(Map::IDENTITY));
            let (pose, corner) = (moved.pose(&own), kurbo::Point::new(40.0, 0.0));
            assert!(
                pose.distance < 0.25 && moved.placement(&own, pose).apply(corner).distance(place.apply(corner)) < 3.0
            );
        }
    }
}
