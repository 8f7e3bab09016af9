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
        let rows = nearest_rows(mask)?;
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

/// The nearest pixel of a set, found when it is asked for. It is several times quicker to make than a [`DistanceField`].
/// It is exact within [`EXACT_REACH`] pixels of the set, and further off it may give one that is a little too far.
pub(crate) struct NearestPixel {
    width: usize,
    rows: Vec<u16>,
}

impl NearestPixel {
    /// `None` where [`DistanceField::new`] gives none.
    pub fn new(mask: &Mask) -> Option<Self> {
        Some(Self { width: mask.width(), rows: nearest_rows(mask)? })
    }

    #[inline]
    pub fn to(&self, x: usize, y: usize) -> (usize, usize) {
        let row = &self.rows[y * self.width..][..self.width];
        let (mut least, mut best, mut step) = (usize::MAX, x, 0);
        while step < self.width && step * step < least {
            for column in [x.wrapping_sub(step), x + step] {
                if let Some(&source) = row.get(column).filter(|&&source| source != NONE) {
                    let square = (step * step).saturating_add(usize::from(source).abs_diff(y).pow(2));
                    (least, best) = if square < least { (square, column) } else { (least, best) };
                }
            }
            step += 1 + if least == usize::MAX { 0 } else { usize::from(step >= EXACT_REACH) * step / 4 };
        }
        (best, row[best].into())
    }
}

/// Beyond this distance, [`NearestPixel`] looks at ever fewer columns.
const EXACT_REACH: usize = 12;
const NONE: u16 = u16::MAX;

/// For each pixel, the row of the nearest set pixel in its own column, or [`NONE`].
fn nearest_rows(mask: &Mask) -> Option<Vec<u16>> {
    let (width, height) = (mask.width(), mask.height());
    if !mask.cells().contains(&true) || width.max(height) > usize::from(u16::MAX) {
        return None;
    }
    let (mut rows, mut last) = (Vec::with_capacity(width * height), vec![NONE; width]);
    for (y, cells) in (0..).zip(mask.cells().chunks(width)) {
        last.iter_mut().zip(cells).for_each(|(last, &is_set)| *last = if is_set { y } else { *last });
        rows.extend_from_slice(&last);
    }
    for (y, row) in (0..height as u16).zip(rows.chunks_mut(width)).rev() {
        for (own, below) in row.iter_mut().zip(&mut last) {
            *own = if (*own == NONE) | (below.abs_diff(y) < own.abs_diff(y)) { *below } else { *own };
            *below = *own;
        }
    }
    Some(rows)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_ways_agree_with_the_field() {
        let mask = Mask::from_fn(90, 50, |x, y| (x * x + 3 * y * y + x * y) % 197 == 0 && x < 60);
        let (field, quick) = (DistanceField::new(&mask).unwrap(), NearestPixel::new(&mask).unwrap());
        for (x, y) in mask.inverted().pixels() {
            let ((to_x, to_y), exact) = (quick.to(x, y), field.distance(x, y));
            let own = ((x.abs_diff(to_x).pow(2) + y.abs_diff(to_y).pow(2)) as f64).sqrt();
            assert!(mask.get(to_x, to_y) && (own == exact || exact > EXACT_REACH as f64), "at {x}, {y}");
        }
        for radius in [0, 1, 2, 3, 7, 100] {
            assert_eq!(mask.widened(radius), Mask::from_fn(90, 50, |x, y| field.distance(x, y) < radius as f64 + 0.5));
        }
    }
}
