//! Animations of codes, rendered a frame at a time.

use serde::Deserialize;

use crate::ifs::{Code, Dive, Map, System, SystemError};
use crate::render::kernels::deterministic::after_steps;
use crate::render::paint::painting::eased;
use crate::render::palette::{painting_order, part_colours};
use crate::render::{Painting, Raster, Request, Start, Style, Viewport};
use crate::shape::Mask;

/// How long a frame in motion is shown, in milliseconds. A GIF counts in hundredths of a second.
const MOVING: u32 = 40;
/// How long a pause at a stage lasts, in milliseconds.
const STAGE: u32 = 450;
/// How long the last frame is shown, in milliseconds.
const END: u32 = 2000;
/// The frames in which copies move from one stage to the next.
const STAGE_FRAMES: usize = 14;
/// The frames of a morph in one direction.
const MORPH_FRAMES: usize = 60;
/// The frames between two of a search's codes.
const GLIDE_FRAMES: usize = 5;
/// A search is cut down to this many codes, spread evenly over those that it kept.
const MOST_CODES: usize = 32;
/// The stages of the deterministic algorithm that may be shown.
const STAGES: [usize; 12] = [0, 1, 2, 3, 4, 5, 6, 8, 11, 15, 20, 28];
/// Stages end once the largest copy is under this share of the whole.
const SMALLEST_STAGE: f64 = 0.012;
/// In this many of the first stages, the copies are seen moving to their places.
const MOVING_STAGES: usize = 4;
/// With more maps than this the copies would take too long to move.
const MOST_MOVING: usize = 64;

/// What a film shows.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
#[allow(missing_docs, reason = "the variants' comments cover their fields")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Script {
    /// An endless zoom, which loops without a seam.
    Zoom,
    /// The attractor being built, stage by stage.
    Build,
    /// To another code and back.
    Morph { towards: Box<Code> },
    /// A search's best codes, in turn.
    Search { codes: Vec<Code> },
}

enum Shot {
    Still(Style, Box<System>),
    /// A stage of the deterministic algorithm, with its copies a share of the way to the next.
    Stage(usize, f64),
}

/// A film. Its frames can be made in any order, but are quickest in sequence.
pub struct Film {
    request: Request,
    shots: Vec<(Shot, u32)>,
    /// The stage that was last needed.
    stage: Option<(usize, Mask)>,
}

fn shares(frames: usize) -> impl Iterator<Item = f64> {
    (0..frames).map(move |frame| frame as f64 / frames as f64)
}

impl Film {
    /// A film of `code`, coloured and framed as in `request`.
    pub fn new(code: &Code, script: Script, request: Request) -> Result<Self, SystemError> {
        let system = &code.system;
        system.bounds()?;
        let still = |system: System, time: u32| (Shot::Still(Style::Nested, Box::new(system)), time);
        let mut shots = Vec::new();
        match script {
            Script::Zoom => {
                let frames = (Dive::new(system)?.seconds() * 1000.0) as usize / MOVING as usize;
                shots.extend(
                    shares(frames).map(|phase| (Shot::Still(Style::Dive { phase }, Box::new(system.clone())), MOVING)),
                );
            }
            // A tree grows, and a curve folds.
            Script::Build if system.stage().is_some() => {
                let last = system.stage_number().or(system.last_distinct_stage()).unwrap_or(0);
                shots.extend((0..last).map(|number| still(system.clone().at_stage(Some(number)), STAGE)));
                shots.push(still(system.clone(), END));
            }
            Script::Build => {
                let is_coarse =
                    |&stage: &usize| libm::exp(stage as f64 * libm::log(system.contractivity())) > SMALLEST_STAGE;
                let moves = system.is_plain() && system.maps().len() <= MOST_MOVING;
                for stage in STAGES.into_iter().take_while(|stage| *stage < 2 || is_coarse(stage)) {
                    shots.push((Shot::Stage(stage, 0.0), STAGE));
                    let frames = shares(STAGE_FRAMES).skip(1).filter(|_| moves && stage < MOVING_STAGES);
                    shots.extend(frames.map(|share| (Shot::Stage(stage, share), MOVING)));
                }
                shots.push(still(system.clone(), END));
            }
            Script::Morph { towards } => {
                let out = shares(MORPH_FRAMES).chain([1.0]);
                for share in out.chain(shares(MORPH_FRAMES).skip(1).map(|share| 1.0 - share)) {
                    let time = if share.fract() == 0.0 { STAGE } else { MOVING };
                    shots.push(still(system.morphed(&towards.system, eased(share))?, time));
                }
            }
            Script::Search { codes } => {
                let earlier = codes.iter().step_by(codes.len().div_ceil(MOST_CODES).max(1));
                let earlier = earlier.map(|own| own.system_beside(code)).filter(|system| system.bounds().is_ok());
                let systems: Vec<System> = earlier.chain([system.clone()]).collect();
                for pair in systems.windows(2) {
                    shots.extend(shares(GLIDE_FRAMES).map(|share| still(pair[1].glided_from(&pair[0], share), MOVING)));
                }
                shots.push(still(system.clone(), END));
            }
        }
        Ok(Self { request: Request { code: Some(code.clone()), ..request }, shots, stage: None })
    }

    /// How long each frame is shown, in milliseconds.
    pub fn times(&self) -> Vec<u32> {
        self.shots.iter().map(|(_, time)| *time).collect()
    }

    /// Its pixels.
    pub fn view(&self) -> Viewport {
        self.request.view
    }

    /// One frame. They repeat after the last.
    pub fn frame(&mut self, index: usize) -> Result<Raster, SystemError> {
        let request = self.request.clone();
        let request = match self.shots[index % self.shots.len()].0 {
            Shot::Still(style, ref system) => Request { style, code: Some(System::clone(system).into()), ..request },
            Shot::Stage(steps, 0.0) => Request { style: Style::Steps { start: Start::Square, steps }, ..request },
            Shot::Stage(stage, share) => return self.moving(stage, eased(share)),
        };
        Ok(Painting::new(request)?.finish())
    }

    /// A stage's copies, each a `share` of the way from the whole to its place.
    fn moving(&mut self, stage: usize, share: f64) -> Result<Raster, SystemError> {
        let Request { view, colouring, ref code, .. } = self.request;
        let system = &code.as_ref().ok_or(SystemError::Empty)?.system;
        let mask = match self.stage.take() {
            Some((own, mask)) if own == stage => mask,
            _ => after_steps(system, &Start::Square.mask(), stage, view, None)?.mask(),
        };
        let (mut raster, colours) = (Raster::new(view), part_colours(system, colouring.by_part()));
        for index in painting_order(system, None) {
            let (from, to) =
                (Map::IDENTITY.coefficients(), system.maps()[index].in_coordinates(view.to_pixels).coefficients());
            let place = Map::new(std::array::from_fn(|i| from[i] + (to[i] - from[i]) * share));
            raster.paint_mask(&mask, place, colours[index], (0.5 + 0.5 * share) as f32);
        }
        self.stage = Some((stage, mask));
        Ok(raster)
    }
}
