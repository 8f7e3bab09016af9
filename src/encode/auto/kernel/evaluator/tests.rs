//! The loss against a plain twin, and the reverse sweep against finite differences.
//!
//! The loss jumps whenever a point changes cell. So differences are taken with the closure's links, and the matching
//! of points to cells, held still.

use super::*;
use crate::encode::auto::kernel::gene::length;
use crate::encode::auto::kernel::testing::{assert_close, plain_cell, random_gene, seeded, target};

const PENALTIES: Penalties = Penalties { spill: 1.8, overlap: 0.1 };

/// A wrong cell: the point that answers for it, where that should be, and its weight.
struct Match(usize, Vector, f32);

/// A code that has just been evaluated.
struct Case {
    evaluator: Evaluator,
    level: Level,
    genes: Vec<Gene>,
    lenient: bool,
    mismatch: Mismatch,
}

/// Codes with and without overlap and a locked map, on the pixels and on a coarse level. At the lowest density, the
/// fixed points are a large share of all the points.
fn cases(lenient: bool) -> impl Iterator<Item = Case> {
    let mut random = seeded();
    let kinds =
        [(2, 0, 1.0, 2.0), (3, 1, 1.0, 1.0), (7, 0, 1.0, 1.5), (3, 0, 2.3, 2.0), (6, 1, 2.3, 1.0), (3, 0, 2.3, 0.1)];
    kinds.into_iter().map(move |(free, locked, cell, density)| {
        let [genes, locked] =
            [free, locked].map(|count| (0..count).map(|_| random_gene(&mut random)).collect::<Vec<_>>());
        let (mut evaluator, mut level) = (Evaluator::new(locked, PENALTIES), Level::new(&target(), cell));
        level.certainty = 0.6;
        let mismatch =
            evaluator.evaluate(&genes, &level, Sampling { level: 0, density, lenient }, &mut Work::default());
        Case { evaluator, level, genes, lenient, mismatch }
    })
}

impl Case {
    /// What `find_spills` and `find_misses` should find.
    fn plain_matches(&self) -> Vec<Match> {
        let (level, closure, width) = (&self.level, &self.evaluator.closure, self.level.width);
        let mut owners = vec![None; width * level.height];
        for point in 0..closure.len() {
            owners[plain_cell(closure.point(point), width, level.height)].get_or_insert(point);
        }
        let occupied: Vec<(usize, usize)> =
            owners.iter().enumerate().filter_map(|(cell, &owner)| Some((cell, owner?))).collect();
        let shape: Vec<usize> = level.cells.iter().map(|&[x, y]| usize::from(y) * width + usize::from(x)).collect();
        let weight = match (self.lenient, level.cell > 1.0) {
            (false, _) => level.certainty,
            (true, false) => PENALTIES.spill,
            (true, true) => PENALTIES.spill * COARSE_SPILL,
        };
        let spills = occupied.iter().filter(|(cell, _)| !shape.contains(cell)).map(|&(cell, point)| {
            let at = closure.point(point);
            let offset = level.offset_to_shape(at, cell % width, cell / width);
            Match(point, [at[0] + offset[0], at[1] + offset[1]], weight)
        });
        let misses = shape.iter().filter(|&&cell| owners[cell].is_none()).map(|&cell| {
            let centre = level.centre_of(cell);
            let gap = |point: &usize| length(between(closure.point(*point), centre));
            let beside = [cell - 1, cell + 1, cell - width, cell + width].into_iter().filter_map(|side| owners[side]);
            // Among equally near cells, those in the cell's own row come last, and otherwise the leftmost and highest wins.
            let order = |&&(other, _): &&(usize, usize)| {
                let offset = between(level.centre_of(other), centre);
                (dot(offset, offset) as u32, other / width == cell / width, other % width, other)
            };
            let point = beside.min_by(|a, b| gap(a).total_cmp(&gap(b)));
            Match(point.unwrap_or_else(|| occupied.iter().min_by_key(order).unwrap().1), centre, 1.0)
        });
        spills.chain(misses).collect()
    }

    /// The loss without overlap, in double precision, of other maps that follow the same links.
    fn held_loss(&self, maps: &[[f64; 6]], matches: &[Match]) -> f64 {
        let mut points: Vec<[f64; 2]> = Vec::new();
        for point in 0..self.evaluator.closure.len() {
            let (parent, index) = self.evaluator.closure.link(point);
            let [a, b, c, d, e, f] = maps[index];
            let apply = |[x, y]: [f64; 2]| [a * x + b * y + e, c * x + d * y + f];
            points.push(if parent == point {
                (0..200).fold([0.0; 2], |at, _| apply(at))
            } else {
                apply(points[parent])
            });
        }
        let (cell, centroid) = (f64::from(self.level.cell), self.level.to_grid.centre());
        let cost = |&Match(point, goal, weight): &Match| {
            let [x, y] = [0, 1].map(|axis| points[point][axis] / cell + f64::from(centroid[axis] - goal[axis]));
            f64::from(weight) * if self.lenient { x.hypot(y).sqrt() } else { x.hypot(y) }
        };
        matches.iter().map(cost).sum::<f64>() / self.level.cells.len() as f64
    }

    fn maps(&self) -> Vec<[f64; 6]> {
        self.genes.iter().chain(&self.evaluator.locked).map(|gene| gene.0.map(f64::from)).collect()
    }

    /// The sweep must give the negative gradient of `loss`, times the shape's cells and a cell's side.
    fn assert_sweep_descends(&mut self, loss: impl Fn(&Self, &[[f64; 6]]) -> f64) {
        const STEP: f64 = 1e-6;
        let mut directions = Vec::new();
        self.evaluator.descent_directions(&self.level, &mut directions, &mut Work::default());
        let scale = self.level.cells.len() as f64 * f64::from(self.level.cell);
        for (index, direction) in directions[..self.genes.len()].iter().enumerate() {
            let expected: [f32; 6] = std::array::from_fn(|coefficient| {
                let [down, up] = [-STEP, STEP].map(|step| {
                    let mut maps = self.maps();
                    maps[index][coefficient] += step;
                    loss(self, &maps)
                });
                (scale * (down - up) / (2.0 * STEP)) as f32
            });
            // The shift's slopes are far smaller than the matrix's, so they are compared on their own.
            assert_close(&direction[..4], &expected[..4], 1e-3);
            assert_close(&direction[4..], &expected[4..], 1e-3);
        }
    }
}

/// The copies' total area, as a share of the shape's.
fn area(maps: &[[f64; 6]]) -> f64 {
    maps.iter().map(|[a, b, c, d, ..]| (a * d - b * c).abs()).sum()
}

#[test]
fn the_loss_agrees_with_its_plain_twin() {
    let mut overlapping = 0;
    for case in cases(false).chain(cases(true)) {
        let (matches, maps) = (case.plain_matches(), case.maps());
        let plain = case.held_loss(&maps, &matches) as f32;
        let excess = if case.lenient { (area(&maps[..case.genes.len()]) as f32 - 1.0).max(0.0) } else { 0.0 };
        let gaps =
            matches.iter().map(|&Match(point, goal, _)| length(between(case.evaluator.closure.point(point), goal)));
        assert_eq!(case.mismatch.wrong, matches.len());
        assert_close(&[case.mismatch.worst], &[gaps.fold(0.0, f32::max)], 1e-5);
        assert_close(&[case.mismatch.loss], &[plain + PENALTIES.overlap_cost(plain) * excess], 1e-4);
        overlapping += usize::from(excess > 0.0);
    }
    assert!(overlapping > 0);
}

#[test]
fn the_sweep_gives_the_gradient_of_the_strict_loss() {
    let mut moved_fixed_points = 0;
    for mut case in cases(false) {
        let matches = case.plain_matches();
        moved_fixed_points += matches.iter().filter(|found| found.0 < case.genes.len()).count();
        case.assert_sweep_descends(|case, maps| case.held_loss(maps, &matches));
    }
    assert!(moved_fixed_points > 0);
}

/// This is not the lenient loss's own gradient: see [`Evaluator::descent_directions`].
#[test]
fn the_lenient_sweep_descends_twice_the_distances_plus_the_copies_area() {
    for mut case in cases(true) {
        let matches = case.plain_matches();
        let overlap_cost = f64::from(PENALTIES.overlap_cost(case.held_loss(&case.maps(), &matches) as f32));
        case.assert_sweep_descends(|case, maps| 2.0 * case.held_loss(maps, &matches) + overlap_cost * area(maps));
    }
}
