//! One round of annealing: every map walks, and a few jump, appear or go.

use std::ops::RangeInclusive;

use rand::RngExt;

use super::bits::Bits;
use super::graded::GradedPoints;
use super::values::{CellValues, UNIT};
use super::walk::{Criterion, LARGEST_ANNEALED_SCALE, Walker};
use crate::encode::auto::kernel::{Aim, FINEST, Gene, Individual, Points, Residual, Vector, Workspace};
use crate::encode::auto::price_as_error;

/// Joining sets of cells, in vectors.
const UNION_BYTES_PER_WORK: usize = 32;
/// Scanning a set for its cells.
const SCAN_BYTES_PER_WORK: usize = 2;
/// Testing whether the other maps cover a probe.
const UNCOVERED_PROBE_WORK: usize = 2;
/// Tries in each round to move a map. They are few, since each needs hunts and several walks.
const JUMPS: usize = 3;
/// Tries in each round to add a map, which are as costly.
const BIRTHS: usize = 2;
/// A jump may lose this many times what a step of a walk may, since the neighbours have yet to adapt.
const JUMP_TEMPERATURE: f32 = 4.0;
/// Hunts for each new map. The best is taken, since the walks that follow cost more.
const GAP_HUNTS: usize = 4;
/// After each of its walks, a new map is given up unless it has this share of its rival's value. The last is left
/// to Metropolis's rule.
const PROMISE: [f32; 4] = [0.5, 0.7, 0.8, 0.0];

pub struct Annealer {
    /// The locked maps, and then the free ones.
    maps: Vec<Gene>,
    locked: usize,
    /// The cells of each map's copy.
    covers: Vec<Bits>,
    attractor: GradedPoints,
    values: CellValues,
    walker: Walker,
    /// For the selected map: the points that draw its copy, and what the other maps cover.
    source: Points,
    others: Bits,
    /// A buffer for what a new map is to cover.
    residual: Residual,
}

impl Annealer {
    pub fn new(workspace: &Workspace) -> Self {
        let level = &workspace.shape.levels[FINEST];
        Self {
            maps: workspace.locked().to_vec(),
            locked: workspace.locked().len(),
            covers: Vec::new(),
            attractor: GradedPoints::default(),
            values: CellValues::new(level, workspace.penalties().spill),
            walker: Walker::new(level),
            source: Points::default(),
            others: Bits::new(level),
            residual: Residual { aim: Aim::Likeness, points: Vec::new() },
        }
    }

    pub fn loss(&mut self, workspace: &mut Workspace, genes: &[Gene]) -> f32 {
        let level = &workspace.shape.levels[FINEST];
        let work = self.attractor.draw(workspace.locked().iter().chain(genes).copied(), level);
        workspace.work.add_evaluation(work);
        workspace.penalties().with_overlap(self.values.loss(self.attractor.cells(), level), genes)
    }

    /// Carries on from `genes`, and no longer from where the last round ended.
    pub fn start_from(&mut self, genes: impl Iterator<Item = Gene>) {
        self.maps.truncate(self.locked);
        self.maps.extend(genes);
        self.covers.clear();
    }

    /// Walks every map, and lets a few jump. `temperature` is a share of each map's part of
    /// the loss. Gives the code that the round began with, which is the one it has judged.
    pub fn round(
        &mut self,
        workspace: &mut Workspace,
        temperature: f32,
        counts: &RangeInclusive<usize>,
        price: f32,
    ) -> Individual {
        let genes = self.maps[self.locked..].to_vec();
        let loss = self.loss(workspace, &genes);
        let level = &workspace.shape.levels[FINEST];
        let area = level.cells.len() as f32;
        let criterion = Criterion {
            temperature: temperature * loss * area / self.maps.len() as f32,
            overlap_cost: workspace.penalties().area_cost(loss, &genes) * area,
        };
        workspace.work.add(self.values.update_indirect(self.attractor.cells(), &self.maps, level));
        for index in self.covers.len()..self.maps.len() {
            self.covers.push(Bits::new(&workspace.shape.levels[FINEST]));
            self.select(workspace, index);
        }
        for index in 0..self.maps.len() {
            self.select(workspace, index);
            if index >= self.locked {
                self.gather_others(workspace, index);
                self.walk(workspace, index, criterion);
            }
        }
        let hot = Criterion { temperature: JUMP_TEMPERATURE * criterion.temperature, ..criterion };
        let price = price_as_error(loss, price) * area;
        for _ in 0..JUMPS {
            self.jump(workspace, hot, *counts.start(), price);
        }
        for _ in 0..BIRTHS {
            if self.maps.len() - self.locked < *counts.end() {
                self.grow(workspace, criterion, price);
            }
        }
        Individual { genes, loss }
    }

    /// Makes this the selected map, and draws its copy of the attractor as that is now.
    fn select(&mut self, workspace: &mut Workspace, index: usize) {
        workspace.work.add(self.attractor.thin(self.maps[index], &workspace.shape.levels[FINEST], &mut self.source));
        self.draw_cover(workspace, index);
    }

    fn draw_cover(&mut self, workspace: &mut Workspace, index: usize) {
        let cover = &mut self.covers[index];
        cover.clear();
        self.source.land(self.maps[index], &workspace.shape.levels[FINEST], |_, cell| cover.insert(cell));
        workspace.work.add(self.source.len());
    }

    fn gather_others(&mut self, workspace: &mut Workspace, index: usize) {
        self.others.clear();
        for (_, cover) in self.covers.iter().enumerate().filter(|(other, _)| *other != index) {
            self.others.combine(cover, |union, cover| union | cover);
        }
        workspace.work.add(self.covers.len() * self.others.bytes.len() / UNION_BYTES_PER_WORK);
    }

    fn walk(&mut self, workspace: &mut Workspace, index: usize, criterion: Criterion) {
        let (map, Workspace { shape, random, work, .. }) = (self.maps[index], &mut *workspace);
        let covers = [&self.covers[index], &self.others];
        self.walker.watch(map, &self.source, covers, &self.values, &shape.levels[FINEST], work);
        self.maps[index] = self.walker.walk(map, shape, criterion, random, work);
        self.draw_cover(workspace, index);
    }

    /// The value of the cells that only this map covers, less the cost of its area.
    fn value(&mut self, workspace: &mut Workspace, index: usize, criterion: Criterion) -> f32 {
        self.gather_others(workspace, index);
        let mut sum = 0;
        self.covers[index]
            .for_each(|cell| sum += i32::from(self.values.cells[cell]) * i32::from(!self.others.contains(cell)));
        workspace.work.add(self.others.bytes.len() / SCAN_BYTES_PER_WORK + self.source.len());
        sum as f32 / UNIT - criterion.overlap_cost * self.maps[index].determinant().abs()
    }

    /// Adds a map if one can be found that is worth its `price`.
    fn grow(&mut self, workspace: &mut Workspace, criterion: Criterion, price: f32) {
        let index = self.maps.len();
        self.maps.push(Gene::IDENTITY);
        self.covers.push(Bits::new(&workspace.shape.levels[FINEST]));
        if !self.replace(workspace, index, price, Criterion { temperature: 0.0, ..criterion }) {
            self.remove(index);
        }
    }

    /// Drops a weak map if it is not worth its `price` and more than `least` are free, or else looks for a better one.
    fn jump(&mut self, workspace: &mut Workspace, criterion: Criterion, least: usize, price: f32) {
        let [first, second] = [(); 2].map(|()| {
            let index = workspace.random.random_range(self.locked..self.maps.len());
            (index, self.value(workspace, index, criterion))
        });
        let (index, value) = if first.1 < second.1 { first } else { second };
        let old = self.maps[index];
        if value < price && self.maps.len() - self.locked > least {
            self.remove(index);
        } else if !self.replace(workspace, index, value, criterion) {
            self.maps[index] = old;
            self.select(workspace, index);
        }
    }

    fn remove(&mut self, index: usize) {
        self.maps.remove(index);
        self.covers.remove(index);
    }

    /// Puts at `index` a map for what the others leave uncovered. True if it can stand against `rival`.
    fn replace(&mut self, workspace: &mut Workspace, index: usize, rival: f32, criterion: Criterion) -> bool {
        self.gather_others(workspace, index);
        let level = &workspace.shape.levels[FINEST];
        let uncovered = |point: &&Vector| {
            let [x, y] = level.to_grid.apply(**point);
            !self.others.contains(y as usize * level.width + x as usize)
        };
        let probes = &workspace.shape.probes(Aim::Likeness).points;
        self.residual.points.clear();
        self.residual.points.extend(probes.iter().filter(uncovered));
        workspace.work.add(UNCOVERED_PROBE_WORK * probes.len());
        if self.residual.points.is_empty() {
            return false;
        }
        self.maps[index] = workspace.best_hunt(&self.residual, 1, GAP_HUNTS).clamped(0.0, LARGEST_ANNEALED_SCALE);
        let mut value = 0.0;
        for share in PROMISE {
            self.select(workspace, index);
            self.walk(workspace, index, Criterion { temperature: 0.0, ..criterion });
            value = self.value(workspace, index, criterion);
            if value < share * rival - criterion.temperature {
                break;
            }
        }
        criterion.accepts(value - rival, &mut workspace.random)
    }
}
