//! Drawing pictures with furniture, and remembering which pixels are the figure.

use ifs_playground::picture::{ExtractOptions, Extraction, Ink, Picture};
use ifs_playground::{Mask, ShapeError};
use rand::{RngExt, SeedableRng};

pub type Colour = [u8; 3];

pub const WHITE: Colour = [255; 3];
pub const BLACK: Colour = [0; 3];
pub const GREEN: Colour = [0, 128, 0];

/// Each character's five columns, with the top row in the lowest bit.
const GLYPHS: [(char, [u8; 5]); 16] = [
    ('0', [0x3e, 0x41, 0x41, 0x41, 0x3e]),
    ('1', [0x00, 0x42, 0x7f, 0x40, 0x00]),
    ('2', [0x42, 0x61, 0x51, 0x49, 0x46]),
    ('3', [0x22, 0x41, 0x49, 0x49, 0x36]),
    ('4', [0x18, 0x14, 0x12, 0x7f, 0x10]),
    ('F', [0x7f, 0x09, 0x09, 0x09, 0x01]),
    ('a', [0x20, 0x54, 0x54, 0x54, 0x78]),
    ('c', [0x38, 0x44, 0x44, 0x44, 0x28]),
    ('e', [0x38, 0x54, 0x54, 0x54, 0x18]),
    ('f', [0x08, 0x7e, 0x09, 0x01, 0x02]),
    ('i', [0x00, 0x44, 0x7d, 0x40, 0x00]),
    ('l', [0x00, 0x41, 0x7f, 0x40, 0x00]),
    ('n', [0x7c, 0x08, 0x04, 0x04, 0x78]),
    ('o', [0x38, 0x44, 0x44, 0x44, 0x38]),
    ('r', [0x7c, 0x08, 0x04, 0x04, 0x08]),
    ('t', [0x04, 0x3f, 0x44, 0x40, 0x20]),
];

/// Barnsley's maps, each with the percentile up to which it is chosen.
const FERN: [([f64; 6], u32); 4] = [
    ([0.0, 0.0, 0.0, 0.16, 0.0, 0.0], 2),
    ([0.85, 0.04, -0.04, 0.85, 0.0, 1.6], 86),
    ([0.2, -0.26, 0.23, 0.22, 0.0, 1.6], 93),
    ([-0.15, 0.28, 0.26, 0.24, 0.0, 0.44], 100),
];

/// Boxes are x, y, width and height.
#[derive(Clone, Debug)]
pub struct Canvas {
    pixels: Vec<Colour>,
    pub figure: Mask,
}

impl Canvas {
    pub fn new(width: usize, height: usize, ground: Colour) -> Self {
        Self { pixels: vec![ground; width * height], figure: Mask::new(width, height) }
    }

    /// Mixes a share of `colour` into a pixel, if it is in the picture.
    pub fn tint(&mut self, x: usize, y: usize, colour: Colour, share: f64) {
        if x < self.figure.width() && y < self.figure.height() {
            let own = &mut self.pixels[y * self.figure.width() + x];
            *own = [0, 1, 2].map(|i| (f64::from(own[i]) * (1.0 - share) + f64::from(colour[i]) * share).round() as u8);
        }
    }

    pub fn fill(&mut self, area: [usize; 4], colour: Colour) {
        pixels_of(area).for_each(|(x, y)| self.tint(x, y, colour, 1.0));
    }

    pub fn outline(&mut self, [x, y, width, height]: [usize; 4], colour: Colour) {
        for side in [[x, y, width, 1], [x, y + height - 1, width, 1], [x, y, 1, height], [x + width - 1, y, 1, height]]
        {
            self.fill(side, colour);
        }
    }

    pub fn write(&mut self, text: &str, corner: [usize; 2], size: usize, colour: Colour) {
        lettering(text, corner, size).into_iter().for_each(|(x, y)| self.tint(x, y, colour, 1.0));
    }

    /// Draws pixels that are the figure's.
    pub fn draw(&mut self, pixels: impl IntoIterator<Item = (usize, usize)>, colour: Colour) {
        for (x, y) in pixels {
            self.tint(x, y, colour, 1.0);
            self.figure.set(x, y);
        }
    }

    /// The left and bottom sides of a box, with five numbered ticks on each.
    pub fn axes(&mut self, [x, y, width, height]: [usize; 4], colour: Colour) {
        self.fill([x, y, 1, height], colour);
        self.fill([x, y + height - 1, width, 1], colour);
        for step in 0..5 {
            let (across, down) = (x + width * (2 * step + 1) / 10, y + height * (9 - 2 * step) / 10);
            self.fill([across, y + height, 1, 4], colour);
            self.write(&step.to_string(), [across - 2, y + height + 8], 1, colour);
            self.fill([x - 4, down, 4, 1], colour);
            self.write(&step.to_string(), [x - 13, down - 3], 1, colour);
        }
    }

    /// Lines through the ticks of [`Self::axes`].
    pub fn grid(&mut self, [x, y, width, height]: [usize; 4], colour: Colour) {
        for step in 0..5 {
            self.fill([x + width * (2 * step + 1) / 10, y, 1, height], colour);
            self.fill([x, y + height * (2 * step + 1) / 10, width, 1], colour);
        }
    }

    pub fn read(&self, correct: impl FnOnce(&mut ExtractOptions)) -> Result<Extraction, ShapeError> {
        let rgba: Vec<u8> = self.pixels.iter().flat_map(|&[red, green, blue]| [red, green, blue, 255]).collect();
        let mut options = ExtractOptions::default();
        correct(&mut options);
        Ink::new(Picture::from_rgba(self.figure.width() as u32, self.figure.height() as u32, &rgba)?)?.extract(options)
    }
}

pub fn pixels_of([x, y, width, height]: [usize; 4]) -> impl Iterator<Item = (usize, usize)> {
    (y..y + height).flat_map(move |y| (x..x + width).map(move |x| (x, y)))
}

/// The ellipse that fits a box.
pub fn oval(area: [usize; 4]) -> impl Iterator<Item = (usize, usize)> {
    let offset = |at: usize, start: usize, length: usize| (2 * (at - start) + 1) as f64 / length as f64 - 1.0;
    pixels_of(area).filter(move |&(x, y)| offset(x, area[0], area[2]).hypot(offset(y, area[1], area[3])) < 1.0)
}

/// Text from its top-left corner, with strokes `size` pixels thick.
pub fn lettering(text: &str, [x, y]: [usize; 2], size: usize) -> Vec<(usize, usize)> {
    let glyph = |letter: char| GLYPHS.iter().find(|glyph| glyph.0 == letter).map_or([0; 5], |glyph| glyph.1);
    let columns: Vec<u8> = text.chars().flat_map(|letter| glyph(letter).into_iter().chain([0])).collect();
    let is_inked = |&(across, down): &(usize, usize)| columns[(across - x) / size] >> ((down - y) / size) & 1 == 1;
    pixels_of([x, y, columns.len() * size, 7 * size]).filter(is_inked).collect()
}

/// The chaos game's fern in a box, with its stem on the middle column.
pub fn fern([left, top, width, height]: [usize; 4]) -> Vec<(usize, usize)> {
    let (mut random, mut x, mut y) = (rand_pcg::Pcg32::seed_from_u64(1), 0.0, 0.0);
    let dot = |_| {
        let percentile = random.random_range(0..100);
        let [a, b, c, d, e, f] = FERN.iter().find(|map| percentile < map.1).unwrap().0;
        (x, y) = (a * x + b * y + e, c * x + d * y + f);
        (left + ((0.5 + x / 5.4) * width as f64) as usize, top + ((1.0 - y / 10.0) * height as f64) as usize)
    };
    (0..width * height / 3).map(dot).collect()
}
