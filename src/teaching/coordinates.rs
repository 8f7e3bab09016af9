//! Giving a code in other coordinates, with its picture still in register.

use kurbo::Point;
use serde::{Deserialize, Serialize};

use crate::ifs::textbook::{Looseness, UnitBox};
use crate::ifs::{Code, EditError, Frame, Map, System};
use crate::render::{Viewport, attractor_mask};
use crate::shape::{DistanceField, Mask, Target};

/// What is tried in turn. The first moves a copy by up to two pixels, and the last only undoes an encoder's rounding.
const ATTEMPTS: [Looseness; 4] = [
    Looseness { matrix: 0.012, shift: 0.008 },
    Looseness { matrix: 0.004, shift: 0.003 },
    Looseness { matrix: 0.001_5, shift: 0.002 },
    Looseness { matrix: 0.000_2, shift: 0.000_5 },
];
/// A simpler code fits no worse if its mean distance from the shape grows by less than this many pixels. A search fits the
/// pixels' own rounding by about so much.
const MEAN_SLACK: f64 = 0.12;
/// Its greatest distance may grow by this many, which allows a diagonal step.
const WORST_SLACK: f64 = 1.5;
/// With no shape, the code's own attractor stands in, at this size. Its fit is perfect, so the mean may grow by more.
const STAND_IN_SIDE: usize = 256;
const STAND_IN_SLACK: f64 = 0.3;
/// Pixels round the shape, in which an attractor's spills are seen.
const MARGIN: usize = 8;
/// A chosen point moves to a corner of the attractor within this share of its size.
const SNAP: f64 = 0.025;
/// A found code keeps so many decimals of its size, which is a fiftieth of a pixel.
const FOUND_DECIMALS: i32 = 4;
/// Any other keeps so many, which drops only rounding errors.
const TYPED_DECIMALS: i32 = 12;

/// Where a code lies in a picture, as its file's fields of these names say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Place {
    /// With none, it is where the encoders put it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub origin: Option<[f64; 2]>,
    /// With none, it is a pixel.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<[f64; 4]>,
}

impl Place {
    pub(super) fn of(code: &Code) -> Self {
        Self {
            origin: code.frame.map(|frame| frame.origin),
            unit: code.unit.map(|Map { a, b, c, d, .. }| [a, b, c, d]),
        }
    }

    /// The map from code space to the pixels of a shape's picture.
    pub fn to_picture(self, shape: &Target) -> Map {
        let frame = Frame { size: shape.placement().picture, origin: self.origin.unwrap_or_else(|| shape.origin()) };
        frame.to_picture().after(self.unit.and_then(Map::unit).unwrap_or(Map::IDENTITY))
    }
}

/// Coordinates for a code.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Coordinates {
    /// The attractor's box starts at (0, 0), and is 1 wide.
    Unit,
    /// Its box is the unit square.
    Square,
    /// These two points become (0, 0) and (1, 0). One that is near a corner of the attractor stands for that corner.
    Points([(f64, f64); 2]),
    /// Those of another code of the same shape, and its numbers are not made simple. The default is the picture's pixels.
    Like(Place),
}

/// How near codes come to a shape.
struct Judge {
    view: Viewport,
    shape: Mask,
    slack: f64,
}

impl Judge {
    fn new(code: &Code, shape: Option<&Target>) -> Option<Self> {
        if let Some(shape) = shape {
            let view = Viewport::of_target(shape, Some(code)).padded(MARGIN);
            return Some(Self { view, shape: shape.mask().padded(MARGIN), slack: MEAN_SLACK });
        }
        let view = Viewport::fitting(code.system.bounds().ok()?, STAND_IN_SIDE, STAND_IN_SIDE, 0.0).padded(MARGIN);
        Some(Self { view, shape: attractor_mask(code, view).ok()?, slack: STAND_IN_SLACK })
    }

    /// The mean and the greatest distance from either set to the other. `change` led to the system's coordinates.
    fn distances(&self, system: &System, change: Map) -> Option<(f64, f64)> {
        let attractor = attractor_mask(&system.clone().into(), self.view.after(change.inverse()?)).ok()?;
        let (mut mean, mut worst) = (0.0, 0.0_f64);
        for (from, to) in [(&attractor, &self.shape), (&self.shape, &attractor)] {
            let (field, weight) = (DistanceField::new(to)?, 0.5 / from.count() as f64);
            for distance in from.pixels().map(|(x, y)| field.distance(x, y)) {
                (mean, worst) = (mean + weight * distance, worst.max(distance));
            }
        }
        Some((mean, worst))
    }

    /// A system in a unit box, as simple as fits no worse than `found` does. `change` led from `found` to `system`.
    fn simplest(&self, found: &System, (system, change): &(System, Map), goal: UnitBox) -> Option<(System, Map)> {
        let attempts = ATTEMPTS.into_iter().filter_map(|looseness| system.simplified(goal, looseness));
        let mut attempts = attempts.map(|(simple, further)| (simple, further.after(*change))).peekable();
        let (mean, worst) = attempts.peek().and_then(|_| self.distances(found, Map::IDENTITY))?;
        let is_no_worse = |(own, furthest): (f64, f64)| own <= mean + self.slack && furthest <= worst + WORST_SLACK;
        attempts.find(|(simple, change)| self.distances(simple, *change).is_some_and(is_no_worse))
    }
}

/// The same picture in other coordinates. A code that was found from a picture is made simple where that fits no worse.
pub fn restated(code: &Code, shape: Option<&Target>, coordinates: Coordinates) -> Result<Code, EditError> {
    let to_picture = code.to_picture().or(shape.map(|shape| Place::default().to_picture(shape)));
    let judge =
        code.frame.filter(|_| !matches!(coordinates, Coordinates::Like(_))).and_then(|_| Judge::new(code, shape));
    let boxed = |from: (System, Map), goal: UnitBox| -> Result<(System, Map), EditError> {
        match judge.as_ref().and_then(|judge| judge.simplest(&code.system, &from, goal)) {
            Some(simple) => Ok(simple),
            None => Ok(from.0.in_unit_box(goal).map(|(system, change)| (system, change.after(from.1)))?),
        }
    };
    let wide = || boxed((code.system.clone(), Map::IDENTITY), UnitBox::Wide);
    let (system, change) = match coordinates {
        Coordinates::Unit => wide()?,
        // A turned copy is simple before the stretch, and the shifts are after it.
        Coordinates::Square => boxed(wide()?, UnitBox::Square)?,
        Coordinates::Points(points) => {
            let (system, change) = wide()?;
            let further = spanned(&system, points.map(|point| change.apply(point.into())))?;
            (system.in_coordinates(further), further.after(change))
        }
        Coordinates::Like(place) => {
            let back = shape.and_then(|shape| place.to_picture(shape).inverse());
            let change = back.zip(to_picture).ok_or(EditError::Unsuitable("this code has no picture to go by"))?;
            (code.system.in_coordinates(change.0.after(change.1)), change.0.after(change.1))
        }
    };
    let size = system.bounds().map_or(1.0, |bounds| bounds.size().max_side());
    let decimals = if judge.is_some() { FOUND_DECIMALS } else { TYPED_DECIMALS };
    let restated =
        Code { system: system.tidied(decimals + (-libm::log10(size)).clamp(0.0, 12.0) as i32)?, ..code.clone() };
    let size = code.frame.map(|frame| frame.size).or(shape.map(|shape| shape.placement().picture));
    let placing = match (coordinates, shape) {
        (Coordinates::Like(place), Some(shape)) => Some(place.to_picture(shape)),
        _ => to_picture.zip(change.inverse()).map(|(old, back)| Map::new(old.after(back).coefficients().map(short))),
    };
    Ok(if let Some((size, placing)) = size.zip(placing) { restated.placed(size, placing) } else { restated })
}

/// A number of pixels, with no more digits than a link needs.
fn short(pixels: f64) -> f64 {
    format!("{pixels:.6e}").parse().ok().filter(|short: &f64| short.abs() > 1e-9).unwrap_or(0.0)
}

/// The change of coordinates that makes two points, or the corners that they are near, (0, 0) and (1, 0).
fn spanned(system: &System, points: [Point; 2]) -> Result<Map, EditError> {
    let reach = SNAP * system.bounds()?.size().max_side();
    let corners = [system.landmarks(), system.hull().unwrap_or_default()];
    let [from, to] = points.map(|point| {
        let gap = |corner: &&Point| (**corner - point).hypot2().sqrt();
        let near = |own: &[Point]| {
            own.iter().filter(|own| gap(own) <= reach).min_by(|a, b| gap(a).total_cmp(&gap(b))).copied()
        };
        corners.iter().find_map(|own| near(own)).unwrap_or(point)
    });
    let change = Map::spanning(from, to, false).inverse().filter(|_| (to - from).hypot2().sqrt() > reach / 100.0);
    change.ok_or(EditError::Unsuitable("the two points are the same; choose two that lie apart"))
}
