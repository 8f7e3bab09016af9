//! A map as JSON.

use kurbo::Point;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::ifs::{Map, Part, Tint, Transform, Warp, WarpKind, from_hex, hex};

/// A value that is already JSON once it is printed.
pub(super) fn raw(value: impl ToString) -> Option<Box<RawValue>> {
    RawValue::from_string(value.to_string()).ok()
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, expecting = "a map with the numbers a, b, c, d, e and f")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(super) struct StoredMap {
    #[serde(skip_serializing_if = "Option::is_none")]
    a: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    b: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    c: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    d: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    e: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    f: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub formulas: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    centre: Option<[f64; 2]>,
    /// `true` if the formulas are z′ and c. Before version 3, anything could stand here.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "boolean", optional))]
    complex: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    domain: Option<[f64; 6]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub p: Option<f64>,
    /// Version 1 let anything stand here, so what is no colour is passed over.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string", optional))]
    pub colour: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number", optional))]
    keep: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number", optional))]
    pub of: Option<Box<RawValue>>,
}

/// A part's own colour, as it is stored.
pub(super) fn colour_of(part: &Part) -> Option<Box<RawValue>> {
    raw(format!("\"{}\"", hex(part.tint?.colour)))
}

/// The tint that paints all of a part in a stored colour, if that is one.
pub(super) fn flat_tint(colour: Option<&RawValue>) -> Option<Tint> {
    Some(Tint { colour: from_hex(colour?.get().trim_matches('"'))?, keep: 0 })
}

impl StoredMap {
    /// `of` is the attractor that it copies, if that is not its own.
    pub fn new(part: &Part, of: Option<usize>) -> Self {
        Self {
            of: of.and_then(raw),
            colour: colour_of(part),
            keep: part.tint.filter(|tint| tint.keep > 0).and_then(|tint| raw(f64::from(tint.keep) / 100.0)),
            ..Self::of_transform(part)
        }
    }

    /// Its coefficients and its weight.
    pub fn numbers(&mut self) -> impl Iterator<Item = &mut f64> {
        let Self { a, b, c, d, e, f, p, .. } = self;
        [a, b, c, d, e, f, p].into_iter().flatten()
    }

    pub fn tint(&self) -> Option<Tint> {
        let Tint { colour, .. } = flat_tint(self.colour.as_deref())?;
        let keep: f64 = self.keep.as_ref().and_then(|keep| keep.get().trim_matches('"').parse().ok()).unwrap_or(0.0);
        Some(Tint { colour, keep: ((100.0 * keep).round() as u8).min(Tint::MOST_KEPT) })
    }

    fn of_transform(part: &Part) -> Self {
        let (warp, p) = match &part.transform {
            Transform::Formulas(warp, _) => (warp, part.weight),
            Transform::Affine(map) => {
                let [a, b, c, d, e, f] = map.coefficients().map(Some);
                return Self { a, b, c, d, e, f, p: part.weight, ..Self::default() };
            }
        };
        Self {
            formulas: Some([0, 1].map(|axis| warp.formulas[axis].text(warp.kind.variables()))),
            centre: if let WarpKind::Polar(centre) = warp.kind { Some([centre.x, centre.y]) } else { None },
            complex: raw(true).filter(|_| warp.kind == WarpKind::Complex),
            domain: (warp.domain != Map::IDENTITY).then(|| warp.domain.coefficients()),
            p,
            ..Self::default()
        }
    }

    pub fn read(&self) -> Result<Transform, String> {
        let Some([first, second]) = &self.formulas else {
            let given = [self.a, self.b, self.c, self.d, self.e, self.f];
            return match given.iter().zip('a'..).find(|(value, _)| value.is_none()) {
                Some((_, letter)) => Err(format!("the number \"{letter}\" is missing")),
                None => Ok(Transform::Affine(Map::new(given.map(Option::unwrap_or_default)))),
            };
        };
        let kind = match (self.complex.as_deref().map(RawValue::get), self.centre) {
            (Some("true"), _) => WarpKind::Complex,
            (_, Some([x, y])) => WarpKind::Polar(Point::new(x, y)),
            _ => WarpKind::Mixed,
        };
        let warp = Warp::parse(kind, [first, second]).map_err(|error| error.to_string())?;
        let warp = Warp { domain: self.domain.map_or(Map::IDENTITY, Map::new), ..warp };
        Ok(warp.into())
    }
}
