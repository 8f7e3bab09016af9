//! One polar map as an individual: making it, changing it, and its local fitness.

use kurbo::Point;
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg32;

use crate::encode::papers::trees::contractance::{Test, grid, images};
use crate::encode::papers::trees::{Arena, Grammar, MIXED, POLAR, cross, gentle, polar, short, with_nodes};
use crate::ifs::formula::{Formula, Node};
use crate::ifs::{Map, Warp, WarpKind};

/// The paper's k. It makes every map halve the distance to its centre, almost whatever F is.
pub const PUBLISHED_K: f64 = 1e-7;
/// A fixed point moves along the outline by at most this many pixels.
const WANDER: f64 = 4.0;
/// So many steps of an orbit find a mixed map's fixed point.
const SETTLING: usize = 40;

/// A fixed point on the outline, and the trees F and G.
#[derive(Clone, PartialEq)]
pub struct Genes {
    pub centre: Point,
    pub trees: [Formula; 2],
}

#[derive(Clone)]
pub struct Individual {
    pub genes: Genes,
    pub warp: Warp,
    /// F₁ + F₂ + (1 − s), or 0 if the map does not contract.
    pub local: f64,
    /// The local fitness and the individual's part of the global one.
    pub fitness: f64,
    /// The shape's pixels that its copy of the shape covers, and how many it spills.
    pub covered: Vec<usize>,
    pub spilt: usize,
    /// Where it sends some sample points, to tell how alike two maps are.
    landmarks: Vec<Point>,
    /// The generations for which it has been in the IFS.
    pub age: u32,
    pub niche: Option<usize>,
}

impl Individual {
    /// The mean distance between the two maps' images of the sample points.
    pub fn distance(&self, other: &Self) -> f64 {
        let gaps = self.landmarks.iter().zip(&other.landmarks).map(|(&a, &b)| (a - b).hypot2().sqrt());
        gaps.sum::<f64>() / self.landmarks.len() as f64
    }
}

/// Makes and judges individuals.
pub struct Nursery {
    pub tuned: bool,
    /// The trees are x′ and y′, and the fixed point is wherever they put it.
    is_mixed: bool,
    test: Test,
    sources: Vec<Point>,
    outline: Vec<Point>,
    pub evaluations: u64,
}

impl Nursery {
    pub fn new(arena: &Arena, tuned: bool, is_mixed: bool, test: Test) -> Self {
        let sources = grid(arena.side);
        let outline =
            sources.iter().zip(arena.shape.outline().cells()).filter_map(|(&point, &on)| on.then_some(point)).collect();
        Self { tuned, is_mixed, test, sources, outline, evaluations: 0 }
    }

    fn grammar(&self) -> Grammar {
        if self.is_mixed { MIXED } else { POLAR }
    }

    pub fn fresh(&self, random: &mut Pcg32) -> Genes {
        let centre = *self.outline.choose(random).unwrap_or(&Point::ORIGIN);
        let trees = match (self.is_mixed, self.tuned) {
            (true, true) => gentle::mixed(centre, random).formulas,
            (false, true) => gentle::polar(random),
            _ => [(); 2].map(|()| self.grammar().grow(random)),
        };
        Genes { centre, trees }
    }

    /// A child with its first parent's fixed point. `left` is the share of the run that remains.
    pub fn child(&self, parent: &Genes, mate: &Genes, left: f64, random: &mut Pcg32) -> Genes {
        let crossing = random.random_bool(if self.tuned { 0.2 } else { 0.95 });
        let trees = [0, 1].map(|index| {
            let tree = if crossing {
                cross(&parent.trees[index], &mate.trees[index], random)
            } else {
                parent.trees[index].clone()
            };
            with_nodes(&tree, |node| self.mutated(node, random))
        });
        let mut centre = parent.centre;
        if random.random_bool(if self.tuned { 0.4 } else { 0.1 * left }) {
            let reach = WANDER * WANDER / self.sources.len() as f64;
            let near: Vec<Point> =
                self.outline.iter().copied().filter(|&point| (point - centre).hypot2() <= reach).collect();
            centre = *near.choose(random).unwrap_or(&centre);
        }
        Genes { centre, trees }
    }

    /// The rates are those of the paper's table 4. Tuned, constants move more often and the rest less.
    fn mutated(&self, node: Node, random: &mut Pcg32) -> Node {
        let draw = random.random::<f64>();
        let (moving, rare) = if self.tuned { (0.5, 0.1) } else { (0.15, 1.0) };
        match node {
            // The sum of three even draws is as good as a Gaussian here. Its deviation is 0.1.
            Node::Constant(value) if draw < moving => {
                short(value + (0..3).map(|_| random.random_range(-0.1..0.1)).sum::<f64>())
            }
            Node::Constant(_) if draw < moving + 0.08 * rare => Node::Variable(random.random_range(0..2)),
            Node::Variable(_) if draw < 0.05 * rare => self.grammar().constant(random),
            Node::Variable(index) if draw < 0.13 * rare => Node::Variable(1 - index),
            Node::Unary(_) | Node::Binary(_) if draw < 0.08 * rare => self.grammar().other_function(node, random),
            other => other,
        }
    }

    pub fn judge(&mut self, mut genes: Genes, arena: &mut Arena, random: &mut Pcg32) -> Individual {
        self.evaluations += 1;
        let warp = match self.is_mixed {
            true => Warp { kind: WarpKind::Mixed, formulas: genes.trees.clone(), domain: Map::IDENTITY },
            false => polar(genes.centre, if self.tuned { 1.0 } else { PUBLISHED_K }, &genes.trees),
        };
        if self.is_mixed {
            let end = (0..SETTLING).fold(vec![genes.centre], |point, _| images(&warp, &point))[0];
            genes.centre = if end.is_finite() { end } else { genes.centre };
        }
        let moved = images(&warp, &self.sources);
        let mut individual = Individual {
            landmarks: Vec::new(),
            local: 0.0,
            fitness: 0.0,
            covered: Vec::new(),
            spilt: 0,
            age: 0,
            niche: None,
            genes,
            warp,
        };
        let ratio = self.test.mean_ratio(&individual.warp, arena.side, &self.sources, &moved, random);
        if let Some(ratio) = ratio.filter(|_| moved.iter().all(|point| point.is_finite())) {
            let copy: Vec<Point> =
                moved.iter().zip(arena.shape.cells()).filter_map(|(&point, &inside)| inside.then_some(point)).collect();
            arena.clear();
            arena.light(&copy);
            let (inside, outside) = arena.in_and_out();
            let (within, share) = (inside as f64 / (inside + outside) as f64, inside as f64 / arena.pixels as f64);
            // As published, a map that flattens the shape onto a line inside it scores as well as any.
            individual.local = if self.tuned {
                libm::pow(within, 6.0) * (1.0 + share.min(0.3))
            } else {
                within + share + (1.0 - ratio)
            };
            individual.covered = arena.lit.iter().copied().filter(|&pixel| arena.shape.cells()[pixel]).collect();
            individual.spilt = outside;
            individual.landmarks = copy.iter().copied().step_by(copy.len() / 16 + 1).collect();
        }
        Individual { fitness: individual.local, ..individual }
    }
}
