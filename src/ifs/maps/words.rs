//! What a map does to its copy, as a person would say it.

use crate::ifs::Map;

/// Sizes are given to the nearest per cent, so a smaller difference than this does not show in the words.
const HALF_A_PERCENT: f64 = 0.005;
/// Two scales within this share of each other are one size: the eye does not see the squash.
const UNSEEN_SQUASH: f64 = 0.04;
/// A copy with almost no width is called a line, if it is at least this many times as long as it is wide.
const LINE_ASPECT: f64 = 10.0;
/// The smallest scale that is given as a number, which rounds to "0.1%".
const SMALLEST: f64 = 0.0005;
/// The largest scale that is given as a number.
const LARGEST: f64 = 100.0;
/// A mirrored copy that is turned further than this is nearer to being mirrored the other way.
const NEARLY_UPSIDE_DOWN: i32 = 135;

const NAMED_SIZES: [(f64, &str); 7] = [
    (1.0 / 4.0, "a quarter of the size"),
    (1.0 / 3.0, "a third of the size"),
    (1.0 / 2.0, "half size"),
    (2.0 / 3.0, "two thirds of the size"),
    (3.0 / 4.0, "three quarters of the size"),
    (1.0, "full size"),
    (2.0, "twice the size"),
];

impl Map {
    /// What the map does, apart from moving: "half size, turned 45°".
    ///
    /// The steps are taken in the order given. Two sizes are a width and a height, "mirrored" is
    /// left to right, and a turn is anticlockwise with y up, unless the words say otherwise.
    #[doc(hidden)]
    pub fn in_words(self) -> String {
        let Self { a, b, c, d, .. } = self;
        let (long, short) = self.singular_values();
        if long.is_nan() {
            return "undefined".into();
        } else if long > LARGEST {
            return "vastly enlarged".into();
        } else if long < SMALLEST {
            return "shrunk to a point".into();
        } else if short < HALF_A_PERCENT && short * LINE_ASPECT < long {
            return format!("flattened to a line, {} as long{}", percent(long), turned(degrees(c - b, a + d)));
        }
        if self.determinant() > 0.0 {
            return self.as_slant().unwrap_or_else(|| self.sized() + &turned(degrees(c - b, a + d)));
        }
        match degrees(-c - b, d - a) {
            turn if turn.abs() > NEARLY_UPSIDE_DOWN => {
                format!("{}, mirrored top to bottom{}", self.sized(), turned(turn - 180 * turn.signum()))
            }
            turn => format!("{}, mirrored{}", self.sized(), turned(turn)),
        }
    }

    /// The stretch of the polar decomposition: what is left of the map without its mirror and turn.
    fn sized(self) -> String {
        let Self { a, b, c, d, .. } = self;
        let (long, short) = self.singular_values();
        // The longer axis lies at half the angle of this vector, which comes from MᵀM.
        let (upright, diagonal) = (a * a + c * c - b * b - d * d, 2.0 * (a * b + c * d));
        let manner = if diagonal.abs() > upright.abs() { " diagonally" } else { "" };
        if upright >= 0.0 { size(long, short, manner) } else { size(short, long, manner) }
    }

    /// The words for a shear along one axis, which nobody sees as a squash and a turn.
    fn as_slant(self) -> Option<String> {
        let Self { a, b, c, d, .. } = self;
        let (long, short) = self.singular_values();
        let slant = match (degrees(c, a), degrees(b, d)) {
            (0, slant) | (slant, 0) => slant.abs(),
            _ => 0,
        };
        let is_seen = (1..90).contains(&slant) && long - short > UNSEEN_SQUASH * long;
        is_seen.then(|| format!("{}, slanted {slant}°", size(a, d, "")))
    }
}

fn size(width: f64, height: f64, manner: &str) -> String {
    let (long, mean) = (width.max(height), (width + height) / 2.0);
    if (width - height).abs() > UNSEEN_SQUASH * long && percent(width) != percent(height) {
        let verb = if long > 1.0 + HALF_A_PERCENT { "stretched" } else { "squashed" };
        return format!("{verb}{manner} to {} by {}", percent(width), percent(height));
    }
    let named = NAMED_SIZES.iter().find(|(scale, _)| (mean - scale).abs() < HALF_A_PERCENT);
    named.map_or_else(|| format!("{} size", percent(mean)), |(_, name)| (*name).into())
}

fn percent(scale: f64) -> String {
    match (scale * 1000.0).round() as u32 {
        tenths @ ..10 => format!("0.{tenths}%"),
        _ => format!("{}%", (scale * 100.0).round() as u32),
    }
}

/// The angle of the vector (x, y), from −180 to 180.
fn degrees(y: f64, x: f64) -> i32 {
    libm::atan2(y, x).to_degrees().round() as i32
}

fn turned(degrees: i32) -> String {
    match degrees {
        0 => String::new(),
        -179..0 => format!(", turned {}° clockwise", -degrees),
        _ => format!(", turned {}°", degrees.abs()),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn linear([a, b, c, d]: [f64; 4]) -> Map {
        Map::new([a, b, c, d, 3.0, -7.0])
    }

    fn turn(degrees: f64) -> Map {
        let (sin, cos) = libm::sincos(degrees.to_radians());
        linear([cos, -sin, sin, cos])
    }

    #[track_caller]
    fn check(cases: &[([f64; 4], &str)]) {
        for &(matrix, words) in cases {
            assert_eq!(linear(matrix).in_words(), words, "{matrix:?}");
        }
    }

    #[test]
    fn similarities_have_a_size_a_mirror_and_a_turn() {
        check(&[
            ([1.0, 0.0, 0.0, 1.0], "full size"),
            ([0.497, 0.002, 0.001, 0.504], "half size"),
            ([0.51, 0.0, 0.0, 0.51], "51% size"),
            ([0.3536, -0.3536, 0.3536, 0.3536], "half size, turned 45°"),
            ([0.0, 0.25, -0.25, 0.0], "a quarter of the size, turned 90° clockwise"),
            ([-0.5, 0.0, -0.0, -0.5], "half size, turned 180°"),
            ([-0.333, 0.0, 0.0, 0.333], "a third of the size, mirrored"),
            ([0.5, 0.0, 0.0, -0.5], "half size, mirrored top to bottom"),
            ([0.0, 0.5, 0.5, 0.0], "half size, mirrored, turned 90° clockwise"),
        ]);
    }

    #[test]
    fn barnsleys_fern_reads_as_it_looks() {
        check(&[
            ([0.0, 0.0, 0.0, 0.16], "flattened to a line, 16% as long"),
            ([0.85, 0.04, -0.04, 0.85], "85% size, turned 3° clockwise"),
            ([0.2, -0.26, 0.23, 0.22], "squashed to 30% by 34%, turned 49°"),
            ([-0.15, 0.28, 0.26, 0.24], "squashed to 29% by 38%, mirrored, turned 54° clockwise"),
        ]);
    }

    #[test]
    fn distortions_are_named() {
        check(&[
            ([0.5, 0.0, 0.0, 0.2], "squashed to 50% by 20%"),
            ([0.5, 0.0, 0.0, 1.2], "stretched to 50% by 120%"),
            ([0.4, 0.2, 0.2, 0.4], "squashed diagonally to 60% by 20%"),
            ([0.5, 0.5, 0.0, 0.5], "half size, slanted 45°"),
            ([0.5, 0.0, -0.5, 0.25], "squashed to 50% by 25%, slanted 45°"),
            ([0.0, 0.3, 0.0, 0.0], "flattened to a line, 30% as long, turned 90° clockwise"),
        ]);
    }

    #[test]
    fn extremes_stay_short() {
        check(&[
            ([0.0; 4], "shrunk to a point"),
            ([0.003, 0.0, 0.0, 0.003], "0.3% size"),
            ([1e12, 0.0, 0.0, 1.0], "vastly enlarged"),
            ([f64::NAN, 0.0, 0.0, 1.0], "undefined"),
        ]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn the_words_give_back_the_steps(width in 5..45, height in 55..99, mirrored: bool, angle in 1..=135) {
            let sign = if mirrored { -1.0 } else { 1.0 };
            let squash = linear([sign * f64::from(width) / 100.0, 0.0, 0.0, f64::from(height) / 100.0]);
            let start = format!("squashed to {width}% by {height}%{}", if mirrored { ", mirrored" } else { "" });
            let words = |angle: i32| turn(angle.into()).after(squash).in_words();
            prop_assert_eq!(words(angle), format!("{start}, turned {angle}°"));
            prop_assert_eq!(words(-angle), format!("{start}, turned {angle}° clockwise"));
        }
    }
}
