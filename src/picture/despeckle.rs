//! Removing specks of dirt, while keeping a shape that is itself made of dust.

use super::cells::Cells;
use crate::shape::{Components, Mask, Region};

/// A piece with less than this share of the largest piece's pixels is a speck. The dot of an i is not.
const SPECK_SHARE: f64 = 0.01;
/// If specks hold more than this share of all pixels, the dust is the shape.
const DUST_SHARE: f64 = 0.04;
/// A scanner's or a page's edge lies within this share of the picture from its border.
const EDGE_BAND: f64 = 0.04;
/// An outlying dot is farther from other ink than the figure's size divided by this.
const STRAY_GAP: usize = 60;
/// The least gap, in pixels, between an outlying dot and other ink.
const STRAY_DOT: usize = 6;
/// Outlying dots hold under this share of the ink in all. With more, they are a sparse part of the figure.
const STRAY_SHARE: f64 = 0.004;
/// The most outlying dots that are dropped. With more, they are a sparse part of the figure.
const MOST_STRAYS: usize = 60;
/// One outlying dot, or a pair, holds under this share of the ink.
const ONE_STRAY_SHARE: f64 = 0.0005;
/// A solid shape has this many pixels for each one on its outline.
const SOLID: usize = 8;
/// The most pieces in a pen drawing. Dust has more.
const MOST_STROKES: usize = 12;
/// Specks within the picture's longer side divided by this of a figure may be its fringe, and are kept.
const FRINGE: usize = 40;
/// A pinhole is this many times smaller than a speck, which spares an eye or a keyhole.
const PINHOLE: usize = 4;
/// Up to this many specks in a two-tone picture are taken as deliberate, since dirt comes in larger numbers.
const DELIBERATE: usize = 2;

/// Whether a mask has too few specks for them to be dirt.
pub(super) fn has_few_specks(mask: &Mask) -> bool {
    let pieces = Components::new(mask);
    let limit = speck_limit(&pieces);
    pieces.pieces().filter(|piece| piece.len() < limit).count() <= DELIBERATE
}

/// Drops the scanner's edge and the specks that are plainly dirt, and nothing from a shape made
/// of dust. In a `clean` picture only specks well away from a solid shape count as dirt.
pub(super) fn carefully(mask: &Mask, clean: bool) -> Mask {
    let mask = if clean { mask.clone() } else { without_edges(mask) };
    let pieces = Components::new(&mask);
    let limit = speck_limit(&pieces);
    let body = pieces.retain(|piece| piece.len() >= limit);
    let (total, kept) = (mask.count(), body.count());
    let solid = kept > SOLID * body.outline().count();
    let one_drawing = pieces.pieces().filter(|piece| piece.len() >= limit).count() <= MOST_STROKES;
    if (total - kept) as f64 > DUST_SHARE * total as f64 || !(solid || (one_drawing && !clean)) {
        return if clean { without_strays(&mask, &pieces) } else { mask };
    }
    if solid && !clean {
        return body;
    }
    // Specks that hug the body may be a fractal's outer fringe.
    let reach = mask.width().max(mask.height()) / FRINGE + 1;
    let mut near = Mask::new(mask.width() / reach + 1, mask.height() / reach + 1);
    for (x, y) in body.pixels() {
        near.set(x / reach, y / reach);
    }
    pieces.retain(|piece| {
        let (x, y) = pieces.position(piece[0]);
        (0..9).any(|step| near.get((x / reach + step % 3).wrapping_sub(1), (y / reach + step / 3).wrapping_sub(1)))
    })
}

/// Drops the few outlying dots far from a dense figure, such as a chaos game's first points.
fn without_strays(mask: &Mask, pieces: &Components) -> Mask {
    let extent = Region::of_size(mask.width(), mask.height());
    let gap = mask.region().map_or(0, Region::long_side) / STRAY_GAP;
    let clusters = Cells::new(extent, gap.max(STRAY_DOT), mask.pixels()).clusters();
    let mut sizes = vec![(0, 0); clusters.count];
    let cluster = |piece: &[u32]| clusters.of(pieces.position(piece[0]));
    for piece in pieces.pieces() {
        let size = &mut sizes[cluster(piece)];
        *size = (size.0 + 1, size.1 + piece.len());
    }
    let total = mask.count();
    let is_stray = |&(dots, ink): &(usize, usize)| dots <= 2 && ink as f64 <= ONE_STRAY_SHARE * total as f64;
    let (strays, ink) =
        sizes.iter().filter(|size| is_stray(size)).fold((0, 0), |sum, size| (sum.0 + 1, sum.1 + size.1));
    if strays > MOST_STRAYS || ink as f64 > STRAY_SHARE * total as f64 {
        return mask.clone();
    }
    pieces.retain(|piece| !is_stray(&sizes[cluster(piece)]))
}

/// Drops the scanner's edge and every speck, and fills every pinhole.
pub(super) fn thoroughly(mask: &Mask) -> Mask {
    let pieces = Components::new(&without_edges(mask));
    let limit = speck_limit(&pieces);
    let body = pieces.retain(|piece| piece.len() >= limit);
    Components::new(&body.inverted()).retain(|hole| hole.len() >= limit / PINHOLE).inverted()
}

fn speck_limit(pieces: &Components) -> usize {
    let largest = pieces.pieces().map(<[u32]>::len).max().unwrap_or(0);
    (largest as f64 * SPECK_SHARE) as usize
}

/// Drops long pieces that lie along the border, unless they are all there is.
fn without_edges(mask: &Mask) -> Mask {
    let (width, height) = (mask.width(), mask.height());
    let band = (width.max(height) as f64 * EDGE_BAND) as usize;
    let pieces = Components::new(mask);
    let rest = pieces.retain(|piece| {
        let positions = || piece.iter().map(|&index| pieces.position(index));
        let in_band = positions().all(|(x, y)| x.min(y).min(width - 1 - x).min(height - 1 - y) < band);
        let (x0, y0) = pieces.position(piece[0]);
        let long = positions().any(|(x, y)| x.abs_diff(x0).max(y.abs_diff(y0)) > 2 * band);
        !(in_band && long)
    });
    if rest.count() * 10 > mask.count() { rest } else { mask.clone() }
}
