//! A picture of a code or a shape in any style, rendered progressively.

use serde::Deserialize;

use super::collage::{Collage, colour_near};
use super::figures::Figures;
use super::nested::Nested;
use crate::ifs::{Code, Dive, Layer, Map, OWN, Rgb, System, SystemError};
use crate::render::kernels::deterministic::after_steps;
use crate::render::kernels::escape::{Scan, mandelbrot};
use crate::render::{ChaosGame, Colouring, Comparison, Jump, Raster, Start, Tree, TreeKind, Viewport};
use crate::shape::Target;

/// The most steps of the deterministic algorithm that are taken.
pub const MOST_STEPS: usize = 60;
/// What a band of a nested picture costs, in points of the chaos game.
const BAND_WORK: u64 = 20_000_000;
/// The least work that one step gives a nested picture, so that one of a pane's size is always drawn in one go.
const LEAST_NESTED_WORK: u64 = 4 * BAND_WORK;
/// What a pixel of a Julia set costs, in points of the chaos game.
const SCAN_WORK: u64 = 60;
/// The highest power whose Mandelbrot set is painted.
const MOST_POWER: u32 = 64;
/// Pictures of up to this many pixels are drawn at twice the size, where that shows.
const MOST_SUPERSAMPLED: usize = 300_000;
/// Larger pictures than this are painted only in ways that can report their progress.
const MOST_IN_ONE_GO: usize = 4_200_000;
/// Each layer of a scene that is painted nested costs a whole picture.
const MOST_NESTED_LAYERS: usize = 16;
/// The opacity of a shape behind an attractor.
const BACKDROP: f32 = 0.2;
/// Stray marks are painted in this, which is faint on both a light and a dark page.
const STRAY_GREY: Rgb = [150; 3];
const FULL_CHAOS: Style = Style::Chaos { points: None };

/// What to paint.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
#[allow(missing_docs, reason = "the variants' comments cover their fields")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Style {
    /// The shape.
    Shape,
    /// The shape, with the marks that the attractor does not explain in grey.
    StrayMarks,
    /// The maps' copies of the shape, over the shape.
    Collage,
    /// The maps' copies of the shape's bounding rectangle.
    Rectangles,
    /// What the attractor misses and spills, in these colours.
    Errors { missed: Rgb, spilt: Rgb },
    /// The chaos game, with exactly so many points or else until it is full, over the shape if there is one.
    Chaos {
        #[serde(default)]
        points: Option<u64>,
    },
    /// Copies within copies, outlined where the attractor is solid. Codes that it does not suit get the chaos game.
    Nested,
    /// As `Nested`, at a `phase` from 0 to 1 of the way round an endless zoom.
    Dive { phase: f64 },
    /// A tree of so many points.
    Tree { kind: TreeKind, depth_first: bool, points: u64 },
    /// So many steps of the deterministic algorithm.
    Steps { start: Start, steps: usize },
    /// The Mandelbrot set of zⁿ + c for this n, which needs no code.
    Mandelbrot { power: u32 },
}

/// Smoothstep: from 0 to 1, starting and stopping gently.
pub(in crate::render) fn eased(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

impl Style {
    /// The number of points to plot, unless it is as many as the picture needs.
    fn points(self) -> Option<u64> {
        match self {
            Self::Chaos { points } => points,
            Self::Tree { points, .. } => Some(points),
            _ => None,
        }
    }
}

/// A picture to paint.
#[derive(Clone, Debug)]
pub struct Request {
    /// The pixels.
    pub view: Viewport,
    /// What to paint.
    pub style: Style,
    /// The code, if the style shows one.
    pub code: Option<Code>,
    /// The shape, if the style shows one.
    pub shape: Option<Target>,
    /// How attractors are coloured.
    pub colouring: Colouring,
    /// A map to show above the others.
    pub lit: Option<usize>,
    /// The colour of the shape.
    pub ink: Rgb,
}

enum Work {
    Done(Raster),
    Game(ChaosGame, u64),
    Tree(Tree),
    Nested(Nested),
    Scan(Box<Scan>),
}

/// A request, part of the way done.
pub struct Painting {
    request: Request,
    work: Work,
}

impl Request {
    /// The chaos game for a code, with nothing else.
    pub fn of_code(code: Code, view: Viewport) -> Self {
        let style = Style::Chaos { points: None };
        Self { view, style, code: Some(code), shape: None, colouring: Colouring::Own, lit: None, ink: [0x20; 3] }
    }

    /// From the shape's pixels to code space.
    fn shape_to_code(&self, shape: &Target) -> Map {
        Viewport::of_target(shape, self.code.as_ref()).to_code()
    }

    fn shape_raster(&self, opacity: f32) -> Raster {
        let mut raster = Raster::new(self.view);
        if let Some(shape) = &self.shape {
            let place = self.view.to_pixels.after(self.shape_to_code(shape));
            match shape.blurred_greys() {
                Some(grey) => {
                    raster.paint_grid(shape.mask().extent(), grey, |grey| opacity * grey, place, |_| self.ink)
                }
                None if shape.is_colourful() && self.colouring == Colouring::Own => {
                    raster.paint_mask_with(shape.mask(), place, |cell| colour_near(shape, cell), opacity)
                }
                None => raster.paint_mask(shape.mask(), place, self.ink, opacity),
            }
        }
        raster
    }

    /// The view closes in on a copy. Meanwhile that copy turns into the whole, and the others fade.
    fn dive(&self, dive: Dive, phase: f64) -> Result<Raster, SystemError> {
        /// The share of a loop before the others start to fade.
        const UNFADED: f64 = 0.4;
        let at = |phase: f64| {
            let request = Self { view: self.view.after(dive.power(-phase)), style: Style::Nested, ..self.clone() };
            Ok(Painting::new(request)?.finish())
        };
        let mut raster = at(phase)?;
        if phase > UNFADED {
            raster.fade_into(&at(phase - 1.0)?, eased((phase - UNFADED) / (1.0 - UNFADED)) as f32);
        }
        Ok(raster)
    }

    /// A scene of a few plain systems, each painted as it would be alone, so that the copies within them show.
    fn scene_of_plain_systems(&self, code: &Code) -> Option<Result<Raster, SystemError>> {
        let layers =
            Some(code.system.layers()).filter(|layers| code.system.is_scene() && layers.len() <= MOST_NESTED_LAYERS)?;
        let alone = |layer: &Layer| {
            code.system.only(layer.set).ok().filter(|system| Nested::suits(system) && layer.place.inverse().is_some())
        };
        let systems = layers.iter().map(alone).collect::<Option<Vec<System>>>()?;
        Some(layers.iter().zip(systems).try_fold(self.shape_raster(BACKDROP), |mut raster, (layer, system)| {
            let lit = self.lit.map(|lit| if layer.set == OWN { lit } else { usize::MAX });
            let request = Self {
                view: self.view.after(layer.place),
                code: Some(system.into()),
                shape: None,
                lit,
                ..self.clone()
            };
            raster.paint_raster(&Painting::new(request)?.finish());
            Ok(raster)
        }))
    }

    fn start(&self) -> Result<Work, SystemError> {
        /// The opacity of the shape behind a collage, or while there is no code.
        const FAINT: f32 = 0.13;
        let Self { view, colouring, lit, .. } = *self;
        if let Style::Mandelbrot { power } = self.style {
            return Ok(Work::Done(mandelbrot(power.clamp(2, MOST_POWER), view, self.ink)));
        }
        let Some(code) = &self.code else {
            return Ok(Work::Done(self.shape_raster(if self.style == Style::Shape { 1.0 } else { FAINT })));
        };
        if let Style::Dive { phase } = self.style {
            // A stage has an end, and a pen a width of its own, so only the bare attractor can be zoomed for ever.
            let limit = Self { code: Some(code.system.clone().with_stage(None).into()), ..self.clone() };
            return limit.dive(Dive::new(&code.system)?, phase).map(Work::Done);
        }
        if let Style::Steps { start, steps } = self.style
            && let Some(staged) = start.staged(&code.system, steps.min(MOST_STEPS))
            && let Some(figures) = Figures::new(&staged, view)
        {
            return Ok(Work::Done(figures.paint(colouring.by_part(), lit)));
        }
        if matches!(self.style, Style::Nested | FULL_CHAOS) {
            let has_part_colours = matches!(colouring, Colouring::Own | Colouring::Map);
            let is_wanted = code.system.stage_number().is_some()
                || (has_part_colours && (self.style == Style::Nested || code.system.stage().is_some()));
            if let Some(figures) = is_wanted.then(|| Figures::new(&code.system, view)).flatten() {
                let mut raster = self.shape_raster(BACKDROP);
                raster.paint_raster(&figures.paint(colouring, lit));
                return Ok(Work::Done(raster));
            } else if let Some(scan) = has_part_colours.then(|| Scan::new(&code.system, view, lit)).flatten() {
                return Ok(Work::Scan(Box::new(scan)));
            }
        }
        // Only copies within copies can show a code's own colours in full.
        let is_own = colouring == Colouring::Own && code.system.is_coloured();
        let has_outlines = self.style == Style::Nested && matches!(colouring, Colouring::Own | Colouring::Map);
        if (has_outlines || (is_own && self.style == FULL_CHAOS))
            && view.width * view.height <= MOST_IN_ONE_GO
            && let Some(raster) = self.scene_of_plain_systems(code)
        {
            return raster.map(Work::Done);
        }
        // With no outline to hide them, the edges between copies need finer pixels.
        if is_own
            && self.style == FULL_CHAOS
            && self.shape.is_none()
            && view.width * view.height <= MOST_SUPERSAMPLED
            && let Some(mut nested) =
                Nested::new(&code.system, view.scaled_to(2 * view.width.max(view.height)), colouring, false, lit)
        {
            while nested.rows < 2 * view.height {
                nested.advance();
            }
            return Ok(Work::Done(nested.raster.halved()));
        }
        if (has_outlines || (is_own && self.style == FULL_CHAOS))
            && let Some(nested) = Nested::new(&code.system, view, colouring, has_outlines, lit)
        {
            return Ok(Work::Nested(nested));
        }
        Ok(match (self.style, &self.shape) {
            (Style::Chaos { .. } | Style::Nested, _) => {
                let game = ChaosGame::new(code, view, colouring, lit)?;
                let goal = self.style.points().unwrap_or(game.points_for_full_picture());
                Work::Game(game, goal)
            }
            (Style::Tree { kind, depth_first, points }, _) => {
                Work::Tree(Tree::new(code, view, kind, depth_first, points, colouring, lit)?)
            }
            (Style::Steps { start, steps }, shape) => {
                let mask = shape
                    .as_ref()
                    .filter(|_| start == Start::Shape)
                    .map_or_else(|| start.mask(), |shape| shape.mask().clone());
                let picture = after_steps(&code.system, &mask, steps.min(MOST_STEPS), view, lit)?;
                Work::Done(picture.paint(&code.system, colouring.by_part(), lit, self.ink))
            }
            (Style::Errors { missed, spilt }, Some(shape)) => Work::Done(
                Comparison::new(shape, code)?.paint_errors(view, [(self.ink, 0.22), (missed, 1.0), (spilt, 1.0)]),
            ),
            (Style::StrayMarks, Some(shape)) if shape.blurred_greys().is_none() => {
                let (mut raster, is_stray) = (Raster::new(view), Comparison::new(shape, code)?.stray_marks());
                let colour = |cell: kurbo::Point| match () {
                    () if is_stray(cell) => STRAY_GREY,
                    () if shape.is_colourful() && colouring == Colouring::Own => colour_near(shape, cell),
                    () => self.ink,
                };
                raster.paint_mask_with(shape.mask(), view.to_pixels.after(self.shape_to_code(shape)), colour, 1.0);
                Work::Done(raster)
            }
            (Style::Collage | Style::Rectangles, Some(shape)) => {
                let mut raster = self.shape_raster(FAINT);
                let collage =
                    Collage { view, system: &code.system, shape, to_code: self.shape_to_code(shape), colouring, lit };
                if self.style == Style::Collage {
                    collage.paint_copies(&mut raster)
                } else {
                    collage.paint_rectangles(&mut raster)
                }
                Work::Done(raster)
            }
            _ => Work::Done(self.shape_raster(1.0)),
        })
    }
}

impl Painting {
    /// A picture that was painted some other way.
    pub fn of_raster(request: Request, raster: Raster) -> Self {
        Self { request, work: Work::Done(raster) }
    }

    /// Starts a picture. Styles that are not made of points are finished at once.
    pub fn new(request: Request) -> Result<Self, SystemError> {
        Ok(Self { work: request.start()?, request })
    }

    /// Plots at most `points` more, and fewer if they would cost more than `work` points of the fastest kind.
    pub fn advance(&mut self, points: u64, work: u64) {
        match &mut self.work {
            Work::Done(_) => {}
            Work::Nested(nested) => {
                let mut left = work.max(LEAST_NESTED_WORK);
                while nested.rows < self.request.view.height && left > 0 {
                    nested.advance();
                    left = left.saturating_sub(BAND_WORK);
                }
            }
            Work::Scan(scan) => scan.advance((work / SCAN_WORK / self.request.view.width as u64).max(1) as usize),
            Work::Tree(tree) => tree.grow(points.min(work / 16)),
            Work::Game(game, goal) => {
                let left = goal.saturating_sub(game.points());
                game.play(points.min(left).min(work.div_ceil(game.cost_per_point())));
                if left > 0 && game.points() == *goal && self.request.style.points().is_none() {
                    game.complete();
                }
            }
        }
    }

    /// The finished picture.
    pub fn finish(mut self) -> Raster {
        while self.progress().1 < 1.0 {
            self.advance(u64::MAX, u64::MAX);
        }
        self.raster()
    }

    /// Plots one more point of a chaos game that is not finished.
    pub fn jump(&mut self) -> Option<Jump> {
        match &mut self.work {
            Work::Game(game, goal) if game.points() < *goal => Some(game.jump()),
            _ => None,
        }
    }

    /// The points plotted so far, and the share of the work that is done, from 0 to 1.
    pub fn progress(&self) -> (u64, f64) {
        match (&self.work, self.request.style) {
            (Work::Game(game, goal), _) if *goal > 0 => (game.points(), game.points() as f64 / *goal as f64),
            (Work::Tree(tree), Style::Tree { points, .. }) => {
                (tree.points(), if tree.is_complete() { 1.0 } else { tree.points() as f64 / points as f64 })
            }
            (Work::Nested(nested), _) => (0, nested.rows as f64 / self.request.view.height as f64),
            (Work::Scan(scan), _) => (0, scan.rows as f64 / self.request.view.height as f64),
            _ => (0, 1.0),
        }
    }

    /// The picture so far.
    pub fn raster(&self) -> Raster {
        let Request { code, colouring, lit, ink, style, .. } = &self.request;
        let mut raster = match (&self.work, code) {
            (Work::Game(ChaosGame { histogram, .. }, _) | Work::Tree(Tree { histogram, .. }), Some(code)) => {
                histogram.paint(&code.system, *colouring, *lit, *ink)
            }
            (Work::Scan(scan), Some(code)) => scan.histogram.paint(&code.system, *colouring, *lit, *ink),
            (Work::Nested(nested), _) => nested.raster.clone(),
            (Work::Done(raster), _) => return raster.clone(),
            _ => return Raster::new(self.request.view),
        };
        // A few single pixels would be invisible on a sharp screen.
        let points = self.progress().0;
        if style.points().is_some() && points <= 5000 {
            let side = self.request.view.width.min(self.request.view.height);
            raster = raster.fattened(side as f64 / if points <= 500 { 110.0 } else { 260.0 });
        }
        if self.request.shape.is_some() {
            let mut ground = self.request.shape_raster(BACKDROP);
            ground.paint_raster(&raster);
            raster = ground;
        }
        raster
    }
}
