//! The deterministic algorithm: replace a picture by its collage, again and again.

use kurbo::Point;

use super::histogram::tags;
use super::start::placement;
use crate::ifs::{Boxes, Map, System, SystemError};
use crate::render::{Histogram, Viewport};
use crate::shape::Mask;

/// The most applications of a map in one step. A system of very many maps subsamples its points to stay within it.
const MOST_WORK: usize = 30_000_000;
/// The most cells across an attractor.
const FINEST: usize = 1400;

/// The picture after some steps from `start`. Each attractor starts as that mask, scaled to fill its own box.
pub(in crate::render) fn after_steps(
    system: &System,
    start: &Mask,
    steps: usize,
    view: Viewport,
    lit: Option<usize>,
) -> Result<Histogram, SystemError> {
    system.bounds()?;
    let (mut histogram, tags, sets) = (Histogram::new(view), tags(system, lit), system.placed_sets());
    for (set, places) in &sets {
        let (boxes, to_pixels) = (system.boxes(*set)?, places.iter().map(|&place| view.to_pixels.after(place)));
        let pixels = to_pixels.clone().map(Map::contractivity).fold(0.0, f64::max) * boxes[*set].size().max_side();
        let side = ((2.0 * pixels) as usize).clamp(16, FINEST / sets.len().isqrt());
        let mut stage = Stage::new(system, *set, boxes, start, side);
        (0..steps).for_each(|_| stage.step(MOST_WORK / sets.len()));
        let own = system.graph().members()[*set].iter().map(|&part| (&stage.made[part], tags[part]));
        let begun = stage.start_of(*set).collect();
        for (points, tag) in own.chain([(&begun, 0)]) {
            for place in to_pixels.clone() {
                points.iter().for_each(|&point| histogram.plot(place.apply(point), tag));
            }
        }
    }
    Ok(histogram)
}

/// A set on its way to the attractor, as exact points, one for each half pixel.
struct Stage<'a> {
    system: &'a System,
    root: usize,
    boxes: Boxes,
    /// The cells across each set.
    side: usize,
    /// The starting picture, with y up, and its extent. The first step uses it up.
    start: (Vec<Point>, kurbo::Rect),
    /// The points that each part made.
    made: Vec<Vec<Point>>,
}

impl<'a> Stage<'a> {
    fn new(system: &'a System, root: usize, boxes: Boxes, mask: &Mask, side: usize) -> Self {
        let scale = side as f64 / mask.width().max(mask.height()) as f64;
        let fine =
            mask.resized((mask.width() as f64 * scale) as usize + 1, (mask.height() as f64 * scale) as usize + 1);
        let points = fine.centres().map(|at| Point::new(at.x / scale, mask.height() as f64 - at.y / scale)).collect();
        Self { system, root, boxes, side, start: (points, mask.extent()), made: vec![Vec::new(); system.parts().len()] }
    }

    fn start_of(&self, set: usize) -> impl Iterator<Item = Point> {
        let first = &self.system.parts()[self.system.graph().members()[set][0]];
        let to_code = placement(self.start.1, self.boxes.around(first));
        self.start.0.iter().map(move |&point| to_code.apply(point))
    }

    /// Replaces each set by the union of its parts, with about `work` applications of a map at most.
    fn step(&mut self, work: usize) {
        let (system, under) = (self.system, self.system.parts_under(self.root));
        let cost = under.len() * if system.is_affine(self.root) { 1 } else { 4 + system.formula_size(self.root) };
        let stride =
            (self.start.0.len() + self.made.iter().map(Vec::len).sum::<usize>()).saturating_mul(cost) / work + 1;
        let (mut next, mut scratch, mut room) = (vec![Vec::new(); self.made.len()], Vec::new(), work / 8);
        // Parts within the same sets share one grid, so that a cell which one has filled is skipped by the others.
        for alike in under.chunk_by(|&a, &b| system.parts()[a].within == system.parts()[b].within) {
            let region = self.boxes.around(&system.parts()[alike[0]]);
            let grid = Viewport::fitting(region, self.side, self.side, 0.0).padded(self.side / 2);
            let mut seen = Mask::new(grid.width, grid.height);
            for (&index, part) in alike.iter().map(|index| (index, &system.parts()[*index])) {
                let points = &mut next[index];
                let Some(source) = part.copied() else {
                    let spacing = 2.0 * grid.to_code().contractivity();
                    points.extend(part.fixed_set().into_iter().flat_map(|figure| figure.points(spacing)).take(room));
                    room -= points.len();
                    continue;
                };
                let made =
                    system.graph().members()[source].iter().flat_map(|&inner| self.made[inner].iter().step_by(stride));
                points.extend(made.copied().chain(self.start_of(source).step_by(stride)));
                part.transform.apply(points, &mut scratch);
                points.retain(|&point| {
                    let cell = grid.to_pixels.apply(point);
                    let new = grid.extent().contains(cell) && !seen.contains(cell);
                    seen.mark(cell);
                    new
                });
                points.shrink_to_fit();
            }
        }
        (self.made, self.start.0) = (next, Vec::new());
    }
}
