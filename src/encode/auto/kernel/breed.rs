//! The genetic operators. They work on whole maps.

use std::ops::Range;

use rand::RngExt;

use super::{
    Aim, Cover, Family, Gene, LARGEST_SCALE, Workspace, cluster, moments, pick_near, random_direction, random_seed,
};

/// Probes for each part that the shape is cut into. Only their moments are wanted.
const PROBES_PER_PART: usize = 48;
/// The most rounds of k-means. It is left unsettled, so that codes differ.
const MOST_CUT_ROUNDS: usize = 5;
/// Moments leave a map's turn open, so this many are tried.
const TURNS: usize = 12;
/// Each turn's spill is taken on this many outline points, which is enough to rank them.
const TURN_OUTLINE: usize = 48;
/// The tolerance for that, in pixels, so that a slight spill counts for little.
const TURN_TOLERANCE: f32 = 2.0;
/// A new map has no larger scale than this, since descent takes small steps with a weakly contracting one.
const LARGEST_NEW_SCALE: f32 = 0.85;
/// When a code is shortened, this many picks per map make it all but certain that the least useful goes.
const TRIES_PER_MAP: usize = 4;
/// The factors by which a copy is squeezed. Most make it thinner, to fit a narrow part.
const SQUEEZE: Range<f32> = 0.3..1.3;
/// How far it is moved, in its own standard deviations, so that it stays on its patch.
const SQUEEZE_SHIFT: f32 = 0.5;
/// A probe against one centre, over all the rounds that cut the shape for a new code.
const CLUSTER_POINT_WORK: usize = 4;

/// Schedules allow work for at least this many maps, since a few large maps are as costly as several small ones.
const LEAST_BUDGETED_MAPS: usize = 8;

/// A member of a population.
#[derive(Clone)]
pub struct Individual {
    pub genes: Vec<Gene>,
    pub loss: f32,
}

impl Individual {
    /// The number of maps that schedules allow work for.
    pub fn budgeted_maps(&self) -> u64 {
        self.genes.len().max(LEAST_BUDGETED_MAPS) as u64
    }
}

/// A code being changed, with what each of its maps covers.
pub struct Draft {
    pub genes: Vec<Gene>,
    covers: Vec<Cover>,
}

impl Draft {
    pub fn new(workspace: &mut Workspace, genes: &[Gene]) -> Self {
        Self { genes: genes.to_vec(), covers: genes.iter().map(|&gene| workspace.cover(gene, Aim::Likeness)).collect() }
    }

    fn add(&mut self, workspace: &mut Workspace, gene: Gene) {
        let gene = workspace.shape.family.nearest(gene, 0.0, LARGEST_SCALE);
        self.covers.push(workspace.cover(gene, Aim::Likeness));
        self.genes.push(gene);
    }

    pub fn add_changed(&mut self, workspace: &mut Workspace, gene: Gene, change: fn(&mut Workspace, Gene) -> Gene) {
        let gene = change(workspace, gene);
        self.add(workspace, gene);
    }

    fn remove(&mut self, index: usize) -> Gene {
        self.covers.remove(index);
        self.genes.remove(index)
    }

    /// For each map, the number of probes that only it covers.
    fn contributions(&self) -> Vec<u32> {
        let covered_twice = |word: usize| {
            let add = |(once, twice), cover: &Cover| (once | cover[word], twice | once & cover[word]);
            self.covers.iter().fold((0, 0), add).1
        };
        let shared: Cover = (0..self.covers.first().map_or(0, Vec::len)).map(covered_twice).collect();
        let own = |cover: &Cover| cover.iter().zip(&shared).map(|(own, shared)| (own & !shared).count_ones()).sum();
        self.covers.iter().map(own).collect()
    }

    /// Removes the least useful of `tries` maps picked at random.
    pub fn remove_weak(&mut self, workspace: &mut Workspace, tries: usize) -> Gene {
        let contributions = self.contributions();
        let picks = (0..tries).map(|_| workspace.random.random_range(0..self.genes.len()));
        self.remove(picks.min_by_key(|&index| contributions[index]).unwrap_or(0))
    }

    /// Removes a map that lies near `gene`.
    pub fn remove_near(&mut self, workspace: &mut Workspace, gene: Gene) {
        if let Some(index) = pick_near(&self.genes, gene, &mut workspace.random) {
            self.remove(index);
        }
    }

    /// Drops the least useful maps, or adds maps where the collage has gaps, until there are `count`. Each new one
    /// is the best of `effort` hunts.
    pub fn resize(&mut self, workspace: &mut Workspace, count: usize, effort: usize) {
        while self.genes.len() > count {
            self.remove_weak(workspace, TRIES_PER_MAP * self.genes.len());
        }
        while self.genes.len() < count {
            let gene = workspace.map_for_gap(&self.covers, count - self.genes.len(), effort);
            self.add(workspace, gene);
        }
    }
}

/// A new code: the shape is cut into `count` parts, and each gets the map that matches its moments
/// at the best of several turns.
pub fn random_code(workspace: &mut Workspace, count: usize) -> Vec<Gene> {
    let Workspace { shape, switches, random, work, .. } = workspace;
    let probes = shape.probes(Aim::Likeness);
    let points = &probes.points[..probes.points.len().min(count * PROBES_PER_PART)];
    let mut centres: Vec<_> = (0..count).map(|_| points[random.random_range(0..points.len())]).collect();
    let mut labels = vec![0; points.len()];
    cluster(points, &mut centres, random.random_range(1..=MOST_CUT_ROUNDS), &mut labels);
    let from_shape = probes.moments.inverse();
    let fit = shape.fit(Aim::Likeness, TURN_OUTLINE, &[], 0.0);
    work.add(count * (TURNS * fit.work(0) + CLUSTER_POINT_WORK * points.len()));
    let seed = |label: u8| {
        let part = moments(points.iter().zip(&labels).filter(|(_, own)| **own == label).map(|(&point, _)| point));
        let turns = (0..TURNS).map(|_| {
            shape.family.nearest(part.after(Gene::random_turn(random)).after(from_shape), 0.0, LARGEST_NEW_SCALE)
        });
        let best = turns.map(|gene| (gene, fit.spill_cost(gene, TURN_TOLERANCE))).min_by(|a, b| a.1.total_cmp(&b.1));
        best.filter(|_| switches.moments).map_or_else(|| random_seed(shape, random), |(gene, _)| gene)
    };
    (0..=u8::MAX).take(count).map(seed).map(|gene| shape.family.nearest(gene, 0.0, 1.0)).collect()
}

/// The same copy of the shape, turned or mirrored in place.
pub fn turn_in_place(workspace: &mut Workspace, gene: Gene) -> Gene {
    let spread = if workspace.shape.family == Family::Affine { workspace.shape.spread } else { Gene::IDENTITY };
    gene.turned_in_place(spread, &mut workspace.random).clamped(0.0, LARGEST_SCALE)
}

/// The same copy of the shape, squeezed or stretched along a random line and moved a little.
pub fn squeeze_in_place(workspace: &mut Workspace, gene: Gene) -> Gene {
    let (spread, turn) = (workspace.shape.spread, Gene::random_turn(&mut workspace.random));
    let [e, f] = random_direction(&mut workspace.random).map(|x| SQUEEZE_SHIFT * x);
    let squeeze = turn
        .after(Gene::scaling(workspace.random.random_range(SQUEEZE), 1.0))
        .after(turn.inverse())
        .taking([0.0; 2], [e, f]);
    gene.after(spread).after(squeeze).after(spread.inverse())
}
