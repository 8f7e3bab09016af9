//! Hit testing: which point and which copy of an attractor lie under the pointer.

use kurbo::Point;

use super::visible_copies::{carry, in_view};
use crate::ifs::{Map, Swarm, System};
use crate::render::Viewport;
use crate::render::palette::painting_order;

/// The points that stand for each copy in view.
const SAMPLES: usize = 192;
/// The most steps in one round. With many copies or long formulas, each copy gets fewer samples.
const MOST_WORK: usize = 60_000;
/// The search closes in on the place this many times, each on a view that just holds the nearest point so far.
const ROUNDS: usize = 5;

/// A point of the attractor that is in view and near `place`, both in pixels, and the part whose copy it is in. Among
/// the points within `reach` pixels, one in the topmost copy is chosen.
pub fn nearest(system: &System, view: Viewport, place: Point, reach: f64) -> Option<(Point, usize)> {
    let mut ranks = vec![0; system.parts().len()];
    painting_order(system, None).into_iter().enumerate().for_each(|(rank, part)| ranks[part] = rank);
    let mut layers = Vec::new();
    for (set, places) in system.placed_sets() {
        let mut swarm = Swarm::new(system, set, SAMPLES);
        (0..12).for_each(|_| swarm.step_all(system));
        layers.push((set, places, system.boxes(set).ok()?, swarm));
    }
    let (mut best, mut window) = (None::<(f64, Point, usize)>, (view, Map::IDENTITY));
    for _ in 0..ROUNDS {
        for (set, places, boxes, swarm) in &layers {
            let copies: Vec<_> =
                places.iter().flat_map(|&placed| in_view(system, *set, boxes, window.0.after(placed)).whole).collect();
            for copy in &copies {
                let cost = copies.len() * (1 + copy.address.len() * system.formula_size(*set));
                let samples = &swarm.samples(copy.set)[..(MOST_WORK / cost).clamp(1, SAMPLES)];
                let mut points: Vec<Point> = samples.iter().map(|sample| sample.point).collect();
                if !system.is_affine(*set) {
                    carry(system, &copy.address, &mut points);
                }
                let to_view = window.1.after(copy.place);
                for (point, sample) in points.into_iter().map(|point| to_view.apply(point)).zip(samples) {
                    let (part, gap) = (
                        copy.address.first().map_or(sample.part, |&part| part.into()),
                        (point - place).hypot2().sqrt(),
                    );
                    let cost = if gap <= reach { gap / (2.0 * reach) - ranks[part] as f64 } else { gap + 1.0 };
                    if view.extent().contains(point) && best.is_none_or(|best| cost < best.0) {
                        best = Some((cost, point, part));
                    }
                }
            }
        }
        let radius = (best?.0 - 1.0).max(reach);
        if radius * 2.0 >= window.0.width as f64 && window.1 != Map::IDENTITY {
            break;
        }
        let (side, back) = (2 * radius.ceil() as usize, Map::IDENTITY.taking(Point::new(radius, radius), place));
        window = (Viewport { width: side, height: side, to_pixels: back.inverse()?.after(view.to_pixels) }, back);
    }
    best.map(|(_, point, part)| (point, part))
}
