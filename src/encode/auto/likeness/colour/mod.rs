//! A likeness in the picture's own colours: annealing of the maps' places and order, with each tint by least squares.
//!
//! It is judged on the collage, whose copies are of the picture and not of the attractor. That lets one map be tried
//! at the cost of its own few pixels.

mod collage;
mod depth;
mod grid;
mod tints;

use std::ops::Range;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use self::collage::{Collage, Demands, Layer, SCALES};
use self::grid::Grid;
pub use self::tints::{tinted_structure, tints_for, usual_tint};
use crate::encode::Resemblance;
use crate::encode::auto::kernel::{
    Attempts, Family, Gene, Individual, pick_by_odds, random_code, random_direction, similar_step,
};
use crate::encode::auto::{Candidate, Hint, Lead, Shared, Solver};
use crate::shape::Target;

/// For true copies, lying on or under another costs this, so that each can be seen whole.
const OVERLAP_ERROR: f32 = 0.07;
/// Lying on the ground costs this, which is as much as getting one channel wholly wrong.
const SPILL_ERROR: f32 = 1.0;
/// A true copy keeps at least this share of the whole's colours, or it would be only a silhouette.
const LEAST_KEPT: f32 = 0.32;
/// With more error than this, the picture cannot be made out.
const UNLIKE: f32 = 0.45;
/// The cells along the shape on each grid, and the work after which the next takes over. The last is the pixels.
const GRIDS: [(f32, u64); 2] = [(64.0, 300_000_000), (128.0, 4_000_000_000)];
/// At first a change may add about this share of one map's part of the error.
const HEAT: f32 = 0.06;
/// That allowance has halved after this much work, and goes on falling.
const COOLING_WORK: f32 = 1e9;
/// Each step of a walk may add this share of that.
const WALK_HEAT: f32 = 0.3;
/// How far from the middle the line that a step holds still may lie, in standard deviations.
const PIVOT: Range<f32> = 0.0..2.0;
/// The steps in one map's walk, and the seeds from which one that starts afresh is chosen.
const WALK_STEPS: usize = 48;
const SEEDS: usize = 24;
/// A step's size, as a share of its copy's, is the square of a number in this range.
const STEP_ROOT: Range<f32> = 0.1..0.6;
/// A walk stays within this share of its copy's size, and so many cells more.
const REACH: (f32, f32) = (0.25, 4.0);
/// A seed's scale is the square of a number in this range. Its width may be down to this share of that.
const SEED_SCALE_ROOT: Range<f32> = 0.2..0.7;
const SEED_NARROWEST: f32 = 0.15;
/// A seed goes to the worst of this many cells.
const SEED_PLACES: usize = 12;
/// What is tried on a map.
#[derive(Clone, Copy, PartialEq)]
enum Move {
    Walk,
    /// To another place in the order.
    Restack,
    Turn,
    /// The least useful of a few maps starts afresh.
    Replace,
}
/// Their odds. Walks do the fine work, and the others are costly and seldom kept.
const MOVE_ODDS: [(Move, u32); 4] = [(Move::Walk, 12), (Move::Restack, 3), (Move::Turn, 3), (Move::Replace, 2)];
const WEAK_TRIES: usize = 8;
/// The code is judged on the pixels after this many moves, doubled for each finer grid.
const MOVES_BETWEEN_CHECKS: usize = 40;

/// A picture gets this many true copies for each unit of its edges' length, over the root of its area.
const COPIES_PER_EDGE: f32 = 18.0;
/// That length does not count up to this, which is a plain square's.
const PLAIN_EDGES: f32 = 4.0;
/// But it gets a number in this range. With more, its link would be too long for a chat message.
const COPIES: [usize; 2] = [32, 88];

/// How many true copies it takes to show a picture, by how much outline and change of colour it has.
pub fn copies_for(target: &Target) -> usize {
    let grid = Grid::new(target, cell_for(target, GRIDS[0].0));
    let change = |step: usize| {
        let pairs = grid.cells.iter().zip(&grid.cells[step.min(grid.cells.len())..]);
        pairs.map(|(&own, &next)| (own - next).abs().to_array().into_iter().fold(0.0, f32::max)).sum::<f32>()
    };
    let edges = (change(1) + change(grid.size[0])) * grid.cell / (target.mask().count() as f32).sqrt();
    ((COPIES_PER_EDGE * (edges - PLAIN_EDGES)) as usize).next_multiple_of(8).clamp(COPIES[0], COPIES[1])
}

/// The pixels along a cell of a grid that has so many cells `along` the shape.
fn cell_for(target: &Target, along: f32) -> usize {
    (((target.mask().cells().len() as f32).sqrt() / along + 0.5) as usize).max(1)
}

pub struct ColourSearch {
    /// The best code so far, the topmost map last.
    best: Candidate<Gene>,
    /// The code that is being annealed, as it was when it was last measured.
    current: Individual,
    layers: Vec<Layer>,
    /// From coarse to fine.
    collages: Vec<Collage>,
    stamp: Grid,
    family: Family,
    spread: Gene,
    random: Pcg32,
    /// Its own work, by which it cools and moves on to finer grids.
    work: u64,
    moves: usize,
}

impl Solver<Shared> for ColourSearch {
    fn step(&mut self, Shared { workspace, .. }: &mut Shared) -> Option<Lead<Gene>> {
        self.try_move(&mut workspace.attempts);
        let work: u64 = self.collages.iter_mut().map(|collage| std::mem::take(&mut collage.work)).sum();
        workspace.work.add_evaluation(work as usize);
        self.work += work;
        None
    }

    fn offer(&mut self, _: &mut Shared, hint: Hint, genes: &[Gene]) {
        if hint == Hint::Seed {
            self.go_on_from(genes);
        }
    }

    fn best(&self) -> Option<&Candidate<Gene>> {
        Some(&self.best)
    }

    fn members(&self) -> Vec<(&[Gene], f32)> {
        vec![(&self.best.genes, self.best.error), (&self.current.genes, self.current.loss)]
    }
}

impl ColourSearch {
    /// It begins with the user's `start`, or if that is empty, with a random code of so many `maps`.
    pub fn new(
        Shared { workspace, .. }: &mut Shared,
        target: &Target,
        start: &[Gene],
        maps: usize,
        family: Family,
    ) -> Self {
        let demands = match family {
            Family::Affine => Demands::default(),
            Family::Similar { .. } => {
                Demands { overlap_error: OVERLAP_ERROR, least_kept: LEAST_KEPT, spill_error: Some(SPILL_ERROR) }
            }
        };
        let cells = GRIDS.map(|(along, _)| cell_for(target, along));
        let mut search = Self {
            best: Candidate::likeness(Vec::new(), f32::INFINITY, "laying tinted copies over one another"),
            current: Individual { genes: Vec::new(), loss: f32::INFINITY },
            layers: Vec::new(),
            collages: cells.into_iter().chain([1]).map(|cell| Collage::new(Grid::new(target, cell), demands)).collect(),
            stamp: Grid::new(target, cells[1]).into_stamp(),
            family,
            spread: workspace.shape.spread,
            random: Pcg32::from_rng(&mut workspace.random),
            work: 0,
            moves: 0,
        };
        search.go_on_from(&if start.is_empty() { random_code(workspace, maps) } else { start.to_vec() });
        search
    }

    /// Goes on from a code, if it is better than the best.
    fn go_on_from(&mut self, genes: &[Gene]) {
        let mut layers = genes.iter().map(|&gene| Layer::new(self.allowed(gene))).collect();
        self.collages[GRIDS.len()].tint_all(&mut layers, &self.stamp);
        let own = (std::mem::replace(&mut self.layers, layers), self.current.clone());
        if !self.check() {
            (self.layers, self.current) = own;
        }
    }

    fn allowed(&self, gene: Gene) -> Gene {
        self.family.nearest(gene, SCALES[0], SCALES[1])
    }

    /// Measures the code on the pixels. True if it is the new best.
    fn check(&mut self) -> bool {
        let loss = self.collages[GRIDS.len()].loss(&self.layers, &self.stamp);
        let (genes, tints): (Vec<_>, _) = self.layers.iter().map(|layer| (layer.gene, layer.tint())).unzip();
        self.current = Individual { genes: genes.clone(), loss };
        let is_better = loss < self.best.error;
        if is_better {
            let resemblance = if loss < UNLIKE { Resemblance::Filled } else { Resemblance::Poor };
            self.best = Candidate { tints, resemblance, ..Candidate::likeness(genes, loss, self.best.activity) };
        }
        is_better
    }

    /// Tries one change to one map.
    fn try_move(&mut self, attempts: &mut Attempts) {
        let (count, kind) = (self.layers.len(), pick_by_odds(&MOVE_ODDS, &mut self.random));
        let tries = (0..if kind == Move::Replace { WEAK_TRIES } else { 1 }).map(|_| self.random.random_range(0..count));
        let depth = tries.min_by(|&a, &b| self.layers[a].gain.total_cmp(&self.layers[b].gain)).unwrap_or(0);
        let (old, grid) = (self.layers.remove(depth), GRIDS.iter().filter(|(_, until)| self.work >= *until).count());
        let mut window = self.collages[grid].grid.around(old.gene, &self.stamp, REACH);
        self.collages[grid].prepare(&self.layers, depth, &self.stamp, window);
        let old = self.collages[grid].fit(old.gene, &self.stamp).unwrap_or(old);
        let mut place = depth;
        if matches!(kind, Move::Restack | Move::Replace) {
            // Half of them go on top.
            place = self.random.random_range(0..2 * count).min(count - 1);
            window = if kind == Move::Replace { self.collages[grid].grid.whole() } else { window };
            self.collages[grid].prepare(&self.layers, place, &self.stamp, window);
        }
        let seeds = (0..if matches!(kind, Move::Turn | Move::Replace) { SEEDS } else { 1 }).filter_map(|_| {
            let gene = self.seed(kind, old.gene, grid);
            self.collages[grid].fit(gene, &self.stamp)
        });
        let seed = seeds.max_by(|a, b| a.gain.total_cmp(&b.gain)).unwrap_or(old);
        let new = self.walk(seed, grid);
        let is_kept = new.gene != old.gene && new.gain > old.gain - self.slack();
        attempts.note(
            self.layers.iter().map(|layer| layer.gene).chain([new.gene]).collect(),
            count - 1..count,
            is_kept,
        );
        self.layers.insert(if is_kept { place } else { depth }, if is_kept { new } else { old });
        self.moves += 1;
        if self.moves.is_multiple_of(MOVES_BETWEEN_CHECKS << grid) {
            self.check();
        }
    }

    /// How much worse a change may be, this time.
    fn slack(&mut self) -> f32 {
        let heat = HEAT / (1.0 + self.work as f32 / COOLING_WORK);
        -heat * self.best.error * self.stamp.area / (self.layers.len() + 1) as f32
            * libm::logf(1.0 - self.random.random::<f32>())
    }

    fn seed(&mut self, kind: Move, old: Gene, grid: usize) -> Gene {
        let (random, collage, is_affine) = (&mut self.random, &self.collages[grid], self.family == Family::Affine);
        let spread = if is_affine { self.spread } else { Gene::IDENTITY };
        let gene = match kind {
            Move::Walk | Move::Restack => return old,
            Move::Turn => old.turned_in_place(spread, random),
            Move::Replace => {
                let cells = (0..SEED_PLACES).map(|_| random.random_range(0..collage.grid.cells.len()));
                let worst = cells.max_by(|&a, &b| collage.error_at(a).total_cmp(&collage.error_at(b))).unwrap_or(0);
                let root = random.random_range(SEED_SCALE_ROOT);
                let narrowing = if is_affine { random.random_range(SEED_NARROWEST..1.0) } else { 1.0 };
                let squash = Gene::scaling(root * root, root * root * narrowing);
                Gene::random_turn(random)
                    .after(squash)
                    .after(Gene::random_turn(random))
                    .taking([0.0; 2], collage.grid.place_of(worst))
            }
        };
        self.allowed(gene)
    }

    /// A random walk that may go a little uphill. A step that pays is taken again.
    fn walk(&mut self, mut layer: Layer, grid: usize) -> Layer {
        let mut again = None;
        for _ in 0..WALK_STEPS {
            let step = again.take().unwrap_or_else(|| self.random_step(layer.gene));
            let gene = self.allowed(layer.gene.plus(step));
            let least = layer.gain - WALK_HEAT * self.slack();
            if let Some(next) = self.collages[grid].fit(gene, &self.stamp).filter(|next| next.gain > least) {
                (again, layer) = ((next.gain > layer.gain).then_some(step), next);
            }
        }
        layer
    }

    fn random_step(&mut self, gene: Gene) -> Gene {
        let (random, copy) = (&mut self.random, gene.after(self.spread).taking([0.0; 2], [0.0; 2]));
        let (root, (longer, shorter)) = (random.random_range(STEP_ROOT), copy.scales());
        if self.family != Family::Affine {
            return similar_step(gene, self.spread, root * root * longer, random);
        }
        // It holds one line of the shape still, and a thin copy moves further along itself than across.
        let (along, any) = (copy.apply(random_direction(random)), random_direction(random));
        let [x, y] = [0, 1].map(|axis| root * root * (along[axis] + any[axis] * shorter) / 2.0);
        let ([u, v], offset) = (random_direction(random), random.random_range(PIVOT));
        Gene([x * u, x * v, y * u, y * v, x * offset, y * offset]).after(self.spread.inverse())
    }
}
