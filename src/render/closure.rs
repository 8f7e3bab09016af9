//! The attractor without chance: the closure of the fixed points under the maps.

use kurbo::{Point, Rect};

use super::{ChaosGame, Colouring, Viewport};
use crate::ifs::{Code, System, SystemError};
use crate::shape::Mask;

/// One point is kept per cell, and a pixel has this many cells along a side if work allows.
const FINEST: f64 = 4.0;
/// Cells times maps beyond which cells are made coarser.
const COMFORTABLE_WORK: f64 = 6e8;
/// Cells times maps beyond which the chaos game is used instead.
const MOST_WORK: f64 = 3e9;
const MOST_CELLS: f64 = 4e8;

/// The pixels that the attractor touches. Probabilities play no part, and there is no noise.
///
/// Closure needs every affine map to contract and the whole attractor to fit a grid. Otherwise this
/// falls back on a long chaos game.
pub fn attractor_mask(code: &Code, view: Viewport) -> Result<Mask, SystemError> {
    let layers = code.layers();
    for (density, work) in [(FINEST, COMFORTABLE_WORK), (FINEST / 2.0, MOST_WORK)] {
        let plans = layers
            .iter()
            .map(|&(system, place)| Closure::plan(system, view.after(place), density, work / layers.len() as f64));
        if let Some(closures) = plans.collect::<Result<Option<Vec<_>>, _>>()? {
            let mut mask = Mask::new(view.width, view.height);
            closures.iter().for_each(|closure| closure.run(|point, _| mask.mark(point)));
            return Ok(mask);
        }
    }
    let mut game = ChaosGame::new(code, view, Colouring::Map, None)?;
    game.play(game.points_for_full_picture());
    Ok(game.histogram.mask())
}

/// A closure that is ready to run.
pub(super) struct Closure {
    /// In pixels, like the seeds and the area.
    system: System,
    seeds: Vec<(Point, usize)>,
    area: Rect,
    density: f64,
}

impl Closure {
    /// `None` if closure does not apply, or if it would take more than `work` applications of a map.
    pub fn plan(system: &System, view: Viewport, density: f64, work: f64) -> Result<Option<Self>, SystemError> {
        let bounds = view.to_pixels.apply_to_box(system.bounds()?);
        let slack = 0.1 * bounds.width().max(bounds.height()) + 2.0;
        let area = bounds.inflate(slack, slack).expand();
        let maps = system.maps().len() as f64;
        let cells = area.area() * density * density * if system.is_recurrent() { maps + 1.0 } else { 1.0 };
        let cost = if system.is_affine() { 1.0 } else { 8.0 + system.formula_size() as f64 };
        let applies = (!system.is_affine() || system.contractivity() < 1.0) && view.to_pixels.inverse().is_some();
        if !(applies
            && (1.0..=MOST_CELLS).contains(&cells)
            && cells * (maps * cost + system.fixed_sets().len() as f64 / 4.0) <= work)
        {
            return Ok(None);
        }
        let seeds = system.seeds()?.into_iter().map(|(point, map)| (view.to_pixels.apply(point), map)).collect();
        Ok(Some(Self { system: system.in_coordinates(view.to_pixels), seeds, area, density }))
    }

    /// Applies every map to each new point, breadth first, and keeps a point only if its cell is
    /// empty. `visit` gets each point kept, with the index of the map that made it.
    pub fn run(&self, mut visit: impl FnMut(Point, usize)) {
        let Self { system, area, density, .. } = self;
        let (columns, rows) = ((area.width() * density) as usize, (area.height() * density) as usize);
        let maps = system.maps().len();
        // In a recurrent system a point's future depends on its last map, so each map has its own cells.
        let group_of = |map: usize| if system.is_recurrent() { map } else { 0 };
        let mut seen = vec![0_u64; (columns * rows * (group_of(maps) + 1)).div_ceil(64)];
        let mut offer = |point: Point, map: usize, kept: &mut Vec<Point>| {
            let column = (((point.x - area.x0) * density) as u32 as usize).min(columns - 1);
            let row = (((point.y - area.y0) * density) as u32 as usize).min(rows - 1);
            let cell = (group_of(map) * rows + row) * columns + column;
            let (word, bit) = (&mut seen[cell / 64], 1 << (cell % 64));
            if *word & bit == 0 && point.is_finite() {
                *word |= bit;
                visit(point, map);
                kept.push(point);
            }
        };
        let mut fresh = vec![Vec::new(); group_of(maps) + 1];
        let condensed = system.fixed_sets().iter().flat_map(|set| set.points(1.5 / density)).map(|point| (point, maps));
        for (point, map) in self.seeds.iter().copied().chain(condensed) {
            offer(point, map, &mut fresh[group_of(map)]);
        }
        let (mut batch, mut scratch) = (Vec::new(), Vec::new());
        while fresh.iter().any(|points| !points.is_empty()) {
            let parents = std::mem::replace(&mut fresh, vec![Vec::new(); group_of(maps) + 1]);
            for (group, parents) in parents
                .iter()
                .enumerate()
                .flat_map(|(group, points)| points.chunks(4096).map(move |chunk| (group, chunk)))
            {
                for map in (0..maps).filter(|&map| system.may_follow(group, map)) {
                    batch.clear();
                    batch.extend_from_slice(parents);
                    system.apply(map, &mut batch, &mut scratch);
                    let kept = &mut fresh[group_of(map)];
                    batch.iter().for_each(|&point| offer(point, map, kept));
                }
            }
        }
    }
}
