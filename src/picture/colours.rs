//! Finding a shape's colours in its picture, and quantising them to a palette small enough for a link.

use kurbo::Rect;

use super::Picture;
use crate::order::ranked;
use crate::shape::{Colours, LARGEST_BLOCK, MOST_COLOURS, Mask};

/// A cluster of colours is not split once that would take less than this off the mean squared error.
const LEAST_GAIN: f32 = 3.0;
/// The rounds of k-means that refine the palette.
const SETTLING_ROUNDS: usize = 5;
/// Blocks grow until no more than this many differ from both the one before and the one above. Each costs a link about
/// a character and a half.
const MOST_CHANGES: usize = 2500;
/// A shape has several colours if their RMS distance from the mean is above this, of 255. A photo's noise is below it.
const VARIED: f32 = 12.0;
/// A shape is solid if this share of it is away from its edge. Near the edge, the background is mixed into the ink.
const SOLID: f32 = 0.3;
/// A solid's colours are averaged over squares this wide before they are compared, which evens out dots.
const PATCH: usize = 4;
/// A shape of one colour with no channel above this counts as black, and its colour is not stored.
const BLACK: f32 = 64.0;

type Colour = [f32; 3];

impl Colours {
    /// The colours of `source`'s pixels, on the grid of `mask`, whose pixels are `factor` times larger.
    /// `None` if they are all black. The greys of a picture that `is_blurred` are amounts of ink, and not colours.
    pub(super) fn of(picture: &Picture, source: &Mask, factor: f64, mask: &Mask, is_blurred: bool) -> Option<Self> {
        let bounds = source.bounds()?;
        let cells = cell_colours(picture, source, bounds, factor, mask);
        let inner = mask.padded(2).inverted().dilated(2);
        let inner = Mask::from_fn(mask.width(), mask.height(), |x, y| !inner.get(x + 2, y + 2));
        let is_solid = !is_blurred && inner.count() as f32 >= SOLID * mask.count() as f32;
        let inks: Vec<Colour> = blocks(&cells, if is_solid { &inner } else { mask }, if is_solid { PATCH } else { 1 })
            .into_iter()
            .flatten()
            .collect();
        let (ink, ground) = (mean(inks.iter().copied())?, ground_of(picture, source));
        // A thin line's pixels lie anywhere between the background's colour and the ink's.
        let fading = if is_solid { [0.0; 3] } else { difference(ink, ground) };
        let stray = |&colour: &Colour| {
            let offset = difference(colour, ink);
            dot(offset, offset) - dot(offset, fading) * dot(offset, fading) / dot(fading, fading).max(1.0)
        };
        if inks.iter().map(stray).sum::<f32>() > 3.0 * VARIED * VARIED * inks.len() as f32 {
            let mut sizes = (1..=LARGEST_BLOCK).map(|block| Self::in_blocks(&cells, mask, block));
            return sizes
                .find(|colours| colours.block == LARGEST_BLOCK || colours.changes(mask.width()) <= MOST_CHANGES);
        }
        let strength = |&colour: &Colour| dot(difference(colour, ink), fading);
        let strong = ranked(inks.iter().map(|colour| strength(colour).into()), inks.len() * 9 / 10) as f32;
        let ink = mean(inks.iter().copied().filter(|colour| strength(colour) >= strong))?;
        ink.iter().any(|&value| value > BLACK).then(|| Self {
            block: 1,
            palette: vec![rounded(ink)],
            indices: Vec::new(),
        })
    }

    fn in_blocks(cells: &[Colour], mask: &Mask, block: usize) -> Self {
        let blocks = blocks(cells, mask, block);
        let palette = palette_for(&blocks.iter().flatten().copied().collect::<Vec<_>>());
        let (columns, mut indices) = (mask.width().div_ceil(block), Vec::<u8>::with_capacity(blocks.len()));
        for (at, colour) in blocks.into_iter().enumerate() {
            // What lies outside the shape repeats the row above, which costs nothing to store.
            let above = at.checked_sub(columns).map_or(0, |above| indices[above]);
            indices.push(colour.map_or(above, |colour| nearest(&palette, colour) as u8));
        }
        indices.truncate(if palette.len() > 1 { usize::MAX } else { 0 });
        Self { block, palette: palette.into_iter().map(rounded).collect(), indices }
    }

    fn changes(&self, width: usize) -> usize {
        let (columns, indices) = (width.div_ceil(self.block), &self.indices);
        (columns..indices.len())
            .filter(|&at| indices[at] != indices[at - 1] && indices[at] != indices[at - columns])
            .count()
    }
}

pub(super) fn over_white([red, green, blue, alpha]: [u8; 4]) -> Colour {
    [red, green, blue].map(|value| 255.0 - f32::from(255 - value) * f32::from(alpha) / 255.0)
}

/// The mean colour of the ink in each of `mask`'s pixels.
fn cell_colours(picture: &Picture, source: &Mask, bounds: Rect, factor: f64, mask: &Mask) -> Vec<Colour> {
    let mut sums = vec![([0.0; 3], 0.0); mask.cells().len()];
    let cell = |pixel: usize, start: f64| ((pixel as f64 + 0.5 - start) / factor) as usize;
    for (x, y) in source.pixels() {
        let (sum, count) = &mut sums[cell(y, bounds.y0) * mask.width() + cell(x, bounds.x0)];
        let colour = over_white(picture.pixels[y * picture.width + x]);
        (*sum, *count) = ([0, 1, 2].map(|channel| sum[channel] + colour[channel]), *count + 1.0);
    }
    sums.into_iter().map(|(sum, count)| sum.map(|value: f32| value / f32::max(count, 1.0))).collect()
}

/// The median colour of what is not the shape, around it.
fn ground_of(picture: &Picture, source: &Mask) -> Colour {
    const SAMPLES: usize = 2000;
    let Rect { x0, y0, x1, y1 } = source.bounds().unwrap_or_default();
    let (width, area) = ((x1 - x0) as usize, ((x1 - x0) * (y1 - y0)) as usize);
    let places = (0..area).step_by((area / SAMPLES) | 1).map(|at| (x0 as usize + at % width, y0 as usize + at / width));
    let clear = places.filter(|&(x, y)| !source.get(x, y));
    let colours: Vec<Colour> = clear.map(|(x, y)| over_white(picture.pixels[y * picture.width + x])).collect();
    let median = |channel: usize| ranked(colours.iter().map(|colour| colour[channel].into()), colours.len() / 2) as f32;
    if colours.is_empty() { [255.0; 3] } else { [0, 1, 2].map(median) }
}

/// The mean colour of `mask`'s pixels in each square.
fn blocks(cells: &[Colour], mask: &Mask, side: usize) -> Vec<Option<Colour>> {
    let (columns, rows) = (mask.width().div_ceil(side), mask.height().div_ceil(side));
    let block = |at: usize| {
        let pixels =
            (0..side * side).map(|step| (at % columns * side + step % side, at / columns * side + step / side));
        mean(pixels.filter(|&(x, y)| mask.get(x, y)).map(|(x, y)| cells[y * mask.width() + x]))
    };
    (0..columns * rows).map(block).collect()
}

/// Splits the cluster of colours with the largest error for as long as that pays, and then refines the clusters by
/// k-means.
fn palette_for(colours: &[Colour]) -> Vec<Colour> {
    const SAMPLES: usize = 6000;
    let samples: Vec<Colour> = colours.iter().copied().step_by((colours.len() / SAMPLES) | 1).collect();
    let error = |group: &[Colour]| {
        let centre = mean(group.iter().copied()).unwrap_or_default();
        [0, 1, 2].map(|channel| {
            group.iter().map(|colour| colour[channel] - centre[channel]).map(|gap| gap * gap).sum::<f32>()
        })
    };
    let mut groups = vec![(error(&samples), samples.clone())];
    while groups.len() < MOST_COLOURS {
        let channels = (0..groups.len()).flat_map(|group| (0..3).map(move |channel| (group, channel)));
        let worst = channels.max_by(|a, b| groups[a.0].0[a.1].total_cmp(&groups[b.0].0[b.1]));
        let Some((index, channel)) =
            worst.filter(|&(at, channel)| groups[at].0[channel] > LEAST_GAIN * samples.len() as f32)
        else {
            break;
        };
        let (_, group) = groups.swap_remove(index);
        let middle = mean(group.iter().copied()).unwrap_or_default()[channel];
        let (low, high): (Vec<Colour>, _) = group.into_iter().partition(|colour| colour[channel] < middle);
        groups.extend([low, high].map(|half| (error(&half), half)));
    }
    let mut palette: Vec<Colour> = groups.into_iter().filter_map(|(_, group)| mean(group.into_iter())).collect();
    for _ in 0..SETTLING_ROUNDS {
        let owners: Vec<usize> = samples.iter().map(|&colour| nearest(&palette, colour)).collect();
        let members = |index: usize| {
            samples.iter().zip(&owners).filter(move |(_, owner)| **owner == index).map(|(colour, _)| *colour)
        };
        palette = (0..palette.len()).filter_map(|index| mean(members(index))).collect();
    }
    palette
}

fn nearest(palette: &[Colour], colour: Colour) -> usize {
    let gaps = palette.iter().map(|&own| difference(own, colour)).map(|offset| dot(offset, offset));
    gaps.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
}

fn mean(colours: impl Iterator<Item = Colour>) -> Option<Colour> {
    let (sum, count) = colours.fold(([0.0; 3], 0.0), |(sum, count): (Colour, f32), colour| {
        ([0, 1, 2].map(|at| sum[at] + colour[at]), count + 1.0)
    });
    (count > 0.0).then(|| sum.map(|value| value / count))
}

fn difference(a: Colour, b: Colour) -> Colour {
    [0, 1, 2].map(|channel| a[channel] - b[channel])
}

fn dot(a: Colour, b: Colour) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn rounded(colour: Colour) -> [u8; 3] {
    colour.map(|value| (value + 0.5) as u8)
}
