//! Julia sets. That of zⁿ + c is the attractor of the n branches of its inverse, the nth roots of z − c.

use kurbo::Point;

use crate::ifs::formula::{Complex, complex_text};
use crate::ifs::{Map, System, SystemError, Transform, Warp, WarpKind};

/// Where maps are tried, to see if they are such roots. These are arbitrary, and lie on no likely branch cut.
const PROBES: [(f64, f64); 5] = [(0.31, 0.72), (-1.13, 0.41), (-0.57, -0.93), (1.27, -0.19), (0.07, -0.03)];
/// Squared differences below this are rounding.
const ROUNDING: f64 = 1e-16;
/// An orbit has escaped once its squared length is above this. The estimate of distance needs it to be large.
const ESCAPED: f64 = 1e6;
/// An orbit has fallen into an attracting cycle once its squared derivative is below this share of its largest.
const SETTLED: f64 = 1e-10;
/// An orbit inside the set moves about this far from it before it settles. So its largest derivative tells roughly how
/// near it started.
const BASIN_DEPTH: f64 = 0.08;

/// The Julia set of zⁿ + c.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Julia {
    /// n, which is at least 2.
    pub power: u32,
    /// c.
    pub constant: Complex,
    /// From the complex plane to code space.
    pub plane: Map,
}

/// What becomes of a point under zⁿ + c.
#[derive(Clone, Copy, Debug)]
pub struct Fate {
    /// The steps after which it has escaped. `None` is a point of the filled set.
    pub steps: Option<u32>,
    /// Roughly its distance from the Julia set, in the complex plane.
    pub distance: f64,
}

impl Julia {
    /// The system of its roots. Those are written out for powers of 2 to 4.
    pub fn system(self) -> Result<System, SystemError> {
        let roots: &[&str] = match self.power {
            2 => &["sqrt(z - c)", "-sqrt(z - c)"],
            3 => &["cbrt(z - c)", "(-1 + sqrt(3) i) / 2 cbrt(z - c)", "(-1 - sqrt(3) i) / 2 cbrt(z - c)"],
            4 => &["(z - c)^0.25", "i (z - c)^0.25", "-(z - c)^0.25", "-i (z - c)^0.25"],
            _ => &[],
        };
        let constant = complex_text(self.constant);
        let warps = roots.iter().filter_map(|root| Warp::parse(WarpKind::Complex, [root, &constant]).ok());
        System::of_transforms(warps.map(|warp| Transform::from(Warp { domain: self.plane, ..warp })))
    }

    /// zⁿ + c.
    #[inline]
    pub fn forward(self, z: Complex) -> Complex {
        z * self.lower_power(z) + self.constant
    }

    /// zⁿ⁻¹.
    #[inline]
    pub fn lower_power(self, z: Complex) -> Complex {
        (2..self.power).fold(z, |product, _| product * z)
    }

    /// Follows a point for up to `most` steps. The distance from outside is |z| ln |z| / 2|z′| at the orbit's end, which
    /// is Milnor's estimate.
    pub fn fate(self, mut z: Complex, most: u32) -> Fate {
        let (mut slope, mut steepest, factor) = (1.0, 1.0, f64::from(self.power * self.power));
        for step in 0..most {
            let size = z.norm_sqr();
            if size > ESCAPED {
                return Fate { steps: Some(step), distance: (size / slope).sqrt() * libm::log(size) / 4.0 };
            }
            let lower = self.lower_power(z);
            (z, slope) = (z * lower + self.constant, slope * factor * lower.norm_sqr());
            steepest = if slope > steepest { slope } else { steepest };
            if slope < SETTLED * steepest {
                break;
            }
        }
        Fate { steps: None, distance: BASIN_DEPTH / steepest.sqrt() }
    }

    /// Such as "z² − 0.8 + 0.156i".
    pub fn in_words(self) -> String {
        let superscript = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
        let term = |value: f64, unit: &str| match (value * 1e4).round() / 1e4 {
            0.0 => String::new(),
            1.0 if !unit.is_empty() => format!(" + {unit}"),
            -1.0 if !unit.is_empty() => format!(" − {unit}"),
            value => format!(" {} {}{unit}", if value < 0.0 { '−' } else { '+' }, value.abs()),
        };
        let power: String = self.power.to_string().chars().filter_map(superscript).collect();
        format!("z{power}{}{}", term(self.constant.re, ""), term(self.constant.im, "i"))
    }
}

impl System {
    /// The Julia set that it draws, if its maps are all the roots of z − c, however they are written.
    #[doc(hidden)]
    pub fn julia(&self) -> Option<Julia> {
        let (plane, power) = (self.warps().next()?.domain, self.parts().len());
        let is_complex = |warp: &&Warp| warp.kind == WarpKind::Complex && warp.domain == plane;
        if power < 2 || self.warps().filter(is_complex).count() < power || self.graph().members().len() > 1 {
            return None;
        }
        let (back, mut constant) = (plane.inverse()?, None);
        for probe in PROBES.map(Point::from) {
            let images = self.parts().iter().map(|part| back.apply(part.transform.image(plane.apply(probe))));
            let roots: Vec<Complex> = images.map(|image| Complex::new(image.x, image.y)).collect();
            for (index, root) in roots.iter().enumerate() {
                let own = Complex::new(probe.x, probe.y) - root.powu(power as u32);
                let is_same = (own - *constant.get_or_insert(own)).norm_sqr() < ROUNDING;
                (is_same && roots[..index].iter().all(|other| (root - other).norm_sqr() > ROUNDING)).then_some(())?;
            }
        }
        // The constant as it was written has no rounding error.
        let constant = constant?;
        let written = self.warps().find_map(Warp::constant).filter(|own| (own - constant).norm_sqr() < ROUNDING);
        Some(Julia { power: power as u32, constant: written.unwrap_or(constant), plane })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn julia(power: u32, re: f64, im: f64) -> Julia {
        Julia { power, constant: Complex::new(re, im), plane: Map::new([50.0, 0.0, 0.0, 40.0, 7.0, 9.0]) }
    }

    #[test]
    fn all_the_roots_make_a_julia_set_and_nothing_less_does() {
        for own in (2..=4).map(|power| julia(power, -0.8, 0.156)) {
            assert_eq!(own.system().unwrap().julia(), Some(own));
        }
        let typed = |texts: [&str; 2]| {
            let warps = texts.map(|text| Transform::from(Warp::parse(WarpKind::Complex, [text, "0"]).unwrap()));
            System::of_transforms(warps).unwrap().julia().map(Julia::in_words)
        };
        assert_eq!(typed(["(z + 1)^(1/2)", "i sqrt(-1 - z)"]), None);
        assert_eq!(typed(["(z + 1)^(1/2)", "-sqrt(1 + z)"]).unwrap(), "z² − 1");
        assert_eq!(typed(["sqrt(z - i)", "-sqrt(z - i)"]).unwrap(), "z² + i");
        assert_eq!(typed(["sqrt(z - i)", "-sqrt(z + i)"]), None);
    }

    #[test]
    fn the_distance_from_the_unit_circle_is_about_right() {
        let fate = |x: f64| julia(2, 0.0, 0.0).fate(Complex::new(x, 0.0), 100);
        assert!(fate(1.01).steps.is_some() && (0.004..0.02).contains(&fate(1.01).distance));
        assert!(fate(0.99).steps.is_none() && (0.001..0.02).contains(&fate(0.99).distance));
    }
}
