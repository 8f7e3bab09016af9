//! The attractor without chance: the closure of the fixed points under the maps.

use kurbo::{Point, Rect};

use super::{ChaosGame, Viewport};
use crate::ifs::{System, SystemError};
use crate::shape::Mask;

/// One point is kept per cell, and a pixel has this many cells along a side if work allows.
const FINEST: f64 = 4.0;
/// Cells times maps beyond which cells are made coarser.
const COMFORTABLE_WORK: f64 = 6e8;
/// Cells times maps beyond which the chaos game is used instead.
const MOST_WORK: f64 = 8e9;
const MOST_CELLS: f64 = 4e8;

/// The pixels that the attractor touches. Probabilities play no part, and there is no noise.
///
/// Closure needs every map to contract and the whole attractor to fit a grid. Otherwise this falls
/// back on a long chaos game.
pub fn attractor_mask(system: &System, view: Viewport) -> Result<Mask, SystemError> {
    for (density, work) in [(FINEST, COMFORTABLE_WORK), (FINEST / 2.0, MOST_WORK)] {
        if let Some(closure) = Closure::plan(system, view, density, work)? {
            let mut mask = Mask::new(view.width, view.height);
            closure.run(|point, _| mask.mark(point));
            return Ok(mask);
        }
    }
    let mut game = ChaosGame::new(system, view, None)?;
    game.play(game.points_for_full_picture());
    Ok(game.mask())
}

/// A closure that is ready to run.
pub(super) struct Closure {
    /// In pixels, like `area`.
    system: System,
    area: Rect,
    density: f64,
}

impl Closure {
    /// `None` unless every map contracts, and cells times maps come to at most `work`.
    pub fn plan(system: &System, view: Viewport, density: f64, work: f64) -> Result<Option<Self>, SystemError> {
        let bounds = view.to_pixels.apply_to_box(system.bounds()?);
        let slack = 0.1 * bounds.width().max(bounds.height()) + 2.0;
        let area = bounds.inflate(slack, slack).expand();
        let cells = area.area() * density * density;
        let feasible = system.contractivity() < 1.0
            && (1.0..=MOST_CELLS).contains(&cells)
            && cells * system.maps().len() as f64 <= work;
        Ok(feasible.then(|| Self { system: system.in_coordinates(view.to_pixels), area, density }))
    }

    /// Applies every map to each new point, breadth first, and keeps a point only if its cell is
    /// empty. `visit` gets each point kept, with the index of the map that made it.
    pub fn run(&self, mut visit: impl FnMut(Point, usize)) {
        let Self { area, density, .. } = *self;
        let (columns, rows) = ((area.width() * density) as usize, (area.height() * density) as usize);
        let mut seen = vec![0_u64; (columns * rows).div_ceil(64)];
        let mut offer = |point: Point, map: usize, kept: &mut Vec<Point>| {
            let column = (((point.x - area.x0) * density) as u32 as usize).min(columns - 1);
            let row = (((point.y - area.y0) * density) as u32 as usize).min(rows - 1);
            let cell = row * columns + column;
            let (word, bit) = (&mut seen[cell / 64], 1 << (cell % 64));
            if *word & bit == 0 {
                *word |= bit;
                visit(point, map);
                kept.push(point);
            }
        };
        let maps = self.system.maps().iter().enumerate();
        let (mut fresh, mut next) = (Vec::new(), Vec::new());
        for (index, point) in maps.clone().filter_map(|(index, map)| Some((index, map.fixed_point()?))) {
            offer(point, index, &mut fresh);
        }
        while !fresh.is_empty() {
            for (index, map) in maps.clone() {
                fresh.iter().for_each(|&point| offer(map.apply(point), index, &mut next));
            }
            fresh.clear();
            std::mem::swap(&mut fresh, &mut next);
        }
    }
}
