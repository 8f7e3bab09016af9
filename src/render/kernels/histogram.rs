//! Counting points into pixels, and colouring the counts.

use kurbo::Point;
use wide::u32x4;

use crate::ifs::{GREY, Rgb, System, is_dark};
use crate::render::palette::{emphasis, painting_order, part_colours, spectrum};
use crate::render::{Colouring, Raster, Viewport};
use crate::shape::Mask;

/// A pixel's count is kept in the bits above this many, and its tag in those below, so that plotting touches one word.
const COUNT_SHIFT: u32 = 12;
/// The mask of the bits that hold the tag.
const TAG_BITS: u32 = (1 << COUNT_SHIFT) - 1;
/// The rows that are interleaved in memory.
const BAND: usize = 4;

/// Per pixel, the number of hits and the highest tag among them. A tag is a part's rank in the painting order, or an
/// address.
#[derive(Clone, Debug)]
pub struct Histogram {
    pub(in crate::render) view: Viewport,
    /// Rows go in bands of [`BAND`], column by column, so that a cache line holds a square of pixels.
    /// One more row and one more column take the points that are out of view.
    pub(in crate::render) cells: Vec<u32>,
    /// The columns in a band, with padding.
    stride: usize,
}

/// Each part's tag, by its rank in the painting order. Tag 0 is for what no part has made. In a scene with more parts
/// than there are tags, neighbours in that order share one.
pub(super) fn tags(system: &System, lit: Option<usize>) -> Vec<u16> {
    let mut tags = vec![0; system.parts().len()];
    let (count, room) = (tags.len(), tags.len().min(TAG_BITS as usize));
    for (rank, index) in painting_order(system, lit).into_iter().enumerate() {
        tags[index] = (1 + rank * room / count) as u16;
    }
    tags
}

/// The tag of an address, read as a fraction from 0 to 1.
pub(super) fn address_tag(fraction: f64) -> u16 {
    (fraction.clamp(0.0, 1.0) * f64::from(TAG_BITS)) as u16
}

#[inline]
pub(super) fn hit(cell: &mut u32, tag: u16) {
    // Nearly every hit takes the first branch, which is far quicker than always choosing between tags.
    // The sign bit sends counts that might overflow to the second.
    if (*cell & (1 << 31 | TAG_BITS)) as i32 >= tag.into() {
        *cell += 1 << COUNT_SHIFT;
    } else {
        *cell = (cell.saturating_add(1 << COUNT_SHIFT) & !TAG_BITS) | (*cell & TAG_BITS).max(tag.into());
    }
}

impl Histogram {
    pub(in crate::render) fn new(view: Viewport) -> Self {
        // An odd number of cache lines keeps the bands from competing for the same places in the cache.
        let stride = ((view.width + 1).div_ceil(BAND) | 1) * BAND;
        Self { view, stride, cells: vec![0; stride * (view.height + 1).next_multiple_of(BAND)] }
    }

    #[inline]
    fn index(&self, x: usize, y: usize) -> usize {
        (y - y % BAND) * self.stride + x * BAND + y % BAND
    }

    fn row(&self, y: usize) -> impl Iterator<Item = u32> {
        self.cells[self.index(0, y)..].iter().step_by(BAND).take(self.view.width).copied()
    }

    /// A function from four pixels to their cells. A negative coordinate has wrapped round to a huge one.
    #[inline]
    pub(super) fn indexer(&self) -> impl Fn([u32x4; 2]) -> [u32; 4] + use<> {
        let [width, height, stride, last_row] =
            [self.view.width, self.view.height, self.stride, BAND - 1].map(|number| u32x4::splat(number as u32));
        move |[x, y]| {
            let (x, y) = (x.min(width), y.min(height));
            let row = y & last_row;
            ((y - row) * stride + (x << BAND.ilog2()) + row).to_array()
        }
    }

    /// Counts a point, given in pixels.
    #[inline]
    pub(in crate::render) fn plot(&mut self, point: Point, tag: u16) {
        if self.view.extent().contains(point) {
            let index = self.index(point.x as usize, point.y as usize);
            hit(&mut self.cells[index], tag);
        }
    }

    /// The pixels that have been hit.
    pub fn mask(&self) -> Mask {
        Mask::from_fn(self.view.width, self.view.height, |x, y| self.cells[self.index(x, y)] != 0)
    }

    /// The picture so far. `system` and `lit` must be those that the tags were made from. Pixels that
    /// the attractor only grazes are fainter, which smooths its edges.
    pub fn paint(&self, system: &System, colouring: Colouring, lit: Option<usize>, ink: Rgb) -> Raster {
        let (mut pixels, mut hits, mut most) = (0_u64, 0_u64, 1);
        (0..self.view.height).flat_map(|y| self.row(y)).map(|cell| cell >> COUNT_SHIFT).for_each(|count| {
            (pixels, hits, most) = (pixels + u64::from(count > 0), hits + u64::from(count), most.max(count));
        });
        let mean = hits as f32 / pixels.max(1) as f32;
        let mut colours = vec![(GREY, emphasis(usize::MAX, lit)); 1 << COUNT_SHIFT];
        match colouring {
            Colouring::Map | Colouring::Own => {
                let own = part_colours(system, colouring);
                for (index, tag) in tags(system, lit).into_iter().enumerate() {
                    colours[usize::from(tag)] = (own[index], emphasis(index, lit));
                }
            }
            Colouring::Address => (0..)
                .zip(&mut colours)
                .for_each(|(tag, colour)| *colour = (spectrum(f32::from(tag as u16) / TAG_BITS as f32), 1.0)),
            Colouring::Density | Colouring::Gradient => colours.fill((ink, 1.0)),
        }
        let (densest, Viewport { width, height, .. }) = ((most as f32).min(6.0 * mean), self.view);
        let mut raster = Raster::new(self.view);
        // Each row has a blank cell at either end.
        let padded = |y: usize| [0].into_iter().chain(self.row(y)).chain([0]).collect::<Vec<u32>>();
        let mut rows = [Vec::new(), vec![0; width + 2], padded(0)];
        for (y, pixels) in raster.pixels.chunks_mut(width.max(1)).enumerate() {
            rows.rotate_left(1);
            rows[2] = if y + 1 < height { padded(y + 1) } else { vec![0; width + 2] };
            for (x, pixel) in pixels.iter_mut().enumerate().filter(|(x, _)| rows[1][x + 1] != 0) {
                let (cell, around) = (rows[1][x + 1], [rows[0][x + 1], rows[1][x], rows[1][x + 2], rows[2][x + 1]]);
                let (colour, opacity) = colours[(cell & TAG_BITS) as usize];
                let density = || ((cell >> COUNT_SHIFT) as f32 / densest).min(1.0).sqrt();
                let ([red, green, blue], strength) = match colouring {
                    Colouring::Density => (colour, 0.1 + 0.9 * density()),
                    // The densest parts get the end of the gradient that is most like the ink.
                    Colouring::Gradient if is_dark(ink) => (system.palette().gradient(density()), 1.0),
                    Colouring::Gradient => (system.palette().gradient(1.0 - density()), 1.0),
                    _ => (colour, coverage(cell >> COUNT_SHIFT, around.map(|cell| cell >> COUNT_SHIFT), mean)),
                };
                *pixel = [red, green, blue, (255.0 * opacity * strength) as u8];
            }
        }
        raster
    }
}

/// How much of a pixel the attractor covers, from its count and its four neighbours'. Only one on an edge is partly
/// covered, by about its share of what a full neighbour gets.
fn coverage(count: u32, around: [u32; 4], mean: f32) -> f32 {
    /// The least coverage of a pixel that is hit, so that dust and tips still show.
    const FAINTEST: f32 = 0.25;
    /// Counts vary by chance, so this share of the fullest neighbour's is already full.
    const FULL: f32 = 0.8;
    if !around.contains(&0) {
        return 1.0;
    }
    let fullest = (around.into_iter().fold(count, u32::max) as f32 * FULL).min(2.0 * mean);
    FAINTEST + (1.0 - FAINTEST) * (count as f32 / fullest).min(1.0)
}
