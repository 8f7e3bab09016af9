//! A code's invariant measure, as point masses, and the gradient of anything that is computed from them.
//!
//! One *push* applies every map to every mass and shares the mass out by the maps' probabilities. Masses
//! that land in one cell merge at their centre of gravity, so their number is bounded and a line stays thin.

use wide::f32x4;

use crate::encode::auto::kernel::{Gene, Vector, cell_indices, total};

/// A cell with less mass is emptied. It could never be seen, and would end as a slow subnormal number.
const LEAST_MASS: f32 = 1e-9;

/// Point masses in a grid's coordinates, padded with empty ones to whole fours.
#[derive(Clone, Default)]
pub struct Masses {
    xs: Vec<f32>,
    ys: Vec<f32>,
    masses: Vec<f32>,
}

impl Masses {
    pub fn len(&self) -> usize {
        self.masses.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Vector, f32)> + '_ {
        self.xs.iter().zip(&self.ys).zip(&self.masses).map(|((&x, &y), &mass)| ([x, y], mass))
    }

    pub fn assign(&mut self, points: impl Iterator<Item = (Vector, f32)>) {
        self.resize(0);
        for ([x, y], mass) in points {
            self.xs.push(x);
            self.ys.push(y);
            self.masses.push(mass);
        }
        self.resize(self.len().next_multiple_of(4));
    }

    fn resize(&mut self, count: usize) {
        for list in [&mut self.xs, &mut self.ys, &mut self.masses] {
            list.resize(count, 0.0);
        }
    }

    #[inline]
    fn fours(&self) -> impl Iterator<Item = ([f32x4; 2], f32x4)> + '_ {
        let [xs, ys, masses] = [&self.xs, &self.ys, &self.masses].map(|list| list.as_chunks::<4>().0);
        xs.iter().zip(ys).zip(masses).map(|((&x, &y), &mass)| ([x.into(), y.into()], mass.into()))
    }
}

/// A map in a grid's coordinates, and its probability.
pub type Branch = (Gene, f32);

/// How a loss changes with one map's six coefficients, and with its probability.
#[derive(Clone, Copy, Debug, Default)]
pub struct Slope {
    pub map: [f32; 6],
    pub probability: f32,
}

/// The masses after each of a few pushes. Its buffers only ever grow.
#[derive(Default)]
pub struct Measure {
    size: [usize; 2],
    /// The first is the source.
    layers: Vec<Masses>,
    pushes: usize,
    /// For each cell: mass, and mass times x and y. All zero between calls.
    sums: Vec<f32x4>,
    /// For each cell, the loss per unit of mass at (x, y) in it, as c + gx·x + gy·y.
    costs: Vec<f32x4>,
    /// That cost and its gradient at each mass of a layer.
    at_masses: Vec<[f32x4; 3]>,
}

impl Measure {
    /// Starts from `source`, on a grid of `size` cells.
    pub fn start(&mut self, size: [usize; 2], source: impl Iterator<Item = (Vector, f32)>) {
        (self.size, self.pushes) = (size, 0);
        self.sums.resize(size[0] * size[1], f32x4::ZERO);
        self.costs.resize(size[0] * size[1], f32x4::ZERO);
        self.layers.resize_with(self.layers.len().max(1), Masses::default);
        self.layers[0].assign(source);
    }

    /// Makes the latest masses the source, so that the gradient looks no further back.
    pub fn forget(&mut self) {
        self.layers.swap(0, std::mem::take(&mut self.pushes));
    }

    /// The pushes since the source.
    pub fn pushes(&self) -> usize {
        self.pushes
    }

    pub fn masses(&self) -> &Masses {
        &self.layers[self.pushes]
    }

    /// Applies Markov's operator once.
    pub fn push(&mut self, branches: &[Branch]) {
        self.pushes += 1;
        self.layers.resize_with(self.layers.len().max(self.pushes + 1), Masses::default);
        let [.., parents, children] = &mut self.layers[..=self.pushes] else { unreachable!("there is a source") };
        let ([width, height], sums) = (self.size, &mut self.sums[..]);
        for &(map, probability) in branches {
            let (map, probability) = (map.splat(), f32x4::splat(probability));
            for (point, mass) in parents.fours() {
                let ([x, y], mass) = (map.apply(point), mass * probability);
                let rows = f32x4::transpose([mass, mass * x, mass * y, f32x4::ZERO]);
                for (cell, row) in cell_indices([x, y], width, height).into_iter().zip(rows) {
                    sums[cell as usize] += row;
                }
            }
        }
        // What leaves the grid stays on its rim, where it counts against the code but cannot overflow.
        let within = |value: f32, end: usize| value.max(0.5).min(end as f32 - 0.501);
        // Every cell is written, and the next overwrites an empty one, since a branch could not be predicted.
        children.resize(sums.len() + 4);
        let mut count = 0;
        for sum in sums {
            let [mass, x, y, _] = std::mem::take(sum).to_array();
            (children.xs[count], children.ys[count], children.masses[count]) = (x, y, mass);
            count += usize::from(mass > LEAST_MASS);
        }
        children.resize(count);
        for (places, end) in [(&mut children.xs, width), (&mut children.ys, height)] {
            places.iter_mut().zip(&children.masses).for_each(|(place, mass)| *place = within(*place / mass, end));
        }
        children.resize(count.next_multiple_of(4));
    }

    /// The gradient of a loss, by a reverse sweep through the pushes since the source. `cost` gives the
    /// loss per unit of mass at a point, and its gradient there. Coefficients are taken about `origin`.
    pub fn slopes(
        &mut self,
        branches: &[Branch],
        origin: Vector,
        cost: impl Fn(Vector) -> [f32; 3],
        slopes: &mut Vec<Slope>,
    ) {
        slopes.clear();
        slopes.resize(branches.len(), Slope::default());
        self.at_masses.clear();
        self.at_masses.extend(self.layers[self.pushes].fours().map(|([x, y], _)| {
            let costs = [0, 1, 2, 3].map(|lane| cost([x.as_array()[lane], y.as_array()[lane]]));
            [0, 1, 2].map(|part| f32x4::from(costs.map(|cost| cost[part])))
        }));
        let ([width, height], origin) = (self.size, origin.map(f32x4::splat));
        for layer in (0..self.pushes).rev() {
            self.spread_costs(layer + 1);
            let (parents, costs) = (&self.layers[layer], &self.costs[..]);
            self.at_masses.clear();
            self.at_masses.resize(parents.len() / 4, [f32x4::ZERO; 3]);
            for (&(map, probability), slope) in branches.iter().zip(slopes.iter_mut()) {
                let (wide_map, share) = (map.splat(), f32x4::splat(probability));
                let [a, b, c, d, ..] = map.0.map(|coefficient| f32x4::splat(coefficient * probability));
                let mut sums = [f32x4::ZERO; 7];
                for ((point, mass), own) in parents.fours().zip(&mut self.at_masses) {
                    let [x, y] = wide_map.apply(point);
                    let cells = cell_indices([x, y], width, height);
                    let [constant, gx, gy, _] = f32x4::transpose(cells.map(|cell| costs[cell as usize]));
                    let value = constant + gx * x + gy * y;
                    *own = [own[0] + share * value, own[1] + a * gx + c * gy, own[2] + b * gx + d * gy];
                    let (u, v, gx, gy) = (point[0] - origin[0], point[1] - origin[1], mass * gx, mass * gy);
                    for (sum, term) in sums.iter_mut().zip([gx * u, gx * v, gy * u, gy * v, gx, gy, mass * value]) {
                        *sum += term;
                    }
                }
                slope.map.iter_mut().zip(sums).for_each(|(slope, sum)| *slope += probability * total(sum));
                slope.probability += total(sums[6]);
            }
        }
    }

    /// Writes the costs at a layer's masses into their cells.
    fn spread_costs(&mut self, layer: usize) {
        self.costs.fill(f32x4::ZERO);
        for (([x, y], _), &[value, gx, gy]) in self.layers[layer].fours().zip(&self.at_masses) {
            let rows = f32x4::transpose([value - gx * x - gy * y, gx, gy, f32x4::ZERO]);
            for (cell, row) in cell_indices([x, y], self.size[0], self.size[1]).into_iter().zip(rows) {
                self.costs[cell as usize] = row;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::auto::kernel::testing::{assert_close, plain_cell, random_gene, random_point, seeded};
    use std::collections::BTreeMap;

    const SIZE: [usize; 2] = [64, 60];
    const MIDDLE: Vector = [32.0, 30.0];

    fn example() -> (Vec<Branch>, Vec<(Vector, f32)>) {
        let mut random = seeded();
        let shift = Gene::IDENTITY.taking([0.0; 2], MIDDLE);
        let branches =
            [0.5, 0.3, 0.2].map(|share| (shift.after(random_gene(&mut random)).after(shift.inverse()), share));
        (branches.to_vec(), (0..101).map(|_| (shift.apply(random_point(9.0, &mut random)), 1.0 / 101.0)).collect())
    }

    fn pushed(branches: &[Branch], source: &[(Vector, f32)], pushes: usize) -> Measure {
        let mut measure = Measure::default();
        measure.start(SIZE, source.iter().copied());
        (0..pushes).for_each(|_| measure.push(branches));
        measure
    }

    #[test]
    fn a_push_equals_its_plain_twin() {
        let (branches, source) = example();
        let mut cells = BTreeMap::<usize, [f32; 3]>::new();
        for (&(gene, share), &(point, mass)) in branches.iter().flat_map(|b| source.iter().map(move |s| (b, s))) {
            let ([x, y], mass) = (gene.apply(point), mass * share);
            let sums = cells.entry(plain_cell([x, y], SIZE[0], SIZE[1])).or_default();
            *sums = [sums[0] + mass * x, sums[1] + mass * y, sums[2] + mass];
        }
        let expected: Vec<f32> = cells.values().flat_map(|&[x, y, mass]| [x / mass, y / mass, 1e3 * mass]).collect();
        let measure = pushed(&branches, &source, 1);
        let masses = measure.masses().iter().filter(|&(_, mass)| mass > 0.0);
        assert_close(&masses.flat_map(|([x, y], mass)| [x, y, 1e3 * mass]).collect::<Vec<_>>(), &expected, 1e-5);
    }

    /// Merging keeps the centre of gravity, so a cost that is linear has no steps for differences to trip on.
    #[test]
    fn the_reverse_sweep_equals_finite_differences() {
        let (branches, source) = example();
        let cost = |[x, y]: Vector| [0.7 * (x - MIDDLE[0]) - 0.4 * (y - MIDDLE[1]), 0.7, -0.4];
        let mut slopes = Vec::new();
        pushed(&branches, &source, 2).slopes(&branches, [0.0; 2], cost, &mut slopes);
        for (index, slope) in slopes.iter().enumerate() {
            let loss = |part: usize, change: f32| {
                let mut changed = branches.clone();
                let (Gene(coefficients), probability) = &mut changed[index];
                *coefficients.get_mut(part).unwrap_or(probability) += change;
                pushed(&changed, &source, 2).masses().iter().map(|(point, mass)| mass * cost(point)[0]).sum::<f32>()
            };
            let differences: Vec<f32> = (0..7).map(|part| (loss(part, 0.01) - loss(part, -0.01)) / 0.02).collect();
            assert_close(&[&slope.map[..], &[slope.probability]].concat(), &differences, 2e-3);
        }
    }
}
