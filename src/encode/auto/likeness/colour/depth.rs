//! Colouring a tree. Its trunk has a colour, and each map fades its copy a share of the way to another, so the colour
//! goes by depth.

use crate::ifs::{Map, System, Tint};
use crate::shape::Target;

/// The most copies that are looked at.
const MOST_COPIES: usize = 1500;
/// The percentages that a map may keep of its copy's colours.
const KEPT: [u8; 8] = [0, 20, 35, 50, 62, 72, 80, 88];

type Colour = [f32; 3];

/// The colour under a copy's figure, with the copy's depth and its outermost map.
struct Sample {
    colour: Colour,
    depth: i32,
    outermost: usize,
}

/// The weighted mean of some colours.
fn mean(colours: impl Iterator<Item = (Colour, f32)>) -> Option<Colour> {
    let (sum, total) = colours.fold(([0.0; 3], 0.0), |(sum, total): (Colour, f32), (colour, weight)| {
        ([0, 1, 2].map(|at| sum[at] + weight * colour[at]), total + weight)
    });
    (total > 0.0).then(|| sum.map(|value| (value / total).clamp(0.0, 255.0)))
}

fn samples(target: &Target, system: &System) -> Vec<Sample> {
    let (mut copies, mut samples, mut next) = (vec![(Map::IDENTITY, 0, 0)], Vec::new(), 0);
    let last = system.stage_number().map_or(i32::MAX, |number| number as i32 - 1);
    while let Some(&(place, depth, outermost)) = copies.get(next) {
        for point in system.fixed_sets().map(|set| place.after(set.place).apply((0.5, 0.4).into())) {
            let colour = target.mask().contains(point).then(|| target.colour_at(point.x as usize, point.y as usize));
            samples.extend(colour.map(|colour| Sample { colour: colour.map(f32::from), depth, outermost }));
        }
        if depth < last && copies.len() < MOST_COPIES {
            let inner = |(index, &map): (usize, &Map)| {
                (place.after(map), depth + 1, if depth == 0 { index } else { outermost })
            };
            copies.extend(system.maps().iter().enumerate().map(inner));
        }
        next += 1;
    }
    samples
}

/// A system with fixed sets, in the target's pixels, in the colours that fit best by least squares.
pub fn tinted_by_depth(target: &Target, system: &System) -> Option<System> {
    let (samples, count) = (samples(target, system), system.maps().len());
    let first = || mean(samples.iter().map(|sample| (sample.colour, 1.0)));
    let trunk =
        mean(samples.iter().filter(|sample| sample.depth == 0).map(|sample| (sample.colour, 1.0))).or_else(first)?;
    // Every level counts alike, however many copies it has.
    let branches = || {
        samples.iter().filter(|sample| sample.depth > 0).map(|own| (own, libm::powf(count as f32, -own.depth as f32)))
    };
    let fit = |keep: u8| {
        let faded = |sample: &Sample| 1.0 - libm::powf(f32::from(keep) / 100.0, sample.depth as f32);
        // A map that keeps nothing gives its whole copy one colour, so each may then have its own.
        let goal = |map: usize| {
            let own = branches().filter(|(sample, _)| keep > 0 || sample.outermost == map);
            let beyond =
                |sample: &Sample| [0, 1, 2].map(|at| trunk[at] + (sample.colour[at] - trunk[at]) / faded(sample));
            mean(own.map(|(sample, weight)| (beyond(sample), weight * faded(sample) * faded(sample)))).unwrap_or(trunk)
        };
        let goals: Vec<Colour> = (0..count).map(goal).collect();
        let error = |sample: &Sample, at: usize| {
            trunk[at] + faded(sample) * (goals[sample.outermost][at] - trunk[at]) - sample.colour[at]
        };
        let errors = branches().flat_map(|(sample, weight)| (0..3).map(move |at| (sample, at, weight)));
        (errors.map(|(sample, at, weight)| weight * error(sample, at) * error(sample, at)).sum::<f32>(), keep, goals)
    };
    let (_, keep, goals) = KEPT.into_iter().map(fit).min_by(|a, b| a.0.total_cmp(&b.0))?;
    let tint = |colour: Colour, keep: u8| Some(Tint { colour: colour.map(|value| (value + 0.5) as u8), keep });
    let paint = |parts: &mut Vec<crate::ifs::Part>| {
        let tints = goals.iter().map(|&goal| tint(goal, keep)).chain(std::iter::repeat(tint(trunk, 0)));
        parts.iter_mut().zip(tints).for_each(|(part, tint)| part.tint = tint);
    };
    system.clone().with_parts(paint).ok()
}
