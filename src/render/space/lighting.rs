//! Lighting a depth buffer, with nothing but the depths to go by.
//!
//! Normals are estimated from the slopes, and lit from above and to the left. Ambient occlusion darkens a pixel that
//! lies deeper than those around it (Luft, Colditz and Deussen, "Image Enhancement by Unsharp Masking the Depth
//! Buffer"). Distant pixels are darkened too.

use super::depth::{Depths, TAG_BITS};
use crate::ifs::Rgb;
use crate::render::Raster;

/// Towards the light: right, down and nearer.
const LIGHT: [f32; 3] = [-0.42, -0.62, 0.66];
/// The brightness of a surface that faces away from the light.
const AMBIENT: f32 = 0.42;
/// The brightness that facing the light adds. Above a total of 1, a colour goes towards white.
const DIFFUSE: f32 = 0.8;
/// A slope is never taken to be steeper than this, so that the edge of something in front is only a thin line.
const STEEPEST: f32 = 3.0;
/// The two scales of ambient occlusion. Each is a size as a share of the picture, and the most that it darkens.
const HOLLOWS: [(f32, f32); 2] = [(0.012, 0.36), (0.05, 0.34)];
/// A hollow is at its darkest when it is this many times as deep as it is wide.
const DEEPEST: f32 = 1.3;
/// The farthest that is seen is this much darker than the nearest.
const HAZE: f32 = 0.2;

/// The mean depth around each place of a coarser grid.
struct Means {
    block: usize,
    columns: usize,
    values: Vec<f32>,
}

impl Means {
    fn new(depths: &[f32], width: usize, block: usize) -> Self {
        // A border of one block all round, and one more to interpolate towards.
        let (columns, rows) = (width / block + 3, depths.len() / width / block + 3);
        let mut sums = vec![[0.0_f32; 2]; columns * rows];
        for (y, row) in depths.chunks(width).enumerate() {
            for (sum, cells) in sums[(y / block + 1) * columns + 1..].iter_mut().zip(row.chunks(block)) {
                *sum =
                    cells.iter().fold(*sum, |[total, count], &depth| [total + depth, count + f32::from(depth > 0.0)]);
            }
        }
        let mean = |at: usize| {
            let around = [at.wrapping_sub(columns), at, at + columns]
                .into_iter()
                .flat_map(|own| [own.wrapping_sub(1), own, own.wrapping_add(1)]);
            let [total, count] =
                around.filter_map(|own| sums.get(own)).fold([0.0; 2], |all, next| [all[0] + next[0], all[1] + next[1]]);
            total / count.max(1.0)
        };
        Self { block, columns, values: (0..sums.len()).map(mean).collect() }
    }

    /// Fills a row of the picture, by interpolating.
    fn row(&self, y: usize, row: &mut [f32]) {
        let (step, place) = (1.0 / self.block as f32, y + self.block / 2);
        let (above, down) = (&self.values[place / self.block * self.columns..], (place % self.block) as f32 * step);
        let at = |column: usize| above[column] + (above[column + self.columns] - above[column]) * down;
        let (first, rest) = row.split_at_mut((self.block - self.block / 2).min(row.len()));
        for (column, cells) in [first].into_iter().chain(rest.chunks_mut(self.block)).enumerate() {
            let (left, right, skipped) = (at(column), at(column + 1), if column == 0 { self.block / 2 } else { 0 });
            cells.iter_mut().zip(skipped..).for_each(|(cell, x)| *cell = left + (right - left) * (x as f32 * step));
        }
    }
}

/// The picture. Slopes are measured over `grain` pixels, and `colour` gives each tag's colour and opacity.
pub fn light(buffer: &Depths, grain: usize, colour: impl Fn(usize) -> (Rgb, u8)) -> Raster {
    let (width, height, scale) = (buffer.width, buffer.height, 1.0 / buffer.steps as f32);
    let mut depths = Vec::with_capacity(width * height);
    buffer.rows().for_each(|row| depths.extend(row.iter().map(|&cell| (cell >> TAG_BITS) as i32 as f32 * scale)));
    let (far, near) = depths
        .iter()
        .step_by(7)
        .filter(|&&depth| depth > 0.0)
        .fold((f32::MAX, 0.0_f32), |(far, near), &own| (far.min(own), near.max(own)));
    let (side, haze) = (width.min(height) as f32, HAZE / (near - far).max(0.3 * width.min(height) as f32));
    let means = HOLLOWS.map(|(size, _)| Means::new(&depths, width, ((size * side) as usize).max(2)));
    let smooth = (grain > 1).then(|| Means::new(&depths, width, grain));
    let colours: Vec<(Rgb, u8)> = (0..1 << TAG_BITS).map(colour).collect();
    let (mut raster, mut around) =
        (Raster { width, height, pixels: vec![[0; 4]; width * height] }, [(); 5].map(|()| vec![0.0; width]));
    for (y, (pixels, cells)) in raster
        .pixels
        .chunks_mut(width)
        .zip(buffer.rows())
        .enumerate()
        .filter(|(_, (_, cells))| cells.iter().any(|&cell| cell > 0))
    {
        means.iter().zip(&mut around).for_each(|(means, row)| means.row(y, row));
        for (row, y) in around[2..].iter_mut().zip([y.saturating_sub(1), y, (y + 1).min(height - 1)]) {
            match &smooth {
                Some(smooth) => smooth.row(y, row),
                None => row.copy_from_slice(&depths[y * width..][..width]),
            }
        }
        let [close, wide, above, level, below] = &around;
        for x in (0..width).filter(|&x| cells[x] > 0) {
            let (depth, own) = (depths[y * width + x], level[x]);
            let slope = |before: f32, after: f32| {
                let [before, after] = [before, after]
                    .map(|other| if other > 0.0 { (other - own).clamp(-STEEPEST, STEEPEST) } else { 0.0 });
                (after - before) / 2.0
            };
            let (across, down) =
                (slope(level[x.saturating_sub(1)], level[(x + 1).min(width - 1)]), slope(above[x], below[x]));
            let facing =
                (LIGHT[2] - LIGHT[0] * across - LIGHT[1] * down) / (1.0 + across * across + down * down).sqrt();
            let hollow = |mean: f32, at: usize| {
                1.0 - HOLLOWS[at].1 * ((mean - depth) * (1.0 / (DEEPEST * HOLLOWS[at].0 * side))).clamp(0.0, 1.0)
            };
            let brightness = (AMBIENT + DIFFUSE * facing.max(0.0))
                * hollow(close[x], 0)
                * hollow(wide[x], 1)
                * (1.0 - haze * (near - depth));
            let ([red, green, blue], opacity) = colours[(cells[x] & ((1 << TAG_BITS) - 1)) as usize];
            let (kept, white) = (brightness.min(2.0 - brightness), 255.0 * (brightness - 1.0).max(0.0));
            let lit = |channel: u8| (f32::from(channel) * kept + white) as i32 as u8;
            pixels[x] = [lit(red), lit(green), lit(blue), opacity];
        }
    }
    raster
}
