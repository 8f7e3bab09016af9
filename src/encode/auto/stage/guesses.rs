//! Guessing the maps. Each takes a landmark to a smaller one, which leaves only a number or two to scan. A guess is tested
//! on a few probes, so that most are dropped after a handful.

use std::f64::consts::TAU;

use kurbo::{Point, Vec2};

use super::features::{Feature, Features};
use super::lines::Line;
use crate::encode::auto::kernel::{Disc, Ink, Work, norm};
use crate::ifs::Map;

/// The scales that a map may have. Nearer to 1, any map would fit.
pub const SCALES: [f64; 2] = [0.15, 0.9];
/// The ratio of each scale that is tried to the one before.
const SCALE_STEP: f64 = 1.035;
/// The pixels between the places along a line that are tried.
const SHIFT_STEP: f64 = 2.0;
/// A line's copy may overhang the line that it lies on by this share of its length. Ends are lost in junctions.
const OVERHANG: f64 = 0.25;
/// No copy of a line is tried that is shorter than this many pixels.
const SHORTEST_COPY: f64 = 9.0;
/// The turns at which a disc's copy is tried.
const TURNS: u32 = 96;
/// And the factors on its scale. A figure that others overlap holds a larger disc than its own.
const DISC_SCALES: [f64; 2] = [1.0, 0.93];
/// The fewest and the most landmarks that the probes are taken from.
const PROBED: [usize; 2] = [3, 24];
/// The most discs, which are three levels of a tree. In a lopsided one, the next largest may be at its tips.
const PROBED_DISCS: usize = 7;
/// The longest lines, whose copies are looked for.
const ORIGINALS: usize = 2;
/// The largest landmarks, which may be those copies.
pub const COPIES: usize = 64;
/// The probes of a disc are the features within this many of its radii, which are its own figure's if the way to them is
/// in the ink. That is looked at in so many places.
const AROUND_DISC: f64 = 1.8;
const SIGHTINGS: u32 = 24;
/// The most probes. Guesses are tested on the first [`QUICK_PROBES`].
const PROBES: usize = 256;
const QUICK_PROBES: usize = 48;
/// A probe's image may be off by this many pixels, and by a share of its distance from the landmark's copy.
const TOLERANCE: [f64; 2] = [1.5, 0.035];
/// It matches a feature if the sine of the angle between their directions is also below this.
const ALIGNED: f64 = 0.26;
/// A guess is dropped once more than the first share of the probes so far have missed the ink, or fewer than the second
/// have matched, or more lie across features than along them. Each count has [`SLACK`] probes to spare.
const MISSES: f64 = 0.25;
const MATCHES: f64 = 0.17;
const SLACK: f64 = 2.0;
/// Testing one probe.
pub const PROBE_WORK: usize = 25;

/// A map that may take the picture into itself.
pub struct Guess {
    /// A similarity, in the coordinates that the frame takes to pixels.
    pub map: Map,
    /// The features that its probes landed on.
    pub matched: Vec<usize>,
    /// Their share of the probes that said anything.
    pub purity: f64,
}

/// Tests maps on a picture.
pub struct Prober<'a> {
    pub ink: &'a Ink,
    /// If `ink` is only the holes in a picture, that picture. Each map must take it into itself too.
    pub around: Option<&'a Ink>,
    pub features: &'a Features,
    /// Features on the largest landmarks. However few are taken from the front, they are spread over them all.
    pub probes: &'a [Feature],
    /// To pixels, from coordinates in which the maps do not distort.
    pub frame: Map,
}

/// The probes, from each of some landmarks' features in turn. A long line gets no more than a short one, since any map
/// that slides it along itself would match them all.
fn probes(features: &Features, groups: Vec<Vec<usize>>) -> Vec<Feature> {
    let turns = groups.iter().filter(|group| !group.is_empty()).cycle().take(PROBES);
    // Steps of the golden ratio fill a range evenly.
    let spread = turns
        .zip(1..)
        .map(|(group, step)| group[((f64::from(step) * 0.618_034).fract() * group.len() as f64) as usize]);
    spread.map(|index| features.all[index]).collect()
}

/// The shortest lines are left out, as their copies lie beyond the picture's last stage.
pub fn probes_on_lines(features: &Features, lines: &[Line]) -> Vec<Feature> {
    let count = (lines.len() * 2 / 5).clamp(PROBED[0], PROBED[1]);
    probes(features, lines.iter().take(count).map(|line| line.features.clone()).collect())
}

/// The smallest discs are left out, for the same reason.
pub fn probes_round_discs(ink: &Ink, features: &Features, discs: &[Disc]) -> Vec<Feature> {
    let around = |disc: &Disc| {
        let is_in_sight = |point: Point| {
            (1..SIGHTINGS)
                .all(|step| ink.mask.contains(disc.centre.lerp(point, f64::from(step) / f64::from(SIGHTINGS))))
        };
        let is_near = |own: Feature| {
            own.direction.is_some()
                && norm(own.point - disc.centre) < AROUND_DISC * disc.radius
                && is_in_sight(own.point)
        };
        (0..features.all.len()).filter(|&index| is_near(features.all[index])).collect()
    };
    // The last stage has most of the figures.
    let least = (discs[discs.len() / 2].radius / SCALES[1] + 1.0).min(SCALES[1] * discs[0].radius);
    probes(features, discs.iter().take(PROBED_DISCS).filter(|disc| disc.radius > least).map(around).collect())
}

/// Whether a map, in pixels, leaves a probe on its own line. That is no evidence, since any map near the identity does.
fn slides(probe: &Feature, map: Map, tolerance: f64) -> bool {
    probe.direction.is_some_and(|direction| (map.apply(probe.point) - probe.point).cross(direction).abs() < tolerance)
}

impl Prober<'_> {
    /// The maps that lay one of the longest lines along another.
    pub fn along_lines(&self, lines: &[Line], work: &mut Work) -> Vec<Guess> {
        let (mut guesses, back) = (Vec::new(), self.frame.inverse().unwrap_or(Map::IDENTITY));
        let ends: Vec<[Point; 2]> =
            lines.iter().take(COPIES).map(|line| [line.from, line.to].map(|end| back.apply(end))).collect();
        for &[start, end] in ends.iter().take(ORIGINALS) {
            let Some(to_unit) = Map::spanning(start, end, false).inverse() else { continue };
            for (from, to) in ends.iter().flat_map(|&[from, to]| [(from, to), (to, from)]) {
                let (room, whole) = (norm(to - from), norm(end - start));
                let lengths =
                    std::iter::successors(Some((SCALES[0] * whole).max(SHORTEST_COPY)), |own| Some(own * SCALE_STEP));
                for length in
                    lengths.take_while(|&length| length < SCALES[1] * whole && length * (1.0 - 2.0 * OVERHANG) < room)
                {
                    let (way, overhang) = ((to - from) / room, OVERHANG * length);
                    for step in 0..=((room - length + 2.0 * overhang) / SHIFT_STEP) as usize {
                        let first = from + way * (step as f64 * SHIFT_STEP - overhang);
                        for is_mirrored in [false, true] {
                            let map = Map::spanning(first, first + way * length, is_mirrored).after(to_unit);
                            guesses.extend(self.test(map, first + way * (length / 2.0), work));
                        }
                    }
                }
            }
        }
        guesses
    }

    /// The maps that take the largest disc to another, at any turn.
    pub fn between_discs(&self, discs: &[Disc], work: &mut Work) -> Vec<Guess> {
        let (mut guesses, back) = (Vec::new(), self.frame.inverse().unwrap_or(Map::IDENTITY));
        let Some((largest, others)) = discs.split_first() else { return guesses };
        for disc in others.iter().filter(|disc| (SCALES[0]..SCALES[1]).contains(&(disc.radius / largest.radius))) {
            for (step, factor) in (0..2 * TURNS).flat_map(|step| DISC_SCALES.map(|factor| (step, factor))) {
                let (sine, cosine) = libm::sincos(TAU * f64::from(step / 2) / f64::from(TURNS));
                let way = Vec2::new(cosine, sine) * (factor * disc.radius / largest.radius);
                let (map, centre) =
                    (Map::spanning(Point::ORIGIN, way.to_point(), step % 2 == 1), back.apply(disc.centre));
                guesses.extend(self.test(map.taking(back.apply(largest.centre), centre), centre, work));
            }
        }
        guesses
    }

    /// The guess, if enough of the probes land on features like themselves. It is surest at `anchor`.
    pub fn test(&self, map: Map, anchor: Point, work: &mut Work) -> Option<Guess> {
        let (in_pixels, anchor) = (map.in_coordinates(self.frame), self.frame.apply(anchor));
        let (mut matched, mut misses, mut crossings) = (Vec::new(), 0.0, 0.0);
        for (tried, probe) in self.probes.iter().take(QUICK_PROBES).enumerate() {
            work.add(PROBE_WORK);
            let image = in_pixels.apply(probe.point);
            let tolerance = TOLERANCE[0] + TOLERANCE[1] * norm(image - anchor);
            // A probe that lands in a thicket, or deep in a solid, says nothing either way.
            if self.ink.distance(image) > tolerance - 0.5 {
                misses += 1.0;
            } else if !slides(probe, in_pixels, tolerance) {
                let index = self.matching(probe, in_pixels, tolerance);
                let Feature { point, direction } = self.features.all[self.features.nearest.to(image)];
                crossings += f64::from(index.is_none() && direction.is_some() && norm(point - image) < tolerance);
                matched.extend(index);
            }
            let (found, tried) = (matched.len() as f64, tried as f64);
            if misses > SLACK + MISSES * tried || found + SLACK < MATCHES * tried || found + SLACK < crossings {
                return None;
            }
        }
        let purity = matched.len() as f64 / (matched.len() as f64 + misses + crossings);
        (matched.len() as f64 > MATCHES * QUICK_PROBES as f64).then_some(Guess { map, matched, purity })
    }

    /// The feature that a map, in pixels, lays a probe on.
    pub fn matching(&self, probe: &Feature, map: Map, tolerance: f64) -> Option<usize> {
        let image = map.apply(probe.point);
        let (index, way) = (self.features.nearest.to(image), map.apply(probe.point + probe.direction?) - image);
        let Feature { point, direction } = self.features.all[index];
        (direction?.cross(way).abs() < ALIGNED * norm(way) && norm(point - image) < tolerance).then_some(index)
    }
}
