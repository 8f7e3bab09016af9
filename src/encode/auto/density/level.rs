//! The picture's grey levels at one resolution.

use super::plane::{Plane, TONE_FLOOR};
use crate::encode::auto::kernel::{Gene, Vector, moments};
use crate::shape::Target;

/// The grid reaches this share of the shape's length beyond it. Mass further out is charged on the rim.
const GRID_MARGIN: f32 = 0.06;
/// Cells of margin beyond that, for the blur to spread into.
const EXTRA_MARGIN: usize = 3;
/// A cell counts as inked with this share of a typical one's ink, which leaves out the tails of a blur.
const INKED: f32 = 0.1;
/// Ink beyond the picture's edge counts this much against a code. The attractor may be cut off there, but a code
/// must not hide its errors there for nothing.
const UNSEEN_WEIGHT: f32 = 0.15;
/// Plot and picture are both blurred by this, in cells squared, which evens out the grid's lumps.
pub const COMPARING_VARIANCE: f32 = 0.5;

/// The ink's moments are taken from this many points, which is more than a level has inked cells to tell apart.
const MOMENT_POINTS: usize = 2048;

/// A grid over the picture. Its tone is scaled to be 1 in a typical inked cell.
pub struct ToneLevel {
    pub size: [usize; 2],
    /// A cell's side, in pixels. It is whole, so that pixels fall evenly into cells.
    pub cell: f32,
    /// From search coordinates to the grid's.
    pub to_grid: Gene,
    /// The tone, blurred for comparing.
    pub tone: Plane,
    /// The square root of that tone, over its floor.
    pub roots: Vec<f32>,
    /// The sum of the tone, which is also the number of inked cells.
    pub ink: f32,
    /// 1 where the picture shows the cell, and less beyond its edge.
    pub seen: Vec<f32>,
    /// The ink as masses that sum to 1: a first guess at the measure.
    pub masses: Vec<(Vector, f32)>,
    /// Takes a round cloud of unit variance to the ink's mean and covariance, in search coordinates.
    pub moments: Gene,
    /// The variance of the widest pen that could have drawn the picture.
    pub widest_pen: f32,
}

impl ToneLevel {
    pub fn new(target: &Target, cell: usize, widest_pen: f32) -> Self {
        let (mask, centroid) = (target.mask(), target.centroid());
        let [columns, rows] = [mask.width(), mask.height()].map(|side| side.div_ceil(cell));
        let margin = (columns.max(rows) as f32 * GRID_MARGIN) as usize + EXTRA_MARGIN;
        let size = [(columns + 2 * margin).next_multiple_of(4), rows + 2 * margin];
        let (cell, margin) = (cell as f32, margin as f32);
        let mut tone = Plane::default();
        tone.reset(size);
        for ((x, y), ink) in target.inks() {
            tone.splat([x, y].map(|pixel| (pixel as f32 + 0.5) / cell + margin), ink);
        }
        let total: f32 = tone.values.iter().sum();
        let inked = || tone.values.iter().enumerate().filter(|(_, ink)| **ink > 0.0);
        let masses: Vec<_> = inked().map(|(at, ink)| (tone.centre(at), ink / total)).collect();
        let typical = inked().map(|(_, ink)| ink * ink).sum::<f32>() / total;
        let ink = inked().filter(|(_, ink)| **ink > INKED * typical).count() as f32;
        tone.values.iter_mut().for_each(|value| *value *= ink / total);
        tone.blur(COMPARING_VARIANCE, &mut Vec::new());

        let window = target.window();
        let seen = |at: usize| {
            let [x, y] = tone.centre(at).map(|place| (place - margin) * cell);
            let share = |at: f32, low: f64, high: f64| {
                ((at - low as f32).min(high as f32 - at) / cell + 0.5).clamp(UNSEEN_WEIGHT, 1.0)
            };
            share(x, window.x0, window.x1).min(share(y, window.y0, window.y1))
        };
        let [e, f] = [centroid.x, centroid.y].map(|x| x as f32 / cell + margin);
        let to_grid = Gene([1.0 / cell, 0.0, 0.0, 1.0 / cell, e, f]);
        Self {
            size,
            cell,
            to_grid,
            widest_pen,
            moments: to_grid.inverse().after(moments(spread_as(&masses, MOMENT_POINTS, 0.5))),
            roots: tone.values.iter().map(|value| (value + TONE_FLOOR).sqrt()).collect(),
            seen: (0..tone.values.len()).map(seen).collect(),
            tone,
            ink,
            masses,
        }
    }

    /// The index of the cell under a point of the grid, or on the rim if the point is beyond it.
    pub fn cell_at(&self, [x, y]: Vector) -> usize {
        let within = |at: f32, end: usize| (at as usize).min(end - 1);
        within(y, self.size[1]) * self.size[0] + within(x, self.size[0])
    }

    pub fn tone_at(&self, point: Vector) -> f32 {
        self.tone.values[self.cell_at(point)]
    }
}

/// About `count` of the points, each as often as its weight asks. `phase`, from 0 to 1, decides which.
pub fn spread_as(weighted: &[(Vector, f32)], count: usize, phase: f32) -> impl Iterator<Item = Vector> + '_ {
    let (per_weight, mut due) = (count as f32 / weighted.iter().map(|(_, weight)| weight).sum::<f32>(), phase);
    weighted.iter().flat_map(move |&(point, weight)| {
        due += weight * per_weight;
        let times = due as usize;
        due -= times as f32;
        std::iter::repeat_n(point, times)
    })
}
