//! Every change that a user can make to a code by hand.

use kurbo::{Point, Rect, Vec2};
use serde::Deserialize;

use crate::ifs::formula::{Complex, Formula, complex_text};
use crate::ifs::{
    Code, EditError, Figure, FixedSet, Handle, Interpolation, MAX_STAGE, Map, OWN, Palette, Part, Rgb, Source, System,
    Tint, Transform, Warp, WarpKind,
};

/// A kind of item that the user can select and drag.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum ItemKind {
    /// The code's own maps.
    Map,
    /// Its fixed sets.
    FixedSet,
    /// Its scene's attractors.
    Layer,
}

/// One selectable item, by its index among those of its kind.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[allow(missing_docs, reason = "the type's comment says it")]
pub struct Item {
    pub kind: ItemKind,
    pub index: usize,
}

impl Item {
    /// One of the code's own maps.
    pub fn map(index: usize) -> Self {
        Self { kind: ItemKind::Map, index }
    }
}

/// A change to a code. Maps count from 0. A `reference` is the box whose images are the handles: left, bottom, right
/// and top.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
#[allow(missing_docs, reason = "the variants' comments cover their fields")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Edit {
    /// Adds a half-size copy, near the middle.
    AddMap { reference: [f64; 4] },
    /// Adds a half-size copy of one of the code's attractors.
    AddCopy { attractor: usize, reference: [f64; 4] },
    /// Adds a half-size copy of another code's picture, whose attractors join this code's.
    AddCode { other: Code, reference: [f64; 4] },
    /// Adds an attractor like the code's own.
    AddAttractor,
    /// Makes an attractor the code's own: the one that the other edits change.
    ChooseAttractor { attractor: usize },
    /// Takes an attractor away, with all copies of it.
    RemoveAttractor { attractor: usize },
    /// Names the code's own attractor.
    Rename { name: String },
    /// Chooses the attractor that a map copies.
    SetSource { map: usize, attractor: usize },
    /// Adds a polar map about the middle.
    AddPolarMap { reference: [f64; 4] },
    /// Adds a complex map: a half-size copy, near the middle.
    AddComplexMap { reference: [f64; 4] },
    /// Gives the constant c of all the complex maps a value: its real and its imaginary part.
    SetConstant { value: [f64; 2] },
    /// Shows a stage, or without a number the attractor itself.
    SetStage {
        #[serde(default)]
        number: Option<u32>,
    },
    /// Adds a small figure in the middle.
    AddFixedSet { figure: Figure, reference: [f64; 4] },
    /// Adds another code's picture to the scene, or else the code's own attractor, beside what is there.
    AddLayer {
        #[serde(default)]
        other: Option<Code>,
        reference: [f64; 4],
    },
    /// Adds a map like this one, a little to the side.
    Duplicate { map: usize, reference: [f64; 4] },
    /// Takes an item away.
    Remove { item: Item },
    /// Leaves the code's own attractor alone in the picture.
    ClearScene,
    /// Gives an item these coefficients.
    Place { item: Item, numbers: [f64; 6] },
    /// Makes a map take the reference's bottom-left, bottom-right and top-left corners to these points.
    PlaceCorners { map: usize, reference: [f64; 4], points: [[f64; 2]; 3], snap: bool },
    /// Mirrors a map's copy within its parallelogram.
    Mirror { map: usize, reference: [f64; 4] },
    /// Replaces a map w by w ∘ v, for every part v of what it copies. The attractor stays the same.
    Subdivide { map: usize },
    /// Writes an affine map as formulas, which can then be edited to make it nonlinear.
    WriteAsFormulas { map: usize },
    /// Replaces the first or the second of a map's formulas.
    SetFormula { map: usize, axis: usize, text: String },
    /// Moves a polar map's centre.
    SetCentre { map: usize, centre: [f64; 2] },
    /// Gives one map a probability, and shares the rest as before. Without one, all become automatic.
    SetProbability {
        map: usize,
        #[serde(default)]
        probability: Option<f64>,
    },
    /// Gives a map a colour of its own, and the percentage of the whole's colours that its copy keeps.
    SetTint { map: usize, colour: Rgb, keep: u8 },
    /// Goes back to the palette.
    ClearTints,
    /// Chooses the colours of the maps that have none of their own.
    SetPalette { palette: Palette },
    /// Replaces the maps by those whose attractor is a graph through some points.
    Interpolate { through: Interpolation },
    /// Makes a map the last, so that in the code's own colours its copy lies on top.
    BringToFront { map: usize },
    /// Makes the system recurrent, starting with every map allowed after every other, or makes it non-recurrent again.
    SetRecurrent { recurrent: bool },
    /// Allows or forbids one map after another.
    SetFollows { last: usize, next: usize, allowed: bool },
}

const NEEDS_AFFINE: EditError = EditError::Unsuitable("this needs affine maps, and not formulas");
const NEEDS_FORMULAS: EditError = EditError::Unsuitable("this needs a map with formulas");

fn rect([x0, y0, x1, y1]: [f64; 4]) -> Rect {
    Rect::new(x0, y0, x1, y1)
}

/// A number that is easy to read, with so many significant digits.
pub(super) fn tidy(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse::<f64>().unwrap_or(number) + 0.0
}

impl Edit {
    /// Where one of `system`'s maps is after this edit, if it is still there.
    pub fn index_after(&self, system: &System, index: usize) -> Option<usize> {
        let (replaced, count) = match *self {
            Self::Remove { item: Item { kind: ItemKind::Map, index } } => (index, 0),
            Self::Subdivide { map } => {
                let source = system.own_maps().get(map)?.copied()?;
                (map, system.parts_in(source).filter(|(_, part)| part.copied().is_some()).count())
            }
            Self::ChooseAttractor { .. } | Self::RemoveAttractor { .. } => return None,
            Self::BringToFront { map } if map == index => return Some(system.maps().len() - 1),
            Self::BringToFront { map } => (map, 0),
            _ => return Some(index),
        };
        (index != replaced).then(|| if index > replaced { index + count - 1 } else { index })
    }
}

impl Code {
    /// The code after an edit. Whatever the edit does not mention is unchanged.
    #[doc(hidden)]
    pub fn edited(&self, edit: Edit) -> Result<Self, EditError> {
        Ok(Self { system: self.system.clone().edited(edit)?, name: self.name.clone(), ..*self })
    }
}

impl System {
    fn edited(self, edit: Edit) -> Result<Self, EditError> {
        match edit {
            Edit::AddMap { reference } => self.with_copy(OWN, rect(reference), rect(reference)),
            Edit::AddCopy { attractor, reference } => match self.set_of(attractor)? {
                OWN => self.with_copy(OWN, rect(reference), rect(reference)),
                set => {
                    let source = self.boxes(set)?[set];
                    self.with_copy(set, source, rect(reference))
                }
            },
            Edit::AddCode { other, reference } => {
                let (source, (system, set)) = (other.system.bounds()?, self.including(other)?);
                system.with_copy(set, source, rect(reference))
            }
            Edit::AddAttractor => self.with_twin(),
            Edit::ChooseAttractor { attractor } => self.choosing(attractor),
            Edit::RemoveAttractor { attractor } => self.without_attractor(attractor),
            Edit::Rename { name } => self.renamed(&name),
            Edit::SetSource { map, attractor } => {
                let (index, set) = (self.find(Item::map(map))?, self.set_of(attractor)?);
                Ok(self.rebuilt_keeping_all(|blueprint| blueprint.parts[index].source = Source::Set(set))?)
            }
            Edit::AddPolarMap { reference } => {
                let centre = rect(reference).center();
                let kind = WarpKind::Polar(Point::new(tidy(centre.x, 4), tidy(centre.y, 4)));
                self.with_map(warp(kind, ["0", "theta + 0.5"])?, OWN)
            }
            Edit::AddComplexMap { reference } => self.with_complex_map(rect(reference).center()),
            Edit::SetConstant { value: [re, im] } => self.with_constant(&complex_text(Complex::new(re, im))),
            Edit::SetStage { number } => Ok(self.at_stage(number.map(|number| number.min(MAX_STAGE)))),
            Edit::AddFixedSet { figure, reference } => {
                let (centre, side) = (rect(reference).center(), tidy(rect(reference).size().max_side() / 5.0, 2));
                let place = Map::new([side, 0.0, 0.0, side, centre.x - side / 2.0, centre.y - side / 2.0]);
                Ok(self.with_fixed_sets([FixedSet { figure, place }])?)
            }
            Edit::AddLayer { other, reference } => self.with_layer(other, rect(reference)),
            Edit::Duplicate { map, reference } => {
                let mut copy = self.parts()[self.find(Item::map(map))?].clone();
                if let Transform::Affine(map) = &mut copy.transform {
                    let step = rect(reference).size().max_side() / 16.0;
                    *map = map.dragged(rect(reference), Handle::Body, Vec2::new(step, -step), false);
                }
                Ok(self.with_parts(|parts| parts.push(copy))?)
            }
            Edit::Remove { item } => match (self.find(item)?, item.kind) {
                (index, ItemKind::Layer) => Ok(self.without_placements(|other| other == index)?),
                (index, _) => Ok(self.with_parts(|parts| drop(parts.remove(index)))?),
            },
            Edit::ClearScene => Ok(self.without_placements(|_| true)?),
            Edit::Place { item, numbers } => self.with_transform(item, |_| Ok(Transform::Affine(Map::new(numbers)))),
            Edit::PlaceCorners { map, reference, points, snap } => self.with_transform(Item::map(map), |_| {
                let placed = Map::through_clicks(rect(reference), points.map(|[x, y]| Point::new(x, y)), snap);
                placed.map(Transform::Affine).ok_or(EditError::Unsuitable("the reference box is flat"))
            }),
            Edit::Mirror { map, reference } => self.with_transform(Item::map(map), |old| {
                Ok(Transform::Affine(old.affine().ok_or(NEEDS_AFFINE)?.mirrored(rect(reference))))
            }),
            Edit::Subdivide { map } => self.subdivided(map),
            Edit::WriteAsFormulas { map } => self.with_transform(Item::map(map), |old| {
                let [a, b, c, d, e, f] = old.affine().ok_or(NEEDS_AFFINE)?.coefficients();
                let line = |numbers: [f64; 3]| {
                    let [x, y, shift] = numbers.map(|number| tidy(number, 7));
                    format!("{x} * x + {y} * y + {shift}").replace("+ -", "- ")
                };
                warp(WarpKind::Mixed, [&line([a, b, e]), &line([c, d, f])])
            }),
            Edit::SetFormula { map, axis, text } if self.is_complex(map) => match axis % 2 {
                0 => self.with_complex_formula(map, &text),
                _ => self.with_constant(&text),
            },
            Edit::SetFormula { map, axis, text } => self.with_transform(Item::map(map), |old| {
                let mut warp = old.warp().ok_or(NEEDS_FORMULAS)?.clone();
                warp.formulas[axis % 2] = Formula::parse(&text, warp.kind.variables())?;
                Ok(warp.into())
            }),
            Edit::SetCentre { map, centre: [x, y] } => self.with_transform(Item::map(map), |old| {
                let polar = old.warp().filter(|warp| matches!(warp.kind, WarpKind::Polar(_)));
                let polar = polar.ok_or(EditError::Unsuitable("only a polar map has a centre"))?;
                Ok(Warp { kind: WarpKind::Polar(Point::new(x, y)), ..polar.clone() }.into())
            }),
            Edit::SetProbability { map, probability } => self.with_probability(map, probability),
            Edit::SetTint { map, colour, keep } => {
                let (index, keep) = (self.find(Item::map(map))?, keep.min(Tint::MOST_KEPT));
                // The others keep the colours that they have, wherever they come to be in the list.
                let tints: Vec<Tint> = (0..self.maps().len()).map(|other| self.tint(other)).collect();
                let tint = |(other, old)| Some(if other == index { Tint { colour, keep } } else { old });
                Ok(self.with_tints(tints.into_iter().enumerate().map(tint)))
            }
            Edit::ClearTints => Ok(self.with_parts(|parts| parts.iter_mut().for_each(|part| part.tint = None))?),
            Edit::SetPalette { palette } => Ok(self.with_palette(palette)),
            Edit::Interpolate { through } => Ok(System::new(through.maps()?)?.with_palette(self.palette())),
            Edit::BringToFront { map } => {
                let (index, count) = (self.find(Item::map(map))?, self.maps().len());
                Ok(self.with_parts(|parts| parts[index..count].rotate_left(1))?)
            }
            Edit::SetRecurrent { recurrent: true } => {
                let count = self.maps().len();
                Ok(self.with_grid(&vec![vec![true; count]; count])?)
            }
            Edit::SetRecurrent { recurrent: false } => {
                let own = self.own_sets();
                let free = |part: &mut Part| part.source = Source::Set(OWN);
                let is_bound =
                    |part: &&mut Part| part.is_in(OWN) && part.copied().is_some_and(|set| own.contains(&set));
                Ok(self.with_parts(|parts| parts.iter_mut().filter(is_bound).for_each(free))?)
            }
            Edit::SetFollows { last, next, allowed } => {
                let (last, next, count) = (self.find(Item::map(last))?, self.find(Item::map(next))?, self.maps().len());
                let mut grid = self.grid(OWN).unwrap_or_else(|| vec![vec![true; count]; count]);
                grid[last][next] = allowed;
                Ok(self.with_grid(&grid)?)
            }
        }
    }

    /// The index of an item's part.
    fn find(&self, Item { kind, index }: Item) -> Result<usize, EditError> {
        let (part, name) = match kind {
            ItemKind::Map => (self.own_maps().iter().enumerate().nth(index), "map"),
            ItemKind::FixedSet => {
                (self.parts_in(OWN).filter(|(_, part)| part.copied().is_none()).nth(index), "fixed set")
            }
            ItemKind::Layer => (self.placements().nth(index), "attractor"),
        };
        part.map(|(at, _)| at).ok_or(EditError::Missing(name, index))
    }

    fn with_transform(
        self,
        item: Item,
        change: impl FnOnce(&Transform) -> Result<Transform, EditError>,
    ) -> Result<Self, EditError> {
        let index = self.find(item)?;
        let transform = change(&self.parts()[index].transform)?;
        Ok(self.with_parts(|parts| parts[index].transform = transform)?)
    }

    /// Adds a copy of a set whose box is `source`, at half the size of the `reference`.
    fn with_copy(self, set: usize, source: Rect, reference: Rect) -> Result<Self, EditError> {
        // Each new map lies a little way from the last few.
        let shift = ((self.maps().len() % 5) as f64 - 2.0) * 0.05 * reference.size().max_side();
        let half =
            Map::boxing(source, Rect::from_center_size(reference.center() + (shift, shift), reference.size() / 2.0));
        self.with_map(Transform::Affine(half.dragged(source, Handle::Body, Vec2::ZERO, false)), set)
    }

    /// Adds a map that may follow, and be followed by, any other.
    pub(super) fn with_map(self, transform: Transform, source: usize) -> Result<Self, EditError> {
        let part = Part { within: self.own_sets(), ..Part::new(transform, Source::Set(source), OWN) };
        Ok(self.with_parts(|parts| parts.push(part))?)
    }

    fn with_layer(self, other: Option<Code>, reference: Rect) -> Result<Self, EditError> {
        /// A new attractor's size, as a share of the reference box.
        const SIZE: f64 = 0.6;
        /// How far each new attractor lies from the last, as a share of the reference box.
        const STRIDE: f64 = 0.35;
        let side = reference.size().max_side();
        let along = STRIDE * side * (self.placements().count().max(1) + 1) as f64;
        let goal = Rect::from_center_size(reference.center() + (along, 0.0), (SIZE * side, SIZE * side));
        let place = Map::boxing(other.as_ref().map_or(Ok(reference), |other| other.system.bounds())?, goal);
        // A new scene starts with the attractor where it was.
        let first = (!self.is_scene()).then_some(Map::IDENTITY);
        let (system, set) = match other {
            Some(other) => self.including(other)?,
            None => (self, OWN),
        };
        Ok(system.placed_at(first)?.rebuilt(|blueprint| blueprint.place(set, place))?)
    }

    pub(in crate::ifs) fn with_probability(self, map: usize, probability: Option<f64>) -> Result<Self, EditError> {
        let (map, old) = (self.find(Item::map(map))?, self.probabilities());
        let Some(probability) = probability else { return Ok(self.with_weights(&[])) };
        if !(probability > 0.0 && probability < 1.0) {
            return Err(EditError::Unsuitable(
                "a probability must be above 0 and below 1; leave it empty for automatic ones",
            ));
        }
        let rest = (1.0 - probability) / (1.0 - old[map]).max(1e-9);
        let weight = |(index, old): (usize, &f64)| Some(if index == map { probability } else { tidy(old * rest, 6) });
        Ok(self.with_weights(&old.iter().enumerate().map(weight).collect::<Vec<_>>()))
    }

    fn subdivided(self, map: usize) -> Result<Self, EditError> {
        let outer = self.parts()[self.find(Item::map(map))?].clone();
        let inner: Vec<&Part> =
            outer.copied().iter().flat_map(|&set| self.parts_in(set)).map(|(_, part)| part).collect();
        if inner.iter().any(|part| part.copied().is_none()) && outer.within != self.own_sets() {
            return Err(EditError::Unsuitable("every map must be allowed after this one, as after a fixed set"));
        }
        if outer
            .copied()
            .is_some_and(|set| set != OWN && self.source_attractor(&outer) == Some(set) && self.is_recurrent(set))
        {
            return Err(EditError::Unsuitable("this map copies a recurrent attractor, whose pieces no other can copy"));
        }
        let total: f64 = inner.iter().filter_map(|part| part.weight).sum();
        let compose = |part: &&Part| {
            Some(Part {
                transform: Transform::Affine(outer.transform.affine()?.after(part.transform.affine()?)),
                weight: outer.weight.zip(part.weight).map(|(outer, inner)| tidy(outer * inner / total, 6)),
                source: part.source,
                tint: outer.tint.map(|outer| part.tint.map_or(outer, |inner| outer.after(inner))),
                ..outer.clone()
            })
        };
        let copies = inner.iter().map(compose).collect::<Option<Vec<_>>>().ok_or(NEEDS_AFFINE)?;
        Ok(self.with_parts(|parts| drop(parts.splice(map..=map, copies)))?)
    }
}

fn warp(kind: WarpKind, texts: [&str; 2]) -> Result<Transform, EditError> {
    Ok(Warp::parse(kind, texts)?.into())
}
