//! A stage laid over the picture. Its lines must lie in the ink, each with the pen's radius to spare, and the ink's edge
//! must lie within that radius of its lines. A solid is its outline, drawn with a pen of no width.

use kurbo::{Point, Vec2};

use super::model::{Branch, Model};
use crate::encode::auto::kernel::{Ink, LeastSquares, Nearest, Work, norm, robust_weight};
use crate::ifs::Pen;
use crate::order::ranked;

/// The pixels between samples along a line.
const SPACING: f64 = 1.3;
/// No side has more samples than this, however far a fit has gone astray.
const MOST_PER_SIDE: f64 = 600.0;
/// About so many samples, and as many points of the edge, go into one step.
const RESIDUALS: usize = 2500;
/// A residual is wrong if it is over this many pixels.
const WRONG: f64 = 1.25;
/// No residual counts for more than this many pixels in the loss.
const WORST: f64 = 3.0;
/// A level's radius is measured if at least this many points of the edge are nearest to it.
const FEWEST_MEASURES: usize = 12;
/// The edge is this many pixels further from the middle of a line than the ink is deep there, as both go by pixels.
const ROUNDING: f64 = 0.25;
/// Reducing a picture widens a line by about this many pixels.
const WIDENING: f64 = 0.6;
/// A line whose radius is under this many pixels is too thin for its width to be measured.
const THINNEST: f64 = 1.0;
/// A taper is measured on lines that are this many pixels wide.
const WIDE: f64 = 3.0;
/// A pen that keeps more than this share of its width at each level does not taper.
const STEADY: f64 = 0.93;
/// The work for each sample and each point of the edge, and for each residual and parameter in a step.
const POINT_WORK: usize = 45;
const STEP_WORK: usize = 12;

/// A point on a side of a piece, in a branch.
#[derive(Clone, Copy)]
struct Sample {
    branch: u32,
    piece: u8,
    /// The side's ends, before they are placed.
    side: (Point, Point),
    /// The same in pixels.
    ends: (Point, Point),
    /// How far along the side it is.
    share: f64,
    /// The length that it stands for, in pixels.
    weight: f64,
}

/// How a stage differs from the picture.
pub struct Comparison {
    pub branches: Vec<Branch>,
    /// Whether the stage goes on beyond what a picture can show.
    pub is_cut: bool,
    /// The pen's radius at each level, in pixels.
    pub radii: Vec<f64>,
    /// The same as its edges alone give it, which is less sure but has no bias.
    reaches: Vec<f64>,
    /// For each level, the points of the edge that are nearest to it.
    pub seen: Vec<usize>,
    /// The mean squared residual for each point of the edge, spills included.
    pub loss: f64,
    /// The share of the edge that the stage misses, and the length that it spills as a share of the edge's.
    pub missed: f64,
    pub spilt: f64,
    samples: Vec<Sample>,
    /// For each point of the edge, the nearest place on the stage.
    nearest: Vec<Sample>,
}

impl Sample {
    fn point(&self) -> Point {
        self.ends.0.lerp(self.ends.1, self.share)
    }

    fn address(&self) -> (usize, usize, Point) {
        (self.branch as usize, self.piece.into(), self.side.0.lerp(self.side.1, self.share))
    }
}

fn samples(model: &Model, branches: &[Branch]) -> Vec<Sample> {
    let mut samples = Vec::new();
    for (branch, own) in (0..).zip(branches).filter(|(_, branch)| branch.is_drawn) {
        for (piece, side, place) in (0..).zip(&model.pieces).flat_map(|(index, piece)| {
            let place = own.place.after(piece.place);
            piece.sides().map(move |side| (index, side, place))
        }) {
            let ends = (place.apply(side.0), place.apply(side.1));
            let length = norm(ends.1 - ends.0);
            let count = (length / SPACING).ceil().min(MOST_PER_SIDE) as usize;
            let sample = |at: usize| Sample {
                branch,
                piece,
                side,
                ends,
                share: at as f64 / count as f64,
                weight: length / count as f64,
            };
            // The middles of equal stretches.
            samples.extend((0..count).map(|at| Sample { share: (at as f64 + 0.5) / count as f64, ..sample(at) }));
        }
    }
    samples
}

fn median(values: &[f64]) -> Option<f64> {
    (values.len() >= FEWEST_MEASURES).then(|| {
        ranked(
            values.iter().copied().step_by(values.len().div_ceil(200)),
            values.len() / values.len().div_ceil(200) / 2,
        )
    })
}

impl Comparison {
    /// `None` if the stage has nothing in it.
    pub fn new(model: &Model, ink: &Ink, work: &mut Work) -> Option<Self> {
        let (branches, is_cut) = model.branches();
        let samples = samples(model, &branches);
        work.add_evaluation(POINT_WORK * (samples.len() + ink.edge.len()) + ink.mask.cells().len());
        let finder = Nearest::new(samples.iter().map(Sample::point), &ink.mask)?;
        let nearest = |&point: &Point| {
            let sample = samples[finder.to(point)];
            let way = sample.ends.1 - sample.ends.0;
            Sample { share: (way.dot(point - sample.ends.0) / way.hypot2()).clamp(0.0, 1.0), ..sample }
        };
        let nearest = ink.edge.iter().map(nearest).collect();
        let mut own = Self {
            branches,
            is_cut,
            radii: Vec::new(),
            reaches: Vec::new(),
            seen: Vec::new(),
            loss: 0.0,
            missed: 0.0,
            spilt: 0.0,
            samples,
            nearest,
        };
        own.measure_pen(model, ink);
        let (mut loss, mut wrong) = (0.0, [0.0; 2]);
        let spills = own.samples.iter().map(|sample| (0, own.spill(sample, ink).0, 2.0 * sample.weight));
        let misses = own.nearest.iter().zip(&ink.edge).map(|(sample, &point)| (1, own.miss(sample, point).0, 1.0));
        for (kind, residual, weight) in spills.chain(misses).filter(|(_, residual, _)| *residual > 0.0) {
            loss += weight * residual.min(WORST) * residual.min(WORST);
            wrong[kind] += if residual > WRONG { weight } else { 0.0 };
        }
        [own.loss, own.spilt, own.missed] = [loss, wrong[0], wrong[1]].map(|sum| sum / ink.edge.len() as f64);
        Some(own)
    }

    fn level(&self, sample: &Sample) -> usize {
        self.branches[sample.branch as usize].level as usize
    }

    /// Each level's radius is the usual distance from it to the edge, unless the ink is not that deep. Smaller branches
    /// are never thicker.
    fn measure_pen(&mut self, model: &Model, ink: &Ink) {
        let levels = self.branches.last().map_or(0, |last| last.level as usize + 1);
        let (mut reaches, mut depths) = (vec![Vec::new(); levels], vec![Vec::new(); levels]);
        self.nearest
            .iter()
            .zip(&ink.edge)
            .for_each(|(own, &point)| reaches[self.level(own)].push(norm(point - own.point())));
        self.samples.iter().for_each(|own| depths[self.level(own)].push(ROUNDING - ink.distance(own.point())));
        let mut radius = if model.pieces[0].is_filled { ROUNDING } else { f64::INFINITY };
        for (reaches, depths) in reaches.iter().zip(&depths) {
            radius = median(reaches).into_iter().chain(median(depths)).fold(radius, f64::min).max(ROUNDING);
            self.radii.push(if radius.is_finite() { radius } else { ROUNDING });
            self.reaches.push(median(reaches).unwrap_or(0.0).min(radius + 2.0 * ROUNDING));
            self.seen.push(reaches.len());
        }
    }

    /// How far the pen sticks out of the ink at a sample, and the direction in which that grows.
    fn spill(&self, sample: &Sample, ink: &Ink) -> (f64, Vec2) {
        let (distance, slope) = ink.distance_and_slope(sample.point());
        (distance + self.radii[self.level(sample)] - ROUNDING, slope)
    }

    /// How far the pen at a sample falls short of a point of the edge, and the direction in which that grows.
    fn miss(&self, sample: &Sample, point: Point) -> (f64, Vec2) {
        let way = sample.point() - point;
        (norm(way) - self.radii[self.level(sample)], way / norm(way).max(1e-9))
    }

    /// The points of the edge that the stage misses.
    pub fn missed_points(&self, ink: &Ink) -> impl Iterator<Item = Point> {
        self.nearest
            .iter()
            .zip(&ink.edge)
            .filter(|(own, point)| self.miss(own, **point).0 > WRONG)
            .map(|(_, &point)| point)
    }

    /// The equations for a step that brings the stage nearer. Residuals of much more than `reach` pixels hardly count.
    pub fn equations(&self, model: &Model, ink: &Ink, reach: f64, work: &mut Work) -> LeastSquares {
        let (mut equations, mut gradient) = (LeastSquares::new(model.count()), vec![0.0; model.count()]);
        // An odd stride takes the edge on both sides of a line.
        let [every_sample, every_point] =
            [self.samples.len(), ink.edge.len()].map(|count| count.div_ceil(RESIDUALS) | 1);
        let spills = self.samples.iter().step_by(every_sample);
        let spills = spills.map(|own| (own, self.spill(own, ink), 2.0 * own.weight * every_sample as f64));
        let misses = self.nearest.iter().zip(&ink.edge).step_by(every_point);
        let misses = misses.map(|(own, &point)| (own, self.miss(own, point), every_point as f64));
        for (sample, (residual, towards), weight) in
            spills.chain(misses).filter(|(_, (residual, _), _)| *residual > 0.0)
        {
            gradient.fill(0.0);
            model.add_gradient(&self.branches, sample.address(), towards, &mut gradient);
            equations.add(&gradient, residual, weight * robust_weight(residual, reach));
            work.add(STEP_WORK * gradient.len());
        }
        equations
    }

    /// The pen that the lines were drawn with, in pixels, unless they are too thin to tell.
    pub fn pen(&self, model: &Model) -> Option<Pen> {
        let drawn = self.reaches.iter().zip(&self.seen).filter(|(_, seen)| **seen >= FEWEST_MEASURES);
        let widths: Vec<f64> = drawn.map(|(radius, _)| 2.0 * radius - WIDENING).collect();
        let measured = widths.iter().take_while(|&&width| width > 2.0 * THINNEST - WIDENING).count();
        let width = *widths.first().filter(|_| measured > 0 && !model.pieces[0].is_filled)?;
        // If only one level is wide enough, the next still shows that the pen tapers.
        let wide = widths.iter().take_while(|&&width| width > WIDE).count();
        let last = wide.saturating_sub(1).max(1).min(widths.len() - 1);
        let taper = libm::pow(widths[last].max(0.0) / width, 1.0 / last.max(1) as f64);
        Some(Pen { width, taper: if taper > STEADY { 1.0 } else { (100.0 * taper).round() / 100.0 } })
    }
}
