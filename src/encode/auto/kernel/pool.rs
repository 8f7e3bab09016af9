//! The 2D gene pool: maps that carry the shape into itself, and the ways to find more of them.

use std::ops::Range;

use rand::RngExt;

use super::{Aim, Entry, FINAL_TOLERANCE, FINEST, Gene, LARGEST_SCALE, OUTLINE_POINTS, Residual, SetCover, Workspace};

/// Seeds in each of the pool's hunts. They are many, since these maps must be right as they are.
const POOL_SEEDS: usize = 48;
/// The maps that are kept. Unchosen ones are material for deriving others, but every choice scans them all.
const CAPACITY: usize = 64;
/// Maps whose images differ by less than this many pixels are the same map, so that repeats do not fill the pool.
const SAME: f32 = 2.5;
/// A map must explain this share of the probes to be chosen. Otherwise copies of copies would be chosen for stray
/// pixels.
const GENE_PRICE: f32 = 0.006;
/// The choice is taken for a whole code once it explains this share. Maps that were fitted alone always miss a little.
const COMPLETE: f32 = 0.85;
/// The missing maps are guessed from the uncovered share as if the code had at most this many, as most exact codes
/// do.
const TYPICAL_MAPS: usize = 6;
/// Hunts per step, which share the cost of finding the residual.
const HUNTS: usize = 2;
/// Tries per step to make a map from known ones. Most are refused before they are fitted, so they are cheap.
const DERIVED_MAPS: usize = 4;
/// The tolerance that such a map's fit starts from, in pixels. Dividing magnifies errors, by an unknown amount.
const DERIVED_TOLERANCE: Range<f32> = 1.0..5.0;
/// A derived map is first screened on this many outline points. A wrong guess shows at the tips.
const SCREEN_OUTLINE: usize = 16;
/// The screen's tolerance in pixels, which is loose because the guess is not yet fitted.
const SCREEN_TOLERANCE: f32 = 8.0;
/// The cost of spilling, per pixel of outline, above which a guess is not worth fitting.
const SCREEN_SPILL: f32 = 0.3;
/// The tolerance that another solver's maps are refitted from, in pixels. They are close already.
const LEARNING_TOLERANCE: f32 = 2.0;
/// The share of derived maps that are quotients, which find a map that the hunt keeps missing. The others fit a known
/// map again, and half of them turn it in place first.
const QUOTIENTS: f64 = 0.67;

pub struct Pool {
    pub maps: SetCover<Gene>,
    /// A buffer for what each hunt is to cover.
    residual: Residual,
}

impl Pool {
    /// It chooses at most `most` maps.
    pub fn new(workspace: &Workspace, most: usize) -> Self {
        let locked = workspace.locked_cover(Aim::Exact).clone();
        Self { maps: SetCover::new(locked, GENE_PRICE, CAPACITY, most), residual: Residual::default() }
    }

    pub fn is_complete(&self) -> bool {
        self.maps.explained() > COMPLETE
    }

    /// Hunts for what some of the chosen maps leave uncovered. True if the choice improved.
    pub fn step(&mut self, workspace: &mut Workspace) -> bool {
        let covered = self.maps.partial_cover(&mut workspace.random);
        let share = workspace.find_residual([&covered].into_iter(), Aim::Exact, &mut self.residual);
        let missing = ((self.maps.most().min(TYPICAL_MAPS) as f32 * share).ceil() as usize).max(1);
        let mut improved = false;
        for _ in 0..HUNTS {
            let (gene, score) = workspace.hunt(&self.residual, missing, POOL_SEEDS);
            let (known, is_kept) = (self.maps.chosen(), score > 0.0 && self.offer(workspace, gene));
            workspace.attempts.note([&known[..], &[gene]].concat(), known.len()..=known.len(), is_kept);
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

    /// A map made from known ones, if it comes near to carrying the shape into itself.
    fn derived_map(&self, Workspace { shape, random, .. }: &mut Workspace) -> Option<Gene> {
        let guess = match (random.random_bool(QUOTIENTS), random.random()) {
            (true, _) => self.maps.quotient(random)?,
            (false, true) => self.maps.sample(random)?.turned_in_place(shape.spread, random),
            (false, false) => self.maps.sample(random)?,
        };
        let spill = || shape.fit(Aim::Exact, SCREEN_OUTLINE, &[], 0.0).spill_cost(guess, SCREEN_TOLERANCE);
        (guess.scales().0 < LARGEST_SCALE && spill() < SCREEN_SPILL * shape.levels[FINEST].outline as f32)
            .then_some(guess)
    }

    /// Adds a map that has been fitted on its own. True if the choice improved.
    pub fn offer(&mut self, workspace: &mut Workspace, gene: Gene) -> bool {
        let cover = workspace.cover(gene, Aim::Exact);
        let Workspace { shape, random, work, .. } = workspace;
        let spill = shape.fit(Aim::Exact, OUTLINE_POINTS, &[], 0.0).spill_cost(gene, FINAL_TOLERANCE);
        let entry = Entry { gene, cover, cost: spill / shape.probes(Aim::Exact).mass };
        self.maps.insert(entry, |other| other.distance(gene, shape.spread) < SAME, random, work)
    }

    /// Offers the maps of a code that was found some other way, each first fitted on its own.
    pub fn learn_from(&mut self, workspace: &mut Workspace, genes: &[Gene]) -> bool {
        workspace.find_residual([].into_iter(), Aim::Exact, &mut self.residual);
        genes.iter().fold(false, |improved, &gene| {
            let (gene, _) = workspace.refine(&self.residual, gene, LEARNING_TOLERANCE);
            self.offer(workspace, gene) | improved
        })
    }
}
