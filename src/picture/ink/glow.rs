//! Telling a *glow*, which is a blurred density, from a figure with edges.

use crate::picture::layers::{Layers, share_of};

/// A glow counts as ink down to this share of its peak.
const FOOT: f32 = 0.04;
/// The share of the peak above which the figure's texture is judged.
const BODY: f32 = 0.15;
/// About this many rows are sampled to judge the texture.
const ROWS: usize = 256;
/// A glow's Laplacian is under one part in this many of its level. That of dots is greater.
const SMOOTH: u64 = 3;
/// Under one part in this many of a glow has a flat tone. A blurred silhouette has more.
const MOST_FLAT: u64 = 6;
/// Under one part in this many of a glow is near its peak. A blurred silhouette has more.
const MOST_HIGH: u64 = 3;

/// If the figure is a blurred density, with no edges and no flat tones, the level that its ink reaches down to.
pub(in crate::picture) fn foot(layers: &Layers) -> Option<u8> {
    let peak = layers.peak();
    let body = share_of(peak, BODY).max(1);
    let (mut count, mut mass, mut bends, mut flat, mut high, mut edges, mut steps) = (0, 0, 0, 0, 0, 0, 0);
    for y in (2..layers.height.saturating_sub(2)).step_by(layers.height / ROWS + 1) {
        for at in y * layers.width + 2..((y + 1) * layers.width).saturating_sub(2) {
            let level = layers.levels[at];
            if level < body || layers.reasons[at].is_some() {
                continue;
            }
            let sides = |far: usize| [at - far, at + far, at - far * layers.width, at + far * layers.width];
            let beside = sides(1).map(|next| layers.levels[next]);
            count += 1;
            mass += u64::from(level);
            bends += (4 * u64::from(level)).abs_diff(beside.iter().map(|&next| u64::from(next)).sum());
            flat += u64::from(sides(2).iter().all(|&next| layers.levels[next] == level));
            high += u64::from(level >= peak - peak / 4);
            let lowest = beside.into_iter().fold(level, u8::min);
            if lowest < body {
                edges += 1;
                steps += u64::from(level - lowest);
            }
        }
    }
    let smooth = bends * SMOOTH < mass && steps < edges * u64::from(body);
    (smooth && flat * MOST_FLAT < count && high * MOST_HIGH < count).then(|| share_of(peak, FOOT))
}
