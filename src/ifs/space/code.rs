//! A 3D system, with its name.

use glam::{DMat3, DVec3};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::map::{Map3, Stretches, coefficients, contractivity, fixed_point, from_coefficients};
use crate::ifs::analysis::dimension::ALIKE;
use crate::ifs::{Code, Dimension, Map, MapPicker, System, SystemError};
use crate::order::pair_off;

/// The points of the orbit that estimates the attractor's box.
const ORBIT: usize = 6000;
/// The steps that are thrown away while an orbit converges to the attractor.
const SETTLING: usize = 300;
/// An orbit that wanders this many times further than any map's shift has escaped.
const ESCAPE: f64 = 1e7;
/// The most maps whose fixed points, and the images of those, are added to find the attractor's extreme tips.
const MOST_TIPS: usize = 64;
/// The most maps that a morph pairs by distance. With more, they are paired in list order.
const MOST_PAIRED: usize = 256;

/// An axis-aligned box: its lowest corner and its highest.
pub type Box3 = [DVec3; 2];

/// A 3D system: at least one finite affine map, each with a probability above zero.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(type = "StoredCode"))]
pub struct Code3 {
    maps: Vec<Map3>,
    /// A 2D system whose maps have the two largest singular values of these. It holds the probabilities, so that they
    /// follow the same rules as in 2D, and it has the same contractivity and similarity dimension.
    shadow: System,
    /// What the user calls it.
    pub name: Option<String>,
    /// Its attractor stands with z up, and not y.
    pub is_z_up: bool,
}

impl Code3 {
    /// A code with automatic probabilities.
    pub fn new(maps: Vec<Map3>) -> Result<Self, SystemError> {
        if let Some(index) = maps.iter().position(|&map| !coefficients(map).iter().all(|x| x.abs() <= 1e12)) {
            return Err(SystemError::OutOfRange(index + 1));
        }
        let flat = |map: &Map3| {
            let factors = Stretches::of(map.matrix3).factors;
            Map::new([factors.x, 0.0, 0.0, factors.y, 0.0, 0.0])
        };
        Ok(Self { shadow: System::new(maps.iter().map(flat).collect())?, maps, name: None, is_z_up: false })
    }

    /// A 2D code's own maps, in the plane z = 0. Each scales z by its smaller singular value.
    pub fn lifted(flat: &Code) -> Result<Self, SystemError> {
        let lift = |map: &Map| {
            let Map { a, b, c, d, e, f } = *map;
            from_coefficients([
                a,
                b,
                0.0,
                c,
                d,
                0.0,
                0.0,
                0.0,
                (map.singular_values().1 * 1e4).round() / 1e4,
                e,
                f,
                0.0,
            ])
        };
        let weights: Vec<_> = flat.system.own_maps().iter().map(|part| part.weight).collect();
        Ok(Self {
            name: flat.name.clone(),
            ..Self::new(flat.system.maps().iter().map(lift).collect())?.with_weights(&weights)
        })
    }

    /// The maps, in order.
    pub fn maps(&self) -> &[Map3] {
        &self.maps
    }

    /// The 2D system that has this code's probabilities, contractivity and similarity dimension.
    pub fn shadow(&self) -> &System {
        &self.shadow
    }

    /// The same code, with its probabilities changed by applying `change` to the 2D system that holds them.
    pub(crate) fn reweighed(self, change: impl FnOnce(System) -> System) -> Self {
        Self { shadow: change(self.shadow), ..self }
    }

    pub(crate) fn with_weights(self, weights: &[Option<f64>]) -> Self {
        self.reweighed(|shadow| shadow.with_weights(weights))
    }

    pub(crate) fn weights(&self) -> Vec<Option<f64>> {
        self.shadow.own_maps().iter().map(|part| part.weight).collect()
    }

    /// The similarity dimension if it has one, and otherwise a bound.
    pub fn dimension(&self) -> Option<Dimension> {
        let mut scales = self.maps.iter().map(|map| Stretches::of(map.matrix3).factors);
        Some(Dimension::new(self.shadow.similarity_dimension()?, scales.any(|own| own.x - own.z > ALIKE * own.x), 3.0))
    }

    /// Whether every map contracts.
    pub(crate) fn contracts(&self) -> bool {
        self.shadow.contractivity() < 1.0
    }

    /// The fixed points of the maps that contract.
    pub(crate) fn seeds(&self) -> impl Iterator<Item = DVec3> {
        self.maps.iter().filter(|&&map| contractivity(map) < 1.0).filter_map(|&map| fixed_point(map))
    }

    /// The chaos game's points, each with the map that made it.
    pub(crate) fn orbit(&self) -> impl Iterator<Item = (DVec3, usize)> {
        let (picker, mut random) = (MapPicker::new(&self.shadow.probabilities()), Pcg32::seed_from_u64(0));
        let mut point = self.seeds().next().unwrap_or(DVec3::new(0.37, 0.21, 0.11));
        let step = move || {
            let map = picker.pick(random.next_u32().into());
            point = self.maps[map].transform_point3(point);
            (point, map)
        };
        std::iter::repeat_with(step).skip(SETTLING)
    }

    /// A tight bounding box of the attractor.
    pub fn bounds(&self) -> Result<Box3, SystemError> {
        let (tips, contracts): (Vec<DVec3>, _) = (self.seeds().take(MOST_TIPS).collect(), self.contracts());
        let images =
            self.maps.iter().filter(|_| contracts).flat_map(|map| tips.iter().map(|&tip| map.transform_point3(tip)));
        let points = self.orbit().take(ORBIT).map(|(point, _)| point).chain(images);
        let far = ESCAPE * self.maps.iter().map(|map| map.translation.abs().max_element()).fold(1.0, f64::max);
        let grown = |[low, high]: Box3, point: DVec3| {
            (contracts || point.abs().cmplt(DVec3::splat(far)).all()).then(|| [low.min(point), high.max(point)])
        };
        points.into_iter().try_fold([DVec3::INFINITY, DVec3::NEG_INFINITY], grown).ok_or_else(|| {
            let factors = self.maps.iter().map(|&map| contractivity(map)).zip(1..);
            let (factor, map) =
                factors.reduce(|most, next| if next.0 > most.0 { next } else { most }).unwrap_or_default();
            SystemError::Escapes { map, factor }
        })
    }

    /// How far the attractor reaches from the middle of its box, estimated from an orbit and the fixed points.
    pub fn reach(&self, [low, high]: Box3) -> f64 {
        let points = self.orbit().take(ORBIT).map(|(point, _)| point).chain(self.seeds().take(MOST_TIPS));
        points.map(|point| point.distance(low.midpoint(high))).fold(0.0, f64::max)
    }

    /// The same attractor, scaled about the origin and then shifted.
    pub(crate) fn moved(&self, scale: f64, shift: DVec3) -> Self {
        let moved = |map: &Map3| Map3 { translation: scale * map.translation + shift - map.matrix3 * shift, ..*map };
        Self { maps: self.maps.iter().map(moved).collect(), ..self.clone() }
    }

    /// The same maps, shown with z up, or else with y up.
    pub fn standing(self, is_z_up: bool) -> Self {
        Self { is_z_up, ..self }
    }

    /// The same attractor in coordinates that have z up, or else y, turned so that it stands as it did.
    pub(crate) fn with_up(&self, is_z_up: bool) -> Self {
        let to_z_up = Map3::from_mat3(DMat3::from_cols(DVec3::X, DVec3::Z, DVec3::NEG_Y));
        let turn = match (self.is_z_up, is_z_up) {
            (false, true) => to_z_up,
            (true, false) => to_z_up.inverse(),
            _ => return self.clone(),
        };
        Self { maps: self.maps.iter().map(|&map| turn * map * turn.inverse()).collect(), is_z_up, ..self.clone() }
    }

    /// The same attractor, centred in a box and scaled so that their longest sides are equal.
    pub(crate) fn fitted_to(&self, [low, high]: Box3) -> Result<Self, SystemError> {
        let [own_low, own_high] = self.bounds()?;
        let scale = (high - low).max_element().max(1e-9) / (own_high - own_low).max_element().max(1e-9);
        Ok(self.moved(scale, low.midpoint(high) - scale * own_low.midpoint(own_high)))
    }

    /// The code a `share` of the way to another, which is first brought to the same size and place. Each map moves to a
    /// near one, and the shorter code repeats its maps.
    pub fn morphed(&self, other: &Self, share: f64) -> Result<Self, SystemError> {
        let bounds = self.bounds()?;
        let (other, middle) = (other.with_up(self.is_z_up).fitted_to(bounds)?, bounds[0].midpoint(bounds[1]));
        let count = self.maps.len().max(other.maps.len());
        let (from, to) = (|at: usize| self.maps[at % self.maps.len()], |at: usize| other.maps[at % other.maps.len()]);
        let gap = |own, goal| from(own).transform_point3(middle).distance_squared(to(goal).transform_point3(middle));
        let partners = if count <= MOST_PAIRED { pair_off(count, count, gap) } else { (0..count).map(Some).collect() };
        let blend = |(own, goal): (usize, Option<usize>)| {
            let (from, to): (Map3, Map3) = (from(own), to(goal.unwrap_or(own)));
            let matrix: DMat3 = from.matrix3 * (1.0 - share) + to.matrix3 * share;
            Map3::from_mat3_translation(matrix, from.translation.lerp(to.translation, share))
        };
        Ok(Self::new(partners.into_iter().enumerate().map(blend).collect())?.standing(self.is_z_up))
    }
}

/// A 2D or a 3D code.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "the variants' names say it")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(type = "StoredCode"))]
pub enum AnyCode {
    Flat(Code),
    Space(Code3),
}
