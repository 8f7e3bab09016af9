//! Adding, choosing, naming and removing a code's attractors.

use crate::ifs::{Attractor, Blueprint, Code, EditError, OWN, Part, System, SystemError};

/// A longer name is cut to this many characters.
pub const MAX_NAME_LENGTH: usize = 40;

/// A, B, … Z, A2, B2, …
fn letter(index: usize) -> String {
    let round = if index < 26 { String::new() } else { (index / 26 + 1).to_string() };
    format!("{}{round}", char::from(b'A' + (index % 26) as u8))
}

impl Attractor {
    /// A name as it is kept: on one line, and of a length that fits a label.
    pub(crate) fn fit_name(name: &str) -> String {
        name.replace(char::is_control, " ").trim().chars().take(MAX_NAME_LENGTH).collect()
    }
}

impl System {
    /// What each attractor is called. One with no name has the first letter that is free.
    #[doc(hidden)]
    pub fn attractor_names(&self) -> Vec<String> {
        let mut free = (0..).map(letter).filter(|letter| self.attractors().iter().all(|own| own.name != *letter));
        let name = |own: &Attractor| if own.name.is_empty() { free.next() } else { Some(own.name.clone()) };
        self.attractors().iter().filter_map(name).collect()
    }

    /// The index in the list of attractors of the one that has this set.
    pub(crate) fn attractor_at(&self, set: usize) -> usize {
        self.attractors().iter().position(|attractor| attractor.set == set).unwrap_or_default()
    }

    /// The index in the list of attractors of the one that a part copies.
    #[doc(hidden)]
    pub fn attractor_copied(&self, part: &Part) -> Option<usize> {
        self.source_attractor(part).map(|set| self.attractor_at(set))
    }

    /// Whether an attractor contains no copy of any other attractor.
    pub(crate) fn stands_alone(&self, set: usize) -> bool {
        self.parts_in(set).all(|(_, part)| self.source_attractor(part).is_none_or(|source| source == set))
    }

    /// The system of one of the attractors.
    #[doc(hidden)]
    pub fn attractor(&self, attractor: usize) -> Result<Self, EditError> {
        Ok(self.only(self.set_of(attractor)?)?)
    }

    pub(super) fn set_of(&self, attractor: usize) -> Result<usize, EditError> {
        self.attractors().get(attractor).map(|own| own.set).ok_or(EditError::Missing("attractor", attractor))
    }

    /// Rebuilds the system with a name on every attractor, so that none is lost for being out of use.
    pub(super) fn rebuilt_keeping_all(self, change: impl FnOnce(&mut Blueprint)) -> Result<Self, SystemError> {
        let names = self.attractor_names();
        self.rebuilt(|blueprint| {
            blueprint.attractors.iter_mut().zip(names).for_each(|(attractor, name)| attractor.name = name);
            change(blueprint);
        })
    }

    /// The system with another code's attractors as well, and the set that is that code's picture.
    pub(super) fn including(self, other: Code) -> Result<(Self, usize), SystemError> {
        let names = self.attractor_names();
        let name =
            other.name.as_deref().map(Attractor::fit_name).filter(|name| !name.is_empty() && !names.contains(name));
        let name = name.or_else(|| (0..).map(letter).find(|letter| !names.contains(letter))).unwrap_or_default();
        let mut blueprint = self.into_blueprint();
        let picture = blueprint.include(other.system.into_blueprint(), &name);
        // Its index is counted from the end. The attractors after it have names or are in use, so building drops none
        // of them.
        let later = blueprint.attractors.iter().rev().position(|attractor| attractor.set == picture).unwrap_or(0);
        let system = Self::build(blueprint)?;
        let set = system.attractors()[system.attractors().len().saturating_sub(later + 1)].set;
        Ok((system, set))
    }

    /// The system with one more attractor, which has the same maps as the one being edited.
    pub(super) fn with_twin(self) -> Result<Self, EditError> {
        let (names, own) = (self.attractor_names(), self.own_sets());
        let name = (0..).map(letter).find(|letter| !names.contains(letter)).unwrap_or_default();
        let mut twins: Vec<Part> = self.parts_in(OWN).map(|(_, part)| part.clone()).collect();
        Ok(self.rebuilt_keeping_all(|blueprint| {
            let first = blueprint.unused_set();
            twins
                .iter_mut()
                .for_each(|part| part.renumber(|set| Some(own.binary_search(&set).map_or(set, |at| first + at))));
            blueprint.parts.append(&mut twins);
            blueprint.attractors.push(Attractor { set: first, name });
        })?)
    }

    pub(super) fn choosing(self, attractor: usize) -> Result<Self, EditError> {
        let set = self.set_of(attractor)?;
        Ok(self.rebuilt_keeping_all(|blueprint| blueprint.own = set)?)
    }

    pub(super) fn renamed(self, name: &str) -> Result<Self, EditError> {
        let (own, name) = (self.attractor_at(OWN), Attractor::fit_name(name));
        if name.is_empty() {
            return Err(EditError::Unsuitable("an attractor needs a name"));
        } else if self.attractor_names().iter().enumerate().any(|(at, other)| at != own && *other == name) {
            return Err(EditError::Unsuitable("another attractor has this name"));
        }
        Ok(self.rebuilt_keeping_all(|blueprint| blueprint.attractors[own].name = name)?)
    }

    pub(super) fn without_attractor(self, attractor: usize) -> Result<Self, EditError> {
        let gone = self.set_of(attractor)?;
        let stays = |part: &Part| part.within[0] != gone && part.copied() != Some(gone);
        let others: Vec<usize> = self.attractors().iter().map(|own| own.set).filter(|&set| set != gone).collect();
        if !others.iter().all(|&set| self.parts_in(set).any(|(_, part)| part.copied().is_some() && stays(part))) {
            return Err(EditError::Unsuitable("another attractor is made only of this one; remove that first"));
        }
        let first = *others.first().ok_or(EditError::Unsuitable("a code needs an attractor"))?;
        Ok(self.rebuilt_keeping_all(|blueprint| {
            blueprint.parts.retain(stays);
            blueprint.attractors.remove(attractor);
            blueprint.own = if gone == OWN { first } else { OWN };
            blueprint.scene.take_if(|&mut scene| blueprint.parts.iter().all(|part| !part.is_in(scene)));
        })?)
    }

    /// The system without some of its scene's placements, and without the attractors that only those placements used.
    pub(super) fn without_placements(self, is_gone: impl Fn(usize) -> bool) -> Result<Self, SystemError> {
        let gone: Vec<usize> = self.placements().map(|(index, _)| index).filter(|&index| is_gone(index)).collect();
        let placed = self.sets_under(self.shown());
        let system = self.rebuilt_keeping_all(|blueprint| {
            gone.iter().rev().for_each(|&index| drop(blueprint.parts.remove(index)));
            blueprint.scene.take_if(|&mut scene| blueprint.parts.iter().all(|part| !part.is_in(scene)));
        })?;
        let in_use = [system.sets_under(system.shown()), system.sets_under(OWN)].concat();
        let is_idle = |own: &&mut Attractor| placed.contains(&own.set) && !in_use.contains(&own.set);
        system.rebuilt(|blueprint| blueprint.attractors.iter_mut().filter(is_idle).for_each(|own| own.name.clear()))
    }
}
