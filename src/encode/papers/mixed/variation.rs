//! Making and changing mixed systems.

use kurbo::Point;
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg32;

use crate::encode::papers::trees::contractance::screen;
use crate::encode::papers::trees::{MIXED, POLAR, cross, gentle, polar, short, with_nodes};
use crate::ifs::formula::{Formula, Node};
use crate::ifs::{Warp, WarpKind};

/// A map that passed the screen, and its fixed point.
pub type Screened = (Warp, Point);

/// The operators' settings.
pub struct Variation {
    pub tuned: bool,
    pub is_polar: bool,
    pub least: usize,
    pub most: usize,
    pub crossover: f64,
    /// The chances that a constant moves, and that a variable becomes a constant.
    pub constants: f64,
    pub variables: f64,
    pub radius: f64,
    /// The centres of the shape's pixels, in the unit square.
    pub inside: Vec<Point>,
}

impl Variation {
    fn screened(&self, warp: Warp) -> Option<Screened> {
        // A copy of the shape can fit where a copy of its whole box sticks out.
        let fixed = screen(&warp, if self.tuned { 0.4 } else { 0.0 })?;
        Some((warp, fixed))
    }

    pub fn fresh(&self, random: &mut Pcg32) -> Vec<Screened> {
        let count = if self.tuned { self.most } else { random.random_range(self.least..=self.most) };
        (0..count).map(|_| self.fresh_map(random)).collect()
    }

    fn fresh_map(&self, random: &mut Pcg32) -> Screened {
        loop {
            let centre = *self.inside.choose(random).unwrap_or(&Point::ORIGIN);
            let warp = match (self.is_polar, self.tuned) {
                (true, true) => polar(centre, 1.0, &gentle::polar(random)),
                (true, false) => POLAR.polar_map(centre, 1.0, random),
                (false, true) => gentle::mixed(centre, random),
                (false, false) => MIXED.mixed_map(random),
            };
            // A formula with no variable passes any screen, and a population of those draws only dots.
            let varies = |formula: &Formula| formula.nodes().iter().any(|node| matches!(node, Node::Variable(_)));
            if warp.formulas.iter().all(varies)
                && let Some(screened) = self.screened(warp)
            {
                return screened;
            }
        }
    }

    /// A child, or `None` if one of its maps fails the screen.
    pub fn child(&self, parent: &[Screened], mate: &[Screened], random: &mut Pcg32) -> Option<Vec<Screened>> {
        let mut warps: Vec<Warp> = parent.iter().map(|(warp, _)| warp.clone()).collect();
        let crossing = random.random_bool(self.crossover);
        if crossing {
            self.cross(&mut warps, &mate.choose(random)?.0, random);
        }
        let chosen = random.random_range(0..warps.len());
        match self.tuned {
            false => warps.iter_mut().for_each(|warp| self.mutate(warp, self.radius, random)),
            true if crossing => {}
            true if random.random_bool(0.05) => warps[chosen] = self.fresh_map(random).0,
            // One map at a time, by steps of every size.
            true => self.mutate(&mut warps[chosen], self.radius * libm::exp2(random.random_range(-4.0..1.0)), random),
        }
        let known = |warp: Warp| parent.iter().find(|(own, _)| *own == warp).cloned().or_else(|| self.screened(warp));
        warps.into_iter().map(known).collect()
    }

    /// A system is one tree with its maps as branches, so the subtree exchanged may be a whole map. Tuned,
    /// one may also be added or dropped.
    fn cross(&self, warps: &mut Vec<Warp>, donor: &Warp, random: &mut Pcg32) {
        let index = random.random_range(0..warps.len());
        match random.random_range(0..10) {
            0 if self.tuned && warps.len() < self.most => warps.push(donor.clone()),
            1 if self.tuned && warps.len() > self.least => drop(warps.remove(index)),
            0..4 => warps[index] = donor.clone(),
            _ => {
                let [own, other] = [(); 2].map(|()| random.random_range(0..2));
                warps[index].formulas[own] = cross(&warps[index].formulas[own], &donor.formulas[other], random);
            }
        }
    }

    fn mutate(&self, warp: &mut Warp, radius: f64, random: &mut Pcg32) {
        let mut change = |node| match node {
            Node::Constant(value) if random.random_bool(self.constants) => {
                let moved = value + radius * random.random_range(-1.0..1.0);
                short(if self.tuned { moved } else { moved.clamp(if self.is_polar { -1.0 } else { 0.0 }, 1.0) })
            }
            Node::Variable(_) if random.random_bool(self.variables) => MIXED.constant(random),
            other => other,
        };
        warp.formulas = [0, 1].map(|axis| with_nodes(&warp.formulas[axis], &mut change));
        if let WarpKind::Polar(centre) = &mut warp.kind
            && random.random_bool(self.constants)
        {
            *centre += (radius * random.random_range(-1.0..1.0), radius * random.random_range(-1.0..1.0));
        }
    }
}
