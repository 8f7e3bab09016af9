//! The operator of a partitioned system: every block painted from one picture, to make the next.
//!
//! Blocks overlap a little and fade into each other, so that no seams show. The fade is defined on the continuous
//! picture, so it holds at any size.

use super::Area;
use super::block::Block;
use super::image::{Colour, Image};
use super::partition::TILE;

/// A fourth lane of 1, so that a weighted sum of colours adds up its weights too.
const UNIT: Colour = Colour::new([0.0, 0.0, 0.0, 1.0]);

/// The pixels that a block has a say in, and its weight at each: that of the column times that of the row.
pub(super) struct Footprint {
    pub area: Area,
    pub weights: [Vec<f32>; 2],
    scale: i32,
}

/// A block fades out over this share of its side, to each side of its edge. More blurs edges, and less shows seams.
const OVERLAP: f32 = 0.3;

fn overlap(side: i32) -> f32 {
    side as f32 * OVERLAP
}

impl Footprint {
    pub fn area(block: Area, scale: i32) -> Area {
        block.scaled(scale).grown(block.size.map(|side| (overlap(side) * scale as f32 - 0.5).ceil() as i32))
    }

    /// That of a block within `bounds`, when the picture is drawn `scale` times enlarged.
    pub fn new(block: Area, scale: i32, bounds: Area) -> Self {
        let area = Self::area(block, scale).within(bounds);
        let weights = [0, 1].map(|axis| {
            let (side, reach) = (block.size[axis] as f32, overlap(block.size[axis]));
            let weight = |pixel: i32| {
                let at = (pixel as f32 + 0.5) / scale as f32 - block.corner[axis] as f32;
                let ramp = ((at.min(side - at) + reach) / (2.0 * reach)).clamp(0.0, 1.0);
                ramp * ramp * (3.0 - 2.0 * ramp)
            };
            (area.corner[axis]..area.end()[axis]).map(weight).collect()
        });
        Self { area, weights, scale }
    }

    /// Adds a block to `sums`, or with a `sign` of −1 takes it off. `half` must hold what it copies, and `mean` is its
    /// domain's.
    pub fn paint(&self, sums: &mut Image, sign: f32, block: &Block, half: &Image, mean: Colour) {
        let (gain, domain) =
            block.copy.map(|copy| (copy.gain(), copy.domain.reader(block.area, self.scale, self.area, half))).unzip();
        let (gain, [across, down]) = (gain.unwrap_or_default(), &self.weights);
        let offset = block.colour + UNIT - gain * mean;
        for (row, (y, &down)) in self.area.rows().zip(down).enumerate() {
            for (column, (sum, &across)) in sums.row_mut(self.area, y).iter_mut().zip(across).enumerate() {
                *sum +=
                    domain.as_ref().map_or(offset, |own| gain * own.at(column, row) + offset) * (across * down * sign);
            }
        }
    }
}

/// A picture at half size, with a rim wide enough for the overlap of any block.
pub(super) fn source(picture: &Image, scale: i32) -> Image {
    let half = picture.halved();
    half.window(half.area.grown([(overlap(TILE) * scale as f32).ceil() as i32; 2]))
}

/// The mean of a block's domain in a half-size picture.
pub(super) fn domain_mean(block: &Block, scale: i32, half: &Image) -> Colour {
    block.copy.map_or(Colour::ZERO, |copy| half.mean(copy.domain.halved(block.area).scaled(scale)))
}

/// Turns weighted sums into colours.
pub(super) fn normalised(mut sums: Image) -> Image {
    sums.pixels.iter_mut().for_each(|sum| *sum = *sum / Colour::splat(sum.to_array()[3]) - UNIT);
    sums
}

/// The operator on pictures of one size.
pub(super) struct Operator<'a> {
    blocks: &'a [Block],
    footprints: Vec<Footprint>,
    scale: i32,
}

impl<'a> Operator<'a> {
    pub fn new(blocks: &'a [Block], grid: [i32; 2], scale: i32) -> Self {
        let bounds = Area::of_size(grid).scaled(scale);
        Self {
            blocks,
            footprints: blocks.iter().map(|block| Footprint::new(block.area, scale, bounds)).collect(),
            scale,
        }
    }

    pub fn apply(&self, picture: &Image) -> Image {
        let (half, mut sums) = (source(picture, self.scale), Image::grey(picture.area));
        for (block, footprint) in self.blocks.iter().zip(&self.footprints) {
            footprint.paint(&mut sums, 1.0, block, &half, domain_mean(block, self.scale, &half));
        }
        normalised(sums)
    }
}
