//! A first guess at the subject: what is unlike the border, and walled off from it.
//!
//! It follows Zhang and others, "Minimum Barrier Salient Object Detection at 80 FPS".

use std::ops::Range;

use super::grid::{FEATURES, Feature, Frame, Grid};
use super::mixture::{Mixture, Sample};

/// The sweeps over the grid, in turn forwards and backwards.
const SWEEPS: usize = 4;
/// This stands for a cell that no sweep has reached. No feature has a wider range.
const HIGHEST_BARRIER: f32 = 4.0;
/// The ground's looks are learnt from a strip along each side, this far from the frame's middle, where its side is at 1.
const BESIDE: Range<f32> = 0.85..1.3;
/// The Gaussians for each strip.
const SIDE_COMPONENTS: usize = 3;
/// The weight of the side that a cell is second most like.
const SECOND_SIDE: f32 = 0.3;
/// Beyond this cost, being more unlike the sides counts for less and less.
const USUAL_COST: f32 = 5.0;
/// The weight of being unlike the sides, against 1 for being walled off from them.
const UNLIKENESS: f32 = 2.5;
/// Lying off the middle sideways counts this much, against 1 for lying high or low, where the sky and the floor are.
const SIDEWAYS: f32 = 0.4;
/// The passes of the final blur.
const SMOOTHING: usize = 4;

/// For each cell, the least range of one feature along any path to the known `ground`.
fn barriers(values: &Grid<f32>, ground: &[bool]) -> Vec<f32> {
    let (width, count) = (values.width, values.cells.len());
    let start =
        |(&value, &is_ground): (&f32, &bool)| if is_ground { [value; 2] } else { [f32::MIN / 4.0, f32::MAX / 4.0] };
    let mut ranges: Vec<[f32; 2]> = values.cells.iter().zip(ground).map(start).collect();
    for sweep in 0..SWEEPS {
        for step in 0..count {
            let (at, way) = if sweep % 2 == 0 { (step, -1) } else { (count - 1 - step, 1) };
            let before = [(step % width > 0, way), (step >= width, way * width as isize)];
            for (_, offset) in before.into_iter().filter(|(exists, _)| *exists) {
                let ([low, high], value) = (ranges[at.wrapping_add_signed(offset)], values.cells[at]);
                let new = [low.min(value), high.max(value)];
                if new[1] - new[0] < ranges[at][1] - ranges[at][0] {
                    ranges[at] = new;
                }
            }
        }
    }
    ranges.iter().map(|[low, high]| (high - low).min(HIGHEST_BARRIER)).collect()
}

/// How far each cell is walled off from the `known` ones: the sum of its barriers in each feature.
pub fn walls(photo: &Grid<Feature>, known: &[bool]) -> Grid<f32> {
    let each: [Vec<f32>; FEATURES] =
        std::array::from_fn(|part| barriers(&photo.map(|cell| cell[part]).blurred(1), known));
    photo.by_index(|at| each.iter().map(|own| own[at]).sum())
}

/// From 0 to 1. The subject lies within `frame`.
pub fn saliency(photo: &Grid<Feature>, frame: Frame, ground: &[bool]) -> Grid<f32> {
    let count = photo.cells.len();
    let walled = walls(photo, ground);
    // Where in the frame each cell is, from −1 to 1.
    let inside = |at: usize| {
        [0, 1].map(|axis| 2.0 * (photo.place(at)[axis] - frame[axis]) / (frame[axis + 2] - frame[axis]) - 1.0)
    };
    let sample =
        |at: usize| -> Sample { std::array::from_fn(|part| photo.cells[at].get(part).copied().unwrap_or(0.0)) };
    let sides = [(0, -1.0), (0, 1.0), (1, -1.0), (1, 1.0)].map(|(axis, way)| {
        let is_beside = |at: &usize| BESIDE.contains(&(way * inside(*at)[axis]));
        Mixture::new(&(0..count).filter(is_beside).map(sample).collect::<Vec<_>>(), SIDE_COMPONENTS)
    });
    // The subject may run off one side, so that side's likeness to it counts for less.
    let unlikeness = |at: usize| {
        let mut costs = sides.each_ref().map(|side| side.cost(&sample(at)));
        costs.sort_by(f32::total_cmp);
        costs[0] + SECOND_SIDE * (costs[1] - costs[0])
    };
    let costs = photo.by_index(unlikeness);
    let least = costs.cells.iter().copied().fold(f32::MAX, f32::min);
    let unlike = costs.map(|cost| libm::logf(1.0 + (cost - least) / USUAL_COST)).blurred(2).normalised();
    let walled = walled.blurred(2).normalised();
    let both = |at: usize| {
        let [x, y] = inside(at);
        let middling = 1.0 / (1.0 + SIDEWAYS * x * x + y * y);
        if ground[at] { 0.0 } else { (walled.cells[at] + UNLIKENESS * unlike.cells[at]) * middling }
    };
    photo.by_index(both).blurred(SMOOTHING).normalised()
}
