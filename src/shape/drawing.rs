//! The ink of a picture that a program drew on a flat background.
//!
//! No one threshold suits pale dots and solid edges alike. So each pixel is held against the top of
//! the slope that it lies on: an edge is cut at half its own height, and so is the faintest dot.

use super::histogram::Histogram;
use super::layers::Layers;

/// Nothing fainter than this share of the strongest ink is inked.
const FAINTEST: f32 = 0.05;
/// The same in a compressed picture.
const FAINTEST_COMPRESSED: f32 = 0.08;
/// Black axes must not hide a pale figure, so while they are there this level is always enough.
const ENOUGH: u8 = 10;
/// JPEG's ringing hardly ever reaches this many times its median.
const RINGING_SPREAD: f32 = 7.0;
/// As a share of the strongest ink nearby it lies in this range, at the qualities that people use.
const RINGING: [f32; 2] = [0.18, 0.36];
/// JPEG works in blocks of this many pixels, and its ringing reaches no farther.
const BLOCK: usize = 8;
/// A slope is followed for at most this many pixels.
const SLOPE_LENGTH: usize = 12;
/// A slope ends where a step changes the level by under one part in this many: that is shading.
const SHADING: u8 = 32;
/// A glow is inked down to this share of its peak.
const GLOW_FOOT: f32 = 0.04;

/// Inks whatever may be figure or furniture.
pub(super) fn ink_all(layers: &mut Layers) {
    let floor = Floor::new(layers);
    let floor = Floor { faintest: floor.faintest.min(ENOUGH), ..floor };
    layers.inked = (0..layers.levels.len()).map(|at| floor.inks(layers, at)).collect();
}

/// Once the furniture is left out, inks the figure by its own strength, and takes the ringing out of its levels.
pub(super) fn ink_figure(layers: &mut Layers) {
    let (foot, floor) = (glow_foot(layers), Floor::new(layers));
    layers.glows = foot.is_some();
    for at in 0..layers.levels.len() {
        let level = layers.levels[at];
        if level == 0 || layers.reasons[at].is_some() {
            continue;
        }
        // Only `ink_all` adds ink, because what it passed over has not been searched for furniture.
        layers.inked[at] = foot.map_or(layers.inked[at] && level >= floor.faintest, |foot| level >= foot);
        // Ringing seldom passes half of its bound, so what does is kept as evidence.
        if !layers.glows && !layers.inked[at] && level < floor.ringing(layers, at).max(floor.grain) / 2 {
            layers.levels[at] = 0;
        }
    }
}

/// The levels under which a pixel is not ink.
struct Floor {
    /// Half of the strongest ink, from which a pixel always is.
    half: u8,
    faintest: u8,
    /// The bound of compression's noise far from strong ink.
    grain: u8,
    /// The bound of the ringing in each block, or nothing if the picture is not compressed.
    blocks: Vec<u8>,
}

impl Floor {
    fn new(layers: &Layers) -> Self {
        let (histogram, peak) =
            (Histogram::new(layers.levels.iter().copied().filter(|&level| level > 0)), layers.peak());
        let half = peak.div_ceil(2).max(1);
        if !is_compressed(&histogram, peak) {
            return Self { half, faintest: share_of(peak, FAINTEST).max(1), grain: 0, blocks: Vec::new() };
        }
        let faintest = share_of(peak, FAINTEST_COMPRESSED);
        let mut floor = Self { half, faintest, grain: faintest, blocks: strongest_nearby(layers) };
        let shares = (0..layers.levels.len()).step_by((layers.levels.len() >> 17) | 1).filter_map(|at| {
            let (level, nearby) = (usize::from(layers.levels[at]), floor.ringing(layers, at));
            let is_clear = || layers.near(at, 1).all(|next| layers.levels[next] < nearby / 3);
            (level > 0 && nearby >= half && is_clear()).then(|| (level * 255 / usize::from(nearby)) as u8)
        });
        let share = (RINGING_SPREAD * f32::from(Histogram::new(shares).median()) / 255.0).clamp(RINGING[0], RINGING[1]);
        floor.blocks.iter_mut().for_each(|level| *level = share_of(*level, share));
        floor
    }

    fn ringing(&self, layers: &Layers, at: usize) -> u8 {
        let (x, y) = layers.position(at);
        self.blocks.get(y / BLOCK * layers.width.div_ceil(BLOCK) + x / BLOCK).copied().unwrap_or(0)
    }

    #[inline]
    fn inks(&self, layers: &Layers, at: usize) -> bool {
        let level = layers.levels[at];
        if level >= self.half || level < self.faintest {
            return level >= self.half;
        }
        (level >= self.ringing(layers, at) || on_plateau(layers, at, self.faintest))
            && (level >= layers.levels[end_of_slope(layers, at, true)].div_ceil(2)
                || is_flat(layers, end_of_slope(layers, at, false), self.faintest))
    }
}

fn share_of(level: u8, share: f32) -> u8 {
    (f32::from(level) * share).ceil() as u8
}

/// Compression leaves far more pixels barely off the background than smooth edges and pale dots do.
fn is_compressed(histogram: &Histogram, peak: u8) -> bool {
    let (barely, faintly) = (histogram.count(1..=4), histogram.count(9..=12));
    let dies_away = barely > faintly && histogram.count(1..=peak / 8) > 6 * histogram.count(peak / 8 + 1..=peak / 4);
    (barely > 2 * faintly || dies_away) && barely * 20 > histogram.count(peak / 4..=peak) && peak > 12
}

/// For each block, the highest level in it and in the blocks round it.
fn strongest_nearby(layers: &Layers) -> Vec<u8> {
    let (columns, rows) = (layers.width.div_ceil(BLOCK), layers.height.div_ceil(BLOCK));
    let mut blocks = Layers::new(columns, rows, vec![0; columns * rows], 1);
    for (y, row) in layers.levels.chunks(layers.width).enumerate() {
        for (block, levels) in blocks.levels[y / BLOCK * columns..].iter_mut().zip(row.chunks(BLOCK)) {
            *block = levels.iter().copied().fold(*block, u8::max);
        }
    }
    (0..columns * rows).map(|at| blocks.near(at, 1).map(|next| blocks.levels[next]).fold(0, u8::max)).collect()
}

/// Where the steepest way up, or down, from a pixel levels off.
fn end_of_slope(layers: &Layers, mut at: usize, up: bool) -> usize {
    let height = |at: usize| if up { layers.levels[at] } else { !layers.levels[at] };
    for _ in 0..SLOPE_LENGTH {
        let next = layers.near(at, 1).max_by_key(|&next| height(next)).unwrap_or(at);
        if height(next) - height(at) <= layers.levels[at] / SHADING {
            break;
        }
        at = next;
    }
    at
}

/// Whether a pixel lies in an area of one pale tone, and not in a narrow gap between strong ones.
fn is_flat(layers: &Layers, at: usize, faintest: u8) -> bool {
    let level = layers.levels[at];
    level >= faintest && layers.near(at, 1).filter(|&next| layers.levels[next].abs_diff(level) <= level / 6).count() > 5
}

/// Ringing swings back towards the background every few pixels. A pale area does not.
fn on_plateau(layers: &Layers, at: usize, faintest: u8) -> bool {
    let least = faintest.max(layers.levels[at] / 2);
    layers.near(at, 1).any(|centre| layers.near(centre, 2).all(|next| layers.levels[next] >= least))
}

/// If the figure is a blurred density, with no edges and no flat tones, the level that its ink reaches down to.
pub(super) fn glow_foot(layers: &Layers) -> Option<u8> {
    /// The share of the peak above which the figure's texture is judged.
    const BODY: f32 = 0.15;
    let peak = layers.peak();
    let body = share_of(peak, BODY).max(1);
    let (mut count, mut mass, mut bends, mut flat, mut high, mut edges, mut steps) = (0, 0, 0, 0, 0, 0, 0);
    for y in (2..layers.height.saturating_sub(2)).step_by(layers.height / 256 + 1) {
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
    let smooth = bends * 3 < mass && steps < edges * u64::from(body);
    (smooth && flat * 6 < count && high * 3 < count).then(|| share_of(peak, GLOW_FOOT))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn inked(row: &[u8]) -> Vec<u8> {
        let mut layers = Layers::new(row.len(), 7, row.repeat(7), 1);
        ink_all(&mut layers);
        layers.inked[3 * row.len()..][..row.len()].iter().map(|&inked| inked.into()).collect()
    }

    #[test]
    fn every_edge_is_cut_at_half_its_own_height() {
        assert_eq!(inked(&[0, 50, 110, 170, 250, 0, 15, 40, 25, 0]), [0, 0, 0, 1, 1, 0, 0, 1, 1, 0]);
    }

    #[test]
    fn a_pale_tone_meets_a_strong_one_but_a_gap_stays_open() {
        assert_eq!(inked(&[0, 40, 40, 40, 90, 250, 90, 250, 0]), [0, 1, 1, 1, 1, 1, 0, 1, 0]);
    }
}
