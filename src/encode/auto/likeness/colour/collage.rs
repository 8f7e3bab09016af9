//! A collage of tinted copies, and what one more copy would do for it.

use wide::f32x4;

use super::grid::{CELL_WORK, GROUND, Grid, Window};
use crate::encode::auto::kernel::{Gene, total};
use crate::ifs::Tint;

/// The least and the most scale. Thinner copies fall between pixels, and larger ones pass on too much of any fault.
pub const SCALES: [f32; 2] = [0.012, 0.7];
/// Missing or spilling costs this, whatever the colour. A fault in the outline comes back in every copy.
const OUTLINE_ERROR: f32 = 0.3;
/// None keeps more, or errors in the whole's colours would hardly fade.
const MOST_KEPT: f32 = 0.85;

const COLOUR_LANES: f32x4 = f32x4::new([1.0, 1.0, 1.0, 0.0]);
const COUNT_LANE: f32x4 = f32x4::new([0.0, 0.0, 0.0, 1.0]);
const WEIGHTS: f32x4 = f32x4::new([1.0, 1.0, 1.0, OUTLINE_ERROR]);

/// A tinted copy. Its colour is `added` plus `keep` times the whole's.
#[derive(Clone, Copy, Debug)]
pub struct Layer {
    pub gene: Gene,
    added: f32x4,
    keep: f32,
    /// The error that it saved when it was last fitted, in the target's pixels.
    pub gain: f32,
    /// Whether any of it showed then.
    pub is_seen: bool,
}

impl Layer {
    /// A grey copy that has not been fitted.
    pub fn new(gene: Gene) -> Self {
        Self { gene, added: COLOUR_LANES * 0.5, keep: 0.0, gain: 0.0, is_seen: false }
    }

    pub fn tint(self) -> Tint {
        let [red, green, blue, _] =
            (self.added * (255.0 / (1.0 - self.keep)) + 0.5).to_array().map(|value| value as u8);
        Tint { colour: [red, green, blue], keep: (100.0 * self.keep + 0.5) as u8 }
    }
}

/// What is asked of copies beyond the right colours.
#[derive(Clone, Copy, Default)]
pub struct Demands {
    pub overlap_error: f32,
    pub least_kept: f32,
    /// What covering the ground costs, in any colour. With `None` the ground is white, and a pale copy can hide a spill.
    pub spill_error: Option<f32>,
}

pub struct Collage {
    pub grid: Grid,
    demands: Demands,
    /// The colour of each cell, and 1 where there is a copy.
    painted: Vec<f32x4>,
    /// For the copy that is being fitted: the picture's colour and 1 where the copy would show, or else zeros.
    seen: Vec<f32x4>,
    /// For the same copy: what covering each cell with black would save.
    savings: Vec<f32>,
    window: Window,
    pub work: u64,
}

impl Collage {
    pub fn new(grid: Grid, demands: Demands) -> Self {
        let (painted, seen, savings) = (grid.cells.clone(), grid.cells.clone(), vec![0.0; grid.cells.len()]);
        Self { window: grid.whole(), grid, demands, painted, seen, savings, work: 0 }
    }

    fn rows(&self) -> impl Iterator<Item = std::ops::Range<usize>> + use<> {
        let ([[left, top], [right, bottom]], width) = (self.window, self.grid.size[0]);
        (top..bottom).map(move |y| y * width + left..y * width + right)
    }

    /// Paints a window with `layers`, the last on top, ready for a copy that goes above the first `depth` of them.
    pub fn prepare(&mut self, layers: &[Layer], depth: usize, stamp: &Grid, window: Window) {
        self.window = window;
        for row in self.rows() {
            self.work += 2 * CELL_WORK * row.len() as u64;
            self.painted[row].fill(GROUND);
        }
        for (index, layer) in layers.iter().enumerate() {
            // A 2 marks what lies above.
            let (added, keep) =
                (layer.added + COUNT_LANE * if index < depth { 1.0 } else { 2.0 }, COLOUR_LANES * layer.keep);
            self.work += self.grid.scan(layer.gene, stamp, window, |at, copied| {
                if copied.as_array()[3] > 0.0 {
                    self.painted[at] = added + keep * copied;
                }
            });
        }
        for at in self.rows().flatten() {
            let (wanted, cover) = (self.grid.cells[at], self.painted[at].as_array()[3]);
            let overlap = self.demands.overlap_error * cover.min(1.0);
            (self.seen[at], self.savings[at]) = match self.spill_error(at) {
                _ if cover > 1.0 => (f32x4::ZERO, -overlap),
                Some(spill) => (f32x4::ZERO, spill * (cover - 1.0) - overlap),
                None => (wanted * COLOUR_LANES + COUNT_LANE, self.error_at(at) - error(wanted - COUNT_LANE) - overlap),
            };
        }
    }

    /// The error of one cell of the window.
    #[inline]
    pub fn error_at(&self, at: usize) -> f32 {
        let painted = self.painted[at].min(f32x4::ONE);
        self.spill_error(at).map_or_else(|| error(self.grid.cells[at] - painted), |spill| spill * painted.as_array()[3])
    }

    /// What covering a cell costs, if it is ground and that does not depend on the colour.
    #[inline]
    fn spill_error(&self, at: usize) -> Option<f32> {
        self.demands.spill_error.filter(|_| self.grid.cells[at].as_array()[3] < 0.5)
    }

    /// The error of a whole code, for each pixel of the shape.
    pub fn loss(&mut self, layers: &[Layer], stamp: &Grid) -> f32 {
        self.prepare(layers, layers.len(), stamp, self.grid.whole());
        let lane = |cells: &[f32x4]| cells.iter().map(|cell| cell.as_array()[3]).sum::<f32>();
        let area = lane(&self.grid.cells);
        let overlap =
            area * layers.iter().map(|layer| layer.gene.determinant().abs()).sum::<f32>() - lane(&self.painted);
        ((0..self.painted.len()).map(|at| self.error_at(at)).sum::<f32>() + self.demands.overlap_error * overlap) / area
    }

    /// A copy with the tint that suits it best, by least squares. `None` if it leaves the window.
    pub fn fit(&mut self, gene: Gene, stamp: &Grid) -> Option<Layer> {
        let [low, high] = self.grid.around(gene, stamp, (0.0, 0.0));
        if (0..2).any(|axis| low[axis] < self.window[0][axis] || high[axis] > self.window[1][axis]) {
            return None;
        }
        let [mut wanted, mut copied, mut products, mut squares] = [f32x4::ZERO; 4];
        let (mut saved, mut covered) = (0.0, 0.0);
        self.work += self.grid.scan(gene, stamp, self.window, |at, own| {
            let (seen, inside) = (self.seen[at], own.as_array()[3]);
            let shown = own * seen.as_array()[3];
            (wanted, copied, products, squares) =
                (wanted + seen * inside, copied + shown, products + seen * own, squares + shown * own);
            (saved, covered) = (saved + self.savings[at] * inside, covered + inside);
        });
        let count = copied.as_array()[3];
        let ([wanted, copied], [products, squares]) =
            ([wanted, copied].map(|sum| sum * COLOUR_LANES), [products, squares].map(|sum| total(sum * COLOUR_LANES)));
        // Whatever is off the grid is spilt too.
        let cell_area = self.grid.cell * self.grid.cell;
        let is_cut = low.contains(&0) || high[0] == self.grid.size[0] || high[1] == self.grid.size[1];
        let lost = if is_cut { (stamp.area * gene.determinant().abs() / cell_area - covered).max(0.0) } else { 0.0 };
        let with_keep = |keep: f32| {
            let added = ((wanted - copied * keep) / count.max(1.0)).max(f32x4::ZERO).min(f32x4::splat(1.0 - keep));
            let gain = saved - lost
                + total(added * ((wanted - copied * keep) * 2.0 - added * count))
                + keep * (2.0 * products - keep * squares);
            Layer { gene, added, keep, gain: gain * cell_area, is_seen: count > 0.0 }
        };
        let slope = (products * count - total(wanted * copied)) / (squares * count - total(copied * copied)).max(1e-3);
        let (least, most) = (self.demands.least_kept, slope.clamp(self.demands.least_kept, MOST_KEPT));
        // The best share may need a colour that does not exist.
        [least, (least + most) / 2.0, most].map(with_keep).into_iter().max_by(|a, b| a.gain.total_cmp(&b.gain))
    }

    /// Gives each layer in turn its best tint.
    pub fn tint_all(&mut self, layers: &mut Vec<Layer>, stamp: &Grid) {
        for depth in 0..layers.len() {
            let old = layers.remove(depth);
            self.prepare(layers, depth, stamp, self.grid.around(old.gene, stamp, (0.0, 1.0)));
            layers.insert(depth, self.fit(old.gene, stamp).unwrap_or(old));
        }
    }
}

#[inline]
fn error(difference: f32x4) -> f32 {
    total(difference * difference * WEIGHTS)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shape::Target;

    #[test]
    fn a_copy_gains_what_the_whole_error_falls_by_at_any_depth() {
        let pixel = |at: usize| match (at % 80, at / 80) {
            (x @ 10..70, y @ 10..70) if x + y < 120 => [3 * x as u8, 200 - 2 * y as u8, 40, 255],
            _ => [0; 4],
        };
        let target = Target::from_rgba(80, 80, &(0..6400).flat_map(pixel).collect::<Vec<_>>()).unwrap();
        let (mut collage, stamp) =
            (Collage::new(Grid::new(&target, 1), Demands::default()), Grid::new(&target, 1).into_stamp());
        let genes = [[0.6, 0.0, 0.0, 0.6, -8.1, -8.2], [0.3, -0.3, 0.3, 0.3, 9.3, 0.4]];
        let mut layers = genes.map(|gene| Layer::new(Gene(gene))).to_vec();
        collage.tint_all(&mut layers, &stamp);
        assert!(layers[0].keep > 0.4, "an upright copy of a gradient keeps it");
        for depth in 0..3 {
            let before = collage.loss(&layers, &stamp);
            collage.prepare(&layers, depth, &stamp, collage.grid.whole());
            let (layer, mut more) =
                (collage.fit(Gene([0.5, 0.1, 0.0, -0.4, 1.3, 7.7]), &stamp).unwrap(), layers.clone());
            more.insert(depth, layer);
            let fall = (before - collage.loss(&more, &stamp)) * target.mask().count() as f32;
            assert!(fall > 10.0 && (fall - layer.gain).abs() < 0.01 * fall, "{fall} and {}", layer.gain);
        }
    }
}
