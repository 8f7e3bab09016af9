//! The order of a code's bits, and the context of each. A change here is a change of the format.

use super::Area;
use super::block::{Block, Copying, Domain};
use super::bytes::Header;
use super::entropy::{Channel, MAGNITUDE_CONTEXTS};
use super::image::Colour;
use super::neighbours::{Context, Neighbours};
use super::partition::{Axis, CELL, TILE, can_halve, walk};

/// Blocks have this many different areas.
const AREAS: usize = 2 * (TILE / CELL).ilog2() as usize + 1;

// Each kind of bit has a run of contexts, which starts where the last one's ends.
const IS_HALVED: usize = 0;
const AXIS: usize = IS_HALVED + 3 * AREAS;
const IS_COPY: usize = AXIS + 9;
const IS_PREDICTED: usize = IS_COPY + 3 * AREAS.div_ceil(2);
const RESIDUAL: usize = IS_PREDICTED + 3 * 3 * 2;
const IS_ALIGNED: usize = RESIDUAL + 3 * MAGNITUDE_CONTEXTS;
const OFFSET: usize = IS_ALIGNED + 3;
const ISOMETRY: usize = OFFSET + 3 * MAGNITUDE_CONTEXTS;
const IS_NEGATIVE: usize = ISOMETRY + 2 * 8;
const CONTRAST: usize = IS_NEGATIVE + 2;
const HAS_HUE: usize = CONTRAST + MAGNITUDE_CONTEXTS;
pub(super) const CONTEXTS: usize = HAS_HUE + 2;

/// No colour is given more finely than this, which is about half a level of red, green and blue.
const FINEST_STEP: f32 = 1.0;

/// How many times a block's area is the smallest one's, as a power of 2.
fn rank(area: Area) -> usize {
    (area.pixels() / (CELL * CELL) as usize).ilog2() as usize
}

/// Whether an area is halved, and along which axis.
pub(super) fn split(channel: &mut impl Channel, area: Area, context: Context, axis: Option<Axis>) -> Option<Axis> {
    let (allowed, [above, beside]) = ([0, 1].map(|axis| can_halve(area, axis)), context.is_finer.map(usize::from));
    if allowed == [false; 2] || !channel.bit(Some(IS_HALVED + 3 * rank(area) + above + beside), axis.is_some()) {
        return None;
    }
    Some(match allowed {
        [true, true] => {
            let shape = (1 + (area.size[0] - area.size[1]).signum()) as usize;
            channel.bit(Some(AXIS + 3 * shape + 1 + above - beside), axis == Some(1)).into()
        }
        [_, down] => down.into(),
    })
}

pub(super) fn is_copy(channel: &mut impl Channel, area: Area, context: Context, value: bool) -> bool {
    channel.bit(Some(IS_COPY + 3 * (rank(area) / 2) + context.copies), value)
}

/// Whether a domain overlaps its block. Such a domain is often not even turned, as along a straight edge.
fn is_near(offset: [i8; 2]) -> bool {
    offset.iter().all(|own| own.unsigned_abs() <= 1)
}

pub(super) fn offset(channel: &mut impl Channel, [x, y]: [i8; 2]) -> [i8; 2] {
    let mut part = |kind: usize, value: i8| {
        let value = channel.integer(IS_ALIGNED + kind, OFFSET + kind * MAGNITUDE_CONTEXTS, value.into());
        value.clamp(-i32::from(i8::MAX), i8::MAX.into()) as i8
    };
    let x = part(0, x);
    [x, part(if x.abs() <= 1 { 1 } else { 2 }, y)]
}

pub(super) fn copying(channel: &mut impl Channel, own: Copying) -> Copying {
    let offset = offset(channel, own.domain.offset);
    let near = usize::from(is_near(offset));
    // The three bits walk down a binary tree, whose nodes are the contexts.
    let leaf = (0..3).rev().fold(1, |node, place| {
        2 * node + usize::from(channel.bit(Some(ISOMETRY + 8 * near + node), own.domain.isometry >> place & 1 == 1))
    });
    let is_negative = channel.bit(Some(IS_NEGATIVE + near), own.contrast < 0);
    let strength = channel.magnitude(CONTRAST, own.contrast.unsigned_abs()) as i32;
    Copying {
        domain: Domain { offset, isometry: leaf as u8 - 8 },
        contrast: if is_negative { -strength } else { strength },
        has_hue: channel.bit(Some(HAS_HUE + near), own.has_hue),
    }
}

/// The residual of the channel `index`, after those of the channels before it.
pub(super) fn residual(channel: &mut impl Channel, context: Context, index: usize, all: [i32; 3]) -> i32 {
    let follows_change = index > 0 && all[index - 1].abs() > i32::from(index == 1);
    let zero = IS_PREDICTED + 6 * index + 2 * context.changed[index] + usize::from(follows_change);
    channel.integer(zero, RESIDUAL + index * MAGNITUDE_CONTEXTS, all[index])
}

/// The step of a block's colour. An error in a larger block costs more, so that has finer steps.
pub(super) fn colour_step(quantiser: u16, area: Area) -> f32 {
    (f32::from(quantiser) / (area.pixels() as f32).sqrt()).max(FINEST_STEP)
}

pub(super) fn colour_of(prediction: Colour, [y, u, v]: [i32; 3], step: f32) -> Colour {
    prediction + Colour::new([y as f32, u as f32, v as f32, 0.0]) * step
}

/// A partition with its blocks, both in the order in which they are coded: tile by tile, and depth first.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Tree {
    /// The decision for each area that lies inside the picture.
    pub splits: Vec<Option<Axis>>,
    pub blocks: Vec<Block>,
}

/// Passes a whole tree through a channel. To read one, give an empty tree.
pub(super) fn tree(channel: &mut impl Channel, Header { grid, quantiser, .. }: Header, given: &Tree) -> Tree {
    let (mut neighbours, mut tree) = (Neighbours::new(grid), Tree::default());
    walk(grid, |area| {
        let context = neighbours.context(area);
        let axis = split(channel, area, context, given.splits.get(tree.splits.len()).copied().flatten());
        tree.splits.push(axis);
        if axis.is_some() {
            return axis;
        }
        let mut block = given.blocks.get(tree.blocks.len()).copied().unwrap_or_default();
        block.copy = is_copy(channel, area, context, block.copy.is_some())
            .then(|| copying(channel, block.copy.unwrap_or_default()));
        for index in 0..3 {
            block.residual[index] = residual(channel, context, index, block.residual);
        }
        block.area = area;
        block.colour = colour_of(neighbours.prediction(area), block.residual, colour_step(quantiser, area));
        neighbours.add(&block);
        tree.blocks.push(block);
        None
    });
    tree
}
