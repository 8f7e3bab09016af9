//! The arithmetic in a grammar: its angles, its named constants, and its rules' arguments and conditions.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use super::statements::Fault;
use crate::ifs::formula::{self, Formula};
use crate::lsystem::productions::{Comparison, Condition, MOST_PARAMETERS};

/// The names that parameters are given before they are parsed, whatever the text calls them.
const VARIABLES: [&str; MOST_PARAMETERS] = ["v0", "v1", "v2", "v3", "v4", "v5", "v6", "v7"];
/// Radians that were rounded stand for the half degree that is this near.
const ROUNDED: f64 = 0.006;
/// Each sign of comparison, and whether it holds if the left is less, equal and greater.
const COMPARISONS: [(&str, [bool; 3]); 10] = [
    ("<=", [true, true, false]),
    ("≤", [true, true, false]),
    (">=", [false, true, true]),
    ("≥", [false, true, true]),
    ("!=", [true, false, true]),
    ("≠", [true, false, true]),
    ("==", [false, true, false]),
    ("=", [false, true, false]),
    ("<", [true, false, false]),
    (">", [false, false, true]),
];

#[derive(Default)]
pub struct Constants<'a>(BTreeMap<&'a str, f64>);

impl<'a> Constants<'a> {
    pub fn define(&mut self, name: &'a str, value: &'a str) -> Result<(), Fault<'a>> {
        let number = expression(value, &[], self)?.value(&[]);
        self.0.insert(name, Some(number).filter(|own| own.is_finite()).ok_or((value, "this is not a number".into()))?);
        Ok(())
    }
}

/// An expression in a rule's `parameters`.
pub fn expression<'a>(text: &'a str, parameters: &[&str], constants: &Constants) -> Result<Formula, Fault<'a>> {
    if parameters.len() > MOST_PARAMETERS {
        return Err((text, format!("a rule can have at most {MOST_PARAMETERS} parameters")));
    }
    let (mut plain, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let is_exponent = plain.ends_with(|last: char| last.is_ascii_digit()) && first == 'e';
        let length = rest.find(|own: char| !own.is_alphanumeric() && own != '_').unwrap_or(rest.len());
        let (name, after) =
            rest.split_at(if first.is_alphabetic() && !is_exponent { length } else { first.len_utf8() });
        plain += &match (parameters.iter().position(|own| *own == name), constants.0.get(name)) {
            (Some(index), _) => VARIABLES[index].into(),
            (None, Some(value)) => format!("({value:e})"),
            (None, None)
                if first.is_alphabetic()
                    && !is_exponent
                    && !after.starts_with('(')
                    && formula::number(name).is_err() =>
            {
                return Err((name, format!("\"{name:.20}\" is no parameter of this rule, and has no #define")));
            }
            (None, None) => name.replace('∗', "*").replace('∧', "^"),
        };
        rest = after;
    }
    Formula::parse_in(&plain, &VARIABLES).map_err(|error| (text, error.cause))
}

/// Comparisons, joined by `&&` and `||`.
pub fn condition<'a>(text: &'a str, parameters: &[&str], constants: &Constants) -> Result<Condition, Fault<'a>> {
    let comparison = |text: &'a str| {
        let text = text.trim();
        let text = text
            .strip_prefix('(')
            .and_then(|own| own.strip_suffix(')'))
            .filter(|own| !own.contains(['(', ')']))
            .unwrap_or(text);
        let found = COMPARISONS.iter().find_map(|(sign, holds)| Some((text.split_once(sign)?, *holds)));
        let ((left, right), holds) = found.ok_or((text, "a condition must compare two values, as in x > 1".into()))?;
        Ok(Comparison {
            sides: [expression(left, parameters, constants)?, expression(right, parameters, constants)?],
            holds,
        })
    };
    let parts = |text: &'a str, sign: char| text.split(sign).filter(|part| !part.is_empty());
    parts(text, '|').map(|all| parts(all, '&').map(comparison).collect()).collect()
}

/// An angle in degrees. It is in radians if it has π or says so, or else if it is small and has many decimals.
pub fn angle(text: &str, is_in_radians: bool, notes: &mut Vec<String>) -> Option<f64> {
    let text =
        text.to_lowercase().replace("math.", "").replace("np.", "").replace("m_pi", "pi").replace("two_pi", "2pi");
    let converted = text.strip_prefix("radians(").and_then(|inside| inside.strip_suffix(')'));
    let units = ["radians", "radian", "rad", "degrees", "degree", "deg", "°", "◦", "º", "f", "."];
    let unit = units.into_iter().find(|unit| text.ends_with(unit)).unwrap_or("");
    let digits = converted.unwrap_or(&text[..text.len() - unit.len()]).trim();
    let number = formula::number(digits).ok()?;
    let is_stated = is_in_radians || unit.starts_with("rad") || digits.contains("pi") || digits.contains('π');
    let has_decimals =
        digits.split_once('.').is_some_and(|(_, decimals)| decimals.len() > 2 && decimals.parse::<u64>().is_ok());
    let is_guessed = !is_stated && unit.is_empty() && converted.is_none() && has_decimals && number.abs() < TAU / 2.0;
    let degrees = if is_stated || is_guessed { number.to_degrees() } else { number };
    let nearest = (2.0 * degrees).round() / 2.0;
    let degrees = if degrees != number && (degrees - nearest).abs() < ROUNDED { nearest } else { degrees };
    notes.extend(
        is_guessed
            .then(|| format!("The angle {digits} was read in radians, as {degrees:.1}°. Add ° if it is in degrees.")),
    );
    Some(degrees).filter(|degrees| degrees.abs() <= 360.0)
}
