//! A small drawing program for test pictures, which shares no code with the renderers.

use ifs_playground::render::{Viewport, attractor_mask};
use ifs_playground::shape::DistanceField;
use ifs_playground::{Code, Mask, Search, Target};
use kurbo::{Line, ParamCurveNearest, Point, Rect};

use crate::support::{searched, settings};

pub type Colour = [u8; 3];
pub const BLACK: Colour = [0; 3];
pub const WHITE: Colour = [255; 3];

pub struct Sketch {
    pub width: usize,
    pub height: usize,
    pixels: Vec<Colour>,
}

impl Sketch {
    pub fn from_fn(width: usize, height: usize, colour: impl Fn(Point) -> Colour) -> Self {
        let centre = |index: usize| Point::new((index % width) as f64 + 0.5, (index / width) as f64 + 0.5);
        Self { width, height, pixels: (0..width * height).map(centre).map(colour).collect() }
    }

    pub fn new(width: usize, height: usize, ground: Colour) -> Self {
        Self::from_fn(width, height, |_| ground)
    }

    /// Paints within a box, with a smooth edge where `depth` passes zero.
    fn paint(&mut self, within: Rect, colour: Colour, depth: impl Fn(Point) -> f64) {
        let within = within.inflate(1.0, 1.0).expand();
        for y in within.y0 as usize..self.height.min(within.y1 as usize) {
            for x in within.x0 as usize..self.width.min(within.x1 as usize) {
                let share = (depth(Point::new(x as f64 + 0.5, y as f64 + 0.5)) + 0.5).clamp(0.0, 1.0);
                for (old, new) in self.pixels[y * self.width + x].iter_mut().zip(colour) {
                    *old = (f64::from(*old) * (1.0 - share) + f64::from(new) * share).round() as u8;
                }
            }
        }
    }

    pub fn line(&mut self, from: Point, to: Point, width: f64, colour: Colour) {
        let depth = |at| width / 2.0 - Line::new(from, to).nearest(at, 0.01).distance_sq.sqrt();
        self.paint(Rect::from_points(from, to).inflate(width, width), colour, depth);
    }

    pub fn path(&mut self, points: impl IntoIterator<Item = Point>, width: f64, colour: Colour) {
        let points: Vec<Point> = points.into_iter().collect();
        points.windows(2).for_each(|ends| self.line(ends[0], ends[1], width, colour));
    }

    pub fn circle(&mut self, centre: Point, radius: f64, width: f64, colour: Colour) {
        let (depth, reach) = (|at: Point| width / 2.0 - (at.distance(centre) - radius).abs(), radius + width);
        self.paint(Rect::from_points(centre, centre).inflate(reach, reach), colour, depth);
    }

    /// Fills a convex polygon, whose corners may go either way round.
    pub fn polygon(&mut self, corners: &[Point], colour: Colour) {
        let turn = (corners[1] - corners[0]).cross(corners[2] - corners[1]).signum();
        let sides = || corners.iter().zip(corners.iter().cycle().skip(1));
        let depth =
            |at: Point| sides().map(|(&a, &b)| turn * (b - a).normalize().cross(at - a)).fold(f64::MAX, f64::min);
        let within = corners.iter().fold(Rect::from_points(corners[0], corners[0]), |all, &at| all.union_pt(at));
        self.paint(within, colour, depth);
    }

    pub fn rgba(&self) -> Vec<u8> {
        self.pixels.iter().flat_map(|&[red, green, blue]| [red, green, blue, u8::MAX]).collect()
    }

    pub fn target(&self) -> Target {
        Target::from_rgba(self.width as u32, self.height as u32, &self.rgba()).unwrap()
    }

    /// The pixels that differ clearly from a colour.
    pub fn unlike(&self, ground: Colour) -> Mask {
        let differs = |colour: Colour| colour.iter().zip(ground).any(|(own, other)| own.abs_diff(other) > 80);
        Mask::from_fn(self.width, self.height, |x, y| differs(self.pixels[y * self.width + x]))
    }

    /// A search with the options that the page starts with.
    pub fn searched(&self, generations: u64) -> Search {
        searched(&self.target(), &settings("memetic", &[("copies", "auto"), ("colour", "auto")]), generations)
    }
}

/// A found code, drawn on the pixels of its picture.
pub fn in_frame(code: &Code) -> Mask {
    attractor_mask(code, Viewport::of_frame(code.frame.unwrap())).unwrap()
}

/// The share of a mask that lies within a distance of another.
pub fn share_near(mask: &Mask, other: &Mask, distance: f64) -> f64 {
    let field = DistanceField::new(other).unwrap();
    mask.pixels().filter(|&(x, y)| field.distance(x, y) <= distance).count() as f64 / mask.count() as f64
}

#[track_caller]
pub fn assert_alike(first: &Mask, second: &Mask, distance: f64) {
    let shares = [share_near(first, second, distance), share_near(second, first, distance)];
    assert!(shares.iter().all(|&share| share > 0.97), "{shares:?} of them are near the other");
}
