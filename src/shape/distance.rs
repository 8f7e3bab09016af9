//! The Euclidean distance transform.

use super::Mask;

/// For every pixel of a grid, the nearest pixel of a set, by exact Euclidean distance.
#[derive(Clone, Debug)]
pub struct DistanceField {
    width: usize,
    nearest: Vec<[u16; 2]>,
}

impl DistanceField {
    /// The field of `mask`, in time linear in the grid. `None` if the mask is empty, or wider or
    /// higher than 65,535 pixels.
    ///
    /// This is Felzenszwalb and Huttenlocher's transform: each column finds its own nearest pixel,
    /// then each row takes the lower envelope of the parabolas that those distances define.
    pub fn new(mask: &Mask) -> Option<Self> {
        let (width, height) = (mask.width(), mask.height());
        if !mask.cells().contains(&true) || width.max(height) > usize::from(u16::MAX) {
            return None;
        }
        let rows = nearest_rows(mask);
        let mut nearest = Vec::with_capacity(width * height);
        // Each parabola of the envelope: its column, its value at x = 0, and where it takes over.
        let mut envelope: Vec<(usize, f64, f64)> = Vec::with_capacity(width);
        for (y, row) in rows.chunks(width).enumerate() {
            envelope.clear();
            for (column, &source) in row.iter().enumerate().filter(|(_, source)| **source != NONE) {
                let rise = y as f64 - f64::from(source);
                let value = rise * rise + column as f64 * column as f64;
                let mut start = f64::NEG_INFINITY;
                while let Some(&(last, last_value, last_start)) = envelope.last() {
                    start = (value - last_value) / (2 * (column - last)) as f64;
                    if start > last_start {
                        break;
                    }
                    envelope.pop();
                }
                envelope.push((column, value, start));
            }
            let mut active = 0;
            for x in 0..width {
                while envelope.get(active + 1).is_some_and(|next| next.2 < x as f64) {
                    active += 1;
                }
                let column = envelope[active].0;
                nearest.push([column as u16, row[column]]);
            }
        }
        Some(Self { width, nearest })
    }

    /// The set's nearest pixel to (x, y).
    #[inline]
    pub fn nearest(&self, x: usize, y: usize) -> (usize, usize) {
        let [x, y] = self.nearest[y * self.width + x];
        (x.into(), y.into())
    }

    /// The distance from (x, y) to the set, between pixel centres.
    #[inline]
    pub fn distance(&self, x: usize, y: usize) -> f64 {
        let (to_x, to_y) = self.nearest(x, y);
        let (dx, dy) = (x.abs_diff(to_x) as f64, y.abs_diff(to_y) as f64);
        (dx * dx + dy * dy).sqrt()
    }
}

const NONE: u16 = u16::MAX;

/// For each pixel, the row of the nearest set pixel in its own column, or [`NONE`].
fn nearest_rows(mask: &Mask) -> Vec<u16> {
    let width = mask.width();
    let mut rows = Vec::with_capacity(mask.cells().len());
    for (y, cells) in mask.cells().chunks(width).enumerate() {
        for (x, &set) in cells.iter().enumerate() {
            let above = if y == 0 { NONE } else { rows[(y - 1) * width + x] };
            rows.push(if set { y as u16 } else { above });
        }
    }
    for y in (0..mask.height() - 1).rev() {
        for at in y * width..(y + 1) * width {
            let (own, below) = (rows[at], rows[at + width]);
            if own == NONE || below.abs_diff(y as u16) < own.abs_diff(y as u16) {
                rows[at] = below;
            }
        }
    }
    rows
}
