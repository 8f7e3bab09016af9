//! The chaos game for any kind of system, played by many points at once.

use kurbo::{Point, Vec2};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::seeds::is_tame;
use crate::ifs::{MapPicker, Source, System, Transform};
use crate::order::sort_by_number;

/// A point of a set.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    /// It is always finite.
    pub point: Point,
    /// The part that made it.
    pub part: usize,
    /// Its address, as a fraction.
    pub address: f64,
}

/// Some points of each set. A set gets new ones by picking its parts at random, each of which moves a point of the set
/// that it copies. With one set, those are the ordinary chaos game's orbits.
///
/// Its methods must all be given the same system.
#[derive(Clone, Debug)]
pub struct Swarm {
    /// For every set of the system, though only those in `sets` have samples.
    pools: Vec<Vec<Sample>>,
    /// The sets that are drawn, each with its picker and the seeds that replace a point that overflows.
    sets: Vec<(usize, MapPicker, Vec<Sample>)>,
    /// The entry of `sets` that was last renewed in rotation.
    turn: usize,
    random: Pcg32,
    /// For each part, its steps, and how many of them gave no finite point.
    pub(super) losses: Vec<(usize, usize)>,
}

impl Swarm {
    /// `size` points in `set`, which must not be empty, and as many in each set that it is made from.
    pub fn new(system: &System, set: usize, size: usize) -> Self {
        let (seeds, members) = (system.seeds(set), system.graph().members());
        let (mut pools, mut sets) = (vec![Vec::new(); members.len()], Vec::new());
        for set in system.sets_under(set) {
            let seed = |&part: &usize| Some(Sample { point: seeds[part]?, part, address: 0.0 });
            let own: Vec<Sample> = members[set].iter().filter_map(seed).collect();
            pools[set] = own.iter().copied().cycle().take(size).collect();
            sets.push((set, MapPicker::new(&system.chances(set)), own));
        }
        Self { pools, sets, turn: 0, random: Pcg32::seed_from_u64(0), losses: vec![(0, 0); seeds.len()] }
    }

    /// A set's points as they are now.
    pub fn samples(&self, set: usize) -> &[Sample] {
        &self.pools[set]
    }

    /// Gives every set new points.
    pub fn step_all(&mut self, system: &System) {
        (0..self.sets.len()).rev().for_each(|entry| self.renew(system, entry));
    }

    /// Gives `set` new points. The other sets take turns to get theirs, so a step costs the same however many there are.
    pub fn step(&mut self, system: &System, set: usize) {
        self.turn = (self.turn + 1) % self.sets.len();
        let own = self.sets.iter().position(|entry| entry.0 == set).unwrap_or(0);
        if self.turn != own {
            self.renew(system, self.turn);
        }
        self.renew(system, own);
    }

    /// Moves every point a little.
    pub(super) fn nudge(&mut self, by: Vec2) {
        self.pools.iter_mut().flatten().for_each(|sample| sample.point += by);
    }

    fn renew(&mut self, system: &System, entry: usize) {
        let Self { pools, sets, random, losses, .. } = self;
        let ((set, picker, seeds), graph) = (&sets[entry], system.graph());
        // Formulas are far quicker over a batch, so their points are collected and evaluated afterwards.
        let mut waiting = Vec::new();
        let mut landed = |slot: usize, sample: Sample| {
            let (steps, lost) = &mut losses[sample.part];
            (*steps, *lost) = (*steps + 1, *lost + usize::from(!is_tame(sample.point)));
            if is_tame(sample.point) { sample } else { seeds[(slot + *lost) % seeds.len()] }
        };
        for slot in 0..pools[*set].len() {
            let part = graph.members()[*set][picker.pick(random.next_u32().into())];
            let (point, before) = match system.parts()[part].source {
                Source::Set(source) => (pools[source][slot].point, pools[source][slot].address),
                Source::Figure(figure) => (figure.sample(random), 0.0),
            };
            let sample = Sample { point, part, address: graph.address(part, before) };
            match system.parts()[part].transform {
                Transform::Affine(map) => {
                    pools[*set][slot] = landed(slot, Sample { point: map.apply(point), ..sample })
                }
                Transform::Formulas(..) => waiting.push((slot, sample)),
            }
        }
        sort_by_number(&mut waiting, |(_, sample)| sample.part as f64);
        let (mut batch, mut scratch) = (Vec::new(), Vec::new());
        for group in waiting.chunk_by(|a, b| a.1.part == b.1.part) {
            batch.clear();
            batch.extend(group.iter().map(|(_, sample)| sample.point));
            system.parts()[group[0].1.part].transform.apply(&mut batch, &mut scratch);
            for (&(slot, sample), &point) in group.iter().zip(&batch) {
                pools[*set][slot] = landed(slot, Sample { point, ..sample });
            }
        }
    }
}
