//! What the 2D solvers share: the workspace, the gene pool, and one way to measure a code on the pixels.

use super::candidate::Form;
use super::kernel::{Draft, FEW, FINEST, Gene, MOST_EXACT, Mismatch, Pool, Sampling, Work, Workspace};
use super::solver::Space;
use super::wish::{Copies, Wish};
use crate::shape::Target;

/// Points along a pixel's side when a code of few maps is measured. Large maps leave false gaps.
const DENSITY_FOR_FEW: f32 = 3.0;
/// Points along a side for many maps, which are smaller and more costly to draw.
const DENSITY_FOR_MANY: f32 = 2.0;
/// Hunts for each map that is added to the user's. They are a good start, so they get more than a child does.
const COMPLETING_HUNTS: usize = 2;
/// An exact code has no wrong pixel this far from the other set. Rounding to pixels moves an edge, but leaves out
/// no part.
const EXACT_DISTANCE: f32 = 2.2;
/// An exact code has at most this many wrong pixels per pixel of outline, where rounding's errors lie.
const EXACT_ERRORS: f32 = 0.15;
/// A few maps on a rough shape may have any number that are nearer than this, which is a diagonal neighbour. A plot
/// misses many pixels that the attractor only grazes, and so few numbers cannot follow so much outline by chance.
const GRAZING_DISTANCE: f32 = 1.7;
/// Copies whose areas add up to no more than this many times the shape's hardly overlap.
const TILING_AREA: f32 = 1.1;
/// A few large copies that overlap come within a pixel of any small, smooth shape. So such a code must follow this many
/// pixels of outline for each map, before that says anything.
const OUTLINE_PER_MAP: usize = 100;

pub struct Shared {
    pub workspace: Workspace,
    pub pool: Pool,
    /// Whether inexact codes are compared by the lenient loss, which is closer to counting wrong pixels.
    is_lenient: bool,
}

impl Space for Shared {
    type Gene = Gene;

    fn work(&self) -> Work {
        self.workspace.work
    }
}

impl Shared {
    /// If the wish is for another number of maps than its start has, the least useful of those go, or more fill the gaps.
    pub fn new(target: &Target, wish: &mut Wish, seed: u64) -> Self {
        let (least, most) = (*wish.counts.start(), *wish.counts.end());
        let mut workspace = Workspace::new(target, wish.switches, wish.locked.clone(), wish.penalties, seed);
        if !wish.start.is_empty() {
            let mut draft = Draft::new(&mut workspace, &wish.start);
            draft.resize(&mut workspace, most, COMPLETING_HUNTS);
            wish.start = draft.genes;
        }
        let is_lenient = !workspace.shape.is_intricate() || least > FEW || wish.copies != Copies::Any;
        Self { pool: Pool::new(&workspace, MOST_EXACT.min(most)), workspace, is_lenient }
    }

    /// How a code's attractor differs from the shape. All candidates for the mask are measured so, which makes their
    /// errors comparable.
    pub fn measure(&mut self, genes: &[Gene]) -> Mismatch {
        let density = if genes.len() <= FEW { DENSITY_FOR_FEW } else { DENSITY_FOR_MANY };
        self.workspace.evaluate(genes, Sampling { level: FINEST, density, lenient: self.is_lenient })
    }

    /// Whether the mismatch of a code is no more than the rounding of pixels, on a shape where that is no accident.
    pub fn is_rounding(&self, mismatch: Mismatch, genes: &[Gene]) -> bool {
        let (shape, maps) = (&self.workspace.shape, genes.len());
        let area: f32 = genes.iter().map(|gene| gene.determinant().abs()).sum();
        let is_telling =
            shape.is_intricate() || area <= TILING_AREA || shape.levels[FINEST].outline >= OUTLINE_PER_MAP * maps;
        let are_few = mismatch.wrong as f32 <= EXACT_ERRORS * shape.levels[FINEST].outline as f32;
        (is_telling && are_few && mismatch.worst < EXACT_DISTANCE)
            || (shape.is_rough() && maps <= FEW && mismatch.worst < GRAZING_DISTANCE)
    }
}

/// The plainest form that a code can be given by the shape's `symmetries`. A stem or a trunk does not count.
pub fn form_of(genes: &[Gene], symmetries: &[Gene]) -> Form {
    let plainest = |gene: &Gene| {
        let any = |test: fn(Gene) -> bool| symmetries.iter().any(|&symmetry| test(gene.after(symmetry)));
        match () {
            () if gene.is_stroke() || any(Gene::is_similarity) => Form::Similarities,
            () if any(Gene::is_contraction) => Form::Contractions,
            () => Form::EventualContractions,
        }
    };
    genes.iter().map(plainest).max().unwrap_or_default()
}
