//! A line drawing, traced in copies of itself. It is too sparse to be matched pixel by pixel, so copies are laid along
//! its strokes, and judged by how well they follow them. Any other thin shape is traced too, in case nothing else
//! resembles it.

use kurbo::Point;

use super::beads::{Beads, ELONGATED, Tile};
use super::lettering::copies_on_letters;
use super::limbs::is_thin;
use crate::encode::Resemblance;
use crate::encode::auto::kernel::Gene;
use crate::encode::auto::{Candidate, Demand, Lead, MOST_MAPS, Shared, Solver};
use crate::ifs::Map;
use crate::order::ranked;
use crate::shape::{Components, DistanceField, Mask, Target, medial_axis, middle_lines};

/// Lines are bold unless their outline is this many times the root of their area.
const FINE_PEN: f32 = 16.0;
/// A shape whose outline is under this many times the root of its area is too solid to be worth tracing.
const SOLID: f32 = 9.0;
/// A word's pen is bold if it is this share of the word's height.
const BOLD: f64 = 0.1;
/// Copies follow a drawing if they come this near to its ink, as a share of its length.
const NEAR: f64 = 0.018;
/// They may miss this share of the ink.
const MOST_MISSED: f64 = 0.02;
/// They must also stay this near to the ink.
const WITHIN: f64 = 0.046;
/// This share of them may stray further.
const MOST_STRAY: f64 = 0.04;
/// Copies that miss or stray up to this many times as much still show what the drawing is.
const LOOSE: f64 = 12.0;
/// The first scale that is tried. Large copies are easier to know.
const FIRST_SCALE: f64 = 0.072;
/// The ratio of each scale that is tried to the one before.
const SHRINKING: f64 = 0.93;
/// The largest scale that is tried for a given number of copies.
const LARGEST: f64 = 0.8;
/// The halvings of the range below it.
const HALVINGS: usize = 12;
/// Copies leave room between strokes up to this much.
const ROOMY: Crowding = Crowding { share: 0.7, of_quantile: 0.25 };
/// But no gap makes them smaller than this, or they would not be seen to be copies.
const SMALLEST_FOR_GAPS: f64 = 0.04;
/// From this much on, they merge into a blot.
const MERGED: Crowding = Crowding { share: 1.3, of_quantile: 0.5 };
/// The points of ink that stand for the drawing in each copy.
const SAMPLES: usize = 400;
/// One tracing of a whole shape, for each pixel of its box.
const PIXEL_WORK: usize = 600;
/// A drawing is taken as traced after this much search for an exact code. A fractal of few lines shows its own by then.
const PATIENCE: u64 = 2_500_000_000;
/// Lettering is taken as written sooner, since it is so much surer to be no fractal.
const PATIENCE_FOR_WORDS: u64 = 300_000_000;

/// How far copies reach across the gaps between strokes: a share of the width at some quantile of those gaps.
struct Crowding {
    share: f64,
    of_quantile: f64,
}

/// The solver, which waits its turn unless the shape is plainly a drawing.
pub struct Tracing {
    /// Until its one step.
    target: Option<Target>,
    maps: Option<usize>,
    best: Option<Candidate<Gene>>,
}

impl Tracing {
    /// `maps` is their number, if the user has chosen it.
    pub fn new(target: &Target, maps: Option<usize>) -> Self {
        Self { target: Some(target.clone()), maps, best: None }
    }

    /// The answer, if the shape is lines or lettering. It needs no search. Bold lines in colour, as in a logo, are
    /// better filled than traced.
    pub fn of_drawing(target: &Target, maps: Option<usize>, is_coloured: bool) -> Option<Candidate<Gene>> {
        let (mask, tile) = (target.mask(), Tile::of(target));
        let word = |maps| (tile.aspect() >= ELONGATED).then(|| copies_on_letters(target, maps, MOST_MAPS)).flatten();
        let (letters, is_bold) = (word(None), mask.winding() < FINE_PEN);
        let is_lines = !(is_bold && is_coloured) && is_thin(mask);
        let drawing = (is_lines || letters.is_some()).then(|| Drawing::new(target))??;
        if let Some(own) = letters.filter(|copies| drawing.is_bold_text() || drawing.straying(copies) <= 1.0) {
            let copies = maps.and_then(|_| word(maps)).unwrap_or(own);
            let (patience, resemblance) = (Some(PATIENCE_FOR_WORDS), Resemblance::Traced);
            return Some(Candidate { patience, resemblance, ..drawing.candidate(&copies) });
        }
        is_lines.then(|| Candidate { patience: Some(PATIENCE), ..drawing.traced(maps) })
    }
}

impl Solver<Shared> for Tracing {
    fn step(&mut self, shared: &mut Shared) -> Option<Lead<Gene>> {
        let target = self.target.take().filter(|target| target.mask().winding() >= SOLID)?;
        shared.workspace.work.add_evaluation(PIXEL_WORK * target.mask().cells().len());
        self.best = Drawing::new(&target).map(|drawing| drawing.traced(self.maps));
        None
    }

    fn best(&self) -> Option<&Candidate<Gene>> {
        self.best.as_ref()
    }

    fn demand(&self) -> Demand {
        if self.target.is_some() { Demand::Spare } else { Demand::Idle }
    }
}

struct Drawing<'a> {
    target: &'a Target,
    tile: Tile,
    samples: Vec<Point>,
    /// These two have a margin round the shape's mask.
    to_ink: DistanceField,
    to_paper: DistanceField,
    margin: usize,
    /// The widths of the ink and of the gaps in it, along their middles.
    pens: Vec<f64>,
    gaps: Vec<f64>,
}

impl<'a> Drawing<'a> {
    fn new(target: &'a Target) -> Option<Self> {
        let (mask, tile) = (target.mask(), Tile::of(target));
        let margin = (WITHIN * tile.length()) as usize + 2;
        let (padded, samples) = (mask.padded(margin), mask.centres().step_by(mask.count().div_ceil(SAMPLES)).collect());
        let [pens, gaps] =
            [&padded.inverted(), mask].map(|edges| medial_axis(edges).iter().map(|own| 2.0 * own.1).collect());
        Some(Self {
            target,
            tile,
            samples,
            pens,
            gaps,
            to_ink: DistanceField::new(&padded)?,
            to_paper: DistanceField::new(&padded.inverted())?,
            margin,
        })
    }

    /// Whether it is several pieces in a bold pen. A word's copies have its wide spaces, and need not follow it closely.
    fn is_bold_text(&self) -> bool {
        let pen = self.pens.iter().sum::<f64>() / self.pens.len().max(1) as f64;
        pen > BOLD * self.tile.bounds.size().min_side() && Components::new(self.target.mask()).pieces().count() > 1
    }

    /// Copies of one scale along every stroke, round the edge of each filled patch, and then over it.
    fn copies(&self, scale: f64) -> Vec<Map> {
        let (mask, mut beads) = (self.target.mask(), Beads::new(self.target));
        let depth = |x: usize, y: usize| self.to_paper.distance(x + self.margin, y + self.margin);
        let thickness = (scale * self.tile.length() / self.tile.aspect()).max(2.0);
        let rims = Mask::from_fn(mask.width(), mask.height(), |x, y| mask.get(x, y) && depth(x, y) <= thickness);
        middle_lines(&rims).iter().for_each(|path| beads.string(path, scale));
        beads.fill(mask, scale);
        beads.maps
    }

    /// How badly some copies miss the ink or stray from it, where 1 is the most that still follows it.
    fn straying(&self, copies: &[Map]) -> f64 {
        let (mask, shift) = (self.target.mask(), kurbo::Vec2::new(self.margin as f64, self.margin as f64));
        let mut collage = Mask::new(mask.width() + 2 * self.margin, mask.height() + 2 * self.margin);
        copies.iter().for_each(|map| self.samples.iter().for_each(|&point| collage.mark(map.apply(point) + shift)));
        let around = collage.widened((NEAR * self.tile.length()).round() as usize);
        let missed = mask.pixels().filter(|&(x, y)| !around.get(x + self.margin, y + self.margin)).count();
        let stray = collage.pixels().filter(|&(x, y)| self.to_ink.distance(x, y) > WITHIN * self.tile.length()).count();
        (missed as f64 / mask.count() as f64 / MOST_MISSED)
            .max(stray as f64 / collage.count().max(1) as f64 / MOST_STRAY)
    }

    /// The scale at which copies crowd the gaps between strokes so much.
    fn scale_for_gaps(&self, Crowding { share, of_quantile }: Crowding) -> f64 {
        let width = |widths: &[f64], part: f64| {
            (!widths.is_empty()).then(|| ranked(widths.iter().copied(), (part * widths.len() as f64) as usize))
        };
        let room =
            width(&self.pens, 0.5).unwrap_or(1.0) + share * width(&self.gaps, of_quantile).unwrap_or(f64::INFINITY);
        room * self.tile.aspect() / self.tile.length()
    }

    /// So many copies, or if that is `None`, the largest that follow the drawing.
    fn traced(&self, maps: Option<usize>) -> Candidate<Gene> {
        if maps.is_none() {
            let first = (FIRST_SCALE * self.tile.aspect().sqrt())
                .min(self.scale_for_gaps(ROOMY).max(SMALLEST_FOR_GAPS))
                .min(LARGEST);
            let scales = std::iter::successors(Some(first), |scale| Some(scale * SHRINKING));
            let visible = scales.take_while(|scale| scale * self.tile.length() >= 1.0);
            let mut tracings = visible.map(|scale| self.copies(scale)).take_while(|copies| copies.len() <= MOST_MAPS);
            if let Some(copies) = tracings.find(|copies| copies.len() > 1 && self.straying(copies) <= 1.0) {
                return self.candidate(&copies);
            }
        }
        let (count, mut scales, mut copies) = (maps.unwrap_or(MOST_MAPS), 0.0..LARGEST, Vec::new());
        for _ in 0..HALVINGS {
            let middle = (scales.start + scales.end) / 2.0;
            let own = self.copies(middle);
            scales = if own.len() >= count { middle..scales.end } else { scales.start..middle };
            if own.len() >= count || copies.len() < count {
                copies = own;
            }
        }
        // The last to be laid are on the shortest strokes.
        copies.truncate(count);
        self.candidate(&copies)
    }

    fn candidate(&self, copies: &[Map]) -> Candidate<Gene> {
        let straying = self.straying(copies);
        let merging = self.scale_for_gaps(MERGED);
        let is_merged = copies.iter().all(|map| map.contractivity() > merging);
        let resemblance = if straying <= LOOSE && !is_merged { Resemblance::Traced } else { Resemblance::Poor };
        let genes = copies.iter().map(|&map| self.tile.gene(map)).collect();
        Candidate {
            resemblance,
            ..Candidate::likeness(genes, (straying * MOST_MISSED) as f32, "laid copies along each stroke")
        }
    }
}
