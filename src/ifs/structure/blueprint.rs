//! A system under construction: parts and sets that have not been checked yet.

use super::graph::{all_members, count_sets, reach};
use crate::ifs::{Map, Palette, Part, Source, Stage, Transform};
use crate::order::sort_by_number;

/// The set whose maps are the system's own: those that are listed, numbered and edited.
pub const OWN: usize = 0;

/// A set that users see, and can give maps to. Any other set is a scene, or a subset of an attractor (a "piece") that
/// recurrent maps copy.
#[derive(Clone, Debug, PartialEq)]
pub struct Attractor {
    /// The set's number. It comes first in the `within` list of each of its parts.
    pub set: usize,
    /// Empty if it was never given one. An unnamed attractor is dropped once nothing is made of it.
    pub name: String,
}

/// The unchecked contents of a system. Sets may have any numbers, so long as an attractor's is lower than its pieces'.
#[derive(Clone, Debug, Default)]
pub(crate) struct Blueprint {
    pub parts: Vec<Part>,
    /// In the order in which users see them. Any that are left out follow, with no names.
    pub attractors: Vec<Attractor>,
    /// The attractor that becomes [`OWN`].
    pub own: usize,
    /// The set that is the picture, unless that is `own`.
    pub scene: Option<usize>,
    /// It is dropped if the system that results has no stages.
    pub stage: Option<Stage>,
    pub palette: Palette,
}

impl Blueprint {
    /// A number that no set has yet.
    pub fn unused_set(&self) -> usize {
        let named = self.attractors.iter().map(|attractor| attractor.set).chain(self.scene);
        named.map(|set| set + 1).fold(if self.parts.is_empty() { 0 } else { count_sets(&self.parts) }, usize::max)
    }

    /// Adds another blueprint's sets, and returns the number of the one that is its picture. That set is called `name`,
    /// unless it has a name already. If it was a scene, it becomes an attractor.
    pub fn include(&mut self, other: Self, name: &str) -> usize {
        let (first, picture) = (self.unused_set(), other.scene.unwrap_or(other.own));
        let scene = other.scene.map(|set| Attractor { set, name: String::new() });
        for Attractor { set, name: own } in other.attractors.into_iter().chain(scene) {
            let name = if set == picture && own.is_empty() { name.into() } else { own };
            self.attractors.push(Attractor { set: first + set, name });
        }
        for mut part in other.parts {
            part.renumber(|set| Some(first + set));
            self.parts.push(part);
        }
        first + picture
    }

    /// Adds a copy of `source` to `set`.
    pub fn add_copy(&mut self, set: usize, source: usize, map: Map) {
        self.parts.push(Part::new(Transform::Affine(map), Source::Set(source), set));
    }

    /// Places an attractor in the scene, which starts empty.
    pub fn place(&mut self, set: usize, place: Map) {
        let scene = self.scene.unwrap_or_else(|| self.unused_set());
        self.scene = Some(scene);
        self.add_copy(scene, set, place);
    }

    /// Puts the blueprint in canonical form, so that equal systems compare equal, and returns the number of sets.
    ///
    /// Sets that no named or shown set is made from are dropped. The rest are numbered in this order: [`OWN`], the
    /// other attractors, their pieces, and the scene.
    pub(in crate::ifs) fn tidy(&mut self) -> usize {
        let count = self.unused_set().max(self.own + 1);
        let named = self.attractors.iter().filter(|attractor| !attractor.name.is_empty());
        let roots: Vec<usize> = [self.own].into_iter().chain(self.scene).chain(named.map(|own| own.set)).collect();
        let mut is_used = vec![false; count];
        reach(&self.parts, &all_members(&self.parts, count), &roots).into_iter().for_each(|set| is_used[set] = true);
        // A part that is in use keeps its whole attractor, even if only a piece of that attractor is copied.
        for part in &self.parts {
            is_used[part.within[0]] |= part.within.iter().any(|&set| is_used[set]);
        }
        let roots: Vec<usize> = (0..count).filter(|&set| is_used[set]).collect();
        reach(&self.parts, &all_members(&self.parts, count), &roots).into_iter().for_each(|set| is_used[set] = true);
        for set in self.parts.iter().map(|part| part.within[0]).filter(|&set| Some(set) != self.scene) {
            if self.attractors.iter().all(|attractor| attractor.set != set) {
                self.attractors.push(Attractor { set, name: String::new() });
            }
        }
        self.attractors.retain(|attractor| is_used[attractor.set]);
        if let [only] = &mut self.attractors[..] {
            only.name.clear();
        }
        self.parts.retain(|part| is_used[part.within[0]]);
        let (mut numbers, mut sets) = (vec![None; count], 0);
        let mut number = |set: usize| {
            if numbers[set].is_none() {
                (numbers[set], sets) = (Some(sets), sets + 1);
            }
            numbers[set].unwrap_or(OWN)
        };
        self.own = number(self.own);
        self.attractors.iter_mut().for_each(|attractor| attractor.set = number(attractor.set));
        let ranks: Vec<usize> = (self.parts.iter().map(|part| (part.within[0], part.copied().is_none())))
            .map(
                |(set, is_figure)| {
                    if Some(set) == self.scene { 2 * count } else { 2 * number(set) + usize::from(is_figure) }
                },
            )
            .collect();
        let mut ranked: Vec<(usize, Part)> = ranks.into_iter().zip(self.parts.drain(..)).collect();
        sort_by_number(&mut ranked, |(rank, _)| *rank as f64);
        self.parts.extend(ranked.into_iter().map(|(_, part)| part));
        self.parts.iter().filter_map(Part::copied).for_each(|set| _ = number(set));
        self.scene = self.scene.map(number);
        self.parts.iter_mut().for_each(|part| part.renumber(|set| numbers[set]));
        sets
    }
}
