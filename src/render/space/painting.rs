//! A picture of a 3D code or model, rendered progressively.

use super::camera::Camera;
use super::depth::Depths;
use super::game::{Game, Quality};
use super::lighting::light;
use super::skin::Skin;
use crate::ifs::space::{Code3, Map3};
use crate::ifs::{Rgb, SystemError, map_colour};
use crate::render::Raster;
use crate::render::palette::emphasis;

/// The frames of a film of one turn.
pub const TURN_FRAMES: usize = 120;
/// How long each frame of that film is shown.
pub const TURN_MILLISECONDS: u32 = 40;

const DRAFT: Quality = Quality { finest: 9.0, density: [2.5, 7.0] };
const FINE: Quality = Quality { finest: 5.0, density: [5.0, 20.0] };
/// Fine pictures of up to this many pixels are drawn at twice the size, for smooth edges.
const MOST_SUPERSAMPLED: usize = 300_000;
/// A model's own colour, which shows its shading on a light ground and on a dark one.
const CLAY: Rgb = [168, 172, 180];
/// A collage of more maps than this would take too long.
const MOST_COPIES: usize = 256;

/// How to draw a 3D code or model.
#[derive(Clone, Copy, Debug)]
pub struct Request3 {
    /// The picture's width and height.
    pub size: [usize; 2],
    /// The view.
    pub camera: Camera,
    /// Coarse and quick, for a picture that is moving.
    pub is_draft: bool,
    /// A map whose copy is to stand out.
    pub lit: Option<usize>,
    /// If set, the plain chaos game plots this many points, rounded up to a multiple of sixteen.
    pub points: Option<u64>,
}

enum Work {
    Game(Box<Game>),
    Done(Raster),
}

/// A request, part of the way done.
pub struct Painting3 {
    request: Request3,
    work: Work,
}

impl Request3 {
    /// A fine picture.
    pub fn new(size: [usize; 2], camera: Camera) -> Self {
        Self { size, camera, is_draft: false, lit: None, points: None }
    }

    /// The same request for one frame of a film in which the object turns once.
    pub fn turned(self, frame: usize) -> Self {
        Self {
            camera: Camera { yaw: self.camera.yaw + 360.0 * frame as f64 / TURN_FRAMES as f64, ..self.camera },
            ..self
        }
    }

    fn is_supersampled(self) -> bool {
        !self.is_draft && self.points.is_none() && self.size[0] * self.size[1] <= MOST_SUPERSAMPLED
    }

    /// The size that is drawn, and the map from 3D coordinates to its pixels.
    fn grid(self) -> ([usize; 2], Map3) {
        let size = self.size.map(|side| side << usize::from(self.is_supersampled()));
        (size, self.camera.to_pixels(size.map(|side| side as f64)))
    }

    fn lighted(self, depths: &Depths, grain: usize, colour: impl Fn(usize) -> Rgb) -> Raster {
        let raster = light(depths, grain, |tag| (colour(tag), (255.0 * emphasis(tag, self.lit)) as u8));
        if self.is_supersampled() { raster.halved() } else { raster }
    }
}

impl Painting3 {
    /// Starts a picture of a code's attractor.
    pub fn of_code(code: &Code3, request: Request3) -> Result<Self, SystemError> {
        let ((size, to_pixels), quality) = (request.grid(), if request.is_draft { DRAFT } else { FINE });
        Ok(Self { request, work: Work::Game(Box::new(Game::new(code, size, to_pixels, quality)?)) })
    }

    /// A finished picture of a model, or of its collage under a code's maps.
    pub fn of_model(skin: &Skin, code: Option<&Code3>, request: Request3) -> Self {
        let (size, to_pixels) = request.grid();
        let mut depths = Depths::new(size, to_pixels, skin.bounds);
        let maps = code.map_or(&[Map3::IDENTITY][..], |code| &code.maps()[..code.maps().len().min(MOST_COPIES)]);
        let grain = skin.stamp(&mut depths, to_pixels, maps);
        Self {
            request,
            work: Work::Done(request.lighted(&depths, grain, |tag| code.map_or(CLAY, |_| map_colour(tag)))),
        }
    }

    /// Goes on for about so much work, counted in points. A draft is done in one go.
    pub fn advance(&mut self, work: u64) {
        match (&mut self.work, self.request.points) {
            (Work::Game(game), Some(points)) => game.play_whole(work.min(points.saturating_sub(game.points))),
            (Work::Game(game), None) => game.advance(if self.request.is_draft { u64::MAX } else { work }),
            (Work::Done(_), _) => {}
        }
    }

    /// The points plotted so far, and the share of the work that is done, from 0 to 1.
    pub fn progress(&self) -> (u64, f64) {
        let Work::Game(game) = &self.work else { return (0, 1.0) };
        (
            game.points,
            self.request.points.map_or(game.share(), |points| (game.points as f64 / points.max(1) as f64).min(1.0)),
        )
    }

    /// The picture so far.
    pub fn raster(&self) -> Raster {
        match &self.work {
            Work::Game(game) => self.request.lighted(&game.depths, 1 + usize::from(game.is_rough), map_colour),
            Work::Done(raster) => raster.clone(),
        }
    }

    /// The finished picture.
    pub fn finish(mut self) -> Raster {
        self.advance(u64::MAX);
        self.raster()
    }
}
