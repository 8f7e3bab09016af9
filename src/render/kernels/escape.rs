//! Julia sets and the Mandelbrot set, by following each pixel forwards.
//!
//! Random iteration of a Julia set's roots hardly ever visits its middle, and closure leaves a hole there, since a root
//! stretches near its branch point. Going forwards has neither fault, and costs no more when zoomed in.

use kurbo::Point;

use super::histogram::tags;
use crate::ifs::formula::Complex;
use crate::ifs::{Julia, Map, Rgb, System};
use crate::render::{Histogram, Raster, Viewport};

/// The steps for which a point is followed, and how many more for each factor of two of zoom.
const STEPS: f64 = 600.0;
const STEPS_PER_DOUBLING: f64 = 60.0;
/// A pixel that is estimated to be further than this many pixels from the set is not looked at more closely.
const FAR: f64 = 1.5;
/// The places within a pixel that are then looked at.
const SUBPIXELS: [(f64, f64); 4] = [(0.25, 0.25), (0.75, 0.25), (0.25, 0.75), (0.75, 0.75)];
/// Such a place is on the set if it is estimated to be within this many pixels of it.
const NEAR: f64 = 0.22;
/// The steps for which a point of the Mandelbrot set is followed.
const MANDELBROT_STEPS: u32 = 200;
/// The opacity of that set, and of the points that escape from it slowly.
const MANDELBROT_OPACITY: [f32; 2] = [0.55, 0.3];

/// A Julia set, drawn row by row.
pub(in crate::render) struct Scan {
    pub histogram: Histogram,
    /// The rows that are done.
    pub rows: usize,
    julia: Julia,
    system: System,
    tags: Vec<u16>,
}

impl Scan {
    /// `None` unless the system is a Julia set's. The map `lit`, if any, goes on top.
    pub fn new(system: &System, view: Viewport, lit: Option<usize>) -> Option<Self> {
        let (julia, histogram) = (system.julia()?, Histogram::new(view));
        Some(Self { histogram, rows: 0, julia, system: system.clone(), tags: tags(system, lit) })
    }

    pub fn finish(mut self) -> Histogram {
        self.advance(usize::MAX);
        self.histogram
    }

    /// Draws up to so many more rows.
    pub fn advance(&mut self, rows: usize) {
        let (view, julia) = (self.histogram.view, self.julia);
        let to_plane = view.after(julia.plane).to_code();
        let pixel = to_plane.determinant().abs().sqrt();
        let doublings = -libm::log2(pixel * view.width.max(view.height) as f64);
        let steps = (STEPS + STEPS_PER_DOUBLING * doublings.clamp(0.0, 50.0)) as u32;
        let fate = |point: Point| julia.fate(complex(to_plane.apply(point)), steps);
        let (first, last) = (self.rows, view.height.min(self.rows.saturating_add(rows)));
        let mut hits = Vec::new();
        for (x, y) in (first..last).flat_map(|y| (0..view.width).map(move |x| (x as f64, y as f64))) {
            if fate(Point::new(x + 0.5, y + 0.5)).distance < FAR * pixel {
                let places = SUBPIXELS.map(|(across, down)| Point::new(x + across, y + down));
                let fates = places.map(fate);
                let is_edge = fates.iter().any(|own| own.steps.is_some() != fates[0].steps.is_some());
                hits.extend((0..4).filter(|&at| is_edge || fates[at].distance < NEAR * pixel).map(|at| places[at]));
            }
        }
        for (hit, branch) in hits.iter().zip(self.branches(&hits, to_plane)) {
            self.histogram.plot(*hit, self.tags[branch]);
        }
        self.rows = last;
    }

    /// For each of some points, the map that brings it back from its image under zⁿ + c.
    fn branches(&self, points: &[Point], to_plane: Map) -> Vec<usize> {
        let in_code = |z: Complex| self.julia.plane.apply(Point::new(z.re, z.im));
        let own: Vec<Complex> = points.iter().map(|&point| complex(to_plane.apply(point))).collect();
        let mut best = vec![(0, f64::INFINITY); points.len()];
        for (index, part) in self.system.parts().iter().enumerate() {
            let mut back: Vec<Point> = own.iter().map(|&z| in_code(self.julia.forward(z))).collect();
            part.transform.apply(&mut back, &mut Vec::new());
            for (best, gap) in
                best.iter_mut().zip(back.iter().zip(&own).map(|(&back, &z)| (back - in_code(z)).hypot2()))
            {
                *best = if gap < best.1 { (index, gap) } else { *best };
            }
        }
        best.into_iter().map(|(index, _)| index).collect()
    }
}

fn complex(point: Point) -> Complex {
    Complex::new(point.x, point.y)
}

/// The values of c for which the Julia set of zⁿ + c is connected. The view's code space is the plane of c.
pub(in crate::render) fn mandelbrot(power: u32, view: Viewport, ink: Rgb) -> Raster {
    let (mut raster, to_plane) = (Raster::new(view), view.to_code());
    for (x, y) in (0..view.height).flat_map(|y| (0..view.width).map(move |x| (x, y))) {
        let constant = complex(to_plane.apply(Point::new(x as f64 + 0.5, y as f64 + 0.5)));
        let opacity = match (Julia { power, constant, plane: Map::IDENTITY }).fate(constant, MANDELBROT_STEPS).steps {
            None => MANDELBROT_OPACITY[0],
            // The thin filaments show by the slow points around them.
            Some(steps) => MANDELBROT_OPACITY[1] * (steps.saturating_sub(10) as f32 / 16.0).min(1.0),
        };
        raster.blend(x, y, ink, opacity);
    }
    raster
}
