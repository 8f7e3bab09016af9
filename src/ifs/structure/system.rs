//! The checked system: how one is built and rebuilt, and queries on its parts and sets.

use std::collections::BTreeMap;

use super::graph::{Graph, reach};
use super::probability;
use crate::ifs::error::{MAX_ATTRACTORS, MAX_FOLLOWINGS, MAX_FORMULA_PARTS, at_most};
use crate::ifs::{
    Attractor, Blueprint, FixedSet, MAX_FIXED_SETS, MAX_FORMULA_MAPS, MAX_MAPS, Map, OWN, Palette, Part, Source, Stage,
    SystemError, Tint, Transform, Warp,
};

const FOLLOWINGS: &str = "different ways for one map to follow another";

/// An iterated function system: at least one finite map, each with a probability above zero.
///
/// Internally, it is a list of parts on a graph of sets. `docs/architecture.md` shows how each kind of system is
/// represented that way.
#[derive(Clone, Debug, PartialEq)]
pub struct System {
    /// The system's own maps come first, so that a map and its part have one index.
    parts: Vec<Part>,
    /// The set that is the picture. In a scene it is not [`OWN`].
    shown: usize,
    attractors: Vec<Attractor>,
    graph: Graph,
    /// A cache of the slice that [`System::maps`] returns.
    maps: Vec<Map>,
    stage: Option<Stage>,
    palette: Palette,
}

impl System {
    /// A system of affine maps with automatic probabilities: by area, and never zero.
    pub fn new(maps: Vec<Map>) -> Result<Self, SystemError> {
        Self::of_transforms(maps.into_iter().map(Transform::Affine))
    }

    /// The system of one set, made of these copies of itself.
    pub(crate) fn of_transforms(transforms: impl IntoIterator<Item = Transform>) -> Result<Self, SystemError> {
        let parts = transforms.into_iter().map(|own| Part::new(own, Source::Set(OWN), OWN)).collect();
        Self::build(Blueprint { parts, ..Blueprint::default() })
    }

    /// Checks a blueprint against the limits, and makes it a system.
    pub(crate) fn build(mut blueprint: Blueprint) -> Result<Self, SystemError> {
        let sets = blueprint.tidy();
        let Blueprint { parts, attractors, scene, stage, palette, .. } = blueprint;
        let own = || parts.iter().filter(|part| part.is_in(OWN));
        check_counts(own(), ["maps", "fixed sets", "parts in its formulas"])?;
        at_most(own().filter_map(|part| part.transform.warp()).count(), MAX_FORMULA_MAPS, "maps with formulas")?;
        let count = own().filter_map(Part::copied).count();
        if count == 0 {
            return Err(SystemError::Empty);
        }
        at_most(attractors.len(), MAX_ATTRACTORS, "attractors")?;
        check_counts(
            parts.iter().filter(|part| part.within[0] != OWN && Some(part.within[0]) != scene),
            ["maps in its other attractors", "fixed sets in its other attractors", "parts in its other formulas"],
        )?;
        at_most(parts.iter().map(|part| part.within.len() - 1).sum(), MAX_FOLLOWINGS, FOLLOWINGS)?;
        check_ranges(&parts, count)?;
        let (graph, shown) = (Graph::new(&parts, sets), scene.unwrap_or(OWN));
        let mut system =
            Self { graph, parts, shown, attractors, maps: vec![Map::IDENTITY; count], stage: None, palette };
        system.check_scene()?;
        system.survey();
        system.list_maps();
        let weights: Vec<_> = system.own_maps().iter().map(|part| part.weight).collect();
        Ok(system.with_weights(&weights).with_stage(stage))
    }

    /// The system taken apart.
    pub(crate) fn into_blueprint(self) -> Blueprint {
        let Self { parts, shown, attractors, stage, palette, .. } = self;
        Blueprint { parts, attractors, own: OWN, scene: Some(shown).filter(|&shown| shown != OWN), stage, palette }
    }

    /// The system that results from applying `change` to this one's blueprint.
    pub(crate) fn rebuilt(self, change: impl FnOnce(&mut Blueprint)) -> Result<Self, SystemError> {
        let mut blueprint = self.into_blueprint();
        change(&mut blueprint);
        Self::build(blueprint)
    }

    /// The system that results from applying `change` to this one's parts.
    pub(crate) fn with_parts(self, change: impl FnOnce(&mut Vec<Part>)) -> Result<Self, SystemError> {
        self.rebuilt(|blueprint| change(&mut blueprint.parts))
    }

    /// Estimates each formula map's nearest affine map and contractivity, over the set that it copies. A first chaos
    /// game, with equal probabilities, finds where that set lies.
    fn survey(&mut self) {
        let is_bent = |part: &usize| self.parts[*part].transform.warp().is_some();
        let mut bent: Vec<usize> = (0..self.maps.len()).chain(self.parts_under(OWN)).filter(is_bent).collect();
        bent.sort_unstable();
        bent.dedup();
        if bent.is_empty() {
            return;
        }
        let mut even = self.clone();
        for (index, part) in even.parts.iter_mut().enumerate() {
            part.weight = self.graph.is_recursive(index).then_some(1.0);
        }
        let boxes = even.rough_boxes(OWN);
        for index in bent {
            let seen = self.parts[index].copied().and_then(|set| boxes.as_ref()?.of_set(set));
            if let Transform::Formulas(warp, survey) = &mut self.parts[index].transform {
                (survey.nearest, survey.stretch) = warp.survey(seen);
            }
        }
    }

    fn list_maps(&mut self) {
        self.maps.iter_mut().zip(&self.parts).for_each(|(map, part)| *map = part.transform.nearest_affine());
    }

    /// The same maps, chosen in proportion to `weights`. A weight that is missing, zero or
    /// negative is replaced by the automatic rule.
    pub fn with_weights(mut self, weights: &[Option<f64>]) -> Self {
        let weights = probability::complete(&self.own_areas(), weights);
        for (index, part) in self.parts[..self.maps.len()].iter_mut().enumerate() {
            part.weight = weights.as_ref().map(|weights| weights[index]);
        }
        self
    }

    /// The recurrent system in which map j may follow map i only if `grid[i][j]`. Each map then copies a piece: the
    /// union of the parts that it may follow. Maps that may follow the same ones share a piece, and one that copies
    /// another attractor goes on doing so.
    pub(crate) fn with_grid(self, grid: &[Vec<bool>]) -> Result<Self, SystemError> {
        if grid.len() != self.maps.len() || grid.iter().any(|row| row.len() != grid.len()) {
            return Err(SystemError::WrongGrid);
        }
        let (first, mut pieces, mut followings) = (self.graph.members().len(), BTreeMap::new(), 0);
        let mut parts = self.parts.clone();
        for next in (0..grid.len()).filter(|&next| self.source_attractor(&self.parts[next]) == Some(OWN)) {
            let (column, fresh): (Vec<bool>, _) = (grid.iter().map(|row| row[next]).collect(), first + pieces.len());
            let piece = *pieces.entry(column).or_insert(fresh);
            parts[next].source = Source::Set(piece);
            // Any map may follow a fixed set.
            for (last, _) in
                self.parts_in(OWN).filter(|(last, _)| piece == fresh && grid.get(*last).is_none_or(|row| row[next]))
            {
                followings += 1;
                parts[last].within.extend((followings <= MAX_FOLLOWINGS).then_some(piece));
            }
        }
        at_most(followings, MAX_FOLLOWINGS, FOLLOWINGS)?;
        self.with_parts(|old| *old = parts)
    }

    /// The same system with these fixed sets as well.
    pub(crate) fn with_fixed_sets(self, fixed: impl IntoIterator<Item = FixedSet>) -> Result<Self, SystemError> {
        let within = self.own_sets();
        let part = |set: FixedSet| Part {
            within: within.clone(),
            ..Part::new(Transform::Affine(set.place), Source::Figure(set.figure), OWN)
        };
        self.with_parts(|parts| parts.extend(fixed.into_iter().map(part)))
    }

    /// Whether it can be drawn stage by stage: it has one attractor, made of affine copies of the whole of itself and
    /// perhaps of fixed sets.
    pub(crate) fn has_stages(&self) -> bool {
        let is_simple = |part: &Part| part.transform.affine().is_some() && part.copied().unwrap_or(OWN) == OWN;
        self.parts().iter().all(is_simple) && self.attractors().len() == 1
    }

    /// The same system, drawn as `stage` says, if it has stages and they would not be empty.
    #[doc(hidden)]
    pub fn with_stage(self, stage: Option<Stage>) -> Self {
        let is_drawable = |stage: &Stage| {
            *stage != Stage::default() && self.has_stages() && (!stage.start.is_empty() || self.has_fixed_sets())
        };
        Self { stage: stage.filter(is_drawable), ..self }
    }

    /// How it is drawn stage by stage, if it says.
    #[doc(hidden)]
    pub fn stage(&self) -> Option<&Stage> {
        self.stage.as_ref()
    }

    /// The same system in other colours.
    #[doc(hidden)]
    pub fn with_palette(self, palette: Palette) -> Self {
        Self { palette, ..self }
    }

    pub(crate) fn palette(&self) -> Palette {
        self.palette
    }

    /// The maps, in order. A map that is given by formulas is shown as its nearest affine map.
    pub fn maps(&self) -> &[Map] {
        &self.maps
    }

    /// Whether [`System::maps`] describes it fully: it has no formulas, no recurrence, no fixed sets and no scene.
    pub fn is_plain(&self) -> bool {
        self.graph.members().len() == 1 && self.plain_maps(OWN).is_some()
    }

    /// The chance of each map in the chaos game. They sum to 1.
    pub fn probabilities(&self) -> Vec<f64> {
        probability::shares(self.own_maps())
    }

    /// The parts of [`System::maps`].
    #[doc(hidden)]
    pub fn own_maps(&self) -> &[Part] {
        &self.parts[..self.maps.len()]
    }

    fn own_areas(&self) -> Vec<f64> {
        self.own_maps().iter().map(|part| part.transform.area()).collect()
    }

    /// The formulas of those of its own maps that have any.
    pub(crate) fn warps(&self) -> impl Iterator<Item = &Warp> {
        self.own_maps().iter().filter_map(|part| part.transform.warp())
    }

    pub(crate) fn fixed_sets(&self) -> impl Iterator<Item = FixedSet> {
        self.parts_in(OWN).filter_map(|(_, part)| part.fixed_set())
    }

    pub(crate) fn parts(&self) -> &[Part] {
        &self.parts
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.graph
    }

    pub(crate) fn shown(&self) -> usize {
        self.shown
    }

    /// A set's parts with their indices, empty ones included.
    pub(crate) fn parts_in(&self, set: usize) -> impl Iterator<Item = (usize, &Part)> {
        self.parts.iter().enumerate().filter(move |(_, part)| part.is_in(set))
    }

    /// A set, and then all the sets that it is made from.
    pub(crate) fn sets_under(&self, set: usize) -> Vec<usize> {
        reach(&self.parts, self.graph.members(), &[set])
    }

    /// The non-empty parts of a set and of all the sets that it is made from, in order.
    pub(crate) fn parts_under(&self, set: usize) -> Vec<usize> {
        let mut is_under = vec![false; self.parts.len()];
        for set in self.sets_under(set) {
            self.graph.members()[set].iter().for_each(|&part| is_under[part] = true);
        }
        (0..is_under.len()).filter(|&part| is_under[part]).collect()
    }

    /// A set's maps, if it is made of affine copies of itself and nothing else.
    pub(crate) fn plain_maps(&self, set: usize) -> Option<Vec<Map>> {
        self.parts_in(set).map(|(_, part)| part.transform.affine().filter(|_| part.copied() == Some(set))).collect()
    }

    pub(in crate::ifs) fn is_subset(&self, set: usize, whole: usize) -> bool {
        set == whole || self.parts_in(set).all(|(_, part)| part.is_in(whole))
    }

    pub(crate) fn attractors(&self) -> &[Attractor] {
        &self.attractors
    }

    /// The set of the attractor that a part copies, in whole or a piece of it.
    pub(crate) fn source_attractor(&self, part: &Part) -> Option<usize> {
        part.copied().map(|set| if set < self.attractors.len() { set } else { part.within[0] })
    }

    /// The system's own set, and the pieces of it that recurrent maps copy.
    pub(in crate::ifs) fn own_sets(&self) -> Vec<usize> {
        let pieces = self.own_maps().iter().filter_map(Part::copied).filter(|&set| set >= self.attractors.len());
        let mut sets: Vec<usize> = pieces.chain([OWN]).collect();
        sets.sort_unstable();
        sets.dedup();
        sets
    }

    /// Whether some of an attractor's maps copy only a piece of it.
    pub(crate) fn is_recurrent(&self, set: usize) -> bool {
        self.parts_in(set).any(|(_, part)| part.copied() != self.source_attractor(part))
    }

    /// Whether the map `next` may follow `last`. A map that copies another attractor is never restricted.
    pub(crate) fn allows(&self, last: &Part, next: &Part) -> bool {
        next.may_follow(last) || next.copied() == self.source_attractor(next)
    }

    /// The table of [`Self::allows`] for every two of a set's maps, if it is recurrent.
    pub(crate) fn grid(&self, set: usize) -> Option<Vec<Vec<bool>>> {
        let maps: Vec<&Part> =
            self.parts_in(set).map(|(_, part)| part).filter(|part| part.copied().is_some()).collect();
        let row = |last: &&Part| maps.iter().map(|next| self.allows(last, next)).collect();
        self.is_recurrent(set).then(|| maps.iter().map(row).collect())
    }

    /// The probability of each of a set's non-empty parts.
    pub(crate) fn chances(&self, set: usize) -> Vec<f64> {
        let members = self.graph.members()[set].iter();
        probability::within_set(members.map(|&part| (&self.parts[part], self.graph.is_recursive(part))).collect())
    }

    /// The same system with these tints for its own maps, in turn.
    pub(crate) fn with_tints(mut self, tints: impl IntoIterator<Item = Option<Tint>>) -> Self {
        self.parts[..self.maps.len()].iter_mut().zip(tints).for_each(|(part, tint)| part.tint = tint);
        self
    }

    /// The same system in other coordinates, where `change` takes the old ones to the new.
    pub(crate) fn in_coordinates(&self, change: Map) -> Self {
        let mut system = self.clone();
        system.parts.iter_mut().for_each(|part| part.change_coordinates(change));
        system.stage.iter_mut().for_each(|stage| stage.change_coordinates(change));
        system.list_maps();
        system
    }

    /// The same system with `change` applied to each affine map and each placement, if that leaves a valid one.
    pub(crate) fn with_each_affine(self, change: impl Fn(Map) -> Map) -> Result<Self, SystemError> {
        self.with_parts(|parts| {
            for part in parts {
                let (Transform::Affine(map) | Transform::Formulas(Warp { domain: map, .. }, _)) = &mut part.transform;
                *map = change(*map);
            }
        })
    }
}

/// Checks the numbers of maps, of fixed sets and of nodes in formulas. An error calls those three by `names`.
pub(super) fn check_counts<'a>(
    parts: impl Iterator<Item = &'a Part>,
    names: [&'static str; 3],
) -> Result<(), SystemError> {
    let mut counts = [0; 3];
    for part in parts {
        counts[usize::from(part.copied().is_none())] += 1;
        counts[2] += part.transform.formula_size();
    }
    let limits = [MAX_MAPS, MAX_FIXED_SETS, MAX_FORMULA_PARTS];
    (0..3).try_for_each(|at| at_most(counts[at], limits[at], names[at]))
}

/// Checks that every coefficient is in range. The first `own` parts are the system's own maps.
fn check_ranges(parts: &[Part], own: usize) -> Result<(), SystemError> {
    parts.iter().enumerate().try_for_each(|(index, part)| match &part.transform {
        Transform::Affine(map) if map.is_in_range() => Ok(()),
        Transform::Affine(_) if index < own => Err(SystemError::OutOfRange(index + 1)),
        Transform::Formulas(Warp { domain, .. }, _) if domain.is_in_range() && domain.inverse().is_some() => Ok(()),
        _ => Err(SystemError::Misplaced),
    })
}
