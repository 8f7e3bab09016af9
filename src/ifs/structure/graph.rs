//! The dependency graph of a system's parts and sets, and its strongly connected components.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::ifs::Part;

/// A set depends on its parts, and a part on the set that it copies.
#[derive(Clone, Debug, PartialEq)]
pub struct Graph {
    /// Each set's non-empty parts. A part is non-empty if it depends on a figure or on a cycle.
    members: Vec<Vec<usize>>,
    /// The non-empty parts, in strongly connected components. A component comes after all that it depends on.
    groups: Vec<Vec<usize>>,
    recursive: Vec<bool>,
    /// Each part's number among the parts of its first set, and how many those are.
    digits: Vec<(usize, usize)>,
}

/// The number of sets that `parts` refer to.
pub(super) fn count_sets(parts: &[Part]) -> usize {
    parts.iter().flat_map(|part| part.within.iter().copied().chain(part.copied())).max().map_or(1, |last| last + 1)
}

/// The sets that `roots` are made from, the roots first. `members` gives each set's parts.
pub(in crate::ifs) fn reach(parts: &[Part], members: &[Vec<usize>], roots: &[usize]) -> Vec<usize> {
    let (mut sets, mut seen) = (Vec::new(), vec![false; members.len()]);
    let mut is_new = |set: &usize| !std::mem::replace(&mut seen[*set], true);
    sets.extend(roots.iter().copied().filter(&mut is_new));
    let mut next = 0;
    while let Some(&set) = sets.get(next) {
        sets.extend(members[set].iter().filter_map(|&part| parts[part].copied()).filter(&mut is_new));
        next += 1;
    }
    sets
}

/// The parts in each of the first `sets` sets, empty ones included.
pub(super) fn all_members(parts: &[Part], sets: usize) -> Vec<Vec<usize>> {
    let mut members = vec![Vec::new(); sets];
    for (index, part) in parts.iter().enumerate() {
        part.within.iter().for_each(|&set| members[set].push(index));
    }
    members
}

impl Graph {
    pub(in crate::ifs) fn new(parts: &[Part], sets: usize) -> Self {
        // The parts are the first nodes, and the sets the rest. An edge leads from each to what it is made of.
        let (mut graph, count) = (DiGraph::<(), ()>::default(), parts.len());
        (0..count + sets).for_each(|_| _ = graph.add_node(()));
        for (index, part) in parts.iter().enumerate() {
            let edges = part.within.iter().map(|set| (count + set, index));
            for (from, to) in edges.chain(part.copied().map(|set| (index, count + set))) {
                graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
            }
        }
        let (mut alive, mut recursive, mut groups) = (vec![false; count + sets], vec![false; count], Vec::new());
        for nodes in kosaraju_scc(&graph) {
            let is_figure = parts.get(nodes[0].index()).is_some_and(|part| part.copied().is_none());
            if nodes.len() > 1 || is_figure || graph.neighbors(nodes[0]).any(|source| alive[source.index()]) {
                nodes.iter().for_each(|node| alive[node.index()] = true);
                let mut group: Vec<usize> = nodes.iter().map(|node| node.index()).filter(|&at| at < count).collect();
                group.iter().for_each(|&part| recursive[part] = nodes.len() > 1);
                group.sort_unstable();
                groups.extend((!group.is_empty()).then_some(group));
            }
        }
        let mut members = all_members(parts, sets);
        let digit = |(index, part): (usize, &Part)| {
            let siblings = &members[part.within[0]];
            (siblings.partition_point(|&other| other < index), siblings.len())
        };
        let digits = parts.iter().enumerate().map(digit).collect();
        members.iter_mut().for_each(|members| members.retain(|&part| alive[part]));
        Self { members, groups, recursive, digits }
    }

    /// Each set's non-empty parts.
    pub fn members(&self) -> &[Vec<usize>] {
        &self.members
    }

    pub(in crate::ifs) fn groups(&self) -> &[Vec<usize>] {
        &self.groups
    }

    /// Whether a part lies on a cycle, and so is made of copies of itself. Only such parts need to contract.
    pub fn is_recursive(&self, part: usize) -> bool {
        self.recursive[part]
    }

    /// A part's number among the parts of its first set, from 0.
    pub fn number(&self, part: usize) -> usize {
        self.digits[part].0
    }

    /// The address of a point that `part` has moved, given its address before. Addresses are fractions from 0 to 1.
    #[inline]
    pub fn address(&self, part: usize, before: f64) -> f64 {
        let (digit, base) = self.digits[part];
        (digit as f64 + before) / base as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ifs::{Figure, Map, Source, Transform};

    #[test]
    fn only_figures_and_cycles_give_points_and_only_cycles_are_recursive() {
        let part = |source, within| Part::new(Transform::Affine(Map::IDENTITY), source, within);
        // Set 0 has copies of a cycle of two sets, of an empty set and of a figure.
        let edges = [(1, 0), (3, 0), (2, 1), (1, 2), (4, 3)].map(|(source, within)| part(Source::Set(source), within));
        let parts = [&edges[..], &[part(Source::Figure(Figure::Disc), 0)]].concat();
        let graph = Graph::new(&parts, count_sets(&parts));
        assert_eq!(graph.members(), [vec![0, 5], vec![2], vec![3], vec![], vec![]]);
        assert_eq!(graph.recursive, [false, false, true, true, false, false]);
        let place = |part| graph.groups.iter().position(|group| group.contains(&part)).unwrap();
        assert!(place(2) == place(3) && place(2) < place(0));
        assert_eq!(reach(&parts, graph.members(), &[0]), [0, 1, 2]);
        assert_eq!(graph.address(5, 0.5), 2.5 / 3.0);
    }
}
