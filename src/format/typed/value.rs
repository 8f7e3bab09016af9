//! What a piece of arithmetic comes to: a real or complex number that is affine in x and y, or a list of such values.

/// A product of two values that are both this large is not worked out. Real ones are a table times a number or a point.
const LARGEST_PRODUCT: usize = 1_000_000;
/// Lists nest no deeper than a list of pairs of a matrix and a shift.
const MOST_NESTED: usize = 4;

/// x times one number, plus y times another, plus a constant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Linear(pub [f64; 3]);

impl Linear {
    pub fn constant(self) -> Option<f64> {
        (self.0[..2] == [0.0; 2]).then_some(self.0[2])
    }

    fn times(self, factor: f64) -> Self {
        Self(self.0.map(|part| part * factor))
    }
}

/// A real value. If it depends on a choice, such as a corner that is picked at random, it has one for each option.
#[derive(Clone, Debug, PartialEq)]
pub struct Formula {
    /// The choice's index among those of the text.
    pub choice: Option<usize>,
    pub options: Vec<Linear>,
}

impl From<Linear> for Formula {
    fn from(linear: Linear) -> Self {
        Self { choice: None, options: vec![linear] }
    }
}

impl From<f64> for Formula {
    fn from(number: f64) -> Self {
        Linear([0.0, 0.0, number]).into()
    }
}

impl Formula {
    /// The coordinate on this axis.
    pub fn variable(axis: usize) -> Self {
        Linear([f64::from(axis == 0), f64::from(axis == 1), 0.0]).into()
    }

    /// Its value, if that depends on nothing.
    pub fn number(&self) -> Option<f64> {
        self.options[0].constant().filter(|_| self.choice.is_none())
    }

    pub fn mentions_point(&self) -> bool {
        self.options.iter().any(|option| option.constant().is_none())
    }

    /// Their options side by side. `None` if they depend on different choices.
    pub fn zip(&self, other: &Self) -> Option<impl Iterator<Item = [Linear; 2]>> {
        let are_apart = self.choice.zip(other.choice).is_some_and(|(own, other)| own != other);
        let pairs = self.options.iter().cycle().zip(other.options.iter().cycle());
        (!are_apart).then(|| pairs.take(self.options.len().max(other.options.len())).map(|(a, b)| [*a, *b]))
    }

    fn join(&self, other: &Self, join: impl Fn(Linear, Linear) -> Option<Linear>) -> Option<Self> {
        let is_finite = |linear: &Linear| linear.0.iter().all(|part| part.is_finite());
        let options = self.zip(other)?.map(|[a, b]| join(a, b).filter(is_finite)).collect::<Option<_>>()?;
        Some(Self { choice: self.choice.or(other.choice), options })
    }

    /// A function of two values, neither of which may mention the point.
    pub fn with(&self, other: &Self, function: impl Fn(f64, f64) -> f64) -> Option<Self> {
        self.join(other, |a, b| Some(Linear([0.0, 0.0, function(a.constant()?, b.constant()?)])))
    }

    /// The same for one value.
    pub fn through(&self, function: impl Fn(f64) -> f64) -> Option<Self> {
        self.with(self, |number, _| function(number))
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        self.join(other, |Linear(a), Linear(b)| Some(Linear([0, 1, 2].map(|part| a[part] + b[part]))))
    }

    fn times(&self, other: &Self) -> Option<Self> {
        self.join(other, |a, b| a.constant().map(|factor| b.times(factor)).or_else(|| Some(a.times(b.constant()?))))
    }

    fn over(&self, other: &Self) -> Option<Self> {
        self.join(other, |Linear(a), b| b.constant().map(|divisor| Linear(a.map(|part| part / divisor))))
    }

    pub fn negated(&self) -> Self {
        Self { choice: self.choice, options: self.options.iter().map(|option| option.times(-1.0)).collect() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Real(Formula),
    /// Its real and imaginary parts.
    Complex([Formula; 2]),
    /// A point, a row, a matrix by rows, or a table. It is never empty.
    List(Vec<Value>),
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Real(number.into())
    }
}

impl Value {
    /// The point that the maps are applied to.
    pub fn point(is_complex: bool) -> Self {
        let parts = [0, 1].map(Formula::variable);
        if is_complex { Self::Complex(parts) } else { Self::List(parts.map(Self::Real).into()) }
    }

    pub fn list(entries: Vec<Self>) -> Option<Self> {
        (!entries.is_empty() && entries.iter().all(|entry| entry.depth() < MOST_NESTED)).then_some(Self::List(entries))
    }

    fn depth(&self) -> usize {
        self.entries().iter().map(|entry| entry.depth() + 1).max().unwrap_or(0)
    }

    /// A number has none.
    pub fn entries(&self) -> &[Self] {
        if let Self::List(entries) = self { entries } else { &[] }
    }

    /// Every real value in it, in reading order.
    pub fn formulas(&self) -> Vec<&Formula> {
        match self {
            Self::Real(formula) => vec![formula],
            Self::Complex(parts) => parts.iter().collect(),
            Self::List(entries) => entries.iter().flat_map(Self::formulas).collect(),
        }
    }

    /// The work of copying it.
    pub fn size(&self) -> usize {
        self.formulas().iter().map(|formula| formula.options.len()).sum()
    }

    pub fn mentions_point(&self) -> bool {
        self.formulas().into_iter().any(Formula::mentions_point)
    }

    pub fn real(&self) -> Option<&Formula> {
        if let Self::Real(formula) = self { Some(formula) } else { None }
    }

    pub fn number(&self) -> Option<f64> {
        self.real()?.number()
    }

    pub fn complex(&self) -> Option<[Formula; 2]> {
        match self {
            Self::Real(real) => Some([real.clone(), 0.0.into()]),
            Self::Complex(parts) => Some(parts.clone()),
            Self::List(_) => None,
        }
    }

    /// The same shape, with `change` made to each real value.
    pub fn each(&self, change: &dyn Fn(&Formula) -> Option<Formula>) -> Option<Self> {
        Some(match self {
            Self::Real(formula) => Self::Real(change(formula)?),
            Self::Complex([re, im]) => Self::Complex([change(re)?, change(im)?]),
            Self::List(entries) => Self::List(entries.iter().map(|entry| entry.each(change)).collect::<Option<_>>()?),
        })
    }

    /// Whichever of these `options` a choice picks. They must have one shape, and depend on no other choice.
    pub fn chosen(options: &[&Self], choice: usize) -> Option<Self> {
        let formula = |formulas: &mut dyn Iterator<Item = Option<Formula>>| {
            let options = formulas.map(|own| own.filter(|own| own.choice.is_none()).map(|own| own.options[0]));
            Some(Formula { choice: Some(choice), options: options.collect::<Option<_>>()? })
        };
        let part = |part: usize| formula(&mut options.iter().map(|option| Some(option.complex()?[part].clone())));
        let column =
            |at: usize| Self::chosen(&options.iter().map(|own| &own.entries()[at]).collect::<Vec<_>>(), choice);
        match options.first()?.entries().len() {
            0 if options.iter().all(|option| option.real().is_some()) => part(0).map(Self::Real),
            0 => Some(Self::Complex([part(0)?, part(1)?])),
            length if options.iter().all(|option| option.entries().len() == length) => {
                (0..length).map(column).collect::<Option<_>>().map(Self::List)
            }
            _ => None,
        }
    }

    /// Its value for one option of the choice that it depends on.
    pub fn option(&self, index: usize) -> Option<Self> {
        self.each(&|own| Some((*own.options.get(if own.choice.is_some() { index } else { 0 })?).into()))
    }

    /// What the name in this place gets, of so many that are set together.
    pub fn part(self, (place, count): (usize, usize)) -> Option<Self> {
        if count == 1 {
            Some(self)
        } else {
            self.entries().get(place).filter(|_| self.entries().len() == count).cloned()
        }
    }

    /// The rows of a matrix, if it is one.
    fn rows(&self) -> Option<Vec<&[Self]>> {
        let rows: Vec<&[Self]> = self.entries().iter().map(Self::entries).collect();
        let is_even = rows.iter().all(|row| row.len() == rows[0].len() && row.iter().all(|own| own.real().is_some()));
        (is_even && !rows.first()?.is_empty()).then_some(rows)
    }

    /// A single row or column stays as it is.
    pub fn transposed(&self) -> Self {
        let Some(rows) = self.rows() else { return self.clone() };
        let column = |at: usize| Self::List(rows.iter().map(|row| row[at].clone()).collect());
        Self::List((0..rows[0].len()).map(column).collect())
    }

    /// Beside a matrix or a shift, a multiple of x stands for the whole point, as in `x / 2 + (1, 0)`.
    fn as_whole_point(&self) -> Option<Self> {
        let formula = self.real().filter(|own| own.mentions_point())?;
        let scale = formula.join(formula, |Linear([x, y, constant]), _| {
            ([y, constant] == [0.0; 2]).then_some(Linear([0.0, 0.0, x]))
        })?;
        Self::point(false).each(&|part| part.times(&scale))
    }

    pub fn plus(&self, other: &Self) -> Option<Self> {
        match (self, other) {
            (Self::Real(a), Self::Real(b)) => a.plus(b).map(Self::Real),
            // Longer lists are being joined, and not added.
            (Self::List(a), Self::List(b)) if a.len() == b.len() && a.len() <= 3 => {
                let sum = |(a, b): (&Self, &Self)| a.plus(b).filter(|_| a.depth() == b.depth());
                a.iter().zip(b).map(sum).collect::<Option<_>>().map(Self::List)
            }
            (list @ Self::List(_), Self::Real(number)) | (Self::Real(number), list @ Self::List(_)) => {
                match Self::Real(number.clone()).as_whole_point() {
                    Some(point) => point.plus(list),
                    None => list
                        .each(&|part| part.plus(number))
                        .filter(|_| list.mentions_point() && !number.mentions_point()),
                }
            }
            _ => {
                let ([a, b], [c, d]) = (self.complex()?, other.complex()?);
                Some(Self::Complex([a.plus(&c)?, b.plus(&d)?]))
            }
        }
    }

    pub fn times(&self, other: &Self) -> Option<Self> {
        (self.size().saturating_mul(other.size()) <= LARGEST_PRODUCT).then_some(())?;
        match (self, other) {
            (Self::List(flat), _) if flat.len() == 4 && self.depth() == 1 && other.mentions_point() => {
                Self::List(flat.chunks(2).map(|row| Self::List(row.into())).collect()).times(other)
            }
            (Self::List(_), Self::Real(x)) if self.depth() == 2 && x.mentions_point() => {
                self.times(&other.as_whole_point()?)
            }
            (Self::Real(factor), value) | (value, Self::Real(factor)) => value.each(&|part| part.times(factor)),
            (Self::Complex([a, b]), Self::Complex([c, d])) => {
                Some(Self::Complex([a.times(c)?.plus(&b.times(d)?.negated())?, a.times(d)?.plus(&b.times(c)?)?]))
            }
            _ => match (self.rows(), other.rows()) {
                (Some(rows), None) => {
                    rows.iter().map(|row| dot(row, other.entries())).collect::<Option<_>>().map(Self::List)
                }
                (None, Some(_)) => other.transposed().times(self),
                (Some(_), Some(_)) => {
                    self.entries().iter().map(|row| row.times(other)).collect::<Option<_>>().map(Self::List)
                }
                (None, None) => None,
            },
        }
    }

    pub fn over(&self, other: &Self) -> Option<Self> {
        match other {
            Self::Real(divisor) if self.size().saturating_mul(other.size()) <= LARGEST_PRODUCT => {
                self.each(&|part| part.over(divisor))
            }
            Self::Complex([re, im]) => {
                let square = re.with(im, |re, im| re * re + im * im)?;
                self.times(&Self::Complex([re.over(&square)?, im.negated().over(&square)?]))
            }
            _ => None,
        }
    }

    /// Neither may mention the point, since no power of it is affine.
    pub fn to_the(&self, power: &Self) -> Option<Self> {
        if let (Self::Real(base), Self::Real(power)) = (self, power) {
            return base.with(power, libm::pow).map(Self::Real);
        }
        let [re, im] = self.complex()?;
        let log = Self::Complex([re.with(&im, |re, im| libm::log(libm::hypot(re, im)))?, im.with(&re, libm::atan2)?]);
        log.times(power)?.exp()
    }

    pub fn exp(&self) -> Option<Self> {
        let Self::Complex([re, im]) = self else { return self.real()?.through(libm::exp).map(Self::Real) };
        let part = |turn: fn(f64) -> f64| re.with(im, |re, im| libm::exp(re) * turn(im));
        Some(Self::Complex([part(libm::cos)?, part(libm::sin)?]))
    }
}

fn dot(row: &[Value], column: &[Value]) -> Option<Value> {
    let mut products = row.iter().zip(column).map(|(a, b)| a.real()?.times(b.real()?));
    let sum = products.try_fold(Formula::from(0.0), |sum, product| sum.plus(&product?));
    sum.filter(|_| row.len() == column.len()).map(Value::Real)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn list<const N: usize>(numbers: [f64; N]) -> Value {
        Value::List(numbers.map(Value::from).into())
    }

    fn linears(value: Option<Value>) -> Vec<[f64; 3]> {
        value.unwrap().formulas().iter().flat_map(|formula| &formula.options).map(|linear| linear.0).collect()
    }

    #[test]
    fn a_matrix_acts_on_a_column_and_a_row_acts_on_a_matrix() {
        let (matrix, point) = (Value::List(vec![list([1.0, 2.0]), list([3.0, 4.0])]), Value::point(false));
        assert_eq!(linears(matrix.times(&point)), [[1.0, 2.0, 0.0], [3.0, 4.0, 0.0]]);
        assert_eq!(linears(point.times(&matrix)), [[1.0, 3.0, 0.0], [2.0, 4.0, 0.0]]);
    }

    #[test]
    fn what_is_not_affine_has_no_value() {
        let z = Value::point(true);
        assert_eq!([z.times(&z), z.to_the(&2.0.into()), Value::from(1.0).over(&z), z.exp()], [const { None }; 4]);
    }

    #[test]
    fn values_of_one_choice_go_together_and_those_of_two_do_not() {
        let chosen = |choice| Value::chosen(&[&1.0.into(), &2.0.into()], choice).unwrap();
        assert_eq!(linears(chosen(0).plus(&chosen(0))), [[0.0, 0.0, 2.0], [0.0, 0.0, 4.0]]);
        assert_eq!(chosen(0).plus(&chosen(1)), None);
    }
}
