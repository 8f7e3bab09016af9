//! The attractor as a tree of points: each point's children are its images under the maps.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use kurbo::Point;
use serde::Deserialize;

use super::histogram::{address_tag, tags};
use crate::ifs::{Code, Map, System, SystemError};
use crate::render::{Colouring, Histogram, Viewport};

/// The most points in a tree, which breadth-first order must hold in memory.
const MOST_POINTS: u64 = 1 << 21;

/// Where a tree's branches end.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum TreeKind {
    /// All at one depth. Strongly contracting maps get as many points as weakly contracting ones.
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
    /// For each part, what takes its points to the pixels: once for each placement of a set that it is in.
    places: Vec<Vec<Map>>,
    /// The parts that are drawn, each with the factor by which it shrinks a branch.
    factors: Vec<(usize, f64)>,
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
        let (parts, graph, budget) = (system.parts(), system.graph(), budget.min(MOST_POINTS));
        let (mut places, mut seeds) = (vec![Vec::new(); parts.len()], BTreeMap::new());
        for (set, own) in system.placed_sets() {
            for &part in &graph.members()[set] {
                places[part].extend(own.iter().map(|&place| view.to_pixels.after(place)));
            }
            let found = system.seeds(set);
            seeds.extend(system.parts_under(set).into_iter().map(|part| (part, found[part])));
        }
        let factor = |part: usize| match kind {
            TreeKind::Balanced => 0.5,
            TreeKind::Pruned => parts[part].transform.contractivity().clamp(0.01, 0.99),
        };
        let factors = seeds.keys().map(|&part| (part, factor(part))).collect();
        let root = |(point, last): (Point, usize)| {
            let skip = parts[last].may_follow(&parts[last]).then_some(last as u16);
            Branch { point, size: 1.0, address: 0.0, last: last as u16, skip }
        };
        let spacing = view.to_code().contractivity() * 6.0;
        let figures = seeds.keys().filter_map(|&part| Some((parts[part].fixed_set()?, part)));
        let condensed = figures.flat_map(|(figure, part)| figure.points(spacing).map(move |point| (point, part)));
        // Parts that are within the same sets have the same successors, so one root serves them all.
        let mut rooted = BTreeSet::new();
        let roots = seeds.iter().filter_map(|(&part, &seed)| Some((seed?, part)));
        let roots = roots.filter(|&(_, part)| rooted.insert(&parts[part].within));
        let waiting = roots.chain(condensed.take(budget as usize / 64)).map(root).collect();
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
        let (parts, last) = (self.system.parts(), &self.system.parts()[usize::from(parent.last)]);
        let allowed =
            move |&&(part, _): &&(usize, f64)| parent.skip != Some(part as u16) && parts[part].may_follow(last);
        let child = move |&(part, factor): &(usize, f64)| Branch {
            size: parent.size * factor,
            address: self.system.graph().address(part, parent.address.into()) as f32,
            last: part as u16,
            skip: None,
            ..parent
        };
        self.factors.iter().filter(allowed).map(child).filter(|child| child.size >= self.smallest)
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
            self.places[usize::from(branch.last)]
                .iter()
                .for_each(|place| self.histogram.plot(place.apply(branch.point), tag));
            self.points += 1;
            if self.depth_first || self.points + (self.waiting.len() as u64) < self.budget {
                children.extend(self.children(branch).map(|child| Branch {
                    point: self.system.parts()[usize::from(child.last)].transform.image(child.point),
                    ..child
                }));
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
