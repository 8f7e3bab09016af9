//! An RGBA image, and anti-aliased painting of masks and lines onto it.

use kurbo::{Point, Rect};

use super::Viewport;
use crate::ifs::{Map, Rgb};
use crate::shape::Mask;

/// A picture being painted. It starts transparent.
#[derive(Clone, Debug, Default)]
pub struct Raster {
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// Red, green, blue and alpha, not premultiplied.
    pub(super) pixels: Vec<[u8; 4]>,
}

impl Raster {
    /// A transparent picture of the viewport's size.
    pub fn new(view: Viewport) -> Self {
        Self { width: view.width, height: view.height, pixels: vec![[0; 4]; view.width * view.height] }
    }

    /// Red, green, blue and alpha bytes, row by row from the top.
    pub fn into_rgba(self) -> Vec<u8> {
        self.pixels.into_flattened()
    }

    /// Puts an opaque colour behind what has been painted.
    pub fn flatten_onto(&mut self, ground: Rgb) {
        for pixel in &mut self.pixels {
            let alpha = u32::from(pixel[3]);
            let mix = |i: usize| ((u32::from(pixel[i]) * alpha + u32::from(ground[i]) * (255 - alpha)) / 255) as u8;
            *pixel = [mix(0), mix(1), mix(2), 255];
        }
    }

    /// Paints red, green, blue and alpha bytes of the same size over this picture.
    pub fn paint_rgba(&mut self, rgba: &[u8]) {
        self.paint_raster(&Self { pixels: rgba.as_chunks().0.to_vec(), ..*self });
    }

    /// Paints another picture of the same size over this one.
    pub(super) fn paint_raster(&mut self, other: &Self) {
        for (x, y, colour, opacity) in other.painted() {
            self.blend(x, y, colour, opacity);
        }
    }

    /// The picture at half its width and height.
    pub(super) fn halved(&self) -> Self {
        let (width, height) = (self.width / 2, self.height / 2);
        let pixel = |at: usize| {
            let corner = at / width * 2 * self.width + at % width * 2;
            mixed([0, 1, self.width, self.width + 1].map(|step| (self.pixels[corner + step], 0.25)))
        };
        Self { width, height, pixels: (0..width * height).map(pixel).collect() }
    }

    /// Goes a `share` of the way to another picture of the same size.
    pub(super) fn fade_into(&mut self, other: &Self, share: f32) {
        for (own, other) in self.pixels.iter_mut().zip(&other.pixels).filter(|(own, other)| own != other) {
            *own = mixed([(*own, 1.0 - share), (*other, share)]);
        }
    }

    /// Fades diagonal stripes of whatever has been painted in `colour`, to tell it apart without its hue.
    pub(super) fn hatch(&mut self, colour: Rgb) {
        let stripe = (self.width / 250).max(2);
        for (at, pixel) in self.pixels.iter_mut().enumerate() {
            if pixel[..3] == colour && ((at % self.width + at / self.width) / stripe).is_multiple_of(2) {
                pixel[3] /= 2;
            }
        }
    }

    /// The picture with each pixel made a dot `width` pixels across.
    pub(super) fn fattened(&self, width: f64) -> Self {
        let mut dots = Self { pixels: vec![[0; 4]; self.pixels.len()], ..*self };
        for (x, y, colour, opacity) in self.painted() {
            let centre = Point::new(x as f64 + 0.5, y as f64 + 0.5);
            dots.paint_line(centre, centre, width.max(1.0), colour, opacity);
        }
        dots
    }

    fn painted(&self) -> impl Iterator<Item = (usize, usize, Rgb, f32)> {
        let pixels = self.pixels.iter().enumerate().filter(|(_, pixel)| pixel[3] > 0);
        pixels.map(|(at, &[red, green, blue, alpha])| {
            (at % self.width, at / self.width, [red, green, blue], f32::from(alpha) / 255.0)
        })
    }

    /// Paints over one pixel.
    #[inline]
    pub(super) fn blend(&mut self, x: usize, y: usize, colour: Rgb, opacity: f32) {
        let pixel = &mut self.pixels[y * self.width + x];
        if pixel[3] == 0 || opacity >= 1.0 {
            return *pixel = [colour[0], colour[1], colour[2], (opacity * 255.0 + 0.5) as u8];
        }
        let under = f32::from(pixel[3]) / 255.0 * (1.0 - opacity);
        let total = (opacity + under).max(1e-6);
        let mix = |i: usize| ((f32::from(colour[i]) * opacity + f32::from(pixel[i]) * under) / total + 0.5) as u8;
        *pixel = [mix(0), mix(1), mix(2), (total * 255.0 + 0.5) as u8];
    }

    /// Paints `mask`, carried onto the picture by `place`, with smooth edges.
    pub fn paint_mask(&mut self, mask: &Mask, place: Map, colour: Rgb, opacity: f32) {
        self.paint_mask_with(mask, place, |_| colour, opacity);
    }

    /// As [`Self::paint_mask`], with a colour for each point of the mask.
    pub(super) fn paint_mask_with(&mut self, mask: &Mask, place: Map, colour: impl Fn(Point) -> Rgb, opacity: f32) {
        let (widest, narrowest) = place.singular_values();
        // A copy this thin would slip between the pixels' centres.
        let flat = narrowest < 0.15 && widest > 4.0 * narrowest;
        if flat || place.inverse().is_none() {
            return self.paint_thin_mask(mask, place, colour, opacity);
        }
        let sharpness = (widest * narrowest).sqrt().max(1.0) as f32;
        // The edge lies a little outside the halfway line, so diagonal pixels stay joined.
        let edge = |share: f32| ((share - 0.45) * sharpness + 0.45).clamp(0.0, 1.0) * opacity;
        self.paint_grid(mask.extent(), |x, y| f32::from(mask.get(x, y)), edge, place, colour);
    }

    /// Paints a grid that `place` carries onto the picture. Its cells' `value`s are interpolated, and `opacity` says
    /// how each result shows.
    pub(super) fn paint_grid(
        &mut self,
        extent: Rect,
        value: impl Fn(usize, usize) -> f32,
        opacity: impl Fn(f32) -> f32,
        place: Map,
        colour: impl Fn(Point) -> Rgb,
    ) {
        let Some(back) = place.inverse() else { return };
        let area = place.apply_to_box(extent.inflate(1.0, 1.0));
        for y in area.y0 as usize..self.height.min((area.y1 + 1.0) as usize) {
            for x in area.x0 as usize..self.width.min((area.x1 + 1.0) as usize) {
                let cell = back.apply(Point::new(x as f64 + 0.5, y as f64 + 0.5));
                let share = interpolated(&value, cell);
                if share > 0.0 {
                    self.blend(x, y, colour(cell), opacity(share));
                }
            }
        }
    }

    /// Paints every pixel that a cell of `mask` lands in, so that nothing slips between the pixels' centres. It all gets
    /// the colour of the middle cell.
    pub(super) fn paint_thin_mask(&mut self, mask: &Mask, place: Map, colour: impl Fn(Point) -> Rgb, opacity: f32) {
        let steps = (place.contractivity().ceil() as usize).clamp(1, 4);
        let page = Rect::new(0.0, 0.0, self.width as f64, self.height as f64);
        let area = place.apply_to_box(mask.extent()).inflate(1.0, 1.0).intersect(page).expand();
        let mut touched = Mask::new((area.width() as usize).max(1), (area.height() as usize).max(1));
        for (x, y) in mask.pixels() {
            for step in 0..steps * steps {
                let within = |cell: usize, part: usize| cell as f64 + (part as f64 + 0.5) / steps as f64;
                let image = place.apply(Point::new(within(x, step % steps), within(y, step / steps)));
                if area.contains(image) {
                    touched.mark(image - area.origin().to_vec2());
                }
            }
        }
        let colour = colour(mask.centres().nth(mask.count() / 2).unwrap_or_default());
        for (x, y) in touched.pixels() {
            self.blend(x + area.x0 as usize, y + area.y0 as usize, colour, opacity);
        }
    }

    /// Paints the pixels whose centres are in a polygon. One that holds no centre gets the pixel under its first corner,
    /// so that dust still shows.
    pub(super) fn paint_polygon(&mut self, corners: &[Point], colour: Rgb, opacity: f32) {
        let bounds = corners.iter().fold(Rect::from_points(corners[0], corners[0]), |all, &next| all.union_pt(next));
        let (mut crossings, mut is_seen) = (Vec::new(), bounds.size().max_side() > 2.0);
        for y in (bounds.y0 + 0.5) as usize..self.height.min((bounds.y1 + 0.5) as usize) {
            let row = y as f64 + 0.5;
            crossings.clear();
            for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                if (from.y < row) != (to.y < row) {
                    let x = (from.x + (to.x - from.x) * (row - from.y) / (to.y - from.y) + 0.5) as usize;
                    crossings.insert(crossings.partition_point(|&other| other < x), x);
                }
            }
            for &[start, end] in crossings.as_chunks::<2>().0 {
                (start..end.min(self.width)).for_each(|x| self.blend(x, y, colour, opacity));
                is_seen |= start < end;
            }
        }
        let Point { x, y } = corners[0];
        if !is_seen && (0.0..self.width as f64).contains(&x) && (0.0..self.height as f64).contains(&y) {
            self.blend(x as usize, y as usize, colour, opacity);
        }
    }

    /// Paints a line with round ends, `width` pixels wide.
    pub fn paint_line(&mut self, from: Point, to: Point, width: f64, colour: Rgb, opacity: f32) {
        let reach = width / 2.0 + 0.5;
        let along = to - from;
        for y in (from.y.min(to.y) - reach) as usize..self.height.min((from.y.max(to.y) + reach + 1.0) as usize) {
            // Only the stretch of the line near this row can touch it.
            let x_at = |y: f64| from.x + along.x * ((y - from.y) / along.y).clamp(0.0, 1.0);
            let (a, b) = match along.y.abs() < 1e-9 {
                true => (from.x, to.x),
                false => (x_at(y as f64 - reach), x_at(y as f64 + 1.0 + reach)),
            };
            for x in (a.min(b) - reach) as usize..self.width.min((a.max(b) + reach + 1.0) as usize) {
                let offset = Point::new(x as f64 + 0.5, y as f64 + 0.5) - from;
                let t = (offset.dot(along) / along.hypot2().max(1e-12)).clamp(0.0, 1.0);
                let share = reach - (offset - along * t).hypot2().sqrt();
                if share > 0.0 {
                    self.blend(x, y, colour, share.min(1.0) as f32 * opacity);
                }
            }
        }
    }
}

/// The sum of some pixels, each with a weight.
fn mixed<const N: usize>(pixels: [([u8; 4], f32); N]) -> [u8; 4] {
    let weighted = pixels.map(|(pixel, weight)| (pixel, weight * f32::from(pixel[3])));
    let alpha: f32 = weighted.iter().map(|(_, weight)| weight).sum();
    let channel =
        |at: usize| weighted.iter().map(|(pixel, weight)| f32::from(pixel[at]) * weight).sum::<f32>() / alpha.max(1e-6);
    [channel(0), channel(1), channel(2), alpha].map(|value| (value + 0.5) as u8)
}

/// A grid's `value`, interpolated between its cells' centres.
#[inline]
fn interpolated(value: impl Fn(usize, usize) -> f32, point: Point) -> f32 {
    let (x, y) = (point.x + 0.5, point.y + 0.5);
    if x < 0.0 || y < 0.0 {
        return 0.0;
    }
    let (right, below) = (x as usize, y as usize);
    let (across, down) = ((x - right as f64) as f32, (y - below as f64) as f32);
    let row = |y: usize| value(right.wrapping_sub(1), y) * (1.0 - across) + value(right, y) * across;
    row(below.wrapping_sub(1)) * (1.0 - down) + row(below) * down
}
