//! Guessing a folded curve, such as a dragon, at a stage so low that its segments show. It touches itself, so it cannot
//! be followed like a plain line. But it has two loose ends, and the corners of every earlier stage lie on it.

use std::f64::consts::TAU;

use kurbo::{Point, Vec2};

use super::features::{Features, principal_axis};
use super::guesses::PROBE_WORK;
use crate::encode::auto::kernel::{Ink, Work, norm};
use crate::ifs::Map;

/// At a loose end, the ink crosses a circle of this many pixels only once. So many places on the circle are looked at.
const END_RADIUS: f64 = 4.5;
const AROUND_END: u32 = 24;
/// With more loose ends than this, a picture is no such curve. One that doubles back has a few besides its own two.
const MOST_ENDS: usize = 24;
/// Its ends are at least this share of the picture's longer side apart.
const LEAST_SPAN: f64 = 0.3;
/// The angles of the first segment that are tried, in degrees.
const ANGLES: std::ops::RangeInclusive<i32> = -50..=50;
const FLATTEST: i32 = 15;
/// A guess is tested on the corners of the first stage that has at least this many.
const CORNERS: usize = 48;
/// They must be within this many pixels of the ink on average.
const NEAR: f64 = 0.6;

/// The places where a line just stops.
fn loose_ends(ink: &Ink, features: &Features) -> Vec<Point> {
    let ways: Vec<Vec2> =
        (0..AROUND_END).map(|step| libm::sincos(TAU * f64::from(step) / f64::from(AROUND_END)).into()).collect();
    let mut ends: Vec<Point> = Vec::new();
    for point in features.all.iter().map(|feature| feature.point) {
        let inked = || ways.iter().map(|&way| ink.distance(point + way * END_RADIUS) < 0.4);
        let crossings = inked().zip(inked().cycle().skip(1)).filter(|&(here, next)| here && !next).count();
        if crossings == 1 && inked().filter(|&is_inked| is_inked).count() < ways.len() / 4 && ends.len() <= MOST_ENDS {
            // The very end is the last ink on the way from that crossing.
            let (from, ..) =
                principal_axis(ways.iter().zip(inked()).filter(|own| own.1).map(|(&way, _)| point + way * END_RADIUS));
            let onwards =
                (0..2 * END_RADIUS as u32).map(|step| from.lerp(point, 1.0 + f64::from(step) / (2.0 * END_RADIUS)));
            let end = onwards.take_while(|&own| ink.distance(own) < 0.0).last().unwrap_or(point);
            ends.extend(ends.iter().all(|&other| norm(other - end) > END_RADIUS).then_some(end));
        }
    }
    ends
}

/// The curve's maps and its ends, in pixels. Its first stage is two equal segments, or three that form a Z.
pub fn guess(ink: &Ink, features: &Features, work: &mut Work) -> Option<(Vec<Map>, [Point; 2])> {
    work.add(features.all.len() * PROBE_WORK * AROUND_END as usize / 2);
    let ends = Some(loose_ends(ink, features)).filter(|ends| ends.len() <= MOST_ENDS)?;
    let (mut best, mut least) = (None, NEAR);
    for (from, to) in ends.iter().enumerate().flat_map(|(at, &from)| ends[at + 1..].iter().map(move |&to| (from, to))) {
        let frame = Map::spanning(from, to, false);
        let is_long = norm(to - from) > LEAST_SPAN * ink.mask.width().max(ink.mask.height()) as f64;
        let angles = ANGLES
            .filter(|degrees| is_long && degrees.abs() >= FLATTEST)
            .map(|degrees| f64::from(degrees).to_radians());
        work.add(2 * PROBE_WORK * angles.clone().count());
        for maps in angles.flat_map(|angle| generators(angle, |corner| ink.distance(frame.apply(corner)) < NEAR)) {
            let mut corners = vec![Point::new(0.0, 0.0), Point::new(1.0, 0.0)];
            let mut distance = 0.0;
            while corners.len() < 2 * CORNERS && distance < 4.0 * NEAR {
                corners = maps.iter().flat_map(|map| corners.iter().map(|&corner| map.apply(corner))).collect();
                distance = corners.iter().map(|&corner| ink.distance(frame.apply(corner)).max(0.0)).sum::<f64>()
                    / corners.len() as f64;
                work.add(PROBE_WORK * corners.len());
            }
            // A plainer way to lay the copies comes first, and keeps its place unless another is clearly better.
            if distance < least {
                (best, least) = (
                    Some((maps.iter().map(|map| map.in_coordinates(frame)).collect(), [from, to])),
                    0.8 * distance - 0.01,
                );
            }
        }
    }
    best
}

/// The maps of each first stage from (0, 0) to (1, 0) that sets off at an angle, with its copies laid every way, if
/// its corners are inked.
fn generators(angle: f64, is_inked: impl Fn(Point) -> bool) -> impl Iterator<Item = Vec<Map>> {
    let (start, end, (sine, cosine)) = (Point::new(0.0, 0.0), Point::new(1.0, 0.0), libm::sincos(angle));
    let apex = Point::new(0.5, sine / cosine / 2.0);
    let laid = |from, to, way: u32| {
        if way & 1 == 0 { Map::spanning(from, to, way & 2 != 0) } else { Map::spanning(to, from, way & 2 != 0) }
    };
    // The Z's middle segment is as long as the others, so its length r has 3r² − 4r cos θ + 1 = 0.
    let length = (2.0 * cosine + (4.0 * cosine * cosine - 3.0 + 1e-9).sqrt()) / 3.0;
    let (first, second) =
        (Point::new(length * cosine, length * sine), Point::new(1.0 - length * cosine, -length * sine));
    let zigzag = (length.is_finite() && is_inked(first) && is_inked(second))
        .then(|| vec![laid(start, first, 0), laid(first, second, 0), laid(second, end, 0)]);
    (0..16 * u32::from(is_inked(apex)))
        .map(move |ways| vec![laid(start, apex, ways / 4), laid(apex, end, ways % 4)])
        .chain(zigzag)
}
