//! Formulas over the complex numbers. Every function gives its principal value, by way of `libm`, so that the results
//! are the same on every platform.

use super::{Binary, Formula, Node, Unary};

/// A complex number.
pub type Complex = num_complex::Complex<f64>;

/// The variables that make a formula complex: the point, and a constant.
pub const COMPLEX_VARIABLES: [&str; 2] = ["z", "c"];
/// Whole powers up to this are found by multiplying, which is quicker and exact.
const MOST_MULTIPLIED: f64 = 64.0;

/// The number of length 1 at an angle, in radians.
pub fn unit(angle: f64) -> Complex {
    let (sine, cosine) = libm::sincos(angle);
    Complex::new(cosine, sine)
}

/// The principal `n`th root.
#[inline]
pub fn nth_root(z: Complex, n: u32) -> Complex {
    match n {
        2 => sqrt(z),
        4 => sqrt(sqrt(z)),
        _ => unit(arg(z) / f64::from(n)) * libm::pow(z.norm_sqr(), 0.5 / f64::from(n)),
    }
}

/// A number as a formula writes it, such as `-0.8 + 0.156i`.
pub fn complex_text(z: Complex) -> String {
    let sign = if z.im < 0.0 { '-' } else { '+' };
    if z.im == 0.0 { (z.re + 0.0).to_string() } else { format!("{} {sign} {}i", z.re + 0.0, z.im.abs()) }
}

/// Adding zero turns −0 into 0, so that a negative real number is always on the upper side of the cut.
fn arg(z: Complex) -> f64 {
    libm::atan2(z.im + 0.0, z.re)
}

#[inline]
fn sqrt(z: Complex) -> Complex {
    // The larger part comes first, since the smaller would lose its digits in a subtraction.
    let larger = ((z.norm_sqr().sqrt() + z.re.abs()) / 2.0).sqrt();
    let smaller = if larger == 0.0 { 0.0 } else { z.im.abs() / (2.0 * larger) };
    let (re, im) = if z.re >= 0.0 { (larger, smaller) } else { (smaller, larger) };
    Complex::new(re, if z.im < 0.0 { -im } else { im })
}

fn exp(z: Complex) -> Complex {
    unit(z.im) * libm::exp(z.re)
}

fn log(z: Complex) -> Complex {
    Complex::new(libm::log(z.norm_sqr()) / 2.0, arg(z))
}

fn unary(function: Unary, z: Complex) -> Complex {
    let waves = || (exp(z * Complex::I), exp(-z * Complex::I));
    match function {
        Unary::Negate => -z,
        Unary::Sin => (waves().0 - waves().1) / (2.0 * Complex::I),
        Unary::Cos => (waves().0 + waves().1) / 2.0,
        Unary::Exp => exp(z),
        Unary::Log => log(z),
        Unary::Sqrt => sqrt(z),
        Unary::Cbrt => nth_root(z, 3),
        Unary::Abs => z.norm_sqr().sqrt().into(),
        Unary::Conj => z.conj(),
        Unary::Re => z.re.into(),
        Unary::Im => z.im.into(),
        _ => f64::NAN.into(),
    }
}

fn binary(function: Binary, z: Complex, w: Complex) -> Complex {
    match function {
        Binary::Add => z + w,
        Binary::Subtract => z - w,
        Binary::Multiply => z * w,
        Binary::Divide => z / w,
        Binary::Power if w.im == 0.0 && w.re.fract() == 0.0 && w.re.abs() <= MOST_MULTIPLIED => z.powi(w.re as i32),
        Binary::Power if z == Complex::ZERO && w.re > 0.0 => z,
        Binary::Power => exp(w * log(z)),
        _ => f64::NAN.into(),
    }
}

impl Formula {
    /// Replaces each of some values of z by the formula's value there. That may be infinite or NaN.
    pub fn evaluate_complex(&self, values: &mut [Complex], c: Complex) {
        // An operand that does not depend on z is held, and worked out, only once.
        let mut stack: Vec<Vec<Complex>> = Vec::new();
        for &node in self.nodes() {
            let mut pop = || stack.pop().unwrap_or_default();
            let operand = match node {
                Node::Constant(value) => vec![value.into()],
                Node::Imaginary => vec![Complex::I],
                Node::Variable(0) => values.to_vec(),
                Node::Variable(_) => vec![c],
                Node::Unary(function) => pop().into_iter().map(|z| unary(function, z)).collect(),
                Node::Binary(function) => {
                    let (right, left) = (pop(), pop());
                    let pairs = left.iter().cycle().zip(right.iter().cycle()).take(left.len().max(right.len()));
                    pairs.map(|(&z, &w)| binary(function, z, w)).collect()
                }
            };
            stack.push(operand);
        }
        values.iter_mut().zip(stack[0].iter().cycle()).for_each(|(value, &result)| *value = result);
    }

    /// The value of a complex formula that uses neither variable.
    pub fn complex_constant(&self) -> Complex {
        let mut value = [Complex::ZERO];
        self.evaluate_complex(&mut value, Complex::ZERO);
        value[0]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(text: &str) -> Complex {
        let formula = Formula::parse(text, COMPLEX_VARIABLES).unwrap_or_else(|error| panic!("{text}: {error}"));
        let again = Formula::parse(&formula.text(COMPLEX_VARIABLES), COMPLEX_VARIABLES).unwrap();
        let [first, second] = [formula, again].map(|formula| {
            let mut values = [Complex::new(3.0, 4.0); 3];
            formula.evaluate_complex(&mut values, Complex::new(6.0, 0.0));
            values[2]
        });
        assert_eq!(first, second, "{text} changed when it was printed");
        first
    }

    #[test]
    fn formulas_read_as_a_textbook_writes_them() {
        for (text, re, im) in [
            ("sqrt(z - c)", 1.0, 2.0),
            ("-√(z − c)", -1.0, -2.0),
            ("(z - c)^(1/2)", 1.0, 2.0),
            ("sqrt(-4)", 0.0, 2.0),
            ("z² + c", -1.0, 24.0),
            ("(1 + i)z / 2", -0.5, 3.5),
            ("iz - 0.5i", -4.0, 2.5),
            ("conj(z) abs(z)", 15.0, -20.0),
            ("e^(2πi/4)", 0.0, 1.0),
            ("exp(pi i) + re(z) im(z)", 11.0, 0.0),
            ("(2z + i) / (cz - 18)", 0.375, -0.25),
            ("cbrt(8i)", 3.0_f64.sqrt(), 1.0),
            ("sin(z)^2 + cos(z)^2", 1.0, 0.0),
            ("1 / 2i", 0.0, -0.5),
        ] {
            assert!((value(text) - Complex::new(re, im)).norm_sqr() < 1e-20, "{text} is {}", value(text));
        }
    }

    #[test]
    fn each_kind_of_formula_refuses_the_names_of_the_other() {
        for text in ["x + 1", "min(z, c)", "zebra"] {
            assert!(Formula::parse(text, COMPLEX_VARIABLES).is_err(), "{text}");
        }
        for text in ["i * x", "conj(x)", "x y"] {
            assert!(Formula::parse(text, ["x", "y"]).is_err(), "{text}");
        }
    }
}
