//! Changing all of a system's maps at once: fitting it to a box, perturbing it, and interpolating between systems.

use kurbo::{Point, Rect};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::ifs::{Map, Part, System, SystemError, Transform};
use crate::order::pair_off;

impl System {
    /// The same picture, moved and scaled to lie in `region`.
    #[doc(hidden)]
    pub fn fitted_to(&self, region: Rect) -> Result<Self, SystemError> {
        Ok(self.in_coordinates(Map::boxing(self.bounds()?, region)))
    }

    /// The same system with other affine maps, and automatic probabilities. The new maps replace the old ones in order,
    /// and take over their sources and tints. If there are more new maps than old, the old are cycled through again.
    pub(crate) fn with_maps(&self, maps: impl Iterator<Item = Map>) -> Result<Self, SystemError> {
        let own = self.own_maps();
        let replace =
            |(part, map): (&Part, Map)| Part { transform: Transform::Affine(map), weight: None, ..part.clone() };
        self.clone().with_parts(|parts| drop(parts.splice(..own.len(), own.iter().cycle().zip(maps).map(replace))))
    }

    /// The system with each coefficient moved by up to `amount`, and each shift by that share of the attractor's size.
    /// The same `amount` always gives the same result, and half of it half the change.
    #[doc(hidden)]
    pub fn shaken(&self, amount: f64) -> Result<Self, SystemError> {
        let (mut random, size) = (Pcg32::seed_from_u64(3), self.bounds()?.size().max_side());
        self.with_maps(self.maps().iter().map(|map| {
            Map::new(std::array::from_fn(|i| {
                map.coefficients()[i] + amount * random.random_range(-1.0..1.0) * if i < 4 { 1.0 } else { size / 2.0 }
            }))
        }))
    }

    /// The system a `share` of the way to this one from another in the same coordinates. Each map is interpolated from
    /// the most similar old map, and one with no partner is in its place from the start. Unless both systems are
    /// plain, the result is this one.
    #[doc(hidden)]
    pub fn glided_from(&self, from: &Self, share: f64) -> Self {
        let (maps, old) = (self.maps(), from.maps());
        if !self.is_plain() || !from.is_plain() {
            return self.clone();
        }
        let fixed: Vec<Point> = maps.iter().filter_map(|map| map.fixed_point()).collect();
        let region = fixed
            .iter()
            .map(|&point| Rect::from_points(point, point))
            .reduce(|all, next| all.union(next))
            .unwrap_or_default();
        let (centre, side) = (region.center(), region.size().max_side() / 3.0);
        let gap = |new: usize, before: usize| {
            let probes = [(side, 0.0), (-side, 0.0), (0.0, side), (0.0, -side)].map(|step| centre + step);
            probes.into_iter().map(|probe| (maps[new].apply(probe) - old[before].apply(probe)).hypot2()).sum()
        };
        let partners = pair_off(maps.len(), old.len(), gap);
        let between = |(part, partner): (&mut Part, Option<usize>)| {
            if let (Transform::Affine(map), Some(before)) = (&mut part.transform, partner) {
                *map = old[before].turned_towards(*map, share, centre);
            }
        };
        self.clone()
            .with_parts(|parts| parts.iter_mut().zip(partners).for_each(between))
            .unwrap_or_else(|_| self.clone())
    }

    /// The system a share `t` of the way from this one to `other`, which is first brought to
    /// the same size and place. Each map moves to a near one; the shorter code repeats its maps.
    /// A blend of contractions is a contraction, so there is an attractor all the way.
    #[doc(hidden)]
    pub fn morphed(&self, other: &Self, t: f64) -> Result<Self, SystemError> {
        let bounds = self.bounds()?;
        let other = other.fitted_to(bounds)?;
        let count = self.maps().len().max(other.maps().len());
        let mut goals: Vec<Map> = other.maps().iter().copied().cycle().take(count).collect();
        let blend = |from: Map| {
            let gap = |goal: Map| (from.apply(bounds.center()) - goal.apply(bounds.center())).hypot2();
            let goal =
                goals.remove((0..goals.len()).min_by(|&i, &j| gap(goals[i]).total_cmp(&gap(goals[j]))).unwrap_or(0));
            Map::new(std::array::from_fn(|i| from.coefficients()[i] * (1.0 - t) + goal.coefficients()[i] * t))
        };
        self.with_maps(self.maps().iter().copied().cycle().take(count).map(blend))
    }
}
