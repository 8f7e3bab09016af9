//! A steady-state population of plots, with any number of maps.

use std::ops::RangeInclusive;

use rand::RngExt;
use rand_pcg::Pcg32;

use super::canvas::{COARSE, Canvas, JUDGING, MEDIUM};
use super::descent::{COARSE_DESCENT, Descent, MEDIUM_DESCENT};
use super::dominant::DominantMaps;
use super::plot::{Pen, Plot, area, tamed};
use super::seeds::{Leftover, UNEXPLAINED};
use crate::encode::auto::kernel::{
    Freedom, Gene, MOST_EXACT, Pool, StepSchedule, Workspace, pick_by_odds, pick_early, pick_near,
};
use crate::encode::auto::{MAP_PRICE, REAL_GAIN};

/// A new code gets a number of maps from this range, where most exact codes lie.
const GUESSED_MAPS: RangeInclusive<usize> = 2..=6;
/// A new best map is completed to this many codes at once.
const COMPLETIONS: usize = 6;
/// The hunt takes a step for each this many children.
const CHILDREN_PER_STEP: usize = 3;
/// A child is dropped after its rough descent if it is this much worse than the weakest member was then.
const HOPELESS: f32 = 1.5;
/// Codes whose maps differ by less than this share of the shape's spread compete for one place.
const ALIKE: f32 = 0.15;
/// The population starts again after this many children without a real gain.
const PATIENCE: usize = 250;
/// The shares of new codes that are built round a dominant map, and round one from the pool. Moments seed neither.
const DOMINANT_STARTS: f32 = 0.35;
const POOL_STARTS: f32 = 0.3;
/// The ways to make a child.
#[derive(Clone, Copy, PartialEq)]
enum Mutation {
    /// Turn or mirror one copy in place.
    Twist,
    ReplaceOne,
    /// Replace two neighbours.
    ReplaceTwo,
    /// Add a map, or put two in the place of one.
    Grow,
    /// Put one map in the place of two neighbours.
    Shrink,
    /// Take a map that the hunt has found, and replace those that it covers.
    FromPool,
}
/// The odds of each way to make a child. Most keep the number of maps, and replace the ones that are wrong.
const MUTATIONS: [(Mutation, u32); 6] = [
    (Mutation::Twist, 22),
    (Mutation::ReplaceOne, 22),
    (Mutation::ReplaceTwo, 20),
    (Mutation::Grow, 10),
    (Mutation::Shrink, 8),
    (Mutation::FromPool, 18),
];
/// A map from a hunt pushes out its neighbours until the probabilities sum to no more than this.
const CROWDED: f32 = 1.15;
/// The share of new maps that are strokes, with no area.
const STROKES: f32 = 0.15;

struct Member {
    plot: Plot,
    loss: f32,
    /// The logarithm of the loss, plus the price of the maps. Lower is better.
    merit: f32,
    /// The same after the rough descent.
    rough_merit: f32,
}

pub struct Population {
    /// The best first.
    members: Vec<Member>,
    size: usize,
    counts: RangeInclusive<usize>,
    /// The best pen so far, for new codes.
    pen: Pen,
    /// Children since the best last improved by much.
    stale: usize,
    has_new_leader: bool,
    steps: usize,
    dominant_maps: DominantMaps,
    /// Maps that are each to have a new code built round them.
    founders: Vec<Gene>,
}

impl Population {
    /// A population for a result whose number of maps is in `counts`.
    pub fn new(size: usize, counts: &RangeInclusive<usize>, canvas: &Canvas) -> Self {
        let most = MOST_EXACT.min(*counts.end());
        // More maps than a member may have are made up afterwards, so then any number will do.
        let least = if *counts.start() > most { 2 } else { *counts.start() };
        Self {
            members: Vec::new(),
            size,
            counts: least..=most,
            pen: Pen::FIRST,
            stale: 0,
            has_new_leader: false,
            steps: 0,
            dominant_maps: DominantMaps::new(&canvas.levels[MEDIUM], &canvas.levels[JUDGING]),
            founders: Vec::new(),
        }
    }

    /// The best member and its merit, if it has not been given before and that merit `is_wanted`.
    pub fn take_new_leader(&mut self, is_wanted: impl Fn(f32) -> bool) -> Option<(Plot, f32)> {
        let leader = self.members.first().filter(|leader| self.has_new_leader && is_wanted(leader.merit))?;
        self.has_new_leader = false;
        Some((leader.plot.clone(), leader.merit))
    }

    pub fn has_dominant_map(&self) -> bool {
        self.dominant_maps.has_certain()
    }

    /// The best first, each with its loss.
    pub fn members(&self) -> Vec<(&[Gene], f32)> {
        self.members.iter().map(|member| (&member.plot.genes[..], member.loss)).collect()
    }

    /// Adds the `missing` maps to a code from elsewhere, and lets it compete.
    pub fn offer(&mut self, genes: &[Gene], missing: usize, canvas: &mut Canvas, workspace: &mut Workspace) {
        let mut plot = Plot::by_area(genes, self.pen);
        complete(&mut plot, genes.len() + missing, canvas, workspace);
        self.has_new_leader |= self.admit(plot, missing > 0, canvas, workspace);
    }

    /// Breeds one child, or now and then hunts for dominant maps.
    pub fn step(&mut self, canvas: &mut Canvas, workspace: &mut Workspace, pool: &Pool) {
        let Workspace { shape, random, work, switches, .. } = workspace;
        self.steps += 1;
        if switches.hunt && self.steps % (CHILDREN_PER_STEP + 1) == 1 {
            if let Some(gene) = self.dominant_maps.hunt(shape, random, work) {
                self.founders = vec![gene; COMPLETIONS];
            }
            return;
        }
        self.stale += 1;
        if self.stale > self.size + PATIENCE {
            (self.members, self.stale) = (Vec::new(), 0);
        }
        let (mut plot, count) = if self.members.len() < self.size || !self.founders.is_empty() {
            let first = self.founders.pop().or_else(|| match workspace.random.random::<f32>() {
                chance if chance < DOMINANT_STARTS => self.dominant_maps.sample(&mut workspace.random),
                chance if chance < DOMINANT_STARTS + POOL_STARTS => pool.maps.sample(&mut workspace.random),
                _ => None,
            });
            (Plot::by_area(first.as_slice(), self.pen), workspace.random.random_range(GUESSED_MAPS))
        } else {
            self.child(canvas, workspace, pool)
        };
        let inherited = plot.genes.len();
        complete(&mut plot, count.clamp(*self.counts.start(), *self.counts.end()), canvas, workspace);
        let (genes, new, is_best) =
            (plot.genes.clone(), inherited..plot.genes.len(), self.admit(plot, true, canvas, workspace));
        workspace.attempts.note(genes, new, is_best);
        self.has_new_leader |= is_best;
    }

    /// A parent with some maps changed or taken out, and the number that it should have.
    fn child(&self, canvas: &Canvas, workspace: &mut Workspace, pool: &Pool) -> (Plot, usize) {
        let dominant = self.dominant_maps.sample(&mut workspace.random).filter(|_| workspace.random.random());
        let from_pool = dominant.or_else(|| pool.maps.sample(&mut workspace.random));
        let random = &mut workspace.random;
        let mut plot = self.members[pick_early(self.size, random)].plot.clone();
        let mut count = plot.genes.len();
        let (gene, probability) = plot.remove(random.random_range(0..count));
        match (pick_by_odds(&MUTATIONS, random), from_pool) {
            (Mutation::Twist, _) => {
                let round = canvas.levels[MEDIUM].moments;
                plot.add(tamed(gene.turned_in_place(round, random)), probability);
            }
            (Mutation::ReplaceTwo, _) => remove_near(&mut plot, gene, random),
            (Mutation::Grow, _) => {
                count += 1;
                if random.random() {
                    plot.add(gene, probability);
                }
            }
            (Mutation::Shrink, _) => {
                count -= 1;
                remove_near(&mut plot, gene, random);
            }
            (Mutation::FromPool, Some(new)) => {
                plot.add(gene, probability);
                remove_near(&mut plot, new, random);
                while !plot.genes.is_empty() && plot.probabilities.iter().sum::<f32>() + area(new) > CROWDED {
                    remove_near(&mut plot, new, random);
                }
                plot.add(new, area(new));
                count = random.random_range(plot.genes.len()..=count);
            }
            _ => {}
        }
        (plot, count)
    }

    /// Improves a plot by descent and lets it compete. True if it is the new best. A `rough` plot starts on the
    /// coarsest level, which would blur one that is already close.
    pub fn admit(&mut self, mut plot: Plot, rough: bool, canvas: &mut Canvas, workspace: &mut Workspace) -> bool {
        let price = MAP_PRICE * plot.genes.len().max(*self.counts.start()) as f32;
        let freedom =
            |&gene: &Gene| if self.dominant_maps.is_certain(gene) { Freedom::Nothing } else { Freedom::Whole };
        let freedoms: Vec<Freedom> = plot.genes.iter().map(freedom).collect();
        let mut descend = |plot: Plot, level: usize, (mut schedule, pushes): (StepSchedule, usize)| {
            schedule.steps *= usize::from(workspace.switches.descent);
            let descent = Descent::new(plot, &freedoms, (schedule, pushes));
            let (plot, loss) = descent.finish(&mut canvas.plotter, &canvas.levels[level], &mut workspace.work);
            (plot, loss, libm::logf(loss.max(f32::MIN_POSITIVE)) + price)
        };
        let weakest = self.members.get(self.size - 1).map_or(f32::INFINITY, |member| member.rough_merit);
        let mut rough_merit = weakest;
        if rough {
            (plot, _, rough_merit) = descend(plot, COARSE, COARSE_DESCENT);
            if rough_merit > weakest + libm::logf(HOPELESS) {
                return false;
            }
        }
        let (plot, loss, merit) = descend(plot, MEDIUM, MEDIUM_DESCENT);
        self.insert(Member { plot, loss, merit, rough_merit }, workspace.shape.spread)
    }

    fn insert(&mut self, new: Member, spread: Gene) -> bool {
        let near = ALIKE * spread.scales().0;
        let has_all = |own: &Plot, other: &Plot| {
            other.genes.iter().all(|gene| own.genes.iter().any(|mine| gene.distance(*mine, spread) < near))
        };
        let alike = |member: &Member| has_all(&member.plot, &new.plot) || has_all(&new.plot, &member.plot);
        let best = self.members.first().map_or(f32::INFINITY, |member| member.merit);
        let rival = self.members.iter().position(alike).or((self.members.len() == self.size).then(|| self.size - 1));
        if let Some(rival) = rival {
            if self.members[rival].merit <= new.merit {
                return false;
            }
            self.members.remove(rival);
        }
        if new.merit < best - REAL_GAIN {
            (self.stale, self.pen) = (0, new.plot.pen);
        }
        let place = self.members.partition_point(|member| member.merit <= new.merit);
        self.members.insert(place, new);
        place == 0
    }
}

/// Adds maps for the unexplained ink until there are `count`.
fn complete(plot: &mut Plot, count: usize, canvas: &mut Canvas, workspace: &mut Workspace) {
    let Workspace { random, work, .. } = workspace;
    if plot.genes.len() < count {
        let leftover = Leftover::new(plot, UNEXPLAINED, &canvas.levels[MEDIUM], &mut canvas.plotter, random, work);
        // Old maps leave scraps of ink unexplained, which a part with no map can soak up.
        let scraps = usize::from(!plot.genes.is_empty() && random.random());
        if random.random::<f32>() < STROKES {
            leftover.add_stroke(plot, random, work);
        }
        let missing = count - plot.genes.len();
        if missing > 0 {
            leftover.add_copies(plot, missing, missing + scraps, random, work);
        }
    }
    plot.normalise();
}

/// Removes a map whose copy lies near `gene`'s, if there is any map.
fn remove_near(plot: &mut Plot, gene: Gene, random: &mut Pcg32) {
    pick_near(&plot.genes, gene, random).into_iter().for_each(|index| _ = plot.remove(index));
}
