//! Connected-component labelling.

use std::ops::Range;

use super::Mask;
use super::mask::first_set;

/// The connected pieces of a mask. Pixels that share a side or a corner are connected.
#[derive(Clone, Debug)]
pub struct Components {
    width: usize,
    height: usize,
    /// Indices of the pixels that are set, one piece after another.
    pixels: Vec<u32>,
    /// Where each piece ends in `pixels`.
    ends: Vec<usize>,
}

impl Components {
    /// Finds the pieces, in the order of their first pixels.
    pub fn new(mask: &Mask) -> Self {
        let (width, height) = (mask.width(), mask.height());
        let mut waiting = mask.cells().to_vec();
        let (mut pixels, mut ends, mut runs) = (Vec::with_capacity(mask.count()), Vec::new(), Vec::new());
        for y in 0..height {
            let mut x = 0;
            while let Some(run) = take_run(&mut waiting[y * width..][..width], x..width) {
                x = run.end;
                runs.push((y, run));
                while let Some((y, run)) = runs.pop() {
                    pixels.extend((y * width + run.start) as u32..(y * width + run.end) as u32);
                    for y in [y.wrapping_sub(1), y + 1].into_iter().filter(|&y| y < height) {
                        let mut touching = run.start.saturating_sub(1)..width.min(run.end + 1);
                        while let Some(next) = take_run(&mut waiting[y * width..][..width], touching.clone()) {
                            touching.start = next.end;
                            runs.push((y, next));
                        }
                    }
                }
                ends.push(pixels.len());
            }
        }
        Self { width, height, pixels, ends }
    }

    /// Each piece, as indices into [`Mask::cells`].
    pub fn pieces(&self) -> impl Iterator<Item = &[u32]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.pixels[start..end])
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    /// The (x, y) of an index in a piece.
    pub fn position(&self, index: u32) -> (usize, usize) {
        ((index % self.width as u32) as usize, (index / self.width as u32) as usize)
    }

    /// The mask of the pieces that `keep` accepts.
    pub fn retain(&self, mut keep: impl FnMut(&[u32]) -> bool) -> Mask {
        let mut cells = vec![false; self.width * self.height];
        self.pieces().filter(|piece| keep(piece)).flatten().for_each(|&index| cells[index as usize] = true);
        Mask::from_cells(self.width, self.height, cells)
    }
}

impl Mask {
    /// Its largest piece, with the holes filled.
    pub(crate) fn filled_body(&self) -> Self {
        let pieces = Components::new(self);
        let largest = pieces.pieces().max_by_key(|piece| piece.len()).map(|piece| piece[0]);
        let gaps = Components::new(&pieces.retain(|piece| Some(piece[0]) == largest).padded(1).inverted());
        let outside = gaps.retain(|gap| gap[0] == 0);
        Self::from_fn(self.width(), self.height(), |x, y| !outside.get(x + 1, y + 1))
    }
}

/// Unsets and returns the whole of the first run in `row` that has a pixel in `within`.
#[inline]
fn take_run(row: &mut [bool], within: Range<usize>) -> Option<Range<usize>> {
    let found = within.start + first_set(row.get(within)?)?;
    let start = row[..found].iter().rposition(|set| !set).map_or(0, |gap| gap + 1);
    let end = row[found..].iter().position(|set| !set).map_or(row.len(), |length| found + length);
    row[start..end].fill(false);
    Some(start..end)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// Each pixel's piece, named by its first pixel: labels spread until they settle.
    fn plain_labels(mask: &Mask) -> Vec<usize> {
        let (width, mut labels) = (mask.width(), (0..mask.cells().len()).collect::<Vec<_>>());
        for _ in 0..mask.count() {
            for (a, b) in mask.pixels().flat_map(|a| mask.pixels().map(move |b| (a, b))) {
                if a.0.abs_diff(b.0) <= 1 && a.1.abs_diff(b.1) <= 1 {
                    labels[a.1 * width + a.0] = labels[a.1 * width + a.0].min(labels[b.1 * width + b.0]);
                }
            }
        }
        labels
    }

    #[test]
    fn runs_find_the_same_pieces_as_spreading_labels() {
        let mut random = rand_pcg::Pcg32::seed_from_u64(1);
        for width in 1..40 {
            let mask = Mask::from_fn(width, 6, |_, _| random.random_bool(0.4));
            let (components, labels) = (Components::new(&mask), plain_labels(&mask));
            assert!(components.pieces().all(|piece| piece.iter().all(|&at| labels[at as usize] == piece[0] as usize)));
            assert_eq!((components.pixels.len(), &components.retain(|_| true)), (mask.count(), &mask));
        }
    }
}
