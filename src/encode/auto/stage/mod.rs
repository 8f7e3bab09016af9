//! The solver for pictures that are a finite stage: trees, plants, H figures, T-squares, and a few rounds of solid blocks.
//! `docs/stages.md` explains it.
//!
//! It guesses maps from pairs of landmarks, which are straight lines or inscribed discs. It chooses a few that `cover` the picture, takes the `remainder` as the fixed
//! set, and then fits the whole stage by least squares.

mod comparison;
mod cover;
mod features;
mod figures;
mod fitting;
mod folds;
mod grid;
mod guesses;
mod lines;
mod model;
mod remainder;
mod start;

use kurbo::{Point, Rect};

use self::cover::Cover;
use self::features::{Feature, Features, Manner};
use self::fitting::Fitting;
use self::guesses::{COPIES, Prober, SCALES, probes_on_lines, probes_round_discs};
use self::lines::{Line, lines};
use self::model::{Depth, Freedom, Model, Piece};
use super::kernel::{Disc, FIELD_WORK, Gene, Ink, Work, discs, norm};
use super::{Candidate, Demand, Hint, Lead, Shared, Solver, Verdict, keep_better};
use crate::encode::Claim;
use crate::ifs::{FixedSet, Map};
use crate::shape::{Mask, Sense, Target};

/// The stretches along x that are tried after none. A plot's axes often differ in scale.
const STRETCHES: [f64; 10] = [1.1, 0.91, 1.21, 0.83, 1.33, 0.75, 1.46, 0.68, 1.61, 0.62];
/// A tree's longest line is at least this share of the picture's longer side.
const LONG_LINE: f64 = 0.13;
/// That line is clear of others for at least this many pixels.
const CLEAR_LINE: usize = 20;
/// The ink of a line drawing is nowhere deeper than this share of that side, even in a tree's crown.
const THICKEST: f64 = 0.045;
/// A solid figure's radius is at least this share of it.
const LARGE_DISC: f64 = 0.025;
/// The copies must cover this share of the features to be worth fitting.
const COVERED: f64 = 0.55;
/// Finding one feature and its line.
const FEATURE_WORK: usize = 600;
/// The work for which the other solvers may still look for a shorter code: usually, and if it may be one of holes.
const PATIENCE: [u64; 2] = [10_000_000, 900_000_000];
/// A limit that was fitted as a stage counts as this much of a map longer, so that the same maps win once they have been
/// fitted on the pixels.
const ROUGH_LIMIT: f32 = 0.5;

/// What is looked for.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    /// Lines, with a trunk or without.
    Tree,
    /// A solid figure, and its copies.
    Solid,
    /// Solid blocks. Their holes are a solid figure and its copies, under the same maps.
    Blocks,
}

/// A picture, with what has been found in it for one kind.
struct Survey {
    kind: Kind,
    /// For blocks, the holes.
    holes: Option<Ink>,
    features: Features,
    lines: Vec<Line>,
    discs: Vec<Disc>,
    probes: Vec<Feature>,
}

enum Task {
    /// Fitting blocks that lie on a grid.
    Grid(Vec<Map>),
    /// The other solvers may find that the picture is the limit of these maps, and no stage.
    PassOn(Vec<Map>),
    Survey(Kind),
    /// These refer to a survey, and most to the frame in which the maps are similarities.
    Guess(usize, f64),
    Cover(usize, Map, Cover),
    Fit(Box<Fitting>),
}

pub struct StageSearch {
    mask: Mask,
    ink: Option<Ink>,
    surveys: Vec<Survey>,
    /// The last is next.
    tasks: Vec<Task>,
    /// The long shots, such as the guesses for a stretched picture.
    later: Vec<Task>,
    /// Whether it has begun on those.
    is_at_long_shots: bool,
    /// Whether the inverse is another reading, so that solid figures may only be the holes in a plainer one.
    has_inverse: bool,
    has_sought_grid: bool,
    /// From pixels to search coordinates.
    to_search: Map,
    best: Option<Candidate<Gene>>,
}

impl Survey {
    /// `None` if the picture has no landmarks for that kind.
    fn new(kind: Kind, picture: &Ink, work: &mut Work) -> Option<Self> {
        let (mask, mut holes) = (&picture.mask, None);
        let side = mask.width().max(mask.height()) as f64;
        if kind == Kind::Blocks {
            start::hull(mask)?;
            let within = mask.filled_hull().padded(1).inverted().dilated(1);
            holes = Some(Ink::new(&Mask::from_fn(mask.width(), mask.height(), |x, y| {
                !mask.get(x, y) && !within.get(x + 1, y + 1)
            }))?);
            work.add(4 * FIELD_WORK * mask.cells().len());
        }
        let ink = holes.as_ref().unwrap_or(picture);
        let discs = if kind == Kind::Tree { Vec::new() } else { discs(ink, COPIES) };
        let is_suited = match kind {
            Kind::Tree => mask.centres().all(|centre| -ink.distance(centre) < THICKEST * side),
            _ if discs.len() < 3 || discs[0].radius < LARGE_DISC * side => false,
            // A fixed figure is larger than all its copies, but blocks may leave several equal holes.
            Kind::Solid => discs[1].radius < SCALES[1] * discs[0].radius,
            Kind::Blocks => true,
        };
        is_suited.then_some(())?;
        let features = Features::new(ink, if kind == Kind::Tree { Manner::Lines } else { Manner::Solids })?;
        work.add(FEATURE_WORK * features.all.len() + 2 * FIELD_WORK * mask.cells().len());
        let lines = if kind == Kind::Tree { lines(ink, &features) } else { Vec::new() };
        let probes = if kind == Kind::Tree {
            probes_on_lines(&features, &lines)
        } else {
            probes_round_discs(ink, &features, &discs)
        };
        Some(Self { kind, holes, features, lines, discs, probes })
    }

    fn has_long_line(&self, mask: &Mask) -> bool {
        let least = LONG_LINE * mask.width().max(mask.height()) as f64;
        self.lines.iter().any(|line| line.features.len() >= CLEAR_LINE && norm(line.to - line.from) >= least)
    }

    fn prober<'a>(&'a self, picture: &'a Ink, frame: Map) -> Prober<'a> {
        Prober {
            ink: self.holes.as_ref().unwrap_or(picture),
            around: self.holes.as_ref().and(Some(picture)),
            features: &self.features,
            probes: &self.probes,
            frame,
        }
    }

    /// The models that some maps suggest, the likeliest last.
    fn models(&self, ink: &Ink, frame: Map, cover: &Cover) -> Vec<Model> {
        let maps = cover.maps();
        let in_pixels: Vec<Map> = maps.iter().map(|map| map.in_coordinates(frame)).collect();
        let features = self.features.all.iter().zip(&cover.counts);
        let open: Vec<Point> = features.filter(|(_, count)| **count == 0).map(|(feature, _)| feature.point).collect();
        let fixed: Vec<FixedSet> = match self.kind {
            Kind::Tree => remainder::segments(ink, &self.features, &self.lines, &cover.counts),
            Kind::Solid => remainder::solids(ink, self.discs[0], &in_pixels, &open),
            Kind::Blocks => Vec::new(),
        };
        let mut choices = vec![fixed.into_iter().map(Piece::fixed).collect::<Vec<_>>()];
        if self.kind != Kind::Solid && choices[0].is_empty() {
            let polygon = start::hull(&ink.mask).map(|corners| Piece::start(corners, self.kind == Kind::Blocks));
            let segment = start::segment(&in_pixels).filter(|_| self.kind == Kind::Tree);
            choices.extend(polygon.into_iter().chain(segment).map(|start| vec![start]));
        }
        let choices = choices.into_iter().filter(|pieces| !pieces.is_empty());
        choices.filter_map(|pieces| model(frame, &maps, pieces, Freedom::Similar)).collect()
    }
}

/// The frame about a mask's middle that stretches so along x.
fn frame(mask: &Mask, stretch: f64) -> Map {
    Map::new([stretch, 0.0, 0.0, 1.0, 0.0, 0.0]).taking(Point::ORIGIN, mask.extent().center())
}

/// The model of maps that are in a frame's coordinates, and of pieces that are in pixels.
fn model(frame: Map, maps: &[Map], mut pieces: Vec<Piece>, freedom: Freedom) -> Option<Model> {
    let back = frame.inverse()?;
    pieces.iter_mut().for_each(|piece| piece.place = back.after(piece.place));
    let (depth, freedoms) = (Depth { number: 1, smallest: 0.0 }, vec![freedom; maps.len()]);
    Some(Model { frame, maps: maps.into(), pieces, depth, freedoms, may_stretch: frame.a != 1.0 })
}

/// The model of maps and a start that are all in pixels.
fn upright(mask: &Mask, maps: &[Map], start: Piece, freedom: Freedom) -> Option<Model> {
    let (frame, back) = (frame(mask, 1.0), frame(mask, 1.0).inverse()?);
    model(frame, &maps.iter().map(|map| map.in_coordinates(back)).collect::<Vec<_>>(), vec![start], freedom)
}

/// The stage that a picture is of some maps that were found another way. The maps are in its pixels, and
/// keep their scales and turns.
pub fn stage_of(maps: &[Map], mask: &Mask, work: &mut Work) -> Option<Verdict> {
    let ink = (!mask.is_scattered()).then(|| Ink::new(mask))??;
    let polygons = start::hull(mask)
        .into_iter()
        .flat_map(|hull| [true, false].map(|is_filled| Piece::start(hull.clone(), is_filled)));
    start::segment(maps).into_iter().chain(polygons).find_map(|start| {
        let mut fitting = Fitting::new(upright(mask, maps, start, Freedom::Shift)?, &ink, work)?;
        while !fitting.is_done() {
            fitting.advance(&ink, work)?;
        }
        fitting.verdict(&ink, work).filter(|verdict| verdict.is_exact && verdict.system.stage_number().is_some())
    })
}

impl StageSearch {
    /// `to_pixels` is from search coordinates.
    pub fn new(target: &Target, to_pixels: Map) -> Self {
        let (mask, has_inverse) =
            (target.mask(), target.readings().iter().any(|own| own.sense() == Some(Sense::Inverse)));
        // A tree's thinnest twigs may break up into specks, though seldom. Solid figures never do.
        let (tasks, later) = match mask.is_scattered() {
            true => (Vec::new(), vec![Task::Survey(Kind::Tree)]),
            false => ([Kind::Blocks, Kind::Tree, Kind::Solid].map(Task::Survey).into(), Vec::new()),
        };
        Self {
            mask: mask.clone(),
            ink: None,
            surveys: Vec::new(),
            tasks,
            later,
            is_at_long_shots: false,
            has_inverse,
            has_sought_grid: false,
            to_search: to_pixels.inverse().unwrap_or(Map::IDENTITY),
            best: None,
        }
    }

    /// Does a piece of a task. If that ends in a stage that is the picture or close to it, gives that.
    fn advance(&mut self, task: Task, work: &mut Work) -> Option<Verdict> {
        let Self { mask, ink, surveys, tasks, later, .. } = self;
        if ink.is_none() {
            *ink = Ink::new(mask);
            work.add(3 * FIELD_WORK * mask.cells().len());
        }
        let ink = ink.as_ref()?;
        match task {
            Task::Grid(maps) => {
                let Rect { x0, y0, x1, y1 } = mask.extent();
                let start = Piece::start([(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from).into(), true);
                tasks.push(Task::Fit(Box::new(Fitting::new(upright(mask, &maps, start, Freedom::Shift)?, ink, work)?)));
            }
            Task::PassOn(_) => {}
            Task::Survey(kind) => {
                let survey = Survey::new(kind, ink, work)?;
                let folded = (kind == Kind::Tree)
                    .then(|| folds::guess(ink, &survey.features, work))
                    .flatten()
                    .and_then(|(maps, ends)| {
                        Fitting::new(
                            upright(mask, &maps, Piece::start(ends.into(), false), Freedom::Similar)?,
                            ink,
                            work,
                        )
                    });
                let is_promising = kind != Kind::Tree || survey.has_long_line(mask);
                surveys.push(survey);
                if is_promising {
                    tasks.push(Task::Guess(surveys.len() - 1, 1.0));
                    later.splice(
                        ..0,
                        STRETCHES.into_iter().rev().map(|stretch| Task::Guess(surveys.len() - 1, stretch)),
                    );
                }
                tasks.extend(folded.map(|fitting| Task::Fit(Box::new(fitting))));
            }
            Task::Guess(index, stretch) => {
                let (survey, frame) = (&surveys[index], frame(mask, stretch));
                let guesses = match survey.kind {
                    Kind::Tree => survey.prober(ink, frame).along_lines(&survey.lines, work),
                    _ => survey.prober(ink, frame).between_discs(&survey.discs, work),
                };
                tasks.push(Task::Cover(index, frame, Cover::new(guesses, survey.features.all.len())));
            }
            Task::Cover(index, frame, mut cover) => match cover.grow(&surveys[index].prober(ink, frame), work) {
                true => tasks.push(Task::Cover(index, frame, cover)),
                false if cover.share() < COVERED => {}
                false => {
                    let mut models = surveys[index].models(ink, frame, &cover);
                    // A false copy can hide in a solid, and cover part of the first figure.
                    if surveys[index].kind == Kind::Solid && cover.drop_last() {
                        models.splice(..0, surveys[index].models(ink, frame, &cover));
                    }
                    tasks.extend(
                        models
                            .into_iter()
                            .filter_map(|model| Some(Task::Fit(Box::new(Fitting::new(model, ink, work)?)))),
                    );
                }
            },
            Task::Fit(fitting) if fitting.is_done() => return fitting.verdict(ink, work),
            Task::Fit(mut fitting) => {
                fitting.advance(ink, work)?;
                tasks.push(Task::Fit(fitting));
            }
        }
        None
    }
}

impl Solver<Shared> for StageSearch {
    fn step(&mut self, shared: &mut Shared) -> Option<Lead<Gene>> {
        if !std::mem::replace(&mut self.has_sought_grid, true) {
            let maps = grid::guess(&self.mask, &mut shared.workspace.work)?;
            self.tasks.extend([Task::PassOn(maps.clone()), Task::Grid(maps)]);
        }
        self.is_at_long_shots |= self.tasks.is_empty();
        let task = self.tasks.pop().or_else(|| self.later.pop())?;
        if let Task::PassOn(maps) = task {
            let genes = maps.iter().map(|map| Gene::from_map(map.in_coordinates(self.to_search))).collect();
            return Some(Lead { hint: Hint::Plausible, genes });
        }
        let verdict = self.advance(task, &mut shared.workspace.work)?;
        let patience = PATIENCE[usize::from(self.has_inverse && verdict.system.has_fixed_sets())];
        let is_plain_limit = !verdict.system.has_fixed_sets() && verdict.system.stage_number().is_none();
        if verdict.is_exact {
            (self.tasks, self.later) = Default::default();
            self.tasks.extend(is_plain_limit.then(|| Task::PassOn(verdict.system.maps().into())));
        }
        let mut candidate = verdict.candidate(Claim::Stage, patience, "fitting a trunk and its branches");
        candidate.length += if is_plain_limit { ROUGH_LIMIT } else { 0.0 };
        keep_better(&mut self.best, candidate, 0.0);
        None
    }

    /// Nothing here could improve on plain maps that are right to the pixel.
    fn offer(&mut self, _: &mut Shared, hint: Hint, _: &[Gene]) {
        if hint == Hint::Exact {
            (self.tasks, self.later) = Default::default();
        }
    }

    fn best(&self) -> Option<&Candidate<Gene>> {
        self.best.as_ref()
    }

    fn demand(&self) -> Demand {
        match self.tasks.last() {
            _ if !self.has_sought_grid => Demand::Eager,
            None if self.later.is_empty() => Demand::Idle,
            Some(Task::PassOn(_)) => Demand::Unfinished,
            Some(Task::Fit(fitting)) if fitting.is_close() => Demand::Unfinished,
            Some(_) if !self.is_at_long_shots => Demand::Eager,
            _ => Demand::Spare,
        }
    }
}
