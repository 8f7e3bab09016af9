//! Scenes: pictures that are only other sets, each placed as a whole.

use super::error::at_most;
use super::system::check_counts;
use super::{MAX_LAYERS, Map, OWN, Part, Source, System, SystemError, Transform};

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

    /// The attractors that make up the picture. Scenes within scenes are opened out, so that each attractor is drawn in
    /// its own coordinates and colours. There are none if the picture has no points.
    pub(crate) fn layers(&self) -> Vec<Layer> {
        let (mut layers, mut waiting) = (Vec::new(), vec![Layer { set: self.shown(), place: Map::IDENTITY }]);
        // One more than the limit is enough to refuse the system.
        while let Some(layer) = waiting.pop().filter(|_| layers.len() <= MAX_LAYERS) {
            let placed = |&index: &usize| {
                let part = Some(&self.parts()[index]).filter(|_| !self.graph().is_recursive(index))?;
                Some(Layer { set: part.copied()?, place: layer.place.after(part.transform.affine()?) })
            };
            match self.graph().members()[layer.set].iter().rev().map(placed).collect::<Option<Vec<_>>>() {
                Some(inner) => waiting.extend(inner),
                None => layers.push(layer),
            }
        }
        layers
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

    /// The scene with these attractors as well, each with its placement. `None` stands for the system's own, and
    /// another scene brings all of its attractors.
    pub(crate) fn with_layers(self, layers: Vec<(Map, Option<Self>)>) -> Result<Self, SystemError> {
        if layers.is_empty() {
            return Ok(self);
        }
        let mut unused = self.graph().members().len();
        let (scene, mut parts) = (if self.is_scene() { self.shown() } else { unused }, self.parts().to_vec());
        unused += 1;
        for (place, other) in layers {
            let placement = |inner: Map, set| Part::new(Transform::Affine(place.after(inner)), Source::Set(set), scene);
            let Some(other) = other else {
                parts.push(placement(Map::IDENTITY, OWN));
                continue;
            };
            let first = parts.len();
            parts.extend_from_slice(other.parts());
            parts[first..].iter_mut().for_each(|part| part.renumber(|set| Some(set + unused)));
            match other.is_scene() {
                true => parts.extend(other.layers().iter().map(|inner| placement(inner.place, inner.set + unused))),
                false => parts.push(placement(Map::IDENTITY, OWN + unused)),
            }
            unused += other.graph().members().len();
        }
        at_most(parts.iter().filter(|part| part.is_in(scene)).count(), MAX_LAYERS, "attractors in its scene")?;
        Self::from_parts(parts, scene)
    }

    /// The system's own attractor alone.
    pub(crate) fn without_scene(&self) -> Result<Self, SystemError> {
        Self::from_parts(self.parts().to_vec(), OWN)
    }

    /// The picture of only some parts.
    pub(crate) fn showing(&self, some: &[usize]) -> Result<Self, SystemError> {
        let (mut parts, set) = (self.parts().to_vec(), self.graph().members().len());
        some.iter().for_each(|&part| parts[part].within.push(set));
        Self::from_parts(parts, set)
    }
}
