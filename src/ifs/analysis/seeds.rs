//! Points that are known to lie on an attractor, to start drawing it from.

use kurbo::Point;

use crate::ifs::{System, Transform};

/// The length of the chain of maps that brings a point onto the attractor.
const SETTLING: usize = 400;
/// A map has converged if it then moves the point by less than this.
const AT_REST: f64 = 1e-9;
/// An arbitrary start, for when no map converges on its own, though together they may.
const ANYWHERE: Point = Point::new(0.37, 0.21);
/// The middle of the unit square is in every figure, and in the domain that formulas were evolved for.
const MIDDLE: Point = Point::new(0.5, 0.5);

/// Whether a point is far enough from overflow to go on with.
#[inline]
pub(super) fn is_tame(point: Point) -> bool {
    point.x.abs() < 1e30 && point.y.abs() < 1e30
}

/// Whether a formula map leaves a point where it is, as nearly as repeating the map can find such a point.
pub(super) fn is_fixed(transform: &Transform, point: Point) -> bool {
    let unit = transform.warp().map_or(1.0, |warp| warp.domain.contractivity());
    (transform.image(point) - point).hypot2().sqrt() < AT_REST * unit
}

impl System {
    /// A point in each part that `set` is made from, where one can be found: for a plain system, the fixed points.
    /// Each of those sets gets at least one.
    pub(crate) fn seeds(&self, set: usize) -> Vec<Option<Point>> {
        let (mut seeds, wanted) = (vec![None; self.parts().len()], self.parts_under(set));
        let members = self.graph().members();
        for group in self.graph().groups().iter().filter(|group| wanted.binary_search(&group[0]).is_ok()) {
            let leaders = self.leaders(group);
            for (at, &index) in group.iter().enumerate() {
                let part = &self.parts()[index];
                let seed = match part.copied() {
                    None => Some(part.transform.image(MIDDLE)),
                    Some(_) if self.graph().is_recursive(index) => self.settle(at, group, &leaders),
                    Some(source) => {
                        let inner = members[source].iter().find_map(|&inner| seeds[inner]);
                        Some(part.transform.image(inner.unwrap_or(ANYWHERE)))
                    }
                };
                seeds[index] = seed.filter(|&point| is_tame(point));
            }
        }
        for members in self.sets_under(set).into_iter().map(|set| &members[set]) {
            if let Some(&first) = members.first().filter(|_| members.iter().all(|&part| seeds[part].is_none())) {
                seeds[first] = Some(ANYWHERE);
            }
        }
        seeds
    }

    /// For each part of a strongly connected group, the index in the group of a part that it may follow: itself if it
    /// can, or else the next one.
    fn leaders(&self, group: &[usize]) -> Vec<Option<usize>> {
        let leader = |&next: &usize| {
            let members = &self.graph().members()[self.parts()[next].copied()?];
            let (earlier, later) = members.split_at(members.partition_point(|&other| other < next));
            later.iter().chain(earlier).find_map(|last| group.binary_search(last).ok())
        };
        group.iter().map(leader).collect()
    }

    /// A point in the part `group[at]`: the limit of a long chain of the group's maps that ends with that part.
    fn settle(&self, at: usize, group: &[usize], leaders: &[Option<usize>]) -> Option<Point> {
        let (parts, part) = (self.parts(), &self.parts()[group[at]]);
        if let Some(map) = part.transform.affine().filter(|_| part.may_follow(part)) {
            return map.fixed_point().filter(|_| map.attracts());
        }
        let chain: Vec<usize> = std::iter::successors(Some(at), |&next| leaders[next]).take(SETTLING).collect();
        let start = part.transform.warp().map_or(Point::ORIGIN, |warp| warp.domain.apply(MIDDLE));
        let end = chain.iter().rfold(start, |point, &link| parts[group[link]].transform.image(point));
        if !self.is_conformal() || !part.may_follow(part) || is_fixed(&part.transform, end) {
            return Some(end);
        }
        // A Möbius map may converge very slowly, or only turn the plane, though together the maps contract. So they take turns, irregularly.
        let links = (0..SETTLING).map(|step| &parts[group[step * step / 7 % group.len()]]).chain([part]);
        Some(links.fold(start, |point, link| link.transform.image(point)))
    }
}
