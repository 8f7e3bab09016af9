//! A picture of a code or a shape in any style, made in instalments.

use serde::Deserialize;

use super::collage::{paint_collage, paint_rectangles};
use super::deterministic::after_steps;
use super::{ChaosGame, Colouring, Comparison, Jump, Raster, Start, Tree, TreeKind, Viewport};
use crate::ifs::{Code, Map, Rgb, SystemError};
use crate::shape::Target;

const MOST_STEPS: usize = 60;

/// What to paint.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
#[allow(missing_docs, reason = "the variants' comments cover their fields")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Style {
    /// The shape.
    Shape,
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
    /// A tree of so many points.
    Tree { kind: TreeKind, depth_first: bool, points: u64 },
    /// So many steps of the deterministic algorithm.
    Steps { start: Start, steps: usize },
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
        Self { view, style, code: Some(code), shape: None, colouring: Colouring::Map, lit: None, ink: [0x20; 3] }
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
                Some(grey) => raster.paint_grid(shape.mask().extent(), grey, |grey| opacity * grey, place, self.ink),
                None => raster.paint_mask(shape.mask(), place, self.ink, opacity),
            }
        }
        raster
    }

    fn start(&self) -> Result<Work, SystemError> {
        /// The shape as a backdrop.
        const FAINT: f32 = 0.13;
        let Self { view, colouring, lit, .. } = *self;
        let Some(code) = &self.code else {
            return Ok(Work::Done(self.shape_raster(if self.style == Style::Shape { 1.0 } else { FAINT })));
        };
        Ok(match (self.style, &self.shape) {
            (Style::Chaos { points }, _) => {
                let game = ChaosGame::new(code, view, colouring, lit)?;
                let goal = points.unwrap_or(game.points_for_full_picture());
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
                Work::Done(picture.paint(&code.system, Colouring::Map, lit, self.ink))
            }
            (Style::Errors { missed, spilt }, Some(shape)) => Work::Done(
                Comparison::new(shape, code)?.paint_errors(view, [(self.ink, 0.22), (missed, 1.0), (spilt, 1.0)]),
            ),
            (Style::Collage | Style::Rectangles, Some(shape)) => {
                let mut raster = self.shape_raster(FAINT);
                let paint = if self.style == Style::Collage { paint_collage } else { paint_rectangles };
                paint(&mut raster, view, &code.system, shape.mask(), self.shape_to_code(shape), lit);
                Work::Done(raster)
            }
            _ => Work::Done(self.shape_raster(1.0)),
        })
    }
}

impl Painting {
    /// Starts a picture. Styles that are not made of points are finished at once.
    pub fn new(request: Request) -> Result<Self, SystemError> {
        Ok(Self { work: request.start()?, request })
    }

    /// Plots at most `points` more, and fewer if that would be more than `work` of the fastest points.
    pub fn advance(&mut self, points: u64, work: u64) {
        match &mut self.work {
            Work::Done(_) => {}
            Work::Tree(tree) => tree.grow(points.min(work / 16)),
            Work::Game(game, goal) => {
                let left = goal.saturating_sub(game.points());
                game.play(points.min(left).min(work.div_ceil(game.cost_per_point())));
                if left > 0 && game.points() == *goal && self.request.style == (Style::Chaos { points: None }) {
                    game.complete();
                }
            }
        }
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
            _ => (0, 1.0),
        }
    }

    /// The picture so far.
    pub fn raster(&self) -> Raster {
        let Request { code, colouring, lit, ink, style, .. } = &self.request;
        let (histogram, code) = match (&self.work, code) {
            (Work::Game(game, _), Some(code)) => (&game.histogram, code),
            (Work::Tree(tree), Some(code)) => (&tree.histogram, code),
            (Work::Done(raster), _) => return raster.clone(),
            _ => return Raster::new(self.request.view),
        };
        let mut raster = histogram.paint(&code.system, *colouring, *lit, *ink);
        // A few single pixels would be invisible on a sharp screen.
        let points = self.progress().0;
        if *style != (Style::Chaos { points: None }) && points <= 5000 {
            let side = self.request.view.width.min(self.request.view.height);
            raster = raster.fattened(side as f64 / if points <= 500 { 110.0 } else { 260.0 });
        }
        if self.request.shape.is_some() {
            let mut ground = self.request.shape_raster(0.2);
            ground.paint_raster(&raster);
            raster = ground;
        }
        raster
    }
}
