//! A code as JSON.

use kurbo::Point;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use serde_json::value::RawValue;

use super::{FormatError, shown_probabilities, weigh};
use crate::ifs::formula::Formula;
use crate::ifs::{
    Code, Figure, FixedSet, Frame, MAX_LAYERS, Map, OWN, Part, System, Tint, Transform, Warp, WarpKind, from_hex, hex,
};
use crate::shape::MAX_PIXELS;

const MOST_SCENE_TEXT: usize = 40_000;

/// A code field for field. A layer of a scene is the same, with a `place`.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, expecting = "an object with a list of \"maps\"")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(super) struct StoredCode {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    size: Option<[u32; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    origin: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    place: Option<[f64; 6]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    maps: Option<Vec<StoredMap>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    follows: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    fixed: Vec<StoredSet>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    scene: Vec<StoredCode>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, expecting = "a map with the numbers a, b, c, d, e and f")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct StoredMap {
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
    formulas: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    centre: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    domain: Option<[f64; 6]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    p: Option<f64>,
    /// Version 1 let anything stand here, so what is no colour is passed over.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string", optional))]
    colour: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number", optional))]
    keep: Option<Box<RawValue>>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct StoredSet {
    figure: Figure,
    place: [f64; 6],
}

impl StoredMap {
    fn new(part: &Part) -> Self {
        let raw = |text: String| RawValue::from_string(text).ok();
        Self {
            colour: part.tint.and_then(|tint| raw(format!("\"{}\"", hex(tint.colour)))),
            keep: part
                .tint
                .filter(|tint| tint.keep > 0)
                .and_then(|tint| raw((f64::from(tint.keep) / 100.0).to_string())),
            ..Self::of_transform(part)
        }
    }

    fn tint(&self) -> Option<Tint> {
        let colour = from_hex(self.colour.as_ref()?.get().trim_matches('"'))?;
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
            domain: (warp.domain != Map::IDENTITY).then(|| warp.domain.coefficients()),
            p,
            ..Self::default()
        }
    }

    fn read(&self) -> Result<Transform, String> {
        let Some([first, second]) = &self.formulas else {
            let given = [self.a, self.b, self.c, self.d, self.e, self.f];
            return match given.iter().zip('a'..).find(|(value, _)| value.is_none()) {
                Some((_, letter)) => Err(format!("the number \"{letter}\" is missing")),
                None => Ok(Transform::Affine(Map::new(given.map(Option::unwrap_or_default)))),
            };
        };
        let kind = self.centre.map_or(WarpKind::Mixed, |[x, y]| WarpKind::Polar(Point::new(x, y)));
        let parse = |text: &str| Formula::parse(text, kind.variables()).map_err(|error| error.to_string());
        let warp = Warp {
            kind,
            formulas: [parse(first)?, parse(second)?],
            domain: self.domain.map_or(Map::IDENTITY, Map::new),
        };
        Ok(warp.into())
    }
}

impl StoredCode {
    /// With probabilities only if they were given.
    pub fn new(code: &Code) -> Self {
        let system = &code.system;
        let layer = |(_, part): (usize, &Part)| Self {
            place: part.transform.affine().map(Map::coefficients),
            ..part.copied().filter(|&set| set != OWN).map(|set| Self::of_set(system, set)).unwrap_or_default()
        };
        Self {
            name: code.name.clone(),
            size: code.frame.map(|frame| frame.size).filter(|size| *size != Frame::NO_SIZE),
            origin: code.frame.map(|frame| frame.origin),
            scene: system.placements().map(layer).collect(),
            ..Self::of_set(system, OWN)
        }
    }

    fn of_set(system: &System, set: usize) -> Self {
        let parts = || system.parts_in(set).map(|(_, part)| part);
        let digits = |row: Vec<bool>| row.into_iter().map(|allowed| if allowed { '1' } else { '0' }).collect();
        let figure = |set: FixedSet| StoredSet { figure: set.figure, place: set.place.coefficients() };
        Self {
            maps: Some(parts().filter(|part| part.copied().is_some()).map(StoredMap::new).collect()),
            follows: system.grid(set).map(|rows| rows.into_iter().map(digits).collect()),
            fixed: parts().filter_map(Part::fixed_set).map(figure).collect(),
            ..Self::default()
        }
    }

    /// Writes out the automatic probabilities too, for programs that have no such rule.
    pub fn show_probabilities(&mut self, system: &System) {
        for (map, p) in self.maps.iter_mut().flatten().zip(shown_probabilities(system)) {
            map.p.get_or_insert(p);
        }
    }

    /// Every coefficient and weight of the code's own maps.
    pub fn numbers(&mut self) -> impl Iterator<Item = &mut f64> {
        let maps = self.maps.iter_mut().flatten();
        maps.flat_map(|StoredMap { a, b, c, d, e, f, p, .. }| [a, b, c, d, e, f, p].into_iter().flatten())
    }

    /// `None` if there are no maps.
    pub fn read(self, notes: &mut Vec<String>) -> Result<Option<Code>, FormatError> {
        // Reading a formula surveys it, so a scene with far too many is refused before any is read.
        let formulas = self
            .scene
            .iter()
            .flat_map(|layer| layer.maps.iter().flatten())
            .flat_map(|map| map.formulas.iter().flatten());
        if formulas.map(String::len).sum::<usize>() > MOST_SCENE_TEXT {
            return Err(FormatError::Json(format!(
                "the scene's formulas are longer than the limit of {MOST_SCENE_TEXT} characters"
            )));
        }
        let Some(system) = self.system(notes)? else { return Ok(None) };
        let mut layer = |stored: &Self| Ok((stored.place.map_or(Map::IDENTITY, Map::new), stored.system(notes)?));
        let scene = self.scene.iter().take(MAX_LAYERS + 1).map(&mut layer).collect::<Result<_, FormatError>>()?;
        Ok(Some(Code { frame: self.frame()?, name: self.name, ..system.with_layers(scene)?.into() }))
    }

    fn system(&self, notes: &mut Vec<String>) -> Result<Option<System>, FormatError> {
        let Some(stored) = &self.maps else { return Ok(None) };
        let read = |(map, number): (&StoredMap, usize)| {
            map.read().map_err(|cause| FormatError::Json(format!("map {number}: {cause}")))
        };
        let transforms = stored.iter().zip(1..).map(read).collect::<Result<Vec<_>, _>>()?;
        let fixed = self.fixed.iter().map(|set| FixedSet { figure: set.figure, place: Map::new(set.place) });
        let mut system =
            System::of_transforms(transforms)?.with_tints(stored.iter().map(StoredMap::tint)).with_fixed_sets(fixed)?;
        if let Some(index) = stored.iter().position(|map| map.colour.is_some() && map.tint().is_none()) {
            notes.push(format!("Map {}'s colour is not written like \"#ff8000\", so it was left out.", index + 1));
        }
        if let Some(rows) = &self.follows {
            if !rows.iter().all(|row| row.bytes().all(|digit| matches!(digit, b'0' | b'1'))) {
                return Err(FormatError::Json("each row of \"follows\" must be made of 0 and 1".into()));
            }
            system = system.with_grid(
                &rows.iter().map(|row| row.bytes().map(|digit| digit == b'1').collect()).collect::<Vec<_>>(),
            )?;
        }
        Ok(Some(weigh(system, &stored.iter().map(|map| map.p).collect::<Vec<_>>(), notes)))
    }

    fn frame(&self) -> Result<Option<Frame>, FormatError> {
        if self.size.is_some_and(|[width, height]| !(1..=MAX_PIXELS).contains(&(u64::from(width) * u64::from(height))))
        {
            return Err(FormatError::Json(format!(
                "\"size\" must be from 1 pixel to {} megapixels",
                MAX_PIXELS / 1_000_000
            )));
        }
        if self.origin.is_some_and(|origin| origin.iter().any(|x| x.abs() > 1e9)) {
            return Err(FormatError::Json("\"origin\" is too far from the picture".into()));
        }
        let centre = self.size.map(|size| size.map(|side| f64::from(side) / 2.0));
        Ok(self.origin.or(centre).map(|origin| Frame { size: self.size.unwrap_or(Frame::NO_SIZE), origin }))
    }
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredCode::new(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Code {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredCode::deserialize(deserializer)?
            .read(&mut Vec::new())
            .map_err(Error::custom)?
            .ok_or_else(|| Error::missing_field("maps"))
    }
}
