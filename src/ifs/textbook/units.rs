//! Putting an attractor's box at the origin, and making its code simple there.

use kurbo::Rect;

use super::Simple;
use super::matrix::with_shared_sizes_and_turns;
use super::shifts::Shifts;
use super::symmetry::unturned;
use crate::ifs::{Map, Part, System, SystemError, Transform};

/// A side that is under this share of the other is taken to have no length.
const FLAT: f64 = 1e-7;
/// With more maps than this a code is no textbook's, and its corners meet by chance.
const MOST_MAPS: usize = 24;

/// What an attractor's box becomes. It always starts at (0, 0).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum UnitBox {
    /// It is 1 wide, and keeps its proportions.
    Wide,
    /// It is the unit square.
    Square,
}

/// How far a number may move to become simple.
#[derive(Clone, Copy)]
pub(crate) struct Looseness {
    pub matrix: f64,
    /// As a share of the attractor's size.
    pub shift: f64,
}

impl UnitBox {
    /// The change of coordinates that takes `bounds` there. An upright line becomes 1 tall, and a point is only moved.
    fn change(self, bounds: Rect) -> Map {
        let has_length = |side: &f64| *side > FLAT * bounds.size().max_side();
        let [width, height] = [bounds.width(), bounds.height()].map(|side| Some(side).filter(has_length));
        let across = width.or(height).unwrap_or(1.0);
        let up = height.filter(|_| self == Self::Square).unwrap_or(across);
        Map::new([1.0 / across, 0.0, 0.0, 1.0 / up, -bounds.x0 / across, -bounds.y0 / up])
    }
}

impl System {
    /// The same picture in a unit box, and the change of coordinates that took it there.
    pub(crate) fn in_unit_box(&self, goal: UnitBox) -> Result<(Self, Map), SystemError> {
        let change = goal.change(self.exact_bounds()?);
        Ok((self.in_coordinates(change), change))
    }

    /// As [`Self::in_unit_box`], for a nearby system with simple numbers. `None` unless it has a few affine maps and one attractor.
    pub(crate) fn simplified(&self, goal: UnitBox, looseness: Looseness) -> Option<(Self, Map)> {
        let is_suited = self.has_stages() && self.maps().len() <= MOST_MAPS;
        let (boxed, first) = Some(self).filter(|_| is_suited)?.in_unit_box(goal).ok()?;
        let bounds = boxed.exact_bounds().ok()?;
        let snapped = |(own, old): (Map, &Map)| {
            own.with_simple_matrix(looseness.matrix).unwrap_or(own).taking(bounds.center(), old.apply(bounds.center()))
        };
        let within = looseness.shift * bounds.size().max_side();
        // A fixed set, or the colours within a copy, would show that it had been turned.
        let is_bare =
            !self.has_fixed_sets() && self.parts().iter().all(|part| part.tint.is_none_or(|tint| tint.keep == 0));
        let plain = if is_bare { unturned(boxed.maps(), 2.0 * within) } else { boxed.maps().to_vec() };
        let evened = with_shared_sizes_and_turns(&plain, looseness.matrix);
        let maps: Vec<Map> = evened.into_iter().zip(&plain).map(snapped).collect();
        let mut shifts = Shifts::related(&maps, within)?;
        let reboxed = |maps: Vec<Map>| {
            let replace = |parts: &mut Vec<Part>| {
                parts.iter_mut().zip(maps).for_each(|(part, map)| part.transform = Transform::Affine(map))
            };
            boxed.clone().with_parts(replace).ok()?.in_unit_box(goal).ok()
        };
        let related = reboxed(shifts.maps());
        shifts.round_within(Rect::new(0.0, 0.0, 1.0, if goal == UnitBox::Square { 1.0 } else { f64::INFINITY }));
        // Rounding is of no use if it has moved the box, and means nothing if it works for only some of the shifts.
        let is_simple = |map: &Map| [map.e, map.f].into_iter().all(|shift| Simple::of(shift).is_some());
        let is_useful =
            |(own, change): &(Self, Map)| change.gap(Map::IDENTITY) < FLAT && own.maps().iter().all(is_simple);
        let (system, second) = reboxed(shifts.maps()).filter(is_useful).or(related)?;
        Some((system, second.after(first)))
    }

    /// The system with its numbers' exact forms made exact, and its other numbers rounded to so many decimals.
    pub(crate) fn tidied(self, decimals: i32) -> Result<Self, SystemError> {
        let steps = libm::pow(10.0, decimals.into());
        let round =
            |number: f64, form: Option<Simple>| form.map_or((number * steps).round() / steps + 0.0, Simple::value);
        let tidy = |number: f64| round(number, Simple::of(number));
        let stage = self.stage().cloned().map(|mut stage| {
            stage.start.iter_mut().for_each(|corner| (corner.x, corner.y) = (tidy(corner.x), tidy(corner.y)));
            stage.pen.iter_mut().for_each(|pen| pen.width = tidy(pen.width));
            stage
        });
        self.with_stage(stage).with_each_affine(|map| {
            let (numbers, forms) = (map.coefficients(), map.exact_forms());
            Map::new(std::array::from_fn(|at| round(numbers[at], forms[at])))
        })
    }
}
