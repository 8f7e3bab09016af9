//! Small copies of a shape, strung like beads along its middle lines.

use kurbo::{Point, Rect, Vec2};

use crate::encode::auto::kernel::{Gene, LARGEST_OF_FEW};
use crate::ifs::Map;
use crate::shape::{Mask, Region, Target};

/// The copies of a shape that is this many times longer than it is wide lie along a line. Others stay upright, where
/// they are easiest to know.
pub const ELONGATED: f64 = 1.5;
/// A stroke that leans back by up to this slope still reads upwards, so that upright strokes all agree.
const UPWARD_BIAS: f64 = 0.2;
/// Copies lie this far apart, as a share of their size. A drawing leaves its box's edges nearly empty.
const SPACING: f64 = 0.92;
/// A stretch of line gets no copy if it is shorter than this share of one. It is a spur, or the gap at a junction.
const SHORTEST_RUN: f64 = 0.35;
/// Ink is left bare within this many times a copy's reach from its middle. Beyond that, it is a patch to fill.
const CROWDED: f64 = 1.75;

/// The box that a shape is copied by.
#[derive(Clone, Copy)]
pub struct Tile {
    pub bounds: Rect,
    /// The origin of search coordinates.
    centroid: Vec2,
}

impl Tile {
    pub fn of(target: &Target) -> Self {
        Self { bounds: target.mask().bounds().unwrap_or_default(), centroid: target.centroid().to_vec2() }
    }

    pub fn length(self) -> f64 {
        self.bounds.size().max_side()
    }

    pub fn aspect(self) -> f64 {
        self.length() / self.bounds.size().min_side()
    }

    /// Its length, as a vector.
    fn along(self) -> Vec2 {
        let (width, height) = (self.bounds.width(), self.bounds.height());
        if width >= height { Vec2::new(width, 0.0) } else { Vec2::new(0.0, height) }
    }

    /// The similarity that lays the tile's length along a `stroke` with this `middle`, in the target's pixels. It never
    /// mirrors, and turns the shape so that it reads to the right, or else upwards.
    pub fn laid(self, stroke: Vec2, middle: Point) -> Map {
        let along = self.along();
        let turn = Vec2::new(along.dot(stroke), along.cross(stroke)) / along.hypot2();
        let Vec2 { x: cosine, y: sine } = if turn.x - UPWARD_BIAS * turn.y < 0.0 { -turn } else { turn };
        Map::new([cosine, -sine, sine, cosine, 0.0, 0.0]).taking(self.bounds.center(), middle)
    }

    /// A map of the target's pixels, in search coordinates.
    pub fn gene(self, map: Map) -> Gene {
        let to_search = Map::IDENTITY.taking(self.centroid.to_point(), Point::ORIGIN);
        Gene::from_map(map.in_coordinates(to_search)).clamped(0.0, LARGEST_OF_FEW)
    }
}

/// Copies that keep clear of each other. Each is taken as the ellipse in its box.
pub struct Beads {
    tile: Tile,
    /// In the target's pixels.
    pub maps: Vec<Map>,
    /// The pixels under a copy, and those too near to one for another's middle.
    taken: Mask,
    crowded: Mask,
}

impl Beads {
    pub fn new(target: &Target) -> Self {
        let blank = Mask::new(target.mask().width(), target.mask().height());
        Self { tile: Tile::of(target), maps: Vec::new(), taken: blank.clone(), crowded: blank }
    }

    /// Lays copies of this `scale` evenly along each stretch of a path that has none yet.
    pub fn string(&mut self, path: &[Point], scale: f64) {
        let (tile, is_upright) = (self.tile, self.tile.aspect() < ELONGATED);
        let size = if is_upright { tile.bounds.size().to_vec2() } else { Vec2::new(tile.length(), tile.length()) };
        let in_copies = |step: Vec2| Vec2::new(step.x / size.x, step.y / size.y).hypot2().sqrt() / scale;
        let runs: Vec<&[Point]> =
            path.split(|&point| self.taken.contains(point)).filter(|run| !run.is_empty()).collect();
        for run in runs {
            let mut places = vec![0.0];
            run.windows(2).for_each(|pair| places.push(places[places.len() - 1] + in_copies(pair[1] - pair[0])));
            let length = places[run.len() - 1];
            if length < SHORTEST_RUN && self.crowded.contains(run[run.len() / 2]) {
                continue;
            }
            let count = (length / SPACING).round().max(1.0);
            let at =
                |copies: f64| run[places.partition_point(|&place| place < copies * length / count).min(run.len() - 1)];
            for index in (0..count as usize).map(|index| index as f64) {
                let chord = at(index + 1.0) - at(index);
                let way = if is_upright || chord == Vec2::ZERO { tile.along() } else { chord };
                self.lay(way * (scale * tile.length() / way.hypot2().sqrt()), at(index + 0.5));
            }
        }
    }

    /// Lays upright copies of this `scale` over any ink that is far from the others.
    pub fn fill(&mut self, ink: &Mask, scale: f64) {
        for point in ink.centres() {
            if !self.crowded.contains(point) {
                self.lay(self.tile.along() * scale, point);
            }
        }
    }

    fn lay(&mut self, stroke: Vec2, middle: Point) {
        let map = self.tile.laid(stroke, middle);
        let (back, bounds) = (map.inverse().unwrap_or(Map::IDENTITY), self.tile.bounds);
        let reach = (CROWDED * stroke.hypot2().sqrt() / 2.0) as usize + 1;
        let around = Region::of_pixel((middle.x as usize, middle.y as usize)).grown(reach);
        for (x, y) in around.pixels() {
            let offset = back.apply(Point::new(x as f64 + 0.5, y as f64 + 0.5)) - bounds.center();
            let squared = Vec2::new(offset.x / bounds.width(), offset.y / bounds.height()).hypot2() * 4.0;
            for (mask, limit) in [(&mut self.taken, 1.0), (&mut self.crowded, CROWDED)] {
                if squared <= limit * limit {
                    mask.set(x, y);
                }
            }
        }
        self.crowded.mark(middle);
        self.maps.push(map);
    }
}
