//! Finding a curve that is made of equal copies of itself. It is a whole open line, or each side of a closed one.
//!
//! Equal copies have equal lengths. So once a corner is chosen, the lengths along the line give every other corner,
//! and the corners give the maps.

use std::ops::RangeInclusive;

use kurbo::{Point, Vec2};

use super::climb::Climb;
use crate::encode::auto::kernel::{Gene, simpler, spread};
use crate::ifs::{Blueprint, Map, Stage, System};
use crate::render::{Viewport, attractor_mask};
use crate::shape::{DistanceField, Mask, Region, agreement, contours};

const SIDES: RangeInclusive<usize> = 2..=8;
const COPIES: RangeInclusive<usize> = 2..=9;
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
/// A picture shows at least so many rounds of copies.
const FEWEST_ROUNDS: u32 = 2;
/// A round's corners are beyond the picture's stage if their mean squared distance from it is this many times the last's.
const OFF_THE_LINE: f64 = 1.5;
/// A stage can be told from the limit if its segments are at least this many pixels long.
const SHORTEST_SEGMENT: f64 = 4.0;
/// No copy of a curve that a picture can show is larger than this.
const LARGEST_COPY: f64 = 0.8;
/// What strays this many pixels beyond the shape still counts against a ring.
const MARGIN: usize = 16;
/// The ring is the picture if it agrees this well, to within the pen and this many pixels.
const EXACT: f64 = 0.98;
const TOLERANCE: usize = 2;

/// A line, as points that are evenly spaced along it.
pub struct Line {
    points: Vec<Point>,
    is_closed: bool,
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
    /// Where the one side of an open line ends.
    end: Option<Point>,
    /// The rounds of copies whose corners are polished. A picture stops at some stage.
    rounds: u32,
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
    /// The longer edge of a shape that is one thin, closed line, or one edge of an open one. A plot's axes often differ in scale, so a line that is
    /// longer one way comes a second time, made round.
    pub fn of(shape: &Mask) -> Vec<Self> {
        let edge = contours(shape).into_iter().max_by_key(Vec::len).unwrap_or_default();
        let centres: Vec<Point> = edge.iter().map(|&(x, y)| Point::new(x as f64 + 0.5, y as f64 + 0.5)).collect();
        let steps = centres.iter().zip(centres.iter().cycle().skip(1));
        let hollow: f64 = steps.map(|(from, to)| to.to_vec2().cross(from.to_vec2()) / 2.0).sum();
        let is_closed = hollow.abs() > LEAST_HOLLOW * shape.count() as f64;
        let centres = if is_closed { centres } else { open_path(shape) };
        let width = shape.count() / centres.len().max(1);
        if width > WIDEST_PEN || centres.len() < 2 {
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
            Some(Self { points, is_closed, stretch, pen: width / 2 })
        };
        if !is_closed {
            return walked(Map::IDENTITY).into_iter().collect();
        }
        // The line's own pixels lie thicker where it was stretched less, and those within it do not.
        let inside = shape.filled_body().centres().collect::<Vec<Point>>();
        let (longer, shorter) = spread(&inside).singular_values();
        let round = spread(&inside).after(Map::scaling(1.0 / (longer * shorter).sqrt()));
        [Map::IDENTITY].into_iter().chain((longer > STRETCHED * shorter).then_some(round)).filter_map(walked).collect()
    }

    /// The numbers of sides that it may have.
    pub fn sides(&self) -> RangeInclusive<usize> {
        if self.is_closed { SIDES } else { 1..=1 }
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
        let (whole, mut rings) = ((self.points.len() - usize::from(!self.is_closed)) as f64, Vec::<Ring>::new());
        let length = whole / sides as f64;
        for start in (0..=length as usize * usize::from(self.is_closed)).map(|start| start as f64) {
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
                    let (chains, climb) =
                        ([copies, places.clone()], Climb::new(2 * (count + sides + usize::from(!self.is_closed))));
                    let (end, stretch, pen) = ((!self.is_closed).then_some(to), self.stretch, self.pen);
                    rings.push(Ring {
                        chains,
                        end,
                        rounds: (MOST_POINTS / 2).ilog(count).max(FEWEST_ROUNDS),
                        stretch,
                        pen,
                        misfit,
                        climb,
                    });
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
    fn maps([copies, sides]: &[Chain; 2], end: Option<Point>, stretch: Map, offsets: &[f64]) -> [Vec<Map>; 2] {
        // An open line's corners can follow any stretch by themselves.
        let squashes = [offsets[0], offsets[1]].map(|by| if end.is_some() { 0.0 } else { by / USUAL_RADIUS });
        let ([squash, slant], offsets) = (squashes, &offsets[2..]);
        let middle = sides.0.iter().fold(Point::ORIGIN, |sum, side| sum + side.0.to_vec2() / sides.0.len() as f64);
        let stretch =
            stretch.after(Map::new([1.0 + squash, slant, slant, 1.0 - squash, 0.0, 0.0]).taking(middle, middle));
        let mut moves = offsets.chunks(2).map(|pair| Vec2::new(pair[0], pair[1]));
        let mut corners: Vec<Point> = sides.0.iter().zip(&mut moves).map(|(side, by)| side.0 + by).collect();
        corners.push(end.map_or(corners[0], |end| end + moves.next().unwrap_or_default()));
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
        let Self { chains, end, stretch, .. } = self;
        // The mean squared distance from the shape of the corners after some rounds.
        let loss = |offsets: &[f64], rounds: u32| {
            let [maps, places] = Self::maps(chains, *end, *stretch, offsets);
            let mut points = vec![Point::new(0.0, 0.0), Point::new(1.0, 0.0)];
            for _ in 0..rounds {
                points = maps.iter().flat_map(|map| points.iter().map(|&point| map.apply(point))).collect();
            }
            let gap = |point: Point| {
                let (x, y) = field
                    .nearest((point.x as usize).min(shape.width() - 1), (point.y as usize).min(shape.height() - 1));
                (point - Point::new(x as f64 + 0.5, y as f64 + 0.5)).hypot2()
            };
            let all = places.iter().flat_map(|place| points.iter().map(|&point| gap(place.apply(point))));
            all.sum::<f64>() / (points.len() * places.len()) as f64
        };
        if self.climb.advance(|offsets| loss(offsets, self.rounds)) {
            return true;
        }
        // The corners of rounds that the picture does not have would pull the others off it.
        let is_last = |&rounds: &u32| {
            loss(&self.climb.offsets, rounds + 1) > OFF_THE_LINE * loss(&self.climb.offsets, rounds).max(1.0)
        };
        let fewer = (FEWEST_ROUNDS - 1..self.rounds)
            .find(is_last)
            .map(|rounds| rounds.max(FEWEST_ROUNDS))
            .filter(|&own| own < self.rounds);
        fewer.map(|rounds| (self.rounds, self.climb) = (rounds, Climb::from(self.climb.offsets.clone()))).is_some()
    }

    /// The curve, or the scene of it in its places, and its agreement with the shape, if it is the shape. It shows the
    /// stage that agrees best, if that can be told from the limit.
    pub fn system(&self, shape: &Mask) -> Option<(System, f64)> {
        let [maps, places] = Self::maps(&self.chains, self.end, self.stretch, &self.climb.offsets);
        let simple = simplified(&self.chains[0], &maps).and_then(|simple| self.judged(&simple, &places, shape));
        simple.or_else(|| self.judged(&maps, &places, shape))
    }

    fn judged(&self, maps: &[Map], places: &[Map], shape: &Mask) -> Option<(System, f64)> {
        // The curve is kept unstretched, at the size and in the place of its first side.
        let [from, to] = [0.0, 1.0].map(|x| places[0].apply(Point::new(x, 0.0)));
        let frame = Map::spanning(from, to, places[0].determinant() < 0.0);
        let (mut blueprint, back) = (Blueprint::default(), frame.inverse()?);
        maps.iter().for_each(|map| blueprint.add_copy(0, 0, map.in_coordinates(frame)));
        places.iter().filter(|_| self.end.is_none()).for_each(|place| blueprint.place(0, place.after(back)));
        let system = System::build(blueprint).ok().filter(|system| system.contractivity() < LARGEST_COPY)?;
        let grid = Viewport { width: shape.width(), height: shape.height(), to_pixels: Map::IDENTITY }.padded(MARGIN);
        let (shape, side, scale) = (shape.padded(MARGIN), (to - from).hypot2().sqrt(), system.contractivity());
        let judged = |number: Option<u32>| {
            let system =
                system.clone().with_stage(number.map(|_| Stage { number, start: vec![from, to], ..Stage::default() }));
            let drawn = attractor_mask(&system.clone().into(), grid).ok()?;
            Some((agreement(&drawn, &shape, self.pen + 1), agreement(&drawn, &shape, self.pen + TOLERANCE), system))
        };
        let numbers =
            (FEWEST_ROUNDS..).take_while(|&number| side * libm::pow(scale, number.into()) >= SHORTEST_SEGMENT);
        let all = [None].into_iter().chain(numbers.map(Some)).filter_map(judged);
        let (_, agreement, system) = all.reduce(|best, next| if next.0 > best.0 { next } else { best })?;
        (agreement > EXACT).then_some((system, agreement))
    }
}

/// A curve's maps with simple scales and turns, if they all have such near, and their copies then still end at (1, 0).
fn simplified(copies: &Chain, maps: &[Map]) -> Option<Vec<Map>> {
    let mut corner = Point::ORIGIN;
    let next = |(&map, &(_, lie)): (&Map, &(Point, Lie))| {
        let Map { a, c, .. } = simpler(Gene::from_map(map))?.0.to_map();
        let from = corner;
        corner += Vec2::new(a, c) * if lie.is_backwards { -1.0 } else { 1.0 };
        Some(lie.between(from, corner))
    };
    let simple: Vec<Map> = maps.iter().zip(&copies.0).map(next).collect::<Option<_>>()?;
    ((corner - Point::new(1.0, 0.0)).hypot2() < 1e-8).then_some(simple)
}

/// The centres of the pixels along the longest of the shortest paths through a shape, if nearly all of it is that line.
fn open_path(shape: &Mask) -> Vec<Point> {
    // Each pixel in the order that it is reached from one, with the index of the pixel that it is reached from.
    let spread = |first: (usize, usize)| {
        let (mut seen, mut reached, mut next) = (Mask::new(shape.width(), shape.height()), vec![(first, 0)], 0);
        while let Some(&(pixel, _)) = reached.get(next) {
            for (x, y) in Region::of_pixel(pixel).grown(1).pixels() {
                if shape.get(x, y) && !seen.get(x, y) {
                    seen.set(x, y);
                    reached.push(((x, y), next));
                }
            }
            next += 1;
        }
        reached
    };
    let Some(reached) = shape.pixels().next().and_then(|any| Some(spread(spread(any).last()?.0))) else {
        return Vec::new();
    };
    let indices = std::iter::successors(Some(reached.len() - 1), |&at| (at > 0).then(|| reached[at].1));
    let mut path: Vec<Point> =
        indices.map(|at| reached[at].0).map(|(x, y)| Point::new(x as f64 + 0.5, y as f64 + 0.5)).collect();
    if path[0].x > path[path.len() - 1].x {
        path.reverse();
    }
    path
}
