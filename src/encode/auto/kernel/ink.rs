//! A shape in the form that least squares needs: a signed distance with a gradient, and the points of its edge.

use kurbo::{Point, Vec2};

use super::moments;
use crate::ifs::Map;
use crate::shape::{DistanceField, Mask, NearestPixel};

/// The pixels of blank paper around the mask. Beyond them, distances go on in a straight line.
const MARGIN: usize = 6;
/// Making a distance field, per pixel.
pub const FIELD_WORK: usize = 12;

pub struct Ink {
    pub mask: Mask,
    /// The middle of every crack between ink and paper.
    pub edge: Vec<Point>,
    /// For each pixel of the padded mask, its distance outside the ink, which is negative within.
    distances: Vec<f32>,
}

impl Ink {
    /// `None` if the mask is empty.
    pub fn new(mask: &Mask) -> Option<Self> {
        let padded = mask.padded(MARGIN);
        let (to_ink, to_paper) = (DistanceField::new(&padded)?, DistanceField::new(&padded.inverted())?);
        let signed = |x, y| if padded.get(x, y) { 0.5 - to_paper.distance(x, y) } else { to_ink.distance(x, y) - 0.5 };
        let (mut distances, mut edge) = (Vec::with_capacity(padded.cells().len()), Vec::new());
        (0..padded.height()).for_each(|y| distances.extend((0..padded.width()).map(|x| signed(x, y) as f32)));
        for centre in mask.outline().centres() {
            let sides = [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0), Vec2::new(-1.0, 0.0), Vec2::new(0.0, -1.0)];
            edge.extend(
                sides.into_iter().filter(|&side| !mask.contains(centre + side)).map(|side| centre + side / 2.0),
            );
        }
        Some(Self { mask: mask.clone(), edge, distances })
    }

    /// How far a point is outside the ink, in pixels. It is negative within.
    #[inline]
    pub fn distance(&self, point: Point) -> f64 {
        self.distance_and_slope(point).0
    }

    /// That distance, and its gradient.
    #[inline]
    pub fn distance_and_slope(&self, point: Point) -> (f64, Vec2) {
        let (width, height) = (self.mask.width() + 2 * MARGIN, self.mask.height() + 2 * MARGIN);
        let own = point + Vec2::splat(MARGIN as f64 - 0.5);
        let held = Point::new(within(own.x, width as f64 - 1.001), within(own.y, height as f64 - 1.001));
        let (column, row) = (held.x as usize, held.y as usize);
        let (across, down, at) = (held.x - column as f64, held.y - row as f64, row * width + column);
        let [a, b, c, d] = [at, at + 1, at + width, at + width + 1].map(|at| f64::from(self.distances[at]));
        let (top, bottom) = (a + (b - a) * across, c + (d - c) * across);
        let (distance, beyond) = (top + (bottom - top) * down, own - held);
        if beyond == Vec2::ZERO {
            return (distance, Vec2::new((b - a) * (1.0 - down) + (d - c) * down, bottom - top));
        }
        (distance + norm(beyond), beyond / norm(beyond))
    }
}

/// A coordinate brought into the range from 0 to `most`. NaN becomes 0.
#[inline]
fn within(value: f64, most: f64) -> f64 {
    if value > most {
        most
    } else if value > 0.0 {
        value
    } else {
        0.0
    }
}

/// A vector's length, in a way that is the same on every platform.
#[inline]
pub fn norm(vector: Vec2) -> f64 {
    vector.hypot2().sqrt()
}

/// The map that gives a set about the origin, whose spread is 1 every way, the middle and the spread of some points.
pub fn spread(points: &[Point]) -> Map {
    moments(points.iter().map(|point| [point.x as f32, point.y as f32])).to_map()
}

/// Finds which of some points is nearest to a place, to within a pixel.
pub struct Nearest {
    pixels: NearestPixel,
    /// For each pixel, the first point in it.
    indices: Vec<u32>,
    size: [usize; 2],
}

impl Nearest {
    /// For points on the grid of a mask. Those beyond it count as being on its border. `None` if there are none.
    pub fn new(points: impl Iterator<Item = Point>, like: &Mask) -> Option<Self> {
        let size = [like.width(), like.height()];
        let (mut mask, mut indices) = (Mask::new(size[0], size[1]), vec![0; size[0] * size[1]]);
        for (index, (x, y)) in points.map(|point| pixel(point, size)).enumerate() {
            if !mask.get(x, y) {
                mask.set(x, y);
                indices[y * size[0] + x] = index as u32;
            }
        }
        Some(Self { pixels: NearestPixel::new(&mask)?, indices, size })
    }

    #[inline]
    pub fn to(&self, point: Point) -> usize {
        let (x, y) = pixel(point, self.size);
        let (x, y) = self.pixels.to(x, y);
        self.indices[y * self.size[0] + x] as usize
    }
}

#[inline]
fn pixel(point: Point, [width, height]: [usize; 2]) -> (usize, usize) {
    ((point.x as usize).min(width - 1), (point.y as usize).min(height - 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_distance_is_zero_on_the_edge_and_grows_outwards_without_end() {
        let ink = Ink::new(&Mask::from_fn(20, 20, |x, _| x < 10)).unwrap();
        for x in [7.0, 10.0, 13.25, 90.0] {
            let (distance, slope) = ink.distance_and_slope(Point::new(x, 10.0));
            assert!((distance - (x - 10.0)).abs() < 1e-3 && norm(slope - Vec2::new(1.0, 0.0)) < 1e-3, "{x}");
        }
        assert_eq!(ink.edge.len(), 60);
        assert!(ink.edge.iter().all(|&point| ink.distance(point).abs() < 1e-6));
    }
}
