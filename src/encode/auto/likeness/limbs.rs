//! Legs, stalks and trunks. They have too little area for a search to spend copies on, so they are traced.

use super::beads::{Beads, Tile};
use crate::encode::auto::kernel::Gene;
use crate::ifs::Map;
use crate::order::ranked;
use crate::shape::{DistanceField, Mask, Target, middle_lines};

/// A part is solid if it holds a disc whose radius is this share of the shape's length.
const SOLID: f64 = 0.03;
/// A shape is thin if less than this share of it is solid.
const MOST_SOLID: f64 = 0.4;
/// A limb is at least this share of the shape's length. Anything shorter is a corner or a bump.
const SHORTEST: f64 = 0.06;
/// A copy on a limb is this many times as wide as the limb, since its own edges are ragged.
const WIDENING: f64 = 1.7;
/// Its scale lies in this range. A smaller one would not be seen.
const SCALES: [f64; 2] = [0.045, 0.14];
/// A shape that needs more copies than this on its limbs is lace, and is not helped by some of them.
const MOST_COPIES: usize = 72;

/// The solid parts of a mask.
fn body_of(mask: &Mask) -> Mask {
    let radius = (SOLID * mask.width().max(mask.height()) as f64).round() as usize;
    let body = mask.padded(1).inverted().widened(radius).inverted().widened(radius);
    Mask::from_fn(mask.width(), mask.height(), |x, y| body.get(x + 1, y + 1))
}

/// Whether a shape is mostly lines, lace or limbs.
pub fn is_thin(mask: &Mask) -> bool {
    (body_of(mask).count() as f64) < MOST_SOLID * mask.count() as f64
}

/// Copies along a shape's limbs.
pub struct Limbs {
    mask: Mask,
    tile: Tile,
    to_pixels: Map,
    /// In the target's pixels.
    copies: Vec<Map>,
}

impl Limbs {
    /// `None` if it has none, or too many.
    pub fn new(target: &Target, to_pixels: Map) -> Option<Self> {
        let (mask, tile, mut beads) = (target.mask(), Tile::of(target), Beads::new(target));
        let (body, to_paper) = (body_of(mask).dilated(1), DistanceField::new(&mask.padded(1).inverted())?);
        let thin = Mask::from_fn(mask.width(), mask.height(), |x, y| mask.get(x, y) && !body.get(x, y));
        for path in middle_lines(&thin).iter().filter(|path| path.len() as f64 >= SHORTEST * tile.length()) {
            let depths = path.iter().map(|point| to_paper.distance(point.x as usize + 1, point.y as usize + 1));
            let width = WIDENING * 2.0 * ranked(depths, path.len() / 2);
            beads.string(path, (width * tile.aspect() / tile.length()).clamp(SCALES[0], SCALES[1]));
        }
        (1..=MOST_COPIES).contains(&beads.maps.len()).then(|| Self {
            mask: mask.clone(),
            tile,
            to_pixels,
            copies: beads.maps,
        })
    }

    /// The copies for what a code's own leave bare.
    pub fn beside(&self, genes: &[Gene]) -> impl Iterator<Item = Gene> {
        let backs: Vec<Map> =
            genes.iter().filter_map(|gene| gene.to_map().in_coordinates(self.to_pixels).inverse()).collect();
        let is_bare = move |copy: &&Map| {
            let middle = copy.apply(self.tile.bounds.center());
            !backs.iter().any(|back| self.mask.contains(back.apply(middle)))
        };
        self.copies.iter().filter(is_bare).map(|&copy| self.tile.gene(copy))
    }
}
