//! What a picture would look like without its shape.

use crate::order::sort_by_number;
use crate::picture::Picture;
use crate::picture::histogram::Histogram;
use crate::shape::Region;

pub(in crate::picture) type Colour = [f32; 3];

/// The background is estimated on a grid of at most this many blocks along the longer side.
const BLOCKS: usize = 48;
/// Light changes by less than this between neighbouring blocks; the edge of a shape by more.
const LIGHT_STEP: f32 = 0.07;
/// Colours nearer than this count as the same when the border votes.
const SAME_COLOUR: f32 = 0.2;
/// About this many of the border's colours are candidates in the vote: enough that one of them is the majority's.
const CANDIDATES: usize = 64;
/// A flat colour varies by no more than this, of 255, even after compression.
pub(in crate::picture) const FLAT: u8 = 4;
/// Common colours are sought on a grid of this many samples a side. A prime keeps out of step with patterns.
const COLOUR_SAMPLES: usize = 41;
/// A screenshot has no more large flat areas than this.
const COMMON_COLOURS: usize = 6;

/// How much `colour` differs from `ground`: 1 for black on white. It is relative to the ground's
/// brightness, so that ink in a shadow counts as much as ink in the light.
#[inline]
pub(super) fn contrast(colour: Colour, ground: Colour) -> f32 {
    let squares: f32 = (0..3).map(|i| (colour[i] - ground[i]) * (colour[i] - ground[i])).sum();
    let brightness = ground[0].max(ground[1]).max(ground[2]);
    (squares / 3.0).sqrt() / brightness.max(255.0 - brightness)
}

/// The largest difference in any channel, alpha included.
#[inline]
pub(in crate::picture) fn difference(a: [u8; 4], b: [u8; 4]) -> u8 {
    a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])).max(a[2].abs_diff(b[2])).max(a[3].abs_diff(b[3]))
}

impl Picture {
    /// The commonest few colours of a region that has an area, each with its share, commonest first.
    pub(in crate::picture) fn commonest_colours(&self, region: Region) -> Vec<([u8; 4], f64)> {
        let place = |step: usize, start: usize, length: usize| start + (2 * step + 1) * length / (2 * COLOUR_SAMPLES);
        let mut colours: Vec<([u8; 4], f64)> = Vec::new();
        for (column, row) in Region::of_size(COLOUR_SAMPLES, COLOUR_SAMPLES).pixels() {
            let (x, y) = (place(column, region.x0, region.width()), place(row, region.y0, region.height()));
            let (pixel, share) = (self.pixels[y * self.width + x], 1.0 / (COLOUR_SAMPLES * COLOUR_SAMPLES) as f64);
            match colours.iter_mut().find(|(colour, _)| *colour == pixel) {
                Some((_, total)) => *total += share,
                None => colours.push((pixel, share)),
            }
        }
        sort_by_number(&mut colours, |(_, share)| -share);
        let mut merged: Vec<([u8; 4], f64)> = Vec::new();
        for (colour, share) in colours {
            match merged.iter().position(|(other, _)| difference(colour, *other) <= FLAT) {
                Some(like) => merged[like].1 += share,
                None if merged.len() < COMMON_COLOURS => merged.push((colour, share)),
                None => {}
            }
        }
        sort_by_number(&mut merged, |(_, share)| -share);
        merged
    }

    /// A pixel's colour, over white.
    #[inline]
    pub(in crate::picture) fn colour(&self, index: usize) -> Colour {
        let [red, green, blue, alpha] = self.pixels[index].map(f32::from);
        if alpha == 255.0 {
            return [red, green, blue];
        }
        [red, green, blue].map(|value| 255.0 + (value - 255.0) * alpha / 255.0)
    }

    /// The indices of the pixels `inset` in from the border, at most about a thousand of them.
    pub(in crate::picture) fn border(&self, inset: usize) -> Vec<usize> {
        let (right, bottom) = (self.width - 1 - inset, self.height - 1 - inset);
        // A strip with no inside has only its two ends for a border, or a line along it would be the background.
        let (is_row, is_column) = (self.height <= 2 && self.width > 2, self.width <= 2 && self.height > 2);
        let across = (inset..=right).filter(move |_| !is_row).flat_map(|x| [(x, inset), (x, bottom)]);
        let down = (inset..=bottom).filter(move |_| !is_column).flat_map(|y| [(inset, y), (right, y)]);
        // The stride is odd, so that it alternates between opposite sides.
        let stride = ((self.width + self.height) / 500) | 1;
        across.chain(down).step_by(stride).map(|(x, y)| y * self.width + x).collect()
    }

    /// The majority colour along a ring `inset` pixels in from the border.
    pub(in crate::picture) fn border_colour(&self, inset: usize) -> Colour {
        let colours: Vec<Colour> = self.border(inset).into_iter().map(|index| self.colour(index)).collect();
        let like = |model: Colour| colours.iter().copied().filter(move |&other| contrast(other, model) < SAME_COLOUR);
        let winner = colours.iter().step_by((colours.len() / CANDIDATES) | 1).max_by_key(|&&model| like(model).count());
        median(&like(*winner.unwrap_or(&[255.0; 3])).collect::<Vec<_>>())
    }
}

/// The median of each channel. `colours` must not be empty.
fn median(colours: &[Colour]) -> Colour {
    [0, 1, 2].map(|i| Histogram::new(colours.iter().map(|colour| (colour[i] + 0.5) as u8)).median().into())
}

/// An estimate of the background's colour across the picture, which may drift with the light.
pub(super) struct Background {
    block: usize,
    columns: usize,
    rows: usize,
    colours: Vec<Colour>,
}

impl Background {
    /// Flood-fills from the border's blocks of colour `ground` for as long as the colour changes gently, and then
    /// interpolates under the shape.
    pub(in crate::picture) fn new(picture: &Picture, ground: Colour) -> Self {
        let mut grid = Self::block_medians(picture);
        let strongest = grid.colours.iter().map(|&colour| contrast(colour, ground)).fold(0.0, f32::max);
        // A pale solid shape must not pass for a change of light.
        let step = LIGHT_STEP.min(strongest / 3.0);
        let near_border = |at: usize| {
            let (x, y) = (at % grid.columns, at / grid.columns);
            x.min(y).min(grid.columns - 1 - x).min(grid.rows - 1 - y) <= 1
        };
        let mut known: Vec<bool> =
            (0..grid.colours.len()).map(|at| near_border(at) && contrast(grid.colours[at], ground) <= step).collect();
        let mut stack: Vec<usize> = (0..known.len()).filter(|&at| known[at]).collect();
        if stack.is_empty() {
            grid.colours.fill(ground);
            return grid;
        }
        while let Some(at) = stack.pop() {
            for next in grid.neighbours(at) {
                if !known[next] && contrast(grid.colours[next], grid.colours[at]) <= step {
                    known[next] = true;
                    stack.push(next);
                }
            }
        }
        grid.fill_unknown(&known, ground);
        grid
    }

    /// The background's colours along a row of pixels, and a little past its end.
    pub(in crate::picture) fn row(&self, y: usize) -> impl Iterator<Item = Colour> + '_ {
        let between = |pixel: usize, count: usize| {
            let place = ((pixel as f32 + 0.5) / self.block as f32 - 0.5).clamp(0.0, (count - 1) as f32);
            let low = place as usize;
            (low, (low + 1).min(count - 1), place - low as f32)
        };
        let mix = |a: Colour, b: Colour, t: f32| [0, 1, 2].map(|i| a[i] + (b[i] - a[i]) * t);
        let (top, bottom, down) = between(y, self.rows);
        let colour = |x: usize, y: usize| self.colours[y * self.columns + x];
        let blocks: Vec<Colour> = (0..self.columns).map(|x| mix(colour(x, top), colour(x, bottom), down)).collect();
        (0..self.columns * self.block).map(move |x| {
            let (left, right, across) = between(x, self.columns);
            mix(blocks[left], blocks[right], across)
        })
    }

    /// A median ignores pen strokes and dust, which cover less than half a block.
    fn block_medians(picture: &Picture) -> Self {
        let block = picture.width.max(picture.height).div_ceil(BLOCKS).max(8);
        let (columns, rows) = (picture.width.div_ceil(block), picture.height.div_ceil(block));
        let span = |at: usize, end: usize| (at * block..end.min((at + 1) * block)).step_by(block / 12 + 1);
        let colours = (0..columns * rows).map(|at| {
            let pixels = span(at / columns, picture.height)
                .flat_map(|y| span(at % columns, picture.width).map(move |x| picture.colour(y * picture.width + x)));
            median(&pixels.collect::<Vec<_>>())
        });
        Self { block, columns, rows, colours: colours.collect() }
    }

    fn neighbours(&self, at: usize) -> impl Iterator<Item = usize> + use<> {
        let (columns, rows) = (self.columns, self.rows);
        let (x, y) = (at % columns, at / columns);
        let sides = [(x.wrapping_sub(1), y), (x + 1, y), (x, y.wrapping_sub(1)), (x, y + 1)];
        sides.into_iter().filter(move |&(x, y)| x < columns && y < rows).map(move |(x, y)| y * columns + x)
    }

    /// Lets the known colours diffuse into the other blocks.
    fn fill_unknown(&mut self, known: &[bool], start: Colour) {
        let unknown: Vec<usize> = (0..known.len()).filter(|&at| !known[at]).collect();
        for &at in &unknown {
            self.colours[at] = start;
        }
        for _ in 0..4 * BLOCKS {
            for &at in &unknown {
                let count = self.neighbours(at).count() as f32;
                self.colours[at] =
                    [0, 1, 2].map(|i| self.neighbours(at).map(|next| self.colours[next][i]).sum::<f32>() / count);
            }
        }
    }
}
