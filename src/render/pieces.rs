//! The parts of an attractor that lie in view.
//!
//! An attractor is the union of its images under all compositions of maps of any one length. When
//! zoomed in, only a few of those images are in view, and each is a copy of the whole. So a deep zoom
//! costs no more than a distant view: draw the whole attractor through each of them.

use kurbo::{Point, Rect};

use super::Viewport;
use crate::ifs::{Map, Swarm, System};

/// Splitting stops at about this many pieces.
const MOST_PIECES: usize = 3000;
/// And after this many applications of a map, which slow maps could otherwise drag out for ever.
const MOST_WORK: usize = 1_500_000;

/// One copy of the attractor.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    /// From code space to pixels. For an affine system it includes the address's maps.
    pub place: Map,
    /// The maps, outermost first.
    pub address: Vec<u16>,
    /// In proportion to the chance that a point of the chaos game falls in this piece.
    pub weight: f64,
}

#[derive(Default)]
pub(super) struct Pieces {
    /// Copies that together cover all of the attractor that is in view, but for `split`.
    pub whole: Vec<Piece>,
    /// Larger copies that were split. Their fixed sets belong to none of their parts.
    pub split: Vec<Piece>,
}

/// The pieces of the attractor that `view` sees. `bounds` holds the attractor.
pub(super) fn in_view(system: &System, bounds: Rect, view: Viewport) -> Pieces {
    let mut pieces =
        Pieces { whole: vec![Piece { place: view.to_pixels, address: Vec::new(), weight: 1.0 }], split: Vec::new() };
    let affine = system.is_affine();
    if affine && system.contractivity() >= 1.0 {
        return pieces;
    }
    let samples = if affine { Vec::new() } else { samples(system) };
    let seen = |piece: &Piece| {
        // Both boxes are estimates, so they get a margin.
        if affine || piece.address.is_empty() {
            return piece.place.apply_to_box(bounds.inflate(0.05 * bounds.width(), 0.05 * bounds.height()));
        }
        let mut points = samples.clone();
        carry(system, &piece.address, &mut points);
        let boxes = points.iter().filter(|point| point.is_finite()).map(|&point| Rect::from_points(point, point));
        let seen = piece.place.apply_to_box(boxes.reduce(|all, next| all.union(next)).unwrap_or_default());
        seen.inflate(0.3 * seen.width(), 0.3 * seen.height())
    };
    let (probabilities, small) = (system.probabilities(), view.width.max(view.height) as f64 * 0.75);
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
            work += probabilities.len() * (4 + piece.address.len() * samples.len() + piece.address.len() / 16);
            let innermost = piece.address.last().map(|&map| usize::from(map));
            for index in
                (0..probabilities.len()).filter(|&index| innermost.is_none_or(|next| system.may_follow(index, next)))
            {
                let part = Piece {
                    place: if affine { piece.place.after(system.maps()[index]) } else { piece.place },
                    address: [&piece.address[..], &[index as u16]].concat(),
                    weight: piece.weight * probabilities[index],
                };
                next.extend(seen(&part).overlaps(view.extent()).then_some(part));
            }
            pieces.split.extend((!system.fixed_sets().is_empty()).then_some(piece));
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
    address.iter().rev().for_each(|&map| system.apply(map.into(), points, &mut scratch));
}

fn samples(system: &System) -> Vec<Point> {
    let Ok(mut swarm) = Swarm::new(system, 48) else { return Vec::new() };
    let tips = swarm.points[..system.maps().len().min(16)].to_vec();
    (0..12).for_each(|_| swarm.step());
    [tips, swarm.points].concat()
}
