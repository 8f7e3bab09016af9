//! The functions that programs write their maps with, under their names in the usual languages.

use std::f64::consts::TAU;

use super::value::{Formula, Value};
use super::words::is_one_of;

/// A longer range counts a program's points, and not its maps.
const LONGEST_RANGE: f64 = 64.0;

/// One argument of a call.
pub struct Argument {
    /// As in `nrow = 2`, or empty.
    pub key: String,
    pub value: Option<Value>,
    /// It is the word for true.
    pub is_true: bool,
}

/// Functions of one number. They may be written with no brackets, as in `cos θ`.
const OF_A_NUMBER: &str = "sqrt sqrtf sqr sin sinf cos cosf tan sind cosd exp radians deg2rad toradians conj conjugate";
/// What makes a point or a list of its arguments.
const LISTS: &str = "c point pvector vec vec2 vector vector2 vector2d vector2f createvector";
const OTHERS: &str = "float double n pow complex rect cis lerp dot matmul matrix rbind cbind transpose t eye identity \
    identitymatrix diag diagonalmatrix scalingmatrix rotationmatrix range arange";

pub fn takes_a_number(name: &str) -> bool {
    is_one_of(OF_A_NUMBER, name)
}

pub fn is_function(name: &str) -> bool {
    [OF_A_NUMBER, LISTS, OTHERS].iter().any(|names| is_one_of(names, name))
}

/// Whether it picks one of a list's entries at random.
pub fn chooses(name: &str) -> bool {
    is_one_of("choice randomchoice random rand", name)
}

/// An angle in radians. No angle of a whole number of radians beyond a turn is ever meant, and none at all in a text
/// that speaks of degrees.
fn in_radians(angle: f64, has_degrees: bool) -> f64 {
    let signs = [angle.abs() > TAU, angle.fract() == 0.0, has_degrees];
    if signs.into_iter().filter(|sign| *sign).count() >= 2 { angle.to_radians() } else { angle }
}

fn square(entries: [Formula; 4]) -> Option<Value> {
    Value::list(entries.map(Value::Real).chunks(2).map(|row| Value::List(row.into())).collect())
}

/// `has_degrees` is whether the text marks any angle as being in degrees.
pub fn call(name: &str, arguments: &[Argument], has_degrees: bool) -> Option<Value> {
    let name = name.to_ascii_lowercase();
    if name == "matrix" {
        return matrix(arguments);
    }
    let given = arguments.iter().filter(|argument| argument.key.is_empty());
    let values: Vec<&Value> = given.map(|argument| argument.value.as_ref()).collect::<Option<_>>()?;
    let list = || Value::list(values.iter().copied().cloned().collect());
    let of = |value: &Value, function: &dyn Fn(f64) -> f64| value.real()?.through(function);
    // Rounded, so that a right angle gives 0, and 60° a half.
    let turned = |angle: &Value, part: fn(f64) -> f64| {
        of(angle, &|angle| (part(in_radians(angle, has_degrees)) * 1e15).round() / 1e15)
    };
    let real = |formula: Option<Formula>| formula.map(Value::Real);
    let zero = || Formula::from(0.0);
    match (&*name, &values[..]) {
        ("sqrt" | "sqrtf" | "sqr", [value]) => real(of(value, &f64::sqrt)),
        ("sin" | "sinf", [angle]) => real(turned(angle, libm::sin)),
        ("cos" | "cosf", [angle]) => real(turned(angle, libm::cos)),
        ("tan", [angle]) => real(turned(angle, |angle| libm::sin(angle) / libm::cos(angle))),
        ("sind", [angle]) => real(of(angle, &|angle| libm::sin(angle.to_radians()))),
        ("cosd", [angle]) => real(of(angle, &|angle| libm::cos(angle.to_radians()))),
        ("radians" | "deg2rad" | "toradians", [angle]) => real(of(angle, &f64::to_radians)),
        ("float" | "double" | "n", [value]) => Some((*value).clone()),
        ("exp", [value]) => value.exp(),
        ("pow", [base, power]) => base.to_the(power),
        ("complex", [re, im]) => Some(Value::Complex([re.real()?.clone(), im.real()?.clone()])),
        ("conj" | "conjugate", [value]) => value.complex().map(|[re, im]| Value::Complex([re, im.negated()])),
        ("cis", [angle]) => Some(Value::Complex([turned(angle, libm::cos)?, turned(angle, libm::sin)?])),
        ("rect", [size, angle]) => Value::Complex([turned(angle, libm::cos)?, turned(angle, libm::sin)?]).times(size),
        ("lerp", [from, to, share]) => to.plus(&from.times(&(-1.0).into())?)?.times(share)?.plus(from),
        ("dot" | "matmul", [left, right]) => left.times(right),
        ("t" | "transpose", [Value::List(_)]) => Some(values[0].transposed()),
        ("rbind", _) => list(),
        ("cbind", _) => Some(list()?.transposed()),
        ("eye" | "identity" | "identitymatrix" | "diag", [size]) if size.number() == Some(2.0) => {
            square([1.0, 0.0, 0.0, 1.0].map(Formula::from))
        }
        ("diag" | "diagonalmatrix" | "scalingmatrix", [Value::List(scales)]) if scales.len() == 2 => {
            square([scales[0].real()?.clone(), zero(), zero(), scales[1].real()?.clone()])
        }
        ("rotationmatrix", [angle]) => {
            let (cosine, sine) = (turned(angle, libm::cos)?, turned(angle, libm::sin)?);
            square([cosine.clone(), sine.negated(), sine, cosine])
        }
        ("range" | "arange", [.., end]) if values.len() <= 2 => {
            let (start, end) = (if values.len() == 2 { values[0].number()? } else { 0.0 }, end.number()?);
            let count = Some(end - start).filter(|count| *count <= LONGEST_RANGE)?;
            Value::list((0..count as u32).map(|step| (start + f64::from(step)).into()).collect())
        }
        (_, [_, _, ..]) if is_one_of(LISTS, &name) => list(),
        _ => None,
    }
}

/// R's `matrix`, which fills by columns unless it is told otherwise.
fn matrix(arguments: &[Argument]) -> Option<Value> {
    let mut in_order = arguments.iter().filter(|argument| argument.key.is_empty());
    let [data, rows, columns, by_rows] = ["data", "nrow", "ncol", "byrow"].map(|name| {
        let named = arguments.iter().find(|argument| !argument.key.is_empty() && name.starts_with(&argument.key));
        named.or_else(|| in_order.next())
    });
    let data = data?.value.as_ref()?;
    let numbers: Vec<Value> = data.formulas().into_iter().cloned().map(Value::Real).collect();
    let count = |argument: &Argument| {
        let count = argument.value.as_ref()?.number()? as usize;
        (count > 0 && numbers.len().is_multiple_of(count)).then_some(count)
    };
    let rows = match (rows, columns) {
        (Some(rows), _) => count(rows)?,
        (None, Some(columns)) => numbers.len() / count(columns)?,
        (None, None) => return Some(data.clone()),
    };
    let cut = |length: usize| Value::List(numbers.chunks(length).map(|row| Value::List(row.into())).collect());
    Some(match by_rows.is_some_and(|by_rows| by_rows.is_true) {
        _ if rows == 1 || rows == numbers.len() => Value::List(numbers.clone()),
        true => cut(numbers.len() / rows),
        false => cut(rows).transposed(),
    })
}
