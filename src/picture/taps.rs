//! Keeping or dropping a piece of a picture by pointing at it.

use super::cells::Cells;
use super::layers::{Layers, LeftOut};
use crate::shape::{Components, Mask, Region};

/// Ink nearer than this share of the picture's longer side is always one piece, unless it is solid.
const LEAST_GAP: f64 = 0.012;
/// Ink farther apart than about this share of the picture's longer side is never one piece.
const MOST_GAP: f64 = 0.05;
/// A solid component with this share of the ink is a thing of its own, such as one of two leaves.
const OWN_SHARE: f64 = 0.05;
/// A solid component has this many pixels for each one on its outline.
const SOLID: usize = 5;
/// This many components count as a cloud of dots, whose spacing then sets the gap.
const CLOUD: usize = 100;

/// Toggles the piece nearest to each tap in turn. A tap is x, y and a radius, in the layers' pixels.
pub(super) fn apply(layers: &mut Layers, taps: impl Iterator<Item = [f64; 3]>) {
    // Each toggled piece with the reason that it had, so that a second tap undoes the first exactly.
    let mut toggled: Vec<(Vec<u32>, Option<LeftOut>)> = Vec::new();
    for tap in taps {
        let Some(pixel) = nearest_ink(layers, tap) else { continue };
        let at = layers.index(pixel);
        let (piece, reason) = match toggled.iter().rposition(|(piece, _)| piece.contains(&(at as u32))) {
            Some(earlier) => toggled.remove(earlier),
            None => {
                let (piece, was) = (piece_at(layers, pixel), layers.reasons[at]);
                toggled.push((piece.clone(), was));
                (piece, was.is_none().then_some(LeftOut::Dropped))
            }
        };
        piece.iter().for_each(|&at| layers.reasons[at as usize] = reason);
    }
}

fn nearest_ink(layers: &Layers, [x, y, radius]: [f64; 3]) -> Option<(usize, usize)> {
    let distance = |(column, row): (usize, usize)| {
        let [dx, dy] = [column as f64 + 0.5 - x, row as f64 + 0.5 - y].map(|gap| (gap.abs() - 0.5).max(0.0));
        (dx * dx + dy * dy).sqrt()
    };
    let [x0, y0, x1, y1] = [x - radius, y - radius, x + radius + 1.0, y + radius + 1.0].map(|edge| edge as usize);
    let near = Region { x0, y0, x1, y1 }.within(layers.extent()).pixels();
    near.filter(|&pixel| layers.inked[layers.index(pixel)] && distance(pixel) <= radius)
        .min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
}

/// The indices of what a person would take for one thing with the inked `pixel`.
fn piece_at(layers: &Layers, pixel: (usize, usize)) -> Vec<u32> {
    use LeftOut::{Axes, ColourBar, Frame, Grid, Legend, Watermark};
    let reason = layers.reasons[layers.index(pixel)];
    let alike = layers.ink_of(reason);
    let whole = matches!(reason, Some(Axes | ColourBar | Frame | Grid | Legend | Watermark));
    let piece = if whole { alike } else { cluster_at(&alike, pixel) };
    piece.pixels().map(|pixel| layers.index(pixel) as u32).collect()
}

fn cluster_at(ink: &Mask, pixel: (usize, usize)) -> Mask {
    let extent = Region::of_size(ink.width(), ink.height());
    let (components, outline, total) = (Components::new(ink), ink.outline(), ink.count());
    let seed = (pixel.1 * ink.width() + pixel.0) as u32;
    let stands_alone = |piece: &[u32]| {
        piece.len() as f64 >= OWN_SHARE * total as f64
            && piece.len() >= SOLID * piece.iter().filter(|&&at| outline.cells()[at as usize]).count()
    };
    let own = components.pieces().find(|piece| piece.contains(&seed)).unwrap_or_default();
    let (side, count) = (extent.long_side() as f64, components.pieces().count());
    // The space between words is less than the height of a letter.
    let letter = Region::around(own.iter().map(|&at| components.position(at))).map_or(0, Region::long_side) as f64;
    let mut gap = if letter < 2.0 * MOST_GAP * side { letter } else { 0.0 };
    if count >= CLOUD {
        gap = gap.max((ink.region().map_or(0, Region::area) as f64 / count as f64).sqrt());
    }
    let gap = gap.clamp(LEAST_GAP * side, MOST_GAP * side).ceil() as usize;
    let linkable = components.retain(|piece| piece[0] == own[0] || !stands_alone(piece));
    let clusters = Cells::new(extent, gap, linkable.pixels()).clusters();
    Mask::from_fn(ink.width(), ink.height(), |x, y| linkable.get(x, y) && clusters.of((x, y)) == clusters.of(pixel))
}
