//! Pictures in the colour space that codes are made in.

use wide::f32x4;

use super::Area;

/// Brightness, red against blue, and green against purple. The fourth lane is spare.
///
/// The three axes are an orthonormal basis of RGB, so a squared error is the same in either.
pub(super) type Colour = f32x4;

const AXES: [[f32; 3]; 3] = {
    let [third, half, sixth] = [0.577_350_26, std::f32::consts::FRAC_1_SQRT_2, 0.408_248_3];
    [[third, third, third], [half, 0.0, -half], [-sixth, 2.0 * sixth, -sixth]]
};
/// The level of red, green and blue that a [`Colour`] of zero has.
const GREY: f32 = 128.0;
/// What a perfect match is reported as, in decibels.
const BEST_PSNR: f64 = 99.0;

/// A picture, or a window on one, in rows from the top. It is never empty.
#[derive(Clone, Debug, PartialEq)]
pub struct Image {
    pub(super) area: Area,
    pub(super) pixels: Vec<Colour>,
}

impl Image {
    /// Mid grey all over.
    pub(super) fn grey(area: Area) -> Self {
        Self { area, pixels: vec![Colour::ZERO; area.pixels()] }
    }

    /// A picture from red, green, blue and alpha, laid on white. `None` unless there are pixels, and as many as `size` says.
    pub fn from_rgba(size: [usize; 2], rgba: &[[u8; 4]]) -> Option<Self> {
        let colour = |&[red, green, blue, alpha]: &[u8; 4]| {
            let rgb = [red, green, blue].map(|own| 255.0 - GREY - f32::from(255 - own) * f32::from(alpha) / 255.0);
            let [y, u, v] = AXES.map(|axis| axis[0] * rgb[0] + axis[1] * rgb[1] + axis[2] * rgb[2]);
            Colour::new([y, u, v, 0.0])
        };
        let area = Area::of_size([i32::try_from(size[0]).ok()?, i32::try_from(size[1]).ok()?]);
        (!rgba.is_empty() && area.pixels() == rgba.len())
            .then(|| Self { area, pixels: rgba.iter().map(colour).collect() })
    }

    /// Its pixels as red, green, blue and an opaque alpha.
    pub fn to_rgba(&self) -> Vec<[u8; 4]> {
        let rgba = |pixel: &Colour| {
            let [y, u, v, _] = pixel.to_array();
            let level = |at: usize| (GREY + 0.5 + y * AXES[0][at] + u * AXES[1][at] + v * AXES[2][at]) as u8;
            [level(0), level(1), level(2), u8::MAX]
        };
        self.pixels.iter().map(rgba).collect()
    }

    /// Its width and height.
    pub fn size(&self) -> [usize; 2] {
        self.area.size.map(|side| side as usize)
    }

    pub(super) fn index(&self, [x, y]: [i32; 2]) -> isize {
        (y - self.area.corner[1]) as isize * self.area.size[0] as isize + (x - self.area.corner[0]) as isize
    }

    /// The pixels of row `y` in the columns of `area`.
    pub(super) fn row(&self, area: Area, y: i32) -> &[Colour] {
        &self.pixels[self.index([area.corner[0], y]) as usize..][..area.size[0] as usize]
    }

    pub(super) fn row_mut(&mut self, area: Area, y: i32) -> &mut [Colour] {
        let start = self.index([area.corner[0], y]) as usize;
        &mut self.pixels[start..][..area.size[0] as usize]
    }

    /// Any area of it. Its edges are repeated outwards.
    pub(super) fn window(&self, area: Area) -> Self {
        let nearest = |axis: usize, at: i32| at.clamp(self.area.corner[axis], self.area.end()[axis] - 1);
        let mut pixels = Vec::with_capacity(area.pixels());
        for y in area.rows() {
            pixels.extend(area.columns().map(|x| self.pixels[self.index([nearest(0, x), nearest(1, y)]) as usize]));
        }
        Self { area, pixels }
    }

    /// A whole picture with even sides at half its size, each pixel the mean of four.
    pub(super) fn halved(&self) -> Self {
        let (width, mut pixels) = (self.area.size[0] as usize, Vec::with_capacity(self.pixels.len() / 4));
        for (upper, lower) in self.pixels.chunks_exact(2 * width).map(|rows| rows.split_at(width)) {
            let pairs = upper.as_chunks::<2>().0.iter().zip(lower.as_chunks::<2>().0);
            pixels.extend(pairs.map(|(&[a, b], &[c, d])| (a + b + (c + d)) * 0.25));
        }
        Self { area: Area::of_size(self.area.size.map(|side| side / 2)), pixels }
    }

    pub(super) fn mean(&self, area: Area) -> Colour {
        let sum = |sum, y| self.row(area, y).iter().fold(sum, |sum, &pixel| sum + pixel);
        area.rows().fold(Colour::ZERO, sum) * (1.0 / area.pixels() as f32)
    }

    /// The mean of this and another picture of its size, in which the other has this `share`.
    pub(super) fn mixed(&self, other: &Self, share: f32) -> Self {
        let pixels = self.pixels.iter().zip(&other.pixels).map(|(&own, &other)| own + (other - own) * share);
        Self { area: self.area, pixels: pixels.collect() }
    }

    pub(super) fn squared_error(&self, other: &Self) -> f64 {
        self.pixels.iter().zip(&other.pixels).map(|(&own, &other)| f64::from(energy(own - other))).sum()
    }

    /// The peak signal-to-noise ratio against another picture, over red, green and blue, in decibels.
    pub fn psnr(&self, other: &Self) -> f64 {
        let error = self.squared_error(&other.resized(self.size())) / (3 * self.pixels.len()) as f64;
        (10.0 * libm::log10(255.0 * 255.0 / error)).min(BEST_PSNR)
    }

    /// The whole of it at another size.
    pub fn resized(&self, size: [usize; 2]) -> Self {
        let ([left, top], [right, bottom]) = (self.area.corner, self.area.end());
        self.resampled([left, top, right, bottom].map(f64::from), size)
    }

    /// What lies between a left, top, right and bottom, as a picture of `size`. Each new pixel is the mean over its own
    /// square, or over one old pixel's if that is larger, which is linear interpolation.
    pub(super) fn resampled(&self, sides: [f64; 4], size: [usize; 2]) -> Self {
        let [columns, rows] = [0, 1].map(|axis| {
            let (start, pitch) = (sides[axis], (sides[axis + 2] - sides[axis]) / size[axis] as f64);
            let middle = |at: usize| start + (at as f64 + 0.5) * pitch - f64::from(self.area.corner[axis]);
            (0..size[axis]).map(|at| taps(middle(at), pitch.max(1.0), self.area.size[axis])).collect::<Vec<_>>()
        });
        let (width, mut pixels) = (self.area.size[0] as usize, Vec::with_capacity(size[0] * size[1]));
        let mut line = vec![Colour::ZERO; width];
        for row in &rows {
            line.fill(Colour::ZERO);
            for &(y, weight) in row {
                line.iter_mut().zip(&self.pixels[y * width..]).for_each(|(sum, &pixel)| *sum += pixel * weight);
            }
            pixels.extend(
                columns.iter().map(|own| own.iter().fold(Colour::ZERO, |sum, &(x, weight)| sum + line[x] * weight)),
            );
        }
        Self { area: Area::of_size(size.map(|side| side as i32)), pixels }
    }
}

/// The pixels of a line of `length` that a box covers, each with its share of the box.
fn taps(middle: f64, width: f64, length: i32) -> Vec<(usize, f32)> {
    let (from, to) = (middle - width / 2.0, middle + width / 2.0);
    let share = |at: i32| ((to.min(f64::from(at + 1)) - from.max(f64::from(at))) / width) as f32;
    (from.floor() as i32..to.ceil() as i32).map(|at| (at.clamp(0, length - 1) as usize, share(at))).collect()
}

/// The sum of the three channels, always in one order.
pub(super) fn total(colour: Colour) -> f32 {
    let [y, u, v, _] = colour.to_array();
    y + u + v
}

/// The square of a colour's length.
pub(super) fn energy(colour: Colour) -> f32 {
    total(colour * colour)
}
