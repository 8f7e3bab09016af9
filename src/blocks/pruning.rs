//! Choosing the partition of least cost, by dynamic programming over every block that there could be.

use super::Area;
use super::block::{Block, Copying, Domain};
use super::fitting::{Moments, Outlay, Tariff};
use super::image::{Colour, Image, energy};
use super::matching::Shortlist;
use super::neighbours::Neighbours;
use super::partition::{Axis, block_sizes, can_halve, halves, walk};
use super::syntax::{self, Tree};

/// The blocks along an edge predict a colour better than whole neighbours of its own size do. They miss by this share.
const NEARER: f32 = 0.7;

/// A block that the partition could have.
#[derive(Clone)]
pub(super) struct Node {
    pub area: Area,
    pub shortlist: Shortlist,
    /// The best of those.
    matched: Option<(Domain, Moments)>,
    mean: Colour,
    /// The squared error of leaving it flat.
    energy: f32,
    /// As a block: flat, and as its best copy.
    flat: Outlay,
    copy: Option<(Copying, Outlay)>,
    /// Along each axis that it can be halved on: the bits that say so, and the indices of the halves.
    halves: [Option<(f32, [usize; 2])>; 2],
}

impl Node {
    /// Tries the domains of its shortlist in full, and keeps the best.
    pub fn try_domains(&mut self, photo: &Image, half: &Image, tariff: &Tariff) {
        let (area, mean, mut least) = (self.area, self.mean, f32::MAX);
        self.matched = None;
        for domain in self.shortlist.domains() {
            let reader = domain.reader(area, 1, area, half);
            let [mut sum, mut product, mut square] = [Colour::ZERO; 3];
            for (row, y) in area.rows().enumerate() {
                for (column, &pixel) in photo.row(area, y).iter().enumerate() {
                    let own = reader.at(column, row);
                    (sum, product, square) = (sum + own, product + (pixel - mean) * own, square + own * own);
                }
            }
            let moments = Moments { product, square: square - sum * sum * (1.0 / area.pixels() as f32) };
            let cost = tariff.copying(domain, moments).1.cost(tariff.lambda);
            if cost < least {
                (least, self.matched) = (cost, Some((domain, moments)));
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Choice {
    Flat,
    Copy,
    Halve(Axis),
}

/// Every possible block, the largest first.
pub(super) struct Nodes {
    grid: [i32; 2],
    pub all: Vec<Node>,
    /// Each size of block, with the indices of its nodes, which lie in rows.
    pub sizes: Vec<([i32; 2], std::ops::Range<usize>)>,
}

impl Nodes {
    pub fn new(photo: &Image) -> Self {
        let mut nodes = Self { grid: photo.area.size, all: Vec::new(), sizes: Vec::new() };
        for size in block_sizes() {
            let (start, places) = (nodes.all.len(), Area::of_size([0, 1].map(|axis| nodes.grid[axis] / size[axis])));
            for corner in
                places.rows().flat_map(|row| places.columns().map(move |column| [column * size[0], row * size[1]]))
            {
                let area = Area { corner, size };
                let mean = photo.mean(area);
                let energy = area.rows().flat_map(|y| photo.row(area, y)).map(|&pixel| energy(pixel - mean)).sum();
                nodes.all.push(Node {
                    area,
                    shortlist: Shortlist::EMPTY,
                    matched: None,
                    mean,
                    energy,
                    flat: Outlay::default(),
                    copy: None,
                    halves: [None; 2],
                });
            }
            nodes.sizes.push((size, start..nodes.all.len()));
        }
        for index in 0..nodes.all.len() {
            let area = nodes.all[index].area;
            nodes.all[index].halves = [0, 1]
                .map(|axis| can_halve(area, axis).then(|| (0.0, halves(area, axis).map(|half| nodes.index(half)))));
        }
        nodes
    }

    /// The index of a block that lies inside the picture.
    pub fn index(&self, Area { corner: [x, y], size }: Area) -> usize {
        let start = self.sizes.iter().find(|own| own.0 == size).map_or(0, |own| own.1.start);
        start + (y / size[1] * (self.grid[0] / size[0]) + x / size[0]) as usize
    }

    /// Works out what each node would cost as a block. Its neighbours are not known yet, so the photo stands in for their
    /// colours, and the `last` code's for the rest.
    pub fn price(&mut self, tariff: &Tariff, last: &Neighbours) {
        for index in 0..self.all.len() {
            let Node { area, mean, energy, .. } = self.all[index];
            let context = last.context(area);
            let beside = |by: [i32; 2]| {
                let corner = [0, 1].map(|axis| area.corner[axis] - by[axis] * area.size[axis]);
                (corner[0] >= 0 && corner[1] >= 0).then(|| self.all[self.index(Area { corner, ..area })].mean)
            };
            let prediction = match [beside([0, 1]), beside([1, 0])] {
                [Some(above), Some(left)] => {
                    (above * area.size[0] as f32 + left * area.size[1] as f32)
                        * (1.0 / (area.size[0] + area.size[1]) as f32)
                }
                [above, left] => above.or(left).unwrap_or_default(),
            };
            let colour = tariff.residual(area, context, (mean - prediction) * NEARER, area.pixels() as f32).1;
            let split = |axis| tariff.prices.of(|meter| syntax::split(meter, area, context, axis));
            let block = |is_copy| {
                colour
                    + Outlay {
                        error: energy,
                        bits: split(None) + tariff.prices.of(|meter| syntax::is_copy(meter, area, context, is_copy)),
                    }
            };
            let node = &mut self.all[index];
            let copy = node.matched.map(|(domain, moments)| tariff.copying(domain, moments));
            (node.flat, node.copy) = (block(false), copy.map(|(copy, outlay)| (copy, block(true) + outlay)));
            for (axis, halves) in node.halves.iter_mut().enumerate() {
                halves.iter_mut().for_each(|(bits, _)| *bits = split(Some(axis)));
            }
        }
    }

    /// The tree of least cost at `lambda`, with the photo's own colours.
    pub fn prune(&self, lambda: f32) -> Tree {
        let mut best = vec![(Outlay::default(), Choice::Flat); self.all.len()];
        for (index, node) in self.all.iter().enumerate().rev() {
            let mut own = (node.flat, Choice::Flat);
            let mut consider = |outlay: Outlay, choice| {
                if outlay.cost(lambda) < own.0.cost(lambda) {
                    own = (outlay, choice);
                }
            };
            node.copy.into_iter().for_each(|(_, outlay)| consider(outlay, Choice::Copy));
            for (axis, halves) in node.halves.into_iter().enumerate() {
                if let Some((bits, [first, second])) = halves {
                    consider(best[first].0 + best[second].0 + Outlay { error: 0.0, bits }, Choice::Halve(axis));
                }
            }
            best[index] = own;
        }
        let mut tree = Tree::default();
        walk(self.grid, |area| {
            let index = self.index(area);
            let (Node { mean: colour, copy, .. }, choice) = (&self.all[index], best[index].1);
            let axis = if let Choice::Halve(axis) = choice { Some(axis) } else { None };
            let copy = copy.filter(|_| matches!(choice, Choice::Copy)).map(|own| own.0);
            tree.splits.push(axis);
            tree.blocks.extend(axis.is_none().then_some(Block { area, residual: [0; 3], colour: *colour, copy }));
            axis
        });
        tree
    }
}
