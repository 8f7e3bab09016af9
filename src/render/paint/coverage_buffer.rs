//! Front-to-back compositing: each pixel takes colour from the copies over it until it is opaque.

use kurbo::{Point, Rect};
use wide::f32x4;

use super::silhouette::Stamp;
use crate::ifs::Map;

/// Red, green and blue, and then how much of an outer copy's colour comes through. All are multiplied by opacity.
pub(super) type Paint = f32x4;

#[derive(Clone, Copy, Default)]
struct Pixel {
    paint: Paint,
    opacity: f32,
    /// The most that any one stamp covers.
    cover: f32,
}

impl Pixel {
    #[inline]
    fn is_full(&self) -> bool {
        self.opacity > 0.995
    }

    #[inline]
    fn add(&mut self, paint: Paint, share: f32) {
        let taken = least(share, 1.0 - self.opacity);
        if taken > 0.0 {
            (self.paint, self.opacity) = (self.paint + paint * taken, self.opacity + taken);
        }
        self.cover = if share > self.cover { share } else { self.cover };
    }
}

/// `f32::min` must mind NaNs, which is slow in WebAssembly.
#[inline]
pub(in crate::render) fn least(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// A rectangle of pixels that copies are painted into, the topmost first.
pub(super) struct CoverageBuffer {
    /// The pixels that it holds. They start at column 0.
    pub window: Rect,
    pixels: Vec<Pixel>,
    /// The number of pixels that have been looked at.
    pub work: usize,
}

impl CoverageBuffer {
    pub fn new(window: Rect) -> Self {
        Self { window, pixels: vec![Pixel::default(); window.area() as usize], work: 0 }
    }

    /// Corrects the opacity at edges. The coverages of stamps that abut add up, but to the extent that they `overlap`,
    /// only the largest counts.
    pub fn trim_edges(&mut self, overlap: f32) {
        let (width, is_clear): (_, Vec<bool>) =
            (self.window.width() as usize, self.pixels.iter().map(|pixel| pixel.opacity < 0.5).collect());
        for (at, pixel) in self.pixels.iter_mut().enumerate().filter(|(_, pixel)| pixel.cover < pixel.opacity) {
            if [at.wrapping_sub(1), at + 1, at.wrapping_sub(width), at + width]
                .iter()
                .any(|&next| is_clear.get(next) == Some(&true))
            {
                let opacity = pixel.opacity + overlap * (pixel.cover - pixel.opacity);
                (pixel.paint, pixel.opacity) = (pixel.paint * (opacity / pixel.opacity), opacity);
            }
        }
    }

    /// Each pixel that has any colour: its index, that colour, and its opacity.
    pub fn painted(&self) -> impl Iterator<Item = (usize, [u8; 3], f32)> {
        self.pixels.iter().enumerate().filter(|(_, pixel)| pixel.opacity > 0.004).map(|(at, pixel)| {
            let [red, green, blue, _] = (pixel.paint / pixel.opacity + 0.5).to_array();
            (at, [red as u8, green as u8, blue as u8], pixel.opacity)
        })
    }

    /// Whether every pixel within `margin` of a copy is already opaque.
    pub fn hides(&mut self, stamp: &Stamp, margin: f64) -> bool {
        let (width, top) = (self.window.width() as usize, self.window.y0 as usize);
        stamp.spans(self.window, margin).all(|(y, mut columns)| {
            self.work += columns.len() / 4;
            columns
                .all(|x| self.pixels[(y - top) * width + x].is_full() || stamp.distance(middle(x, y)) > margin as f32)
        })
    }

    /// Visits each pixel within `margin` of a copy's box that can still change.
    #[inline]
    fn visit(&mut self, stamp: &Stamp, margin: f64, mut visit: impl FnMut(&mut Pixel, Point)) {
        let (width, top) = (self.window.width() as usize, self.window.y0 as usize);
        for (y, columns) in stamp.spans(self.window, margin) {
            self.work += columns.len();
            for x in columns {
                let pixel = &mut self.pixels[(y - top) * width + x];
                if !pixel.is_full() || pixel.cover < 0.9 {
                    visit(pixel, middle(x, y));
                }
            }
        }
    }

    /// Adds one paint in and around a copy. `share` gives a pixel's coverage from its signed distance to the outline.
    #[inline]
    pub fn paint(&mut self, stamp: &Stamp, paint: Paint, margin: f32, share: impl Fn(f32) -> f32) {
        self.visit(stamp, margin.into(), |pixel, point| pixel.add(paint, share(stamp.distance(point))));
    }

    /// Adds another buffer as a copy, by bilinear sampling. `back` maps these pixels to its pixels. The copy's colour
    /// is `settled`, plus a share `open` of the other buffer's.
    pub fn paste(&mut self, stamp: &Stamp, other: &Self, back: Map, (settled, open): (Paint, f32)) {
        let (width, height) = (other.window.width() as usize, other.window.height() as usize);
        let factors = f32x4::new([open, open, open, 0.0]);
        self.visit(stamp, 1.0, |pixel, point| {
            let Point { x, y } = back.apply(point);
            let (x, y) = (x as f32 - 0.5, y as f32 - 0.5);
            if !(x >= 0.0 && y >= 0.0 && x < (width - 1) as f32 && y < (height - 1) as f32) {
                return;
            }
            let (column, row) = (x as usize, y as usize);
            let (at, across, down) = (row * width + column, x - column as f32, y - row as f32);
            let (upper, lower) = (&other.pixels[at..at + 2], &other.pixels[at + width..at + width + 2]);
            let weights = [(1.0 - across) * (1.0 - down), across * (1.0 - down), (1.0 - across) * down, across * down];
            let share = upper[0].opacity * weights[0]
                + upper[1].opacity * weights[1]
                + lower[0].opacity * weights[2]
                + lower[1].opacity * weights[3];
            if share > 1e-3 {
                let inner = upper[0].paint * weights[0]
                    + upper[1].paint * weights[1]
                    + lower[0].paint * weights[2]
                    + lower[1].paint * weights[3];
                pixel.add((settled * inner.as_array()[3] + inner * factors) * (1.0 / share), share);
            }
        });
    }
}

#[inline]
fn middle(x: usize, y: usize) -> Point {
    Point::new(x as i32 as f64 + 0.5, y as i32 as f64 + 0.5)
}
