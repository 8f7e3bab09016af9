//! The shadow that a solid figure casts: the background darkened, fading softly, beside a sharp edge.

use super::hue::Hue;
use super::ink_image::{Blot, InkImage};
use crate::picture::histogram::Histogram;
use crate::picture::layers::LeftOut;
use crate::shape::{Components, Mask};

/// A shadow's hue is within this distance of black's.
const SHADE: f32 = 0.2;
/// A grey figure's shadow has under this share of its level.
const DEEPEST: f32 = 0.75;
/// A shadow's edge falls by under this share of its depth in one pixel.
const SOFT: f32 = 0.3;
/// The figure's edge is at least this many times as steep as its shadow's.
const STEEPER: f32 = 1.5;
/// About this many pixels are sampled to find whether there is any shade.
const HUE_SAMPLES: usize = 1 << 14;
/// About this many pixels are sampled to measure the figure's edges, which are rarer than shade.
const EDGE_SAMPLES: usize = 1 << 18;
/// Shade in under one part in this many of the ink is not worth the search.
const NOTICEABLE: usize = 200;
/// It takes this many pixels of rim to judge how soft that is.
const LEAST_RIM: usize = 8;
/// A shadow has faded within one part in this many of the picture's longer side from its ink.
const OUTSKIRTS: usize = 50;
/// A piece in a shadow with under one part in this many of the object's ink is a crumb of the shadow.
const CRUMB: usize = 500;

pub(super) fn leave_out(image: &mut InkImage) {
    let layers = image.layers();
    let (width, height, all) = (layers.width, layers.height, layers.levels.len());
    let black = Hue::of([[0.0; 3]].into_iter(), image.ground);
    let is_dark = |at: usize| image.hue_at(at).distance(black) < SHADE;
    let samples = || (0..all).step_by((all / HUE_SAMPLES) | 1).filter(|&at| layers.is_figure(at));
    let coloured = samples().filter(|&at| !is_dark(at)).count() * 4 > samples().count();
    let deepest = if coloured { u8::MAX } else { (f32::from(layers.peak()) * DEEPEST) as u8 };
    let is_shade = |at: usize| layers.levels[at] <= deepest && is_dark(at);
    if samples().filter(|&at| is_shade(at)).count() * NOTICEABLE <= samples().count() {
        return;
    }
    let shade = Mask::from_cells(width, height, (0..all).map(|at| layers.is_figure(at) && is_shade(at)).collect());
    let is_object = |at: usize| layers.is_figure(at) && !shade.cells()[at];
    let step =
        |at: usize| layers.near(at, 1).map(|next| layers.levels[next].abs_diff(layers.levels[at])).fold(0, u8::max);
    let is_rim = |at: usize| layers.near(at, 1).any(|next| !layers.inked[next]);
    let objects = (0..all).step_by((all / EDGE_SAMPLES) | 1).filter(|&at| is_object(at));
    let tone = Histogram::new(objects.clone().map(|at| layers.levels[at])).median();
    let is_edge = |at: usize| {
        layers.near(at, 2).any(|next| !layers.inked[next]) && layers.near(at, 1).any(|next| !is_object(next))
    };
    let edge = Histogram::new(objects.filter(|&at| is_edge(at)).map(step)).median();
    let mut shadows = Blot::all_of(&Components::new(&shade));
    shadows.retain(|shadow| {
        let touches = |at: usize| layers.near(at, 2).any(is_object);
        let contact = shadow.indices().filter(|&at| touches(at)).count();
        let rim = Histogram::new(shadow.indices().filter(|&at| is_rim(at) && !touches(at)).map(step));
        let depth = Histogram::new(shadow.indices().map(|at| layers.levels[at])).quantile(0.9);
        let steepness = f32::from(rim.median()) / f32::from(depth);
        contact * 2 >= rim.total()
            && rim.total() >= LEAST_RIM
            && steepness <= SOFT.min(f32::from(edge) / f32::from(tone) / STEEPER)
    });
    if shadows.is_empty() {
        return;
    }
    // Its outskirts are too faint to be inked, and the figure's blended edge is not part of it.
    let object = Mask::from_cells(width, height, (0..all).map(is_object).collect());
    let mut cast = Mask::new(width, height);
    shadows.iter().flat_map(Blot::indices).for_each(|at| cast.set(at % width, at / width));
    let (cast, hard) = (cast.dilated(image.side() / OUTSKIRTS), shade.cells().to_vec());
    let is_soft = |at: usize| {
        !object.cells()[at] && (!hard[at] || step(at) < layers.levels[at] / 2 || layers.near(at, 2).any(is_object))
    };
    let pixels: Vec<usize> = (0..all).filter(|&at| cast.cells()[at] && is_soft(at)).collect();
    pixels.into_iter().for_each(|at| image.leave_out_pixel(at, LeftOut::Shadow));
    // Compression tints crumbs of it.
    let blots = image.blots();
    let largest = blots.iter().map(|blot| blot.pixels.len()).max().unwrap_or(0);
    for blot in blots.iter().filter(|blot| blot.pixels.len() * CRUMB < largest) {
        if blot.indices().all(|at| cast.cells()[at]) {
            image.leave_out(blot, LeftOut::Shadow);
        }
    }
}
