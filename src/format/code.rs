//! A code as JSON.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use serde_json::value::RawValue;

use super::error::in_field;
use super::map::{StoredMap, colour_of, flat_tint, raw};
use super::space::{StoredMap3, code_of, is_z, stored_up};
use super::{FormatError, follows, shown_probabilities, stage, weigh};
use crate::ifs::space::{AnyCode, Code3};
use crate::ifs::{
    Attractor, Blueprint, Code, Figure, FixedSet, Frame, MAX_ATTRACTORS, MAX_LAYERS, MAX_MAPS, Map, OWN, Palette, Part,
    Source, System, SystemError, WarpKind,
};
use crate::shape::MAX_PIXELS;

const MOST_SCENE_TEXT: usize = 40_000;

/// A code field for field. One of its attractors is the same, and so is a layer of its scene, with a `place`.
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
    /// Since version 3, like `palette`. Earlier versions let anything stand in either.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "[number, number, number, number]", optional))]
    unit: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Palette", optional))]
    palette: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    place: Option<[f64; 6]>,
    /// A layer's, since version 3. Earlier versions let anything stand here.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string", optional))]
    colour: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    maps: Option<Vec<StoredMap>>,
    /// In place of `maps`, for a 3D code. Beside them it is passed over, as version 1 did.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "StoredMap3[]", optional))]
    maps3: Option<Box<RawValue>>,
    /// A 3D code's, since version 3.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "\"y\" | \"z\"", optional))]
    up: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    follows: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    fixed: Vec<StoredSet>,
    /// Since version 3.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "unknown", optional))]
    stage: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    scene: Vec<StoredCode>,
    /// Version 1 let anything stand in these two, so they count only if the first is a list of objects.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "StoredCode[]", optional))]
    attractors: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number", optional))]
    of: Option<Box<RawValue>>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct StoredSet {
    figure: Figure,
    place: [f64; 6],
    /// Since version 3. Earlier versions let anything stand here.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string", optional))]
    colour: Option<Box<RawValue>>,
}

impl StoredCode {
    /// With probabilities only if they were given.
    pub fn new(code: &Code) -> Self {
        Self::written(code, |_| {})
    }

    /// The same, once `adjust` has had each coefficient and weight of every attractor's maps.
    pub fn written(code: &Code, adjust: impl Fn(&mut f64)) -> Self {
        let system = &code.system;
        let maps = |set: usize| {
            let mut stored = Self::of_set(system, set);
            stored.maps.iter_mut().flatten().flat_map(StoredMap::numbers).for_each(&adjust);
            stored
        };
        let entry = |Attractor { set, name }: &Attractor| Self {
            name: Some(name.clone()).filter(|name| !name.is_empty()),
            ..if *set == OWN { Self::default() } else { maps(*set) }
        };
        let is_listed = needs_list(system);
        let layer = |(_, part): (usize, &Part)| {
            let of = system.attractor_copied(part).unwrap_or_default();
            let inline = if is_listed { Self::default() } else { entry(&system.attractors()[of]) };
            let of = raw(of).filter(|_| is_listed && part.copied() != Some(OWN));
            Self { place: part.transform.affine().map(Map::coefficients), colour: colour_of(part), of, ..inline }
        };
        let list = is_listed.then(|| system.attractors().iter().map(entry).collect::<Vec<_>>());
        Self {
            name: code.name.clone(),
            size: code.frame.map(|frame| frame.size).filter(|size| *size != Frame::NO_SIZE),
            origin: code.frame.map(|frame| frame.origin),
            unit: code.unit.and_then(|Map { a, b, c, d, .. }| raw(serde_json::to_string(&[a, b, c, d]).ok()?)),
            palette: Some(system.palette())
                .filter(|&palette| palette != Palette::default())
                .and_then(|palette| raw(serde_json::to_string(&palette).ok()?)),
            stage: system.stage().and_then(stage::write),
            scene: system.placements().map(layer).collect(),
            attractors: list.and_then(|list| raw(serde_json::to_string(&list).ok()?)),
            ..maps(OWN)
        }
    }

    /// A 3D code, with the automatic probabilities too if they are to be `shown`.
    pub fn in_space(code: &Code3, adjust: impl Fn(&mut f64), shown: bool) -> Self {
        let mut maps = StoredMap3::all(code, adjust);
        maps.iter_mut()
            .zip(shown_probabilities(code.shadow()))
            .filter(|_| shown)
            .for_each(|(map, p)| _ = map.p.get_or_insert(p));
        Self {
            name: code.name.clone(),
            maps3: serde_json::to_string(&maps).ok().and_then(raw),
            up: stored_up(code.is_z_up),
            ..Self::default()
        }
    }

    /// `None` unless it is a 3D code.
    pub fn read_in_space(&self, notes: &mut Vec<String>) -> Result<Option<Code3>, FormatError> {
        let Some(list) = self.maps3.as_ref().filter(|_| self.maps.is_none()) else { return Ok(None) };
        let maps: Vec<StoredMap3> = serde_json::from_str(list.get()).map_err(|error| in_field("maps3", &error))?;
        let mut code = code_of(&maps.iter().map(StoredMap3::row).collect::<Vec<_>>(), self.name.clone(), notes)?;
        code.is_z_up = is_z(self.up.as_deref());
        Ok(Some(code))
    }

    fn of_set(system: &System, set: usize) -> Self {
        let parts = || system.parts_in(set).map(|(_, part)| part);
        let figure = |part: &Part| {
            let FixedSet { figure, place } = part.fixed_set()?;
            Some(StoredSet { figure, place: place.coefficients(), colour: colour_of(part) })
        };
        let map = |part: &Part| {
            let source = system.source_attractor(part)?;
            Some(StoredMap::new(part, (source != set).then(|| system.attractor_at(source))))
        };
        Self {
            maps: Some(parts().filter_map(map).collect()),
            follows: system.grid(set).map(|rows| rows.iter().map(|row| follows::write(row)).collect()),
            fixed: parts().filter_map(figure).collect(),
            ..Self::default()
        }
    }

    /// Writes out the automatic probabilities too, for programs that have no such rule.
    pub fn show_probabilities(&mut self, system: &System) {
        for (map, p) in self.maps.iter_mut().flatten().zip(shown_probabilities(system)) {
            map.p.get_or_insert(p);
        }
    }

    /// `None` if there are no maps.
    pub fn read(self, notes: &mut Vec<String>) -> Result<Option<Code>, FormatError> {
        let listed = self.listed()?;
        // Reading a formula surveys it, so a scene with far too many is refused before any is read.
        let maps = self.scene.iter().chain(&listed).flat_map(|other| other.maps.iter().flatten());
        if maps.flat_map(|map| map.formulas.iter().flatten()).map(String::len).sum::<usize>() > MOST_SCENE_TEXT {
            return Err(FormatError::Json(format!(
                "the scene's formulas are longer than the limit of {MOST_SCENE_TEXT} characters"
            )));
        }
        let system = match self.maps {
            None => return Ok(None),
            Some(_) if listed.is_empty() && self.scene.is_empty() => self.system(notes)?,
            Some(_) => self.joined(&listed, notes)?,
        };
        let system = system.with_stage(self.stage.as_deref().map(stage::read).transpose()?.flatten());
        let palette = self.palette.as_ref().and_then(|name| serde_json::from_str(name.get()).ok());
        let (frame, system) = (self.frame()?, system.with_palette(palette.unwrap_or_default()));
        Ok(Some(Code { system, frame, unit: frame.and(self.unit()?), name: self.name }))
    }

    fn listed(&self) -> Result<Vec<Self>, FormatError> {
        let text = self.attractors.as_ref().map_or("", |list| list.get());
        if !text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('{')) || !text.contains("\"maps\"")
        {
            return Ok(Vec::new());
        }
        let listed: Vec<Self> = serde_json::from_str(text).map_err(|error| in_field("attractors", &error))?;
        match listed.len() {
            ..=MAX_ATTRACTORS => Ok(listed),
            count => Err(SystemError::TooMany { what: "attractors", count, limit: MAX_ATTRACTORS }.into()),
        }
    }

    /// The system of all its attractors: those that are listed, and those that its scene spells out.
    fn joined(&self, listed: &[Self], notes: &mut Vec<String>) -> Result<System, FormatError> {
        let (mut blueprint, mut own) = (Blueprint::default(), None);
        // Each attractor's text, its set, and its first map among the parts.
        let mut known: Vec<(&Self, usize, usize)> = Vec::new();
        let mut followings = 0;
        let mut add = |entry: &Self, blueprint: &mut Blueprint| -> Result<(usize, usize), FormatError> {
            let (name, first) = (Attractor::fit_name(entry.name.as_deref().unwrap_or_default()), blueprint.parts.len());
            if let Some(own) = own.filter(|_| entry.maps.is_none()) {
                return Ok(own);
            }
            let stored = if entry.maps.is_some() { entry } else { self };
            // What is past a limit is refused before it has taken much time or memory.
            followings += stored.follows.as_ref().map_or(0, |rows| rows.len() * rows.len());
            if first > 3 * MAX_MAPS || followings > 2 * MAX_MAPS * MAX_MAPS {
                return Err(
                    SystemError::TooMany { what: "maps in all its attractors", count: first, limit: MAX_MAPS }.into()
                );
            }
            let set = blueprint.include(stored.system(notes)?.into_blueprint(), &name);
            own = own.or(entry.maps.is_none().then_some((set, first)));
            Ok((set, first))
        };
        for entry in listed {
            let (set, first) = add(entry, &mut blueprint)?;
            known.push((entry, set, first));
        }
        let source = |of: &RawValue, known: &[(&Self, usize, usize)]| {
            of.get().parse().ok().and_then(|of: usize| known[..listed.len()].get(of)).map(|entry| entry.1).ok_or_else(
                || {
                    FormatError::Json(format!(
                        "\"of\" must be the place of one of the attractors, from 0 to {}",
                        listed.len() - 1
                    ))
                },
            )
        };
        let mut places = Vec::new();
        for layer in self.scene.iter().take(MAX_LAYERS + 1) {
            let twin =
                known[listed.len()..].iter().find(|(other, ..)| other.is_same_attractor(layer)).map(|twin| twin.1);
            let set = match (layer.of.as_deref().filter(|_| !listed.is_empty()), twin) {
                (Some(of), _) => source(of, &known)?,
                (None, Some(set)) => set,
                (None, None) => add(layer, &mut blueprint).inspect(|&(set, first)| known.push((layer, set, first)))?.0,
            };
            places.push((set, layer.place.map_or(Map::IDENTITY, Map::new), flat_tint(layer.colour.as_deref())));
        }
        let (own, first) = add(&Self::default(), &mut blueprint)?;
        for &(entry, _, first) in known.iter().chain([&(self, own, first)]).filter(|_| !listed.is_empty()) {
            for (part, map) in blueprint.parts[first..].iter_mut().zip(entry.maps.iter().flatten()) {
                part.source = map.of.as_deref().map_or(Ok(part.source), |of| source(of, &known).map(Source::Set))?;
            }
        }
        for (set, place, tint) in places {
            blueprint.place(set, place);
            blueprint.parts.last_mut().into_iter().for_each(|placement| placement.tint = tint);
        }
        Ok(System::build(Blueprint { own, ..blueprint })?)
    }

    /// Whether two layers spell out one attractor.
    fn is_same_attractor(&self, other: &Self) -> bool {
        let text =
            |Self { name, maps, follows, fixed, .. }: &Self| serde_json::to_string(&(name, maps, follows, fixed)).ok();
        self.maps.as_ref().map(Vec::len) == other.maps.as_ref().map(Vec::len) && text(self) == text(other)
    }

    fn system(&self, notes: &mut Vec<String>) -> Result<System, FormatError> {
        let stored = self.maps.as_deref().unwrap_or_default();
        let read = |(map, number): (&StoredMap, usize)| {
            map.read().map_err(|cause| FormatError::Json(format!("map {number}: {cause}")))
        };
        let transforms = stored.iter().zip(1..).map(read).collect::<Result<Vec<_>, _>>()?;
        let fixed = self.fixed.iter().map(|set| FixedSet { figure: set.figure, place: Map::new(set.place) });
        let mut system =
            System::of_transforms(transforms)?.with_tints(stored.iter().map(StoredMap::tint)).with_fixed_sets(fixed)?;
        if self.fixed.iter().any(|set| set.colour.is_some()) {
            system = system.with_parts(|parts| {
                let figures = parts.iter_mut().filter(|part| part.fixed_set().is_some());
                figures.zip(&self.fixed).for_each(|(part, set)| part.tint = flat_tint(set.colour.as_deref()));
            })?;
        }
        if let Some(index) = stored.iter().position(|map| map.colour.is_some() && map.tint().is_none()) {
            notes.push(format!("Map {}'s colour is not written like \"#ff8000\", so it was left out.", index + 1));
        }
        if let Some(rows) = &self.follows {
            // One row too many is enough to refuse them.
            let rows = rows.iter().take(stored.len() + 1).map(|row| follows::read(row));
            system = system.with_grid(&rows.collect::<Result<Vec<_>, _>>()?)?;
        }
        Ok(weigh(system, &stored.iter().map(|map| map.p).collect::<Vec<_>>(), notes))
    }

    fn unit(&self) -> Result<Option<Map>, FormatError> {
        match self.unit.as_ref().and_then(|unit| serde_json::from_str(unit.get()).ok()) {
            Some(numbers) => Map::unit(numbers)
                .map(Some)
                .ok_or_else(|| FormatError::Json("\"unit\" is flat, or too large or too small".into())),
            None => Ok(None),
        }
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

/// Whether a system's attractors must be listed. Otherwise each stands alone, and is spelt out where the scene places it.
fn needs_list(system: &System) -> bool {
    let is_spelt_out = |Attractor { set, name }: &Attractor| {
        let is_placed = system.placements().any(|(_, part)| part.copied() == Some(*set));
        system.stands_alone(*set) && (is_placed || (*set == OWN && name.is_empty()))
    };
    !system.attractors().iter().all(is_spelt_out)
}

/// Whether a reader of version 2 would draw a code right. It knows of no stages, no complex maps, no unit but the
/// pixel, one palette, and no colours but those of maps.
pub(super) fn suits_version_2(Code { system, unit, .. }: &Code) -> bool {
    let figures = system.parts().iter().filter(|part| part.fixed_set().is_some());
    figures.chain(system.placements().map(|(_, part)| part)).all(|part| part.tint.is_none())
        && system.stage().is_none()
        && unit.is_none()
        && system.palette() == Palette::default()
        && system.parts().iter().filter_map(|part| part.transform.warp()).all(|warp| warp.kind != WarpKind::Complex)
}

/// Whether a reader of version 1 would draw a system right, as it is written.
pub(super) fn suits_version_1(system: &System) -> bool {
    let is_small =
        |set: usize| system.parts_in(set).filter_map(|(_, part)| part.copied()).count() <= follows::MOST_IN_VERSION_1;
    !system.is_coloured()
        && system.stands_alone(OWN)
        && system.attractors().iter().all(|own| !system.is_recurrent(own.set) || is_small(own.set))
        && (!needs_list(system) || system.placements().all(|(_, part)| part.copied() == Some(OWN)))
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

impl Serialize for Code3 {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredCode::in_space(self, |_| {}, false).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Code3 {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let code = StoredCode::deserialize(deserializer)?.read_in_space(&mut Vec::new()).map_err(Error::custom)?;
        code.ok_or_else(|| Error::missing_field("maps3"))
    }
}

impl Serialize for AnyCode {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Flat(code) => code.serialize(serializer),
            Self::Space(code) => code.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for AnyCode {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredCode::deserialize(deserializer)?;
        let space = stored.read_in_space(&mut Vec::new()).map_err(Error::custom)?.map(Self::Space);
        let flat = stored.read(&mut Vec::new()).map_err(Error::custom)?.map(Self::Flat);
        space.or(flat).ok_or_else(|| Error::missing_field("maps"))
    }
}
