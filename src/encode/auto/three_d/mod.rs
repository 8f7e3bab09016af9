//! The default method in space: a hunt for an exact code beside a search for a likeness. `docs/space.md` explains it.

mod corners;
mod gene;
mod hunt;
mod lattice;
mod level;
mod likeness;
mod pool;

use glam::IVec3;
use rand::SeedableRng;
use rand_pcg::Pcg32;

use self::corners::corner_codes;
use self::gene::{Gene, code_of};
use self::hunt::Hunter;
use self::lattice::lattice_codes;
use self::likeness::Likeness;
use self::pool::Pool;
use crate::encode::search::encoder::EXACT_RANK;
use crate::encode::{Encoder, Migrant, Problem3, Snapshot};
use crate::ifs::space::Code3;
use crate::shape::space::{Model, Voxels};

/// A generation is this much work, in applications of a map. Looking a point up and fitting to it costs several.
const GENERATION: u64 = 1_500_000;
const LOOKUP: u64 = 4;
/// A likeness has this many maps unless the user chooses, or the second number of true copies.
const USUAL_MAPS: [usize; 2] = [32, 24];
/// An exact code has at most this many maps. A sponge has 20, and enough small maps cover anything.
const MOST_EXACT: usize = 24;
/// A solid is smooth unless this share of its voxels are on its outside, and this share of those face a crevice.
const INTRICATE: [f64; 2] = [0.2, 0.4];
/// A crevice is at most this many steps wide, along an axis or a diagonal.
const CREVICE: i32 = 10;
/// The chosen maps are judged once they cover this share of the model, and are exact if less than this share is astray.
const CONVINCING: f32 = 0.8;
const EXACT: f32 = 0.012;
/// A code of cells or corners is not fitted, so it must leave less than this astray, or a die would pass for a cube.
const EXACT_UNFITTED: f32 = 0.002;
/// Of several such codes, a later one is taken only if its loss is this much lower.
const CLEARLY: f32 = 0.01;
/// The hunt's share of the work at first, and once this many generations are gone.
const HUNTING: [f64; 2] = [0.85, 0.3];
const LONG_LOOK: u64 = 2500;
/// Cells and corners are tried after this many generations, once there is something to show.
const UNFITTED_TURN: u64 = 8;
/// The generations for which a shorter exact code is sought.
const GRACE: u64 = 120;

struct Search {
    model: Model,
    random: Pcg32,
    hunter: Hunter,
    pool: Pool,
    likeness: Likeness,
    /// The pool's best choice that has been judged: its genes, its loss, and the share that is astray.
    candidate: (Vec<Gene>, f32, f32),
    is_smooth: bool,
    seeks_exact: bool,
    /// The fewest maps that the result may have, and the most that an exact code may.
    least: usize,
    most: usize,
    /// The work that is owed to the hunt and to the likeness.
    owed: [f64; 2],
    generation: u64,
    hunts: u64,
    /// The generation at which to stop, once there is an exact code.
    last: Option<u64>,
}

/// Whether a model is a solid with no fine detail. A few large copies come within a voxel or two of many such solids, a
/// ball or a plate among them, so a hunt would call their likeness exact.
fn is_smooth(model: &Model) -> bool {
    if !model.is_solid {
        return false;
    }
    let voxels = model.voxels();
    let faces_crevice = |cell: &IVec3| {
        let across = |step: IVec3| !voxels.get(cell + step) && (2..=CREVICE).any(|far| voxels.get(cell + far * step));
        Voxels::places(IVec3::splat(3)).any(|place| across(place - 1))
    };
    let outside = voxels.surface().count() as f64;
    outside < INTRICATE[0] * voxels.count() as f64
        || (voxels.surface().filter(faces_crevice).count() as f64) < INTRICATE[1] * outside
}

pub(super) fn start(Problem3 { model, values, seed }: &Problem3) -> Box<dyn Encoder> {
    let (mut random, maps) = (Pcg32::seed_from_u64(*seed), values.optional::<usize>("maps"));
    let is_similar = values.text("copies") != "any";
    let most = maps.map_or(MOST_EXACT, |maps| maps.min(MOST_EXACT));
    Box::new(Search {
        hunter: Hunter::new(model, &mut random),
        pool: Pool::new(most),
        likeness: Likeness::new(model, maps.unwrap_or(USUAL_MAPS[usize::from(is_similar)]), is_similar, &mut random),
        candidate: (Vec::new(), 1.0, 1.0),
        model: (*model).clone(),
        seeks_exact: values.text("copies") != "similar",
        least: maps.unwrap_or(2),
        owed: [0.0; 2],
        generation: 0,
        hunts: 0,
        last: None,
        most,
        is_smooth: is_smooth(model),
        random,
    })
}

impl Search {
    fn hunting_share(&self) -> f64 {
        match () {
            () if !self.seeks_exact || self.is_smooth => 0.0,
            () if self.last.is_some() => 1.0,
            () => HUNTING[usize::from(self.generation > LONG_LOOK)],
        }
    }

    /// Ends the search if the model is made of equal cells, or has a copy at each corner.
    fn try_unfitted(&mut self) {
        let mut codes = lattice_codes(&self.model, self.most, &mut self.random);
        if self.is_smooth {
            codes.extend(corner_codes(&self.model, self.most, &mut self.random));
        }
        for genes in codes {
            let verdict = self.likeness.fine().judge(&genes, 1.0);
            if verdict.astray < EXACT_UNFITTED && (self.last.is_none() || verdict.loss < self.candidate.1 - CLEARLY) {
                (self.candidate, self.last) = ((genes, verdict.loss, verdict.astray), Some(self.generation));
            }
        }
    }

    /// Judges the pool's choice on its real attractor, and gives the work.
    fn judge_pool(&mut self) -> u64 {
        let genes = self.pool.chosen();
        if self.pool.explained < CONVINCING || genes.len() < 2 {
            return 0;
        }
        let verdict = self.likeness.fine().judge(&genes, 1.0);
        let (best, _, astray) = &self.candidate;
        let is_shorter = verdict.astray < EXACT && genes.len() < best.len();
        if is_shorter || (verdict.astray < *astray && (self.last.is_none() || genes.len() == best.len())) {
            if is_shorter || (self.last.is_none() && verdict.astray < EXACT) {
                self.last = Some(self.generation + GRACE);
            }
            self.candidate = (genes, verdict.loss, verdict.astray);
        }
        verdict.work
    }

    /// The genes to show, and their loss.
    fn best(&self) -> (&[Gene], f32) {
        let ((own, loss, _), (likeness, rival, _)) = (&self.candidate, &self.likeness.best);
        if self.last.is_some() || (!own.is_empty() && loss < rival) { (own, *loss) } else { (likeness, *rival) }
    }
}

/// A gene travels between islands as two sixes.
fn sixes(genes: &[Gene]) -> Migrant {
    genes
        .iter()
        .flat_map(|gene| [0, 6].map(|first| std::array::from_fn(|at| gene.to_cols_array()[first + at])))
        .collect()
}

impl Encoder for Search {
    fn step(&mut self) {
        let share = self.hunting_share();
        self.owed = [self.owed[0] + share * GENERATION as f64, self.owed[1] + (1.0 - share) * GENERATION as f64];
        while self.owed[0] > 0.0 {
            let judging = if self.pool.step(&mut self.hunter, &mut self.random) { self.judge_pool() } else { 0 };
            self.owed[0] -= (LOOKUP * std::mem::take(&mut self.hunter.work) + judging) as f64;
            self.hunts += 1;
        }
        while self.owed[1] > 0.0 {
            self.owed[1] -= self.likeness.advance(&mut self.random) as f64;
        }
        self.generation += 1;
        if self.generation == UNFITTED_TURN && self.seeks_exact && self.last.is_none() {
            self.try_unfitted();
        }
    }

    fn snapshot(&self) -> Snapshot {
        let ((genes, loss), exact) = (self.best(), self.last.is_some());
        Snapshot {
            system: None,
            rank: if exact { genes.len() as f64 + EXACT_RANK } else { f64::from(loss) - self.likeness.best.2 as f64 },
            best: loss.into(),
            mean: if exact { loss } else { self.likeness.loss.max(loss) }.into(),
            evaluations: self.likeness.evaluations + self.hunts,
            exact,
            activity: match () {
                () if self.done() => "found an exact code",
                () if exact => "trying for a shorter exact code",
                () if self.hunting_share() > 0.5 => "looking for copies of the model inside itself",
                () => "refining a likeness",
            },
        }
    }

    fn code3(&self) -> Option<Code3> {
        // A code that is shorter than the user asked for gets copies of copies, which change nothing.
        let (mut genes, count) = (self.best().0.to_vec(), self.best().0.len());
        (0..self.least.saturating_sub(count)).for_each(|extra| genes.push(genes[extra / count] * genes[extra % count]));
        code_of(&genes, &self.model)
    }

    fn done(&self) -> bool {
        self.last.is_some_and(|last| self.generation >= last)
    }

    fn emigrants(&self) -> Vec<Migrant> {
        vec![sixes(&self.pool.chosen()), sixes(&self.likeness.best.0)]
    }

    fn immigrate(&mut self, migrants: &[Migrant]) {
        let genes =
            |migrant: &Migrant| migrant.as_flattened().chunks_exact(12).map(Gene::from_cols_slice).collect::<Vec<_>>();
        let [chosen, likeness] = migrants else { return };
        if genes(chosen).into_iter().fold(false, |improved, gene| self.pool.offer(&mut self.hunter, gene) | improved) {
            self.judge_pool();
        }
        self.likeness.receive(&genes(likeness));
    }
}
