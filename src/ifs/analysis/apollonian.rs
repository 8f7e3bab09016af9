//! Apollonian gaskets, as Möbius maps.
//!
//! The part between three touching circles is the attractor of three maps. A whole gasket is four copies of that part.
//! It cannot be an attractor itself, since any Möbius image of it is another whole gasket.

use std::f64::consts::PI;

use crate::ifs::formula::{Complex, complex_text, unit};
use crate::ifs::{Attractor, Blueprint, OWN, Part, Source, System, SystemError, Transform, Warp, WarpKind};

/// The map that makes one corner of the part whose corners are the cube roots of 1, as its numerator and denominator.
const CORNER: [&str; 2] = ["((sqrt(3) - 1) z + 1)", "(sqrt(3) + 1 - z)"];
/// Those roots, as factors.
const THIRDS: [&str; 3] = ["", "(-1 + sqrt(3) i) / 2 ", "(-1 - sqrt(3) i) / 2 "];
/// Coefficients are written to this many parts of the largest.
const PRECISION: f64 = 1e5;

/// (az + b) / (cz + d).
#[derive(Clone, Copy)]
struct Moebius([Complex; 4]);

impl Moebius {
    /// The map that takes three points to 0, 1 and ∞.
    fn normalising([p, q, r]: [Complex; 3]) -> Self {
        Self([q - r, -p * (q - r), q - p, -r * (q - p)])
    }

    fn after(self, Self([e, f, g, h]): Self) -> Self {
        let [a, b, c, d] = self.0;
        Self([a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h])
    }

    fn inverse(self) -> Self {
        let [a, b, c, d] = self.0;
        Self([d, -b, -c, a])
    }

    fn text(self) -> String {
        let largest = self
            .0
            .into_iter()
            .fold(Complex::ZERO, |most, own| if own.norm_sqr() > most.norm_sqr() { own } else { most });
        let rounded = |z: Complex| Complex::new(z.re.round(), z.im.round()) / PRECISION;
        let [a, b, c, d] = self.0.map(|own| complex_text(rounded(own / largest * PRECISION)));
        format!("(({a}) z + ({b})) / (({c}) z + ({d}))")
    }
}

fn transforms(texts: impl IntoIterator<Item = String>) -> impl Iterator<Item = Transform> {
    texts.into_iter().filter_map(|text| Warp::parse(WarpKind::Complex, [&text, "0"]).ok().map(Transform::from))
}

fn corners() -> impl Iterator<Item = Transform> {
    transforms(THIRDS.map(|turn| format!("{turn}{} / {}", CORNER[0], CORNER[1])))
}

/// The part of a gasket between three equal circles.
pub fn apollonian_triangle() -> Result<System, SystemError> {
    System::of_transforms(corners())
}

/// A whole gasket. It is in the unit circle if it is given the points where its three largest circles touch that, which
/// must run anticlockwise. Otherwise it is the symmetric one, whose outer circle has a radius of 2 + √3.
pub fn apollonian_gasket(touching: Option<[Complex; 3]>) -> Result<System, SystemError> {
    // Taking the reciprocal swaps the middle circle with the outer one, so it turns a corner into an outer part.
    let root = 3.0_f64.sqrt();
    let texts: Vec<String> = match touching {
        None => {
            ["z".into()].into_iter().chain(THIRDS.map(|turn| format!("{turn}{} / {}", CORNER[1], CORNER[0]))).collect()
        }
        Some(touching) => {
            let own = [-1.0, 1.0, 3.0].map(|sixths| unit(sixths * PI / 3.0) * (2.0 + root));
            let change = Moebius::normalising(touching).inverse().after(Moebius::normalising(own));
            let outer = [0.0, 1.0, 2.0]
                .map(|thirds| unit(thirds * 2.0 * PI / 3.0))
                .map(|turn| change.after(Moebius([-turn, turn * (root + 1.0), (root - 1.0).into(), Complex::ONE])));
            [change].into_iter().chain(outer).map(Moebius::text).collect()
        }
    };
    const TRIANGLE: usize = OWN + 1;
    let copies = transforms(texts).map(|own| (own, OWN)).chain(corners().map(|own| (own, TRIANGLE)));
    System::build(Blueprint {
        parts: copies
            .map(|(own, within)| Part {
                weight: (within == OWN).then_some(0.25),
                ..Part::new(own, Source::Set(TRIANGLE), within)
            })
            .collect(),
        attractors: [(OWN, "Gasket"), (TRIANGLE, "Curved triangle")]
            .map(|(set, name)| Attractor { set, name: name.into() })
            .into(),
        ..Blueprint::default()
    })
}
