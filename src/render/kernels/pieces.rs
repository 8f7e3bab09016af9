//! The parts of an attractor that lie in view.
//!
//! An attractor is the union of its images under all compositions of maps of any one length. When
//! zoomed in, only a few of those images are in view, and each is a copy of the whole. So a deep zoom
//! costs no more than a distant view: draw the whole attractor through each of them.

use kurbo::{Point, Rect};

use crate::ifs::{Boxes, Map, Swarm, System};
use crate::render::Viewport;

/// Splitting stops at about this many pieces.
const MOST_PIECES: usize = 3000;
/// And after this many applications of a map, which slow maps could otherwise drag out for ever.
const MOST_WORK: usize = 1_500_000;
/// The points that stand for a set where formulas bend it: some seeds, for its tips, and some from the chaos game.
const TIPS: usize = 16;
const SAMPLES: usize = 48;

/// One copy of a set.
#[derive(Clone, Debug)]
pub(in crate::render) struct Piece {
    pub set: usize,
    /// From code space to pixels. Where all is affine, it includes the address's maps.
    pub place: Map,
    /// The parts, outermost first.
    pub address: Vec<u16>,
    /// In proportion to the chance that a point of the chaos game falls in this piece.
    pub weight: f64,
}

#[derive(Default)]
pub(super) struct Pieces {
    /// Copies that together cover all of the attractor that is in view, but for the fixed sets of `split`.
    pub whole: Vec<Piece>,
    /// Larger copies that were split, and have fixed sets.
    pub split: Vec<Piece>,
}

/// The pieces of set `root` that `view` sees.
pub(super) fn in_view(system: &System, root: usize, boxes: &Boxes, view: Viewport) -> Pieces {
    let whole = Piece { set: root, place: view.to_pixels, address: Vec::new(), weight: 1.0 };
    let (mut pieces, affine) = (Pieces { whole: vec![whole], split: Vec::new() }, system.is_affine(root));
    if affine && !system.contracts(root) {
        return pieces;
    }
    let members = system.graph().members();
    let samples = if affine { vec![Vec::new(); members.len()] } else { samples(system, root) };
    let seen = |piece: &Piece| {
        // Both boxes are estimates, so they get a margin.
        if affine || piece.address.is_empty() {
            let bounds = boxes[piece.set];
            return piece.place.apply_to_box(bounds.inflate(0.05 * bounds.width(), 0.05 * bounds.height()));
        }
        let mut points = samples[piece.set].clone();
        carry(system, &piece.address, &mut points);
        let boxes = points.iter().filter(|point| point.is_finite()).map(|&point| Rect::from_points(point, point));
        let seen = piece.place.apply_to_box(boxes.reduce(|all, next| all.union(next)).unwrap_or_default());
        seen.inflate(0.3 * seen.width(), 0.3 * seen.height())
    };
    let (mut chances, small) = (vec![None; members.len()], view.width.max(view.height) as f64 * 0.75);
    let mut work = 0;
    loop {
        let (mut next, before) = (Vec::new(), work);
        for piece in pieces.whole {
            let size = seen(&piece).size().max_side();
            if size <= small * if piece.address.is_empty() { 2.0 } else { 1.0 }
                || next.len() > MOST_PIECES
                || work > MOST_WORK
            {
                next.push(piece);
                continue;
            }
            let (members, depth) = (&members[piece.set], piece.address.len());
            work += members.len() * (4 + depth * samples[piece.set].len() + depth / 16);
            let chances: &Vec<f64> = chances[piece.set].get_or_insert_with(|| system.chances(piece.set));
            for (&index, chance) in members.iter().zip(chances) {
                let part = &system.parts()[index];
                let inner = part.copied().map(|set| Piece {
                    set,
                    place: part.transform.affine().filter(|_| affine).map_or(piece.place, |map| piece.place.after(map)),
                    address: [&piece.address[..], &[index as u16]].concat(),
                    weight: piece.weight * chance,
                });
                next.extend(inner.filter(|inner| seen(inner).overlaps(view.extent())));
            }
            pieces.split.extend(members.iter().any(|&part| system.parts()[part].copied().is_none()).then_some(piece));
        }
        // Keep the weights away from underflow.
        let heaviest = next.iter().map(|piece| piece.weight).fold(f64::MIN_POSITIVE, f64::max);
        next.iter_mut().for_each(|piece| piece.weight /= heaviest);
        pieces.whole = next;
        if work == before || pieces.whole.len() > MOST_PIECES {
            return pieces;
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
