//! The attractor as a tree of points: each point's children are its images under the maps.

use std::collections::VecDeque;

use kurbo::Point;
use serde::Deserialize;

use super::histogram::{address_tag, tags};
use super::{Colouring, Histogram, Viewport};
use crate::ifs::{Code, Map, System, SystemError};

/// The most points in a tree, which breadth-first order must hold in memory.
const MOST_POINTS: u64 = 1 << 21;

/// Where a tree's branches end.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum TreeKind {
    /// All at one depth. Pieces that shrink fast get as many points as those that shrink slowly.
    Balanced,
    /// Each where the product of its maps' Lipschitz constants falls below one size.
    Pruned,
}

#[derive(Clone, Copy, Debug)]
struct Branch {
    point: Point,
    /// The product of the maps' factors so far.
    size: f64,
    address: f32,
    last: u16,
    /// A map that leaves this point in place, and so has nothing to add.
    skip: Option<u16>,
}

/// A walk through a tree.
#[derive(Clone, Debug)]
pub struct Tree {
    /// The points so far.
    pub histogram: Histogram,
    system: System,
    places: Vec<Map>,
    factors: Vec<f64>,
    /// Branches smaller than this are cut.
    smallest: f64,
    waiting: VecDeque<Branch>,
    depth_first: bool,
    /// `None` colours by address.
    tags: Option<Vec<u16>>,
    points: u64,
    budget: u64,
}

impl Tree {
    /// The largest tree of its kind with about `budget` points, and never more.
    pub fn new(
        code: &Code,
        view: Viewport,
        kind: TreeKind,
        depth_first: bool,
        budget: u64,
        colouring: Colouring,
        lit: Option<usize>,
    ) -> Result<Self, SystemError> {
        let system = code.system.clone();
        system.bounds()?;
        let (count, budget) = (system.maps().len(), budget.min(MOST_POINTS));
        let factor =
            |map: usize| if kind == TreeKind::Balanced { 0.5 } else { system.contractivity_of(map).clamp(0.01, 0.99) };
        let factors: Vec<f64> = (0..count).map(factor).collect();
        let root = |(point, last): (Point, usize)| {
            let skip = (last < count && system.may_follow(last, last)).then_some(last as u16);
            Branch { point, size: 1.0, address: 0.0, last: last as u16, skip }
        };
        let spacing = view.to_code().contractivity() * 6.0;
        let condensed = system
            .fixed_sets()
            .iter()
            .flat_map(|set| set.points(spacing))
            .take(budget as usize / 64)
            .map(|point| (point, count));
        let seeds = system.seeds()?.into_iter().take(if system.is_recurrent() { count } else { 1 });
        let waiting = seeds.chain(condensed).map(root).collect();
        let own = code.layers().into_iter().filter(|(own, _)| **own == system);
        let places = own.map(|(_, place)| view.to_pixels.after(place)).collect();
        let tags = (colouring != Colouring::Address).then(|| tags(&system, lit));
        let histogram = Histogram::new(view);
        let mut tree =
            Self { histogram, system, places, factors, smallest: 1.0, waiting, depth_first, tags, points: 0, budget };
        // Bisect on the logarithm of the size for the smallest tree that uses the whole budget.
        let (mut enough, mut too_few) = (-100.0, 0.0);
        for _ in 0..20 {
            let middle = (enough + too_few) / 2.0;
            tree.smallest = libm::exp(middle);
            *(if tree.fills_budget() { &mut enough } else { &mut too_few }) = middle;
        }
        tree.smallest = libm::exp(enough);
        Ok(tree)
    }

    fn children(&self, parent: Branch) -> impl Iterator<Item = Branch> {
        let count = self.factors.len();
        let allowed =
            move |&map: &usize| parent.skip != Some(map as u16) && self.system.may_follow(parent.last.into(), map);
        let child = move |map: usize| Branch {
            size: parent.size * self.factors[map],
            address: (map as f32 + parent.address) / count as f32,
            last: map as u16,
            skip: None,
            ..parent
        };
        (0..count).filter(allowed).map(child).filter(|child| child.size >= self.smallest)
    }

    fn fills_budget(&self) -> bool {
        let (mut stack, mut count) = (Vec::from(self.waiting.clone()), 0);
        while let Some(branch) = stack.pop().filter(|_| count + (stack.len() as u64) < self.budget) {
            count += 1;
            stack.extend(self.children(branch));
        }
        count + stack.len() as u64 >= self.budget
    }

    /// Plots up to `count` more points.
    pub fn grow(&mut self, count: u64) {
        let mut children = Vec::new();
        for _ in 0..count.min(self.budget - self.points) {
            let Some(branch) = (if self.depth_first { self.waiting.pop_back() } else { self.waiting.pop_front() })
            else {
                return;
            };
            let tag =
                self.tags.as_ref().map_or(address_tag(branch.address.into()), |tags| tags[usize::from(branch.last)]);
            self.places.iter().for_each(|place| self.histogram.plot(place.apply(branch.point), tag));
            self.points += 1;
            if self.depth_first || self.points + (self.waiting.len() as u64) < self.budget {
                children.extend(
                    self.children(branch)
                        .map(|child| Branch { point: self.system.image(child.last.into(), child.point), ..child }),
                );
                self.waiting.extend(children.drain(..));
            }
        }
    }

    /// The number of points plotted so far.
    pub fn points(&self) -> u64 {
        self.points
    }

    /// Whether the whole tree has been plotted.
    pub fn is_complete(&self) -> bool {
        self.waiting.is_empty() || self.points == self.budget
    }
}
