//! Numbers that have a short exact form, and how to write them.

use crate::ifs::Map;

/// A number has a form if it is this near to it. Codes are often typed with nine decimals.
const EXACT: f64 = 2e-8;
/// The denominators of fractions. Those of plain decimals, such as 10 and 25, are left out.
const DENOMINATORS: [i32; 17] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 14, 16, 18, 24, 27, 32, 36];
/// The numbers under a root: those of hexagons, squares and pentagons.
const ROOTS: [i32; 3] = [3, 2, 5];
/// Beyond this size only whole numbers are simple.
const LARGEST: f64 = 4.0;
/// The denominators of a sum, such as (√5 − 1)/2.
const DENOMINATORS_OF_SUMS: [i32; 3] = [1, 2, 4];
/// The largest whole number in such a sum.
const MOST_ADDED: i32 = 5;
/// Any other number is written with at most this many significant digits.
const DIGITS: usize = 12;

/// The number (`whole` + `times` √`root`) / `over`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Simple {
    whole: i32,
    times: i32,
    root: i32,
    over: i32,
}

/// A way of writing numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation {
    /// As √3/4, which the page also reads.
    Plain,
    /// As `\frac{\sqrt{3}}{4}`.
    Latex,
    /// As `sqrt(3)/4`, with this name for the function.
    Program(&'static str),
}

impl Simple {
    /// The exact form of a number, if it has one.
    pub fn of(value: f64) -> Option<Self> {
        let nearest = |root: i32, over: i32| (value * f64::from(over) / f64::from(root).sqrt()).round() as i32;
        let fractions = DENOMINATORS.map(|over| Self { whole: nearest(1, over), times: 0, root: 1, over });
        let roots = ROOTS
            .into_iter()
            .flat_map(|root| DENOMINATORS.map(|over| Self { whole: 0, times: nearest(root, over), root, over }));
        let sums = ROOTS.into_iter().flat_map(|root| [1, -1].map(|times| (root, times))).flat_map(|(root, times)| {
            DENOMINATORS_OF_SUMS.map(|over| {
                let whole = (value * f64::from(over) - f64::from(times) * f64::from(root).sqrt()).round() as i32;
                Self { whole: whole.clamp(-MOST_ADDED, MOST_ADDED), times, root, over }
            })
        });
        let forms = fractions.into_iter().chain(roots).chain(sums);
        forms.take(if value.abs() <= LARGEST { usize::MAX } else { 1 }).find(|own| (own.value() - value).abs() < EXACT)
    }

    /// The nearest floating-point number.
    pub fn value(self) -> f64 {
        (f64::from(self.whole) + f64::from(self.times) * f64::from(self.root).sqrt()) / f64::from(self.over) + 0.0
    }

    /// The number, written out.
    pub fn text(self, notation: Notation) -> String {
        let Self { whole, times, root, over } = self;
        if whole <= 0 && times <= 0 && (whole, times) != (0, 0) {
            let opposite = Self { whole: -whole, times: -times, ..self }.text(notation);
            let needs_brackets = whole != 0 && times != 0 && over == 1;
            return if needs_brackets { format!("-({opposite})") } else { format!("-{opposite}") };
        }
        let (radical, product) = match notation {
            Notation::Plain => (format!("√{root}"), ""),
            Notation::Latex => (format!("\\sqrt{{{root}}}"), ""),
            Notation::Program(name) => (format!("{name}({root})"), "*"),
        };
        let top = match (whole, times) {
            (_, 0) => whole.to_string(),
            (0, 1) => radical,
            (0, _) => format!("{times}{product}{radical}"),
            (..0, _) => format!("{radical}{whole}"),
            _ => format!("{whole}{}{radical}", if times < 0 { '-' } else { '+' }),
        };
        match notation {
            _ if over == 1 => top,
            Notation::Latex => format!("\\frac{{{top}}}{{{over}}}"),
            _ if whole != 0 && times != 0 => format!("({top})/{over}"),
            _ => format!("{top}/{over}"),
        }
    }
}

impl Map {
    /// The exact forms of a to f. There are none unless its whole matrix has them, since 1/5 would look odd beside 0.26.
    pub(crate) fn exact_forms(self) -> [Option<Simple>; 6] {
        let (numbers, mut forms) = (self.coefficients(), [None; 6]);
        for at in 0..6 {
            forms[at] = Simple::of(numbers[at]);
            if at < 4 && forms[at].is_none() {
                return [None; 6];
            }
        }
        forms
    }

    /// a to f, each in its exact form or else as a decimal.
    pub(crate) fn texts(self, notation: Notation) -> [String; 6] {
        let (numbers, forms) = (self.coefficients(), self.exact_forms());
        let decimal = |number: f64| (format!("{number:.*e}", DIGITS - 1).parse().unwrap_or(number) + 0.0).to_string();
        std::array::from_fn(|at| forms[at].map_or_else(|| decimal(numbers[at]), |form| form.text(notation)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ifs::formula;

    #[test]
    fn a_form_is_written_as_it_was_read() {
        let forms =
            ["0", "-7", "116", "1/2", "-2/9", "√3/4", "-√2/2", "2√3/9", "(√5-1)/2", "(3-√5)/2", "-(1+√5)/4", "-(1+√2)"];
        for text in forms {
            assert_eq!(Simple::of(formula::number(text).unwrap()).unwrap().text(Notation::Plain), text);
        }
        assert_eq!([0.85, 0.3333, 116.5, 1e30, f64::NAN].map(Simple::of), [None; 5]);
    }

    #[test]
    fn a_map_is_written_in_fractions_only_if_its_whole_matrix_has_them() {
        let koch = Map::new([1.0 / 6.0, -0.288_675_135, 0.288_675_135, 1.0 / 6.0, 0.37, 0.0]);
        assert_eq!(koch.texts(Notation::Latex)[1], "-\\frac{\\sqrt{3}}{6}");
        assert_eq!(koch.texts(Notation::Program("sqrt")), ["1/6", "-sqrt(3)/6", "sqrt(3)/6", "1/6", "0.37", "0"]);
        assert_eq!(Map::new([0.2, -0.26, 0.23, 0.22, 0.0, 1.6]).texts(Notation::Plain)[0], "0.2");
    }
}
