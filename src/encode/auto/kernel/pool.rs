//! The gene pool: maps that carry the shape into itself, and the few of them that cover it best.

use std::ops::Range;

use rand::RngExt;

use super::chance::pick_by_odds;
use super::gene::Gene;
use super::gene::LARGEST_SCALE;
use super::hunt::FINAL_TOLERANCE;
use super::hunt::Residual;
use super::prepared::OUTLINE_POINTS;
use super::prepared::{Aim, FINEST};
use super::probes::Cover;
use super::work::Work;
use super::workspace::Workspace;
use crate::order::sort_by_number;

/// Seeds in each of the pool's hunts. There are more, since those maps must be right as they are.
const POOL_SEEDS: usize = 48;
/// The genes that are kept. Unchosen ones are material for deriving others, but every choice scans them all.
const CAPACITY: usize = 64;
/// Genes whose images differ by less than this many pixels are the same gene, so that repeats do not fill the pool.
const SAME: f32 = 2.5;
/// A gene must explain this share of the probes to be chosen. Otherwise copies of copies would be chosen for stray
/// pixels.
const GENE_PRICE: f32 = 0.006;
/// A choice has improved if it gains this many probes, which rounding cannot.
const LEAST_GAIN: f32 = 0.5;
/// The chances of leaving out each chosen gene during a hunt, so that a wrong one can be replaced. One is drawn for
/// each step.
const OMISSIONS: [f32; 4] = [0.0, 0.25, 0.5, 1.0];
/// The missing maps are guessed from the uncovered share as if the code had at most this many, as most exact codes
/// do.
const TYPICAL_MAPS: usize = 6;
/// Hunts per step, which share the cost of finding the residual.
const HUNTS: usize = 2;
/// Tries per step to make a map from known ones. Most are refused before they are fitted, so they are cheap.
const DERIVED_MAPS: usize = 4;
/// The tolerance that such a map's fit starts from, in pixels. Dividing magnifies errors, by an unknown amount.
const DERIVED_TOLERANCE: Range<f32> = 1.0..5.0;
/// Before that it is screened on this many outline points. A wrong guess shows at the tips.
const SCREEN_OUTLINE: usize = 16;
/// The screen's tolerance in pixels, which is loose because the guess is not yet fitted.
const SCREEN_TOLERANCE: f32 = 8.0;
/// The cost of spilling, per pixel of outline, above which a guess is not worth fitting.
const SCREEN_SPILL: f32 = 0.3;
/// The tolerance that a polished code's maps are refitted from, in pixels. They are close already.
const LEARNING_TOLERANCE: f32 = 2.0;
/// The ways to make a map from known ones, u, v and w.
#[derive(Clone, Copy, PartialEq)]
enum Derivation {
    /// u ∘ v⁻¹
    DivideRight,
    /// v⁻¹ ∘ u
    DivideLeft,
    /// u ∘ v⁻¹ ∘ w
    SwapFactor,
    /// u, turned in place.
    Turn,
    /// u itself, fitted again.
    Refit,
}
/// The odds of each way. The first leads, since it gives the larger copy that u's copy lies in.
const DERIVATION_ODDS: [(Derivation, u32); 5] = [
    (Derivation::DivideRight, 2),
    (Derivation::DivideLeft, 1),
    (Derivation::SwapFactor, 1),
    (Derivation::Turn, 1),
    (Derivation::Refit, 1),
];

struct Entry {
    gene: Gene,
    cover: Cover,
    /// What its spill costs, in probes.
    cost: f32,
    /// The probes it covers, less its cost.
    score: f32,
}

pub struct Pool {
    /// The chosen ones first.
    entries: Vec<Entry>,
    chosen: usize,
    /// What is covered whichever genes are chosen.
    locked: Cover,
    /// The probes that the chosen genes cover, less their costs and their price.
    value: f32,
    /// What a gene must add to be chosen, in probes.
    price: f32,
    /// The share of the probes that the chosen genes cover, less their costs.
    pub explained: f32,
    /// The most genes to choose.
    most: usize,
    /// A buffer for what each hunt is to cover.
    residual: Residual,
}

impl Pool {
    pub fn new(workspace: &Workspace, most: usize) -> Self {
        let price = GENE_PRICE * workspace.shape.probes(Aim::Exact).points.len() as f32;
        Self {
            entries: Vec::new(),
            chosen: 0,
            locked: workspace.locked_cover(Aim::Exact).clone(),
            value: 0.0,
            price,
            explained: 0.0,
            most,
            residual: Residual::default(),
        }
    }

    pub fn chosen(&self) -> Vec<Gene> {
        self.entries[..self.chosen].iter().map(|entry| entry.gene).collect()
    }

    /// Any gene, the chosen ones more likely.
    pub fn sample(&self, workspace: &mut Workspace) -> Option<Gene> {
        let count = if self.chosen > 0 && workspace.random.random() { self.chosen } else { self.entries.len() };
        (count > 0).then(|| self.entries[workspace.random.random_range(0..count)].gene)
    }

    /// Hunts for what some of the chosen genes leave uncovered. True if the choice improved.
    pub fn step(&mut self, workspace: &mut Workspace) -> bool {
        let omission = OMISSIONS[workspace.random.random_range(0..OMISSIONS.len())];
        let kept: Vec<&Cover> = self.entries[..self.chosen]
            .iter()
            .filter(|_| workspace.random.random::<f32>() >= omission)
            .map(|entry| &entry.cover)
            .collect();
        let share = workspace.find_residual(kept.iter().copied(), Aim::Exact, &mut self.residual);
        let missing = ((self.most.min(TYPICAL_MAPS) as f32 * share).ceil() as usize).max(1);
        let mut improved = false;
        for _ in 0..HUNTS {
            let (gene, score) = workspace.hunt(&self.residual, missing, POOL_SEEDS);
            let (known, is_kept) = (self.chosen(), score > 0.0 && self.offer(workspace, gene));
            workspace.attempts.note(known.iter().copied().chain([gene]), [known.len()], is_kept);
            improved |= is_kept;
        }
        for _ in 0..DERIVED_MAPS {
            if let Some(guess) = self.derived_map(workspace).filter(|_| workspace.switches.algebra) {
                let tolerance = workspace.random.random_range(DERIVED_TOLERANCE);
                let (gene, score) = workspace.refine(&self.residual, guess, tolerance);
                improved |= score > 0.0 && self.offer(workspace, gene);
            }
        }
        improved
    }

    /// A map made from known ones. The hunt often finds a copy of a copy, u = w ∘ v, and dividing
    /// out the factor that is known leaves the one that is not.
    fn derived_map(&self, workspace: &mut Workspace) -> Option<Gene> {
        let (u, v, other) = (self.sample(workspace)?, self.sample(workspace)?, self.sample(workspace)?);
        let guess = match pick_by_odds(&DERIVATION_ODDS, &mut workspace.random) {
            Derivation::DivideRight => u.after(v.inverse()),
            Derivation::DivideLeft => v.inverse().after(u),
            Derivation::SwapFactor => u.after(v.inverse()).after(other),
            Derivation::Turn => u
                .after(workspace.shape.spread)
                .after(Gene::random_turn(&mut workspace.random))
                .after(workspace.shape.spread.inverse()),
            Derivation::Refit => u,
        };
        let fit = workspace.shape.fit(Aim::Exact, SCREEN_OUTLINE, &[], 0.0);
        (guess.scales().0 < LARGEST_SCALE
            && fit.spill_cost(guess, SCREEN_TOLERANCE) < SCREEN_SPILL * workspace.shape.levels[FINEST].outline as f32)
            .then_some(guess)
    }

    /// Adds a gene, unless a better twin is there. True if the choice improved.
    pub fn offer(&mut self, workspace: &mut Workspace, gene: Gene) -> bool {
        let cover = workspace.cover(gene, Aim::Exact);
        let probes = workspace.shape.probes(Aim::Exact);
        let cost =
            workspace.shape.fit(Aim::Exact, OUTLINE_POINTS, &[], 0.0).spill_cost(gene, FINAL_TOLERANCE) / probes.mass;
        let entry = Entry { gene, cost, score: count(cover.iter().copied()) - cost, cover };
        let twin = self.entries.iter().position(|other| other.gene.distance(gene, workspace.shape.spread) < SAME);
        match twin {
            _ if entry.score <= self.price => return false,
            Some(twin) if self.entries[twin].score >= entry.score => return false,
            Some(twin) => self.entries[twin] = entry,
            None if self.entries.len() < CAPACITY => self.entries.push(entry),
            None => {
                let [i, j] = [(); 2].map(|()| workspace.random.random_range(self.chosen..CAPACITY));
                let weaker = if self.entries[i].score < self.entries[j].score { i } else { j };
                self.entries[weaker] = entry;
            }
        }
        self.choose(workspace)
    }

    /// Offers the maps of a code found some other way, each first fitted on its own.
    pub fn learn_from(&mut self, workspace: &mut Workspace, genes: &[Gene]) -> bool {
        workspace.find_residual([].into_iter(), Aim::Exact, &mut self.residual);
        genes.iter().fold(false, |improved, &gene| {
            let (gene, _) = workspace.refine(&self.residual, gene, LEARNING_TOLERANCE);
            self.offer(workspace, gene) | improved
        })
    }

    /// Chooses again, with at most `most` genes.
    pub fn limit(&mut self, workspace: &mut Workspace, most: usize) {
        self.most = most;
        self.choose(workspace);
    }

    /// Improves the choice: drops each chosen gene in turn and fills up greedily.
    fn choose(&mut self, workspace: &mut Workspace) -> bool {
        let before = self.value;
        let mut best: Vec<usize> = (0..self.chosen.min(self.most)).collect();
        self.value = self.value_of(&best);
        let mut starts: Vec<Vec<usize>> = vec![Vec::new(), best.clone()];
        starts.extend((0..best.len()).map(|gone| best.iter().copied().filter(|&index| index != gone).collect()));
        for mut choice in starts {
            self.fill(&mut choice, &mut workspace.work);
            let value = self.value_of(&choice);
            if value > self.value {
                (best, self.value) = (choice, value);
            }
        }
        sort_by_number(&mut best, |&index| index as f64);
        for (place, &index) in best.iter().enumerate() {
            self.entries.swap(place, index);
        }
        self.chosen = best.len();
        self.explained =
            (self.value + self.price * self.chosen as f32) / workspace.shape.probes(Aim::Exact).points.len() as f32;
        self.value > before + LEAST_GAIN
    }

    fn union(&self, choice: &[usize]) -> Cover {
        let with_choice = |(word, &locked): (usize, &u64)| {
            choice.iter().fold(locked, |all, &index| all | self.entries[index].cover[word])
        };
        self.locked.iter().enumerate().map(with_choice).collect()
    }

    fn value_of(&self, choice: &[usize]) -> f32 {
        count(self.union(choice).into_iter())
            - choice.iter().map(|&index| self.entries[index].cost + self.price).sum::<f32>()
    }

    /// Adds the gene that gains most, for as long as one pays.
    fn fill(&self, choice: &mut Vec<usize>, work: &mut Work) {
        while choice.len() < self.most {
            let union = self.union(choice);
            let mut best = (self.price, None);
            for (index, entry) in self.entries.iter().enumerate().filter(|(_, entry)| entry.score > self.price) {
                let gain = count(entry.cover.iter().zip(&union).map(|(own, all)| own & !all)) - entry.cost;
                if gain > best.0 {
                    best = (gain, Some(index));
                }
            }
            work.add(self.entries.len() * union.len());
            let Some(index) = best.1 else { break };
            choice.push(index);
        }
    }
}

fn count(words: impl Iterator<Item = u64>) -> f32 {
    words.map(u64::count_ones).sum::<u32>() as f32
}
