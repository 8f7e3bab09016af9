//! One round of annealing: every map walks, and a few jump, appear or go.

use std::ops::RangeInclusive;

use rand::RngExt;

use super::bits::Bits;
use super::dust::Dust;
use super::points::Points;
use super::walk::{SLOWEST, Terms, Walker};
use super::worth::{UNIT, Worth};
use crate::encode::memetic::champion::price_in_loss;
use crate::encode::memetic::gene::{Gene, Vector};
use crate::encode::memetic::lab::{Aim, FINEST, Lab};
use crate::encode::memetic::population::Individual;

/// Tries in each round to move a map, and to add one.
const JUMPS: usize = 3;
const BIRTHS: usize = 2;
/// A jump may lose this many times what a step of a walk may, since the neighbours have yet to adapt.
const JUMP_HEAT: f32 = 4.0;
/// Hunts for each new map.
const EFFORT: usize = 4;
/// After each of its walks, a new map is hopeless unless it has this share of its rival's value.
const PROMISE: [f32; 4] = [0.5, 0.7, 0.8, 0.0];

pub struct Annealer {
    /// The locked maps, and then the free ones.
    maps: Vec<Gene>,
    locked: usize,
    /// The cells of each map's copy.
    covers: Vec<Bits>,
    dust: Dust,
    worth: Worth,
    walker: Walker,
    /// For the map in hand: the points that draw its copy, and what the other maps cover.
    source: Points,
    others: Bits,
    work: usize,
}

impl Annealer {
    pub fn new(lab: &Lab) -> Self {
        let level = &lab.scene.levels[FINEST];
        Self {
            maps: lab.judge.locked.clone(),
            locked: lab.judge.locked.len(),
            covers: Vec::new(),
            dust: Dust::new(level),
            worth: Worth::new(level, lab.judge.taste.spill),
            walker: Walker::new(level),
            source: Points::default(),
            others: Bits::new(level),
            work: 0,
        }
    }

    pub fn judge(&mut self, lab: &mut Lab, genes: &[Gene]) -> f32 {
        let level = &lab.scene.levels[FINEST];
        lab.judge.work += self.dust.draw(lab.judge.locked.iter().chain(genes).copied()) as u64;
        lab.judge.evaluations += 1;
        lab.judge.taste.with_overlap(self.worth.loss(self.dust.cells(), level), genes)
    }

    /// Carries on from `genes`, and no longer from where the last round ended.
    pub fn start_from(&mut self, genes: impl Iterator<Item = Gene>) {
        self.maps.truncate(self.locked);
        self.maps.extend(genes);
        self.covers.clear();
    }

    /// Walks every map, and lets a few jump. `heat` is the temperature as a share of each map's part of
    /// the loss. Gives the code that the round began with, which is the one it has judged.
    pub fn round(&mut self, lab: &mut Lab, heat: f32, counts: &RangeInclusive<usize>, price: f32) -> Individual {
        let genes = self.maps[self.locked..].to_vec();
        let loss = self.judge(lab, &genes);
        let level = &lab.scene.levels[FINEST];
        let area = level.cells.len() as f32;
        let terms = Terms {
            temperature: heat * loss * area / self.maps.len() as f32,
            rent: lab.judge.taste.overlap_cost(loss) * area,
        };
        self.work += self.worth.listen(self.dust.cells(), &self.maps, level);
        for index in self.covers.len()..self.maps.len() {
            self.covers.push(Bits::new(level));
            self.take_up(lab, index);
        }
        for index in 0..self.maps.len() {
            self.take_up(lab, index);
            if index >= self.locked {
                self.gather_others(index);
                self.walk(lab, index, terms);
            }
        }
        let hot = Terms { temperature: JUMP_HEAT * terms.temperature, ..terms };
        let price = price_in_loss(loss, price) * area;
        for _ in 0..JUMPS {
            self.jump(lab, hot, *counts.start(), price);
        }
        for _ in 0..BIRTHS {
            if self.maps.len() - self.locked < *counts.end() {
                self.grow(lab, terms, price);
            }
        }
        lab.judge.work += (std::mem::take(&mut self.work) + std::mem::take(&mut self.walker.work)) as u64;
        Individual { genes, loss }
    }

    /// Makes this the map in hand, and draws its copy of the attractor as that is now.
    fn take_up(&mut self, lab: &Lab, index: usize) {
        self.work += self.dust.thin(self.maps[index], &mut self.source);
        self.draw_cover(lab, index);
    }

    fn draw_cover(&mut self, lab: &Lab, index: usize) {
        let cover = &mut self.covers[index];
        cover.clear();
        self.source.land(self.maps[index], &lab.scene.levels[FINEST], |_, cell| cover.insert(cell));
        self.work += self.source.len();
    }

    fn gather_others(&mut self, index: usize) {
        self.others.clear();
        for (_, cover) in self.covers.iter().enumerate().filter(|(other, _)| *other != index) {
            self.others.combine(cover, |union, cover| union | cover);
        }
        self.work += self.covers.len() * self.others.bytes.len() / 32;
    }

    fn walk(&mut self, lab: &mut Lab, index: usize, terms: Terms) {
        let (map, level) = (self.maps[index], &lab.scene.levels[FINEST]);
        self.walker.watch(map, &self.source, [&self.covers[index], &self.others], &self.worth, level);
        self.maps[index] = self.walker.walk(map, &lab.scene, terms, &mut lab.random);
        self.draw_cover(lab, index);
    }

    /// The worth of the cells that only this map covers, less its rent.
    fn value(&mut self, index: usize, terms: Terms) -> f32 {
        self.gather_others(index);
        let mut sum = 0;
        self.covers[index]
            .for_each(|cell| sum += i32::from(self.worth.cells[cell]) * i32::from(!self.others.contains(cell)));
        self.work += self.others.bytes.len() / 2 + self.source.len();
        sum as f32 / UNIT - terms.rent * self.maps[index].determinant().abs()
    }

    /// Adds a map if one can be found that is worth its `price`.
    fn grow(&mut self, lab: &mut Lab, terms: Terms, price: f32) {
        let index = self.maps.len();
        self.maps.push(Gene::IDENTITY);
        self.covers.push(Bits::new(&lab.scene.levels[FINEST]));
        if !self.replace(lab, index, price, Terms { temperature: 0.0, ..terms }) {
            self.remove(index);
        }
    }

    /// Drops a weak map if it is not worth its `price` and more than `least` are free, or else looks for a better one.
    fn jump(&mut self, lab: &mut Lab, terms: Terms, least: usize, price: f32) {
        let [first, second] = [(); 2].map(|()| {
            let index = lab.random.random_range(self.locked..self.maps.len());
            (index, self.value(index, terms))
        });
        let (index, value) = if first.1 < second.1 { first } else { second };
        let old = self.maps[index];
        if value < price && self.maps.len() - self.locked > least {
            self.remove(index);
        } else if !self.replace(lab, index, value, terms) {
            self.maps[index] = old;
            self.take_up(lab, index);
        }
    }

    fn remove(&mut self, index: usize) {
        self.maps.remove(index);
        self.covers.remove(index);
    }

    /// Puts at `index` a map for what the others leave uncovered. True if it can stand against `rival`.
    fn replace(&mut self, lab: &mut Lab, index: usize, rival: f32, terms: Terms) -> bool {
        self.gather_others(index);
        let level = &lab.scene.levels[FINEST];
        let uncovered = |point: &&Vector| {
            let [x, y] = level.to_grid.apply(**point);
            !self.others.contains(y as usize * level.width + x as usize)
        };
        let probes = &lab.scene.probes(Aim::Likeness).points;
        lab.hunter.residual.clear();
        lab.hunter.residual.extend(probes.iter().filter(uncovered));
        self.work += 2 * probes.len();
        if lab.hunter.residual.is_empty() {
            return false;
        }
        self.maps[index] = lab.best_hunt(Aim::Likeness, 1, EFFORT).clamped(0.0, SLOWEST);
        let mut value = 0.0;
        for share in PROMISE {
            self.take_up(lab, index);
            self.walk(lab, index, Terms { temperature: 0.0, ..terms });
            value = self.value(index, terms);
            if value < share * rival - terms.temperature {
                break;
            }
        }
        terms.accepts(value - rival, &mut lab.random)
    }
}
