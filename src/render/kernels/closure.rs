//! Drawing an attractor with no randomness, as the closure of the fixed points under the maps.

use std::collections::BTreeMap;

use kurbo::{Point, Rect};

use crate::ifs::{Boxes, System, SystemError};
use crate::render::Viewport;

/// The most cells in all of a closure's grids, which bounds the memory at one bit each.
const MOST_CELLS: f64 = 4e8;
/// The least scale at which a set is taken to show in the picture, which keeps its grid finite.
const LEAST_MAGNIFICATION: f64 = 1e-9;
/// The share of its box that the attractor of complex maps is taken to fill. Such sets are nearly always lace.
const CONFORMAL_FILL: f64 = 0.04;
/// Near a parabolic fixed point, such as the cusp between two touching circles, a map moves points by less than a cell,
/// and closure would stop short. So up to this many such points in a batch go on, for [`DRIFT_STEPS`] steps.
const MOST_DRIFTING: usize = 16;
const DRIFT_STEPS: usize = 400;

/// A class of points to which the same maps apply, because the parts that made them are within the same sets. A plain
/// system has one state, and a recurrent one up to one for each map.
struct State {
    /// The area that its grid covers, with `density` cells along a unit.
    area: Rect,
    density: f64,
    /// The parts that may be applied to its points.
    followers: Vec<usize>,
    /// Whether its points are in the set that is being drawn.
    is_drawn: bool,
}

/// A closure that is ready to run.
pub(in crate::render) struct Closure {
    /// In pixels, like the seeds and the areas.
    system: System,
    seeds: Vec<(Point, usize)>,
    states: Vec<State>,
    /// The state of each part that the set is made from.
    state_of: Vec<Option<usize>>,
}

impl State {
    fn size(&self) -> [f64; 2] {
        [self.area.width(), self.area.height()].map(|side| (side * self.density).ceil().max(1.0))
    }
}

/// For each set, the largest scale at which a copy of it shows in set `root`.
fn magnifications(system: &System, root: usize) -> Vec<f64> {
    let (graph, mut waiting) = (system.graph(), vec![root]);
    let mut scales = vec![0.0; graph.members().len()];
    scales[root] = 1.0;
    while let Some(set) = waiting.pop() {
        for (&index, part) in graph.members()[set].iter().map(|index| (index, &system.parts()[*index])) {
            let most = if graph.is_recursive(index) { 1.0 } else { f64::INFINITY };
            let scale = (scales[set] * part.transform.contractivity().min(most)).max(LEAST_MAGNIFICATION);
            if let Some(source) = part.copied().filter(|&source| scale > scales[source]) {
                scales[source] = scale;
                waiting.push(source);
            }
        }
    }
    scales
}

impl Closure {
    /// The closure of `set`, with `density` cells along a pixel. `None` if closure does not apply, or if it would take
    /// more than `work` applications of a map.
    pub fn plan(
        system: &System,
        set: usize,
        view: Viewport,
        density: f64,
        work: f64,
    ) -> Result<Option<Self>, SystemError> {
        Ok(Self::plan_within(system, set, &system.boxes(set)?, view, density, work))
    }

    /// As [`Self::plan`], where the sets' boxes are already known.
    pub fn plan_within(
        system: &System,
        set: usize,
        boxes: &Boxes,
        view: Viewport,
        density: f64,
        work: f64,
    ) -> Option<Self> {
        let formula_size = system.formula_size(set);
        if (formula_size == 0 && !system.contracts(set)) || view.to_pixels.inverse().is_none() {
            return None;
        }
        let (parts, under, scales) = (system.parts(), system.parts_under(set), magnifications(system, set));
        let (mut states, mut state_of, mut known) = (Vec::new(), vec![None; parts.len()], BTreeMap::new());
        for (index, part) in under.iter().map(|&index| (index, &parts[index])) {
            state_of[index] = Some(*known.entry(&part.within).or_insert_with(|| {
                let bounds = view.to_pixels.apply_to_box(boxes.around(part));
                let slack = 0.1 * bounds.size().max_side() + 2.0;
                states.push(State {
                    area: bounds.inflate(slack, slack).expand(),
                    density: density * part.within.iter().map(|&set| scales[set]).fold(0.0, f64::max),
                    followers: under.iter().copied().filter(|&next| parts[next].may_follow(part)).collect(),
                    is_drawn: part.is_in(set),
                });
                states.len() - 1
            }));
        }
        let cells: f64 = states.iter().map(|state| state.size().iter().product::<f64>()).sum();
        let figures = under.iter().filter(|&&part| parts[part].copied().is_none()).count() as f64;
        let cost = if formula_size == 0 { 1.0 } else { 8.0 + formula_size as f64 };
        let cost = if system.is_conformal() { cost * CONFORMAL_FILL } else { cost };
        if !(cells <= MOST_CELLS && cells * ((under.len() as f64 - figures) * cost + figures / 4.0) <= work) {
            return None;
        }
        let seeds = system.seeds(set).into_iter().enumerate();
        let seeds = seeds.filter_map(|(part, seed)| Some((view.to_pixels.apply(seed?), part))).collect();
        Some(Self { system: system.in_coordinates(view.to_pixels), seeds, states, state_of })
    }

    /// Applies every map to each new point, breadth first, and keeps a point only if its cell is
    /// empty. `visit` gets each point of the set that is kept, with the index of the part that made it.
    pub fn run(&self, mut visit: impl FnMut(Point, usize)) {
        let sizes: Vec<[usize; 2]> = self.states.iter().map(|state| state.size().map(|side| side as usize)).collect();
        let mut seen: Vec<Vec<u64>> =
            sizes.iter().map(|[columns, rows]| vec![0; (columns * rows).div_ceil(64)]).collect();
        let mut offer = |points: &[Point], part: usize, fresh: &mut [Vec<Point>]| {
            let Some(state) = self.state_of[part] else { return };
            let (&State { area, density, is_drawn, .. }, [columns, rows]) = (&self.states[state], sizes[state]);
            let (seen, kept) = (&mut seen[state][..], &mut fresh[state]);
            for &point in points {
                let column = (((point.x - area.x0) * density) as u32 as usize).min(columns - 1);
                let row = (((point.y - area.y0) * density) as u32 as usize).min(rows - 1);
                let cell = row * columns + column;
                let (word, bit) = (&mut seen[cell / 64], 1 << (cell % 64));
                if *word & bit == 0 && point.is_finite() {
                    *word |= bit;
                    kept.push(point);
                    if is_drawn {
                        visit(point, part);
                    }
                }
            }
        };
        let (parts, mut fresh) = (self.system.parts(), vec![Vec::new(); self.states.len()]);
        self.seeds.iter().for_each(|&(point, part)| offer(&[point], part, &mut fresh));
        for (part, state) in self.state_of.iter().enumerate() {
            if let (Some(figure), &Some(state)) = (parts[part].fixed_set(), state) {
                figure.points(1.5 / self.states[state].density).for_each(|point| offer(&[point], part, &mut fresh));
            }
        }
        let (mut batch, mut scratch, drifts) = (Vec::new(), Vec::new(), self.system.is_conformal());
        while fresh.iter().any(|points| !points.is_empty()) {
            let parents = std::mem::replace(&mut fresh, vec![Vec::new(); self.states.len()]);
            for (state, points) in self.states.iter().zip(&parents) {
                for (parents, &part) in
                    points.chunks(4096).flat_map(|chunk| std::iter::repeat(chunk).zip(&state.followers))
                {
                    batch.clear();
                    batch.extend_from_slice(parents);
                    parts[part].transform.apply(&mut batch, &mut scratch);
                    offer(&batch, part, &mut fresh);
                    if drifts && parts[part].may_follow(&parts[part]) {
                        let mut before = parents.iter();
                        batch.retain(|&point| {
                            before.next().is_some_and(|&old| (point - old).hypot2() * state.density < 1.0)
                        });
                        batch.truncate(MOST_DRIFTING);
                        for _ in 0..DRIFT_STEPS * usize::from(!batch.is_empty()) {
                            parts[part].transform.apply(&mut batch, &mut scratch);
                            offer(&batch, part, &mut fresh);
                        }
                    }
                }
            }
        }
    }
}
