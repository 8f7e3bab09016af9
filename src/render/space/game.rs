//! The chaos game into a depth buffer.
//!
//! Most of a solid's points are inside it, and most of a zoomed picture's are out of view. So the game is played in
//! passes. Each splits the attractor into smaller copies, drops those that the picture so far hides, and plays through
//! the rest.

use glam::DVec3;

use super::depth::{Depths, image_of};
use super::orbits::{Orbits, STEP};
use crate::ifs::SystemError;
use crate::ifs::space::{Box3, Code3, Map3};

/// The longest copy in the first pass, as a share of the picture.
const FIRST_COPY: f64 = 0.2;
/// How many times shorter each pass's copies are than the previous pass's.
const REFINEMENT: f64 = 2.8;
/// Splitting stops at about this many copies.
const MOST_COPIES: usize = 120_000;
/// Splitting also stops once this many times [`MOST_COPIES`] have been tested for visibility.
const MOST_LOOKS: usize = 12;
/// What testing a copy for visibility costs, in points.
const LOOK: u64 = 8;
/// The box is an estimate, so it gets this share as a margin.
const MARGIN: f64 = 0.03;

/// How well a picture is drawn.
#[derive(Clone, Copy)]
pub struct Quality {
    /// The last pass's copies are up to this many pixels long.
    pub finest: f64,
    /// The points for each pixel: in the earlier passes, and in the last.
    pub density: [f64; 2],
}

/// One copy of the attractor, with its map into the depth buffer.
struct PlacedCopy {
    place: Map3,
    /// The outermost map.
    tag: Option<u32>,
    /// Its share of the pass's points: about the pixels that it covers.
    weight: f32,
}

pub struct Game {
    pub depths: Depths,
    /// The code, with its attractor in `bounds`, about the origin.
    code: Code3,
    bounds: Box3,
    orbits: Orbits,
    quality: Quality,
    /// The passes that are still to start. `longest` is the length of the longest copy in the next.
    passes: u32,
    longest: f64,
    all_passes: u32,
    copies: Vec<PlacedCopy>,
    /// The index of the next copy. It gets `rate` steps for each unit of weight, and `owed` carries the fraction left
    /// over.
    next: usize,
    rate: f64,
    owed: f64,
    pub points: u64,
    /// The copies overlap so much that splitting had to stop, which leaves the depths rough.
    pub is_rough: bool,
}

impl Game {
    pub fn new(code: &Code3, size: [usize; 2], to_pixels: Map3, quality: Quality) -> Result<Self, SystemError> {
        let [low, high] = code.bounds()?;
        let (middle, side) =
            (low.midpoint(high), (high - low).max_element().max(1e-9 * low.abs().max_element()).max(1e-30));
        let (code, half) = (code.moved(1.0 / side, -middle / side), (high - low) / side * (0.5 + MARGIN));
        let depths = Depths::new(
            size,
            to_pixels * Map3::from_translation(middle) * Map3::from_scale(DVec3::splat(side)),
            [-half, half],
        );
        let ratio = FIRST_COPY * size[0].max(size[1]) as f64 / quality.finest;
        let passes = (libm::log(ratio) / libm::log(REFINEMENT)).round() as u32 + 1;
        Ok(Self {
            orbits: Orbits::new(&code),
            copies: vec![PlacedCopy { place: depths.place, tag: None, weight: 0.0 }],
            longest: quality.finest * libm::pow(REFINEMENT, f64::from(passes - 1)),
            all_passes: passes,
            next: 1,
            rate: 0.0,
            owed: 0.0,
            points: 0,
            is_rough: false,
            bounds: [-half, half],
            depths,
            code,
            quality,
            passes,
        })
    }

    /// Plays the plain game, for at least so many points.
    pub fn play_whole(&mut self, points: u64) {
        let (place, steps) = (self.depths.place, points.div_ceil(STEP as u64));
        self.orbits.plot(&mut self.depths, place, None, steps as usize);
        self.orbits.rescue();
        self.points += steps * STEP as u64;
    }

    /// Starts the next pass, and gives the work that it took.
    fn refine(&mut self) -> u64 {
        let (is_visible, mut looks) = (self.depths.visibility(), 0);
        let (maps, splits) = (self.code.maps(), self.code.contracts());
        let (mut waiting, mut kept) = (std::mem::take(&mut self.copies), Vec::new());
        // Breadth first, so that all are about as small if the splitting has to stop.
        while !waiting.is_empty() {
            let (mut inner, mut left) = (Vec::new(), waiting.len());
            for copy in waiting {
                let (middle, reach) = image_of(copy.place, self.bounds);
                (looks, left) = (looks + 1, left - 1);
                let has_room = kept.len() + inner.len() + left < MOST_COPIES && looks < MOST_LOOKS * MOST_COPIES;
                self.is_rough |= !has_room;
                if splits && !is_visible(middle, reach) {
                } else if splits && has_room && 2.0 * reach.x.max(reach.y) > self.longest {
                    inner.extend((0..).zip(maps).map(|(tag, &map)| PlacedCopy {
                        place: copy.place * map,
                        tag: copy.tag.or(Some(tag)),
                        weight: 0.0,
                    }));
                } else {
                    kept.push(PlacedCopy {
                        weight: ((2.0 * reach.x + 1.0) * (2.0 * reach.y + 1.0)).min(1e12) as f32,
                        ..copy
                    });
                }
            }
            waiting = inner;
        }
        (self.passes, self.longest) = (self.passes - 1, self.longest / REFINEMENT);
        let (total, pixels) = (
            kept.iter().map(|copy| f64::from(copy.weight)).sum::<f64>(),
            (self.depths.width * self.depths.height) as f64,
        );
        let density = self.quality.density[usize::from(self.passes == 0)];
        (self.copies, self.next, self.rate) = (kept, 0, density * total.min(pixels) / total / STEP as f64);
        LOOK * looks as u64
    }

    /// Goes on for about so much work, counted in points.
    pub fn advance(&mut self, work: u64) {
        let mut done = 0;
        while done < work && self.share() < 1.0 {
            let Some(&PlacedCopy { place, tag, weight }) = self.copies.get(self.next) else {
                done += self.refine();
                continue;
            };
            self.owed += self.rate * f64::from(weight);
            let steps = self.owed as u64;
            self.orbits.plot(&mut self.depths, place, tag, steps as usize);
            self.orbits.rescue();
            (self.next, self.owed, self.points) = (self.next + 1, self.owed.fract(), self.points + steps * STEP as u64);
            done += LOOK + steps * STEP as u64;
        }
    }

    /// The share that is done, from 0 to 1.
    pub fn share(&self) -> f64 {
        let left = f64::from(self.passes) + (self.copies.len() - self.next) as f64 / self.copies.len().max(1) as f64;
        1.0 - left / f64::from(self.all_passes)
    }
}
