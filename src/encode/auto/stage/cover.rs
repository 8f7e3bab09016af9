//! From guesses to a few maps whose copies cover the picture, but for its fixed set. They are chosen greedily, each for
//! what it adds.

use kurbo::{Point, Vec2};

use super::features::Manner;
use super::guesses::{Guess, PROBE_WORK, Prober, SCALES};
use super::model::{Freedom, Moved};
use crate::encode::auto::kernel::{Ink, LeastSquares, MOST_EXACT, Work, robust_weight};
use crate::ifs::Map;
use crate::order::sort_by_number;

/// In each round, so many of the best guesses are aligned and measured, and up to as many of their quotients.
const SHORTLIST: usize = 10;
/// The choice is final after so many rounds in a row that add nothing.
const IDLE_ROUNDS: usize = 3;
/// A guess is dropped unless this share of what it matched is still uncovered.
const LEAST_FRESH: f64 = 0.25;
/// Guesses whose copies lie within this many pixels of each other are the same.
const SAME: f64 = 5.0;
/// How far a probe may be from the feature that it is aligned with, in pixels, in each round of iterated closest points.
const REACHES: [f64; 7] = [5.0, 4.0, 3.0, 2.5, 2.0, 1.5, 1.5];
/// A copy covers a feature if it comes within this many pixels, and spills where it is further than that from the ink.
const NEAR: f64 = 1.1;
/// A spilt feature counts for this much against a covered one. A true map spills too, by one stage beyond the tips.
const SPILL_COST: f64 = 0.6;
/// Once aligned, a true map keeps at least this share of the probes on the ink: those on lines, and on solids.
const ON_INK: [f64; 2] = [0.75, 0.93];
/// A map must cover at least this share of the features that no other does.
const LEAST_GAIN: f64 = 0.02;
/// The share of its gain that a map loses for mirroring, and for a half turn. Of a symmetric picture's many maps, that
/// leaves those that a person would give.
const MIRROR_COST: f64 = 0.04;
const TURN_COST: f64 = 0.04;
/// A measure of spill is taken on about this many features.
const SPILL_SAMPLES: usize = 500;

/// A map that has been aligned and measured.
struct Measured {
    map: Map,
    /// The features that it covers.
    covered: Vec<usize>,
    /// How many features' worth of its copy misses the ink.
    spilt: f64,
    /// The share of its gain that counts.
    trust: f64,
}

/// The maps that have been chosen so far, and those that are left.
pub struct Cover {
    guesses: Vec<Guess>,
    measured: Vec<Measured>,
    chosen: Vec<Measured>,
    /// The rounds in a row that have added no map.
    idle: usize,
    /// For each feature, the number of maps that cover it.
    pub counts: Vec<u8>,
}

impl Cover {
    pub fn new(guesses: Vec<Guess>, features: usize) -> Self {
        Self { guesses, measured: Vec::new(), chosen: Vec::new(), idle: 0, counts: vec![0; features] }
    }

    pub fn maps(&self) -> Vec<Map> {
        self.chosen.iter().map(|own| own.map).collect()
    }

    /// The share of the features that are covered.
    pub fn share(&self) -> f64 {
        self.counts.iter().filter(|&&count| count > 0).count() as f64 / self.counts.len() as f64
    }

    /// Drops the map that was chosen last, unless that would leave only one.
    pub fn drop_last(&mut self) -> bool {
        let has_spare = self.chosen.len() > 2;
        let last = self.chosen.pop_if(|_| has_spare);
        last.map(|last| last.covered.iter().for_each(|&index| self.counts[index] -= 1)).is_some()
    }

    /// Measures some more guesses, adds the best map, and drops any that this makes needless. False once there is no
    /// more to gain.
    pub fn grow(&mut self, prober: &Prober, work: &mut Work) -> bool {
        let Self { guesses, measured, chosen, idle, counts } = self;
        let fresh = |features: &[usize]| features.iter().filter(|&&index| counts[index] == 0).count() as f64;
        guesses.retain(|guess| fresh(&guess.matched) > LEAST_FRESH * guess.matched.len() as f64);
        let promise = |Guess { map, matched, purity }: &Guess| {
            fresh(matched) * purity * purity * map.contractivity() * plainness(*map)
        };
        sort_by_number(guesses, promise);
        let mut quotients: Vec<Map> = Vec::new();
        for turn in 0..2 * SHORTLIST {
            work.add(guesses.len() * PROBE_WORK);
            let Some(guess) = quotients.pop().or_else(|| Some(guesses.pop_if(|_| turn < SHORTLIST)?.map)) else {
                break;
            };
            let found = aligned(guess, prober, work);
            guesses.retain(|other| {
                [guess].iter().chain(found.iter().map(|(map, _)| map)).all(|&map| !is_same(other.map, map, prober))
            });
            if let Some((map, on_ink)) =
                found.filter(|&(map, _)| measured.iter().all(|other| !is_same(other.map, map, prober)))
            {
                // What was found is often a copy of a copy, from which a known map can be divided out.
                for (a, b) in measured.iter().chain(&*chosen).flat_map(|other| [(map, other.map), (other.map, map)]) {
                    let quotient = b
                        .inverse()
                        .map(|back| a.after(back))
                        .filter(|own| (a.contractivity()..SCALES[1]).contains(&own.contractivity()));
                    let is_known = |own: &Map| {
                        measured
                            .iter()
                            .chain(&*chosen)
                            .map(|other| &other.map)
                            .chain(&quotients)
                            .any(|&other| is_same(*own, other, prober))
                    };
                    let is_new = |own: &Map| !is_known(own) && !is_same(*own, map, prober);
                    let guess =
                        quotient.filter(is_new).and_then(|own| prober.test(own, own.apply(Point::ORIGIN), work));
                    quotients.extend(
                        guess
                            .filter(|guess| fresh(&guess.matched) > LEAST_FRESH * guess.matched.len() as f64)
                            .map(|guess| guess.map),
                    );
                }
                let (covered, spilt) = measure(map, prober, work);
                measured.push(Measured { map, covered, spilt, trust: plainness(map) * on_ink * on_ink });
            }
        }
        let least = LEAST_GAIN * counts.len() as f64;
        let gains = measured.iter().map(|own| (fresh(&own.covered) - SPILL_COST * own.spilt) * own.trust).zip(0..);
        let best = gains.reduce(|best, next| if next.0 > best.0 { next } else { best });
        let Some((_, index)) = best.filter(|best| best.0 > least && chosen.len() < MOST_EXACT) else {
            *idle += 1;
            return *idle < IDLE_ROUNDS && !guesses.is_empty();
        };
        measured[index].covered.iter().for_each(|&index| counts[index] += 1);
        chosen.push(measured.swap_remove(index));
        chosen.retain(|Measured { covered, .. }| {
            let is_needed = covered.iter().filter(|&&index| counts[index] == 1).count() as f64 > least;
            covered.iter().filter(|_| !is_needed).for_each(|&index| counts[index] -= 1);
            is_needed
        });
        *idle = 0;
        true
    }
}

fn plainness(map: Map) -> f64 {
    let (is_mirrored, turn) = (map.determinant() < 0.0, libm::atan2(map.c, map.a).abs() / std::f64::consts::PI);
    1.0 - if is_mirrored { MIRROR_COST + TURN_COST / 2.0 } else { TURN_COST * turn }
}

fn is_same(map: Map, other: Map, prober: &Prober) -> bool {
    let reach = prober.ink.mask.extent().size().to_vec2() / 3.0;
    let places = [Point::ORIGIN + reach, Point::ORIGIN - reach, Point::ORIGIN + reach.turn_90()];
    places.into_iter().all(|place| (map.apply(place) - other.apply(place)).hypot2() < SAME * SAME)
}

/// A guess after iterated closest points, and the share of the probes that it keeps on the ink, unless it turns out to be
/// wrong.
fn aligned(mut map: Map, prober: &Prober, work: &mut Work) -> Option<(Map, f64)> {
    let Prober { ink, around, features, probes, frame } = *prober;
    let back = frame.inverse()?;
    for reach in REACHES {
        let (mut equations, in_pixels) = (LeastSquares::new(Freedom::Similar.count()), map.in_coordinates(frame));
        for probe in probes {
            let Some(feature) = prober.matching(probe, in_pixels, reach).map(|index| features.all[index]) else {
                continue;
            };
            let normal = feature.direction.map_or(Vec2::ZERO, Vec2::turn_90);
            let (residual, mut gradient) = (normal.dot(in_pixels.apply(probe.point) - feature.point), [0.0; 4]);
            map.add_gradient(Freedom::Similar, back.apply(probe.point), frame.pull(normal), &mut gradient);
            equations.add(&gradient, residual, robust_weight(residual, reach / 2.0));
        }
        map = map.moved(Freedom::Similar, &equations.step());
        work.add(3 * PROBE_WORK * probes.len());
    }
    let in_pixels = map.in_coordinates(frame);
    let kept = probes.iter().filter(|probe| ink.distance(in_pixels.apply(probe.point)) < NEAR).count();
    let on_ink = kept as f64 / probes.len() as f64;
    let stays_in = |picture: &Ink| {
        let points = picture.edge.iter().step_by(picture.edge.len() / probes.len() + 1);
        let spilt = points.clone().filter(|&&point| picture.distance(in_pixels.apply(point)) > NEAR).count();
        spilt as f64 <= (1.0 - ON_INK[1]) * points.count() as f64
    };
    let is_true = match around {
        Some(picture) => on_ink >= ON_INK[0] && stays_in(picture),
        None => on_ink >= ON_INK[features.manner as usize],
    };
    (is_true && (SCALES[0]..SCALES[1]).contains(&map.contractivity())).then_some((map, on_ink))
}

/// The features that a map's copy covers, and how many features' worth of it misses the ink.
fn measure(map: Map, Prober { ink, features, frame, .. }: &Prober, work: &mut Work) -> (Vec<usize>, f64) {
    let (there, scale, all) = (map.in_coordinates(*frame), map.contractivity(), &features.all);
    let back = there.inverse().unwrap_or(Map::IDENTITY);
    let covered = (0..all.len()).filter(|&index| ink.distance(back.apply(all[index].point)) * scale < NEAR).collect();
    let stride = all.len().div_ceil(SPILL_SAMPLES);
    let spilt = all.iter().step_by(stride).filter(|own| ink.distance(there.apply(own.point)) > NEAR).count();
    work.add(PROBE_WORK / 2 * (all.len() + SPILL_SAMPLES));
    // Most of the edge of a solid stage is its last figures', whose copies all spill.
    (covered, if features.manner == Manner::Solids { 0.0 } else { scale * (spilt * stride) as f64 })
}
