//! Fitting a whole stage to the picture, finding its number, and judging whether it is the picture.

use kurbo::{Point, Vec2};

use super::comparison::Comparison;
use super::guesses::SCALES;
use super::model::{Depth, Freedom, Model, Piece};
use super::remainder::{joining_segments, missed_segment};
use crate::encode::auto::Verdict;
use crate::encode::auto::kernel::{Gene, Ink, Work, norm, simpler};
use crate::ifs::{MAX_STAGE, Map};
use crate::render::{Viewport, attractor_mask};
use crate::shape::{agreement, iou};

/// The reach of each step, in pixels, in a first descent and in a later one.
const ROUGH: &[f64] = &[4.0, 3.0, 2.0];
const FINE: &[f64] = &[1.5, 1.0, 1.0];
/// A fit is given up if more than this share is wrong after its first descent, and after its second.
const HOPELESS: [f64; 2] = [0.4, 0.25];
/// A tree with no more than this share wrong is a near miss, as one is whose branches shorten by a fixed step.
const NEAR: f64 = 0.16;
/// A stage is the picture if no more than this share is wrong.
const EXACT: f64 = 0.02;
/// Drawn with its pen, it must also agree this well with the picture, within [`TOLERANCE`] pixels. That covers what lies
/// between the edges.
const AGREEMENT: f64 = 0.96;
/// Twice as much of the edge may be slightly off if it has this agreement, and this overlap. Blocks of characters do.
const SOLID_MATCH: (f64, f64) = (0.997, 0.85);
const TOLERANCE: usize = 2;
/// Deeper stages are tried until the loss is this many times the least so far.
const PAST_THE_BEST: f64 = 1.15;
/// A deeper stage of solid blocks must bring the loss down to this share.
const SOLID_DEEPENING: f64 = 0.6;
/// The sizes at which a program may have stopped are tried in steps of this factor, so many either way.
const SIZE_STEP: f64 = 1.12;
const SIZE_STEPS: i32 = 4;
/// A change that makes the code less plain must bring the loss down to this share.
const CLEARLY: f64 = 0.85;
/// One that makes it plainer may raise the loss by this factor.
const NO_WORSE: f64 = 1.06;
/// Corners that are within this many pixels, besides the pen's radius, are taken to be one.
const JOINT_REACH: f64 = 4.5;
/// The weight that holds them together, against 1 for a point of the edge.
const JOINT_WEIGHT: f64 = 3e3;
/// A stage's number is given only if the figures that one more stage would add are at least this many pixels long.
/// Otherwise the picture cannot tell it from the limit.
const VISIBLE: f64 = 0.7;
/// The same for a stage that starts from a figure, whose own figures must be this long.
const VISIBLE_START: f64 = 4.0;
/// A shorter polygon than this cannot be told from a blot, so such a stage is given as its limit.
const VISIBLE_POLYGON: f64 = 8.0;
/// Its next stage must also get this many times as many pixels wrong. With a wide pen, all late stages look alike.
const DISTINCT: f64 = 1.25;
/// One round of copies is only some figures side by side, so a fixed set must be seen at this many levels, each along at
/// least [`SEEN_ALONG`] points of the edge.
const SEEN_LEVELS: usize = 3;
const SEEN_ALONG: usize = 16;

/// A corner of a piece in a branch.
type Corner = (usize, usize, Point);

#[derive(Clone, Copy)]
enum Task {
    FindDepth,
    Descend(&'static [f64]),
    GiveUpAbove(f64),
    /// Each of these is tried, and kept if the fit bears it out.
    Stretch,
    StopAtSize,
    Deepen(i32),
    Connect,
    Patch,
    Unturn,
    Join,
    Simplify(Option<usize>),
}

/// A model on its way to the picture.
pub struct Fitting {
    model: Model,
    comparison: Comparison,
    joints: Vec<[Corner; 2]>,
    /// The last is next.
    tasks: Vec<Task>,
}

impl Fitting {
    pub fn new(model: Model, ink: &Ink, work: &mut Work) -> Option<Self> {
        use Task::*;
        let mut tasks = vec![FindDepth, Descend(ROUGH), GiveUpAbove(HOPELESS[0]), FindDepth, Descend(FINE)];
        tasks.extend([
            StopAtSize,
            GiveUpAbove(HOPELESS[1]),
            Stretch,
            Connect,
            Patch,
            Unturn,
            Join,
            Deepen(-1),
            Deepen(1),
            StopAtSize,
            Simplify(None),
        ]);
        // Maps that were found another way need no descent to show whether they are hopeless.
        if !model.freedoms.contains(&Freedom::Similar) && model.pieces[0].corners.len() > 2 {
            tasks.insert(1, GiveUpAbove(HOPELESS[0]));
        }
        // Little in a picture says where a curve's first segment ends, but for its copies' meeting there.
        if model.has_start() && model.pieces[0].corners.len() == 2 {
            tasks.insert(1, Join);
        }
        tasks.reverse();
        Some(Self { comparison: Comparison::new(&model, ink, work)?, model, joints: Vec::new(), tasks })
    }

    pub fn is_done(&self) -> bool {
        self.tasks.is_empty()
    }

    /// Whether it is at least a near miss already.
    pub fn is_close(&self) -> bool {
        self.error() <= NEAR
    }

    /// The share of the picture that is wrong.
    fn error(&self) -> f64 {
        self.comparison.missed + self.comparison.spilt
    }

    /// Does the next task. `None` if the fit has failed.
    pub fn advance(&mut self, ink: &Ink, work: &mut Work) -> Option<()> {
        let (model, is_free) = (self.model.clone(), self.model.freedoms.contains(&Freedom::Similar));
        let at = |depth: Depth| Model { depth, ..model.clone() };
        let task = self.tasks.pop()?;
        match task {
            Task::FindDepth => self.find_depth(ink, work)?,
            Task::Descend(reaches) => {
                (self.model, self.comparison) =
                    descend(model, Some(&self.comparison), &self.joints, reaches, ink, work)?
            }
            Task::GiveUpAbove(error) => (self.error() <= error).then_some(())?,
            Task::Stretch if is_free && self.model.may_stretch => {
                let plain = Map { a: 1.0, ..model.frame };
                if (model.frame.a - 1.0).abs() < 0.03 {
                    self.adopt(Model { frame: plain, may_stretch: false, ..model }, NO_WORSE, ink, work);
                }
            }
            Task::Stretch if is_free && self.error() > EXACT => {
                _ = self.adopt(Model { may_stretch: true, ..model }, CLEARLY, ink, work)
            }
            Task::Stretch => {}
            Task::StopAtSize => self.stop_at_size(ink, work),
            Task::Deepen(by) => {
                let number = model.depth.number.saturating_add_signed(by);
                let factor = if by > 0 { self.deepening_factor() } else { 1.0 };
                let is_open = model.depth.smallest == 0.0 && number >= self.least_number() && !self.comparison.is_cut;
                if is_open && self.adopt(at(Depth { number, smallest: 0.0 }), factor, ink, work) {
                    self.tasks.push(task);
                }
            }
            Task::Patch if self.error() > EXACT / 2.0 => {
                let missed = missed_segment(&ink.mask, self.comparison.missed_points(ink));
                let is_better =
                    model.with_segments(missed).is_some_and(|patched| self.adopt(patched, CLEARLY, ink, work));
                self.tasks.extend(is_better.then_some(task));
            }
            Task::Connect if self.error() > EXACT / 2.0 => {
                let maps: Vec<Map> = model.maps.iter().map(|map| map.in_coordinates(model.frame)).collect();
                let ends = |piece: &Piece| [0, 1].map(|end| model.frame.after(piece.place).apply(piece.corners[end]));
                let joins = joining_segments(ink, &maps, &model.pieces.iter().map(ends).collect::<Vec<_>>());
                // The stage was a level too deep, to make up for them.
                let shallower = at(Depth { number: model.depth.number - 1, ..model.depth }).with_segments(joins);
                _ = shallower.is_some_and(|connected| self.adopt(connected, CLEARLY, ink, work));
            }
            Task::Patch | Task::Connect => {}
            // A symmetric figure is the same after some turns, so the maps may need none.
            Task::Unturn => {
                let Piece { corners, place, .. } = &model.pieces[0];
                let middle = place.apply(
                    (corners.iter().map(|corner| corner.to_vec2()).sum::<Vec2>() / corners.len() as f64).to_point(),
                );
                let plain = |map: &Map| Map::scaling(map.contractivity()).taking(middle, map.apply(middle));
                let unturned = Model { maps: model.maps.iter().map(plain).collect(), ..model.clone() };
                let is_turned = model.maps.iter().any(|map| map.a.min(map.d) < 0.9 * map.contractivity());
                if is_free
                    && is_turned
                    && corners.len() > 2
                    && Comparison::new(&unturned, ink, work)?.loss < self.comparison.loss + 1.0
                {
                    self.adopt(unturned, NO_WORSE * NO_WORSE, ink, work);
                }
            }
            Task::Join => {
                self.joints = self.find_joints();
                if !self.joints.is_empty() && !self.adopt(model, NO_WORSE * NO_WORSE, ink, work) {
                    self.joints.clear();
                }
            }
            // All the maps are tried at once, and if that fails then each alone.
            Task::Simplify(which) => {
                let mut plainer = model.clone();
                for index in (0..model.maps.len()).filter(|&index| which.is_none_or(|only| only == index)) {
                    if let Some((gene, _)) =
                        simpler(Gene::from_map(model.maps[index])).filter(|_| is_free && self.error() < EXACT)
                    {
                        let (map, old) = (gene.to_map(), model.maps[index]);
                        (plainer.maps[index], plainer.freedoms[index]) =
                            (Map { e: old.e, f: old.f, ..map }, Freedom::Shift);
                    }
                }
                if plainer.freedoms != model.freedoms && !self.adopt(plainer, NO_WORSE, ink, work) && which.is_none() {
                    self.tasks.extend((0..model.maps.len()).map(|index| Task::Simplify(Some(index))));
                }
            }
        }
        Some(())
    }

    /// The share of the loss that one more stage must get below. A solid's later stages have all the edges of its
    /// earlier ones, and so fit them no worse.
    fn deepening_factor(&self) -> f64 {
        if self.model.has_start() && self.model.pieces[0].is_filled { SOLID_DEEPENING } else { 1.0 }
    }

    fn least_number(&self) -> u32 {
        SEEN_LEVELS as u32 - u32::from(self.model.has_start())
    }

    /// Fits another model, and takes it if its loss is at most `factor` times the present one.
    fn adopt(&mut self, model: Model, factor: f64, ink: &Ink, work: &mut Work) -> bool {
        let fitted = descend(model, None, &self.joints, FINE, ink, work);
        let better = fitted.filter(|(_, comparison)| comparison.loss < factor * self.comparison.loss);
        better.map(|better| (self.model, self.comparison) = better).is_some()
    }

    /// Goes deeper while that helps, starting a little short of the present number.
    fn find_depth(&mut self, ink: &Ink, work: &mut Work) -> Option<()> {
        let mut best: Option<(Model, Comparison)> = None;
        for number in self.model.depth.number.saturating_sub(2).max(self.least_number())..=MAX_STAGE {
            let model = Model { depth: Depth { number, smallest: 0.0 }, ..self.model.clone() };
            let comparison = Comparison::new(&model, ink, work)?;
            let least = best.as_ref().map_or(f64::INFINITY, |(_, best)| best.loss);
            // A curve's stages are each far from the next, so their losses say nothing of which way to go.
            let is_past = match model.has_start() && !model.pieces[0].is_filled {
                true => !shows_start(&model, number + 1),
                false => comparison.loss > PAST_THE_BEST * least || (model.has_start() && !shows_start(&model, number)),
            };
            let is_last = comparison.is_cut || is_past;
            if comparison.loss < least * self.deepening_factor() {
                best = Some((model, comparison));
            }
            if is_last {
                break;
            }
        }
        (self.model, self.comparison) =
            best.filter(|(model, _)| !model.has_start() || shows_start(model, model.depth.number))?;
        // If the picture follows finer stages than it could show, it is the limit.
        let number = self.model.depth.number + 1;
        if self.model.has_start()
            && !self.model.freedoms.contains(&Freedom::Similar)
            && !shows_start(&self.model, number)
        {
            let finer = Model { depth: Depth { number, smallest: 0.0 }, ..self.model.clone() };
            (Comparison::new(&finer, ink, work)?.loss > CLEARLY * self.comparison.loss).then_some(())?;
        }
        Some(())
    }

    /// Tries stopping at a size and not at a depth, which differs only if the maps' scales do.
    fn stop_at_size(&mut self, ink: &Ink, work: &mut Work) {
        let (Model { maps, depth, .. }, scales) = (&self.model, self.model.maps.iter().map(|map| map.contractivity()));
        let (least, most) = scales.clone().fold((1.0, 0.0), |(least, most), scale| (scale.min(least), scale.max(most)));
        if most < SIZE_STEP.sqrt() * least || self.model.has_start() || self.error() < EXACT / 4.0 {
            return;
        }
        let usual = libm::pow(scales.sum::<f64>() / maps.len() as f64, f64::from(depth.number) - 0.5);
        let (middle, step) =
            if depth.smallest > 0.0 { (depth.smallest, SIZE_STEP.sqrt().sqrt()) } else { (usual, SIZE_STEP) };
        let tried = (-SIZE_STEPS..=SIZE_STEPS).filter_map(|steps| {
            let smallest = (1e4 * middle * libm::pow(step, steps.into())).round() / 1e4;
            let number = (libm::log(smallest) / libm::log(most)).ceil().min(MAX_STAGE.into()) as u32;
            let model = Model { depth: Depth { number, smallest }, ..self.model.clone() };
            Some((Comparison::new(&model, ink, work)?.loss, model))
        });
        let factor = if depth.smallest > 0.0 { 1.0 } else { CLEARLY };
        if let Some((_, model)) = tried.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|best| best.0 < self.comparison.loss)
        {
            self.adopt(model, factor, ink, work);
        }
    }

    /// The corners of the figures and of their first copies that nearly meet. A program makes them
    /// meet exactly, and a gap would show when zoomed in.
    fn find_joints(&self) -> Vec<[Corner; 2]> {
        let Comparison { branches, radii, .. } = &self.comparison;
        let corners = |branch: usize| {
            let pieces = self.model.pieces.iter().enumerate().filter(|(_, piece)| piece.corners.len() <= 4);
            pieces.flat_map(move |(index, piece)| piece.corners.iter().map(move |&corner| (branch, index, corner)))
        };
        let others: Vec<Corner> = (0..=self.model.maps.len()).flat_map(corners).collect();
        let firsts = if self.model.has_start() { others.len() } else { corners(0).count() };
        let pairs = (0..firsts)
            .flat_map(|at| others[at + 1..].iter().map(move |&other| (at, other)))
            .map(|(at, other)| [others[at], other]);
        let is_joint = |&[own, other]: &[Corner; 2]| {
            let [here, there] = [own, other]
                .map(|(branch, piece, at)| branches[branch].place.after(self.model.pieces[piece].place).apply(at));
            (own.0, own.1) != (other.0, other.1) && norm(here - there) < JOINT_REACH + radii[0]
        };
        pairs.filter(is_joint).collect()
    }

    /// `None` unless the stage is the picture, or a near miss.
    pub fn verdict(&self, ink: &Ink, work: &mut Work) -> Option<Verdict> {
        let (Self { model, comparison, .. }, mask) = (self, &ink.mask);
        let is_seen = match model.has_start() {
            true => shows_start(model, model.depth.number),
            false => comparison.seen.iter().take_while(|&&seen| seen >= SEEN_ALONG).count() >= SEEN_LEVELS,
        };
        (is_seen && self.error() <= NEAR).then_some(())?;
        let (pen, view) =
            (comparison.pen(model), Viewport { width: mask.width(), height: mask.height(), to_pixels: Map::IDENTITY });
        let mut draw = |model: &Model| {
            work.add(100 * mask.cells().len());
            attractor_mask(&model.system(false, pen)?.into(), view).ok()
        };
        let drawn = draw(model)?;
        let agreement = agreement(&drawn, mask, TOLERANCE);
        let is_exact = (self.error() <= EXACT && agreement >= AGREEMENT)
            || (self.error() <= 2.0 * EXACT && agreement >= SOLID_MATCH.0 && iou(&drawn, mask) >= SOLID_MATCH.1);
        (is_exact || (!model.has_start() && agreement >= 1.0 - NEAR)).then_some(())?;
        let is_limit = match model.has_start() {
            true if model.pieces[0].corners.len() > 2 && model.length_at(model.depth.number) < VISIBLE_POLYGON => true,
            true => {
                let finer = Model { depth: Depth { number: model.depth.number + 1, smallest: 0.0 }, ..model.clone() };
                1.0 - iou(&draw(&finer)?, mask) < DISTINCT * (1.0 - iou(&drawn, mask))
            }
            false => model.length_at(model.depth.number) < VISIBLE,
        };
        Some(Verdict { system: model.system(is_limit, pen)?, error: self.error() as f32, is_exact })
    }
}

/// Whether a picture of this stage would show what figure it starts from.
fn shows_start(model: &Model, number: u32) -> bool {
    model.length_at(number) >= VISIBLE_START
}

/// A model after a step of Gauss–Newton for each reach, with its comparison. `known` is its comparison now.
fn descend(
    mut model: Model,
    known: Option<&Comparison>,
    joints: &[[Corner; 2]],
    reaches: &[f64],
    ink: &Ink,
    work: &mut Work,
) -> Option<(Model, Comparison)> {
    let mut own = if known.is_some() { None } else { Comparison::new(&model, ink, work) };
    for &reach in reaches {
        let comparison = own.as_ref().or(known)?;
        let mut equations = comparison.equations(&model, ink, reach, work);
        for (joint, axis) in
            joints.iter().flat_map(|joint| [(joint, Vec2::new(1.0, 0.0)), (joint, Vec2::new(0.0, 1.0))])
        {
            let (mut gradient, mut gap) = (vec![0.0; model.count()], 0.0);
            for (&(branch, piece, point), towards) in joint.iter().zip([axis, -axis]) {
                model.add_gradient(&comparison.branches, (branch, piece, point), towards, &mut gradient);
                gap += towards
                    .dot(comparison.branches[branch].place.after(model.pieces[piece].place).apply(point).to_vec2());
            }
            equations.add(&gradient, gap, JOINT_WEIGHT);
        }
        model.take_step(&equations.step());
        model.maps.iter().all(|map| map.contractivity() < (1.0 + SCALES[1]) / 2.0).then_some(())?;
        own = Comparison::new(&model, ink, work);
    }
    Some((model, own?))
}
