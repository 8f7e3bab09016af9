//! The textbook codes of a segment, a triangle and a parallelogram: half-size copies that tile it.
//!
//! Such a shape holds a copy of itself almost anywhere, so a search would settle on any few that happen to cover it.

use std::f32::consts::TAU;

use crate::encode::auto::kernel::{Aim, Gene, PreparedShape, length};

/// In coordinates where it has unit variance, a triangle's corners are √8 from its middle, and a parallelogram's √6.
const SQUARED_RADII: [(usize, f32); 2] = [(3, 8.0), (4, 6.0)];
/// A shape's farthest pixel may miss that by this share, since corners are rounded.
const RADIUS_TOLERANCE: f32 = 0.06;

/// The tiling, if the shape's moments and its farthest point allow it to be one of these. It has yet to be checked.
pub fn tiling(shape: &PreparedShape) -> Option<Vec<Gene>> {
    let half_towards = |corner| Gene::scaling(0.5, 0.5).taking(corner, corner);
    if let Some(ends) = shape.line_ends() {
        return Some(ends.map(half_towards).into());
    }
    let from_round = shape.spread.taking([0.0; 2], shape.centre);
    let round = shape.probes(Aim::Exact).points.iter().map(|&point| from_round.inverse().apply(point));
    let tip = round.max_by(|a, b| length(*a).total_cmp(&length(*b))).filter(|_| !shape.is_rough())?;
    let fits = |&(_, squared): &(usize, f32)| (length(tip) / squared.sqrt() - 1.0).abs() < RADIUS_TOLERANCE;
    let (sides, squared) = SQUARED_RADII.into_iter().find(fits)?;
    let first = tip.map(|x| x * squared.sqrt() / length(tip));
    let corner = |index| from_round.after(Gene::turn(TAU * index as f32 / sides as f32, false)).apply(first);
    let middle = (sides == 3).then(|| Gene::scaling(-0.5, -0.5).taking(shape.centre, shape.centre));
    Some((0..sides).map(corner).map(half_towards).chain(middle).collect())
}
