//! The shape on a small grid over the unit square, and the toss-coin algorithm on that grid.

use kurbo::Point;
use rand::seq::SliceRandom;
use rand_pcg::Pcg32;

use crate::ifs::{Map, System, Warp};
use crate::shape::{Mask, Target};

/// When the toss-coin stops.
#[derive(Clone, Copy)]
pub enum Stop {
    /// After this many points.
    After(usize),
    /// Once this many points in a row have lit no new pixel.
    Patience(usize),
}

pub struct Arena {
    pub side: usize,
    /// Row 0 is the bottom, as in the unit square.
    pub shape: Mask,
    pub pixels: usize,
    /// From the unit square to the target's pixels.
    pub to_pixels: Map,
    /// The pixels that the last drawing lit, as indices.
    pub lit: Vec<usize>,
    /// The number of distinct pixels that it lit beyond the grid, roughly.
    pub strays: usize,
    seen: Vec<bool>,
}

impl Arena {
    /// The shape's box is stretched over the unit square.
    pub fn new(target: &Target, side: usize) -> Self {
        let (width, height) = (target.mask().width() as f64, target.mask().height() as f64);
        let to_pixels = Map::new([width, 0.0, 0.0, -height, 0.0, height]);
        let centre = |cell: usize| (cell as f64 + 0.5) / side as f64;
        let mut shape =
            Mask::from_fn(side, side, |x, y| target.mask().contains(to_pixels.apply(Point::new(centre(x), centre(y)))));
        // Cell centres can miss thin lines, so a shape that is mostly outline keeps every cell it touches.
        if target.mask().outline().count() * 4 > target.mask().count() || shape.count() == 0 {
            target.mask().centres().for_each(|point| {
                shape.mark(Point::new(point.x / width * side as f64, (1.0 - point.y / height) * side as f64))
            });
        }
        Self {
            side,
            pixels: shape.count(),
            shape,
            to_pixels,
            lit: Vec::new(),
            strays: 0,
            seen: vec![false; 9 * side * side],
        }
    }

    /// The index of the pixel under a point of the unit square.
    pub fn pixel(&self, point: Point) -> Option<usize> {
        let cell = |x: f64| ((x * self.side as f64) as usize).min(self.side - 1);
        ((0.0..=1.0).contains(&point.x) && (0.0..=1.0).contains(&point.y))
            .then(|| cell(point.y) * self.side + cell(point.x))
    }

    /// Forgets the last drawing.
    pub fn clear(&mut self) {
        self.seen.fill(false);
        self.lit.clear();
        self.strays = 0;
    }

    /// Lights the pixels under `points`. True if any was dark.
    pub fn light(&mut self, points: &[Point]) -> bool {
        let (before, side) = (self.lit.len() + self.strays, self.side);
        for point in points {
            // The grid has a whole square's margin all round. Anything further goes to its rim.
            let cell = |x: f64| (((x + 1.0) * side as f64 - 1e-9 * x) as u32 as usize).min(3 * side - 1);
            let (x, y) = (cell(point.x), cell(point.y));
            if !std::mem::replace(&mut self.seen[y * 3 * side + x], true) {
                if x / side == 1 && y / side == 1 {
                    self.lit.push((y - side) * side + x - side);
                } else {
                    self.strays += 1;
                }
            }
        }
        self.lit.len() + self.strays > before
    }

    /// Draws the attractor of `maps`, each as likely as any other, starting from their fixed points.
    /// Several orbits run side by side and are dealt out afresh at each step, so that formulas work on batches.
    pub fn toss(&mut self, maps: &[(&Warp, Point)], stop: Stop, random: &mut Pcg32) {
        self.clear();
        let (limit, patience) = match stop {
            Stop::After(points) => (points, usize::MAX),
            Stop::Patience(points) => (200 * self.side * self.side, points),
        };
        let each = (limit.min(16 * patience.min(limit)) / 40 / maps.len().max(1)).clamp(2, 32);
        let mut orbits: Vec<Point> = maps.iter().flat_map(|&(_, fixed)| std::iter::repeat_n(fixed, each)).collect();
        let (mut scratch, mut drawn, mut idle) = (Vec::new(), 0, 0);
        while drawn < limit && idle < patience && !orbits.is_empty() {
            idle = if self.light(&orbits) { 0 } else { idle + orbits.len() };
            drawn += orbits.len();
            orbits.shuffle(random);
            for (batch, (warp, fixed)) in orbits.chunks_mut(each).zip(maps) {
                warp.apply(batch, &mut scratch);
                batch.iter_mut().filter(|point| !point.is_finite()).for_each(|point| *point = *fixed);
            }
        }
    }

    /// How many lit pixels are in the shape, and how many are not.
    pub fn in_and_out(&self) -> (usize, usize) {
        let inside = self.lit.iter().filter(|&&pixel| self.shape.cells()[pixel]).count();
        (inside, self.lit.len() + self.strays - inside)
    }

    /// Maps of the unit square as a system in the target's pixels.
    pub fn system<'a>(&self, warps: impl Iterator<Item = &'a Warp>) -> Option<System> {
        System::of_transforms(warps.map(|warp| Warp { domain: self.to_pixels, ..warp.clone() }.into())).ok()
    }
}
