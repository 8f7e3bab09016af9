//! Scenes: pictures that are only other sets, each placed as a whole.

use super::system::check_counts;
use crate::ifs::error::at_most;
use crate::ifs::{MAX_LAYERS, Map, OWN, Part, System, SystemError};

/// One attractor of a picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layer {
    /// The set.
    pub set: usize,
    /// Moves it into the picture. It need not contract.
    pub place: Map,
}

impl System {
    pub(crate) fn is_scene(&self) -> bool {
        self.shown() != OWN
    }

    /// The parts that place a scene's attractors, with their indices.
    pub(crate) fn placements(&self) -> impl Iterator<Item = (usize, &Part)> {
        self.parts_in(self.shown()).filter(|_| self.is_scene())
    }

    /// The attractors that make up the picture, each to be drawn in its own coordinates and colours. There are none if
    /// the picture has no points.
    pub(crate) fn layers(&self) -> Vec<Layer> {
        let placed = |&index: &usize| {
            let part = Some(&self.parts()[index]).filter(|_| self.is_scene() && !self.graph().is_recursive(index))?;
            Some(Layer { set: part.copied()?, place: part.transform.affine()? })
        };
        let layers: Option<Vec<Layer>> = self.graph().members()[self.shown()].iter().map(placed).collect();
        layers.unwrap_or_else(|| vec![Layer { set: self.shown(), place: Map::IDENTITY }])
    }

    /// For each set, the affine map that places a copy of it in the picture, if there is one. Of the least deeply
    /// nested copies, it is the largest.
    pub(crate) fn places(&self) -> Vec<Option<Map>> {
        self.routes_from(self.shown())
    }

    /// As [`Self::places`], but for the copies within the set `root`.
    pub(in crate::ifs) fn routes_from(&self, root: usize) -> Vec<Option<Map>> {
        let members = self.graph().members();
        let (mut places, mut is_settled) = (vec![None::<Map>; members.len()], vec![false; members.len()]);
        places[root] = Some(Map::IDENTITY);
        for set in self.sets_under(root) {
            is_settled[set] = true;
            for part in members[set].iter().map(|&part| &self.parts()[part]) {
                if let (Some(outer), Some(source), Some(map)) = (places[set], part.copied(), part.transform.affine())
                    && !is_settled[source]
                    && places[source].is_none_or(|old| outer.after(map).determinant().abs() > old.determinant().abs())
                {
                    places[source] = Some(outer.after(map));
                }
            }
        }
        places
    }

    /// Each set that the picture shows, once, with all its placements.
    pub(crate) fn placed_sets(&self) -> Vec<(usize, Vec<Map>)> {
        let mut sets: Vec<(usize, Vec<Map>)> = Vec::new();
        for Layer { set, place } in self.layers() {
            match sets.iter_mut().find(|known| known.0 == set) {
                Some((_, places)) => places.push(place),
                None => sets.push((set, vec![place])),
            }
        }
        sets
    }

    pub(super) fn check_scene(&self) -> Result<(), SystemError> {
        let layers = self.layers();
        at_most(layers.len(), MAX_LAYERS, "attractors in its scene")?;
        let parts = layers.iter().flat_map(|layer| self.parts_under(layer.set)).map(|part| &self.parts()[part]);
        check_counts(parts, ["maps in its scene", "fixed sets in its scene", "parts in its scene's formulas"])
    }

    /// The scene that also has the system's own attractor in these places.
    pub(crate) fn placed_at(self, places: impl IntoIterator<Item = Map>) -> Result<Self, SystemError> {
        self.rebuilt(|blueprint| places.into_iter().for_each(|place| blueprint.place(OWN, place)))
    }

    /// The system's own attractor alone.
    pub(crate) fn without_scene(&self) -> Result<Self, SystemError> {
        self.only(OWN)
    }

    /// The system of one attractor, and of those that it is made from.
    pub(crate) fn only(&self, set: usize) -> Result<Self, SystemError> {
        let needed = self.sets_under(set);
        self.clone().rebuilt(|blueprint| {
            blueprint.attractors.retain(|attractor| needed.contains(&attractor.set));
            (blueprint.own, blueprint.scene) = (set, None);
        })
    }

    /// The picture of only some parts.
    pub(crate) fn showing(&self, some: &[usize]) -> Result<Self, SystemError> {
        self.clone().rebuilt(|blueprint| {
            let scene = blueprint.unused_set();
            blueprint.parts.extend(some.iter().map(|&part| Part { within: vec![scene], ..self.parts()[part].clone() }));
            blueprint.scene = Some(scene);
        })
    }
}
