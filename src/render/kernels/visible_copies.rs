//! The copies of an attractor that lie in view.
//!
//! An attractor is the union of its images under all compositions of maps of any one length. When zoomed in, only a few
//! of those images are in view, and each is a copy of the whole. So a deep zoom costs no more than a distant view: draw
//! the whole attractor through each of them.

use kurbo::{Point, Rect};

use crate::ifs::{Boxes, Map, Swarm, System};
use crate::render::Viewport;

/// Splitting stops at about this many copies.
const MOST_COPIES: usize = 3000;
/// Splitting stops after this many applications of a map. Weakly contracting maps could otherwise drag it out for ever.
const MOST_WORK: usize = 1_500_000;
/// The seed points that mark a set's tips, where formula maps make its copies' boxes depend on samples.
const TIPS: usize = 16;
/// The points from the chaos game that are sampled along with those seeds.
const SAMPLES: usize = 48;

/// One copy of a set.
#[derive(Clone, Debug)]
pub(super) struct VisibleCopy {
    pub set: usize,
    /// From code space to pixels. If every map is affine, it includes the address's maps.
    pub place: Map,
    /// The parts, outermost first.
    pub address: Vec<u16>,
    /// In proportion to the chance that a point of the chaos game falls in this copy.
    pub weight: f64,
}

#[derive(Default)]
pub(super) struct VisibleCopies {
    /// Copies that together cover all of the attractor that is in view, but for the fixed sets of `split`.
    pub whole: Vec<VisibleCopy>,
    /// Larger copies that were split, and have fixed sets.
    pub split: Vec<VisibleCopy>,
}

/// The copies that make up the part of set `root` that is in `view`.
pub(super) fn in_view(system: &System, root: usize, boxes: &Boxes, view: Viewport) -> VisibleCopies {
    let whole = VisibleCopy { set: root, place: view.to_pixels, address: Vec::new(), weight: 1.0 };
    let (mut copies, affine) = (VisibleCopies { whole: vec![whole], split: Vec::new() }, system.is_affine(root));
    if affine && !system.contracts(root) {
        return copies;
    }
    let members = system.graph().members();
    let samples = if affine { vec![Vec::new(); members.len()] } else { samples(system, root) };
    let seen = |copy: &VisibleCopy| {
        // Both boxes are estimates, so they get a margin.
        if affine || copy.address.is_empty() {
            let bounds = boxes[copy.set];
            return copy.place.apply_to_box(bounds.inflate(0.05 * bounds.width(), 0.05 * bounds.height()));
        }
        let mut points = samples[copy.set].clone();
        carry(system, &copy.address, &mut points);
        let boxes = points.iter().filter(|point| point.is_finite()).map(|&point| Rect::from_points(point, point));
        let seen = copy.place.apply_to_box(boxes.reduce(|all, next| all.union(next)).unwrap_or_default());
        seen.inflate(0.3 * seen.width(), 0.3 * seen.height())
    };
    let (mut chances, small) = (vec![None; members.len()], view.width.max(view.height) as f64 * 0.75);
    let mut work = 0;
    loop {
        let (mut next, before) = (Vec::new(), work);
        for copy in copies.whole {
            let size = seen(&copy).size().max_side();
            if size <= small * if copy.address.is_empty() { 2.0 } else { 1.0 }
                || next.len() > MOST_COPIES
                || work > MOST_WORK
            {
                next.push(copy);
                continue;
            }
            let (members, depth) = (&members[copy.set], copy.address.len());
            work += members.len() * (4 + depth * samples[copy.set].len() + depth / 16);
            let chances: &Vec<f64> = chances[copy.set].get_or_insert_with(|| system.chances(copy.set));
            for (&index, chance) in members.iter().zip(chances) {
                let part = &system.parts()[index];
                let inner = part.copied().map(|set| VisibleCopy {
                    set,
                    place: part.transform.affine().filter(|_| affine).map_or(copy.place, |map| copy.place.after(map)),
                    address: [&copy.address[..], &[index as u16]].concat(),
                    weight: copy.weight * chance,
                });
                next.extend(inner.filter(|inner| seen(inner).overlaps(view.extent())));
            }
            copies.split.extend(members.iter().any(|&part| system.parts()[part].copied().is_none()).then_some(copy));
        }
        // Keep the weights away from underflow.
        let heaviest = next.iter().map(|copy| copy.weight).fold(f64::MIN_POSITIVE, f64::max);
        next.iter_mut().for_each(|copy| copy.weight /= heaviest);
        copies.whole = next;
        if work == before || copies.whole.len() > MOST_COPIES {
            return copies;
        }
    }
}

/// Applies an address's maps to points, innermost first.
pub(super) fn carry(system: &System, address: &[u16], points: &mut [Point]) {
    let mut scratch = Vec::new();
    address.iter().rev().for_each(|&part| system.parts()[usize::from(part)].transform.apply(points, &mut scratch));
}

/// Points of each set that `root` is made from.
fn samples(system: &System, root: usize) -> Vec<Vec<Point>> {
    let start = Swarm::new(system, root, SAMPLES);
    let mut swarm = start.clone();
    (0..12).for_each(|_| swarm.step_all(system));
    let points = |set: usize| {
        let tips = start.samples(set).iter().take(system.graph().members()[set].len().min(TIPS));
        tips.chain(swarm.samples(set)).map(|sample| sample.point).collect()
    };
    (0..system.graph().members().len()).map(points).collect()
}
