//! The parts of an attractor that lie in view.
//!
//! An attractor is the union of its images under all compositions of maps of any one length. When
//! zoomed in, only a few of those images are in view, and each is an affine copy of the whole. So a
//! deep zoom costs no more than a distant view: draw the whole attractor through each of them.

use kurbo::Rect;

use super::Viewport;
use crate::ifs::{Map, System};

/// Splitting stops at about this many pieces.
const MOST_PIECES: usize = 3000;
/// And after this many compositions, which slow maps could otherwise drag out for ever.
const MOST_COMPOSITIONS: usize = 400_000;

/// One copy of the attractor.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    /// From code space to pixels.
    pub place: Map,
    /// The outermost map, which gives the colour. `None` for the whole attractor.
    pub map: Option<u16>,
    /// The chance that a point of the chaos game falls in this piece.
    pub weight: f64,
}

/// Copies that together cover all of the attractor that is in view. `bounds` holds the attractor.
pub(super) fn in_view(system: &System, bounds: Rect, view: Viewport) -> Vec<Piece> {
    let mut pieces = vec![Piece { place: view.to_pixels, map: None, weight: 1.0 }];
    if system.contractivity() >= 1.0 {
        return pieces;
    }
    // The bounds are an estimate.
    let bounds = bounds.inflate(0.05 * bounds.width(), 0.05 * bounds.height());
    let probabilities = system.probabilities();
    let small = view.width.max(view.height) as f64 * 0.75;
    let mut compositions = 0;
    loop {
        let mut next = Vec::with_capacity(pieces.len());
        let before = compositions;
        for piece in &pieces {
            let seen = piece.place.apply_to_box(bounds);
            let limit = if piece.map.is_none() { 2.0 * small } else { small };
            if seen.width().max(seen.height()) <= limit || next.len() > MOST_PIECES {
                next.push(*piece);
                continue;
            }
            compositions += probabilities.len();
            for (index, (&map, probability)) in system.maps().iter().zip(&probabilities).enumerate() {
                let place = piece.place.after(map);
                if place.apply_to_box(bounds).overlaps(view.extent()) {
                    next.push(Piece {
                        place,
                        map: piece.map.or(Some(index as u16)),
                        weight: piece.weight * probability,
                    });
                }
            }
        }
        pieces = next;
        // Keep the weights away from underflow.
        let heaviest = pieces.iter().map(|piece| piece.weight).fold(f64::MIN_POSITIVE, f64::max);
        pieces.iter_mut().for_each(|piece| piece.weight /= heaviest);
        if compositions == before || compositions > MOST_COMPOSITIONS || pieces.len() > MOST_PIECES {
            return pieces;
        }
    }
}
