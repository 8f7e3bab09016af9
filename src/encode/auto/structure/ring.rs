//! Finding a curve that is used several times: a closed line whose sides are all one curve, made of equal copies of itself.
//!
//! Equal copies have equal lengths. So once a corner is chosen, the lengths along the line give every other corner,
//! and the corners give the maps.

use kurbo::{Point, Vec2};

use super::climb::Climb;
use super::figures::spread;
use crate::ifs::{Blueprint, Map, System};
use crate::render::{Viewport, attractor_mask};
use crate::shape::{DistanceField, Mask, agreement, contours};

pub const SIDES: std::ops::RangeInclusive<usize> = 2..=8;
const COPIES: std::ops::RangeInclusive<usize> = 2..=9;
/// A line is at most this many pixels wide, and has this many times its own pixels within it.
const WIDEST_PEN: usize = 8;
const LEAST_HOLLOW: f64 = 2.0;
/// A line that is this much longer one way may have been stretched.
const STRETCHED: f64 = 1.02;
/// A step of stretching moves a point that is this many pixels from the middle by one.
const USUAL_RADIUS: f64 = 100.0;
/// Lengths are walked off in steps of this many pixels, which are the same at any slant.
const STRIDE: f64 = 2.5;
/// A side is at least this much longer than the way between its ends. A straighter one is a line, which plain maps give.
const ROUGH: f64 = 1.12;
/// A copy is compared with its curve at so many points, and is at least so many strides long.
const SAMPLES: usize = 7;
const SHORTEST: f64 = 8.0;
/// A guess is worth polishing if those points are this near on average, as a share of the way between the copy's ends.
const HOPEFUL: f64 = 0.075;
/// A copy lies backwards or mirrored only if that leaves less than this share of the misfit.
const CLEARLY: f64 = 0.7;
/// The curve is polished on up to this many of its corners.
const MOST_POINTS: usize = 600;
/// No copy of a curve that a picture can show is larger than this.
const LARGEST_COPY: f64 = 0.8;
/// What strays this many pixels beyond the shape still counts against a ring.
const MARGIN: usize = 16;
/// The ring is the picture if it agrees this well, to within the pen and this many pixels. A picture stops at some stage.
const EXACT: f64 = 0.98;
const TOLERANCE: usize = 2;

/// A closed line, as points that are evenly spaced along it.
pub struct Line {
    points: Vec<Point>,
    /// From those to the shape's pixels.
    stretch: Map,
    /// Half its width, in whole pixels.
    pen: usize,
}

/// How a copy lies between two corners.
#[derive(Clone, Copy, Default)]
struct Lie {
    is_backwards: bool,
    is_mirrored: bool,
}

/// Corners in a row, and the copy from each to the next.
#[derive(Clone)]
struct Chain(Vec<(Point, Lie)>);

/// A curve and its places, while they are polished.
pub struct Ring {
    /// The first side's copies, and the sides.
    chains: [Chain; 2],
    stretch: Map,
    pen: usize,
    /// How far off it was at first, as a share.
    pub misfit: f64,
    climb: Climb,
}

impl Lie {
    /// The plainest first.
    fn all() -> impl Iterator<Item = Self> {
        (0..4).map(|bits| Self { is_backwards: bits & 1 != 0, is_mirrored: bits & 2 != 0 })
    }

    /// The map that takes (0, 0) and (1, 0) to two corners.
    fn between(self, from: Point, to: Point) -> Map {
        let (from, to) = if self.is_backwards { (to, from) } else { (from, to) };
        Map::spanning(from, to, self.is_mirrored)
    }
}

impl Line {
    /// The longer edge of a shape that is one thin, closed line. A plot's axes often differ in scale, so a line that is
    /// longer one way comes a second time, made round.
    pub fn of(shape: &Mask) -> Vec<Self> {
        let edge = contours(shape).into_iter().max_by_key(Vec::len).unwrap_or_default();
        let centres: Vec<Point> = edge.iter().map(|&(x, y)| Point::new(x as f64 + 0.5, y as f64 + 0.5)).collect();
        let steps = centres.iter().zip(centres.iter().cycle().skip(1));
        let hollow: f64 = steps.map(|(from, to)| to.to_vec2().cross(from.to_vec2()) / 2.0).sum();
        if shape.count() > WIDEST_PEN * edge.len() || hollow.abs() <= LEAST_HOLLOW * shape.count() as f64 {
            return Vec::new();
        }
        let walked = |stretch: Map| {
            let back = stretch.inverse()?;
            let mut points = vec![back.apply(centres[0])];
            for to in centres.iter().map(|&centre| back.apply(centre)) {
                while let Some(last) = points.last().filter(|&&last| (to - last).hypot2() >= STRIDE * STRIDE) {
                    points.push(last.lerp(to, STRIDE / (to - *last).hypot2().sqrt()));
                }
            }
            Some(Self { points, stretch, pen: shape.count() / edge.len() / 2 })
        };
        // The line's own pixels lie thicker where it was stretched less, and those within it do not.
        let inside = shape.filled_body().centres().collect::<Vec<Point>>();
        let (longer, shorter) = spread(&inside).singular_values();
        let round = spread(&inside).after(Map::scaling(1.0 / (longer * shorter).sqrt()));
        [Map::IDENTITY].into_iter().chain((longer > STRETCHED * shorter).then_some(round)).filter_map(walked).collect()
    }

    fn at(&self, along: f64) -> Point {
        let (index, count) = (along as usize, self.points.len());
        self.points[index % count].lerp(self.points[(index + 1) % count], along.fract())
    }

    /// A stretch cut into equal ones, each a copy of `curve`, and how far off they are.
    fn chain(&self, curve: &[Point; SAMPLES], start: f64, length: f64, count: usize) -> (Chain, f64) {
        let (length, mut misfit) = (length / count as f64, 0.0);
        let link = |index: usize| {
            let start = start + index as f64 * length;
            let (from, to, own) = (self.at(start), self.at(start + length), self.samples(start, length));
            let off = |lie: Lie| {
                let (map, at) = (lie.between(from, to), |index: usize| {
                    own[if lie.is_backwards { SAMPLES - 1 - index } else { index }]
                });
                (0..SAMPLES).map(|index| (map.apply(curve[index]) - at(index)).hypot2().sqrt()).sum::<f64>()
            };
            // A less plain way must fit clearly better.
            let best = Lie::all()
                .map(|lie| (lie, off(lie)))
                .reduce(|best, next| if next.1 < CLEARLY * best.1 { next } else { best });
            let (lie, off) = best.unwrap_or_default();
            misfit += off / (to - from).hypot2().sqrt() / (SAMPLES * count) as f64;
            (from, lie)
        };
        (Chain((0..count).map(link).collect()), misfit)
    }

    fn samples(&self, start: f64, length: f64) -> [Point; SAMPLES] {
        std::array::from_fn(|index| self.at(start + length * (index + 1) as f64 / (SAMPLES + 1) as f64))
    }

    /// The hopeful rings with so many sides, one for each number of copies.
    pub fn guesses(&self, sides: usize) -> Vec<Ring> {
        let (whole, mut rings) = (self.points.len() as f64, Vec::<Ring>::new());
        let length = whole / sides as f64;
        for start in (0..length as usize + 1).map(|start| start as f64) {
            let (from, to) = (self.at(start), self.at(start + length));
            let is_rough = length * STRIDE > ROUGH * (to - from).hypot2().sqrt();
            let Some(back) = Lie::default().between(from, to).inverse().filter(|_| is_rough) else { continue };
            let curve = self.samples(start, length).map(|point| back.apply(point));
            let (places, places_misfit) = self.chain(&curve, start, whole, sides);
            for count in COPIES.filter(|&count| places_misfit < HOPEFUL && length >= SHORTEST * count as f64) {
                let (copies, misfit) = self.chain(&curve, start, length, count);
                let rival = rings.iter().position(|ring| ring.chains[0].0.len() == count);
                if misfit < rival.map_or(HOPEFUL, |rival| rings[rival].misfit) {
                    rings.retain(|ring| ring.chains[0].0.len() != count);
                    let (chains, climb) = ([copies, places.clone()], Climb::new(2 * (count + sides)));
                    rings.push(Ring { chains, stretch: self.stretch, pen: self.pen, misfit, climb });
                }
            }
        }
        rings
    }
}

impl Ring {
    /// Its maps and placements.
    pub fn size(&self) -> usize {
        self.chains[0].0.len() + self.chains[1].0.len()
    }

    /// The curve's maps, where it runs from (0, 0) to (1, 0), and its places, once it is stretched and its corners have moved.
    fn maps([copies, sides]: &[Chain; 2], stretch: Map, offsets: &[f64]) -> [Vec<Map>; 2] {
        let ([squash, slant], offsets) = ([offsets[0], offsets[1]].map(|by| by / USUAL_RADIUS), &offsets[2..]);
        let middle = sides.0.iter().fold(Point::ORIGIN, |sum, side| sum + side.0.to_vec2() / sides.0.len() as f64);
        let stretch =
            stretch.after(Map::new([1.0 + squash, slant, slant, 1.0 - squash, 0.0, 0.0]).taking(middle, middle));
        let mut moves = offsets.chunks(2).map(|pair| Vec2::new(pair[0], pair[1]));
        let mut corners: Vec<Point> = sides.0.iter().zip(&mut moves).map(|(side, by)| side.0 + by).collect();
        corners.push(corners[0]);
        let inner = copies.0[1..].iter().zip(moves).map(|(copy, by)| copy.0 + by);
        let joints: Vec<Point> = [corners[0]].into_iter().chain(inner).chain([corners[1]]).collect();
        let back = Lie::default().between(corners[0], corners[1]).inverse().unwrap_or(Map::IDENTITY);
        [(copies, joints, back), (sides, corners, stretch)].map(|(chain, ends, frame)| {
            let links = chain.0.iter().zip(ends.windows(2));
            links.map(|((_, lie), ends)| frame.after(lie.between(ends[0], ends[1]))).collect()
        })
    }

    /// Takes one step towards a shape, given the distances to it. False once there are no more.
    pub fn polish(&mut self, shape: &Mask, field: &DistanceField) -> bool {
        self.climb.advance(|offsets| {
            let [maps, places] = Self::maps(&self.chains, self.stretch, offsets);
            let mut points = vec![Point::new(0.0, 0.0), Point::new(1.0, 0.0)];
            while points.len() * maps.len() <= MOST_POINTS {
                points = maps.iter().flat_map(|map| points.iter().map(|&point| map.apply(point))).collect();
            }
            let gap = |point: Point| {
                let (x, y) = field
                    .nearest((point.x as usize).min(shape.width() - 1), (point.y as usize).min(shape.height() - 1));
                (point - Point::new(x as f64 + 0.5, y as f64 + 0.5)).hypot2()
            };
            let all = places.iter().flat_map(|place| points.iter().map(|&point| gap(place.apply(point))));
            all.sum::<f64>() / points.len() as f64
        })
    }

    /// The scene of the curve in its places, and its agreement with the shape, if it is the shape.
    pub fn system(&self, shape: &Mask) -> Option<(System, f64)> {
        let [maps, places] = Self::maps(&self.chains, self.stretch, &self.climb.offsets);
        // The curve is kept unstretched, at the size and in the place of its first side.
        let [from, to] = [0.0, 1.0].map(|x| places[0].apply(Point::new(x, 0.0)));
        let frame = Map::spanning(from, to, places[0].determinant() < 0.0);
        let (mut blueprint, back) = (Blueprint::default(), frame.inverse()?);
        maps.iter().for_each(|map| blueprint.add_copy(0, 0, map.in_coordinates(frame)));
        places.iter().for_each(|place| blueprint.place(0, place.after(back)));
        let system = System::build(blueprint).ok().filter(|system| system.contractivity() < LARGEST_COPY)?;
        let (tolerance, grid) =
            (TOLERANCE + self.pen, Viewport { width: shape.width(), height: shape.height(), to_pixels: Map::IDENTITY });
        let drawn = attractor_mask(&system.clone().into(), grid.padded(MARGIN)).ok()?;
        let agreement = agreement(&drawn, &shape.padded(MARGIN), tolerance);
        (agreement > EXACT).then_some((system, agreement))
    }
}
