//! Fractal interpolation, after Barnsley's "Fractal Functions and Interpolation": the system whose attractor is the graph
//! of a continuous function through given points.

use kurbo::Point;
use serde::{Deserialize, Serialize};

use crate::ifs::{EditError, Map, System};

/// Points are the same if they are within this share of the graph's width.
const SAME: f64 = 1e-7;
/// The steps of the bisection that finds the dimension.
const HALVINGS: usize = 50;

/// The points that a graph goes through, and how rough it is between them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Interpolation {
    /// At least three, from left to right.
    pub points: Vec<(f64, f64)>,
    /// For each piece between two points, the factor by which its map scales heights. It lies between −1 and 1.
    pub scales: Vec<f64>,
}

impl Interpolation {
    /// A map for each piece. It keeps upright lines upright, and takes the graph's ends to the piece's.
    pub(crate) fn maps(&self) -> Result<Vec<Map>, EditError> {
        let refuse = |cause| Err(EditError::Unsuitable(cause));
        let ([(x0, y0), _, .., (x1, y1)], true) = (&self.points[..], self.points.len() == self.scales.len() + 1) else {
            return refuse("a graph needs at least three points, and a scale for each piece between them");
        };
        if !self.points.is_sorted_by(|left, right| left.0 < right.0) {
            return refuse("each point must lie to the right of the one before");
        } else if !self.scales.iter().all(|scale| scale.abs() < 1.0) {
            return refuse("a vertical scale must lie between −1 and 1");
        }
        let map = |(ends, &d): (&[(f64, f64)], &f64)| {
            let [a, c] = [ends[1].0 - ends[0].0, ends[1].1 - ends[0].1 - d * (y1 - y0)].map(|rise| rise / (x1 - x0));
            Map::new([a, 0.0, c, d, 0.0, 0.0]).taking(Point::new(*x0, *y0), ends[0].into())
        };
        Ok(self.points.windows(2).zip(&self.scales).map(map).collect())
    }

    /// The interpolation that a system is, if it is one.
    pub fn of(system: &System) -> Option<Self> {
        let maps = Some(system.maps()).filter(|_| system.is_plain())?;
        let (first, last) = (maps[0].fixed_point()?, maps[maps.len() - 1].fixed_point()?);
        let points = maps.iter().map(|map| map.apply(first)).chain([last]).map(Into::into).collect();
        let own = Self { points, scales: maps.iter().map(|map| map.d).collect() };
        let is_same = |(own, map): (&Map, &Map)| own.gap(*map) <= SAME * (last.x - first.x).max(1.0);
        own.maps().ok()?.iter().zip(maps).all(is_same).then_some(own)
    }

    /// The graph's box-counting dimension: the D that solves Σ |dᵢ| aᵢᴰ⁻¹ = 1, where aᵢ is a piece's share of the width. It
    /// is 1 if the scales add up to no more than 1, or if the points lie on one line.
    pub fn dimension(&self) -> f64 {
        let Ok(maps) = self.maps() else { return 1.0 };
        let [first, last] = [0, maps.len()].map(|at| Point::from(self.points[at]));
        let is_on_line = |&point: &(f64, f64)| {
            (last - first).cross(Point::from(point) - first).abs() <= SAME * (last - first).hypot2()
        };
        let grows =
            |dimension: f64| maps.iter().map(|map| map.d.abs() * libm::pow(map.a, dimension - 1.0)).sum::<f64>() > 1.0;
        let halved = |[low, high]: [f64; 2], _| {
            if grows((low + high) / 2.0) { [(low + high) / 2.0, high] } else { [low, (low + high) / 2.0] }
        };
        if self.points.iter().all(is_on_line) { 1.0 } else { (0..HALVINGS).fold([1.0, 2.0], halved)[0] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn graph(heights: [f64; 4], scale: f64) -> Interpolation {
        Interpolation {
            points: [2.0, 3.0, 4.0, 5.0].into_iter().zip(heights).collect(),
            scales: vec![scale, -scale, scale],
        }
    }

    #[test]
    fn the_maps_join_up_at_the_points_and_give_them_back() {
        let own = graph([1.0, 3.0, -1.0, 2.0], 0.4);
        let system = System::new(own.maps().unwrap()).unwrap();
        let back = Interpolation::of(&system).unwrap();
        assert_eq!(back.scales, own.scales);
        for (index, map) in system.maps().iter().enumerate() {
            assert!(map.apply(own.points[3].into()).distance(own.points[index + 1].into()) < 1e-12);
            assert!(Point::from(back.points[index]).distance(own.points[index].into()) < 1e-12);
        }
        let mut broken = system.maps().to_vec();
        broken[1].f += 0.01;
        assert_eq!(Interpolation::of(&System::new(broken).unwrap()), None);
    }

    #[test]
    fn the_dimension_follows_the_formula_for_even_pieces_unless_the_graph_is_tame() {
        assert!((graph([0.0, 1.0, 0.5, 0.0], 0.6).dimension() - (1.0 + 1.8_f64.ln() / 3.0_f64.ln())).abs() < 1e-9);
        assert_eq!(graph([0.0, 1.0, 0.5, 0.0], 0.3).dimension(), 1.0);
        assert_eq!(graph([0.0, 1.0, 2.0, 3.0], 0.9).dimension(), 1.0);
    }

    #[test]
    fn what_is_no_function_or_does_not_settle_is_refused() {
        let good = graph([0.0, 1.0, 0.5, 0.0], 0.5);
        let backwards = Interpolation { points: good.points.iter().copied().rev().collect(), ..good.clone() };
        for bad in [backwards, graph([0.0; 4], 1.0), Interpolation { scales: vec![0.5], ..good }] {
            assert!(bad.maps().is_err(), "{bad:?}");
        }
    }
}
