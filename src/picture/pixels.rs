//! A picture's pixels, reduced to working size as they are read.

use std::borrow::Cow;

use crate::shape::{MAX_PIXELS, Region, ShapeError};

/// A vector picture is drawn with this many pixels along its longer side, whatever size it declares.
pub const VECTOR_SIDE: u32 = 512;

/// Pictures are reduced by a whole factor to about this many pixels before the shape is sought.
const WORKING_PIXELS: u64 = 2_500_000;

/// A JPEG is at most this many pixels wide. Anything wider is reduced in a slower way that takes less memory.
const WIDEST_PHOTO: u32 = 1 << 16;

/// An upright picture in 8-bit sRGB with alpha, at working size.
#[derive(Clone, Debug)]
pub struct Picture {
    /// The size before reduction.
    pub(super) original: [u32; 2],
    /// Original pixels per working pixel, along each side.
    pub(super) factor: usize,
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) pixels: Vec<[u8; 4]>,
}

impl Picture {
    /// A picture from red, green, blue and alpha bytes, row by row from the top.
    pub fn from_rgba(width: u32, height: u32, rgba: &[u8]) -> Result<Self, ShapeError> {
        let mut reader = PictureReader::new(width, height)?;
        reader.push_rows(rgba)?;
        reader.finish()
    }

    /// Its width and height before reduction.
    pub fn size(&self) -> [u32; 2] {
        self.original
    }

    /// Its width and height at working size, and its pixels there.
    pub fn working(&self) -> ([usize; 2], &[[u8; 4]]) {
        ([self.width, self.height], &self.pixels)
    }

    pub(super) fn extent(&self) -> Region {
        Region::of_size(self.width, self.height)
    }

    /// The working pixels inside a rectangle given as x, y, width and height in the original's pixels.
    pub(super) fn region(&self, [x, y, width, height]: [f64; 4]) -> Result<Region, ShapeError> {
        let span = |start: f64, length: f64, whole: u32| {
            let (start, end) = (start.round(), (start + length).round());
            let (first, last) = (start as usize, end as usize);
            let last = if last == whole as usize { last.div_ceil(self.factor) } else { last / self.factor };
            let first = first.div_ceil(self.factor).min(last.saturating_sub(1));
            (0.0 <= start && start < end && end <= whole.into()).then_some((first, last.max(1)))
        };
        match (span(x, width, self.original[0]), span(y, height, self.original[1])) {
            (Some((x0, x1)), Some((y0, y1))) => Ok(Region { x0, y0, x1, y1 }),
            _ => Err(ShapeError::BadCrop(self.original[0], self.original[1])),
        }
    }

    /// A region as a picture of its own.
    pub(super) fn cropped(&self, region: Region) -> Cow<'_, Self> {
        if region == self.extent() {
            return Cow::Borrowed(self);
        }
        let rows = self.pixels.chunks(self.width).take(region.y1).skip(region.y0);
        let pixels = rows.map(|row| &row[region.x0..region.x1]).collect::<Vec<_>>().concat();
        Cow::Owned(Self { width: region.width(), height: region.height(), pixels, ..*self })
    }
}

/// Takes a picture a strip at a time, so that a large photo is never held whole.
#[derive(Debug)]
pub struct PictureReader {
    picture: Picture,
    rows_read: usize,
    /// For each pixel of the working row in progress: colours times alpha, and alpha.
    sums: Vec<[u32; 4]>,
    /// The sum down each original column of that row's opaque rows, which need no weighting by alpha. A block is at
    /// most 7 × 7 pixels, so its sum fits in 16 bits too. Empty if the picture is too wide to spare the memory.
    opaque: Vec<[u16; 4]>,
}

impl PictureReader {
    /// The number of pixels, if a picture of this size can be read.
    pub fn check_size(width: u32, height: u32) -> Result<u64, ShapeError> {
        match u64::from(width) * u64::from(height) {
            0 => Err(ShapeError::Blank),
            pixels if pixels > MAX_PIXELS => Err(ShapeError::TooLarge(width, height)),
            pixels => Ok(pixels),
        }
    }

    /// Starts a picture, or refuses its size.
    pub fn new(width: u32, height: u32) -> Result<Self, ShapeError> {
        let pixels = Self::check_size(width, height)?;
        let factor = (pixels as f64 / WORKING_PIXELS as f64).sqrt().ceil() as usize;
        let [columns, rows] = [width, height].map(|side| (side as usize).div_ceil(factor));
        let pixels = Vec::with_capacity(columns * rows);
        let picture = Picture { original: [width, height], factor, width: columns, height: rows, pixels };
        let opaque = vec![[0; 4]; if width <= WIDEST_PHOTO { width as usize } else { 0 }];
        Ok(Self { picture, rows_read: 0, sums: vec![[0; 4]; columns], opaque })
    }

    /// Adds the next whole rows, as red, green, blue and alpha bytes.
    pub fn push_rows(&mut self, rgba: &[u8]) -> Result<(), ShapeError> {
        let [width, height] = self.picture.original.map(|side| side as usize);
        let factor = self.picture.factor;
        if !rgba.len().is_multiple_of(4 * width) || self.rows_read + rgba.len() / (4 * width) > height {
            return Err(ShapeError::WrongLength);
        }
        if factor == 1 {
            // As in a reduced picture, a transparent pixel has no colour.
            let pixels = rgba.as_chunks::<4>().0.iter();
            self.picture.pixels.extend(pixels.map(|&pixel| if pixel[3] == 0 { [0; 4] } else { pixel }));
            self.rows_read += rgba.len() / (4 * width);
            return Ok(());
        }
        for row in rgba.chunks(4 * width) {
            let pixels = row.as_chunks::<4>().0;
            if !self.opaque.is_empty()
                && pixels.iter().fold(u32::MAX, |all, &pixel| all & u32::from_le_bytes(pixel)) >> 24 == 255
            {
                self.opaque.as_flattened_mut().iter_mut().zip(row).for_each(|(sum, &value)| *sum += u16::from(value));
            } else {
                self.add_translucent(pixels);
            }
            self.rows_read += 1;
            if self.rows_read.is_multiple_of(factor) || self.rows_read == height {
                self.finish_row();
            }
        }
        Ok(())
    }

    fn add_translucent(&mut self, row: &[[u8; 4]]) {
        for (sum, block) in self.sums.iter_mut().zip(row.chunks(self.picture.factor)) {
            for pixel in block {
                let alpha = u32::from(pixel[3]);
                for channel in 0..3 {
                    sum[channel] += u32::from(pixel[channel]) * alpha;
                }
                sum[3] += alpha;
            }
        }
    }

    /// Turns the sums into a working row.
    fn finish_row(&mut self) {
        let (width, factor) = (self.picture.original[0] as usize, self.picture.factor);
        let rows = (self.rows_read - 1) % factor + 1;
        let mut blocks = self.opaque.chunks(factor);
        self.picture.pixels.extend(self.sums.iter_mut().enumerate().map(|(x, sum)| {
            let count = (rows * factor.min(width - x * factor)) as u32;
            // The four channels are added at once, as the quarters of one number.
            let packed = |own: &[u16; 4]| own.iter().rev().fold(0, |all, &sum| all << 16 | u64::from(sum));
            let block = blocks.next().unwrap_or_default().iter().map(packed).fold(0, u64::wrapping_add);
            let channel = |i: usize| u32::from((block >> (16 * i)) as u16);
            let sum = std::mem::take(sum);
            let alpha = sum[3] + channel(3);
            let colour = |i: usize| ((sum[i] + 255 * channel(i)) / alpha.max(1)) as u8;
            [colour(0), colour(1), colour(2), if alpha == 255 * count { 255 } else { (alpha / count) as u8 }]
        }));
        self.opaque.fill([0; 4]);
    }

    /// The picture, once every row has come.
    pub fn finish(self) -> Result<Picture, ShapeError> {
        let complete = self.rows_read == self.picture.original[1] as usize;
        complete.then_some(self.picture).ok_or(ShapeError::WrongLength)
    }
}
